//! The grevlex basis by the matrices of F4, with signatures to foresee most rows that would reduce to zero.
//!
//! A signature forbids some reductions. On some ideals that leaves many redundant polynomials, and plain F4 is quicker.

mod agenda;
mod round;
mod signature;

use rustc_hash::FxHashMap;

use self::agenda::Agenda;
use self::round::Round;
use self::signature::{MOST_DEGREE, MOST_VARIABLES, Ratio, Signature, Term};
use super::pairs::Pairs;
use super::reduction::macaulay::Columns;
use super::{Divisors, MarkedPolynomial, Ring, Steps, f4};
use crate::algebra::{Order, Result};
use crate::control::FastPath;
use crate::matrix::{Head, Row};

/// Signatures are given up once so many polynomials are redundant, if that is more than one in so many.
const REDUNDANT_FROM: usize = 16;
const REDUNDANT_SHARE: usize = 5;

struct Run {
    agenda: Agenda,
    /// The polynomial of each element.
    polys: Vec<MarkedPolynomial>,
    /// The index of each element, by the number of its vector.
    indices: FxHashMap<usize, usize>,
    /// By ascending ratio, so that the first that fits has the lowest signature.
    divisors: Divisors,
    ratios: Vec<Ratio>,
}

impl Run {
    fn add(&mut self, ring: &Ring, signature: Signature, p: MarkedPolynomial) -> Result<()> {
        ring.control().spend(2 * self.polys.len())?;
        let leading = Term::new(ring.monomials.exponents(p.leading()));
        self.agenda.add(signature, leading);
        let ratio = signature.ratio(leading);
        let position = self.ratios.partition_point(|&other| other <= ratio);
        self.ratios.insert(position, ratio);
        self.divisors.insert(&ring.monomials, position, p.clone());
        self.indices.insert(p.vector.id, self.polys.len());
        self.polys.push(p);
        Ok(())
    }

    /// Reduces some multiples of one degree, and adds what is left of them.
    fn round(
        &mut self,
        ring: &mut Ring,
        multiples: &[(Signature, usize)],
        order: &Order,
    ) -> Result<()> {
        let elements = &self.agenda.elements;
        let mut rows = Vec::new();
        for &(signature, index) in multiples {
            let leading = elements[index].leading_at(signature);
            let leading: Vec<u32> = leading.exponents(ring.variables()).collect();
            rows.push((ring.monomials.intern(&leading)?, &self.polys[index]));
        }
        let mut matrix = ring.matrix(
            &self.divisors,
            &[],
            &rows,
            Head::Reduced,
            Columns::Descending(order),
        )?;
        let index_of = |row: &Row| self.indices[&row.vector.id];
        let mut of_pivots = Vec::with_capacity(matrix.pivots.len());
        for (column, &m) in (0..).zip(&matrix.monomials) {
            if let Some((row, _)) = matrix.pivots.ranked(column) {
                let leading = Term::new(ring.monomials.exponents(m));
                of_pivots.push((column, elements[index_of(row)].signature_at(leading)));
            }
        }
        let signatures = multiples.iter().map(|&(signature, _)| signature);
        let rows = signatures.zip(matrix.rows.drain(..)).collect();
        let is_needed = |signature, row: &Row| self.agenda.is_needed(signature, index_of(row));
        let outcomes = Round::new(&mut matrix.pivots, &of_pivots, rows)
            .reduce(&mut ring.reducer, is_needed)?;
        for (signature, row) in outcomes {
            match row {
                Some(row) => self.add(ring, signature, ring.poly_of(&matrix, row))?,
                None => self.agenda.add_syzygy(signature),
            }
        }
        Ok(())
    }
}

/// The generators, each reduced by those of no higher degree. Each gets a vector of its own.
fn tidied(
    ring: &mut Ring,
    generators: &[MarkedPolynomial],
    order: &Order,
) -> Result<Vec<MarkedPolynomial>> {
    let mut generators = ring.mark(generators, order)?;
    generators.sort_by_key(|p| p.degree);
    let mut done = Pairs::new(Steps::Long);
    for same_degree in generators.chunk_by(|a, b| a.degree == b.degree) {
        let found = f4::round(ring, &done, &[], same_degree, order, usize::MAX)?.found;
        for p in found.into_iter().rev() {
            done.append(&ring.monomials, p, 0);
        }
    }
    Ok(done.polys)
}

/// The reduced basis in a finite field. `None` if signatures do not apply, or do not pay.
pub(crate) fn basis(
    ring: &mut Ring,
    generators: &[MarkedPolynomial],
    order: &Order,
) -> Result<Option<Vec<MarkedPolynomial>>> {
    let n = ring.variables();
    let is_low = generators.iter().all(|p| p.degree <= MOST_DEGREE);
    if n > MOST_VARIABLES
        || !is_low
        || *order != Order::grevlex(n)
        || !ring.control().takes(FastPath::Signatures, generators.len())
    {
        return Ok(None);
    }
    let generators = tidied(ring, generators, order)?;
    let mut run = Run {
        agenda: Agenda::new(generators.len()),
        polys: Vec::new(),
        indices: FxHashMap::default(),
        divisors: Divisors::none(Steps::Single),
        ratios: Vec::new(),
    };
    for (number, p) in generators.into_iter().enumerate() {
        let leading = Term::new(ring.monomials.exponents(p.leading()));
        run.add(ring, Signature::new(leading, number), p)?;
    }

    while run.polys.iter().all(|p| p.degree > 0) {
        let multiples = run.agenda.next_multiples(ring.control())?;
        let Some(degree) = multiples.first().map(|(signature, _)| signature.degree) else {
            break;
        };
        let (redundant, all) = run.agenda.redundancy();
        let is_wasteful = redundant >= REDUNDANT_FROM && redundant * REDUNDANT_SHARE > all;
        if degree > MOST_DEGREE || is_wasteful {
            return Ok(None);
        }
        ring.control().cancel.progress().update(format_args!(
            "degree {degree}, {} polynomials",
            run.polys.len()
        ));
        run.round(ring, &multiples, order)?;
    }
    ring.reduced_basis(run.polys).map(Some)
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;

    use super::*;
    use crate::algebra::{Field, Polynomial};
    use crate::control::Control;

    /// Generic quadrics are a regular sequence, so Bézout's theorem counts the standard monomials.
    #[test]
    fn signatures_finish_on_generic_quadrics() {
        const N: usize = 6;
        let mut rng = fastrand::Rng::with_seed(1);
        let mut quadric = || {
            let pairs = (0..=N).flat_map(|i| (0..=i).map(move |j| (i, j)));
            let terms = pairs.map(|(i, j)| {
                let exponents: [u32; N] =
                    std::array::from_fn(|k| u32::from(k == i) + u32::from(k == j));
                (BigRational::from_integer(rng.i16(..).into()), exponents)
            });
            Polynomial::from_terms(N, terms).unwrap()
        };
        let generators: Vec<_> = (0..N).map(|_| quadric()).collect();
        let control = Control::default();
        let order = Order::grevlex(N);
        let ring = &mut Ring::new(Field::of_prime(32003), N, &control);
        let generators = ring.import(&generators, &order).unwrap();
        let found = basis(ring, &generators, &order).unwrap().unwrap();
        assert!(ring.all_reduce_to_zero(&generators, &found).unwrap());
        let divisors = Divisors::new(&ring.monomials, &found);
        assert_eq!(
            ring.staircase(&divisors, 100).unwrap().unwrap().len(),
            1 << N
        );
    }
}
