//! The stack of screens with the dialog over it, and where each key, click and tick goes.

mod commands;
mod copying;
mod drawing;
mod files;
mod ideas;
mod inside;
mod pointing;
mod predicting;
mod recovery;
mod touring;

use std::path::PathBuf;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, MouseButton, MouseEventKind};
use ratatui::layout::{Position, Rect};

use super::appearance::Appearance;
use super::dialogs::{
    BasisExport, CommandList, DivisionView, LessonList, MethodChoice, Prompt, Reply, Viewer,
};
use super::explorer::Explorer;
use super::job::Job;
use super::keys::{self, Action, is_control};
use super::screens::{Chooser, Comparison, Editor, Ideas, Predicting, Solving, Weights};
use super::tour::Tour;
use crate::engine::Limits;
use crate::formats::Overrides;
use crate::formats::write::export::Language;
use crate::options::Options;
use crate::session::Opened;

/// What the command line and the environment ask of the screen.
#[derive(Default)]
pub(crate) struct Launch {
    pub options: Options,
    /// If not, the size of each ideal chooses a walk.
    pub method_given: bool,
    pub overrides: Overrides,
    pub limits: Limits,
    pub appearance: Appearance,
    /// Whether to begin with the tour.
    pub tour: bool,
    /// Whether each ideal opens in predict mode.
    pub predict: bool,
    /// The path that the save prompt offers first.
    pub save: Option<PathBuf>,
    /// Where sessions are kept.
    pub folder: PathBuf,
    /// Where unsaved work goes if the program has to end.
    pub recovery: Option<PathBuf>,
}

impl Launch {
    fn chooser(&self) -> Box<Chooser> {
        Chooser::new(&self.folder, recovery::recovered(self.recovery.as_deref())).into()
    }
}

pub(super) enum Screen {
    Explorer(Box<Explorer>),
    Comparison(Box<Comparison>),
    Chooser(Box<Chooser>),
    Editor(Box<Editor>),
    Weights(Box<Weights>),
    Solving(Box<Solving>),
    Predicting(Box<Predicting>),
    Ideas(Box<Ideas>),
}

/// What the answer to a prompt is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Save,
    Export,
    Handout,
    Basis(Language),
    Copy,
    Open,
    Slice,
    WalkTo,
    Divide,
    Equations,
}

/// What a yes does.
pub(super) enum Confirmed {
    Quit,
    /// Leave the top screen.
    Leave,
    Replace(Box<Opened>),
    Overwrite(Purpose, PathBuf),
}

pub(super) enum Dialog {
    Commands(CommandList),
    Lessons(LessonList),
    Basis(Box<BasisExport>),
    Viewer(Viewer),
    Division(Box<DivisionView>),
    Method(MethodChoice),
    Prompt(Purpose, Box<Prompt>),
    Confirm(String, Confirmed),
}

/// Reading or writing a file in the background.
pub(super) struct FileJob {
    pub purpose: Purpose,
    pub job: Job<FileOutcome>,
}

pub(super) enum FileOutcome {
    /// A message, and for a session the state of the trace that is now on disk.
    Written(String, Option<(u64, usize)>),
    /// A message, and the text for the clipboard.
    Copied(String, String),
    Opened(Box<Opened>),
}

pub(super) struct App {
    pub launch: Launch,
    /// The last is the one shown.
    pub screens: Vec<Screen>,
    pub dialog: Option<Dialog>,
    pub file_job: Option<FileJob>,
    /// Stands above the key bar until the next key.
    pub message: Option<String>,
    /// The area of the last frame.
    pub size: Rect,
    pub tour: Option<Tour>,
    /// A text that waits to be handed to the terminal.
    pub clipboard: Option<String>,
    /// The user has asked to quit. A file that is being written is finished first.
    pub quitting: bool,
}

impl App {
    pub(super) fn new(opened: Option<Opened>, mut launch: Launch) -> Self {
        if opened.is_some() {
            // They were meant for this file.
            launch.overrides = Overrides::default();
        }
        let screens = vec![Screen::Chooser(launch.chooser())];
        let mut app = Self {
            launch,
            screens,
            dialog: None,
            file_job: None,
            message: None,
            size: Rect::default(),
            tour: None,
            clipboard: None,
            quitting: false,
        };
        opened.into_iter().for_each(|opened| app.replace(opened));
        if app.explorer().is_some()
            && !recovery::recovered(app.launch.recovery.as_deref()).is_empty()
        {
            let notes = app.message.take().unwrap_or_default();
            app.message = Some(format!("Unsaved work was recovered; b offers it. {notes}"));
        }
        if app.launch.tour {
            app.go_to_lesson(0);
        }
        app
    }

    pub(super) fn explorer(&mut self) -> Option<&mut Explorer> {
        if let Some(Screen::Explorer(explorer)) = self.screens.last_mut() {
            Some(explorer)
        } else {
            None
        }
    }

    pub(super) fn is_done(&self) -> bool {
        self.quitting
            && self
                .file_job
                .as_ref()
                .is_none_or(|file_job| file_job.purpose == Purpose::Open)
    }

    /// Whether the screen may change without a key.
    pub(super) fn is_busy(&self) -> bool {
        let dialog = match &self.dialog {
            Some(Dialog::Viewer(viewer)) => viewer.is_busy(),
            Some(Dialog::Division(division)) => division.is_busy(),
            _ => false,
        };
        let screen = match self.screens.last() {
            Some(Screen::Explorer(explorer)) => explorer.is_busy() || explorer.auto.is_some(),
            Some(Screen::Comparison(comparison)) => comparison.is_busy(),
            Some(Screen::Editor(editor)) => editor.is_busy(),
            Some(Screen::Weights(weights)) => weights.is_busy(),
            Some(Screen::Solving(solving)) => solving.is_busy(),
            Some(Screen::Predicting(predicting)) => predicting.is_busy(),
            Some(Screen::Ideas(ideas)) => ideas.is_busy(),
            Some(Screen::Chooser(chooser)) => chooser.is_busy(),
            None => false,
        };
        dialog || screen || self.file_job.is_some()
    }

    /// While text is there to be copied, the terminal keeps the mouse.
    pub(super) fn wants_mouse(&self) -> bool {
        !matches!(&self.dialog, Some(Dialog::Viewer(viewer)) if viewer.is_for_copying())
            && !matches!(self.screens.last(), Some(Screen::Editor(_)))
    }

    pub(super) fn tick(&mut self) {
        match &mut self.dialog {
            Some(Dialog::Viewer(viewer)) => viewer.tick(),
            Some(Dialog::Division(division)) => division.tick(),
            _ => {}
        }
        self.finish_file_job();
        self.tick_tour();
        match self.screens.last_mut() {
            Some(Screen::Explorer(explorer)) => {
                explorer.tick();
                self.begin_predicting();
            }
            Some(Screen::Predicting(predicting)) => predicting.tick(),
            Some(Screen::Ideas(ideas)) => ideas.tick(),
            Some(Screen::Chooser(chooser)) => chooser.tick(),
            Some(Screen::Comparison(comparison)) => comparison.tick(),
            Some(Screen::Weights(weights)) => weights.tick(),
            Some(Screen::Solving(solving)) => solving.tick(),
            Some(Screen::Editor(editor)) => editor
                .tick()
                .into_iter()
                .for_each(|opened| self.ask_before(Confirmed::Replace(opened.into()))),
            _ => {}
        }
    }

    pub(super) fn handle(&mut self, event: Event) {
        match (event, &mut self.dialog, self.screens.last_mut()) {
            (Event::Key(key), ..) if key.kind != KeyEventKind::Release => self.key(key),
            (Event::Paste(text), Some(Dialog::Prompt(_, prompt)), _) => prompt.paste(&text),
            (Event::Paste(text), Some(Dialog::Commands(list)), _) => list.paste(&text),
            (Event::Paste(text), Some(Dialog::Basis(export)), _) => export.prompt.paste(&text),
            (Event::Paste(text), None, Some(Screen::Editor(editor))) => editor.paste(&text),
            (Event::Paste(text), None, Some(Screen::Predicting(predicting))) => {
                predicting.paste(&text)
            }
            (Event::Paste(text), None, Some(Screen::Chooser(_))) => self.open_pasted(&text),
            (Event::Paste(_), None, Some(Screen::Explorer(_))) => {
                self.message =
                    Some("A paste is not read here. Press b and paste again to open it.".into())
            }
            (Event::Mouse(mouse), None, Some(Screen::Explorer(_))) => {
                self.click(mouse.kind, Position::new(mouse.column, mouse.row))
            }
            (Event::Mouse(mouse), None, Some(Screen::Weights(weights)))
                if matches!(
                    mouse.kind,
                    MouseEventKind::Down(MouseButton::Left)
                        | MouseEventKind::Drag(MouseButton::Left)
                ) =>
            {
                weights.click(Position::new(mouse.column, mouse.row));
            }
            (Event::Mouse(mouse), ..) if mouse.kind == MouseEventKind::ScrollUp => {
                self.key(KeyCode::Up.into())
            }
            (Event::Mouse(mouse), ..) if mouse.kind == MouseEventKind::ScrollDown => {
                self.key(KeyCode::Down.into())
            }
            _ => {}
        }
    }

    /// Opens a pasted path or ideal. If it cannot be read, the editor stays and says why.
    fn open_pasted(&mut self, text: &str) {
        let path = files::path_of(text.trim());
        if text.len() < 4096 && path.is_file() {
            return self.open(path);
        }
        self.screens
            .push(Screen::Editor(Editor::pasted(text).into()));
    }

    fn key(&mut self, key: KeyEvent) {
        let key = keys::as_typed(key);
        self.message = None;
        let is_asking_to_quit = matches!(self.dialog, Some(Dialog::Confirm(_, Confirmed::Quit)));
        if is_control(key, 'c') {
            return if is_asking_to_quit || self.quitting {
                self.carry_out(Confirmed::Quit)
            } else {
                self.ask_before(Confirmed::Quit)
            };
        }
        match (
            self.dialog.take(),
            self.screens.last_mut(),
            keys::action(key),
        ) {
            (Some(dialog), ..) => self.answer(dialog, key),
            (_, Some(Screen::Editor(_)), Some(Action::Escape)) => self.ask_before(Confirmed::Leave),
            (_, Some(Screen::Editor(editor)), _) => editor.key(key),
            (_, Some(Screen::Predicting(predicting)), _) => {
                let stays = predicting.key(key);
                if !stays {
                    self.end_predicting();
                }
            }
            (.., Some(action)) => self.command(action),
            _ => {}
        }
    }

    /// Hands a key to a dialog, which is put back unless it is done.
    fn answer(&mut self, mut dialog: Dialog, key: KeyEvent) {
        let stays = match &mut dialog {
            Dialog::Commands(list) => match list.key(key) {
                Reply::Done(action) => return self.command(action),
                reply => matches!(reply, Reply::Open),
            },
            Dialog::Lessons(list) => match list.key(key) {
                Reply::Done(number) => return self.go_to_lesson(number),
                reply => matches!(reply, Reply::Open),
            },
            Dialog::Basis(export) => match export.key(key) {
                Reply::Done((language, path)) => {
                    let error = self.write_basis(language, path).err();
                    export.prompt.error = error.map(|error| error.to_string());
                    export.prompt.error.is_some()
                }
                reply => matches!(reply, Reply::Open),
            },
            Dialog::Viewer(viewer) => matches!(viewer.key(key), Reply::Open),
            Dialog::Division(division) => matches!(division.key(key), Reply::Open),
            Dialog::Method(choice) => match choice.key(key) {
                Reply::Done((options, from_here)) => return self.use_method(options, from_here),
                reply => matches!(reply, Reply::Open),
            },
            Dialog::Prompt(purpose, prompt) => match prompt.key(key) {
                Reply::Done(text) => {
                    prompt.error = self
                        .use_answer(*purpose, &text)
                        .err()
                        .map(|error| error.to_string());
                    prompt.error.is_some()
                }
                reply => matches!(reply, Reply::Open),
            },
            Dialog::Confirm(..) => match (key.code, dialog) {
                (KeyCode::Char('y' | 'Y'), Dialog::Confirm(_, confirmed)) => {
                    return self.carry_out(confirmed);
                }
                (KeyCode::Char('s'), _) => return self.command(Action::Save),
                (KeyCode::Char('n' | 'N') | KeyCode::Esc, _) => return,
                (_, dialog) => return self.dialog = Some(dialog),
            },
        };
        if stays {
            self.dialog = Some(dialog);
        }
    }
}
