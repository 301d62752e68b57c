//! `fan`: every cone of the Gröbner fan.

use clap::Args;
use serde_json::{Value, json};

use crate::algebra::{Error, Ideal};
use crate::cli::arguments::{Input, TextOrJson};
use crate::cli::certainty::Certainty;
use crate::cli::console;
use crate::engine::GroebnerCone;
use crate::engine::arithmetic::Setting;
use crate::engine::questions::fan;
use crate::engine::questions::fan::Fan;
use crate::formats::write::export::weight_json;
use crate::formats::write::print::{Printer, Style, counted};

#[derive(Args)]
pub(super) struct Arguments {
    /// Stop after this many cones, print them, and exit with status 3
    #[arg(long, value_name = "N", default_value = "100000", value_parser = clap::value_parser!(u32).range(1..))]
    max_cones: u32,
    /// How to print the cones
    #[arg(long, value_name = "F", default_value = "text")]
    format: TextOrJson,
    #[command(flatten)]
    certainty: Certainty,
    #[command(flatten)]
    input: Input,
}

pub(super) fn main(arguments: &Arguments) -> anyhow::Result<()> {
    let ideal = arguments.input.ideal()?;
    if !ideal.algebraic.is_empty() {
        anyhow::bail!(
            "the fan over {} is not computed; list the algebraic numbers as variables for the fan of that larger ring",
            ideal.field_name()
        );
    }
    let find = |setting: Setting| {
        let fan = fan::enumerate(&ideal, arguments.max_cones as usize, setting)?;
        let assurance = fan.assurance;
        Ok((fan, assurance))
    };
    let show = |fan, assurance| print(&ideal, &Fan { assurance, ..fan }, arguments.format);
    arguments
        .certainty
        .answer(ideal.field, arguments.input.resources.limits(), find, show)
}

fn print(ideal: &Ideal, fan: &Fan, format: TextOrJson) -> anyhow::Result<()> {
    let printer = Printer::new(&ideal.variables, Style::Plain);
    let basis = |cone: &GroebnerCone| {
        cone.basis()
            .map(|p| printer.polynomial(p))
            .collect::<Vec<_>>()
    };
    if format == TextOrJson::Json {
        let cones = fan.cones.iter().map(|cone| {
            let borders: Vec<&str> = cone.borders().iter().map(|&i| printer.name(i)).collect();
            json!({"weight": weight_json(cone.weight()), "facets": cone.facets(), "borders": borders, "basis": basis(cone)})
        });
        let whole = json!({"variables": ideal.variables, "complete": fan.complete, "assurance": fan.assurance, "cones": cones.collect::<Value>()});
        console::print_all([&whole.to_string(), "\n"])?;
    } else {
        console::print_all((1..).zip(&fan.cones).map(|(number, cone)| {
            let borders = cone
                .borders()
                .iter()
                .map(|&i| format!("w_{} >= 0", printer.name(i)));
            let facets: Vec<String> = cone
                .facets()
                .iter()
                .map(|normal| printer.inequality(normal))
                .chain(borders)
                .collect();
            format!(
                "cone {number} around {}\n  facets: {}\n  basis:  {}\n",
                cone.weight(),
                facets.join(", "),
                basis(cone).join("\n          ")
            )
        }))?;
    }
    let count = counted(fan.cones.len(), "cone");
    if !fan.complete {
        return Err(Error::Limit(format!(
            "stopped after {count}, {}, and the fan has more; raise --max-cones",
            fan.assurance.phrase()
        ))
        .into());
    }
    console::tell(format_args!("{count}, {}", fan.assurance.phrase()));
    Ok(())
}
