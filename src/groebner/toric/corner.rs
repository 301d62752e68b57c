//! Converting initial forms that generate the ideal of a lattice, as they do at the corner of a knapsack's fan.
//!
//! Their S-polynomials are then reduced as integer vectors, by `completion.rs`.

use num_traits::Zero;

use super::Lattice;
use super::completion::Binomial;
use super::saturation::spreading;
use crate::algebra::{Order, Result};
use crate::groebner::{MarkedPolynomial, Ring};

/// The lattice whose ideal has this Gröbner basis, if that is plain to see.
///
/// A variable that stands in no leading term is no zero divisor. So if all variables are units once those are, the
/// ideal is saturated by them all.
pub(crate) fn lattice_of(ring: &Ring, forms: &[MarkedPolynomial]) -> Option<Lattice> {
    let is_difference = |form: &MarkedPolynomial| {
        let coefficients = ring.reducer.domain.export(&form.vector.values);
        matches!(coefficients.fractions(), [a, b] if ring.field.add(a, b).is_zero())
    };
    if !forms.iter().all(|form| form.len() == 2) || !forms.iter().all(is_difference) {
        return None;
    }
    let binomial = |form: &MarkedPolynomial| {
        Binomial([0, 1].map(|term| ring.monomials.exponents(form.terms[term]).to_vec()))
    };
    let n = ring.variables();
    let binomials: Vec<Binomial> = forms.iter().map(binomial).collect();
    let never_leads = |index| binomials.iter().all(|binomial| binomial.0[0][index] == 0);
    let is_unit = (0..n).map(never_leads).collect();
    let is_saturated = spreading(&Vec::from_iter(&binomials), is_unit).is_empty();
    is_saturated.then(|| Lattice {
        are_generators: true,
        ..Lattice::new(n, binomials)
    })
}

/// The reduced basis of the ideal of a lattice. `form` is any of its binomials, whose coefficients all the others share.
pub(crate) fn convert(
    ring: &mut Ring,
    lattice: &Lattice,
    form: &MarkedPolynomial,
    order: &Order,
) -> Result<Vec<MarkedPolynomial>> {
    let mut basis = Vec::new();
    for Binomial([leading, tail]) in lattice.completed(order, ring.control())? {
        let terms = vec![
            ring.monomials.intern(&leading)?,
            ring.monomials.intern(&tail)?,
        ];
        let vector = ring.reducer.select(&form.vector, vec![0, 1])?;
        basis.push(ring.poly(terms, vector));
    }
    Ok(basis)
}
