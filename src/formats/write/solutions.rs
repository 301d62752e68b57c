//! Solutions as a table, as JSON and as CSV.

use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use super::print::{Printer, Style, counted};
use crate::algebra::{Ideal, Polynomial};
use crate::formats::escape;
use crate::solutions::{Coordinate, Parametrisation, Solution, Solutions};

/// A wider table gives way to one line for each coordinate.
const WIDEST: usize = 120;

/// A coordinate as a person would write it: `3/2`, `-1.414`, `0.5 + 0.866i`.
pub(crate) fn number(coordinate: &Coordinate) -> String {
    let Coordinate { re, im, exact } = coordinate;
    match (exact, im.strip_prefix('-')) {
        (Some(value), _) if value.is_integer() => value.to_string(),
        (Some(value), _) if value.to_string().len() <= 7 => value.to_string(),
        (Some(value), _) => format!("{value} ({re})"),
        _ if im == "0" => re.clone(),
        _ if re == "0" => format!("{im}i"),
        (_, Some(size)) => format!("{re} - {size}i"),
        (_, None) => format!("{re} + {im}i"),
    }
}

/// A coordinate to about seven digits.
pub(crate) fn roughly(coordinate: &Coordinate) -> String {
    let [re, im] = coordinate.to_f64().map(|part| (part as f32).to_string());
    number(&Coordinate {
        re,
        im,
        exact: None,
    })
}

/// Equations that fix the free variables at 1.
pub(crate) fn fixing(ideal: &Ideal, solutions: &Solutions) -> String {
    let equations: Vec<String> = solutions
        .free
        .iter()
        .map(|&place| format!("{}=1", ideal.variables[place]))
        .collect();
    equations.join(",")
}

/// What the points of a slice show, and what they do not.
pub(crate) fn slice(ideal: &Ideal, hyperplanes: &[Polynomial]) -> Vec<String> {
    let dimension = hyperplanes.len();
    let mut lines = vec![format!(
        "The solutions have dimension {dimension}. These are the ones with"
    )];
    lines.extend(
        hyperplanes
            .iter()
            .map(|p| format!("  {} = 0", ideal.format(p))),
    );
    let place = match ideal.field.is_rational() {
        true => "real ones".into(),
        false => format!("ones in {}", ideal.field_name()),
    };
    lines.push(format!("Parts of lower dimension are likely missed, and there may be {place} elsewhere even if there are none here."));
    lines
}

/// How many solutions there are, in a sentence.
pub(crate) fn count(ideal: &Ideal, solutions: &Solutions) -> String {
    let Solutions {
        distinct,
        with_multiplicity,
        real,
        ..
    } = *solutions;
    let mut all = counted(distinct, "solution");
    if with_multiplicity > distinct {
        all += &format!(" ({with_multiplicity} with multiplicity)");
    }
    match solutions.dimension {
        None => "No solution: the equations contradict one another.".into(),
        Some(0) if !ideal.field.is_rational() => format!(
            "{all}: {real} in {}, and {} beyond it.",
            ideal.field_name(),
            distinct - real
        ),
        Some(0) if real == 0 => format!("{all}, none real."),
        Some(0) if real == distinct => {
            format!("{all}, {}real.", if real == 1 { "" } else { "all " })
        }
        Some(0) => format!("{all}, {real} of them real."),
        Some(dimension) => {
            let names: Vec<&str> = solutions
                .free
                .iter()
                .map(|&place| ideal.variables[place].as_str())
                .collect();
            let place = if ideal.field.is_rational() {
                "complex solutions"
            } else {
                "solutions in the algebraic closure"
            };
            format!(
                "Infinitely many {place}, of dimension {dimension}. Free: {}.",
                names.join(", ")
            )
        }
    }
}

fn aligned(rows: &[Vec<String>]) -> Vec<String> {
    let width = |column: usize| {
        rows.iter()
            .map(|row| row[column].width())
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!("{cell}{}  ", " ".repeat(width - cell.width())));
        cells.collect::<String>().trim_end().to_string() + "\n"
    };
    rows.iter().map(line).collect()
}

/// The listed solutions. `names` are those of their coordinates.
pub(crate) fn table(names: &[String], points: &[Solution]) -> String {
    if points.is_empty() {
        return String::new();
    }
    let has_multiple = points.iter().any(|point| point.multiplicity > 1);
    // Digits line up whether or not there is a sign.
    let signed = |text: String| {
        if text.starts_with('-') {
            text
        } else {
            format!(" {text}")
        }
    };
    let mut rows = vec![vec![String::new()]];
    rows[0].extend(names.iter().cloned().map(signed));
    rows[0].extend(has_multiple.then(|| "multiplicity".into()));
    for (label, point) in (1..).zip(points) {
        let mut row = vec![label.to_string()];
        row.extend(point.coordinates.iter().map(number).map(signed));
        row.extend(has_multiple.then(|| point.multiplicity.to_string()));
        rows.push(row);
    }
    let lines = aligned(&rows);
    if lines.iter().all(|line| line.width() <= WIDEST) {
        return lines.concat();
    }
    let block = |(point, row): (&Solution, &Vec<String>)| {
        let times = if point.multiplicity > 1 {
            format!(", of multiplicity {}", point.multiplicity)
        } else {
            String::new()
        };
        let values = names
            .iter()
            .zip(&row[1..])
            .map(|(name, value)| vec![format!("  {name}"), format!("= {value}")]);
        format!(
            "solution {}{times}\n{}",
            row[0],
            aligned(&values.collect::<Vec<_>>()).concat()
        )
    };
    points.iter().zip(&rows[1..]).map(block).collect()
}

pub(crate) fn csv(names: &[String], points: &[Solution]) -> String {
    let mut text = String::from("real,multiplicity");
    for name in names {
        for part in ["re", "im", "exact"] {
            text += &format!(",{}", escape::csv(&format!("{name} {part}")));
        }
    }
    for point in points {
        text += &format!("\n{},{}", point.real, point.multiplicity);
        for Coordinate { re, im, exact } in &point.coordinates {
            text += &format!(
                ",{re},{im},{}",
                exact.as_ref().map(ToString::to_string).unwrap_or_default()
            );
        }
    }
    text + "\n"
}

/// The name of the parameter, the form that it equals, the polynomial and the numerators.
fn spelled(
    ideal: &Ideal,
    parametrisation: &Parametrisation,
) -> (String, String, String, Vec<String>) {
    let mut name = String::from("t");
    while ideal.variables.contains(&name) {
        name.push('t');
    }
    let printer = Printer::new(std::slice::from_ref(&name), Style::Plain);
    let numerators = printer.all(&parametrisation.numerators.iter().collect::<Vec<_>>());
    (
        name,
        ideal.format(&parametrisation.form),
        printer.polynomial(&parametrisation.polynomial),
        numerators,
    )
}

pub(crate) fn parametrisation(ideal: &Ideal, parametrisation: &Parametrisation) -> String {
    let (t, form, polynomial, numerators) = spelled(ideal, parametrisation);
    let mut text = format!(
        "With {t} = {form}, there is one solution for each root of\n  f({t}) = {polynomial}\n"
    );
    for (name, numerator) in ideal.variables.iter().zip(numerators) {
        text += &format!("  {name} = ({numerator}) / f'({t})\n");
    }
    text
}

pub(crate) fn json(ideal: &Ideal, names: &[String], solutions: &Solutions) -> Value {
    let point = |point: &Solution| {
        let all =
            |part: fn(&Coordinate) -> Value| point.coordinates.iter().map(part).collect::<Value>();
        json!({
            "real": point.real,
            "multiplicity": point.multiplicity,
            "re": all(|value| json!(value.re)),
            "im": all(|value| json!(value.im)),
            "exact": all(|value| json!(value.exact.as_ref().map(ToString::to_string))),
        })
    };
    let finite = |count: usize| {
        solutions
            .dimension
            .is_none_or(|dimension| dimension == 0)
            .then_some(count)
    };
    let mut whole = json!({
        "variables": names,
        "field": ideal.field.modulus().to_string(),
        "dimension": solutions.dimension.map_or(-1, |dimension| dimension as i64),
        "free": solutions.free.iter().map(|&place| &*ideal.variables[place]).collect::<Value>(),
        "distinct": finite(solutions.distinct),
        "with_multiplicity": finite(solutions.with_multiplicity),
        "real": finite(solutions.real),
        "assurance": solutions.assurance,
        "solutions": solutions.points.iter().map(point).collect::<Value>(),
    });
    if let Some(parametrisation) = &solutions.parametrisation {
        let (variable, form, polynomial, numerators) = spelled(ideal, parametrisation);
        whole["parametrisation"] = json!({"variable": variable, "form": form, "polynomial": polynomial, "numerators": numerators});
    }
    whole
}
