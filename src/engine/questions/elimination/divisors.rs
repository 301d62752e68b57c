//! Greatest common divisors in several variables. The lcm of f and g generates the intersection of their ideals.
//!
//! Cox, Little and O'Shea, "Ideals, Varieties, and Algorithms", chapter 4, §3.

use num_rational::BigRational;

use super::intersect_with;
use crate::algebra::exponents::{divides, excess};
use crate::algebra::{Ideal, Order, Polynomial, Result, demand};
use crate::engine::arithmetic::Setting;

impl Setting<'_> {
    /// The quotient by a polynomial that divides f.
    pub(crate) fn divide_exactly(self, f: &Polynomial, divisor: &Polynomial) -> Result<Polynomial> {
        let field = self.field;
        let lex = Order::lex(divisor.variables());
        let divisor = divisor.sorted(&lex);
        let inverse: BigRational = divisor.coefficients()[0].recip();
        let mut rest = f.sorted(&lex);
        let mut quotient = Polynomial::default();
        while let Some(leading) = rest.coefficients().first() {
            self.control.spend(300 * (rest.len() + quotient.len()))?;
            demand(
                divides(divisor.leading(), rest.leading()),
                "a gcd does not divide its polynomial",
            )?;
            let term = Polynomial::term(
                field.multiply(leading, &inverse),
                excess(rest.leading(), divisor.leading()),
            );
            rest = rest.minus(&term.times(&divisor, field)?, field);
            quotient = quotient.plus(&term, field);
        }
        Ok(quotient)
    }

    /// f divided by its gcd with g, up to a constant factor. f is not zero.
    pub(crate) fn without_common_factor(
        self,
        f: &Polynomial,
        g: &Polynomial,
    ) -> Result<Polynomial> {
        let n = f.variables();
        if g.is_zero() {
            return Ok(Polynomial::monomial(vec![0; n]));
        } else if f.is_constant() || g.is_constant() {
            return Ok(f.clone());
        }
        let [first, second] = [f, g].map(|p| Ideal::unnamed(n, self.field, vec![p.clone()]));
        let (lcm, _) = intersect_with(&first, &second, self)?;
        self.divide_exactly(&lcm.generators[0], g)
    }

    pub(crate) fn gcd(self, f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
        self.divide_exactly(f, &self.without_common_factor(f, g)?)
    }

    /// Squarefree polynomials without common factors, one of which vanishes just where one of the given ones does.
    ///
    /// A factor whose multiplicity the characteristic divides may stay multiple.
    pub(crate) fn squarefree_factors(self, polynomials: &[Polynomial]) -> Result<Vec<Polynomial>> {
        let mut factors: Vec<Polynomial> = Vec::new();
        let mut waiting: Vec<Polynomial> = polynomials.iter().rev().cloned().collect();
        'next: while let Some(f) = waiting.pop() {
            let derivatives = (0..f.variables()).map(|index| f.derivative(index, self.field));
            let others: Vec<_> = derivatives
                .filter(|p| !p.is_zero())
                .chain(factors.iter().cloned())
                .collect();
            for other in &others {
                let common = self.gcd(&f, other)?;
                if common.is_constant() {
                    continue;
                }
                waiting.push(self.divide_exactly(&f, &common)?);
                // A factor that is known already need not be listed again.
                waiting.extend((!factors.contains(other)).then_some(common));
                continue 'next;
            }
            factors.extend((!f.is_constant()).then_some(f));
        }
        Ok(factors)
    }
}
