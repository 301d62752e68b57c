//! The first stage: deciding the method, and finding the basis from which it sets out.

use std::time::Instant;

use super::arithmetic::{Setting, shared};
use super::request::{CHOSEN_BY_HAND, Crossing, MethodRule, Origin};
use super::{Request, reorder};
use crate::algebra::{Ideal, Result};
use crate::groebner::{MarkedLists, direct_basis};
use crate::trace::{
    Arithmetic, Assurance, Control, Event, Kind, Listener, Method, Options, Verbosity,
};

/// A request with nothing left to choose.
pub(super) struct Plan {
    pub route: Route,
    /// The method is never [`Method::Auto`].
    pub options: Options,
    pub arithmetic: Arithmetic,
    /// Why this method or this target was taken.
    pub note: Option<String>,
}

/// From where the method sets out.
pub(super) enum Route {
    FromGenerators,
    FromBasis(Origin),
    /// One step, in place of the method.
    AcrossFacet(Origin, Crossing),
    /// The basis is the target's already.
    AlreadyThere(Origin),
}

impl Route {
    /// How sure that is from which the method sets out.
    pub(super) fn assurance(&self) -> Assurance {
        match self {
            Self::FromGenerators => Assurance::Exact,
            Self::FromBasis(origin) | Self::AcrossFacet(origin, _) | Self::AlreadyThere(origin) => {
                origin.assurance
            }
        }
    }

    pub(super) fn is_modular(&self) -> bool {
        self.assurance() == Assurance::Confirmed
    }
}

impl Plan {
    pub(super) fn new(request: &Request, route: Route, method: Method) -> Self {
        // Integers that proved too costly for the start basis will be so for the rest.
        let arithmetic = match request.options.arithmetic {
            Arithmetic::Auto if route.is_modular() => Arithmetic::Modular,
            asked => asked,
        };
        Self {
            route,
            options: Options {
                method,
                ..request.options.clone()
            },
            arithmetic,
            note: (request.target != request.ideal.to).then(|| CHOSEN_BY_HAND.into()),
        }
    }

    pub(super) fn noting(self, text: String) -> Self {
        Self {
            note: Some(text),
            ..self
        }
    }
}

pub(super) fn plan(
    request: &Request,
    control: &Control,
    listener: &mut dyn Listener,
) -> Result<Plan> {
    let ideal = &request.ideal;
    let method = request.options.method;
    let setting = request.setting(control);
    let origin = match &request.origin {
        Some(origin) => with_own_basis(origin, setting)?,
        None if method.needs_start_basis() => start(ideal, setting, listener)?,
        None => return Ok(Plan::new(request, Route::FromGenerators, method)),
    };
    if let Some(crossing) = &request.crossing {
        Ok(Plan::new(
            request,
            Route::AcrossFacet(origin, crossing.clone()),
            method,
        ))
    } else if request.method_rule == MethodRule::SuitsScreen {
        let method = reorder::method_to_show(ideal, &origin.basis, control)?;
        Ok(Plan::new(request, Route::FromBasis(origin), method))
    } else {
        Ok(Plan::new(request, Route::FromBasis(origin), method))
    }
}

/// The origin with the basis for its own order, which a trace may have left out.
pub(super) fn with_own_basis(origin: &Origin, setting: Setting) -> Result<Origin> {
    if origin.basis_order == origin.order {
        return Ok(origin.clone());
    }
    setting
        .control
        .cancel
        .announce(format_args!("recomputing the basis at {}", origin.weight));
    let basis = reorder::reorder(setting, &origin.basis, &origin.basis_order, &origin.order)?;
    let may_use_primes = setting.field.is_rational() && setting.arithmetic != Arithmetic::Exact;
    Ok(Origin {
        basis: shared(basis),
        basis_order: origin.order.clone(),
        assurance: if may_use_primes {
            Assurance::Confirmed
        } else {
            origin.assurance
        },
        ..origin.clone()
    })
}

/// Computes the reduced basis for the start order, and reports it.
pub(super) fn start(
    ideal: &Ideal,
    setting: Setting,
    listener: &mut dyn Listener,
) -> Result<Origin> {
    let clock = Instant::now();
    let order = &ideal.from;
    let verbosity = listener.verbosity();
    setting
        .control
        .cancel
        .announce(format_args!("computing the start basis"));
    let (mut result, assurance) = setting.compute(
        &*ideal.generators,
        order,
        &|ring, _, generators| {
            Ok(MarkedLists::one(
                direct_basis(ring, &generators, order)?,
                order,
            ))
        },
        &mut VerbosityOnly(verbosity),
    )?;
    let basis = shared(result.lists.remove(0));
    if verbosity > Verbosity::Nothing {
        let seconds = clock.elapsed().as_secs_f64();
        let kind = Kind::Start {
            modular: assurance == Assurance::Confirmed,
        };
        let event = Event::new(kind)
            .under(order)
            .with_polynomials(basis.clone());
        listener.receive(Event { seconds, ..event });
    }
    Ok(Origin::start(basis, order, assurance))
}

/// Takes no events, but has the verbosity of another listener, which sets how long integers are tried.
struct VerbosityOnly(Verbosity);

impl Listener for VerbosityOnly {
    fn verbosity(&self) -> Verbosity {
        self.0
    }

    fn receive(&mut self, _: Event) {}
}
