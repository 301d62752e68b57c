//! Rows modulo a prime below 2³¹, and the choice among the vector kernels for them.

use num_rational::BigRational;
use rand::rngs::StdRng;

use super::row::{Domain, Job, Pivots, Remainder, Row};
use super::{SmallPrime, kernel, narrow, sampling};
use crate::algebra::{Field, Result, prime};
use crate::trace::{Control, FastPath};

/// Sessions count the rows that were tried, which come in blocks, so this bound must stay as it is.
const LONG_BLOCKS_UP_TO: u32 = 46340;

impl Domain for SmallPrime {
    type Scalar = u32;

    fn block(&self, taping: bool) -> usize {
        if self.p <= LONG_BLOCKS_UP_TO && !taping {
            narrow::BLOCK
        } else {
            kernel::BLOCK
        }
    }

    fn small_prime(&self) -> Option<u32> {
        Some(self.p)
    }

    fn small_residues(values: &[u32]) -> &[u32] {
        values
    }

    fn from_small_residues(residues: Vec<u32>) -> Vec<u32> {
        residues
    }

    fn one(&self) -> u32 {
        1
    }

    fn import(&self, coefficients: &[BigRational]) -> Option<Vec<u32>> {
        coefficients
            .iter()
            .map(|c| Some(prime::fraction_residue(c, self.p.into())? as u32))
            .collect()
    }

    fn export(&self, values: &[u32]) -> Vec<BigRational> {
        values
            .iter()
            .map(|&value| Field::balanced(value.into(), self.p.into()))
            .collect()
    }

    fn bits(&self, _: &[u32]) -> u64 {
        self.p.ilog2().into()
    }

    fn normalise(&self, values: &mut [u32], _: &Control) -> Result<()> {
        if let Some(&lead) = values.first().filter(|&&lead| lead != 1) {
            let inverse = u64::from(self.inverse(lead));
            values
                .iter_mut()
                .for_each(|value| *value = self.residue(u64::from(*value) * inverse));
        }
        Ok(())
    }

    fn negate(&self, value: &mut u32) {
        *value = self.p - *value;
    }

    fn sample(
        &self,
        pivots: &Pivots<Self>,
        rows: &[Row<Self>],
        rng: StdRng,
        control: &Control,
    ) -> Result<Vec<Vec<u32>>> {
        sampling::sample(self, pivots, rows, rng, control)
    }

    fn random_remainders(
        &self,
        job: Job<'_, Self>,
        rows: &[Row<Self>],
        rng: StdRng,
    ) -> Result<Option<Vec<Remainder<u32>>>> {
        let has_kernel = self.p <= narrow::LARGEST && !job.taping;
        has_kernel
            .then(|| narrow::reduce_random_combinations(self, &job, rows, rng))
            .transpose()
    }

    fn remainders(&self, job: Job<'_, Self>, rows: &[Row<Self>]) -> Result<Vec<Remainder<u32>>> {
        // Rows side by side share each pass over a pivot, but pay for every column that any of them touches.
        let fill = job.pivots.entries.saturating_sub(4 * job.pivots.width());
        let is_narrow = self.p <= narrow::LARGEST && !job.taping;
        let path = if is_narrow {
            FastPath::Blocks16
        } else {
            FastPath::Blocks32
        };
        if rows.len() <= 2 || !job.control.takes(path, fill) {
            rows.iter()
                .enumerate()
                .map(|(place, row)| kernel::reduce_row(self, &job.part(place, 1), row))
                .collect()
        } else if is_narrow {
            narrow::reduce_block(self, &job, rows)
        } else {
            let mut lefts = Vec::new();
            for block in rows.chunks(kernel::BLOCK) {
                lefts.extend(kernel::reduce_block(
                    self,
                    &job.part(lefts.len(), block.len()),
                    block,
                )?);
            }
            Ok(lefts)
        }
    }
}
