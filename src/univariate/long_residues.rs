//! Polynomials modulo a prime of any length.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::IntegerPolynomial;
use super::field::{FiniteField, trimmed};
use crate::algebra::Result;
use crate::control::Control;

/// With fewer terms in the divisor, long division is quicker than two products.
const DENSE_TERMS: usize = 48;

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

    /// Barrett's method: for f of degree d, the quotient of x²ᵈ by f gives each quotient by one product.
    fn remainders_by(
        &self,
        f: &[BigInt],
        control: &Control,
    ) -> Result<impl Fn(Vec<BigInt>) -> Result<Vec<BigInt>>> {
        let degree = f.len() - 1;
        let mut reciprocal = None;
        if f.iter().filter(|value| !value.is_zero()).count() >= DENSE_TERMS {
            let mut power = vec![BigInt::ZERO; 2 * degree];
            power.push(BigInt::one());
            let [quotient, _] = self.divide(power, f, control)?;
            reciprocal = Some(IntegerPolynomial::new(quotient));
        }
        let divisor = IntegerPolynomial::new(f.to_vec());
        Ok(move |mut a: Vec<BigInt>| {
            let fits = (degree + 1..=2 * degree + 1).contains(&a.len());
            let Some(reciprocal) = reciprocal.as_ref().filter(|_| fits) else {
                return self.divide(a, f, control).map(|[_, remainder]| remainder);
            };
            let high = IntegerPolynomial::new(a.split_off(degree));
            let scaled = high.times(reciprocal, control)?;
            let quotient = scaled.coefficients().iter().skip(degree);
            let quotient = IntegerPolynomial::new(quotient.map(|value| value % &self.p).collect());
            let multiple = quotient.times(&divisor, control)?;
            for (rest, value) in a.iter_mut().zip(multiple.coefficients()) {
                *rest = (&*rest - value).mod_floor(&self.p);
            }
            Ok(trimmed(a))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_chosen_remainder_is_found_again() {
        let field = LongResidues {
            p: (BigInt::one() << 127) - 1,
        };
        let control = &Control::default();
        let rng = &mut fastrand::Rng::with_seed(1);
        let mut random = |length| Vec::from_iter((0..length).map(|_| field.random(rng)));
        for degree in [5, DENSE_TERMS + 2] {
            let f = random(degree + 1);
            let remainder_of = field.remainders_by(&f, control).unwrap();
            for length in [0, 1, degree, degree + 1, degree + 2] {
                let remainder = random(degree);
                let multiple = field.product(&random(length), &f, control).unwrap();
                let a = field.difference(&remainder, &multiple);
                assert_eq!(remainder_of(a).unwrap(), remainder);
            }
        }
    }
}
