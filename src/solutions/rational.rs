//! Deciding exactly whether a coordinate is a given fraction.

use std::sync::{Arc, Mutex, PoisonError};

use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::parametrise::Representation;
use crate::algebra::Result;
use crate::matrix::Lanes;
use crate::modular::{Primes, lift_vectors};
use crate::trace::Control;
use crate::univariate::{IntegerPolynomial, Residues};

/// A squarefree polynomial as the product of the factor at whose roots a coordinate has a value, and the rest.
pub(super) type Split = [IntegerPolynomial; 2];

/// The gcd of a squarefree f and g, and the quotient of f by it. Exact divisions prove the gcd.
fn split(f: &IntegerPolynomial, g: &IntegerPolynomial, control: &Control) -> Result<Split> {
    let gcd_at = |p: u32| {
        let image = f.modulo(p.into());
        (image.len() > f.degree())
            .then(|| vec![Residues { p: p.into() }.gcd(&image, &g.modulo(p.into()))])
    };
    loop {
        control.spend(f.degree() * f.degree())?;
        let p = Primes::new(control).random_for(&[]);
        let Some(witness) = gcd_at(p) else {
            continue;
        };
        // The degree of the gcd is never lower modulo such a prime than over Q.
        if witness[0].len() == 1 {
            return Ok([IntegerPolynomial::new(vec![1.into()]), f.clone()]);
        }
        let images_at = |primes: Lanes| control.cancel.check().map(|()| primes.map(gcd_at).into());
        let Some(mut lifted) = lift_vectors((p, &witness), images_at, drop, control)? else {
            continue;
        };
        let common = IntegerPolynomial::new(lifted.remove(0).numerators).primitive();
        if let (Some(rest), Some(_)) = (
            f.exact_quotient(&common, control)?,
            g.exact_quotient(&common, control)?,
        ) {
            return Ok([common, rest]);
        }
    }
}

/// The splits that have been asked for, by variable and value.
#[derive(Default)]
pub(super) struct Splits(Mutex<FxHashMap<(usize, String), Arc<Split>>>);

impl Splits {
    pub(super) fn of(
        &self,
        found: &Representation,
        variable: usize,
        value: &BigRational,
        control: &Control,
    ) -> Result<Arc<Split>> {
        let known = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let key = (variable, value.to_string());
        if let Some(split) = known().get(&key) {
            return Ok(split.clone());
        }
        let shift = found.polynomial.derivative().scaled(&-value.numer());
        let difference = found.numerators[variable]
            .scaled(value.denom())
            .plus(&shift);
        let split = Arc::new(split(&found.polynomial, &difference, control)?);
        known().insert(key, split.clone());
        Ok(split)
    }
}
