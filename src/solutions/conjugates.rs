//! From the solutions for all conjugates of the algebraic numbers to those for one value of each.

use super::{Solution, Solutions};
use crate::algebra::{Error, Ideal, Result};
use crate::numeric::DecimalValue;

/// The digits with which the values of the algebraic numbers are told apart, whatever digits are asked for.
pub(super) const DIGITS: usize = 60;

/// Keeps the solutions at which each number in turn is its largest real root, or else its root of the largest real
/// and then imaginary part. That is the positive square root, and +i.
pub(super) fn for_one_value(ideal: &Ideal, all: Solutions, real_only: bool) -> Result<Solutions> {
    let first = ideal.free_variables().len();
    let rank = |point: &Solution| {
        let values = point.coordinates[first..].iter();
        let ranks = values.map(|value| {
            (
                value.im == "0",
                DecimalValue::of(&value.re),
                DecimalValue::of(&value.im),
            )
        });
        ranks.collect::<Vec<_>>()
    };
    let chosen = all.points.iter().map(rank).max();
    let mut points = all.points;
    points.retain(|point| Some(rank(point)) == chosen);
    if points.len() * ideal.field_degree() != all.distinct {
        return Err(Error::Limit(format!(
            "two conjugates of an algebraic number agree in {DIGITS} digits"
        )));
    }
    for point in &mut points {
        point.real = point.coordinates[..first]
            .iter()
            .all(|value| value.im == "0");
    }
    points.sort_by_key(|point| !point.real);
    let distinct = points.len();
    let real = points.iter().filter(|point| point.real).count();
    points.truncate(if real_only { real } else { distinct });
    Ok(Solutions {
        distinct,
        with_multiplicity: all.with_multiplicity / ideal.field_degree(),
        real,
        points,
        parametrisation: None,
        ..all
    })
}
