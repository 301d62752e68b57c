//! Facts about the four phases that follow a wall: initial forms, convert, lift and reduce.

use std::sync::Arc;

use num_traits::{One, Signed};

use super::notation::{Notation, listed};
use crate::algebra::{Order, Polynomial};
use crate::explain::rows::Name;
use crate::formats::write::print::counted;

#[derive(Clone, Debug)]
pub(crate) enum StepFact {
    /// The rows whose initial forms have more than one term.
    NotMonomials(Vec<Name>),
    /// The terms of the basis, those of its initial forms, and those of the longest form.
    Kept {
        terms: usize,
        kept: usize,
        longest: usize,
    },
    /// Whether the fractal walk converts by an inner walk, when the longest form has so many terms.
    GoesDeeper {
        longest: usize,
        does: bool,
    },
    /// How many forms there were and are, and how many steps an inner walk took for that.
    Converts {
        before: usize,
        after: usize,
        inner_steps: usize,
        is_exchanged: bool,
    },
    /// Each row with the leading term of its polynomial, and that of its converted form.
    LeadsChange(Vec<(Name, [Vec<u32>; 2])>),
    /// The new rows with their leading terms.
    Join(Vec<(Name, Vec<u32>)>),
    /// Beyond the wall `leading` leads the form of a row, and the leading term of another form divides it.
    Leaves {
        name: Name,
        leading: Vec<u32>,
        other: Name,
        divisor: Vec<u32>,
    },
    /// The form of a row leaves this remainder on division by the old basis.
    Remainder {
        name: Name,
        remainder: Arc<Polynomial>,
        order: Order,
    },
    /// The lifted polynomial of a row is this combination of the old basis.
    Combination {
        name: Name,
        quotients: Vec<(Name, Arc<Polynomial>)>,
        order: Order,
    },
    /// The lifted polynomials have so many terms more than their forms.
    Gains(usize),
    /// Before the reduction a row had a term that the leading term of another divides.
    Reduces {
        name: Name,
        term: Vec<u32>,
        other: Name,
        divisor: Vec<u32>,
    },
    WasReduced,
    Reaches {
        is_new_cone: bool,
        count: usize,
        terms: usize,
    },
    /// The name of each row that had another in the step before, and that one.
    Renamed(Vec<[Name; 2]>),
    /// The polynomial that the user follows, with its row here.
    Followed {
        name: Option<Name>,
        /// The first step in which it is seen, its name there, and whether that step made it.
        first: (usize, Name, bool),
        /// The step in which it goes.
        gone: Option<usize>,
    },
}

fn multiple(
    notation: Notation,
    (name, quotient): &(Name, Arc<Polynomial>),
    order: &Order,
) -> String {
    let factor = notation.polynomial(quotient, order);
    match quotient.coefficients() {
        [only] if only.is_one() && quotient.is_constant() => name.to_string(),
        [only] if only.is_positive() => format!("{factor}·{name}"),
        _ => format!("({factor})·{name}"),
    }
}

impl StepFact {
    pub(super) fn words(&self, notation: Notation) -> String {
        let monomial = |m: &[u32]| notation.monomial(m);
        match self {
            Self::NotMonomials(names) => match &names[..] {
                [] => "Here each is a monomial.".into(),
                [only] => format!("Only that of `{only}` is not a monomial."),
                _ => format!("Those of `{}` are not monomials.", listed(names)),
            },
            Self::Kept {
                terms,
                kept,
                longest,
            } => format!(
                "The forms keep {kept} of {}, and the longest has {longest}.",
                counted(terms, "term")
            ),
            Self::GoesDeeper { longest, does } => match (does, longest) {
                (true, 3..) => format!(
                    "A form has {longest} terms, more than two, so the walk `goes one level deeper`."
                ),
                (true, _) => {
                    "The blind fractal walk `goes one level deeper`, however short the forms are."
                        .into()
                }
                (false, 3..) => {
                    "The goal is perturbed as far as it can be, so the walk goes no deeper.".into()
                }
                (false, _) => "No form has more than two terms, so the walk goes no deeper.".into(),
            },
            Self::Converts {
                before,
                after,
                inner_steps,
                is_exchanged,
            } => format!(
                "{} turns {} into a basis of {after} for the order beyond the wall.",
                match inner_steps {
                    0 if *is_exchanged => "Swapping standard monomials".into(),
                    0 => "Reducing S-polynomials".into(),
                    count => format!("The inner walk of {}", counted(count, "step")),
                },
                counted(before, "form")
            ),
            Self::LeadsChange(changes) => {
                let change = |(name, [old, new]): &(Name, [Vec<u32>; 2])| {
                    format!("{name} from {} to `{}`", monomial(old), monomial(new))
                };
                format!(
                    "The leading term changes in {}.",
                    listed(changes.iter().map(change))
                )
            }
            Self::Join(rows) => {
                let row = |(name, leading): &(Name, Vec<u32>)| {
                    format!("{name} with `{}`", monomial(leading))
                };
                format!("New: {}.", listed(rows.iter().map(row)))
            }
            Self::Leaves {
                name,
                leading,
                other,
                divisor,
            } => format!(
                "{name} goes: past the wall {} leads its form, and {} of {other} divides that.",
                monomial(leading),
                monomial(divisor)
            ),
            Self::Remainder {
                name,
                remainder,
                order,
            } => format!(
                "For {name} that remainder is `{}`.",
                notation.polynomial(remainder, order)
            ),
            Self::Combination {
                name,
                quotients,
                order,
            } => {
                let multiples: Vec<String> = quotients
                    .iter()
                    .map(|quotient| multiple(notation, quotient, order))
                    .collect();
                format!(
                    "In terms of the old basis, the lifted {name} is {}, and so lies in the ideal.",
                    multiples.join(" + ")
                )
            }
            Self::Gains(0) => "Here every remainder is 0, so each form is its own lift.".into(),
            Self::Gains(count) => format!(
                "The leading terms stay, and the forms gain {} in all.",
                counted(count, "lighter term")
            ),
            Self::Reduces {
                name,
                term,
                other,
                divisor,
            } => format!(
                "{name} had the term {}, which {} of {other} divides, so it was reduced.",
                monomial(term),
                monomial(divisor)
            ),
            Self::Renamed(rows) => format!(
                "The names are new: {}.",
                listed(
                    rows.iter()
                        .map(|[now, before]| format!("{now} was {before}"))
                )
            ),
            Self::Followed { name, first, gone } => {
                let subject = name.map_or("a polynomial that is not here".into(), |name| {
                    format!("`{name}`")
                });
                let (step, name, is_new) = first;
                let verb = if *is_new { "comes as" } else { "is" };
                let end = gone.map_or(String::new(), |step| {
                    format!(", and goes in step {}", step + 1)
                });
                format!(
                    "You follow {subject}. It {verb} {name} in step {}{end}.",
                    step + 1
                )
            }
            Self::WasReduced => "The lifted polynomials were reduced already.".into(),
            Self::Reaches {
                is_new_cone,
                count,
                terms,
            } => format!(
                "{} basis has {} with {}.",
                if *is_new_cone {
                    "The new cone's"
                } else {
                    "The cone is the same, and its"
                },
                counted(count, "polynomial"),
                counted(terms, "term")
            ),
        }
    }
}
