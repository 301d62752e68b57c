//! What happens at each event of a trace and why, in that event's own numbers.
//!
//! A [`Moment`] is an event with its surroundings, and its [`Working`] is text and tables that the screen
//! and the handout both show.

mod candidates;
mod end;
mod exchange;
#[allow(dead_code, unused_imports)]
mod facts;
mod forms;
pub(crate) mod glossary;
mod leg;
mod margins;
mod moment;
mod others;
mod perturbed;
pub(crate) mod rows;
mod start;
pub(crate) mod steering;
pub(crate) mod substitution;
mod terms;
mod verdict;
mod wall;
pub(crate) mod weighing;
mod working;

pub(crate) use end::costliest_step;
pub(crate) use moment::{Moment, weight};
pub(crate) use rows::Stage;
pub(crate) use terms::{Emphasis, Row, Tone};
pub(crate) use verdict::verdict;
pub(crate) use working::{Block, Need, Table, Working, stresses};

use crate::trace::Kind;

impl Moment<'_> {
    pub(crate) fn working(self) -> Working {
        let event = self.event();
        let step = self
            .trace
            .step_of(self.place)
            .map(|number| &self.trace.steps()[number]);
        match (&event.kind, step, &event.order) {
            (Kind::Wall { .. }, Some(step), _) => wall::working(self, step),
            (Kind::InitialForms, Some(step), _) => forms::working(self, step),
            (Kind::Convert, Some(step), _) => exchange::convert(self, step),
            (Kind::Lift, Some(step), _) => exchange::lift(self, step),
            (Kind::Reduce, Some(step), _) => exchange::reduce(self, step),
            (Kind::Candidates { candidates, chosen }, ..) => {
                candidates::working(candidates, *chosen)
            }
            (Kind::Leg(leg), ..) => leg::working(self, leg),
            (Kind::Start { .. }, _, Some(order)) => start::working(self, order),
            (Kind::Finish { assurance }, _, Some(order)) => end::working(self, order, *assurance),
            _ => others::working(self),
        }
    }
}
