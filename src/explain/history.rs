//! Following each polynomial through the five phases of a step, under one name.

use std::hash::BuildHasher;
use std::sync::{Arc, OnceLock};

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::algebra::{Polynomial, Weight};
use crate::trace::{Detail, Kind};

/// The stages of a polynomial in a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stage {
    Basis,
    Form,
    Converted,
    Lifted,
    Reduced,
}

impl Stage {
    pub(crate) const ALL: [Self; 5] = [
        Self::Basis,
        Self::Form,
        Self::Converted,
        Self::Lifted,
        Self::Reduced,
    ];

    /// The stage with which a phase of a step ends.
    pub(crate) fn of(phase: &Kind) -> Self {
        Self::ALL[phase.phase().map_or(0, |number| number + 1)]
    }

    /// The name of the phase that ends with it.
    pub(crate) fn phase(self) -> &'static str {
        ["wall", "initial forms", "convert", "lift", "reduce"][self as usize]
    }
}

/// One polynomial at each stage. A new one lacks the first two, and one that is gone the last three.
#[derive(Clone, Debug, Default)]
pub(crate) struct History {
    stages: [Option<Arc<Polynomial>>; 5],
    /// Each is found once, since it reads whole polynomials and every frame asks.
    changes: [OnceLock<bool>; 5],
}

/// Tells supports apart, in whatever sequence their terms stand.
fn fingerprint(p: &Polynomial) -> u64 {
    let hashes = p
        .monomials()
        .map(|m| FxBuildHasher.hash_one(m).rotate_left(29).wrapping_pow(3));
    hashes.fold(0, u64::wrapping_add)
}

/// Whether two stages differ in their leading term or in their monomials. A tail that was touched does.
fn differ(a: &Arc<Polynomial>, b: &Arc<Polynomial>) -> bool {
    !Arc::ptr_eq(a, b)
        && (a.leading() != b.leading() || a.len() != b.len() || fingerprint(a) != fingerprint(b))
}

impl History {
    fn new(p: &Arc<Polynomial>, form: Option<Arc<Polynomial>>) -> Self {
        Self {
            stages: [Some(p.clone()), form, None, None, None],
            ..Self::default()
        }
    }

    /// A polynomial between two steps, with its initial form at a weight in its cone.
    pub(super) fn at_rest(p: &Arc<Polynomial>, weight: &Weight) -> Self {
        let ties = |m: &[u32]| weight.compare(m, p.leading()).is_eq();
        let form = if p.monomials().all(ties) {
            p.clone()
        } else {
            p.filter(ties).into()
        };
        Self::new(p, Some(form))
    }

    pub(crate) fn at(&self, stage: Stage) -> Option<&Arc<Polynomial>> {
        self.stages[stage as usize].as_ref()
    }

    /// Whether the phase that ends with a stage made or changed this polynomial.
    pub(crate) fn changes_at(&self, stage: Stage) -> bool {
        let before = (stage as usize)
            .checked_sub(1)
            .and_then(|k| self.stages[k].as_ref());
        let differs = |now| before.is_none_or(|before| differ(before, now));
        *self.changes[stage as usize].get_or_init(|| self.at(stage).is_some_and(differs))
    }

    /// Whether the step leaves it with the same monomials, and the same leading term.
    pub(super) fn keeps_terms(&self) -> bool {
        let both = self.at(Stage::Basis).zip(self.at(Stage::Reduced));
        both.is_some_and(|(before, after)| !differ(before, after))
    }

    /// Whether it has a leading term after the step that it did not have before.
    pub(super) fn has_new_leading(&self) -> bool {
        let leading = |stage| self.at(stage).map(|p| p.leading());
        leading(Stage::Converted).is_some_and(|now| leading(Stage::Basis) != Some(now))
    }
}

/// The old polynomials in their sequence, and then the new ones.
///
/// A converted form continues the old polynomial with its leading term, or else one that has lost its leading term and
/// holds the new one in its initial form.
pub(super) fn histories(detail: &Detail) -> Vec<History> {
    let forms = detail.phases.first();
    let history = |(i, p): (usize, &Arc<Polynomial>)| {
        History::new(p, forms.and_then(|forms| forms.get(i).cloned()))
    };
    let mut histories: Vec<History> = detail.basis.iter().enumerate().map(history).collect();
    let (Some(forms), Some(converted)) = (forms, detail.phases.get(1)) else {
        return histories;
    };
    let leading_terms: FxHashSet<&[u32]> = converted.iter().map(|p| p.leading()).collect();
    let mut rows: FxHashMap<&[u32], usize> =
        detail.basis.iter().map(|p| p.leading()).zip(0..).collect();
    for (i, form) in forms.iter().enumerate().take(histories.len()) {
        if !leading_terms.contains(form.leading()) {
            let heir = form
                .monomials()
                .find(|m| leading_terms.contains(m) && !rows.contains_key(m));
            rows.extend(heir.map(|leading| (leading, i)));
        }
    }
    for (stage, list) in detail.phases.iter().enumerate().skip(1) {
        for p in list.iter() {
            let row = *rows.entry(p.leading()).or_insert_with(|| {
                histories.push(History::default());
                histories.len() - 1
            });
            histories[row].stages[stage + 1] = Some(p.clone());
        }
    }
    histories
}
