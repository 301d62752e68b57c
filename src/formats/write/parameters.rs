//! A basis for general values of the parameters, as text.

use num_traits::Signed;

use super::print::{Printer, Style};
use crate::algebra::{Ideal, Polynomial};
use crate::engine::GeneralBasis;

/// A polynomial with one coefficient for each monomial in the variables, as in `(a^2 - 1)*x*y - 2*b*x + 1`.
pub(crate) fn collected(ideal: &Ideal, p: &Polynomial) -> String {
    let printer = Printer::new(&ideal.variables, Style::Plain);
    let mut text = String::new();
    for (monomial, mut coefficient) in p.collected(ideal.unknowns().len()) {
        let is_negative = coefficient.coefficients()[0].is_negative();
        let is_bracketed = coefficient.len() > 1 && monomial.iter().any(|&e| e > 0);
        text += printer.sign(is_negative, text.is_empty());
        if is_negative && (is_bracketed || coefficient.len() == 1) {
            coefficient = coefficient.negated(ideal.field);
        }
        let spelled = printer.polynomial(&coefficient);
        let factor = if is_bracketed {
            format!("({spelled})")
        } else {
            spelled.trim_start_matches('-').into()
        };
        printer.push_term(&mut text, &factor, None, &monomial);
    }
    text
}

/// When the basis holds, as lines of comment that a reader of ideals passes over.
pub(crate) fn conditions(ideal: &Ideal, general: &GeneralBasis) -> Vec<String> {
    let listed = |polynomials: &[Polynomial], relation: &str| {
        polynomials
            .iter()
            .map(|p| format!("#   {} {relation} 0", ideal.format(p)))
            .collect::<Vec<_>>()
    };
    let (heading, lines) = match (&general.needed_for_solutions[..], &general.conditions[..]) {
        ([unit], _) if unit.is_constant() => (
            "There is no solution for any values of the parameters.",
            Vec::new(),
        ),
        ([], []) => (
            "This is a basis for all values of the parameters.",
            Vec::new(),
        ),
        ([], conditions) => (
            "This is a basis for all values of the parameters with",
            listed(conditions, "!="),
        ),
        (needed, _) => (
            "For general values there is no solution. There can be one only if",
            listed(needed, "="),
        ),
    };
    [format!("# {heading}")].into_iter().chain(lines).collect()
}
