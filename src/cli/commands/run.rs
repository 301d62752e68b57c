//! `run`: the basis, without the screen.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

use anyhow::{anyhow, bail};
use clap::{Args, ValueEnum, ValueHint};
use serde_json::{Value, json};

use super::verify;
use crate::algebra::{Error, Polynomial};
use crate::cli::arguments::{Input, Plan};
use crate::cli::{certainty, console};
use crate::control::{Control, FastPath, PeakMemory};
use crate::engine::arithmetic::Setting;
use crate::engine::questions::compare::Summary;
use crate::engine::{self, Basis, Certifier, GeneralBasis, Limits, MethodRule, Request};
use crate::formats::escape::{printable_path, shell};
use crate::formats::write::export::{self, Language};
use crate::formats::write::order::write_order;
use crate::formats::write::parameters;
use crate::formats::write::print::{Printer, Style, counted, duration};
use crate::formats::write::steps;
use crate::options::Arithmetic;
use crate::options::Method;
use crate::session::{self, Keep, Opened, Session, disk};
use crate::trace::{Assurance, Kind, Recorder};

#[derive(Args)]
pub(super) struct Arguments {
    /// How to print the basis
    #[arg(long, value_name = "F", default_value = "text")]
    format: Format,
    /// Write the trace as a session, also if the run is stopped
    #[arg(long, value_name = "SESSION", value_hint = ValueHint::FilePath)]
    save: Option<PathBuf>,
    /// Save the polynomials of every step, however large. A method that does not walk has them only with exact arithmetic
    #[arg(long, requires = "save")]
    keep_all: bool,
    /// Let --save replace a file
    #[arg(long, requires = "save")]
    force: bool,
    /// Leave out the closing summary
    #[arg(short, long)]
    quiet: bool,
    #[command(flatten)]
    plan: Plan,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// One polynomial to a line
    Text,
    /// The basis with the steps and figures of the run
    Json,
    /// A row for each step of a walk, also if the run is stopped
    Csv,
    /// An ideal file whose generators are the basis
    Ideal,
    Singular,
    Macaulay2,
    Sage,
    Msolve,
    Latex,
}

impl Arguments {
    fn existing(&self) -> disk::Existing {
        if self.force {
            disk::Existing::Replace
        } else {
            disk::Existing::Keep
        }
    }
}

/// A basis, with what is left open about it.
struct Outcome {
    basis: Basis,
    /// For general values, if there are parameters.
    general: Option<GeneralBasis>,
    /// Whether it was stored in the session, and would take too long to check.
    is_unchecked: bool,
    /// What stopped the certificate that was asked for.
    unproved: Option<Error>,
    fast_paths: Vec<FastPath>,
    peak_memory: u64,
}

impl Outcome {
    /// Certifies the basis if the session asks for that.
    fn new(mut basis: Basis, session: &mut Session, control: &Control) -> Result<Self, Error> {
        let ideal = &session.ideal;
        let mut general = basis
            .for_general_values()
            .filter(|_| !ideal.parameters().is_empty());
        if let Some(general) = &mut general {
            let arithmetic = match basis.assurance {
                Assurance::Confirmed if !session.last_move().options.certify => Arithmetic::Auto,
                _ => Arithmetic::Exact,
            };
            general.heed_saturation(
                ideal,
                Setting {
                    arithmetic,
                    ..Setting::new(ideal.field, control)
                },
            )?;
        }
        let method = session.trace.method_at(usize::MAX);
        let is_asked = method.is_some_and(|(_, options, _)| options.certify);
        let proof = if is_asked {
            basis.certify(&session.ideal, &mut session.trace, control)
        } else {
            Ok(())
        };
        match proof {
            Ok(()) | Err(Error::Limit(_) | Error::Cancelled) => Ok(Self {
                basis,
                general,
                is_unchecked: false,
                unproved: proof.err(),
                fast_paths: control.cancel.strategy().taken(),
                peak_memory: 0,
            }),
            Err(error) => Err(error),
        }
    }
}

/// Makes the moves that are left of the shown branch, or takes the result that it has.
///
/// `room` is for polynomials. Without it the trace is only summed up, unless a later move has to go on from it.
fn complete(
    session: &mut Session,
    mut method_rule: MethodRule,
    room: Option<usize>,
    limits: Limits,
) -> Result<Outcome, Error> {
    // The user may have steered elsewhere, but the target is what is asked for here.
    session.head_for_target();
    let is_stored = !session.has_work_left();
    let room = room.or(session.has_moves_ahead().then_some(Recorder::MEMORY / 8));
    let steps = Arc::new(AtomicUsize::new(0));
    let seen = steps.clone();
    let status = move || {
        Some(seen.load(Relaxed))
            .filter(|&step| step > 0)
            .map_or_else(String::new, |step| format!("step {step}: "))
    };
    let memory = PeakMemory::from_now();
    console::watched_with(limits, status, |control| {
        while let Some(request) = session.next_request() {
            let request = Request {
                method_rule: std::mem::replace(&mut method_rule, MethodRule::AsGiven),
                certifier: Certifier::Caller,
                ..request
            };
            let trace = &mut session.trace;
            let deliver = |event| {
                trace.push(event).ok();
                steps.store(trace.steps().len(), Relaxed);
            };
            let mut recorder = match room {
                Some(room) => Recorder::new(room, deliver),
                None => Recorder::summarising(deliver),
            };
            engine::make_move(&request, control, &mut recorder)?;
            if session.has_work_left() && !session.has_moves_ahead() {
                return Err(Error::Check("the run has ended without a result".into()));
            }
        }
        let basis = Basis::recorded(&session.trace)
            .ok_or_else(|| Error::Check("the session ends without a result".into()))?;
        let is_unchecked = is_stored && !session::check_result(session, &basis, control)?;
        let outcome = Outcome::new(basis, session, control)?;
        Ok(Outcome {
            is_unchecked,
            peak_memory: memory.bytes(),
            ..outcome
        })
    })
}

/// Completes a trace that is to be looked at. Without a method, the size of the ideal chooses a walk.
pub(super) fn complete_to_show(
    opened: &mut Opened,
    plan: &Plan,
    limits: Limits,
) -> anyhow::Result<Basis> {
    plan.apply(opened, limits)?;
    verify::if_edited(opened, limits)?;
    let method_rule = if plan.method.is_none() && plan.via.is_empty() && !opened.is_session {
        MethodRule::SuitsScreen
    } else {
        MethodRule::AsGiven
    };
    let outcome = complete(
        &mut opened.session,
        method_rule,
        Some(Recorder::MEMORY),
        limits,
    )?;
    outcome
        .unproved
        .map_or(Ok(outcome.basis), |reason| Err(reason.into()))
}

fn unwritable(path: &Path, error: &std::io::Error) -> anyhow::Error {
    match error.kind() {
        std::io::ErrorKind::AlreadyExists => {
            anyhow!(
                "{} exists; choose another name, or add --force to replace it",
                printable_path(path)
            )
        }
        _ => anyhow!("cannot save to {}: {error}", printable_path(path)),
    }
}

fn save(session: &Session, path: &Path, arguments: &Arguments) -> anyhow::Result<()> {
    let limits = arguments.input.resources.limits();
    let whole = (arguments.keep_all && session.trace.finish().is_some())
        .then(|| console::watched(limits, |control| session.to_json(Keep::Everything, control)));
    let (text, outline) = match &whole {
        Some(Ok(written)) => written.clone(),
        _ => session.to_json(Keep::Budget, &Default::default())?,
    };
    if let Err(error) = disk::write(path, &text, arguments.existing()) {
        let spare = disk::fresh_path(
            &std::env::temp_dir(),
            &format!("gbwalk {}", session.ideal.name),
            "json",
        );
        if disk::write(&spare, &text, disk::Existing::Keep).is_ok() {
            console::tell(format_args!(
                "the session is in {} instead",
                printable_path(&spare)
            ));
        }
        return Err(unwritable(path, &error));
    }
    let advice = if session.has_work_left() {
        let file = shell(&path.to_string_lossy());
        let keep_all = if arguments.keep_all {
            " --keep-all"
        } else {
            ""
        };
        format!("; `gbwalk-tui run {file} --save {file} --force{keep_all}` goes on from there")
    } else {
        String::new()
    };
    let outline = session::outline_remark(outline);
    console::tell(format_args!(
        "saved {} to {}{outline}{advice}",
        counted(session.trace.steps().len(), "step"),
        printable_path(path)
    ));
    Ok(whole.transpose().map(drop)?)
}

/// All but the basis and the steps.
fn figures(session: &Session, basis: &Basis, seconds: f64) -> Value {
    let trace = &session.trace;
    let ideal = &session.ideal;
    let summary = Summary::of(trace);
    json!({
        "variables": ideal.free_variables(),
        "field": ideal.field.modulus().to_string(),
        "order": write_order(basis.order.without_algebraic(), &ideal.variables),
        "method": basis.method,
        "conversion": trace.conversion_at(usize::MAX),
        "assurance": basis.assurance,
        "notes": notes(session),
        "pairs": summary.tally,
        "seconds": seconds,
        "work": trace.events().iter().any(|event| event.work.is_some()).then(|| summary.after_start()),
    })
}

/// F4 on homogenised generators, under the name that tells it from the plain F4 of the same race.
fn route(session: &Session) -> Option<String> {
    let (_, options, _) = session.trace.method_at(usize::MAX)?;
    options.homogenise.then(|| options.label())
}

/// Choices of route, fallbacks, and the order that dynamic Buchberger chose.
fn notes(session: &Session) -> Vec<String> {
    let events =
        session.trace.events().iter().enumerate().filter_map(|(index, event)| match (&event.kind, &event.order) {
            (Kind::Note { text }, _) => Some(text.clone()),
            (Kind::Fallback, _) => {
                Some("The last goal missed the target cone, so Buchberger's algorithm finished the conversion.".into())
            }
            (Kind::Start { .. }, Some(order)) if index > 0 => {
                Some(format!("The chosen order is {}.", write_order(order, &session.ideal.variables)))
            }
            _ => None,
        });
    events.collect()
}

fn print(session: &Session, outcome: &Outcome, format: Format, seconds: f64) -> anyhow::Result<()> {
    let basis = &outcome.basis;
    let ideal = &session.ideal;
    // Other systems get the whole basis, which holds for all values.
    let general = outcome
        .general
        .as_ref()
        .filter(|_| matches!(format, Format::Text | Format::Json));
    let polynomials: Vec<_> = match &general {
        Some(general) => general.polynomials.iter().collect(),
        None => basis
            .polynomials()
            .filter(|p| !ideal.is_minimal_polynomial(p))
            .collect(),
    };
    let collected = || polynomials.iter().map(|p| parameters::collected(ideal, p));
    let printer = Printer::new(&ideal.variables, Style::Plain);
    let lines = printer.each(&polynomials);
    let language = match format {
        Format::Text => {
            let ended = |line: String| [line, "\n".into()];
            return match &general {
                Some(general) => console::print_all(
                    collected()
                        .chain(parameters::conditions(ideal, general))
                        .flat_map(ended),
                ),
                None => console::print_all(lines.flat_map(ended)),
            };
        }
        Format::Json => {
            let mut rest = figures(session, basis, seconds);
            rest["unchecked"] = outcome.is_unchecked.into();
            rest["peak_memory"] = outcome.peak_memory.into();
            rest["seed"] = console::seed().to_string().into();
            rest["fast_paths"] = outcome.fast_paths.iter().map(|path| path.name()).collect();
            for (name, minimal) in ideal.algebraic_numbers().iter().zip(&ideal.algebraic) {
                rest["algebraic"][name] = ideal.format(minimal).into();
            }
            if let Some(general) = &general {
                let spelled =
                    |all: &[Polynomial]| all.iter().map(|p| ideal.format(p)).collect::<Value>();
                let parameters = ideal.parameters();
                rest["variables"] = json!(ideal.unknowns());
                rest["parameters"] = json!(parameters);
                rest["order"] =
                    write_order(basis.order.without_parameters(), &ideal.variables).into();
                rest["collected"] = collected().collect();
                rest["conditions"] = spelled(&general.conditions);
                rest["needed_for_solutions"] = spelled(&general.needed_for_solutions);
            }
            // A polynomial holds nothing that JSON escapes, so the bulk of the output is not copied again.
            let quoted = |(index, line): (usize, String)| {
                let opening = if index == 0 { "\n\"" } else { ",\n\"" };
                [opening.into(), line, "\"".into()]
            };
            console::print("{\"basis\":[")?;
            console::print_all(lines.enumerate().flat_map(quoted))?;
            let steps = steps::json(&session.trace)?;
            let rest = &rest.to_string()[1..];
            return console::print_all(["\n],\"steps\":", &steps, ",", rest, "\n"]);
        }
        Format::Csv => return console::print(&steps::csv(&session.trace)),
        Format::Ideal => Language::Json,
        Format::Singular => Language::Singular,
        Format::Macaulay2 => Language::Macaulay2,
        Format::Sage => Language::Sage,
        Format::Msolve => Language::Msolve,
        Format::Latex => Language::Latex,
    };
    if !ideal.parameters().is_empty() {
        let count = counted(polynomials.len(), "polynomial");
        console::tell(format_args!(
            "note: this is the whole basis of {count}, which generates the ideal for all values of the parameters; text and json give that for general values"
        ));
    }
    let ring = ideal.ring_under(&basis.order);
    console::print(&export::write(&ring, &polynomials, language)?)
}

pub(super) fn main(arguments: &Arguments) -> anyhow::Result<()> {
    if arguments.save.is_some() {
        console::protect_save();
    }
    let mut opened = arguments.input.open_for(&arguments.plan)?;
    let limits = arguments.input.resources.limits();
    arguments.plan.apply(&mut opened, limits)?;
    if let Some(path) = &arguments.save {
        disk::check(path, arguments.existing()).map_err(|error| unwritable(path, &error))?;
        let is_source = path.canonicalize().ok() == arguments.input.file.canonicalize().ok();
        if is_source && opened.has_lost_notes_or_branches {
            bail!(
                "saving to {} would lose its branches and notes; add --continue, or choose another name",
                printable_path(path)
            );
        }
    }
    verify::if_edited(&opened, limits)?;
    let mut session = opened.session;
    let clock = Instant::now();
    let is_fresh = session.trace.events().is_empty();
    let options = session.options_mut();
    if arguments.keep_all
        && is_fresh
        && !options.method.is_walk()
        && options.method != Method::Hermite
        && options.arithmetic == Arithmetic::Auto
    {
        // Only a walk's steps can be recomputed one by one. `hermite` has no steps, and computes only modulo primes.
        options.arithmetic = Arithmetic::Exact;
    }
    let room = if arguments.keep_all {
        Some(usize::MAX)
    } else {
        arguments.save.as_ref().map(|_| Recorder::MEMORY / 8)
    };
    let outcome = complete(&mut session, MethodRule::AsGiven, room, limits);
    let seconds = clock.elapsed().as_secs_f64();
    let worth_saving = matches!(outcome, Ok(_) | Err(Error::Cancelled | Error::Limit(_)));
    let saved = arguments
        .save
        .as_ref()
        .filter(|_| worth_saving)
        .map_or(Ok(()), |path| save(&session, path, arguments));
    let outcome = match outcome {
        Ok(outcome) => outcome,
        Err(error) => {
            if arguments.format == Format::Csv && worth_saving {
                console::print(&steps::csv(&session.trace))?;
            }
            return Err(saved.map_or_else(
                |unsaved| anyhow::Error::from(error.clone()).context(unsaved),
                |()| error.clone().into(),
            ));
        }
    };
    print(&session, &outcome, arguments.format, seconds)?;
    let Outcome {
        basis,
        is_unchecked,
        unproved,
        peak_memory,
        ..
    } = outcome;
    if is_unchecked {
        console::tell(
            "note: this is the result as the session holds it, and it is unchecked; `gbwalk-tui verify` checks it",
        );
    }
    if !arguments.quiet {
        notes(&session).into_iter().for_each(console::tell);
        if arguments.format == Format::Csv && session.trace.steps().is_empty() {
            console::tell("note: this run took no steps; a walk such as -m standard has them");
        }
        if matches!(arguments.format, Format::Csv | Format::Json) && !session.trace.is_counted() {
            console::tell("note: this session was saved without counts of work");
        }
        let steps = Some(session.trace.steps().len())
            .filter(|&steps| steps > 0)
            .map_or_else(String::new, |steps| {
                let conversion = session.trace.conversion_at(usize::MAX);
                let how = conversion.map_or(String::new(), |how| format!(" by {how}"));
                format!(" in {}{how}", counted(steps, "step"))
            });
        let printed = basis
            .polynomials()
            .filter(|p| !session.ideal.is_minimal_polynomial(p));
        let count = basis
            .for_general_values()
            .map_or(printed.count(), |general| general.polynomials.len());
        let size = counted(count, "polynomial");
        let order = write_order(basis.order.without_parameters(), &session.ideal.variables);
        let way = match session.trace.is_steered_at(usize::MAX) {
            true => "a path through facets".into(),
            false => route(&session).unwrap_or(basis.method.to_string()),
        };
        console::tell(format_args!(
            "{size} for {order} by {way}{steps}, {}, {} MB, {}",
            duration(seconds),
            peak_memory.div_ceil(1 << 20),
            basis.assurance.phrase()
        ));
    }
    // Freeing millions of terms one by one would only delay the exit.
    std::mem::forget((session, basis));
    saved?;
    unproved.map_or(Ok(()), |reason| Err(certainty::unproved(reason)))
}
