//! How a sentence writes its numbers and formulas. In LaTeX style, dollar signs enclose a formula.

use std::sync::Arc;

use num_bigint::BigInt;

use crate::algebra::{Order, Polynomial, Weight};
use crate::explain::terms::{Emphasis, Row};
use crate::formats::write::brief;
use crate::formats::write::print::{Printer, Style, superscript};

#[derive(Clone, Copy)]
pub(crate) struct Notation<'p>(pub &'p Printer);

impl Notation<'_> {
    fn formula(self, text: String) -> String {
        if self.0.style == Style::Latex {
            format!("${text}$")
        } else {
            text
        }
    }

    pub(crate) fn exponent(self, power: usize) -> String {
        if self.0.style == Style::Plain {
            format!("^{power}")
        } else {
            superscript(power)
        }
    }

    pub(crate) fn variable(self, index: usize) -> String {
        self.formula(self.0.name(index).into())
    }

    pub(crate) fn monomial(self, monomial: &[u32]) -> String {
        self.formula(self.0.monomial(monomial))
    }

    pub(crate) fn polynomial(self, p: &Arc<Polynomial>, order: &Order) -> String {
        let row = Row::new("", p.clone(), order, Emphasis::Unmarked);
        self.formula(row.text(self.0, 40))
    }

    /// A polynomial with none of its terms left out.
    pub(crate) fn whole(self, row: &Row) -> String {
        self.formula(self.0.polynomial(&row.in_full()))
    }

    pub(crate) fn inequality(self, normal: &[i64]) -> String {
        self.formula(self.0.inequality(normal))
    }

    pub(crate) fn order(self, order: &Order) -> String {
        brief::order(order, &Printer::new(&self.0.variables, Style::Pretty))
    }
}

/// A weight in a sentence. Its spaces do not break, unless it is long.
pub(crate) fn weight(weight: &Weight) -> String {
    unbroken(brief::weight(weight, 72))
}

pub(crate) fn unbroken(text: String) -> String {
    if text.len() <= 34 {
        text.replace(' ', "\u{A0}")
    } else {
        text
    }
}

pub(crate) fn integer(number: &BigInt) -> String {
    brief::rounded(number, 50)
}

/// `a`, `a and b`, `a, b and c`, or the first three and how many more.
pub(crate) fn listed<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    let names: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match &names[..] {
        [] => "none".into(),
        [only] => only.clone(),
        [_, _, _, _, _, ..] => format!("{} and {} more", names[..3].join(", "), names.len() - 3),
        [first @ .., last] => format!("{} and {last}", first.join(", ")),
    }
}
