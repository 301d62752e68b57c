//! The rationals, as primitive integer rows that are reduced without fractions.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::algebra::euclid::{clear_denominators, fraction, signed_gcd};
use crate::algebra::{Coefficients, Result};
use crate::control::Control;
use crate::matrix::row::{Job, Remainder, Row};
use crate::matrix::{Domain, Scalar, Scalars};

#[derive(Clone, Copy)]
pub(crate) struct Integers;

/// The work that a product or a gcd of these takes.
fn cost(a: &BigInt, b: &BigInt) -> usize {
    (30 + (a.bits() / 64 + 1) * (b.bits() / 64 + 1)) as usize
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
            // The charge also covers the gcd that each coefficient needs when it is shown as a fraction.
            control.spend(3 * cost(value, value) + 10 * value.bits() as usize)?;
            if !content.is_one() {
                content = signed_gcd(&content, value);
            }
        }
        if values[0].is_negative() {
            content = -content;
        }
        if !content.is_one() {
            for value in values {
                control.spend(cost(value, &content))?;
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
        job.control
            .spend(dense.len() + 3 * cost(&value, leading) + 10 * leading.bits() as usize)?;
        let common = signed_gcd(&value, leading);
        let multiplier = value / &common;
        let factor = leading / &common;
        if !factor.is_one() {
            for entry in dense
                .iter_mut()
                .filter(|entry| !entry.is_zero())
                .chain([&mut scale])
            {
                job.control.spend(cost(entry, &factor))?;
                *entry *= &factor;
            }
        }
        let entries = pivot.row.columns.iter().zip(pivot.row.values::<BigInt>());
        for (&column, entry) in entries.skip(1) {
            job.control.spend(cost(entry, &multiplier))?;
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
