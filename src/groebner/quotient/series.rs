//! The Hilbert series of a monomial ideal, as its numerator over (1 − z)ⁿ, by the pivots of Bigatti (JPAA 119, 1997).

use std::cmp::Ordering;
use std::collections::BTreeMap;

use num_bigint::{BigInt, Sign};
use num_traits::{One, Zero};

use crate::algebra::Result;
use crate::algebra::exponents::{degree, divides, excess};
use crate::control::Control;

/// A sparse integer polynomial in z.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Numerator(pub BTreeMap<u64, BigInt>);

/// The monomials that no other divides.
pub(crate) fn minimal(mut monomials: Vec<Vec<u32>>) -> Vec<Vec<u32>> {
    monomials.sort_by_cached_key(|m| degree(m));
    let mut kept: Vec<Vec<u32>> = Vec::new();
    let mut masks: Vec<u64> = Vec::new();
    for m in monomials {
        let mask = mask(&m);
        let is_divisor = |(other, bits): (&Vec<u32>, &u64)| bits & !mask == 0 && divides(other, &m);
        if !kept.iter().zip(&masks).any(is_divisor) {
            kept.push(m);
            masks.push(mask);
        }
    }
    kept
}

/// Four bits for each exponent, so that a divisor's bits are among its multiple's.
fn mask(exponents: &[u32]) -> u64 {
    exponents
        .iter()
        .fold(0u64, |mask, &e| mask.rotate_left(4) | ((1 << e.min(4)) - 1))
}

impl Numerator {
    /// The numerator for the quotient by these monomials.
    ///
    /// A power p of one variable splits the problem: N(I) = N(I + p) + z^deg p · N(I : p).
    pub(crate) fn of(monomials: Vec<Vec<u32>>, control: &Control) -> Result<Self> {
        let mut sum = Self::default();
        let mut tasks = vec![(minimal(monomials), 0)];
        while let Some((mut ideal, shift)) = tasks.pop() {
            let n = ideal.first().map_or(0, Vec::len);
            control.spend(200 + n * ideal.len() * ideal.len())?;
            let uses = |i: usize| ideal.iter().filter(|m| m[i] > 0).count();
            let Some((2.., i)) = (0..n).map(|i| (uses(i), i)).max() else {
                let mut product = Self(BTreeMap::from([(0, BigInt::one())]));
                for m in &ideal {
                    control.spend(50 * product.0.len())?;
                    product.add(&product.clone(), degree(m), Sign::Minus);
                }
                sum.add(&product, shift, Sign::Plus);
                continue;
            };
            let mixed = ideal
                .iter()
                .filter(|m| m[i] > 0 && u64::from(m[i]) < degree(m));
            let mut powers: Vec<u32> = mixed.map(|m| m[i]).collect();
            powers.sort_unstable();
            let mut pivot = vec![0; n];
            pivot[i] = powers[powers.len() / 2];
            tasks.push((
                minimal(ideal.iter().map(|m| excess(m, &pivot)).collect()),
                shift + u64::from(pivot[i]),
            ));
            ideal.retain(|m| m[i] < pivot[i]);
            ideal.push(pivot);
            tasks.push((ideal, shift));
        }
        Ok(sum)
    }

    /// Adds or subtracts z^shift · other.
    fn add(&mut self, other: &Self, shift: u64, sign: Sign) {
        for (power, coefficient) in &other.0 {
            let entry = self.0.entry(power + shift).or_default();
            if sign == Sign::Minus {
                *entry -= coefficient
            } else {
                *entry += coefficient
            }
            if entry.is_zero() {
                self.0.remove(&(power + shift));
            }
        }
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        let mut difference = self.clone();
        difference.add(other, 0, Sign::Minus);
        difference
    }

    /// Turns the numerator of `ideal` into that of the ideal with one more monomial.
    pub(crate) fn extend<'m>(
        &mut self,
        ideal: impl Iterator<Item = &'m [u32]>,
        new: &[u32],
        control: &Control,
    ) -> Result<()> {
        self.add(
            &Self::of(ideal.map(|m| excess(m, new)).collect(), control)?,
            degree(new),
            Sign::Minus,
        );
        Ok(())
    }

    /// Writes this as (1 − z)ᵏ·q(z) with q(1) ≠ 0, and gives k and q(1): the codimension and the degree.
    pub(crate) fn at_one(&self) -> Option<(usize, BigInt)> {
        let mut terms: Vec<(u64, BigInt)> = self
            .0
            .iter()
            .map(|(&power, c)| (power, c.clone()))
            .collect();
        for k in 0..self.0.len() {
            let value: BigInt = terms.iter().map(|(_, c)| c).sum();
            if !value.is_zero() {
                return Some((k, value));
            }
            // Each term becomes c·(−1)ᵏ⁺¹·binomial(power, k + 1).
            terms
                .iter_mut()
                .for_each(|(power, c)| *c = -&*c * power.saturating_sub(k as u64) / (k + 1));
        }
        None
    }

    /// Compares the numbers of standard monomials up to a high degree.
    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        self.minus(other)
            .at_one()
            .map_or(Ordering::Equal, |(_, value)| value.cmp(&BigInt::ZERO))
    }

    /// The terms as text, by ascending power.
    pub(crate) fn listed(&self) -> Vec<(u64, String)> {
        self.0
            .iter()
            .map(|(&power, coefficient)| (power, coefficient.to_string()))
            .collect()
    }
}
