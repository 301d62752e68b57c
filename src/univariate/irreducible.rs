//! Irreducible polynomials: testing them over Q, and Conway's over a prime field.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::{Extension, Factoring, FiniteField, IntegerPolynomial, LongResidues, Over, Residues};
use crate::algebra::{Result, prime};
use crate::control::Control;

impl IntegerPolynomial {
    /// A field whose prime is so large that each factor, times the leading coefficient, can be read off its residues.
    /// `None` if a few such primes all give a multiple root.
    fn field_for_factors(&self, control: &Control) -> Result<Option<LongResidues>> {
        // By Mignotte's bound, a factor has at most one more bit for each degree.
        let bits = (2 * self.bits() + 2 * self.degree() as u64).max(64) + 2;
        let mut p: BigInt = (BigInt::from(1) << bits) + 1;
        for _ in 0..3 {
            p += 2;
            while !prime::is_probable_prime(&p) {
                control.spend(bits.pow(3) as usize / 1000)?;
                p += 2;
            }
            let field = LongResidues { p: p.clone() };
            if field.is_squarefree(&self.image(&field), control)? {
                return Ok(Some(field));
            }
        }
        Ok(None)
    }

    pub(crate) fn image<F: FiniteField>(&self, field: &F) -> Over<F> {
        self.coefficients()
            .chunks(1)
            .map(|c| field.element(c))
            .collect()
    }

    /// Whether it has no factor over Q, by trying the products of its factors modulo a prime.
    ///
    /// Zassenhaus, "On Hensel factorization I" (1969), with one large prime in place of the lifting.
    pub(crate) fn is_irreducible(&self, control: &Control) -> Result<bool> {
        let Some(field) = self.field_for_factors(control)? else {
            return Ok(false);
        };
        let image = self.image(&field);
        let factors = field.irreducible_factors(&field.monic(&image), control)?;
        let balanced = |c: &BigInt| {
            if c * 2 > field.p {
                c - &field.p
            } else {
                c.clone()
            }
        };
        let leading = &self.coefficients()[self.degree()];
        let ends = leading * &self.coefficients()[0];
        // One of two complementary factors lacks the first factor modulo p.
        for subset in 1..1u64 << (factors.len() - 1) {
            control.spend(200 * factors.len())?;
            let chosen = || {
                (1..factors.len())
                    .filter(move |i| subset >> (i - 1) & 1 == 1)
                    .map(|i| &factors[i])
            };
            let top = &image[self.degree()];
            let constant =
                balanced(&chosen().fold(top.clone(), |c, factor| field.multiply(&c, &factor[0])));
            if !constant.is_zero() && !(ends.abs() % constant).is_zero() {
                continue;
            }
            let product = chosen().try_fold(vec![top.clone()], |all, factor| {
                field.product(&all, factor, control)
            })?;
            let candidate = Self::new(product.iter().map(balanced).collect()).primitive();
            if self.exact_quotient(&candidate, control)?.is_some() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The Conway polynomial for the field of pⁿ elements, which is what other systems mean by its generator.
///
/// It is the first whose root generates the units, and gives the roots of those of the subfields as its powers.
/// Heath and Loehr, "New algorithms for generating Conway polynomials over finite fields" (2004), §2.
pub(crate) fn conway_polynomial(p: u64, n: u32) -> Vec<u64> {
    let base = Residues { p };
    let units = p.pow(n) - 1;
    let divisors = (1..=units.isqrt())
        .filter(|&d| units.is_multiple_of(d))
        .flat_map(|d| [d, units / d]);
    let primes: Vec<u64> = divisors.filter(|&d| prime::is_prime(d)).collect();
    let subfields: Vec<_> = (1..n)
        .filter(|&d| n.is_multiple_of(d))
        .map(|d| (units / (p.pow(d) - 1), conway_polynomial(p, d)))
        .collect();
    // The sequence is that of the coefficients with alternating signs, as the digits of a number.
    let candidate = |number: u64| {
        let coefficient = |power: u32| match number / p.pow(power) % p {
            digit if (n - power) % 2 == 1 => base.negated(digit),
            digit => digit,
        };
        (0..n).map(coefficient).chain([1]).collect::<Vec<u64>>()
    };
    let is_conway = |modulus: &Vec<u64>| {
        let ring = Extension {
            base,
            modulus: modulus.clone(),
        };
        let root = ring.element(&[0.into(), 1.into()]);
        let power = |exponent: u64| ring.power(&root, &exponent.into());
        let is_compatible = |(exponent, smaller): &(u64, Vec<u64>)| {
            let at = power(*exponent);
            let horner =
                |sum, &c: &u64| ring.add(&ring.multiply(&sum, &at), &ring.element(&[c.into()]));
            smaller.iter().rev().fold(Vec::new(), horner).is_empty()
        };
        subfields.iter().all(is_compatible)
            && power(units) == [1]
            && primes.iter().all(|prime| power(units / prime) != [1])
    };
    (1..=units)
        .map(candidate)
        .find(is_conway)
        .unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn conway_polynomials_are_those_of_the_published_tables() {
        assert_eq!(conway_polynomial(2, 6), [1, 1, 0, 1, 1, 0, 1]);
        assert_eq!(conway_polynomial(2, 8), [1, 0, 1, 1, 1, 0, 0, 0, 1]);
        assert_eq!(conway_polynomial(3, 3), [1, 2, 0, 1]);
        assert_eq!(conway_polynomial(5, 2), [2, 4, 1]);
        assert_eq!(conway_polynomial(7, 2), [3, 6, 1]);
    }

    #[test]
    fn polynomials_that_split_modulo_every_prime_are_judged_rightly() {
        let is_irreducible = |coefficients: &[i64]| {
            let f = IntegerPolynomial::new(coefficients.iter().map(|&c| c.into()).collect());
            f.is_irreducible(&Control::default()).unwrap()
        };
        // The minimal polynomials of √2 + √3 + √5 and of an eighth root of unity.
        assert!(
            is_irreducible(&[576, 0, -960, 0, 352, 0, -40, 0, 1])
                && is_irreducible(&[1, 0, 0, 0, 1])
        );
        // (x² + 2x + 2)(x² − 2x + 2), (2x − 1)(3x² + 1), (x² + 1)² and x(x + 1).
        for product in [
            &[4, 0, 0, 0, 1][..],
            &[-1, 2, -3, 6],
            &[1, 0, 2, 0, 1],
            &[0, 1, 1],
        ] {
            assert!(!is_irreducible(product));
        }
    }
}
