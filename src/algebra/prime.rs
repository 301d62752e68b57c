//! Arithmetic modulo a prime of one machine word, and tests for primes.

use std::hint::select_unpredictable;

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use num_traits::One;

/// The sum of two residues.
pub(crate) fn add(a: u64, b: u64, p: u64) -> u64 {
    let (difference, is_negative) = a.overflowing_sub(p - b);
    difference.wrapping_add(select_unpredictable(is_negative, p, 0))
}

pub(crate) fn multiply(a: u64, b: u64, p: u64) -> u64 {
    a.checked_mul(b).map_or_else(
        || (u128::from(a) * u128::from(b) % u128::from(p)) as u64,
        |product| product % p,
    )
}

/// The sum of the products, as far as both go, with a single reduction.
pub(crate) fn dot(a: &[u64], b: &[u64], p: u64) -> u64 {
    let mut sum = 0u128;
    let mut carries = 0u64;
    for (&x, &y) in a.iter().zip(b) {
        let has_wrapped;
        (sum, has_wrapped) = sum.overflowing_add(u128::from(x) * u128::from(y));
        carries += u64::from(has_wrapped);
    }
    let p = u128::from(p);
    let high = (u128::from(carries) << 64 | sum >> 64) % p;
    ((high << 64 | u128::from(sum as u64)) % p) as u64
}

/// Adds a multiple of the source to the target modulo an odd prime, by Montgomery's reduction.
pub(crate) fn add_multiple(target: &mut [u64], source: &[u64], factor: u64, p: u64) {
    // Each step of Newton's iteration doubles the bits of p⁻¹ modulo 2⁶⁴ that are right.
    let inverse = (0..5).fold(p, |x, _| {
        x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x)))
    });
    let shifted = (u128::from(factor) << 64) % u128::from(p);
    for (sum, &value) in target.iter_mut().zip(source) {
        let product = u128::from(shifted as u64) * u128::from(value);
        let multiple = u128::from((product as u64).wrapping_mul(inverse)) * u128::from(p);
        let (difference, is_negative) =
            ((product >> 64) as u64).overflowing_sub((multiple >> 64) as u64);
        *sum = add(
            *sum,
            difference.wrapping_add(select_unpredictable(is_negative, p, 0)),
            p,
        );
    }
}

pub(crate) fn power(mut base: u64, mut exponent: u64, p: u64) -> u64 {
    let mut result = 1 % p;
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = multiply(result, base, p);
        }
        base = multiply(base, base, p);
        exponent >>= 1;
    }
    result
}

/// The inverse of a non-zero residue.
pub(crate) fn inverse(a: u64, p: u64) -> u64 {
    let mut r0 = p;
    let mut r1 = a;
    let mut t0 = 0;
    let mut t1 = 1;
    let mut even = true;
    while r1 > 1 {
        (r0, r1, t0, t1, even) = (r1, r0 % r1, t1, t0 + r0 / r1 * t1, !even);
    }
    if even { t1 } else { p - t1 }
}

pub(crate) fn residue(x: &BigInt, p: u64) -> u64 {
    let r = if x.bits() <= 64 {
        x.iter_u64_digits().next().unwrap_or(0) % p
    } else {
        // num-bigint copies the number for a divisor of 64 bits, but not for one of 32.
        let rest = u32::try_from(p).map_or_else(|_| x.magnitude() % p, |p| x.magnitude() % p);
        rest.iter_u64_digits().next().unwrap_or(0)
    };
    if x.sign() == Sign::Minus && r != 0 {
        p - r
    } else {
        r
    }
}

/// The residue of a fraction, unless p divides its denominator.
pub(crate) fn fraction_residue(x: &BigRational, p: u64) -> Option<u64> {
    if x.is_integer() {
        return Some(residue(x.numer(), p));
    }
    let denominator = residue(x.denom(), p);
    (denominator != 0).then(|| multiply(residue(x.numer(), p), inverse(denominator, p), p))
}

/// Miller–Rabin with bases that are known to decide every 64-bit number.
pub(crate) fn is_prime(n: u64) -> bool {
    const SMALL: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if let Some(&q) = SMALL.iter().find(|&&q| n.is_multiple_of(q)) {
        return n == q;
    }
    if n < 2 {
        return false;
    }
    let twos = (n - 1).trailing_zeros();
    let bases: &[u64] = if n < 1 << 32 { &[2, 7, 61] } else { &SMALL };
    bases.iter().filter(|&&base| base % n != 0).all(|&base| {
        let x = power(base, (n - 1) >> twos, n);
        x == 1
            || std::iter::successors(Some(x), |&x| Some(multiply(x, x, n)))
                .take(twos as usize)
                .any(|x| x == n - 1)
    })
}

/// A number below the bound, all but evenly distributed.
pub(crate) fn random_below(bound: &BigInt, mut digit: impl FnMut() -> u32) -> BigInt {
    let digits = (0..bound.bits() / 32 + 3).map(|_| digit());
    BigInt::new(Sign::Plus, digits.collect()) % bound
}

/// Miller–Rabin with random bases, for a number past 64 bits. A composite passes with a chance below 2⁻⁶⁴.
pub(crate) fn is_probable_prime(n: &BigInt) -> bool {
    let minus_one: BigInt = n - 1;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let passes = || {
        let base: BigInt = random_below(&minus_one, || fastrand::u32(..)) + 1;
        let x = base.modpow(&(&minus_one >> twos), n);
        x.is_one()
            || std::iter::successors(Some(x), |x| Some(x * x % n))
                .take(twos as usize)
                .any(|x| x == minus_one)
    };
    n.sign() == Sign::Plus && (0..32).all(|_| passes())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division() {
        for n in 0..5000u64 {
            assert_eq!(is_prime(n), n > 1 && (2..n).all(|q| n % q != 0), "{n}");
        }
        assert!(is_prime((1 << 61) - 1) && is_prime((1 << 63) - 25));
        assert!(!is_prime(3_215_031_751) && !is_prime(3_825_123_056_546_413_051));
    }

    #[test]
    fn inverses_multiply_to_one() {
        for p in [2, 3, 32003, (1 << 63) - 25] {
            for a in [1, p - 1, p / 2, p / 3 + 1] {
                assert_eq!(multiply(a, inverse(a, p), p), 1);
            }
        }
    }
}
