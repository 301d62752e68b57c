//! One event of a trace with all that is needed to explain it.

use super::facts::Inequality;
use super::facts::notation::Notation;
use super::state::State;
use crate::algebra::{Ideal, Order};
use crate::cone::boundaries::Boundary;
use crate::engine::DYNAMIC_GOES_ON_BY;
use crate::options::{Method, Options};
use crate::trace::{Costs, Event, Size, StepIndex, Trace};

#[derive(Clone, Copy)]
pub(crate) struct Moment<'m> {
    pub ideal: &'m Ideal,
    pub trace: &'m Trace,
    pub costs: &'m Costs,
    pub notation: Notation<'m>,
    /// The options in charge.
    pub options: &'m Options,
    pub index: usize,
    /// Nothing where the method has no reduced basis.
    pub state: Option<&'m State>,
}

impl<'m> Moment<'m> {
    pub(super) fn event(self) -> &'m Event {
        &self.trace.events()[self.index]
    }

    /// The walk in charge. Dynamic Buchberger hands over to the second alternative walk.
    pub(super) fn method(self) -> Method {
        if self.options.method == Method::Dynamic {
            DYNAMIC_GOES_ON_BY
        } else {
            self.options.method
        }
    }

    pub(super) fn target(self) -> &'m Order {
        self.trace.target_at(self.index).unwrap_or(&self.ideal.to)
    }

    /// The size of the list after a phase of a step, where 0 is the initial forms.
    pub(super) fn size(self, step: &StepIndex, phase: usize) -> Size {
        self.trace.size(step, phase).unwrap_or_default()
    }

    /// The state, if its polynomials are at hand.
    pub(super) fn whole_state(self) -> Option<&'m State> {
        self.state.filter(|state| state.basis.is_some())
    }

    /// A boundary under the names that the panels give it. A border comes from no polynomial.
    pub(super) fn inequality(self, boundary: &Boundary) -> Option<Inequality> {
        Some(Inequality {
            letter: boundary.letter,
            name: self.state?.source(boundary)?,
            terms: boundary.terms.clone()?,
        })
    }
}
