//! `auto`: planning and computing several routes at once.
//!
//! Over Q the rivals run modulo one prime, and one that wins is then run in earnest.

use super::arithmetic::{Setting, unshared};
use super::compute::compute;
use super::plan::{self, Plan, Route};
use super::race::{Odds, Race, Winner};
use super::routes::{self, Favourite, Rival};
use super::{Basis, Origin, Request, reorder};
use crate::algebra::{Order, Result};
use crate::trace::{
    Arithmetic, Assurance, Control, Event, Kind, Listener, Method, Recorder, Silence, Verbosity,
};

/// A rival that has finished.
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
    let portfolio = Portfolio {
        request,
        race: &race,
        verbosity: listener.verbosity(),
    };
    let mut relay = Relay {
        listener,
        method: None,
    };
    let favourite = portfolio.favourite(&mut relay);
    let begun = relay.method;
    let winner = race.finish(favourite)?;
    let mut losers = race.tried();
    let is_favourite = matches!(winner, Winner::Favourite(_));
    let basis = match winner {
        Winner::Favourite(basis) => basis,
        Winner::Rival(finished) => {
            // The favourite's events are taken back: all of them, or those since the start basis that the winner shares.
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
            take_over(finished, control, listener)?
        }
    };
    // The start basis counts as F4's, but by signatures it is another route than plain F4.
    for name in losers
        .iter_mut()
        .filter(|name| **name == basis.method.to_string() && is_favourite)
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

fn reason_for_rival(request: &Request) -> String {
    format!("auto takes {}: it finished first.", request.options.label())
}

/// Reports the run of the rival that has won, or makes it over Q.
fn take_over(finished: Finished, control: &Control, listener: &mut dyn Listener) -> Result<Basis> {
    let Finished { request, result } = finished;
    if let Some((events, basis)) = result {
        events.into_iter().for_each(|event| listener.receive(event));
        return Ok(basis);
    }
    let plan = plan::plan(&request, control, listener)?.noting(reason_for_rival(&request));
    compute(&request, &plan, control, listener)
}

impl Portfolio<'_> {
    fn setting(&self) -> Setting<'_> {
        self.request.setting(self.race.control())
    }

    fn is_exact_over_q(&self) -> bool {
        self.request.ideal.field.is_rational()
            && self.request.options.arithmetic == Arithmetic::Exact
    }

    /// Runs the favourite, and enters each rival as soon as it can start.
    fn favourite(&self, relay: &mut Relay) -> Result<Basis> {
        let request = self.request;
        let ideal = &request.ideal;
        if let Some(origin) = &request.origin {
            return self.convert(plan::with_own_basis(origin, self.setting())?, relay);
        }
        // With one order for start and target, the start basis is the result.
        let is_start_the_end = ideal.from == request.target;
        let direct = routes::direct_favourite(ideal, &request.target);
        // A grevlex start basis comes by signatures, and plain F4 may be the quicker.
        let is_start_by_f4 =
            !self.is_exact_over_q() && ideal.from != Order::grevlex(ideal.variables.len());
        let is_f4_running = direct.is_some() || is_start_the_end && is_start_by_f4;
        let rivals = routes::DIRECT
            .iter()
            .filter(|rival| !is_f4_running || rival.method != Method::F4 || rival.homogenise);
        self.enter(rivals, None)?;
        if let Some(favourite) = direct {
            if !is_start_the_end {
                self.enter(routes::main_conversions(), None)?;
            }
            return self.run(Route::FromGenerators, favourite, relay);
        }
        self.race
            .set_odds(routes::odds_of_start_basis(&ideal.generators, &ideal.from));
        if is_start_the_end {
            self.race.begin_last_stage();
        }
        let origin = plan::start(ideal, self.setting(), relay)?;
        self.convert(origin, relay)
    }

    fn convert(&self, origin: Origin, relay: &mut Relay) -> Result<Basis> {
        let request = self.request;
        let control = self.race.control();
        if origin.order == request.target || reorder::is_marked_by(&origin.basis, &request.target) {
            let had_integers =
                origin.assurance == Assurance::Exact && request.ideal.field.is_rational();
            let method = if had_integers {
                Method::Buchberger
            } else {
                Method::F4
            };
            let note = "auto has nothing to convert: the start basis is already the target's.";
            let plan = Plan::new(request, Route::AlreadyThere(origin), method).noting(note.into());
            return compute(request, &plan, control, relay);
        }
        let mut favourite =
            routes::conversion_favourite(&origin.basis, request.ideal.variables.len(), control)?;
        if self.is_exact_over_q() && favourite.method == Method::Fglm {
            let reason =
                "with integers, the coefficients of a walk mostly stay shorter than those of FGLM";
            favourite = Favourite {
                method: Method::Alt2,
                reason: reason.into(),
                odds: Odds::Open,
            };
        }
        let rivals = routes::CONVERSIONS
            .iter()
            .filter(|rival| rival.method != favourite.method);
        self.enter(rivals, Some(&origin))?;
        self.run(Route::FromBasis(origin), favourite, relay)
    }

    fn run(&self, route: Route, favourite: Favourite, relay: &mut Relay) -> Result<Basis> {
        let Favourite {
            method,
            reason,
            odds,
        } = favourite;
        if method.is_walk() && !relay.can_retract_steps() {
            self.race.call_off();
        }
        self.race.set_odds(odds);
        self.race.begin_last_stage();
        let plan = Plan::new(self.request, route, method)
            .noting(format!("auto takes {method}: {reason}."));
        compute(self.request, &plan, self.race.control(), relay)
    }

    fn enter<'r>(
        &self,
        rivals: impl IntoIterator<Item = &'r Rival>,
        origin: Option<&Origin>,
    ) -> Result<()> {
        let ideal = &self.request.ideal;
        let field = if self.is_exact_over_q() {
            ideal.field
        } else {
            let basis = origin
                .into_iter()
                .flat_map(|origin| unshared(&origin.basis));
            self.setting()
                .modulo_a_prime(basis.chain(ideal.generators()))?
                .field
        };
        for rival in rivals {
            let request = Request {
                options: rival.options(&self.request.options),
                origin: origin.cloned().map(Origin::afresh),
                ..self.request.clone()
            };
            let name = request.options.label();
            let verbosity = self.verbosity;
            self.race.enter(name, rival.weight, move |control| {
                if field == request.ideal.field {
                    let result = Some(run_recorded(&request, verbosity, control)?);
                    return Ok(Finished { request, result });
                }
                let mut trial = request.clone();
                trial.ideal.field = field;
                compute(
                    &trial,
                    &plan::plan(&trial, control, &mut Silence)?,
                    control,
                    &mut Silence,
                )?;
                Ok(Finished {
                    request,
                    result: None,
                })
            });
        }
        Ok(())
    }
}

/// Runs a rival, and keeps its events for the case that it wins.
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
    let plan = plan::plan(request, control, listener)?.noting(reason_for_rival(request));
    let basis = compute(request, &plan, control, listener)?;
    Ok((events, basis))
}

/// Passes on the favourite's events, and notes the method that they have begun.
struct Relay<'l> {
    listener: &'l mut dyn Listener,
    method: Option<Method>,
}

impl Listener for Relay<'_> {
    fn verbosity(&self) -> Verbosity {
        self.listener.verbosity()
    }

    fn can_retract_steps(&self) -> bool {
        self.listener.can_retract_steps()
    }

    fn receive(&mut self, event: Event) {
        match &event.kind {
            Kind::Method { options, .. } => self.method = Some(options.method),
            Kind::Retry => self.method = None,
            _ => {}
        }
        self.listener.receive(event);
    }
}
