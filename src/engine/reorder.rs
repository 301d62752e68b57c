//! Conversions that are no part of a trace.

use super::Basis;
use super::arithmetic::Setting;
use super::method::MethodCall;
use super::portfolio::routes::conversion_primary;
use crate::algebra::{Order, Polynomial, Result, Weight};
use crate::groebner::Task;
use crate::options::{Method, Options};
use crate::trace::Silence;

impl Basis {
    /// The reduced basis for another order, by this method.
    pub(super) fn converted(&self, method: Method, to: &Order, setting: Setting) -> Result<Self> {
        let options = &Options::new(method);
        let call = MethodCall::new(options, &self.order, to);
        let task: &Task = &|ring, reporter, basis| call.run(ring, reporter, basis);
        let (lists, assurance) =
            setting.compute(self.polynomials(), &self.order, task, &mut Silence)?;
        Ok(Self::found((lists, self.assurance.and(assurance)), method))
    }

    /// The reduced basis for another order, by the likeliest route.
    pub(super) fn reordered(&self, to: &Order, setting: Setting) -> Result<Self> {
        let method = conversion_primary(self, setting.control)?.method;
        self.converted(method, to, setting)
    }

    /// The reduced basis for `to` of the initial ideal for some weights, taken in turn.
    ///
    /// It consists of the initial forms of the basis for the order that compares by those weights first.
    pub(super) fn of_initial_ideal(
        &self,
        weights: &[Weight],
        to: &Order,
        setting: Setting,
    ) -> Result<Vec<Polynomial>> {
        let refine = |order: Order, weight| order.refining(weight);
        let whole = self.reordered(&weights.iter().rev().fold(to.clone(), refine), setting)?;
        let initial_form = |p: &Polynomial| {
            weights
                .iter()
                .fold(p.clone(), |p, weight| p.initial_form(weight))
        };
        Ok(whole.polynomials().map(initial_form).collect())
    }
}
