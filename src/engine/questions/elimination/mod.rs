//! Eliminating variables, and what rests on that: intersections, saturations, gcds and number fields.

mod divisors;
pub(crate) mod number_field;
pub(crate) mod saturation;

use super::membership::with_new_variable;
use crate::algebra::{Error, Ideal, MAX_VARIABLES, Order, Polynomial, Result, Rule, invalid};
use crate::engine::arithmetic::Setting;
use crate::engine::portfolio::race::{Race, Winner};
use crate::engine::portfolio::routes;
use crate::engine::{Request, run};
use crate::groebner::toric::Lattice;
use crate::groebner::{MarkedLists, Task, f4, fglm};
use crate::trace::{Assurance, Method, Options, Silence};
use crate::walk::{self, Walker};

/// The usual route: the grevlex basis, and a conversion that stops as soon as it has eliminated.
fn by_conversion(
    race: &Race<(Vec<Polynomial>, Assurance)>,
    setting: Setting,
    ideal: &Ideal,
    unwanted: &[usize],
    kept: &[usize],
) -> Result<(Vec<Polynomial>, Assurance)> {
    let grevlex = &ideal.from;
    let control = race.control();
    let setting = Setting { control, ..setting };
    race.set_odds(routes::odds_of_start_basis(&ideal.generators, grevlex));
    control.announce("computing the grevlex basis");
    let basis = setting.direct_basis(&ideal.generators, grevlex, &mut Silence)?;
    let primary = routes::conversion_primary(&basis, control)?;
    race.set_odds(primary.odds);
    race.begin_last_stage();
    control.announce("eliminating");
    let task: &Task = &|ring, reporter, basis| {
        if primary.method == Method::Fglm {
            let free = fglm::search(ring, reporter, &basis, &ideal.to, kept, &[])?;
            return Ok(MarkedLists::one(free, grevlex));
        }
        let mut walker = Walker::new(ring, reporter, basis, grevlex, &ideal.to);
        walker.unwanted = unwanted.to_vec();
        walk::run(&mut walker, &Options::new(primary.method), None)?;
        let mut free = walker.basis;
        free.retain(|p| is_free_of(ring.monomials.exponents(p.leading()), unwanted));
        Ok(MarkedLists::one(
            f4::silent_basis(ring, &free, grevlex)?,
            grevlex,
        ))
    };
    let (free, assurance) = setting.compute_silently(basis.polynomials(), grevlex, task)?;
    Ok((free, basis.assurance.and(assurance)))
}

fn is_free_of(monomial: &[u32], variables: &[usize]) -> bool {
    variables.iter().all(|&index| monomial[index] == 0)
}

/// The reduced grevlex basis of the polynomials that are free of the unwanted variables, in the others.
fn eliminated(
    setting: Setting,
    generators: &[Polynomial],
    n: usize,
    unwanted: &[usize],
) -> Result<(Vec<Polynomial>, Assurance)> {
    let kept: Vec<usize> = (0..n).filter(|index| !unwanted.contains(index)).collect();
    if let Some(lattice) = Lattice::of(n, generators, &[], setting.field) {
        let basis = lattice.without(unwanted, setting.control)?.basis(
            &Order::grevlex(kept.len()),
            setting.field,
            setting.control,
        )?;
        return Ok((basis, Assurance::Exact));
    }
    let ideal = Ideal {
        to: Order::elimination(n, unwanted)?,
        ..Ideal::unnamed(n, setting.field, generators.to_vec())
    };
    let mut race = Race::new(setting.control);
    for secondary in &routes::DIRECT {
        let options = secondary.options(&setting.options());
        let request = Request::new(&ideal, &options);
        let unwanted = unwanted.to_vec();
        race.enter(options.label(), secondary.weight, move |control| {
            let basis = run(&request, control, &mut Silence)?;
            let free = basis
                .polynomials()
                .filter(|p| is_free_of(p.leading(), &unwanted));
            Ok((free.cloned().collect(), basis.assurance))
        });
    }
    let primary = by_conversion(&race, setting, &ideal, unwanted, &kept);
    let (Winner::Primary((free, assurance)) | Winner::Secondary((free, assurance))) =
        race.finish(primary)?;
    let shrunk = free
        .iter()
        .map(|p| p.map_monomials(kept.len(), |m| kept.iter().map(|&index| m[index]).collect()));
    Ok((shrunk.collect(), assurance))
}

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

pub(crate) fn eliminate_with(
    ideal: &Ideal,
    variables: &[&str],
    setting: Setting,
) -> Result<(Ideal, Assurance)> {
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
    let (meant, setting) = setting.saturate(ideal)?;
    let (generators, assurance) =
        eliminated(setting, &meant.generators, ideal.variables.len(), &unwanted)?;
    let name = if ideal.name.is_empty() {
        String::new()
    } else {
        format!("{} without {}", ideal.name, variables.join(", "))
    };
    Ok((derived(ideal, name, kept, generators)?, assurance))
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
