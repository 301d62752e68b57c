//! Starting and stopping the run behind a trace.

use std::ops::Range;

use super::{Explorer, Move};
use crate::algebra::{Error, Result};
use crate::engine::{self, MethodRule, Origin, Request};
use crate::options::{Arithmetic, Method, Options};
use crate::trace::{Event, Kind, Recorder};
use crate::tui::job::Job;
use crate::tui::launch::Launch;

fn has_row(index: usize, event: &Event) -> bool {
    event.kind.phase().is_none() && !(index <= 1 && matches!(event.kind, Kind::Method { .. }))
}

impl Explorer {
    pub(super) fn reindex(&mut self) {
        self.rows = self
            .trace()
            .events()
            .iter()
            .enumerate()
            .filter(|&(index, event)| has_row(index, event))
            .map(|(index, _)| index)
            .collect();
        let counts = self
            .trace()
            .events()
            .iter()
            .filter_map(|event| Some(event.size?.count));
        self.longest_list = counts.fold(self.longest_list, usize::max);
        self.generation += 1;
        self.cursor = self.cursor.min(self.last_frame());
    }

    /// Runs a request, whose events go on from the present trace. With a window, it keeps those minor
    /// events and stops after them.
    fn launch(&mut self, request: Request, window: Option<Range<u64>>) {
        self.reindex();
        self.stopped = None;
        self.replayed = false;
        self.run = Some(Job::spawn(self.limits, move |control, send| {
            let end = window.as_ref().map_or(u64::MAX, |window| window.end);
            let deliver = |event: Event| {
                if matches!(event.kind, Kind::Omitted { first, .. } if first >= end) {
                    control.cancel.cancel();
                }
                send(event);
            };
            let mut recorder = Recorder::new(Recorder::MEMORY, deliver)
                .keeping(window.unwrap_or(0..Recorder::WINDOW));
            engine::make_move(&request, control, &mut recorder)
        }));
    }

    /// Makes the next move of the shown branch.
    pub(crate) fn start(&mut self) {
        if let Some(request) = self.session.next_request() {
            self.launch(request, None);
        }
    }

    /// Runs a walk that suits the size of the ideal.
    pub(crate) fn start_suitable_walk(&mut self) {
        if let Some(mut request) = self.session.next_request() {
            request.method_rule = MethodRule::SuitsScreen;
            self.launch(request, None);
        }
    }

    /// Goes on past the last event: with the move that was stopped, or after a crossing with a walk to the target.
    pub(super) fn resume(&mut self) {
        let cursor = self.cursor;
        if !self.session.has_work_left() {
            self.session.head_for_target();
        }
        self.start();
        self.pending_moves
            .extend((self.cursor < cursor).then_some(Move::To(cursor)));
    }

    pub(super) fn gather(&mut self) {
        let Some(run) = &mut self.run else { return };
        let events = run.drain();
        let outcome = run.outcome.take();
        for event in events {
            let index = self.trace().events().len();
            let cursor = self.cursor;
            let retry = matches!(event.kind, Kind::Retry | Kind::Restart);
            self.rows
                .extend((!retry && has_row(index, &event)).then_some(index));
            self.longest_list = self.longest_list.max(event.size.unwrap_or_default().count);
            if let Kind::Method { options, .. } = &event.kind
                && index <= 1
            {
                *self.session.options_mut() = options.clone();
            }
            if self.session.trace.push(event).is_err() || retry {
                self.reindex();
            }
            if self.cursor < cursor {
                self.pending_moves.push_front(Move::To(cursor));
            }
        }
        if let Some(outcome) = outcome {
            self.run = None;
            self.stopped = outcome.err();
            if self.stopped.is_none() && self.session.has_moves_ahead() {
                self.start();
            }
        }
    }

    /// Stops whatever is being computed, and tells whether anything was.
    pub(crate) fn stop_computing(&mut self) -> bool {
        let active = self.search.take().is_some()
            || self.run.is_some()
            || self.auto.is_some()
            || self.derived.stop()
            || self.canvas.is_filling();
        self.run.iter().for_each(Job::stop);
        self.canvas.stop();
        self.halt();
        active
    }

    /// Names the present state of the trace.
    pub(super) fn version(&self) -> (u64, usize) {
        (self.generation, self.trace().events().len())
    }

    /// The reduced basis at the cursor, from which the user can go another way.
    pub(crate) fn origin(&self) -> Result<(Origin, usize)> {
        let is_in_walk = self.step().is_some()
            || self.event().is_some_and(|event| {
                matches!(
                    event.kind,
                    Kind::Start { .. } | Kind::Finish { .. } | Kind::Leg(_)
                )
            });
        match Origin::at(self.trace(), self.cursor).filter(|_| is_in_walk) {
            _ if self.event().is_some_and(|event| event.depth > 0) => Err(Error::input(
                "This is a walk on initial forms. Steer from a step of the outer walk.",
            )),
            Some((origin, kept)) => Ok((origin.afresh(), kept)),
            None => Err(Error::input(
                "There is no reduced basis here to steer from.",
            )),
        }
    }

    /// The method at the cursor once more, with the events from here on in full, perhaps in another arithmetic.
    pub(crate) fn rerun(&self, arithmetic: Option<Arithmetic>, launch: &Launch) -> Option<Self> {
        let (index, options, target) = self.trace().method_at(self.cursor)?;
        let mut options = options.clone();
        options.arithmetic = arithmetic.unwrap_or(options.arithmetic);
        let minor = |event: &Event| {
            if let Kind::Omitted { count, .. } = event.kind {
                count
            } else {
                event.kind.is_minor().into()
            }
        };
        let first = self.trace().events()[index..self.cursor]
            .iter()
            .map(minor)
            .fold(0, u64::saturating_add);
        let mut session = self
            .session
            .instead(index, engine::Move::run(&options, target));
        let request = session.next_request()?;
        let mut inner = Self::new(session, launch);
        inner.launch(request, Some(first..first.saturating_add(Recorder::WINDOW)));
        inner.pending_moves.push_back(Move::Ordinal(self.ordinal()));
        Some(inner)
    }

    /// The options with which the user's own moves are made: the present ones, if they are a walk's.
    pub(crate) fn steering_options(&self) -> Options {
        let method = Some(self.options().method)
            .filter(|method| method.is_walk())
            .unwrap_or(Method::Standard);
        Options {
            method,
            ..self.options().clone()
        }
    }
}
