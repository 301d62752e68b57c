//! A walk as questions with blanks, and the key to them.

use super::Form;
use super::document::{Document, Part};
use super::outline::{generators, heading};
use crate::algebra::{Result, invalid};
use crate::control::Control;
use crate::explain::quiz::{Question, Quiz};
use crate::explain::{Block, Notation};
use crate::formats::write::print::Printer;
use crate::session::Session;

/// A longer walk has questions on only this many steps.
const MOST_STEPS: usize = 12;

/// The screen shows the new basis. On paper that would answer the earlier questions.
const WHOLE_STEP: &str =
    "Convert all the initial forms, lift them, and reduce. `What is the new basis?` ";

/// The lines that are left for a calculation and its answer.
fn blank(question: &Question) -> Part {
    Part::Blank(match question {
        Question::Wall(_) | Question::Lift { .. } => 2,
        Question::Finished(_) => 4,
        _ => 1,
    })
}

/// The basis and the questions of a step.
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
        let mut prompt = quiz.prompt(question, notation);
        match question {
            Question::Wall(_) => {
                parts.extend(quiz.givens(question, notation).into_iter().map(Part::Block))
            }
            Question::Finished(_) => prompt.insert_str(0, WHOLE_STEP),
            _ => {}
        }
        let prompt = format!("({number}) {prompt}");
        parts.extend([Part::Block(Block::Text(prompt)), blank(question)]);
    }
    parts
}

fn key(quiz: &Quiz, notation: Notation) -> Vec<Part> {
    let mut blocks = Vec::new();
    for (number, question) in (1..).zip(&quiz.questions) {
        let solution = quiz.solution(question, notation);
        blocks.extend(match question {
            Question::Finished(basis) => vec![
                Block::Text(format!("({number}) The new basis is:")),
                Block::Polynomials(basis.clone()),
                Block::Text(solution),
            ],
            _ => vec![Block::Text(format!("({number}) {solution}"))],
        });
    }
    blocks.into_iter().map(Part::Block).collect()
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
    let quizzes = Quiz::of_steps(ideal, trace, 0..trace.steps().len(), control);
    let quizzes: Vec<Quiz> = quizzes.take(MOST_STEPS + 1).collect::<Result<_>>()?;
    if quizzes.is_empty() {
        invalid!(
            "this walk has no step that changes the basis and can be done by hand; `gbwalk-tui exercise` makes one that has"
        );
    }
    let mut parts = Vec::from(generators(ideal));
    if form == Form::Worksheet {
        parts.push(Part::Block(Block::Text(format!(
            "A walk turns its basis for {} into that for {}. Each part below is one step that changes a leading term. \
             The margin of a boundary is its left side less its right. The lift of a form is the form less its \
             remainder on division by the old basis. Each basis is numbered afresh. `Finish each part before you read \
             the next`, which begins with its answers.",
            notation.order(&ideal.from),
            notation.order(&ideal.to)
        ))));
    }
    for (number, quiz) in (1..=MOST_STEPS).zip(&quizzes) {
        // A part begins with the answer to the one before it.
        parts.extend((form == Form::Worksheet && number > 1).then_some(Part::NewPage));
        parts.push(Part::Section(format!("Part {number}")));
        parts.extend(match form {
            Form::Answers => key(quiz, notation),
            Form::Worksheet | Form::Worked => sheet(quiz, notation),
        });
    }
    if quizzes.len() > MOST_STEPS {
        parts.push(Part::Block(Block::Text(
            "The walk goes on, but the questions end here.".into(),
        )));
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
