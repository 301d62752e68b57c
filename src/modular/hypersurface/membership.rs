//! Whether a polynomial in the kept variables lies in the ideal.

use super::projection::{Projection, finite_section};
use super::substitution::Substitution;
use crate::algebra::exponents::power;
use crate::algebra::{Field, Order, Polynomial, Result};
use crate::control::Control;
use crate::groebner::{Ring, direct_basis};

/// Each is special with a chance of about the square of the degree over the prime.
const SLICES: usize = 2;

/// The proof, in a prime field.
pub(super) fn exactly(
    projection: &Projection,
    equation: &Polynomial,
    control: &Control,
) -> Result<bool> {
    let divide = |control: &Control| by_division(projection, equation, control);
    let Some(substitution) = Substitution::new(projection, equation) else {
        return divide(control);
    };
    // With many parameters the grid is large, and the division may well be quicker.
    let budget = (substitution.work() / 4).try_into().unwrap_or(i64::MAX);
    let divided = control.attempt(budget, divide)?;
    divided.map_or_else(|| substitution.is_zero(control), Ok)
}

/// The grevlex basis that this needs can cost far more than the equation did.
fn by_division(projection: &Projection, equation: &Polynomial, control: &Control) -> Result<bool> {
    let n = projection.variables;
    let widened = equation.map_monomials(n, |m| {
        let mut all = vec![0; n];
        for (&index, &e) in projection.kept.iter().zip(m) {
            all[index] = e;
        }
        all
    });
    let grevlex = &Order::grevlex(n);
    let ring = &mut Ring::new(projection.field, n, control);
    let generators = ring.import(projection.generators, grevlex)?;
    let basis = direct_basis(ring, &generators, grevlex)?;
    let equation = ring.import([&widened], grevlex)?;
    ring.all_reduce_to_zero(&equation, &basis)
}

/// A test modulo a large prime, on the finitely many solutions that random hyperplanes in all the variables leave.
///
/// If they leave finitely many, the ideal is a complete intersection. It has no embedded part then, and they meet every other.
pub(super) fn on_random_slices(
    projection: &Projection,
    equation: &Polynomial,
    field: Field,
    rng: &mut fastrand::Rng,
    control: &Control,
) -> Result<bool> {
    let Projection {
        variables: n, kept, ..
    } = *projection;
    // The hyperplanes replace the first variables. If those are kept ones, a parametrisation stays sparse.
    let unwanted = (0..n).filter(|index| !kept.contains(index));
    let sequence: Vec<usize> = kept.iter().copied().chain(unwanted).collect();
    let permute = |m: &[u32]| sequence.iter().map(|&index| m[index]).collect();
    let generators: Vec<_> = projection
        .generators
        .iter()
        .map(|g| g.map_monomials(n, permute))
        .collect();
    let widened = equation.map_monomials(n, |m| [m, &vec![0; n - m.len()]].concat());
    let grevlex = &Order::grevlex(n);
    let p = field.characteristic();
    for _ in 0..SLICES {
        let mut hyperplane = |_| {
            let monomials = (0..n).map(|index| power(n, index, 1)).chain([vec![0; n]]);
            Polynomial::sum(
                n,
                field,
                monomials.map(|m| (Field::balanced(rng.u64(..p), p), m)),
            )
        };
        let hyperplanes: Vec<_> = kept[1..].iter().map(&mut hyperplane).collect();
        let ring = &mut Ring::new(field, n, control);
        let Some(basis) = finite_section(ring, &generators, &hyperplanes, grevlex)? else {
            return Ok(false);
        };
        let equation = ring.import([&widened], grevlex)?;
        let is_member = match ring.normal_forms_in_quotient(&equation, &basis, grevlex)? {
            Some(remainders) => remainders.is_empty(),
            None => ring.all_reduce_to_zero(&equation, &basis)?,
        };
        if !is_member {
            return Ok(false);
        }
    }
    Ok(true)
}
