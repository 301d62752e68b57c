//! The coefficient field.

use std::fmt;
use std::sync::{Mutex, PoisonError};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::euclid::fraction;
use super::{Result, invalid, prime};

/// The longest characteristic, in bits.
const MOST_BITS: u64 = 1024;

/// The rationals, or the integers modulo a prime of up to 1024 bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Field {
    /// The characteristic, or `u64::MAX` if it is longer.
    word: u64,
    long: Option<&'static BigInt>,
}

/// One lasting copy of each long prime, so that a field stays `Copy`.
fn interned(p: &BigInt) -> &'static BigInt {
    static KNOWN: Mutex<Vec<&'static BigInt>> = Mutex::new(Vec::new());
    let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = known.iter().find(|known| **known == p) {
        return known;
    }
    let copy = Box::leak(Box::new(p.clone()));
    known.push(copy);
    copy
}

impl Field {
    /// The rational numbers.
    pub const RATIONALS: Self = Self {
        word: 0,
        long: None,
    };

    /// The prime field of this characteristic: 0, or a prime.
    pub fn new(characteristic: u64) -> Result<Self> {
        Self::with_characteristic(&characteristic.into())
    }

    /// Like [`Self::new`], for a prime of up to 1024 bits. Past 64 bits, a random test decides whether it is prime.
    pub fn with_characteristic(p: &BigInt) -> Result<Self> {
        let (word, long) = match p.to_u64() {
            Some(word) if word == 0 || prime::is_prime(word) => (word, None),
            None if p.bits() > MOST_BITS => {
                invalid!("the characteristic has more than {MOST_BITS} bits")
            }
            None if prime::is_probable_prime(p) => (u64::MAX, Some(interned(p))),
            _ => invalid!("the characteristic {p} is not prime; use 0 for Q, or a prime"),
        };
        Ok(Self { word, long })
    }

    /// For a number that is known to be prime.
    pub(crate) fn of_prime(p: u32) -> Self {
        Self {
            word: p.into(),
            long: None,
        }
    }

    /// 0 for the rationals, otherwise the prime. A longer prime gives `u64::MAX`, which is no prime: see [`Self::modulus`].
    pub fn characteristic(self) -> u64 {
        self.word
    }

    /// The characteristic, whatever its length.
    pub fn modulus(self) -> BigInt {
        self.long.map_or_else(|| self.word.into(), BigInt::clone)
    }

    /// The characteristic, if it has more than 64 bits.
    pub(crate) fn long_prime(self) -> Option<&'static BigInt> {
        self.long
    }

    pub(crate) fn is_rational(self) -> bool {
        self.word == 0
    }

    /// The representative of a residue that is nearest to zero, which keeps x − 1 readable.
    pub(crate) fn balanced(residue: u64, p: u64) -> BigRational {
        let value = if residue > p / 2 {
            -((p - residue) as i64)
        } else {
            residue as i64
        };
        BigRational::from_integer(value.into())
    }

    /// The canonical form of numerator/denominator, unless the denominator is zero in this field.
    pub(crate) fn element(self, numerator: BigInt, denominator: BigInt) -> Option<BigRational> {
        if self.is_rational() {
            return (!denominator.is_zero()).then(|| fraction(numerator, denominator));
        } else if let Some(p) = self.long {
            let residue = (numerator * denominator.modinv(p)?).mod_floor(p);
            let is_high = (&residue << 1u8) > *p;
            return Some(if is_high { residue - p } else { residue }.into());
        }
        let fraction = BigRational::new_raw(numerator, denominator);
        let residue = prime::fraction_residue(&fraction, self.word)?;
        Some(Self::balanced(residue, self.word))
    }

    pub(crate) fn add(self, a: &BigRational, b: &BigRational) -> BigRational {
        let sum = if a.denom() == b.denom() {
            self.element(a.numer() + b.numer(), a.denom().clone())
        } else {
            self.element(
                a.numer() * b.denom() + b.numer() * a.denom(),
                a.denom() * b.denom(),
            )
        };
        sum.unwrap_or_default()
    }

    pub(crate) fn multiply(self, a: &BigRational, b: &BigRational) -> BigRational {
        self.element(a.numer() * b.numer(), a.denom() * b.denom())
            .unwrap_or_default()
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_rational() {
            f.write_str("Q")
        } else {
            write!(f, "GF({})", self.modulus())
        }
    }
}
