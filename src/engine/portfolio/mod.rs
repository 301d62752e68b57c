//! `auto`: planning and computing several routes at once.
//!
//! Over Q the secondary routes run modulo one prime, and one that wins is then run over Q.

pub(crate) mod race;
pub(crate) mod routes;

use self::race::{Race, Share, Winner};
use self::routes::{Primary, Secondary};
use super::compute::compute;
use super::{Basis, Origin, Request, start};
use crate::algebra::{Order, Polynomial, Result};
use crate::control::{Control, Work};
use crate::groebner::Reporter;
use crate::options::{Arithmetic, Method};
use crate::trace::{Assurance, Event, Filter, Kind, Listener, Recorder, Silence, Verbosity};

/// A secondary route that has finished.
struct Finished {
    request: Request,
    /// Its events and its basis, unless a prime stood in for Q.
    result: Option<(Vec<Event>, Basis)>,
}

struct Portfolio<'p> {
    request: &'p Request,
    race: &'p Race<Finished>,
    verbosity: Verbosity,
}

pub(super) fn race(
    request: &Request,
    control: &Control,
    listener: &mut dyn Listener,
) -> Result<Basis> {
    let mut race = Race::new(control);
    let from_grevlex = routes::from_grevlex(request);
    if from_grevlex.is_some() {
        // The generators may be near a basis for the start order, so its routes run too.
        let given = Portfolio {
            request,
            race: &race,
            verbosity: listener.verbosity(),
        };
        given.enter(routes::main_conversions(), None);
    }
    let portfolio = Portfolio {
        request: from_grevlex.as_ref().unwrap_or(request),
        race: &race,
        verbosity: listener.verbosity(),
    };
    let mut begun = None;
    let primary = portfolio.primary(&mut Filter::new(listener, |event, listener| {
        match &event.kind {
            Kind::Method { options, .. } => begun = Some(options.method),
            Kind::Retry => begun = None,
            _ => {}
        }
        listener.receive(event);
    }));
    let winner = race.finish(primary)?;
    let mut losers = race.tried();
    let is_primary = matches!(winner, Winner::Primary(_));
    let basis = match winner {
        Winner::Primary(basis) => basis,
        Winner::Secondary(finished) => {
            // The primary route's events are taken back: all of them, or those since the start basis that the winner shares.
            if finished.request.origin.is_none() {
                listener.receive(Event::new(Kind::Restart));
            } else if begun.is_some() {
                listener.receive(Event::new(Kind::Retry));
            }
            losers.retain(|name| *name != finished.request.options.label());
            losers.insert(
                0,
                begun.map_or("the start basis".into(), |method| method.to_string()),
            );
            match finished.result {
                Some((events, basis)) => {
                    events.into_iter().for_each(|event| listener.receive(event));
                    basis
                }
                None => compute(&finished.request, control, listener)?,
            }
        }
    };
    // The start basis counts as F4's, but by signatures it is another route than plain F4.
    for name in losers
        .iter_mut()
        .filter(|name| **name == basis.method.to_string() && is_primary)
    {
        *name = format!("plain {name}");
    }
    if !losers.is_empty() {
        let text = format!("Also tried: {}.", losers.join(", "));
        listener.receive(Event::new(Kind::Note { text }));
    }
    if let Some(name) = race.faulty() {
        let seed = control.cancel.seed();
        let text = format!(
            "The route {name} met an internal error with the seed {seed}. The result does not rest on it."
        );
        listener.receive(Event::new(Kind::Note { text }));
    }
    Ok(basis)
}

impl Portfolio<'_> {
    fn is_exact_over_q(&self) -> bool {
        self.request.ideal.field.is_rational()
            && self.request.options.arithmetic == Arithmetic::Exact
    }

    /// Runs the primary route, and enters each secondary route as soon as it can start.
    fn primary(&self, listener: &mut dyn Listener) -> Result<Basis> {
        let request = self.request;
        let ideal = &request.ideal;
        let control = self.race.control();
        if request.origin.is_some() {
            return self.convert(start::origin(request, control, listener)?, listener);
        }
        // With one order for start and target, the start basis is the result.
        let is_start_the_end = ideal.from == request.target;
        let direct = routes::direct_primary(request);
        // A grevlex start basis comes by signatures, and plain F4 may be the quicker.
        let is_start_by_f4 =
            !self.is_exact_over_q() && ideal.from != Order::grevlex(ideal.variables.len());
        let is_f4_running = direct
            .as_ref()
            .map_or(is_start_the_end && is_start_by_f4, |primary| {
                primary.method == Method::F4
            });
        // Homogenising changes nothing in generators that are homogeneous.
        let is_homogeneous = ideal.generators.iter().all(Polynomial::is_homogeneous);
        let secondaries = routes::DIRECT.iter().filter(|secondary| {
            let differs = secondary.homogenise && !is_homogeneous;
            !is_f4_running || secondary.method != Method::F4 || differs
        });
        self.enter(secondaries, None);
        if let Some(primary) = direct {
            if !is_start_the_end {
                self.enter(routes::main_conversions(), None);
            }
            return self.run(None, primary, listener);
        }
        self.race.set_share(routes::share_beside_start_basis(
            &ideal.generators,
            &ideal.from,
        ));
        if is_start_the_end {
            self.race.begin_last_stage();
        }
        self.convert(start::origin(request, control, listener)?, listener)
    }

    fn convert(&self, origin: Origin, listener: &mut dyn Listener) -> Result<Basis> {
        if origin.basis.is_marked_by(&self.request.target) {
            return Ok(self.resorted(origin.basis, listener));
        }
        let control = self.race.control();
        let mut primary = routes::primary_for(self.request, &origin.basis, control)?;
        if origin.basis.solutions(control)?.is_none() {
            let curve = routes::curve_primary(
                &origin.basis,
                &self.request.target,
                self.request.setting(control),
            );
            let walk = || routes::walk_primary(&self.request.target);
            primary = curve.or_else(walk).unwrap_or(primary);
        }
        if self.is_exact_over_q() && primary.method == Method::Fglm {
            let reason =
                "with integers, the coefficients of a walk mostly stay shorter than those of FGLM";
            primary = Primary {
                method: Method::Alt2,
                reason: reason.into(),
                share: Share::Large,
            };
        }
        let secondaries = routes::CONVERSIONS
            .iter()
            .filter(|secondary| secondary.method != primary.method);
        self.enter(secondaries, Some(&origin));
        self.run(Some(origin), primary, listener)
    }

    /// Writes a basis that the target marks already in the target's sequence of terms.
    fn resorted(&self, basis: Basis, listener: &mut dyn Listener) -> Basis {
        let mut request = self.request.clone();
        let had_integers = basis.assurance == Assurance::Exact && request.ideal.field.is_rational();
        let method = if had_integers {
            Method::Buchberger
        } else {
            Method::F4
        };
        request.options.method = method;
        request.reason =
            Some("auto has nothing to convert: the start basis is already the target's.".into());
        request.introduce(
            basis.assurance == Assurance::Confirmed,
            &mut Reporter::new(listener),
        );
        let order = request.target;
        let mut sorted = basis.polynomials.to_vec();
        if basis.order != order {
            sorted = sorted.iter().map(|p| p.sorted(&order).into()).collect();
        }
        sorted.sort_by(|a, b| order.compare(a.leading(), b.leading()));
        Basis {
            polynomials: sorted.into(),
            order,
            method,
            work: Work::default(),
            ..basis
        }
    }

    fn run(
        &self,
        origin: Option<Origin>,
        primary: Primary,
        listener: &mut dyn Listener,
    ) -> Result<Basis> {
        let method = primary.method;
        if method.is_walk() && !listener.can_retract_steps() {
            self.race.call_off();
        }
        self.race.set_share(primary.share);
        self.race.begin_last_stage();
        let mut request = Request {
            origin,
            reason: Some(format!("auto takes {method}: {}.", primary.reason)),
            ..self.request.clone()
        };
        request.options.method = method;
        compute(&request, self.race.control(), listener)
    }

    fn enter<'r>(
        &self,
        secondaries: impl IntoIterator<Item = &'r Secondary>,
        origin: Option<&Origin>,
    ) {
        let mut setting = self.request.setting(self.race.control());
        if setting.may_use_primes() {
            let basis = origin
                .into_iter()
                .flat_map(|origin| origin.basis.polynomials());
            setting = setting.modulo_a_prime(basis.chain(self.request.ideal.generators()));
        }
        for secondary in secondaries {
            let options = secondary.options(&self.request.options);
            let name = options.label();
            let request = Request {
                options,
                origin: origin.cloned().map(Origin::afresh),
                reason: Some(format!("auto takes {name}: it finished first.")),
                ..self.request.clone()
            };
            let mut trial = request.clone();
            trial.ideal.field = setting.field;
            let verbosity = self.verbosity;
            self.race.enter(name, secondary.weight, move |control| {
                let result = if trial.ideal.field == request.ideal.field {
                    Some(run_recorded(&request, verbosity, control)?)
                } else {
                    compute(&trial, control, &mut Silence).map(|_| None)?
                };
                Ok(Finished { request, result })
            });
        }
    }
}

/// Runs a secondary route, and keeps its events for the case that it wins.
fn run_recorded(
    request: &Request,
    verbosity: Verbosity,
    control: &Control,
) -> Result<(Vec<Event>, Basis)> {
    let mut events = Vec::new();
    let deliver = |event| events.push(event);
    let listener: &mut dyn Listener = match verbosity {
        Verbosity::Nothing => &mut Silence,
        Verbosity::Summary => &mut Recorder::summarising(deliver),
        Verbosity::Outline => &mut Recorder::new(0, deliver),
        Verbosity::Polynomials => &mut Recorder::new(Recorder::MEMORY / 32, deliver),
    };
    let basis = compute(request, control, listener)?;
    Ok((events, basis))
}
