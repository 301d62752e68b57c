//! Reading numbers and expanding products, within limits that keep a hostile input cheap to refuse.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::text::source::{Parsed, fault, refuse};
use crate::algebra::euclid::fraction;
use crate::algebra::{Field, Polynomial};

const MAX_DIGITS: usize = 1_000_000;
const MAX_BITS: u64 = MAX_DIGITS as u64 * 10 / 3;

/// Decimal digits, split in halves so that a long number is not read in quadratic time.
pub(super) fn natural(digits: &str) -> Option<BigUint> {
    match digits.len() {
        _ if !digits.bytes().all(|byte| byte.is_ascii_digit()) => None,
        ..20 => digits.parse::<u64>().ok().map(BigUint::from),
        20..4000 => digits.parse().ok(),
        4000..=MAX_DIGITS => {
            let (high, low) = digits.split_at(digits.len() / 2);
            Some(natural(high)? * BigUint::from(10u8).pow(low.len() as u32) + natural(low)?)
        }
        _ => None,
    }
}

/// What a file may still spend on expansion. Both allowances grow with its length, so that a file
/// which is merely long is never refused.
pub(super) struct Budget {
    /// About one unit to a nanosecond.
    work: u64,
    bytes: u64,
}

fn limbs(x: &BigRational) -> u64 {
    (x.numer().bits() + x.denom().bits()) / 64 + 1
}

impl Budget {
    pub(super) fn for_text(length: usize) -> Self {
        Self {
            work: 600_000_000 + 2000 * length as u64,
            bytes: (100 << 20) + 60 * length as u64,
        }
    }

    pub(super) fn spend(&mut self, work: u64, bytes: u64, at: usize) -> Parsed<()> {
        if work > self.work || bytes > self.bytes {
            refuse!(
                at,
                "expanding this would pass the limit of about two million products of terms, or \
                 100 MB"
            );
        }
        self.work -= work;
        self.bytes -= bytes;
        Ok(())
    }

    /// Pays for a polynomial term that is kept.
    pub(super) fn keep(
        &mut self,
        coefficient: &BigRational,
        variables: usize,
        at: usize,
    ) -> Parsed<()> {
        self.spend(0, 130 + 8 * variables as u64 + 8 * limbs(coefficient), at)
    }

    /// An integer whose digits are in another base than ten.
    pub(super) fn in_base(digits: &str, radix: u32, at: usize) -> Parsed<BigRational> {
        let value =
            (digits.len() <= MAX_DIGITS).then(|| BigInt::parse_bytes(digits.as_bytes(), radix));
        match value.flatten() {
            Some(value) => Ok(value.into()),
            None => fault(at, format!("this number has more than {MAX_DIGITS} digits")),
        }
    }

    /// An integer, or a decimal such as `1.25e-3`, exactly.
    pub(super) fn number(&mut self, text: &str, at: usize) -> Parsed<BigRational> {
        let too_long = || fault(at, format!("this number has more than {MAX_DIGITS} digits"));
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, ""));
        let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = if decimals.is_empty() {
            natural(whole)
        } else {
            natural(&format!("{whole}{decimals}"))
        };
        let exponent = if exponent.is_empty() {
            Ok(0)
        } else {
            exponent.replace('−', "-").parse::<i32>()
        };
        let (Some(digits), Ok(exponent)) = (digits.map(BigInt::from), exponent) else {
            return too_long();
        };
        let shift = i64::from(exponent) - decimals.len() as i64;
        if shift == 0 {
            return Ok(BigRational::from_integer(digits));
        } else if shift.unsigned_abs() > MAX_DIGITS as u64 {
            return too_long();
        }
        let scale = self.raise(
            &BigRational::from_integer(10.into()),
            shift.unsigned_abs() as u32,
            at,
        )?;
        self.multiply(
            &BigRational::from_integer(digits),
            &if shift < 0 { reciprocal(&scale) } else { scale },
            at,
        )
    }

    /// Pays for a product or a sum, whose lowest terms take a gcd unless both are integers.
    fn pay(&mut self, a: &BigRational, b: &BigRational, at: usize) -> Parsed<()> {
        let tops = a.numer().bits() + b.numer().bits();
        let bottoms = a.denom().bits() + b.denom().bits();
        if tops.max(bottoms) > MAX_BITS {
            refuse!(at, "this gives a number of more than {MAX_DIGITS} digits");
        }
        self.spend(
            limbs(a) * limbs(b) / 4 + 2 * (tops / 64 + 1) * (bottoms / 64),
            0,
            at,
        )
    }

    pub(super) fn multiply(
        &mut self,
        a: &BigRational,
        b: &BigRational,
        at: usize,
    ) -> Parsed<BigRational> {
        if a.is_one() {
            return Ok(b.clone());
        }
        self.pay(a, b, at)?;
        Ok(fraction(a.numer() * b.numer(), a.denom() * b.denom()))
    }

    pub(super) fn add(
        &mut self,
        a: &BigRational,
        b: &BigRational,
        at: usize,
    ) -> Parsed<BigRational> {
        if a.is_integer() && b.is_integer() {
            self.spend(limbs(a) + limbs(b), 0, at)?
        } else {
            self.pay(a, b, at)?
        }
        Ok(Field::RATIONALS.add(a, b))
    }

    pub(super) fn raise(
        &mut self,
        base: &BigRational,
        exponent: u32,
        at: usize,
    ) -> Parsed<BigRational> {
        let longest = base.numer().magnitude().max(base.denom().magnitude());
        let bits = if longest.is_one() {
            0
        } else {
            (longest.pow(8).bits() - 1).saturating_mul(exponent.into()) / 8
        };
        if bits > MAX_BITS {
            refuse!(at, "this gives a number of more than {MAX_DIGITS} digits");
        }
        self.spend(bits * 20, 0, at)?;
        Ok(BigRational::new_raw(
            base.numer().pow(exponent),
            base.denom().pow(exponent),
        ))
    }

    pub(super) fn expand(
        &mut self,
        a: &Polynomial,
        b: &Polynomial,
        at: usize,
    ) -> Parsed<Polynomial> {
        if a.is_zero() || b.is_zero() {
            self.spend(250, 0, at)?;
            return Ok(Polynomial::sum(a.variables(), Field::RATIONALS, []));
        }
        let pairs = a.len() as u64 * b.len() as u64;
        let n = a.variables() as u64;
        let [x, y] = [a, b].map(|p| p.bits() / 64 + 1);
        let integral = [a, b]
            .iter()
            .all(|p| p.coefficients().iter().all(BigRational::is_integer));
        let each = 250
            + 6 * n
            + if integral {
                x * y + 4 * (x + y)
            } else {
                1000 * (x + y) + 8 * (x + y).pow(2)
            };
        // The terms are paid for when they are kept; here they must only fit.
        let span = |i: usize| {
            [a, b]
                .iter()
                .map(|p| p.monomials().map(|m| u64::from(m[i])).max().unwrap_or(0))
                .sum::<u64>()
                + 1
        };
        let terms = (0..a.variables())
            .map(span)
            .fold(1, u64::saturating_mul)
            .min(pairs);
        let bytes = terms.saturating_mul(130 + 8 * n + 8 * (x + y));
        self.spend(
            pairs.saturating_mul(each),
            if bytes > self.bytes { bytes } else { 0 },
            at,
        )?;
        a.times(b, Field::RATIONALS)
            .or_else(|error| fault(at, error.to_string()))
    }
}

pub(super) fn reciprocal(x: &BigRational) -> BigRational {
    debug_assert!(!x.is_zero());
    BigRational::new_raw(
        BigInt::from_biguint(x.numer().sign(), x.denom().magnitude().clone()),
        x.numer().magnitude().clone().into(),
    )
}
