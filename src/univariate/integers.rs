//! Polynomials over the integers. Products and quotients go through their values at a large power of two,
//! which is Kronecker's substitution.

use num_bigint::{BigInt, BigUint, Sign};
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::field::trimmed;

use crate::algebra::euclid::clear_denominators;
use crate::algebra::exponents::degree;
use crate::algebra::{Error, Field, Polynomial, Result, exponents, prime, primitive};
use crate::bigint::{divide, signed_product};
use crate::control::Control;

/// The most bits in the value of one product.
const MOST_BITS: u64 = 1 << 34;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct IntegerPolynomial(Vec<BigInt>);

impl IntegerPolynomial {
    pub(crate) fn new(mut coefficients: Vec<BigInt>) -> Self {
        while coefficients.last().is_some_and(Zero::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    pub(crate) fn coefficients(&self) -> &[BigInt] {
        &self.0
    }

    /// Zero for the zero polynomial too.
    pub(crate) fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The length of the longest coefficient.
    pub(crate) fn bits(&self) -> u64 {
        self.0.iter().map(BigInt::bits).max().unwrap_or(0)
    }

    pub(crate) fn primitive(mut self) -> Self {
        primitive(&mut self.0);
        self
    }

    pub(crate) fn derivative(&self) -> Self {
        Self(
            self.0
                .iter()
                .zip(0usize..)
                .skip(1)
                .map(|(value, power)| value * power)
                .collect(),
        )
    }

    pub(crate) fn scaled(&self, factor: &BigInt) -> Self {
        Self::new(
            self.0
                .iter()
                .map(|value| signed_product(value, factor))
                .collect(),
        )
    }

    pub(crate) fn plus(mut self, other: &Self) -> Self {
        self.0.resize(self.0.len().max(other.0.len()), BigInt::ZERO);
        for (sum, value) in self.0.iter_mut().zip(&other.0) {
            *sum += value;
        }
        Self::new(self.0)
    }

    pub(crate) fn modulo(&self, p: u64) -> Vec<u64> {
        trimmed(
            self.0
                .iter()
                .map(|value| prime::residue(value, p))
                .collect(),
        )
    }

    /// A multiple without fractions of a polynomial that holds just one of its variables.
    pub(crate) fn of(p: &Polynomial) -> Self {
        let mut coefficients = vec![BigInt::ZERO; p.degree() as usize + 1];
        for (m, value) in p.monomials().zip(clear_denominators(p.coefficients())) {
            coefficients[degree(m) as usize] = value;
        }
        Self::new(coefficients)
    }

    /// The same in one of the variables of a ring, with its leading term first.
    pub(crate) fn in_variable(&self, index: usize, variables: usize) -> Polynomial {
        let term = |(exponent, value): (usize, &BigInt)| {
            (
                BigRational::from(value.clone()),
                exponents::power(variables, index, exponent as u32),
            )
        };
        Polynomial::sum(
            variables,
            Field::RATIONALS,
            self.0.iter().enumerate().map(term),
        )
    }

    /// The value at 2^(32·words). Each coefficient must be shorter than that.
    fn packed(&self, words: usize) -> BigInt {
        let part = |sign: Sign| {
            let mut digits = vec![0; words * self.0.len()];
            for (slot, value) in digits
                .chunks_mut(words)
                .zip(&self.0)
                .filter(|(_, value)| value.sign() == sign)
            {
                slot.iter_mut()
                    .zip(value.iter_u32_digits())
                    .for_each(|(word, digit)| *word = digit);
            }
            BigInt::new(Sign::Plus, digits)
        };
        part(Sign::Plus) - part(Sign::Minus)
    }

    /// The polynomial with this value at 2^(32·words) whose coefficients are nearest to zero.
    fn unpacked(value: &BigInt, words: usize) -> Self {
        let base = BigInt::one() << (32 * words);
        let mut coefficients = Vec::new();
        let mut carry = 0u8;
        for slot in value
            .magnitude()
            .to_u32_digits()
            .chunks(words)
            .chain([&[][..]])
        {
            let mut digit = BigInt::from(BigUint::from_slice(slot)) + carry;
            carry = u8::from(digit.bits() >= 32 * words as u64);
            if carry == 1 {
                digit -= &base;
            }
            coefficients.push(if value.is_negative() { -digit } else { digit });
        }
        Self::new(coefficients)
    }

    /// The words of a slot for coefficients of so many bits, in a polynomial of so many terms.
    fn slot(bits: u64, terms: usize, control: &Control) -> Result<usize> {
        let words = bits as usize / 32 + 2;
        let total = 32 * words as u64 * terms as u64;
        let work = usize::try_from(500 + total)
            .ok()
            .filter(|_| total <= MOST_BITS)
            .ok_or_else(|| Error::Limit("a product of polynomials would be too large".into()))?;
        control.spend(work)?;
        Ok(words)
    }

    pub(crate) fn times(&self, other: &Self, control: &Control) -> Result<Self> {
        if let ([constant], factor) | (factor, [constant]) = (&self.0[..], &other.0[..]) {
            return Ok(Self(factor.to_vec()).scaled(constant));
        }
        let words = Self::slot(
            self.bits() + other.bits(),
            self.0.len() + other.0.len(),
            control,
        )?;
        Ok(Self::unpacked(
            &signed_product(&self.packed(words), &other.packed(words)),
            words,
        ))
    }

    /// The quotient by a primitive polynomial, if that divides this one.
    pub(crate) fn exact_quotient(&self, divisor: &Self, control: &Control) -> Result<Option<Self>> {
        // By Mignotte's bound, a factor has at most one more bit for each degree.
        let bits = self.bits().max(divisor.bits()) + self.degree() as u64;
        let words = Self::slot(bits, 3 * self.0.len(), control)?;
        let (sign, value) = self.packed(words).into_parts();
        let (divisor_sign, divisor_value) = divisor.packed(words).into_parts();
        let (quotient, remainder) = divide(&value, &divisor_value);
        let quotient = Self::unpacked(&BigInt::from_biguint(sign * divisor_sign, quotient), words);
        // Two polynomials with one value there are equal, if their coefficients fit the slots.
        let product_bits =
            quotient.bits() + divisor.bits() + u64::from(divisor.0.len().ilog2()) + 2;
        let is_exact = remainder.is_zero()
            && (product_bits < 32 * words as u64 || quotient.times(divisor, control)? == *self);
        Ok(is_exact.then_some(quotient))
    }

    /// The exponent is not zero.
    pub(crate) fn power(&self, exponent: u64, control: &Control) -> Result<Self> {
        let mut result = self.clone();
        for bit in (0..exponent.ilog2()).rev() {
            result = result.times(&result, control)?;
            if exponent >> bit & 1 == 1 {
                result = result.times(self, control)?;
            }
        }
        Ok(result)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn polynomial(coefficients: &[i64]) -> IntegerPolynomial {
        IntegerPolynomial::new(coefficients.iter().map(|&value| value.into()).collect())
    }

    #[test]
    fn products_and_quotients_follow_the_binomial_theorem() {
        let control = &Control::default();
        let factor = polynomial(&[-1, 2]);
        let cube = polynomial(&[-1, 6, -12, 8]);
        assert_eq!(factor.power(3, control).unwrap(), cube);
        assert_eq!(
            cube.exact_quotient(&factor, control).unwrap(),
            Some(polynomial(&[1, -4, 4]))
        );
        assert_eq!(
            cube.exact_quotient(&polynomial(&[1, 2]), control).unwrap(),
            None
        );
        let high = factor.power(300, control).unwrap();
        assert_eq!(high.coefficients()[2], BigInt::from(4 * 300 * 299 / 2));
        assert_eq!(
            high.exact_quotient(&cube, control).unwrap(),
            factor.power(297, control).ok()
        );
    }
}
