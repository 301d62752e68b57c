//! The list of a session's branches, and the command line that repeats one.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::copying::copy_later;
use crate::algebra::{Ideal, Result};
use crate::control::Work;
use crate::formats::escape::shell;
use crate::formats::write::brief::fit;
use crate::formats::write::export::{Language, write_ideal};
use crate::formats::write::path::{describe, write_path};
use crate::formats::write::print::{counted, quantity};
use crate::session::Session;
use crate::trace::Kind;
use crate::tui::dialogs::{Prompt, confirm};
use crate::tui::explorer::Explorer;
use crate::tui::pictures::Pictures;
use crate::tui::screen::{Context, Input, Outcome, Screen, Status};
use crate::tui::theme::{self, DIM, KEY, PLAIN, SELECTED};
use crate::tui::{keys, text};

const WIDTH: u16 = 78;

/// The columns for a name with the lines of the tree before it.
const NAME_WIDTH: usize = 30;

/// The lines in which the path of the selected branch is told.
const PATH_LINES: usize = 3;

/// A branch as the list shows it.
struct BranchRow {
    /// Its index in the session.
    branch: usize,
    /// The lines of the tree.
    indent: String,
    name: String,
    figures: String,
    path: String,
}

fn figures([leaves, steps, work, notes, state]: [&str; 5]) -> String {
    format!("{leaves:>8}{steps:>7}{work:>10}{notes:>7}  {state}")
}

impl BranchRow {
    /// `shared` is the number of steps that it has in common with the branch that it leaves.
    fn new(session: &Session, branch: usize, indent: String, shared: Option<usize>) -> Self {
        let events = || session.events(branch);
        let leaves = match shared {
            None | Some(0) => "start".into(),
            Some(step) => format!("step {step}"),
        };
        let steps = events().filter(|event| event.is_wall()).count().to_string();
        let is_counted = events().all(|event| event.work.is_some() || !event.is_wall());
        let work = match is_counted {
            true => quantity(events().filter_map(|event| event.work).sum::<Work>().all),
            false => "unknown".into(),
        };
        let notes = match session.branches()[branch].notes.len() {
            0 => String::new(),
            count => count.to_string(),
        };
        let state = match events().last().map(|last| (&last.kind, &last.order)) {
            Some((Kind::Finish { .. }, Some(order))) if *order == session.ideal.to => "finished",
            _ => "open",
        };
        Self {
            branch,
            indent,
            name: session.branches()[branch].name().into(),
            figures: figures([&leaves, &steps, &work, &notes, state]),
            path: describe(&session.moves_made(branch), &session.ideal),
        }
    }
}

/// Each branch under the one that it leaves.
fn tree(session: &Session) -> Vec<BranchRow> {
    let count = session.branches().len();
    let left: Vec<_> = (0..count)
        .map(|branch| session.left_branch(branch))
        .collect();
    let children = |parent: Option<usize>| {
        let left = &left;
        (0..count).filter(move |&branch| left[branch].map(|(other, _)| other) == parent)
    };
    let mut rows = Vec::new();
    // Each branch that waits, with the lines before its own name and before those of its children.
    let mut waiting: Vec<_> = children(None)
        .rev()
        .map(|root| (root, String::new(), String::new()))
        .collect();
    while let Some((branch, own, below)) = waiting.pop() {
        rows.push(BranchRow::new(
            session,
            branch,
            own,
            left[branch].map(|(_, shared)| shared),
        ));
        for (from_last, child) in children(Some(branch)).rev().enumerate() {
            let [own, further] = if from_last == 0 {
                ["└ ", "  "]
            } else {
                ["├ ", "│ "]
            };
            // A deep tree stops moving to the right, so that the names stay in sight.
            let below: String = below.chars().take(NAME_WIDTH / 3).collect();
            waiting.push((child, format!("{below}{own}"), format!("{below}{further}")));
        }
    }
    rows
}

struct BranchList {
    rows: Vec<BranchRow>,
    /// The index of the branch that is on screen.
    shown: usize,
    selected: usize,
}

impl BranchList {
    fn new(session: &Session, selected: usize) -> Self {
        let rows = tree(session);
        Self {
            selected: rows
                .iter()
                .position(|row| row.branch == selected)
                .unwrap_or(0),
            shown: session.shown(),
            rows,
        }
    }

    /// Makes the list anew after a change to the session.
    fn refresh(explorer: &Explorer, selected: usize, context: &mut Context) -> Result<()> {
        context.with(|list: &mut Self, _| {
            *list = Self::new(&explorer.session, selected);
            Ok(())
        })
    }
}

pub(super) fn list(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    explorer.halt();
    context.open(BranchList::new(&explorer.session, explorer.session.shown()))
}

pub(super) fn ask_for_name(
    explorer: &Explorer,
    branch: usize,
    context: &mut Context,
) -> Result<()> {
    let rename = move |explorer: &mut Explorer, name: &str, context: &mut Context| {
        explorer.rename_branch(branch, name)?;
        BranchList::refresh(explorer, branch, context)
    };
    let hint = "The name stands in comparisons, and --branch takes it.";
    let name = explorer.session.branches()[branch].name();
    let mut prompt = Prompt::new("Name the branch", hint, name, rename);
    prompt.field.select_all();
    context.open(prompt)
}

fn ask_to_delete(explorer: &Explorer, branch: usize, context: &mut Context) -> Result<()> {
    explorer.session.may_delete()?;
    let doomed = &explorer.session.branches()[branch];
    let notes = match doomed.notes.len() {
        0 => String::new(),
        count => format!(" and its {}", counted(count, "note")),
    };
    let question = format!("Delete the branch \"{}\"{notes}?", doomed.name());
    confirm::ask(question, context, move |context| {
        context.with(|explorer: &mut Explorer, context| {
            explorer.delete_branch(branch)?;
            BranchList::refresh(explorer, explorer.session.shown(), context)
        })
    })
}

/// The command of a POSIX shell that takes the path of a branch, in two parts.
/// The first pipes in an ideal that has no file of its own, and is empty otherwise.
fn command(explorer: &Explorer, branch: usize) -> Result<[String; 2]> {
    let ideal = explorer.ideal();
    let (pipe, source) = if explorer.source.is_empty() {
        let bare = Ideal {
            description: String::new(),
            ..ideal.clone()
        };
        let file = write_ideal(&bare, Language::Json)?;
        let one_line: String = file.lines().map(str::trim).collect();
        (
            format!("printf %s {} | ", shell(&one_line)),
            vec!["-".into()],
        )
    } else {
        (String::new(), explorer.source.clone())
    };
    let words = [source, write_path(&explorer.session.path(branch), ideal)].concat();
    let words: Vec<String> = words.iter().map(|word| shell(word)).collect();
    Ok([pipe, format!("gbwalk-tui run {}", words.join(" "))])
}

pub(super) fn copy_command(
    explorer: &Explorer,
    branch: usize,
    context: &mut Context,
) -> Result<()> {
    let [pipe, run] = command(explorer, branch)?;
    // The notice has the path itself, for a terminal that has no clipboard.
    let abridged = if pipe.is_empty() { "" } else { "… | " };
    let notice = format!("{abridged}{}", fit(&run, 240));
    copy_later(notice, "", context, move || Ok(pipe + &run))
}

impl Screen for BranchList {
    fn handle(&mut self, input: Input, context: &mut Context) -> Result<Outcome> {
        let Input::Key(key, _) = input else {
            return Ok(Outcome::Ignored);
        };
        self.selected = keys::moved(self.selected, self.rows.len(), key).unwrap_or(self.selected);
        let branch = self.rows[self.selected].branch;
        context.with(|explorer: &mut Explorer, context| match key {
            "Enter" => explorer.show_branch(branch),
            "r" => ask_for_name(explorer, branch, context),
            "x" | "Delete" => ask_to_delete(explorer, branch, context),
            "y" => copy_command(explorer, branch, context),
            _ => Ok(()),
        })?;
        Ok(match key {
            "Enter" | "Esc" | "q" | "B" | "y" => Outcome::Close,
            _ => Outcome::Handled,
        })
    }

    fn status(&self) -> Status {
        Status::DIALOG
    }

    fn draw(&mut self, buffer: &mut Buffer, area: Rect, _: &mut Pictures) {
        // The frame, the heading, an empty line and the path.
        let around = 4 + PATH_LINES as u16;
        let room = area.height.saturating_sub(around + 2).max(1);
        let window = theme::window(self.selected, self.rows.len(), room);
        let title = format!("Branches {}", theme::extent(&window, self.rows.len()));
        let keys = "Enter shows · r renames · x deletes · y copies as a command · Esc closes";
        let height = window.len() as u16 + around;
        let inside = theme::popup(buffer, (WIDTH, height), title.trim_end(), keys);
        let headings = figures(["from", "steps", "work", "notes", ""]);
        let mut lines = vec![Line::styled(
            format!("  {:NAME_WIDTH$}{headings}", "name"),
            DIM,
        )];
        for (number, row) in window.clone().zip(&self.rows[window]) {
            let name = fit(&row.name, NAME_WIDTH - row.indent.width());
            let padding = " ".repeat(NAME_WIDTH - row.indent.width() - name.width());
            lines.push(Line::from(vec![
                Span::styled(
                    if row.branch == self.shown {
                        "▶ "
                    } else {
                        "  "
                    },
                    KEY,
                ),
                Span::styled(row.indent.clone(), DIM),
                Span::styled(
                    name,
                    if number == self.selected {
                        SELECTED
                    } else {
                        PLAIN
                    },
                ),
                Span::raw(padding + &row.figures),
            ]));
        }
        lines.push(Line::default());
        let room = usize::from(inside.width.saturating_sub(10)) * PATH_LINES;
        lines.extend(text::paragraph(
            &fit(&self.rows[self.selected].path, room),
            inside.width,
            PLAIN,
        ));
        theme::lines(buffer, inside, lines);
    }
}
