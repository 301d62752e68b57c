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
}

pub(crate) fn ask(
    question: String,
    context: &mut Context,
    yes: impl FnOnce(&mut Context) -> Result<()> + 'static,
) -> Result<()> {
    let yes: Option<Action> = Some(Box::new(yes));
    context.open(Confirm { question, yes })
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
    match lost {
        Some(what) => ask(
            format!("{verb} and lose {what}? It is not saved."),
            context,
            close,
        ),
        None => close(context),
    }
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
    let has_asked = question.is_some_and(|confirm| confirm.question.starts_with(QUIT));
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
            // The screen beneath may know how to save.
            Input::Key("s", _) => {
                let mut commands = Commands::default();
                context.screens[context.shown()].commands(&mut commands);
                commands.action_of("s")
            }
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
        lines.push(theme::hints(&[("y", "yes"), ("n", "no, go back")], WIDTH));
        let inside = theme::popup(buffer, (WIDTH, lines.len() as u16 + 2), "Are you sure?", "");
        theme::lines(buffer, inside, lines);
    }
}
