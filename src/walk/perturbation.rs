//! The perturbation walk (Amrhein, Gloor and Küchlin, Theor. Comput. Sci. 187, 1997). Perturbed ends move the path off
//! the faces of low dimension. The goal may miss the target cone, so arrival is checked.

use super::walker::{LegRules, Walker};
use crate::algebra::Result;
use crate::options::{Fallback, Options};
use crate::trace::{Leg, Reason};

pub(super) fn walk(walker: &mut Walker, options: &Options, resumed: Option<Leg>) -> Result<()> {
    let usual = walker.ring.variables().max(2) - 1;
    let (start, degree) = options.degrees.unwrap_or((usual, usual));
    let mut leg = match resumed {
        Some(leg) => leg,
        None => Leg {
            from: walker.perturbed_start(start)?,
            ..walker.leg(walker.perturbed_goal(degree), degree, Reason::Start)
        },
    };
    loop {
        walker.walk(&leg, &LegRules::CONVERTING_FIRST)?;
        if walker.is_finished() {
            return Ok(());
        } else if options.fallback == Fallback::Buchberger || leg.degree == 1 {
            return walker.fall_back();
        }
        leg = walker.leg(
            walker.perturbed_goal(leg.degree - 1),
            leg.degree - 1,
            Reason::Missed,
        );
    }
}
