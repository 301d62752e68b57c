//! The polynomials of a step, each in one row and under one name through all five phases.

use std::hash::BuildHasher;
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::margins::margins;
use super::moment::name;
use super::terms::{Emphasis, Row};
use crate::algebra::{Polynomial, Weight};
use crate::formats::write::brief;
use crate::formats::write::print::counted;
use crate::trace::{Detail, Kind, StepIndex};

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

    pub(crate) fn title(self, step: &StepIndex) -> String {
        let at = brief::weight(&step.weight, 24);
        match self {
            Self::Basis => format!("Basis, weighed at {at}"),
            Self::Form => format!("Initial forms at {at}"),
            Self::Converted => "Converted forms".into(),
            Self::Lifted => "Lifted polynomials".into(),
            Self::Reduced => "Reduced basis".into(),
        }
    }

    /// The heading of the notes.
    pub(crate) fn heading(self) -> &'static str {
        if self <= Self::Form {
            "weights"
        } else {
            "change"
        }
    }
}

/// One polynomial at each stage. A new one lacks the first two, and one that is gone the last three.
#[derive(Clone, Debug, Default)]
pub(crate) struct History([Option<Arc<Polynomial>>; 5]);

/// Tells supports apart, in whatever sequence their terms stand.
fn fingerprint(p: &Polynomial) -> u64 {
    let hashes = p
        .monomials()
        .map(|m| FxBuildHasher.hash_one(m).rotate_left(29).wrapping_pow(3));
    hashes.fold(0, u64::wrapping_add)
}

/// Whether two stages differ in their lead or in their monomials. A tail that was touched does.
fn differ(a: &Arc<Polynomial>, b: &Arc<Polynomial>) -> bool {
    !Arc::ptr_eq(a, b)
        && (a.lead() != b.lead() || a.len() != b.len() || fingerprint(a) != fingerprint(b))
}

impl History {
    pub(crate) fn at(&self, stage: Stage) -> Option<&Arc<Polynomial>> {
        self.0[stage as usize].as_ref()
    }

    /// Whether the phase that ends with a stage made or changed this polynomial.
    pub(crate) fn changes_at(&self, stage: Stage) -> bool {
        let before = (stage as usize)
            .checked_sub(1)
            .and_then(|k| self.0[k].as_ref());
        self.at(stage)
            .is_some_and(|now| before.is_none_or(|before| differ(before, now)))
    }

    /// Whether it has a leading term after the step that it did not have before.
    pub(super) fn has_new_lead(&self) -> bool {
        let lead = |stage| self.at(stage).map(|p| p.lead());
        lead(Stage::Converted).is_some_and(|now| lead(Stage::Basis) != Some(now))
    }
}

/// The old polynomials in their sequence, and then the new ones.
///
/// A converted form continues the old polynomial with its lead, or else one that has lost its lead and
/// holds the new one in its initial form.
pub(crate) fn histories(detail: &Detail) -> Vec<History> {
    let forms = detail.phases.first();
    let history = |(i, p): (usize, &Arc<Polynomial>)| {
        History([
            Some(p.clone()),
            forms.and_then(|forms| forms.get(i).cloned()),
            None,
            None,
            None,
        ])
    };
    let mut histories: Vec<History> = detail.basis.iter().enumerate().map(history).collect();
    let (Some(forms), Some(converted)) = (forms, detail.phases.get(1)) else {
        return histories;
    };
    let leads: FxHashSet<&[u32]> = converted.iter().map(|p| p.lead()).collect();
    let mut rows: FxHashMap<&[u32], usize> =
        detail.basis.iter().map(|p| p.lead()).zip(0..).collect();
    for (i, form) in forms.iter().enumerate().take(histories.len()) {
        if !leads.contains(form.lead()) {
            let heir = form
                .monomials()
                .find(|m| leads.contains(m) && !rows.contains_key(m));
            rows.extend(heir.map(|lead| (lead, i)));
        }
    }
    for (stage, list) in detail.phases.iter().enumerate().skip(1) {
        for p in list.iter() {
            let row = *rows.entry(p.lead()).or_insert_with(|| {
                histories.push(History::default());
                histories.len() - 1
            });
            histories[row].0[stage + 1] = Some(p.clone());
        }
    }
    histories
}

/// The weights of the first terms, as in `6 = 6 > 4`.
fn weights(row: &Row, weight: &Weight) -> String {
    const SHOWN: usize = 3;
    let p = &row.polynomial;
    let most = if weight.largest().bits() > 10 {
        SHOWN - 1
    } else {
        SHOWN
    };
    let mut text = String::new();
    let mut previous = None;
    for place in row.first_terms(most) {
        let value = weight.dot(p.monomial_at(place));
        text += previous.map_or("", |previous| if previous == value { " = " } else { " > " });
        text += &brief::rounded(&value, 24);
        previous = Some(value);
    }
    if p.len() > most { text + " …" } else { text }
}

/// The number of monomials of one polynomial that another lacks.
pub(super) fn beyond(p: &Polynomial, other: &Polynomial) -> usize {
    let known: FxHashSet<&[u32]> = other.monomials().collect();
    p.monomials().filter(|m| !known.contains(m)).count()
}

impl History {
    /// Its row at a stage, unless it does not exist yet.
    pub(crate) fn row(&self, number: usize, stage: Stage, step: &StepIndex) -> Option<Row> {
        let order = if stage <= Stage::Form {
            &step.old
        } else {
            &step.new
        };
        let row =
            |p: &Arc<Polynomial>, emphasis| Row::new(name(number), p.clone(), order, emphasis);
        let noted = |row: Row, mark: char, note: String| Some(Row { mark, note, ..row });
        if stage <= Stage::Form {
            let whole = row(self.at(Stage::Basis)?, Emphasis::Ties(step.weight.clone()));
            let note = weights(&whole, &step.weight);
            let has_tie = self.at(Stage::Form).is_some_and(|form| form.len() > 1);
            let polynomial = self.at(stage)?.clone();
            return noted(
                Row {
                    polynomial,
                    ..whole
                },
                if has_tie { '*' } else { ' ' },
                note,
            );
        }
        let Some(now) = self.at(stage) else {
            return noted(
                row(self.at(Stage::Form)?, Emphasis::Faint),
                '×',
                "gone".into(),
            );
        };
        let Some(before) = &self.0[stage as usize - 1] else {
            return noted(
                row(now, Emphasis::NewSince(Arc::default())),
                '+',
                "new".into(),
            );
        };
        if !self.changes_at(stage) {
            return noted(row(now, Emphasis::Lead), ' ', String::new());
        }
        let changed = row(now, Emphasis::NewSince(before.clone()));
        match stage {
            Stage::Converted if self.has_new_lead() => {
                let tail = before.filter(|m| m != now.lead());
                noted(
                    row(now, Emphasis::NewSince(tail.into())),
                    '+',
                    "new lead".into(),
                )
            }
            Stage::Converted => noted(changed, '~', "new tail".into()),
            Stage::Lifted => {
                let restored = counted(now.len().saturating_sub(before.len()), "term");
                let is_as_before = self.at(Stage::Basis).is_some_and(|old| !differ(old, now));
                let note = if is_as_before {
                    format!("+{}, as before", now.len().saturating_sub(before.len()))
                } else {
                    format!("+{restored}")
                };
                noted(changed, if is_as_before { ' ' } else { '~' }, note)
            }
            _ => noted(
                changed,
                '~',
                format!("{} out, {} in", beyond(before, now), beyond(now, before)),
            ),
        }
    }
}

/// The rows of a step at a stage.
pub(crate) fn rows(histories: &[History], stage: Stage, step: &StepIndex) -> Vec<Row> {
    let row = |(number, history): (usize, &History)| history.row(number, stage, step);
    histories.iter().enumerate().filter_map(row).collect()
}

/// The row that shows best what the lift does: a short one that gains terms, by preference a converted one.
pub(super) fn lift_example(histories: &[History]) -> Option<usize> {
    let lifted = histories
        .iter()
        .enumerate()
        .filter_map(|(number, history)| {
            let gains = history.changes_at(Stage::Lifted);
            let is_converted = history.changes_at(Stage::Converted);
            Some((
                !gains,
                !is_converted,
                history.at(Stage::Lifted)?.len(),
                number,
            ))
        });
    lifted.min().map(|(.., number)| number)
}

/// The row that the working of a phase is about.
pub(crate) fn notable_row(
    detail: &Detail,
    histories: &[History],
    stage: Stage,
    step: &StepIndex,
    goal: &Weight,
) -> Option<usize> {
    match stage {
        Stage::Basis | Stage::Form => Some(margins(&detail.basis, step, goal).first()?.polynomial),
        Stage::Converted => histories.iter().position(History::has_new_lead),
        Stage::Lifted => lift_example(histories),
        Stage::Reduced => histories
            .iter()
            .position(|history| history.changes_at(stage)),
    }
}

/// The name of a polynomial, which is the index of its row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Name(pub usize);

impl std::fmt::Display for Name {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "g{}", self.0 + 1)
    }
}
