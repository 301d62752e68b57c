//! The basis from which a conversion starts.

use std::time::Instant;

use super::arithmetic::Setting;
use super::{Basis, Origin, Request};
use crate::algebra::{Order, Polynomial, Result};
use crate::control::Control;
use crate::groebner::{MarkedLists, Task, direct_basis};
use crate::options::Method;
use crate::trace::{Assurance, Kind, Listener, Silence};

impl Setting<'_> {
    /// The reduced basis straight from generators.
    pub(super) fn direct_basis(self, generators: &[Polynomial], order: &Order) -> Result<Basis> {
        let task: &Task = &|ring, _, generators| {
            Ok(MarkedLists::one(
                direct_basis(ring, &generators, order)?,
                order,
            ))
        };
        let found = self.compute(generators, order, task, &mut Silence)?;
        let had_integers = self.field.is_rational() && found.1 == Assurance::Exact;
        let method = if had_integers {
            Method::Buchberger
        } else {
            Method::F4
        };
        Ok(Basis::found(found, method))
    }
}

/// The request's origin with the basis for its order. Without an origin, that is the start basis, which is reported.
pub(super) fn origin(
    request: &Request,
    control: &Control,
    listener: &mut dyn Listener,
) -> Result<Origin> {
    let setting = request.setting(control);
    if let Some(origin) = &request.origin {
        let mut origin = origin.clone();
        // A trace may have left the basis at this point out.
        if origin.basis.order != origin.order {
            control.announce(format_args!("recomputing the basis at {}", origin.weight));
            origin.basis = origin.basis.reordered(&origin.order, setting)?;
        }
        return Ok(origin);
    }
    let clock = Instant::now();
    control.announce("computing the start basis");
    let ideal = &request.ideal;
    let basis = setting.direct_basis(&ideal.generators, &ideal.from)?;
    let modular = basis.assurance == Assurance::Confirmed;
    basis.report(Kind::Start { modular }, clock, listener);
    Ok(Origin::start(basis))
}
