//! Sparse FGLM to lex in a prime field.

use crate::control::Work;
use crate::groebner::quotient::krylov::{Shape, lex_polynomial};
use crate::groebner::quotient::multiplication::{Layout, Multiplication, Rules};
use crate::groebner::{MarkedPolynomial, Ring};

use crate::algebra::{Field, Order, Result};

/// Where the coefficients of the rules for the last variable go.
pub(crate) fn layout(ring: &mut Ring, rules: &Rules) -> Result<Layout> {
    let n = ring.variables();
    let staircase = rules.standard();
    let mut products = staircase.clone();
    let last = ring.monomials.variable(n - 1)?;
    ring.monomials.multiply(last, &mut products)?;
    for index in 0..n {
        products.push(ring.monomials.variable(index)?);
    }
    let supports: Vec<_> = rules.rules.iter().map(|p| &p.terms[..]).collect();
    Ok(Layout::new(&staircase, &products, &supports))
}

/// The lex basis, if it has the shape f(t), xᵢ − hᵢ(t).
pub(crate) fn convert(
    ring: &mut Ring,
    matrix: &Multiplication,
) -> Result<Option<Vec<MarkedPolynomial>>> {
    let n = ring.variables();
    let control = ring.control();
    let p = matrix.ring.p;
    let size = matrix.size();
    let _section = control.parallel_section();
    let Some(shape) = Work::in_pool(|| Shape::find(matrix, 0, control))? else {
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
