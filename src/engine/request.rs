//! What is to be run, and from where.

use super::Basis;
use super::arithmetic::{IntegerTrial, Setting};
use crate::algebra::{Ideal, Order, Weight};
use crate::control::{Control, Form};
use crate::groebner::toric::Lattice;
use crate::matrix::Probabilistic;
use crate::options::{Arithmetic, Conversion, Method, Options};
use crate::trace::{Assurance, Kind, Leg, Reason, Trace, Verbosity};

/// A point of a trace from which to go on.
#[derive(Clone, Debug)]
pub(crate) struct Origin {
    /// A reduced basis with its coefficients. It is that for `order`, if the trace kept the basis here.
    pub(super) basis: Basis,
    pub(super) order: Order,
    pub(super) weight: Weight,
    /// The leg that was being walked, from here on.
    pub(super) leg: Option<Leg>,
}

impl Origin {
    /// A basis from which no step has been taken.
    pub(crate) fn start(basis: Basis) -> Self {
        Self {
            order: basis.order.clone(),
            weight: basis.order.weight(),
            leg: None,
            basis,
        }
    }

    /// The last reduced basis up to an event, and the number of events that lead to it.
    pub(crate) fn at(trace: &Trace, index: usize) -> Option<(Self, usize)> {
        let (index, order) = trace.basis_at(index)?;
        let events = trace.up_to(index);
        let mut starts = events
            .iter()
            .filter(|event| matches!(event.kind, Kind::Start { .. }));
        let mut basis = Basis::of_event(&events[index], order)
            .or_else(|| starts.find_map(|start| Basis::of_event(start, start.order.as_ref()?)))?;
        let step = trace.step_of(index).map(|step| &trace.steps()[step]);
        let weight = step.map_or_else(|| order.weight(), |step| step.weight.clone());
        let leg = step
            .map(|step| trace.leg(step))
            .filter(|leg| leg.reason != Reason::Steered)
            .map(|leg| Leg {
                from: weight.clone(),
                reason: Reason::Resumed,
                ..leg.clone()
            });
        let is_modular = events.iter().any(|event| {
            matches!(
                event.kind,
                Kind::Method { modular: true, .. } | Kind::Start { modular: true }
            )
        });
        if is_modular {
            basis.assurance = Assurance::Confirmed;
        }
        let origin = Self {
            basis,
            order: order.clone(),
            weight,
            leg,
        };
        Some((origin, index + 1))
    }

    /// Whether the leg that was being walked ends here.
    pub(crate) fn is_at_goal(&self) -> bool {
        self.leg.as_ref().is_some_and(|leg| leg.from == leg.goal)
    }

    /// The same point, for a method that begins afresh there.
    pub(crate) fn afresh(self) -> Self {
        Self { leg: None, ..self }
    }
}

/// Whether the method of the options is the one to run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum MethodRule {
    AsGiven,
    /// Take a walk that suits the screen and the size of the ideal.
    SuitsScreen,
}

/// Who proves the result, if the options ask for a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Certifier {
    Engine,
    /// The caller then has the confirmed basis, even if the proof is stopped.
    Caller,
}

/// A way through one facet of a cone.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Crossing {
    /// A weight inside the facet.
    pub on: Weight,
    pub beyond: Weight,
}

/// All that the engine is told.
#[derive(Clone, Debug)]
pub(crate) struct Request {
    pub ideal: Ideal,
    pub options: Options,
    /// It takes the place of that of the options, if the generators themselves were found modulo primes.
    pub arithmetic: Option<Arithmetic>,
    /// How a walk is to compute its steps. It is settled as pairs or exchange once the start basis is known.
    pub conversion: Conversion,
    /// The lattice of which it is the ideal, once that has been looked for.
    pub lattice: Option<Lattice>,
    pub method_rule: MethodRule,
    pub certifier: Certifier,
    /// These two follow from what is recorded: see [`Self::recorded_with`].
    pub form: Form,
    pub integer_trial: IntegerTrial,
    /// Without one, the run begins at the generators.
    pub origin: Option<Origin>,
    pub target: Order,
    /// One step from the origin, in place of running the method.
    pub crossing: Option<Crossing>,
    /// `make_move` ends the run after so many steps of the outer walk.
    pub most_steps: Option<usize>,
    /// Why `auto` took this method.
    pub reason: Option<String>,
}

impl Request {
    pub(crate) fn new(ideal: &Ideal, options: &Options) -> Self {
        Self {
            ideal: ideal.clone(),
            options: options.clone(),
            arithmetic: None,
            conversion: options.conversion,
            lattice: None,
            method_rule: MethodRule::AsGiven,
            certifier: Certifier::Engine,
            form: Form::Fastest,
            integer_trial: IntegerTrial::Short,
            origin: None,
            target: ideal.to.clone(),
            crossing: None,
            most_steps: None,
            reason: None,
        }
    }

    /// The same request for a listener that wants this much. Nothing else lets a listener choose how a run computes.
    pub(super) fn recorded_with(&self, verbosity: Verbosity) -> Self {
        let (form, integer_trial) = match verbosity {
            Verbosity::Nothing | Verbosity::Summary => (Form::Fastest, IntegerTrial::Short),
            Verbosity::Outline => (Form::Textbook, IntegerTrial::Short),
            Verbosity::Polynomials => (Form::Textbook, IntegerTrial::Long),
        };
        Self {
            form,
            integer_trial,
            ..self.clone()
        }
    }

    /// Whether several routes are to race.
    pub(super) fn is_auto(&self) -> bool {
        self.options.method == Method::Auto
            && self.method_rule == MethodRule::AsGiven
            && self.crossing.is_none()
    }

    pub(super) fn setting<'c>(&self, control: &'c Control) -> Setting<'c> {
        let must_prove = self.options.certify || self.options.arithmetic == Arithmetic::Exact;
        Setting {
            integer_trial: self.integer_trial,
            probabilistic: if must_prove || self.form == Form::Textbook {
                Probabilistic::Forbidden
            } else {
                Probabilistic::Allowed
            },
            arithmetic: self.arithmetic.unwrap_or(self.options.arithmetic),
            ..Setting::new(self.ideal.field, control)
        }
    }
}

/// The walk from the order that dynamic Buchberger chose to the target.
pub(crate) const DYNAMIC_GOES_ON_BY: Method = Method::Alt2;
