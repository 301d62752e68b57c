//! The Gröbner walks. They share one step and one leg, and differ in their goals and in how they convert.

mod alternative;
pub(crate) mod by_exchange;
pub(crate) mod fan;
mod fractal;
mod generic;
pub(crate) mod perturb;
mod perturbation;
mod random;
mod standard;
pub(crate) mod step;
mod tran;
mod walker;
mod wall;

pub(crate) use walker::Walker;

use crate::algebra::{Error, Result};
use crate::options::{Method, Options, non_walks};
use crate::trace::Leg;

/// Walks until the basis is finished. `resumed` is the leg on which an earlier run of the method stopped.
pub(crate) fn run(walker: &mut Walker, options: &Options, resumed: Option<Leg>) -> Result<()> {
    walk_by(walker, options, resumed)?;
    if !walker.is_finished() {
        return Err(Error::Check(
            "the walk has ended outside the target cone".into(),
        ));
    }
    if !walker.has_fallen_back {
        // The last search for a wall has found none, and so belongs to no step.
        walker.reporter.drop_work();
    }
    Ok(())
}

fn walk_by(walker: &mut Walker, options: &Options, resumed: Option<Leg>) -> Result<()> {
    match options.method {
        Method::Standard => standard::walk(walker, resumed),
        Method::Perturbation => perturbation::walk(walker, options, resumed),
        Method::Fractal => fractal::walk(walker, options.recursion, resumed),
        Method::Tran => tran::walk(walker, options.perturb_start, resumed),
        Method::Alt1 => alternative::descending(walker, options.first_degree, resumed),
        Method::Alt2 => alternative::ascending(walker, resumed),
        Method::Ngwalk => standard::with_inner_legs(walker, resumed),
        Method::Random => random::walk(walker, options.seed, resumed),
        Method::Generic => generic::walk(walker),
        non_walks!() => Err(Error::Check(format!("{} is no walk", options.method))),
    }
}
