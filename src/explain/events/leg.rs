//! A new leg: the problem, the method's remedy, and the perturbed goal.

use super::perturbed;
use crate::algebra::{Order, Weight};
use crate::explain::calculation::Calculation;
use crate::explain::calculation::Need::{Essential, Extra, Useful};
use crate::explain::facts::{Fact, LegFact};
use crate::explain::moment::Moment;
use crate::options::Method;
use crate::trace::{Kind, Leg, Reason, SharedPolynomials};
use crate::walk::perturb::Rows;

/// The goal of the previous leg at this depth.
fn previous_goal(moment: Moment<'_>) -> Option<&Weight> {
    let depth = moment.event().depth;
    let earlier = moment.trace.events()[..moment.index].iter().rev();
    earlier
        .filter(|event| event.depth == depth)
        .find_map(|event| match &event.kind {
            Kind::Leg(leg) => Some(&leg.goal),
            _ => None,
        })
}

/// The most terms of one polynomial that tie with its leading term at a weight, the leading term included.
fn longest_form(basis: &SharedPolynomials, at: &Weight) -> usize {
    let lengths = basis.iter().map(|p| {
        p.monomials()
            .filter(|m| at.compare(m, p.leading()).is_eq())
            .count()
    });
    lengths.max().unwrap_or(0)
}

fn problem(moment: Moment, leg: &Leg, basis: Option<&SharedPolynomials>) -> Fact {
    let previous = previous_goal(moment).cloned();
    let longest = basis
        .zip(previous.as_ref())
        .map(|(basis, goal)| longest_form(basis, goal));
    let fact = match (leg.reason, previous, longest) {
        (Reason::Start, ..) => return "`Problem:` a straight path tends to run where walls meet, and the initial forms are long there.".into(),
        (Reason::Recursion, ..) => {
            let position = moment.trace.position(moment.index);
            let forms = position.and_then(|position| moment.trace.events()[position.basis].size);
            LegFact::LongestForm(forms.unwrap_or_default().longest)
        }
        (Reason::StoppedShort, Some(goal), Some(longest @ 2..)) => LegFact::StoppedShort { goal, longest },
        (Reason::Missed, Some(goal), _) => LegFact::Missed { goal },
        (Reason::Outgrown, Some(goal), _) => LegFact::TooCoarse { goal },
        _ => LegFact::Unfinished { target: moment.target().clone() },
    };
    fact.into()
}

/// One end of the leg as a sum of the first rows of an order, if it is one.
fn as_sum(is_goal: bool, weight: &Weight, order: &Order, degree: usize) -> Option<LegFact> {
    let rows = Rows::of(order, degree);
    Some(LegFact::Perturbed {
        is_goal,
        base: perturbed::base(&rows, weight)?,
        weight: weight.clone(),
        order: order.clone(),
        degree: rows.all().len(),
    })
}

/// The start of a leg as such a sum, of whatever degree.
pub(crate) fn start_as_sum(start: &Weight, order: &Order) -> Option<LegFact> {
    let mut degrees = 2..=order.variables().min(8);
    degrees.find_map(|degree| as_sum(false, start, order, degree))
}

/// Where the base of a perturbed weight comes from.
fn origin(sum: &LegFact, total_degree: u32) -> Option<LegFact> {
    let LegFact::Perturbed {
        base,
        order,
        degree,
        ..
    } = sum
    else {
        return None;
    };
    Some(LegFact::Base {
        rule: perturbed::rule(&Rows::of(order, *degree), base, total_degree)?,
        base: base.clone(),
        order: order.clone(),
        degree: *degree,
        total_degree,
    })
}

pub(crate) fn calculation(moment: Moment, leg: &Leg) -> Calculation {
    let is_inner = leg.reason == Reason::Recursion;
    let mut calculation = Calculation::new(if is_inner {
        "A walk within the step"
    } else {
        "A new leg"
    });
    let basis = moment.state.and_then(|state| state.basis.as_ref());
    let total_degree =
        basis.map(|basis| basis.iter().map(|p| p.degree()).max().unwrap_or(1).max(1) as u32);
    let method = moment.method();
    let target = moment.target();
    calculation.say(Useful, problem(moment, leg, basis));
    calculation.say(
        Essential,
        LegFact::Remedy {
            method,
            reason: leg.reason,
            degree: leg.degree,
        },
    );
    if let Some(sum) = as_sum(true, &leg.goal, target, leg.degree) {
        let origin = total_degree.and_then(|total_degree| origin(&sum, total_degree));
        calculation.say(Useful, sum);
        origin
            .into_iter()
            .for_each(|fact| calculation.say(Extra, fact));
    }
    if let (Method::Alt1, Reason::StoppedShort, Some(total_degree)) =
        (method, leg.reason, total_degree)
        && leg.degree > 1
    {
        let base = Rows::of(target, target.variables()).tran_base(total_degree);
        calculation.say(Extra, LegFact::TranWouldTake(base));
    }
    if let Some(position) = moment
        .trace
        .position(moment.index)
        .filter(|_| leg.reason == Reason::Start)
    {
        start_as_sum(&leg.from, &position.order)
            .into_iter()
            .for_each(|fact| calculation.say(Extra, fact));
    }
    if leg.degree > 1 {
        calculation.say(Extra, "An order compares by one weight, then by the next: its `rows`. Such a sum of them is a `perturbed` weight, and its `degree` is their number.");
    }
    calculation
}
