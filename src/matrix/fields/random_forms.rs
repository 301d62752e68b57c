//! Finding the rows that will not reduce to zero, without reducing them.
//!
//! A linear form that vanishes on the pivots has the same value on a row as on its remainder. One pass over the
//! pivots extends a random form from the other columns, so a few such forms show which rows are independent.

use rand::RngExt;
use rand::rngs::StdRng;

use crate::algebra::Result;
use crate::control::Control;
use crate::matrix::row::{Pivots, Row};
use crate::matrix::{SmallPrime, vectorised};

/// The linear forms in one pass.
pub(super) const FORMS: usize = 16;

/// The values of the forms on one column.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Values([u32; FORMS]);

/// The values of the forms on some entries. Without `WIDE`, 2³² products fit a word.
#[inline(always)]
fn on_entries<const WIDE: bool>(
    field: &SmallPrime,
    columns: &[u32],
    entries: &[u32],
    values: &[Values],
) -> [u32; FORMS] {
    let mut wrapped = [0u64; FORMS];
    let mut high = [0u64; FORMS];
    for (&column, &entry) in columns.iter().zip(entries) {
        let values = &values[column as usize].0;
        for k in 0..FORMS {
            let product = u64::from(values[k]) * u64::from(entry);
            wrapped[k] = wrapped[k].wrapping_add(product);
            if WIDE {
                high[k] = high[k].wrapping_add(product >> 32);
            }
        }
    }
    let shift = u64::from(field.residue(1 << 32));
    let mut result = [0; FORMS];
    for k in 0..FORMS {
        let low = wrapped[k].wrapping_sub(high[k] << 32);
        result[k] = field.residue(if WIDE {
            u64::from(field.residue(high[k])) * shift + low
        } else {
            low
        });
    }
    result
}

vectorised! {
    fn on_row(
        field: &SmallPrime,
        columns: &[u32],
        entries: &[u32],
        values: &[Values],
    ) -> [u32; FORMS] {
        if field.is_tiny() {
            on_entries::<false>(field, columns, entries, values)
        } else {
            on_entries::<true>(field, columns, entries, values)
        }
    }
}

/// For each of some random forms, its values on the rows.
pub(crate) fn random_forms(
    field: &SmallPrime,
    pivots: &Pivots,
    rows: &[Row],
    mut rng: StdRng,
    control: &Control,
) -> Result<Vec<Vec<u32>>> {
    let mut values = vec![Values([0; FORMS]); pivots.width()];
    for column in (0..pivots.width()).rev() {
        values[column].0 = match pivots.at(column) {
            Some(pivot) => {
                let columns = &pivot.row.columns;
                control.spend(columns.len())?;
                on_row(field, &columns[1..], &pivot.row.values()[1..], &values)
                    .map(|value| if value == 0 { 0 } else { field.p - value })
            }
            None => std::array::from_fn(|_| rng.random_range(0..field.p)),
        };
    }
    let on_rows: Vec<_> = rows
        .iter()
        .map(|row| on_row(field, &row.columns, row.values(), &values))
        .collect();
    Ok((0..FORMS)
        .map(|k| on_rows.iter().map(|values| values[k]).collect())
        .collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_agrees_with_wide_arithmetic() {
        let mut rng = fastrand::Rng::with_seed(1);
        for p in [2, 65521, 65537, 2_147_483_647] {
            let mut large = || p - 1 - rng.u32(..p.min(9));
            let values: Vec<Values> = (0..50)
                .map(|_| Values(std::array::from_fn(|_| large())))
                .collect();
            let entries: Vec<u32> = (0..50).map(|_| large()).collect();
            let columns: Vec<u32> = (0..50).rev().collect();
            let want: [u32; FORMS] = std::array::from_fn(|k| {
                let products = values
                    .iter()
                    .rev()
                    .zip(&entries)
                    .map(|(values, &entry)| u128::from(values.0[k]) * u128::from(entry));
                (products.sum::<u128>() % u128::from(p)) as u32
            });
            for form in on_row::forms().chain([on_row::portable as _]) {
                assert_eq!(form(&SmallPrime::new(p), &columns, &entries, &values), want);
            }
        }
    }
}
