//! From the roots of a representation to the digits of the solutions.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use num_rational::BigRational;
use num_traits::Zero;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::parametrise::Representation;
use super::rational::Splits;
use super::{Coordinate, Solution, conjugates};
use crate::algebra::Result;
use crate::control::Control;
use crate::numeric::{Ball, Decimal, DecimalValue, Part, Root};
use crate::univariate::IntegerPolynomial;

/// The bits with which fractions are looked for in any system.
const FRACTION_BITS: u64 = 200;

/// Up to this product of degree and height, they are looked for with twice the height.
const SMALL_SYSTEM: u64 = 50_000;

/// The bits beyond those asked for, at which a part that cannot be told from zero or from a tie is given as 0, or with one
/// more digit. That is for coordinates that are not real, whose parts may be exactly 0 or a tie without being found so.
const SPARE_BITS: f64 = 1000.0;

pub(super) struct Evaluator<'e> {
    found: &'e Representation,
    /// The number of variables before the algebraic numbers.
    free: usize,
    derivative: IntegerPolynomial,
    splits: Splits,
    fraction_bits: u64,
    control: &'e Control,
}

fn bits_of(digits: usize) -> f64 {
    digits as f64 * 10f64.log2()
}

/// One part of a ball in decimals, unless that needs a smaller ball.
fn rounded(ball: &Ball, part: Part, digits: usize, is_real: bool) -> Option<String> {
    let [low, high] = ball.interval(part)?;
    if ball.may_be_zero(part) {
        return (ball.accuracy() > bits_of(digits) + SPARE_BITS).then(|| "0".into());
    }
    let decided = |digits| {
        let decimal = Decimal::near(&low, digits);
        (decimal == Decimal::near(&high, digits)).then(|| decimal.to_string())
    };
    let width = (high.numer() - low.numer()).bits();
    let is_at_tie = low.numer().bits().saturating_sub(width) as f64 > bits_of(digits) + SPARE_BITS;
    // A real number that is exactly at a tie is rational, and more bits will show that.
    decided(digits).or_else(|| (is_at_tie && !is_real).then(|| decided(digits + 1))?)
}

impl Solution {
    fn conjugate(&self) -> Self {
        let mut other = self.clone();
        for coordinate in other
            .coordinates
            .iter_mut()
            .filter(|coordinate| coordinate.im != "0")
        {
            coordinate.im = coordinate
                .im
                .strip_prefix('-')
                .map_or_else(|| format!("-{}", coordinate.im), String::from);
        }
        other
    }
}

impl<'e> Evaluator<'e> {
    pub(super) fn new(found: &'e Representation, free: usize, control: &'e Control) -> Self {
        let heights = found
            .numerators
            .iter()
            .chain([&found.polynomial])
            .map(IntegerPolynomial::bits);
        let height = heights.max().unwrap_or(0);
        let is_small = height * found.polynomial.degree() as u64 <= SMALL_SYSTEM;
        Self {
            derivative: found.polynomial.derivative(),
            splits: Splits::default(),
            fraction_bits: FRACTION_BITS + if is_small { 2 * height } else { 0 },
            found,
            free,
            control,
        }
    }

    /// The index of the polynomial that vanishes at the root, among some of which just one does. `None` if that needs more bits.
    fn vanishing<'p>(
        &self,
        polynomials: impl Iterator<Item = &'p IntegerPolynomial>,
        root: &Root,
        precision: u64,
    ) -> Result<Option<usize>> {
        let mut possible = Vec::new();
        for (index, polynomial) in polynomials.enumerate() {
            if !root
                .ball
                .evaluate(polynomial, precision, self.control)?
                .excludes_zero()
            {
                possible.push(index);
            }
        }
        Ok(possible.first().copied().filter(|_| possible.len() == 1))
    }

    /// The coordinate that a ball holds, unless that needs more bits.
    fn coordinate(
        &self,
        variable: usize,
        ball: &Ball,
        root: &Root,
        digits: usize,
        precision: u64,
    ) -> Result<Option<Coordinate>> {
        let fraction = if ball.excludes_zero() {
            ball.short_fraction(self.control)?
        } else {
            Some(BigRational::zero())
        };
        if let Some(value) = fraction {
            let split = self.splits.of(self.found, variable, &value, self.control)?;
            match self.vanishing(split.iter(), root, precision)? {
                Some(0) => {
                    return Ok(Some(Coordinate {
                        re: Decimal::of(&value, digits).to_string(),
                        im: "0".into(),
                        exact: Some(value),
                    }));
                }
                Some(_) => {}
                None => return Ok(None),
            }
        }
        if ball.accuracy() < self.fraction_bits as f64 {
            return Ok(None);
        }
        let im = if root.is_real {
            Some("0".into())
        } else {
            rounded(ball, Part::Imaginary, digits, false)
        };
        Ok(rounded(ball, Part::Real, digits, root.is_real)
            .zip(im)
            .map(|(re, im)| Coordinate {
                re,
                im,
                exact: None,
            }))
    }

    fn solution(&self, root: &mut Root, digits: usize) -> Result<Solution> {
        let Representation {
            polynomial,
            numerators,
            factors,
            ..
        } = self.found;
        let control = self.control;
        let loss = root.loss(polynomial, &self.derivative, control)?;
        let mut bits = self.fraction_bits.max(bits_of(digits) as u64) + 48;
        let mut coordinates = vec![None; numerators.len()];
        let mut factor = (factors.len() == 1).then_some(0);
        loop {
            let precision = loss + bits;
            root.refine(polynomial, &self.derivative, precision, control)?;
            let denominator = root.ball.evaluate(&self.derivative, precision, control)?;
            for (variable, slot) in coordinates
                .iter_mut()
                .enumerate()
                .filter(|(_, slot)| slot.is_none())
            {
                let numerator = root
                    .ball
                    .evaluate(&numerators[variable], precision, control)?;
                if let Some(ball) = numerator.over(&denominator, precision) {
                    let digits = if variable < self.free {
                        digits
                    } else {
                        conjugates::DIGITS
                    };
                    *slot = self.coordinate(variable, &ball, root, digits, precision)?;
                }
            }
            if factor.is_none() {
                factor =
                    self.vanishing(factors.iter().map(|(_, factor)| factor), root, precision)?;
            }
            if let (Some(factor), Some(coordinates)) =
                (factor, coordinates.iter().cloned().collect())
            {
                return Ok(Solution {
                    real: root.is_real,
                    multiplicity: factors[factor].0,
                    coordinates,
                });
            }
            bits = (2 * bits).max(bits + SPARE_BITS as u64);
        }
    }

    /// The solutions at these roots and at their conjugates. Any that would look alike get more digits.
    pub(super) fn solutions(&self, roots: Vec<Root>, digits: usize) -> Result<Vec<Solution>> {
        let count = roots.len();
        let done = AtomicUsize::new(0);
        self.control.announce("finding the digits");
        // Each root with its digits, and with its solutions unless those are to be found anew.
        let mut all: Vec<(Root, usize, Vec<Solution>)> = roots
            .into_iter()
            .map(|root| (root, digits, Vec::new()))
            .collect();
        loop {
            let open = all
                .par_iter_mut()
                .filter(|(.., solutions)| solutions.is_empty());
            open.try_for_each(|(root, digits, solutions)| {
                let solution = self.solution(root, *digits)?;
                solutions.extend((!root.is_real).then(|| solution.conjugate()));
                solutions.push(solution);
                self.control.cancel.progress().update(format_args!(
                    "{} of {count} roots",
                    count.min(done.fetch_add(1, Relaxed))
                ));
                Ok(())
            })?;
            let mut by_look: FxHashMap<Vec<DecimalValue>, Vec<usize>> = FxHashMap::default();
            for (index, (.., solutions)) in all.iter().enumerate() {
                for solution in solutions {
                    by_look.entry(look(solution)).or_default().push(index);
                }
            }
            let mut alike: Vec<usize> = by_look
                .into_values()
                .filter(|indices| indices.len() > 1)
                .flatten()
                .collect();
            if alike.is_empty() {
                return Ok(all
                    .into_iter()
                    .flat_map(|(.., solutions)| solutions)
                    .collect());
            }
            alike.sort_unstable();
            alike.dedup();
            for index in alike {
                let (_, digits, solutions) = &mut all[index];
                *digits += digits.div_ceil(4);
                solutions.clear();
            }
        }
    }
}

/// The values that a reader sees: 1 and 1.000 look alike.
pub(super) fn look(solution: &Solution) -> Vec<DecimalValue> {
    let parts = solution
        .coordinates
        .iter()
        .flat_map(|coordinate| [&coordinate.re, &coordinate.im]);
    parts.map(|part| DecimalValue::of(part)).collect()
}
