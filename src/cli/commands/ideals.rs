//! `eliminate`, `intersect` and `saturate`: the commands that write an ideal, and so chain through pipes.

use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use clap::{Args, ValueHint};

use crate::algebra::{Error, Ideal};
use crate::cli::arguments::{Input, choice};
use crate::cli::certainty::Certainty;
use crate::cli::console;
use crate::engine::arithmetic::Setting;
use crate::engine::{eliminate_with, intersect_with, saturate_with};
use crate::formats::write::export::{Language, write_ideal};
use crate::formats::write::print::counted;
use crate::formats::{align_names, read_polynomial, resolve_names};
use crate::options::{Arithmetic, Route};
use crate::trace::Assurance;

#[derive(Args)]
struct Derivation {
    #[command(flatten)]
    certainty: Certainty,
    /// How to write the ideal
    #[arg(long, value_name = "F", default_value = "json")]
    format: Language,
    #[command(flatten)]
    input: Input,
}

#[derive(Args)]
pub(super) struct Eliminate {
    #[command(flatten)]
    derivation: Derivation,
    /// The variables to eliminate, as in u,v
    #[arg(help_heading = None::<&str>)]
    variables: String,
    /// The route
    #[arg(short, long, value_name = "M", value_parser = choice::<Route>(), default_value = "auto", help_heading = None::<&str>)]
    method: Route,
}

#[derive(Args)]
pub(super) struct Intersect {
    #[command(flatten)]
    derivation: Derivation,
    /// The second ideal. Variables are matched by name
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = None::<&str>)]
    second: PathBuf,
}

#[derive(Args)]
pub(super) struct Saturate {
    #[command(flatten)]
    derivation: Derivation,
    /// The polynomial that must not vanish
    #[arg(allow_hyphen_values = true, help_heading = None::<&str>)]
    polynomial: String,
}

impl Derivation {
    /// Prints the ideal, and sums it up with some words on how it was found.
    fn show(&self, derived: &Ideal, how: &str, assurance: Assurance) -> anyhow::Result<()> {
        console::print(&write_ideal(derived, self.format)?)?;
        let count = counted(derived.written.len(), "generator");
        console::tell(format_args!("{count}{how}, {}", assurance.phrase()));
        Ok(())
    }

    fn write(
        &self,
        ideal: &Ideal,
        derive: impl Fn(Setting) -> Result<(Ideal, Assurance), Error>,
    ) -> anyhow::Result<()> {
        let show = |derived, assurance| self.show(&derived, "", assurance);
        self.certainty
            .answer(ideal.field, self.input.resources.limits(), derive, show)
    }
}

pub(super) fn eliminate(
    Eliminate {
        derivation,
        variables,
        method,
    }: &Eliminate,
) -> anyhow::Result<()> {
    let ideal = derivation.input.ideal()?;
    let names = resolve_names(variables, &ideal.variables)?;
    let certainty = &derivation.certainty;
    let derive = |setting: Setting| {
        // The proof of a confirmed answer is a conversion with integers, whatever found it.
        let is_proof =
            setting.arithmetic == Arithmetic::Exact && certainty.arithmetic != Arithmetic::Exact;
        let route = if is_proof { Route::Conversion } else { *method };
        eliminate_with(&ideal, &names, route, setting)
    };
    let show = |(derived, route), assurance| {
        let how = if route == Route::Interpolation {
            " by interpolation"
        } else {
            ""
        };
        derivation.show(&derived, how, assurance)
    };
    certainty.answer(
        ideal.field,
        derivation.input.resources.limits(),
        derive,
        show,
    )
}

pub(super) fn intersect(Intersect { derivation, second }: &Intersect) -> anyhow::Result<()> {
    let input = &derivation.input;
    if [&input.file, second] == [Path::new("-"); 2] {
        bail!("only one of the two ideals can come from standard input");
    }
    let first = input.open()?.session.ideal;
    let mut second = input.ring.open(second)?.session.ideal;
    align_names(&mut second.variables, &first.variables);
    derivation.write(&first, |setting| intersect_with(&first, &second, setting))
}

pub(super) fn saturate(
    Saturate {
        derivation,
        polynomial,
    }: &Saturate,
) -> anyhow::Result<()> {
    let ideal = derivation.input.open()?.session.ideal;
    let mut notices = Vec::new();
    let f = read_polynomial(polynomial, &ideal, &mut notices).context("the polynomial")?;
    console::tell_notices(&notices);
    derivation.write(&ideal, |setting| saturate_with(&ideal, &f, setting))
}
