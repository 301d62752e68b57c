//! Why a walk ends. That the fan is finite is due to Mora and Robbiano (J. Symbolic Comput. 6, 1988).

use num_traits::Signed;

use crate::cone::boundaries::Meeting;
use crate::explain::calculation::Block;
use crate::explain::facts::ReasonFact;
use crate::explain::moment::Moment;
use crate::explain::state::State;
use crate::options::{Fallback, Method, non_walks};

const STEERED: &str = "A path that is steered facet by facet has a leg for each, and could go round in circles. It ends because it was chosen to, or because a walk takes over.";

/// Why the legs of a walk come to an end.
fn legs(method: Method, fallback: Fallback) -> &'static str {
    match method {
        Method::Perturbation if fallback == Fallback::Buchberger => {
            "This walk has one leg. If that misses the target cone, Buchberger's algorithm takes over."
        }
        Method::Standard => {
            "The standard walk has one leg. At its end the target order breaks the ties, so its last cone is the target's."
        }
        Method::Generic => {
            "The generic walk has one straight leg, between points that are infinitely close to the start and to the target."
        }
        Method::Perturbation | Method::Alt1 => {
            "A leg that misses the target cone is followed by one of a lower degree. At degree 1 it heads for the target itself, and cannot miss."
        }
        Method::Alt2 | Method::Ngwalk => {
            "Each further leg has a higher degree, and that cannot pass the number of variables. After the last, Buchberger's algorithm would take over."
        }
        Method::Random => {
            "A detour stays in its cone and keeps its goal, so each wall is still crossed towards that goal. The later legs rise in degree, up to the number of variables."
        }
        Method::Tran => {
            "A goal is made for the degrees of the basis at hand, and fails only if the walk meets higher ones. The next is made for those. The degrees in finitely many cones are bounded, so some goal holds."
        }
        Method::Fractal => {
            "A leg that fails is followed by one with a finer goal, and a goal that is fine enough lies in the target cone. Inner walks go no deeper than there are variables."
        }
        non_walks!() => STEERED,
    }
}

fn turns_negative(state: &State) -> Option<ReasonFact> {
    let (letter, boundary) = state.boundaries.lettered().next()?;
    let Meeting::At(t) = &boundary.meeting else {
        return None;
    };
    boundary.margins[1]
        .is_negative()
        .then(|| ReasonFact::TurnsNegative {
            letter,
            margins: boundary.margins.clone(),
            t: t.clone(),
        })
}

pub(super) fn blocks(moment: Moment, state: &State) -> Vec<Block> {
    let target = state.course.target.clone();
    let objection = state.overtaking(&target, state.stage_of_cone());
    let mut blocks = vec![
        Block::fact(
            "An ideal has only `finitely many cones`, one for each set of leading terms that an order can give it. Mora and Robbiano showed why: endlessly many would give an endless rising chain of monomial ideals, and by Dickson's lemma there is none.",
        ),
        Block::fact(
            "On a straight leg each margin changes linearly, so one that has turned negative stays so. A leg thus `never returns` to a cone, and has finitely many steps.",
        ),
    ];
    blocks.extend(turns_negative(state).map(Block::fact));
    blocks.push(Block::fact(
        match moment.trace.is_steered_at(moment.index) {
            true => STEERED,
            false => legs(moment.method(), moment.options.fallback),
        },
    ));
    blocks.push(Block::fact(ReasonFact::Stops {
        target,
        objection,
        is_inner: moment.event().depth > 0,
    }));
    blocks
}
