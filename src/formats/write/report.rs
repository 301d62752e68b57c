//! Answers and tables as text, shared by the command line and the screen.

use num_bigint::BigInt;

use super::print::{Printer, Style, counted, superscript};
use crate::algebra::Ideal;
use crate::engine::Info;
use crate::engine::questions::bounds::bounds;

/// The name of the variable of a Hilbert series, which is none of the ideal's.
pub(crate) fn series_variable(variables: &[String]) -> String {
    let mut names = ["z", "t", "q", "s"]
        .map(String::from)
        .into_iter()
        .chain((0..).map(|i| format!("T{i}")));
    names
        .find(|name| !variables.contains(name))
        .unwrap_or_default()
}

/// A polynomial in the variable of the series, by ascending power.
pub(crate) fn numerator(
    terms: impl IntoIterator<Item = (u64, BigInt)>,
    variables: &[String],
    style: Style,
) -> String {
    let printer = Printer::new(&[series_variable(variables)], style);
    let mut text = String::new();
    for (power, coefficient) in terms {
        text += printer.sign(coefficient < BigInt::ZERO, text.is_empty());
        printer.push_term(
            &mut text,
            &coefficient.magnitude().to_string(),
            None,
            &[u32::from(power > 0)],
        );
        text += &raised(power, style);
    }
    if text.is_empty() { "0".into() } else { text }
}

fn raised(power: u64, style: Style) -> String {
    match style {
        _ if power < 2 => String::new(),
        Style::Pretty => superscript(power),
        _ => format!("^{power}"),
    }
}

/// The Hilbert series in lowest terms, unless that has too many terms.
pub(crate) fn series(info: &Info, variables: &[String], style: Style) -> String {
    let n = variables.len();
    let (Some(dimension), Some(&(top, _))) = (info.dimension, info.numerator.last()) else {
        return "0".into();
    };
    let (terms, poles) = if top > 2000 {
        (info.numerator.clone(), n)
    } else {
        let mut dense = vec![BigInt::ZERO; top as usize + 1];
        info.numerator
            .iter()
            .for_each(|(power, c)| dense[*power as usize] = c.clone());
        // Dividing by 1 − z takes running sums.
        for _ in dimension..n {
            (1..dense.len()).for_each(|i| dense[i] = &dense[i] + &dense[i - 1]);
        }
        (
            (0..)
                .zip(dense)
                .filter(|(_, c)| *c != BigInt::ZERO)
                .collect(),
            dimension,
        )
    };
    let top = numerator(terms, variables, style);
    let pole = numerator([(0, 1.into()), (1, (-1).into())], variables, style);
    if poles == 0 {
        top
    } else {
        format!("({top}) / ({pole}){}", raised(poles as u64, style))
    }
}

/// `Q[x, y, z]`, shortened for many variables.
pub(crate) fn ring(ideal: &Ideal) -> String {
    match ideal.free_variables() {
        [first, _, _, _, _, _, .., last] => format!("{}[{first}, ..., {last}]", ideal.field_name()),
        all => format!("{}[{}]", ideal.field_name(), all.join(", ")),
    }
}

/// Headings with their answers.
pub(crate) fn facts(ideal: &Ideal, info: &Info, style: Style) -> Vec<(String, String)> {
    let solutions = match info.dimension {
        None => "none: the ideal holds 1".into(),
        Some(0) => {
            format!(
                "{} over the algebraic closure, counted with multiplicity",
                counted(&info.degree, "solution")
            )
        }
        Some(_) => "infinitely many over the algebraic closure".into(),
    };
    let facts = [
        ("ring", ring(ideal)),
        ("solutions", solutions),
        (
            "dimension",
            info.dimension
                .map_or("-1".into(), |dimension| dimension.to_string()),
        ),
        ("degree", info.degree.to_string()),
        (
            "Hilbert series",
            series(info, ideal.free_variables(), style),
        ),
        (
            "homogeneous",
            if info.homogeneous {
                "yes"
            } else {
                "no, so the series is that of the grevlex leading terms"
            }
            .into(),
        ),
        (
            "degree reached",
            format!("{} in the reduced grevlex basis", info.basis_degree),
        ),
    ];
    let bounds = bounds(ideal).into_iter().map(|bound| {
        let size = bound
            .size
            .map_or_else(String::new, |size| format!(" = {size}"));
        (
            format!("{} bound", bound.name),
            format!("{}{size}, for {}", bound.formula, bound.of),
        )
    });
    facts
        .into_iter()
        .map(|(heading, answer)| (heading.into(), answer))
        .chain(bounds)
        .collect()
}
