//! The tour: a lesson in a few lines, over the live screen that it is about.

mod lessons;
mod list;

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Clear, Widget};

pub(crate) use self::lessons::LESSONS;
use self::lessons::{Exhibit, Lesson};
use self::list::LessonList;
use super::comparison::Comparison;
use super::ideas::Ideas;
use super::solving::Solving;
use super::weights::Weights;
use crate::algebra::Result;
use crate::formats::examples::example;
use crate::formats::write::print::Style;
use crate::options::{Arithmetic, Method, Options};
use crate::session::Session;
use crate::tui::explorer::{Explorer, Focus};
use crate::tui::launch::Launch;
use crate::tui::pictures::Pictures;
use crate::tui::screen::{Commands, Context, Input, Outcome, Screen, Status, Unsaved};
use crate::tui::text;
use crate::tui::theme::{self, ACCENT, KEY, PLAIN};

/// The characters of the longest text, with room for its line breaks.
const LONGEST_TEXT: u16 = 228;

struct Tour {
    number: usize,
    exhibit: Box<dyn Screen>,
    /// Whether the explorer has been taken to the event of the lesson.
    has_guided: bool,
}

/// Begins the tour, or lists its lessons if it has begun.
pub(super) fn open(context: &mut Context) -> Result<()> {
    let tour = context
        .screens
        .iter_mut()
        .find_map(|screen| screen.find::<Tour>());
    match tour.map(|tour| tour.number) {
        Some(selected) => context.open(LessonList {
            selected,
            show: show_lesson,
        }),
        None => show_lesson(0, context),
    }
}

/// Shows a lesson in place of the present one. Past the last, the tour ends.
pub(crate) fn show_lesson(number: usize, context: &mut Context) -> Result<()> {
    if let Some(index) = context.position::<Tour>() {
        context.screens.truncate(index);
    }
    let Some(lesson) = LESSONS.get(number) else {
        return Ok(());
    };
    let exhibit = exhibit(lesson, &context.launch)?;
    context.open(Tour {
        number,
        exhibit,
        has_guided: false,
    })
}

fn exhibit(lesson: &Lesson, launch: &Launch) -> Result<Box<dyn Screen>> {
    let ideal = example(lesson.example, &[])?;
    let printer = launch.printer(&ideal);
    let standard = Options::new(Method::Standard);
    Ok(match lesson.exhibit {
        Exhibit::Solving => Box::new(Solving::new(ideal, printer, launch.limits)),
        Exhibit::Weights(topic) => Box::new(Weights::new(ideal, printer, topic)),
        Exhibit::Walk(_) => {
            let mut explorer = Explorer::new(Session::new(ideal, &standard), launch);
            explorer.start();
            Box::new(explorer)
        }
        Exhibit::Page(idea, row) => {
            let mut ideas = Ideas::new(&ideal, &standard, printer, launch.limits);
            ideas.turn_to(idea, Some(row));
            Box::new(ideas)
        }
        Exhibit::Comparison => {
            let exact = Options {
                arithmetic: Arithmetic::Exact,
                ..standard
            };
            Box::new(Comparison::new(&ideal, &exact, launch.limits))
        }
    })
}

impl Tour {
    /// The lines of the lesson, and the top of an area, where they stand.
    fn banner(&self, area: Rect, style: Style) -> (Vec<Line<'static>>, Rect) {
        let Lesson {
            title, text, task, ..
        } = &LESSONS[self.number];
        let width = area.width.saturating_sub(2);
        let text = match style {
            Style::Plain => text.replace('²', "^2").replace('³', "^3"),
            _ => text.to_string(),
        };
        let heading = format!(" Tour {} of {}: {title} ", self.number + 1, LESSONS.len());
        let mut lines = vec![Line::from(Span::styled(heading, KEY.reversed()))];
        lines.extend(text::stressed(&text, width, PLAIN));
        lines.extend(text::paragraph(task, width, ACCENT.bold()));
        // The height is that of the longest lesson, so that the picture stays where it is.
        let usual = 2 + LONGEST_TEXT.div_ceil(width.max(20));
        let height = usual.max(lines.len() as u16).min(area.height / 2);
        (lines, Rect { height, ..area })
    }
}

impl Screen for Tour {
    fn commands(&self, commands: &mut Commands) {
        let number = self.number;
        commands.task = "The tour";
        commands.add_for_stack("Enter ]", "next lesson", move |context| {
            show_lesson(number + 1, context)
        });
        commands.add_for_stack("[", "previous lesson", move |context| {
            show_lesson(number.saturating_sub(1), context)
        });
        self.exhibit.commands(commands);
        commands.footer.retain(|(key, _)| *key != "Enter");
        commands
            .footer
            .splice(..0, [("Enter", "next"), ("[", "back"), ("T", "lessons")]);
    }

    fn handle(&mut self, input: Input, context: &mut Context) -> Result<Outcome> {
        // Enter goes on to the next lesson, unless a panel of the explorer has the focus.
        let explorer = self.exhibit.find::<Explorer>();
        let is_on_panel =
            explorer.is_some_and(|explorer| explorer.arrangement.focus != Focus::default());
        match input {
            Input::Key("Enter", _) if !is_on_panel => Ok(Outcome::Ignored),
            _ => self.exhibit.handle(input, context),
        }
    }

    fn tick(&mut self, context: &mut Context) -> Result<()> {
        if let Exhibit::Walk(stop) = LESSONS[self.number].exhibit
            && let Some(explorer) = self.exhibit.find::<Explorer>()
            && !self.has_guided
            && explorer.run.is_none()
        {
            explorer.go(stop(explorer.trace()).unwrap_or(0));
            self.has_guided = true;
        }
        self.exhibit.tick(context)
    }

    fn status(&self) -> Status {
        self.exhibit.status()
    }

    fn unsaved(&self) -> Vec<Unsaved<'_>> {
        self.exhibit.unsaved()
    }

    fn inner(&mut self) -> Option<&mut dyn Screen> {
        Some(self.exhibit.as_mut())
    }

    fn draw(&mut self, buffer: &mut Buffer, area: Rect, pictures: &mut Pictures) {
        let (lines, banner) = self.banner(area, pictures.appearance.style());
        // On a low screen the lesson covers the heading of its exhibit.
        let covered = u16::from(area.height - banner.height < 22);
        let above = Length(banner.height.saturating_sub(covered));
        let [_, below] = Layout::vertical([above, Fill(1)]).areas(area);
        self.exhibit.draw(buffer, below, pictures);
        Clear.render(banner, buffer);
        theme::lines(buffer, banner.inner(Margin::new(1, 0)), lines);
    }
}
