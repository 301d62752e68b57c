//! Entering predict mode, and leaving it.

use super::{App, Screen};
use crate::tui::explorer::Move;
use crate::tui::screens::Predicting;

impl App {
    /// Opens the questions if they have been asked for, and the walk that holds their answers has been computed.
    pub(super) fn begin_predicting(&mut self) {
        let Some(Screen::Explorer(explorer)) = self.screens.last_mut() else {
            return;
        };
        if !explorer.awaits_questions {
            return;
        }
        if explorer.run.is_some() {
            self.message = Some(
                "The questions begin when the walk has been computed. Esc takes the steps so far."
                    .into(),
            );
            return;
        }
        explorer.awaits_questions = false;
        self.message = None;
        explorer.halt();
        let steps = explorer.trace().steps();
        if steps.is_empty() {
            self.message = Some("The questions are on the steps of a walk, and this run has none. m chooses a walk.".into());
            return;
        }
        // From the end of the walk the questions begin again.
        let first = steps.iter().position(|step| step.wall >= explorer.cursor);
        let session = explorer.session.clone();
        let predicting = Predicting::new(
            session,
            first.unwrap_or(0),
            explorer.printer.clone(),
            explorer.limits,
        );
        self.screens.push(Screen::Predicting(predicting.into()));
    }

    /// Goes back to the explorer, at the event that the student has reached.
    pub(super) fn end_predicting(&mut self) {
        if let Some(Screen::Predicting(predicting)) = self.screens.pop()
            && let (Some(index), Some(explorer)) = (predicting.reached, self.explorer())
        {
            explorer.request_move(Move::To(index));
        }
    }
}
