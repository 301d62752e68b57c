//! Fractions over a common denominator, and their lowest terms.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Zero};
use rayon::prelude::*;

use super::long::Modulus;
use super::small_factors::SmallFactors;
use crate::algebra::Result;
use crate::algebra::euclid::gcd;
use crate::control::Control;

/// The numerators that share one gcd with the whole denominator.
const GROUP: usize = 48;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fractions {
    pub numerators: Vec<BigInt>,
    pub denominator: BigUint,
}

impl Fractions {
    /// All that a divisor of the denominator shares with any of these numerators. Products cost far less than gcds.
    fn shared_part(
        &self,
        numerators: &[BigInt],
        modulus: &Modulus,
        control: &Control,
    ) -> Result<BigUint> {
        let mut all = BigUint::one();
        if modulus.value.is_one() {
            return Ok(all);
        }
        for numerator in numerators.iter().map(BigInt::magnitude) {
            control.cancel.check()?;
            if !numerator.is_zero() && *numerator != self.denominator {
                all = modulus.product(&all, numerator);
            }
        }
        Ok(gcd(&all, &modulus.value))
    }

    fn cancelled(&self, numerator: &BigInt, small: &SmallFactors, shared: &BigUint) -> BigRational {
        if numerator.is_zero() || *numerator.magnitude() == self.denominator {
            return BigInt::from_biguint(numerator.sign(), BigUint::one()).into();
        }
        let [mut top, mut bottom] = small.cancel(numerator.magnitude());
        let common = gcd(&top, shared);
        if !common.is_one() {
            top /= &common;
            bottom /= common;
        }
        BigRational::new_raw(BigInt::from_biguint(numerator.sign(), top), bottom.into())
    }

    pub(crate) fn in_lowest_terms(&self, control: &Control) -> Result<Vec<BigRational>> {
        let small = SmallFactors::new(&self.denominator);
        let modulus = Modulus::new(small.rest.clone());
        let groups = self.numerators.par_chunks(GROUP).map(|group| {
            let shared = self.shared_part(group, &modulus, control)?;
            let cancelled = |numerator| {
                control
                    .cancel
                    .check()
                    .map(|()| self.cancelled(numerator, &small, &shared))
            };
            group.iter().map(cancelled).collect()
        });
        let groups: Vec<Vec<BigRational>> = groups.collect::<Result<_>>()?;
        Ok(groups.into_iter().flatten().collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bigint::random;

    #[test]
    fn high_powers_of_small_primes_are_cancelled() {
        let rng = &mut fastrand::Rng::with_seed(5);
        let mut number = || -> BigUint {
            let power =
                |p: u32| BigUint::from(p).pow([0, 1, 8, 40, 80, rng.u32(..130)][rng.usize(..6)]);
            [2, 3, 5, 7, 251, 257].map(power).iter().product()
        };
        for _ in 0..200 {
            let fractions = Fractions {
                numerators: (0..10).map(|_| number().into()).collect(),
                denominator: number(),
            };
            let want = fractions.numerators.iter().map(|top| {
                BigRational::new(top.clone(), fractions.denominator.clone().into()).into_raw()
            });
            let got = fractions.in_lowest_terms(&Control::default()).unwrap();
            assert!(got.into_iter().map(BigRational::into_raw).eq(want));
        }
    }

    #[test]
    fn lowest_terms_agree_with_num_rational() {
        let rng = &mut fastrand::Rng::with_seed(4);
        let large = BigInt::from(random(rng, 3000));
        let denominator: BigInt = &large * BigInt::from(random(rng, 3000)) * 720;
        let mut numerators: Vec<BigInt> = (1..70)
            .map(|k| BigInt::from(random(rng, 5000)) * (k - 30))
            .collect();
        numerators.extend([-&denominator, &denominator * 2, large * 9]);
        let want: Vec<_> = numerators
            .iter()
            .map(|top| BigRational::new(top.clone(), denominator.clone()).into_raw())
            .collect();
        let fractions = Fractions {
            numerators,
            denominator: denominator.into_parts().1,
        };
        let got = fractions.in_lowest_terms(&Control::default()).unwrap();
        assert!(got.into_iter().map(BigRational::into_raw).eq(want));
    }
}
