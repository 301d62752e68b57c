//! The moves of a session of version 1, 2 or 3. Those recorded only events, so the moves are inferred from them.

use crate::algebra::{Ideal, Order, Rule};
use crate::engine::{Crossing, Move, MoveKind, Origin};
use crate::options::{Method, Options};
use crate::trace::{Event, Kind, Reason, Trace};

/// The note by which such a session tells that its run heads for another order than its ideal.
const CHOSEN_BY_HAND: &str = "This target was chosen by hand.";

/// How the method that is named at an index took over from the events before it.
fn kind(trace: &Trace, index: usize, method: Method) -> MoveKind {
    let is_note = |event: &&Event| matches!(event.kind, Kind::Note { .. });
    let mut following = trace.events()[index + 1..]
        .iter()
        .filter(|event| !is_note(event));
    match following.next().map(|event| &event.kind) {
        Some(Kind::Leg(leg)) if leg.reason == Reason::Resumed && index > 1 => MoveKind::Resume,
        Some(Kind::Leg(leg)) if leg.reason == Reason::Steered => {
            // The order beyond the wall begins with the weight on it and one beyond it.
            let order = following.next().and_then(|wall| wall.order.as_ref());
            let beyond = order.and_then(|order| order.rows().get(1));
            MoveKind::Cross(Crossing {
                on: leg.goal.clone(),
                beyond: beyond.unwrap_or(&leg.goal).clone(),
            })
        }
        // A walk that was stopped at its goal goes on without a leg.
        Some(Kind::Finish { .. }) if method.is_walk() => match Origin::at(trace, index) {
            Some((origin, _)) if origin.is_at_goal() => MoveKind::Resume,
            _ => MoveKind::Run,
        },
        _ => MoveKind::Run,
    }
}

/// Whether the user may have chosen the target of the first method, which is named at an index.
fn is_chosen(target: &Order, ideal: &Ideal, trace: &Trace, index: usize) -> bool {
    let is_refinement = matches!(target.rule(), Rule::Weights(then) if **then == ideal.to);
    let next = trace.events().get(index + 1).map(|event| &event.kind);
    is_refinement || matches!(next, Some(Kind::Note { text }) if text == CHOSEN_BY_HAND)
}

/// Each move with the index of its first event. The first has the session's options, whatever its events say.
pub(super) fn moves(ideal: &Ideal, options: &Options, trace: &Trace) -> Vec<(usize, Move)> {
    let mut moves = Vec::new();
    for (index, event) in trace.events().iter().enumerate() {
        let (Kind::Method { options: ran, .. }, Some(target)) = (&event.kind, &event.order) else {
            continue;
        };
        let mut made = Move {
            kind: kind(trace, index, ran.method),
            ..Move::run(ran, target)
        };
        if !moves.is_empty() {
            moves.push((index, made));
            continue;
        }
        made.options = options.clone();
        if ran.method != Method::Standard || !is_chosen(target, ideal, trace, index) {
            made.target = ideal.to.clone();
        }
        moves.push((0, made));
    }
    if moves.is_empty() {
        moves.push((0, Move::run(options, &ideal.to)));
    }
    moves
}
