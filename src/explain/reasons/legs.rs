//! Why an inner walk starts where it does, and why the two alternative walks aim at different goals.

use crate::algebra::Result;
use crate::control::Control;
use crate::engine::questions::compare::trace_within;
use crate::explain::calculation::Block;
use crate::explain::events::leg::start_as_sum;
use crate::explain::facts::{Aim, ReasonFact};
use crate::explain::moment::Moment;
use crate::explain::state::State;
use crate::options::{Method, Options};
use crate::trace::Trace;

/// The work within which the other walk is run, to see its goals.
const WORK: i64 = 500_000_000;

pub(super) fn inner_start(moment: Moment, state: &State) -> Option<Vec<Block>> {
    let parent = &moment.trace.steps()[moment.trace.position(moment.index)?.parent?];
    let start = &state.course.start;
    let mut blocks = vec![
        Block::fact(
            "An inner walk converts the initial forms of a step. They are the reduced basis for the order before the wall, so it must begin in the cone of that order.",
        ),
        Block::fact(ReasonFact::InnerStart {
            wall: parent.weight.clone(),
            start: start.clone(),
        }),
    ];
    // At the first wall of a leg, the order before it begins with the weight at which that leg set out.
    let on_leg = moment.target().refining(&parent.previous);
    let sum = start_as_sum(start, &parent.old).or_else(|| start_as_sum(start, &on_leg));
    if let Some(sum) = sum.filter(|_| moment.method() == Method::Fractal) {
        blocks.push(Block::fact(sum));
        blocks.push(Block::fact("Such a sum ranks the terms of the forms as those rows do. It takes one row more than the goal, if there is one, so that the path keeps clear of points where walls meet."));
    }
    Some(blocks)
}

pub(super) fn other_alternative(moment: Moment) -> Option<Method> {
    match moment.options.method {
        Method::Alt1 => Some(Method::Alt2),
        Method::Alt2 => Some(Method::Alt1),
        _ => None,
    }
}

/// The perturbed legs of a walk, each with its event and its degree.
fn aims(trace: &Trace) -> impl Iterator<Item = (usize, usize, Aim)> {
    let perturbed = trace.legs().filter(|(_, leg)| leg.degree > 1);
    perturbed.filter_map(|(index, leg)| {
        let basis = trace.events()[trace.position(index)?.basis]
            .polynomials
            .as_ref()?;
        let aim = Aim {
            total_degree: basis.iter().map(|p| p.degree()).max()?,
            goal: leg.goal.clone(),
        };
        Some((index, leg.degree, aim))
    })
}

pub(super) fn goals(moment: Moment, control: &Control) -> Result<Option<Vec<Block>>> {
    let Some(other) = other_alternative(moment) else {
        return Ok(None);
    };
    let mut blocks = vec![
        Block::fact(
            "Both make a goal of degree d by one rule, as a sum of the first d rows of the target times powers of a number e. That e grows with the `highest total degree in the basis` at that time.",
        ),
        Block::fact(
            "alt1 comes to a degree from above, and alt2 from below. By then they may have crossed different walls, and so hold different bases.",
        ),
    ];
    let begun = aims(moment.trace).take_while(|(index, ..)| *index <= moment.index);
    let present = begun.last().or_else(|| aims(moment.trace).next());
    let is_usual_target = *moment.target() == moment.ideal.to;
    if let Some((_, degree, own)) = present.filter(|_| is_usual_target)
        && let Some(trace) = trace_within(WORK, moment.ideal, &Options::new(other), control)?
    {
        let alike = aims(&trace).find(|(_, own, _)| *own == degree);
        // Without the polynomials of a leg, nothing can be said of it.
        if alike.is_some() || trace.legs().all(|(_, leg)| leg.degree != degree) {
            blocks.push(Block::fact(ReasonFact::Aims {
                degree,
                own: (moment.options.method, own),
                other: (other, alike.map(|(.., aim)| aim)),
            }));
        }
    }
    Ok(Some(blocks))
}
