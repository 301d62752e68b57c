//! Arithmetic modulo a prime below 2³¹.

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

    pub(crate) fn inverse(&self, value: u32) -> u32 {
        prime::inverse(value.into(), self.p.into()) as u32
    }
}
