//! The fractal walk (Amrhein and Gloor 1998): the convert phase is itself a walk, with a finer goal.
//!
//! An inner walk ends at the target order, so ties on a wall go to the target at every level. A goal that
//! disagrees with the target on such a tie is too coarse, and is perturbed anew.

use num_bigint::BigInt;

use super::perturb::Rows;
use super::walker::{End, LegRules, Walker};
use crate::algebra::{Result, Weight};
use crate::options::Recursion;
use crate::trace::{Leg, Reason};

pub(super) fn walk(walker: &mut Walker, recursion: Recursion, resumed: Option<Leg>) -> Result<()> {
    let leg = resumed.unwrap_or_else(|| Leg {
        stop_short: walker.ring.variables() > 1,
        ..walker.straight()
    });
    level(walker, recursion, leg)
}

/// Walks legs of one level until its basis is finished.
fn level(walker: &mut Walker, recursion: Recursion, mut leg: Leg) -> Result<()> {
    let n = walker.ring.variables();
    let mut base = BigInt::ZERO;
    loop {
        let deeper = leg.degree + 1;
        let inner = |forms: &mut Walker, _: &Weight| {
            let descend = deeper <= n
                && (recursion == Recursion::Blind || forms.basis.iter().any(|p| p.len() > 2));
            if descend {
                let leg = forms.leg(forms.perturbed_goal(deeper), deeper, Reason::Recursion);
                level(
                    forms,
                    recursion,
                    Leg {
                        from: forms.perturbed_start(n.min(deeper + 1))?,
                        ..leg
                    },
                )?;
            }
            Ok(descend)
        };
        let end = walker.walk(
            &leg,
            &LegRules {
                target_ties: true,
                inner: Some(&inner),
                ..LegRules::USUAL
            },
        )?;
        let (degree, reason) = match end {
            _ if walker.is_finished() => return Ok(()),
            End::StoppedShort => (deeper, Reason::StoppedShort),
            End::Arrived | End::Moved => (leg.degree, Reason::Missed),
            End::Outgrown => (leg.degree, Reason::Outgrown),
        };
        let rows = Rows::of(&walker.target, degree);
        base = base.max(rows.base(walker.degree()));
        if rows.perturb(&base) == leg.goal {
            base *= 2;
        }
        leg = walker.leg(rows.perturb(&base), degree, reason);
    }
}
