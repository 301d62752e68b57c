//! A basis and solutions for general values of the parameters, as text.

use num_traits::{One, Signed};
use serde_json::{Value, json};

use super::print::{Printer, Style, counted};
use crate::algebra::{Ideal, Polynomial};
use crate::engine::GeneralBasis;
use crate::solutions::{Formula, GeneralSolution, Spread};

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

/// A formula such as `x = (-b ± sqrt(b^2 - 4*a*c))/(2*a)`.
fn formula(ring: &Ideal, formula: &Formula) -> String {
    let (index, numerator, spread, denominator) = match formula {
        Formula::Equation(p) => return format!("{} = 0", collected(ring, p)),
        Formula::Solved {
            index,
            numerator,
            spread,
            denominator,
        } => (*index, numerator, spread, denominator),
    };
    let spread = match spread {
        Spread::None => None,
        Spread::Plain(p) if p.len() == 1 => Some(ring.format(p)),
        Spread::Plain(p) => Some(format!("({})", ring.format(p))),
        Spread::SquareRoot(p) => Some(format!("sqrt({})", ring.format(p))),
    };
    let (top, is_sum) = match spread {
        None => (ring.format(numerator), numerator.len() > 1),
        Some(spread) if numerator.is_zero() => (format!("±{spread}"), false),
        Some(spread) => (format!("{} ± {spread}", ring.format(numerator)), true),
    };
    let name = &ring.variables[index];
    if denominator.is_constant() && denominator.coefficients()[0].is_one() {
        return format!("{name} = {top}");
    }
    let bracketed =
        |text: String, is_needed: bool| if is_needed { format!("({text})") } else { text };
    let bottom = ring.format(denominator);
    let is_compound = bottom.contains([' ', '*']);
    format!(
        "{name} = {}/{}",
        bracketed(top, is_sum),
        bracketed(bottom, is_compound)
    )
}

/// The solutions for general values, in lines.
pub(crate) fn solutions(general: &GeneralSolution) -> Vec<String> {
    let ring = &general.ring;
    let listed = |polynomials: &[Polynomial], relation: &str| {
        let lines = polynomials
            .iter()
            .map(|p| format!("  {} {relation} 0", ring.format(p)));
        lines.collect::<Vec<_>>()
    };
    let heading = format!(
        "For general values of {} there",
        ring.parameters().join(", ")
    );
    if !general.needed_for_solutions.is_empty() {
        let heading = format!("{heading} is no solution. There can be one only if");
        return [vec![heading], listed(&general.needed_for_solutions, "=")].concat();
    }
    let verb = if general.count.is_one() { "is" } else { "are" };
    let mut lines = vec![format!(
        "{heading} {verb} {}, with multiplicity:",
        counted(&general.count, "solution")
    )];
    lines.extend(
        general
            .formulas
            .iter()
            .map(|own| format!("  {}", formula(ring, own))),
    );
    lines.push(match general.conditions[..] {
        [] => "This holds for all values.".into(),
        _ => "This holds for all values with".into(),
    });
    lines.extend(listed(&general.conditions, "!="));
    lines
}

pub(crate) fn solutions_json(general: &GeneralSolution) -> Value {
    let ring = &general.ring;
    let spelled = |all: &[Polynomial]| all.iter().map(|p| ring.format(p)).collect::<Value>();
    json!({
        "parameters": ring.parameters(),
        "with_multiplicity": general.count.to_string(),
        "formulas": general.formulas.iter().map(|own| formula(ring, own)).collect::<Value>(),
        "conditions": spelled(&general.conditions),
        "needed_for_solutions": spelled(&general.needed_for_solutions),
    })
}
