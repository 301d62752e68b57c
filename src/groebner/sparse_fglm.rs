//! Sparse FGLM to lex in a prime field.

use super::krylov::{Shape, lex_polynomial};
use super::multiplication::{Layout, MOST_STANDARD, Multiplication, Rules};
use super::{Divisors, MarkedPolynomial, Ring};

use crate::algebra::{Field, Order, Result};
use crate::trace::{Control, FastPath};

pub(crate) const NOTE: &str =
    "The last variable determines the others, so FGLM needs only its sparse matrix.";

/// Whether an ideal with so many standard monomials is neither too small nor too large.
pub(crate) fn is_worth_trying(size: usize, control: &Control) -> bool {
    (1..=MOST_STANDARD).contains(&size) && control.pays(FastPath::SparseFglm, size)
}

/// The rules of multiplication by the last variable, if sparse FGLM is worth trying. Its steps cannot be taped.
pub(super) fn rules(
    ring: &mut Ring,
    basis: &[MarkedPolynomial],
    order: &Order,
) -> Result<Option<Rules>> {
    let n = ring.variables();
    let has_kernel = ring.reducer.domain.small_prime().is_some() && ring.reducer.tape.is_none();
    if !has_kernel || *order != Order::lex(n) || !ring.is_zero_dimensional(basis) {
        return Ok(None);
    }
    let staircase = ring.staircase(&Divisors::new(&ring.monomials, basis), MOST_STANDARD)?;
    let size = staircase.map_or(0, |staircase| staircase.len());
    is_worth_trying(size, ring.control())
        .then(|| ring.multiplication_rules(basis, n - 1))
        .transpose()
}

/// Where the coefficients of the rules for the last variable go.
pub(super) fn layout(ring: &mut Ring, rules: &Rules) -> Result<Layout> {
    let n = ring.variables();
    let staircase = rules.standard();
    let mut products = staircase.clone();
    let last = ring.monomials.variable(n - 1)?;
    ring.monomials.multiply(last, &mut products)?;
    for place in 0..n {
        products.push(ring.monomials.variable(place)?);
    }
    let supports: Vec<_> = rules.rules.iter().map(|p| &p.terms[..]).collect();
    Ok(Layout::new(&staircase, &products, &supports))
}

/// The lex basis, if it has the shape f(t), xᵢ − hᵢ(t).
pub(super) fn convert(
    ring: &mut Ring,
    matrix: &Multiplication,
) -> Result<Option<Vec<MarkedPolynomial>>> {
    let n = ring.variables();
    let control = ring.control();
    let p = matrix.ring.p;
    let size = matrix.size();
    let _section = control.parallel_section();
    // Within the pool, the threads hand work to one another far sooner.
    let Some(shape) = rayon::scope(|_| Shape::find(matrix, 0, control))? else {
        return Ok(None);
    };
    let Some(coefficients) = shape.lex_coefficients(control)? else {
        return Ok(None);
    };
    let polynomial = |(number, values): (usize, Vec<u64>)| {
        lex_polynomial(
            number,
            n,
            size,
            values.into_iter().map(|value| Field::balanced(value, p)),
        )
    };
    let polynomials: Vec<_> = coefficients
        .into_iter()
        .enumerate()
        .map(polynomial)
        .collect();
    ring.import(&polynomials, &Order::lex(n)).map(Some)
}
