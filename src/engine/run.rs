//! The way from a request to a basis.

use std::time::Instant;

use super::{Basis, Certifier, Request, auto, compute};
use crate::algebra::{Ideal, Result};
use crate::modular::certify::certify;
use crate::trace::{Assurance, Control, Event, Kind, Listener, Trace, Verbosity};

/// Computes the basis by the method of the request, or by a race of methods. Then it proves it, if that is asked for.
pub(crate) fn run(
    request: &Request,
    control: &Control,
    listener: &mut dyn Listener,
) -> Result<Basis> {
    request.options.validate(request.ideal.variables.len())?;
    let mut timed = Timed {
        listener,
        last_event: Instant::now(),
    };
    let mut basis = if request.is_auto() {
        auto::race(request, control, &mut timed)?
    } else {
        compute::compute(request, control, &mut timed)?
    };
    if request.options.certify && request.certifier == Certifier::Engine {
        basis.certify(&request.ideal, &mut Trace::default(), control)?;
    }
    // A walk that was steered over one facet goes on from there.
    if request.crossing.is_none() {
        let assurance = basis.assurance;
        basis.report(Kind::Finish { assurance }, timed.last_event, timed.listener);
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

/// Notes the time of the last event, so that the result can be given all the time since.
struct Timed<'l> {
    listener: &'l mut dyn Listener,
    last_event: Instant,
}

impl Listener for Timed<'_> {
    fn verbosity(&self) -> Verbosity {
        self.listener.verbosity()
    }

    fn can_retract_steps(&self) -> bool {
        self.listener.can_retract_steps()
    }

    fn receive(&mut self, event: Event) {
        // The note on the losers of a race takes none of the time.
        let is_timed = !matches!(event.kind, Kind::Note { .. });
        self.listener.receive(event);
        if is_timed {
            self.last_event = Instant::now();
        }
    }
}
