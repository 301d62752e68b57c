//! Products by the fast Fourier transform in floats, with digits so short that the result is exact.
//!
//! The digits are the coefficients of a polynomial modulo x^(2N) + 1, which is held as a complex one modulo
//! x^N − i. The transform splits x^m − w into x^(m/2) ∓ √w until eight coefficients are left.
//!
//! Percival's bound on the rounding error (Math. Comp. 72, 2003) chooses the digits. It assumes a plainer transform,
//! and sines that are rounded well. So each product is also checked modulo a prime.

use std::sync::OnceLock;

use num_bigint::{BigInt, BigUint};

use crate::matrix::vectorised;

/// A shorter factor is left to num-bigint.
const TRANSFORM_FROM_BITS: u64 = 6400;

const WIDTH: usize = 8;

type Complex = [f64; 2];

/// Eight complex coefficients, laid out for vector instructions.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(64))]
struct Block {
    re: [f64; WIDTH],
    im: [f64; WIDTH],
}

impl Block {
    #[inline(always)]
    fn times(mut self, [re, im]: Complex) -> Self {
        for k in 0..WIDTH {
            let old = self.re[k];
            self.re[k] = old * re - self.im[k] * im;
            self.im[k] = old * im + self.im[k] * re;
        }
        self
    }

    #[inline(always)]
    fn plus(mut self, other: Self) -> Self {
        for k in 0..WIDTH {
            self.re[k] += other.re[k];
            self.im[k] += other.im[k];
        }
        self
    }

    #[inline(always)]
    fn minus(mut self, other: Self) -> Self {
        for k in 0..WIDTH {
            self.re[k] -= other.re[k];
            self.im[k] -= other.im[k];
        }
        self
    }

    /// The product modulo x^8 − w.
    #[inline(always)]
    fn convolved(self, other: &Self, w: Complex) -> Self {
        // A window on w·self and self, side by side, is self times a power of x.
        let wrapped = self.times(w);
        let re = [wrapped.re, self.re];
        let im = [wrapped.im, self.im];
        let mut sum = Self::default();
        for shift in 0..WIDTH {
            let mut shifted = Self::default();
            shifted
                .re
                .copy_from_slice(&re.as_flattened()[WIDTH - shift..][..WIDTH]);
            shifted
                .im
                .copy_from_slice(&im.as_flattened()[WIDTH - shift..][..WIDTH]);
            sum = sum.plus(shifted.times([other.re[shift], other.im[shift]]));
        }
        sum
    }
}

/// The constants w of the factors x^m − w after so many splittings.
fn roots(level: u32) -> &'static [Complex] {
    static ROOTS: [OnceLock<Vec<Complex>>; 48] = [const { OnceLock::new() }; 48];
    ROOTS[level as usize].get_or_init(|| {
        let root = |index: u64| {
            let reversed = index.reverse_bits().checked_shr(64 - level).unwrap_or(0);
            let turns = (0.25 + reversed as f64) / (1u64 << level) as f64;
            // An angle within the first quarter has the smallest rounding error.
            let quarters = (4.0 * turns).floor();
            let (sine, cosine) = (std::f64::consts::TAU * (turns - quarters / 4.0)).sin_cos();
            [
                [cosine, sine],
                [-sine, cosine],
                [-cosine, -sine],
                [sine, -cosine],
            ][quarters as usize]
        };
        (0..1 << level).map(root).collect()
    })
}

/// From a polynomial modulo x^m − root² to its remainders modulo x^(m/2) ∓ root.
#[inline(always)]
fn split(blocks: &mut [Block], root: Complex) {
    let (low, high) = blocks.split_at_mut(blocks.len() / 2);
    for (low, high) in low.iter_mut().zip(high) {
        let turned = high.times(root);
        *high = low.minus(turned);
        *low = low.plus(turned);
    }
}

/// Undoes [`split`], but for a factor of 2.
#[inline(always)]
fn join(blocks: &mut [Block], [re, im]: Complex) {
    let (low, high) = blocks.split_at_mut(blocks.len() / 2);
    for (low, high) in low.iter_mut().zip(high.iter_mut()) {
        let difference = low.minus(*high);
        *low = low.plus(*high);
        *high = difference.times([re, -im]);
    }
}

/// Replaces the first polynomial by its product with the second, times the number of blocks.
///
/// It goes depth first, so that a factor is split, multiplied and joined while it is in the cache.
#[inline(always)]
fn convolve(first: &mut [Block], second: &mut [Block]) {
    let depth = first.len().ilog2();
    let levels: Vec<&[Complex]> = (0..=depth).map(roots).collect();
    let root =
        |height: u32, block: usize| levels[(depth - height + 1) as usize][block >> (height - 1)];
    for block in 0..first.len() {
        for height in (1..=block.trailing_zeros().min(depth)).rev() {
            let span = block..block + (1 << height);
            split(&mut first[span.clone()], root(height, block));
            split(&mut second[span], root(height, block));
        }
        first[block] = first[block].convolved(&second[block], levels[depth as usize][block]);
        for height in 1..=block.trailing_ones() {
            let start = block + 1 - (1 << height);
            join(&mut first[start..=block], root(height, start));
        }
    }
}

/// How a product is cut into digits.
#[derive(Clone, Copy)]
struct Layout {
    blocks: usize,
    digit_bits: usize,
}

impl Layout {
    /// By Percival's bound, the error of a coefficient is below ‖a‖·‖b‖·(16·log₂N + 32)·2⁻⁵³. It must be below ½.
    fn new(bits: [u64; 2]) -> Self {
        let mut blocks = 1;
        loop {
            let digits = 2 * WIDTH * blocks;
            let digit_bits = (bits[0] + bits[1]).div_ceil(digits as u64 - 2);
            let counts = bits.map(|bits| bits.div_ceil(digit_bits) as f64);
            let norms = (counts[0] * counts[1]).sqrt() * (2.0 * digit_bits as f64).exp2();
            if norms * f64::from(16 * digits.ilog2() + 32) < (1u64 << 52) as f64 {
                return Self {
                    blocks,
                    digit_bits: digit_bits as usize,
                };
            }
            blocks *= 2;
        }
    }

    #[inline(always)]
    fn spread(self, number: &BigUint) -> Vec<Block> {
        let mut bytes = Vec::with_capacity(number.bits() as usize / 8 + 48);
        for limb in number.iter_u64_digits() {
            bytes.extend_from_slice(&limb.to_le_bytes());
        }
        bytes.extend_from_slice(&[0; 32]);
        let mut blocks = vec![Block::default(); self.blocks];
        // Eight digits take as many bytes as one has bits.
        for group in 0..(number.bits() as usize).div_ceil(WIDTH * self.digit_bits) {
            let bytes = &bytes[group * self.digit_bits..][..32];
            let mut digits = [0.0; WIDTH];
            for (k, digit) in digits.iter_mut().enumerate() {
                let bit = k * self.digit_bits;
                let start = (bit / 8).min(28);
                let word = u32::from_le_bytes([
                    bytes[start],
                    bytes[start + 1],
                    bytes[start + 2],
                    bytes[start + 3],
                ]);
                *digit = f64::from((word >> (bit % 8) & ((1 << self.digit_bits) - 1)) as i32);
            }
            match group.checked_sub(self.blocks) {
                None => blocks[group].re = digits,
                Some(index) => blocks[index].im = digits,
            }
        }
        blocks
    }

    /// Rounds the coefficients, and carries.
    #[inline(always)]
    fn gather(self, blocks: &[Block], bits: u64) -> BigUint {
        // Adding this leaves the nearest integer in the last bits of a float.
        const SHIFTER: f64 = (3u64 << 51) as f64;
        let scale = 1.0 / self.blocks as f64;
        let groups = (bits as usize)
            .div_ceil(WIDTH * self.digit_bits)
            .min(2 * self.blocks);
        let mut words = vec![0u32; groups * self.digit_bits / 4 + 5];
        let mut done = 0;
        let mut carry = 0u128;
        let mut position = 0;
        for group in 0..groups {
            let values = if group < self.blocks {
                &blocks[group].re
            } else {
                &blocks[group - self.blocks].im
            };
            for value in values {
                let integer = (value * scale + SHIFTER)
                    .to_bits()
                    .wrapping_sub(SHIFTER.to_bits());
                carry += u128::from(integer) << (position & 63);
                position += self.digit_bits;
                if position >= 32 {
                    words[done] = carry as u32;
                    done += 1;
                    carry >>= 32;
                    position -= 32;
                }
            }
        }
        for word in &mut words[done..] {
            *word = carry as u32;
            carry >>= 32;
        }
        BigUint::new(words)
    }
}

vectorised! {
    fn by_transform(a: &BigUint, b: &BigUint) -> BigUint {
        let layout = Layout::new([a.bits(), b.bits()]);
        let mut first = layout.spread(a);
        let mut second = layout.spread(b);
        convolve(&mut first, &mut second);
        layout.gather(&first, a.bits() + b.bits())
    }
}

/// The residue modulo the prime 2⁶¹ − 1, where 2⁶⁴ is 8.
fn checksum(limbs: impl DoubleEndedIterator<Item = u64>) -> u64 {
    const PRIME: u64 = (1 << 61) - 1;
    let fold = |word: u64| (word & PRIME) + (word >> 61);
    let horner = |sum: u64, limb: u64| (sum << 3 & PRIME) + (sum >> 58) + fold(limb);
    limbs.rev().fold(0, |sum, limb| fold(horner(sum, limb))) % PRIME
}

/// The claimed product if it has the right residue, and else the product by num-bigint.
fn checked(claimed: BigUint, a: &BigUint, b: &BigUint) -> BigUint {
    let [left, right, residue] = [a, b, &claimed].map(|number| checksum(number.iter_u64_digits()));
    let wanted = u128::from(left) * u128::from(right);
    if checksum([wanted as u64, (wanted >> 64) as u64].into_iter()) == residue {
        claimed
    } else {
        a * b
    }
}

pub(crate) fn product(a: &BigUint, b: &BigUint) -> BigUint {
    if a.bits().min(b.bits()) < TRANSFORM_FROM_BITS {
        a * b
    } else {
        checked(by_transform(a, b), a, b)
    }
}

pub(crate) fn signed_product(a: &BigInt, b: &BigInt) -> BigInt {
    BigInt::from_biguint(a.sign() * b.sign(), product(a.magnitude(), b.magnitude()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bigint::random;

    #[test]
    fn a_product_with_any_bit_wrong_is_caught() {
        let rng = &mut fastrand::Rng::with_seed(2);
        let ones = (BigUint::from(1u8) << 700u32) - 1u8;
        for [a, b] in [[random(rng, 700), random(rng, 500)], [ones.clone(), ones]] {
            let want = &a * &b;
            let residue = &want % ((1u64 << 61) - 1);
            assert_eq!(BigUint::from(checksum(want.iter_u64_digits())), residue);
            for bit in 0..want.bits() {
                let mut wrong = want.clone();
                wrong.set_bit(bit, !want.bit(bit));
                assert!(checked(wrong, &a, &b) == want, "bit {bit}");
            }
        }
    }

    #[test]
    fn every_form_agrees_with_num_bigint() {
        let rng = &mut fastrand::Rng::with_seed(1);
        // Digits that are all ones have the greatest rounding error.
        let ones = |bits: u64| (BigUint::from(1u8) << bits) - 1u8;
        let lengths =
            std::iter::successors(Some(TRANSFORM_FROM_BITS), |bits| Some(bits + bits / 7));
        for bits in lengths.take_while(|&bits| bits < 400_000) {
            let other = rng.u64(TRANSFORM_FROM_BITS..=bits);
            for [a, b] in [
                [ones(bits), ones(bits)],
                [random(rng, bits), random(rng, other)],
            ] {
                let want = &a * &b;
                assert!(by_transform::portable(&a, &b) == want, "{bits} bits");
                assert!(
                    by_transform::forms().all(|form| form(&a, &b) == want),
                    "{bits} bits"
                );
            }
        }
    }
}
