//! The state of a walk at one event: its weights, its basis with the initial forms, and its cone's boundaries.
//!
//! The panels draw this value and the sentences are built from it, so both give a polynomial the same name.

use std::sync::Arc;

use super::calculation::{Block, Calculation, Need};
use super::facts::StepFact;
use super::facts::notation::Notation;
use super::history::{History, Stage, histories};
use super::lineage::{Lineage, earlier_names};
use super::rows::{BasisRow, Name, Orders};
use crate::algebra::{Ideal, Order, Polynomial, Result};
use crate::cone::boundaries::{Boundaries, Boundary, Facets, Letter};
use crate::control::Control;
use crate::trace::{Course, Detail, Kind, SharedPolynomials, Trace};

#[derive(Clone, Debug)]
pub(crate) struct State {
    pub course: Course,
    /// How far the step has come; nothing between two steps.
    pub stage: Option<Stage>,
    /// The reduced basis whose cone this is. The rest is empty while that is not at hand.
    pub basis: Option<SharedPolynomials>,
    pub(super) histories: Vec<History>,
    pub rows: Vec<BasisRow>,
    pub boundaries: Boundaries,
    /// Whether the target order picks the leading terms of the basis.
    pub is_finished: bool,
    /// The polynomial that the user follows, and its row if it has one here.
    followed: Option<(Lineage, Option<Name>)>,
}

/// Whether the method has a reduced basis at such an event.
pub(crate) fn has_basis(kind: &Kind) -> bool {
    let is_landmark = matches!(
        kind,
        Kind::Start { .. }
            | Kind::Finish { .. }
            | Kind::Leg(_)
            | Kind::Wall { .. }
            | Kind::Note { .. }
            | Kind::Candidates { .. }
            | Kind::Fallback
    );
    is_landmark || kind.phase().is_some()
}

/// The reduced basis at an event, with its order.
///
/// `detail` is that of the event's step, or between two steps that of the next.
pub(crate) fn reduced_basis(
    trace: &Trace,
    index: usize,
    detail: Option<&Detail>,
) -> Option<(SharedPolynomials, Order)> {
    let kind = &trace
        .events()
        .get(index)
        .filter(|event| has_basis(&event.kind))?
        .kind;
    let position = trace.position(index)?;
    let basis = match (trace.step_of(index), detail) {
        (Some(_), None) => return None,
        (Some(_), Some(detail)) if *kind == Kind::Reduce => detail.phases.get(3)?.clone(),
        (_, Some(detail)) => detail.basis.clone(),
        (None, None) => {
            let mut basis = trace.events()[position.basis]
                .polynomials
                .as_ref()?
                .to_vec();
            basis.sort_by(|a, b| position.order.compare(a.leading(), b.leading()));
            basis.into()
        }
    };
    Some((basis, position.order))
}

impl State {
    /// Nothing where the method has no reduced basis. `facets` are those of [`reduced_basis`], if they are known.
    pub(crate) fn new(
        ideal: &Ideal,
        trace: &Trace,
        index: usize,
        detail: Option<&Detail>,
        facets: Option<&Facets>,
    ) -> Option<Self> {
        let boundaries =
            |basis: &SharedPolynomials, course: &Course| Boundaries::new(basis, facets, course);
        Self::with_boundaries(ideal, trace, index, detail, boundaries)
    }

    /// Like [`Self::new`], for a caller that may know the boundaries from an earlier frame.
    pub(crate) fn with_boundaries(
        ideal: &Ideal,
        trace: &Trace,
        index: usize,
        detail: Option<&Detail>,
        boundaries: impl FnOnce(&SharedPolynomials, &Course) -> Boundaries,
    ) -> Option<Self> {
        let kind = &trace
            .events()
            .get(index)
            .filter(|event| has_basis(&event.kind))?
            .kind;
        let step = trace.step_of(index).map(|number| &trace.steps()[number]);
        let mut state = Self {
            course: trace.course(index, &ideal.to)?,
            stage: step.map(|_| Stage::of(kind)),
            basis: None,
            histories: Vec::new(),
            rows: Vec::new(),
            boundaries: Boundaries::default(),
            is_finished: false,
            followed: None,
        };
        let Some((basis, order)) = reduced_basis(trace, index, detail) else {
            return Some(state);
        };
        let weight = &state.course.now;
        state.histories = match step.and(detail) {
            Some(detail) if !detail.phases.is_empty() => histories(detail),
            _ => basis.iter().map(|p| History::at_rest(p, weight)).collect(),
        };
        let orders = Orders {
            weight,
            old: step.map_or(&order, |step| &step.old),
            new: step.map_or(&order, |step| &step.new),
        };
        let exists = |history: &&History| {
            state.stage > Some(Stage::Form) || history.at(Stage::Basis).is_some()
        };
        let rows = state.histories.iter().take_while(exists).enumerate();
        state.rows = rows
            .map(|(number, history)| BasisRow::new(Name(number), history, state.stage, orders))
            .collect();
        if state.stage <= Some(Stage::Basis) {
            let names = earlier_names(trace, index, basis.iter().map(|p| p.leading()));
            let is_renumbered =
                |names: &Vec<Name>| (0..).zip(names).any(|(row, name)| name.0 != row);
            let names = names.filter(is_renumbered).unwrap_or_default();
            for (row, name) in state.rows.iter_mut().zip(names) {
                row.earlier = Some(name);
            }
        }
        state.boundaries = boundaries(&basis, &state.course);
        state.is_finished = basis.iter().all(|p| p.is_led_by(&state.course.target));
        state.basis = Some(basis);
        Some(state)
    }

    /// Like [`Self::new`], with the facets if they are found within a budget of work.
    pub(crate) fn computed(
        ideal: &Ideal,
        trace: &Trace,
        index: usize,
        detail: Option<&Detail>,
        control: &Control,
    ) -> Result<Option<Self>> {
        const WORK: i64 = 500_000_000;
        let facets = match reduced_basis(trace, index, detail) {
            Some((basis, order)) => control.attempt(WORK, |control| {
                Facets::of(order.variables(), &basis, control)
            })?,
            None => None,
        };
        Ok(Self::new(ideal, trace, index, detail, facets.as_ref()))
    }

    /// Singles out one polynomial. `index` is the event of this state.
    pub(crate) fn follow(&mut self, lineage: &Lineage, trace: &Trace, index: usize) {
        let name = lineage.row(trace, index, &self.histories);
        let name = name.filter(|name| name.0 < self.rows.len());
        self.followed = Some((lineage.clone(), name));
    }

    pub(crate) fn followed(&self) -> Option<Name> {
        self.followed.as_ref()?.1
    }

    /// Says where the polynomials come from, and what becomes of the one that is followed.
    pub(super) fn tell_names(
        &self,
        notation: Notation,
        step: Option<usize>,
        calculation: &mut Calculation,
    ) {
        let both = self
            .rows
            .iter()
            .filter_map(|row| Some([row.name, row.earlier?]));
        let renamed: Vec<[Name; 2]> = both.filter(|[now, before]| now != before).collect();
        if step.is_some() && !renamed.is_empty() {
            calculation.say(Need::Useful, StepFact::Renamed(renamed));
        }
        if let Some((lineage, name)) = &self.followed {
            let [first, last] = [lineage.first(), lineage.last()];
            let fact = StepFact::Followed {
                name: *name,
                first: (first.step, first.name, first.before.is_none()),
                gone: last.after.is_none().then_some(last.step),
            };
            calculation
                .blocks
                .insert(0, (Need::Essential, Block::fact(fact)));
            calculation.show(Need::Extra, Block::Table(lineage.table(step, notation)));
        }
    }

    /// The stage at which the rows are the basis of the cone that is shown.
    pub(super) fn stage_of_cone(&self) -> Stage {
        match self.stage {
            Some(Stage::Reduced) => Stage::Reduced,
            _ => Stage::Basis,
        }
    }

    /// The first row whose leading term at a stage an order does not pick, with that term and the one that it does.
    pub(super) fn overtaking(&self, order: &Order, stage: Stage) -> Option<(Name, [Vec<u32>; 2])> {
        self.histories
            .iter()
            .enumerate()
            .find_map(|(row, history)| {
                let p = history.at(stage).filter(|p| !p.is_led_by(order))?;
                let terms = [p.leading(), p.largest(order)];
                Some((Name(row), terms.map(<[u32]>::to_vec)))
            })
    }

    /// Whether a boundary comes from the polynomial of the cone's basis that stands in this row.
    pub(crate) fn is_source(&self, name: Name, boundary: &Boundary) -> bool {
        let both = self.histories[name.0]
            .at(self.stage_of_cone())
            .zip(boundary.terms.as_ref());
        both.is_some_and(|(p, terms)| p.leading() == terms.leading)
    }

    /// The polynomial from which a boundary comes.
    pub(crate) fn source(&self, boundary: &Boundary) -> Option<Name> {
        let mut names = (0..self.histories.len()).map(Name);
        names.find(|&name| self.is_source(name, boundary))
    }

    /// The boundaries that the path meets at its next wall.
    pub(crate) fn letters_ahead(&self) -> Vec<Letter> {
        let ahead = self
            .boundaries
            .lettered()
            .filter(|(_, boundary)| boundary.is_ahead);
        ahead.map(|(letter, _)| letter).collect()
    }

    /// How many rows there are once the step has added its new ones.
    pub(crate) fn row_count_of_step(&self) -> usize {
        self.histories.len()
    }

    /// The initial forms before and after the conversion.
    pub(crate) fn forms_of_step(&self) -> impl Iterator<Item = &Arc<Polynomial>> {
        let both = self
            .histories
            .iter()
            .flat_map(|history| [Stage::Form, Stage::Converted].map(|stage| history.at(stage)));
        both.flatten()
    }

    /// Whether a row's initial form before the conversion is no monomial.
    pub(crate) fn had_tie(&self, name: Name) -> bool {
        let form = self.histories[name.0].at(Stage::Form);
        form.is_some_and(|form| form.len() > 1)
    }

    /// Whether a row has a tie, or the conversion of this step adds, changes or drops it.
    pub(crate) fn touches(&self, name: Name) -> bool {
        let history = &self.histories[name.0];
        let is_kept =
            history.at(Stage::Converted).is_some() && !history.changes_at(Stage::Converted);
        self.had_tie(name) || self.stage.is_some() && !is_kept
    }
}
