//! Faugère's F4: all the pairs of one degree are reduced in one matrix.

use super::pairs::{Pair, Pairs};
use super::{Poly, Ring};
use crate::algebra::{Order, Result};
use crate::matrix::{Domain, Head};
use crate::trace::Kind;

/// What one matrix gave.
pub(super) struct Round<D: Domain> {
    /// The new polynomials, by falling lead.
    pub found: Vec<Poly<D>>,
    /// The rows that were to be reduced, and those of them that were.
    pub offered: usize,
    pub tried: usize,
    pub pivots: usize,
    pub columns: usize,
}

/// Reduces the S-polynomials of these pairs, or as many as give `enough` new polynomials.
pub(super) fn round<D: Domain>(
    ring: &mut Ring<D>,
    pairs: &Pairs<D>,
    batch: &[Pair],
    order: &Order,
    enough: usize,
) -> Result<Round<D>> {
    let mut halves: Vec<_> =
        batch.iter().flat_map(|pair| pair.of.map(|i| (pair.lcm, pairs.polys[i].len(), i))).collect();
    halves.sort_unstable();
    halves.dedup();
    let (mut given, mut rows) = (Vec::new(), Vec::new());
    for same_lead in halves.chunk_by(|a, b| a.0 == b.0) {
        let mut multiples = same_lead.iter().map(|&(lcm, _, i)| (lcm, &pairs.polys[i]));
        given.extend(multiples.next());
        rows.extend(multiples);
    }
    rows.sort_by(|a, b| ring.monomials.compare(order, a.0, b.0));
    let mut matrix = ring.matrix(&pairs.divisors(&ring.monomials), &given, &rows, Head::Reduced, Some(order))?;
    let pivots = matrix.pivots.len();
    let echelon = ring.solver.echelon(&mut matrix.pivots, &matrix.rows, enough)?;
    let found = echelon.rows.into_iter().map(|row| ring.poly_of(&matrix, row)).collect();
    Ok(Round { found, offered: rows.len(), tried: echelon.tried, pivots, columns: matrix.monomials.len() })
}

/// Generators that the order has marked, with their pairs. Monomials need none among themselves.
pub(super) fn seed<D: Domain>(ring: &mut Ring<D>, generators: Vec<Poly<D>>, order: &Order) -> Result<Pairs<D>> {
    let mut pairs = Pairs::new();
    let (monomials, mut others): (Vec<_>, Vec<_>) = generators.into_iter().partition(|p| p.len() == 1);
    monomials.into_iter().for_each(|p| pairs.append(&ring.monomials, p, 0));
    ring.sort(&mut others, order);
    for p in others.into_iter().rev() {
        ring.control().spend(30 * pairs.active.len())?;
        pairs.add(&mut ring.monomials, p, 0, None)?;
    }
    Ok(pairs)
}

/// The reduced basis of the ideal of some generators. Each round is reported if `loud`.
pub(crate) fn basis<D: Domain>(
    ring: &mut Ring<D>,
    generators: &[Poly<D>],
    order: &Order,
    loud: bool,
) -> Result<Vec<Poly<D>>> {
    let generators = ring.mark(generators, order)?;
    let mut pairs = seed(ring, generators, order)?;
    // Under a graded order the true degree is the better guide, since it profits from a fall in degree.
    let graded = order.is_graded();
    while let Some((degree, batch)) =
        pairs.take_least(|pair| if graded { ring.monomials.degree(pair.lcm).into() } else { pair.sugar })
    {
        let round = round(ring, &pairs, &batch, order, usize::MAX)?;
        for p in &round.found {
            ring.control().spend(30 * pairs.active.len())?;
            pairs.add(&mut ring.monomials, p.clone(), degree, None)?;
        }
        if loud {
            let (rows, zero) = (round.pivots + round.offered, round.tried - round.found.len());
            let (columns, waiting) = (round.columns, pairs.queue.len());
            ring.report_polys(Kind::Round { degree, pairs: batch.len(), rows, columns, zero, waiting }, &round.found);
        }
        if round.found.last().is_some_and(|p| p.degree == 0) {
            break;
        }
    }
    ring.reduced_basis(pairs.into_basis())
}
