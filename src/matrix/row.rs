//! Sparse rows, their pivots, and what a reduction leaves.

use std::sync::atomic::AtomicU32;
use std::sync::{Arc, OnceLock};

use num_bigint::BigInt;

use super::scalars::{Scalar, Scalars};
use crate::control::Control;

/// The coefficients of a polynomial, shared by all its multiples.
#[derive(Debug)]
pub(crate) struct Vector {
    /// Unique within one reducer, and the number of the operation that made it on a log.
    pub id: usize,
    pub values: Scalars,
}

/// A sparse row. Its first entry is the leading term; the other columns come in any sequence.
#[derive(Clone)]
pub(crate) struct Row {
    pub columns: Arc<[u32]>,
    pub vector: Arc<Vector>,
}

impl Row {
    #[inline(always)]
    pub(crate) fn values<S: Scalar>(&self) -> &[S] {
        S::slice(&self.vector.values)
    }
}

/// What becomes of a row's own entries in its reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Head {
    /// All are reduced.
    Reduced,
    /// The leading term is set aside, and heads the reduced rest.
    Kept,
    /// The result is the row less its remainder.
    Lifted,
}

impl Head {
    /// How many entries stay out of the reduction.
    pub(crate) fn skipped(self) -> usize {
        usize::from(self == Self::Kept)
    }
}

pub(crate) struct Pivot {
    pub row: Row,
    /// Where rows have ranks, only those of a higher rank may use it.
    pub(super) rank: u32,
    /// The tail with its zeros, from the given column on, where that is faster than the sparse form.
    pub(super) dense: OnceLock<Option<(usize, Vec<u32>)>>,
    pub(super) uses: AtomicU32,
    /// The row's number on the log.
    pub(super) logged: OnceLock<u32>,
}

/// Normalised rows with distinct leading terms, each of whose other columns lies right of its leading term.
pub(crate) struct Pivots {
    pub(super) by_column: Vec<u32>,
    pub(super) all: Vec<Pivot>,
    pub(super) entries: usize,
}

impl Pivots {
    pub(crate) fn new(width: usize) -> Self {
        Self {
            by_column: vec![u32::MAX; width],
            all: Vec::new(),
            entries: 0,
        }
    }

    /// With room for so many rows.
    pub(crate) fn with_capacity(width: usize, rows: usize) -> Self {
        Self {
            all: Vec::with_capacity(rows),
            ..Self::new(width)
        }
    }

    pub(crate) fn width(&self) -> usize {
        self.by_column.len()
    }

    pub(crate) fn len(&self) -> usize {
        self.all.len()
    }

    /// Sets the pivot of the row's first column, in place of any earlier one.
    pub(crate) fn insert(&mut self, row: Row) {
        debug_assert!(
            row.columns[1..]
                .iter()
                .all(|&column| column > row.columns[0])
        );
        self.by_column[row.columns[0] as usize] = self.all.len() as u32;
        self.entries += row.columns.len();
        self.all.push(Pivot {
            row,
            rank: 0,
            dense: OnceLock::new(),
            uses: AtomicU32::new(0),
            logged: OnceLock::new(),
        });
    }

    /// The row of a column's pivot, with its rank.
    pub(crate) fn ranked(&self, column: u32) -> Option<(&Row, u32)> {
        self.at(column as usize)
            .map(|pivot| (&pivot.row, pivot.rank))
    }

    /// Keeps the pivot of a column from all rows up to a rank.
    pub(crate) fn set_rank(&mut self, column: u32, rank: u32) {
        self.all[self.by_column[column as usize] as usize].rank = rank;
    }

    #[inline(always)]
    pub(super) fn at(&self, column: usize) -> Option<&Pivot> {
        self.all.get(self.by_column[column] as usize)
    }
}

/// What is left of a row, by ascending column.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Remainder<V = Scalars> {
    pub columns: Vec<u32>,
    pub values: V,
    /// The factor by which the row was multiplied to avoid fractions.
    pub scale: Option<BigInt>,
    /// For a log: the columns whose pivots were used.
    pub used: Vec<u32>,
    /// For a log: the columns in which entries cancelled.
    pub vanished: Vec<u32>,
}

impl<S: Scalar> Remainder<Vec<S>> {
    pub(super) fn wrapped(self) -> Remainder {
        Remainder {
            columns: self.columns,
            values: S::wrap(self.values),
            scale: self.scale,
            used: self.used,
            vanished: self.vanished,
        }
    }
}

/// The setting of one reduction.
pub(crate) struct Job<'a> {
    pub pivots: &'a Pivots,
    pub skipped: usize,
    /// The ascending ranks of the rows, or none at all. Only finite fields heed them.
    pub ranks: &'a [u32],
    pub learning: bool,
    pub control: &'a Control,
}

impl Job<'_> {
    /// The job of so many of the rows, from an index on.
    pub(super) fn part(&self, start: usize, count: usize) -> Self {
        Self {
            ranks: self.ranks.get(start..start + count).unwrap_or_default(),
            ..*self
        }
    }

    /// How many rows, from the first on, have to keep their entry in a column with this pivot.
    #[inline(always)]
    pub(super) fn barred(&self, pivot: Option<&Pivot>) -> usize {
        match pivot {
            None => usize::MAX,
            Some(pivot) if self.ranks.first().is_none_or(|&rank| rank > pivot.rank) => 0,
            Some(pivot) => self.ranks.partition_point(|&rank| rank <= pivot.rank),
        }
    }

    /// The entries of a row that take part.
    pub(super) fn entries<'r, S: Scalar + 'r>(
        &self,
        row: &'r Row,
    ) -> impl Iterator<Item = (usize, &'r S)> + use<'r, S> {
        row.columns
            .iter()
            .map(|&column| column as usize)
            .zip(row.values())
            .skip(self.skipped)
    }

    pub(super) fn first_column(&self, rows: &[Row]) -> usize {
        let columns = rows.iter().flat_map(|row| &row.columns[self.skipped..]);
        columns
            .min()
            .map_or(self.pivots.width(), |&column| column as usize)
    }
}
