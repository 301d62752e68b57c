//! Rows modulo a prime below 2³¹, and the choice among the vector kernels for them.

use rand::rngs::StdRng;

use super::{kernel, narrow, random_forms};
use crate::algebra::{Coefficients, Result};
use crate::control::{Control, FastPath};
use crate::matrix::row::{Job, Pivots, Remainder, Row};
use crate::matrix::{Domain, Scalar, Scalars, SmallPrime};

impl Domain for SmallPrime {
    fn block(&self, learning: bool) -> usize {
        if self.p <= narrow::LARGEST && !learning {
            narrow::BLOCK
        } else {
            kernel::BLOCK
        }
    }

    fn prime(&self) -> Option<u64> {
        Some(self.p.into())
    }

    fn one(&self) -> Scalars {
        Scalars::Small(vec![1])
    }

    fn import(&self, coefficients: &Coefficients) -> Option<Scalars> {
        let of_integer =
            |&integer: &i32| self.residue((i64::from(integer) + (i64::from(self.p) << 31)) as u64);
        let residues = match coefficients {
            Coefficients::Short(integers, _) => Some(integers.iter().map(of_integer).collect()),
            Coefficients::Fractions(fractions) => self.residues(fractions),
        };
        residues.map(Scalars::Small)
    }

    fn export(&self, values: &Scalars) -> Coefficients {
        let balanced = |&value: &u32| value as i32 - i32::from(value > self.p / 2) * self.p as i32;
        Coefficients::short(u32::slice(values).iter().map(balanced).collect())
    }

    fn bits(&self, _: &Scalars) -> u64 {
        self.p.ilog2().into()
    }

    fn normalise(&self, values: &mut Scalars, _: &Control) -> Result<()> {
        let values = u32::slice_mut(values);
        if let Some(&leading) = values.first().filter(|&&leading| leading != 1) {
            let inverse = u64::from(self.inverse(leading));
            for value in values {
                *value = self.residue(u64::from(*value) * inverse);
            }
        }
        Ok(())
    }

    fn negate(&self, values: &mut Scalars) {
        for value in u32::slice_mut(values) {
            *value = self.p - *value;
        }
    }

    fn random_forms(
        &self,
        pivots: &Pivots,
        rows: &[Row],
        rng: StdRng,
        control: &Control,
    ) -> Result<Vec<Scalars>> {
        let forms = random_forms::random_forms(self, pivots, rows, rng, control)?;
        Ok(forms.into_iter().map(Scalars::Small).collect())
    }

    fn random_remainders(
        &self,
        job: Job,
        rows: &[Row],
        rng: StdRng,
    ) -> Result<Option<Vec<Remainder>>> {
        if self.p > narrow::LARGEST || job.learning {
            return Ok(None);
        }
        let lefts = narrow::reduce_random_combinations(self, &job, rows, rng)?;
        Ok(Some(lefts.into_iter().map(Remainder::wrapped).collect()))
    }

    fn remainders(&self, job: Job, rows: &[Row]) -> Result<Vec<Remainder>> {
        // Rows side by side share each pass over a pivot, but pay for every column that any of them touches.
        let fill = job.pivots.entries.saturating_sub(4 * job.pivots.width());
        let is_narrow = self.p <= narrow::LARGEST && !job.learning;
        let path = if is_narrow {
            FastPath::Blocks16
        } else {
            FastPath::Blocks32
        };
        let mut lefts = Vec::with_capacity(rows.len());
        if rows.len() <= 2 || !job.control.takes(path, fill) {
            for row in rows {
                lefts.push(kernel::reduce_row(self, &job.part(lefts.len(), 1), row)?);
            }
        } else if is_narrow {
            lefts = narrow::reduce_block(self, &job, rows)?;
        } else {
            for block in rows.chunks(kernel::BLOCK) {
                let part = job.part(lefts.len(), block.len());
                lefts.extend(kernel::reduce_block(self, &part, block)?);
            }
        }
        Ok(lefts.into_iter().map(Remainder::wrapped).collect())
    }
}
