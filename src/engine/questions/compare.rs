//! Running several methods on one ideal, and summing up each trace.

use std::time::{Duration, Instant};

use crate::algebra::{Error, Ideal};
use crate::control::{Cancel, Control};
use crate::engine::{Limits, Move, Watch, make_move};
use crate::options::Options;
use crate::trace::{Costs, Kind, Measure, Recorder, SharedPolynomials, Size, Tally, Trace};

/// One row of a comparison: a method, or a path of the user's own.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Contender {
    pub name: String,
    /// It ends with a whole run.
    pub path: Vec<Move>,
}

impl Contender {
    pub(crate) fn method(options: &Options, ideal: &Ideal) -> Self {
        Self {
            name: options.label(),
            path: vec![Move::run(options, &ideal.to)],
        }
    }

    /// A path, in the arithmetic of the methods beside it.
    pub(crate) fn own(name: &str, mut path: Vec<Move>, beside: &Options) -> Self {
        for made in &mut path {
            made.options.arithmetic = beside.arithmetic;
            made.options.certify = beside.certify;
        }
        let name = name.into();
        Self { name, path }
    }

    pub(crate) fn options(&self) -> Options {
        let last = self.path.last();
        last.map(|made| made.options.clone()).unwrap_or_default()
    }
}

/// What one contender did.
#[derive(Clone, Debug)]
pub(crate) struct MethodRun {
    pub name: String,
    /// Those of its last move.
    pub options: Options,
    /// The moves that have begun, each with the index of its first event.
    pub moves: Vec<(usize, Move)>,
    pub trace: Trace,
    pub seconds: f64,
    pub outcome: Result<SharedPolynomials, Error>,
    pub summary: Summary,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Summary {
    pub steps: usize,
    /// The time of the start basis, the five phases, and all else.
    pub seconds: [f64; 7],
    /// The greatest share of the time of all steps that one of them took, without a phase that was cut off.
    pub costliest_share: f64,
    /// The most terms in one initial form, and in one basis.
    pub longest_form: usize,
    pub largest_basis: usize,
    /// The digits of the longest coefficient that was seen.
    pub digits: u64,
    pub tally: Option<Tally>,
}

pub(crate) const PARTS: [&str; 7] = [
    "start", "wall", "initial", "convert", "lift", "reduce", "other",
];

/// The decimal digits of the longest coefficient, or one more. It is 0 if that is not known.
pub(crate) fn digits(size: Size) -> u64 {
    (size.bits.unwrap_or(0) as f64 * 2f64.log10()).ceil() as u64
}

impl Summary {
    pub(crate) fn of(trace: &Trace) -> Self {
        let mut summary = Self {
            steps: trace.steps().len(),
            ..Self::default()
        };
        for event in trace.events() {
            let part = match &event.kind {
                Kind::Start { .. } => 0,
                Kind::Wall { .. } => 1,
                kind => kind.phase().map_or(6, |phase| phase + 2),
            };
            summary.seconds[part] += event.seconds;
            let size = event.size.unwrap_or_default();
            summary.digits = summary.digits.max(digits(size));
            match &event.kind {
                Kind::InitialForms => summary.longest_form = summary.longest_form.max(size.longest),
                Kind::Start { .. } | Kind::Reduce | Kind::Finish { .. } => {
                    summary.largest_basis = summary.largest_basis.max(size.terms)
                }
                Kind::Pair(pair) => summary.tally = Some(pair.tally),
                Kind::Omitted { tally, .. } => summary.tally = tally.or(summary.tally),
                _ => {}
            }
        }
        summary
    }
}

/// Runs one contender under a time limit, keeping polynomials up to `room` bytes.
pub(crate) fn measure(
    ideal: &Ideal,
    contender: &Contender,
    limits: Limits,
    room: usize,
    outer: &Cancel,
) -> MethodRun {
    let cancel = limits.handle();
    let mut trace = Trace::default();
    let clock = Instant::now();
    outer
        .progress()
        .announce(format_args!("running {}", contender.name));
    let outer = outer.clone();
    let _watch = Watch::new(limits, &cancel, move || outer.check().err());
    // A move that goes on from a step needs the polynomials of that.
    let room = match contender.path.len() {
        1 => room,
        _ => room.max(Recorder::MEMORY / 8),
    };
    let mut moves = Vec::new();
    let ended = contender.path.iter().try_for_each(|made| {
        let before = trace.events().len();
        moves.push((before, made.clone()));
        let request = made.request(ideal, &trace, before);
        let mut recorder = Recorder::new(room, |event| drop(trace.push(event)));
        make_move(&request, &Control::new(&cancel), &mut recorder)
    });
    let result = trace.finish().and_then(|finish| finish.polynomials.clone());
    let outcome = ended.and(result.ok_or_else(|| Error::Check("the path has no result".into())));
    let seconds = clock.elapsed().as_secs_f64();
    let mut summary = Summary::of(&trace);
    if outcome.is_err() {
        // The time since the last event belongs to the phase that was cut off.
        let open = trace
            .steps()
            .last()
            .filter(|step| step.phases.len() < 4)
            .map(|step| step.phases.len() + 2);
        summary.seconds[if trace.events().is_empty() {
            0
        } else {
            open.unwrap_or(6)
        }] += seconds - summary.seconds.iter().sum::<f64>();
    }
    let costs = Costs::new(&trace, Measure::Time);
    summary.costliest_share = costs.greatest.map_or(0.0, |step| costs.share(step));
    // Making the polynomials ready to be shown is not the method's time, and no event counts it.
    MethodRun {
        name: contender.name.clone(),
        options: contender.options(),
        moves,
        seconds: summary.seconds.iter().sum(),
        outcome,
        summary,
        trace,
    }
}

/// The time that each method gets unless the user says otherwise.
pub(crate) const TIME_LIMIT: Duration = Duration::from_secs(10);

/// For each entry that finished, whether its basis is that of the first that did.
pub(crate) fn agreement(entries: &[MethodRun]) -> Vec<Option<bool>> {
    let first = entries.iter().find_map(|entry| entry.outcome.as_ref().ok());
    entries
        .iter()
        .map(|entry| Some(entry.outcome.as_ref().ok()? == first?))
        .collect()
}
