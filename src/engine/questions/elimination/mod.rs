//! Eliminating variables, and what rests on that: intersections, saturations, gcds and number fields.

mod divisors;
pub(crate) mod number_field;
mod routes;
pub(crate) mod saturation;

use self::routes::{Elimination, eliminated};
use self::saturation::with_new_variables;
use super::membership::with_new_variable;
use crate::algebra::{Error, Ideal, MAX_VARIABLES, Order, Polynomial, Result, Rule, invalid};
use crate::engine::arithmetic::Setting;
use crate::groebner::toric::Lattice;
use crate::options::Route;
use crate::trace::Assurance;

/// An ideal in other variables that keeps the named orders of its model. Other orders name or weigh variables.
fn derived(
    model: &Ideal,
    name: String,
    variables: Vec<String>,
    generators: Vec<Polynomial>,
) -> Result<Ideal> {
    if variables == model.variables {
        let derived = model.generated_by(generators)?;
        return Ok(Ideal {
            name,
            description: String::new(),
            nonzero: Vec::new(),
            ..derived
        });
    }
    let n = variables.len();
    let k = model.algebraic.len();
    let carry = |order: &Order, default: fn(usize) -> Order| match order.without_algebraic().rule()
    {
        Rule::Lex => Order::lex(n - k),
        Rule::Grlex => Order::grlex(n - k),
        Rule::Grevlex => Order::grevlex(n - k),
        _ => default(n - k),
    };
    let moved =
        |p: &Polynomial| p.map_monomials(n, |m| [&vec![0; n - k], &m[m.len() - k..]].concat());
    let ideal = Ideal::from_parts(variables, model.field, generators);
    Ok(Ideal {
        name,
        from: carry(&model.from, Order::grevlex).above_algebraic(k),
        to: carry(&model.to, Order::lex).above_algebraic(k),
        ..ideal.with_algebraic(model.algebraic.iter().map(moved).collect())?
    })
}

/// Eliminates the new variables of the conditions with the others, which keeps the count of equations for interpolation.
///
/// `None` if there are no conditions, or if it is better to saturate first.
fn with_conditions(
    ideal: &Ideal,
    unwanted: &[usize],
    route: Route,
    setting: Setting,
) -> Result<Option<Elimination>> {
    if ideal.nonzero.is_empty() || route == Route::Conversion {
        return Ok(None);
    }
    let n = ideal.variables.len();
    let (extended, new) = with_new_variables(ideal, setting.field)?;
    let all_unwanted = (0..new).chain(unwanted.iter().map(|index| new + index));
    let at_once = Elimination::new(&extended, new + n, &Vec::from_iter(all_unwanted));
    let is_wanted = route == Route::Interpolation
        || at_once.may_interpolate(setting)
            && Lattice::of(n, &ideal.generators, &ideal.nonzero, setting.field).is_none();
    Ok(is_wanted.then_some(at_once))
}

/// The elimination ideal, with the route that found it.
pub(crate) fn eliminate_with(
    ideal: &Ideal,
    variables: &[&str],
    route: Route,
    setting: Setting,
) -> Result<((Ideal, Route), Assurance)> {
    let index = |name: &&str| {
        let unknown = || {
            Error::input(format!(
                "{name:?} is not one of the variables {}",
                ideal.free_variables().join(", ")
            ))
        };
        ideal
            .free_variables()
            .iter()
            .position(|variable| variable == name)
            .ok_or_else(unknown)
    };
    let unwanted: Vec<usize> = variables.iter().map(index).collect::<Result<_>>()?;
    let kept: Vec<String> = ideal
        .variables
        .iter()
        .filter(|name| !variables.contains(&name.as_str()))
        .cloned()
        .collect();
    if kept.len() == ideal.algebraic.len() {
        invalid!("at least one variable must stay; `info` tells whether there are solutions");
    }
    let found = match with_conditions(ideal, &unwanted, route, setting)? {
        Some(at_once) => at_once.by(route, setting)?,
        None => {
            let (meant, setting) = setting.saturate(ideal)?;
            Elimination::new(&meant.generators, ideal.variables.len(), &unwanted)
                .by(route, setting)?
        }
    };
    let name = if ideal.name.is_empty() {
        String::new()
    } else {
        format!("{} without {}", ideal.name, variables.join(", "))
    };
    let derived = derived(ideal, name, kept, found.basis)?;
    Ok(((derived, found.route), found.assurance))
}

/// It eliminates t from t·I + (1 − t)·J.
pub(crate) fn intersect_with(
    first: &Ideal,
    second: &Ideal,
    setting: Setting,
) -> Result<(Ideal, Assurance)> {
    if first.field != second.field {
        invalid!(
            "one ideal is over {} and the other over {}",
            first.field_name(),
            second.field_name()
        );
    }
    let is_one_ring = first.variables == second.variables && first.algebraic == second.algebraic;
    if !is_one_ring && first.algebraic.len() + second.algebraic.len() > 0 {
        invalid!(
            "with algebraic numbers, both ideals must list the same variables and the same numbers"
        );
    }
    let (first, setting) = &setting.saturate(first)?;
    let (second, setting) = &setting.saturate(second)?;
    let mut variables = first.variables.clone();
    variables.extend(
        second
            .variables
            .iter()
            .filter(|name| !first.variables.contains(name))
            .cloned(),
    );
    let n = variables.len();
    let field = first.field;
    if n > MAX_VARIABLES {
        invalid!("together the ideals have more than {MAX_VARIABLES} variables");
    }
    let lifted = |ideal: &Ideal, g: &Polynomial, power: u32| {
        let indices: Vec<_> = variables
            .iter()
            .map(|name| ideal.variables.iter().position(|own| own == name))
            .collect();
        with_new_variable(
            &g.map_monomials(n, |m| {
                indices
                    .iter()
                    .map(|index| index.map_or(0, |i| m[i]))
                    .collect()
            }),
            n,
            power,
        )
    };
    let times_t = first.generators.iter().map(|g| lifted(first, g, 1));
    let times_rest = second
        .generators
        .iter()
        .map(|g| lifted(second, g, 0).minus(&lifted(second, g, 1), field));
    let (generators, assurance) = eliminated(
        *setting,
        &times_t.chain(times_rest).collect::<Vec<_>>(),
        n + 1,
        &[0],
    )?;
    let name = if first.name.is_empty() || second.name.is_empty() {
        String::new()
    } else {
        format!("{} and {}", first.name, second.name)
    };
    Ok((derived(first, name, variables, generators)?, assurance))
}
