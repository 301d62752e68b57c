//! `example`: the built-in ideals.

use clap::Args;
use serde_json::{Value, json};

use crate::algebra::Ideal;
use crate::cli::arguments::Ring;
use crate::cli::console;
use crate::formats::examples::{EXAMPLES, FAMILIES, example};
use crate::formats::write::export::{Language, write_ideal};

#[derive(Args)]
pub(super) struct Arguments {
    /// An ideal or a family; without it, all are listed
    name: Option<String>,
    /// The size of a family, or its other arguments
    #[arg(value_name = "SIZE")]
    words: Vec<String>,
    /// How to write the ideal [default: json], or the list [default: text]
    #[arg(long, value_name = "F")]
    format: Option<Language>,
    #[command(flatten)]
    ring: Ring,
}

pub(super) fn main(arguments: &Arguments) -> anyhow::Result<()> {
    if let Some(name) = &arguments.name {
        let ideal = arguments
            .ring
            .overrides()
            .apply(example(name, &arguments.words)?)?;
        return console::print(&write_ideal(
            &ideal,
            arguments.format.unwrap_or(Language::Json),
        )?);
    }
    let ideals: Vec<Ideal> = EXAMPLES
        .iter()
        .map(|(_, text)| Ideal::parse(text))
        .collect::<Result<_, _>>()?;
    if arguments.format == Some(Language::Json) {
        let examples: Value = ideals
            .iter()
            .map(|ideal| json!({"name": ideal.name, "description": ideal.description}))
            .collect();
        let families: Value = FAMILIES
            .iter()
            .map(|family| json!({"name": family.name, "arguments": family.usage, "description": family.about}))
            .collect();
        return console::print_json(&json!({"examples": examples, "families": families}));
    }
    let examples = ideals
        .iter()
        .map(|ideal| format!("{:22} {}\n", ideal.name, ideal.description));
    let families = FAMILIES.iter().map(|family| {
        format!(
            "{:22} {}\n",
            format!("{} {}", family.name, family.usage),
            family.about
        )
    });
    console::print_all(examples.chain(["\n".into()]).chain(families))
}
