//! The last frame: why the walk is over, what was gained, and which step cost most.

use crate::algebra::{Order, Rule};
use crate::cone::boundaries::Meeting;
use crate::engine::GeneralBasis;
use crate::explain::calculation::Calculation;
use crate::explain::calculation::Need::{Essential, Extra, Useful};
use crate::explain::facts::{ConeFact, OutcomeFact};
use crate::explain::moment::Moment;
use crate::explain::rows::Name;
use crate::groebner::quotient::staircase::is_finite;
use crate::trace::{Assurance, Costs, Kind, Measure, NextWall, SharedPolynomials, Trace};

/// Says of a reduced basis that it is the target's, or else which wall comes next.
pub(crate) fn arrival(moment: Moment, calculation: &mut Calculation) {
    let Some(state) = moment.state else { return };
    let is_outer = moment.event().depth == 0;
    if state.is_finished && is_outer && *moment.target() != moment.ideal.to {
        calculation.say(Essential, OutcomeFact::AtWaypoint(moment.target().clone()));
    } else if state.is_finished {
        let event = moment.event();
        let has_steps_left = matches!(
            state.course.next,
            NextWall::OnTheWay(_) | NextWall::OnNewLeg(_)
        );
        let fact = OutcomeFact::InTargetCone {
            target: state.course.target.clone(),
            is_inner: event.depth > 0,
            is_over: !has_steps_left && matches!(event.kind, Kind::Reduce | Kind::Finish { .. }),
        };
        calculation.say(Essential, fact);
    } else if let Some((_, first)) = state.boundaries.lettered().next()
        && let Meeting::At(t) = &first.meeting
        && first.is_ahead
    {
        calculation.say(
            Useful,
            ConeFact::MeetsNext {
                letters: state.letters_ahead(),
                t: t.clone(),
            },
        );
    }
}

fn rows_where(basis: &SharedPolynomials, holds: impl Fn(usize) -> bool) -> Vec<Name> {
    (0..basis.len()).filter(|&i| holds(i)).map(Name).collect()
}

/// The polynomials without some variables, for an order that eliminates those.
fn free_of(basis: &SharedPolynomials, variables: Vec<usize>) -> Option<OutcomeFact> {
    let names = rows_where(basis, |i| {
        variables
            .iter()
            .all(|&index| basis[i].leading()[index] == 0)
    });
    (!names.is_empty() && !variables.is_empty()).then_some(OutcomeFact::FreeOf { names, variables })
}

/// What the basis says about the solutions.
fn gain(basis: &SharedPolynomials, order: &Order) -> Option<OutcomeFact> {
    let Some(first) = basis.first() else {
        return Some(OutcomeFact::ZeroIdeal);
    };
    if first.is_constant() {
        return Some(OutcomeFact::NoSolution);
    }
    if let Some(general) = GeneralBasis::of(basis, order) {
        return Some(if general.needed_for_solutions.is_empty() {
            OutcomeFact::ForGeneralValues {
                names: rows_where(basis, |i| general.polynomials.contains(&basis[i])),
                conditions: general.conditions,
            }
        } else {
            OutcomeFact::OnlyForSpecialValues(general.needed_for_solutions)
        });
    }
    let n = order.variables();
    let is_lex = order.rows() == Order::lex(n).rows();
    match order.rule() {
        _ if is_lex && is_finite(n, basis.iter().map(|p| p.leading())) => {
            Some(OutcomeFact::Univariate {
                variable: n - 1,
                degree: first.degree(),
                are_others_linear: basis[1..]
                    .iter()
                    .all(|p| p.leading().iter().sum::<u32>() == 1),
            })
        }
        _ if is_lex => free_of(
            basis,
            (0..n).take_while(|&i| first.leading()[i] == 0).collect(),
        ),
        Rule::Eliminate(gone) => free_of(basis, gone.clone()),
        _ => None,
    }
}

/// Which step cost most, of those that are not idle.
fn costliest_step(trace: &Trace, costs: &Costs) -> Option<OutcomeFact> {
    if costs.measure != Measure::Work {
        return Some(OutcomeFact::Uncounted);
    }
    let steps = trace.steps();
    let (&number, others) = costs.ranking.split_first()?;
    let longest = |&k: &usize| trace.size(&steps[k], 0).unwrap_or_default().longest;
    let work = trace.work(&steps[number])?;
    Some(OutcomeFact::Costliest {
        step: number,
        weight: steps[number].weight.clone(),
        share: costs.share(number),
        phase: (0..work.len()).max_by_key(|&phase| work[phase].all)?,
        longest: [longest(&number), others.iter().map(longest).max()?],
    })
}

pub(crate) fn calculation(moment: Moment, order: &Order, assurance: Assurance) -> Calculation {
    let mut calculation = Calculation::new("What was gained");
    if moment.method().is_walk()
        && (moment.options.method.is_walk() || !moment.trace.steps().is_empty())
    {
        arrival(moment, &mut calculation);
    }
    let count = moment.event().size.unwrap_or_default().count;
    calculation.say(
        Essential,
        OutcomeFact::Finished {
            order: order.clone(),
            count,
            assurance,
        },
    );
    match moment
        .state
        .and_then(|state| gain(state.basis.as_ref()?, order))
    {
        Some(fact) => calculation.say(Useful, fact),
        None => calculation.say(
            Extra,
            "A polynomial lies in the ideal just if division by this basis leaves no remainder.",
        ),
    }
    if let Some(fact) = costliest_step(moment.trace, moment.costs) {
        calculation.say(Useful, fact);
    }
    calculation.hint("S solves. y copies the basis, and Y writes it. c compares the walks.");
    calculation
}
