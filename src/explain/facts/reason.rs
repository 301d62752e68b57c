//! The places where a proof touches the ideal at hand.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::notation::{Notation, integer, listed, weight};
use crate::algebra::{Order, Weight};
use crate::cone::boundaries::Letter;
use crate::explain::rows::Name;
use crate::formats::write::brief::fraction;
use crate::options::Method;

/// A leg of an alternative walk.
#[derive(Clone, Debug)]
pub(crate) struct Aim {
    /// The highest total degree in the basis when the leg begins.
    pub total_degree: u64,
    pub goal: Weight,
}

#[derive(Clone, Debug)]
pub(crate) enum ReasonFact {
    /// At the weight of the step, no term of a row weighs more than its leading term.
    StaysHeaviest {
        name: Name,
        leading: Vec<u32>,
        weighs: BigInt,
    },
    /// The leading terms of the basis before the step.
    OldLeads(Vec<Vec<u32>>),
    /// What the converted form of a row weighs, and the heaviest term of its remainder.
    LighterRemainder {
        name: Name,
        form: BigInt,
        remainder: Option<BigInt>,
    },
    /// The leading terms of the converted forms.
    NewLeads(Vec<Vec<u32>>),
    /// The margin of a boundary at both ends of the way ahead. It is negative beyond this t.
    TurnsNegative {
        letter: Letter,
        margins: [BigInt; 2],
        t: BigRational,
    },
    /// A row with its leading term and the one that the target order prefers, unless there is no such row.
    Stops {
        target: Order,
        objection: Option<(Name, [Vec<u32>; 2])>,
        is_inner: bool,
    },
    /// The first row of an order, from 0, at which two terms differ. The heavier one stands first.
    Decides {
        role: &'static str,
        order: Order,
        row: usize,
        terms: [Vec<u32>; 2],
    },
    /// An inner walk converts the forms at a wall, and begins at another weight.
    InnerStart { wall: Weight, start: Weight },
    /// The legs of one degree in this walk and in the other, if that has one.
    Aims {
        degree: usize,
        own: (Method, Aim),
        other: (Method, Option<Aim>),
    },
}

fn aims(degree: usize, own: &(Method, Aim), other: &(Method, Option<Aim>)) -> String {
    let told = |aim: &Aim| {
        let goal = weight(&aim.goal);
        format!(
            "a basis of total degree {}, and aims at `{goal}`",
            aim.total_degree
        )
    };
    let second = match &other.1 {
        None => "has no leg of that degree on this ideal".into(),
        Some(aim) if aim.goal == own.1.goal => "happens to take the same goal".into(),
        Some(aim) => format!("comes to it with {}", told(aim)),
    };
    format!(
        "Here {} comes to degree {degree} with {}. From the start, {} {second}.",
        own.0,
        told(&own.1),
        other.0
    )
}

impl ReasonFact {
    pub(super) fn words(&self, notation: Notation) -> String {
        let monomial = |m: &[u32]| notation.monomial(m);
        let all = |terms: &[Vec<u32>]| listed(terms.iter().map(|m| monomial(m)));
        match self {
            Self::StaysHeaviest {
                name,
                leading,
                weighs,
            } => format!(
                "ω has not left the cone, so no term outweighs a leading term. In {name}, {} weighs {} and no term weighs more.",
                monomial(leading),
                integer(weighs)
            ),
            Self::OldLeads(terms) => format!(
                "In that order, any f in the ideal has the same leading term as its initial form. So a leading term of the basis divides it: \
                 one of `{}`. These lead the forms too.",
                all(terms)
            ),
            Self::LighterRemainder {
                name,
                form,
                remainder,
            } => format!(
                "The old forms are a basis of the initial ideal, so the division cancels all terms of the form's weight. \
                 The form of {name} weighs {}, and its remainder {}.",
                integer(form),
                remainder
                    .as_ref()
                    .map_or("is 0".into(), |most| format!("at most {}", integer(most)))
            ),
            Self::NewLeads(terms) => format!(
                "Any f in the ideal has its new leading term in its initial form. The converted forms are a basis of the initial ideal, \
                 so one of `{}` divides that term. These lead the lifts, so `the lifts are a Gröbner basis`.",
                all(terms)
            ),
            Self::TurnsNegative { letter, margins, t } => format!(
                "Here the margin of {letter} falls from {} to {}, and is negative for every t beyond {}.",
                integer(&margins[0]),
                integer(&margins[1]),
                fraction(t, 26)
            ),
            Self::Stops {
                target,
                objection,
                is_inner,
            } => {
                let target = notation.order(target);
                let walk = match is_inner {
                    true => "This inner walk converts only the initial forms of a step. It",
                    false => "The walk",
                };
                let here = match objection {
                    None => "That is so in this cone.".into(),
                    Some((name, [leading, preferred])) => format!(
                        "In this cone it does not: in {name} it prefers `{}` to {}.",
                        monomial(preferred),
                        monomial(leading)
                    ),
                };
                format!(
                    "{walk} has arrived when {target} picks every leading term, since the basis is then the one for {target}. {here}"
                )
            }
            Self::Decides {
                role,
                order,
                row,
                terms,
            } => format!(
                "{role} is {}. Its row {} decides: `{}` beats {}.",
                notation.order(order),
                row + 1,
                monomial(&terms[0]),
                monomial(&terms[1])
            ),
            Self::InnerStart { wall, start } => format!(
                "It cannot begin at the wall {}: all terms of a form tie there, so that point lies on every wall of the forms at once. \
                 It begins at `{}`, where no term of a form outweighs its leading term.",
                weight(wall),
                weight(start)
            ),
            Self::Aims { degree, own, other } => aims(*degree, own, other),
        }
    }
}
