//! Polynomials modulo a prime of any length.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::IntegerPolynomial;
use super::field::{FiniteField, trimmed};
use crate::algebra::Result;
use crate::control::Control;

/// The integers modulo a prime of any length.
pub(crate) struct LongResidues {
    pub p: BigInt,
}

impl FiniteField for LongResidues {
    type Element = BigInt;

    fn characteristic(&self) -> BigInt {
        self.p.clone()
    }

    fn element(&self, digits: &[BigInt]) -> BigInt {
        digits[0].mod_floor(&self.p)
    }

    fn digits(&self, a: &BigInt) -> Vec<BigInt> {
        vec![a.clone()]
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        (a + b) % &self.p
    }

    fn negate(&self, a: &BigInt) -> BigInt {
        (&self.p - a) % &self.p
    }

    fn multiply(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a * b % &self.p
    }

    fn invert(&self, a: &BigInt) -> BigInt {
        a.modinv(&self.p).unwrap_or_default()
    }

    /// It is one product of long integers.
    fn product(&self, a: &[BigInt], b: &[BigInt], control: &Control) -> Result<Vec<BigInt>> {
        let [a, b] = [a, b].map(|factor| IntegerPolynomial::new(factor.to_vec()));
        Ok(trimmed(a.times(&b, control)?.image(self)))
    }

    /// A coefficient is reduced only when its turn comes, since that costs more than the products that it gathers.
    fn divide(
        &self,
        mut a: Vec<BigInt>,
        b: &[BigInt],
        control: &Control,
    ) -> Result<[Vec<BigInt>; 2]> {
        let degree = b.len() - 1;
        let inverse = (!b[degree].is_one()).then(|| self.invert(&b[degree]));
        let mut quotient = vec![BigInt::ZERO; a.len().saturating_sub(degree)];
        for power in (0..quotient.len()).rev() {
            control.cancel.check()?;
            let mut factor = a[power + degree].mod_floor(&self.p);
            if let Some(inverse) = &inverse {
                factor = self.multiply(&factor, inverse);
            }
            let terms = a[power..].iter_mut().zip(&b[..degree]);
            for (rest, value) in terms.filter(|(_, value)| !value.is_zero()) {
                *rest -= &factor * value;
            }
            quotient[power] = factor;
        }
        a.truncate(degree);
        Ok([quotient, trimmed(IntegerPolynomial::new(a).image(self))])
    }
}
