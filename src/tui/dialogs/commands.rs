//! The commands of a screen under their tasks. The list narrows as the user types.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::Field;
use crate::algebra::Result;
use crate::tui::keys;
use crate::tui::pictures::Pictures;
use crate::tui::screen::{Command, Commands, Context, Input, Outcome, Screen, Status};
use crate::tui::theme::{self, BOLD, DIM, PLAIN, SELECTED};

pub(crate) struct CommandList {
    commands: Vec<Command>,
    query: Field,
    /// Among those that match.
    selected: usize,
}

impl CommandList {
    pub(crate) fn new(commands: Commands) -> Self {
        let mut commands = commands.by_task();
        commands.retain(|command| command.action.is_some());
        Self {
            commands,
            query: Field::new(""),
            selected: 0,
        }
    }

    /// The indices of the commands that have the most words of the query. One whose key is the query comes first.
    fn matches(&self) -> Vec<usize> {
        let query = self.query.text();
        let lower = query.to_lowercase();
        let score = |command: &Command| {
            let about = command.about.to_lowercase();
            let begins_word = |word: &&str| {
                about
                    .split(|c: char| !c.is_alphanumeric())
                    .any(|own| own.starts_with(word))
            };
            lower.split([' ', '-']).filter(begins_word).count()
        };
        let best = self.commands.iter().map(score).max().unwrap_or(0).max(1);
        let has_key = |index: usize| self.commands[index].has_key(&query);
        let mut found: Vec<usize> = (0..self.commands.len())
            .filter(|&index| has_key(index) || score(&self.commands[index]) == best)
            .collect();
        found.sort_by_key(|&index| !has_key(index));
        found
    }
}

impl Screen for CommandList {
    fn handle(&mut self, input: Input, context: &mut Context) -> Result<Outcome> {
        let found = self.matches();
        match input {
            Input::Mouse(..) => return Ok(Outcome::Ignored),
            Input::Key("Esc", _) => return Ok(Outcome::Close),
            Input::Key("Enter", _) => {
                if let Some(&index) = found.get(self.selected) {
                    let action = self.commands[index].action.take();
                    context.attempt(action);
                    return Ok(Outcome::Close);
                }
            }
            Input::Key(key @ ("↑" | "↓" | "PageUp" | "PageDown" | "Home" | "End"), _) => {
                self.selected = keys::moved(self.selected, found.len(), key).unwrap_or(0);
            }
            _ => {
                self.query.edit(input);
                self.selected = 0;
            }
        }
        Ok(Outcome::Handled)
    }

    fn status(&self) -> Status {
        Status::DIALOG
    }

    fn draw(&mut self, buffer: &mut Buffer, area: Rect, _: &mut Pictures) {
        let row = |(number, index): (usize, usize)| {
            let Command {
                task, keys, about, ..
            } = self.commands[index];
            let style = if number == self.selected {
                SELECTED
            } else {
                PLAIN
            };
            (
                task,
                Line::from(vec![
                    Span::styled(format!("  {keys:12}"), BOLD),
                    Span::styled(about, style),
                ]),
            )
        };
        let height = area.height.saturating_sub(4).clamp(6, 40);
        let rows = self.matches().into_iter().enumerate().map(row);
        let (mut lines, has_more) = theme::grouped(rows, self.selected, height - 4);
        if lines.is_empty() {
            lines.push(Line::styled("No command has those words.", DIM));
        }
        let more = if has_more { "↓ more · " } else { "" };
        let note = format!("{more}type to search · Enter runs · Esc closes");
        let inside = theme::popup(buffer, (76, height), "Commands", &note);
        let above = [Line::default(), Line::default()];
        theme::lines(buffer, inside, above.into_iter().chain(lines));
        self.query
            .draw(buffer, inside.rows().next().unwrap_or_default());
    }
}
