//! The coefficients of a polynomial. Residues stay machine integers until someone asks for them as fractions.

use std::sync::OnceLock;

use num_rational::BigRational;

#[derive(Clone, Debug)]
pub(crate) enum Coefficients {
    Fractions(Vec<BigRational>),
    /// A fraction takes sixteen times the memory.
    Short(Box<[i32]>, OnceLock<Box<[BigRational]>>),
}

impl Default for Coefficients {
    fn default() -> Self {
        Self::Fractions(Vec::new())
    }
}

impl Coefficients {
    pub(crate) fn short(integers: Vec<i32>) -> Self {
        Self::Short(integers.into(), OnceLock::new())
    }

    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Fractions(fractions) => fractions.len(),
            Self::Short(integers, _) => integers.len(),
        }
    }

    pub(crate) fn fractions(&self) -> &[BigRational] {
        let fraction = |&integer: &i32| BigRational::from_integer(integer.into());
        match self {
            Self::Fractions(fractions) => fractions,
            Self::Short(integers, fractions) => {
                fractions.get_or_init(|| integers.iter().map(fraction).collect())
            }
        }
    }

    /// The length in bits of the longest numerator or denominator.
    pub(super) fn bits(&self) -> u64 {
        let of_fraction = |c: &BigRational| c.numer().bits().max(c.denom().bits());
        let of_integer = |magnitude: u32| u64::from(magnitude.max(1).ilog2() + 1);
        let longest = match self {
            Self::Fractions(fractions) => fractions.iter().map(of_fraction).max(),
            Self::Short(integers, _) => {
                let magnitudes = integers.iter().map(|integer| integer.unsigned_abs());
                magnitudes.max().map(of_integer)
            }
        };
        longest.unwrap_or(0)
    }

    /// Those at these indices, as far as there are any.
    pub(super) fn pick(&self, indices: &[usize]) -> Self {
        fn picked<T: Clone>(all: &[T], indices: &[usize]) -> Vec<T> {
            let present = indices.iter().filter_map(|&index| all.get(index));
            present.cloned().collect()
        }
        match self {
            Self::Fractions(fractions) => Self::Fractions(picked(fractions, indices)),
            Self::Short(integers, _) => Self::short(picked(integers, indices)),
        }
    }
}
