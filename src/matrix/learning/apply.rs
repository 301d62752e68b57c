//! Applying a log at several primes at once, one in each lane of a vector register.

use std::array::from_fn;
use std::collections::BTreeMap;

use num_bigint::{BigInt, Sign};

use super::log::{Operation, OperationLog, Reduction};
use crate::algebra::Result;
use crate::control::Control;
use crate::matrix::row::Head;
use crate::matrix::vectorised;

pub(crate) const LANES: usize = 8;

/// One residue for each prime.
pub(crate) type Lanes = [u32; LANES];

/// Signed sums in [0, p²).
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Sums([i64; LANES]);

/// Montgomery arithmetic with R = 2³², for odd primes below 2³¹.
#[derive(Clone, Copy)]
struct Montgomery {
    p: Lanes,
    /// 1/p modulo R.
    inverse: Lanes,
    square: [i64; LANES],
    r: Lanes,
}

impl Montgomery {
    fn new(p: Lanes) -> Self {
        let newton = |p: u32| {
            (0..4).fold(p, |x, _| {
                x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x)))
            })
        };
        let power = |bits: u32| p.map(|p| ((1u128 << bits) % u128::from(p)) as u32);
        Self {
            p,
            inverse: p.map(newton),
            square: p.map(|p| i64::from(p).pow(2)),
            r: power(32),
        }
    }

    /// The sums divided by R. They must lie in [0, pR).
    #[inline(always)]
    fn shrink(&self, sums: Sums) -> Lanes {
        let mut out = [0; LANES];
        for (k, out) in out.iter_mut().enumerate() {
            let sum = sums.0[k] as u64;
            let q = (sum & 0xFFFF_FFFF).wrapping_mul(u64::from(self.inverse[k])) & 0xFFFF_FFFF;
            let rest = (sum.wrapping_sub(q.wrapping_mul(u64::from(self.p[k]))) >> 32) as u32;
            *out = rest.min(rest.wrapping_add(self.p[k]));
        }
        out
    }

    #[inline(always)]
    fn wide(a: &Lanes, b: &Lanes) -> Sums {
        let mut sums = Sums([0; LANES]);
        for k in 0..LANES {
            sums.0[k] = (u64::from(a[k]) * u64::from(b[k])) as i64;
        }
        sums
    }

    #[inline(always)]
    fn multiply(&self, a: &Lanes, b: &Lanes) -> Lanes {
        self.shrink(Self::wide(a, b))
    }

    #[inline(always)]
    fn subtract_product(&self, sums: &mut Sums, a: &Lanes, b: &Lanes) {
        let product = Self::wide(a, b);
        for k in 0..LANES {
            let next = sums.0[k].wrapping_sub(product.0[k]);
            sums.0[k] = next.wrapping_add(next >> 63 & self.square[k]);
        }
    }

    #[inline(always)]
    fn negate(&self, a: &Lanes) -> Lanes {
        from_fn(|k| if a[k] == 0 { 0 } else { self.p[k] - a[k] })
    }

    /// By Fermat's little theorem, which needs no branch.
    #[inline(always)]
    fn invert(&self, a: &Lanes) -> Lanes {
        let mut result = self.r;
        let mut base = *a;
        for bit in 0..31 {
            let product = self.multiply(&result, &base);
            for k in 0..LANES {
                result[k] = if (self.p[k] - 2) >> bit & 1 == 1 {
                    product[k]
                } else {
                    result[k]
                };
            }
            base = self.multiply(&base, &base);
        }
        result
    }

    /// The residues divided by R^`length`, where x has at most so many digits.
    #[inline(always)]
    fn import(&self, x: &BigInt, length: usize) -> Lanes {
        let mut value = [0; LANES];
        let mut digits = x.iter_u32_digits();
        for _ in 0..length {
            let digit = i64::from(digits.next().unwrap_or(0));
            let mut sums = Sums([digit; LANES]);
            for (sum, &value) in sums.0.iter_mut().zip(&value) {
                *sum += i64::from(value);
            }
            value = self.shrink(sums);
        }
        if x.sign() == Sign::Minus {
            self.negate(&value)
        } else {
            value
        }
    }

    /// Empties a column, and gives its value.
    #[inline(always)]
    fn take(&self, sums: &mut [Sums], column: u32) -> Lanes {
        self.shrink(std::mem::replace(
            &mut sums[column as usize],
            Sums([0; LANES]),
        ))
    }
}

/// The operations of a log on which some results depend, with an offset in memory for each.
pub(crate) struct Program {
    log: OperationLog,
    live: Vec<usize>,
    offsets: Vec<usize>,
    memory: usize,
    /// Each as its operation, and the indices of its entries in the sequence in which they are wanted.
    results: Vec<(usize, Vec<usize>)>,
}

/// The results of one application of a log, one vector after the other.
#[derive(Debug, PartialEq)]
pub(crate) struct Batch {
    pub primes: Lanes,
    pub residues: Vec<Lanes>,
    /// False where a leading term vanished or an extra term appeared.
    pub is_lucky: [bool; LANES],
}

impl Program {
    pub(crate) fn new(log: OperationLog, results: Vec<(usize, Vec<usize>)>) -> Self {
        let count = log.operations.len();
        let mut last_use: Vec<Option<usize>> = vec![None; count];
        results
            .iter()
            .for_each(|&(result, _)| last_use[result] = Some(usize::MAX));
        for operation in (0..count).rev() {
            if last_use[operation].is_some() {
                log.sources(operation)
                    .for_each(|source| last_use[source] = last_use[source].or(Some(operation)));
            }
        }
        let live: Vec<usize> = (0..count)
            .filter(|&operation| last_use[operation].is_some())
            .collect();
        let mut by_death = live.clone();
        by_death.sort_by_key(|&operation| last_use[operation]);
        // Reusing the room of dead vectors keeps a long walk within the cache.
        let room = |operation: usize| {
            log.length(operation)
                .next_multiple_of(1 << log.length(operation).ilog2().saturating_sub(2))
        };
        let mut offsets = vec![0; count];
        let mut memory = 0;
        let mut free = BTreeMap::<usize, Vec<usize>>::new();
        let mut dying = by_death.into_iter().peekable();
        for &operation in &live {
            offsets[operation] = free
                .get_mut(&room(operation))
                .and_then(Vec::pop)
                .unwrap_or_else(|| {
                    memory += room(operation);
                    memory - room(operation)
                });
            while let Some(dead) = dying.next_if(|&dead| last_use[dead] == Some(operation)) {
                free.entry(room(dead)).or_default().push(offsets[dead]);
            }
        }
        Self {
            log,
            live,
            offsets,
            memory,
            results,
        }
    }

    /// Runs at these odd primes below 2³¹, on the integer coefficients of the inputs.
    pub(crate) fn apply(
        &self,
        inputs: &[Vec<BigInt>],
        primes: Lanes,
        control: &Control,
    ) -> Result<Batch> {
        self.apply_to(&import_all(inputs, primes), primes, control)
    }

    /// Like [`Self::apply`], on the residues of the inputs. So each lane may have inputs of its own.
    pub(crate) fn apply_to(
        &self,
        inputs: &[Vec<Lanes>],
        primes: Lanes,
        control: &Control,
    ) -> Result<Batch> {
        run(self, inputs, primes, control)
    }

    #[inline(always)]
    fn reduce(&self, field: &Montgomery, reduction: &Reduction, state: &mut State, at: usize) {
        let State {
            memory,
            sums,
            is_lucky,
        } = state;
        let row = &reduction.row;
        let source = self.offsets[reduction.row.source];
        let skipped = reduction.head.skipped();
        for (&column, value) in row.columns[skipped..]
            .iter()
            .zip(&memory[source + skipped..])
        {
            sums[column as usize] = Montgomery::wide(value, &field.r);
        }
        let sums = &mut sums[..];
        for &pivot in &reduction.pivots {
            let pivot = &self.log.pivots[pivot as usize];
            let multiplier = field.take(sums, pivot.columns[0]);
            for (&column, value) in pivot.columns[1..]
                .iter()
                .zip(&memory[self.offsets[pivot.source] + 1..])
            {
                field.subtract_product(&mut sums[column as usize], &multiplier, value);
            }
        }
        for &column in &reduction.vanished {
            let value = field.take(sums, column);
            (0..LANES).for_each(|k| is_lucky[k] &= value[k] == 0);
        }
        let kept = if reduction.head == Head::Lifted {
            row.columns.len()
        } else {
            skipped
        };
        memory.copy_within(source..source + kept, at);
        for (slot, &column) in memory[at + kept..]
            .iter_mut()
            .zip(&reduction.columns[kept..])
        {
            let value = field.take(sums, column);
            *slot = if reduction.head == Head::Lifted {
                field.negate(&value)
            } else {
                value
            };
        }
    }
}

struct State {
    memory: Vec<Lanes>,
    sums: Vec<Sums>,
    is_lucky: [bool; LANES],
}

vectorised! {
    /// The residues of each vector, times a factor that goes when it is made monic.
    fn import_all(inputs: &[Vec<BigInt>], primes: Lanes) -> Vec<Vec<Lanes>> {
        let field = Montgomery::new(primes);
        let mut imported = Vec::with_capacity(inputs.len());
        for input in inputs {
            let digits = input.iter().map(|x| x.bits().div_ceil(32));
            let length = digits.max().unwrap_or(0) as usize;
            let mut residues = Vec::with_capacity(input.len());
            for x in input {
                residues.push(field.import(x, length));
            }
            imported.push(residues);
        }
        imported
    }
}

vectorised! {
    fn run(
        program: &Program,
        inputs: &[Vec<Lanes>],
        primes: Lanes,
        control: &Control,
    ) -> Result<Batch> {
        let field = Montgomery::new(primes);
        let log = &program.log;
        let sums = vec![Sums([0; LANES]); log.width];
        let mut state = State {
            memory: vec![[0; LANES]; program.memory],
            sums,
            is_lucky: [true; LANES],
        };
        for &operation in &program.live {
            control.cancel.check()?;
            let at = program.offsets[operation];
            match &log.operations[operation] {
                Operation::One => state.memory[at] = field.r,
                Operation::Input { number, length } => {
                    state.memory[at..at + length].copy_from_slice(&inputs[*number]);
                }
                Operation::Select { source, indices } => {
                    for (i, &index) in indices.iter().enumerate() {
                        state.memory[at + i] =
                            state.memory[program.offsets[*source] + index as usize];
                    }
                }
                Operation::Reduce(reduction) => program.reduce(&field, reduction, &mut state, at),
            }
            let leading = state.memory[at];
            if leading != field.r {
                (0..LANES).for_each(|k| state.is_lucky[k] &= leading[k] != 0);
                let inverse = field.invert(&leading);
                for value in &mut state.memory[at..at + log.length(operation)] {
                    *value = field.multiply(value, &inverse);
                }
                state.memory[at] = field.r;
            }
        }
        let mut residues =
            Vec::with_capacity(program.results.iter().map(|(_, indices)| indices.len()).sum());
        for (result, indices) in &program.results {
            let values = &state.memory[program.offsets[*result]..];
            residues.extend(
                indices
                    .iter()
                    .map(|&index| field.multiply(&values[index], &[1; LANES])),
            );
        }
        Ok(Batch {
            primes,
            residues,
            is_lucky: state.is_lucky,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::prime;
    use crate::matrix::{Pivots, Row, RowReducer, Scalars, SmallPrime};

    #[test]
    fn every_form_applies_a_reduction_and_notices_unlucky_primes() {
        // (1, 5, 13) less the pivot (1, 2, −10²⁰)·1 is (3, 13 + 10²⁰): its leading term vanishes modulo 3.
        let big = BigInt::from(10).pow(20);
        let inputs = [
            vec![1.into(), 2.into(), -&big],
            vec![1.into(), 5.into(), 13.into()],
        ];
        let control = Control::default();
        let mut reducer =
            RowReducer::new(std::sync::Arc::new(SmallPrime::new(101)), &control).learning();
        let [pivot, row] = inputs.clone().map(|input: Vec<BigInt>| {
            let vector = reducer
                .input(Scalars::Small(
                    input
                        .iter()
                        .map(|x| prime::residue(x, 101) as u32)
                        .collect(),
                ))
                .unwrap();
            Row {
                columns: [0, 1, 2].into(),
                vector,
            }
        });
        let mut pivots = Pivots::new(3);
        pivots.insert(pivot);
        let result = reducer
            .reduce_one(&pivots, &row, Head::Reduced)
            .unwrap()
            .unwrap();
        let program = Program::new(reducer.log.unwrap(), vec![(result.vector.id, vec![0, 1])]);
        let primes = [3, 5, 7, 11, 32003, 65537, 1_000_000_007, 2_147_483_647];
        let imported = import_all::portable(&inputs, primes);
        assert!(import_all::forms().all(|form| form(&inputs, primes) == imported));
        let portable = run::portable(&program, &imported, primes, &control).unwrap();
        assert_eq!(portable.is_lucky, from_fn(|k| k != 0));
        for (k, p) in primes.map(u64::from).into_iter().enumerate().skip(1) {
            assert_eq!(
                3 * u64::from(portable.residues[1][k]) % p,
                prime::residue(&(&big + 13), p)
            );
        }
        run::forms().for_each(|form| {
            assert_eq!(
                form(&program, &imported, primes, &control).unwrap(),
                portable
            )
        });
    }
}
