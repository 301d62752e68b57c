//! Which kernels serve which field.

mod integers;
mod kernel;
mod large_prime;
mod long_prime;
mod narrow;
mod random_forms;
pub(crate) mod small_prime;
mod small_prime_rows;

use std::sync::Arc;

use self::integers::Integers;
use self::large_prime::LargePrime;
use self::long_prime::LongPrime;
use super::{Domain, SmallPrime};
use crate::algebra::Field;

pub(crate) fn domain_of(field: Field) -> Arc<dyn Domain> {
    if let Some(p) = field.long_prime() {
        return Arc::new(LongPrime { field, p });
    }
    match field.characteristic() {
        0 => Arc::new(Integers),
        p if p < 1 << 31 => Arc::new(SmallPrime::new(p as u32)),
        p => Arc::new(LargePrime(p)),
    }
}
