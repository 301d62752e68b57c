//! Bases for the questions, by the quickest route that will do.

use num_bigint::BigInt;

use super::arithmetic::{Setting, shared, unshared};
use super::race::{Race, Winner};
use super::{Basis, Origin, Request, routes, run};
use crate::algebra::{Error, Ideal, Order, Polynomial, Result};
use crate::groebner::{MarkedLists, direct_basis, staircase};
use crate::trace::{Arithmetic, Assurance, Control, Method, Options, Silence};

/// A reduced basis that no trace has led to.
pub(crate) struct Reduced {
    pub polynomials: Vec<Polynomial>,
    pub order: Order,
    pub assurance: Assurance,
}

impl Reduced {
    /// The number of solutions with multiplicity, if it is finite.
    pub(crate) fn solutions(&self, control: &Control) -> Result<Option<BigInt>> {
        let leads: Vec<&[u32]> = self.polynomials.iter().map(Polynomial::lead).collect();
        staircase::count(self.order.variables(), &leads, control)
    }

    /// The basis when these polynomials join the ideal, which has finitely many solutions and at least one.
    pub(crate) fn extended(&self, more: &[Polynomial], setting: Setting) -> Result<Self> {
        if setting.field.is_rational() && setting.arithmetic == Arithmetic::Exact {
            // With integers the normal forms have long coefficients, and a race of routes on the short generators is quicker.
            let generators = [&self.polynomials, more].concat();
            let ideal = Ideal::unnamed(self.order.variables(), setting.field, generators);
            return basis_for(&ideal, &self.order, setting);
        }
        let inputs = self.polynomials.iter().chain(more);
        let order = &self.order;
        let (polynomials, assurance) =
            setting.compute_silently(inputs, order, &|ring, _, mut inputs| {
                // The new generators may have a very high degree, which a matrix of F4 would have to divide down.
                let more = inputs.split_off(self.polynomials.len());
                let reduced = ring.normal_forms_in_quotient(&more, &inputs, order)?;
                inputs.extend(reduced.unwrap_or(more));
                Ok(MarkedLists::one(direct_basis(ring, &inputs, order)?, order))
            })?;
        Ok(Self {
            polynomials,
            order: self.order.clone(),
            assurance: self.assurance.and(assurance),
        })
    }
}

impl Request {
    /// The conversion of a basis that is at hand to the ideal's target.
    pub(crate) fn from_basis(ideal: &Ideal, basis: &Reduced, options: &Options) -> Self {
        let origin = Origin::start(
            shared(basis.polynomials.clone()),
            &basis.order,
            basis.assurance,
        );
        Self {
            origin: Some(origin),
            ..Self::new(ideal, options)
        }
    }
}

impl From<Basis> for Reduced {
    fn from(basis: Basis) -> Self {
        Self {
            polynomials: unshared(&basis.polynomials).cloned().collect(),
            order: basis.order,
            assurance: basis.assurance,
        }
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
pub(crate) fn basis_for(ideal: &Ideal, order: &Order, setting: Setting) -> Result<Reduced> {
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
    .map(Reduced::from)
}

/// Races a question as asked of the basis for `order` against the same question asked of other bases.
///
/// `of_other` may decline by giving `None`, and the race then goes on.
pub(super) fn ask<T: Send + 'static>(
    ideal: &Ideal,
    order: &Order,
    setting: Setting,
    of_usual: impl FnOnce(Reduced, Setting) -> Result<T>,
    of_other: impl Fn(Reduced, Setting) -> Result<Option<T>> + Clone + Send + 'static,
) -> Result<T> {
    let mut race = Race::new(setting.control);
    race.set_odds(routes::odds_of_start_basis(&ideal.generators, order));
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
            of_other(basis.into(), request.setting(control))?.ok_or(Error::Cancelled)
        });
    }
    let own = Setting {
        control: race.control(),
        ..setting
    };
    own.control
        .cancel
        .announce(format_args!("computing a basis"));
    let favourite =
        own.direct_basis(&ideal.generators, order)
            .and_then(|(polynomials, assurance)| {
                race.call_off();
                of_usual(
                    Reduced {
                        polynomials,
                        order: order.clone(),
                        assurance,
                    },
                    own,
                )
            });
    let (Winner::Favourite(answer) | Winner::Rival(answer)) = race.finish(favourite)?;
    Ok(answer)
}

/// The reduced basis for the start order or, if the ideal has no solution or infinitely many, for whichever order shows that first.
pub(crate) fn basis_to_solve_by(ideal: &Ideal, setting: Setting) -> Result<Reduced> {
    let of_other = |basis: Reduced, setting: Setting| {
        let count = basis.solutions(setting.control)?;
        Ok(count.is_none_or(|count| count.bits() == 0).then_some(basis))
    };
    ask(ideal, &ideal.from, setting, |basis, _| Ok(basis), of_other)
}
