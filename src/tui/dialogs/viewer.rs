//! A text to read and scroll: the help, the glossary, facts about an ideal or a step, or a polynomial in full.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Borders, Clear, Widget};
use unicode_width::UnicodeWidthStr;

use crate::algebra::Result;
use crate::control::Control;
use crate::engine::Limits;
use crate::explain::{Calculation, glossary};
use crate::formats::write::brief::wrap;
use crate::formats::write::print::Printer;
use crate::tui::job::Job;
use crate::tui::keys;
use crate::tui::pictures::Pictures;
use crate::tui::screen::{Command, Commands, Context, Input, Outcome, Screen, Status};
use crate::tui::theme::{self, ACCENT, BOLD, KEY};
use crate::tui::{blocks, text};

/// Headings beside their texts. A text without a heading is a title.
type Facts = Vec<(String, String)>;

pub(crate) enum Content {
    Facts(Facts),
    /// A calculation with nothing left out, and facts under it.
    Calculation(Calculation, Printer, Facts),
    /// Several calculations, each under its title.
    Answers(Vec<Calculation>, Printer),
    /// Drawn without side borders, so that it can be copied.
    Polynomial(String),
}

pub(crate) struct Viewer {
    title: String,
    job: Option<Job<Content>>,
    content: Content,
    lines: Vec<Line<'static>>,
    /// The width for which those lines were made.
    width: Option<u16>,
    scroll: usize,
    height: usize,
}

fn fact_lines(facts: &Facts, width: u16) -> Vec<Line<'static>> {
    let column = facts
        .iter()
        .map(|(heading, _)| heading.width() + 2)
        .max()
        .unwrap_or(0);
    let mut lines = Vec::new();
    for (heading, fact) in facts {
        if heading.is_empty() {
            lines.extend(text::paragraph(fact, width, BOLD));
            continue;
        }
        for (number, line) in wrap(fact, usize::from(width).saturating_sub(column))
            .into_iter()
            .enumerate()
        {
            let heading = if number == 0 { heading } else { "" };
            lines.push(Line::from(vec![
                Span::styled(format!("{heading:column$}"), KEY),
                Span::raw(line),
            ]));
        }
    }
    lines
}

impl Viewer {
    pub(crate) fn calculation(calculation: &Calculation, printer: &Printer, facts: Facts) -> Self {
        let content = Content::Calculation(calculation.clone(), printer.clone(), facts);
        Self::new(calculation.title.clone(), content)
    }

    fn new(title: impl Into<String>, content: Content) -> Self {
        Self {
            title: title.into(),
            job: None,
            content,
            lines: Vec::new(),
            width: None,
            scroll: 0,
            height: 0,
        }
    }

    /// A viewer whose content is computed in the background.
    pub(crate) fn later(
        title: impl Into<String>,
        limits: Limits,
        work: impl FnOnce(&Control) -> Result<Content> + Send + 'static,
    ) -> Self {
        let job = Job::spawn(limits, |control, send| work(control).map(send));
        Self {
            job: Some(job),
            ..Self::new(title, Content::Facts(Vec::new()))
        }
    }

    pub(crate) fn help(commands: Commands, has_marks: bool) -> Self {
        let mut facts = Vec::new();
        for group in commands.by_task().chunk_by(|a, b| a.task == b.task) {
            facts.push((String::new(), group[0].task.into()));
            // A command without a key is found by its name.
            let line = |command: &Command| {
                (
                    if command.keys.is_empty() {
                        ":"
                    } else {
                        command.keys
                    }
                    .into(),
                    command.about.into(),
                )
            };
            facts.extend(group.iter().map(line));
        }
        let marks = [
            ("", "Marks"),
            ("◉ ω", "the present weight; ω₀ is the one before this step"),
            (
                "● σ, ◆ τ γ",
                "the start, the target, and the goal of this leg",
            ),
            (
                "A, B, …",
                "the boundaries of the cone, as the path meets them",
            ),
            ("bold, pink", "a leading term, and what belongs to the wall"),
            ("green", "what the phase has just made"),
            (
                "…(3), 39…",
                "three more terms, and the first digits of a long number",
            ),
            (
                "(1, ÷33, ×2)",
                "a huge weight: each entry is that part or multiple of the one before",
            ),
            (
                "1e5−(0,14)",
                "a weight with close entries: the greatest, less these differences",
            ),
            ("w > w−3", "huge weights of terms, where w is the greatest"),
            (
                "□",
                "a coefficient that is so far known only modulo a prime",
            ),
        ];
        if has_marks {
            facts.extend(marks.map(|(marks, what)| (marks.into(), what.into())));
        }
        Self::new("Help", Content::Facts(facts))
    }

    /// The glossary, with the words of this text first.
    pub(crate) fn glossary(shown: &str) -> Self {
        let mut facts = Vec::new();
        for (title, terms) in ["On this screen", "Other words"]
            .into_iter()
            .zip(glossary::sorted_by(shown))
        {
            facts.extend((!terms.is_empty()).then(|| (String::new(), title.into())));
            facts.extend(
                terms
                    .into_iter()
                    .map(|term| (term.name.into(), term.meaning.into())),
            );
        }
        Self::new("Words", Content::Facts(facts))
    }

    fn is_for_copying(&self) -> bool {
        matches!(self.content, Content::Polynomial(_))
    }

    fn lay_out(&mut self, width: u16) {
        if self.width.replace(width) == Some(width) {
            return;
        }
        self.lines = match &self.content {
            Content::Facts(facts) => fact_lines(facts, width),
            Content::Calculation(calculation, printer, facts) => {
                let lines = blocks::fitted(calculation, printer, width, 1000);
                [lines, vec![Line::default()], fact_lines(facts, width)].concat()
            }
            Content::Answers(answers, printer) => {
                let section = |answer: &Calculation| {
                    let title = text::paragraph(&answer.title, width, KEY);
                    [title, blocks::fitted(answer, printer, width, 1000)].concat()
                };
                let sections: Vec<_> = answers.iter().map(section).collect();
                sections.join(&Line::default())
            }
            Content::Polynomial(polynomial) => {
                let lines = text::wrap_polynomial(polynomial, usize::from(width).saturating_sub(1));
                lines.into_iter().map(Line::raw).collect()
            }
        };
    }

    /// A frame without sides, and its inside.
    fn open_frame(&self, buffer: &mut Buffer, height: u16, note: &str) -> Rect {
        let area = Rect {
            y: (buffer.area.height - height) / 2,
            height,
            ..buffer.area
        };
        let block = Block::new()
            .borders(Borders::TOP | Borders::BOTTOM)
            .border_style(ACCENT)
            .title(Span::styled(format!(" {} ", self.title), BOLD))
            .title_bottom(Line::raw(format!(" {note} ")).right_aligned());
        let inside = block.inner(area);
        Clear.render(area, buffer);
        block.render(area, buffer);
        inside
    }
}

impl Screen for Viewer {
    fn handle(&mut self, input: Input, _: &mut Context) -> Result<Outcome> {
        let Input::Key(key, _) = input else {
            return Ok(Outcome::Ignored);
        };
        let key = match key {
            "Esc" | "Enter" | "q" | "?" | "W" | "Q" => return Ok(Outcome::Close),
            "Space" => "PageDown",
            key => key,
        };
        let positions = self.lines.len().saturating_sub(self.height) + 1;
        self.scroll = keys::moved(self.scroll, positions, key).unwrap_or(self.scroll);
        Ok(Outcome::Handled)
    }

    fn tick(&mut self, _: &mut Context) -> Result<()> {
        let Some(job) = &mut self.job else {
            return Ok(());
        };
        self.content = match (job.drain().pop(), &job.outcome) {
            (Some(content), _) => content,
            (None, Some(Err(error))) => Content::Facts(vec![("stopped".into(), error.to_string())]),
            _ => return Ok(()),
        };
        self.job = None;
        self.width = None;
        Ok(())
    }

    fn status(&self) -> Status {
        Status {
            is_busy: self.job.is_some(),
            is_text: self.is_for_copying(),
            ..Status::DIALOG
        }
    }

    fn draw(&mut self, buffer: &mut Buffer, area: Rect, _: &mut Pictures) {
        let width = area.width.min(96);
        self.lay_out(if self.is_for_copying() {
            area.width
        } else {
            width.saturating_sub(4)
        });
        let count = self.lines.len();
        let height = (count.clamp(1, 10_000) as u16 + 2).min(area.height);
        self.height = height.saturating_sub(2).into();
        let first = self.scroll.min(count.saturating_sub(self.height));
        let window = first..count.min(first + self.height);
        let note = match theme::extent(&window, count).as_str() {
            "" => "Esc closes".into(),
            extent => format!("{extent} · ↑ ↓ scroll · Esc closes"),
        };
        let inside = if self.is_for_copying() {
            self.open_frame(buffer, height, &note)
        } else {
            theme::popup(buffer, (width, height), &self.title, &note)
        };
        let activity = self
            .job
            .as_ref()
            .map(|job| Line::styled(job.activity(), ACCENT));
        theme::lines(
            buffer,
            inside,
            self.lines[window].iter().cloned().chain(activity),
        );
    }
}
