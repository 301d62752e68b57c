//! A dense matrix modulo a prime of one word, for many products with a vector.

use std::array::from_fn;

use rayon::prelude::*;

use crate::algebra::{Result, prime};
use crate::control::Cancel;
use crate::matrix::{SmallPrime, vectorised};

/// From this many entries on, a product is shared among the threads.
const PARALLEL_FROM: usize = 400_000;

/// From this many bytes on, the memory in use is looked up first. For less, that would cost more than the matrix.
const MEASURED_FROM: usize = 8 << 20;

/// The rows that are multiplied side by side.
const BAND: usize = 16;

/// The narrow rows that share a pass over a vector. They are fetched from memory at the same time.
pub(super) const GROUP: usize = 4;

/// Up to this prime, an entry nearest to zero has 15 bits.
pub(super) const NARROW_UP_TO: u32 = 65_521;

pub(crate) struct DenseMatrix {
    p: u64,
    /// The length of a row, padded with zeros for the vector instructions.
    width: usize,
    rows: usize,
    entries: Entries,
}

enum Entries {
    /// For a prime from 2³¹ on.
    Words(Vec<u64>),
    Wide(Vec<[u32; BAND]>),
    Narrow(Vec<i16>),
}

vectorised! {
    /// Each row times the vector. The entries come in bands of rows, and within a band column by column.
    fn wide_products(
        field: &SmallPrime,
        bands: &[[u32; BAND]],
        vector: &[u32],
        products: &mut [u32],
    ) {
        let shift = u64::from(field.residue(1 << 32));
        for (band, products) in bands
            .chunks_exact(vector.len())
            .zip(products.chunks_exact_mut(BAND))
        {
            // The high halves are summed apart, so nothing is lost when the whole wraps.
            let mut wrapped = [0u64; BAND];
            let mut high = [0u64; BAND];
            for (columns, values) in band.chunks_exact(4).zip(vector.chunks_exact(4)) {
                for k in 0..BAND {
                    // Four products fit a word.
                    let product = |j: usize| u64::from(columns[j][k]) * u64::from(values[j]);
                    let sum = product(0)
                        .wrapping_add(product(1))
                        .wrapping_add(product(2).wrapping_add(product(3)));
                    wrapped[k] = wrapped[k].wrapping_add(sum);
                    high[k] = high[k].wrapping_add(sum >> 32);
                }
            }
            for k in 0..BAND {
                let low = wrapped[k].wrapping_sub(high[k] << 32);
                products[k] = field.residue(u64::from(field.residue(high[k])) * shift + low);
            }
        }
    }
}

vectorised! {
    /// Each row times the vector.
    fn narrow_products(field: &SmallPrime, rows: &[i16], vector: &[i16], products: &mut [u32]) {
        let groups = rows.chunks(GROUP * vector.len());
        for (group, products) in groups.zip(products.chunks_mut(GROUP)) {
            // The last row fills up the last group.
            let row = |k: usize| &group[k.min(products.len() - 1) * vector.len()..];
            let sums = short_dots::<GROUP>(from_fn(row), vector);
            for (product, sum) in products.iter_mut().zip(sums) {
                *product = signed_residue(field, sum);
            }
        }
    }
}

/// The products of the beginnings of some rows with a vector, whose length is even and at most 2¹⁵.
///
/// Written so, it compiles to instructions that multiply and add pairs.
#[inline(always)]
pub(super) fn short_dots<const K: usize>(rows: [&[i16]; K], vector: &[i16]) -> [i64; K] {
    let pairs = vector.as_chunks::<2>().0;
    let rows = rows.map(|row| &row.as_chunks::<2>().0[..pairs.len()]);
    // The high halves are summed apart, so nothing is lost when the whole wraps.
    let mut wrapped = [0i32; K];
    let mut high = [0i32; K];
    for index in 0..pairs.len() {
        for k in 0..K {
            let product = |half: usize| {
                i32::from(rows[k][index][half]).wrapping_mul(pairs[index][half].into())
            };
            let pair = product(0).wrapping_add(product(1));
            wrapped[k] = wrapped[k].wrapping_add(pair);
            high[k] = high[k].wrapping_add(pair >> 16);
        }
    }
    from_fn(|k| {
        let low = wrapped[k].wrapping_sub(high[k] << 16) as u32;
        (i64::from(high[k]) << 16) + i64::from(low)
    })
}

/// The residue of a number no larger than those of [`short_dots`].
#[inline(always)]
pub(super) fn signed_residue(field: &SmallPrime, sum: i64) -> u32 {
    field.residue((sum + (i64::from(field.p) << 46)) as u64)
}

fn reserved<T>(length: usize, cancel: &Cancel) -> Result<Vec<T>> {
    let bytes = length * size_of::<T>();
    if bytes >= MEASURED_FROM {
        cancel.make_room(bytes as u64)?;
    }
    Ok(Vec::with_capacity(length))
}

impl DenseMatrix {
    /// About the time of one entry in a product, in sixths of that of an entry of a sparse row.
    ///
    /// `None` for narrow entries, which cost next to nothing.
    pub(crate) fn cost_of_entry(p: u64) -> Option<usize> {
        (p > NARROW_UP_TO.into()).then_some(if p < 1 << 31 { 1 } else { 3 })
    }

    /// An empty matrix with room for so many rows, unless that passes the memory limit.
    pub(crate) fn with_room(p: u64, rows: usize, columns: usize, cancel: &Cancel) -> Result<Self> {
        let is_narrow = p <= NARROW_UP_TO.into();
        let width = columns.next_multiple_of(if is_narrow { 32 } else { 4 });
        let entries = if is_narrow {
            Entries::Narrow(reserved(rows * width, cancel)?)
        } else if p >= 1 << 31 {
            Entries::Words(reserved(rows * width, cancel)?)
        } else {
            Entries::Wide(reserved(rows.div_ceil(BAND) * width, cancel)?)
        };
        Ok(Self {
            p,
            width,
            rows: 0,
            entries,
        })
    }

    pub(crate) fn push(&mut self, row: &[u64]) {
        let p = self.p as u32;
        let padded = row
            .iter()
            .copied()
            .chain(std::iter::repeat_n(0, self.width - row.len()));
        match &mut self.entries {
            Entries::Words(entries) => entries.extend(padded),
            Entries::Wide(entries) => {
                entries.resize((self.rows / BAND + 1) * self.width, [0; BAND]);
                let band = &mut entries[self.rows / BAND * self.width..];
                for (column, value) in band.iter_mut().zip(padded) {
                    column[self.rows % BAND] = value as u32;
                }
            }
            Entries::Narrow(entries) => {
                entries.extend(padded.map(|value| balanced(value as u32, p)))
            }
        }
        self.rows += 1;
    }

    /// The transpose of the first columns, if the entries are narrow.
    pub(crate) fn transposed(&self, columns: usize, cancel: &Cancel) -> Result<Option<Self>> {
        let Entries::Narrow(entries) = &self.entries else {
            return Ok(None);
        };
        let width = self.rows.max(1).next_multiple_of(32);
        let mut turned = reserved(columns * width, cancel)?;
        turned.resize(columns * width, 0);
        for (index, row) in entries.chunks_exact(self.width).enumerate() {
            cancel.check()?;
            for (column, &entry) in turned.chunks_exact_mut(width).zip(row) {
                column[index] = entry;
            }
        }
        Ok(Some(Self {
            p: self.p,
            width,
            rows: columns,
            entries: Entries::Narrow(turned),
        }))
    }

    /// Calls `multiply` on parts of the entries, each with the room for its products. One `T` holds so many `rows`.
    fn by_parts<T: Sync, P: Copy + Default + Send + Into<u64>>(
        &self,
        entries: &[T],
        rows: usize,
        multiply: impl Fn(&[T], &mut [P]) + Sync,
    ) -> Vec<u64> {
        let lines = entries.len() / self.width;
        let mut products = vec![P::default(); lines * rows];
        if entries.len() * rows < PARALLEL_FROM {
            multiply(entries, &mut products);
        } else {
            let share = lines.div_ceil(rayon::current_num_threads());
            let parts = entries
                .par_chunks(share * self.width)
                .zip(products.par_chunks_mut(share * rows));
            parts.for_each(|(entries, products)| multiply(entries, products));
        }
        products[..self.rows]
            .iter()
            .map(|&product| product.into())
            .collect()
    }

    /// The vector in another type, with zeros up to the length of a row.
    fn padded<T: Clone + Default>(&self, vector: &[u64], convert: impl Fn(u64) -> T) -> Vec<T> {
        let mut padded = Vec::with_capacity(self.width);
        padded.extend(vector.iter().take(self.width).map(|&value| convert(value)));
        padded.resize(self.width, T::default());
        padded
    }

    pub(crate) fn times(&self, vector: &[u64]) -> Vec<u64> {
        let small_prime = || SmallPrime::new(self.p as u32);
        match &self.entries {
            Entries::Words(entries) => self.by_parts(entries, 1, |rows, products| {
                for (row, product) in rows.chunks_exact(self.width).zip(products) {
                    *product = prime::dot(row, vector, self.p);
                }
            }),
            Entries::Wide(entries) => {
                let field = &small_prime();
                let vector = self.padded(vector, |value| value as u32);
                self.by_parts(entries, BAND, |rows, products| {
                    wide_products(field, rows, &vector, products)
                })
            }
            Entries::Narrow(entries) => {
                let field = &small_prime();
                let vector = self.padded(vector, |value| balanced(value as u32, field.p));
                self.by_parts(entries, 1, |rows, products| {
                    narrow_products(field, rows, &vector, products)
                })
            }
        }
    }
}

/// The representative nearest to zero, for a prime up to [`NARROW_UP_TO`].
#[inline(always)]
pub(crate) fn balanced(value: u32, p: u32) -> i16 {
    value.wrapping_sub(if value > p / 2 { p } else { 0 }) as i16
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_agrees_with_wide_arithmetic() {
        let mut rng = fastrand::Rng::with_seed(1);
        for p in [2, 32003, 65521, 65537, 2_147_483_647] {
            let field = &SmallPrime::new(p);
            let vector: Vec<u32> = (0..640)
                .map(|k| if k < 300 { p / 2 } else { rng.u32(..p) })
                .collect();
            let rows = [vec![p / 2; 640], vec![p - 1; 640], vector.clone()];
            let dot = |row: &Vec<u32>| {
                row.iter()
                    .zip(&vector)
                    .map(|(&a, &b)| u128::from(a) * u128::from(b))
                    .sum::<u128>()
            };
            let want: Vec<u32> = rows
                .iter()
                .map(|row| (dot(row) % u128::from(p)) as u32)
                .collect();
            let mut matrix = DenseMatrix::with_room(p.into(), 3, 640, &Cancel::default()).unwrap();
            let words = |row: &[u32]| row.iter().map(|&value| value.into()).collect::<Vec<u64>>();
            rows.iter().for_each(|row| matrix.push(&words(row)));
            assert_eq!(matrix.times(&words(&vector)), words(&want));
            let mut got = vec![0; BAND];
            match &matrix.entries {
                Entries::Words(_) => panic!("{p} has a vector kernel"),
                Entries::Wide(entries) => {
                    for form in wide_products::forms().chain([wide_products::portable as _]) {
                        form(field, entries, &vector, &mut got);
                        assert_eq!(got[..3], want);
                    }
                }
                Entries::Narrow(entries) => {
                    let vector: Vec<i16> = vector.iter().map(|&value| balanced(value, p)).collect();
                    for form in narrow_products::forms().chain([narrow_products::portable as _]) {
                        form(field, entries, &vector, &mut got[..3]);
                        assert_eq!(got[..3], want);
                    }
                }
            }
        }
    }
}
