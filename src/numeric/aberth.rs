//! Aberth's iteration on the secular form of a polynomial, after Bini and Robol (2014).
//!
//! Given nodes bⱼ, a monic polynomial is ∏(x − bⱼ)·(1 + Σ Wⱼ/(x − bⱼ)), with Wⱼ = f(bⱼ)/∏ₖ(bⱼ − bₖ). The nearer the
//! nodes are to the roots, the better this form is conditioned, so floats suffice however bad the coefficients are.

use rayon::prelude::*;

use super::dyadic::Dyadic;
use super::float::Float;
use crate::algebra::Result;
use crate::control::Control;

/// Two nodes that share this many leading bits are subtracted exactly.
const NEAR_BITS: i64 = 24;

const MOST_SWEEPS: usize = 40;

/// Points near the roots, with their differences.
pub(super) struct Nodes {
    pub exact: Vec<Dyadic>,
    floats: Vec<Float>,
    /// For each node, the indices of those near it, with the differences from them.
    near: Vec<Vec<(usize, Float)>>,
}

/// One approximation, as its offset from its node.
#[derive(Clone, Copy)]
pub(super) struct Offset {
    pub value: Float,
    /// The rough size of its distance from the nearest other.
    pub log_gap: i64,
    is_moving: bool,
}

impl Nodes {
    pub(super) fn new(exact: Vec<Dyadic>, control: &Control) -> Result<Self> {
        let floats: Vec<Float> = exact.iter().map(Dyadic::float).collect();
        let near_to = |i: usize| {
            control.cancel.check()?;
            let bound = floats[i].rough_log_size().saturating_sub(NEAR_BITS);
            let near = (0..floats.len())
                .filter(|&j| j != i && (floats[i] - floats[j]).rough_log_size() <= bound);
            let difference = |j| (j, exact[i].minus(&exact[j]).float());
            Ok(near.map(difference).collect())
        };
        let near = (0..floats.len())
            .into_par_iter()
            .map(near_to)
            .collect::<Result<_>>()?;
        Ok(Self {
            exact,
            floats,
            near,
        })
    }

    /// One node less each other, with the other's index. The relative errors are below 2⁻²⁶.
    pub(super) fn differences(&self, i: usize) -> impl Iterator<Item = (usize, Float)> {
        let mut near = self.near[i].iter().peekable();
        (0..self.floats.len())
            .filter(move |&j| j != i)
            .map(move |j| match near.next_if(|(index, _)| *index == j) {
                Some(&known) => known,
                None => (j, self.floats[i] - self.floats[j]),
            })
    }

    /// Aberth's step for one approximation.
    fn step(&self, i: usize, weights: &[Float], offsets: &[Offset]) -> Offset {
        let own = offsets[i].value;
        // The sums over the other nodes of W/(x − b) and of W/(x − b)², and that of 1/(x − b) − 1/(x − xⱼ).
        let mut sum = Float::ONE;
        let mut squares = Float::ZERO;
        let mut repulsion = Float::ZERO;
        let mut largest = 0;
        let mut log_gap = i64::MAX;
        for (j, difference) in self.differences(i) {
            let from_node = difference + own;
            let from_other = from_node - offsets[j].value;
            let inverse = from_node.reciprocal();
            let term = weights[j] * inverse;
            sum = sum + term;
            squares = squares + term * inverse;
            if !offsets[j].value.is_zero() {
                repulsion = repulsion - offsets[j].value * inverse * from_other.reciprocal();
            }
            largest = largest.max(term.rough_log_size());
            log_gap = log_gap.min(from_other.rough_log_size());
        }
        // The secular function times the offset, which has no pole at the own node, and its derivative.
        let value = weights[i] + own * sum;
        let slope = sum - own * squares;
        let noise = weights[i]
            .rough_log_size()
            .max(own.rough_log_size().saturating_add(largest))
            .saturating_sub(46);
        if value.rough_log_size() <= noise {
            return Offset {
                value: own,
                log_gap,
                is_moving: false,
            };
        }
        let correction = value * (slope + value * repulsion).reciprocal();
        let is_moving =
            correction.rough_log_size() > log_gap.min(own.rough_log_size()).saturating_sub(48);
        Offset {
            value: own - correction,
            log_gap,
            is_moving,
        }
    }

    /// Iterates from these offsets as far as floats allow. One that is `None` stays at its node.
    pub(super) fn iterate(
        &self,
        weights: &[Float],
        starts: &[Option<Float>],
        control: &Control,
    ) -> Result<Vec<Offset>> {
        let offset = |start: &Option<Float>| Offset {
            value: start.unwrap_or(Float::ZERO),
            log_gap: i64::MAX,
            is_moving: start.is_some(),
        };
        let mut offsets: Vec<Offset> = starts.iter().map(offset).collect();
        for _ in 0..MOST_SWEEPS {
            let moving: Vec<usize> = (0..offsets.len())
                .filter(|&i| offsets[i].is_moving)
                .collect();
            let step = |&i: &usize| {
                control
                    .spend(20 * offsets.len())
                    .map(|()| self.step(i, weights, &offsets))
            };
            let stepped: Vec<Offset> = moving
                .par_iter()
                .with_min_len(1 + 4000 / offsets.len())
                .map(step)
                .collect::<Result<_>>()?;
            for (i, offset) in moving.into_iter().zip(stepped) {
                offsets[i] = offset;
            }
        }
        Ok(offsets)
    }
}
