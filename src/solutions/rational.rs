//! Deciding exactly whether a coordinate is a given fraction.

use std::sync::{Arc, Mutex, PoisonError};

use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::parametrise::Representation;
use crate::algebra::Result;
use crate::control::Control;
use crate::matrix::Lanes;
use crate::modular::{Check, Primes, until_lucky};
use crate::univariate::{FiniteField, IntegerPolynomial, Residues};

/// A squarefree polynomial as the product of the factor at whose roots a coordinate has a value, and the rest.
pub(super) type Split = [IntegerPolynomial; 2];

/// The gcd of a squarefree f and g, and the quotient of f by it. Exact divisions prove the gcd.
fn split(f: &IntegerPolynomial, g: &IntegerPolynomial, control: &Control) -> Result<Split> {
    let gcd_at = |p: u32| -> Result<_> {
        let image = f.modulo(p.into());
        let gcd = Residues { p: p.into() }.gcd(&image, &g.modulo(p.into()), control)?;
        Ok((image.len() > f.degree()).then(|| vec![gcd]))
    };
    until_lucky(|| {
        control.spend(f.degree() * f.degree())?;
        let primes = &mut Primes::new(control);
        let p = primes.random_for(&[]);
        let Some(image) = &gcd_at(p)? else {
            return Ok(None);
        };
        // The degree of the gcd is never lower modulo such a prime than over Q.
        if image[0].len() == 1 {
            return Ok(Some([IntegerPolynomial::new(vec![1.into()]), f.clone()]));
        }
        let check = Check { p, image };
        let batch_at = |primes: Lanes| check.batch(primes, |lane| gcd_at(primes[lane]));
        let Some(mut found) = check.reconstruct(primes, batch_at, |_| 0, control)? else {
            return Ok(None);
        };
        let common = IntegerPolynomial::new(found.remove(0).numerators).primitive();
        let both = f
            .exact_quotient(&common, control)?
            .zip(g.exact_quotient(&common, control)?);
        Ok(both.map(|(rest, _)| [common, rest]))
    })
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
