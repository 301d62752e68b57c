//! The middle stage: running the method of a plan, in one arithmetic.

use super::arithmetic::{Setting, shared, unshared};
use super::plan::{Plan, Route};
use super::request::{DYNAMIC_GOES_ON_BY, Origin};
use super::tasks::Conversion;
use super::{Basis, Request};
use crate::algebra::{Error, Ideal, Order, Result};
use crate::groebner::f4::Degrees;
use crate::groebner::{
    MarkedLists, MarkedPolynomial, Reporter, Ring, buchberger, dynamic, f4, homogeneous,
    sparse_fglm, staircase,
};
use crate::modular::{Inputs, shape};
use crate::trace::{
    Arithmetic, Assurance, Control, Event, FastPath, Kind, Listener, Method, Options, Verbosity,
};
use crate::walk::{self, Walker};

pub(super) fn compute(
    request: &Request,
    plan: &Plan,
    control: &Control,
    listener: &mut dyn Listener,
) -> Result<Basis> {
    let setting = Setting {
        arithmetic: plan.arithmetic,
        ..request.setting(control)
    };
    let task = PlannedRun {
        ideal: &request.ideal,
        plan,
        target: &request.target,
    };
    if let Some(basis) = task.by_sparse_fglm(setting, listener)? {
        return Ok(basis);
    }
    let (mut result, assurance) = match &plan.route {
        Route::AlreadyThere(origin) => return Ok(task.resort(origin, listener)),
        Route::FromGenerators => setting.compute(
            &*request.ideal.generators,
            task.target,
            &|ring, reporter, inputs| task.run(ring, reporter, inputs),
            listener,
        )?,
        Route::FromBasis(origin) | Route::AcrossFacet(origin, _) => setting.compute(
            unshared(&origin.basis),
            &origin.order,
            &|ring, reporter, inputs| task.run(ring, reporter, inputs),
            listener,
        )?,
    };
    Ok(Basis {
        polynomials: shared(result.lists.remove(0)),
        order: result.order,
        method: plan.options.method,
        assurance: plan.route.assurance().and(assurance),
    })
}

/// A plan as a task for any arithmetic.
struct PlannedRun<'t> {
    ideal: &'t Ideal,
    plan: &'t Plan,
    target: &'t Order,
}

impl PlannedRun<'_> {
    fn run(
        &self,
        ring: &mut Ring,
        reporter: &mut Reporter,
        inputs: Vec<MarkedPolynomial>,
    ) -> Result<MarkedLists> {
        let options = &self.plan.options;
        let target = self.target;
        let assurance = if ring.reducer.tape.is_some() {
            Assurance::Confirmed
        } else {
            self.plan.route.assurance()
        };
        let modular = assurance == Assurance::Confirmed;
        self.introduce(reporter, assurance);
        ring.control()
            .cancel
            .announce(format_args!("running {}", options.method));
        match (&self.plan.route, options.method) {
            (Route::AcrossFacet(origin, crossing), _) => {
                let mut walker = self.walker(ring, reporter, inputs, origin);
                walker.steer(&crossing.on, &crossing.beyond)?;
                Ok(MarkedLists::one(walker.basis, &walker.order))
            }
            (Route::FromBasis(origin), method) if method.is_walk() => {
                let mut walker = self.walker(ring, reporter, inputs, origin);
                let is_at_goal = origin.leg.as_ref().is_some_and(|leg| leg.from == leg.goal);
                if !(is_at_goal && walker.is_finished()) {
                    walk::run(&mut walker, options, origin.leg.clone())?;
                }
                Ok(MarkedLists::one(walker.basis, target))
            }
            (Route::FromBasis(origin), Method::Hilbert | Method::Fglm) => {
                let conversion = Conversion {
                    options,
                    from: &origin.order,
                    to: target,
                };
                conversion.run(ring, reporter, inputs)
            }
            (_, Method::Dynamic) => self.dynamic(ring, reporter, &inputs, Kind::Start { modular }),
            (_, Method::Buchberger) => {
                let basis = buchberger::basis(ring, reporter, &inputs, target, options)?;
                Ok(MarkedLists::one(basis, target))
            }
            (_, Method::F4) if options.homogenise => {
                let basis = homogeneous::basis(ring, reporter, &inputs, target, f4::basis)?;
                Ok(MarkedLists::one(basis, target))
            }
            (_, Method::F4) => {
                // A recorded run keeps to the textbook's sugar.
                let grading = (!reporter.is_recording())
                    .then(|| self.ideal.grading())
                    .flatten();
                let degrees = grading
                    .as_deref()
                    .map_or(Degrees::usual_for(target), Degrees::Weighted);
                let basis = f4::basis_by(ring, reporter, &inputs, target, degrees)?;
                Ok(MarkedLists::one(basis, target))
            }
            (_, method) => Err(Error::Check(format!(
                "the plan gives {method} no basis to start from"
            ))),
        }
    }
}

impl PlannedRun<'_> {
    /// FGLM to lex over Q where it needs no tape: see [`shape`]. A recorded run shows the dense algorithm.
    fn by_sparse_fglm(
        &self,
        setting: Setting,
        listener: &mut dyn Listener,
    ) -> Result<Option<Basis>> {
        let Route::FromBasis(origin) = &self.plan.route else {
            return Ok(None);
        };
        let n = self.target.variables();
        let may_use_primes = setting.field.is_rational() && setting.arithmetic != Arithmetic::Exact;
        let is_wanted = self.plan.options.method == Method::Fglm && *self.target == Order::lex(n);
        if !(may_use_primes && is_wanted) || listener.verbosity() > Verbosity::Summary {
            return Ok(None);
        }
        let polynomials: Vec<_> = unshared(&origin.basis).collect();
        let leads: Vec<&[u32]> = polynomials.iter().map(|p| p.lead()).collect();
        let count = staircase::count(n, &leads, setting.control)?
            .and_then(|count| usize::try_from(count).ok());
        let Some(size) =
            count.filter(|&count| sparse_fglm::is_worth_trying(count, setting.control))
        else {
            return Ok(None);
        };
        let Some(basis) = shape::lex_basis(
            Inputs {
                polynomials: &polynomials,
                order: &origin.order,
            },
            size,
            setting.control,
        )?
        else {
            return Ok(None);
        };
        let reporter = &mut Reporter::new(listener);
        self.introduce(reporter, Assurance::Confirmed);
        setting.control.cancel.record(FastPath::SparseFglm);
        reporter.note(sparse_fglm::NOTE);
        Ok(Some(Basis {
            polynomials: shared(basis),
            order: self.target.clone(),
            method: Method::Fglm,
            assurance: Assurance::Confirmed,
        }))
    }

    /// Reports the method, and why it was chosen.
    fn introduce(&self, reporter: &mut Reporter, assurance: Assurance) {
        let modular = assurance == Assurance::Confirmed;
        let kind = Kind::Method {
            options: self.plan.options.clone(),
            modular,
        };
        reporter.report_with(|_| Event::new(kind).under(self.target));
        if let Some(text) = &self.plan.note {
            reporter.note(text);
        }
    }

    fn walker<'r, 'a, 'l>(
        &self,
        ring: &'r mut Ring<'a>,
        reporter: &'r mut Reporter<'l>,
        basis: Vec<MarkedPolynomial>,
        origin: &Origin,
    ) -> Walker<'r, 'a, 'l> {
        Walker {
            weight: origin.weight.clone(),
            ..Walker::new(ring, reporter, basis, &origin.order, self.target)
        }
    }

    /// Dynamic Buchberger, and a walk from the order that it chose. `start` is the event between them.
    fn dynamic(
        &self,
        ring: &mut Ring,
        reporter: &mut Reporter,
        generators: &[MarkedPolynomial],
        start: Kind,
    ) -> Result<MarkedLists> {
        let (mut basis, order) = dynamic::basis(ring, reporter, generators, &self.plan.options)?;
        basis.sort_by(|a, b| ring.monomials.compare(&order, a.lead(), b.lead()));
        if self.plan.options.keep_order {
            return Ok(MarkedLists::one(basis, &order));
        }
        reporter.report_marked(ring, start, &basis, &order);
        reporter.note(format!(
            "Dynamic Buchberger has a basis for its own order. The {DYNAMIC_GOES_ON_BY} walk goes on from there to the target."
        ));
        let walk = Conversion {
            options: &Options::new(DYNAMIC_GOES_ON_BY),
            from: &order,
            to: self.target,
        };
        walk.run(ring, reporter, basis)
    }

    /// Writes a basis that the target marks already in the target's sequence of terms.
    fn resort(&self, origin: &Origin, listener: &mut dyn Listener) -> Basis {
        self.introduce(&mut Reporter::new(listener), origin.assurance);
        let mut sorted = origin.basis.to_vec();
        if origin.order != *self.target {
            for p in &mut sorted {
                *p = p.sorted(self.target).into();
            }
        }
        sorted.sort_by(|a, b| self.target.compare(a.lead(), b.lead()));
        Basis {
            polynomials: sorted.into(),
            order: self.target.clone(),
            method: self.plan.options.method,
            assurance: origin.assurance,
        }
    }
}
