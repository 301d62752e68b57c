//! Bases for the questions, by the quickest route that will do.

use crate::algebra::{Error, Ideal, Order, Polynomial, Result};
use crate::control::Control;
use crate::engine::arithmetic::Setting;
use crate::engine::portfolio::race::{Race, Winner};
use crate::engine::portfolio::routes;
use crate::engine::{Basis, Request, run};
use crate::groebner::{MarkedLists, Task, direct_basis};
use crate::options::{Method, Options};
use crate::trace::Silence;

impl Basis {
    /// The basis when these polynomials join the ideal, which has finitely many solutions and at least one.
    pub(crate) fn extended(&self, more: &[Polynomial], setting: Setting) -> Result<Self> {
        let inputs = self.polynomials().chain(more);
        let order = &self.order;
        if setting.field.is_rational() && !setting.may_use_primes() {
            // With integers the normal forms have long coefficients, and a race of routes on the short generators is quicker.
            let ideal = Ideal::unnamed(order.variables(), setting.field, inputs.cloned().collect());
            return basis_for(&ideal, order, setting);
        }
        let task: &Task = &|ring, _, mut inputs| {
            // The new generators may have a very high degree, which a matrix of F4 would have to divide down.
            let more = inputs.split_off(self.polynomials.len());
            let reduced = ring.normal_forms_in_quotient(&more, &inputs, order)?;
            inputs.extend(reduced.unwrap_or(more));
            Ok(MarkedLists::one(direct_basis(ring, &inputs, order)?, order))
        };
        let (lists, assurance) = setting.compute(inputs, order, task, &mut Silence)?;
        Ok(Self::found(
            (lists, self.assurance.and(assurance)),
            Method::F4,
        ))
    }
}

/// Whether an answer must rest on the basis for the order that its command names, which is the start order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WhichOrder {
    Usual,
    /// That whose basis is found first.
    Any,
}

/// The reduced basis for an order, by `auto`.
pub(crate) fn basis_for(ideal: &Ideal, order: &Order, setting: Setting) -> Result<Basis> {
    let ideal = Ideal {
        from: order.clone(),
        to: order.clone(),
        field: setting.field,
        ..ideal.clone()
    };
    run(
        &Request::new(&ideal, &setting.options()),
        setting.control,
        &mut Silence,
    )
}

/// Races a question as asked of the basis for `order` against the same question asked of other bases.
///
/// `of_other` may decline by giving `None`, and the race then goes on.
pub(crate) fn ask<T: Send + 'static>(
    ideal: &Ideal,
    order: &Order,
    setting: Setting,
    of_usual: impl FnOnce(Basis, Setting) -> Result<T>,
    of_other: impl Fn(Basis, Setting) -> Result<Option<T>> + Clone + Send + 'static,
) -> Result<T> {
    let (ideal, setting) = setting.saturate(ideal)?;
    let mut race = Race::new(setting.control);
    race.set_share(routes::share_beside_start_basis(&ideal.generators, order));
    let lex = Order::lex(order.variables());
    let mut others = vec![(Method::Dynamic, order.clone())];
    for other in [&ideal.to, &lex] {
        if others.iter().all(|(_, known)| known != other) {
            others.push((Method::F4, other.clone()));
        }
    }
    for (method, to) in others {
        let options = Options {
            method,
            keep_order: true,
            ..setting.options()
        };
        let request = Request::new(
            &Ideal {
                to,
                ..ideal.clone()
            },
            &options,
        );
        let of_other = of_other.clone();
        let weight = if method == Method::Dynamic { 0.2 } else { 1.0 };
        race.enter(options.label(), weight, move |control: &Control| {
            let basis = run(&request, control, &mut Silence)?;
            of_other(basis, request.setting(control))?.ok_or(Error::Cancelled)
        });
    }
    let own = Setting {
        control: race.control(),
        ..setting
    };
    own.control.announce("computing a basis");
    let basis = own.direct_basis(&ideal.generators, order);
    let primary = basis.and_then(|basis| {
        race.call_off();
        of_usual(basis, own)
    });
    let (Winner::Primary(answer) | Winner::Secondary(answer)) = race.finish(primary)?;
    Ok(answer)
}

/// The reduced basis for the start order or, if the ideal has no solution or infinitely many, for whichever order shows that first.
pub(crate) fn basis_to_solve_by(ideal: &Ideal, setting: Setting) -> Result<Basis> {
    let of_other = |basis: Basis, setting: Setting| {
        let count = basis.solutions(setting.control)?;
        Ok(count.is_none_or(|count| count.bits() == 0).then_some(basis))
    };
    ask(ideal, &ideal.from, setting, |basis, _| Ok(basis), of_other)
}
