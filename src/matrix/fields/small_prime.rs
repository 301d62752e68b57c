//! Arithmetic modulo a prime below 2³¹.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::algebra::prime;

#[derive(Clone, Copy, Debug)]
pub(crate) struct SmallPrime {
    pub p: u32,
    /// ⌊2⁶⁴/p⌋, or one less, for Barrett reduction.
    reciprocal: u64,
    /// The largest multiple of p below 2⁶³. Dropping it keeps a sum in range, and never makes it zero.
    pub(super) excess: u64,
}

impl SmallPrime {
    pub(crate) fn new(p: u32) -> Self {
        debug_assert!(p >> 31 == 0);
        let wide = u64::from(p);
        Self {
            p,
            reciprocal: u64::MAX / wide,
            excess: (u64::MAX >> 1) / wide * wide,
        }
    }

    /// Whether 2³¹ products fit a word, so that sums need no watching.
    #[inline(always)]
    pub(super) fn is_tiny(&self) -> bool {
        self.p >> 16 == 0
    }

    /// The residue of a sum below 2⁶³.
    #[inline(always)]
    pub(crate) fn residue(&self, sum: u64) -> u32 {
        let quotient = ((u128::from(sum) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = (sum - quotient * u64::from(self.p)) as u32;
        rest.min(rest.wrapping_sub(self.p))
    }

    /// The residues of some fractions, unless p divides a denominator. They share one inversion, by Montgomery's trick.
    pub(super) fn residues(&self, fractions: &[BigRational]) -> Option<Vec<u32>> {
        let of_integer = |x: &BigInt| prime::residue(x, self.p.into()) as u32;
        let times = |a: u32, b: u32| self.residue(u64::from(a) * u64::from(b));
        let denominators: Vec<u32> = fractions.iter().map(|c| of_integer(c.denom())).collect();
        // Each numerator is multiplied by the denominators before its own, and then divided by those up to its own.
        let mut product = 1;
        let mut residues = Vec::with_capacity(fractions.len());
        for (fraction, &denominator) in fractions.iter().zip(&denominators) {
            residues.push(times(of_integer(fraction.numer()), product));
            product = times(product, denominator);
        }
        let mut inverse = (product != 0).then(|| self.inverse(product))?;
        for (residue, &denominator) in residues.iter_mut().zip(&denominators).rev() {
            *residue = times(*residue, inverse);
            inverse = times(inverse, denominator);
        }
        Some(residues)
    }

    pub(crate) fn inverse(&self, value: u32) -> u32 {
        prime::inverse(value.into(), self.p.into()) as u32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_residue_times_its_denominator_is_its_numerator() {
        let parts = [(-3, 4), (0, 1), (14, 9), (5, 1), (1, 1_000_000_007)];
        let fractions = parts.map(|(a, b): (i64, i64)| BigRational::new(a.into(), b.into()));
        for p in [5, 7, 2_147_483_647] {
            let residues = SmallPrime::new(p).residues(&fractions).unwrap();
            for (residue, (a, b)) in residues.into_iter().zip(parts) {
                assert!(residue < p);
                assert_eq!((i64::from(residue) * b - a) % i64::from(p), 0);
            }
        }
        assert_eq!(SmallPrime::new(3).residues(&fractions), None);
    }
}
