//! One frame: the screen on top, the hints under it, and the dialog over it.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::widgets::{Clear, Widget};

use super::{App, Dialog, Screen};
use crate::explain::Need;
use crate::trace::Kind;
use crate::tui::explorer::{Explorer, Focus};
use crate::tui::pictures::{Image, Pictures};
use crate::tui::text::paragraph;
use crate::tui::theme::{self, ACCENT};
use crate::tui::{dialogs, panels};

type Hint = (&'static str, &'static str);

/// The keys that are of use at this frame, the most useful first.
fn explorer_hints(explorer: &Explorer, is_touring: bool) -> Vec<Hint> {
    let kind = explorer.event().map(|event| &event.kind);
    let has_ended = explorer.has_ended();
    let mut hints = match explorer.arrangement.focus {
        _ if explorer.auto.is_some() => vec![("a", "pause"), ("+ -", "speed")],
        Focus::Cone if has_ended => vec![("Esc", "done"), ("y", "copy"), ("Y", "write basis")],
        Focus::Cone => vec![
            ("↑↓", "boundary"),
            ("Enter", "cross"),
            ("Esc", "done"),
            ("r", "redundant"),
        ],
        Focus::Basis | Focus::SecondList => {
            vec![
                ("↑↓", "row"),
                ("Enter", "in full"),
                ("y", "copy"),
                ("Esc", "done"),
            ]
        }
        Focus::Path if has_ended => vec![
            ("y", "copy"),
            ("Y", "write basis"),
            ("S", "solutions"),
            ("c", "compare"),
        ],
        Focus::Path => vec![
            ("→", "phase"),
            ("n", "step"),
            (if is_touring { "A" } else { "Enter" }, "calculation"),
        ],
    };
    if explorer.arrangement.full_screen {
        hints.extend([
            ("f", "panels"),
            ("z Z", "zoom"),
            ("HJKL", "pan"),
            ("e", "export"),
        ]);
    }
    hints.extend(explorer.has_branches().then_some(("u", "undo")));
    match kind {
        _ if has_ended => hints.extend([("←", "back"), ("g", "start")]),
        Some(Kind::Convert | Kind::Lift | Kind::Omitted { .. }) => hints.push(("i", "inside")),
        Some(Kind::Start { .. }) if !is_touring => {
            hints.extend([("T", "tour"), ("M", "ideas"), ("G", "end")])
        }
        _ => {}
    }
    let usual = [
        ("a", "auto"),
        ("m", "method"),
        ("M", "ideas"),
        ("P", "predict"),
        ("x", "steer"),
        ("?", "help"),
        ("V", "view"),
        ("Tab", "focus"),
        ("c", "compare"),
        ("y", "copy"),
        ("s", "save"),
        ("W", "words"),
        ("→", "phase"),
    ];
    for hint in usual {
        if hints.iter().all(|(key, _)| *key != hint.0) {
            hints.push(hint);
        }
    }
    hints
}

impl App {
    fn hints(&self) -> Vec<Hint> {
        let is_touring = self.shown_tour().is_some();
        let is_inner = self.screens.len() > 1 && !is_touring;
        let mut hints = if is_touring {
            vec![
                ("Enter", "next"),
                ("[", "back"),
                ("T", "lessons"),
                ("Esc", "leave"),
            ]
        } else {
            Vec::new()
        };
        let mut last = if is_inner {
            ("Esc", "back")
        } else {
            ("?", "help")
        };
        match self.screens.last() {
            Some(Screen::Editor(_)) => {
                return vec![
                    ("Ctrl-R", "explore this ideal"),
                    ("Ctrl-U", "undo"),
                    ("Esc", "back"),
                ];
            }
            Some(Screen::Predicting(predicting)) => return predicting.hints(),
            Some(Screen::Ideas(ideas)) => hints.extend(ideas.hints()),
            Some(Screen::Comparison(_)) => {
                hints.push(("↑↓", "choose"));
                hints.extend((!is_touring).then_some(("Enter", "open its trace")));
                hints.extend([
                    ("m", "add"),
                    ("x", "remove"),
                    ("t", "time or terms"),
                    ("W", "words"),
                    ("z Z", "zoom"),
                ]);
            }
            Some(Screen::Explorer(explorer)) => {
                hints.extend(is_inner.then_some(("o", "step out")));
                hints.extend(explorer_hints(explorer, is_touring));
                last = (":", "commands");
            }
            Some(Screen::Solving(_)) => hints.extend([
                ("↑↓", "solution"),
                ("←→", "variable"),
                ("V", "view"),
                ("w", "add equations"),
            ]),
            Some(Screen::Weights(_)) => hints.extend([("←↑↓→", "move the point"), ("W", "words")]),
            _ => hints.extend([("↑↓", "choose"), ("Enter", "open")]),
        }
        hints.extend([last, ("q", "quit")]);
        hints
    }

    fn draw_screen(&mut self, buffer: &mut Buffer, area: Rect, pictures: &mut Pictures) {
        let whole = area;
        let style = pictures.appearance.style();
        let area = self
            .shown_tour()
            .map_or(area, |tour| tour.room_below(area, style));
        match self.screens.last_mut() {
            Some(Screen::Explorer(explorer)) => panels::draw(buffer, area, pictures, explorer),
            Some(Screen::Comparison(comparison)) => comparison.draw(buffer, area, pictures),
            Some(Screen::Weights(weights)) => weights.draw(buffer, area, pictures),
            Some(Screen::Solving(solving)) => solving.draw(buffer, area, pictures),
            Some(Screen::Predicting(predicting)) => predicting.draw(buffer, area, pictures),
            Some(Screen::Ideas(ideas)) => ideas.draw(buffer, area, pictures),
            Some(Screen::Chooser(chooser)) => chooser.draw(buffer, area, pictures),
            Some(Screen::Editor(editor)) => editor.draw(buffer, area, pictures),
            None => {}
        }
        if let Some(tour) = self.shown_tour() {
            tour.draw_lesson(buffer, whole, style);
        }
    }

    /// The text on the screen, beginning with the explanation of the frame.
    pub(super) fn words_shown(&mut self) -> String {
        let mut words = String::new();
        if let Some(explorer) = self.explorer() {
            let sentences = explorer
                .derived
                .calculation
                .sentences(Need::Useful, &explorer.printer);
            words.extend(sentences.map(|(_, sentence)| sentence + " "));
        }
        let mut buffer = Buffer::empty(self.size);
        let mut pictures = Pictures {
            appearance: self.launch.appearance,
            covered: true,
            images: Vec::new(),
        };
        let above_hints = Rect {
            height: self.size.height.saturating_sub(1),
            ..self.size
        };
        self.draw_screen(&mut buffer, above_hints, &mut pictures);
        words.extend(buffer.content.iter().map(|cell| cell.symbol()));
        words
    }

    /// Draws the cells, and gives the images that go over them.
    pub(crate) fn draw(&mut self, buffer: &mut Buffer) -> Vec<Image> {
        self.size = buffer.area;
        let activity = self
            .file_job
            .as_ref()
            .map(|file_job| file_job.job.activity());
        let notice = activity.or(self.message.clone()).unwrap_or_default();
        let notice = paragraph(&notice, self.size.width.saturating_sub(2), ACCENT.bold());
        // Its first line lies over the bottom side of the panels, so that a short notice moves nothing.
        let height = notice.len().min(4) as u16;
        let [area, _, bar] =
            Layout::vertical([Fill(1), Length(height.saturating_sub(1)), Length(1)])
                .areas(self.size);
        let [_, above_bar, _] =
            Layout::vertical([Fill(1), Length(height), Length(1)]).areas(self.size);
        let mut pictures = Pictures {
            appearance: self.launch.appearance,
            covered: self.dialog.is_some(),
            images: Vec::new(),
        };
        self.draw_screen(buffer, area, &mut pictures);
        Clear.render(above_bar, buffer);
        theme::lines(buffer, above_bar.inner(Margin::new(1, 0)), notice);
        theme::lines(buffer, bar, [theme::hints(&self.hints(), self.size.width)]);
        match &mut self.dialog {
            Some(Dialog::Commands(list)) => list.draw(buffer),
            Some(Dialog::Lessons(list)) => list.draw(buffer),
            Some(Dialog::Basis(export)) => export.draw(buffer),
            Some(Dialog::Viewer(viewer)) => viewer.draw(buffer),
            Some(Dialog::Division(division)) => division.draw(buffer),
            Some(Dialog::Method(choice)) => choice.draw(buffer),
            Some(Dialog::Prompt(_, prompt)) => prompt.draw(buffer),
            Some(Dialog::Confirm(question, _)) => dialogs::confirm(buffer, question),
            None => {}
        }
        theme::adapt(buffer, self.launch.appearance);
        pictures.images
    }
}
