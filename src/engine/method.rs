//! From the name of a method to its algorithm. A new method gets its line in [`MethodCall::run`].

use super::Origin;
use super::request::DYNAMIC_GOES_ON_BY;
use crate::algebra::{Error, Order, Result};
use crate::control::Form;
use crate::groebner::f4::Degrees;
use crate::groebner::{
    MarkedLists, MarkedPolynomial, Reporter, Ring, buchberger, dynamic, f4, fglm, hermite, hilbert,
    homogeneous,
};
use crate::options::{Method, Options, walks};
use crate::trace::{Assurance, Kind};
use crate::walk::{self, Walker};

/// One method on its way between two orders.
pub(super) struct MethodCall<'c> {
    pub options: &'c Options,
    pub from: &'c Order,
    pub to: &'c Order,
    pub form: Form,
    /// Whether a walk takes its steps as basis exchanges.
    pub exchanges: bool,
    /// The point of a trace from which it goes on.
    pub origin: Option<&'c Origin>,
}

impl<'c> MethodCall<'c> {
    pub(super) fn new(options: &'c Options, from: &'c Order, to: &'c Order) -> Self {
        Self {
            options,
            from,
            to,
            form: Form::Fastest,
            exchanges: false,
            origin: None,
        }
    }

    /// Whether the coefficients are found modulo primes, here or on the way here.
    pub(super) fn is_modular(&self, ring: &Ring) -> bool {
        let assurance = self.origin.map(|origin| origin.basis.assurance);
        ring.stands_in_for_q || assurance == Some(Assurance::Confirmed)
    }

    /// The inputs are the reduced basis for `from`, or generators if the method needs no start basis.
    pub(super) fn run(
        &self,
        ring: &mut Ring,
        reporter: &mut Reporter,
        inputs: Vec<MarkedPolynomial>,
    ) -> Result<MarkedLists> {
        let Self {
            options, to, form, ..
        } = *self;
        let basis = match options.method {
            walks!() => self.walk(Walker::new(ring, reporter, inputs, self.from, to))?,
            Method::Fglm => fglm::convert(ring, reporter, &inputs, to, form)?,
            Method::Hermite => hermite::convert(ring, &inputs, self.from, to)?,
            Method::Hilbert => hilbert::convert(ring, reporter, &inputs, to, form)?,
            Method::Buchberger => {
                buchberger::Run::new(to, options, form).basis(ring, reporter, &inputs)?
            }
            Method::F4 if options.homogenise => homogeneous::basis(
                ring,
                reporter,
                &inputs,
                to,
                |ring, reporter, forms, order| {
                    f4::basis(
                        ring,
                        reporter,
                        forms,
                        order,
                        Degrees::usual_for(order),
                        form,
                    )
                },
            )?,
            Method::F4 => {
                // The textbook sorts pairs by their sugar.
                let grading = (form == Form::Fastest)
                    .then(|| ring.grading(&inputs))
                    .flatten();
                let degrees = grading
                    .as_deref()
                    .map_or(Degrees::usual_for(to), Degrees::Weighted);
                f4::basis(ring, reporter, &inputs, to, degrees, form)?
            }
            Method::Dynamic => return self.dynamic(ring, reporter, &inputs),
            Method::Toric | Method::Auto => {
                return Err(Error::Check(format!(
                    "{} does not run in a ring",
                    options.method
                )));
            }
        };
        Ok(MarkedLists::one(basis, to))
    }

    fn walk(&self, mut walker: Walker) -> Result<Vec<MarkedPolynomial>> {
        walker.exchanges = self.exchanges;
        let leg = self.origin.and_then(|origin| origin.leg.clone());
        if let Some(origin) = self.origin {
            walker.weight = origin.weight.clone();
        }
        let is_at_goal = self.origin.is_some_and(Origin::is_at_goal);
        if !(is_at_goal && walker.is_finished()) {
            walk::run(&mut walker, self.options, leg)?;
        }
        Ok(walker.basis)
    }

    /// Dynamic Buchberger, and a walk from the order that it chose.
    fn dynamic(
        &self,
        ring: &mut Ring,
        reporter: &mut Reporter,
        generators: &[MarkedPolynomial],
    ) -> Result<MarkedLists> {
        let (mut basis, order) =
            dynamic::basis(ring, reporter, generators, self.options, self.form)?;
        basis.sort_by(|a, b| ring.monomials.compare(&order, a.leading(), b.leading()));
        if self.options.keep_order {
            return Ok(MarkedLists::one(basis, &order));
        }
        let modular = self.is_modular(ring);
        reporter.report_marked(ring, Kind::Start { modular }, &basis, &order);
        reporter.note(format!(
            "Dynamic Buchberger has a basis for its own order. The {DYNAMIC_GOES_ON_BY} walk goes on from there to the target."
        ));
        let walk = &Options::new(DYNAMIC_GOES_ON_BY);
        MethodCall::new(walk, &order, self.to).run(ring, reporter, basis)
    }
}
