//! A long division, one line at a time, with its quotients.

use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span};

use crate::algebra::{Field, Order, Polynomial, Result};
use crate::engine::Limits;
use crate::explain::{Emphasis, Row};
use crate::formats::write::print::Printer;
use crate::groebner::reduction::division::{self, Division};
use crate::tui::job::Job;
use crate::tui::keys;
use crate::tui::pictures::Pictures;
use crate::tui::screen::{Context, Input, Outcome, Screen, Status};
use crate::tui::text;
use crate::tui::theme::{self, ACCENT, ADDED, BOLD, DIM, PLAIN, TIE};

pub(crate) struct DivisionView {
    /// The label and the polynomial that the division leads to, if it is part of a lift.
    pub outcome: Option<Row>,
    title: String,
    /// The letter of the divisors.
    letter: char,
    /// What the end means if the remainder is zero, and if it is not.
    verdicts: [&'static str; 2],
    printer: Printer,
    order: Order,
    /// It sends each line, and then nothing to say that the last has come.
    job: Job<Option<division::Line>>,
    division: Division,
    /// The number of lines that are done. It may lie beyond those that have come.
    done: usize,
}

impl DivisionView {
    pub(crate) fn new(
        (title, letter, verdicts): (String, char, [&'static str; 2]),
        (printer, order, limits): (&Printer, &Order, Limits),
        (divisors, field): (Vec<Arc<Polynomial>>, Field),
        dividend: impl FnOnce() -> Result<Polynomial> + Send + 'static,
    ) -> Self {
        let division = Division::by(divisors, order, field);
        let (blank, own) = (division.clone(), order.clone());
        let job = Job::spawn(limits, move |control, send| {
            if blank.divide(&dividend()?, &own, control, |line| send(Some(line)))? {
                send(None);
            }
            Ok(())
        });
        Self {
            outcome: None,
            title,
            letter,
            verdicts,
            printer: printer.clone(),
            order: order.clone(),
            job,
            division,
            done: 0,
        }
    }

    fn row(
        &self,
        label: String,
        style: ratatui::style::Style,
        p: &Polynomial,
        emphasis: Emphasis,
        area: Rect,
    ) -> Line<'static> {
        let room = usize::from(area.width).saturating_sub(label.chars().count());
        let row = Row::new("", p.clone().into(), &self.order, emphasis);
        [Span::styled(label, style)]
            .into_iter()
            .chain(text::terms(&self.printer, &row, room))
            .collect()
    }

    /// The lifted polynomial, once the division has ended.
    fn outcome_line(&self, division: &Division, done: usize, area: Rect) -> Option<Line<'static>> {
        let row = self
            .outcome
            .as_ref()
            .filter(|_| division.complete && done == division.lines.len())?;
        let room = usize::from(area.width).saturating_sub(12);
        let label = Span::styled(format!(" {:10} ", row.label), ADDED);
        Some(
            [label]
                .into_iter()
                .chain(text::terms(&self.printer, row, room))
                .collect(),
        )
    }

    fn why_it_ends(&self) -> String {
        match &self.job.outcome {
            None => "The next lines are on the way. Esc stops them.".into(),
            Some(Ok(())) => "The rest of this division is too long to show.".into(),
            Some(Err(error)) => format!("The division ends here: {error}."),
        }
    }

    /// The last line that can be shown. Without the end, nothing is known to be left after the last.
    fn last(&self) -> usize {
        let lines = self.division.lines.len();
        lines.saturating_sub(usize::from(!self.division.complete))
    }

    fn sentence(&self, division: &Division, done: usize) -> String {
        if done == self.last() && !division.complete {
            return self.why_it_ends();
        }
        let Some(line) = division.lines.get(done) else {
            let has_remainder = division.lines.iter().any(|line| line.step.is_none());
            let verdict = self.verdicts[usize::from(has_remainder)];
            return format!("Nothing is left to divide. {verdict}");
        };
        let leading = self.printer.monomial(line.left.leading());
        match &line.step {
            Some((i, factor)) => {
                let name = format!("{}{}", self.letter, i + 1);
                let factor = text::polynomial(&self.printer, factor, &self.order, 44);
                format!(
                    "The leading term of {name}, {}, divides {leading}. So {factor} joins its \
                     quotient, and that multiple of {name} is taken away.",
                    self.printer.monomial(division.divisors[*i].leading())
                )
            }
            None => {
                format!("No leading term divides {leading}, so that term goes to the remainder.")
            }
        }
    }
}

impl Screen for DivisionView {
    fn handle(&mut self, input: Input, _: &mut Context) -> Result<Outcome> {
        let Input::Key(key, _) = input else {
            return Ok(Outcome::Ignored);
        };
        let key = match keys::vertical(key) {
            "Esc" | "o" | "Backspace" | "q" => return Ok(Outcome::Close),
            "Enter" => "↓",
            key => key,
        };
        // The end is wherever the lines have come to.
        let is_end = matches!(key, "G" | "End");
        let moved = keys::moved(self.done.min(self.last()), self.last() + 1, key);
        self.done = if is_end {
            usize::MAX
        } else {
            moved.unwrap_or(self.done)
        };
        Ok(Outcome::Handled)
    }

    fn tick(&mut self, _: &mut Context) -> Result<()> {
        for line in self.job.drain() {
            self.division.complete = line.is_none();
            self.division.lines.extend(line);
        }
        Ok(())
    }

    fn status(&self) -> Status {
        Status {
            is_busy: self.job.is_running(),
            ..Status::DIALOG
        }
    }

    fn draw(&mut self, buffer: &mut Buffer, area: Rect, _: &mut Pictures) {
        let size = (
            area.width.min(140),
            area.height.saturating_sub(1).clamp(22, 34),
        );
        let inside = theme::popup(buffer, size, &self.title, "→ ← line · G end · o steps out");
        let division = &self.division;
        if division.lines.is_empty() && !division.complete {
            let state = if let Some(Err(error)) = &self.job.outcome {
                error.to_string()
            } else {
                self.job.activity()
            };
            return theme::lines(buffer, inside, [Line::styled(state, ACCENT)]);
        }
        let done = self.done.min(self.last());
        let count = division.divisors.len();
        let listed = (count.min(1000) as u16 + 2).min(inside.height * 2 / 5);
        let [above, work, rest, sentence] =
            Layout::vertical([Length(listed), Fill(1), Length(2), Length(2)]).areas(inside);
        let [divisors, quotients] = Layout::horizontal([Fill(1), Fill(1)])
            .spacing(2)
            .areas(above);
        let active = division
            .lines
            .get(done)
            .and_then(|line| Some(line.step.as_ref()?.0));
        let latest = active.or_else(|| {
            division.lines[..done]
                .iter()
                .rev()
                .find_map(|line| Some(line.step.as_ref()?.0))
        });
        let window = theme::window(latest.unwrap_or(0), count, listed.saturating_sub(2));
        let label = |letter: char, i: usize| {
            (
                format!(
                    "{}{letter}{:<3}",
                    if active == Some(i) { '▶' } else { ' ' },
                    i + 1
                ),
                if active == Some(i) { TIE } else { DIM },
            )
        };
        let lefts = window.clone().map(|i| {
            self.row(
                label(self.letter, i).0,
                label(self.letter, i).1,
                &division.divisors[i],
                Emphasis::Lead,
                divisors,
            )
        });
        theme::lines(
            buffer,
            divisors,
            [Line::styled("Divisors", BOLD)].into_iter().chain(lefts),
        );
        let rights = window.map(|i| {
            self.row(
                label('q', i).0,
                label('q', i).1,
                &division.gathered(Some(i), done),
                Emphasis::Unmarked,
                quotients,
            )
        });
        theme::lines(
            buffer,
            quotients,
            [Line::styled("Quotients", BOLD)].into_iter().chain(rights),
        );

        let first = (done + 2).saturating_sub(work.height.into());
        let lines = (first..=done).map(|k| {
            let label = match k.checked_sub(1).map(|before| &division.lines[before].step) {
                None => "dividend".into(),
                Some(Some((i, _))) => format!("by {}{}", self.letter, i + 1),
                Some(None) => "set aside".into(),
            };
            let zero = Polynomial::default();
            let line = self.row(
                format!(" {label:10} "),
                DIM,
                division.lines.get(k).map_or(&zero, |line| &line.left),
                if k == done {
                    Emphasis::Lead
                } else {
                    Emphasis::Unmarked
                },
                work,
            );
            if k == done { line } else { line.style(DIM) }
        });
        let heading = Line::styled(
            format!(
                "Left to divide after line {done} of {}{}",
                division.lines.len(),
                if division.complete { "" } else { " or more" }
            ),
            BOLD,
        );
        theme::lines(buffer, work, [heading].into_iter().chain(lines));
        let remainder = self.row(
            " remainder  ".into(),
            ADDED,
            &division.gathered(None, done),
            Emphasis::Unmarked,
            rest,
        );
        theme::lines(
            buffer,
            rest,
            [remainder]
                .into_iter()
                .chain(self.outcome_line(division, done, rest)),
        );
        theme::lines(
            buffer,
            sentence,
            text::paragraph(&self.sentence(division, done), sentence.width, PLAIN),
        );
    }
}
