//! The rationals, as primitive integer rows that are reduced without fractions.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::algebra::euclid::{clear_denominators, fraction, signed_gcd};
use crate::algebra::{Coefficients, Result};
use crate::control::{Control, Work};
use crate::matrix::row::{Job, Remainder, Row};
use crate::matrix::{Domain, Scalar, Scalars};

#[derive(Clone, Copy)]
pub(crate) struct Integers;

/// Notes that so much of the work about to be spent is owed to the length of the numbers.
fn owed_to_length(work: u64) -> usize {
    Work { all: 0, long: work }.count();
    work as usize
}

/// The work of a product or a quotient.
fn product_cost(a: &BigInt, b: &BigInt) -> usize {
    31 + owed_to_length((a.bits() / 64 + 1) * (b.bits() / 64 + 1) - 1)
}

/// The work of a gcd, and of the two quotients by it. The second number is not the longer.
fn gcd_cost(a: &BigInt, b: &BigInt) -> usize {
    let products: usize = (0..3).map(|_| product_cost(a, b)).sum();
    let in_first_word = b.bits().min(64);
    products + 10 * in_first_word as usize + owed_to_length(10 * (b.bits() - in_first_word))
}

impl Domain for Integers {
    fn coefficients_grow(&self) -> bool {
        true
    }

    fn one(&self) -> Scalars {
        Scalars::Long(vec![BigInt::one()])
    }

    fn import(&self, coefficients: &Coefficients) -> Option<Scalars> {
        let coefficients = coefficients.fractions();
        Some(Scalars::Long(clear_denominators(coefficients)))
    }

    fn export(&self, values: &Scalars) -> Coefficients {
        let values = BigInt::slice(values);
        let monic = |value: &BigInt| fraction(value.clone(), values[0].clone());
        Coefficients::Fractions(values.iter().map(monic).collect())
    }

    fn bits(&self, values: &Scalars) -> u64 {
        let lengths = BigInt::slice(values).iter().map(BigInt::bits);
        lengths.max().unwrap_or(0)
    }

    fn normalise(&self, values: &mut Scalars, control: &Control) -> Result<()> {
        let values = BigInt::slice_mut(values);
        let shortest = values.iter().min_by_key(|value| value.bits());
        let Some(mut content) = shortest.map(Signed::abs) else {
            return Ok(());
        };
        for value in values.iter() {
            // Each coefficient needs a gcd when it is shown as a fraction. Budgets pay for that, but it is no work of a method.
            Work::uncounted(|| control.spend(gcd_cost(value, value)))?;
            if !content.is_one() {
                Work::of(gcd_cost(value, &content) as u64).count();
                content = signed_gcd(&content, value);
            }
        }
        if values[0].is_negative() {
            content = -content;
        }
        if !content.is_one() {
            for value in values {
                control.spend(product_cost(value, &content))?;
                *value /= &content;
            }
        }
        Ok(())
    }

    fn negate(&self, values: &mut Scalars) {
        for value in BigInt::slice_mut(values) {
            *value = -std::mem::take(value);
        }
    }

    fn remainders(&self, job: Job, rows: &[Row]) -> Result<Vec<Remainder>> {
        rows.iter().map(|row| remainder(&job, row)).collect()
    }
}

fn remainder(job: &Job, row: &Row) -> Result<Remainder> {
    let first = job.first_column(std::slice::from_ref(row));
    let mut dense = vec![BigInt::ZERO; job.pivots.width() - first];
    job.entries::<BigInt>(row)
        .for_each(|(column, value)| dense[column - first] += value);
    let mut scale = BigInt::one();
    for index in 0..dense.len() {
        let Some(pivot) = job
            .pivots
            .at(first + index)
            .filter(|_| !dense[index].is_zero())
        else {
            continue;
        };
        let value = std::mem::take(&mut dense[index]);
        let leading = &pivot.row.values::<BigInt>()[0];
        job.control.spend(dense.len() + gcd_cost(&value, leading))?;
        let common = signed_gcd(&value, leading);
        let multiplier = value / &common;
        let factor = leading / &common;
        if !factor.is_one() {
            for entry in dense
                .iter_mut()
                .filter(|entry| !entry.is_zero())
                .chain([&mut scale])
            {
                job.control.spend(product_cost(entry, &factor))?;
                *entry *= &factor;
            }
        }
        let entries = pivot.row.columns.iter().zip(pivot.row.values::<BigInt>());
        for (&column, entry) in entries.skip(1) {
            job.control.spend(product_cost(entry, &multiplier))?;
            dense[column as usize - first] -= entry * &multiplier;
        }
    }
    let (columns, values) = (first as u32..)
        .zip(dense)
        .filter(|(_, value)| !value.is_zero())
        .unzip();
    let left = Remainder::<Vec<BigInt>> {
        columns,
        values,
        scale: Some(scale),
        ..Remainder::default()
    };
    Ok(left.wrapped())
}
