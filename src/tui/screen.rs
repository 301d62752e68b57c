//! The trait of every screen and dialog, their commands, and the context that they share.

use std::any::Any;
use std::path::{Path, PathBuf};
use std::sync::mpsc;

use crossterm::event::{KeyEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::job::Job;
use super::launch::Launch;
use super::pictures::Pictures;
use crate::algebra::{Error, Result};
use crate::control::Control;
use crate::engine::Limits;

/// A screen or a dialog. An error from any of its methods or commands is shown above the footer.
pub(super) trait Screen: Any {
    fn draw(&mut self, buffer: &mut Buffer, area: Rect, pictures: &mut Pictures);

    /// Adds its commands and its part of the footer.
    fn commands(&self, _commands: &mut Commands) {}

    /// Takes what is no command: moves of a selection, typed text, the mouse. A key that it ignores may run a command.
    fn handle(&mut self, _input: Input, _context: &mut Context) -> Result<Outcome> {
        Ok(Outcome::Ignored)
    }

    /// Takes in what its background jobs have done.
    fn tick(&mut self, _context: &mut Context) -> Result<()> {
        Ok(())
    }

    /// Stops what it is computing, and tells what to say about that. Without anything to stop, Esc leaves the screen.
    fn stop(&mut self) -> Option<&'static str> {
        self.inner()?.stop()
    }

    fn status(&self) -> Status {
        Status::default()
    }

    /// What would be lost if it were closed.
    fn unsaved(&self) -> Vec<Unsaved<'_>> {
        Vec::new()
    }

    /// The screen that it shows within itself.
    fn inner(&mut self) -> Option<&mut dyn Screen> {
        None
    }
}

impl dyn Screen {
    /// This screen or the one within it, if it has the type `S`.
    pub(super) fn find<S: Screen>(&mut self) -> Option<&mut S> {
        if (self as &dyn Any).is::<S>() {
            (self as &mut dyn Any).downcast_mut()
        } else {
            self.inner()?.find()
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Input<'i> {
    /// A key by its [name](super::keys::name), and as a text field wants it.
    Key(&'i str, KeyEvent),
    Paste(&'i str),
    Mouse(MouseEventKind, Position),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outcome {
    Ignored,
    Handled,
    Close,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Status {
    /// Whether it may change without a key.
    pub is_busy: bool,
    /// A dialog lies over the screen beneath it, and no key passes it.
    pub is_dialog: bool,
    /// Text is typed or selected there. So letters run none of the common commands, and the terminal keeps the mouse.
    pub is_text: bool,
}

impl Status {
    pub(super) const DIALOG: Self = Self {
        is_busy: false,
        is_dialog: true,
        is_text: false,
    };

    pub(super) fn busy_if(is_busy: bool) -> Self {
        Self {
            is_busy,
            ..Self::default()
        }
    }
}

/// Work that is in no file.
pub(super) struct Unsaved<'s> {
    /// What it is, to follow "lose".
    pub what: &'static str,
    /// Writes it to a new file in a folder.
    pub keep: Keep<'s>,
}

type Keep<'s> = Box<dyn Fn(&Path) -> Option<PathBuf> + 's>;

/// What a command, a yes or an answer does.
pub(super) type Action = Box<dyn FnOnce(&mut Context) -> Result<()>>;

pub(super) struct Command {
    /// Its heading in the help and in the list of commands.
    pub task: &'static str,
    /// The names of its keys, parted by spaces. It need not have any.
    pub keys: &'static str,
    pub about: &'static str,
    /// Without one, this is only a line of the help, for keys that [`Screen::handle`] takes.
    pub action: Option<Action>,
}

impl Command {
    pub(super) fn has_key(&self, key: &str) -> bool {
        self.keys.split_whitespace().any(|own| own == key)
    }
}

/// The commands of a screen, and its footer.
#[derive(Default)]
pub(super) struct Commands {
    pub list: Vec<Command>,
    /// Keys with a word for each. On a narrow screen the last give way.
    pub footer: Vec<(&'static str, &'static str)>,
    /// The heading of the commands that are added next.
    pub task: &'static str,
}

impl Commands {
    fn push(&mut self, keys: &'static str, about: &'static str, action: Option<Action>) {
        let task = self.task;
        self.list.push(Command {
            task,
            keys,
            about,
            action,
        });
    }

    /// Adds a command that only changes its screen.
    pub(super) fn add<S: Screen>(
        &mut self,
        keys: &'static str,
        about: &'static str,
        run: impl FnOnce(&mut S) + 'static,
    ) {
        self.add_for_stack(keys, about, move |context| {
            context.with(|screen, _| {
                run(screen);
                Ok(())
            })
        });
    }

    /// Adds a command of a screen that may fail, say something, or open another screen.
    pub(super) fn add_with_context<S: Screen>(
        &mut self,
        keys: &'static str,
        about: &'static str,
        run: fn(&mut S, &mut Context) -> Result<()>,
    ) {
        self.add_for_stack(keys, about, move |context| context.with(run));
    }

    /// Adds a command that belongs to no one screen.
    pub(super) fn add_for_stack(
        &mut self,
        keys: &'static str,
        about: &'static str,
        run: impl FnOnce(&mut Context) -> Result<()> + 'static,
    ) {
        self.push(keys, about, Some(Box::new(run)));
    }

    /// Adds a line to the help.
    pub(super) fn describe(&mut self, keys: &'static str, about: &'static str) {
        self.push(keys, about, None);
    }

    /// The list, with the commands of each task together.
    pub(super) fn by_task(mut self) -> Vec<Command> {
        let tasks: Vec<&str> = self.list.iter().map(|command| command.task).collect();
        self.list
            .sort_by_key(|command| tasks.iter().position(|&task| task == command.task));
        self.list
    }

    pub(super) fn action_of(self, key: &str) -> Option<Action> {
        let commands = self.list.into_iter().filter(|command| command.has_key(key));
        commands.filter_map(|command| command.action).next()
    }
}

/// Quitting waits for an export and for a save. Only a save is finished even after the terminal has gone.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Transfer {
    Reading,
    Exporting,
    Saving,
}

type Continuation = Box<dyn FnOnce(Result<()>, &mut Context) -> Result<()>>;

/// Reading or writing in the background. It goes on when its screen is left.
pub(super) struct FileJob {
    pub transfer: Transfer,
    pub job: Job<()>,
    then: Continuation,
}

/// Stands on the stack for a screen that is busy with an event.
struct Lent(Status);

impl Screen for Lent {
    fn draw(&mut self, _: &mut Buffer, _: Rect, _: &mut Pictures) {}

    fn status(&self) -> Status {
        self.0
    }
}

/// What all screens share.
#[derive(Default)]
pub(super) struct Context {
    pub launch: Launch,
    /// The last is on top. While a method of a screen has the context, a [`Lent`] keeps its place here.
    pub screens: Vec<Box<dyn Screen>>,
    pub file_job: Option<FileJob>,
    /// It stands above the footer until the next key.
    pub message: Option<String>,
    /// A text that waits to be handed to the terminal.
    pub clipboard: Option<String>,
    /// The area of the last frame.
    pub size: Rect,
    pub is_quitting: bool,
}

impl Context {
    /// Puts a screen or a dialog on top. It cannot fail, and gives a result only so that it can end a command.
    pub(super) fn open(&mut self, screen: impl Screen) -> Result<()> {
        self.screens.push(Box::new(screen));
        Ok(())
    }

    pub(super) fn say(&mut self, message: impl Into<String>) {
        self.message = Some(message.into());
    }

    /// Does an action, if there is one, and says why if it fails.
    pub(super) fn attempt(&mut self, action: Option<impl FnOnce(&mut Self) -> Result<()>>) {
        if let Some(Err(error)) = action.map(|action| action(self)) {
            self.say(error.to_string());
        }
    }

    /// The index of the highest screen that is no dialog.
    pub(super) fn shown(&self) -> usize {
        let mut statuses = self.screens.iter().map(|screen| screen.status());
        statuses.rposition(|status| !status.is_dialog).unwrap_or(0)
    }

    /// The index of the highest screen of the type `S`.
    pub(super) fn position<S: Screen>(&mut self) -> Option<usize> {
        self.screens
            .iter_mut()
            .rposition(|screen| screen.find::<S>().is_some())
    }

    /// Hands the context to the screen at an index. That may change the stack in any way, and so even close itself.
    pub(super) fn lend(
        &mut self,
        index: usize,
        act: impl FnOnce(&mut dyn Screen, &mut Self) -> Result<Outcome>,
    ) -> Result<Outcome> {
        let Some(place) = self.screens.get_mut(index) else {
            return Ok(Outcome::Ignored);
        };
        let lent = Box::new(Lent(place.status()));
        let mut screen = std::mem::replace(place, lent);
        let outcome = act(screen.as_mut(), self);
        let place = self.screens.get_mut(index);
        if place.is_some_and(|place| place.find::<Lent>().is_some()) {
            match outcome {
                Ok(Outcome::Close) => drop(self.screens.remove(index)),
                _ => self.screens[index] = screen,
            }
        }
        outcome
    }

    /// Acts on the highest screen of the type `S`. This is how a dialog gives its answer to the screen that opened it.
    pub(super) fn with<S: Screen>(
        &mut self,
        act: impl FnOnce(&mut S, &mut Self) -> Result<()>,
    ) -> Result<()> {
        let Some(index) = self.position::<S>() else {
            return Ok(());
        };
        let outcome = self.lend(index, |screen, context| {
            screen
                .find()
                .map_or(Ok(()), |screen| act(screen, context))?;
            Ok(Outcome::Handled)
        });
        outcome.map(drop)
    }

    /// Does some work on a file in the background, and then hands on its result.
    pub(super) fn transfer<T: Send + 'static>(
        &mut self,
        transfer: Transfer,
        work: impl FnOnce(&Control) -> Result<T> + Send + 'static,
        then: impl FnOnce(Result<T>, &mut Self) -> Result<()> + 'static,
    ) -> Result<()> {
        if self.file_job.is_some() {
            return Err(Error::input(
                "Nothing was done: a file is still being read or written.",
            ));
        }
        // A save must go through even when the memory limit has just stopped the run.
        let limits = match transfer {
            Transfer::Saving => Limits::NONE,
            Transfer::Reading | Transfer::Exporting => self.launch.limits,
        };
        let (sender, receiver) = mpsc::channel();
        let job = Job::spawn(limits, move |control, _| {
            work(control).map(|value| drop(sender.send(value)))
        });
        let value = move |()| receiver.recv().map_err(|_| Error::Cancelled);
        let then: Continuation =
            Box::new(|outcome, context| then(outcome.and_then(value), context));
        self.file_job = Some(FileJob {
            transfer,
            job,
            then,
        });
        Ok(())
    }

    /// Hands on the result of the file job, if that has ended.
    pub(super) fn finish_transfer(&mut self) -> Result<()> {
        let outcome = self.file_job.as_mut().and_then(|FileJob { job, .. }| {
            job.drain();
            job.outcome.take()
        });
        match outcome.and_then(|outcome| Some((outcome, self.file_job.take()?))) {
            Some((outcome, ended)) => (ended.then)(outcome, self),
            None => Ok(()),
        }
    }
}
