//! Conversions that are no part of a trace.

use std::sync::Arc;

use super::arithmetic::{Setting, unshared};
use super::routes::conversion_favourite;
use super::tasks::Conversion;
use crate::algebra::{Ideal, Order, Polynomial, Result, Weight};

use crate::trace::{Control, Method, Options, Silence};

pub(crate) fn is_marked_by(basis: &[Arc<Polynomial>], order: &Order) -> bool {
    basis.iter().all(|p| {
        p.monomials()
            .skip(1)
            .all(|m| order.compare(p.lead(), m).is_gt())
    })
}

/// The reduced basis for `to` by the likeliest route, from the reduced basis for `from`.
pub(crate) fn reorder(
    setting: Setting,
    basis: &[Arc<Polynomial>],
    from: &Order,
    to: &Order,
) -> Result<Vec<Polynomial>> {
    let options =
        &Options::new(conversion_favourite(basis, to.variables(), setting.control)?.method);
    Ok(setting
        .compute_silently(unshared(basis), from, &|ring, reporter, basis| {
            Conversion { options, from, to }.run(ring, reporter, basis)
        })?
        .0)
}

/// The reduced basis for `to` of the initial ideal for some weights, taken in turn.
///
/// It consists of the initial forms of the basis for the order that compares by those weights first.
pub(super) fn initial_basis(
    setting: Setting,
    basis: &[Arc<Polynomial>],
    from: &Order,
    weights: &[Weight],
    to: &Order,
) -> Result<Vec<Polynomial>> {
    let refined = weights
        .iter()
        .rev()
        .fold(to.clone(), |order, weight| order.refining(weight));
    let whole = reorder(setting, basis, from, &refined)?;
    let initial_form = |p| {
        weights
            .iter()
            .fold(p, |p: Polynomial, weight| p.initial_form(weight))
    };
    Ok(whole.into_iter().map(initial_form).collect())
}

/// The work within which the standard walk counts as quick.
const SMALL_IDEAL: i64 = 60_000_000;

/// The standard walk if a trial modulo a prime shows it to be quick, and otherwise a walk that avoids its last step.
pub(super) fn method_to_show(
    ideal: &Ideal,
    basis: &[Arc<Polynomial>],
    control: &Control,
) -> Result<Method> {
    let trial = Conversion {
        options: &Options::new(Method::Standard),
        from: &ideal.from,
        to: &ideal.to,
    };
    let quick = control.attempt(SMALL_IDEAL, |control| {
        Setting::new(ideal.field, control)
            .modulo_a_prime(unshared(basis))?
            .compute(
                unshared(basis),
                &ideal.from,
                &|ring, reporter, basis| trial.run(ring, reporter, basis),
                &mut Silence,
            )
    })?;
    Ok(if quick.is_some() {
        Method::Standard
    } else {
        Method::Alt2
    })
}
