//! `export`: the ideal in another format, or a walk as a handout.

use anyhow::bail;
use clap::builder::PossibleValue;
use clap::{Args, ValueEnum};

use super::run;
use crate::cli::arguments::{Input, Plan};
use crate::cli::console;
use crate::engine::arithmetic::Setting;
use crate::engine::{Limits, saturation};
use crate::formats::write::export::{Language, write_ideal};
use crate::handout::{self, Form, Handout, Markup, StepList};
use crate::session::Opened;

#[derive(Args)]
pub(super) struct Arguments {
    /// How to write the ideal, or a handout of its walk
    #[arg(long, value_name = "F", default_value = "json")]
    format: Format,
    /// Write out only these steps of the walk, as in 3,10-20,40-
    #[arg(long, value_name = "LIST")]
    steps: Option<StepList>,
    #[command(flatten)]
    plan: Plan,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy)]
pub(super) enum Format {
    Ideal(Language),
    Handout(Handout),
}

impl ValueEnum for Format {
    fn value_variants<'a>() -> &'a [Self] {
        static ALL: std::sync::LazyLock<Vec<Format>> = std::sync::LazyLock::new(|| {
            let languages = Language::value_variants()
                .iter()
                .copied()
                .map(Format::Ideal);
            let handouts = [Form::Worked, Form::Worksheet, Form::Answers]
                .into_iter()
                .flat_map(|form| {
                    [Markup::Latex, Markup::Markdown].map(|markup| Handout::Paper(form, markup))
                });
            let handouts = handouts.chain([Handout::Page]).map(Format::Handout);
            languages.chain(handouts).collect()
        });
        &ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let handout = match self {
            Self::Ideal(language) => return language.to_possible_value(),
            Self::Handout(handout) => handout,
        };
        let (name, help) = match handout {
            Handout::Page => (
                "html",
                "The walk as one web page, to step through in a browser",
            ),
            Handout::Paper(Form::Worked, Markup::Latex) => (
                "handout-latex",
                "The walk as a worked example, a whole LaTeX document",
            ),
            Handout::Paper(Form::Worked, Markup::Markdown) => {
                ("handout-markdown", "The same in Markdown")
            }
            Handout::Paper(Form::Worksheet, Markup::Latex) => (
                "worksheet-latex",
                "Questions on each step of the walk, with blanks",
            ),
            Handout::Paper(Form::Worksheet, Markup::Markdown) => {
                ("worksheet-markdown", "The same in Markdown")
            }
            Handout::Paper(Form::Answers, Markup::Latex) => {
                ("answers-latex", "The key to the worksheet")
            }
            Handout::Paper(Form::Answers, Markup::Markdown) => {
                ("answers-markdown", "The same in Markdown")
            }
        };
        Some(PossibleValue::new(name).help(help))
    }
}

pub(super) fn print(
    mut opened: Opened,
    format: Format,
    plan: &Plan,
    steps: Option<&StepList>,
    limits: Limits,
) -> anyhow::Result<()> {
    let text = match format {
        Format::Ideal(_) if *plan != Plan::default() => {
            bail!(
                "only a handout has a method or a path; leave --method, --via and the settings out"
            )
        }
        Format::Ideal(_) if steps.is_some() => bail!("only a handout has steps; leave --steps out"),
        Format::Ideal(language)
            if !language.has_conditions() && !opened.session.ideal.nonzero.is_empty() =>
        {
            let ideal = &opened.session.ideal;
            let (saturated, assurance) = console::watched(limits, |control| {
                saturation(ideal, Setting::new(ideal.field, control))
            })?;
            console::tell(format_args!(
                "note: these generate the saturation by the conditions; {}",
                assurance.phrase()
            ));
            write_ideal(&saturated, language)?
        }
        Format::Ideal(language) => write_ideal(&opened.session.ideal, language)?,
        Format::Handout(kind) => {
            run::complete_to_show(&mut opened, plan, limits)?;
            console::watched(limits, |control| {
                handout::write(&opened.session, kind, steps, control)
            })?
        }
    };
    console::print(&text)
}

pub(super) fn main(arguments: &Arguments) -> anyhow::Result<()> {
    let opened = arguments.input.open_for(&arguments.plan)?;
    let limits = arguments.input.resources.limits();
    print(
        opened,
        arguments.format,
        &arguments.plan,
        arguments.steps.as_ref(),
        limits,
    )
}
