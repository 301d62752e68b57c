//! Computing the basis by the one method that a request names.

use num_traits::ToPrimitive;

use super::arithmetic::{Setting, shared};
use super::method::MethodCall;
use super::request::MethodRule;
use super::{Basis, Origin, Request, start};
use crate::algebra::{Error, Order, Polynomial, Result};
use crate::control::{Control, FastPath, Form, Work};
use crate::groebner::{MarkedLists, Reporter, Task, fglm};
use crate::modular::{Inputs, Primes, shape};
use crate::options::{Arithmetic, Conversion, Method, Options};
use crate::trace::{Assurance, Event, Filter, Kind, Listener, Silence};
use crate::walk::Walker;

/// Finds the start basis if the method needs one, and runs the method in the arithmetic of the ideal's field.
pub(super) fn compute(
    request: &Request,
    control: &Control,
    listener: &mut dyn Listener,
) -> Result<Basis> {
    // The count begins here.
    Work::take();
    if request.options.method == Method::Toric && request.crossing.is_none() {
        return on_vectors(request, control, listener);
    }
    let mut request = request.clone();
    if request.origin.is_some() || request.options.method.needs_start_basis() {
        let origin = start::origin(&request, control, listener)?;
        let is_to_be_chosen =
            request.method_rule == MethodRule::SuitsScreen && request.crossing.is_none();
        let was_asked_for = request.conversion != Conversion::Auto;
        if is_to_be_chosen || request.options.method.is_walk() {
            request.conversion = conversion(&request, &origin.basis, control)?;
        }
        if is_to_be_chosen {
            request.options.method = walk_to_show(&request, &origin.basis, control)?;
        }
        request.origin = Some(origin);
        if !was_asked_for && let Some(basis) = try_pairs(&request, control, listener)? {
            return Ok(basis);
        }
    }
    let Request {
        options,
        origin,
        target,
        ..
    } = &request;
    let mut setting = request.setting(control);
    let so_far = request.assurance_so_far();
    // Integers that proved too costly for the start basis will be so for the rest.
    if setting.arithmetic == Arithmetic::Auto && so_far == Assurance::Confirmed {
        setting.arithmetic = Arithmetic::Modular;
    }
    if let Some(basis) = sparse_fglm_over_q(&request, setting, listener)? {
        return Ok(basis);
    }
    let (inputs, from): (Vec<_>, _) = match origin {
        Some(Origin { basis, .. }) => (basis.polynomials().collect(), &basis.order),
        None => (request.ideal.generators.iter().collect(), target),
    };
    let call = MethodCall {
        origin: origin.as_ref(),
        form: request.form,
        exchanges: request.exchanges(),
        ..MethodCall::new(options, from, target)
    };
    let task: &Task = &|ring, reporter, inputs| {
        request.introduce(call.is_modular(ring), reporter);
        if call.exchanges && ring.stands_in_for_q && request.crossing.is_none() {
            reporter.note(ONE_PRIME_NOTE);
        }
        ring.control()
            .announce(format_args!("running {}", options.method));
        let Some((origin, crossing)) = origin.as_ref().zip(request.crossing.as_ref()) else {
            return call.run(ring, reporter, inputs);
        };
        let mut walker = Walker::new(ring, reporter, inputs, from, target);
        walker.weight = origin.weight.clone();
        walker.exchanges = call.exchanges;
        walker.steer(&crossing.on, &crossing.beyond)?;
        Ok(MarkedLists::one(walker.basis, &walker.order))
    };
    if options.method == Method::Hermite && setting.may_use_primes() {
        request.introduce(true, &mut Reporter::new(listener));
        let lists = Inputs::new(inputs, from).repeat_over_q(task, control)?;
        return Ok(Basis::found((lists, Assurance::Confirmed), options.method));
    }
    if request.exchanges() && setting.may_use_primes() {
        return exchange_over_q(&request, setting, Inputs::new(inputs, from), task, listener);
    }
    let (lists, assurance) = setting.compute(inputs, from, task, listener)?;
    Ok(Basis::found((lists, so_far.and(assurance)), options.method))
}

/// With more solutions, the dense rows of an exchange cost more than they save.
const MOST_EXCHANGED: usize = 5000;

/// The way in which a walk from this basis is to compute its steps.
fn conversion(request: &Request, basis: &Basis, control: &Control) -> Result<Conversion> {
    let solutions = match request.conversion {
        Conversion::Pairs => return Ok(Conversion::Pairs),
        _ => basis.solutions(control)?,
    };
    let field = request.ideal.field;
    let has_words = match field.is_rational() {
        true => request.setting(control).may_use_primes(),
        false => field.long_prime().is_none(),
    };
    // Binomials stay binomials, whose pairs cost next to nothing.
    let is_binomial = basis.polynomials().all(|p| p.len() <= 2);
    let pays = |count: usize| {
        let has_room = || {
            control
                .cancel
                .memory()
                .check(24 * (count * count) as u64)
                .is_ok()
        };
        has_words
            && !is_binomial
            && count <= MOST_EXCHANGED
            && control.pays(FastPath::Exchange, count)
            && has_room()
    };
    match (request.conversion, solutions) {
        (Conversion::Exchange, None) => {
            let cause = "a basis exchange needs finitely many solutions, and counts parameters as variables; use --conversion pairs";
            Err(Error::NotApplicable(cause.into()))
        }
        (asked, Some(count))
            if asked == Conversion::Exchange || usize::try_from(&count).is_ok_and(pays) =>
        {
            control.cancel.strategy().record(FastPath::Exchange);
            Ok(Conversion::Exchange)
        }
        _ => Ok(Conversion::Pairs),
    }
}

/// The work of an exchange grows as the cube of the solutions. The trial of pairs gets that cube, divided by this.
const SHARE_OF_PAIRS: usize = 100;

/// The walk by pairs in place of an exchange, if its start basis is sparse and it ends within a part of the other's work.
///
/// Nothing tells beforehand whether the bases stay sparse. If they do, dense rows take many times as long.
fn try_pairs(
    request: &Request,
    control: &Control,
    listener: &mut dyn Listener,
) -> Result<Option<Basis>> {
    let Some(Origin { basis, .. }) = request.origin.as_ref().filter(|_| request.exchanges()) else {
        return Ok(None);
    };
    let solutions = basis.solutions(control)?.and_then(|count| count.to_usize());
    let terms: usize = basis.polynomials().map(Polynomial::len).sum();
    let Some(solutions) = solutions.filter(|&count| terms <= count) else {
        return Ok(None);
    };
    let by_pairs = Request {
        conversion: Conversion::Pairs,
        method_rule: MethodRule::AsGiven,
        ..request.clone()
    };
    let mut held = Vec::new();
    let holding = &mut Filter::new(listener, |event, _| held.push(event));
    let budget = solutions.saturating_pow(3) / SHARE_OF_PAIRS;
    let outcome = control.attempt(budget as i64, |control| {
        compute(&by_pairs, control, holding)
    });
    if !matches!(outcome, Ok(None)) {
        held.into_iter().for_each(|event| listener.receive(event));
    }
    outcome
}

/// An exchange has no row operations to learn. So its path is found at one prime, and its result apart from that.
fn exchange_over_q(
    request: &Request,
    setting: Setting,
    inputs: Inputs,
    task: &Task,
    listener: &mut dyn Listener,
) -> Result<Basis> {
    let method = request.options.method;
    let so_far = request.assurance_so_far();
    if let Some((lists, assurance)) = setting.try_integers(&inputs, task, listener)? {
        return Ok(Basis::found((lists, so_far.and(assurance)), method));
    }
    let control = setting.control;
    let by_fglm = |order: &Order| {
        let request = Request {
            options: Options::new(Method::Fglm),
            arithmetic: Some(Arithmetic::Modular),
            method_rule: MethodRule::AsGiven,
            form: Form::Fastest,
            target: order.clone(),
            crossing: None,
            ..request.clone()
        };
        Ok(compute(&request, control, &mut Silence)?.polynomials)
    };
    let primes = &mut Primes::new(control);
    let (polynomials, order) =
        inputs.follow_at_one_prime(task, by_fglm, primes, listener, control)?;
    Ok(Basis {
        polynomials,
        order,
        method,
        assurance: Assurance::Confirmed,
        work: Work::take(),
    })
}

const ONE_PRIME_NOTE: &str = "The path is found modulo one random prime. The coefficients over Q are found apart from it, \
    by FGLM at many primes.";

impl Request {
    /// How sure the start basis is.
    fn assurance_so_far(&self) -> Assurance {
        let origin = self.origin.as_ref();
        origin.map_or(Assurance::Exact, |origin| origin.basis.assurance)
    }

    fn exchanges(&self) -> bool {
        self.conversion == Conversion::Exchange && self.options.method.is_walk()
    }

    /// Reports the method, and why it was chosen.
    pub(super) fn introduce(&self, modular: bool, reporter: &mut Reporter) {
        let options = self.options.clone();
        let exchange = self.exchanges();
        let kind = Kind::Method {
            options,
            modular,
            exchange,
        };
        reporter.report_with(|_| Event::new(kind).under(&self.target));
        if let Some(text) = &self.reason {
            reporter.note(text);
        }
    }
}

/// The ideal of a lattice needs no arithmetic in its field.
fn on_vectors(request: &Request, control: &Control, listener: &mut dyn Listener) -> Result<Basis> {
    let Some(lattice) = &request.lattice else {
        let cause = "the generators must be differences of monomials that each give a variable which stands nowhere else, \
                     or all of whose variables must not vanish";
        return Err(Error::NotApplicable(format!(
            "toric does not apply: {cause}; use f4 or auto"
        )));
    };
    request.introduce(false, &mut Reporter::new(listener));
    Ok(Basis {
        polynomials: shared(lattice.basis(&request.target, request.ideal.field, control)?),
        order: request.target.clone(),
        method: Method::Toric,
        assurance: Assurance::Exact,
        work: Work::take(),
    })
}

/// Sparse FGLM has no row operations to learn, so over Q it has a reconstruction of its own.
fn sparse_fglm_over_q(
    request: &Request,
    setting: Setting,
    listener: &mut dyn Listener,
) -> Result<Option<Basis>> {
    let is_wanted = request.options.method == Method::Fglm
        && request.crossing.is_none()
        && setting.may_use_primes();
    let Some(Origin { basis, .. }) = request.origin.as_ref().filter(|_| is_wanted) else {
        return Ok(None);
    };
    let control = setting.control;
    let Some(size) = fglm::size_if_sparse(
        &basis.leading_terms(),
        &request.target,
        request.form,
        control,
    )?
    else {
        return Ok(None);
    };
    let inputs = Inputs::new(basis.polynomials(), &basis.order);
    let Some(lex) = shape::lex_basis(inputs, size, control)? else {
        return Ok(None);
    };
    let reporter = &mut Reporter::new(listener);
    request.introduce(true, reporter);
    control.cancel.strategy().record(FastPath::SparseFglm);
    reporter.note(fglm::SPARSE_NOTE);
    Ok(Some(Basis {
        polynomials: shared(lex),
        order: request.target.clone(),
        method: Method::Fglm,
        assurance: Assurance::Confirmed,
        work: Work::take(),
    }))
}

/// The work within which the standard walk counts as quick.
const SMALL_IDEAL: i64 = 60_000_000;

/// The standard walk if it exchanges, or if a trial modulo a prime shows it to be quick. Otherwise a walk that avoids its last step.
fn walk_to_show(request: &Request, basis: &Basis, control: &Control) -> Result<Method> {
    if request.conversion == Conversion::Exchange {
        return Ok(Method::Standard);
    }
    let ideal = &request.ideal;
    let quick = control.attempt(SMALL_IDEAL, |control| {
        let setting = Setting::new(ideal.field, control).modulo_a_prime(basis.polynomials());
        basis.converted(Method::Standard, &ideal.to, setting)
    })?;
    Ok(quick.map_or(Method::Alt2, |basis| basis.method))
}
