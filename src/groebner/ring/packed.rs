//! Monomials with one byte for each exponent.

use std::array::from_fn;

/// The exponents of up to N variables. N is a multiple of 8.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Packed<const N: usize>(pub [u8; N]);

impl<const N: usize> Default for Packed<N> {
    /// The monomial 1.
    fn default() -> Self {
        Self([0; N])
    }
}

impl<const N: usize> Packed<N> {
    /// No exponent is above 255, here or in any product.
    pub(crate) fn new(exponents: &[u32]) -> Self {
        Self(from_fn(|i| exponents.get(i).map_or(0, |&e| e as u8)))
    }

    pub(crate) fn exponents(&self, variables: usize) -> impl Iterator<Item = u32> {
        self.0[..variables].iter().map(|&e| e.into())
    }

    #[inline(always)]
    pub(crate) fn times(&self, other: &Self) -> Self {
        Self(from_fn(|i| self.0[i].wrapping_add(other.0[i])))
    }

    /// The part of this that the other lacks. That is the quotient, if the other divides this.
    #[inline(always)]
    pub(crate) fn excess(&self, other: &Self) -> Self {
        Self(from_fn(|i| self.0[i].saturating_sub(other.0[i])))
    }

    #[inline(always)]
    pub(crate) fn lcm(&self, other: &Self) -> Self {
        Self(from_fn(|i| self.0[i].max(other.0[i])))
    }

    #[inline(always)]
    pub(crate) fn divides(&self, other: &Self) -> bool {
        self.excess(other).0.iter().fold(0, |any, e| any | e) == 0
    }

    pub(crate) fn degree(&self) -> u32 {
        self.0.iter().map(|&e| u32::from(e)).sum()
    }

    pub(crate) fn weight(&self, weights: &[u32]) -> u64 {
        let products = self
            .0
            .iter()
            .zip(weights)
            .map(|(&e, &w)| u64::from(e) * u64::from(w));
        products.sum()
    }

    #[inline(always)]
    pub(crate) fn words(&self) -> impl Iterator<Item = u64> {
        self.0
            .as_chunks()
            .0
            .iter()
            .map(|&bytes| u64::from_le_bytes(bytes))
    }

    #[inline(always)]
    pub(crate) fn hash(&self) -> u32 {
        const ODD: u64 = 0x9E37_79B9_7F4A_7C15;
        // Rotating by part of a byte keeps small exponents in different words apart.
        let folded = self
            .words()
            .fold(0u64, |sum, word| sum.rotate_left(19).wrapping_add(word));
        let product = u128::from(folded) * u128::from(ODD);
        (((product >> 64) as u64 ^ product as u64).wrapping_mul(ODD) >> 32) as u32
    }
}
