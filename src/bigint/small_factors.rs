//! Cancelling the small primes of a denominator, a word at a time.
//!
//! They are most of what a numerator shares with it, and counting them costs far less than a gcd.

use num_bigint::BigUint;

use crate::algebra::euclid::from_limbs;
use crate::algebra::prime::is_prime;

const SMALL_BELOW: u64 = 256;

/// An odd word with its inverse modulo 2⁶⁴, by which a product takes the place of an exact division.
#[derive(Clone, Copy)]
struct Odd {
    value: u64,
    inverse: u64,
}

impl Odd {
    const ONE: Self = Self {
        value: 1,
        inverse: 1,
    };

    fn new(value: u64) -> Self {
        let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(value.wrapping_mul(x)));
        Self {
            value,
            inverse: (0..5).fold(value, newton),
        }
    }

    fn times(self, other: Self) -> Option<Self> {
        Some(Self {
            value: self.value.checked_mul(other.value)?,
            inverse: self.inverse.wrapping_mul(other.inverse),
        })
    }

    /// One step of Hensel's division, which goes from the lowest limb up: a limb of the quotient, and the next carry.
    #[inline]
    fn step(self, limb: u64, carry: u64) -> (u64, u64) {
        let (rest, borrow) = limb.overflowing_sub(carry);
        let quotient = rest.wrapping_mul(self.inverse);
        let high = (u128::from(quotient) * u128::from(self.value)) >> 64;
        (quotient, high as u64 + u64::from(borrow))
    }

    /// A word that has the same gcd with this one as the number has.
    fn residue_up_to_a_unit(self, limbs: &[u64]) -> u64 {
        limbs
            .iter()
            .fold(0, |carry, &limb| self.step(limb, carry).1)
    }

    /// The number must be a multiple of this one.
    fn divide(self, limbs: &mut Vec<u64>) {
        let mut carry = 0;
        for limb in limbs.iter_mut() {
            (*limb, carry) = self.step(*limb, carry);
        }
        limbs.pop_if(|limb| *limb == 0);
    }
}

/// An odd prime.
struct Prime {
    /// Its powers that fit a word, from 1 on.
    powers: Vec<Odd>,
    /// The largest quotient of a word by it.
    most: u64,
}

impl Prime {
    fn new(p: u64) -> Self {
        let first = Odd::new(p);
        Self {
            powers: std::iter::successors(Some(Odd::ONE), |power| power.times(first)).collect(),
            most: u64::MAX / p,
        }
    }

    /// The highest exponent that fits a word.
    fn per_word(&self) -> usize {
        self.powers.len() - 1
    }

    /// How often it divides a number, up to a bound of at most [`Self::per_word`].
    fn valuation(&self, limbs: &[u64], bound: usize) -> usize {
        let mut word = self.powers[bound].residue_up_to_a_unit(limbs);
        let divides = |_: &usize| {
            word = word.wrapping_mul(self.powers[1].inverse);
            word <= self.most
        };
        (0..bound).take_while(divides).count()
    }
}

static PRIMES: std::sync::LazyLock<Vec<Prime>> = std::sync::LazyLock::new(|| {
    (3..SMALL_BELOW)
        .filter(|&p| is_prime(p))
        .map(Prime::new)
        .collect()
});

/// A denominator as powers of small primes and a rest.
pub(super) struct SmallFactors<'d> {
    denominator: &'d BigUint,
    /// The odd ones, with their exponents.
    primes: Vec<(&'static Prime, usize)>,
    pub rest: BigUint,
}

impl<'d> SmallFactors<'d> {
    pub(super) fn new(denominator: &'d BigUint) -> Self {
        let mut rest = (denominator >> denominator.trailing_zeros().unwrap_or(0)).to_u64_digits();
        let mut primes = Vec::new();
        for prime in PRIMES.iter() {
            let mut exponent = 0;
            while let count @ 1.. = prime.valuation(&rest, prime.per_word()) {
                prime.powers[count].divide(&mut rest);
                exponent += count;
            }
            if exponent > 0 {
                primes.push((prime, exponent));
            }
        }
        Self {
            denominator,
            primes,
            rest: from_limbs(&rest),
        }
    }

    /// A numerator other than zero and the denominator, without the small primes that they share.
    pub(super) fn cancel(&self, numerator: &BigUint) -> [BigUint; 2] {
        let twos = numerator
            .trailing_zeros()
            .min(self.denominator.trailing_zeros())
            .unwrap_or(0);
        let mut parts = [numerator, self.denominator].map(BigUint::to_u64_digits);
        // Factors are gathered in a word, so that they share their passes over the numbers.
        let mut pending = Odd::ONE;
        for &(prime, mut left) in &self.primes {
            while left > 0 {
                let count = prime.valuation(&parts[0], left.min(prime.per_word()));
                let power = prime.powers[count];
                match pending.times(power).filter(|_| count < prime.per_word()) {
                    Some(product) => pending = product,
                    None => parts.iter_mut().for_each(|part| power.divide(part)),
                }
                left = if count < prime.per_word() {
                    0
                } else {
                    left - count
                };
            }
        }
        parts.map(|mut part| {
            if pending.value > 1 {
                pending.divide(&mut part);
            }
            from_limbs(&part) >> twos
        })
    }
}
