//! The rows of the basis panel: each polynomial beside its initial form, as one phase leaves them.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;

use super::history::{History, Stage};
use super::terms::{Emphasis, Row, Tone};
use crate::algebra::{Order, Polynomial, Weight};
use crate::formats::write::brief;
use crate::formats::write::print::counted;

/// The name of a polynomial, which is the index of its row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Name(pub usize);

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "g{}", self.0 + 1)
    }
}

/// What a phase has done to a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Change {
    New,
    Gone,
    Converted,
    /// The lift has added so many lighter terms.
    Lifted(usize),
    Reduced,
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::New => f.write_str("new"),
            Self::Gone => f.write_str("gone"),
            Self::Converted => f.write_str("changed"),
            Self::Lifted(count) => write!(f, "+{}", counted(count, "term")),
            Self::Reduced => f.write_str("reduced"),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct BasisRow {
    pub name: Name,
    /// Its name in the step before, on the frames where the basis has just been numbered anew.
    pub earlier: Option<Name>,
    /// A new row has none until it is lifted, and one that is gone has none from then on.
    pub polynomial: Option<Row>,
    pub form: Option<Row>,
    pub change: Option<Change>,
}

/// The weight at which the rows are shown, and the orders before and after the step.
#[derive(Clone, Copy)]
pub(super) struct Orders<'o> {
    pub weight: &'o Weight,
    pub old: &'o Order,
    pub new: &'o Order,
}

fn change(history: &History, stage: Stage) -> Option<Change> {
    let length = |stage| history.at(stage).map_or(0, |p| p.len());
    match stage {
        Stage::Basis | Stage::Form => None,
        _ if history.at(stage).is_none() => Some(Change::Gone),
        _ if !history.changes_at(stage) => None,
        Stage::Converted if history.at(Stage::Basis).is_none() => Some(Change::New),
        Stage::Converted => Some(Change::Converted),
        Stage::Lifted => Some(Change::Lifted(
            length(stage).saturating_sub(length(Stage::Converted)),
        )),
        Stage::Reduced => Some(Change::Reduced),
    }
}

impl BasisRow {
    /// `stage` is `None` between two steps.
    pub(super) fn new(name: Name, history: &History, stage: Option<Stage>, orders: Orders) -> Self {
        let row = |p: &Arc<Polynomial>, order, emphasis| {
            Row::new(name.to_string(), p.clone(), order, emphasis)
        };
        let ties = || Emphasis::Ties(orders.weight.clone());
        let old = |emphasis| {
            history
                .at(Stage::Basis)
                .map(|p| row(p, orders.old, emphasis))
        };
        let old_form = || history.at(Stage::Form).map(|p| row(p, orders.old, ties()));
        let form = |emphasis| {
            history
                .at(Stage::Converted)
                .map(|p| row(p, orders.new, emphasis))
        };
        let made = |stage, before| {
            let before = history.at(before).cloned().unwrap_or_default();
            history
                .at(stage)
                .map(|p| row(p, orders.new, Emphasis::NewSince(before)))
        };
        let change = stage.and_then(|stage| change(history, stage));
        let (polynomial, form) = match (stage, change) {
            (None, _) => (old(Emphasis::Lead), old_form()),
            (Some(Stage::Basis | Stage::Form), _) => (old(ties()), old_form()),
            (Some(Stage::Converted), Some(Change::Gone)) => {
                // The term that leads it beyond the wall is the reason why it goes.
                let sorted = history
                    .at(Stage::Form)
                    .map(|p| Arc::new(p.sorted(orders.new)));
                (
                    old(Emphasis::Lead),
                    sorted.map(|p| row(&p, orders.new, Emphasis::Faint)),
                )
            }
            (Some(Stage::Converted), Some(_)) => (
                old(Emphasis::Lead),
                form(Emphasis::NewSince(Arc::default())),
            ),
            (Some(Stage::Converted), None) => (old(Emphasis::Lead), form(ties())),
            (Some(Stage::Lifted), _) => (made(Stage::Lifted, Stage::Converted), form(ties())),
            (Some(Stage::Reduced), _) => (made(Stage::Reduced, Stage::Lifted), form(ties())),
        };
        Self {
            name,
            earlier: None,
            polynomial,
            form,
            change,
        }
    }

    /// What the phase has done to it, or else which name it had.
    pub(crate) fn remark(&self) -> Option<String> {
        let earlier = self.earlier.map(|name| format!("was {name}"));
        self.change.map(|change| change.to_string()).or(earlier)
    }

    /// Whether its initial form is no monomial.
    pub(crate) fn has_tie(&self) -> bool {
        self.form
            .as_ref()
            .is_some_and(|form| form.polynomial.len() > 1)
    }

    pub(crate) fn tone(&self) -> Tone {
        match self.change {
            Some(Change::Gone) => Tone::Faint,
            Some(_) => Tone::New,
            None if self.has_tie() => Tone::Tie,
            None => Tone::Plain,
        }
    }

    /// The weights of the heaviest terms of its polynomial, as in `6 = 6 > 4`, within a width.
    pub(crate) fn weights(&self, weight: &Weight, width: usize) -> String {
        let Some(row) = &self.polynomial else {
            return String::new();
        };
        let p = &row.polynomial;
        let by_weight = Row {
            emphasis: Emphasis::Ties(weight.clone()),
            ..row.clone()
        };
        let values = by_weight
            .first_terms(3)
            .into_iter()
            .map(|index| weight.dot(p.monomial_at(index)));
        let values: Vec<BigInt> = values.collect();
        let written = |value| brief::term_weight(value, &values[0], 24);
        let mut text = values.first().map(written).unwrap_or_default();
        for (count, pair) in (2..).zip(values.windows(2)) {
            let relation = if pair[0] == pair[1] { "=" } else { ">" };
            let longer = format!("{text} {relation} {}", written(&pair[1]));
            let looks_equal = pair[0] != pair[1] && written(&pair[0]) == written(&pair[1]);
            if looks_equal || longer.chars().count() + 2 * usize::from(count < p.len()) > width {
                return text + " …";
            }
            text = longer;
        }
        if p.len() > 3 { text + " …" } else { text }
    }
}
