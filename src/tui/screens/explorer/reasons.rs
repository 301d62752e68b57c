//! Why a frame is right, and how its orders rank two terms.

use crate::algebra::{Result, invalid};
use crate::explain::reasons::{Why, compare_terms};
use crate::explain::{Calculation, Moment, Need, Notation};
use crate::formats::read_polynomial;
use crate::tui::dialogs::{Content, Prompt, Viewer};
use crate::tui::explorer::Explorer;
use crate::tui::screen::Context;

/// Lists the reasons, with that of the frame first. One of them runs another walk, so they come from the background.
pub(super) fn show(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    let state = explorer.derived.state.clone();
    let Some(state) = state.filter(|state| explorer.shows_walk() && state.basis.is_some()) else {
        invalid!("The reasons are given on the basis of a walk, and there is none here.");
    };
    explorer.halt();
    let session = explorer.session.clone();
    let costs = explorer.derived.costs.clone();
    let printer = explorer.printer.clone();
    let options = explorer.options().clone();
    let index = explorer.moment().index;
    context.open(Viewer::later(
        "Why it is right",
        explorer.limits,
        move |control| {
            let moment = Moment {
                ideal: &session.ideal,
                trace: &session.trace,
                costs: &costs,
                notation: Notation(&printer),
                options: &options,
                index,
                state: Some(&state),
            };
            let mut answers = Vec::new();
            for why in Why::all(moment) {
                answers.extend(why.answer(moment, control)?);
            }
            if state.stage.is_none() {
                let mut more = Calculation::new("Why is a step right?");
                more.write(Need::Essential, "Go to a step with →, and press Q there.");
                answers.push(more);
            }
            Ok(Content::Answers(answers, printer))
        },
    ))
}

pub(super) fn ask_for_terms(_: &mut Explorer, context: &mut Context) -> Result<()> {
    let hint = "Two terms with a comma between them, such as x^2, y^3.";
    context.open(Prompt::new("Compare two terms", hint, "", compare))
}

fn compare(explorer: &mut Explorer, text: &str, context: &mut Context) -> Result<()> {
    let read = |text: &str| {
        let term = read_polynomial(text, explorer.ideal(), &mut Vec::new())?;
        if term.len() != 1 {
            invalid!("{} is not one term.", text.trim());
        }
        Ok(term.leading().to_vec())
    };
    let Some((first, second)) = text.split_once(',') else {
        invalid!("Type two terms, with a comma between them.");
    };
    let terms = [read(first)?, read(second)?];
    if terms[0] == terms[1] {
        invalid!("These have the same monomial, and an order does not look at coefficients.");
    }
    let calculation = compare_terms(explorer.moment(), &terms);
    context.open(Viewer::calculation(
        &calculation,
        &explorer.printer,
        Vec::new(),
    ))
}
