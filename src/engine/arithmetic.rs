//! Running a task in the arithmetic that its field calls for.

use std::sync::Arc;

use crate::algebra::{Field, Order, Polynomial, Result};
use crate::control::{Control, Work};
use crate::groebner::{ExportedLists, Reporter, Ring, Task};
use crate::matrix::Probabilistic;
use crate::modular::{Inputs, Primes};
use crate::options::{Arithmetic, Options};
use crate::trace::{Assurance, Event, Filter, Kind, Listener, SharedPolynomials, Silence};

/// How long integers are tried over Q before primes take over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum IntegerTrial {
    /// About as long as the modular route takes to set up.
    Short,
    /// For a run whose coefficients will be looked at on the way. Primes do not know those.
    Long,
}

impl IntegerTrial {
    fn budget(self) -> i64 {
        match self {
            Self::Short => 1_000_000,
            Self::Long => 150_000_000,
        }
    }
}

/// In which field and how to compute, and when to stop.
#[derive(Clone, Copy)]
pub(crate) struct Setting<'s> {
    pub field: Field,
    pub arithmetic: Arithmetic,
    pub integer_trial: IntegerTrial,
    /// It holds in a prime field. Primes that stand in for Q always use it.
    pub probabilistic: Probabilistic,
    pub control: &'s Control,
}

pub(crate) fn shared(polynomials: Vec<Polynomial>) -> SharedPolynomials {
    polynomials.into_iter().map(Arc::new).collect()
}

pub(crate) fn unshared(polynomials: &[Arc<Polynomial>]) -> impl Iterator<Item = &Polynomial> {
    polynomials.iter().map(Arc::as_ref)
}

impl<'s> Setting<'s> {
    pub(crate) fn new(field: Field, control: &'s Control) -> Self {
        Self {
            field,
            arithmetic: Arithmetic::Auto,
            integer_trial: IntegerTrial::Short,
            probabilistic: Probabilistic::Forbidden,
            control,
        }
    }

    /// Over Q, with integers throughout.
    pub(crate) fn exact(field: Field, control: &'s Control) -> Self {
        Self {
            arithmetic: Arithmetic::Exact,
            ..Self::new(field, control)
        }
    }

    /// The options of a run on which the answer to a question rests. In a prime field it leaves nothing to chance.
    pub(crate) fn options(self) -> Options {
        Options {
            arithmetic: self.arithmetic,
            certify: !self.field.is_rational(),
            ..Options::default()
        }
    }

    /// The field itself if it is finite; for Q, a random prime field that stands in for it.
    pub(crate) fn modulo_a_prime<'p>(
        self,
        inputs: impl IntoIterator<Item = &'p Polynomial>,
    ) -> Self {
        if !self.field.is_rational() {
            return self;
        }
        let inputs: Vec<_> = inputs.into_iter().collect();
        let field = Field::of_prime(Primes::new(self.control).random_for(&inputs));
        Self { field, ..self }
    }

    /// Runs the task on the inputs, marked by `order`. Over Q, a task that reports must begin with [`Kind::Method`].
    pub(crate) fn compute<'p>(
        self,
        inputs: impl IntoIterator<Item = &'p Polynomial>,
        order: &Order,
        task: &Task,
        listener: &mut dyn Listener,
    ) -> Result<(ExportedLists, Assurance)> {
        let polynomials: Vec<&Polynomial> = inputs.into_iter().collect();
        let inputs = Inputs::new(polynomials, order);
        if !self.may_use_primes() {
            return self.in_own_field(&inputs, task, listener);
        }
        if let Some(result) = self.try_integers(&inputs, task, listener)? {
            return Ok(result);
        }
        let primes = &mut Primes::new(self.control);
        let result = inputs.run_over_q(task, primes, listener, self.control)?;
        Ok((result, Assurance::Confirmed))
    }

    /// The same for a task that nobody watches, and that has no row operations to learn.
    pub(super) fn compute_at_each_prime(
        self,
        inputs: &Inputs,
        task: &Task,
    ) -> Result<ExportedLists> {
        if !self.may_use_primes() {
            return Ok(self.in_own_field(inputs, task, &mut Silence)?.0);
        }
        match self.try_integers(inputs, task, &mut Silence)? {
            Some((result, _)) => Ok(result),
            None => inputs.repeat_over_q(task, self.control),
        }
    }

    fn in_own_field(
        self,
        inputs: &Inputs,
        task: &Task,
        listener: &mut dyn Listener,
    ) -> Result<(ExportedLists, Assurance)> {
        let mut ring = Ring::new(self.field, inputs.order.variables(), self.control);
        ring.reducer.probabilistic = self.probabilistic;
        let inputs = ring.import(inputs.polynomials.iter().copied(), inputs.order)?;
        // The count begins with the task.
        Work::take();
        let result = task(&mut ring, &mut Reporter::new(listener), inputs)?;
        let assurance = match ring.reducer.probabilistic {
            Probabilistic::Done => Assurance::Probable,
            Probabilistic::Allowed | Probabilistic::Forbidden => Assurance::Exact,
        };
        Ok((result.export(&ring)?, assurance))
    }

    /// The result of a computation with integers, unless they are ruled out or prove too costly.
    pub(super) fn try_integers(
        self,
        inputs: &Inputs,
        task: &Task,
        listener: &mut dyn Listener,
    ) -> Result<Option<(ExportedLists, Assurance)>> {
        if self.arithmetic != Arithmetic::Auto {
            return Ok(None);
        }
        let is_long = self.integer_trial == IntegerTrial::Long;
        // A short trial holds its events back. A long one, which someone watches, passes them on and takes them back.
        let mut held = Vec::new();
        let mut has_passed_on = false;
        let trial = &mut Filter::new(listener, |event, listener| {
            has_passed_on = is_long;
            if is_long {
                listener.receive(event)
            } else {
                held.push(event)
            }
        });
        let compute =
            |control: &Control| Setting { control, ..self }.in_own_field(inputs, task, trial);
        let outcome = self.control.attempt(self.integer_trial.budget(), compute);
        if !matches!(outcome, Ok(None)) {
            held.into_iter().for_each(|event| listener.receive(event));
        } else if has_passed_on {
            listener.receive(Event::new(Kind::Retry));
        }
        outcome
    }

    /// Whether primes may stand in for Q.
    pub(crate) fn may_use_primes(self) -> bool {
        self.field.is_rational() && self.arithmetic != Arithmetic::Exact
    }

    /// The first list of a task that nobody watches.
    pub(crate) fn compute_silently<'p>(
        self,
        inputs: impl IntoIterator<Item = &'p Polynomial>,
        order: &Order,
        task: &Task,
    ) -> Result<(Vec<Polynomial>, Assurance)> {
        let (mut result, assurance) = self.compute(inputs, order, task, &mut Silence)?;
        Ok((result.lists.remove(0), assurance))
    }
}
