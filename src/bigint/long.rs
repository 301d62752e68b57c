//! Products, quotients and digits of long integers. They go through dashu-int, because num-bigint stops at Toom-3.

use std::fmt::Write;

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::DivRem;
use num_bigint::{BigInt, BigUint};

/// With a shorter factor, copying the numbers costs more than dashu-int saves.
const LONG_FROM_BITS: u64 = 1500;

fn to_dashu(number: &BigUint) -> UBig {
    let bytes = number.iter_u64_digits().map(u64::to_le_bytes);
    UBig::from_le_bytes(bytes.collect::<Vec<_>>().as_flattened())
}

fn from_dashu(number: &UBig) -> BigUint {
    let bytes = number.as_words().iter().map(|word| word.to_le_bytes());
    let bytes: Vec<_> = bytes.collect();
    let (digits, _) = bytes.as_flattened().as_chunks();
    BigUint::new(digits.iter().copied().map(u32::from_le_bytes).collect())
}

pub(crate) fn product(a: &BigUint, b: &BigUint) -> BigUint {
    if a.bits().min(b.bits()) < LONG_FROM_BITS {
        return a * b;
    }
    from_dashu(&(to_dashu(a) * to_dashu(b)))
}

pub(crate) fn signed_product(a: &BigInt, b: &BigInt) -> BigInt {
    BigInt::from_biguint(a.sign() * b.sign(), product(a.magnitude(), b.magnitude()))
}

/// The quotient and the remainder. The divisor is not zero.
pub(crate) fn divide(dividend: &BigUint, divisor: &BigUint) -> (BigUint, BigUint) {
    let (quotient, remainder) = to_dashu(dividend).div_rem(to_dashu(divisor));
    (from_dashu(&quotient), from_dashu(&remainder))
}

/// A number other than zero, prepared for many reductions.
pub(super) struct Modulus {
    pub value: BigUint,
    prepared: ConstDivisor,
}

impl Modulus {
    pub(super) fn new(value: BigUint) -> Self {
        let prepared = ConstDivisor::new(to_dashu(&value));
        Self { value, prepared }
    }

    /// The remainder of a product.
    pub(super) fn product(&self, a: &BigUint, b: &BigUint) -> BigUint {
        from_dashu(&(to_dashu(a) * to_dashu(b) % &self.prepared))
    }
}

pub(crate) fn push_decimal(out: &mut String, number: &BigUint) {
    match u64::try_from(number) {
        Ok(word) => out.push_str(itoa::Buffer::new().format(word)),
        // Writing to a string cannot fail.
        Err(_) => _ = write!(out, "{}", to_dashu(number)),
    }
}

pub(crate) fn decimal(number: &BigUint) -> String {
    let mut out = String::new();
    push_decimal(&mut out, number);
    out
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;

    use super::*;
    use crate::bigint::random;

    #[test]
    fn products_quotients_and_digits_agree_with_num_bigint() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for bits in [0, 33, 64, 65, 1499, 1501, 9999, 400_000] {
            let a = random(rng, 2 * bits);
            let b = random(rng, bits) + 1u8;
            assert!(product(&a, &b) == &a * &b, "{bits} bits");
            assert!(divide(&a, &b) == a.div_rem(&b), "{bits} bits");
            assert!(Modulus::new(b.clone()).product(&a, &a) == &a * &a % &b);
            assert!(decimal(&b) == b.to_string(), "{bits} bits");
        }
    }
}
