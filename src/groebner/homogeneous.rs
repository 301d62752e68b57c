//! Computing with one more variable, which makes the generators homogeneous. Setting it to 1 in a Gröbner basis leaves
//! a Gröbner basis (Lazard, EUROCAL 1983).

use super::{Divisors, MarkedPolynomial, Reporter, Ring};
use crate::algebra::exponents::degree;
use crate::algebra::{Order, Result, Weight};

/// Among monomials of one degree, the rows of the order decide without looking at the new, last variable.
fn extended(order: &Order) -> Order {
    let n = order.variables();
    if *order == Order::lex(n) {
        return Order::lex(n + 1);
    }
    let padded = |row: &Weight| Weight::new(row.entries().iter().cloned().chain([0.into()]));
    let rows = order.rows().iter().map(padded);
    Order::from_rows(rows.chain([Weight::unit(n + 1, n, 1)]).collect())
}

/// The reduced basis for an order, by way of a homogeneous ideal.
///
/// `complete` gives a Gröbner basis of the homogenised generators, for the order that it is given.
/// Setting the new variable to 1 leaves a Gröbner basis, and that is also how its events are reported.
pub(crate) fn basis(
    ring: &mut Ring,
    reporter: &mut Reporter,
    generators: &[MarkedPolynomial],
    order: &Order,
    complete: impl FnOnce(
        &mut Ring,
        &mut Reporter,
        &[MarkedPolynomial],
        &Order,
    ) -> Result<Vec<MarkedPolynomial>>,
) -> Result<Vec<MarkedPolynomial>> {
    let n = ring.variables();
    reporter.affine_order = Some(order.clone());
    let (homogeneous, table) = ring.in_other_ring(n + 1, |ring, table| {
        let homogenise = |p: &MarkedPolynomial| {
            ring.adopt(p, table, |m| [m, &[p.degree - degree(m) as u32]].concat())
        };
        let generators: Vec<_> = generators.iter().map(homogenise).collect::<Result<_>>()?;
        complete(ring, reporter, &generators, &extended(order))
    })?;
    reporter.affine_order = None;
    let dehomogenise = |p| ring.adopt(p, &table, |m| m[..n].to_vec());
    let mut basis: Vec<_> = homogeneous
        .iter()
        .map(dehomogenise)
        .collect::<Result<_>>()?;
    // Towards lex, dividing by the minimal basis alone raises degrees by hundreds. The polynomials that it lacks have
    // lower écarts, and keep the degrees down.
    basis.sort_by_key(|p| p.degree - ring.monomials.degree(p.leading()));
    let divisors = Divisors::new(&ring.monomials, &basis);
    let minimal = ring.minimal_basis(basis);
    ring.reduce_tails(&minimal, &divisors)
}
