//! Getting the basis out: to the clipboard, or to a file in any export format.

use std::path::{Path, PathBuf};

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::files::Output;
use super::pointing::selected_polynomial;
use crate::algebra::{Result, invalid};
use crate::explain::Row;
use crate::formats::write::export::Language;
use crate::formats::write::print::{Printer, Style};
use crate::session::disk;
use crate::tui::dialogs::Prompt;
use crate::tui::explorer::{Explorer, Focus, ShownBasis};
use crate::tui::pictures::Pictures;
use crate::tui::screen::{Context, Input, Outcome, Screen, Status, Transfer};
use crate::tui::theme::{DIM, PLAIN, SELECTED};

/// Each format with its name, its extension and what it is.
const FORMATS: [(Language, &str, &str, &str); 7] = [
    (
        Language::Text,
        "text",
        "txt",
        "one polynomial a line, which this program reads again",
    ),
    (Language::Json, "JSON", "json", "an ideal file"),
    (Language::Latex, "LaTeX", "tex", "formulas for a paper"),
    (Language::Singular, "Singular", "sing", "a script"),
    (Language::Macaulay2, "Macaulay2", "m2", "a script"),
    (Language::Sage, "Sage", "sage", "a script"),
    (Language::Msolve, "msolve", "ms", "an input file"),
];

/// Terminals drop a longer text without a word.
const MOST_COPIED: usize = 500_000;

const USE_A_FILE: &str = "Y writes a file.";

/// The polynomials as other systems read a list of them.
fn plain(variables: &[String], rows: &[Row]) -> String {
    let printer = Printer::new(variables, Style::Plain);
    let lines: Vec<String> = rows
        .iter()
        .map(|row| printer.polynomial(&row.in_full()))
        .collect();
    if lines.is_empty() {
        "0".into()
    } else {
        lines.join(",\n")
    }
}

/// Makes a text in the background, and hands it to the terminal. `advice` tells what else one can do.
pub(super) fn copy_later(
    name: String,
    advice: &'static str,
    context: &mut Context,
    make: impl FnOnce() -> Result<String> + Send + 'static,
) -> Result<()> {
    context.transfer(
        Transfer::Exporting,
        |_| make(),
        move |text, context| {
            let text = text?;
            if text.len() > MOST_COPIED {
                invalid!("That is too long for a terminal's clipboard. {advice}");
            }
            context.clipboard = Some(text);
            // A terminal does not tell whether it took the text.
            context.say(match advice {
                "" => format!("Sent to the clipboard: {name}"),
                _ => format!("Sent to the clipboard: {name}. If nothing came, {advice}"),
            });
            Ok(())
        },
    )
}

/// Copies the selected polynomial while a list has the focus, and else the whole basis.
pub(super) fn copy(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    let variables = explorer.ideal().variables.clone();
    let (name, rows) = if matches!(explorer.arrangement.focus, Focus::Basis | Focus::SecondList) {
        let row = selected_polynomial(explorer)?;
        (row.label.clone(), vec![row])
    } else {
        let basis = ShownBasis::of(explorer)?;
        (basis.name, basis.rows)
    };
    copy_later(name, USE_A_FILE, context, move || {
        Ok(plain(&variables, &rows))
    })
}

/// The dialog in which a format and a path are chosen.
struct BasisExport {
    about: String,
    selected: usize,
    prompt: Prompt,
}

pub(super) fn offer_basis(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    explorer.halt();
    let about = format!("{}.", ShownBasis::of(explorer)?.name);
    let stem = format!("{} basis", explorer.ideal().name);
    let path = disk::fresh_path("".as_ref(), stem.trim(), FORMATS[0].2);
    context.open(BasisExport::new(about, 0, &path))
}

impl BasisExport {
    fn new(about: String, selected: usize, path: &Path) -> Self {
        let (language, _, extension, _) = FORMATS[selected];
        let write = move |explorer: &mut Explorer, text: &str, context: &mut Context| {
            Output::Basis(language, extension).write_to(explorer, text, context)
        };
        let mut prompt = Prompt::new("Write the basis", &about, &path.to_string_lossy(), write);
        prompt.keys = "↑ ↓ format · Enter writes · Ctrl-Y copies · Esc closes";
        Self {
            about,
            selected,
            prompt,
        }
    }

    /// The extension of the path follows the format, unless the user has changed it.
    fn select(&mut self, selected: usize) {
        let mut path = PathBuf::from(self.prompt.field.text());
        let [old, new] = [self.selected, selected].map(|index| FORMATS[index].2);
        if path.extension().is_some_and(|extension| extension == old) {
            path.set_extension(new);
        }
        *self = Self::new(self.about.clone(), selected, &path);
    }
}

impl Screen for BasisExport {
    fn handle(&mut self, input: Input, context: &mut Context) -> Result<Outcome> {
        match input {
            Input::Key("↑", _) => self.select(self.selected.saturating_sub(1)),
            Input::Key("↓", _) => self.select((self.selected + 1).min(FORMATS.len() - 1)),
            Input::Key("Ctrl-Y", _) => {
                let language = FORMATS[self.selected].0;
                context.with(|explorer: &mut Explorer, context| {
                    let basis = ShownBasis::of(explorer)?;
                    copy_later(basis.name.clone(), USE_A_FILE, context, move || {
                        basis.write(language)
                    })
                })?;
                return Ok(Outcome::Close);
            }
            _ => return self.prompt.handle(input, context),
        }
        Ok(Outcome::Handled)
    }

    fn status(&self) -> Status {
        Status::DIALOG
    }

    fn draw(&mut self, buffer: &mut Buffer, _: Rect, _: &mut Pictures) {
        let row = |(index, (_, name, _, about)): (usize, (Language, &str, &str, &'static str))| {
            let style = if index == self.selected {
                SELECTED
            } else {
                PLAIN
            };
            Line::from(vec![
                Span::styled(format!(" {name:10}"), style),
                Span::styled(format!(" {about}"), DIM),
            ])
        };
        let mut above: Vec<Line> = FORMATS.into_iter().enumerate().map(row).collect();
        above.push(Line::default());
        self.prompt.draw_under(buffer, above);
    }
}
