//! Putting polynomials in t into a polynomial, modulo a polynomial in t.

use std::collections::hash_map::Entry;

use num_bigint::BigInt;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::IntegerPolynomial;
use crate::algebra::euclid::{clear_denominators, signed_gcd};
use crate::algebra::{Polynomial, Result};
use crate::control::Control;

/// A product is reduced once it has this many times the degree of the modulus. Below that, one division at the end is cheaper.
const REDUCED_FROM: usize = 5;

/// A polynomial over Q, which stands for its class modulo another.
#[derive(Clone)]
struct Class {
    numerator: IntegerPolynomial,
    denominator: BigInt,
}

impl Class {
    fn of(numerator: IntegerPolynomial) -> Self {
        Self {
            numerator,
            denominator: BigInt::one(),
        }
    }

    fn plus(self, other: &Self) -> Self {
        if self.denominator == other.denominator {
            return Self {
                numerator: self.numerator.plus(&other.numerator),
                ..self
            };
        }
        let common = signed_gcd(&self.denominator, &other.denominator);
        let own_factor = &other.denominator / &common;
        let other_factor = &self.denominator / &common;
        Self {
            numerator: self
                .numerator
                .scaled(&own_factor)
                .plus(&other.numerator.scaled(&other_factor)),
            denominator: self.denominator * own_factor,
        }
    }

    /// The remainder, by long division.
    fn reduced(self, modulus: &IntegerPolynomial, control: &Control) -> Result<Self> {
        let degree = modulus.degree();
        let (tail, leading) = modulus.coefficients().split_at(degree);
        let mut rest = self.numerator.coefficients().to_vec();
        let mut denominator = self.denominator;
        while rest.len() > degree
            && let Some(top) = rest.pop()
        {
            if top.is_zero() {
                continue;
            }
            control.spend(rest.len() * (20 + top.bits() as usize / 16))?;
            let common = signed_gcd(&top, &leading[0]);
            let scale = &leading[0] / &common;
            if !scale.is_one() {
                rest.iter_mut().for_each(|value| *value *= &scale);
                denominator *= scale;
            }
            let factor = top / common;
            let shift = rest.len() - degree;
            for (value, coefficient) in rest[shift..].iter_mut().zip(tail) {
                *value -= &factor * coefficient;
            }
        }
        Ok(Self {
            numerator: IntegerPolynomial::new(rest),
            denominator,
        })
    }

    fn times(&self, other: &Self, modulus: &IntegerPolynomial, control: &Control) -> Result<Self> {
        let product = Self {
            numerator: self.numerator.times(&other.numerator, control)?,
            denominator: &self.denominator * &other.denominator,
        };
        if product.numerator.degree() >= REDUCED_FROM * modulus.degree() {
            product.reduced(modulus, control)
        } else {
            Ok(product)
        }
    }

    /// The exponent is not zero.
    fn power(&self, exponent: u64, modulus: &IntegerPolynomial, control: &Control) -> Result<Self> {
        let mut result = self.clone();
        for bit in (0..exponent.ilog2()).rev() {
            result = result.times(&result, modulus, control)?;
            if exponent >> bit & 1 == 1 {
                result = result.times(self, modulus, control)?;
            }
        }
        Ok(result)
    }
}

impl IntegerPolynomial {
    /// Whether a polynomial vanishes modulo this primitive one, when each variable is its numerator over the denominator.
    pub(crate) fn divides_value(
        &self,
        polynomial: &Polynomial,
        numerators: &[Self],
        denominator: &Self,
        control: &Control,
    ) -> Result<bool> {
        let bases: Vec<&Self> = numerators.iter().chain([denominator]).collect();
        let mut powers: FxHashMap<(usize, u64), Class> = FxHashMap::default();
        let mut sum = Class::of(Self::default());
        let coefficients = clear_denominators(polynomial.coefficients());
        for (coefficient, monomial) in coefficients.into_iter().zip(polynomial.monomials()) {
            let mut exponents: Vec<u64> = monomial.iter().map(|&e| e.into()).collect();
            exponents.push(polynomial.degree() - exponents.iter().sum::<u64>());
            let mut term = Class::of(Self::new(vec![coefficient]));
            for (index, exponent) in exponents.into_iter().enumerate().filter(|&(_, e)| e > 0) {
                let power = match powers.entry((index, exponent)) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(slot) => {
                        slot.insert(Class::of(bases[index].clone()).power(exponent, self, control)?)
                    }
                };
                term = term.times(power, self, control)?;
            }
            sum = sum.plus(&term);
        }
        Ok(sum.numerator.exact_quotient(self, control)?.is_some())
    }
}
