//! Predict, then see: the student answers a question on each phase before it is shown.

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::{Line, Span};

use crate::engine::Limits;
use crate::explain::quiz::{Mark, Question, Quiz};
use crate::explain::{Notation, Table, Tone};
use crate::formats::write::print::{Printer, counted};
use crate::picture::{Camera, Sketch, Subject};
use crate::session::Session;
use crate::tui::canvas::Canvas;
use crate::tui::dialogs::{Prompt, Reply};
use crate::tui::job::Job;
use crate::tui::keys;
use crate::tui::pictures::Pictures;
use crate::tui::theme::{self, ACCENT, ADDED, ALERT, BOLD, DIM, Frame, KEY, PLAIN};
use crate::tui::{blocks, text};

/// A wrong answer gets its reason, the second a hint as well, and the third the solution.
const TRIES: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    /// After so many wrong answers.
    Right(usize),
    Wrong,
    Skipped,
}

/// A question that has been dealt with.
struct Record {
    step: usize,
    topic: &'static str,
    outcome: Outcome,
}

/// The question in view.
struct Asking {
    quiz: Quiz,
    index: usize,
    field: Prompt,
    /// Why each answer so far was wrong.
    reasons: Vec<String>,
    outcome: Option<Outcome>,
}

enum Stage {
    Preparing(Job<Quiz>),
    Asking(Box<Asking>),
    /// The results, with how far they are scrolled.
    Results(usize),
}

pub(crate) struct Predicting {
    session: Session,
    printer: Printer,
    limits: Limits,
    stage: Stage,
    records: Vec<Record>,
    canvas: Canvas,
    /// The last event that the student has seen.
    pub reached: Option<usize>,
}

/// Finds the first step from this one on that has questions.
fn prepare(session: &Session, first: usize, limits: Limits) -> Stage {
    let Session { ideal, trace, .. } = session.clone();
    Stage::Preparing(Job::spawn(limits, move |control, send| {
        let next = Quiz::from_step(&ideal, &trace, first, control).next();
        next.transpose().map(|quiz| quiz.into_iter().for_each(send))
    }))
}

impl Asking {
    fn new(quiz: Quiz, index: usize) -> Box<Self> {
        Box::new(Self {
            quiz,
            index,
            field: Prompt::new("", "", ""),
            reasons: Vec::new(),
            outcome: None,
        })
    }

    fn question(&self) -> &Question {
        &self.quiz.questions[self.index]
    }

    /// The event that the picture shows. It does not give the answer away.
    fn event(&self) -> usize {
        let step = &self.quiz.step;
        match self.question() {
            Question::Weight(_) if self.outcome.is_some() => step.wall,
            Question::Wall(_) | Question::Time(..) | Question::Weight(_) => step.wall - 1,
            Question::Form(_) | Question::Lead(_) => step.phases[0],
            Question::Lift { .. } => step.phases[1],
            Question::Finished(_) => step.phases[3],
        }
    }

    /// What stands under the answer.
    fn feedback(&self, notation: Notation, width: u16) -> Vec<Line<'static>> {
        let question = self.question();
        let solution = self.quiz.solution(question, notation);
        let (verdict, style, words) = match (self.outcome, &self.field.error, self.reasons.last()) {
            (Some(Outcome::Right(_)), ..) => ("Right.", ADDED, solution),
            (Some(Outcome::Wrong), ..) => ("Wrong.", ALERT, solution),
            (Some(Outcome::Skipped), ..) => ("Skipped.", KEY, solution),
            (None, Some(error), _) => ("Unclear.", KEY, format!("{error} {}", question.format())),
            (None, None, None) => return text::paragraph(question.format(), width, DIM),
            (None, None, Some(reason)) if self.reasons.len() == 1 => {
                ("Try again.", ALERT, reason.clone())
            }
            (None, None, Some(reason)) => {
                let hint = self.quiz.hint(question, notation);
                ("Try again.", ALERT, format!("{reason} `Hint:` {hint}"))
            }
        };
        let mut lines = text::stressed(&format!("`{verdict}` {words}"), width, PLAIN);
        if let Some(opening) = lines.first_mut().and_then(|line| line.spans.get_mut(1)) {
            opening.style = style;
        }
        lines
    }

    /// The lines above the answer: what is given, and the question.
    fn statement(&self, printer: &Printer, width: u16) -> Vec<Line<'static>> {
        let notation = Notation(printer);
        let mut lines = Vec::new();
        for block in self.quiz.givens(self.question(), notation) {
            lines.extend(blocks::unabridged(&block, printer, width));
        }
        lines.push(Line::default());
        let prompt = self.quiz.prompt(self.question(), notation);
        lines.extend(text::stressed(&prompt, width, PLAIN));
        lines
    }
}

impl Predicting {
    /// Begins with the step of this number.
    pub(crate) fn new(session: Session, first: usize, printer: Printer, limits: Limits) -> Self {
        Self {
            stage: prepare(&session, first, limits),
            session,
            printer,
            limits,
            records: Vec::new(),
            canvas: Canvas::new(Camera::Follow),
            reached: None,
        }
    }

    pub(crate) fn is_busy(&self) -> bool {
        matches!(&self.stage, Stage::Preparing(job) if job.is_running()) || self.canvas.is_busy()
    }

    fn refresh(&mut self) {
        let Stage::Asking(asking) = &self.stage else {
            return;
        };
        let Session { ideal, trace, .. } = &self.session;
        self.reached = Some(asking.event());
        let sketch = Sketch {
            // The target cone would tell whether the walk is finished.
            last: None,
            is_finished: asking.outcome.is_some() && asking.quiz.ends_walk(asking.question()),
            ..Sketch::at(ideal, trace, asking.event())
        };
        self.canvas.show(Subject::new(ideal, sketch, None));
    }

    pub(crate) fn tick(&mut self) {
        if let Stage::Preparing(job) = &mut self.stage {
            match (job.drain().pop(), &job.outcome) {
                (Some(quiz), _) => self.stage = Stage::Asking(Asking::new(quiz, 0)),
                (None, Some(Ok(()))) => self.stage = Stage::Results(0),
                _ => {}
            }
            self.refresh();
        }
        self.canvas.fill(&self.session.ideal, self.limits);
        self.canvas.tick();
    }

    pub(crate) fn paste(&mut self, text: &str) {
        if let Stage::Asking(asking) = &mut self.stage
            && asking.outcome.is_none()
        {
            asking.field.paste(text);
        }
    }

    /// Takes a key for the question that is open, and gives its outcome if that settles it.
    fn answer(&self, asking: &mut Asking, key: KeyEvent) -> Option<Outcome> {
        if key.code == KeyCode::Tab {
            return Some(Outcome::Skipped);
        }
        let Reply::Done(text) = asking.field.key(key) else {
            return None;
        };
        let ideal = &self.session.ideal;
        match asking
            .quiz
            .mark(asking.question(), &text, ideal, Notation(&self.printer))
        {
            _ if text.is_empty() => None,
            Ok(Mark::Right) => Some(Outcome::Right(asking.reasons.len())),
            Ok(Mark::Wrong(reason)) => {
                asking.reasons.push(reason);
                // After a wrong yes or no there is nothing left to try.
                let is_last = asking.reasons.len() == TRIES
                    || matches!(asking.question(), Question::Finished(_));
                if !is_last {
                    asking.field.select_all();
                }
                is_last.then_some(Outcome::Wrong)
            }
            Err(error) => {
                let cause = error.to_string();
                let cause = cause.lines().next().unwrap_or("").trim_end_matches('.');
                asking.field.error = Some(format!("{cause}."));
                None
            }
        }
    }

    /// Tells whether the screen stays open.
    pub(crate) fn key(&mut self, key: KeyEvent) -> bool {
        let goes_on = matches!(key.code, KeyCode::Enter | KeyCode::Tab | KeyCode::Right);
        self.stage = match std::mem::replace(&mut self.stage, Stage::Results(0)) {
            Stage::Results(_)
                if matches!(key.code, KeyCode::Esc | KeyCode::Enter | KeyCode::Char('q')) =>
            {
                return false;
            }
            Stage::Results(scroll) => {
                let moved = keys::action(key)
                    .and_then(|action| keys::moved(scroll, self.missed().count(), action));
                Stage::Results(moved.unwrap_or(scroll))
            }
            _ if key.code == KeyCode::Esc && self.records.is_empty() => return false,
            _ if key.code == KeyCode::Esc => Stage::Results(0),
            Stage::Asking(mut asking) if asking.outcome.is_none() => {
                asking.outcome = self.answer(&mut asking, key);
                self.records.extend(asking.outcome.map(|outcome| Record {
                    step: asking.quiz.number,
                    topic: asking.question().topic(),
                    outcome,
                }));
                Stage::Asking(asking)
            }
            Stage::Asking(asking) if goes_on => match asking.index + 1 {
                next if next < asking.quiz.questions.len() => {
                    Stage::Asking(Asking::new(asking.quiz, next))
                }
                _ => prepare(&self.session, asking.quiz.number + 1, self.limits),
            },
            stage => stage,
        };
        self.refresh();
        true
    }

    pub(crate) fn hints(&self) -> Vec<(&'static str, &'static str)> {
        match &self.stage {
            Stage::Asking(asking) if asking.outcome.is_none() => {
                vec![("Enter", "answer"), ("Tab", "skip"), ("Esc", "stop")]
            }
            Stage::Asking(_) => vec![("Enter", "next question"), ("Esc", "stop")],
            Stage::Preparing(_) => vec![("Esc", "stop")],
            Stage::Results(_) => vec![("↑↓", "scroll"), ("Enter", "back to the walk")],
        }
    }

    fn missed(&self) -> impl Iterator<Item = &Record> {
        self.records
            .iter()
            .filter(|record| record.outcome != Outcome::Right(0))
    }

    fn score(&self) -> String {
        let right = self.records.len() - self.missed().count();
        format!("{right} of {} right at the first try", self.records.len())
    }

    fn draw_results(&self, buffer: &mut Buffer, area: Rect, scroll: usize) {
        let inside =
            theme::panel(buffer, area, "Results", "", Frame::Plain).inner(Margin::new(1, 0));
        let row = |record: &Record| {
            let outcome = match record.outcome {
                Outcome::Right(wrong) => format!("right after {}", counted(wrong, "wrong answer")),
                Outcome::Wrong => "wrong".into(),
                Outcome::Skipped => "skipped".into(),
            };
            (
                Tone::Plain,
                vec![
                    format!("step {}: {}", record.step + 1, record.topic),
                    outcome,
                ],
            )
        };
        let rows: Vec<_> = self.missed().skip(scroll).map(row).collect();
        let words = match self.records.is_empty() {
            true => "There is nothing to ask: no step from here on changes the cone and is small enough to do by hand. `gbwalk-tui exercise` makes an ideal that suits.".into(),
            false => format!("You had `{}`.", self.score()),
        };
        let mut lines = text::stressed(&words, inside.width, PLAIN);
        if !rows.is_empty() {
            let table = Table {
                headings: vec!["missed".into(), "how".into()],
                count: rows.len(),
                rows,
            };
            lines.push(Line::default());
            let room = usize::from(inside.height).saturating_sub(lines.len());
            lines.extend(blocks::table(&table, inside.width.into(), room));
        }
        theme::lines(buffer, inside, lines);
    }

    fn draw_question(&mut self, buffer: &mut Buffer, area: Rect, pictures: &mut Pictures) {
        let Stage::Asking(asking) = &self.stage else {
            return;
        };
        let written = |area: Rect| {
            let width = area.width.saturating_sub(4);
            (
                asking.statement(&self.printer, width),
                asking.feedback(Notation(&self.printer), width),
            )
        };
        let [mut left, mut right] = Layout::horizontal([Fill(3), Fill(5)]).areas(area);
        let (mut statement, mut feedback) = written(right);
        // The picture gives way to the question.
        if area.width < 70 || statement.len() + feedback.len() + 3 > area.height.into() {
            (left, right) = (Rect::default(), area);
            (statement, feedback) = written(area);
        }
        // The number of steps would tell whether the walk is finished.
        let title = format!(
            "Step {} · question {} of {}",
            asking.quiz.number + 1,
            asking.index + 1,
            asking.quiz.questions.len()
        );
        let inside =
            theme::panel(buffer, right, &title, "", Frame::Focused).inner(Margin::new(1, 0));
        let heights = [
            Length(statement.len() as u16),
            Length(1),
            Length(feedback.len() as u16),
            Fill(1),
        ];
        let [above, field, below, _] = Layout::vertical(heights).areas(inside);
        let hidden = statement.len().saturating_sub(above.height.into());
        theme::lines(buffer, above, statement.into_iter().skip(hidden));
        asking.field.draw_field(buffer, field);
        theme::lines(buffer, below, feedback);
        if !left.is_empty() {
            let key = self.canvas.key();
            self.canvas
                .draw(buffer, left, pictures, &key, Frame::Plain, 1.0);
        }
    }

    pub(crate) fn draw(&mut self, buffer: &mut Buffer, area: Rect, pictures: &mut Pictures) {
        let [top, body] = Layout::vertical([Length(1), Fill(1)]).areas(area);
        let mut heading = vec![
            Span::styled(" Predict, then see", BOLD),
            Span::raw(format!(" · {}", self.session.options.method.title())),
        ];
        heading.extend(
            (!self.records.is_empty())
                .then(|| Span::styled(format!(" · {}", self.score()), ACCENT)),
        );
        theme::lines(buffer, top, [heading.into()]);
        self.canvas.hide();
        match &self.stage {
            Stage::Asking(_) => self.draw_question(buffer, body, pictures),
            Stage::Results(scroll) => self.draw_results(buffer, body, *scroll),
            Stage::Preparing(job) => {
                let words = match &job.outcome {
                    Some(Err(error)) => format!("The next step could not be worked out: {error}."),
                    _ => job.activity(),
                };
                let inside = theme::panel(buffer, body, "The next step", "", Frame::Plain)
                    .inner(Margin::new(1, 0));
                theme::lines(
                    buffer,
                    inside,
                    text::paragraph(&words, inside.width, ACCENT),
                );
            }
        }
    }
}
