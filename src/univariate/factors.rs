//! Factors and roots of polynomials over a finite field.
//!
//! Cantor and Zassenhaus, "A new algorithm for factoring polynomials over finite fields" (1981).

use num_bigint::BigInt;

use super::FiniteField;
use super::field::{Over, trimmed};
use crate::algebra::Result;
use crate::control::Control;

impl<F: FiniteField> Factoring for F {}

pub(crate) trait Factoring: FiniteField {
    fn quotient(
        &self,
        a: &[Self::Element],
        b: &[Self::Element],
        control: &Control,
    ) -> Result<Over<Self>> {
        let [quotient, _] = self.divide(a.to_vec(), b, control)?;
        Ok(quotient)
    }

    fn variable(&self) -> Over<Self> {
        vec![Default::default(), self.one()]
    }

    /// For each multiplicity of a root of the monic f, the monic polynomial with those roots.
    fn squarefree_factors(
        &self,
        f: &[Self::Element],
        control: &Control,
    ) -> Result<Vec<(usize, Over<Self>)>> {
        let mut factors = Vec::new();
        let mut repeated = self.gcd(f, &self.derivative(f), control)?;
        // The roots of at least this multiplicity, but for those whose multiplicity the prime divides.
        let mut left = self.quotient(f, &repeated, control)?;
        let mut multiplicity = 1;
        while left.len() > 1 {
            let higher = self.gcd(&repeated, &left, control)?;
            if higher.len() < left.len() {
                factors.push((multiplicity, self.quotient(&left, &higher, control)?));
            }
            repeated = self.quotient(&repeated, &higher, control)?;
            left = higher;
            multiplicity += 1;
        }
        if let Ok(p) = usize::try_from(self.characteristic())
            && repeated.len() > 1
        {
            // What remains is a pth power.
            let exponent = self.size() / p;
            let coefficients = repeated.iter().step_by(p);
            let root: Vec<_> = coefficients.map(|c| self.power(c, &exponent)).collect();
            let deeper = self.squarefree_factors(&root, control)?.into_iter();
            factors.extend(deeper.map(|(times, factor)| (times * p, factor)));
        }
        Ok(factors)
    }

    fn power_modulo(
        &self,
        base: &[Self::Element],
        exponent: &BigInt,
        f: &[Self::Element],
        control: &Control,
    ) -> Result<Over<Self>> {
        let cost_of_product = (1 + self.size().bits() as usize / 8).pow(2);
        let remainder = self.remainders_by(f, control)?;
        let mut result = vec![self.one()];
        for bit in (0..exponent.bits()).rev() {
            control.spend(f.len().pow(2).saturating_mul(cost_of_product))?;
            result = self.product(&result, &result, control)?;
            if exponent.bit(bit) {
                result = self.product(base, &result, control)?;
            }
            result = remainder(result)?;
        }
        Ok(result)
    }

    /// A random polynomial that about half of the irreducible factors of f divide. They all have this degree.
    fn splitting(
        &self,
        f: &[Self::Element],
        degree: usize,
        rng: &mut fastrand::Rng,
        control: &Control,
    ) -> Result<Over<Self>> {
        let mut random = trimmed((0..2 * degree).map(|_| self.random(rng)).collect());
        let size = self.size().pow(degree as u32);
        if size.bit(0) {
            // Half of the values are squares.
            let character = self.power_modulo(&random, &(size / 2), f, control)?;
            return Ok(self.difference(&character, &[self.one()]));
        }
        // Half of the values have the trace 0.
        let mut trace = Vec::new();
        for _ in 1..size.bits() {
            trace = self.difference(&trace, &random);
            random = self.power_modulo(&random, &2.into(), f, control)?;
        }
        Ok(trace)
    }

    /// The irreducible factors of a monic squarefree f, which all have this degree.
    fn factors_of_degree(
        &self,
        f: Over<Self>,
        degree: usize,
        control: &Control,
    ) -> Result<Vec<Over<Self>>> {
        let mut unsplit = vec![f];
        let mut factors = Vec::new();
        let rng = &mut fastrand::Rng::with_seed(0);
        while let Some(factor) = unsplit.pop() {
            if factor.len() == degree + 1 {
                factors.push(factor);
            } else if factor.len() > 1 {
                let part = self.gcd(
                    &factor,
                    &self.splitting(&factor, degree, rng, control)?,
                    control,
                )?;
                unsplit.push(self.quotient(&factor, &part, control)?);
                unsplit.push(part);
            }
        }
        Ok(factors)
    }

    /// The irreducible factors of a monic squarefree polynomial, by ascending degree.
    fn irreducible_factors(
        &self,
        f: &[Self::Element],
        control: &Control,
    ) -> Result<Vec<Over<Self>>> {
        let mut rest = f.to_vec();
        let mut factors = Vec::new();
        let mut frobenius = self.variable();
        let mut degree = 1;
        while 2 * degree < rest.len() {
            frobenius = self.power_modulo(&frobenius, &self.size(), &rest, control)?;
            let part = self.gcd(
                &rest,
                &self.difference(&frobenius, &self.variable()),
                control,
            )?;
            rest = self.quotient(&rest, &part, control)?;
            factors.extend(self.factors_of_degree(part, degree, control)?);
            degree += 1;
        }
        factors.extend((rest.len() > 1).then_some(rest));
        Ok(factors)
    }

    /// The distinct roots in the field of a polynomial other than zero.
    fn roots(&self, f: &[Self::Element], control: &Control) -> Result<Over<Self>> {
        let mut split = self.monic(f);
        if f.len() > 2 {
            let frobenius = self.power_modulo(&self.variable(), &self.size(), f, control)?;
            split = self.gcd(f, &self.difference(&frobenius, &self.variable()), control)?;
        }
        let factors = self.factors_of_degree(split, 1, control)?;
        Ok(factors
            .iter()
            .map(|factor| self.negate(&factor[0]))
            .collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::univariate::Residues;

    #[test]
    fn chosen_roots_and_multiplicities_are_found_again() {
        for p in [2, 3, 32003, (1 << 61) - 1, u64::MAX - 58] {
            let ring = Residues { p };
            let control = &Control::default();
            let factors = [(4, vec![0, 1]), (3, vec![p - 1, 1])];
            let powers = factors
                .iter()
                .flat_map(|(times, factor)| std::iter::repeat_n(factor, *times));
            let f = powers.fold(vec![1], |f, factor| {
                ring.product(&f, factor, control).unwrap()
            });
            let mut found = ring.squarefree_factors(&f, control).unwrap();
            found.sort_by(|a, b| b.cmp(a));
            assert_eq!(found, factors);
            let mut roots = ring.roots(&f, control).unwrap();
            roots.sort_unstable();
            assert_eq!(roots, [0, 1]);
        }
    }
}
