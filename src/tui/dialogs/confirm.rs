//! Asking for a yes, above all before work is lost.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::algebra::Result;
use crate::tui::pictures::Pictures;
use crate::tui::screen::{Action, Commands, Context, Input, Outcome, Screen, Status};
use crate::tui::text::paragraph;
use crate::tui::theme::{self, PLAIN};

const WIDTH: u16 = 60;

const QUIT: &str = "Quit";

struct Confirm {
    question: String,
    yes: Option<Action>,
    /// The command by which the screen beneath saves, if the question is about losing its work.
    save: Option<Action>,
    is_about_quitting: bool,
}

pub(crate) fn ask(
    question: String,
    context: &mut Context,
    yes: impl FnOnce(&mut Context) -> Result<()> + 'static,
) -> Result<()> {
    let yes: Option<Action> = Some(Box::new(yes));
    context.open(Confirm {
        question,
        yes,
        save: None,
        is_about_quitting: false,
    })
}

/// Does something that closes all screens but the first `kept`. It asks first if work would be lost.
pub(crate) fn before_closing(
    verb: &str,
    kept: usize,
    context: &mut Context,
    close: impl FnOnce(&mut Context) -> Result<()> + 'static,
) -> Result<()> {
    let closing = context.screens.iter().skip(kept);
    let lost = closing
        .flat_map(|screen| screen.unsaved())
        .map(|work| work.what)
        .next();
    let Some(what) = lost else {
        return close(context);
    };
    let mut commands = Commands::default();
    context.screens[context.shown()].commands(&mut commands);
    context.open(Confirm {
        question: format!("{verb} without saving, and lose {what}?"),
        yes: Some(Box::new(close)),
        save: commands.action_of("s"),
        is_about_quitting: verb == QUIT,
    })
}

/// Closes the screen on top, unless it is the only one.
pub(crate) fn leave(context: &mut Context) -> Result<()> {
    let kept = context.shown().max(1);
    before_closing("Leave", kept, context, move |context| {
        context.screens.truncate(kept);
        Ok(())
    })
}

/// A second call answers the question with yes, and a third gives up on a file that is being written.
pub(crate) fn quit(context: &mut Context) -> Result<()> {
    let question = context
        .screens
        .last_mut()
        .and_then(|top| top.find::<Confirm>());
    let has_asked = question.is_some_and(|confirm| confirm.is_about_quitting);
    let quit = |context: &mut Context| {
        if std::mem::replace(&mut context.is_quitting, true) {
            context.file_job = None;
        }
        Ok(())
    };
    if has_asked || context.is_quitting {
        quit(context)
    } else {
        before_closing(QUIT, 0, context, quit)
    }
}

impl Screen for Confirm {
    fn handle(&mut self, input: Input, context: &mut Context) -> Result<Outcome> {
        let action = match input {
            Input::Key("y" | "Y", _) => self.yes.take(),
            Input::Key("n" | "N" | "Esc", _) => None,
            Input::Key("s", _) if self.save.is_some() => self.save.take(),
            _ => return Ok(Outcome::Ignored),
        };
        context.attempt(action);
        Ok(Outcome::Close)
    }

    fn status(&self) -> Status {
        Status::DIALOG
    }

    fn draw(&mut self, buffer: &mut Buffer, area: Rect, _: &mut Pictures) {
        let mut lines = paragraph(
            &self.question,
            WIDTH.min(area.width).saturating_sub(4),
            PLAIN,
        );
        lines.push(Line::default());
        let mut keys = vec![("y", "yes"), ("n", "no, go back")];
        keys.extend(self.save.is_some().then_some(("s", "save first")));
        lines.push(theme::hints(&keys, WIDTH));
        let inside = theme::popup(buffer, (WIDTH, lines.len() as u16 + 2), "Are you sure?", "");
        theme::lines(buffer, inside, lines);
    }
}
