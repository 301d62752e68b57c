//! Writing an ideal: as our own files, as LaTeX, and through `scripts` for other systems.

use std::ops::Range;

use num_traits::ToPrimitive;
use serde_json::{Value, json};

use super::order::write_order;
use super::print::{Printer, Style};
use super::scripts::{Script, title};
use crate::algebra::{Ideal, Order, Polynomial, Result, Rule, Weight};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Language {
    /// An ideal file
    Json,
    /// Plain text, which is also read as an ideal file
    Text,
    Singular,
    Macaulay2,
    Sage,
    Msolve,
    Latex,
}

impl Language {
    /// Whether it can say that a polynomial must not vanish.
    pub(crate) fn has_conditions(self) -> bool {
        matches!(self, Self::Json | Self::Text | Self::Latex)
    }
}

/// The entries as JSON strings, which no reader will take for floats.
pub(crate) fn weight_json(weight: &Weight) -> Value {
    weight.entries().iter().map(ToString::to_string).collect()
}

fn order_json(order: &Order, variables: &[String]) -> Value {
    let row = |row: &Weight| {
        row.entries()
            .iter()
            .map(|x| x.to_i32().map_or_else(|| json!(x.to_string()), Value::from))
            .collect::<Value>()
    };
    match order.rule() {
        Rule::Weights(then) => {
            json!({"weights": row(&order.rows()[0]), "then": order_json(then, variables)})
        }
        Rule::Matrix => json!({"matrix": order.rows().iter().map(row).collect::<Value>()}),
        Rule::Eliminate(gone) if !gone.is_empty() => {
            json!({"eliminate": gone.iter().map(|&i| variables[i].as_str()).collect::<Value>()})
        }
        _ => write_order(order, variables).into(),
    }
}

/// The generators as they were written, in a ring with the ideal's target order.
pub(crate) fn write_ideal(ideal: &Ideal, language: Language) -> Result<String> {
    let sorted: Vec<Polynomial> = ideal
        .written
        .iter()
        .map(|g| g.sorted(&ideal.from))
        .collect();
    write(ideal, &sorted.iter().collect::<Vec<_>>(), language)
}

/// The start order and the target as a file states them.
fn stated_orders(ideal: &Ideal) -> [&Order; 2] {
    let are_all_unknowns = ideal.unknowns().len() == ideal.variables.len();
    [&ideal.from, &ideal.to].map(|order| match are_all_unknowns {
        true => order,
        false => order.without_parameters(),
    })
}

fn conditions(ideal: &Ideal, printer: &Printer) -> Vec<String> {
    printer.all(&ideal.nonzero.iter().collect::<Vec<_>>())
}

fn minimal_polynomials(ideal: &Ideal, printer: &Printer) -> Vec<String> {
    printer.all(&ideal.algebraic.iter().collect::<Vec<_>>())
}

fn ideal_file(ideal: &Ideal, lines: &[String], printer: &Printer) -> String {
    // Names and polynomials hold nothing that JSON escapes.
    let quoted = |items: &[String], between: &str| {
        let items: Vec<_> = items.iter().map(|item| format!("\"{item}\"")).collect();
        items.join(between)
    };
    let listed =
        |items: &[String]| (!items.is_empty()).then(|| format!("[{}]", quoted(items, ", ")));
    let text = |text: &str| (!text.is_empty()).then(|| json!(text).to_string());
    let p = ideal.field.modulus();
    let field = if p.bits() <= 53 {
        p.to_string()
    } else {
        format!("\"{p}\"")
    };
    let [from, to] =
        stated_orders(ideal).map(|order| order_json(order, &ideal.variables).to_string());
    let algebraic = ideal
        .algebraic_numbers()
        .iter()
        .zip(minimal_polynomials(ideal, printer));
    let algebraic: Vec<_> = algebraic
        .map(|(name, minimal)| format!("\"{name}\": \"{minimal}\""))
        .collect();
    let entries = [
        ("name", text(&ideal.name)),
        ("description", text(&ideal.description)),
        ("variables", listed(ideal.unknowns())),
        ("parameters", listed(ideal.parameters())),
        ("field", Some(field)),
        (
            "algebraic",
            (!algebraic.is_empty()).then(|| format!("{{{}}}", algebraic.join(", "))),
        ),
        (
            "generators",
            Some(format!("[\n    {}\n  ]", quoted(lines, ",\n    "))),
        ),
        ("nonzero", listed(&conditions(ideal, printer))),
        ("from", Some(from)),
        ("to", Some(to)),
    ];
    let entries = entries
        .into_iter()
        .filter_map(|(key, value)| Some(format!("  \"{key}\": {}", value?)));
    format!("{{\n{}\n}}\n", entries.collect::<Vec<_>>().join(",\n"))
}

fn plain_text(ideal: &Ideal, lines: &[String], printer: &Printer) -> String {
    let [from, to] = stated_orders(ideal).map(|order| write_order(order, &ideal.variables));
    let entries = [
        ("name", ideal.name.replace("/*", "/ *")),
        ("variables", ideal.unknowns().join(", ")),
        ("parameters", ideal.parameters().join(", ")),
        ("field", ideal.field.modulus().to_string()),
        ("algebraic", minimal_polynomials(ideal, printer).join(", ")),
        ("from", from),
        ("to", to),
    ];
    let mut text = String::new();
    for (key, value) in entries.iter().filter(|(_, value)| !value.is_empty()) {
        text += &format!("{key}: {value}\n");
    }
    text += &(lines.join("\n") + "\n");
    text.extend(
        conditions(ideal, printer)
            .iter()
            .map(|p| format!("{p} != 0\n")),
    );
    text
}

/// Follows the `%` of a comment that holds a key of the ideal file.
pub(crate) const LATEX_MARK: &str = " gbwalk-tui ";

/// What the formulas do not tell, in comments, so that the same ideal is read again.
fn latex_comments(ideal: &Ideal, printer: &Printer) -> String {
    let unknowns = ideal.unknowns().len();
    let names =
        |indices: Range<usize>| Vec::from_iter(indices.map(|index| printer.name(index))).join(", ");
    let [from, to] = stated_orders(ideal).map(|order| match write_order(order, &ideal.variables) {
        // The names may be read back in another spelling.
        text if text.contains("eliminate") => {
            write_order(&Order::from_rows(order.rows().to_vec()), &[])
        }
        text => text,
    });
    let entries = [
        ("variables", names(0..unknowns)),
        (
            "parameters",
            names(unknowns..unknowns + ideal.parameters().len()),
        ),
        ("field", ideal.field.modulus().to_string()),
        ("algebraic", minimal_polynomials(ideal, printer).join(", ")),
        ("from", from),
        ("to", to),
    ];
    let stated = entries.iter().filter(|(_, value)| !value.is_empty());
    stated
        .map(|(key, value)| format!("%{LATEX_MARK}{key}: {value}\n"))
        .collect()
}

fn latex(ideal: &Ideal, lines: &[String], printer: &Printer) -> String {
    let is_label = |index: usize| printer.name(index).starts_with("g_");
    let has_labels = !(0..ideal.variables.len()).any(is_label);
    let generators = (1..).zip(lines).map(|(i, line)| match has_labels {
        true => format!("  g_{{{i}}} &= {line}"),
        false => format!("  0 &= {line}"),
    });
    let conditions = conditions(ideal, printer)
        .into_iter()
        .map(|p| format!("  0 &\\neq {p}"));
    let minimal = minimal_polynomials(ideal, printer)
        .into_iter()
        .map(|p| format!("  0 &= {p}"));
    let rows: Vec<_> = generators.chain(minimal).chain(conditions).collect();
    format!(
        "{}\\begin{{align*}}\n{}\n\\end{{align*}}\n{}",
        title(ideal, "%"),
        rows.join(" \\\\\n"),
        latex_comments(ideal, printer)
    )
}

/// These polynomials as the generators of an ideal in the ring of `ideal`.
pub(crate) fn write(
    ideal: &Ideal,
    polynomials: &[&Polynomial],
    language: Language,
) -> Result<String> {
    let mut polynomials = polynomials.to_vec();
    polynomials.retain(|p| !ideal.is_minimal_polynomial(p));
    let polynomials = &polynomials[..];
    let own = |layout: fn(&Ideal, &[String], &Printer) -> String, style: Style| {
        let printer = Printer::new(&ideal.variables, style);
        let mut lines = printer.all(polynomials);
        if lines.is_empty() && language != Language::Json {
            lines.push("0".into());
        }
        Ok(layout(ideal, &lines, &printer))
    };
    let script = || Script::new(ideal, polynomials);
    match language {
        Language::Json => own(ideal_file, Style::Plain),
        Language::Text => own(plain_text, Style::Plain),
        Language::Latex => own(latex, Style::Latex),
        Language::Singular => script()?.over_the_parameters().singular(),
        Language::Macaulay2 => script()?.over_the_parameters().macaulay2(),
        Language::Sage => script()?.over_the_parameters().sage(),
        Language::Msolve => script()?.msolve(),
    }
}
