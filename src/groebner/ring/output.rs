//! Taking results out of a ring.

use std::sync::Arc;

use crate::algebra::monomial::Monomials;
use crate::algebra::{Coefficients, Order, Polynomial, Result, SharedMonomials, Support};
use crate::control::FastPath;
use crate::groebner::{MarkedPolynomial, Reporter, Ring};

/// What a computation leaves: lists of marked polynomials, and the order in which to write them.
pub(crate) struct MarkedLists {
    pub lists: Vec<Vec<MarkedPolynomial>>,
    pub order: Order,
}

/// A computation on polynomials that a ring has imported. It runs unchanged in every field.
pub(crate) type Task<'t> =
    dyn Fn(&mut Ring, &mut Reporter, Vec<MarkedPolynomial>) -> Result<MarkedLists> + Sync + 't;

/// [`MarkedLists`] outside their ring: monic, by ascending leading term, with tails descending.
#[derive(Clone, Debug)]
pub(crate) struct ExportedLists {
    pub lists: Vec<Vec<Polynomial>>,
    pub order: Order,
}

/// A polynomial, with the indices of its terms as they were written out.
pub(crate) type Source = (MarkedPolynomial, Vec<usize>);

impl MarkedLists {
    pub(crate) fn one(basis: Vec<MarkedPolynomial>, order: &Order) -> Self {
        Self {
            lists: vec![basis],
            order: order.clone(),
        }
    }

    /// The polynomials with their coefficients.
    pub(crate) fn export(self, ring: &Ring) -> Result<ExportedLists> {
        let (lists, _) = self.write(ring, |p, indices| (ring.coefficients(p, &indices), ()))?;
        Ok(lists)
    }

    /// The bare supports, and the source of each polynomial in the sequence of the lists.
    pub(crate) fn export_supports(self, ring: &Ring) -> Result<(ExportedLists, Vec<Source>)> {
        self.write(ring, |p, indices| {
            (Coefficients::default(), (p.clone(), indices))
        })
    }

    /// The monomials of the lists, and for each its index among them.
    fn shared_monomials(&self, table: &Monomials) -> (Arc<SharedMonomials>, Vec<u32>) {
        let mut is_met = vec![false; table.len()];
        let terms = self.lists.iter().flatten().flat_map(|p| &p.terms).copied();
        let mut distinct: Vec<_> = terms
            .filter(|&m| !std::mem::replace(&mut is_met[m as usize], true))
            .collect();
        table.sort_descending(&self.order, &mut distinct, |m| m);
        let mut ranks = vec![0; table.len()];
        let mut exponents = Vec::with_capacity(distinct.len() * table.variables());
        for (rank, m) in (0..).zip(distinct) {
            ranks[m as usize] = rank;
            exponents.extend_from_slice(table.exponents(m));
        }
        debug_assert_eq!(self.order.variables(), table.variables());
        let order = self.order.clone();
        (Arc::new(SharedMonomials { exponents, order }), ranks)
    }

    /// `take` gives the coefficients of a polynomial in the sequence of some indices, and what else is to be kept of it.
    fn write<T: Send>(
        mut self,
        ring: &Ring,
        take: impl Fn(&MarkedPolynomial, Vec<usize>) -> (Coefficients, T) + Sync,
    ) -> Result<(ExportedLists, Vec<T>)> {
        let (shared, ranks) = self.shared_monomials(&ring.monomials);
        let export = |p: &MarkedPolynomial| {
            ring.control().cancel.check()?;
            let rank = |index: usize| ranks[p.terms[index] as usize];
            let mut indices: Vec<usize> = (0..p.len()).collect();
            indices[1..].sort_by_key(|&index| rank(index));
            let support =
                Support::Shared(shared.clone(), indices.iter().copied().map(rank).collect());
            let (coefficients, kept) = take(p, indices);
            Ok((
                Polynomial::stored_as(ring.variables(), support, coefficients),
                kept,
            ))
        };
        let mut lists = Vec::new();
        let mut kept = Vec::new();
        for list in &mut self.lists {
            list.sort_by_key(|p| std::cmp::Reverse(ranks[p.leading() as usize]));
            let terms: usize = list.iter().map(|p| p.len()).sum();
            let exported = ring
                .control()
                .map(FastPath::ParallelExport, terms, list, export);
            let (polynomials, more): (_, Vec<_>) = exported.into_iter().collect::<Result<_>>()?;
            lists.push(polynomials);
            kept.extend(more);
        }
        Ok((
            ExportedLists {
                lists,
                order: self.order,
            },
            kept,
        ))
    }
}

impl Ring<'_> {
    /// Those of the monic polynomial in a given sequence. There are none while a prime stands in for Q.
    fn coefficients(&self, p: &MarkedPolynomial, indices: &[usize]) -> Coefficients {
        if self.stands_in_for_q {
            return Coefficients::default();
        }
        let values = p.vector.values.pick(indices.iter().copied());
        self.reducer.domain.export(&values)
    }

    /// One monic polynomial, with its terms in a given sequence.
    pub(super) fn export(&self, p: &MarkedPolynomial, indices: &[usize]) -> Polynomial {
        let mut exponents = Vec::with_capacity(indices.len() * self.variables());
        for &index in indices {
            exponents.extend_from_slice(self.monomials.exponents(p.terms[index]));
        }
        let coefficients = self.coefficients(p, indices);
        Polynomial::stored_as(self.variables(), Support::Own(exponents), coefficients)
    }
}
