//! Dense rows in each field, with the one operation that a basis exchange needs: adding a multiple of one to another.

use std::sync::Arc;

use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::algebra::{Coefficients, Field, Result, prime};
use crate::control::{Control, Work};
use crate::matrix::{Domain, Scalar, Scalars, domain_of, vectorised};

/// The length of a dense row is a multiple of this, so that the kernels work on whole vectors.
pub(crate) const ALIGNMENT: usize = 32;

/// A row, and the factor of what is added to it.
pub(crate) type Target<'r, E> = (&'r mut [E], E);

pub(crate) trait DenseField: 'static {
    type Entry: Clone + Zero + One;

    fn sum(&self, a: &Self::Entry, b: &Self::Entry) -> Self::Entry;
    fn negated(&self, entry: &Self::Entry) -> Self::Entry;
    /// The entry is not zero.
    fn inverse(&self, entry: &Self::Entry) -> Self::Entry;

    /// Adds a multiple of one row to each of several. Short rows would otherwise cost more in calls than in arithmetic.
    fn add_multiples(
        &self,
        targets: &mut [Target<Self::Entry>],
        source: &[Self::Entry],
        control: &Control,
    ) -> Result<()>;

    #[inline]
    fn add_multiple(
        &self,
        target: &mut [Self::Entry],
        source: &[Self::Entry],
        factor: &Self::Entry,
        control: &Control,
    ) -> Result<()> {
        self.add_multiples(&mut [(target, factor.clone())], source, control)
    }

    /// The coefficients of a polynomial, made monic.
    fn entries(&self, values: &Scalars) -> Vec<Self::Entry>;
    /// The way back.
    fn scalars(&self, entries: Vec<Self::Entry>) -> Scalars;
}

// Shoup's multiplication: with ⌊factor·2ᵏ/p⌋ at hand, a product is found below 2p without a division.
macro_rules! shoup_kernel {
    ($name:ident, $entry:ty, $wide:ty) => {
        vectorised! {
            fn $name(targets: &mut [Target<$entry>], source: &[$entry], p: $entry) {
                let lowered = |number: $entry| number.min(number.wrapping_sub(p));
                let (sources, _) = source.as_chunks::<ALIGNMENT>();
                for &mut (ref mut target, factor) in targets {
                    let ratio = ((<$wide>::from(factor) << <$entry>::BITS) / <$wide>::from(p)) as $entry;
                    let (chunks, _) = target.as_chunks_mut::<ALIGNMENT>();
                    // With its own copy of the source, the compiler knows that the two do not overlap.
                    for (target, &source) in chunks.iter_mut().zip(sources) {
                        for k in 0..ALIGNMENT {
                            let quotient = (<$wide>::from(source[k]) * <$wide>::from(ratio)) >> <$entry>::BITS;
                            let taken = (quotient as $entry).wrapping_mul(p);
                            let product = source[k].wrapping_mul(factor).wrapping_sub(taken);
                            target[k] = lowered(target[k].wrapping_add(lowered(product)));
                        }
                    }
                }
            }
        }
    };
}

shoup_kernel!(add_multiple_16, u16, u32);
shoup_kernel!(add_multiple_32, u32, u64);

fn add_multiple_64(targets: &mut [Target<u64>], source: &[u64], p: u64) {
    for (target, factor) in targets {
        prime::add_multiple(target, source, *factor, p);
    }
}

/// The residues modulo a prime: below 2¹⁵ as `u16`, below 2³¹ as `u32`, and otherwise as `u64`.
pub(crate) struct Residues<T>(pub T);

macro_rules! residues {
    ($entry:ty, $stored:ty, $kernel:path, $work:expr) => {
        impl DenseField for Residues<$entry> {
            type Entry = $entry;

            fn sum(&self, &a: &$entry, &b: &$entry) -> $entry {
                prime::add(a.into(), b.into(), self.0.into()) as $entry
            }

            fn negated(&self, &entry: &$entry) -> $entry {
                if entry == 0 { 0 } else { self.0 - entry }
            }

            fn inverse(&self, &entry: &$entry) -> $entry {
                prime::inverse(entry.into(), self.0.into()) as $entry
            }

            #[inline]
            fn add_multiples(
                &self,
                targets: &mut [Target<$entry>],
                source: &[$entry],
                control: &Control,
            ) -> Result<()> {
                $kernel(targets, source, self.0);
                control.spend(8 + targets.len() * (4 + $work * source.len() / ALIGNMENT))
            }

            fn entries(&self, values: &Scalars) -> Vec<$entry> {
                values.words().map(|word| word as $entry).collect()
            }

            fn scalars(&self, entries: Vec<$entry>) -> Scalars {
                <$stored>::wrap(entries.into_iter().map(<$stored>::from).collect())
            }
        }
    };
}

residues!(u16, u32, add_multiple_16, 2);
residues!(u32, u32, add_multiple_32, 8);
residues!(u64, u64, add_multiple_64, 64);

/// The rationals, or the residues modulo a prime of several words.
pub(crate) struct Fractions {
    field: Field,
    domain: Arc<dyn Domain>,
}

impl Fractions {
    pub(crate) fn of(field: Field) -> Self {
        let domain = domain_of(field);
        Self { field, domain }
    }
}

impl DenseField for Fractions {
    type Entry = BigRational;

    fn sum(&self, a: &BigRational, b: &BigRational) -> BigRational {
        self.field.add(a, b)
    }

    fn negated(&self, entry: &BigRational) -> BigRational {
        -entry
    }

    fn inverse(&self, entry: &BigRational) -> BigRational {
        let inverse = self
            .field
            .element(entry.denom().clone(), entry.numer().clone());
        inverse.unwrap_or_default()
    }

    fn add_multiples(
        &self,
        targets: &mut [Target<BigRational>],
        source: &[BigRational],
        control: &Control,
    ) -> Result<()> {
        for (target, factor) in targets {
            control.spend(source.len())?;
            let terms = target.iter_mut().zip(source);
            for (sum, entry) in terms.filter(|(_, entry)| !entry.is_zero()) {
                *sum = self.field.add(sum, &self.field.multiply(entry, factor));
                // Most of the time goes into the gcds that keep the fractions in lowest terms.
                let limbs = sum.numer().bits().max(sum.denom().bits()) / 64;
                let long = limbs * (600 + 10 * limbs);
                Work { all: 0, long }.count();
                control.spend(500 + long as usize)?;
            }
        }
        Ok(())
    }

    fn entries(&self, values: &Scalars) -> Vec<BigRational> {
        self.domain.export(values).fractions().to_vec()
    }

    fn scalars(&self, entries: Vec<BigRational>) -> Scalars {
        // No denominator of an element of the field vanishes.
        let scalars = self.domain.import(&Coefficients::Fractions(entries));
        scalars.unwrap_or_else(|| self.domain.one())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_of_each_kernel_agrees_with_wide_arithmetic() {
        let mut rng = fastrand::Rng::with_seed(1);
        macro_rules! check {
            ($kernel:ident, $entry:ty, $primes:expr) => {
                for p in $primes {
                    let mut high = || (p - 1 - rng.u64(..p.min(50))) as $entry;
                    let [a, b] =
                        [(); 2].map(|()| (0..3 * ALIGNMENT).map(|_| high()).collect::<Vec<_>>());
                    for factor in [0, 1, high(), (p / 2) as $entry] {
                        let wide = |(&x, &y)| (u64::from(x) + u64::from(factor) * u64::from(y)) % p;
                        let want: Vec<u64> = a.iter().zip(&b).map(wide).collect();
                        for form in $kernel::forms().chain([$kernel::portable as _]) {
                            let mut target = a.clone();
                            form(&mut [(&mut target, factor)], &b, p as $entry);
                            assert!(target.into_iter().map(u64::from).eq(want.iter().copied()));
                        }
                    }
                }
            };
        }
        check!(add_multiple_16, u16, [2u64, 32003, 32749]);
        check!(add_multiple_32, u32, [32771u64, 2_147_483_647]);
    }
}
