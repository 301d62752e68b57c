//! Row reduction modulo a prime below 2¹⁵. The entries of 32 rows in one column fill just one line of the cache.
//! It keeps no record for a log.

use std::cell::Cell;

use rand::RngExt;
use rand::rngs::StdRng;

use crate::algebra::Result;
use crate::matrix::row::{Job, Remainder, Row};
use crate::matrix::{SmallPrime, vectorised};

/// The rows that are reduced side by side.
pub(super) const BLOCK: usize = 32;

/// The sum of two residues must fit 16 bits.
pub(super) const LARGEST: u32 = 32767;

/// A residue for each row.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Column([u16; BLOCK]);

thread_local! {
    // All are zero between calls. A cancelled call does not put them back.
    static COLUMNS: Cell<Vec<Column>> = const { Cell::new(Vec::new()) };
}

fn zero_columns(width: usize) -> Vec<Column> {
    let mut columns = COLUMNS.take();
    columns.resize(columns.len().max(width), Column([0; BLOCK]));
    columns
}

/// Adds to each row its factor times some entries, by Shoup's multiplication.
#[inline(always)]
fn add_multiples(
    p: u16,
    dense: &mut [Column],
    factors: &[u16; BLOCK],
    columns: &[u32],
    entries: &[u32],
) {
    let reciprocal = u32::MAX / u32::from(p);
    // Each falls short of factor·2¹⁶/p by less than 1.5. So a quotient below is at most 1 too low.
    let mut scaled = [0u16; BLOCK];
    for k in 0..BLOCK {
        scaled[k] = (u32::from(factors[k]).wrapping_mul(reciprocal) >> 16) as u16;
    }
    // Otherwise the compiler keeps them 32 bits wide, and takes twice the instructions below.
    let scaled = std::hint::black_box(scaled);
    for (&column, &entry) in columns.iter().zip(entries) {
        let entry = entry as u16;
        let sums = &mut dense[column as usize].0;
        for k in 0..BLOCK {
            let quotient = (u32::from(scaled[k]).wrapping_mul(u32::from(entry)) >> 16) as u16;
            let product = factors[k]
                .wrapping_mul(entry)
                .wrapping_sub(quotient.wrapping_mul(p));
            let sum = sums[k].wrapping_add(product.min(product.wrapping_sub(p)));
            sums[k] = sum.min(sum.wrapping_sub(p));
        }
    }
}

#[inline(always)]
fn is_zero(values: &[u16; BLOCK]) -> bool {
    values.iter().fold(0, |any, value| any | value) == 0
}

/// Reduces so many rows, which are zero before the `first` column.
#[inline(always)]
fn reduce(
    p: u16,
    job: &Job,
    mut dense: Vec<Column>,
    first: usize,
    rows: usize,
) -> Result<Vec<Remainder<Vec<u32>>>> {
    let mut lefts: Vec<Remainder<Vec<u32>>> = (0..rows).map(|_| Remainder::default()).collect();
    for column in first..job.pivots.width() {
        if is_zero(&dense[column].0) {
            continue;
        }
        let mut values = std::mem::replace(&mut dense[column].0, [0; BLOCK]);
        let pivot = job.pivots.at(column);
        for (left, value) in lefts.iter_mut().zip(&mut values).take(job.barred(pivot)) {
            if *value != 0 {
                left.columns.push(column as u32);
                left.values.push(std::mem::take(value).into());
            }
        }
        let Some(pivot) = pivot.filter(|_| !is_zero(&values)) else {
            continue;
        };
        let columns = &pivot.row.columns;
        job.control.spend(3 * columns.len())?;
        for value in &mut values {
            *value = if *value == 0 {
                0
            } else {
                p.wrapping_sub(*value)
            };
        }
        add_multiples(
            p,
            &mut dense,
            &values,
            &columns[1..],
            &pivot.row.values()[1..],
        );
    }
    COLUMNS.set(dense);
    Ok(lefts)
}

vectorised! {
    pub(super) fn reduce_block(
        field: &SmallPrime,
        job: &Job,
        rows: &[Row],
    ) -> Result<Vec<Remainder<Vec<u32>>>> {
        let mut dense = zero_columns(job.pivots.width());
        for (lane, row) in rows.iter().enumerate() {
            job.entries::<u32>(row)
                .for_each(|(column, &value)| dense[column].0[lane] = value as u16);
        }
        reduce(
            field.p as u16,
            job,
            dense,
            job.first_column(rows),
            rows.len(),
        )
    }
}

vectorised! {
    /// The remainders of combinations of all the rows. Each row has a factor for each combination.
    fn reduce_combinations(
        field: &SmallPrime,
        job: &Job,
        rows: &[Row],
        factors: &[[u16; BLOCK]],
    ) -> Result<Vec<Remainder<Vec<u32>>>> {
        let p = field.p as u16;
        let mut dense = zero_columns(job.pivots.width());
        for (row, factors) in rows.iter().zip(factors) {
            job.control.spend(3 * row.columns.len())?;
            add_multiples(p, &mut dense, factors, &row.columns, row.values());
        }
        reduce(p, job, dense, 0, BLOCK)
    }
}

/// The remainders of [`BLOCK`] random combinations of the rows.
pub(super) fn reduce_random_combinations(
    field: &SmallPrime,
    job: &Job,
    rows: &[Row],
    mut rng: StdRng,
) -> Result<Vec<Remainder<Vec<u32>>>> {
    let mut draw = |_| std::array::from_fn(|_| rng.random_range(0..field.p) as u16);
    let factors: Vec<[u16; BLOCK]> = rows.iter().map(&mut draw).collect();
    reduce_combinations(field, job, rows, &factors)
}

/// Every form of both kernels, for the test that holds them against the others. Each combination is just one row.
#[cfg(test)]
pub(super) fn all_forms(
    field: &SmallPrime,
    job: &Job,
    rows: &[Row],
) -> Vec<Vec<Remainder<Vec<u32>>>> {
    let units: Vec<[u16; BLOCK]> = (0..rows.len())
        .map(|row| std::array::from_fn(|k| u16::from(k == row)))
        .collect();
    let plain = reduce_block::forms()
        .chain([reduce_block::portable as _])
        .map(|form| form(field, job, rows));
    let combined = reduce_combinations::forms()
        .chain([reduce_combinations::portable as _])
        .map(|form| form(field, job, rows, &units));
    plain.chain(combined).map(Result::unwrap).collect()
}
