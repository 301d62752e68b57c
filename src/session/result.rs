//! A quick check of the result that a session holds, before it is printed.

use super::{Session, rerun};
use crate::algebra::{Error, Ideal, Order, Polynomial, Result};
use crate::control::Control;
use crate::engine::arithmetic::Setting;
use crate::engine::{self, Basis, Request};
use crate::options::{Method, Options};
use crate::trace::Silence;

/// The work that the check may take: a few seconds.
const MOST_WORK: i64 = 4_000_000_000;

/// Whether a fresh run gives this basis, in the ideal's field or at a random prime. `None` if that takes too long.
fn agrees(session: &Session, basis: &Basis, control: &Control) -> Result<Option<bool>> {
    let inputs = session.ideal.generators().iter().chain(basis.polynomials());
    let field = Setting::new(session.ideal.field, control)
        .modulo_a_prime(inputs)
        .field;
    let ideal = Ideal {
        field,
        to: basis.order.clone(),
        ..session.ideal.clone()
    };
    // The route that gave the basis is known to end.
    let options = match session.trace.method_at(usize::MAX) {
        Some((_, options, _)) if !options.keep_order => options.clone(),
        _ => Options::new(Method::Auto),
    };
    let request = Request::new(&ideal, &options);
    let fresh = control.attempt(MOST_WORK, |control| {
        engine::run(&request, control, &mut Silence)
    })?;
    let lex = Order::lex(ideal.variables.len());
    let images = |basis: &Basis| -> Vec<Option<Polynomial>> {
        basis
            .polynomials()
            .map(|p| Some(p.over(field)?.sorted(&lex)))
            .collect()
    };
    Ok(fresh.map(|fresh| images(&fresh) == images(basis)))
}

/// Refuses a stored result that is wrong, and tells whether it could be checked at all.
pub(crate) fn check_result(session: &Session, basis: &Basis, control: &Control) -> Result<bool> {
    rerun::check_claims(session)?;
    let mut verdict = agrees(session, basis, control)?;
    if verdict == Some(false) && session.ideal.field.is_rational() {
        // The prime may have been unlucky.
        verdict = agrees(session, basis, control)?;
    }
    match verdict {
        Some(false) => Err(Error::Check("the result in the session is wrong; `gbwalk-tui export SESSION` gives its ideal, to run afresh".into())),
        verdict => Ok(verdict.is_some()),
    }
}
