//! The way from a request to a basis.

use std::time::Instant;

use super::arithmetic::Setting;
use super::{Basis, Certifier, Request, compute, portfolio};
use crate::algebra::{Ideal, Result};
use crate::control::{Control, Form};
use crate::groebner::toric::Lattice;
use crate::modular::certify::certify;
use crate::options::{Conversion, Method};
use crate::trace::{Assurance, Filter, Kind, Listener, Trace};

/// Puts the ideal that is meant in the place of one with conditions.
fn saturate(request: &mut Request, control: &Control) -> Result<()> {
    let given = &request.ideal;
    let lattice = request
        .lattice
        .as_ref()
        .filter(|_| !given.nonzero.is_empty());
    // The events of the other methods begin with the saturation's grevlex basis, which can be far larger than the result.
    let takes_any_generators = request.options.method == Method::Toric
        || request.is_auto() && request.form == Form::Fastest;
    let setting = request.setting(control);
    let (ideal, setting) = match lattice.filter(|_| takes_any_generators) {
        Some(lattice) => {
            let mut ideal = given.generated_by(lattice.some_generators(given.field, control)?)?;
            ideal.nonzero.clear();
            (ideal, setting)
        }
        None => setting.saturate(given)?,
    };
    if let Some(lattice) = lattice {
        request.lattice = Some(lattice.clone().generated_by(&ideal.generators));
    }
    request.ideal = ideal;
    request.arithmetic = Some(setting.arithmetic);
    Ok(())
}

/// Computes the basis by the method of the request, or by a race of methods. Then it proves it, if that is asked for.
pub(crate) fn run(
    request: &Request,
    control: &Control,
    listener: &mut dyn Listener,
) -> Result<Basis> {
    request.options.validate(request.ideal.variables.len())?;
    let given = &request.ideal;
    let mut request = request.recorded_with(listener.verbosity());
    // The result is given all the time since the last event. A note on the losers of a race takes none of it.
    let mut last_event = Instant::now();
    let timed = &mut Filter::new(listener, |event, listener| {
        let is_timed = !matches!(event.kind, Kind::Note { .. });
        listener.receive(event);
        if is_timed {
            last_event = Instant::now();
        }
    });
    request.lattice = Lattice::of(
        given.variables.len(),
        &given.generators,
        &given.nonzero,
        given.field,
    );
    if request.origin.is_none() {
        saturate(&mut request, control)?;
    }
    if request.is_auto() && request.conversion == Conversion::Auto {
        // Where an exchange applies, FGLM is in the race and quicker. A walk by pairs is what differs from it.
        request.conversion = Conversion::Pairs;
    }
    let request = &request;
    let mut basis = if request.is_auto() {
        portfolio::race(request, control, timed)?
    } else {
        compute::compute(request, control, timed)?
    };
    if request.options.certify && request.certifier == Certifier::Engine {
        basis.certify(given, &mut Trace::default(), control)?;
    }
    // A walk that was steered over one facet goes on from there.
    if request.crossing.is_none() {
        let assurance = basis.assurance;
        basis.report(Kind::Finish { assurance }, last_event, listener);
    }
    Ok(basis)
}

impl Basis {
    /// Proves a confirmed basis over Q, and says so at the end of its trace.
    pub(crate) fn certify(
        &mut self,
        ideal: &Ideal,
        trace: &mut Trace,
        control: &Control,
    ) -> Result<()> {
        if self.assurance == Assurance::Confirmed {
            let clock = Instant::now();
            let exactly = Setting::exact(ideal.field, control);
            let (ideal, _) = exactly.saturate(ideal)?;
            certify(
                &ideal.generators,
                &ideal.from,
                &self.polynomials,
                &self.order,
                control,
            )?;
            self.assurance = Assurance::Certified;
            trace.mark_certified(clock.elapsed().as_secs_f64());
        }
        Ok(())
    }
}
