//! A walk as questions with blanks, and the key to them.

use super::Form;
use super::document::{Document, Part};
use super::outline::{generators, heading};
use crate::algebra::{Error, Result};
use crate::explain::quiz::{Question, Quiz};
use crate::explain::{Block, Notation};
use crate::formats::write::print::Printer;
use crate::session::Session;
use crate::trace::Control;

/// A longer walk has questions on only this many steps.
const MOST_STEPS: usize = 12;

/// The lines that are left for a calculation and its answer.
fn blank(question: &Question) -> Part {
    Part::Blank(match question {
        Question::Wall(_) | Question::Lift { .. } => 3,
        _ => 1,
    })
}

/// The basis and the questions of a step. What earlier questions ask for is not given again.
fn sheet(quiz: &Quiz, notation: Notation) -> Vec<Part> {
    let mut parts = vec![
        Part::Block(Block::Text(
            "The reduced basis, with each leading term first:".into(),
        )),
        Part::Block(Block::Polynomials(quiz.basis.clone())),
    ];
    if !matches!(quiz.questions[0], Question::Wall(_)) {
        parts.push(Part::Block(Block::Text(quiz.at_wall())));
    }
    for (number, question) in (1..).zip(&quiz.questions) {
        if matches!(question, Question::Wall(_) | Question::Finished(_)) {
            parts.extend(quiz.givens(question, notation).into_iter().map(Part::Block));
        }
        let prompt = format!("({number}) {}", quiz.prompt(question, notation));
        parts.extend([Part::Block(Block::Text(prompt)), blank(question)]);
    }
    parts
}

fn key(quiz: &Quiz, notation: Notation) -> Vec<Part> {
    let solution = |(number, question)| {
        Part::Block(Block::Text(format!(
            "({number}) {}",
            quiz.solution(question, notation)
        )))
    };
    (1..).zip(&quiz.questions).map(solution).collect()
}

pub(super) fn document(
    session: &Session,
    form: Form,
    printer: &Printer,
    control: &Control,
) -> Result<Document> {
    let Session { ideal, trace, .. } = session;
    let notation = Notation(printer);
    let heading = heading(session)?;
    let quizzes = (0..trace.steps().len())
        .filter_map(|number| Quiz::of(ideal, trace, number, control).transpose());
    let quizzes: Vec<Quiz> = quizzes.take(MOST_STEPS).collect::<Result<_>>()?;
    if quizzes.is_empty() {
        return Err(Error::input(
            "this walk has no step that changes the basis and can be done by hand; `gbwalk-tui exercise` makes one that has",
        ));
    }
    let mut parts = Vec::from(generators(ideal));
    if form == Form::Worksheet {
        parts.push(Part::Block(Block::Text(format!(
            "A walk turns its basis for {} into that for {}. Each part below is one step that changes a leading term. \
             The margin of a boundary is its left side less its right. The lift of a form is the form less its \
             remainder on division by the old basis.",
            notation.order(&ideal.from),
            notation.order(&ideal.to)
        ))));
    }
    for (number, quiz) in (1..).zip(&quizzes) {
        let within = if quiz.step.depth > 0 {
            ", in an inner walk"
        } else {
            ""
        };
        parts.push(Part::Section(format!("Part {number}{within}")));
        parts.extend(match form {
            Form::Answers => key(quiz, notation),
            Form::Worksheet | Form::Worked => sheet(quiz, notation),
        });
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
