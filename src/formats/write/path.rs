//! A path in words, and as the options of the command line that repeat it.

use super::brief::fit;
use super::order::{write_order, write_weight};
use super::print::counted;
use crate::algebra::{Ideal, Order, Rule};
use crate::engine::{Move, MoveKind};
use crate::options::{Arithmetic, Conversion, Options};

/// An order as `--via` takes it.
pub(crate) fn write_waypoint(order: &Order, ideal: &Ideal) -> String {
    match order.rule() {
        Rule::Weights(then) if **then == ideal.to => write_weight(&order.rows()[0]),
        _ => write_order(order.without_parameters(), &ideal.variables),
    }
}

/// The value of `--via` for a move. It names its method unless that is the one of `--method`.
fn write_via(made: &Move, usual: &Options, ideal: &Ideal) -> String {
    if let MoveKind::Cross(crossing) = &made.kind {
        let [on, beyond] = [&crossing.on, &crossing.beyond].map(write_weight);
        return format!("facet:{on}/{beyond}");
    }
    let label = Some(made.options.label()).filter(|label| *label != usual.label());
    let order = write_waypoint(&made.target, ideal);
    let steps = made.most_steps.map(|steps| steps.to_string());
    let parts: Vec<String> = label.into_iter().chain([order]).chain(steps).collect();
    parts.join("@")
}

/// The words that make `run` take a path. Its last move is a whole run to the ideal's target.
pub(crate) fn write_path(path: &[Move], ideal: &Ideal) -> Vec<String> {
    let Some((last, earlier)) = path.split_last() else {
        return Vec::new();
    };
    let usual = Options::new(last.options.method);
    let mut words = vec!["-m".into(), usual.method.to_string()];
    // Only `--via` takes a method together with its settings.
    let has_settings = last.options.label() != usual.label();
    let follows_arrival = earlier
        .last()
        .is_some_and(|made| made.arrives_at(&ideal.to));
    for made in if has_settings || follows_arrival {
        path
    } else {
        earlier
    } {
        words.extend(["--via".into(), write_via(made, &usual, ideal)]);
    }
    if last.options.arithmetic != Arithmetic::Auto {
        words.extend(["--arithmetic".into(), last.options.arithmetic.to_string()]);
    }
    if last.options.conversion != Conversion::Auto {
        words.extend(["--conversion".into(), last.options.conversion.to_string()]);
    }
    words.extend(last.options.certify.then(|| "--certify".into()));
    let keeps_order = path.iter().any(|made| made.options.keep_order);
    words.extend(keeps_order.then(|| "--keep-order".into()));
    words
}

/// A path in words, as in "3 steps of standard, then 2 chosen facets, then tran to lex."
pub(crate) fn describe(path: &[Move], ideal: &Ideal) -> String {
    let is_crossing = |made: &Move| matches!(made.kind, MoveKind::Cross(_));
    let part = |moves: &[Move]| {
        let label = moves[0].options.label();
        let order = fit(&write_waypoint(&moves[0].target, ideal), 40);
        match moves[0].most_steps {
            _ if is_crossing(&moves[0]) => counted(moves.len(), "chosen facet"),
            Some(steps) => format!("{} of {label} towards {order}", counted(steps, "step")),
            None => format!("{label} to {order}"),
        }
    };
    let parts: Vec<String> = path
        .chunk_by(|a, b| is_crossing(a) && is_crossing(b))
        .map(part)
        .collect();
    format!("Its path: {}.", parts.join(", then "))
}
