//! Normal forms, with high powers taken by repeated squaring.

use crate::algebra::exponents::degree;
use crate::algebra::{Polynomial, Result};
use crate::control::Control;
use crate::engine::Basis;
use crate::engine::arithmetic::Setting;
use crate::groebner::cofactors::Module;
use crate::groebner::quotient::staircase::is_finite;
use crate::options::Arithmetic;
use crate::trace::Assurance;

/// Division goes through every power on the way down, so terms of a higher degree are halved instead.
const MOST_DEGREE: u64 = 1000;

/// The work for which plain division is tried first, where squaring may be the slower way.
const PLAIN_WORK: i64 = 100_000_000;

/// The products of terms between two looks at whether to stop.
const PRODUCTS_AT_ONCE: usize = 100_000;

/// Division by a reduced basis.
pub(super) struct Divider<'d> {
    pub basis: &'d Basis,
    pub setting: Setting<'d>,
}

impl Divider<'_> {
    fn divide(&self, f: &Polynomial) -> Result<(Polynomial, Assurance)> {
        let module = Module::new(&self.basis.order, self.setting.field, 0);
        let (result, assurance) = self.setting.compute_silently(
            &module.inputs(f, self.basis.polynomials()),
            &module.order,
            &|ring, _, inputs| module.divide(ring, &inputs),
        )?;
        Ok((module.read(&result[0]).0, assurance))
    }

    fn multiply(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        let field = self.setting.field;
        let indices: Vec<usize> = (0..a.len()).collect();
        let mut product = Polynomial::default();
        for part in indices.chunks(PRODUCTS_AT_ONCE.div_ceil(b.len().max(1))) {
            self.setting.control.cancel.check()?;
            product = product.plus(&a.pick(part).times(b, field)?, field);
        }
        Ok(product)
    }

    /// The normal form of a monomial.
    fn power(&self, monomial: &[u32]) -> Result<Polynomial> {
        let mut value = Polynomial::monomial(monomial.iter().map(|e| e % 2).collect());
        let half: Vec<u32> = monomial.iter().map(|e| e / 2).collect();
        if degree(&half) > 0 {
            let root = self.power(&half)?;
            value = self.multiply(&self.multiply(&root, &root)?, &value)?;
        }
        Ok(self.divide(&value)?.0)
    }

    pub(super) fn normal_form(&self, f: &Polynomial) -> Result<(Polynomial, Assurance)> {
        let highest = self
            .basis
            .polynomials()
            .map(Polynomial::degree)
            .max()
            .unwrap_or(0);
        // In a dense polynomial the powers on the way down are needed anyway.
        let bound = MOST_DEGREE.max(2 * highest).max(30 * f.len() as u64);
        if f.degree() > bound
            && !is_finite(self.basis.order.variables(), self.basis.leading_terms())
        {
            // With infinitely many standard monomials, half of a power may have a far longer remainder than the whole.
            let plainly = |control: &Control| {
                Divider {
                    setting: Setting {
                        control,
                        ..self.setting
                    },
                    ..*self
                }
                .divide(f)
            };
            if let Some(found) = self.setting.control.attempt(PLAIN_WORK, plainly)? {
                return Ok(found);
            }
        }
        let (mut sum, assurance) = self.divide(&f.filter(|m| degree(m) <= bound))?;
        // The coefficients grow so long that reconstructing them would cost more than computing them.
        let setting = Setting {
            arithmetic: Arithmetic::Exact,
            ..self.setting
        };
        let exact = Divider { setting, ..*self };
        for (coefficient, monomial) in f.filter(|m| degree(m) > bound).owned_terms() {
            let factor = Polynomial::term(coefficient, vec![0; monomial.len()]);
            sum = sum.plus(
                &exact.multiply(&exact.power(&monomial)?, &factor)?,
                setting.field,
            );
        }
        Ok((sum.sorted(&self.basis.order), assurance))
    }
}
