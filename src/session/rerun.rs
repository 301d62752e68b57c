//! Checking that the events of a branch are those of its moves, by making each move again.
//!
//! This trusts the methods, so it cannot show that a basis is right. `verify` does that.

use super::Session;
use crate::algebra::{Error, Order, Polynomial, Result};
use crate::control::Control;
use crate::engine::arithmetic::{Setting, unshared};
use crate::engine::{self, Move, MoveKind, Request};
use crate::formats::write::order::write_order;
use crate::options::{Arithmetic, Method, Options};
use crate::trace::{Assurance, Event, Kind, Listener, SharedPolynomials, Size, Tally, Verbosity};

/// An unlucky prime gives other events, so a run modulo primes has this many tries.
const TRIES: usize = 3;

fn wrong<T>(index: usize, cause: impl std::fmt::Display) -> Result<T> {
    Err(Error::Check(format!(
        "event {} is wrong: {cause}",
        index + 1
    )))
}

fn is_note(event: &Event) -> bool {
    matches!(event.kind, Kind::Note { .. })
}

/// FGLM gives a test a size only when it is asked for polynomials, and counts the monomial in it.
fn is_sized_test(event: &Event) -> bool {
    matches!(event.kind, Kind::Test { .. }) && event.size.is_some()
}

fn without_bits(size: Size) -> Size {
    Size { bits: None, ..size }
}

/// The size of a matrix and the rows that were tried depend on the kernels, which may change between releases.
fn without_counters(kind: &Kind) -> Kind {
    let mut kind = kind.clone();
    match &mut kind {
        Kind::Round {
            rows,
            columns,
            zero,
            ..
        } => [*rows, *columns, *zero] = [0; 3],
        Kind::Degree(degree) => [degree.pairs, degree.saved] = [0; 2],
        _ => {}
    }
    kind
}

/// Each polynomial with its leading term, in a form that does not depend on how it was stored.
fn canonical<'e>(event: &Event, list: &'e SharedPolynomials) -> Vec<(&'e [u32], Polynomial)> {
    let mut all: Vec<_> = unshared(list)
        .map(|p| (p.leading(), p.sorted(&Order::lex(p.variables()))))
        .collect();
    // Other events number their polynomials.
    if event.kind == Kind::Lift {
        all.sort_by_key(|(leading, _)| *leading);
    }
    all
}

/// Holds each event of a run against the next of the record.
struct Comparison<'s> {
    session: &'s Session,
    control: &'s Control,
    /// Whether a random prime stands in for Q.
    is_modulo_a_prime: bool,
    /// The indices of the events that are still to come, the next one last. Notes are left out.
    expected: Vec<usize>,
    /// How many minor events the run has had, and how many of them the present summary stands for so far.
    minor: u64,
    summed: u64,
    tally: Option<Tally>,
    /// Once the comparison is over: where the record differs and how, if it does.
    outcome: Option<Result<()>>,
}

impl Comparison<'_> {
    /// What differs between two events, apart from times, from work and from how they were computed.
    fn difference(&self, recorded: &Event, run: &Event) -> Option<&'static str> {
        let variables = &self.session.ideal.variables;
        let order = |event: &Event| {
            event
                .order
                .as_ref()
                .map(|order| write_order(order, variables))
        };
        let size = |event: &Event| event.size.map(without_bits);
        let is_same_kind = match (&recorded.kind, &run.kind) {
            (Kind::Method { .. }, Kind::Method { .. })
            | (Kind::Start { .. }, Kind::Start { .. })
            | (Kind::Finish { .. }, Kind::Finish { .. }) => true,
            // The generic walk may be shown any point of its facet. That it is one is checked with the step.
            (
                Kind::Wall { t: None, face, .. },
                Kind::Wall {
                    t: None,
                    face: other,
                    ..
                },
            ) => face == other,
            (recorded, run) => without_counters(recorded) == without_counters(run),
        };
        if !is_same_kind || recorded.depth != run.depth {
            Some("does something else here")
        } else if order(recorded) != order(run) && !matches!(run.kind, Kind::Wall { t: None, .. }) {
            Some("has another order here")
        } else if size(recorded) != size(run) || !self.fits_bits(recorded, run) {
            Some("has polynomials of another size here")
        } else if recorded
            .effect
            .is_some_and(|effect| Some(effect) != run.effect)
        {
            Some("changes other leading terms or reaches another degree here")
        } else {
            let has_coefficients = recorded.whole().is_some_and(|list| !list.is_empty());
            let could_be_filled = recorded.kind.phase().is_some()
                || matches!(recorded.kind, Kind::Start { .. } | Kind::Finish { .. });
            if self.is_modulo_a_prime && has_coefficients && !could_be_filled {
                return Some("modulo primes knows no coefficients here");
            }
            let lists = recorded
                .whole()
                .zip(run.whole())
                .filter(|_| self.wants_polynomials(recorded));
            lists
                .filter(|(a, b)| canonical(recorded, a) != canonical(run, b))
                .map(|_| "has other polynomials here")
        }
    }

    /// A run measures its own integers, but polynomials that were filled in later are measured as they are written.
    fn fits_bits(&self, recorded: &Event, run: &Event) -> bool {
        let bits = |event: &Event| event.size.and_then(|size| size.bits);
        let as_run = if self.is_modulo_a_prime {
            None
        } else {
            bits(run)
        };
        bits(recorded) == as_run
            || recorded
                .whole()
                .is_some_and(|list| Size::of(list).bits == bits(recorded))
    }

    /// Reduced bases and initial forms are unique, and so are checked without the method.
    fn wants_polynomials(&self, event: &Event) -> bool {
        let is_unique = matches!(
            event.kind,
            Kind::Start { .. }
                | Kind::Finish { .. }
                | Kind::InitialForms
                | Kind::Convert
                | Kind::Reduce
        );
        event.whole().is_some() && !is_unique && !self.is_modulo_a_prime
    }

    /// Tells whether the event at this index is now accounted for.
    fn compare(&mut self, index: usize, run: &Event) -> Result<bool, &'static str> {
        let recorded = &self.session.trace.events()[index];
        self.minor += u64::from(run.kind.is_minor());
        let Kind::Omitted {
            first,
            count,
            tally,
        } = recorded.kind
        else {
            return self.difference(recorded, run).map_or(Ok(true), Err);
        };
        self.summed += 1;
        if let Kind::Pair(pair) = &run.kind {
            self.tally = Some(pair.tally);
        }
        let is_last = self.summed == count;
        if !run.kind.is_minor()
            || first.checked_add(self.summed) != Some(self.minor)
            || is_last && tally != self.tally
        {
            return Err("has other events than this summary stands for");
        } else if is_last {
            self.summed = 0;
        }
        Ok(is_last)
    }

    fn end(&mut self, outcome: Result<()>) {
        self.outcome = Some(outcome);
        self.control.exhaust();
    }
}

impl Listener for Comparison<'_> {
    fn verbosity(&self) -> Verbosity {
        let next = self
            .expected
            .last()
            .map(|&index| &self.session.trace.events()[index]);
        match next {
            Some(event) if self.wants_polynomials(event) || is_sized_test(event) => {
                Verbosity::Polynomials
            }
            _ => Verbosity::Outline,
        }
    }

    fn receive(&mut self, event: Event) {
        let Some(&index) = self
            .expected
            .last()
            .filter(|_| self.outcome.is_none() && !is_note(&event))
        else {
            return;
        };
        match self.compare(index, &event) {
            Ok(false) => {}
            Ok(true) if self.expected.len() == 1 => self.end(Ok(())),
            Ok(true) => drop(self.expected.pop()),
            Err(difference) => {
                let method = self
                    .session
                    .trace
                    .method_at(index)
                    .map(|(_, options, _)| options.method);
                self.end(wrong(
                    index,
                    format_args!("a run of {} {difference}", method.unwrap_or_default()),
                ));
            }
        }
    }
}

/// A move with its events, from the one that names its method.
struct MethodRun<'s> {
    session: &'s Session,
    made: &'s Move,
    /// Their indices, without those of notes.
    indices: Vec<usize>,
    /// What the first of them says.
    options: &'s Options,
    target: &'s Order,
    is_modular: bool,
}

impl MethodRun<'_> {
    fn event(&self, number: usize) -> Option<&Event> {
        self.indices
            .get(number)
            .map(|&index| &self.session.trace.events()[index])
    }

    /// What was asked of the engine. Where `auto` chose a method, that one is asked for.
    fn request(&self) -> Request {
        let Session { ideal, trace, .. } = self.session;
        let options = Options {
            arithmetic: Arithmetic::Exact,
            certify: false,
            ..self.options.clone()
        };
        Request {
            options,
            ..self.made.request(ideal, trace, self.indices[0])
        }
    }

    fn run_once(&self, control: &Control) -> Result<()> {
        let mut request = self.request();
        let is_modulo_a_prime = self.is_modular && self.options.arithmetic != Arithmetic::Exact;
        if is_modulo_a_prime {
            let recorded = self
                .session
                .trace
                .up_to(self.indices[0])
                .iter()
                .filter_map(Event::whole);
            let inputs = recorded
                .flat_map(|list| unshared(list))
                .chain(self.session.ideal.generators());
            request.ideal.field = Setting::new(request.ideal.field, control)
                .modulo_a_prime(inputs)
                .field;
        }
        let mut outcome = None;
        let mut next = self.indices[0];
        let ended = control.attempt(i64::MAX / 2, |control| {
            let expected = self.indices.iter().rev().copied().collect();
            let mut comparison = Comparison {
                session: self.session,
                control,
                is_modulo_a_prime,
                expected,
                minor: 0,
                summed: 0,
                tally: None,
                outcome: None,
            };
            let ended = engine::run(&request, control, &mut comparison);
            outcome = comparison.outcome;
            next = comparison.expected.last().copied().unwrap_or(next);
            ended
        });
        match (outcome, ended) {
            (Some(outcome), _) => outcome,
            (None, Err(error @ (Error::Cancelled | Error::Limit(_)))) => Err(error),
            (None, Err(error)) => wrong(next, error),
            (None, Ok(_)) => wrong(
                next,
                format_args!("a run of {} has ended before it", self.options.method),
            ),
        }
    }

    /// Whether `auto` found the start basis to be the result, and so ran nothing.
    fn is_idle(&self) -> bool {
        let start = self.session.trace.events()[0]
            .whole()
            .filter(|_| self.indices[0] == 1);
        self.made.kind == MoveKind::Run
            && matches!(self.options.method, Method::F4 | Method::Buchberger)
            && self
                .event(1)
                .is_some_and(|event| matches!(event.kind, Kind::Finish { .. }))
            && self.indices.len() == 2
            && start.is_some_and(|basis| basis.iter().all(|p| p.is_led_by(self.target)))
    }

    /// The method and the target are those of the move, and the events are no more than it asks for.
    fn check_beginning(&self) -> Result<()> {
        let index = self.indices[0];
        let asked = &self.made.options;
        let expected = if asked.method == Method::Auto {
            Options {
                method: self.options.method,
                homogenise: self.options.homogenise,
                keep_order: self.options.keep_order && asked.keep_order,
                ..asked.clone()
            }
        } else {
            asked.clone()
        };
        let events = &self.session.trace.events()[index..=self.indices[self.indices.len() - 1]];
        if self.options.method == Method::Auto {
            wrong(index, "auto is a choice, and no method that runs")
        } else if *self.options != expected {
            wrong(index, "its method or settings are not those of its move")
        } else if *self.target != self.made.target {
            wrong(index, "its target is not that of its move")
        } else if self
            .made
            .most_steps
            .is_some_and(|most| engine::outer_steps(events) > most)
        {
            wrong(index, "it takes more steps than its move allows")
        } else {
            Ok(())
        }
    }

    fn check(&self, control: &Control) -> Result<()> {
        self.check_beginning()?;
        if self.is_idle() {
            return Ok(());
        }
        let tries = if self.is_modular { TRIES } else { 1 };
        let mut first_fault = None;
        for _ in 0..tries {
            match self.run_once(control) {
                Err(fault @ Error::Check(_)) => first_fault = first_fault.or(Some(fault)),
                outcome => return outcome,
            }
        }
        first_fault.map_or(Ok(()), Err)
    }
}

/// Sizes fit their polynomials, and no result is surer than the arithmetic before it allows.
pub(super) fn check_claims(session: &Session) -> Result<()> {
    let mut has_primes = false;
    for (index, event) in session.trace.events().iter().enumerate() {
        let is_as_written = index == 0 || matches!(event.kind, Kind::Finish { .. });
        let fits = |own: Size| {
            event.size == Some(own)
                || !is_as_written && event.size.map(without_bits) == Some(without_bits(own))
        };
        if event.whole().is_some_and(|list| !fits(Size::of(list))) && !is_sized_test(event) {
            return wrong(index, "its size is not that of its polynomials");
        }
        let is_sound = match event.kind {
            Kind::Start { modular } if index > 0 => modular == has_primes,
            Kind::Start { modular } | Kind::Method { modular, .. } => {
                let forgets = has_primes && !modular;
                has_primes = modular;
                !forgets && (!modular || session.ideal.field.is_rational())
            }
            Kind::Finish {
                assurance: Assurance::Exact,
            } => !has_primes,
            Kind::Finish { assurance } => {
                let could_certify = session
                    .trace
                    .method_at(index)
                    .is_some_and(|(_, options, _)| options.certify);
                has_primes && (could_certify || assurance == Assurance::Confirmed)
            }
            _ => true,
        };
        if !is_sound {
            return wrong(
                index,
                "it does not fit the arithmetic of the events before it",
            );
        }
    }
    Ok(())
}

/// Checks the moves of the shown branch.
pub(super) fn check(session: &Session, control: &Control) -> Result<()> {
    check_claims(session)?;
    let mut begins = 0;
    let mut was_stopped = false;
    for (made, events) in session.moves(session.shown) {
        if made.kind == MoveKind::Resume && !was_stopped {
            return wrong(begins, "its move resumes a run, but none was stopped here");
        }
        let has_begun = events
            .iter()
            .any(|event| matches!(event.kind, Kind::Method { .. }));
        was_stopped = has_begun && !made.is_done_by(events);
        let mut method_run: Option<MethodRun> = None;
        for (index, event) in (begins..).zip(events) {
            match (&event.kind, &event.order, &mut method_run) {
                (
                    Kind::Method {
                        options, modular, ..
                    },
                    Some(target),
                    None,
                ) => {
                    method_run = Some(MethodRun {
                        session,
                        made,
                        indices: vec![index],
                        options,
                        target,
                        is_modular: *modular,
                    })
                }
                (Kind::Note { .. }, ..) => {}
                (Kind::Start { .. }, ..) if index == 0 => {}
                (.., Some(method_run)) => method_run.indices.push(index),
                (.., None) => return wrong(index, "no method has begun"),
            }
        }
        method_run.map_or(Ok(()), |method_run| method_run.check(control))?;
        begins += events.len();
    }
    Ok(())
}
