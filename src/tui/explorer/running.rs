//! Starting, stopping and branching the run behind a trace.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::{Explorer, Move};
use crate::algebra::{Error, Order, Result};
use crate::control::Control;
use crate::engine::{self, Crossing, MethodRule, Origin, Request};
use crate::options::{Arithmetic, Method, Options};
use crate::session::{Keep, Session};
use crate::trace::{Event, Kind, Reason, Recorder, Trace};
use crate::tui::job::Job;
use crate::tui::launch::Launch;
use crate::tui::recovery;
use crate::tui::screen::Unsaved;

/// Work that took longer than this is not thrown away unasked.
const LONG_SECONDS: f64 = 10.0;

/// The most branches that are kept although nothing would be lost with them.
const SPARE_BRANCHES: usize = 6;

/// No two explorers share a generation, so that a save is never credited to the wrong one.
static GENERATIONS: AtomicU64 = AtomicU64::new(1);

/// A trace that the user has left.
pub(super) struct Branch {
    trace: Trace,
    options: Options,
    cursor: usize,
    saved: usize,
}

fn begins(event: &Event, reason: Reason) -> bool {
    matches!(&event.kind, Kind::Leg(leg) if leg.reason == reason)
}

/// Whether the user's own move begins at this event: a facet, another target, or another method from midway.
fn is_move(events: &[Event], index: usize, target: &Order) -> bool {
    let leads_to = |reason| {
        events
            .get(index + 1)
            .is_some_and(|next| begins(next, reason))
    };
    matches!(events[index].kind, Kind::Method { .. })
        && !leads_to(Reason::Resumed)
        && (index > 1 || leads_to(Reason::Steered) || events[index].order.as_ref() != Some(target))
}

/// What would be lost with the events that are in no file.
fn unsaved_work(trace: &Trace, saved: usize, target: &Order) -> Option<&'static str> {
    let events = trace.events();
    if (saved..events.len()).any(|index| is_move(events, index, target)) {
        Some("your steering")
    } else {
        (events
            .iter()
            .skip(saved)
            .map(|event| event.seconds)
            .sum::<f64>()
            > LONG_SECONDS)
            .then_some("a long computation")
    }
}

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
        self.generation = GENERATIONS.fetch_add(1, Relaxed);
        self.saved = self.saved.min(self.trace().events().len());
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
            engine::run(&request, control, &mut recorder).map(drop)
        }));
    }

    /// Runs the session's method.
    pub(crate) fn start(&mut self) {
        self.launch(Request::new(self.ideal(), &self.session.options), None);
    }

    /// Runs a walk that suits the size of the ideal.
    pub(crate) fn start_suitable_walk(&mut self) {
        let request = Request {
            method_rule: MethodRule::SuitsScreen,
            ..Request::new(self.ideal(), &self.session.options)
        };
        self.launch(request, None);
    }

    pub(super) fn resume(&mut self) {
        let cursor = self.cursor;
        let request = Request::resuming(
            &self.session.ideal,
            &self.session.options,
            &mut self.session.trace,
        );
        self.launch(request, None);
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
                self.session.options = options.clone();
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
        }
    }

    /// Stops whatever is being computed, and tells whether anything was.
    pub(crate) fn stop_computing(&mut self) -> bool {
        let active = self.run.is_some()
            || self.auto.is_some()
            || self.derived.stop()
            || self.canvas.is_filling();
        self.run.iter().for_each(Job::stop);
        self.canvas.stop();
        self.halt();
        active
    }

    /// Whether the user's own moves led to the cursor.
    pub(crate) fn is_steered(&self) -> bool {
        (0..self.trace().up_to(self.cursor).len())
            .any(|index| is_move(self.trace().events(), index, &self.ideal().to))
    }

    /// What would be lost with the present trace.
    pub(crate) fn unsaved_work(&self) -> Option<&'static str> {
        let is_long = self
            .run
            .as_ref()
            .is_some_and(|run| run.seconds() > LONG_SECONDS);
        unsaved_work(self.trace(), self.saved, &self.ideal().to)
            .or(is_long.then_some("a long computation"))
    }

    /// The traces that hold steering or long work, and are in no file.
    pub(crate) fn unsaved_traces(&self) -> Vec<Unsaved<'_>> {
        let own = self
            .unsaved_work()
            .map(|what| (what, self.trace(), &self.session.options));
        let branches = self.branches.iter().filter_map(|branch| {
            unsaved_work(&branch.trace, branch.saved, &self.ideal().to)?;
            Some((
                "an earlier branch (u goes back to it)",
                &branch.trace,
                &branch.options,
            ))
        });
        let all = own.into_iter().chain(branches);
        all.map(|(what, trace, options)| Unsaved {
            what,
            keep: Box::new(move |folder| {
                let session = Session {
                    ideal: self.ideal().clone(),
                    options: options.clone(),
                    trace: trace.clone(),
                };
                let (text, _) = session.to_json(Keep::Budget, &Control::default()).ok()?;
                let title = format!("{} {}", session.ideal.name, options.method);
                recovery::keep(folder, &title, "json", &text)
            }),
        })
        .collect()
    }

    /// Names the present state of the trace, for [`Self::mark_saved`].
    pub(crate) fn version(&self) -> (u64, usize) {
        (self.generation, self.trace().events().len())
    }

    pub(crate) fn mark_saved(&mut self, (generation, events): (u64, usize)) {
        if generation == self.generation {
            self.saved = events;
        }
    }

    fn as_branch(&self) -> Branch {
        Branch {
            trace: self.trace().clone(),
            options: self.session.options.clone(),
            cursor: self.cursor,
            saved: self.saved,
        }
    }

    /// Keeps the first events, and tells whether the rest went into a branch.
    fn cut(&mut self, kept: usize) -> bool {
        self.halt();
        self.run = None;
        let found = self.trace().basis_for(&self.ideal().to).cloned();
        self.target_basis = found.or(self.target_basis.take());
        let branching = kept < self.trace().events().len();
        if branching {
            self.branches.push(self.as_branch());
            let spare: Vec<usize> = (0..self.branches.len())
                .filter(|&i| {
                    unsaved_work(
                        &self.branches[i].trace,
                        self.branches[i].saved,
                        &self.ideal().to,
                    )
                    .is_none()
                })
                .collect();
            if spare.len() > SPARE_BRANCHES {
                self.branches.remove(spare[0]);
            }
            self.session.trace.truncate(kept);
        }
        branching
    }

    /// Swaps the trace for the one left last, and gives the number of others.
    pub(crate) fn switch_branch(&mut self) -> Option<usize> {
        let Branch {
            trace,
            options,
            cursor,
            saved,
        } = self.branches.pop()?;
        self.branches.insert(0, self.as_branch());
        self.halt();
        self.session.trace = trace;
        self.session.options = options;
        self.cursor = cursor;
        self.saved = saved;
        self.run = None;
        self.stopped = None;
        self.reindex();
        Some(self.branches.len())
    }

    /// Runs another method from the start.
    pub(crate) fn restart(&mut self, options: Options) {
        self.cut(0);
        self.session.options = options;
        self.start();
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

    /// Goes on from the basis at the cursor, and tells whether later events were put aside as a branch.
    pub(crate) fn go_on(
        &mut self,
        options: Options,
        target: Order,
        crossing: Option<Crossing>,
    ) -> Result<bool> {
        let (origin, kept) = self.origin()?;
        let pending_move = if crossing.is_some() {
            Move::End
        } else {
            Move::To(kept)
        };
        let request = Request {
            origin: Some(origin),
            target,
            crossing,
            ..Request::new(self.ideal(), &options)
        };
        let branched = self.cut(kept);
        self.launch(request, None);
        self.pending_moves.push_back(pending_move);
        Ok(branched)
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
        let origin = index
            .checked_sub(1)
            .and_then(|before| Origin::at(self.trace(), before))
            .map(|(origin, _)| origin.afresh());
        let request = Request {
            origin,
            target: target.clone(),
            ..Request::new(self.ideal(), &options)
        };
        let mut inner = Self::new(
            Session {
                options,
                ..self.session.clone()
            },
            launch,
        );
        inner.session.trace.truncate(index);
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
