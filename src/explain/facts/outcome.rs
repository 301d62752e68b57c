//! Facts about the first basis and the last, what the last says of the solutions, and what the walk cost.

use super::notation::{Notation, listed, weight};
use crate::algebra::{Order, Polynomial, Weight};
use crate::explain::rows::Name;
use crate::formats::write::brief::percent;
use crate::formats::write::print::counted;
use crate::trace::{Assurance, WORK_PHASES};

#[derive(Clone, Debug)]
pub(crate) enum OutcomeFact {
    /// How many generators there are, before any basis is known.
    Generators(usize),
    Begins {
        order: Order,
        count: usize,
        target: Order,
    },
    /// The target order picks the leading terms of the basis.
    InTargetCone {
        target: Order,
        is_inner: bool,
        is_over: bool,
    },
    Finished {
        order: Order,
        count: usize,
        assurance: Assurance,
    },
    ZeroIdeal,
    /// The basis is 1.
    NoSolution,
    /// The first polynomial holds only the last variable. The others may each be linear in their leading variable.
    Univariate {
        variable: usize,
        degree: u64,
        are_others_linear: bool,
    },
    /// The basis is that of an order on the way to the target.
    AtWaypoint(Order),
    /// The rows that are free of some variables.
    FreeOf {
        names: Vec<Name>,
        variables: Vec<usize>,
    },
    /// These rows are a basis for all values of the parameters at which no condition vanishes.
    ForGeneralValues {
        names: Vec<Name>,
        conditions: Vec<Polynomial>,
    },
    /// There are solutions only where these polynomials in the parameters vanish.
    OnlyForSpecialValues(Vec<Polynomial>),
    /// No other conversion took more work, and no other of its phases more than this one of the [`WORK_PHASES`].
    /// `longest` has the terms of its longest form, and of that of the other conversions.
    Costliest {
        step: usize,
        weight: Weight,
        share: f64,
        phase: usize,
        longest: [usize; 2],
    },
    /// The session lacks the counts of work.
    Uncounted,
}

impl OutcomeFact {
    pub(super) fn words(&self, notation: Notation) -> String {
        let relations = |all: &[Polynomial], relation: &str| {
            let order = Order::grevlex(notation.0.variables.len());
            let spelled = |p: &Polynomial| notation.polynomial(&p.clone().into(), &order);
            listed(all.iter().map(|p| format!("`{} {relation} 0`", spelled(p))))
        };
        match self {
            Self::Generators(count) => format!("The ideal has {}.", counted(count, "generator")),
            Self::Begins { order, count, target } => format!(
                "The reduced basis for {} has {}. Wanted: the one for {}.",
                notation.order(order),
                counted(count, "polynomial"),
                notation.order(target)
            ),
            Self::AtWaypoint(order) => format!("`This is the cone of a waypoint:` the leading terms are those of {}.", notation.order(order)),
            Self::InTargetCone { target, is_inner, is_over } => {
                let opening = match (is_over, is_inner) {
                    (true, false) => "The walk is over",
                    (true, true) => "The inner walk is over",
                    (false, _) => "This is already the target cone",
                };
                format!("`{opening}:` the leading terms are those of the target order, {}.", notation.order(target))
            }
            Self::Finished { order, count, assurance } => format!(
                "Finished: the reduced basis for {} has {}, {}.",
                notation.order(order),
                counted(count, "polynomial"),
                assurance.phrase()
            ),
            Self::ZeroIdeal => "This is the zero ideal, so every point is a solution.".into(),
            Self::NoSolution => "The basis is `1`, so the equations have no solution in any field that holds the coefficients.".into(),
            Self::Univariate { variable, degree, are_others_linear } => {
                let rest = match (variable, are_others_linear) {
                    (0, _) => "Its roots are the solutions.",
                    (_, true) => "Each root gives the other variables.",
                    (_, false) => "Put each root into the others, and solve on.",
                };
                format!("`g1 holds only {}`, with degree {degree}. {rest}", notation.variable(*variable))
            }
            Self::FreeOf { names, variables } => {
                let kept = (0..notation.0.variables.len()).filter(|i| !variables.contains(i));
                let [verb, subject] = if names.len() == 1 { ["is", "It is"] } else { ["are", "They are"] };
                format!(
                    "`{} {verb} free of {}`. {subject} all that the system says about {} alone.",
                    listed(names),
                    listed(variables.iter().map(|&i| notation.variable(i))),
                    listed(kept.map(|i| notation.variable(i)))
                )
            }
            Self::ForGeneralValues { names, conditions } if conditions.is_empty() => {
                format!("For all values of the parameters, a basis is made of {}.", listed(names))
            }
            Self::ForGeneralValues { names, conditions } => format!(
                "For values of the parameters with {}, a basis is made of {}.",
                relations(conditions, "≠"),
                listed(names)
            ),
            Self::OnlyForSpecialValues(needed) => format!(
                "For general values of the parameters there is no solution. It takes {}.",
                relations(needed, "=")
            ),
            Self::Costliest { step, weight: at, share, phase, longest: [own, others] } => format!(
                "The costliest conversion is `step {}` at {}, with {} of the work. Its dearest phase is {}. Its longest initial form has {}, and those of the other conversions at most {others}.",
                step + 1,
                weight(at),
                percent(*share),
                WORK_PHASES[*phase],
                counted(own, "term")
            ),
            Self::Uncounted => "This session was saved without counts of work, so its costs are times, which differ from run to run.".into(),
        }
    }
}
