//! The stack of screens. Each key, click and tick goes to its top.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Position};
use ratatui::widgets::{Clear, Widget};

use super::keys;
use super::launch::Launch;
use super::pictures::{Image, Pictures};
use super::screen::{Context, Input, Outcome, Status, Transfer};
use super::screens;
use super::text::paragraph;
use super::theme::{self, ACCENT};
use crate::algebra::Result;
use crate::session::Opened;

pub(super) struct App {
    pub context: Context,
}

impl App {
    pub(super) fn new(opened: Option<Opened>, launch: Launch) -> Self {
        let context = Context {
            launch,
            ..Context::default()
        };
        let mut app = Self { context };
        app.run(|context| screens::open_first(opened, context));
        app
    }

    /// Does something to the stack, and shows its error if it fails.
    pub(super) fn run(&mut self, act: impl FnOnce(&mut Context) -> Result<()>) {
        self.context.attempt(Some(act));
    }

    pub(super) fn top(&self) -> Status {
        self.context
            .screens
            .last()
            .map(|screen| screen.status())
            .unwrap_or_default()
    }

    pub(super) fn is_done(&self) -> bool {
        let transfer = self
            .context
            .file_job
            .as_ref()
            .map(|file_job| file_job.transfer);
        self.context.is_quitting && matches!(transfer, None | Some(Transfer::Reading))
    }

    /// Whether the screen may change without a key.
    pub(super) fn is_busy(&self) -> bool {
        let in_view = &self.context.screens[self.context.shown()..];
        self.context.file_job.is_some() || in_view.iter().any(|screen| screen.status().is_busy)
    }

    pub(super) fn tick(&mut self) {
        self.run(Context::finish_transfer);
        self.run(|context| {
            for index in context.shown()..context.screens.len() {
                context.lend(index, |screen, context| {
                    screen.tick(context).map(|()| Outcome::Handled)
                })?;
            }
            Ok(())
        });
    }

    pub(super) fn handle(&mut self, event: Event) {
        self.run(|context| match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => {
                press(keys::as_typed(key), context)
            }
            Event::Paste(text) => pass(Input::Paste(&text), context).map(drop),
            Event::Mouse(mouse) => {
                let cell = Position::new(mouse.column, mouse.row);
                match (pass(Input::Mouse(mouse.kind, cell), context)?, mouse.kind) {
                    (Outcome::Ignored, MouseEventKind::ScrollUp) => {
                        press(KeyCode::Up.into(), context)
                    }
                    (Outcome::Ignored, MouseEventKind::ScrollDown) => {
                        press(KeyCode::Down.into(), context)
                    }
                    _ => Ok(()),
                }
            }
            _ => Ok(()),
        });
    }

    /// Draws the cells, and gives the images that go over them.
    pub(super) fn draw(&mut self, buffer: &mut Buffer) -> Vec<Image> {
        let context = &mut self.context;
        let whole = buffer.area;
        context.size = whole;
        let activity = context
            .file_job
            .as_ref()
            .map(|file_job| file_job.job.activity());
        let notice = activity.or(context.message.clone()).unwrap_or_default();
        let notice = paragraph(&notice, whole.width.saturating_sub(2), ACCENT.bold());
        // Its first line lies over the bottom side of the panels, so that a short notice moves nothing.
        let height = notice.len().min(4) as u16;
        let [area, _] = Layout::vertical([Fill(1), Length(height.max(1))]).areas(whole);
        let [_, above_footer, footer] =
            Layout::vertical([Fill(1), Length(height), Length(1)]).areas(whole);
        let shown = context.shown();
        let mut pictures =
            Pictures::new(context.launch.appearance, shown + 1 < context.screens.len());
        context.screens[shown].draw(buffer, area, &mut pictures);
        Clear.render(above_footer, buffer);
        theme::lines(buffer, above_footer.inner(Margin::new(1, 0)), notice);
        let hints = screens::commands(context).footer;
        theme::lines(buffer, footer, [theme::hints(&hints, whole.width)]);
        for dialog in &mut context.screens[shown + 1..] {
            dialog.draw(buffer, whole, &mut pictures);
        }
        theme::adapt(buffer, context.launch.appearance);
        pictures.images
    }
}

/// Gives an input to the screen on top, and closes that if it asks to be.
fn pass(input: Input, context: &mut Context) -> Result<Outcome> {
    let top = context.screens.len() - 1;
    context.lend(top, |screen, context| screen.handle(input, context))
}

fn press(key: KeyEvent, context: &mut Context) -> Result<()> {
    context.message = None;
    let name = keys::name(key);
    if name == "Ctrl-C" {
        return screens::quit(context);
    }
    let is_dialog = context.shown() + 1 < context.screens.len();
    if pass(Input::Key(&name, key), context)? != Outcome::Ignored || is_dialog {
        return Ok(());
    }
    let action = screens::commands(context).action_of(&name);
    context.attempt(action);
    Ok(())
}
