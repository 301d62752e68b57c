//! Rows, pivots, and what a coefficient domain must offer.

use std::sync::atomic::AtomicU32;
use std::sync::{Arc, OnceLock};

use num_rational::BigRational;
use rand::rngs::StdRng;

use crate::algebra::{Error, Result};
use crate::trace::Control;

/// The coefficients of a polynomial, shared by all its multiples.
#[derive(Debug)]
pub(crate) struct Vector<S> {
    /// Unique within one reducer, and the number of the operation that made it on a tape.
    pub id: usize,
    pub values: Vec<S>,
}

/// A sparse row. Its first entry is the lead; the other columns come in any sequence.
pub(crate) struct Row<D: Domain> {
    pub columns: Arc<[u32]>,
    pub vector: Arc<Vector<D::Scalar>>,
}

impl<D: Domain> Clone for Row<D> {
    fn clone(&self) -> Self {
        Self {
            columns: self.columns.clone(),
            vector: self.vector.clone(),
        }
    }
}

/// What becomes of a row's own entries in its reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Head {
    /// All are reduced.
    Reduced,
    /// The lead is set aside, and heads the reduced rest.
    Kept,
    /// The result is the row less its remainder.
    Lifted,
}

impl Head {
    /// How many entries stay out of the reduction.
    pub(super) fn skipped(self) -> usize {
        usize::from(self == Self::Kept)
    }
}

pub(crate) struct Pivot<D: Domain> {
    pub row: Row<D>,
    /// Where rows have ranks, only those of a higher rank may use it.
    pub(super) rank: u32,
    /// The tail with its zeros, from the given column on, where that is faster than the sparse form.
    pub(super) dense: OnceLock<Option<(usize, Vec<D::Scalar>)>>,
    pub(super) uses: AtomicU32,
    /// The row's number on the tape.
    pub(super) taped: OnceLock<u32>,
}

/// Normalised rows with distinct leads, each of whose other columns lies right of its lead.
pub(crate) struct Pivots<D: Domain> {
    pub(super) by_column: Vec<u32>,
    pub(super) all: Vec<Pivot<D>>,
    pub(super) entries: usize,
}

impl<D: Domain> Pivots<D> {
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
    pub(crate) fn insert(&mut self, row: Row<D>) {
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
            taped: OnceLock::new(),
        });
    }

    /// The row of a column's pivot, with its rank.
    pub(crate) fn ranked(&self, column: u32) -> Option<(&Row<D>, u32)> {
        self.at(column as usize)
            .map(|pivot| (&pivot.row, pivot.rank))
    }

    /// Keeps the pivot of a column from all rows up to a rank.
    pub(crate) fn set_rank(&mut self, column: u32, rank: u32) {
        self.all[self.by_column[column as usize] as usize].rank = rank;
    }

    #[inline(always)]
    pub(super) fn at(&self, column: usize) -> Option<&Pivot<D>> {
        self.all.get(self.by_column[column] as usize)
    }
}

/// What is left of a row, by rising column.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Remainder<S> {
    pub columns: Vec<u32>,
    pub values: Vec<S>,
    /// The factor by which the row was multiplied to avoid fractions.
    pub scale: Option<S>,
    /// For a tape: the columns whose pivots were used.
    pub used: Vec<u32>,
    /// For a tape: the columns in which entries cancelled.
    pub vanished: Vec<u32>,
}

/// Coefficients up to a common factor: residues with lead 1, or coprime integers with a positive lead.
pub(crate) trait Domain: Clone + Send + Sync + 'static {
    type Scalar: Clone + Default + PartialEq + Send + Sync;

    /// Whether coefficients grow, so that one pair at a time is cheaper than a matrix of them.
    const COEFFICIENTS_GROW: bool = false;

    /// How many rows are best reduced together.
    fn block(&self, _taping: bool) -> usize {
        1
    }

    /// The characteristic, if it is a prime below 2³¹.
    fn small_prime(&self) -> Option<u32> {
        None
    }

    /// The values modulo [`Self::small_prime`], if there is one.
    fn small_residues(_values: &[Self::Scalar]) -> &[u32] {
        &[]
    }

    /// The inverse of [`Self::small_residues`].
    fn from_small_residues(_residues: Vec<u32>) -> Vec<Self::Scalar> {
        Vec::new()
    }

    fn one(&self) -> Self::Scalar;

    /// Proportional scalars, some perhaps zero; `None` if a denominator vanishes.
    fn import(&self, coefficients: &[BigRational]) -> Option<Vec<Self::Scalar>>;

    /// The coefficients of the monic polynomial.
    fn export(&self, values: &[Self::Scalar]) -> Vec<BigRational>;

    /// The bits of the longest scalar.
    fn bits(&self, values: &[Self::Scalar]) -> u64;

    fn normalise(&self, values: &mut [Self::Scalar], control: &Control) -> Result<()>;

    fn negate(&self, value: &mut Self::Scalar);

    /// Multiplies by a [`Remainder::scale`]. Only a domain without division has any.
    fn rescale(&self, _value: &mut Self::Scalar, _scale: &Self::Scalar) {}

    /// For each of some random linear forms that vanish on the pivots, its values on the rows. Only a finite field has any.
    fn sample(
        &self,
        _pivots: &Pivots<Self>,
        _rows: &[Row<Self>],
        _rng: StdRng,
        _control: &Control,
    ) -> Result<Vec<Vec<Self::Scalar>>> {
        Err(Error::NotApplicable(
            "only a finite field has random linear forms".into(),
        ))
    }

    /// The remainders of a block of random combinations of the rows, if this domain has a kernel for that.
    fn random_remainders(
        &self,
        _job: Job<'_, Self>,
        _rows: &[Row<Self>],
        _rng: StdRng,
    ) -> Result<Option<Vec<Remainder<Self::Scalar>>>> {
        Ok(None)
    }

    /// The remainders of at most [`Self::block`] rows, without their first `skipped` entries.
    fn remainders(
        &self,
        job: Job<'_, Self>,
        rows: &[Row<Self>],
    ) -> Result<Vec<Remainder<Self::Scalar>>>;
}

/// The setting of one reduction.
pub(crate) struct Job<'a, D: Domain> {
    pub pivots: &'a Pivots<D>,
    pub skipped: usize,
    /// The rising ranks of the rows, or none at all. Only finite fields heed them.
    pub ranks: &'a [u32],
    pub taping: bool,
    pub control: &'a Control,
}

impl<D: Domain> Job<'_, D> {
    /// The job of so many of the rows, from a place on.
    pub(super) fn part(&self, start: usize, count: usize) -> Self {
        Self {
            ranks: self.ranks.get(start..start + count).unwrap_or_default(),
            ..*self
        }
    }

    /// How many rows, from the first on, have to keep their entry in a column with this pivot.
    #[inline(always)]
    pub(super) fn barred(&self, pivot: Option<&Pivot<D>>) -> usize {
        match pivot {
            None => usize::MAX,
            Some(pivot) if self.ranks.first().is_none_or(|&rank| rank > pivot.rank) => 0,
            Some(pivot) => self.ranks.partition_point(|&rank| rank <= pivot.rank),
        }
    }

    /// The entries of a row that take part.
    pub(super) fn entries<'r>(
        &self,
        row: &'r Row<D>,
    ) -> impl Iterator<Item = (usize, &'r D::Scalar)> + use<'r, D> {
        row.columns
            .iter()
            .map(|&column| column as usize)
            .zip(&row.vector.values)
            .skip(self.skipped)
    }

    pub(super) fn first_column(&self, rows: &[Row<D>]) -> usize {
        let columns = rows.iter().flat_map(|row| &row.columns[self.skipped..]);
        columns
            .min()
            .map_or(self.pivots.width(), |&column| column as usize)
    }
}
