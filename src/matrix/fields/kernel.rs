//! Row reduction modulo a prime below 2³¹, with dense accumulators and delayed reduction.
//!
//! A sum only ever grows or drops a multiple of p, so it is non-zero exactly if the column was touched.
//! That tells a cancelled entry from an absent one, which a log needs.

use std::cell::Cell;
use std::sync::atomic::Ordering::Relaxed;

use crate::algebra::Result;
use crate::matrix::row::{Job, Pivot, Remainder, Row};
use crate::matrix::{SmallPrime, vectorised};

/// The rows that are reduced side by side.
pub(super) const BLOCK: usize = 16;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Sums([u64; BLOCK]);

thread_local! {
    // Accumulators are all zero between calls. A cancelled call does not put its own back.
    static ROW: Cell<Vec<u64>> = const { Cell::new(Vec::new()) };
    static SUMS: Cell<Vec<Sums>> = const { Cell::new(Vec::new()) };
}

#[inline(always)]
fn add_product<const WATCH: bool>(sum: &mut u64, a: u32, b: u32, excess: u64) {
    let next = sum.wrapping_add(u64::from(a) * u64::from(b));
    *sum = if WATCH && (next as i64) < 0 {
        next.wrapping_sub(excess)
    } else {
        next
    };
}

/// The dense form of a pivot that has been used often enough to repay making it.
#[inline(always)]
fn dense_tail(pivot: &Pivot) -> Option<&(usize, Vec<u32>)> {
    let uses = pivot.uses.load(Relaxed);
    if uses < 3 {
        pivot.uses.store(uses + 1, Relaxed);
        return None;
    }
    pivot.dense.get_or_init(|| spread(&pivot.row)).as_ref()
}

#[inline(never)]
fn spread(row: &Row) -> Option<(usize, Vec<u32>)> {
    let columns = &row.columns[1..];
    let first = *columns.iter().min()? as usize;
    let last = *columns.iter().max()? as usize;
    (columns.len() >= 8 && last - first < 4 * columns.len()).then(|| {
        let mut dense = vec![0; last - first + 1];
        columns
            .iter()
            .zip(&row.values::<u32>()[1..])
            .for_each(|(&column, &value)| dense[column as usize - first] = value);
        (first, dense)
    })
}

impl Remainder<Vec<u32>> {
    /// Files a touched column, and gives the multiple of its pivot that is to be added.
    #[inline(always)]
    fn settle(
        &mut self,
        column: usize,
        value: u32,
        has_pivot: bool,
        learning: bool,
        p: u32,
    ) -> u32 {
        if value != 0 && !has_pivot {
            self.columns.push(column as u32);
            self.values.push(value);
            return 0;
        }
        if learning {
            if has_pivot && value != 0 {
                &mut self.used
            } else {
                &mut self.vanished
            }
            .push(column as u32);
        }
        if value == 0 { 0 } else { p - value }
    }
}

#[inline(always)]
fn one_row<const WATCH: bool>(
    field: &SmallPrime,
    job: &Job,
    row: &Row,
) -> Result<Remainder<Vec<u32>>> {
    let width = job.pivots.width();
    let excess = field.excess;
    let mut store = ROW.take();
    store.resize(store.len().max(width), 0);
    let sums = &mut store[..width];
    job.entries::<u32>(row)
        .for_each(|(column, &value)| sums[column] += u64::from(value));
    let mut left = Remainder::<Vec<u32>>::default();
    left.columns.reserve(row.columns.len() + 8);
    left.values.reserve(row.columns.len() + 8);
    for column in job.first_column(std::slice::from_ref(row))..width {
        if sums[column] == 0 {
            continue;
        }
        let value = field.residue(std::mem::take(&mut sums[column]));
        let pivot = job.pivots.at(column);
        let multiplier = left.settle(column, value, job.barred(pivot) == 0, job.learning, field.p);
        let Some(pivot) = pivot.filter(|_| multiplier != 0) else {
            continue;
        };
        job.control.spend(pivot.row.columns.len())?;
        if let Some((first, dense)) = dense_tail(pivot) {
            for (sum, &entry) in sums[*first..].iter_mut().zip(dense) {
                add_product::<WATCH>(sum, multiplier, entry, excess);
            }
        } else {
            for (&column, &entry) in pivot.row.columns[1..]
                .iter()
                .zip(&pivot.row.values::<u32>()[1..])
            {
                add_product::<WATCH>(&mut sums[column as usize], multiplier, entry, excess);
            }
        }
    }
    ROW.set(store);
    Ok(left)
}

#[inline(always)]
fn side_by_side<const WATCH: bool>(
    field: &SmallPrime,
    job: &Job,
    rows: &[Row],
) -> Result<Vec<Remainder<Vec<u32>>>> {
    let width = job.pivots.width();
    let excess = field.excess;
    let mut store = SUMS.take();
    store.resize(store.len().max(width), Sums([0; BLOCK]));
    let sums = &mut store[..width];
    for (lane, row) in rows.iter().enumerate() {
        job.entries::<u32>(row)
            .for_each(|(column, &value)| sums[column].0[lane] += u64::from(value));
    }
    let mut lefts: Vec<Remainder<Vec<u32>>> = rows.iter().map(|_| Remainder::default()).collect();
    for column in job.first_column(rows)..width {
        if sums[column].0.iter().fold(0, |any, sum| any | sum) == 0 {
            continue;
        }
        let touched = std::mem::replace(&mut sums[column].0, [0; BLOCK]);
        let pivot = job.pivots.at(column);
        let barred = job.barred(pivot);
        let mut multipliers = [0; BLOCK];
        for (lane, (left, &sum)) in lefts.iter_mut().zip(&touched).enumerate() {
            if sum != 0 {
                multipliers[lane] = left.settle(
                    column,
                    field.residue(sum),
                    lane >= barred,
                    job.learning,
                    field.p,
                );
            }
        }
        let Some(pivot) = pivot.filter(|_| multipliers != [0; BLOCK]) else {
            continue;
        };
        job.control.spend(3 * pivot.row.columns.len())?;
        for (&column, &entry) in pivot.row.columns[1..]
            .iter()
            .zip(&pivot.row.values::<u32>()[1..])
        {
            for (sum, &multiplier) in sums[column as usize].0.iter_mut().zip(&multipliers) {
                add_product::<WATCH>(sum, multiplier, entry, excess);
            }
        }
    }
    SUMS.set(store);
    Ok(lefts)
}

vectorised! {
    pub(super) fn reduce_row(
        field: &SmallPrime,
        job: &Job,
        row: &Row,
    ) -> Result<Remainder<Vec<u32>>> {
        if field.is_tiny() {
            one_row::<false>(field, job, row)
        } else {
            one_row::<true>(field, job, row)
        }
    }
}

vectorised! {
    pub(super) fn reduce_block(
        field: &SmallPrime,
        job: &Job,
        rows: &[Row],
    ) -> Result<Vec<Remainder<Vec<u32>>>> {
        if field.is_tiny() {
            side_by_side::<false>(field, job, rows)
        } else {
            side_by_side::<true>(field, job, rows)
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::control::Control;
    use crate::matrix::fields::narrow;
    use crate::matrix::{Pivots, Scalars, Vector};

    #[test]
    fn every_form_agrees_with_schoolbook_elimination() {
        const WIDTH: usize = 90;
        let mut rng = fastrand::Rng::with_seed(3);
        for p in [2, 3, 32003, 32749, 65521, 65537, 2_147_483_647] {
            let mut random_row = |leading: usize| {
                let columns: Arc<[u32]> = (leading..WIDTH)
                    .filter(|&c| c == leading || rng.u8(..3) > 0)
                    .map(|c| c as u32)
                    .collect();
                let values = (0..columns.len())
                    .map(|i| if i == 0 { 1 } else { p - rng.u32(1..p.min(9)) })
                    .collect();
                Row {
                    columns,
                    vector: Arc::new(Vector {
                        id: 0,
                        values: Scalars::Small(values),
                    }),
                }
            };
            let mut pivots = Pivots::new(WIDTH);
            (0..WIDTH)
                .filter(|column| column % 4 != 3)
                .for_each(|column| pivots.insert(random_row(column)));
            let rows: Vec<_> = (0..BLOCK).map(&mut random_row).collect();
            let field = SmallPrime::new(p);
            let control = Control::default();
            let job = Job {
                pivots: &pivots,
                skipped: 0,
                ranks: &[],
                learning: true,
                control: &control,
            };
            let want: Vec<_> = rows
                .iter()
                .map(|row| reduce_row::portable(&field, &job, row).unwrap())
                .collect();
            for (row, want) in rows.iter().zip(&want) {
                let mut dense = [0u64; WIDTH];
                let p = u64::from(p);
                job.entries::<u32>(row)
                    .for_each(|(column, &value)| dense[column] = value.into());
                for pivot in &pivots.all {
                    let factor = p - dense[pivot.row.columns[0] as usize];
                    job.entries::<u32>(&pivot.row).for_each(|(c, &value)| {
                        dense[c] = (dense[c] + factor * u64::from(value)) % p
                    });
                }
                let plain = (0..)
                    .zip(dense.map(|value| value as u32))
                    .filter(|&(_, value)| value != 0)
                    .unzip();
                assert_eq!((want.columns.clone(), want.values.clone()), plain);
                reduce_row::forms()
                    .for_each(|form| assert_eq!(&form(&field, &job, row).unwrap(), want));
            }
            for got in (p <= narrow::LARGEST)
                .then(|| narrow::all_forms(&field, &job, &rows))
                .into_iter()
                .flatten()
            {
                assert!(got.iter().zip(&want).all(
                    |(got, want)| (&got.columns, &got.values) == (&want.columns, &want.values)
                ));
            }
            assert_eq!(reduce_block::portable(&field, &job, &rows).unwrap(), want);
            reduce_block::forms()
                .for_each(|form| assert_eq!(form(&field, &job, &rows).unwrap(), want));
        }
    }
}
