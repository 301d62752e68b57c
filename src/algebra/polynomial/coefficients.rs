//! The coefficients of a polynomial. Residues stay machine integers until someone asks for them as fractions.

use std::borrow::Cow;
use std::sync::OnceLock;

use num_rational::BigRational;

use crate::algebra::Field;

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

impl Clone for Coefficients {
    /// The copy of short coefficients has no fractions yet.
    fn clone(&self) -> Self {
        match self {
            Self::Fractions(fractions) => Self::Fractions(fractions.clone()),
            Self::Short(integers, _) => Self::short(integers.to_vec()),
        }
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

    /// Each as a fraction, which is not kept.
    pub(crate) fn iter(&self) -> impl Iterator<Item = Cow<'_, BigRational>> {
        (0..self.len()).map(move |index| match self {
            Self::Fractions(fractions) => Cow::Borrowed(&fractions[index]),
            Self::Short(integers, _) => {
                Cow::Owned(BigRational::from_integer(integers[index].into()))
            }
        })
    }

    /// All as fractions, which are kept from now on.
    pub(crate) fn fractions(&self) -> &[BigRational] {
        match self {
            Self::Fractions(fractions) => fractions,
            Self::Short(_, kept) => kept.get_or_init(|| self.iter().map(Cow::into_owned).collect()),
        }
    }

    /// Whether they are short, not zero, and in the form that this field of a word's prime gives them.
    pub(super) fn are_short_elements_of(&self, field: Field) -> bool {
        let Self::Short(integers, _) = self else {
            return false;
        };
        let p = i128::from(field.characteristic());
        let is_element =
            |&integer: &i32| integer != 0 && (1 - p..=p).contains(&(2 * i128::from(integer)));
        field.long_prime().is_none() && integers.iter().all(is_element)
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
