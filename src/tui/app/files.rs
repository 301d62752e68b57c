//! Saving, exporting and opening, all in the background.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::{App, Confirmed, Dialog, FileJob, FileOutcome, Purpose, Screen};
use crate::algebra::{Error, Result};
use crate::control::Control;
use crate::engine::Limits;
use crate::formats::escape::printable_path;
use crate::handout::{self, Markup};
use crate::options::Arithmetic;
use crate::picture::figure::title;
use crate::picture::{Margins, Medium};
use crate::session::{self, Keep, disk};
use crate::tui::explorer::{Explorer, ShownBasis, View};
use crate::tui::job::Job;

/// A typed path, in which `~` is the home folder.
pub(super) fn path_of(text: &str) -> PathBuf {
    text.strip_prefix("~/")
        .zip(std::env::home_dir())
        .map_or_else(|| text.into(), |(rest, home)| home.join(rest))
}

fn extension(path: &Path) -> Option<String> {
    Some(path.extension()?.to_str()?.to_lowercase())
}

pub(super) fn medium(path: &Path) -> Option<Medium> {
    match extension(path)?.as_str() {
        "svg" => Some(Medium::Svg),
        "png" => Some(Medium::Png),
        "tex" | "tikz" => Some(Medium::Tikz),
        _ => None,
    }
}

pub(super) fn markup(path: &Path) -> Option<Markup> {
    match extension(path)?.as_str() {
        "tex" => Some(Markup::Latex),
        "md" | "markdown" => Some(Markup::Markdown),
        _ => None,
    }
}

/// Makes the contents of a file in the background.
type Maker = Box<dyn FnOnce(&Control) -> Result<Vec<u8>> + Send>;

/// The picture that is shown, as a figure.
fn figure(explorer: &Explorer, medium: Medium) -> Option<Maker> {
    let title = title(explorer.ideal(), explorer.options().method);
    let slide = match explorer.view() {
        View::Margins => Margins {
            progress: 1.0,
            ..explorer.margins()?
        }
        .slide(&title),
        View::Staircase => explorer.derived.staircases.latest()?.slide(&title),
        View::Fan => {
            let subject = explorer.canvas.subject.clone()?;
            let tiles = explorer.canvas.tiles();
            let camera = explorer.canvas.camera.clone();
            return Some(Box::new(move |control| {
                subject
                    .slide(&title, &tiles, &camera, control)?
                    .write(medium)
            }));
        }
    };
    Some(Box::new(move |_| slide.write(medium)))
}

fn worked_example(explorer: &Explorer, markup: Markup) -> Maker {
    let session = explorer.session.clone();
    Box::new(move |control| {
        handout::write(&session, handout::Form::Worked, markup, control).map(String::into_bytes)
    })
}

fn unwritable(path: &Path, error: &std::io::Error) -> Error {
    Error::input(format!(
        "Cannot write {}: {error}. Nothing is lost; here is another path.",
        printable_path(path)
    ))
}

impl App {
    /// Asks where to write. After a failure it offers the temporary folder.
    pub(super) fn offer_path(&mut self, purpose: Purpose, failure: Option<Error>) {
        let Some(Screen::Explorer(explorer)) = self.screens.last() else {
            return;
        };
        let name = Some(explorer.ideal().name.as_str())
            .filter(|name| !name.is_empty())
            .unwrap_or("ideal");
        let (title, folder, extension, hint) = match purpose {
            Purpose::Save => (
                "Save the session",
                self.launch.folder.clone(),
                "json",
                "The whole trace so far is saved, and can be replayed or continued.",
            ),
            // This comes only after a failure, and keeps the format that was chosen.
            Purpose::Basis(language) => (
                "Write the basis",
                PathBuf::new(),
                crate::tui::dialogs::BasisExport::extension(language),
                "",
            ),
            Purpose::Handout => (
                "Write a handout",
                PathBuf::new(),
                "tex",
                "The walk as a worked example. End the name with .tex for LaTeX, or with .md for \
                 Markdown.",
            ),
            _ => (
                "Export the picture",
                PathBuf::new(),
                "svg",
                "End the name with .svg or .png, or with .tex or .tikz for TikZ.",
            ),
        };
        let fresh = disk::fresh_path(
            &if failure.is_some() {
                std::env::temp_dir()
            } else {
                folder
            },
            &format!("{name} {}", explorer.options().method),
            extension,
        );
        let path = self
            .launch
            .save
            .clone()
            .filter(|_| purpose == Purpose::Save && failure.is_none())
            .unwrap_or(fresh);
        self.prompt(purpose, title, hint, &path.to_string_lossy());
        if let Some(Dialog::Prompt(_, prompt)) = &mut self.dialog {
            prompt.error = failure.map(|error| error.to_string());
        }
    }

    pub(super) fn write(&mut self, purpose: Purpose, path: PathBuf, existing: disk::Existing) {
        let Some(Screen::Explorer(explorer)) = self.screens.last() else {
            return;
        };
        if self.file_job.is_some() {
            return self.message = Some("Another file is still being written.".into());
        }
        match disk::check(&path, existing) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists && path.is_file() => {
                return self.dialog = Some(Dialog::Confirm(
                    format!("{} exists. Replace it?", printable_path(&path)),
                    Confirmed::Overwrite(purpose, path),
                ));
            }
            Err(error) => return self.offer_path(purpose, Some(unwritable(&path, &error))),
            Ok(()) => {}
        }
        let store = move |path: &Path, contents: &[u8]| {
            disk::write(path, contents, existing).map_err(|error| unwritable(path, &error))
        };
        // A save must go through even when the memory limit has just stopped the run.
        let unlimited = Limits::NONE;
        let job = if purpose == Purpose::Save {
            let session = explorer.session.clone();
            let version = explorer.version();
            Job::spawn(unlimited, move |control, send| {
                control.announce("Saving");
                let (text, outline) = session.to_json(Keep::Budget, control)?;
                let outline = crate::session::outline_remark(outline);
                store(&path, text.as_bytes()).map(|()| {
                    send(FileOutcome::Written(
                        format!("Saved to {}{outline}.", printable_path(&path)),
                        Some(version),
                    ))
                })
            })
        } else {
            let maker = match purpose {
                Purpose::Handout => markup(&path).map(|markup| worked_example(explorer, markup)),
                Purpose::Basis(language) => {
                    let basis = ShownBasis::of(explorer);
                    Some(
                        Box::new(move |_: &Control| Ok(basis?.write(language)?.into_bytes()))
                            as Maker,
                    )
                }
                _ => medium(&path).and_then(|medium| figure(explorer, medium)),
            };
            let Some(make) = maker else {
                return self.message = Some("There is no picture to export.".into());
            };
            Job::spawn(self.launch.limits, move |control, send| {
                store(&path, &make(control)?)?;
                send(FileOutcome::Written(
                    format!("Exported to {}.", printable_path(&path)),
                    None,
                ));
                Ok(())
            })
        };
        self.file_job = Some(FileJob { purpose, job });
    }

    pub(super) fn open(&mut self, path: PathBuf) {
        // Standard input is the keyboard here.
        let path = if path == Path::new("-") {
            "./-".into()
        } else {
            path
        };
        let overrides = self.launch.overrides.clone();
        let job = Job::spawn(self.launch.limits, move |control, send| {
            control.announce("Opening");
            let opened = session::open(&path, &overrides)?;
            if opened.edited {
                session::verify(&opened.session, Arithmetic::Auto, control)?;
            }
            send(FileOutcome::Opened(opened.into()));
            Ok(())
        });
        self.file_job.get_or_insert(FileJob {
            purpose: Purpose::Open,
            job,
        });
    }

    pub(super) fn finish_file_job(&mut self) {
        let Some(FileJob { purpose, job }) = &mut self.file_job else {
            return;
        };
        let purpose = *purpose;
        let delivery = job.drain().pop();
        let outcome = job.outcome.take();
        if delivery.is_some() || outcome.is_some() {
            self.file_job = None;
        }
        match (delivery, outcome) {
            (Some(FileOutcome::Opened(opened)), _) => self.ask_before(Confirmed::Replace(opened)),
            (Some(FileOutcome::Written(message, version)), _) => {
                version
                    .zip(self.explorer())
                    .into_iter()
                    .for_each(|(version, explorer)| explorer.mark_saved(version));
                self.message = Some(message);
            }
            (Some(FileOutcome::Copied(message, text)), _) => {
                self.clipboard = Some(text);
                self.message = Some(message);
            }
            // Another path would not help with these.
            (_, Some(Err(error)))
                if matches!(purpose, Purpose::Open | Purpose::Copy)
                    || matches!(error, Error::Cancelled | Error::NotApplicable(_)) =>
            {
                self.message = Some(error.to_string())
            }
            (_, Some(Err(error))) => {
                self.quitting = false;
                self.offer_path(purpose, Some(error));
            }
            _ => {}
        }
    }
}
