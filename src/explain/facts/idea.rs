//! Facts about whole runs, which show what each walk is for.

use num_bigint::BigInt;

use super::notation::{Notation, integer, listed, weight};
use crate::algebra::{Order, Weight};
use crate::formats::write::print::{counted, quantity};
use crate::options::Method;

/// A computation that takes less work than this is over in a moment.
const QUICK: u64 = 10_000_000;

#[derive(Clone, Debug)]
pub(crate) enum IdeaFact {
    /// A run has ended early, for this reason.
    Stopped { label: String, reason: String },
    /// A run has ended without a step.
    NoSteps(Method),
    /// The direct way or the walk has ended, and took less work. That of the walk includes its start basis.
    Works {
        direct: u64,
        walk: u64,
        is_dearer_cut_off: bool,
    },
    /// The digits of the longest coefficient that Buchberger's algorithm met, and of the longest in the result.
    Swell { direct: u64, result: u64 },
    /// The straight path converts no initial form that is longer than one at this weight, as far as the path was walked.
    Corner {
        weight: Weight,
        longest: usize,
        is_last: bool,
        is_cut_off: bool,
        is_on_one_facet: bool,
    },
    /// The steps of a perturbed path that are not idle, how many of them lie on one facet alone, and their longest initial form.
    Passes {
        degree: usize,
        conversions: usize,
        on_one_facet: usize,
        longest: usize,
        has_missed: bool,
    },
    /// The inner walk of a step has turned so many forms into so many others.
    BringsBack {
        step: usize,
        forms: usize,
        converted: usize,
    },
    /// The test at the end of a leg. It fails on a leading term, and another that the target order prefers.
    Check {
        target: Order,
        objection: Option<[Vec<u32>; 2]>,
    },
    /// Tran's walk has finished without a goal of its own.
    NeedsNoGoal,
    /// The goal ranks terms up to a total degree as the target order does. The result has the `needed` degree.
    RanksAlike {
        target: Order,
        up_to: BigInt,
        needed: Option<u64>,
    },
    /// A walk has taken some of its outer steps, whose longest initial form has so many terms.
    Progress {
        label: String,
        taken: usize,
        /// Nothing if the run was cut off.
        steps: Option<usize>,
        longest: usize,
    },
}

fn works(direct: u64, walk: u64, is_dearer_cut_off: bool) -> String {
    let ratio = direct.max(walk) as f64 / direct.min(walk).max(1) as f64;
    let dearer = match is_dearer_cut_off {
        true => format!("had not ended after {}", quantity(direct.max(walk))),
        false => format!("took {ratio:.0} times as much"),
    };
    let cheaper = quantity(direct.min(walk));
    if !is_dearer_cut_off && direct.max(walk) < QUICK {
        "`This ideal is too small to tell:` either way takes a moment. The example swell shows the difference.".into()
    } else if !is_dearer_cut_off && ratio < 2.0 {
        "`Here it makes little difference:` neither way takes twice the work of the other.".into()
    } else if walk < direct {
        format!(
            "`The walk wins:` with its start basis its work was {cheaper}, and the direct way {dearer}."
        )
    } else {
        format!(
            "`Here the direct way wins:` its work was {cheaper}, and the walk with its start basis {dearer}."
        )
    }
}

fn corner(notation: Notation, at: &Weight, is_on_one_facet: bool) -> String {
    let weightless = (0..at.len()).filter(|&i| at.entries()[i] == BigInt::ZERO);
    let names: Vec<String> = weightless.map(|i| notation.variable(i)).collect();
    match names.len() {
        0 if is_on_one_facet => "That is on one wall alone, so there is no corner to avoid.".into(),
        0 => "Several walls meet there.".into(),
        1 => format!("There {} weighs nothing, so more terms tie.", names[0]),
        _ => format!("There {} weigh nothing, so more terms tie.", listed(names)),
    }
}

impl IdeaFact {
    pub(super) fn words(&self, notation: Notation) -> String {
        match self {
            Self::Stopped { label, reason } => {
                format!("The run of `{label}` did not reach its end: {reason}.")
            }
            Self::NoSteps(method) => format!("The run of `{method}` takes no step on this ideal."),
            &Self::Works { direct, walk, is_dearer_cut_off } => works(direct, walk, is_dearer_cut_off),
            Self::Swell { direct, result } => format!(
                "The direct way passes through coefficients of about `{direct} digits`, though those of the result have about {result}."
            ),
            Self::Corner { weight: at, longest, is_cut_off: true, .. } => format!(
                "`So far` the straight path converts its longest initial form, of {}, at {}.",
                counted(longest, "term"),
                weight(at)
            ),
            Self::Corner { weight: at, longest: ..3, .. } => format!(
                "`No problem here:` the straight path converts no initial form of more than two terms, not even at {}.",
                weight(at)
            ),
            Self::Corner { weight: at, longest, is_last, is_on_one_facet, .. } => format!(
                "`Problem:` the straight path converts its longest initial form, of {longest} terms, at {}{}. {}",
                if *is_last { "its last step, " } else { "" },
                weight(at),
                corner(notation, at, *is_on_one_facet)
            ),
            Self::Passes { degree, conversions, on_one_facet, longest, has_missed } => format!(
                "`At degree {degree}` the path makes {}, {on_one_facet} of them on one wall alone. The longest form that it converts has {}.{}",
                counted(conversions, "conversion"),
                counted(longest, "term"),
                if *has_missed { " Its goal missed the target cone, so it went on with a lower degree." } else { "" }
            ),
            Self::BringsBack { step, forms, converted } => format!(
                "The inner walk of step {} takes its {} and `brings back` their basis for the order beyond the wall, {}, which that step lifts.",
                step + 1,
                counted(forms, "initial form"),
                counted(converted, "polynomial")
            ),
            Self::Check { target, objection: Some([leading, preferred]) } => format!(
                "`Check:` after this leg, {} prefers {} to the leading term {} of one polynomial, so this is still the `wrong cone`.",
                notation.order(target),
                notation.monomial(preferred),
                notation.monomial(leading)
            ),
            Self::Check { target, objection: None } => format!(
                "`Check:` after this leg, {} picks every leading term, so this is the `target cone`.",
                notation.order(target)
            ),
            Self::NeedsNoGoal => "Here the first leg ends in the target cone, so Tran's goal is `not needed`. This is what it would be.".into(),
            Self::RanksAlike { target, up_to, needed } => {
                let result = |needed| format!(" Here the result has total degree {needed}.");
                format!(
                    "`It is no guess:` this goal ranks all terms of total degree below {} as {} does. Should a later cone need more, the walk takes a new bound.{}",
                    integer(&(up_to + 1)),
                    notation.order(target),
                    needed.map_or(String::new(), result)
                )
            }
            Self::Progress { label, taken, steps, longest } => format!(
                "`{label}` has taken {}, {}.",
                steps.map_or(counted(taken, "step"), |steps| format!("{taken} of {}", counted(steps, "step"))),
                match longest {
                    0 => "and converted nothing".into(),
                    _ => format!("and converted forms of up to {}", counted(longest, "term")),
                }
            ),
        }
    }
}
