//! What happens at each event of a trace and why, in that event's own numbers.
//!
//! The [`State`] of an event is what the panels show. A [`Moment`] is the event with its surroundings, and its
//! [`Calculation`] holds the [`Fact`]s and tables that the screen and the handout both show.

mod calculation;
pub(crate) mod events;
pub(crate) mod facts;
pub(crate) mod glossary;
mod history;
pub(crate) mod ideas;
mod lineage;
mod moment;
pub(crate) mod polynomial_work;
pub(crate) mod quiz;
pub(crate) mod reasons;
mod rows;
pub(crate) mod state;
mod terms;
pub(crate) mod verdict;

pub(crate) use calculation::{Block, Calculation, Need, Table, stresses};
pub(crate) use events::phases::lift_example;
pub(crate) use events::wall::when;
pub(crate) use facts::Fact;
pub(crate) use facts::notation::{Notation, weight};
pub(crate) use history::Stage;
pub(crate) use lineage::Lineage;
pub(crate) use moment::Moment;
pub(crate) use rows::{BasisRow, Change, Name};
pub(crate) use state::State;
pub(crate) use terms::{Emphasis, Row, Tone};
pub(crate) use verdict::verdict;

use self::events::{candidates, cost, end, forms, leg, others, phases, start, wall};
use crate::trace::Kind;

impl Moment<'_> {
    pub(crate) fn calculation(self) -> Calculation {
        let event = self.event();
        let number = self.trace.step_of(self.index);
        let step = number.map(|number| &self.trace.steps()[number]);
        let mut calculation = match (&event.kind, step, &event.order) {
            (Kind::Wall { .. }, Some(step), _) => wall::calculation(self, step),
            (Kind::InitialForms, Some(step), _) => forms::calculation(self, step),
            (Kind::Convert, Some(step), _) => phases::convert(self, step),
            (Kind::Lift, Some(step), _) => phases::lift(self, step),
            (Kind::Reduce, Some(step), _) => phases::reduce(self, step),
            (Kind::Candidates { candidates, chosen }, ..) => {
                candidates::calculation(candidates, *chosen)
            }
            (Kind::Leg(leg), ..) => leg::calculation(self, leg),
            (Kind::Start { .. }, _, Some(order)) => start::calculation(self, order),
            (Kind::Finish { assurance }, _, Some(order)) => {
                end::calculation(self, order, *assurance)
            }
            _ => others::calculation(self),
        };
        if let Some(number) = number {
            cost::set_apart(self, number, &mut calculation);
        }
        if let Some(state) = self.state {
            state.tell_names(self.notation, number, &mut calculation);
        }
        calculation
    }
}
