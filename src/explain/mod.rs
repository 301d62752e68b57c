//! What happens at each event of a trace and why, in that event's own numbers.
//!
//! The [`State`] of an event is what the panels show. A [`Moment`] is the event with its surroundings, and its
//! [`Working`] holds the [`Fact`]s and tables that the screen and the handout both show.

mod candidates;
mod end;
mod exchange;
pub(crate) mod facts;
mod forms;
pub(crate) mod glossary;
mod history;
pub(crate) mod ideas;
mod leg;
mod moment;
mod others;
mod perturbed;
pub(crate) mod quiz;
mod rows;
mod start;
pub(crate) mod state;
pub(crate) mod steering;
pub(crate) mod substitution;
mod terms;
mod verdict;
mod wall;
pub(crate) mod weighing;
mod working;

pub(crate) use exchange::lift_example;
pub(crate) use facts::Fact;
pub(crate) use facts::notation::{Notation, weight};
pub(crate) use history::Stage;
pub(crate) use moment::Moment;
pub(crate) use rows::{BasisRow, Change, Name};
pub(crate) use state::State;
pub(crate) use terms::{Emphasis, Row, Tone};
pub(crate) use verdict::verdict;
pub(crate) use wall::when;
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
