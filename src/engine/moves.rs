//! Moves: what a user asks for at one point of a path. A path is a sequence of them.

use super::request::DYNAMIC_GOES_ON_BY;
use super::{Crossing, Origin, Request, run};
use crate::algebra::{Error, Ideal, Order, Result};
use crate::control::Control;
use crate::options::{Method, Options};
use crate::trace::{Event, Filter, Kind, Listener, Trace};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum MoveKind {
    /// The method begins afresh at the last basis, or at the generators if there is none.
    Run,
    /// A method that was stopped goes on, on the leg that it was walking.
    Resume,
    /// One step through a facet, in place of running the method.
    Cross(Crossing),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Move {
    pub kind: MoveKind,
    pub options: Options,
    pub target: Order,
    /// The method is left after so many steps of its outer walk, which are at least one.
    pub most_steps: Option<usize>,
}

fn ends_outer_step(event: &Event) -> bool {
    event.kind == Kind::Reduce && event.depth == 0
}

/// How many steps of the outer walk end among these events.
pub(crate) fn outer_steps(events: &[Event]) -> usize {
    events.iter().filter(|event| ends_outer_step(event)).count()
}

impl Move {
    /// A whole run of a method.
    pub(crate) fn run(options: &Options, target: &Order) -> Self {
        Self {
            kind: MoveKind::Run,
            options: options.clone(),
            target: target.clone(),
            most_steps: None,
        }
    }

    /// One step through a facet. The walk of the options is the one that would go on from there.
    pub(crate) fn cross(crossing: Crossing, options: &Options, target: &Order) -> Self {
        let mut made = Self::run(options, target);
        made.kind = MoveKind::Cross(crossing);
        if !options.method.is_walk() {
            made.options.method = Method::Standard;
        }
        made
    }

    /// What the engine is told, if the first events of a trace come before the method of this move.
    pub(crate) fn request(&self, ideal: &Ideal, trace: &Trace, before: usize) -> Request {
        let origin = before
            .checked_sub(1)
            .and_then(|last| Origin::at(trace, last));
        let origin = origin.map(|(origin, _)| origin);
        let (origin, crossing) = match &self.kind {
            MoveKind::Run => (origin.map(Origin::afresh), None),
            MoveKind::Resume => (origin, None),
            MoveKind::Cross(crossing) => (origin, Some(crossing.clone())),
        };
        Request {
            origin,
            crossing,
            target: self.target.clone(),
            most_steps: self.most_steps,
            ..Request::new(ideal, &self.options)
        }
    }

    /// Whether these events, which are its own, are all that it asks for.
    pub(crate) fn is_done_by(&self, events: &[Event]) -> bool {
        let wanted = match self.kind {
            MoveKind::Cross(_) => Some(1),
            MoveKind::Run | MoveKind::Resume => self.most_steps,
        };
        let last = events.last().map(|event| &event.kind);
        matches!(last, Some(Kind::Finish { .. }))
            || wanted.is_some_and(|wanted| outer_steps(events) >= wanted)
    }

    /// The move that goes on with this one after these events of it, by the method that they name.
    pub(crate) fn resumed(&self, events: &[Event], ran: &Options) -> Self {
        let mut options = ran.clone();
        if options.method == Method::Dynamic {
            options.method = DYNAMIC_GOES_ON_BY;
        }
        Self {
            kind: MoveKind::Resume,
            options,
            target: self.target.clone(),
            most_steps: self.most_steps.map(|most| most - outer_steps(events)),
        }
    }

    /// Whether a path that ends with this move is at the basis that was asked for.
    pub(crate) fn arrives_at(&self, target: &Order) -> bool {
        let is_whole_run = self.most_steps.is_none() && !matches!(self.kind, MoveKind::Cross(_));
        is_whole_run && (self.target == *target || self.options.keep_order)
    }
}

/// Makes a move for the sake of its events. Unlike [`run`], it ends after the most steps that the request allows.
pub(crate) fn make_move(
    request: &Request,
    control: &Control,
    listener: &mut dyn Listener,
) -> Result<()> {
    let Some(most_steps) = request.most_steps else {
        return run(request, control, listener).map(drop);
    };
    let cancel = control.cancel.part();
    let mut steps = 0;
    let counting = &mut Filter::new(listener, |event, listener| {
        if steps == most_steps {
            return;
        }
        steps = match event.kind {
            Kind::Retry | Kind::Restart => 0,
            _ => steps + usize::from(ends_outer_step(&event)),
        };
        listener.receive(event);
        if steps == most_steps {
            cancel.cancel();
        }
    });
    match run(request, &Control::new(&cancel), counting) {
        Err(Error::Cancelled) if steps == most_steps => Ok(()),
        outcome => outcome.map(drop),
    }
}
