//! A Gröbner fan as text, as JSON, and for gfan.

use num_bigint::BigInt;
use serde_json::{Value, json};

use super::export::weight_json;
use super::print::{Printer, Style, counted};
use crate::algebra::{Error, Ideal, Result};
use crate::engine::GroebnerCone;
use crate::engine::questions::fan::{Fan, Structure};

const LEFT_OUT: &str = "left out: too much work";

/// The largest prime that gfan takes.
const GFAN_PRIME: u64 = 32749;

fn basis(cone: &GroebnerCone, printer: &Printer) -> Vec<String> {
    cone.basis().map(|p| printer.polynomial(p)).collect()
}

fn strings(entries: &[impl ToString]) -> Vec<String> {
    entries.iter().map(ToString::to_string).collect()
}

fn vector(entries: &[impl ToString]) -> String {
    format!("({})", strings(entries).join(", "))
}

pub(crate) fn json(ideal: &Ideal, fan: &Fan, structure: &Structure) -> Value {
    let printer = &Printer::new(&ideal.variables, Style::Plain);
    let incidence = structure.incidence.as_ref();
    let cone = |(index, cone): (usize, &GroebnerCone)| {
        let borders: Vec<&str> = cone.borders().iter().map(|&i| printer.name(i)).collect();
        json!({
            "weight": weight_json(cone.weight()),
            "facets": cone.facets(),
            "borders": borders,
            "basis": basis(cone, printer),
            "rays": incidence.map(|all| &all.rays_of[index]),
            "neighbours": incidence.map(|all| &all.neighbours[index]),
        })
    };
    let rays = incidence.map(|all| Vec::from_iter(all.rays.iter().map(|ray| strings(ray))));
    let vertices = structure.vertices.as_ref();
    let mut partial = vec!["cones", "rays", "f_vector", "neighbours", "universal_basis"];
    partial.extend(vertices.map(|_| "state_polytope"));
    let mut whole = json!({
        "variables": ideal.variables,
        "complete": fan.complete,
        "partial": if fan.complete { &[] } else { &partial[..] },
        "assurance": fan.assurance,
        "rays": rays,
        "f_vector": structure.f_vector,
        "universal_basis": printer.all(&fan.universal_basis()),
        "grading": structure.grading,
        "state_polytope": vertices.map(|all| Vec::from_iter(all.iter().map(|vertex| strings(vertex)))),
    });
    whole["cones"] = fan.cones.iter().enumerate().map(cone).collect();
    whole
}

/// The counts, the rays and the universal basis.
fn summary(fan: &Fan, structure: &Structure, printer: &Printer) -> String {
    let universal = fan.universal_basis();
    let rays: Option<&Vec<Vec<BigInt>>> = structure.incidence.as_ref().map(|all| &all.rays);
    let cones = counted(fan.cones.len(), "cone");
    let mut text = match fan.complete {
        true => format!("The Gröbner fan in the positive orthant has {cones}.\n"),
        false => format!(
            "The Gröbner fan in the positive orthant has more than the {cones} below.\n\
             So the counts are lower bounds, the lists are partial, and ? stands for a cone that is not listed.\n"
        ),
    };
    let f_vector = structure.f_vector.as_deref().map(vector);
    let degree = universal.last().map(|p| p.degree());
    let degree = degree.map_or(String::new(), |degree| format!(", up to degree {degree}"));
    text += &format!(
        "  f-vector:        {}\n  rays:            {}\n  universal basis: {}{degree}\n",
        f_vector.as_deref().unwrap_or(LEFT_OUT),
        rays.map_or(LEFT_OUT.into(), |rays| rays.len().to_string()),
        counted(universal.len(), "polynomial"),
    );
    if let Some(grading) = &structure.grading {
        let doubt = match fan.complete {
            true => "",
            false => ", perhaps up to too low a degree",
        };
        text += &match structure.vertices {
            Some(_) => format!(
                "  state polytope:  one vertex to each cone, for the grading {}{doubt}\n",
                vector(grading)
            ),
            None => format!("  state polytope:  {LEFT_OUT}\n"),
        };
    }
    text.push('\n');
    for (number, ray) in (1..).zip(rays.into_iter().flatten()) {
        text += &format!("ray {number}: {}\n", vector(ray));
    }
    text + "\nuniversal basis:\n  " + &printer.all(&universal).join("\n  ") + "\n\n"
}

/// A summary, and then each cone. Rays and cones are numbered from 1.
pub(crate) fn text(
    ideal: &Ideal,
    fan: &Fan,
    structure: &Structure,
) -> impl Iterator<Item = String> {
    let printer = Printer::new(&ideal.variables, Style::Plain);
    let summary = summary(fan, structure, &printer);
    let cone = move |(index, cone): (usize, &GroebnerCone)| {
        let walls = cone
            .facets()
            .iter()
            .map(|normal| printer.inequality(normal));
        let borders = cone
            .borders()
            .iter()
            .map(|&i| format!("w_{} >= 0", printer.name(i)));
        let mut lines = vec![("facets:", Vec::from_iter(walls.chain(borders)).join(", "))];
        if let Some(all) = &structure.incidence {
            let number =
                |index: Option<usize>| index.map_or("?".into(), |index| (index + 1).to_string());
            let beyond = all.neighbours[index].iter().copied().map(number);
            let rays = all.rays_of[index].iter().copied().map(Some).map(number);
            lines.push(("beyond:", Vec::from_iter(beyond).join(", ")));
            lines.push(("rays:", Vec::from_iter(rays).join(", ")));
        }
        lines.extend(
            structure
                .vertices
                .as_ref()
                .map(|all| ("vertex:", vector(&all[index]))),
        );
        lines.push(("basis:", basis(cone, &printer).join("\n          ")));
        let lines = lines
            .into_iter()
            .filter(|(_, line)| !line.is_empty())
            .map(|(heading, line)| format!("  {heading:7} {line}\n"));
        format!(
            "cone {} around {}\n{}",
            index + 1,
            cone.weight(),
            String::from_iter(lines)
        )
    };
    std::iter::once(summary).chain(fan.cones.iter().enumerate().map(cone))
}

/// The variables, or new names for all of them. gfan reads x12 as a power of x or x1, if there is such a variable.
pub(crate) fn gfan_names(ideal: &Ideal) -> Vec<String> {
    let names = &ideal.variables;
    let is_clear = |name: &String| {
        let holders = names.iter().filter(|other| other.contains(name));
        name.bytes().all(|byte| byte.is_ascii_alphanumeric()) && holders.count() == 1
    };
    if names.iter().all(is_clear) {
        return names.clone();
    }
    let width = names.len().to_string().len();
    let name = |number| format!("x{number:0width$}");
    (1..=names.len()).map(name).collect()
}

/// The marked bases, as `gfan_bases` lists them.
pub(crate) fn gfan(ideal: &Ideal, fan: &Fan) -> Result<String> {
    let field = match ideal.field.characteristic() {
        _ if ideal.field.is_rational() => "Q".into(),
        p if ideal.field.long_prime().is_none() && p <= GFAN_PRIME => format!("Z/{p}Z"),
        _ => {
            return Err(Error::NotApplicable(format!(
                "gfan takes only primes up to {GFAN_PRIME}"
            )));
        }
    };
    let names = gfan_names(ideal);
    let printer = &Printer::new(&names, Style::Plain);
    let marked = |cone| {
        format!(
            "{{\n{}}}",
            basis(cone, printer).join(",\n").replace(' ', "")
        )
    };
    let bases: Vec<String> = fan.cones.iter().map(marked).collect();
    Ok(format!(
        "{field}[{}]\n{{{}\n}}\n",
        names.join(","),
        bases.join("\n,\n")
    ))
}
