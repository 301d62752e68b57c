//! The phases of a step, when it is computed as a basis exchange.
//!
//! The pivots lead straight to the next reduced basis. The converted and the lifted polynomials are made only to be
//! shown, and are those of the textbook's step.

use rustc_hash::FxHashMap;

use super::step::initial_form;
use crate::algebra::monomial::Monomial;
use crate::algebra::{Order, Result, WeightClasses};
use crate::groebner::exchange::Exchange;
use crate::groebner::{MarkedPolynomial, Reporter, Ring};
use crate::trace::Kind;

/// A wall, with the reduced basis before it and the initial forms of that.
pub(crate) struct AtWall<'w> {
    pub basis: &'w [MarkedPolynomial],
    pub forms: &'w [MarkedPolynomial],
    /// The order that ranks the terms which tie on the wall, beyond it.
    pub ties: &'w Order,
    pub classes: &'w WeightClasses,
}

impl AtWall<'_> {
    /// Makes the pivots, and gives the reduced basis beyond the wall.
    pub(crate) fn cross(
        &self,
        ring: &mut Ring,
        exchange: &mut dyn Exchange,
    ) -> Result<Vec<MarkedPolynomial>> {
        let is_overtaken =
            |form: &&MarkedPolynomial| !ring.is_marked_by(std::slice::from_ref(form), self.ties);
        let overtaken = self
            .forms
            .iter()
            .filter(is_overtaken)
            .map(|form| form.leading());
        let overtaken = overtaken.collect();
        exchange.cross(ring, overtaken, self.ties, self.classes)?;
        exchange.basis(ring)
    }

    /// The polynomials whose form is just their leading term. No pivot changes such a form, or its lift.
    fn untouched(&self) -> FxHashMap<Monomial, &MarkedPolynomial> {
        let pairs = self.basis.iter().zip(self.forms);
        let untouched = pairs.filter(|(_, form)| form.len() == 1);
        untouched.map(|(p, _)| (p.leading(), p)).collect()
    }

    /// The converted forms are the initial forms of the reduced basis beyond the wall.
    pub(crate) fn converted(
        &self,
        ring: &mut Ring,
        reduced: &[MarkedPolynomial],
    ) -> Result<Vec<MarkedPolynomial>> {
        let untouched = self.untouched();
        let form = |p: &MarkedPolynomial| match untouched.get(&p.leading()) {
            Some(old) => Ok(ring.leading_monomial(old)),
            None => initial_form(ring, p, self.classes),
        };
        reduced.iter().map(form).collect()
    }

    pub(crate) fn lifted(
        &self,
        ring: &mut Ring,
        exchange: &dyn Exchange,
        reduced: &[MarkedPolynomial],
    ) -> Result<Vec<MarkedPolynomial>> {
        let untouched = self.untouched();
        let lift = |p: &MarkedPolynomial| match untouched.get(&p.leading()) {
            Some(&old) => Ok(old.clone()),
            None => exchange.lifted(ring, p.leading(), self.classes),
        };
        reduced.iter().map(lift).collect()
    }

    /// Crosses, and reports the phases after the initial forms. All the work is that of converting.
    ///
    /// If an inner walk has converted the forms, the pivots do the lifting and have their work counted there.
    pub(super) fn report_crossing(
        &self,
        ring: &mut Ring,
        reporter: &mut Reporter,
        exchange: &mut dyn Exchange,
        walked: Option<Vec<MarkedPolynomial>>,
    ) -> Result<Vec<MarkedPolynomial>> {
        if let Some(converted) = &walked {
            reporter.report_polys(ring, Kind::Convert, converted);
        }
        let reduced = self.cross(ring, exchange)?;
        let count = reduced.len();
        if walked.is_none() {
            reporter.report_for_show(ring, (Kind::Convert, count), |ring| {
                self.converted(ring, &reduced)
            })?;
        }
        reporter.report_for_show(ring, (Kind::Lift, count), |ring| {
            self.lifted(ring, exchange, &reduced)
        })?;
        reporter.report_reduced(ring, self.basis, &reduced);
        Ok(reduced)
    }
}
