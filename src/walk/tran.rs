//! Tran's walk (J. Symbolic Comput. 30, 2000). A bound on the degrees gives a goal inside the target cone.

use super::perturb::Rows;
use super::walker::{LegRules, Walker};
use crate::algebra::Result;
use crate::trace::{Leg, Reason};

pub(super) fn walk(walker: &mut Walker, perturb_start: bool, resumed: Option<Leg>) -> Result<()> {
    let n = walker.ring.variables();
    let mut leg = match resumed {
        Some(leg) => leg,
        None if perturb_start => Leg {
            from: walker.perturbed_start(n)?,
            ..walker.straight().stopping_short()
        },
        None => walker.straight().stopping_short(),
    };
    loop {
        walker.walk(&leg, &LegRules::USUAL)?;
        if walker.is_finished() {
            return Ok(());
        }
        let rows = Rows::of(&walker.target, n);
        let goal = rows.perturb(&rows.tran_base(walker.degree()));
        leg = walker.leg(goal, n, Reason::StoppedShort).stopping_short();
    }
}
