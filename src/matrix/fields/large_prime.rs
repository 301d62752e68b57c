//! Prime fields from 2³¹ up to 2⁶⁴.

use rand::RngExt;
use rand::rngs::StdRng;

use crate::algebra::{Coefficients, Field, Result, prime};
use crate::control::Control;
use crate::matrix::row::{Job, Pivots, Remainder, Row};
use crate::matrix::{Domain, Scalar, Scalars};

#[derive(Clone, Copy)]
pub(crate) struct LargePrime(pub u64);

/// The rows that share each pass over a pivot.
const BLOCK: usize = 4;

impl LargePrime {
    /// Sums stay below p·2⁶⁴ by dropping just that, so only a finished entry needs a division.
    #[inline(always)]
    fn add_product(&self, sum: &mut u128, a: u64, b: u64) {
        let (next, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
        let high = (next >> 64) as u64;
        let (dropped, is_below) = high.overflowing_sub(self.0);
        let high = std::hint::select_unpredictable(is_below && !carry, high, dropped);
        *sum = u128::from(high) << 64 | u128::from(next as u64);
    }

    fn side_by_side<const ROWS: usize>(&self, job: &Job, rows: &[Row]) -> Result<Vec<Remainder>> {
        let p = self.0;
        let first = job.first_column(rows);
        let mut dense = vec![[0u128; ROWS]; job.pivots.width() - first];
        for (lane, row) in rows.iter().enumerate() {
            job.entries::<u64>(row)
                .for_each(|(column, &value)| dense[column - first][lane] += u128::from(value));
        }
        let mut lefts: Vec<Remainder<Vec<u64>>> =
            rows.iter().map(|_| Remainder::default()).collect();
        for column in first..job.pivots.width() {
            let mut values = dense[column - first].map(|sum| {
                if sum == 0 {
                    0
                } else {
                    (sum % u128::from(p)) as u64
                }
            });
            if values == [0; ROWS] {
                continue;
            }
            let pivot = job.pivots.at(column);
            for (left, value) in lefts.iter_mut().zip(&mut values).take(job.barred(pivot)) {
                if *value != 0 {
                    left.columns.push(column as u32);
                    left.values.push(std::mem::take(value));
                }
            }
            let Some(pivot) = pivot.filter(|_| values != [0; ROWS]) else {
                continue;
            };
            job.control.spend(ROWS * pivot.row.columns.len())?;
            let multipliers = values.map(|value| p - value);
            let entries = pivot.row.columns.iter().zip(pivot.row.values());
            for (&column, &entry) in entries.skip(1) {
                for (sum, &multiplier) in
                    dense[column as usize - first].iter_mut().zip(&multipliers)
                {
                    self.add_product(sum, multiplier, entry);
                }
            }
        }
        Ok(lefts.into_iter().map(Remainder::wrapped).collect())
    }
}

impl Domain for LargePrime {
    fn prime(&self) -> Option<u64> {
        Some(self.0)
    }

    fn one(&self) -> Scalars {
        Scalars::Large(vec![1])
    }

    fn import(&self, coefficients: &Coefficients) -> Option<Scalars> {
        let coefficients = coefficients.fractions();
        let residue = |c| prime::fraction_residue(c, self.0);
        let residues: Option<_> = coefficients.iter().map(residue).collect();
        residues.map(Scalars::Large)
    }

    fn export(&self, values: &Scalars) -> Coefficients {
        let balanced = |&value: &u64| Field::balanced(value, self.0);
        Coefficients::Fractions(u64::slice(values).iter().map(balanced).collect())
    }

    fn bits(&self, _: &Scalars) -> u64 {
        self.0.ilog2().into()
    }

    fn normalise(&self, values: &mut Scalars, _: &Control) -> Result<()> {
        let values = u64::slice_mut(values);
        if let Some(&leading) = values.first().filter(|&&leading| leading != 1) {
            let inverse = prime::inverse(leading, self.0);
            for value in values {
                *value = prime::multiply(*value, inverse, self.0);
            }
        }
        Ok(())
    }

    fn negate(&self, values: &mut Scalars) {
        for value in u64::slice_mut(values) {
            *value = self.0 - *value;
        }
    }

    fn block(&self, _learning: bool) -> usize {
        BLOCK
    }

    fn remainders(&self, job: Job, rows: &[Row]) -> Result<Vec<Remainder>> {
        match rows {
            [_] => self.side_by_side::<1>(&job, rows),
            _ => self.side_by_side::<BLOCK>(&job, rows),
        }
    }

    fn random_forms(
        &self,
        pivots: &Pivots,
        rows: &[Row],
        mut rng: StdRng,
        control: &Control,
    ) -> Result<Vec<Scalars>> {
        let p = self.0;
        let on_row = |columns: &[u32], entries: &[u64], values: &[[u64; BLOCK]]| {
            let mut sums = [0u128; BLOCK];
            for (&column, &entry) in columns.iter().zip(entries) {
                for (sum, &value) in sums.iter_mut().zip(&values[column as usize]) {
                    self.add_product(sum, value, entry);
                }
            }
            sums.map(|sum| (sum % u128::from(p)) as u64)
        };
        let mut values = vec![[0; BLOCK]; pivots.width()];
        for column in (0..pivots.width()).rev() {
            values[column] = match pivots.at(column) {
                Some(pivot) => {
                    let columns = &pivot.row.columns;
                    control.spend(4 * columns.len())?;
                    on_row(&columns[1..], &pivot.row.values()[1..], &values)
                        .map(|value| (p - value) % p)
                }
                None => std::array::from_fn(|_| rng.random_range(0..p)),
            };
        }
        let on_rows: Vec<_> = rows
            .iter()
            .map(|row| on_row(&row.columns, row.values(), &values))
            .collect();
        Ok((0..BLOCK)
            .map(|k| Scalars::Large(on_rows.iter().map(|values| values[k]).collect()))
            .collect())
    }
}
