//! The state of one session on screen: the run of its shown branch, the cursor in it, and what is derived from the cursor.

mod branches;
mod derived;
mod layout;
mod moves;
mod notes;
mod running;
mod shown;
mod stops;
mod views;

use std::collections::VecDeque;
use std::time::Instant;

pub(super) use self::branches::Revision;
use self::derived::Derived;
pub(super) use self::layout::{Areas, split_above};
pub(super) use self::moves::Move;
pub(super) use self::shown::ShownBasis;
pub(super) use self::stops::Stops;
pub(super) use self::views::View;
use super::canvas::Canvas;
use super::job::Job;
use super::launch::Launch;
use super::theme::Frame;
use crate::algebra::{Error, Ideal};
use crate::engine::Limits;
use crate::engine::arithmetic::shared;
use crate::engine::questions::fan::cheapest::Cheapest;
use crate::explain::state::has_basis;
use crate::formats::write::print::Printer;
use crate::options::Options;
use crate::picture::{Camera, Chart};
use crate::session::Session;
use crate::trace::{Event, Kind, Measure, SharedPolynomials, StepIndex, Trace};

/// The panels that can have the focus, in the sequence of the Tab key.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Focus {
    #[default]
    Path,
    /// The basis, or the first list of a method that does not walk.
    Basis,
    SecondList,
    Cone,
}

/// How the user has arranged the screen.
#[derive(Default)]
pub(super) struct Arrangement {
    pub focus: Focus,
    /// The row that the user chose in each panel since the cursor last moved.
    pub selected: [Option<usize>; 4],
    pub redundant: bool,
    /// The picture that the user prefers to the usual one.
    pub view: Option<View>,
    pub full_screen: bool,
    pub hides_other_branches: bool,
    pub slice: Option<Chart>,
    /// What the timeline shows in place of the cost.
    pub measure: Option<Measure>,
}

pub(super) struct Explorer {
    pub session: Session,
    pub printer: Printer,
    /// The generators, in the form in which lists hold polynomials.
    pub generators: SharedPolynomials,
    pub limits: Limits,
    /// What this was opened from, if it is a part of another screen.
    pub within: Option<String>,
    /// Whether the trace came from a file.
    pub replayed: bool,
    /// The event shown.
    pub cursor: usize,
    /// The events between which ↑ and ↓ move: all but the later phases of a step.
    pub rows: Vec<usize>,
    pub run: Option<Job<Event>>,
    /// The search for the cheapest path, while that goes on.
    search: Option<Job<Cheapest>>,
    /// Why the last run ended early.
    pub stopped: Option<Error>,
    /// When auto-run last moved.
    pub auto: Option<Instant>,
    pub stops: Stops,
    pub arrangement: Arrangement,
    /// Where the panels were drawn last.
    pub areas: Areas,
    pub derived: Derived,
    pub canvas: Canvas,
    /// The most polynomials that a list has had. It never falls, so that the panels keep their places.
    pub longest_list: usize,
    /// The basis for the ideal's target, from a walk that the user has left.
    target_basis: Option<SharedPolynomials>,
    /// Changes whenever events are taken away, so that nothing derived from them is used again.
    generation: u64,
    /// Moves that wait for the run to get there.
    pending_moves: VecDeque<Move>,
    speed: usize,
    /// The words of a command line that give the ideal, if it has a file.
    pub source: Vec<String>,
    /// The score of predict mode that the user has asked to save.
    pub score: String,
    /// How many changes the user has made to the session, and what the last was.
    edits: (u64, &'static str),
    /// The state of the session that is in a file.
    saved: Revision,
    /// The branch that was shown before this one.
    left_branch: Option<usize>,
}

impl Explorer {
    /// Shows a session as it is. Nothing runs until [`Self::start`] or a move past its end.
    pub(super) fn new(session: Session, launch: &Launch) -> Self {
        let mut explorer = Self {
            saved: Revision::first(&session),
            replayed: false,
            generators: shared(session.ideal.generators.to_vec()),
            printer: launch.printer(&session.ideal),
            session,
            limits: launch.limits,
            within: None,
            cursor: 0,
            rows: Vec::new(),
            run: None,
            search: None,
            stopped: None,
            auto: None,
            stops: Stops::default(),
            arrangement: Arrangement::default(),
            areas: Areas::default(),
            derived: Derived::default(),
            canvas: Canvas::new(Camera::Follow),
            longest_list: 0,
            target_basis: None,
            generation: 0,
            pending_moves: VecDeque::new(),
            speed: 0,
            source: Vec::new(),
            score: String::new(),
            edits: (0, ""),
            left_branch: None,
        };
        explorer.enter_branch();
        explorer
    }

    pub(super) fn ideal(&self) -> &Ideal {
        &self.session.ideal
    }

    pub(super) fn trace(&self) -> &Trace {
        &self.session.trace
    }

    /// The event at the cursor, once there is one to show.
    pub(super) fn event(&self) -> Option<&Event> {
        self.trace()
            .events()
            .get(self.cursor)
            .filter(|event| moves::is_frame(event))
    }

    pub(super) fn step(&self) -> Option<&StepIndex> {
        self.trace()
            .step_of(self.cursor)
            .map(|number| &self.trace().steps()[number])
    }

    /// The options in charge at the cursor, or about to be.
    pub(super) fn options(&self) -> &Options {
        self.session.options_at(self.cursor)
    }

    /// Whether the frame is shown as one of a walk, with weights and a cone, rather than as an event in a list.
    pub(super) fn shows_walk(&self) -> bool {
        let walks = self.options().method.is_walk() || !self.trace().steps().is_empty();
        let has_basis = self.event().is_none_or(|event| has_basis(&event.kind));
        has_basis && (walks || self.arrangement.focus == Focus::Cone)
    }

    /// Whether this is the frame that shows the result.
    pub(super) fn is_at_finish(&self) -> bool {
        self.event()
            .is_some_and(|event| matches!(event.kind, Kind::Finish { .. }))
    }

    /// Whether this is the last frame of a method, or the user has steered into the target cone.
    pub(super) fn has_ended(&self) -> bool {
        let is_last = self.cursor + 1 == self.trace().events().len();
        let is_finished = self
            .derived
            .state
            .as_ref()
            .is_some_and(|state| state.is_finished);
        self.event().is_some_and(|event| match event.kind {
            Kind::Reduce => is_last && is_finished && event.depth == 0,
            _ => matches!(event.kind, Kind::Finish { .. }),
        })
    }

    pub(super) fn frame(&self, panel: Focus) -> Frame {
        Frame::Joined {
            is_focused: self.arrangement.focus == panel && panel != Focus::default(),
        }
    }

    pub(super) fn is_busy(&self) -> bool {
        self.run.is_some()
            || self.search.is_some()
            || !self.pending_moves.is_empty()
            || self.derived.is_busy()
            || self.canvas.is_busy()
    }

    /// Takes in what the background has done, and moves on if it is time.
    pub(super) fn update(&mut self) {
        self.gather();
        self.make_moves();
        self.derive();
        // The fan waits for the run, whose steps it would slow down while they are timed.
        if self.run.is_none() {
            self.canvas.fill(&self.session.ideal, self.limits);
        }
        self.canvas.tick();
    }
}
