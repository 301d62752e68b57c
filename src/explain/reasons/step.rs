//! Why the initial forms are a Gröbner basis, and why the lifts are one.

use crate::explain::calculation::Block;
use crate::explain::events::phases::lift_example;
use crate::explain::facts::ReasonFact;
use crate::explain::history::Stage;
use crate::explain::rows::Name;
use crate::explain::state::State;

fn leading_terms(state: &State, stage: Stage) -> Vec<Vec<u32>> {
    let polynomials = state.histories.iter().filter_map(|row| row.at(stage));
    polynomials.map(|p| p.leading().to_vec()).collect()
}

pub(super) fn forms(state: &State) -> Option<Vec<Block>> {
    state.stage?;
    let mut names = (0..state.histories.len()).map(Name);
    let name = names.find(|&name| state.had_tie(name)).unwrap_or(Name(0));
    let leading = state.histories.get(name.0)?.at(Stage::Basis)?.leading();
    Some(vec![
        Block::fact(ReasonFact::StaysHeaviest {
            name,
            leading: leading.to_vec(),
            weighs: state.course.now.dot(leading),
        }),
        Block::fact(
            "So the basis keeps its leading terms in the order where ω decides first and the old order breaks the ties. It is thus a Gröbner basis for that order too.",
        ),
        Block::fact(ReasonFact::OldLeads(leading_terms(state, Stage::Basis))),
        Block::fact(
            "The initial ideal consists of sums of such forms with different weights. So each of its leading terms is a multiple of one of these: `the forms are a Gröbner basis of it`.",
        ),
    ])
}

pub(super) fn lifts(state: &State) -> Option<Vec<Block>> {
    let name = lift_example(state)?;
    let lifted = state.histories[name.0].at(Stage::Lifted)?;
    let wall = &state.course.now;
    let form = wall.dot(lifted.leading());
    let weights = lifted.monomials().map(|m| wall.dot(m));
    let remainder = weights.filter(|weight| *weight != form).max();
    Some(vec![
        Block::fact(
            "A form less its remainder is a sum of multiples of the old basis. So each lift lies in the ideal.",
        ),
        Block::fact(ReasonFact::LighterRemainder {
            name,
            form,
            remainder,
        }),
        Block::fact(
            "The new order looks at ω first, so each lift has the leading term of its form.",
        ),
        Block::fact(ReasonFact::NewLeads(leading_terms(state, Stage::Converted))),
    ])
}
