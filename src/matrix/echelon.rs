//! Echelon forms, if allowed by probabilistic linear algebra (Monagan and Pearce, PASCO 2017).

use rand::rngs::StdRng;
use rayon::prelude::*;

use super::Scalars;
use super::reducer::{Probabilistic, RowReducer};
use super::row::{Head, Job, Pivots, Row};
use crate::algebra::Result;
use crate::control::{FastPath, Work};

/// With fewer rows, random combinations do not pay however large the pivots are.
const RANDOM_FROM_ROWS: usize = 130;

/// A row is missed with a chance below twice 2 to the minus this, in one matrix. So 2³² matrices stay below 2⁻⁶⁴.
const SAFETY_BITS: u64 = 98;

/// The blocks of rows that are reduced side by side. It is the same for any number of threads, and so is the work.
const BLOCKS_IN_A_WAVE: usize = 8;

/// Rows in echelon form.
pub(crate) struct Echelon {
    pub rows: Vec<Row>,
    /// How many of the given rows were reduced before enough were found.
    pub tried: usize,
}

impl RowReducer<'_> {
    /// Reduces the rows by the pivots and by one another, and makes pivots of what is left.
    fn absorb(&mut self, pivots: &mut Pivots, rows: &[Row]) -> Result<Vec<Row>> {
        let mut found = Vec::new();
        for mut row in self.reduce(pivots, rows, Head::Reduced)? {
            if let Some(stale) = row.as_ref().filter(|_| !found.is_empty()) {
                row = self.reduce_one(pivots, stale, Head::Reduced)?;
            }
            if let Some(row) = row {
                pivots.insert(row.clone());
                found.push(row);
            }
        }
        Ok(found)
    }

    /// The row whose entries are these values, without its zeros.
    fn sparse_row(&mut self, values: Scalars) -> Result<Option<Row>> {
        let support = values.support();
        let columns = support.iter().map(|&column| column as u32).collect();
        let vector = self.vector(values.pick(support))?;
        Ok((vector.values.len() > 0).then_some(Row { columns, vector }))
    }

    /// So many random draws must bring nothing new, before it is safe to believe that nothing is left.
    ///
    /// They need not come in a row. To miss m times before the rank r is reached, the first r + m − 1 draws must lie in
    /// one of fewer than pʳ/(p − 1) hyperplanes. Each holds a draw with the chance 1/p, so that is below p⁻ᵐ·p/(p − 1).
    fn misses_needed(&self) -> usize {
        SAFETY_BITS.div_ceil(self.domain.bits(&self.one.values)) as usize
    }

    /// The generator for one of the parallel parts that follow so many draws on a matrix of so many rows.
    fn generator(&self, rows: usize, drawn: usize, part: usize) -> StdRng {
        let key = [rows, drawn, part].map(|number| number as u64);
        self.control.cancel.strategy().generator(key)
    }

    /// Absorbs random combinations of the rows until they bring nothing new. `None` if the domain cannot make them.
    fn absorb_combinations(
        &mut self,
        pivots: &mut Pivots,
        rows: &[Row],
    ) -> Result<Option<Vec<Row>>> {
        let mut found = Vec::new();
        let mut drawn = 0;
        while drawn < found.len() + self.misses_needed() && found.len() < rows.len() {
            let job = Job {
                pivots,
                skipped: 0,
                ranks: &[],
                learning: self.log.is_some(),
                control: self.control,
            };
            let section = self.control.parallel_section();
            let count = rayon::current_num_threads().min(rows.len().div_ceil(2 * self.block()));
            let blocks = (0..count).into_par_iter();
            let blocks = blocks.map(|part| {
                let rng = self.generator(rows.len(), drawn, part);
                self.domain.random_remainders(job.part(0, 0), rows, rng)
            });
            let Some(blocks) = blocks.collect::<Result<Option<Vec<_>>>>()? else {
                return Ok(None);
            };
            drop(section);
            let mut wave = Vec::new();
            for left in blocks.into_iter().flatten() {
                drawn += 1;
                if !left.columns.is_empty() {
                    wave.push(Row {
                        columns: left.columns.into(),
                        vector: self.vector(left.values)?,
                    });
                }
            }
            for part in wave.chunks(self.block() / 2) {
                found.extend(self.absorb(pivots, part)?);
            }
        }
        Ok(Some(found))
    }

    /// The rows that are independent of the pivots and of the rows before them.
    ///
    /// The values of random forms on the rows span a space whose echelon form has its leading terms at just those rows.
    fn independent_rows(&self, pivots: &Pivots, rows: &[Row]) -> Result<Vec<Row>> {
        let needed = self.misses_needed();
        let mut helper = RowReducer::new(self.domain.clone(), self.control);
        let mut span = Pivots::new(rows.len());
        let mut drawn = 0;
        while drawn < span.len() + needed && span.len() < rows.len() {
            let section = self.control.parallel_section();
            let passes = (0..rayon::current_num_threads()).into_par_iter();
            let passes: Vec<_> = passes
                .map(|part| {
                    let rng = self.generator(rows.len(), drawn, part);
                    self.domain.random_forms(pivots, rows, rng, self.control)
                })
                .collect::<Result<_>>()?;
            drop(section);
            let mut forms = Vec::new();
            for values in passes.into_iter().flatten() {
                forms.extend(helper.sparse_row(values)?);
                drawn += 1;
            }
            helper.absorb(&mut span, &forms)?;
        }
        let leading_terms = (0..rows.len()).filter(|&index| span.at(index).is_some());
        Ok(leading_terms.map(|index| rows[index].clone()).collect())
    }

    /// The reduced echelon form of the rows modulo the pivots, by ascending leading column.
    /// It stops early once it has `enough` rows.
    pub(crate) fn echelon(
        &mut self,
        pivots: &mut Pivots,
        rows: &[Row],
        enough: usize,
    ) -> Result<Echelon> {
        let may_use_chance = enough == usize::MAX
            && self.probabilistic != Probabilistic::Forbidden
            && !self.domain.coefficients_grow();
        let size = if rows.len() < RANDOM_FROM_ROWS {
            0
        } else {
            pivots.entries
        };
        let tried = rows.len();
        let entries = pivots.entries + rows.iter().map(|row| row.columns.len()).sum::<usize>();
        if may_use_chance
            && self.control.pays(FastPath::RandomCombinations, size)
            && let Some(mut found) = Work::uncounted(|| self.absorb_combinations(pivots, rows))?
        {
            self.probabilistic = Probabilistic::Done;
            self.control
                .cancel
                .strategy()
                .record(FastPath::RandomCombinations);
            Work::uncounted(|| self.substitute_back(pivots, &mut found))?;
            self.count_draws(found.len(), entries + found.len() * pivots.width() / 8);
            return Ok(Echelon { rows: found, tried });
        }
        if may_use_chance && self.control.takes(FastPath::RandomForms, size) {
            self.probabilistic = Probabilistic::Done;
            let independent = Work::uncounted(|| self.independent_rows(pivots, rows))?;
            self.count_draws(independent.len(), entries);
            let found = self.eliminate(pivots, &independent, enough)?.rows;
            return Ok(Echelon { rows: found, tried });
        }
        self.eliminate(pivots, rows, enough)
    }

    /// What random draws really do depends on the seed. So they count as the least number that finds this rank,
    /// with each block of them passing once over so many entries.
    fn count_draws(&self, rank: usize, entries: usize) {
        let blocks = (rank + self.misses_needed()).div_ceil(self.block());
        Work::of(3 * blocks as u64 * entries as u64).count();
    }

    /// How many rows are reduced at once by these pivots, if that is done in parallel.
    fn parallel_wave(&self, pivots: &Pivots) -> Option<usize> {
        let pays = self.control.pays(FastPath::ParallelRows, pivots.entries);
        pays.then(|| BLOCKS_IN_A_WAVE * self.block())
    }

    fn eliminate(&mut self, pivots: &mut Pivots, rows: &[Row], enough: usize) -> Result<Echelon> {
        let parallel_wave = self.parallel_wave(pivots);
        let block = self.block();
        let mut found = Vec::new();
        let mut tried = 0;
        while tried < rows.len() && found.len() < enough {
            let most = parallel_wave.unwrap_or(block.min(enough - found.len()));
            let wave = &rows[tried..rows.len().min(tried + most)];
            tried += wave.len();
            found.extend(self.absorb(pivots, wave)?);
        }
        self.substitute_back(pivots, &mut found)?;
        Ok(Echelon { rows: found, tried })
    }

    /// Sorts new pivots by ascending leading column, and reduces them by one another.
    fn substitute_back(&mut self, pivots: &mut Pivots, found: &mut [Row]) -> Result<()> {
        found.sort_by_key(|row| row.columns[0]);
        let length = self.parallel_wave(pivots).unwrap_or(2 * self.block());
        for wave in found.rchunks_mut(length) {
            self.reduce_tails(pivots, wave)?;
        }
        Ok(())
    }

    /// Clears the pivots' columns from the tails of these pivots.
    fn reduce_tails(&mut self, pivots: &mut Pivots, rows: &mut [Row]) -> Result<()> {
        let is_reducible = |row: &&mut Row| {
            row.columns[1..]
                .iter()
                .any(|&column| pivots.at(column as usize).is_some())
        };
        let slots: Vec<_> = rows.iter_mut().filter(is_reducible).collect();
        let copies: Vec<Row> = slots.iter().map(|row| (**row).clone()).collect();
        let reduced = self.reduce(pivots, &copies, Head::Kept)?;
        for (slot, row) in slots.into_iter().zip(reduced.into_iter().flatten()) {
            pivots.insert(row.clone());
            *slot = row;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Field;
    use crate::control::{Cancel, Control, Strategy};
    use crate::matrix::domain_of;

    /// The rows eᵢ + eⱼ with even i and odd j are the edges of a bipartite graph. It is connected, so only one column
    /// stays without a pivot. That rank is far more than one wave of random draws can find.
    #[test]
    fn random_draws_go_on_until_they_have_the_whole_rank() {
        const WIDTH: u32 = 300;
        let cases = [
            (FastPath::RandomCombinations, 3),
            (FastPath::RandomCombinations, 32003),
            (FastPath::RandomForms, 2),
            (FastPath::RandomForms, 2_147_483_647),
            (FastPath::RandomForms, u64::MAX - 58),
        ];
        for (path, p) in cases {
            let control = Control::new(&Cancel::following(Strategy::seeded(1).forcing(path)));
            let mut reducer = RowReducer::new(domain_of(Field::new(p).unwrap()), &control);
            reducer.probabilistic = Probabilistic::Allowed;
            let ones = reducer.one.values.like(vec![1, 1]);
            let vector = reducer.vector(ones).unwrap();
            let edges = (0..WIDTH).flat_map(|i| [[i, i + 1], [i, i + 3]]);
            let row = |edge: [u32; 2]| Row {
                columns: edge.into(),
                vector: vector.clone(),
            };
            let rows: Vec<Row> = edges.filter(|edge| edge[1] < WIDTH).map(row).collect();
            let pivots = &mut Pivots::new(WIDTH as usize);
            let found = reducer.echelon(pivots, &rows, usize::MAX).unwrap().rows;
            assert!(
                found.iter().map(|row| row.columns[0]).eq(0..WIDTH - 1),
                "{path:?} modulo {p}"
            );
            assert!(control.cancel.strategy().taken().contains(&path));
        }
    }
}
