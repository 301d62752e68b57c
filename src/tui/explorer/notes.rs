//! The user's notes on the frames of a session.

use super::Explorer;
use crate::algebra::{Result, invalid};

impl Explorer {
    /// The note on the present frame.
    pub(crate) fn note(&self) -> Option<&str> {
        self.session.note_at(self.cursor)
    }

    /// An empty text takes the note away.
    pub(crate) fn write_note(&mut self, text: &str) {
        if self.note().unwrap_or_default() == text {
            return;
        }
        let place = self.trace().place_of(self.cursor);
        let notes = &mut self.session.branch_mut().notes;
        match text {
            "" => notes.remove(&place),
            _ => notes.insert(place, text.into()),
        };
        self.edit("your notes");
    }

    /// Goes to the next note. After the last of a branch come those of the next, and after all of them the first again.
    pub(crate) fn go_to_next_note(&mut self) -> Result<()> {
        self.halt();
        let later = self
            .session
            .noted_events()
            .find(|&index| index > self.cursor);
        if let Some(index) = later {
            self.go(index);
            return Ok(());
        }
        let count = self.session.branches().len();
        let shown = self.session.shown();
        let has_notes = |&branch: &usize| !self.session.branches()[branch].notes.is_empty();
        let mut following = (1..=count).map(|further| (shown + further) % count);
        let Some(branch) = following.find(has_notes) else {
            invalid!("This session has no notes. C writes one on this frame.");
        };
        self.show_branch(branch)?;
        let Some(first) = self.session.noted_events().next() else {
            invalid!("The notes of this branch lie beyond the point at which it has stopped.");
        };
        self.go(first);
        Ok(())
    }
}
