//! One matrix, in which a row is reduced only by rows of a lower signature.
//!
//! The kernels compare signatures by their *ranks*: numbers that rise with them. A pivot of a lower degree
//! keeps the rank 0, so that every row may use it.

use std::collections::BTreeMap;

use super::signature::Signature;
use crate::algebra::Result;
use crate::matrix::{Head, Pivots, Row, RowReducer};

/// The blocks of rows that are reduced side by side. It is the same for any number of threads, and so is the work.
const BLOCKS_AHEAD: usize = 2;

/// The rank of a pivot of a higher degree, which no row may use.
const BARRED: u32 = u32::MAX;

/// A row that has been reduced as far as its signature allows, or `None` for zero.
pub(super) type Outcome = (Signature, Option<Row>);

pub(super) struct Round<'p> {
    pivots: &'p mut Pivots,
    /// The signatures of the round's degree, ascending. A rank is an index here plus 1.
    signatures: Vec<Signature>,
    /// The rows that are still to be reduced, by rank.
    waiting: BTreeMap<u32, Row>,
}

impl<'p> Round<'p> {
    /// The rows have signatures of one degree. `of_pivots` has the column and the signature of every pivot.
    pub(super) fn new(
        pivots: &'p mut Pivots,
        of_pivots: &[(u32, Signature)],
        rows: Vec<(Signature, Row)>,
    ) -> Self {
        let degree = rows[0].0.degree;
        let all = of_pivots
            .iter()
            .map(|&(_, signature)| signature)
            .chain(rows.iter().map(|row| row.0));
        let mut signatures: Vec<Signature> =
            all.filter(|signature| signature.degree == degree).collect();
        signatures.sort_unstable();
        signatures.dedup();
        let rank =
            |signature: Signature| signatures.partition_point(|&other| other <= signature) as u32;
        for &(column, signature) in of_pivots {
            if signature.degree == degree {
                pivots.set_rank(column, rank(signature));
            } else if signature.degree > degree {
                pivots.set_rank(column, BARRED);
            }
        }
        let waiting = rows
            .into_iter()
            .map(|(signature, row)| (rank(signature), row))
            .collect();
        Self {
            pivots,
            signatures,
            waiting,
        }
    }

    fn signature(&self, rank: u32) -> Signature {
        self.signatures[rank as usize - 1]
    }

    /// Reduces the first waiting rows side by side, and gives the rank of the last of them. Zero rows go to the outcomes.
    fn reduce_ahead(
        &mut self,
        reducer: &mut RowReducer,
        outcomes: &mut Vec<Outcome>,
    ) -> Result<u32> {
        let count = reducer.block() * BLOCKS_AHEAD;
        let (ranks, rows): (Vec<u32>, Vec<Row>) = std::iter::from_fn(|| self.waiting.pop_first())
            .take(count)
            .unzip();
        let reduced = reducer.reduce_ranked(self.pivots, &rows, &ranks, Head::Reduced)?;
        for (&rank, row) in ranks.iter().zip(reduced) {
            match row {
                Some(row) => {
                    self.waiting.insert(rank, row);
                }
                None => outcomes.push((self.signature(rank), None)),
            }
        }
        Ok(ranks[ranks.len() - 1])
    }

    /// The pivot of a column with its rank, if that is above this one and has no outcome yet.
    ///
    /// It is a multiple of an earlier polynomial, since the rows of this round become pivots by ascending rank.
    fn displaced(&self, column: u32, rank: u32, outcomes: &[Outcome]) -> Option<(u32, Row)> {
        let (row, other) = self.pivots.ranked(column)?;
        let is_later = rank < other && other != BARRED;
        let is_open = || {
            outcomes
                .iter()
                .all(|(done, _)| *done != self.signature(other))
        };
        (is_later && is_open()).then(|| (other, row.clone()))
    }

    /// Reduces all rows by ascending signature, and makes each a pivot for the later ones.
    ///
    /// A new pivot may take the column of one with a higher signature, which is then a row to be reduced,
    /// if `is_needed` says so.
    pub(super) fn reduce(
        mut self,
        reducer: &mut RowReducer,
        is_needed: impl Fn(Signature, &Row) -> bool,
    ) -> Result<Vec<Outcome>> {
        let mut outcomes = Vec::new();
        // The waiting rows up to this rank have been reduced ahead, side by side.
        let mut reduced_up_to = 0;
        while let Some(entry) = self.waiting.first_entry() {
            if *entry.key() > reduced_up_to {
                reduced_up_to = self.reduce_ahead(reducer, &mut outcomes)?;
                continue;
            }
            let (rank, row) = entry.remove_entry();
            // Such a row has not met the pivots that were made since.
            let has_pivot = |&column: &u32| {
                self.pivots
                    .ranked(column)
                    .is_some_and(|(_, other)| other < rank)
            };
            let row = if row.columns.iter().any(has_pivot) {
                reducer
                    .reduce_ranked(self.pivots, &[row], &[rank], Head::Reduced)?
                    .remove(0)
            } else {
                Some(row)
            };
            if let Some(row) = &row {
                let column = row.columns[0];
                if let Some((other, displaced)) = self.displaced(column, rank, &outcomes)
                    && is_needed(self.signature(other), &displaced)
                {
                    self.waiting.entry(other).or_insert(displaced);
                }
                self.pivots.insert(row.clone());
                self.pivots.set_rank(column, rank);
            }
            outcomes.push((self.signature(rank), row));
        }
        Ok(outcomes)
    }
}
