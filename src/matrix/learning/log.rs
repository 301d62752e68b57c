//! A record of every operation on coefficients, free of monomials and orders.

use std::sync::Arc;

use crate::matrix::row::{Head, Pivots, Remainder, Row};

/// Columns, and the operation whose result fills them.
#[derive(Clone)]
pub(crate) struct LoggedRow {
    pub columns: Arc<[u32]>,
    pub source: usize,
}

/// Each operation makes one normalised vector, which is known by the operation's number.
pub(crate) enum Operation {
    One,
    Input { number: usize, length: usize },
    Select { source: usize, indices: Vec<u32> },
    Reduce(Box<Reduction>),
}

pub(crate) struct Reduction {
    pub row: LoggedRow,
    pub head: Head,
    /// Indices in [`OperationLog::pivots`], in the sequence of their use.
    pub pivots: Vec<u32>,
    /// The columns of the result.
    pub columns: Arc<[u32]>,
    /// Columns that cancelled. If one does not at another prime, one of the two primes is unlucky.
    pub vanished: Vec<u32>,
}

pub(crate) struct OperationLog {
    pub(crate) operations: Vec<Operation>,
    pub(crate) pivots: Vec<LoggedRow>,
    pub(crate) inputs: usize,
    pub(crate) width: usize,
}

impl LoggedRow {
    fn of(row: &Row) -> Self {
        Self {
            columns: row.columns.clone(),
            source: row.vector.id,
        }
    }
}

impl OperationLog {
    pub(crate) fn new() -> Self {
        Self {
            operations: vec![Operation::One],
            pivots: Vec::new(),
            inputs: 0,
            width: 0,
        }
    }

    pub(crate) fn record(
        &mut self,
        pivots: &Pivots,
        row: &Row,
        head: Head,
        left: &Remainder,
        columns: &Arc<[u32]>,
    ) {
        let used = left
            .used
            .iter()
            .filter_map(|&column| pivots.at(column as usize))
            .map(|pivot| {
                *pivot.logged.get_or_init(|| {
                    self.pivots.push(LoggedRow::of(&pivot.row));
                    self.pivots.len() as u32 - 1
                })
            });
        let row = LoggedRow::of(row);
        let columns = columns.clone();
        let vanished = left.vanished.clone();
        let reduction = Reduction {
            row,
            head,
            pivots: used.collect(),
            columns,
            vanished,
        };
        self.operations.push(Operation::Reduce(Box::new(reduction)));
        self.width = self.width.max(pivots.width());
    }

    /// The operations whose results this one reads.
    pub(super) fn sources(&self, operation: usize) -> impl Iterator<Item = usize> {
        let (first, pivots) = match &self.operations[operation] {
            Operation::One | Operation::Input { .. } => (None, &[][..]),
            Operation::Select { source, .. } => (Some(*source), &[][..]),
            Operation::Reduce(reduction) => (Some(reduction.row.source), &reduction.pivots[..]),
        };
        first.into_iter().chain(
            pivots
                .iter()
                .map(|&pivot| self.pivots[pivot as usize].source),
        )
    }

    pub(crate) fn length(&self, operation: usize) -> usize {
        match &self.operations[operation] {
            Operation::One => 1,
            Operation::Input { length, .. } => *length,
            Operation::Select { indices, .. } => indices.len(),
            Operation::Reduce(reduction) => reduction.columns.len(),
        }
    }
}
