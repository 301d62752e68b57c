//! The branches of the session on screen: making them, moving among them, and what of them is unsaved.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::{Explorer, Move};
use crate::algebra::Result;
use crate::control::Control;
use crate::engine::Limits;
use crate::engine::questions::compare::search;
use crate::engine::{self, MoveKind};
use crate::options::Options;
use crate::session::{Keep, Session};
use crate::tui::job::Job;
use crate::tui::recovery;
use crate::tui::screen::Unsaved;

/// Work that took longer than this is not thrown away unasked.
const LONG_SECONDS: f64 = 10.0;

/// A state of one explorer's session, as far as a save is concerned.
#[derive(Clone, Copy)]
pub(crate) struct Revision {
    /// No two explorers share it, so that a save is never credited to the wrong one.
    explorer: u64,
    edits: u64,
    /// The time of all its events.
    seconds: f64,
}

fn seconds(session: &Session) -> f64 {
    session.all_events().map(|event| event.seconds).sum()
}

impl Revision {
    pub(super) fn first(session: &Session) -> Self {
        static EXPLORERS: AtomicU64 = AtomicU64::new(0);
        Self {
            explorer: EXPLORERS.fetch_add(1, Relaxed),
            edits: 0,
            seconds: seconds(session),
        }
    }
}

impl Explorer {
    pub(crate) fn revision(&self) -> Revision {
        Revision {
            edits: self.edits.0,
            seconds: seconds(&self.session),
            ..self.saved
        }
    }

    pub(crate) fn mark_saved(&mut self, revision: Revision) {
        if revision.explorer == self.saved.explorer {
            self.saved = revision;
        }
    }

    /// Records a change that only a save can keep. `what` follows the word "lose".
    pub(super) fn edit(&mut self, what: &'static str) {
        self.edits = (self.edits.0 + 1, what);
    }

    /// The session as it is to be saved, which opens at the present frame.
    pub(crate) fn session_to_save(&self) -> Session {
        let mut session = self.session.clone();
        session.branch_mut().frame = self.trace().place_of(self.cursor);
        session
    }

    /// The session, if it holds the user's own work or a long computation that is in no file.
    pub(crate) fn unsaved_session(&self) -> Option<Unsaved<'_>> {
        let running = self.run.as_ref().map_or(0.0, |run| run.seconds());
        let computed = seconds(&self.session) - self.saved.seconds;
        let what = match self.edits {
            (edits, what) if edits != self.saved.edits => what,
            _ if computed.max(running) > LONG_SECONDS => "a long computation",
            _ => return None,
        };
        let keep = Box::new(move |folder: &_| {
            let session = self.session_to_save();
            let (text, _) = session.to_json(Keep::Budget, &Control::default()).ok()?;
            let title = format!("{} {}", session.ideal.name, session.options().method);
            recovery::keep(folder, &title, "json", &text)
        });
        Some(Unsaved { what, keep })
    }

    /// Whether the user's own moves led to the cursor.
    pub(crate) fn is_steered(&self) -> bool {
        let mut begins = 0;
        self.session
            .moves(self.session.shown())
            .into_iter()
            .any(|(made, events)| {
                let is_own = match made.kind {
                    MoveKind::Run => begins > 1 || made.target != self.ideal().to,
                    MoveKind::Resume => false,
                    MoveKind::Cross(_) => true,
                };
                let has_begun = begins.max(1) <= self.cursor;
                begins += events.len();
                is_own && has_begun
            })
    }

    /// Stops the run of the shown branch, and remembers its frame and its result.
    fn leave_branch(&mut self) {
        self.halt();
        self.run = None;
        self.stopped = None;
        self.left_branch = Some(self.session.shown());
        self.session.branch_mut().frame = self.trace().place_of(self.cursor);
        let found = self.trace().basis_for(&self.ideal().to).cloned();
        self.target_basis = found.or(self.target_basis.take());
    }

    /// Shows the session's branch at the frame where it was left.
    pub(super) fn enter_branch(&mut self) {
        let frame = self.trace().event_at(self.session.branch().frame);
        self.go(frame.unwrap_or(0));
        self.reindex();
    }

    pub(crate) fn show_branch(&mut self, branch: usize) -> Result<()> {
        if branch != self.session.shown() {
            self.leave_branch();
            self.session.show(branch)?;
            self.enter_branch();
        }
        Ok(())
    }

    /// Goes back to the branch that was left. Done again and again, it goes round all of them.
    pub(crate) fn go_back(&mut self) -> Result<()> {
        let count = self.session.branches().len();
        let shown = self.session.shown();
        let left = self.left_branch.filter(|&left| left != shown);
        self.show_branch(left.unwrap_or((shown + count - 1) % count))?;
        self.left_branch = None;
        Ok(())
    }

    pub(crate) fn rename_branch(&mut self, branch: usize, name: &str) -> Result<()> {
        self.session.rename(branch, name)?;
        self.edit("the names of your branches");
        Ok(())
    }

    pub(crate) fn delete_branch(&mut self, branch: usize) -> Result<()> {
        if branch == self.session.shown() {
            self.go_back()?;
        }
        self.session.delete(branch)?;
        self.left_branch = None;
        self.edit("the changes to your branches");
        self.reindex();
        Ok(())
    }

    /// Runs a method from the start, on a branch of its own. If the session has that very run, it is shown again.
    pub(crate) fn restart(&mut self, options: &Options) -> Result<()> {
        let made = engine::Move::run(options, &self.ideal().to);
        let is_same = |&branch: &usize| matches!(self.session.moves(branch)[..], [(only, _)] if *only == made);
        match (0..self.session.branches().len()).find(is_same) {
            Some(branch) => self.show_branch(branch)?,
            None => {
                self.leave_branch();
                self.session.turn(0, vec![made]);
            }
        }
        self.rewind();
        if self.run.is_none() {
            self.start();
        }
        Ok(())
    }

    pub(crate) fn search_for_cheapest(&mut self) {
        let (ideal, options, limits) = (self.ideal().clone(), self.options().clone(), self.limits);
        self.search = Some(Job::spawn(Limits::NONE, move |control, send| {
            search(&ideal, &options, limits, &control.cancel).map(send)
        }));
    }

    /// Shows the cheapest path as a new branch, once the search has ended, and tells how sure that is.
    pub(crate) fn take_cheapest(&mut self) -> Result<Option<&'static str>> {
        let Some(job) = &mut self.search else {
            return Ok(None);
        };
        let Some(found) = job.drain().pop() else {
            let ended = self.search.take_if(|job| !job.is_running());
            return ended
                .and_then(|mut job| job.outcome.take())
                .unwrap_or(Ok(()))
                .map(|()| None);
        };
        self.search = None;
        let remark = found.remark();
        self.leave_branch();
        self.session.branch_off(found.name(), found.path);
        self.edit("the cheapest path");
        self.rewind();
        self.start();
        Ok(Some(remark))
    }

    /// Goes on from the basis at the cursor, and tells whether that has begun a new branch.
    pub(crate) fn steer(&mut self, made: engine::Move) -> Result<bool> {
        let (_, kept) = self.origin()?;
        let pending_move = match made.kind {
            MoveKind::Cross(_) => Move::End,
            MoveKind::Run | MoveKind::Resume => Move::To(kept),
        };
        let left_before = self.left_branch;
        self.leave_branch();
        let is_new = self.session.turn(kept, vec![made]);
        if !is_new {
            self.left_branch = left_before;
        }
        self.edit("your steering");
        self.start();
        self.pending_moves.push_back(pending_move);
        Ok(is_new)
    }
}
