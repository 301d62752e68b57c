//! Discs that are known to hold a number, and the values of polynomials on them.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::dyadic::{Dyadic, shifted};
use crate::algebra::Result;
use crate::algebra::euclid::last_denominator;
use crate::control::Control;
use crate::univariate::IntegerPolynomial;

#[derive(Clone, Debug)]
pub(crate) struct Ball {
    pub(super) centre: Dyadic,
    /// The logarithm of the radius.
    pub(super) log_radius: f64,
}

/// The real or the imaginary part of a complex number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Real,
    Imaginary,
}

/// The logarithm of a sum, from those of its terms, rounded up.
pub(super) fn log_of_sum(a: f64, b: f64) -> f64 {
    let larger = a.max(b);
    if larger.is_infinite() {
        return larger;
    }
    larger + (1.0 + (a.min(b) - larger).exp2()).log2() + 1e-3
}

/// A bound on the size of every term of a polynomial, at a number of this size.
pub(super) fn largest_term(polynomial: &IntegerPolynomial, log_size: f64) -> f64 {
    let terms = polynomial
        .coefficients()
        .iter()
        .enumerate()
        .filter(|(_, value)| !value.is_zero());
    terms
        .map(|(power, value)| value.bits() as f64 + power as f64 * log_size)
        .fold(f64::NEG_INFINITY, f64::max)
}

impl Ball {
    pub(super) fn point(centre: Dyadic) -> Self {
        Self {
            centre,
            log_radius: f64::NEG_INFINITY,
        }
    }

    /// Bounds on the size of the numbers in it.
    pub(super) fn log_upper(&self) -> f64 {
        log_of_sum(self.centre.log_size(), self.log_radius)
    }

    pub(super) fn log_lower(&self) -> f64 {
        if self.excludes_zero() {
            self.centre.log_size() - 1.0
        } else {
            f64::NEG_INFINITY
        }
    }

    pub(crate) fn excludes_zero(&self) -> bool {
        self.accuracy() > 1.1
    }

    /// How many leading bits its numbers share.
    pub(crate) fn accuracy(&self) -> f64 {
        if self.centre.is_zero() {
            f64::NEG_INFINITY
        } else {
            self.centre.log_size() - self.log_radius
        }
    }

    /// The values of a polynomial, by Horner's rule with so many bits.
    pub(crate) fn evaluate(
        &self,
        polynomial: &IntegerPolynomial,
        precision: u64,
        control: &Control,
    ) -> Result<Self> {
        let coefficients = polynomial.coefficients();
        if polynomial.degree() == 0 || self.centre.is_zero() && self.log_radius == f64::NEG_INFINITY
        {
            return Ok(Self::point(
                coefficients.first().cloned().unwrap_or_default().into(),
            ));
        }
        let terms = (coefficients.len() as f64).log2();
        if self.accuracy() < terms + 1.0 {
            return Ok(Self {
                centre: Dyadic::default(),
                log_radius: f64::INFINITY,
            });
        }
        let log_size = self.centre.log_size();
        let largest = largest_term(polynomial, log_size);
        // Each step rounds in units that the remaining powers of the centre magnify to at most 2^unit.
        let unit = largest as i64 - precision as i64;
        let mut value = Dyadic::default();
        for (power, coefficient) in coefficients.iter().enumerate().rev() {
            control.spend(200 + precision as usize)?;
            let exponent = unit - (power as f64 * log_size).ceil() as i64;
            let product = value.times(&self.centre);
            let bits = product.exponent - exponent;
            value = Dyadic {
                re: shifted(product.re, bits) + shifted(coefficient, -exponent),
                im: shifted(product.im, bits),
                exponent,
            };
        }
        let rounding = unit as f64 + terms + 2.0;
        // On the disc, the derivative is at most twice the sum of the sizes of its terms at the centre.
        let slope = largest - log_size + 2.0 * terms + 1.0;
        Ok(Self {
            centre: value,
            log_radius: log_of_sum(rounding, self.log_radius + slope),
        })
    }

    /// The quotients, unless the divisor may be zero.
    pub(crate) fn over(&self, divisor: &Self, precision: u64) -> Option<Self> {
        let least = Some(divisor.log_lower()).filter(|least| least.is_finite())?;
        if self.centre.is_zero() {
            return Some(Self {
                log_radius: self.log_radius - least,
                ..self.clone()
            });
        }
        let log_size = self.centre.log_size() - divisor.centre.log_size();
        let error = log_of_sum(self.log_radius, log_size + divisor.log_radius) - least;
        let unit = error.max(log_size - precision as f64).min(log_size) as i64 - 4;
        Some(Self {
            centre: self.centre.over(&divisor.centre, unit),
            log_radius: log_of_sum(error, unit as f64 + 1.0),
        })
    }

    /// The ends of an interval that holds a part of all its numbers, unless the radius is infinite.
    pub(crate) fn interval(&self, part: Part) -> Option<[BigRational; 2]> {
        let exponent = self.centre.exponent;
        let middle = match part {
            Part::Real => &self.centre.re,
            Part::Imaginary => &self.centre.im,
        };
        let log_radius = match self.log_radius {
            f64::INFINITY => return None,
            f64::NEG_INFINITY => BigInt::ZERO,
            log_radius => BigInt::one() << (log_radius.ceil() as i64 - exponent).max(0),
        };
        let end = |number: BigInt| {
            BigRational::new_raw(
                number << exponent.max(0),
                BigInt::one() << (-exponent).max(0),
            )
        };
        Some([end(middle - &log_radius), end(middle + log_radius)])
    }

    /// Whether a part of one of its numbers may be zero.
    pub(crate) fn may_be_zero(&self, part: Part) -> bool {
        self.interval(part)
            .is_none_or(|[low, high]| !low.is_positive() && !high.is_negative())
    }

    /// A fraction in it that is too short to be there by chance. It is found by continued fractions.
    pub(crate) fn short_fraction(&self, control: &Control) -> Result<Option<BigRational>> {
        const SPARE_BITS: f64 = 24.0;
        let Some([low, high]) = self
            .interval(Part::Real)
            .filter(|_| self.may_be_zero(Part::Imaginary))
        else {
            return Ok(None);
        };
        let bits = (-self.log_radius - SPARE_BITS) / 2.0;
        if bits < 1.0 {
            return Ok(None);
        }
        control.spend((low.denom().bits() as usize / 64).saturating_pow(2))?;
        let bottom = BigInt::from(last_denominator(&low, bits as u64));
        let top = (low.numer() * &bottom).div_ceil(low.denom());
        let is_inside = &top * low.denom() <= high.numer() * &bottom;
        Ok(is_inside.then(|| BigRational::new_raw(top, bottom)))
    }
}
