//! Opening the pages on the ideas of the walks, and the keys that lead on from them.

use super::{App, Dialog, Screen};
use crate::options::{Method, Options};
use crate::tui::dialogs::{Content, MethodChoice, Viewer};
use crate::tui::keys::Action;
use crate::tui::screens::Ideas;

impl App {
    pub(super) fn open_ideas(&mut self) {
        let Some(explorer) = self.explorer() else {
            return;
        };
        explorer.halt();
        explorer.canvas.stop();
        let printer = explorer.printer.clone();
        let mut ideas = Ideas::new(
            explorer.ideal(),
            explorer.options(),
            printer,
            explorer.limits,
        );
        // The tree of the fractal walk opens at the step where the user is.
        if *explorer.options() == Options::new(Method::Fractal) {
            ideas.turn_to(ideas.idea, explorer.trace().step_of(explorer.cursor));
        }
        self.screens.push(Screen::Ideas(ideas.into()));
    }

    pub(super) fn act_on_ideas(&mut self, action: Action) {
        let Some(Screen::Ideas(ideas)) = self.screens.last_mut() else {
            return;
        };
        match action {
            Action::Calculation => {
                let calculation = ideas.page.calculation.clone();
                let title = calculation.title.clone();
                let content = Content::Calculation(calculation, ideas.printer.clone(), Vec::new());
                self.dialog = Some(Dialog::Viewer(Viewer::new(title, content)));
            }
            Action::Method => {
                let choice = MethodChoice::new(&ideas.pair[1], &ideas.runs.ideal, None);
                self.dialog = Some(Dialog::Method(choice));
            }
            Action::Open | Action::StepInto => {
                if let Some((session, index)) = ideas.session() {
                    let mut explorer = self.explorer_of(session);
                    explorer.go(index);
                    self.screens.push(Screen::Explorer(explorer.into()));
                }
            }
            _ => ideas.act(action),
        }
    }
}
