//! Predict, then see: the student answers a question on each phase before it is shown.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::{Line, Span};

use super::explorer::Output;
use crate::algebra::{Error, Result};
use crate::engine::Limits;
use crate::explain::quiz::score::{self, Record, Score};
use crate::explain::quiz::{Mark, Question, Quiz};
use crate::explain::{Notation, Table, Tone};
use crate::formats::read::expression::IF_A_PARAMETER;
use crate::formats::write::print::Printer;
use crate::picture::{Camera, Sketch, Subject};
use crate::session::Session;
use crate::tui::canvas::Canvas;
use crate::tui::dialogs::Field;
use crate::tui::explorer::{Explorer, Move};
use crate::tui::job::Job;
use crate::tui::keys;
use crate::tui::pictures::Pictures;
use crate::tui::screen::{Commands, Context, Input, Outcome, Screen, Status};
use crate::tui::theme::{self, ACCENT, ADDED, ALERT, BOLD, DIM, Frame, KEY, PLAIN};
use crate::tui::{blocks, text};

/// A wrong answer gets its reason, the second a hint as well, and the third the solution.
const TRIES: usize = 3;

const NO_STEPS: &str = "The questions are on the steps of a walk, and this run has none. In the explorer, m chooses a walk.";

/// The question in view.
struct Asking {
    quiz: Quiz,
    index: usize,
    field: Field,
    /// Why the last answer could not be read.
    error: Option<String>,
    /// Why each answer so far was wrong.
    reasons: Vec<String>,
    answers: Vec<String>,
    score: Option<Score>,
}

enum Stage {
    /// The explorer beneath is still computing the walk. This is what it is doing.
    Waiting(String),
    Preparing(Job<Quiz>),
    Asking(Box<Asking>),
    /// The results, with how far they are scrolled.
    Results(usize),
}

pub(super) struct Predicting {
    session: Session,
    printer: Printer,
    limits: Limits,
    stage: Stage,
    records: Vec<Record>,
    /// Whether the questions have run out.
    is_complete: bool,
    canvas: Canvas,
    /// The last event that the student has seen.
    reached: Option<usize>,
}

/// Finds the first step from this one on that has questions.
fn prepare(session: &Session, first: usize, limits: Limits) -> Stage {
    let Session { ideal, trace, .. } = session.clone();
    Stage::Preparing(Job::spawn(limits, move |control, send| {
        let next = Quiz::of_steps(&ideal, &trace, first..trace.steps().len(), control).next();
        next.transpose().map(|quiz| quiz.into_iter().for_each(send))
    }))
}

fn draw_notice(buffer: &mut Buffer, area: Rect, words: &str) {
    let inside =
        theme::panel(buffer, area, "The next step", "", Frame::Plain).inner(Margin::new(1, 0));
    theme::lines(buffer, inside, text::paragraph(words, inside.width, ACCENT));
}

impl Asking {
    fn new(quiz: Quiz, index: usize) -> Box<Self> {
        Box::new(Self {
            quiz,
            index,
            field: Field::new(""),
            error: None,
            reasons: Vec::new(),
            answers: Vec::new(),
            score: None,
        })
    }

    fn question(&self) -> &Question {
        &self.quiz.questions[self.index]
    }

    fn record(&self, score: Score) -> Record {
        Record {
            step: self.quiz.number,
            topic: self.question().topic(),
            answers: self.answers.clone(),
            score,
        }
    }

    /// The event that the picture shows. It does not give the answer away.
    fn event(&self) -> usize {
        let step = &self.quiz.step;
        match self.question() {
            Question::Weight(_) if self.score.is_some() => step.wall,
            Question::Wall(_) | Question::Time(..) | Question::Weight(_) => step.wall - 1,
            Question::Form(_)
            | Question::Lead(_)
            | Question::Remainder(_)
            | Question::Convert(_) => step.phases[0],
            Question::Lift { .. } => step.phases[1],
            Question::Finished(_) => step.phases[3],
        }
    }

    /// What stands under the answer.
    fn feedback(&self, notation: Notation, width: u16) -> Vec<Line<'static>> {
        let question = self.question();
        let solution = self.quiz.solution(question, notation);
        let (verdict, style, words) = match (self.score, &self.error, self.reasons.last()) {
            (Some(Score::Right(_)), ..) => ("Right.", ADDED, solution),
            (Some(Score::Wrong), ..) => ("Wrong.", ALERT, solution),
            (Some(Score::Skipped | Score::LeftOpen), ..) => ("Skipped.", KEY, solution),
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

pub(super) fn open(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    if explorer.run.is_none() && explorer.trace().steps().is_empty() {
        return Err(Error::input(NO_STEPS));
    }
    explorer.halt();
    context.open(Predicting::new(explorer))
}

impl Predicting {
    pub(super) fn new(explorer: &Explorer) -> Self {
        Self {
            stage: Stage::Waiting(String::new()),
            session: Session::new(explorer.ideal().clone(), explorer.session.options()),
            printer: explorer.printer.clone(),
            limits: explorer.limits,
            records: Vec::new(),
            is_complete: false,
            // A view that followed the walk would point at the wall that is asked for.
            canvas: Canvas::new(Camera::Whole),
            reached: None,
        }
    }

    /// Begins at the explorer's step, once it has computed the walk that holds the answers.
    fn wait_for(&mut self, explorer: &mut Explorer) {
        explorer.update();
        if let Some(run) = &explorer.run {
            self.stage = Stage::Waiting(run.activity());
            return;
        }
        // From the end of the walk the questions begin again.
        let steps = explorer.trace().steps();
        let first = steps.iter().position(|step| step.wall >= explorer.cursor);
        self.session = explorer.session.clone();
        self.stage = prepare(&self.session, first.unwrap_or(0), self.limits);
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
            is_finished: asking.score.is_some() && asking.quiz.ends_walk(asking.question()),
            ..Sketch::at(ideal, trace, asking.event())
        };
        self.canvas.show(Subject::new(ideal, sketch, None));
    }

    /// Takes an input for the question that is open, and gives its score if that settles it.
    fn answer(&self, asking: &mut Asking, input: Input) -> Option<Score> {
        let text = match input {
            Input::Key("Tab", _) => return Some(Score::Skipped),
            Input::Key("Enter", _) => asking.field.text(),
            _ => {
                asking.field.edit(input);
                asking.error = None;
                return None;
            }
        };
        let ideal = &self.session.ideal;
        let mark = asking
            .quiz
            .mark(asking.question(), &text, ideal, Notation(&self.printer));
        if mark.is_ok() && !text.is_empty() {
            asking.answers.push(text.clone());
        }
        match mark {
            _ if text.is_empty() => None,
            Ok(Mark::Right) => Some(Score::Right(asking.reasons.len())),
            Ok(Mark::Wrong(reason)) => {
                asking.reasons.push(reason);
                // After a wrong yes or no there is nothing left to try.
                let is_last = asking.reasons.len() == TRIES
                    || matches!(asking.question(), Question::Finished(_));
                if !is_last {
                    asking.field.select_all();
                }
                is_last.then_some(Score::Wrong)
            }
            Err(error) => {
                let cause = error.to_string();
                let cause = cause.lines().next().unwrap_or("");
                // The advice on parameters is for one who types an ideal.
                let cause = cause
                    .trim_end_matches(IF_A_PARAMETER)
                    .trim_end_matches("; if")
                    .trim_end_matches(" If");
                let cause = cause.trim_end_matches('.');
                let stop = if cause.ends_with('?') { "" } else { "." };
                asking.error = Some(format!("{cause}{stop}"));
                None
            }
        }
    }

    /// The stage after an input.
    fn after(&mut self, stage: Stage, input: Input) -> Stage {
        match (stage, input) {
            (Stage::Results(scroll), Input::Key(key, _)) => {
                Stage::Results(keys::moved(scroll, self.missed().count(), key).unwrap_or(scroll))
            }
            (_, Input::Key("Esc", _)) => Stage::Results(0),
            (Stage::Asking(mut asking), _) if asking.score.is_none() => {
                asking.score = self.answer(&mut asking, input);
                self.records
                    .extend(asking.score.map(|score| asking.record(score)));
                Stage::Asking(asking)
            }
            (Stage::Asking(asking), Input::Key("Enter" | "Tab" | "→", _)) => {
                match asking.index + 1 {
                    next if next < asking.quiz.questions.len() => {
                        Stage::Asking(Asking::new(asking.quiz, next))
                    }
                    _ => prepare(&self.session, asking.quiz.number + 1, self.limits),
                }
            }
            (stage, _) => stage,
        }
    }

    fn missed(&self) -> impl Iterator<Item = &Record> {
        self.records.iter().filter(|record| record.is_missed())
    }

    fn offer_to_save(&self, context: &mut Context) -> Result<()> {
        let session = &self.session;
        let sheet = score::sheet(
            &session.ideal,
            session.options(),
            &self.records,
            self.is_complete,
        );
        context.with(|explorer: &mut Explorer, context| {
            explorer.score = sheet;
            Output::Score.offer(explorer, None, context)
        })
    }

    fn draw_results(&self, buffer: &mut Buffer, area: Rect, scroll: usize) {
        let inside =
            theme::panel(buffer, area, "Results", "", Frame::Plain).inner(Margin::new(1, 0));
        let row = |record: &Record| (Tone::Plain, record.words().into());
        let rows: Vec<_> = self.missed().skip(scroll).map(row).collect();
        let words = match self.records.is_empty() {
            _ if self.session.trace.steps().is_empty() => NO_STEPS.into(),
            true => "There is nothing to ask: no step from here on changes the cone and is small enough to do by hand. `gbwalk-tui exercise` makes an ideal that suits.".into(),
            false => format!("You had `{}`. To hand that in, press s.", score::total(&self.records)),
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
        asking.field.draw(buffer, field);
        theme::lines(buffer, below, feedback);
        if !left.is_empty() {
            let key = self.canvas.key();
            self.canvas
                .draw(buffer, left, pictures, &key, Frame::Plain, 1.0);
        }
    }
}

impl Screen for Predicting {
    fn commands(&self, commands: &mut Commands) {
        commands.footer = match &self.stage {
            Stage::Asking(asking) if asking.score.is_none() => {
                vec![("Enter", "answer"), ("Tab", "skip"), ("Esc", "stop")]
            }
            Stage::Asking(_) => vec![("Enter", "next question"), ("Esc", "stop")],
            Stage::Waiting(_) | Stage::Preparing(_) => vec![("Esc", "stop")],
            Stage::Results(_) => vec![
                ("↑↓", "scroll"),
                ("s", "save the score"),
                ("Enter", "back to the walk"),
            ],
        };
    }

    fn handle(&mut self, input: Input, context: &mut Context) -> Result<Outcome> {
        if let (Stage::Asking(asking), Input::Key("Esc", _)) = (&self.stage, input)
            && asking.score.is_none()
            && !asking.answers.is_empty()
        {
            self.records.push(asking.record(Score::LeftOpen));
        }
        let has_ended = match (&self.stage, input) {
            (Stage::Waiting(_), Input::Key("Esc", _)) => {
                context.with(|explorer: &mut Explorer, _| {
                    explorer.stop();
                    Ok(())
                })?;
                return Ok(Outcome::Handled);
            }
            (Stage::Results(_), Input::Key("s", _)) if !self.records.is_empty() => {
                self.offer_to_save(context)?;
                return Ok(Outcome::Handled);
            }
            (Stage::Results(_), Input::Key("Esc" | "Enter" | "q", _)) => true,
            (_, Input::Key("Esc", _)) => self.records.is_empty(),
            _ => false,
        };
        if has_ended {
            // The explorer goes on from the event that the student has reached.
            context.with(|explorer: &mut Explorer, _| {
                self.reached
                    .into_iter()
                    .for_each(|index| explorer.request_move(Move::To(index)));
                Ok(())
            })?;
            return Ok(Outcome::Close);
        }
        let stage = std::mem::replace(&mut self.stage, Stage::Results(0));
        self.stage = self.after(stage, input);
        self.refresh();
        Ok(Outcome::Handled)
    }

    fn tick(&mut self, context: &mut Context) -> Result<()> {
        if matches!(self.stage, Stage::Waiting(_)) {
            context.with(|explorer, _| {
                self.wait_for(explorer);
                Ok(())
            })?;
        }
        if let Stage::Preparing(job) = &mut self.stage {
            match (job.drain().pop(), &job.outcome) {
                (Some(quiz), _) => self.stage = Stage::Asking(Asking::new(quiz, 0)),
                (None, Some(Ok(()))) => {
                    self.is_complete = true;
                    self.stage = Stage::Results(0);
                }
                _ => {}
            }
            self.refresh();
        }
        self.canvas.fill(&self.session.ideal, self.limits);
        self.canvas.tick();
        Ok(())
    }

    fn status(&self) -> Status {
        let is_busy = match &self.stage {
            Stage::Waiting(_) => true,
            Stage::Preparing(job) => job.is_running(),
            Stage::Asking(_) | Stage::Results(_) => false,
        };
        Status {
            is_text: true,
            ..Status::busy_if(is_busy || self.canvas.is_busy())
        }
    }

    fn draw(&mut self, buffer: &mut Buffer, area: Rect, pictures: &mut Pictures) {
        let [top, body] = Layout::vertical([Length(1), Fill(1)]).areas(area);
        let mut heading = vec![
            Span::styled(" Predict, then see", BOLD),
            Span::raw(format!(
                " · {}",
                self.session.trace.title(self.session.options().method)
            )),
        ];
        heading.extend(
            (!self.records.is_empty())
                .then(|| Span::styled(format!(" · {}", score::total(&self.records)), ACCENT)),
        );
        theme::lines(buffer, top, [heading.into()]);
        self.canvas.hide();
        match &self.stage {
            Stage::Asking(_) => self.draw_question(buffer, body, pictures),
            Stage::Results(scroll) => self.draw_results(buffer, body, *scroll),
            Stage::Waiting(activity) => {
                let words = format!(
                    "The questions begin when the walk has been computed: {activity}. Esc takes the steps so far."
                );
                draw_notice(buffer, body, &words);
            }
            Stage::Preparing(job) => match &job.outcome {
                Some(Err(error)) => draw_notice(
                    buffer,
                    body,
                    &format!("The next step could not be worked out: {error}."),
                ),
                _ => draw_notice(buffer, body, &job.activity()),
            },
        }
    }
}
