//! Running a task in the arithmetic that its field calls for.

use std::sync::Arc;

use crate::algebra::{Field, Order, Polynomial, Result};
use crate::groebner::{ExportedLists, MarkedLists, Reporter, Ring, Task, direct_basis};
use crate::matrix::Sampling;
use crate::modular::{Inputs, Lifting, Primes};
use crate::trace::{
    Arithmetic, Assurance, Control, Event, Kind, Listener, Options, SharedPolynomials, Silence,
    Verbosity,
};

/// The work that integers may take before primes take over: a blink if someone will look at the
/// coefficients on the way, and otherwise about what the set-up of the modular route costs.
const INTEGER_BUDGET_WATCHED: i64 = 150_000_000;
const INTEGER_BUDGET_UNWATCHED: i64 = 1_000_000;

/// In which field and how to compute, and when to stop.
#[derive(Clone, Copy)]
pub(crate) struct Setting<'s> {
    pub field: Field,
    pub arithmetic: Arithmetic,
    /// In a prime field, for a run that is not recorded. Primes that stand in for Q always sample.
    pub sampling: Sampling,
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
            sampling: Sampling::Forbidden,
            control,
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
    ) -> Result<Self> {
        if !self.field.is_rational() {
            return Ok(self);
        }
        let inputs: Vec<_> = inputs.into_iter().collect();
        let field = Field::of_prime(Primes::new(self.control).random_for(&inputs));
        Ok(Self { field, ..self })
    }

    /// Runs the task on the inputs, marked by `order`. Over Q, a task that reports must begin with [`Kind::Method`].
    pub(crate) fn compute<'p>(
        self,
        inputs: impl IntoIterator<Item = &'p Polynomial>,
        order: &Order,
        task: &Task,
        listener: &mut dyn Listener,
    ) -> Result<(ExportedLists, Assurance)> {
        let inputs: Vec<&Polynomial> = inputs.into_iter().collect();
        let is_recorded = listener.verbosity() > Verbosity::Summary;
        let sampling = if is_recorded {
            Sampling::Forbidden
        } else {
            self.sampling
        };
        let problem = Problem {
            inputs: &inputs,
            order,
            task,
            sampling,
        };
        let control = self.control;
        let exact = match self.arithmetic {
            Arithmetic::Modular if self.field.is_rational() => None,
            Arithmetic::Auto if self.field.is_rational() => {
                problem.try_integers(control, listener)?
            }
            _ => Some(problem.run(self.field, control, listener)?),
        };
        match exact {
            Some(result) => Ok(result),
            None => Ok((problem.lift(control, listener)?, Assurance::Confirmed)),
        }
    }

    /// The first list of a task that nobody watches.
    pub(crate) fn compute_silently<'p>(
        self,
        inputs: impl IntoIterator<Item = &'p Polynomial>,
        order: &Order,
        task: &Task,
    ) -> Result<(Vec<Polynomial>, Assurance)> {
        let (lists, assurance) = self.compute(inputs, order, task, &mut Silence)?;
        Ok((
            lists.lists.into_iter().next().unwrap_or_default(),
            assurance,
        ))
    }

    /// The reduced basis straight from generators.
    pub(crate) fn direct_basis(
        self,
        generators: &[Polynomial],
        order: &Order,
    ) -> Result<(Vec<Polynomial>, Assurance)> {
        self.compute_silently(generators, order, &|ring, _, generators| {
            Ok(MarkedLists::one(
                direct_basis(ring, &generators, order)?,
                order,
            ))
        })
    }
}

/// A task with its inputs, and the order that marks them.
struct Problem<'p> {
    inputs: &'p [&'p Polynomial],
    order: &'p Order,
    task: &'p Task<'p>,
    sampling: Sampling,
}

impl Problem<'_> {
    fn run(
        &self,
        field: Field,
        control: &Control,
        listener: &mut dyn Listener,
    ) -> Result<(ExportedLists, Assurance)> {
        let mut ring = Ring::new(field, self.order.variables(), control);
        ring.reducer.sampling = self.sampling;
        let inputs = ring.import(self.inputs.iter().copied(), self.order)?;
        let result = (self.task)(&mut ring, &mut Reporter::new(listener), inputs)?;
        let assurance = if ring.reducer.sampling == Sampling::Done {
            Assurance::Probable
        } else {
            Assurance::Exact
        };
        Ok((result.export(&ring)?, assurance))
    }

    /// The result with integers, unless they prove too costly.
    fn try_integers(
        &self,
        control: &Control,
        listener: &mut dyn Listener,
    ) -> Result<Option<(ExportedLists, Assurance)>> {
        let budget = match listener.verbosity() {
            Verbosity::Polynomials => INTEGER_BUDGET_WATCHED,
            _ => INTEGER_BUDGET_UNWATCHED,
        };
        let mut trial = Trial::new(listener);
        let outcome = control.attempt(budget, |control| {
            self.run(Field::RATIONALS, control, &mut trial)
        });
        match outcome {
            Ok(None) => trial.withdraw(),
            _ => trial.confirm(),
        }
        outcome
    }

    fn lift(&self, control: &Control, listener: &mut dyn Listener) -> Result<ExportedLists> {
        let lifting = Lifting {
            inputs: Inputs {
                polynomials: self.inputs,
                order: self.order,
            },
            task: self.task,
            control,
        };
        lifting.lift(&mut Primes::new(control), listener)
    }
}

/// Stands before a listener while integers are on trial.
///
/// A short trial holds its events back. A long one, which someone watches, passes them on and takes them back.
struct Trial<'l> {
    listener: &'l mut dyn Listener,
    held: Option<Vec<Event>>,
    passed_on: bool,
}

impl<'l> Trial<'l> {
    fn new(listener: &'l mut dyn Listener) -> Self {
        Self {
            held: (listener.verbosity() < Verbosity::Polynomials).then(Vec::new),
            listener,
            passed_on: false,
        }
    }

    fn confirm(self) {
        for event in self.held.into_iter().flatten() {
            self.listener.receive(event);
        }
    }

    fn withdraw(self) {
        if self.passed_on {
            self.listener.receive(Event::new(Kind::Retry));
        }
    }
}

impl Listener for Trial<'_> {
    fn verbosity(&self) -> Verbosity {
        self.listener.verbosity()
    }

    fn receive(&mut self, event: Event) {
        self.passed_on = self.held.is_none();
        match &mut self.held {
            Some(held) => held.push(event),
            None => self.listener.receive(event),
        }
    }
}
