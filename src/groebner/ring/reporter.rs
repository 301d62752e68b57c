//! Telling a listener what a method does.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::algebra::{Order, Polynomial, Result};
use crate::control::Work;
use crate::groebner::{MarkedPolynomial, Ring};
use crate::matrix::Vector;
use crate::trace::{Effect, Event, Kind, Listener, Size, Stopwatch, Verbosity};

/// Gives events their depth, their time and their work, and builds no more of them than the listener wants.
pub(crate) struct Reporter<'l> {
    listener: Option<&'l mut dyn Listener>,
    /// The depth of the events now reported.
    pub depth: usize,
    pub stopwatch: Stopwatch,
    /// While the ring has a homogenising variable: the order without it. Events leave that variable out.
    pub(crate) affine_order: Option<Order>,
}

impl<'l> Reporter<'l> {
    pub(crate) fn new(listener: &'l mut dyn Listener) -> Self {
        Self {
            listener: Some(listener),
            ..Self::silent()
        }
    }

    /// For work that is no part of a trace.
    pub(crate) fn silent() -> Self {
        Self {
            listener: None,
            depth: 0,
            affine_order: None,
            stopwatch: Stopwatch::start(),
        }
    }

    fn verbosity(&self) -> Verbosity {
        self.listener
            .as_ref()
            .map_or(Verbosity::Nothing, |listener| listener.verbosity())
    }

    pub(crate) fn has_listener(&self) -> bool {
        self.verbosity() > Verbosity::Nothing
    }

    /// Builds an event and reports it, unless nobody listens. Building it is not the method's time.
    pub(crate) fn report_with(&mut self, build: impl FnOnce(Verbosity) -> Event) {
        let verbosity = self.verbosity();
        let Some(listener) = self
            .listener
            .as_mut()
            .filter(|_| verbosity > Verbosity::Nothing)
        else {
            return;
        };
        let seconds = self.stopwatch.lap();
        let mut event = Work::uncounted(|| build(verbosity));
        if let Some(order) = &self.affine_order {
            event = dehomogenised(event, order);
        }
        event.depth = self.depth;
        event.seconds = seconds;
        event.work = (!event.kind.is_choice()).then(Work::take);
        Work::uncounted(|| listener.receive(event));
        self.stopwatch.resume();
    }

    /// Leaves the work since the last event out of the trace.
    pub(crate) fn drop_work(&self) {
        if self.has_listener() {
            Work::take();
        }
    }

    pub(crate) fn report(&mut self, kind: Kind) {
        self.report_with(|_| Event::new(kind));
    }

    pub(crate) fn note(&mut self, text: impl Into<String>) {
        self.report(Kind::Note { text: text.into() });
    }

    pub(crate) fn report_polys(&mut self, ring: &Ring, kind: Kind, polys: &[MarkedPolynomial]) {
        self.report_with(|verbosity| event_about(ring, kind, polys, verbosity));
    }

    /// Reports a phase that the method itself does not need. `make` gives its polynomials, of which there are `count`.
    ///
    /// Making them is neither the method's time nor its work, and is left out for a trace that nobody will look at.
    pub(crate) fn report_for_show(
        &mut self,
        ring: &mut Ring,
        (kind, count): (Kind, usize),
        make: impl FnOnce(&mut Ring) -> Result<Vec<MarkedPolynomial>>,
    ) -> Result<()> {
        if self.verbosity() <= Verbosity::Summary {
            let size = Some(Size {
                count,
                ..Size::default()
            });
            self.report_with(|_| Event {
                size,
                ..Event::new(kind)
            });
            return Ok(());
        }
        let polys = self.stopwatch.paused(|| Work::uncounted(|| make(ring)))?;
        self.report_polys(ring, kind, &polys);
        Ok(())
    }

    /// Reports the reduced basis with which a step ends, and how it differs from the one before.
    pub(crate) fn report_reduced(
        &mut self,
        ring: &Ring,
        before: &[MarkedPolynomial],
        after: &[MarkedPolynomial],
    ) {
        self.report_with(|verbosity| {
            let leading_terms: FxHashSet<_> = after.iter().map(|p| p.leading()).collect();
            let stays = |p: &&MarkedPolynomial| leading_terms.contains(&p.leading());
            let effect = Effect {
                changed: before.len() - before.iter().filter(stays).count(),
                degree: after.iter().map(|p| p.degree).max().unwrap_or(0).into(),
            };
            Event {
                effect: Some(effect),
                ..event_about(ring, Kind::Reduce, after, verbosity)
            }
        });
    }

    /// Reports only the size of the polynomials that have these coefficients.
    pub(crate) fn report_size(&mut self, ring: &Ring, kind: Kind, vectors: &[Arc<Vector>]) {
        self.report_with(|_| Event {
            size: Some(size(ring, vectors.iter())),
            ..Event::new(kind)
        });
    }

    /// Reports polynomials with the order that marks them from here on.
    pub(crate) fn report_marked(
        &mut self,
        ring: &Ring,
        kind: Kind,
        polys: &[MarkedPolynomial],
        order: &Order,
    ) {
        self.report_with(|verbosity| event_about(ring, kind, polys, verbosity).under(order));
    }
}

fn dehomogenised(event: Event, order: &Order) -> Event {
    let n = order.variables();
    let shorten = |p: &Arc<Polynomial>| p.map_monomials(n, |m| m[..n].to_vec()).into();
    Event {
        order: event.order.map(|_| order.clone()),
        polynomials: event
            .polynomials
            .map(|all| all.iter().map(shorten).collect()),
        ..event
    }
}

/// An event with the size of these polynomials, and with the polynomials themselves if they are wanted.
pub(crate) fn event_about(
    ring: &Ring,
    kind: Kind,
    polys: &[MarkedPolynomial],
    verbosity: Verbosity,
) -> Event {
    let polynomials = match verbosity {
        Verbosity::Polynomials => polys.iter().map(|p| exported(ring, p)).collect(),
        _ => None,
    };
    Event {
        size: Some(size(ring, polys.iter().map(|p| &p.vector))),
        polynomials,
        ..Event::new(kind)
    }
}

/// The length of the coefficients is unknown while a prime stands in for Q.
fn size<'v>(ring: &Ring, vectors: impl Iterator<Item = &'v Arc<Vector>> + Clone) -> Size {
    let bits = vectors
        .clone()
        .map(|vector| ring.reducer.domain.bits(&vector.values));
    Size {
        bits: (!ring.stands_in_for_q).then(|| bits.max().unwrap_or(0)),
        ..Size::of_lengths(vectors.map(|vector| vector.values.len()))
    }
}

/// `None` once the computation is cancelled.
fn exported(ring: &Ring, p: &MarkedPolynomial) -> Option<Arc<Polynomial>> {
    ring.control().cancel.check().ok()?;
    let export = || {
        // A fixed sequence of terms lets equal polynomials be stored once.
        let exponents = |index: usize| ring.monomials.exponents(p.terms[index]);
        let mut indices: Vec<usize> = (0..p.len()).collect();
        indices[1..].sort_unstable_by(|&i, &j| exponents(j).cmp(exponents(i)));
        Arc::new(ring.export(p, &indices))
    };
    Some(p.exported.get_or_init(export).clone())
}
