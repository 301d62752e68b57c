//! Square roots and cube roots of integers, and the relations between them.
//!
//! Real radicals generate a field of the full degree unless a product of their powers is rational: Mordell, "On the
//! linear independence of algebraic numbers" (1953).

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::exponents::power;
use super::{Field, Polynomial};

/// The positive square or cube root of a positive integer, or the square root +i of −1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Radical {
    pub index: u32,
    pub radicand: BigInt,
}

impl Radical {
    pub(crate) fn imaginary_unit() -> Self {
        Self {
            index: 2,
            radicand: -BigInt::one(),
        }
    }

    /// The radical that is a root of a monic polynomial in one variable, if that is xᵏ − d for such a radical.
    pub(crate) fn of(minimal: &Polynomial) -> Option<Self> {
        let (constant, _) = minimal.terms().find(|(_, m)| m.iter().all(|&e| e == 0))?;
        let radical = Self {
            index: minimal.degree().try_into().ok()?,
            radicand: -constant.to_integer(),
        };
        let is_real = radical.radicand.is_positive() && matches!(radical.index, 2 | 3);
        let is_binomial = minimal.len() == 2 && constant.is_integer();
        (is_binomial && (is_real || radical == Self::imaginary_unit())).then_some(radical)
    }

    pub(crate) fn minimal_polynomial(&self, variables: usize, index: usize) -> Polynomial {
        let constant = Polynomial::term(self.radicand.clone().into(), vec![0; variables]);
        Polynomial::monomial(power(variables, index, self.index)).minus(&constant, Field::RATIONALS)
    }

    /// This as a rational number times powers of the others, if it is that.
    pub(crate) fn in_terms_of(&self, others: &[Self]) -> Option<(BigRational, Vec<u32>)> {
        let k = self.index;
        // Each choice of exponents, with the product of the radicands to the complementary powers.
        let mut choices = vec![(Vec::new(), self.radicand.clone(), BigInt::one())];
        for other in others {
            let exponents = if other.index == k { k } else { 1 };
            let mut longer = Vec::new();
            for (chosen, product, divisor) in choices {
                for exponent in 1..exponents {
                    longer.push((
                        [&chosen[..], &[exponent]].concat(),
                        &product * other.radicand.pow(k - exponent),
                        &divisor * other.radicand.abs(),
                    ));
                }
                longer.push(([&chosen[..], &[0]].concat(), product, divisor));
            }
            choices = longer;
        }
        choices
            .into_iter()
            .find_map(|(exponents, product, divisor)| {
                let root = product.abs().nth_root(k);
                (root.pow(k) == product).then(|| (BigRational::new(root, divisor), exponents))
            })
    }
}
