//! Moving the cursor. A move past the last event waits for the run, or starts it again.

use std::time::{Duration, Instant};

use super::Explorer;
use crate::explain::Need;
use crate::formats::write::print::duration;
use crate::trace::{Event, Kind};

/// The time between two phases of auto-run at each speed but the first, in milliseconds.
const DELAYS: [u64; 8] = [3000, 1600, 800, 400, 200, 100, 40, 15];

/// At the first speed a frame stays for a look at the panels, and then for each word of its caption.
const LOOK: Duration = Duration::from_secs(2);
const WORD: Duration = Duration::from_millis(250);

/// About as many words as a caption has room for.
const MOST_WORDS: usize = 45;

const LONGEST_GLIDE: Duration = Duration::from_millis(1200);

/// With less time than this for a phase, the present weight does not glide.
const LEAST_GLIDE: Duration = Duration::from_millis(100);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    NextPhase,
    NextStep,
    End,
    /// To the first frame from this event on.
    To(usize),
    /// To the event with this [`Explorer::ordinal`].
    Ordinal(u64),
}

/// A change of method and a plain leg are told with the frame that follows.
pub(super) fn is_frame(event: &Event) -> bool {
    match &event.kind {
        Kind::Method { .. } => false,
        Kind::Leg(leg) => leg.needs_explaining(),
        _ => true,
    }
}

fn begins_step(event: &Event) -> bool {
    is_frame(event) && event.kind.phase().is_none() && !event.kind.is_minor()
}

fn weight_of(event: &Event) -> u64 {
    if let Kind::Omitted { count, .. } = event.kind {
        count
    } else {
        1
    }
}

impl Explorer {
    pub(crate) fn go(&mut self, index: usize) {
        if std::mem::replace(&mut self.cursor, index) != index {
            self.arrangement.selected = Default::default();
        }
    }

    /// The number of events before the cursor, the omitted ones included.
    pub(crate) fn ordinal(&self) -> u64 {
        self.trace()
            .events()
            .iter()
            .take(self.cursor)
            .map(weight_of)
            .fold(0, u64::saturating_add)
    }

    fn next(&self, from: usize, wanted: fn(&Event) -> bool) -> Option<usize> {
        self.trace()
            .events()
            .iter()
            .enumerate()
            .skip(from)
            .find(|(_, event)| wanted(event))
            .map(|(index, _)| index)
    }

    pub(super) fn last_frame(&self) -> usize {
        self.trace()
            .events()
            .iter()
            .rposition(is_frame)
            .unwrap_or(0)
    }

    fn destination(&self, pending_move: Move) -> Option<usize> {
        // Before the first event has come, "next" counts from where that will be.
        let here = self.next(self.cursor, is_frame)?;
        match pending_move {
            Move::NextPhase => self.next(here + 1, is_frame),
            Move::NextStep => self.next(here + 1, begins_step),
            Move::To(index) => self.next(index, is_frame),
            Move::End => None,
            Move::Ordinal(ordinal) => {
                let mut ends = self.trace().events().iter().scan(0u64, |sum, event| {
                    *sum = sum.saturating_add(weight_of(event));
                    Some(*sum)
                });
                ends.position(|end| end > ordinal)
            }
        }
    }

    pub(crate) fn request_move(&mut self, pending_move: Move) {
        let can_go_on = self.trace().finish().is_none() || self.session.has_work_left();
        if self.destination(pending_move).is_none() && self.run.is_none() && can_go_on {
            self.resume();
        }
        self.pending_moves.push_back(pending_move);
        self.make_moves();
    }

    /// Stops auto-run, and forgets the moves that wait.
    pub(crate) fn halt(&mut self) {
        self.pending_moves.clear();
        self.auto = None;
    }

    pub(crate) fn rewind(&mut self) {
        self.halt();
        self.go(0);
    }

    pub(crate) fn back(&mut self, by_step: bool) {
        self.halt();
        let from = if by_step {
            self.step().map_or(self.cursor, |step| step.wall)
        } else {
            self.cursor
        };
        let earlier = self
            .trace()
            .events()
            .iter()
            .take(from)
            .rposition(if by_step { begins_step } else { is_frame });
        self.go(earlier.unwrap_or(self.cursor));
    }

    /// Moves to one of [`Explorer::rows`].
    pub(crate) fn go_to_row(&mut self, row: usize) {
        self.halt();
        let Some(&index) = self.rows.get(row) else {
            return;
        };
        let upwards = row < self.row();
        let before = || {
            self.rows[..row]
                .iter()
                .copied()
                .rfind(|&index| is_frame(&self.trace().events()[index]))
        };
        let frame = if upwards && !is_frame(&self.trace().events()[index]) {
            before()
        } else {
            self.next(index, is_frame)
        };
        self.go(frame.unwrap_or(self.cursor));
    }

    /// The last of [`Explorer::rows`] up to the cursor.
    pub(crate) fn row(&self) -> usize {
        let index = self.step().map_or(self.cursor, |step| step.wall);
        self.rows
            .partition_point(|&row| row <= index)
            .saturating_sub(1)
    }

    pub(crate) fn toggle_auto(&mut self) {
        if self.auto.take().is_none() {
            self.auto = Some(Instant::now());
            if self.trace().finish().is_some() && self.cursor == self.last_frame() {
                self.go(0);
            } else {
                self.request_move(Move::NextPhase);
            }
        }
    }

    pub(crate) fn change_speed(&mut self, by: isize) {
        self.speed = self.speed.saturating_add_signed(by).min(DELAYS.len());
    }

    fn delay_at_speed(&self) -> Option<Duration> {
        Some(Duration::from_millis(DELAYS[self.speed.checked_sub(1)?]))
    }

    /// How long auto-run stays at this frame.
    pub(crate) fn delay(&self) -> Duration {
        self.delay_at_speed().unwrap_or_else(|| {
            let sentences = self
                .derived
                .calculation
                .sentences(Need::Useful, &self.printer);
            let words: usize = sentences
                .map(|(_, text)| text.split_whitespace().count())
                .sum();
            LOOK + WORD * words.min(MOST_WORDS) as u32
        })
    }

    /// The speed of auto-run in words.
    pub(crate) fn pace(&self) -> String {
        match self.delay_at_speed() {
            Some(delay) => format!("{} a phase", duration(delay.as_secs_f64())),
            None => "reading pace".into(),
        }
    }

    /// How far the present weight has glided towards its wall, from 0 to 1. It rests there for a moment.
    pub(crate) fn progress(&self) -> f64 {
        let is_gliding = self.delay() >= LEAST_GLIDE && self.pending_moves.is_empty();
        match self.auto.filter(|_| is_gliding) {
            Some(moved) => {
                let glide = self.delay().mul_f64(0.8).min(LONGEST_GLIDE);
                moved.elapsed().div_duration_f64(glide).min(1.0)
            }
            None => 1.0,
        }
    }

    pub(crate) fn is_waiting(&self) -> bool {
        !self.pending_moves.is_empty()
    }

    /// Makes the moves that wait, as far as the trace reaches.
    pub(super) fn make_moves(&mut self) {
        if let Some(first) = self.next(self.cursor, is_frame) {
            self.go(first);
        }
        if self.pending_moves.is_empty()
            && self.auto.is_some_and(|last| last.elapsed() >= self.delay())
        {
            self.pending_moves.push_back(Move::NextPhase);
            self.auto = Some(Instant::now());
        }
        while let Some(&pending_move) = self.pending_moves.front() {
            let Some(index) = self.destination(pending_move) else {
                if self.run.is_none() || matches!(pending_move, Move::End | Move::NextStep) {
                    self.go(self.last_frame());
                }
                if self.run.is_none() {
                    self.halt();
                }
                break;
            };
            let from = self.cursor;
            self.go(index);
            self.pending_moves.pop_front();
            if self.auto.is_some() {
                self.heed_stops(from);
            }
        }
    }
}
