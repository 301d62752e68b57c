//! A walk as questions with blanks, and the key to them.
//!
//! A step begins with the answers to the one before. So the sheet gives only its first basis, and after that the
//! student goes on from their own results.

use super::Form;
use super::document::{Document, Part};
use super::outline::{generators, heading};
use super::steps::StepList;
use crate::algebra::{Result, invalid};
use crate::control::Control;
use crate::explain::quiz::{Question, Quiz};
use crate::explain::{Block, Notation, Row, weight};
use crate::formats::write::print::Printer;
use crate::session::Session;

/// Unless the user lists the steps, there are questions on only so many.
const MOST_STEPS: usize = 12;

/// One numbered question of the sheet.
struct Task {
    prompt: String,
    /// The lines that are left for a calculation and its answer.
    lines: usize,
    solution: Vec<Block>,
}

/// A step, and the one before it if the student has worked that out.
struct SheetStep<'q> {
    quiz: &'q Quiz,
    before: Option<&'q Quiz>,
    notation: Notation<'q>,
}

fn leading_terms(rows: &[Row]) -> Vec<&[u32]> {
    let mut terms: Vec<&[u32]> = rows.iter().map(|row| row.polynomial.leading()).collect();
    terms.sort_unstable();
    terms
}

/// Whether the answers on one step hold the basis of another.
fn leads_to(earlier: &Quiz, later: &Quiz) -> bool {
    let reduced = earlier
        .phases
        .as_ref()
        .map(|[.., reduced]| leading_terms(reduced));
    reduced == Some(leading_terms(&later.basis))
}

impl SheetStep<'_> {
    /// A question on the wall. It does not list the boundaries, which would tell of the basis.
    fn on_wall(&self, question: &Question) -> Option<Task> {
        let Self { quiz, notation, .. } = *self;
        let mut solution = vec![Block::Text(quiz.solution(question, notation))];
        let (prompt, lines) = match question {
            Question::Wall(_) => {
                let from = match self
                    .before
                    .filter(|before| before.step.weight == quiz.step.previous)
                {
                    Some(_) => "your last weight".into(),
                    None => weight(&quiz.step.previous),
                };
                solution.splice(..0, quiz.givens(question, notation).pop());
                let prompt = format!(
                    "The path runs from {from} at t = 0 to the goal {} at t = 1. Each leading term must outweigh \
                     the other terms of its polynomial, and that bounds the cone. `Which boundary does the path meet first?`",
                    weight(&quiz.goal)
                );
                (prompt, 3)
            }
            Question::Time(_) | Question::Weight(_) => (quiz.prompt(question, notation), 1),
            _ => return None,
        };
        Some(Task {
            prompt,
            lines,
            solution,
        })
    }

    /// The four phases, each on the whole list, since a question on one polynomial would tell which one matters.
    fn on_phases(&self, [forms, converted, lifted, reduced]: &[Vec<Row>; 4]) -> [Task; 4] {
        let Self { quiz, notation, .. } = *self;
        let working = |is_wanted: fn(&Question) -> bool| {
            let wanted = quiz
                .questions
                .iter()
                .filter(move |question| is_wanted(question));
            wanted.map(move |question| Block::Text(quiz.solution(question, notation)))
        };
        let listed = |title: &str, rows: &[Row]| {
            [Block::Text(title.into()), Block::Polynomials(rows.to_vec())]
        };
        let target = notation.order(&quiz.target);
        let verb = match quiz
            .questions
            .iter()
            .any(|question| quiz.ends_walk(question))
        {
            true => "is",
            false => "is not yet",
        };
        let remainders = working(|question| matches!(question, Question::Remainder(_)));
        let verdict = working(|question| matches!(question, Question::Finished(_)));
        [
            Task {
                prompt: "`What are the initial forms at ω?`".into(),
                lines: 2,
                solution: listed("The initial forms are:", forms).into(),
            },
            Task {
                prompt: format!(
                    "Beyond the wall, {}. `Convert the forms:` find their reduced basis for that order.",
                    quiz.rule_for_ties(notation)
                ),
                lines: 4,
                solution: remainders
                    .chain(listed("Every other S-polynomial leaves 0. A polynomial goes if another's leading term divides its own, and the rest are reduced. New ones get the next names:", converted))
                    .collect(),
            },
            Task {
                prompt: "`Lift each converted form.`".into(),
                lines: 3,
                solution: listed("The lifts are:", lifted).into(),
            },
            Task {
                prompt: format!(
                    "`Reduce the lifts`, and show that this {verb} the basis for {target}."
                ),
                lines: 3,
                solution: listed("The new basis is:", reduced)
                    .into_iter()
                    .chain(verdict)
                    .collect(),
            },
        ]
    }

    /// What can still be asked where the whole step is too large. It names no polynomial either.
    fn on_ties(&self) -> Vec<Task> {
        let Self { quiz, notation, .. } = *self;
        if !quiz
            .questions
            .iter()
            .any(|question| matches!(question, Question::Form(_)))
        {
            return Vec::new();
        }
        let new = &quiz.step.new;
        let changing = || {
            quiz.basis
                .iter()
                .filter(|row| !row.polynomial.is_led_by(new))
        };
        let form = |row: &Row| Row {
            polynomial: row.polynomial.initial_form(&quiz.step.weight).into(),
            ..row.clone()
        };
        let leading = |row: &Row| {
            format!(
                "{} in {}",
                notation.monomial(row.polynomial.largest(new)),
                row.label
            )
        };
        let leading: Vec<String> = changing().map(leading).collect();
        vec![
            Task {
                prompt: format!(
                    "Beyond the wall, {}. `Which polynomials get another leading term, and which?`",
                    quiz.rule_for_ties(notation)
                ),
                lines: 2,
                solution: vec![Block::Text(format!(
                    "The new leading terms are {}.",
                    leading.join(", ")
                ))],
            },
            Task {
                prompt: "`What are their initial forms at ω?`".into(),
                lines: 2,
                solution: vec![Block::Polynomials(changing().map(form).collect())],
            },
        ]
    }

    fn tasks(&self) -> Vec<Task> {
        let quiz = self.quiz;
        let mut tasks: Vec<Task> = quiz
            .questions
            .iter()
            .filter_map(|question| self.on_wall(question))
            .collect();
        if let Some(phases) = &quiz.phases {
            tasks.extend(self.on_phases(phases));
        } else {
            tasks.extend(self.on_ties());
        }
        tasks
    }

    fn parts(&self, form: Form) -> Vec<Part> {
        let quiz = self.quiz;
        let mut blocks = match self.before.filter(|_| form == Form::Worksheet) {
            Some(before) => vec![Block::Text(format!(
                "Go on from your reduced basis of step {}, with its leading terms.",
                before.number + 1
            ))],
            None => vec![
                Block::Text("The reduced basis, with each leading term first:".into()),
                Block::Polynomials(quiz.basis.clone()),
            ],
        };
        if !matches!(quiz.questions[0], Question::Wall(_)) {
            blocks.push(Block::Text(quiz.at_wall()));
        }
        let mut parts = vec![Part::Section(format!("Step {}", quiz.number + 1))];
        parts.extend(blocks.into_iter().map(Part::Block));
        for (number, task) in (1..).zip(self.tasks()) {
            parts.push(Part::Block(Block::Text(format!(
                "({number}) {}",
                task.prompt
            ))));
            match form {
                Form::Answers => parts.extend(task.solution.into_iter().map(Part::Block)),
                Form::Worksheet | Form::Worked => parts.push(Part::Blank(task.lines)),
            }
        }
        parts
    }
}

pub(super) fn document(
    session: &Session,
    form: Form,
    list: Option<&StepList>,
    printer: &Printer,
    control: &Control,
) -> Result<Document> {
    let Session { ideal, trace, .. } = session;
    let notation = Notation(printer);
    let heading = heading(session)?;
    let count = trace.steps().len();
    let chosen = list.map_or(vec![true; count], |list| list.among(count));
    let mut parts = Vec::from(generators(ideal).map(Part::Block));
    parts.push(Part::Block(Block::Text(format!(
        "A walk turns its basis for {} into that for {}. Steps that change no leading term are left out. \
         The lift of a form is the form less its remainder on division by the old basis, with its old leading terms.",
        notation.order(&ideal.from),
        notation.order(&ideal.to)
    ))));
    let mut last: Option<Quiz> = None;
    let mut written = 0;
    for quiz in Quiz::of_steps(
        ideal,
        trace,
        (0..count).filter(|&number| chosen[number]),
        control,
    ) {
        let quiz = quiz?;
        let before = last.as_ref().filter(|last| leads_to(last, &quiz));
        let step = SheetStep {
            quiz: &quiz,
            before,
            notation,
        };
        if step.tasks().is_empty() {
            continue;
        }
        // To print a later basis would give away earlier answers, so that is left to the user's choice.
        if list.is_none() && last.is_some() && (before.is_none() || written == MOST_STEPS) {
            break;
        }
        parts.extend(step.parts(form));
        written += 1;
        last = Some(quiz);
    }
    let Some(last) = last else {
        invalid!(
            "this walk has no step{} that changes the basis and can be done by hand; `gbwalk-tui exercise` makes one that has",
            list.map_or("", |_| " in the list")
        );
    };
    if trace.steps()[last.number + 1..]
        .iter()
        .any(|step| step.depth == 0 && !trace.is_idle(step))
    {
        let advice = match (form, list) {
            (Form::Answers, None) => {
                " Later steps would give these answers away, or make the sheet too long. The option --steps makes a sheet of them."
            }
            _ => "",
        };
        let ending = format!("The walk goes on, but the questions end here.{advice}");
        parts.push(Part::Block(Block::Text(ending)));
    }
    let kind = if form == Form::Answers {
        "Answers"
    } else {
        "Worksheet"
    };
    Ok(Document {
        title: format!("{kind} for {heading}"),
        parts,
    })
}
