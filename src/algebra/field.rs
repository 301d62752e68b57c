//! The coefficient field.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::euclid::fraction;
use super::{Error, Result, prime};

/// The rationals, or the integers modulo a prime below 2⁶³.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Field(u64);

impl Field {
    /// The rational numbers.
    pub const RATIONALS: Self = Self(0);

    /// The prime field of this characteristic: 0, or a prime below 2⁶³.
    pub fn new(characteristic: u64) -> Result<Self> {
        if characteristic >> 63 != 0 {
            Err(Error::input(format!(
                "the characteristic {characteristic} is not below 2^63"
            )))
        } else if characteristic == 0 || prime::is_prime(characteristic) {
            Ok(Self(characteristic))
        } else {
            Err(Error::input(format!(
                "the characteristic {characteristic} is not prime; use 0 for Q, or a prime"
            )))
        }
    }

    /// For a number that is known to be prime.
    pub(crate) fn of_prime(p: u32) -> Self {
        Self(p.into())
    }

    /// 0 for the rationals, otherwise the prime.
    pub fn characteristic(self) -> u64 {
        self.0
    }

    pub(crate) fn is_rational(self) -> bool {
        self.0 == 0
    }

    /// The representative of a residue that is nearest to zero, which keeps x − 1 readable.
    pub(crate) fn balanced(residue: u64, p: u64) -> BigRational {
        let value = if residue > p / 2 {
            -((p - residue) as i64)
        } else {
            residue as i64
        };
        BigRational::from_integer(value.into())
    }

    /// The canonical form of numerator/denominator, unless the denominator is zero in this field.
    pub(crate) fn element(self, numerator: BigInt, denominator: BigInt) -> Option<BigRational> {
        if self.is_rational() {
            return (!denominator.is_zero()).then(|| fraction(numerator, denominator));
        }
        let residue =
            prime::fraction_residue(&BigRational::new_raw(numerator, denominator), self.0)?;
        Some(Self::balanced(residue, self.0))
    }

    pub(crate) fn add(self, a: &BigRational, b: &BigRational) -> BigRational {
        let sum = if a.denom() == b.denom() {
            self.element(a.numer() + b.numer(), a.denom().clone())
        } else {
            self.element(
                a.numer() * b.denom() + b.numer() * a.denom(),
                a.denom() * b.denom(),
            )
        };
        sum.unwrap_or_default()
    }

    pub(crate) fn multiply(self, a: &BigRational, b: &BigRational) -> BigRational {
        self.element(a.numer() * b.numer(), a.denom() * b.denom())
            .unwrap_or_default()
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_rational() {
            f.write_str("Q")
        } else {
            write!(f, "GF({})", self.0)
        }
    }
}
