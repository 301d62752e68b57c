//! One block of a matrix of F4: its symbolic preprocessing, and its echelon form.

use std::sync::Arc;

use super::basis::{Basis, Multiple};
use super::table::Table;
use crate::algebra::{Order, Result};
use crate::groebner::reduction::macaulay::pivots_before_their_tails;
use crate::groebner::ring::packed::Packed;
use crate::matrix::{Pivots, Row, RowReducer, Vector};

/// What a block gives.
#[derive(Default)]
pub(super) struct Reduced<const N: usize> {
    /// The terms and the coefficients of the new polynomials.
    pub found: Vec<(Vec<Packed<N>>, Arc<Vector>)>,
    /// The rows that were to be reduced.
    pub offered: usize,
    pub pivots: usize,
    pub columns: usize,
}

fn row<const N: usize>(
    table: &mut Table<N>,
    leading: &Packed<N>,
    terms: &[Packed<N>],
    vector: &Arc<Vector>,
) -> Row {
    let factor = leading.excess(&terms[0]);
    Row {
        columns: terms
            .iter()
            .map(|term| table.number(term.times(&factor)))
            .collect(),
        vector: vector.clone(),
    }
}

fn renumbered(mut row: Row, column_of: &[u32]) -> Row {
    for entry in Arc::make_mut(&mut row.columns) {
        *entry = column_of[*entry as usize];
    }
    row
}

/// For each number in a sequence, its index there. All are below the count.
fn inverse(sequence: &[u32], count: usize) -> Vec<u32> {
    let mut indices = vec![0; count];
    for (index, &number) in (0..).zip(sequence) {
        indices[number as usize] = index;
    }
    indices
}

impl<const N: usize> Basis<N> {
    /// Reduces some multiples by the basis and by one another.
    pub(super) fn reduce(
        &self,
        multiples: &[Multiple<N>],
        order: &Order,
        reducer: &mut RowReducer,
    ) -> Result<Reduced<N>> {
        let control = reducer.control;
        let table = &mut Table::new();
        let mut rows = Vec::new();
        let mut by_number: Vec<Option<Row>> = Vec::new();
        for multiple in multiples {
            let row = row(table, &multiple.leading, multiple.terms, multiple.vector);
            by_number.resize(table.monomials.len(), None);
            if multiple.is_pivot {
                let number = row.columns[0] as usize;
                by_number[number] = Some(row);
            } else {
                rows.push(row);
            }
        }
        let mut number = 0;
        let mut work = 0;
        while let Some(&m) = table.monomials.get(number) {
            if by_number[number].is_none()
                && let Some(divisor) = self.divisor(&m)
            {
                by_number[number] =
                    Some(row(table, &m, &self.terms[divisor], &self.vectors[divisor]));
                by_number.resize(table.monomials.len(), None);
                work += 100 + 10 * self.terms[divisor].len();
            }
            number += 1;
            work += 50;
            if number % 256 == 0 || number == table.monomials.len() {
                control.spend(std::mem::take(&mut work))?;
                control.hold((300 + N) * number);
            }
        }

        // Few of the standard monomials stay in the remainders, so those alone are sorted, afterwards.
        let width = by_number.len();
        let mut sequence = pivots_before_their_tails(&by_number);
        let count = sequence.len();
        sequence.extend((0..width as u32).filter(|&number| by_number[number as usize].is_none()));
        let column_of = inverse(&sequence, width);
        let mut pivots = Pivots::with_capacity(width, count + rows.len());
        for pivot in sequence[..count]
            .iter()
            .filter_map(|&number| by_number[number as usize].take())
        {
            pivots.insert(renumbered(pivot, &column_of));
        }
        let rows: Vec<Row> = rows
            .into_iter()
            .map(|row| renumbered(row, &column_of))
            .collect();
        let left = reducer.echelon(&mut pivots, &rows, usize::MAX)?.rows;
        drop(pivots);
        let monomial = |column: u32| table.monomials[sequence[column as usize] as usize];
        Ok(Reduced {
            found: in_order(left, width, monomial, order, reducer)?,
            offered: rows.len(),
            pivots: count,
            columns: width,
        })
    }
}

/// The reduced echelon form of some rows when their columns descend in an order.
pub(super) fn in_order<const N: usize>(
    rows: Vec<Row>,
    width: usize,
    monomial: impl Fn(u32) -> Packed<N>,
    order: &Order,
    reducer: &mut RowReducer,
) -> Result<Vec<(Vec<Packed<N>>, Arc<Vector>)>> {
    if rows.is_empty() {
        return Ok(Vec::new());
    }
    let n = order.variables();
    let mut is_used = vec![false; width];
    let columns = rows.iter().flat_map(|row| row.columns.iter().copied());
    let used: Vec<u32> = columns
        .filter(|&column| !std::mem::replace(&mut is_used[column as usize], true))
        .collect();
    let mut exponents = Vec::with_capacity(n * used.len());
    used.iter()
        .for_each(|&column| exponents.extend(monomial(column).exponents(n)));
    let mut keyed: Vec<(&[u32], u32)> = exponents.chunks(n).zip(used).collect();
    keyed.sort_unstable_by(|a, b| order.compare(b.0, a.0));
    let sequence: Vec<u32> = keyed.into_iter().map(|(_, column)| column).collect();
    let column_of = inverse(&sequence, width);
    let rows: Vec<Row> = rows
        .into_iter()
        .map(|row| renumbered(row, &column_of))
        .collect();
    let echelon = reducer.echelon(&mut Pivots::new(sequence.len()), &rows, rows.len())?;
    let polynomial = |row: Row| {
        let terms = row
            .columns
            .iter()
            .map(|&column| monomial(sequence[column as usize]));
        (terms.collect(), row.vector)
    };
    Ok(echelon.rows.into_iter().map(polynomial).collect())
}
