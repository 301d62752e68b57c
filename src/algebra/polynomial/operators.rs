//! Equality, hashing, debug output and arithmetic of polynomials, as Rust's operators.

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Mul, Neg, Sub};

use num_rational::BigRational;

use super::Polynomial;
use crate::algebra::{Field, Result};

impl Polynomial {
    /// The terms in a sequence that depends only on the polynomial. A bare support has no coefficients.
    fn canonical_terms(&self) -> Vec<(&[u32], Option<Cow<'_, BigRational>>)> {
        let mut coefficients = self.coefficients.iter();
        let mut terms: Vec<_> = self.monomials().map(|m| (m, coefficients.next())).collect();
        terms.sort_unstable_by_key(|&(monomial, _)| monomial);
        terms
    }

    /// Both polynomials in the larger of their rings, whose first variables are those of the smaller.
    fn in_one_ring(&self, other: &Self) -> [Self; 2] {
        let variables = self.variables().max(other.variables());
        let padded = |monomial: &[u32]| {
            let mut exponents = monomial.to_vec();
            exponents.resize(variables, 0);
            exponents
        };
        [self, other].map(|p| p.map_monomials(variables, padded))
    }

    /// The product over Q, or [`Error::Limit`](crate::Error::Limit) if its degree would pass 2³² − 1.
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        let [a, b] = self.in_one_ring(other);
        a.times(&b, Field::RATIONALS)
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        if self.len() != other.len() {
            false
        } else if self.same_support(other) {
            self.coefficients.iter().eq(other.coefficients.iter())
        } else {
            self.canonical_terms() == other.canonical_terms()
        }
    }
}

impl Eq for Polynomial {}

impl Hash for Polynomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.canonical_terms().hash(state);
    }
}

impl fmt::Debug for Polynomial {
    /// It shows the terms, and not how they are stored.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Polynomial")
            .field("variables", &self.variables)
            .field("exponents", &Vec::from_iter(self.monomials().flatten()))
            .field("coefficients", &Vec::from_iter(self.coefficients.iter()))
            .field("bits", &self.bits)
            .finish()
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        self.negated(Field::RATIONALS)
    }
}

impl Neg for Polynomial {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: Self) -> Polynomial {
        let [a, b] = self.in_one_ring(other);
        a.plus(&b, Field::RATIONALS)
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: Self) -> Polynomial {
        self + &-other
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    /// # Panics
    ///
    /// If the degree would pass 2³² − 1, as the integer types do on overflow. [`Polynomial::checked_mul`] does not.
    fn mul(self, other: Self) -> Polynomial {
        self.checked_mul(other)
            .expect("the degree of a product overflows")
    }
}

/// The same operator for operands that are owned.
macro_rules! by_value {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for Polynomial {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                (&self).$method(&other)
            }
        }

        impl $operator<&Self> for Polynomial {
            type Output = Self;

            fn $method(self, other: &Self) -> Self {
                (&self).$method(other)
            }
        }

        impl $operator<Polynomial> for &Polynomial {
            type Output = Polynomial;

            fn $method(self, other: Polynomial) -> Polynomial {
                self.$method(&other)
            }
        }
    )*};
}

by_value!(Add add, Sub sub, Mul mul);
