//! The groups of options that commands share.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum, ValueHint};

use super::console;
use crate::algebra::Ideal;
use crate::control::Control;
use crate::engine::Limits;
use crate::engine::questions::compare::search;
use crate::engine::questions::fan::cheapest::Cheapest;
use crate::formats::Overrides;
use crate::formats::read::path::read_path;
use crate::options::{
    Arithmetic, Choice, Conversion, Criteria, Fallback, Method, Options, Recursion, Selection,
    Variant,
};
use crate::session::{self, Opened, Session};

fn possible_values<C: Choice>() -> impl Iterator<Item = PossibleValue> {
    let values = C::ALL.iter();
    values.map(|value| PossibleValue::new(value.name()).help(value.about()))
}

fn named<C: Choice>(name: &str) -> Option<C> {
    C::ALL.iter().copied().find(|value| value.name() == name)
}

pub(super) fn choice<C: Choice>() -> impl TypedValueParser<Value = C> {
    PossibleValuesParser::new(possible_values::<C>()).map(|name| named(&name).unwrap_or(C::ALL[0]))
}

/// `compare` takes the cheapest path among its methods, so a user may well try that here.
fn method() -> impl TypedValueParser<Value = Method> {
    let cheapest = PossibleValue::new(Cheapest::NAME).hide(true);
    PossibleValuesParser::new(possible_values::<Method>().chain([cheapest]))
        .try_map(|name| named(&name).ok_or("that is a path and no method; use --via cheapest"))
}

fn degrees(text: &str) -> Result<(usize, usize), String> {
    let pair = text
        .split_once(',')
        .and_then(|(start, goal)| Some((start.trim().parse().ok()?, goal.trim().parse().ok()?)));
    pair.ok_or_else(|| "give two degrees, as in 2,3".into())
}

fn seconds(text: &str) -> Result<Duration, String> {
    let time = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .filter(|time| !time.is_zero());
    time.ok_or_else(|| "give a positive number of seconds".into())
}

// What takes the place of the file's own settings.
#[derive(Args)]
#[command(next_help_heading = "Ring")]
pub(super) struct Ring {
    /// The start order: lex, grlex, grevlex, weights:3,2,2:grevlex, matrix:1,1/1,0 or eliminate:u,v
    #[arg(long, value_name = "ORDER")]
    from: Option<String>,
    /// The target order
    #[arg(long, value_name = "ORDER")]
    to: Option<String>,
    /// The characteristic: 0 for Q, or a prime of up to 1024 bits
    #[arg(long, value_name = "P")]
    field: Option<String>,
    /// Names that are parameters and no variables, as in a,b
    #[arg(long, value_name = "NAMES")]
    parameters: Option<String>,
    /// The branch of a session [default: the one that was shown when it was saved]
    #[arg(long, value_name = "NAME", help_heading = None::<&str>)]
    branch: Option<String>,
}

impl Ring {
    pub(super) fn overrides(&self) -> Overrides {
        Overrides {
            field: self.field.clone(),
            from: self.from.clone(),
            to: self.to.clone(),
            parameters: self.parameters.clone(),
            branch: self.branch.clone(),
            ..Overrides::default()
        }
    }

    /// Opens a file, and passes on what its reader had to decide.
    pub(super) fn open(&self, path: &Path) -> anyhow::Result<Opened> {
        let opened = session::open(path, &self.overrides())?;
        console::tell_notices(&opened.notices);
        Ok(opened)
    }
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub(super) struct Resources {
    /// Stop after this time
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Stop soon after the process holds this much memory [default on Linux: three quarters of the machine's or the container's]
    #[arg(long, value_name = "MB", value_parser = clap::value_parser!(u64).range(1..1 << 40))]
    memory: Option<u64>,
    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Repeat the random choices of a run: primes, combinations of rows, and the random walk's path [default: drawn anew, and 0 for that path]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

impl Resources {
    pub(super) fn limits(&self) -> Limits {
        Limits {
            time: self.timeout,
            memory: self.memory.map(|megabytes| megabytes << 20),
            seed: Some(console::seed()),
        }
    }

    /// Sets the seed and the threads. It must come before any computation.
    pub(super) fn start(&self) -> anyhow::Result<()> {
        self.seed.map(|seed| console::GIVEN_SEED.set(seed));
        Ok(self.threads.map_or(Ok(()), |threads| {
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads.into())
                .build_global()
        })?)
    }
}

// An ideal to work on, within limits.
#[derive(Args)]
pub(super) struct Input {
    /// An ideal, a session, or the name of an example; - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    #[command(flatten)]
    pub ring: Ring,
    #[command(flatten)]
    pub resources: Resources,
}

impl Input {
    pub(super) fn open(&self) -> anyhow::Result<Opened> {
        self.resources.start()?;
        self.ring.open(&self.file)
    }

    /// The same for a command that runs a method.
    pub(super) fn open_for(&self, plan: &Plan) -> anyhow::Result<Opened> {
        self.resources.start()?;
        let opened = session::open(&self.file, &plan.overrides(&self.ring))?;
        console::tell_notices(&opened.notices);
        Ok(opened)
    }

    /// The ideal, for a command that has no notion of parameters.
    pub(super) fn ideal(&self) -> anyhow::Result<Ideal> {
        let ideal = self.open()?.session.ideal;
        if !ideal.parameters().is_empty() {
            console::tell("note: here the parameters count as variables");
        }
        Ok(ideal)
    }
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Settings of the methods")]
pub(super) struct Settings {
    /// perturbation: the degrees of start and goal [default: n-1,n-1]
    #[arg(long, value_name = "D1,D2", value_parser = degrees)]
    degrees: Option<(usize, usize)>,
    /// perturbation: what follows a missed goal [default: lower]
    #[arg(long, value_parser = choice::<Fallback>())]
    fallback: Option<Fallback>,
    /// fractal: when to recurse [default: adaptive]
    #[arg(long, value_parser = choice::<Recursion>())]
    recursion: Option<Recursion>,
    /// tran: start from a weight inside the start cone
    #[arg(long)]
    perturb_start: bool,
    /// alt1: the degree of the first perturbation [default: n-1]
    #[arg(long, value_name = "D")]
    first_degree: Option<usize>,
    /// buchberger, dynamic: which pairs to drop [default: gebauer-moeller]
    #[arg(long, value_parser = choice::<Criteria>())]
    criteria: Option<Criteria>,
    /// buchberger, dynamic: which pair to take next [default: sugar]
    #[arg(long, value_parser = choice::<Selection>())]
    selection: Option<Selection>,
    /// dynamic: how freely the order changes [default: caboara]
    #[arg(long, value_parser = choice::<Variant>())]
    variant: Option<Variant>,
    /// dynamic: stop at the order that it chose
    #[arg(long)]
    keep_order: bool,
    /// f4: make the generators homogeneous first
    #[arg(long, alias = "homogenize")]
    homogenise: bool,
    /// walks: how each step is computed [default: auto; for compare, pairs]
    #[arg(long, value_parser = choice::<Conversion>())]
    conversion: Option<Conversion>,
    /// How to compute over Q [default: auto]
    #[arg(long, value_parser = choice::<Arithmetic>())]
    pub arithmetic: Option<Arithmetic>,
    /// Prove over Q a result that was computed modulo primes. In a prime field, leave nothing to chance
    #[arg(long)]
    pub certify: bool,
}

impl Settings {
    /// The options with those settings changed that were given.
    pub(super) fn over(&self, options: &Options) -> Options {
        Options {
            method: options.method,
            degrees: self.degrees.or(options.degrees),
            fallback: self.fallback.unwrap_or(options.fallback),
            recursion: self.recursion.unwrap_or(options.recursion),
            perturb_start: self.perturb_start || options.perturb_start,
            first_degree: self.first_degree.or(options.first_degree),
            criteria: self.criteria.unwrap_or(options.criteria),
            selection: self.selection.unwrap_or(options.selection),
            variant: self.variant.unwrap_or(options.variant),
            keep_order: self.keep_order || options.keep_order,
            seed: console::GIVEN_SEED
                .get()
                .copied()
                .filter(|&seed| seed < console::DRAWN_BIT)
                .unwrap_or(options.seed),
            homogenise: self.homogenise || options.homogenise,
            conversion: self.conversion.unwrap_or(options.conversion),
            arithmetic: self.arithmetic.unwrap_or(options.arithmetic),
            certify: self.certify || options.certify,
        }
    }
}

// A method with its settings, and the path that it is to take.
#[derive(Args, Default, PartialEq)]
pub(super) struct Plan {
    /// The method [default: auto for run, and a walk elsewhere]
    #[arg(short, long, value_name = "M", value_parser = method(), help_heading = None::<&str>)]
    pub method: Option<Method>,
    /// Walk to this order or weight on the way to the target; it may be repeated
    ///
    /// A bare weight such as 3,2,1 has its ties broken by the target. METHOD@ORDER walks there by another method,
    /// and ORDER@N leaves that walk after N steps. facet:ON/BEYOND crosses one facet, at the weight ON.
    /// `cheapest` searches the fan for the path through facets that takes the least work.
    #[arg(long, value_name = "ORDER", allow_hyphen_values = true, help_heading = None::<&str>)]
    pub via: Vec<String>,
    /// Go on from the last basis of a session, also with another --to, --method or --via
    #[arg(long = "continue", help_heading = None::<&str>)]
    pub continues: bool,
    #[command(flatten)]
    pub settings: Settings,
}

impl Plan {
    pub(super) fn overrides(&self, ring: &Ring) -> Overrides {
        Overrides {
            continues: self.continues,
            ..ring.overrides()
        }
    }

    /// The options that were given, over those of a session. A path that names no method is walked.
    fn options(&self, recorded: &Options) -> Options {
        let usual = match recorded.method {
            method if self.via.is_empty() || method.is_walk() => method,
            _ => Method::Standard,
        };
        Options {
            method: self.method.unwrap_or(usual),
            ..self.settings.over(recorded)
        }
    }

    /// Makes the shown branch of a session the one that is asked for. Another method or path begins a new branch.
    pub(super) fn apply(&self, opened: &mut Opened, limits: Limits) -> anyhow::Result<()> {
        let session = &mut opened.session;
        let recorded = if self.continues {
            &session.last_move().options
        } else {
            session.options()
        };
        let options = self.options(recorded);
        options.validate(session.ideal.variables.len())?;
        if self.via.iter().any(|waypoint| waypoint == Cheapest::NAME) {
            if self.via.len() > 1 || self.continues || self.method.is_some() {
                anyhow::bail!(
                    "--via cheapest is a whole path from the start, so it takes no other --via, no --method and no --continue"
                );
            }
            let search =
                |control: &Control| search(&session.ideal, &options, limits, &control.cancel);
            let found = console::watched(Limits::NONE, search)?;
            console::tell(format_args!("note: {}", found.remark()));
            session.branch_off(found.name(), found.path);
            return Ok(());
        }
        let mut path = read_path(&self.via, &options, &session.ideal)?;
        let is_other = options != *recorded || !self.via.is_empty();
        if self.continues && (is_other || !session.last_move().arrives_at(&session.ideal.to)) {
            // The way that suited the path so far may be hopeless on the next, so it holds only if it is asked for again.
            for made in &mut path {
                made.options.conversion = self.settings.conversion.unwrap_or_default();
            }
            session.go_on(path);
        } else if is_other {
            if !session.trace.events().is_empty() {
                console::tell(
                    "note: the session was made with other settings, so this run begins at its ideal; --continue goes on from its last basis",
                );
            }
            // A trace that was changed by hand would have to be verified. That is worth it only for what the user has added.
            if !session.has_notes_or_branches() && std::mem::take(&mut opened.edited) {
                *session = Session::new(session.ideal.clone(), &options);
            }
            session.turn(0, path);
        }
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum TextOrJson {
    Text,
    Json,
}
