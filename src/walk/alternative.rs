//! The two alternative walks of Sulandra's dissertation (2003). Both stop short of the target's weight and go on to
//! small perturbations of it, until the target order picks the marked leading terms.

use super::walker::{LegRules, Walker};
use crate::algebra::Result;
use crate::trace::{Leg, Reason};

/// `alt1`: goals of descending degree, each walked to its end.
pub(super) fn descending(
    walker: &mut Walker,
    first_degree: Option<usize>,
    resumed: Option<Leg>,
) -> Result<()> {
    let mut leg = resumed.unwrap_or_else(|| walker.straight().stopping_short());
    loop {
        walker.walk(&leg, &LegRules::USUAL)?;
        let (degree, reason) = match leg.degree {
            _ if walker.is_finished() => return Ok(()),
            _ if leg.stop_short => (
                first_degree.unwrap_or(walker.ring.variables().max(2) - 1),
                Reason::StoppedShort,
            ),
            1 => return walker.fall_back(),
            degree => (degree - 1, Reason::Missed),
        };
        leg = walker.leg(walker.small_goal(degree), degree, reason);
    }
}

/// `alt2`: goals of ascending degree, each stopped short of.
pub(super) fn ascending(walker: &mut Walker, resumed: Option<Leg>) -> Result<()> {
    let leg = resumed.unwrap_or_else(|| walker.straight().stopping_short());
    walker.walk(&leg, &LegRules::USUAL)?;
    rise_from(walker, leg.degree + 1, Reason::StoppedShort)
}

pub(super) fn rise_from(walker: &mut Walker, mut degree: usize, mut reason: Reason) -> Result<()> {
    while !walker.is_finished() {
        if degree > walker.ring.variables() {
            return walker.fall_back();
        }
        walker.walk(
            &walker
                .leg(walker.small_goal(degree), degree, reason)
                .stopping_short(),
            &LegRules::USUAL,
        )?;
        degree += 1;
        reason = Reason::StoppedShort;
    }
    Ok(())
}
