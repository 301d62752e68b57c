//! `info`: what a basis tells about the solutions.

use clap::Args;
use serde_json::json;

use crate::algebra::Ideal;
use crate::cli::arguments::{Input, TextOrJson};
use crate::cli::certainty::{Certainty, Orders};
use crate::cli::console;
use crate::engine;
use crate::engine::Info;
use crate::engine::arithmetic::Setting;
use crate::engine::questions::bounds::bounds;
use crate::formats::write::print::{Style, counted};
use crate::formats::write::report;

#[derive(Args)]
pub(super) struct Arguments {
    /// How to print the answers
    #[arg(long, value_name = "F", default_value = "text")]
    format: TextOrJson,
    #[command(flatten)]
    certainty: Certainty,
    #[command(flatten)]
    orders: Orders,
    #[command(flatten)]
    input: Input,
}

pub(super) fn main(arguments: &Arguments) -> anyhow::Result<()> {
    let ideal = arguments.input.ideal()?;
    let find = |setting: Setting| {
        let (info, order) =
            engine::info_by_race(&ideal, arguments.orders.which(), setting, meanwhile)?;
        let assurance = info.assurance;
        Ok(((info, order), assurance))
    };
    let show = |(info, order), assurance| {
        let info = Info { assurance, ..info };
        if order == ideal.grevlex() {
            print(&ideal, &info, arguments.format)
        } else {
            print_dimension(&info, arguments.format)
        }
    };
    arguments
        .certainty
        .answer(ideal.field, arguments.input.resources.limits(), find, show)
}

/// The number of solutions with multiplicity, if it is finite.
fn solutions(info: &Info) -> Option<String> {
    info.dimension
        .is_none_or(|dimension| dimension == 0)
        .then(|| info.degree.to_string())
}

/// What every basis tells, whatever its order.
fn dimension(info: &Info) -> String {
    match (solutions(info), info.dimension) {
        (Some(count), _) => format!("{} with multiplicity", counted(count, "solution")),
        (None, dimension) => format!(
            "infinitely many solutions, of dimension {}",
            dimension.unwrap_or(0)
        ),
    }
}

fn meanwhile(info: &Info) {
    console::tell_meanwhile(format!(
        "{}. The rest needs the grevlex basis, which is hard here; --any-order stops at this",
        dimension(info)
    ));
}

fn print_dimension(info: &Info, format: TextOrJson) -> anyhow::Result<()> {
    if format == TextOrJson::Text {
        return console::print(&format!(
            "{}; {}\n",
            dimension(info),
            info.assurance.phrase()
        ));
    }
    console::print_json(&json!({
        "consistent": info.dimension.is_some(),
        "dimension": info.dimension.map_or(-1, |dimension| dimension as i64),
        "solutions": solutions(info),
        "assurance": info.assurance,
    }))
}

fn print(ideal: &Ideal, info: &Info, format: TextOrJson) -> anyhow::Result<()> {
    if format == TextOrJson::Text {
        let facts = report::facts(ideal, info, Style::Plain)
            .into_iter()
            .chain([("assurance".into(), info.assurance.phrase().into())]);
        return console::print_all(
            facts.map(|(heading, answer)| format!("{heading:16} {answer}\n")),
        );
    }
    console::print_json(&json!({
        "consistent": info.dimension.is_some(),
        "dimension": info.dimension.map_or(-1, |dimension| dimension as i64),
        "degree": info.degree.to_string(),
        "solutions": solutions(info),
        "hilbert_series": report::series(info, ideal.free_variables(), Style::Plain),
        "hilbert_numerator": report::numerator(info.numerator.clone(), &ideal.variables, Style::Plain),
        "hilbert_variable": report::series_variable(&ideal.variables),
        "homogeneous": info.homogeneous,
        "degree_reached": info.basis_degree,
        "bounds": bounds(ideal),
        "assurance": info.assurance,
    }))
}
