//! An integer polynomial in a form from which its residues modulo many primes are quickly found.

use num_bigint::Sign;

use super::field::trimmed;
use super::{IntegerPolynomial, Residues};

/// Each coefficient as its sign and its ascending digits to the base 2³².
pub(crate) struct Digits(Vec<(Sign, Vec<u64>)>);

impl Digits {
    pub(crate) fn new(polynomial: &IntegerPolynomial) -> Self {
        let coefficients = polynomial.coefficients().iter();
        Self(
            coefficients
                .map(|value| {
                    (
                        value.sign(),
                        value.iter_u32_digits().map(u64::from).collect(),
                    )
                })
                .collect(),
        )
    }

    /// The polynomial modulo a prime.
    pub(crate) fn modulo(&self, ring: Residues) -> Vec<u64> {
        let longest = self.0.iter().map(|(_, digits)| digits.len()).max();
        let powers = std::iter::successors(Some(1), |&power| Some(ring.times(power, 1 << 32)));
        let powers: Vec<u64> = powers.take(longest.unwrap_or(0)).collect();
        let residue = |(sign, digits): &(Sign, Vec<u64>)| {
            let size = ring.dot(digits, &powers);
            if *sign == Sign::Minus {
                ring.negated(size)
            } else {
                size
            }
        };
        trimmed(self.0.iter().map(residue).collect())
    }
}
