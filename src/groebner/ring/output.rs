//! Taking results out of a ring.

use crate::algebra::monomial::Monomials;
use crate::algebra::{Order, Polynomial, Result};
use crate::groebner::{MarkedPolynomial, Reporter, Ring};
use crate::trace::FastPath;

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
        let (lists, _) = self.write(ring, |p, indices| ring.export(p, indices))?;
        Ok(lists)
    }

    /// The bare supports, and the source of each polynomial in the sequence of the lists.
    pub(crate) fn export_supports(self, ring: &Ring) -> Result<(ExportedLists, Vec<Source>)> {
        self.write(ring, |p, indices| ring.support(p, indices))
    }

    /// For each monomial of the lists, its index among them all from the largest down.
    fn ranks(&self, table: &Monomials) -> Vec<u32> {
        let mut is_met = vec![false; table.len()];
        let terms = self.lists.iter().flatten().flat_map(|p| &p.terms).copied();
        let mut distinct: Vec<_> = terms
            .filter(|&m| !std::mem::replace(&mut is_met[m as usize], true))
            .collect();
        table.sort_descending(&self.order, &mut distinct, |m| m);
        let mut ranks = vec![0; table.len()];
        for (rank, m) in (0..).zip(distinct) {
            ranks[m as usize] = rank;
        }
        ranks
    }

    fn write(
        mut self,
        ring: &Ring,
        write: impl Fn(&MarkedPolynomial, &[usize]) -> Polynomial + Sync,
    ) -> Result<(ExportedLists, Vec<Source>)> {
        let ranks = self.ranks(&ring.monomials);
        let export = |p: &MarkedPolynomial| {
            ring.control().cancel.check()?;
            let mut indices: Vec<usize> = (0..p.len()).collect();
            indices[1..].sort_unstable_by_key(|&index| ranks[p.terms[index] as usize]);
            Ok((write(p, &indices), (p.clone(), indices)))
        };
        let mut lists = Vec::new();
        let mut sources = Vec::new();
        for list in &mut self.lists {
            list.sort_by_key(|p| std::cmp::Reverse(ranks[p.leading() as usize]));
            let terms: usize = list.iter().map(|p| p.len()).sum();
            let exported = ring
                .control()
                .map(FastPath::ParallelExport, terms, list, export);
            let (polynomials, more): (_, Vec<_>) = exported.into_iter().collect::<Result<_>>()?;
            lists.push(polynomials);
            sources.extend(more);
        }
        Ok((
            ExportedLists {
                lists,
                order: self.order,
            },
            sources,
        ))
    }
}
