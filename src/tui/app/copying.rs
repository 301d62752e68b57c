//! Getting the basis out: to the clipboard, or to a file in any export format.

use super::pointing::selected_polynomial;
use super::{App, Dialog, FileJob, FileOutcome, Purpose, Screen};
use crate::algebra::{Result, invalid};
use crate::explain::Row;
use crate::formats::write::export::Language;
use crate::formats::write::print::{Printer, Style};
use crate::session::disk::{self, Existing};
use crate::tui::dialogs::BasisExport;
use crate::tui::explorer::{Focus, ShownBasis};
use crate::tui::job::Job;

/// Terminals drop a longer text without a word.
const MOST_COPIED: usize = 500_000;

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

impl App {
    /// Makes a text in the background, and hands it to the terminal.
    fn copy_later(&mut self, name: String, make: impl FnOnce() -> Result<String> + Send + 'static) {
        if self.file_job.is_some() {
            self.message =
                Some("Nothing was copied: a file is still being read or written.".into());
            return;
        }
        let job = Job::spawn(self.launch.limits, move |_, send| {
            let text = make()?;
            if text.len() > MOST_COPIED {
                invalid!("That is too long for a terminal's clipboard. Y writes it to a file.");
            }
            // A terminal does not tell whether it took the text.
            let message =
                format!("Sent to the clipboard: {name}. If nothing came, Y writes a file.");
            send(FileOutcome::Copied(message, text));
            Ok(())
        });
        self.file_job = Some(FileJob {
            purpose: Purpose::Copy,
            job,
        });
    }

    /// Copies the selected polynomial while a list has the focus, and else the whole basis.
    pub(super) fn copy(&mut self) -> Result<()> {
        let Some(Screen::Explorer(explorer)) = self.screens.last() else {
            return Ok(());
        };
        let variables = explorer.ideal().variables.clone();
        let (name, rows) = if matches!(explorer.arrangement.focus, Focus::Basis | Focus::SecondList)
        {
            let row = selected_polynomial(explorer)?;
            (row.label.clone(), vec![row])
        } else {
            let basis = ShownBasis::of(explorer)?;
            (basis.name, basis.rows)
        };
        self.copy_later(name, move || Ok(plain(&variables, &rows)));
        Ok(())
    }

    pub(super) fn offer_basis(&mut self) -> Result<()> {
        let Some(explorer) = self.explorer() else {
            return Ok(());
        };
        explorer.halt();
        let about = format!("{}.", ShownBasis::of(explorer)?.name);
        let stem = format!("{} basis", explorer.ideal().name);
        let path = disk::fresh_path(
            "".as_ref(),
            stem.trim(),
            BasisExport::extension(Language::Text),
        );
        self.dialog = Some(Dialog::Basis(
            BasisExport::new(about, &path.to_string_lossy()).into(),
        ));
        Ok(())
    }

    /// Acts on the answer to that dialog, which stays open on an error.
    pub(super) fn write_basis(&mut self, language: Language, path: Option<String>) -> Result<()> {
        let Some(explorer) = self.explorer() else {
            return Ok(());
        };
        let basis = ShownBasis::of(explorer)?;
        match path {
            None => self.copy_later(basis.name.clone(), move || basis.write(language)),
            Some(path) if path.is_empty() => {
                invalid!("Type a path, or press Esc.");
            }
            Some(path) => self.write(
                Purpose::Basis(language),
                super::files::path_of(&path),
                Existing::Keep,
            ),
        }
        Ok(())
    }
}
