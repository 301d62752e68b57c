//! The initial forms: what is kept at the wall, and why that is enough.

use super::wall::cause;
use crate::algebra::Weight;
use crate::explain::calculation::Need::{Essential, Extra, Useful};
use crate::explain::calculation::{Block, Calculation, Table};
use crate::explain::facts::StepFact;
use crate::explain::facts::notation::integer;
use crate::explain::moment::Moment;
use crate::explain::terms::{Row, Tone};
use crate::formats::write::brief;
use crate::options::{Method, Recursion};
use crate::trace::{Reason, StepIndex};

/// The weight of a monomial as a sum of products, as in `2·3 + 1·2`.
pub(super) fn products(monomial: &[u32], weight: &Weight) -> String {
    let factors = monomial
        .iter()
        .zip(weight.entries())
        .filter(|(power, _)| **power > 0);
    let products: Vec<String> = factors
        .map(|(power, w)| format!("{power}·{}", integer(w)))
        .collect();
    if products.is_empty() {
        "0".into()
    } else {
        products.join(" + ")
    }
}

/// Each term of one polynomial with its weight.
fn table(moment: Moment, row: &Row, weight: &Weight) -> Block {
    let p = &row.polynomial;
    let indices = row.first_terms(30);
    let sums: Vec<String> = indices
        .iter()
        .map(|&index| products(p.monomial_at(index), weight))
        .collect();
    let sums_fit = sums.iter().all(|sum| sum.chars().count() <= 18);
    let line = |(&index, sum): (&usize, String)| {
        let monomial = p.monomial_at(index);
        let is_kept = weight.compare(monomial, p.leading()).is_eq();
        let value = brief::term_weight(&weight.dot(monomial), &weight.dot(p.leading()), 50);
        let cells = vec![
            moment.notation.monomial(monomial),
            if sums_fit {
                format!("{sum} = {value}")
            } else {
                value
            },
            if is_kept { "kept" } else { "left out" }.into(),
        ];
        (if is_kept { Tone::Tie } else { Tone::Faint }, cells)
    };
    Block::Table(Table {
        headings: vec![
            format!("term of {}", row.label),
            "weight".into(),
            "is".into(),
        ],
        rows: indices.iter().zip(sums).map(line).collect(),
        count: p.len(),
    })
}

pub(crate) fn calculation(moment: Moment, step: &StepIndex) -> Calculation {
    let mut calculation = Calculation::new("Only the heaviest terms");
    calculation.say(
        Essential,
        "An `initial form` is the heaviest terms of a polynomial at ω.",
    );
    if let Some(state) = moment.whole_state() {
        let tied: Vec<_> = state
            .rows
            .iter()
            .filter(|row| row.has_tie())
            .map(|row| row.name)
            .collect();
        let source = cause(state).and_then(|cause| state.source(&cause));
        let example = source.or(tied.first().copied()).map_or(0, |name| name.0);
        calculation.say(Essential, StepFact::NotMonomials(tied));
        if let Some(row) = state
            .rows
            .get(example)
            .and_then(|row| row.polynomial.as_ref())
        {
            calculation.show(Extra, table(moment, row, &step.weight));
        }
    }
    let forms = moment.size(step, 0);
    let longest = forms.longest;
    if moment.method() == Method::Fractal && moment.trace.leg(step).reason != Reason::Steered {
        let is_deepest = moment.trace.leg(step).degree >= step.weight.len();
        let does = !is_deepest && (longest > 2 || moment.options.recursion == Recursion::Blind);
        calculation.say(Essential, StepFact::GoesDeeper { longest, does });
    }
    if longest > 1 {
        calculation.say(
            Useful,
            "No lighter term can lead just beyond the wall, so converting the forms is enough.",
        );
    }
    let terms = moment.trace.events()[step.basis]
        .size
        .unwrap_or_default()
        .terms;
    calculation.say(
        Useful,
        StepFact::Kept {
            terms,
            kept: forms.terms,
            longest,
        },
    );
    calculation.say(Extra, "The forms are a Gröbner basis of a simpler ideal, the `initial ideal`. Short forms tend to make a cheap step.");
    calculation
}
