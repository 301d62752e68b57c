//! Computing over Q modulo primes: learn at one, replay at many, reconstruct, and confirm at a fresh one.

pub(crate) mod certify;
mod crt;
mod images;
mod lift;
mod primes;
#[cfg(test)]
mod tests;

pub(crate) use lift::lift;
pub(crate) use primes::Primes;
