//! Writing an ideal: as our own files, as scripts for other systems, and as LaTeX.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};
use serde_json::{Value, json};

use super::order::{write_order, write_weight};
use super::print::{Printer, Style};
use crate::algebra::{Error, Ideal, Order, Polynomial, Result, Rule, Weight};
use crate::formats::alphabet::key;
use crate::formats::escape;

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

/// Names that every system takes: the user's own if they are letters with an index, else x1, x2, ….
fn safe_names(variables: &[String]) -> Vec<String> {
    let keys: Vec<String> = variables.iter().map(|name| key(name)).collect();
    let is_safe = |(i, key): (usize, &String)| {
        key.starts_with(|c: char| c.is_ascii_alphabetic())
            && key.bytes().skip(1).all(|byte| byte.is_ascii_digit())
            && !keys[..i].contains(key)
    };
    if keys.iter().enumerate().all(is_safe) {
        keys
    } else {
        (1..=variables.len()).map(|i| format!("x{i}")).collect()
    }
}

/// The rows of an order for a system that weighs monomials with 32 bits, and needs room for their products.
fn machine_rows(order: &Order, polynomials: &[&Polynomial], system: &str) -> Result<Vec<String>> {
    let rows = order.independent_rows(order.variables());
    let is_large = |x: &BigInt| x.abs().to_i32().is_none();
    let monomials = || polynomials.iter().flat_map(|p| p.monomials());
    if rows.iter().flat_map(Weight::entries).any(is_large) {
        return Err(Error::NotApplicable(format!(
            "{system} cannot hold weights of more than 31 bits"
        )));
    } else if rows
        .iter()
        .any(|row| monomials().any(|m| is_large(&(row.dot(m) * 4))))
    {
        return Err(Error::NotApplicable(format!(
            "{system} would overflow on a term whose weight has more than 29 bits"
        )));
    }
    Ok(rows.iter().map(write_weight).collect())
}

/// A polynomial in Sage's ring. Python's parser recurses on each term, so a long one is a sum of parts.
fn sage_polynomial(p: &Polynomial, printer: &Printer) -> String {
    const MOST_TERMS: usize = 200;
    let text = |p: &Polynomial| format!("ring('{}')", printer.polynomial(p));
    if p.len() <= MOST_TERMS {
        return text(p);
    }
    let indices: Vec<usize> = (0..p.len()).collect();
    let parts: Vec<String> = indices
        .chunks(MOST_TERMS)
        .map(|part| text(&p.pick(part)))
        .collect();
    format!("sum([{}])", parts.join(",\n    "))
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

/// These polynomials as the generators of an ideal in the ring of `ideal`.
pub(crate) fn write(
    ideal: &Ideal,
    polynomials: &[&Polynomial],
    language: Language,
) -> Result<String> {
    let p = ideal.field.modulus();
    let order = &ideal.to;
    let own = &ideal.variables;
    let names = if matches!(language, Language::Json | Language::Text | Language::Latex) {
        own.clone()
    } else {
        safe_names(own)
    };
    let printer = Printer::new(
        &names,
        if language == Language::Latex {
            Style::Latex
        } else {
            Style::Plain
        },
    );
    // Other systems take no fractions modulo a prime.
    let is_script = matches!(
        language,
        Language::Singular | Language::Macaulay2 | Language::Sage
    );
    let images: Option<Vec<Polynomial>> = (is_script && p.is_positive()).then(|| {
        polynomials
            .iter()
            .filter_map(|g| g.over(ideal.field))
            .collect()
    });
    let images: Option<Vec<&Polynomial>> = images.as_ref().map(|images| images.iter().collect());
    let polynomials = images.as_deref().unwrap_or(polynomials);
    let degree = polynomials.iter().map(|g| g.degree()).max().unwrap_or(0);
    let mut lines = printer.all(polynomials);
    if lines.is_empty() && language != Language::Json {
        lines.push("0".into());
    }
    let (unknowns, parameters) = own.split_at(own.len() - ideal.parameters().len());
    let stated_orders = [&ideal.from, order].map(|order| {
        if parameters.is_empty() {
            order
        } else {
            order.without_parameters()
        }
    });
    let list = names.join(", ");
    let body = lines.join(",\n  ");
    let comment = |marker: &str| {
        let renamed = (names != *own).then(|| format!("{list} stand for {}", own.join(", ")));
        // Singular joins a comment that ends in a backslash with the next line.
        let name = escape::printable(&ideal.name).replace('\\', "/");
        // Python takes what follows `coding:` in an early comment for the encoding of the file.
        let name = name
            .replace("coding:", "coding :")
            .replace("coding=", "coding =");
        let title = (!name.is_empty()).then_some(name);
        title
            .into_iter()
            .chain(renamed)
            .map(|line| format!("{marker} Ideal: {line}\n"))
            .collect::<String>()
    };
    let named = |names: [&str; 3]| {
        [Rule::Lex, Rule::Grlex, Rule::Grevlex]
            .iter()
            .position(|rule| rule == order.rule())
            .map(|i| names[i].to_string())
    };
    Ok(match language {
        Language::Singular | Language::Msolve | Language::Macaulay2 if p.bits() > 31 => {
            return Err(Error::NotApplicable(format!(
                "{language:?} cannot hold a characteristic of more than 31 bits"
            )));
        }
        Language::Singular | Language::Macaulay2 if degree >> 30 != 0 => {
            return Err(Error::NotApplicable(format!(
                "{language:?} cannot hold degrees of more than 30 bits"
            )));
        }
        Language::Sage if degree >> 16 != 0 => {
            return Err(Error::NotApplicable(
                "Sage cannot hold degrees from 65536 on".into(),
            ));
        }
        Language::Json => {
            let texts = [("name", &ideal.name), ("description", &ideal.description)]
                .into_iter()
                .filter(|(_, text)| !text.is_empty());
            let head: String = texts
                .map(|(key, text)| format!("  \"{key}\": {},\n", json!(text)))
                .collect();
            let field = if p.bits() <= 53 {
                p.to_string()
            } else {
                format!("\"{p}\"")
            };
            let quoted = |items: &[String], between: &str| {
                items
                    .iter()
                    .map(|item| format!("\"{item}\""))
                    .collect::<Vec<_>>()
                    .join(between)
            };
            let [from, to] = stated_orders.map(|order| order_json(order, own));
            let mut variables = quoted(unknowns, ", ");
            if !parameters.is_empty() {
                variables += &format!("],\n  \"parameters\": [{}", quoted(parameters, ", "));
            }
            let generators = quoted(&lines, ",\n    ");
            format!(
                "{{\n{head}  \"variables\": [{variables}],\n  \"field\": {field},\n  \
                 \"generators\": [\n    {generators}\n  ],\n  \"from\": {from},\n  \"to\": \
                 {to}\n}}\n"
            )
        }
        Language::Text => {
            let name = if ideal.name.is_empty() {
                String::new()
            } else {
                format!("name: {}\n", ideal.name.replace("/*", "/ *"))
            };
            let [from, to] = stated_orders.map(|order| write_order(order, own));
            let mut list = unknowns.join(", ");
            if !parameters.is_empty() {
                list += &format!("\nparameters: {}", parameters.join(", "));
            }
            format!(
                "{name}variables: {list}\nfield: {p}\nfrom: {from}\nto: {to}\n{}\n",
                lines.join("\n")
            )
        }
        Language::Singular => {
            let matrix = || {
                machine_rows(order, polynomials, "Singular")
                    .map(|rows| format!("M({})", rows.join(", ")))
            };
            let mut order = named(["lp", "Dp", "dp"]).map_or_else(matrix, Ok)?;
            if degree >> 15 != 0 {
                // Without a stated bound, exponents may have only 15 bits.
                order = format!("({order}, L({}))", 2 * degree);
            }
            format!(
                "{}ring Ring = {p}, ({list}), {order};\nideal Ideal =\n  {body};\n",
                comment("//")
            )
        }
        Language::Macaulay2 => {
            let weights = |rows: Vec<String>| {
                format!(
                    "{{{}}}",
                    rows.iter()
                        .map(|row| format!("Weights => {{{row}}}"))
                        .collect::<Vec<_>>()
                        .join(", ")
                )
            };
            let order = named(["Lex", "GLex", "GRevLex"]).map_or_else(
                || machine_rows(order, polynomials, "Macaulay2").map(weights),
                Ok,
            )?;
            let field = if ideal.field.is_rational() {
                "QQ".into()
            } else {
                format!("ZZ/{p}")
            };
            // Constants alone would generate an ideal of the integers.
            let generated = if degree == 0 {
                format!("sub(ideal({}), myRing)", lines.join(", "))
            } else {
                format!("ideal(\n  {body})")
            };
            format!(
                "{}myRing = {field}[{list}, MonomialOrder => {order}];\nmyIdeal = {generated};\n",
                comment("--")
            )
        }
        Language::Sage => {
            let matrix = || {
                machine_rows(order, polynomials, "Sage")
                    .map(|rows| format!("TermOrder(matrix([[{}]]))", rows.join("], [")))
            };
            let order = named(["'lex'", "'deglex'", "'degrevlex'"]).map_or_else(matrix, Ok)?;
            let field = if ideal.field.is_rational() {
                "QQ".into()
            } else {
                format!("GF({p})")
            };
            let ring = format!(
                "ring = PolynomialRing({field}, {}, '{}', order={order})",
                names.len(),
                names.join(",")
            );
            let zero = Polynomial::default();
            let all = polynomials
                .iter()
                .copied()
                .chain(polynomials.is_empty().then_some(&zero));
            let generators: Vec<String> = all.map(|g| sage_polynomial(g, &printer)).collect();
            format!(
                "{}{ring}\nideal = ring.ideal([\n  {}])\n",
                comment("#"),
                generators.join(",\n  ")
            )
        }
        Language::Msolve => {
            // msolve takes neither fractions modulo a prime nor zero polynomials.
            let images: Vec<_> = polynomials
                .iter()
                .filter_map(|g| g.over(ideal.field))
                .filter(|g| !g.is_zero())
                .collect();
            if images.is_empty() || images.iter().any(|g| g.degree() >> 16 != 0) {
                return Err(Error::NotApplicable(
                    "msolve can read neither the zero ideal nor degrees from 65536 on".into(),
                ));
            }
            format!(
                "{}\n{p}\n{}\n",
                names.join(","),
                printer
                    .all(&images.iter().collect::<Vec<_>>())
                    .join(",\n")
                    .replace(' ', "")
            )
        }
        Language::Latex => {
            let rows: Vec<_> = (1..)
                .zip(&lines)
                .map(|(i, line)| format!("  g_{{{i}}} &= {line}"))
                .collect();
            format!(
                "{}\\begin{{align*}}\n{}\n\\end{{align*}}\n",
                comment("%"),
                rows.join(" \\\\\n")
            )
        }
    })
}
