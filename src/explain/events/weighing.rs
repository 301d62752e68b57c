//! What one weight does, apart from any walk: the terms that it makes lead, and the basis that it gives.

use super::forms::products;
use crate::algebra::{Ideal, Order, Weight};
use crate::cone::boundaries::Letter;
use crate::engine::questions::fan::initial::InitialIdeal;
use crate::explain::calculation::Need::{Essential, Extra, Useful};
use crate::explain::calculation::{Block, Calculation, Table};
use crate::explain::facts::notation::weight;
use crate::explain::rows::Name;
use crate::explain::terms::{Emphasis, Row, Tone};
use crate::formats::write::print::{Printer, counted};
use crate::trace::SharedPolynomials;

/// Each term of each generator with its weight.
pub(crate) fn terms(ideal: &Ideal, printer: &Printer, at: &Weight) -> Calculation {
    let mut calculation = Calculation::new(format!("The terms at {}", weight(at)));
    let sizes = (0..at.len()).map(|i| format!("{} weighs {}", printer.name(i), at.entries()[i]));
    calculation.write(
        Useful,
        format!("Here {}.", sizes.collect::<Vec<_>>().join(", ")),
    );
    let mut rows = Vec::new();
    for generator in ideal.generators() {
        let heaviest = generator.initial_form(at);
        for (index, term) in generator.monomials().enumerate() {
            let (tone, role) = match heaviest.monomials().any(|m| m == term) {
                true if heaviest.len() > 1 => (Tone::Tie, "ties"),
                true => (Tone::New, "leads"),
                false => (Tone::Faint, ""),
            };
            let whole = if index == 0 {
                printer.polynomial(generator)
            } else {
                String::new()
            };
            let sum = format!("{} = {:2}", products(term, at), at.dot(term));
            rows.push((tone, vec![whole, printer.monomial(term), sum, role.into()]));
        }
    }
    let headings = ["generator", "term", "weight", "it"]
        .map(String::from)
        .into();
    calculation.show(
        Essential,
        Block::Table(Table {
            headings,
            count: rows.len(),
            rows,
        }),
    );
    calculation
}

/// The reduced basis for an order that compares by a weight first.
pub(crate) fn basis(basis: &SharedPolynomials, order: &Order) -> Calculation {
    let at = order.weight();
    let mut calculation = Calculation::new(format!("The reduced basis at {}", weight(&at)));
    let has_tie = |index: usize| basis[index].initial_form(&at).len() > 1;
    let row = |index: usize| {
        let emphasis = if has_tie(index) {
            Emphasis::Ties(at.clone())
        } else {
            Emphasis::Lead
        };
        Row::new(
            Name(index).to_string(),
            basis[index].clone(),
            order,
            emphasis,
        )
    };
    calculation.show(
        Essential,
        Block::Polynomials((0..basis.len()).map(row).collect()),
    );
    calculation.write(
        Essential,
        match (0..basis.len()).find(|&index| has_tie(index)) {
            Some(index) => format!(
                "The point is `on a wall`: two terms of {} tie, and lex decides.",
                Name(index)
            ),
            None => "The point is `inside a cone`: each bold term outweighs the rest of its \
                     polynomial."
                .into(),
        },
    );
    calculation.write(
        Extra,
        "The cone is just the set of weights for which the bold terms do so.",
    );
    calculation
}

/// The basis of a cone, with a weight in its interior.
pub(crate) fn cone(basis: &SharedPolynomials, order: &Order, inside: &Weight) -> Calculation {
    let mut calculation = Calculation::new(format!("The reduced basis around {}", weight(inside)));
    let row = |(index, p)| {
        Row::new(
            Name(index).to_string(),
            Clone::clone(p),
            order,
            Emphasis::Lead,
        )
    };
    let count = counted(basis.len(), "polynomial");
    calculation.write(
        Useful,
        format!("It has {count}. Inside the cone, the bold terms generate the initial ideal."),
    );
    calculation.show(
        Essential,
        Block::Polynomials(basis.iter().enumerate().map(row).collect()),
    );
    calculation
}

/// The initial ideal at a weight, which may stand for the wall with a letter.
pub(crate) fn initial(
    letter: Option<Letter>,
    on: &Weight,
    initial: &InitialIdeal,
    printer: &Printer,
) -> Calculation {
    let (place, subject) = match letter {
        Some(letter) => (format!("on {letter}, at"), letter.to_string()),
        None => ("at".into(), "this weight".into()),
    };
    let mut calculation = Calculation::new(format!("The initial ideal {place} {}", weight(on)));
    calculation.write(
        Essential,
        match &initial.monomial {
            Some(m) => format!(
                "It holds the monomial `{}`, so {subject} is not on the tropical variety.",
                printer.monomial(m)
            ),
            None => format!("It holds no monomial, so {subject} is `on the tropical variety`."),
        },
    );
    let grevlex = &Order::grevlex(on.len());
    let forms = initial.generators.iter().cloned();
    let rows = forms.map(|form| Row::new("", form.into(), grevlex, Emphasis::Unmarked));
    calculation.show(Essential, Block::Polynomials(rows.collect()));
    calculation
}
