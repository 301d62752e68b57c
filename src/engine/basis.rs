//! The result of a run.

use std::time::Instant;

use num_bigint::BigInt;

use crate::algebra::{Order, Polynomial, Result};
use crate::control::{Control, Work};
use crate::groebner::ExportedLists;
use crate::groebner::quotient::staircase;
use crate::options::Method;
use crate::trace::{Assurance, Event, Kind, Listener, SharedPolynomials, Trace, Verbosity};

/// A reduced Gröbner basis: monic, by ascending leading monomial, each polynomial with its leading term first.
#[derive(Clone, Debug)]
pub struct Basis {
    pub(crate) polynomials: SharedPolynomials,
    pub(crate) order: Order,
    pub(crate) method: Method,
    pub(crate) assurance: Assurance,
    /// The part of its computation that no event on the way has told of.
    pub(crate) work: Work,
}

impl Basis {
    /// The first list that a computation gave.
    pub(super) fn found(
        (mut result, assurance): (ExportedLists, Assurance),
        method: Method,
    ) -> Self {
        Self {
            polynomials: result.lists.remove(0).into_iter().map(Into::into).collect(),
            order: result.order,
            method,
            assurance,
            work: Work::take(),
        }
    }

    /// The polynomials of an event as an exact basis for an order, if it has their coefficients.
    pub(super) fn of_event(event: &Event, order: &Order) -> Option<Self> {
        Some(Self {
            polynomials: event.whole()?.clone(),
            order: order.clone(),
            method: Method::F4,
            assurance: Assurance::Exact,
            work: Work::default(),
        })
    }

    /// The result of a finished trace.
    pub(crate) fn recorded(trace: &Trace) -> Option<Self> {
        let finish = trace.finish()?;
        let method = trace.method_at(usize::MAX)?.1.method;
        let Kind::Finish { assurance } = finish.kind else {
            return None;
        };
        Some(Self {
            method,
            assurance,
            ..Self::of_event(finish, finish.order.as_ref()?)?
        })
    }

    /// Reports it in an event that has all the time since an instant.
    pub(super) fn report(&self, kind: Kind, since: Instant, listener: &mut dyn Listener) {
        if listener.verbosity() > Verbosity::Nothing {
            let seconds = since.elapsed().as_secs_f64();
            let event = Event::new(kind)
                .under(&self.order)
                .with_polynomials(self.polynomials.clone());
            listener.receive(Event {
                seconds,
                work: Some(self.work),
                ..event
            });
        }
    }

    /// The exponents of the leading terms.
    pub(crate) fn leading_terms(&self) -> Vec<&[u32]> {
        self.polynomials().map(Polynomial::leading).collect()
    }

    /// The number of solutions with multiplicity, if it is finite.
    pub(crate) fn solutions(&self, control: &Control) -> Result<Option<BigInt>> {
        staircase::count(self.order.variables(), &self.leading_terms(), control)
    }

    /// Whether another order picks the same leading terms, so that this is its reduced basis too.
    pub(crate) fn is_marked_by(&self, order: &Order) -> bool {
        self.order == *order || self.polynomials().all(|p| p.is_led_by(order))
    }

    /// The polynomials. The zero ideal has none.
    pub fn polynomials(&self) -> impl ExactSizeIterator<Item = &Polynomial> {
        self.polynomials.iter().map(|p| &**p)
    }

    /// The order for which this is the reduced basis.
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// The method that ran; never [`Method::Auto`].
    pub fn method(&self) -> Method {
        self.method
    }

    /// How sure the result is.
    pub fn assurance(&self) -> Assurance {
        self.assurance
    }
}
