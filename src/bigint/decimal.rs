//! The decimal digits of a long number, by halving it again and again.

use std::sync::OnceLock;

use num_bigint::BigUint;

use super::{Divisor, product};

/// The digits of a piece that is divided a word at a time.
const PIECE: usize = 1140;

/// The largest power of ten in a word. Its top bit is set.
const WORD_DIGITS: usize = 19;
const WORD: u64 = 10u64.pow(WORD_DIGITS as u32);

/// The quotient and the remainder of high·2⁶⁴ + low by [`WORD`], where high is below that. By Möller and Granlund's method.
#[inline]
fn divide_by_word(high: u64, low: u64) -> (u64, u64) {
    const RECIPROCAL: u64 = (u128::MAX / WORD as u128) as u64;
    let estimate = (u128::from(RECIPROCAL) * u128::from(high))
        .wrapping_add(u128::from(high) << 64 | u128::from(low));
    let mut quotient = ((estimate >> 64) as u64).wrapping_add(1);
    let mut remainder = low.wrapping_sub(quotient.wrapping_mul(WORD));
    let is_over = remainder > estimate as u64;
    quotient = quotient.wrapping_sub(is_over.into());
    remainder = remainder.wrapping_add(WORD * u64::from(is_over));
    if remainder >= WORD {
        (quotient + 1, remainder - WORD)
    } else {
        (quotient, remainder)
    }
}

/// Appends the digits of a piece, with zeros in front up to a width.
fn push_piece(out: &mut String, number: &BigUint, width: usize) {
    // So many divisions run side by side, since each step of one has to wait for the last.
    const SIDE_BY_SIDE: usize = 3;
    const MOST_WORDS: usize = PIECE / WORD_DIGITS + 2 * SIDE_BY_SIDE;
    let mut words = number.to_u64_digits();
    // The number in the base `WORD`, ascending.
    let mut groups = [0; MOST_WORDS];
    let mut count = 0;
    while !words.is_empty() {
        let mut remainders = [0; SIDE_BY_SIDE];
        for word in words.iter_mut().rev() {
            for remainder in &mut remainders {
                (*word, *remainder) = divide_by_word(*remainder, *word);
            }
        }
        while words.pop_if(|word| *word == 0).is_some() {}
        groups[count..][..SIDE_BY_SIDE].copy_from_slice(&remainders);
        count += SIDE_BY_SIDE;
    }
    let highest = groups[..count]
        .iter()
        .rposition(|&group| group != 0)
        .unwrap_or(0);
    push_word(
        out,
        groups[highest],
        width.saturating_sub(highest * WORD_DIGITS),
    );
    for &group in groups[..highest].iter().rev() {
        push_word(out, group, WORD_DIGITS);
    }
}

fn push_word(out: &mut String, word: u64, width: usize) {
    let mut buffer = itoa::Buffer::new();
    let digits = buffer.format(word);
    out.extend(std::iter::repeat_n('0', width.saturating_sub(digits.len())));
    out.push_str(digits);
}

/// 10 to the power of `PIECE`·2^level.
fn power(level: usize) -> &'static Divisor {
    static POWERS: [OnceLock<Divisor>; 48] = [const { OnceLock::new() }; 48];
    POWERS[level].get_or_init(|| {
        Divisor::new(match level.checked_sub(1) {
            None => BigUint::from(10u8).pow(PIECE as u32),
            Some(below) => product(&power(below).value, &power(below).value),
        })
    })
}

/// Appends the digits, with zeros in front up to a width.
fn push_digits(out: &mut String, number: &BigUint, width: usize) {
    // A little less than the number of digits.
    let pieces = number.bits() as usize * 3 / 10 / PIECE;
    if pieces == 0 {
        return push_piece(out, number, width);
    }
    let level = (pieces * 3 / 4).max(1).ilog2() as usize;
    let (high, low) = power(level).divide(number);
    push_digits(out, &high, width.saturating_sub(PIECE << level));
    push_digits(out, &low, PIECE << level);
}

pub(crate) fn push_decimal(out: &mut String, number: &BigUint) {
    match u64::try_from(number) {
        Ok(word) => push_word(out, word, 1),
        Err(_) => push_digits(out, number, 1),
    }
}

pub(crate) fn decimal(number: &BigUint) -> String {
    let mut out = String::with_capacity(number.bits() as usize * 31 / 100 + 1);
    push_decimal(&mut out, number);
    out
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bigint::random;

    #[test]
    fn digits_agree_with_num_bigint() {
        let rng = &mut fastrand::Rng::with_seed(3);
        for digits in [
            0, 1, 19, 20, 57, 58, 1139, 1140, 1141, 1144, 1145, 2280, 2289, 4560, 40_000,
        ] {
            let power = BigUint::from(10u8).pow(digits);
            for number in [&power - 1u8, &power + 1u8, random(rng, power.bits()), power] {
                assert!(decimal(&number) == number.to_string(), "{digits} digits");
            }
        }
    }
}
