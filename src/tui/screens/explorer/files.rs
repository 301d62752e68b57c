//! Saving and exporting, in the background.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use crate::algebra::{Error, Result};
use crate::control::Control;
use crate::formats::escape::printable_path;
use crate::formats::write::export::Language;
use crate::handout::{self, Form, Handout, Markup};
use crate::picture::figure::title;
use crate::picture::{Margins, Medium};
use crate::session::disk::{self, Existing};
use crate::session::{Keep, outline_remark};
use crate::tui::dialogs::{Prompt, confirm};
use crate::tui::explorer::{Explorer, Revision, ShownBasis, View};
use crate::tui::screen::{Context, Transfer};

/// A typed path, in which `~` is the home folder.
pub(crate) fn path_of(text: &str) -> PathBuf {
    text.strip_prefix("~/")
        .zip(std::env::home_dir())
        .map_or_else(|| text.into(), |(rest, home)| home.join(rest))
}

/// What can be written to a file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Output {
    Session,
    Picture,
    Handout,
    Score,
    /// With the usual extension of its files.
    Basis(Language, &'static str),
}

/// Makes the contents of a file in the background, and a remark on them.
type Maker = Box<dyn FnOnce(&Control) -> Result<(Vec<u8>, &'static str)> + Send>;

fn plain(make: impl FnOnce(&Control) -> Result<Vec<u8>> + Send + 'static) -> Maker {
    Box::new(|control| Ok((make(control)?, "")))
}

/// The picture that is shown, as a figure.
fn figure(explorer: &Explorer, medium: Medium) -> Option<Maker> {
    let title = title(
        explorer.ideal(),
        explorer.trace(),
        explorer.options().method,
    );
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
            return Some(plain(move |control| {
                subject
                    .slide(&title, &tiles, &camera, control)?
                    .write(medium)
            }));
        }
    };
    Some(plain(move |_| slide.write(medium)))
}

fn unwritable(path: &Path, error: &std::io::Error) -> Error {
    Error::input(format!(
        "Cannot write {}: {error}. Nothing is lost; here is another path.",
        printable_path(path)
    ))
}

impl Output {
    /// Asks where to write. After a failure it offers the temporary folder.
    pub(crate) fn offer(
        self,
        explorer: &Explorer,
        failure: Option<Error>,
        context: &mut Context,
    ) -> Result<()> {
        let (title, extension, hint) = match self {
            Self::Session => (
                "Save the session",
                "json",
                "All branches and notes are saved. The session opens again at this frame.",
            ),
            Self::Picture => (
                "Export the picture",
                "svg",
                "End the name with .svg or .png, or with .tex or .tikz for TikZ.",
            ),
            Self::Handout => (
                "Write a handout",
                "html",
                "End the name with .html for a web page to step through. A worked example on paper is .tex for LaTeX, or .md for Markdown.",
            ),
            Self::Score => (
                "Save the score",
                "txt",
                "It lists the ideal, each question, and the answers that you gave.",
            ),
            Self::Basis(_, extension) => ("Write the basis", extension, ""),
        };
        let name = format!("{} {}", explorer.ideal().title(), explorer.options().method);
        let fresh = |folder: &Path| disk::fresh_path(folder, &name, extension);
        let launch = &context.launch;
        let path = match self {
            _ if failure.is_some() => fresh(&std::env::temp_dir()),
            Self::Session => launch.save.clone().unwrap_or_else(|| fresh(&launch.folder)),
            _ => fresh("".as_ref()),
        };
        let write = move |explorer: &mut Explorer, text: &str, context: &mut Context| {
            self.write_to(explorer, text, context)
        };
        let mut prompt = Prompt::new(title, hint, &path.to_string_lossy(), write);
        prompt.error = failure.map(|error| error.to_string());
        context.open(prompt)
    }

    fn maker(self, explorer: &Explorer, path: &Path) -> Result<Maker> {
        let extension = path
            .extension()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase();
        match self {
            Self::Session => {
                let session = explorer.session_to_save();
                Ok(Box::new(move |control| {
                    control.announce("Saving");
                    let (text, is_outline) = session.to_json(Keep::Budget, control)?;
                    Ok((text.into_bytes(), outline_remark(is_outline)))
                }))
            }
            Self::Picture => {
                let medium = match extension.as_str() {
                    "svg" => Medium::Svg,
                    "png" => Medium::Png,
                    "tex" | "tikz" => Medium::Tikz,
                    _ => return Err(Error::input("End the name with .svg, .png, .tex or .tikz.")),
                };
                figure(explorer, medium)
                    .ok_or_else(|| Error::input("There is no picture to export."))
            }
            Self::Handout => {
                let kind = match extension.as_str() {
                    "html" | "htm" => Handout::Page,
                    "tex" => Handout::Paper(Form::Worked, Markup::Latex),
                    "md" | "markdown" => Handout::Paper(Form::Worked, Markup::Markdown),
                    _ => return Err(Error::input("End the name with .html, .tex or .md.")),
                };
                let session = explorer.session.clone();
                Ok(plain(move |control| {
                    handout::write(&session, kind, None, control).map(String::into_bytes)
                }))
            }
            Self::Score => {
                let sheet = explorer.score.clone();
                Ok(plain(move |_| Ok(sheet.into_bytes())))
            }
            Self::Basis(language, _) => {
                let basis = ShownBasis::of(explorer)?;
                Ok(plain(move |_| {
                    basis.write(language).map(String::into_bytes)
                }))
            }
        }
    }

    /// Writes to a typed path. It asks before it replaces a file.
    pub(super) fn write_to(
        self,
        explorer: &Explorer,
        typed: &str,
        context: &mut Context,
    ) -> Result<()> {
        self.write(
            explorer,
            path_of(Prompt::required(typed)?),
            Existing::Keep,
            context,
        )
    }

    fn write(
        self,
        explorer: &Explorer,
        path: PathBuf,
        existing: Existing,
        context: &mut Context,
    ) -> Result<()> {
        let make = self.maker(explorer, &path)?;
        match disk::check(&path, existing) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists && path.is_file() => {
                let question = format!("{} exists. Replace it?", printable_path(&path));
                return confirm::ask(question, context, move |context| {
                    context.with(|explorer, context| {
                        self.write(explorer, path, Existing::Replace, context)
                    })
                });
            }
            Err(error) => return self.offer(explorer, Some(unwritable(&path, &error)), context),
            Ok(()) => {}
        }
        let (transfer, done) = match self {
            Self::Session => (Transfer::Saving, "Saved"),
            _ => (Transfer::Exporting, "Exported"),
        };
        let work = move |control: &Control| {
            let (contents, remark) = make(control)?;
            disk::write(&path, contents, existing).map_err(|error| unwritable(&path, &error))?;
            Ok(format!("{done} to {}{remark}.", printable_path(&path)))
        };
        let revision = explorer.revision();
        context.transfer(transfer, work, move |outcome, context| {
            self.report(outcome, revision, context)
        })
    }

    /// `revision` is the state of the session from which the file was made.
    fn report(
        self,
        outcome: Result<String>,
        revision: Revision,
        context: &mut Context,
    ) -> Result<()> {
        match outcome {
            Ok(message) => context.say(message),
            // Another path would not help with these.
            Err(error @ (Error::Cancelled | Error::NotApplicable(_))) => return Err(error),
            Err(error) => {
                context.is_quitting = false;
                return context
                    .with(|explorer, context| self.offer(explorer, Some(error), context));
            }
        }
        let explorers = context
            .screens
            .iter_mut()
            .filter_map(|screen| screen.find::<Explorer>());
        for explorer in explorers.filter(|_| self == Self::Session) {
            explorer.mark_saved(revision);
        }
        Ok(())
    }
}
