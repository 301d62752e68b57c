//! Dividing the S-polynomials of a block one by one, with a heap of the monomials that are left (Roune and Stillman,
//! "Practical Gröbner basis computation", ISSAC 2012).
//!
//! A matrix holds a pivot for every monomial that a row might reach. Division stores no pivot, and does not go on
//! from a term that has cancelled. So it is the cheaper for a few rows.
//!
//! The heap sorts by one weight, which may tie two monomials. If that makes a term come too late, the matrix is built.

use std::collections::BinaryHeap;

use super::basis::{Basis, Multiple};
use super::block::{Reduced, in_order};
use super::table::Table;
use crate::algebra::{Order, Result};
use crate::control::FastPath;
use crate::groebner::ring::packed::Packed;
use crate::matrix::{Row, RowReducer, Scalar, Scalars, SmallPrime};

/// More rows than this share enough pivots to repay a matrix.
const MOST_ROWS: usize = 8;

/// Stands for the divisor of a monomial that has none, and of one that has not been looked at.
const STANDARD: u32 = u32::MAX;
const UNKNOWN: u32 = u32::MAX - 1;

/// What is known of a monomial.
#[derive(Clone, Copy)]
struct Term {
    coefficient: u32,
    divisor: u32,
    /// The number of the last row that has met it, from 1 on.
    met_by: u8,
    is_waiting: bool,
}

struct Division<'d, const N: usize> {
    basis: &'d Basis<N>,
    field: SmallPrime,
    /// A weight that agrees with the order, but may leave ties.
    weight: Vec<i128>,
    table: Table<N>,
    entries: Vec<Term>,
    /// The monomials that wait, each as its weight with its number below that.
    heap: BinaryHeap<i128>,
    row: u8,
    /// The multiples that have been subtracted.
    steps: usize,
}

impl<'d, const N: usize> Division<'d, N> {
    fn new(basis: &'d Basis<N>, field: SmallPrime, weight: Vec<i128>) -> Self {
        Self {
            basis,
            field,
            weight,
            table: Table::new(),
            entries: Vec::new(),
            heap: BinaryHeap::new(),
            row: 0,
            steps: 0,
        }
    }

    /// Adds a multiple of some terms. `None` if one of the products has had its turn already.
    fn add(
        &mut self,
        factor: u32,
        by: &Packed<N>,
        terms: &[Packed<N>],
        values: &[u32],
    ) -> Option<()> {
        for (term, &value) in terms.iter().zip(values) {
            let product = term.times(by);
            let number = self.table.number(product);
            if number as usize == self.entries.len() {
                self.entries.push(Term {
                    coefficient: 0,
                    divisor: UNKNOWN,
                    met_by: 0,
                    is_waiting: false,
                });
            }
            let entry = &mut self.entries[number as usize];
            let sum = u64::from(entry.coefficient) + u64::from(factor) * u64::from(value);
            entry.coefficient = self.field.residue(sum);
            if !std::mem::replace(&mut entry.is_waiting, true) {
                if std::mem::replace(&mut entry.met_by, self.row) == self.row {
                    return None;
                }
                let parts = self.weight.iter().zip(product.0);
                let weight: i128 = parts.map(|(w, e)| w * i128::from(e)).sum();
                self.heap.push(weight << 32 | i128::from(number));
            }
        }
        Some(())
    }

    /// The monomials and the coefficients of a remainder. `None` if the weight has put two monomials in the wrong sequence.
    fn remainder(&mut self, reducer: &RowReducer) -> Result<Option<(Vec<u32>, Vec<u32>)>> {
        let basis = self.basis;
        let mut columns = Vec::new();
        let mut values = Vec::new();
        while let Some(key) = self.heap.pop() {
            let number = key as u32;
            let entry = &mut self.entries[number as usize];
            entry.is_waiting = false;
            let coefficient = std::mem::take(&mut entry.coefficient);
            if coefficient == 0 {
                continue;
            }
            let m = self.table.monomials[number as usize];
            if entry.divisor == UNKNOWN {
                entry.divisor = basis.divisor(&m).map_or(STANDARD, |index| index as u32);
            }
            if entry.divisor == STANDARD {
                columns.push(number);
                values.push(coefficient);
                continue;
            }
            let index = entry.divisor as usize;
            let terms = &basis.terms[index];
            reducer.control.spend(100 + 15 * terms.len())?;
            reducer.control.hold((60 + N) * self.entries.len());
            self.steps += 1;
            let tail = &u32::slice(&basis.vectors[index].values)[1..];
            let negated = self.field.p - coefficient;
            if self
                .add(negated, &m.excess(&terms[0]), &terms[1..], tail)
                .is_none()
            {
                return Ok(None);
            }
        }
        Ok(Some((columns, values)))
    }

    /// The remainders that are not zero, with the numbers of their monomials as columns. `None` if division has to give way.
    fn remainders(
        &mut self,
        multiples: &[Multiple<N>],
        reducer: &mut RowReducer,
    ) -> Result<Option<Vec<Row>>> {
        let mut rows = Vec::new();
        for multiple in multiples.iter().filter(|multiple| !multiple.is_pivot) {
            self.row += 1;
            let is_partner =
                |other: &&Multiple<N>| other.is_pivot && other.leading == multiple.leading;
            let partner = multiples.iter().find(is_partner);
            for (factor, half) in [1, self.field.p - 1]
                .into_iter()
                .zip([multiple].into_iter().chain(partner))
            {
                let by = half.leading.excess(&half.terms[0]);
                // No monomial has had its turn in this row yet, so this cannot fail.
                self.add(factor, &by, half.terms, u32::slice(&half.vector.values));
            }
            let Some((columns, values)) = self.remainder(reducer)? else {
                return Ok(None);
            };
            if !columns.is_empty() {
                rows.push(Row {
                    columns: columns.into(),
                    vector: reducer.vector(Scalars::Small(values))?,
                });
            }
        }
        Ok(Some(rows))
    }
}

impl<const N: usize> Basis<N> {
    /// [`Self::reduce`] by division. `None` unless the rows are few, the prime is below 2³¹, and no log is kept.
    ///
    /// No monomial that it meets may have a total degree above `degree`.
    pub(super) fn divide(
        &self,
        multiples: &[Multiple<N>],
        degree: u32,
        order: &Order,
        reducer: &mut RowReducer,
    ) -> Result<Option<Reduced<N>>> {
        let offered = multiples
            .iter()
            .filter(|multiple| !multiple.is_pivot)
            .count();
        let applies = |&p: &u64| p < 1 << 31 && reducer.log.is_none() && offered <= MOST_ROWS;
        let Some(p) = reducer.domain.prime().filter(applies) else {
            return Ok(None);
        };
        let weight = order.leading_rows_as_weight(degree);
        let mut division = Division::new(self, SmallPrime::new(p as u32), weight);
        let Some(rows) = division.remainders(multiples, reducer)? else {
            return Ok(None);
        };
        reducer
            .control
            .cancel
            .strategy()
            .record(FastPath::HeapDivision);
        let monomials = &division.table.monomials;
        let monomial = |column: u32| monomials[column as usize];
        Ok(Some(Reduced {
            found: in_order(rows, monomials.len(), monomial, order, reducer)?,
            offered,
            pivots: division.steps,
            columns: monomials.len(),
        }))
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::super::index::Index;
    use super::*;
    use crate::control::Control;

    /// Modulo x − y the remainder of x + y is 2y. Where the weight ties them, y has its turn before x gives more of it.
    #[test]
    fn division_gives_way_if_a_term_comes_too_late() {
        let control = Control::default();
        let field = SmallPrime::new(7);
        let reducer = &mut RowReducer::new(Arc::new(field), &control);
        let terms = [Packed::<16>::new(&[1, 0]), Packed::new(&[0, 1])];
        let [difference, sum] =
            [6, 1].map(|value| reducer.vector(Scalars::Small(vec![1, value])).unwrap());
        let basis = Basis {
            vectors: vec![difference],
            terms: vec![terms.to_vec()],
            leading_terms: vec![terms[0]],
            index: Index::new(&terms[..1]),
        };
        let row = [Multiple {
            leading: terms[0],
            terms: &terms,
            vector: &sum,
            is_pivot: false,
        }];
        let mut remainders = |weight| {
            Division::new(&basis, field, weight)
                .remainders(&row, reducer)
                .unwrap()
        };
        assert_eq!(remainders(vec![2, 1]).unwrap()[0].columns[..], [1]);
        assert!(remainders(vec![1, 1]).is_none());
    }
}
