//! The walk of Collart, Kalkbrener and Mall (J. Symbolic Comput. 24, 1997) converts at each wall on the straight way
//! between the weights of the two orders. Sulandra's dissertation (2003) varies its last step.

use super::alternative;
use super::walker::{LegRules, Walker};
use crate::algebra::{Result, Weight};
use crate::trace::{Leg, Reason};

/// Converts at the start weight, then walks one leg to the target's.
pub(super) fn walk(walker: &mut Walker, resumed: Option<Leg>) -> Result<()> {
    let leg = resumed.unwrap_or_else(|| walker.straight());
    walker.walk(&leg, &LegRules::CONVERTING_FIRST).map(drop)
}

/// `ngwalk`: the same path, but the conversion at the target's weight is done by ascending legs on the initial forms.
pub(super) fn with_inner_legs(walker: &mut Walker, resumed: Option<Leg>) -> Result<()> {
    let leg = resumed.unwrap_or_else(|| walker.straight());
    let inner = |forms: &mut Walker, weight: &Weight| {
        let last = *weight == leg.goal;
        if last {
            alternative::rise_from(forms, 2, Reason::Recursion)?;
        }
        Ok(last)
    };
    let rules = LegRules {
        inner: Some(&inner),
        ..LegRules::CONVERTING_FIRST
    };
    walker.walk(&leg, &rules).map(drop)
}
