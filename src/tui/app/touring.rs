//! Going from one lesson of the tour to another.

use super::{App, Screen};
use crate::algebra::Result;
use crate::formats::examples::example;
use crate::formats::write::print::Printer;
use crate::options::{Arithmetic, Method, Options};
use crate::session::Session;
use crate::tui::explorer::Focus;
use crate::tui::keys::Action;
use crate::tui::screens::{Comparison, Ideas, Solving, Weights};
use crate::tui::tour::{Exhibit, LESSONS, Lesson, Tour};

impl App {
    fn exhibit(&self, lesson: &Lesson) -> Result<Screen> {
        let ideal = example(lesson.example, &[])?;
        let printer = Printer::new(&ideal.variables, self.launch.appearance.style());
        let limits = self.launch.limits;
        let standard = Options::new(Method::Standard);
        Ok(match lesson.exhibit {
            Exhibit::Solving => Screen::Solving(Solving::new(ideal, printer, limits).into()),
            Exhibit::Weights(topic) => Screen::Weights(Weights::new(ideal, printer, topic).into()),
            Exhibit::Walk(_) => {
                let mut explorer = self.explorer_of(Session::new(ideal, standard));
                explorer.start();
                Screen::Explorer(explorer.into())
            }
            Exhibit::Page(idea, row) => {
                let mut ideas = Ideas::new(&ideal, &standard, printer, limits);
                ideas.turn_to(idea, Some(row));
                Screen::Ideas(ideas.into())
            }
            Exhibit::Comparison => {
                let exact = Options {
                    arithmetic: Arithmetic::Exact,
                    ..standard
                };
                Screen::Comparison(Comparison::new(&ideal, &exact, limits).into())
            }
        })
    }

    /// Shows a lesson, or past the last one ends the tour.
    pub(crate) fn go_to_lesson(&mut self, number: usize) {
        let base = self
            .tour
            .take()
            .map_or(self.screens.len(), |tour| tour.base);
        self.screens.truncate(base);
        match LESSONS.get(number).map(|lesson| self.exhibit(lesson)) {
            Some(Ok(screen)) => {
                self.screens.push(screen);
                self.tour = Some(Tour::new(number, base));
            }
            Some(Err(error)) => self.message = Some(error.to_string()),
            None => {}
        }
    }

    /// The tour, if its own screen is the one shown.
    pub(super) fn shown_tour(&self) -> Option<&Tour> {
        self.tour
            .as_ref()
            .filter(|tour| self.screens.len() == tour.base + 1)
    }

    /// The lesson to which an action leads.
    pub(super) fn lesson_for(&self, action: Action) -> Option<usize> {
        let is_on_panel = matches!(self.screens.last(), Some(Screen::Explorer(explorer))
            if explorer.arrangement.focus != Focus::default());
        match (action, self.shown_tour().map(|tour| tour.number)) {
            (Action::Tour, _) if self.tour.is_none() => Some(0),
            (Action::NextLesson, Some(number)) => Some(number + 1),
            (Action::Open, Some(number)) if !is_on_panel => Some(number + 1),
            (Action::PreviousLesson, Some(number)) => Some(number.saturating_sub(1)),
            _ => None,
        }
    }

    pub(super) fn tick_tour(&mut self) {
        self.tour.take_if(|tour| self.screens.len() <= tour.base);
        if let Some(tour) = &mut self.tour
            && let Some(Screen::Explorer(explorer)) = self.screens.get_mut(tour.base)
        {
            tour.guide(explorer);
        }
    }
}
