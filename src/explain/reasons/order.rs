//! An order as its rows, with the one that decides between two terms.

use std::cmp::Ordering;

use crate::algebra::{Order, Weight};
use crate::explain::calculation::{Block, Calculation, Table};
use crate::explain::facts::ReasonFact;
use crate::explain::facts::notation::{Notation, integer};
use crate::explain::history::Stage;
use crate::explain::moment::Moment;
use crate::explain::state::State;
use crate::explain::terms::Tone;
use crate::formats::write::brief;

/// The most rows that are listed, up to the one that decides and after it.
const MOST_ROWS: [usize; 2] = [9, 3];

const DEFINITION: &str = "An order is a list of weights, its `rows`. The first row at which two terms differ decides, and the heavier term wins.";

/// Nothing for two equal terms.
fn ranking(
    role: &'static str,
    order: &Order,
    terms: &[Vec<u32>; 2],
    notation: Notation,
) -> Option<[Block; 2]> {
    let rows = order.independent_rows(order.variables());
    let deciding = rows
        .iter()
        .position(|row| row.compare(&terms[0], &terms[1]).is_ne())?;
    let line = |(number, row): (usize, &Weight)| {
        let (tone, verdict) = match number.cmp(&deciding) {
            Ordering::Less => (Tone::Plain, "a tie"),
            Ordering::Equal => (Tone::Tie, "decides"),
            Ordering::Greater => (Tone::Faint, "not asked"),
        };
        let [a, b] = terms.each_ref().map(|term| integer(&row.dot(term)));
        let name = format!("{}: {}", number + 1, brief::weight(row, 48));
        (tone, vec![name, a, b, verdict.into()])
    };
    let skipped = (deciding + 1).saturating_sub(MOST_ROWS[0]);
    let listed = rows
        .iter()
        .enumerate()
        .take(deciding + 1 + MOST_ROWS[1])
        .skip(skipped);
    let [a, b] = terms.each_ref().map(|term| notation.monomial(term));
    let table = Table {
        headings: vec!["row".into(), a, b, String::new()],
        rows: listed.map(line).collect(),
        count: rows.len(),
    };
    let mut terms = terms.clone();
    terms.sort_by(|a, b| order.compare(b, a));
    let fact = ReasonFact::Decides {
        role,
        order: order.clone(),
        row: deciding,
        terms,
    };
    Some([Block::fact(fact), Block::Table(table)])
}

/// The orders on the two sides of the present wall, or else that of the present basis. The target comes last.
fn orders(moment: Moment) -> Vec<(&'static str, Order)> {
    let trace = moment.trace;
    let mut orders = match trace
        .step_of(moment.index)
        .map(|number| &trace.steps()[number])
    {
        Some(step) => vec![
            ("The order before the wall", step.old.clone()),
            ("The order beyond the wall", step.new.clone()),
        ],
        None => {
            let present = trace.position(moment.index).map(|position| position.order);
            vec![(
                "The present order",
                present.unwrap_or(moment.ideal.from.clone()),
            )]
        }
    };
    orders.push(("The target", moment.target().clone()));
    orders
}

fn blocks(
    orders: &[(&'static str, Order)],
    terms: &[Vec<u32>; 2],
    notation: Notation,
) -> Vec<Block> {
    let each = orders
        .iter()
        .filter_map(|(role, order)| ranking(role, order, terms, notation));
    std::iter::once(Block::fact(DEFINITION))
        .chain(each.flatten())
        .collect()
}

/// For two terms that swap places at the wall, or else on the way to the target.
pub(super) fn of_frame(moment: Moment, state: &State) -> Option<Vec<Block>> {
    let orders = orders(moment);
    let swapped = |(_, order): &(&str, Order)| state.overtaking(order, Stage::Basis);
    let (next, terms) = match (1..)
        .zip(&orders[1..])
        .find_map(|(k, order)| Some((k, swapped(order)?)))
    {
        Some((k, (_, terms))) => (k, terms),
        None => {
            let p = state.basis.as_ref()?.iter().find(|p| p.len() > 1)?;
            (1, [0, 1].map(|index| p.monomial_at(index).to_vec()))
        }
    };
    let mut blocks = blocks(&orders[next - 1..=next], &terms, moment.notation);
    blocks.push(Block::Hint("< compares two terms of your own choice."));
    Some(blocks)
}

/// How each order of a frame ranks two different terms.
pub(crate) fn compare_terms(moment: Moment, terms: &[Vec<u32>; 2]) -> Calculation {
    let blocks = blocks(&orders(moment), terms, moment.notation);
    Calculation::of("Which term is larger?", blocks)
}
