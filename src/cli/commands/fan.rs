//! `fan` and `initial`: the Gröbner fan, and the initial ideal at one weight.

use anyhow::Context;
use clap::{Args, ValueEnum};
use serde_json::json;

use crate::algebra::Error;
use crate::cli::arguments::{Input, TextOrJson};
use crate::cli::certainty::Certainty;
use crate::cli::console;
use crate::engine::arithmetic::Setting;
use crate::engine::questions::fan::initial::{InitialIdeal, initial_ideal};
use crate::engine::questions::fan::{Fan, Structure, enumerate};
use crate::formats::read::spelling::read_weight;
use crate::formats::write;
use crate::formats::write::export::weight_json;
use crate::formats::write::print::{Printer, Style, counted};
use crate::trace::Assurance;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Json,
    /// The marked bases, as gfan_bases writes them
    Gfan,
}

#[derive(Args)]
pub(super) struct Arguments {
    /// Stop after this many cones, print them, and exit with status 3. A run that --timeout stops prints none
    #[arg(long, value_name = "N", default_value = "100000", value_parser = clap::value_parser!(u32).range(1..))]
    max_cones: u32,
    /// How to print the cones
    #[arg(long, value_name = "F", default_value = "text")]
    format: Format,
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
    let names = write::fan::gfan_names(&ideal);
    if arguments.format == Format::Gfan && names != ideal.variables {
        let [old, new] = [&ideal.variables, &names].map(|names| names.join(", "));
        console::tell(format_args!(
            "note: gfan could confuse the names {old}, so they become {new}"
        ));
    }
    let find = |setting: Setting| {
        let fan = enumerate(&ideal, arguments.max_cones as usize, setting)?;
        let structure = (arguments.format != Format::Gfan)
            .then(|| Structure::of(&fan, &ideal.from, setting.control));
        let assurance = fan.assurance;
        Ok(((fan, structure.transpose()?), assurance))
    };
    let show = |(fan, structure): (Fan, Option<Structure>), assurance| {
        let fan = &Fan { assurance, ..fan };
        match (&structure, arguments.format) {
            (None, _) => console::print(&write::fan::gfan(&ideal, fan)?)?,
            (Some(all), Format::Json) => {
                console::print_all([&write::fan::json(&ideal, fan, all).to_string(), "\n"])?
            }
            (Some(all), _) => console::print_all(write::fan::text(&ideal, fan, all))?,
        }
        let found = format!(
            "{}, {}",
            counted(fan.cones.len(), "cone"),
            assurance.phrase()
        );
        if !fan.complete {
            let cause = format!("stopped after {found}, and the fan has more; raise --max-cones");
            return Err(Error::Limit(cause).into());
        }
        console::tell(format_args!("{found}"));
        Ok(())
    };
    arguments
        .certainty
        .answer(ideal.field, arguments.input.resources.limits(), find, show)
}

#[derive(Args)]
pub(super) struct Initial {
    #[command(flatten)]
    input: Input,
    /// An integer for each variable, as in 3,-1,0
    #[arg(allow_hyphen_values = true, help_heading = None::<&str>)]
    weight: String,
    /// How to print the ideal
    #[arg(long, value_name = "F", default_value = "text", help_heading = None::<&str>)]
    format: TextOrJson,
    #[command(flatten)]
    certainty: Certainty,
}

pub(super) fn initial(arguments: &Initial) -> anyhow::Result<()> {
    let ideal = arguments.input.ideal()?;
    let weight = read_weight(&arguments.weight).context("the weight")?;
    let find = |setting: Setting| initial_ideal(&ideal, &weight, setting);
    let show = |found: InitialIdeal, assurance: Assurance| {
        let printer = Printer::new(&ideal.variables, Style::Plain);
        let generators = printer.all(&Vec::from_iter(&found.generators));
        let monomial = found.monomial.map(|m| printer.monomial(&m));
        console::print(&match (arguments.format, monomial) {
            (TextOrJson::Json, monomial) => {
                let answer = json!({
                    "variables": ideal.variables,
                    "weight": weight_json(&weight),
                    "generators": generators,
                    "monomial": monomial,
                    "assurance": assurance,
                });
                format!("{answer}\n")
            }
            (TextOrJson::Text, monomial) => {
                let verdict = match monomial {
                    Some(m) => {
                        format!("This initial ideal holds the monomial {m}, so {weight} is not on")
                    }
                    None => format!("This initial ideal holds no monomial, so {weight} is on"),
                };
                let lines = if generators.is_empty() {
                    "0".into()
                } else {
                    generators.join("\n")
                };
                format!("{lines}\n# {verdict} the tropical variety.\n")
            }
        })?;
        let count = counted(generators.len(), "generator");
        console::tell(format_args!(
            "{count} of the ideal of the terms of greatest weight, {}",
            assurance.phrase()
        ));
        Ok(())
    };
    arguments
        .certainty
        .answer(ideal.field, arguments.input.resources.limits(), find, show)
}
