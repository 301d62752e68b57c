//! Facts about the boundaries of the present cone, and about the wall on which the path lies.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::notation::{Notation, integer, listed, unbroken, weight};
use crate::algebra::Weight;
use crate::cone::boundaries::{FacetForms, Letter, Terms};
use crate::explain::rows::Name;
use crate::formats::write::brief::{self, equation, fraction};
use crate::formats::write::print::counted;

/// In a polynomial of the basis, the leading term must outweigh another.
#[derive(Clone, Debug)]
pub(crate) struct Inequality {
    /// Its letter in the list of boundaries, if it has one.
    pub letter: Option<Letter>,
    pub name: Name,
    pub terms: Terms,
}

#[derive(Clone, Debug)]
pub(crate) enum ConeFact {
    Holds(Inequality),
    /// It is no facet.
    IsRedundant(Inequality),
    /// The weight of this variable is zero on a facet.
    Border(usize),
    /// t is 0 at the first weight, and 1 at the second.
    Segment([Weight; 2]),
    /// No margin falls to zero before this one. `first` has the letters of all that do so together.
    MarginFalls {
        of: Inequality,
        first: Vec<Letter>,
        margins: [BigInt; 2],
        t: BigRational,
    },
    /// The present weight is a multiple of the point at t.
    Arrival {
        ends: [Weight; 2],
        t: BigRational,
        wall: Weight,
    },
    /// Its terms tie at t = 0, and the next order prefers the other one.
    StartsOnWall(Inequality),
    /// Its terms tie at the present weight.
    Ties(Inequality),
    /// The order beyond the wall picks this term of the polynomial, and the present order does not.
    Overtakes {
        name: Name,
        term: Vec<u32>,
    },
    KeepsLeadingTerms,
    /// The present weight lies on a face of this codimension.
    Face {
        codimension: usize,
    },
    /// Its margin is zero from t = 0 to t = 1.
    RunsAlong(Letter),
    MeetsNext {
        letters: Vec<Letter>,
        t: BigRational,
    },
    /// What a crossing of this facet would have to convert.
    FormsOn {
        letter: Letter,
        forms: FacetForms,
    },
    /// The reduced basis of the cone beyond a facet has so many polynomials, and differs by these leading terms.
    Beyond {
        letter: Letter,
        count: usize,
        gained: Vec<Vec<u32>>,
        lost: Vec<Vec<u32>>,
    },
}

fn equals(t: &BigRational) -> String {
    unbroken(equation("t", t, 16))
}

/// As in `A and B together`.
fn together(letters: &[Letter]) -> String {
    let stressed = listed(letters.iter().map(|letter| format!("`{letter}`")));
    match letters {
        [_] => stressed,
        _ => stressed + " together",
    }
}

fn margin_falls(
    notation: Notation,
    letters: &[Letter],
    of: &Inequality,
    margins: &[BigInt; 2],
    t: &BigRational,
) -> String {
    let [leading, other] = [&of.terms.leading, &of.terms.other].map(|m| notation.monomial(m));
    let [first, last] = margins.each_ref().map(integer);
    let loss = integer(&-&margins[1]);
    let at = if first.len() + loss.len() <= 8 && t.denom().bits() <= 32 && !t.is_one() {
        unbroken(format!("t = {first}/({first} + {loss}) = {t}"))
    } else {
        equals(t)
    };
    let opening = match of.letter {
        Some(_) => format!("The path first meets {}.", together(letters)),
        None => "The path ends on the edge of all weights.".into(),
    };
    format!(
        "{opening} In {} the margin of {leading} over {other} falls from {first} to {last}, so it is 0 at `{at}`.",
        of.name
    )
}

fn arrival([from, goal]: &[Weight; 2], t: &BigRational, wall: &Weight) -> String {
    let rest = BigRational::one() - t;
    let pairs = from.entries().iter().zip(goal.entries());
    let point: Vec<BigRational> = pairs.map(|(a, b)| &rest * a + t * b).collect();
    let mut ratios = wall
        .entries()
        .iter()
        .zip(&point)
        .filter(|(_, x)| !x.is_zero());
    let factor = ratios
        .next()
        .map_or_else(BigRational::one, |(w, x)| x.recip() * w);
    let sum = format!("{rest}·{} + {t}·{}", weight(from), weight(goal));
    let is_huge = wall.largest().bits() > brief::HUGE_BITS;
    let wall = weight(wall);
    if is_huge {
        "The point at this t is the new ω.".into()
    } else if t.is_one() {
        format!("So the wall is at the goal `{wall}` itself.")
    } else if t.denom().bits() > 20 {
        format!("The point at this t scales to `{wall}`.")
    } else if factor.is_one() {
        format!("The wall is at {sum} = `{wall}`.")
    } else {
        format!(
            "The wall is at {sum}, which times {} is `{wall}`.",
            fraction(&factor, 24)
        )
    }
}

impl ConeFact {
    pub(super) fn words(&self, notation: Notation) -> String {
        let parts = |of: &Inequality| {
            let [leading, other] =
                [&of.terms.leading, &of.terms.other].map(|m| notation.monomial(m));
            let index = of
                .letter
                .map_or("a wall".into(), |letter| format!("`{letter}`"));
            (index, of.name, leading, other)
        };
        let monomials = |all: &[Vec<u32>]| listed(all.iter().map(|m| notation.monomial(m)));
        match self {
            Self::Holds(of) => {
                let (index, name, leading, other) = parts(of);
                format!(
                    "In {name} the leading term {leading} must outweigh {other}. On {index} the two tie."
                )
            }
            Self::IsRedundant(of) => {
                let (_, name, leading, other) = parts(of);
                format!(
                    "In {name} the leading term {leading} must outweigh {other}. That follows from the other \
                     inequalities, so it is no wall, and cannot be crossed."
                )
            }
            Self::Border(index) => format!(
                "Here {} weighs nothing. No weight may be negative, so no cone lies beyond this edge.",
                notation.variable(*index)
            ),
            Self::Segment([from, goal]) => format!(
                "t is 0 before the step, at {}, and 1 at the goal {}.",
                weight(from),
                weight(goal)
            ),
            Self::MarginFalls {
                of,
                first,
                margins,
                t,
            } => margin_falls(notation, first, of, margins, t),
            Self::Arrival { ends, t, wall } => arrival(ends, t, wall),
            Self::StartsOnWall(of) => {
                let (index, name, leading, other) = parts(of);
                format!(
                    "The leg begins on {index}: in {name}, {leading} and {other} tie, and the next order \
                     ranks {other} higher. So the walk converts at t = 0."
                )
            }
            Self::Ties(of) => {
                let (index, name, leading, other) = parts(of);
                format!("ω lies on {index}, where {other} ties with {leading} in {name}.")
            }
            Self::Overtakes { name, term } => format!(
                "Past the wall `{}` leads {name}, so this basis no longer serves.",
                notation.monomial(term)
            ),
            Self::KeepsLeadingTerms => {
                "The next order picks the same leading terms, so this step changes nothing.".into()
            }
            Self::Face { codimension: 1 } => "ω lies on just one facet of the cone.".into(),
            Self::Face { .. } => "Several boundaries meet at ω.".into(),
            Self::RunsAlong(letter) => format!(
                "The margin of {letter} stays 0: the path runs along that wall, and the order breaks the tie."
            ),
            Self::MeetsNext { letters, t } => {
                format!(
                    "The path next meets {}, at {}.",
                    together(letters),
                    equals(t)
                )
            }
            Self::FormsOn { letter, forms } => format!(
                "Crossing {letter} converts {} with {}; any others are monomials.",
                counted(forms.count, "initial form"),
                counted(forms.terms, "term")
            ),
            Self::Beyond {
                letter,
                count,
                gained,
                lost,
            } => format!(
                "The basis beyond {letter} has {}. Of the leading terms it gains {}, and loses {}.",
                counted(count, "polynomial"),
                monomials(gained),
                monomials(lost)
            ),
        }
    }
}
