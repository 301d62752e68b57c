//! The polynomials of a step, from its outline. Reduced bases are unique, so they are those of the first run.

use super::Basis;
use super::arithmetic::{Setting, shared, unshared};
use super::method::MethodCall;
use crate::algebra::{Field, Ideal, Polynomial, Result, Weight, WeightClasses};
use crate::control::{Control, Work};
use crate::groebner::exchange::{self, Exchange, Staircase};
use crate::groebner::{Divisors, MarkedLists, MarkedPolynomial, Reporter, Ring, Task};
use crate::modular::Inputs;
use crate::options::{Conversion, Method, Options};
use crate::trace::{Detail, Kind, SharedPolynomials, Silence, StepIndex, Trace};
use crate::walk::by_exchange::AtWall;
use crate::walk::step;

/// What it takes to redo one step, apart from its trace.
#[derive(Clone, Debug)]
pub(crate) struct StepRecomputation {
    ideal: Ideal,
    /// A reduced basis of the whole ideal, if the trace has one.
    start: Option<Basis>,
    /// The basis before the step, where it is at hand with its coefficients.
    pub before: Option<SharedPolynomials>,
    /// Over Q, the field of a prime to which `before` belongs, if it is only an image.
    pub image_field: Option<Field>,
    step: StepIndex,
    outer: Vec<Weight>,
    /// Whether the convert phase was a walk, and so may be out of reach of F4.
    walked: bool,
    /// Whether the step was a basis exchange, and so may be out of reach of pairs.
    exchanged: bool,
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
    /// Gives a task the wall of the step, and the rows of an exchange before it.
    fn exchange<T>(
        &self,
        ring: &mut Ring,
        basis: &[MarkedPolynomial],
        forms: &[MarkedPolynomial],
        task: impl FnOnce(&mut Ring, AtWall, &mut dyn Exchange) -> Result<T>,
    ) -> Result<T> {
        let wall = AtWall {
            basis,
            forms,
            ties: &self.step.new,
            classes: &WeightClasses::at(&self.step.weight),
        };
        let staircase = Staircase::of(ring, basis)?;
        let mut rows = exchange::begin(ring, basis, staircase)?;
        task(ring, wall, &mut *rows)
    }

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
        if self.exchanged {
            return self.exchange(ring, &basis, &forms, |ring, wall, rows| {
                let reduced = wall.cross(ring, rows)?;
                let converted = wall.converted(ring, &reduced)?;
                let lifted = wall.lifted(ring, rows, &reduced)?;
                Ok(MarkedLists {
                    lists: vec![forms.clone(), converted, lifted, reduced],
                    order: new.clone(),
                })
            });
        }
        let convert = |ring: &mut Ring, reporter: &mut Reporter| {
            if !self.walked {
                return step::convert(ring, &forms, new);
            }
            let options = &Options::new(Method::Alt2);
            let from = &old.refining(weight);
            let walk = MethodCall::new(options, from, new);
            Ok(walk.run(ring, reporter, forms.clone())?.lists.remove(0))
        };
        let phases = step::by_pairs(ring, reporter, &basis, &forms, convert)?;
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
            image_field: None,
            outer: trace.weights_down_to(step.parent),
            exchanged: trace.conversion_at(step.wall) == Some(Conversion::Exchange),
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

    fn recompute(&self, setting: Setting) -> Result<Detail> {
        let basis = self.basis(setting)?;
        let task: &Task = &|ring, reporter, basis| self.run(ring, reporter, basis);
        let lists = match self.exchanged {
            true => setting
                .compute_at_each_prime(&Inputs::new(unshared(&basis), &self.step.old), task)?,
            false => {
                setting
                    .compute(unshared(&basis), &self.step.old, task, &mut Silence)?
                    .0
            }
        };
        let phases: Vec<_> = lists.lists.into_iter().map(shared).collect();
        Ok(Detail::new(&self.step, &basis, &phases))
    }

    /// The step with its true coefficients.
    pub(crate) fn whole(&self, control: &Control) -> Result<Detail> {
        self.recompute(Setting::new(self.ideal.field, control))
    }

    /// For Q a random prime stands in.
    fn finite_setting<'c>(&self, control: &'c Control) -> Setting<'c> {
        if let Some(field) = self.image_field {
            return Setting::new(field, control);
        }
        let inputs = self
            .start
            .iter()
            .map(|basis| &basis.polynomials)
            .chain(&self.before)
            .flat_map(|list| unshared(list))
            .chain(self.ideal.generators());
        Setting::new(self.ideal.field, control).modulo_a_prime(inputs)
    }

    /// The step in a finite field, and that field.
    pub(crate) fn in_finite_field(&self, control: &Control) -> Result<(Detail, Field)> {
        let setting = self.finite_setting(control);
        Ok((self.recompute(setting)?, setting.field))
    }

    /// The step at the cost of one prime: over Q, only its supports.
    pub(crate) fn quick(&self, control: &Control) -> Result<Detail> {
        let (detail, field) = self.in_finite_field(control)?;
        Ok(detail.bare_if(field != self.ideal.field))
    }
}

/// The exponents of the standard monomials before a step, and of the one that enters and the one that leaves at each pivot.
pub(crate) struct Pivots {
    pub staircase: Vec<Vec<u32>>,
    pub swaps: Vec<[Vec<u32>; 2]>,
}

impl StepRecomputation {
    /// Takes the step as a basis exchange, at one prime if it is over Q.
    pub(crate) fn pivots(&self, control: &Control) -> Result<Pivots> {
        let setting = self.finite_setting(control);
        let StepIndex { weight, old, .. } = &self.step;
        let ring = &mut Ring::new(setting.field, old.variables(), control);
        let basis = ring.import(unshared(&self.basis(setting)?), old)?;
        let forms = step::initial_forms(ring, &basis, weight)?;
        self.exchange(ring, &basis, &forms, |ring, wall, rows| {
            let staircase = rows.staircase().monomials().to_vec();
            wall.cross(ring, rows)?;
            let exponents = |m| ring.monomials.exponents(m).to_vec();
            let swaps = rows.swaps().into_iter();
            Ok(Pivots {
                staircase: staircase.into_iter().map(exponents).collect(),
                swaps: swaps
                    .map(|swap| [swap.entering, swap.leaving].map(exponents))
                    .collect(),
            })
        })
    }
}

/// For pairs of a converted form and a lifted polynomial: the work of lifting the one alone, and of reducing the other.
pub(crate) fn work_one_by_one(
    step: &StepIndex,
    detail: &Detail,
    field: Field,
    pairs: &[[Option<&Polynomial>; 2]],
    control: &Control,
) -> Result<Vec<[u64; 2]>> {
    let lists = detail.phases.iter().chain([&detail.basis]);
    let setting =
        Setting::new(field, control).modulo_a_prime(lists.flat_map(|list| unshared(list)));
    let ring = &mut Ring::new(setting.field, step.old.variables(), control);
    let basis = ring.import(unshared(&detail.basis), &step.old)?;
    let lifted = ring.import(unshared(&detail.phases[2]), &step.new)?;
    let divisors = Divisors::new(&ring.monomials, &lifted);
    let mut all = Vec::new();
    for (number, [form, polynomial]) in (1..).zip(pairs) {
        control.announce(format_args!(
            "counting polynomial {number} of {}",
            pairs.len()
        ));
        let mut work = [0; 2];
        if let Some(form) = form {
            let form = ring.import([*form], &step.new)?;
            let (outcome, counted) = Work::apart(|| ring.lift(&form, &basis));
            work[0] = outcome.map(|_| counted.all)?;
        }
        if let Some(polynomial) = polynomial {
            let polynomial = ring.import([*polynomial], &step.new)?;
            let (outcome, counted) = Work::apart(|| ring.reduce_tails(&polynomial, &divisors));
            work[1] = outcome.map(|_| counted.all)?;
        }
        all.push(work);
    }
    Ok(all)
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
