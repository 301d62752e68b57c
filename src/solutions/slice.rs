//! Some points of a set of infinitely many solutions, where random hyperplanes cut it.

use num_bigint::BigInt;

use super::{Solutions, SolveOptions, solve_with};
use crate::algebra::exponents::power;
use crate::algebra::{Error, Ideal, Polynomial, Result};
use crate::engine::arithmetic::Setting;

/// The number of slices that are tried. Each has larger coefficients than the one before.
const ATTEMPTS: u32 = 12;

/// The solutions on as many random hyperplanes as the dimension, and those hyperplanes.
pub(crate) fn slice(
    ideal: &Ideal,
    dimension: usize,
    seed: u64,
    options: &SolveOptions,
    setting: Setting,
) -> Result<(Solutions, Vec<Polynomial>)> {
    let rng = &mut fastrand::Rng::with_seed(seed);
    let n = ideal.variables.len();
    // The conditions come first, so that it is the set itself that is cut, and then again for the points.
    let (meant, setting) = setting.saturate(ideal)?;
    for attempt in 0..ATTEMPTS {
        let bound = 9 << attempt;
        let mut hyperplane = || {
            let variables = (0..ideal.free_variables().len()).map(|index| power(n, index, 1));
            let term = |monomial| {
                (
                    BigInt::from(rng.i32(1..=bound) * if rng.bool() { 1 } else { -1 }).into(),
                    monomial,
                )
            };
            let terms = variables.chain([vec![0; n]]).map(term);
            Polynomial::sum(n, ideal.field, terms)
                .over(ideal.field)
                .unwrap_or_default()
        };
        let hyperplanes: Vec<_> = (0..dimension).map(|_| hyperplane()).collect();
        let cut = Ideal {
            nonzero: ideal.nonzero.clone(),
            ..meant.generated_by(meant.generators.iter().chain(&hyperplanes).cloned())?
        };
        let solutions = solve_with(&cut, options, setting)?;
        if solutions.dimension == Some(0) {
            return Ok((solutions, hyperplanes));
        }
    }
    Err(Error::NotApplicable(format!(
        "none of {ATTEMPTS} random slices leaves finitely many points; the field may be too small"
    )))
}
