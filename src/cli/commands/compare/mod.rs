//! `compare`: several methods and paths, on one ideal or several.

mod table;

use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use clap::{Args, ValueHint};

use self::table::{Compared, Format};
use crate::algebra::{Error, Ideal};
use crate::cli::arguments::{Resources, Ring, Settings};
use crate::cli::console;
use crate::engine::Limits;
use crate::engine::questions::compare::{Contender, MethodRun, TIME_LIMIT, agreement, measure};
use crate::engine::questions::fan::cheapest::Cheapest;
use crate::formats::Overrides;
use crate::formats::escape::printable_path;
use crate::options::{Arithmetic, Conversion, Options};
use crate::session::{self, Session};

#[derive(Args)]
pub(super) struct Arguments {
    /// Ideals, sessions, or names of examples; - for standard input
    #[arg(value_name = "FILE", required = true, value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,
    /// The methods, each with its settings after colons, or `cheapest` for the cheapest path through facets. Each gets --timeout, by default 10 seconds
    #[arg(
        short,
        long = "method",
        visible_alias = "methods",
        value_name = "M,...",
        default_value = "standard,perturbation,fractal,tran,alt1,alt2"
    )]
    methods: Vec<String>,
    /// Add a row for each branch of this session, or for the one that --branch names; it may be repeated
    #[arg(long, value_name = "SESSION", value_hint = ValueHint::FilePath)]
    with: Vec<PathBuf>,
    /// How to print the table
    #[arg(long, value_name = "F", default_value = "text")]
    format: Format,
    #[command(flatten)]
    settings: Settings,
    #[command(flatten)]
    ring: Ring,
    #[command(flatten)]
    resources: Resources,
}

/// Splits at commas, except those within a pair of degrees.
fn labels(list: &str) -> Vec<String> {
    let mut labels: Vec<String> = Vec::new();
    for part in list.split(',').map(str::trim) {
        match labels
            .last_mut()
            .filter(|_| part.starts_with(|c: char| c.is_ascii_digit()))
        {
            Some(label) => *label += &format!(",{part}"),
            None => labels.push(part.into()),
        }
    }
    labels
}

/// Why the paths of a session are no paths of an ideal. Their targets may differ.
fn difference(own: &Ideal, other: &Ideal) -> Option<&'static str> {
    let holds_all = |a: &Ideal, b: &Ideal| b.generators.iter().all(|p| a.generators.contains(p));
    if own.variables != other.variables || own.parameters() != other.parameters() {
        Some("its variables differ")
    } else if own.field != other.field {
        Some("its field differs")
    } else if !holds_all(own, other) || !holds_all(other, own) || own.nonzero != other.nonzero {
        Some("its generators differ")
    } else if own.from != other.from {
        Some("its start order differs")
    } else {
        None
    }
}

impl Arguments {
    fn ideal(&self, path: &Path) -> Result<Ideal, Error> {
        let mut overrides = self.ring.overrides();
        overrides.branch = overrides.branch.filter(|_| self.with.is_empty());
        let opened = session::open(path, &overrides)?.named_after(path);
        console::tell_notices(&opened.notices);
        Ok(opened.session.ideal)
    }

    /// A session whose paths are to be taken on one of the ideals. The overrides change its ring, and keep its moves.
    fn session(&self, path: &Path, ideals: &[&Ideal]) -> anyhow::Result<Session> {
        let overrides = self.ring.overrides();
        let branch = overrides.branch.clone();
        let opened = session::open(
            path,
            &Overrides {
                branch,
                ..Overrides::default()
            },
        )?;
        let mut session = opened.session;
        session.ideal = overrides.apply(session.ideal)?;
        let differences = ideals.iter().map(|ideal| difference(&session.ideal, ideal));
        match differences.collect::<Option<Vec<_>>>().as_deref() {
            _ if !opened.is_session => bail!("{} is an ideal, not a session", printable_path(path)),
            Some([cause]) => bail!(
                "{} is a session of another ideal: {cause}",
                printable_path(path)
            ),
            Some([_, _, ..]) => bail!(
                "{} is a session of none of these ideals",
                printable_path(path)
            ),
            _ => Ok(session),
        }
    }

    /// Among the methods, `None` stands for the cheapest path.
    fn contenders(
        &self,
        ideal: &Ideal,
        methods: &[Option<Options>],
        sessions: &mut [Session],
        base: &Options,
    ) -> Result<Vec<Contender>, Error> {
        let mut contenders = Vec::new();
        for options in methods {
            let Some(options) = options else {
                contenders.push(Contender::cheapest(base, ideal));
                continue;
            };
            let validated = options.validate(ideal.variables.len());
            validated.map_err(|error| error.at(ideal.title()))?;
            contenders.push(Contender::method(options, ideal));
        }
        let is_restricted = self.ring.overrides().branch.is_some();
        for (session, path) in sessions.iter_mut().zip(&self.with) {
            if difference(&session.ideal, ideal).is_some() {
                continue;
            }
            session.ideal.to = ideal.to.clone();
            for (index, branch) in session.branches().iter().enumerate() {
                if is_restricted && index != session.shown() {
                    continue;
                }
                let name = match contenders.iter().any(|other| other.name == branch.name()) {
                    true => format!("{} in {}", branch.name(), printable_path(path)),
                    false => branch.name().into(),
                };
                contenders.push(Contender::own(&name, session.path(index), base));
            }
        }
        Ok(contenders)
    }

    /// Runs the contenders in turn. Only an interruption is an error.
    fn measured(&self, ideal: &Ideal, contenders: &[Contender]) -> Result<Vec<MethodRun>, Error> {
        let limits = self.resources.limits();
        let each = Limits {
            time: limits.time.or(Some(TIME_LIMIT)),
            ..limits
        };
        console::watched(Limits::NONE, |control| {
            let run = |contender: &Contender| {
                let entry = measure(ideal, contender, each, 0, &control.cancel);
                if let Err(Error::NotApplicable(cause)) = &entry.outcome {
                    console::tell(format_args!("note: {cause}"));
                }
                if entry.name != contender.name {
                    console::tell(format_args!("note: {}", Cheapest::UNPROVED));
                } else if contender.is_search && entry.outcome.is_ok() {
                    console::tell(format_args!(
                        "note: on `{}`: {}",
                        entry.name,
                        Cheapest::PROVED
                    ));
                }
                control.spend(0).map(|()| entry)
            };
            contenders.iter().map(run).collect()
        })
    }
}

pub(super) fn main(arguments: &Arguments) -> anyhow::Result<()> {
    arguments.resources.start()?;
    // Integers show the growth of coefficients, which is most of what sets one path apart from another.
    let base = arguments.settings.over(&Options {
        arithmetic: Arithmetic::Exact,
        conversion: Conversion::Auto.for_comparing(),
        ..Options::default()
    });
    let labels = labels(&arguments.methods.join(","));
    let method = |label: &String| {
        (label != Cheapest::NAME)
            .then(|| base.labelled(label))
            .transpose()
    };
    let methods: Vec<Option<Options>> = labels.iter().map(method).collect::<Result<_, _>>()?;
    let ideals: Vec<_> = arguments
        .files
        .iter()
        .map(|path| arguments.ideal(path))
        .collect();
    let readable: Vec<&Ideal> = ideals.iter().flatten().collect();
    let sessions = arguments
        .with
        .iter()
        .map(|path| arguments.session(path, &readable));
    let mut sessions: Vec<Session> = sessions.collect::<Result<_, _>>().context("--with")?;

    let mut all = Vec::new();
    for (path, ideal) in arguments.files.iter().zip(ideals) {
        let name = ideal
            .as_ref()
            .map_or_else(|_| printable_path(path), |ideal| ideal.title().into());
        let entries = ideal.and_then(|ideal| {
            let contenders = arguments.contenders(&ideal, &methods, &mut sessions, &base)?;
            arguments.measured(&ideal, &contenders)
        });
        match entries {
            Err(error) if arguments.files.len() == 1 || error == Error::Cancelled => {
                return Err(error.into());
            }
            entries => all.push(Compared { name, entries }),
        }
    }
    console::print(&table::write(&all, arguments.format))?;
    let mut finished = all
        .iter()
        .filter_map(|compared| compared.entries.as_ref().ok());
    if finished.any(|entries| agreement(entries).contains(&Some(false))) {
        return Err(Error::Check("the methods gave different bases".into()).into());
    }
    let failed = all
        .iter()
        .filter_map(|compared| compared.entries.as_ref().err());
    let failed: Vec<String> = failed.map(Error::to_string).collect();
    if !failed.is_empty() {
        bail!("{}", failed.join("\n"));
    }
    Ok(())
}
