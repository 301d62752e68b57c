//! Computing over Q modulo primes: learn at one, replay at many, reconstruct, and confirm at a fresh one.

pub(crate) mod certify;
mod crt;
mod images;
mod lift;
mod primes;
mod quotient;
pub(crate) mod representation;
mod run;
pub(crate) mod shape;
#[cfg(test)]
mod tests;
mod vectors;

pub(crate) use lift::Lifting;
pub(crate) use primes::Primes;
pub(crate) use quotient::{Evaluation, QuotientRing};
pub(crate) use run::Inputs;
pub(crate) use vectors::{Progress, lift_vectors};
