//! Computing the basis by the one method that a request names.

use super::arithmetic::{Setting, shared};
use super::method::MethodCall;
use super::request::MethodRule;
use super::{Basis, Origin, Request, start};
use crate::algebra::{Error, Result};
use crate::control::{Control, FastPath, Work};
use crate::groebner::{MarkedLists, Reporter, Task, fglm};
use crate::modular::{Inputs, shape};
use crate::options::{Arithmetic, Method};
use crate::trace::{Assurance, Event, Kind, Listener};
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
        if request.method_rule == MethodRule::SuitsScreen && request.crossing.is_none() {
            request.options.method = walk_to_show(&request, &origin.basis, control)?;
        }
        request.origin = Some(origin);
    }
    let Request {
        options,
        origin,
        target,
        ..
    } = &request;
    let mut setting = request.setting(control);
    let so_far = origin
        .as_ref()
        .map_or(Assurance::Exact, |origin| origin.basis.assurance);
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
        ..MethodCall::new(options, from, target)
    };
    let task: &Task = &|ring, reporter, inputs| {
        request.introduce(call.is_modular(ring), reporter);
        ring.control()
            .announce(format_args!("running {}", options.method));
        let Some((origin, crossing)) = origin.as_ref().zip(request.crossing.as_ref()) else {
            return call.run(ring, reporter, inputs);
        };
        let mut walker = Walker::new(ring, reporter, inputs, from, target);
        walker.weight = origin.weight.clone();
        walker.steer(&crossing.on, &crossing.beyond)?;
        Ok(MarkedLists::one(walker.basis, &walker.order))
    };
    if options.method == Method::Hermite && setting.may_use_primes() {
        request.introduce(true, &mut Reporter::new(listener));
        let lists = Inputs::new(inputs, from).repeat_over_q(task, control)?;
        return Ok(Basis::found((lists, Assurance::Confirmed), options.method));
    }
    let (lists, assurance) = setting.compute(inputs, from, task, listener)?;
    Ok(Basis::found((lists, so_far.and(assurance)), options.method))
}

impl Request {
    /// Reports the method, and why it was chosen.
    pub(super) fn introduce(&self, modular: bool, reporter: &mut Reporter) {
        let options = self.options.clone();
        reporter.report_with(|_| Event::new(Kind::Method { options, modular }).under(&self.target));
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

/// The standard walk if a trial modulo a prime shows it to be quick, and otherwise a walk that avoids its last step.
fn walk_to_show(request: &Request, basis: &Basis, control: &Control) -> Result<Method> {
    let ideal = &request.ideal;
    let quick = control.attempt(SMALL_IDEAL, |control| {
        let setting = Setting::new(ideal.field, control).modulo_a_prime(basis.polynomials());
        basis.converted(Method::Standard, &ideal.to, setting)
    })?;
    Ok(quick.map_or(Method::Alt2, |basis| basis.method))
}
