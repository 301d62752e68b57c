//! Which kernels serve which field.

use std::sync::Arc;

use super::integers::Integers;
use super::large_prime::LargePrime;
use super::{Domain, SmallPrime};
use crate::algebra::Field;

pub(crate) fn domain_of(field: Field) -> Arc<dyn Domain> {
    match field.characteristic() {
        0 => Arc::new(Integers),
        p if p < 1 << 31 => Arc::new(SmallPrime::new(p as u32)),
        p => Arc::new(LargePrime(p)),
    }
}
