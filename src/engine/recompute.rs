//! The polynomials of a step, from its outline. Reduced bases are unique, so they are those of the first run.

use std::sync::Arc;

use super::Basis;
use super::arithmetic::{Setting, shared, unshared};
use super::method::Conversion;
use crate::algebra::{Ideal, Polynomial, Result, Weight};
use crate::control::Control;
use crate::groebner::{MarkedLists, MarkedPolynomial, Reporter, Ring};
use crate::options::{Method, Options};
use crate::trace::{Detail, Kind, SharedPolynomials, Silence, StepIndex, Trace};
use crate::walk::step;

/// What it takes to redo one step, apart from its trace.
#[derive(Clone, Debug)]
pub(crate) struct StepRecomputation {
    ideal: Ideal,
    /// A reduced basis of the whole ideal, if the trace has one.
    start: Option<Basis>,
    /// The basis before the step, where it is at hand with its coefficients.
    pub before: Option<SharedPolynomials>,
    step: StepIndex,
    outer: Vec<Weight>,
    /// Whether the convert phase was a walk, and so may be out of reach of F4.
    walked: bool,
}

/// A reduced basis of the whole ideal with its coefficients.
fn known_basis(trace: &Trace) -> Option<Basis> {
    let mut bases = trace
        .events()
        .iter()
        .filter(|event| matches!(event.kind, Kind::Start { .. } | Kind::Finish { .. }));
    bases.find_map(|event| Basis::of_event(event, event.order.as_ref()?))
}

impl StepRecomputation {
    fn run(
        &self,
        ring: &mut Ring,
        reporter: &mut Reporter,
        basis: Vec<MarkedPolynomial>,
    ) -> Result<MarkedLists> {
        let StepIndex {
            weight, old, new, ..
        } = &self.step;
        let forms = step::initial_forms(ring, &basis, weight)?;
        let convert = |ring: &mut Ring, reporter: &mut Reporter| {
            if !self.walked {
                return step::convert(ring, &forms, new);
            }
            let options = &Options::new(Method::Alt2);
            let from = &old.refining(weight);
            let walk = Conversion::new(options, from, new);
            Ok(walk.run(ring, reporter, forms.clone())?.lists.remove(0))
        };
        let phases = step::exchange(ring, reporter, &basis, &forms, convert)?;
        Ok(MarkedLists {
            lists: vec![forms, phases.converted, phases.lifted, phases.reduced],
            order: new.clone(),
        })
    }

    pub(crate) fn new(ideal: &Ideal, trace: &Trace, number: usize) -> Self {
        let step = trace.steps()[number].clone();
        let walked = trace
            .steps()
            .get(number + 1)
            .is_some_and(|next| next.parent == Some(number));
        let start = known_basis(trace);
        let before = trace.events()[step.basis].whole().cloned();
        Self {
            ideal: ideal.clone(),
            start,
            before,
            outer: trace.weights_down_to(step.parent),
            step,
            walked,
        }
    }

    fn basis(&self, setting: Setting) -> Result<SharedPolynomials> {
        if let Some(before) = &self.before {
            return Ok(before.clone());
        }
        let ideal = &self.ideal;
        let start = match &self.start {
            Some(start) => start,
            None => {
                let (ideal, setting) = setting.saturate(ideal)?;
                &setting.direct_basis(&ideal.generators, &ideal.from)?
            }
        };
        // Inside a convert phase the ideal is an initial ideal.
        start
            .of_initial_ideal(&self.outer, &self.step.old, setting)
            .map(shared)
    }

    fn recompute(
        &self,
        setting: Setting,
        finish: impl Fn(&Arc<Polynomial>) -> Arc<Polynomial>,
    ) -> Result<Detail> {
        let basis = self.basis(setting)?;
        let (lists, _) = setting.compute(
            unshared(&basis),
            &self.step.old,
            &|ring, reporter, basis| self.run(ring, reporter, basis),
            &mut Silence,
        )?;
        let finished =
            |list: SharedPolynomials| list.iter().map(&finish).collect::<SharedPolynomials>();
        let phases: Vec<_> = lists.lists.into_iter().map(shared).map(finished).collect();
        Ok(Detail::new(&self.step, &finished(basis), &phases))
    }

    /// The step with its true coefficients.
    pub(crate) fn whole(&self, control: &Control) -> Result<Detail> {
        self.recompute(Setting::new(self.ideal.field, control), Arc::clone)
    }

    /// The step at the cost of one prime: over Q, only its supports.
    pub(crate) fn quick(&self, control: &Control) -> Result<Detail> {
        if !self.ideal.field.is_rational() {
            return self.whole(control);
        }
        let inputs = self
            .start
            .iter()
            .map(|basis| &basis.polynomials)
            .chain(&self.before)
            .flat_map(|list| unshared(list))
            .chain(self.ideal.generators());
        self.recompute(
            Setting::new(self.ideal.field, control).modulo_a_prime(inputs),
            |p| p.with_coefficients(Vec::new()).into(),
        )
    }
}

/// Gives every step of a trace its polynomials.
pub(crate) fn fill(ideal: &Ideal, trace: &mut Trace, control: &Control) -> Result<()> {
    for number in 0..trace.steps().len() {
        let step = trace.steps()[number].clone();
        if step
            .phases
            .iter()
            .chain([&step.basis])
            .all(|&index| trace.events()[index].whole().is_some())
        {
            continue;
        }
        control.announce(format_args!(
            "recomputing step {} of {}",
            number + 1,
            trace.steps().len()
        ));
        let detail = StepRecomputation::new(ideal, trace, number).whole(control)?;
        for (&index, list) in [&step.basis]
            .into_iter()
            .chain(&step.phases)
            .zip([detail.basis].into_iter().chain(detail.phases))
        {
            if trace.events()[index].whole().is_none() {
                trace.fill(index, list);
            }
        }
    }
    Ok(())
}

/// The polynomials of a step with their coefficients, computed again if the trace lacks them.
pub(crate) fn whole_detail(
    ideal: &Ideal,
    trace: &Trace,
    number: usize,
    control: &Control,
) -> Result<Detail> {
    match trace
        .detail(&trace.steps()[number])
        .filter(Detail::is_whole)
    {
        Some(detail) => Ok(detail),
        None => StepRecomputation::new(ideal, trace, number).whole(control),
    }
}
