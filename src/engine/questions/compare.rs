//! Running several methods on one ideal, and summing up each trace.

use std::time::{Duration, Instant};

use super::fan::cheapest::{Cheapest, MOST_CONES, cheapest_path};
use crate::algebra::{Error, Ideal};
use crate::control::{Cancel, Control, PeakMemory, Work};
use crate::engine::{Limits, Move, Request, Watch, make_move};
use crate::options::Options;
use crate::trace::{Costs, Kind, Recorder, SharedPolynomials, Size, Tally, Trace};

/// One row of a comparison: a method, or a path of the user's own.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Contender {
    pub name: String,
    /// It ends with a whole run.
    pub path: Vec<Move>,
    /// Whether the cheapest path is to be found, and to take the place of that.
    pub is_search: bool,
}

impl Contender {
    pub(crate) fn cheapest(beside: &Options, ideal: &Ideal) -> Self {
        Self {
            name: Cheapest::NAME.into(),
            is_search: true,
            ..Self::method(beside, ideal)
        }
    }

    pub(crate) fn method(options: &Options, ideal: &Ideal) -> Self {
        Self {
            name: options.label(),
            path: vec![Move::run(options, &ideal.to)],
            is_search: false,
        }
    }

    /// A path, with the arithmetic and the conversion of the methods beside it.
    pub(crate) fn own(name: &str, mut path: Vec<Move>, beside: &Options) -> Self {
        for made in &mut path {
            made.options.arithmetic = beside.arithmetic;
            made.options.conversion = beside.conversion;
            made.options.certify = beside.certify;
        }
        let name = name.into();
        Self {
            name,
            path,
            is_search: false,
        }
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
    /// The most bytes that the process held meanwhile.
    pub peak_memory: u64,
    pub is_over_q: bool,
    pub outcome: Result<SharedPolynomials, Error>,
    pub summary: Summary,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Summary {
    pub steps: usize,
    /// The steps that are not idle.
    pub conversions: usize,
    /// By the [`WORK_PARTS`].
    pub work: [Work; 6],
    /// By the [`PARTS`].
    pub seconds: [f64; 7],
    /// The costliest step's share of the work of all steps, without a phase that was cut off.
    pub top_share: f64,
    /// The most terms in one initial form, and in one of a step that is not idle.
    pub longest_form: usize,
    pub longest_converted: usize,
    /// The most terms in one basis.
    pub largest_basis: usize,
    /// The digits of the longest coefficient that was seen.
    pub digits: u64,
    pub tally: Option<Tally>,
}

/// The start basis, the phases of the steps, and all else.
pub(crate) const WORK_PARTS: [&str; 6] = ["start", "wall", "convert", "lift", "reduce", "other"];

/// The same for time, which tells the initial forms apart from the wall.
pub(crate) const PARTS: [&str; 7] = [
    "start", "wall", "initial", "convert", "lift", "reduce", "other",
];

/// The decimal digits of the longest coefficient, or one more. It is 0 if that is not known.
pub(crate) fn digits(size: Size) -> u64 {
    (size.bits.unwrap_or(0) as f64 * 2f64.log10()).ceil() as u64
}

impl Summary {
    pub(crate) fn total(&self) -> Work {
        self.work.into_iter().sum()
    }

    /// All work but that of the start basis. For a walk without a fallback it is the sum over the steps.
    pub(crate) fn after_start(&self) -> u64 {
        self.total().all - self.work[0].all
    }

    /// Adds to one of the [`PARTS`].
    fn add(&mut self, part: usize, seconds: f64, work: Work) {
        self.seconds[part] += seconds;
        self.work[if part < 2 { part } else { part - 1 }] += work;
    }

    pub(crate) fn of(trace: &Trace) -> Self {
        let costs = Costs::of(trace);
        let forms = trace
            .conversions()
            .filter_map(|(_, step)| trace.size(step, 0));
        let mut summary = Self {
            steps: trace.steps().len(),
            conversions: costs.ranking.len(),
            top_share: costs.costliest().map_or(0.0, |step| costs.share(step)),
            longest_converted: forms.map(|size| size.longest).max().unwrap_or(0),
            ..Self::default()
        };
        for event in trace.events() {
            let part = match &event.kind {
                Kind::Start { .. } => 0,
                Kind::Wall { .. } => 1,
                kind => kind.phase().map_or(6, |phase| phase + 2),
            };
            summary.add(part, event.seconds, event.work.unwrap_or_default());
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

/// Searches for the cheapest path until a limit, which is [`TIME_LIMIT`] unless they have a time.
pub(crate) fn search(
    ideal: &Ideal,
    options: &Options,
    limits: Limits,
    outer: &Cancel,
) -> Result<Cheapest, Error> {
    let limits = Limits {
        time: limits.time.or(Some(TIME_LIMIT)),
        ..limits
    };
    let cancel = limits.handle();
    outer
        .progress()
        .announce("searching the fan for the cheapest path");
    let outer = outer.clone();
    let _watch = Watch::new(limits, &cancel, move || outer.check().err());
    cheapest_path(ideal, options, MOST_CONES, &Control::new(&cancel))
}

/// The trace of a method, unless that takes more than this work.
pub(crate) fn trace_within(
    work: i64,
    ideal: &Ideal,
    options: &Options,
    control: &Control,
) -> Result<Option<Trace>, Error> {
    let mut trace = Trace::default();
    let mut recorder = Recorder::new(Recorder::MEMORY, |event| drop(trace.push(event)));
    let request = Request::new(ideal, options);
    let ended = control.attempt(work, |control| make_move(&request, control, &mut recorder))?;
    Ok(ended.map(|()| trace))
}

/// Runs one contender under a time limit, keeping polynomials up to `room` bytes. A search gets as much time again.
pub(crate) fn measure(
    ideal: &Ideal,
    contender: &Contender,
    limits: Limits,
    room: usize,
    outer: &Cancel,
) -> MethodRun {
    let options = &contender.options();
    let found = contender
        .is_search
        .then(|| search(ideal, options, limits, outer));
    let (contender, searched) = match found {
        Some(Ok(found)) => (&Contender::own(found.name(), found.path, options), Ok(())),
        Some(Err(error)) => (contender, Err(error)),
        None => (contender, Ok(())),
    };
    let cancel = limits.handle();
    let mut trace = Trace::default();
    let memory = PeakMemory::from_now();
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
        searched.clone()?;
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
        // All since the last event belongs to the phase that was cut off.
        let open = trace
            .steps()
            .last()
            .filter(|step| step.phases.len() < 4)
            .map(|step| step.phases.len() + 2);
        let part = match trace.events() {
            [] => 0,
            _ => open.unwrap_or(6),
        };
        let rest = seconds - summary.seconds.iter().sum::<f64>();
        summary.add(part, rest, Work::take());
    }
    // Making the polynomials ready to be shown is not the method's time, and no event counts it.
    MethodRun {
        name: contender.name.clone(),
        options: contender.options(),
        moves,
        seconds: summary.seconds.iter().sum(),
        peak_memory: memory.bytes(),
        is_over_q: ideal.field.is_rational(),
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
