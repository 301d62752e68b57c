//! Integer vectors of any size: weights, and the rows of order matrices.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::euclid::signed_gcd;
use super::prime;

/// A vector of integers of any size, one for each variable. It prints as `(3, 2, 2)`.
#[derive(Clone)]
pub struct Weight(Arc<Entries>);

struct Entries {
    exact: Vec<BigInt>,
    /// The non-zero entries with their indices, if all fit a machine word.
    words: Option<Vec<(usize, i64)>>,
    /// Decides a comparison whenever it is not close.
    floats: Vec<f64>,
    /// The lowest digit of each entry in the base 2³², with its sign; then the next digit of each, and so on.
    digits: Vec<i64>,
}

/// Bounds the relative rounding error of a dot product in floats, for any allowed number of variables.
pub(crate) const ROUNDING: f64 = 1e-12;

/// Divides the entries by their greatest common divisor.
pub(crate) fn primitive(entries: &mut [BigInt]) {
    let mut common = entries
        .iter()
        .filter(|x| !x.is_zero())
        .min_by_key(|x| x.bits())
        .map_or(BigInt::one(), Signed::abs);
    for x in entries.iter() {
        if common.is_one() {
            return;
        }
        common = signed_gcd(&common, x);
    }
    if !common.is_one() {
        entries.iter_mut().for_each(|x| *x /= &common);
    }
}

impl Weight {
    /// The vector with these entries.
    pub fn new<T: Into<BigInt>>(entries: impl IntoIterator<Item = T>) -> Self {
        let exact: Vec<BigInt> = entries.into_iter().map(Into::into).collect();
        let words = exact
            .iter()
            .enumerate()
            .filter(|(_, x)| !x.is_zero())
            .map(|(i, x)| Some((i, x.to_i64()?)))
            .collect();
        let floats = exact
            .iter()
            .map(|x| x.to_f64().unwrap_or(f64::INFINITY))
            .collect();
        let places = exact
            .iter()
            .map(|x| x.bits().div_ceil(32))
            .fold(1, u64::max);
        let mut digits = vec![0; places as usize * exact.len()];
        for (i, x) in exact.iter().enumerate() {
            let sign = if x.is_negative() { -1 } else { 1 };
            for (place, digit) in x.iter_u32_digits().enumerate() {
                digits[place * exact.len() + i] = sign * i64::from(digit);
            }
        }
        Self(Arc::new(Entries {
            digits,
            exact,
            words,
            floats,
        }))
    }

    /// The entries, in the order of the variables.
    pub fn entries(&self) -> &[BigInt] {
        &self.0.exact
    }

    /// The shortest integer vector in the direction of these entries.
    pub(crate) fn direction(mut entries: Vec<BigInt>) -> Self {
        primitive(&mut entries);
        Self::new(entries)
    }

    pub(crate) fn unit(n: usize, index: usize, value: i64) -> Self {
        Self::new((0..n).map(|i| if i == index { value } else { 0 }))
    }

    pub(crate) fn len(&self) -> usize {
        self.0.exact.len()
    }

    /// The weight of an exponent in floats. For a non-negative weight its relative error is below [`ROUNDING`].
    pub(crate) fn rough(&self, a: &[u32]) -> f64 {
        self.0
            .floats
            .iter()
            .zip(a)
            .map(|(w, &x)| w * f64::from(x))
            .sum()
    }

    pub(crate) fn primitive(&self) -> Self {
        Self::direction(self.0.exact.clone())
    }

    /// The direction of a·self + b·other.
    pub(crate) fn blend(&self, a: &BigInt, other: &Self, b: &BigInt) -> Self {
        Self::direction(
            self.entries()
                .iter()
                .zip(other.entries())
                .map(|(x, y)| a * x + b * y)
                .collect(),
        )
    }

    pub(crate) fn largest(&self) -> BigInt {
        self.entries()
            .iter()
            .map(Signed::abs)
            .max()
            .unwrap_or_default()
    }

    /// Whether this is a point of the positive orthant other than the origin.
    pub(crate) fn is_admissible(&self) -> bool {
        !self.entries().iter().any(Signed::is_negative)
            && self.entries().iter().any(Signed::is_positive)
    }

    pub(crate) fn dot<T: Copy + Into<i64>>(&self, vector: &[T]) -> BigInt {
        if let Some(words) = &self.0.words {
            let product = |&(i, w): &(usize, i64)| i128::from(w) * i128::from(vector[i].into());
            return words.iter().map(product).sum::<i128>().into();
        }
        let mut digits = Vec::with_capacity(self.0.digits.len() / self.len() + 4);
        let high = self.dot_by_digits(|i| vector[i].into(), |digit| digits.push(digit));
        // A negative product has come out as its complement, as in a machine word.
        digits.extend([0, 32, 64, 96].map(|shift| (high >> shift) as u32));
        if high >= 0 {
            return BigUint::new(digits).into();
        }
        digits.iter_mut().for_each(|digit| *digit = !*digit);
        -BigInt::from(BigUint::new(digits) + 1u8)
    }

    /// Gives the low digits of a dot product to `digit`, from the lowest on, and returns what is left above them.
    #[inline]
    fn dot_by_digits(&self, factor: impl Fn(usize) -> i64, mut digit: impl FnMut(u32)) -> i128 {
        let mut carry = 0i128;
        for digits in self.0.digits.chunks_exact(self.len()) {
            let product = |(i, &w): (usize, &i64)| i128::from(w) * i128::from(factor(i));
            let sum = carry + digits.iter().enumerate().map(product).sum::<i128>();
            digit(sum as u32);
            carry = sum >> 32;
        }
        carry
    }

    /// The weight of exponent a less that of b.
    pub(crate) fn gap(&self, a: &[u32], b: &[u32]) -> BigInt {
        let differences = a.iter().zip(b).map(|(&x, &y)| i64::from(x) - i64::from(y));
        self.dot(&Vec::from_iter(differences))
    }

    /// [`Self::gap`] in floats, with a bound on its error. Either may be infinite or NaN.
    #[inline]
    pub(crate) fn rough_gap(&self, a: &[u32], b: &[u32]) -> (f64, f64) {
        let mut sum = 0.0;
        let mut size = 0.0;
        for ((w, &x), &y) in self.0.floats.iter().zip(a).zip(b) {
            let term = w * (f64::from(x) - f64::from(y));
            sum += term;
            size += term.abs();
        }
        (sum, size * ROUNDING)
    }

    /// [`Self::gap`], if the entries are machine words.
    #[inline]
    pub(crate) fn word_gap(&self, a: &[u32], b: &[u32]) -> Option<i128> {
        let gap =
            |&(i, w): &(usize, i64)| i128::from(w) * i128::from(i64::from(a[i]) - i64::from(b[i]));
        Some(self.0.words.as_ref()?.iter().map(gap).sum())
    }

    /// The entries that are not zero with their indices, if all are machine words.
    pub(super) fn words(&self) -> Option<&[(usize, i64)]> {
        self.0.words.as_deref()
    }

    /// The sign of [`Self::gap`], found a digit at a time so that no number has to be made.
    fn sign_of_gap(&self, a: &[u32], b: &[u32]) -> Ordering {
        let mut has_rest = false;
        let difference = |i: usize| i64::from(a[i]) - i64::from(b[i]);
        let high = self.dot_by_digits(difference, |digit| has_rest |= digit != 0);
        high.cmp(&0).then(has_rest.cmp(&false))
    }

    /// Compares the weights of two exponents, exactly.
    #[inline]
    pub(crate) fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        if let Some(gap) = self.word_gap(a, b) {
            return gap.cmp(&0);
        }
        match self.rough_gap(a, b) {
            (gap, error) if gap > error => Ordering::Greater,
            (gap, error) if gap < -error => Ordering::Less,
            _ => self.sign_of_gap(a, b),
        }
    }
}

impl PartialEq for Weight {
    fn eq(&self, other: &Self) -> bool {
        self.entries() == other.entries()
    }
}

impl Eq for Weight {}

impl fmt::Display for Weight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "({})",
            self.entries()
                .iter()
                .map(BigInt::to_string)
                .collect::<Vec<_>>()
                .join(", ")
        )
    }
}

impl fmt::Debug for Weight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Whether vectors are independent modulo a large prime, which proves that they are independent.
pub(super) fn are_plainly_independent(vectors: &[Weight]) -> bool {
    const P: u64 = (1 << 31) - 1;
    let mut echelon: Vec<(usize, Vec<u64>)> = Vec::new();
    for vector in vectors {
        let residues = vector.entries().iter().map(|x| prime::residue(x, P));
        let mut vector: Vec<u64> = residues.collect();
        for (pivot, row) in &echelon {
            let factor = vector[*pivot];
            if factor != 0 {
                for (x, y) in vector.iter_mut().zip(row) {
                    *x = (*x * row[*pivot] + y * (P - factor)) % P;
                }
            }
        }
        let Some(pivot) = vector.iter().position(|&x| x != 0) else {
            return false;
        };
        echelon.push((pivot, vector));
    }
    true
}

/// The linear span of integer vectors, in echelon form.
#[derive(Default)]
pub(super) struct Span(Vec<(usize, Vec<BigInt>)>);

impl Span {
    /// The vector that is orthogonal to the span, and whose entries without a pivot are all equal and positive.
    pub(super) fn orthogonal(&self, length: usize) -> Weight {
        let mut entries = vec![BigInt::one(); length];
        for (pivot, row) in self.0.iter().rev() {
            entries[*pivot] = BigInt::ZERO;
            let rest: BigInt = entries.iter().zip(row).map(|(x, y)| x * y).sum();
            entries.iter_mut().for_each(|x| *x *= row[*pivot].abs());
            entries[*pivot] = -rest * row[*pivot].signum();
        }
        Weight::direction(entries)
    }

    pub(super) fn dimension(&self) -> usize {
        self.0.len()
    }

    /// Adds the vector, and tells whether the span grew.
    pub(super) fn insert(&mut self, mut vector: Vec<BigInt>) -> bool {
        for (pivot, row) in &self.0 {
            let factor = vector[*pivot].clone();
            if !factor.is_zero() {
                vector
                    .iter_mut()
                    .zip(row)
                    .for_each(|(x, y)| *x = &*x * &row[*pivot] - y * &factor);
                primitive(&mut vector);
            }
        }
        let Some(pivot) = vector.iter().position(|x| !x.is_zero()) else {
            return false;
        };
        self.0.push((pivot, vector));
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn close_calls_agree_with_whole_integers() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let large = BigInt::from(rng.i64(..)) << rng.usize(..200);
            let weight = Weight::new(
                [0; 3].map(|_| &large * rng.i8(-2..3) + (rng.i64(-1..2) << rng.u8(..40))),
            );
            let [a, b] = [(); 2]
                .map(|()| [(); 3].map(|()| rng.u32(..3) * [1, u32::MAX / 2][rng.usize(..2)]));
            let weigh = |m: [u32; 3]| {
                weight
                    .entries()
                    .iter()
                    .zip(m)
                    .map(|(w, e)| w * e)
                    .sum::<BigInt>()
            };
            assert_eq!(weight.gap(&a, &b), weigh(a) - weigh(b));
            let sign = weigh(a).cmp(&weigh(b));
            assert_eq!(
                [weight.sign_of_gap(&a, &b), weight.compare(&a, &b)],
                [sign; 2]
            );
        }
    }
}
