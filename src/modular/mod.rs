//! Computing over Q modulo primes: learn at one, apply at many, reconstruct, and confirm at a fresh one.

pub(crate) mod certify;
mod crt;
pub(crate) mod hypersurface;
mod images;
mod over_q;
mod primes;
mod quotient;
mod reconstruction;
pub(crate) mod representation;
mod run;
pub(crate) mod shape;
#[cfg(test)]
mod tests;

pub(crate) use primes::Primes;
pub(crate) use quotient::{Evaluation, QuotientRing};
pub(crate) use reconstruction::{Check, until_lucky};
pub(crate) use run::Inputs;
