//! Arithmetic on integers of thousands of digits, for which num-bigint is too slow.

mod fractions;
mod long;
mod residues;
mod small_factors;

pub(crate) use fractions::Fractions;
pub(crate) use long::{decimal, divide, product, push_decimal, signed_product};
pub(crate) use residues::residues;

#[cfg(test)]
fn random(rng: &mut fastrand::Rng, bits: u64) -> num_bigint::BigUint {
    let digits = (0..bits.div_ceil(32)).map(|_| rng.u32(..)).collect();
    num_bigint::BigUint::new(digits) >> (bits.next_multiple_of(32) - bits)
}
