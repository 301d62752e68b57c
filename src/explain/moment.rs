//! One event of a trace with all that is needed to explain it, and the notation for doing so.

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::terms::{Emphasis, Row};
use crate::algebra::{Ideal, Order, Polynomial, Weight};
use crate::formats::write::brief;
use crate::formats::write::print::{Printer, Style, superscript};
use crate::trace::{Costs, Detail, Event, Method, Options, Size, StepIndex, Trace};

#[derive(Clone, Copy)]
pub(crate) struct Moment<'m> {
    pub ideal: &'m Ideal,
    pub trace: &'m Trace,
    pub costs: &'m Costs,
    pub printer: &'m Printer,
    /// The options in charge.
    pub options: &'m Options,
    pub place: usize,
    /// The polynomials of the event's step, if they are at hand.
    pub detail: Option<&'m Detail>,
}

impl<'m> Moment<'m> {
    pub(super) fn event(self) -> &'m Event {
        &self.trace.events()[self.place]
    }

    /// The walk in charge. Dynamic Buchberger hands over to the second alternative walk.
    pub(super) fn method(self) -> Method {
        match self.options.method {
            Method::Dynamic => Method::Alt2,
            method => method,
        }
    }

    pub(super) fn target(self) -> &'m Order {
        let in_charge = self.trace.method_at(self.place);
        let next = || self.trace.method_at(self.place + 1);
        in_charge
            .or_else(next)
            .map_or(&self.ideal.to, |(.., target)| target)
    }

    /// The size of the list after a phase of a step, where 0 is the initial forms.
    pub(super) fn size(self, step: &StepIndex, phase: usize) -> Size {
        self.trace.size(step, phase).unwrap_or_default()
    }

    fn formula(self, text: String) -> String {
        if self.printer.style == Style::Latex {
            format!("${text}$")
        } else {
            text
        }
    }

    pub(super) fn exponent(self, power: usize) -> String {
        if self.printer.style == Style::Plain {
            format!("^{power}")
        } else {
            superscript(power)
        }
    }

    pub(super) fn variable(self, place: usize) -> String {
        self.formula(self.printer.name(place).into())
    }

    pub(super) fn monomial(self, monomial: &[u32]) -> String {
        self.formula(self.printer.monomial(monomial))
    }

    /// A polynomial within a sentence.
    pub(super) fn polynomial(self, p: &Arc<Polynomial>, order: &Order) -> String {
        let row = Row::new("", p.clone(), order, Emphasis::Unmarked);
        self.formula(row.text(self.printer, 44))
    }

    pub(super) fn order(self, order: &Order) -> String {
        brief::order(order, &Printer::new(&self.ideal.variables, Style::Pretty))
    }
}

/// A weight in a sentence. Its spaces do not break, unless it is long.
pub(crate) fn weight(weight: &Weight) -> String {
    unbroken(brief::weight(weight, 72))
}

pub(super) fn unbroken(text: String) -> String {
    if text.len() <= 34 {
        text.replace(' ', "\u{A0}")
    } else {
        text
    }
}

pub(super) fn integer(number: &BigInt) -> String {
    brief::rounded(number, 50)
}

pub(super) fn fraction(number: &BigRational) -> String {
    brief::fraction(number, 26)
}

/// The name of a polynomial of a step, from its place.
pub(super) fn name(place: usize) -> String {
    format!("g{}", place + 1)
}
