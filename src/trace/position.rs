//! Where a walk stands at one event of its trace.

use super::{Kind, StepIndex, Trace};
use crate::algebra::{Order, Weight};

/// The walk that an event belongs to, outer or inner, and the reduced basis that it has reached.
#[derive(Clone, Debug)]
pub(crate) struct WalkPosition {
    /// The step whose initial forms are being converted, if this is an inner walk.
    pub parent: Option<usize>,
    /// The event that lists the basis.
    pub basis: usize,
    pub order: Order,
}

impl Trace {
    /// Nothing before the first reduced basis.
    pub(crate) fn position(&self, index: usize) -> Option<WalkPosition> {
        let steps = self.steps();
        let events = self.up_to(index);
        let event = events.last()?;
        let begun = steps.partition_point(|step| step.wall < events.len());
        let own = self.step_of(events.len() - 1);
        let parent = match own {
            Some(number) => steps[number].parent,
            None if event.depth == 0 => None,
            None => steps[..begun]
                .iter()
                .rposition(|step| step.depth < event.depth),
        };
        let in_this_walk = |number: &usize| steps[*number].parent == parent;
        let latest = (0..begun).rev().find(in_this_walk);
        let (basis, order) = match (own, parent, latest) {
            (Some(number), ..) if event.kind != Kind::Reduce => {
                (steps[number].basis, &steps[number].old)
            }
            (_, None, _) => self.basis_at(index)?,
            (_, Some(_), Some(number)) => (*steps[number].phases.get(3)?, &steps[number].new),
            (_, Some(parent), None) => (*steps[parent].phases.first()?, &steps[parent].old),
        };
        Some(WalkPosition {
            parent,
            basis,
            order: order.clone(),
        })
    }

    /// The last step of an event's walk, outer or inner, that is over at that event.
    pub(crate) fn last_step_by(&self, index: usize) -> Option<usize> {
        let parent = self.position(index)?.parent;
        let is_over = |step: &StepIndex| step.phases.get(3).is_some_and(|&end| end <= index);
        let mut steps = self.steps().iter();
        steps.rposition(|step| step.parent == parent && is_over(step))
    }

    /// The first step of an event's walk that begins after that event.
    pub(crate) fn first_step_after(&self, index: usize) -> Option<usize> {
        let parent = self.position(index)?.parent;
        let mut steps = self.steps().iter();
        steps.position(|step| step.parent == parent && step.wall > index)
    }

    /// The weights of a step and of the steps around it, outermost first.
    pub(crate) fn weights_down_to(&self, step: Option<usize>) -> Vec<Weight> {
        let chain = std::iter::successors(step, |&number| self.steps()[number].parent);
        let mut weights: Vec<_> = chain
            .map(|number| self.steps()[number].weight.clone())
            .collect();
        weights.reverse();
        weights
    }
}
