//! The coefficients of one row, in the form that its field computes with.

use num_bigint::BigInt;
use num_traits::Zero;

/// All rows of one computation have the same variant.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Scalars {
    Small(Vec<u32>),
    Large(Vec<u64>),
    Long(Vec<BigInt>),
}

/// The entry of one variant of [`Scalars`].
pub(crate) trait Scalar: Sized {
    /// Empty for any other variant.
    fn slice(values: &Scalars) -> &[Self];
    fn slice_mut(values: &mut Scalars) -> &mut [Self];
    fn wrap(values: Vec<Self>) -> Scalars;
}

macro_rules! scalar {
    ($type:ty, $variant:ident) => {
        impl Scalar for $type {
            #[inline(always)]
            fn slice(values: &Scalars) -> &[Self] {
                match values {
                    Scalars::$variant(values) => values,
                    _ => &[],
                }
            }

            fn slice_mut(values: &mut Scalars) -> &mut [Self] {
                match values {
                    Scalars::$variant(values) => values,
                    _ => &mut [],
                }
            }

            fn wrap(values: Vec<Self>) -> Scalars {
                Scalars::$variant(values)
            }
        }
    };
}

scalar!(u32, Small);
scalar!(u64, Large);
scalar!(BigInt, Long);

/// Evaluates one expression on the vector inside, whatever its type.
macro_rules! on_each_variant {
    ($scalars:expr, $values:ident => $body:expr) => {
        match $scalars {
            Scalars::Small($values) => $body,
            Scalars::Large($values) => $body,
            Scalars::Long($values) => $body,
        }
    };
}

impl Scalars {
    pub(crate) fn len(&self) -> usize {
        on_each_variant!(self, values => values.len())
    }

    /// The residues modulo a prime of one word.
    pub(crate) fn words(&self) -> impl Iterator<Item = u64> {
        let small = u32::slice(self).iter().map(|&value| value.into());
        small.chain(u64::slice(self).iter().copied())
    }

    /// Such residues in the variant of these scalars.
    pub(crate) fn like(&self, words: Vec<u64>) -> Self {
        match self {
            Self::Small(_) => Self::Small(words.iter().map(|&word| word as u32).collect()),
            Self::Large(_) => Self::Large(words),
            Self::Long(_) => Self::Long(words.into_iter().map(BigInt::from).collect()),
        }
    }

    /// The indices of the entries that are not zero.
    pub(crate) fn support(&self) -> Vec<usize> {
        on_each_variant!(self, values => (0..values.len()).filter(|&i| !values[i].is_zero()).collect())
    }

    /// The entries at these indices.
    pub(crate) fn pick(&self, indices: impl IntoIterator<Item = usize>) -> Self {
        let indices = indices.into_iter();
        on_each_variant!(self, values => Scalar::wrap(indices.map(|i| values[i].to_owned()).collect()))
    }

    /// Puts the first entries of other scalars in front.
    pub(super) fn prepend(&mut self, other: &Self, count: usize) {
        on_each_variant!(self, values => {
            let front = &Scalar::slice(other)[..count];
            values.splice(0..0, front.iter().cloned());
        });
    }
}
