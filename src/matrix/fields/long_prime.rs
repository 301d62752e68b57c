//! Prime fields past 2⁶⁴. Products are summed limb by limb, and only a finished entry needs a division.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};
use rand::RngExt;
use rand::rngs::StdRng;

use crate::algebra::euclid::from_limbs;
use crate::algebra::{Coefficients, Field, Result, prime};
use crate::control::Control;
use crate::matrix::row::{Job, Pivots, Remainder, Row};
use crate::matrix::{Domain, Scalar, Scalars};

/// Its scalars are residues from 0 to p − 1.
pub(crate) struct LongPrime {
    pub field: Field,
    pub p: &'static BigInt,
}

/// Adds a·b to a sum that has room for it.
fn add_product(sum: &mut [u64], a: &[u64], b: &BigInt) {
    for (shift, digit) in b.iter_u64_digits().enumerate() {
        let (low, high) = sum[shift..].split_at_mut(a.len());
        let mut carry = 0;
        for (limb, &own) in low.iter_mut().zip(a) {
            carry += u128::from(*limb) + u128::from(own) * u128::from(digit);
            *limb = carry as u64;
            carry >>= 64;
        }
        for limb in high {
            carry += u128::from(*limb);
            *limb = carry as u64;
            carry >>= 64;
        }
    }
}

impl LongPrime {
    /// The limbs of a sum of products.
    fn limbs(&self) -> usize {
        2 * self.p.iter_u64_digits().len() + 1
    }

    fn remainder(&self, job: &Job, row: &Row) -> Result<Remainder> {
        let first = job.first_column(std::slice::from_ref(row));
        let limbs = self.limbs();
        let entry = |column: usize| (column - first) * limbs..(column - first + 1) * limbs;
        let mut dense = vec![0; (job.pivots.width() - first) * limbs];
        for (column, value) in job.entries::<BigInt>(row) {
            add_product(&mut dense[entry(column)], &[1], value);
        }
        let mut left = Remainder::<Vec<BigInt>>::default();
        for column in first..job.pivots.width() {
            let sum = &dense[entry(column)];
            if sum.iter().all(|&limb| limb == 0) {
                continue;
            }
            let value = BigInt::from(from_limbs(sum)) % self.p;
            let pivot = job.pivots.at(column);
            match pivot.filter(|_| job.barred(pivot) == 0) {
                _ if value.is_zero() => {}
                None => {
                    left.columns.push(column as u32);
                    left.values.push(value);
                }
                Some(pivot) => {
                    job.control.spend(limbs * limbs * pivot.row.columns.len())?;
                    let (_, multiplier) = (self.p - value).to_u64_digits();
                    let entries = pivot.row.columns.iter().zip(pivot.row.values());
                    for (&column, value) in entries.skip(1) {
                        add_product(&mut dense[entry(column as usize)], &multiplier, value);
                    }
                }
            }
        }
        Ok(left.wrapped())
    }
}

impl Domain for LongPrime {
    fn one(&self) -> Scalars {
        Scalars::Long(vec![BigInt::one()])
    }

    fn import(&self, coefficients: &Coefficients) -> Option<Scalars> {
        let coefficients = coefficients.fractions();
        let residue = |c: &BigRational| {
            let balanced = self.field.element(c.numer().clone(), c.denom().clone())?;
            Some(balanced.numer().mod_floor(self.p))
        };
        let residues: Option<_> = coefficients.iter().map(residue).collect();
        residues.map(Scalars::Long)
    }

    fn export(&self, values: &Scalars) -> Coefficients {
        let balanced = |value: &BigInt| self.field.element(value.clone(), BigInt::one());
        Coefficients::Fractions(BigInt::slice(values).iter().filter_map(balanced).collect())
    }

    fn bits(&self, _: &Scalars) -> u64 {
        self.p.bits() - 1
    }

    fn normalise(&self, values: &mut Scalars, control: &Control) -> Result<()> {
        let values = BigInt::slice_mut(values);
        let leading = values.first().filter(|leading| !leading.is_one());
        if let Some(inverse) = leading.and_then(|leading| leading.modinv(self.p)) {
            control.spend(30 * self.limbs() * (values.len() + 100))?;
            for value in values {
                *value = &*value * &inverse % self.p;
            }
        }
        Ok(())
    }

    fn negate(&self, values: &mut Scalars) {
        for value in BigInt::slice_mut(values) {
            *value = self.p - &*value;
        }
    }

    fn remainders(&self, job: Job, rows: &[Row]) -> Result<Vec<Remainder>> {
        rows.iter().map(|row| self.remainder(&job, row)).collect()
    }

    fn random_forms(
        &self,
        pivots: &Pivots,
        rows: &[Row],
        mut rng: StdRng,
        control: &Control,
    ) -> Result<Vec<Scalars>> {
        let on_row = |row: &Row, values: &[Vec<u64>]| {
            let mut sum = vec![0; self.limbs()];
            for (&column, entry) in row.columns.iter().zip(row.values()) {
                add_product(&mut sum, &values[column as usize], entry);
            }
            BigInt::from(from_limbs(&sum)) % self.p
        };
        let mut values = vec![Vec::new(); pivots.width()];
        for column in (0..pivots.width()).rev() {
            let value = match pivots.at(column) {
                Some(pivot) => {
                    control.spend(self.limbs().pow(2) * pivot.row.columns.len())?;
                    (self.p - on_row(&pivot.row, &values)) % self.p
                }
                None => prime::random_below(self.p, || rng.random()),
            };
            (_, values[column]) = value.to_u64_digits();
        }
        let on_rows = rows.iter().map(|row| on_row(row, &values));
        Ok(vec![Scalars::Long(on_rows.collect())])
    }
}
