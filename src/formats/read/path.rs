//! A path as the command line gives it.

use std::num::NonZeroUsize;

use super::spelling::{read_waypoint, read_weight_for};
use crate::algebra::{Ideal, Result, invalid};
use crate::engine::{Crossing, Move};
use crate::formats::escape::printable;
use crate::options::{Method, Options};

/// A value of `--via`: `[METHOD@]ORDER[@STEPS]` or `facet:ON/BEYOND`.
fn read_via(text: &str, options: &Options, ideal: &Ideal) -> Result<Move> {
    if let Some(weights) = text.strip_prefix("facet:") {
        let Some((on, beyond)) = weights.split_once('/') else {
            invalid!("give a weight on the facet and one beyond it, as in facet:3,2,2/2,1,1");
        };
        let crossing = Crossing {
            on: read_weight_for(on, ideal)?,
            beyond: read_weight_for(beyond, ideal)?,
        };
        return Ok(Move::cross(crossing, options, &ideal.to));
    }
    let is_number = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let is_order = |part: &str| read_waypoint(part, ideal).is_ok();
    let (label, order, steps) = match text.split('@').collect::<Vec<_>>()[..] {
        [order] => (None, order, None),
        [order, steps] if is_number(steps) || is_order(order) && !is_order(steps) => {
            (None, order, Some(steps))
        }
        [label, order] => (Some(label), order, None),
        [label, order, steps] => (Some(label), order, Some(steps)),
        _ => invalid!("give at most a method, an order and a number of steps, as in tran@lex@3"),
    };
    let options = label.map_or(Ok(options.clone()), |label| options.labelled(label))?;
    options.validate(ideal.variables.len())?;
    let mut made = Move::run(&options, &read_waypoint(order, ideal)?);
    match steps.map(str::parse::<NonZeroUsize>) {
        None => {}
        Some(Err(_)) => invalid!("the number of steps must be a whole number above 0"),
        Some(Ok(_)) if !options.method.is_walk() => invalid!("{} takes no steps", options.method),
        Some(Ok(steps)) => made.most_steps = Some(steps.get()),
    }
    Ok(made)
}

/// The moves through each value of `--via`, and then to the ideal's target.
pub(crate) fn read_path(vias: &[String], options: &Options, ideal: &Ideal) -> Result<Vec<Move>> {
    let mut path = Vec::new();
    for text in vias {
        let made = read_via(text, options, ideal);
        path.push(made.map_err(|error| error.at(format_args!("--via {}", printable(text))))?);
    }
    // A waypoint that keeps its own order is not the end of the path, unless the last method keeps one too.
    let keeps_order = |options: &Options| options.keep_order && options.method == Method::Dynamic;
    let is_end = |last: &Move| match keeps_order(&last.options) {
        true => keeps_order(options),
        false => last.target == ideal.to && last.arrives_at(&ideal.to),
    };
    if !path.last().is_some_and(is_end) {
        path.push(Move::run(options, &ideal.to));
    }
    Ok(path)
}
