//! Lehmer's form of Euclid's algorithm, for greatest common divisors and rational reconstruction.
//!
//! The gcd of num-bigint removes about one bit in a pass over the operands; this removes about sixty.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

/// A reconstructed fraction must be this many bits shorter than the modulus, so that chance fits are negligible.
pub(crate) const MARGIN: u64 = 64;

pub(crate) fn from_limbs(limbs: &[u64]) -> BigUint {
    if let [word] = limbs {
        return BigUint::from(*word);
    }
    let mut halves = Vec::with_capacity(2 * limbs.len());
    for &limb in limbs {
        halves.extend([limb as u32, (limb >> 32) as u32]);
    }
    BigUint::new(halves)
}

fn trim(limbs: &mut Vec<u64>) {
    while limbs.last() == Some(&0) {
        limbs.pop();
    }
}

/// Several steps of Euclid at once: (a, b) becomes ±(u₀a − v₀b, v₁b − u₁a), with − after an odd number.
struct Cofactors {
    u: [u64; 2],
    v: [u64; 2],
    odd: bool,
}

impl Cofactors {
    /// The steps that the leading 128 bits of a ≥ b decide, by Jebelean's condition.
    fn predict(a: &[u64], b: &[u64]) -> Option<Self> {
        let top = a.len().checked_sub(1).filter(|&top| top >= 2)?;
        let shift = a[top].leading_zeros();
        let head = |x: &[u64]| {
            let limb = |i: usize| u128::from(x.get(i).copied().unwrap_or(0));
            (limb(top) << 64 | limb(top - 1)) << shift | limb(top - 2) >> (64 - shift)
        };
        let mut x = head(a);
        let mut y = head(b);
        let mut steps = Self {
            u: [1, 0],
            v: [0, 1],
            odd: false,
        };
        while y >> 64 != 0 {
            // The leading words give the quotient or one too many, at a fraction of the cost of a wide division.
            let drop = 64 - x.leading_zeros();
            let high = (x >> drop) as u64;
            let low = (y >> drop) as u64;
            let mut q = if low >> 32 != 0 {
                high / (low + u64::from(low != u64::MAX))
            } else {
                (x / y) as u64
            };
            let mut r = x - u128::from(q) * y;
            while r >= y {
                q += 1;
                r -= y;
            }
            let v = u128::from(steps.v[0]) + u128::from(q) * u128::from(steps.v[1]);
            if v >> 62 != 0 || r < v || y - r < v + u128::from(steps.v[1]) {
                break;
            }
            let u = steps.u[0] + q * steps.u[1];
            steps = Self {
                u: [steps.u[1], u],
                v: [steps.v[1], v as u64],
                odd: !steps.odd,
            };
            x = y;
            y = r;
        }
        (steps.v[0] != 0).then_some(steps)
    }

    fn shrink(&self, a: &mut Vec<u64>, b: &mut Vec<u64>) {
        b.resize(a.len(), 0);
        let [u0, u1] = self.u;
        let [v0, v1] = self.v;
        let (p, q, r, s) = if self.odd {
            (v0, u0, u1, v1)
        } else {
            (u0, v0, v1, u1)
        };
        if self.odd {
            std::mem::swap(a, b);
        }
        let product = |k: u64, x: u64| (u128::from(k) * u128::from(x)) as i128;
        let mut first = 0i64;
        let mut second = 0i64;
        for (x, y) in a.iter_mut().zip(b.iter_mut()) {
            let left = product(p, *x) - product(q, *y) + i128::from(first);
            let right = product(r, *y) - product(s, *x) + i128::from(second);
            *x = left as u64;
            *y = right as u64;
            first = (left >> 64) as i64;
            second = (right >> 64) as i64;
        }
        trim(a);
        trim(b);
    }

    /// Cofactors alternate in sign, so their magnitudes add.
    fn grow(&self, a: &mut Vec<u64>, b: &mut Vec<u64>) {
        let length = a.len().max(b.len()) + 1;
        a.resize(length, 0);
        b.resize(length, 0);
        let product = |k: u64, x: u64| u128::from(k) * u128::from(x);
        let mut first = 0;
        let mut second = 0;
        for (x, y) in a.iter_mut().zip(b.iter_mut()) {
            first = product(self.u[0], *x) + product(self.v[0], *y) + (first >> 64);
            second = product(self.u[1], *x) + product(self.v[1], *y) + (second >> 64);
            *x = first as u64;
            *y = second as u64;
        }
        trim(a);
        trim(b);
    }
}

pub(crate) fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let (a, b) = if a >= b { (a, b) } else { (b, a) };
    match b.to_u64() {
        Some(0) => return a.clone(),
        Some(1) => return BigUint::one(),
        Some(word) => return word.gcd(&(a % word).to_u64().unwrap_or(0)).into(),
        None => {}
    }
    let mut a = a.to_u64_digits();
    let mut b = b.to_u64_digits();
    while b.len() > 1 {
        match Cofactors::predict(&a, &b) {
            Some(steps) => steps.shrink(&mut a, &mut b),
            None => {
                let remainder = (from_limbs(&a) % from_limbs(&b)).to_u64_digits();
                a = std::mem::replace(&mut b, remainder);
            }
        }
    }
    gcd(&from_limbs(&a), &from_limbs(&b))
}

/// The non-negative gcd of two integers.
pub(crate) fn signed_gcd(a: &BigInt, b: &BigInt) -> BigInt {
    gcd(a.magnitude(), b.magnitude()).into()
}

/// The fraction in lowest terms. The denominator must not be zero.
pub(crate) fn fraction(numerator: BigInt, denominator: BigInt) -> BigRational {
    let common = BigInt::from_biguint(
        denominator.sign(),
        gcd(numerator.magnitude(), denominator.magnitude()),
    );
    if common.is_one() {
        return BigRational::new_raw(numerator, denominator);
    }
    BigRational::new_raw(numerator / &common, denominator / common)
}

/// The fractions times their least common denominator.
pub(crate) fn clear_denominators(fractions: &[BigRational]) -> Vec<BigInt> {
    let mut common = BigInt::one();
    for x in fractions.iter().rev() {
        if *x.denom() != common {
            common *= x.denom() / signed_gcd(&common, x.denom());
        }
    }
    fractions
        .iter()
        .map(|x| x.numer() * (&common / x.denom()))
        .collect()
}

/// Euclid's algorithm on a modulus and a smaller x. Each remainder is ± its cofactor times x, modulo the modulus.
struct Remainders {
    remainders: [Vec<u64>; 2],
    cofactors: [Vec<u64>; 2],
    /// Whether the sign of the second is −.
    odd: bool,
}

impl Remainders {
    fn new(x: &BigUint, modulus: &BigUint) -> Self {
        Self {
            remainders: [modulus, x].map(BigUint::to_u64_digits),
            cofactors: [Vec::new(), vec![1]],
            odd: false,
        }
    }

    /// Takes the steps that the leading words decide, and tells whether there were any. They lengthen a cofactor by at most a word.
    fn take_small_steps(&mut self) -> bool {
        let [a, b] = &mut self.remainders;
        let Some(steps) = Cofactors::predict(a, b) else {
            return false;
        };
        steps.shrink(a, b);
        let [s, t] = &mut self.cofactors;
        steps.grow(s, t);
        self.odd ^= steps.odd;
        true
    }

    fn take_step(&mut self) {
        let [a, b] = &self.remainders;
        let (quotient, remainder) = from_limbs(a).div_rem(&from_limbs(b));
        let [s, t] = &self.cofactors;
        self.cofactors[0] = (from_limbs(s) + quotient * from_limbs(t)).to_u64_digits();
        self.remainders[0] = remainder.to_u64_digits();
        self.cofactors.swap(0, 1);
        self.remainders.swap(0, 1);
        self.odd = !self.odd;
    }
}

/// A fraction congruent to `x`, whose two parts together are [`MARGIN`] bits shorter than the modulus.
///
/// Such a fraction shows as a huge quotient in Euclid's algorithm, so a small denominator is found early.
pub(crate) fn reconstruct(x: &BigUint, modulus: &BigUint) -> Option<(BigInt, BigUint)> {
    if x.is_zero() {
        return Some((BigInt::ZERO, BigUint::one()));
    }
    let mut euclid = Remainders::new(x, modulus);
    while !euclid.remainders[1].is_empty() && euclid.remainders[0].len() > 1 {
        if euclid.take_small_steps() {
            continue;
        }
        let [large, small] = euclid.remainders.each_ref().map(|limbs| from_limbs(limbs));
        if large.bits() > small.bits() + MARGIN {
            let sign = if euclid.odd { Sign::Minus } else { Sign::Plus };
            let denominator = from_limbs(&euclid.cofactors[1]);
            return Some((BigInt::from_biguint(sign, small), denominator));
        }
        euclid.take_step();
    }
    None
}

/// The denominator of the last convergent of a fraction's continued fraction that has at most so many bits.
pub(crate) fn last_denominator(value: &BigRational, bits: u64) -> BigUint {
    let x = value.numer().mod_floor(value.denom());
    let mut euclid = Remainders::new(x.magnitude(), value.denom().magnitude());
    while !euclid.remainders[1].is_empty() {
        let has_room = 64 * (euclid.cofactors[1].len() as u64 + 1) <= bits;
        if has_room && euclid.take_small_steps() {
            continue;
        }
        euclid.take_step();
        if from_limbs(&euclid.cofactors[1]).bits() > bits {
            return from_limbs(&euclid.cofactors[0]);
        }
    }
    from_limbs(&euclid.cofactors[1])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn random(rng: &mut fastrand::Rng, limbs: usize) -> BigUint {
        let limb = |rng: &mut fastrand::Rng| {
            [0, u64::MAX, rng.u64(..), rng.u64(..), rng.u64(..9)][rng.usize(..5)]
        };
        from_limbs(
            &(0..rng.usize(..=limbs))
                .map(|_| limb(rng))
                .collect::<Vec<_>>(),
        )
    }

    #[test]
    fn gcd_agrees_with_the_binary_algorithm() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for _ in 0..4000 {
            let common = random(rng, 4);
            let a = random(rng, 12) * &common;
            let b = random(rng, 12) * &common;
            assert_eq!(gcd(&a, &b), a.gcd(&b));
        }
    }

    /// The convergents of a quotient of Fibonacci numbers are the earlier such quotients.
    #[test]
    fn the_last_short_denominator_is_a_fibonacci_number() {
        let mut numbers = vec![BigUint::one(), BigUint::one()];
        for index in 0..2000 {
            numbers.push(&numbers[index] + &numbers[index + 1]);
        }
        let value = BigRational::new(numbers[2001].clone().into(), numbers[2000].clone().into());
        for bits in [1, 2, 63, 64, 128, 129, 700, 1300] {
            let wanted = numbers.iter().rfind(|number| number.bits() <= bits);
            assert_eq!(Some(&last_denominator(&value, bits)), wanted);
        }
    }

    #[test]
    fn short_fractions_are_recovered() {
        let modulus = BigInt::from(2).pow(1279) - 1u8;
        let rng = &mut fastrand::Rng::with_seed(2);
        for round in 0..500 {
            let split = round % 17;
            let mut part = |limbs| {
                BigInt::from(from_limbs(
                    &(0..limbs).map(|_| rng.u64(1..)).collect::<Vec<_>>(),
                ))
            };
            let want = BigRational::new(
                part(split + 1) * if round % 2 == 0 { 1 } else { -1 },
                part(17 - split),
            );
            let x = (want.numer() * want.denom().modinv(&modulus).unwrap()).mod_floor(&modulus);
            let (top, bottom) = reconstruct(x.magnitude(), modulus.magnitude()).unwrap();
            assert_eq!((&top, &bottom.into()), (want.numer(), want.denom()));
        }
        assert_eq!(
            reconstruct(
                &(BigUint::from(3u8).pow(5000) % modulus.magnitude()),
                modulus.magnitude()
            ),
            None
        );
    }
}
