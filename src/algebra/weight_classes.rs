//! Which monomials weigh the same on a wall.

use num_bigint::BigInt;
use num_traits::Signed;

use super::Weight;

/// The classes of monomials that tie at a weight, or on all of a facet.
///
/// The monomials of a class share a hash, which is linear in their exponents and tells nearly all others apart.
pub(crate) struct WeightClasses {
    hash_of_variable: Vec<u32>,
    place: Place,
}

enum Place {
    Weight(Weight),
    /// The hyperplane with this normal.
    Facet(Vec<i64>),
}

/// The index of an entry that is not zero.
fn pivot_of(normal: &[i64]) -> usize {
    normal.iter().position(|&entry| entry != 0).unwrap_or(0)
}

/// Whether the difference of two exponents is a multiple of a normal.
fn is_along(normal: &[i64], a: &[u32], b: &[u32]) -> bool {
    let pivot = pivot_of(normal);
    let gap = |k: usize| i128::from(a[k]) - i128::from(b[k]);
    (0..normal.len())
        .all(|k| gap(k) * i128::from(normal[pivot]) == gap(pivot) * i128::from(normal[k]))
}

impl WeightClasses {
    /// The hash is the weight modulo 2³².
    pub(crate) fn at(weight: &Weight) -> Self {
        let residue = |entry: &BigInt| match entry.iter_u32_digits().next().unwrap_or(0) {
            digit if entry.is_negative() => digit.wrapping_neg(),
            digit => digit,
        };
        Self {
            hash_of_variable: weight.entries().iter().map(residue).collect(),
            place: Place::Weight(weight.clone()),
        }
    }

    /// The hash is a random weight on the hyperplane, modulo 2³².
    pub(crate) fn on_facet(normal: &[i64]) -> Self {
        let pivot = pivot_of(normal);
        let mut rng = fastrand::Rng::with_seed(1);
        let mut hash_of_variable = vec![0u32; normal.len()];
        for (k, &entry) in normal.iter().enumerate().filter(|&(k, _)| k != pivot) {
            let random = rng.u32(..);
            hash_of_variable[k] = random.wrapping_mul(normal[pivot] as u32);
            let balance = random.wrapping_mul(entry as u32);
            hash_of_variable[pivot] = hash_of_variable[pivot].wrapping_sub(balance);
        }
        Self {
            hash_of_variable,
            place: Place::Facet(normal.to_vec()),
        }
    }

    #[inline]
    pub(crate) fn hash(&self, exponents: &[u32]) -> u32 {
        let terms = self.hash_of_variable.iter().zip(exponents);
        terms.fold(0, |sum, (hash, &e)| sum.wrapping_add(hash.wrapping_mul(e)))
    }

    /// The exact test.
    pub(crate) fn are_tied(&self, a: &[u32], b: &[u32]) -> bool {
        match &self.place {
            Place::Weight(weight) => weight.compare(a, b).is_eq(),
            Place::Facet(normal) => is_along(normal, a, b),
        }
    }

    /// A test of whether an exponent ties with this one, which is quick where it does not.
    #[inline]
    pub(crate) fn class_of<'s>(&'s self, a: &'s [u32]) -> impl Fn(&[u32]) -> bool + 's {
        let hash = self.hash(a);
        move |b| self.hash(b) == hash && self.are_tied(a, b)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_hash_never_parts_what_ties() {
        let rng = &mut fastrand::Rng::with_seed(1);
        let mut ties = [0; 2];
        for _ in 0..5000 {
            let [a, b] = [(); 2].map(|()| [(); 3].map(|()| rng.u32(..3)));
            let large = BigInt::from(rng.i64(..)) << rng.usize(..100);
            let weight = Weight::new([(); 3].map(|()| &large * rng.i8(-2..3)));
            let weighs_the_same = weight.gap(&a, &b) == BigInt::ZERO;
            assert_eq!(WeightClasses::at(&weight).class_of(&a)(&b), weighs_the_same);

            let scale = rng.i64(1..5);
            let [u, v, w] = [rng.i64(-1..2), rng.i64(-1..2), 1].map(|entry| entry * scale);
            let [x, y, z] = [0, 1, 2].map(|k| i64::from(a[k]) - i64::from(b[k]));
            let is_parallel = [y * w - z * v, z * u - x * w, x * v - y * u] == [0; 3];
            let classes = WeightClasses::on_facet(&[u, v, w]);
            assert_eq!(classes.class_of(&a)(&b), is_parallel);
            ties[0] += usize::from(weighs_the_same && a != b);
            ties[1] += usize::from(is_parallel && a != b);
        }
        assert!(ties[0] > 100 && ties[1] > 100, "{ties:?}");
    }
}
