//! Counting the standard monomials, those that no leading monomial divides, by two of their exponents.

use std::collections::BTreeSet;
use std::ops::Range;

use num_bigint::BigInt;
use num_traits::Zero;
use rustc_hash::FxHashMap;

use crate::algebra::Result;
use crate::control::Control;
use crate::groebner::quotient::series::{Numerator, minimal};
use crate::groebner::quotient::staircase::is_finite;

/// A number of monomials; `None` for infinitely many.
pub(super) type Count = Option<BigInt>;

/// Exponents up to this one stand for all larger ones too.
pub(super) const ENDLESS: u64 = u64::MAX;

/// A set of monomials, by the exponents of the last two variables.
#[derive(Clone, Debug)]
pub(crate) struct Staircase {
    /// For each of the two variables, the exponents from which on the counts may differ. The first is 0.
    pub(super) breaks: [Vec<u64>; 2],
    /// For each pair of breaks, how many monomials have just these two exponents.
    heights: Vec<Vec<Count>>,
    /// The minimal leading monomials.
    pub(super) corners: Vec<Vec<u32>>,
}

/// The exponents of the last two variables, and those of the rest. A lone variable runs across.
pub(super) fn split(monomial: &[u32]) -> ([u64; 2], &[u32]) {
    match monomial {
        [rest @ .., across, up] => ([(*across).into(), (*up).into()], rest),
        [across] => ([(*across).into(), 0], &[]),
        [] => ([0; 2], &[]),
    }
}

fn breaks(exponents: impl Iterator<Item = [u64; 2]> + Clone) -> [Vec<u64>; 2] {
    [0, 1].map(|axis| {
        let all: BTreeSet<u64> = exponents
            .clone()
            .map(|pair| pair[axis])
            .chain([0])
            .collect();
        all.into_iter().collect()
    })
}

/// How many monomials in some variables none of these leading terms divides.
fn count(variables: usize, leading_terms: Vec<Vec<u32>>, control: &Control) -> Result<Count> {
    if variables == 0 {
        return Ok(Some(u8::from(leading_terms.is_empty()).into()));
    }
    if !is_finite(variables, leading_terms.iter().map(Vec::as_slice)) {
        return Ok(None);
    }
    let series = Numerator::of(leading_terms, control)?;
    Ok(Some(
        series
            .at_one()
            .map(|(_, degree)| degree)
            .unwrap_or_default(),
    ))
}

impl Staircase {
    /// The standard monomials of these leading monomials.
    pub(crate) fn under(
        variables: usize,
        leading_terms: Vec<Vec<u32>>,
        control: &Control,
    ) -> Result<Self> {
        let corners = minimal(leading_terms);
        let mut parts: Vec<([u64; 2], &[u32])> =
            corners.iter().map(|leading| split(leading)).collect();
        if variables == 1 {
            parts.push(([0, 1], &[]));
        }
        let breaks = breaks(parts.iter().map(|(pair, _)| *pair));
        let height = |x: u64, y: u64| {
            control.spend(parts.len())?;
            let dividing = parts
                .iter()
                .filter(|([across, up], _)| *across <= x && *up <= y);
            let rests = dividing.map(|(_, rest)| rest.to_vec()).collect();
            count(variables.saturating_sub(2), rests, control)
        };
        let column = |&x: &u64| breaks[1].iter().map(|&y| height(x, y)).collect();
        let heights = breaks[0].iter().map(column).collect::<Result<_>>()?;
        Ok(Self {
            breaks,
            heights,
            corners,
        })
    }

    /// Just these monomials, with the leading monomials that are known beside them.
    pub(crate) fn of(monomials: &[Vec<u32>], corners: Vec<Vec<u32>>) -> Self {
        let mut counts = FxHashMap::<[u64; 2], usize>::default();
        for monomial in monomials {
            *counts.entry(split(monomial).0).or_default() += 1;
        }
        let ends = counts.keys().flat_map(|&[x, y]| [[x, y], [x + 1, y + 1]]);
        let breaks = breaks(ends.chain(corners.iter().map(|leading| split(leading).0)));
        let height = |x: u64, y: u64| Some(counts.get(&[x, y]).copied().unwrap_or(0).into());
        let column = |&x: &u64| breaks[1].iter().map(|&y| height(x, y)).collect();
        let heights = breaks[0].iter().map(column).collect();
        Self {
            breaks,
            heights,
            corners,
        }
    }

    /// The indices of the breaks whose stretches meet a range, each with the length that they share.
    fn overlaps(&self, axis: usize, range: &Range<u64>) -> impl Iterator<Item = (usize, Count)> {
        let breaks = &self.breaks[axis];
        let first = breaks.partition_point(|&start| start <= range.start) - 1;
        let meeting = (first..breaks.len()).take_while(|&k| breaks[k] < range.end);
        meeting.map(|k| {
            let end = breaks
                .get(k + 1)
                .map_or(ENDLESS, |&next| next)
                .min(range.end);
            (
                k,
                (end != ENDLESS).then(|| (end - breaks[k].max(range.start)).into()),
            )
        })
    }

    /// How many monomials have their last two exponents in these ranges.
    pub(super) fn count(&self, across: &Range<u64>, up: &Range<u64>) -> Count {
        let mut total = BigInt::zero();
        for (i, width) in self.overlaps(0, across) {
            for (j, depth) in self.overlaps(1, up) {
                let height = self.heights[i][j].as_ref()?;
                if !height.is_zero() {
                    total += height * width.as_ref()? * depth?;
                }
            }
        }
        Some(total)
    }

    pub(super) fn total(&self) -> Count {
        self.count(&(0..ENDLESS), &(0..ENDLESS))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::exponents::divides;

    #[test]
    fn counts_agree_with_a_search_through_all_monomials() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for n in (1..=4).cycle().take(80) {
            let power = |i: usize| (0..n).map(|k| if k == i { 5 } else { 0 }).collect();
            let mut leading_terms: Vec<Vec<u32>> = (0..n).map(power).collect();
            leading_terms
                .extend((0..3).map(|_| (0..n).map(|_| rng.u32(..5)).collect::<Vec<u32>>()));
            let staircase =
                Staircase::under(n, leading_terms.clone(), &Control::default()).unwrap();
            let all = (0..5u32.pow(n as u32))
                .map(|code| (0..n as u32).map(|k| code / 5u32.pow(k) % 5).collect());
            let standard: Vec<Vec<u32>> = all
                .filter(|m: &Vec<u32>| !leading_terms.iter().any(|leading| divides(leading, m)))
                .collect();
            assert_eq!(staircase.total(), Some(standard.len().into()));
            let within = standard
                .iter()
                .filter(|m| matches!(split(m).0, [1..3, 0..2]))
                .count();
            assert_eq!(staircase.count(&(1..3), &(0..2)), Some(within.into()));
            assert_eq!(
                Staircase::of(&standard, leading_terms).count(&(1..3), &(0..2)),
                Some(within.into())
            );
        }
    }

    #[test]
    fn a_missing_power_leaves_infinitely_many() {
        let staircase =
            Staircase::under(2, vec![vec![2, 0], vec![1, 1]], &Control::default()).unwrap();
        assert_eq!(staircase.total(), None);
        assert_eq!(
            staircase.count(&(1..ENDLESS), &(0..ENDLESS)),
            Some(1.into())
        );
    }
}
