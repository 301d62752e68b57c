//! What the panels need beyond the trace: a step's polynomials, its calculation, the facets of its cone.

use std::sync::Arc;

use super::{Explorer, Focus, View};
use crate::algebra::{Error, Order, Polynomial, Result, Weight};
use crate::cone::boundaries::{Boundary, Facets, Role};
use crate::control::Control;
use crate::engine::recompute::StepRecomputation;
use crate::engine::{self, Basis, Crossing, Limits, Request};
use crate::explain::events::steering;
use crate::explain::facts::OutcomeFact;
use crate::explain::state::reduced_basis;
use crate::explain::{Calculation, Lineage, Moment, Need, Notation, State};
use crate::groebner::reduction::division::s_polynomial;
use crate::picture::{Chart, Sketch, Staircases, Subject, straight_pieces};
use crate::trace::{Costs, Detail, Kind, SharedPolynomials, Silence};
use crate::tui::job::{Job, Memo};

/// Facets that take less work than this are found before the frame is drawn, so that the list does not flicker.
const FACET_WORK: i64 = 600_000;

/// All that bears on what is derived.
#[derive(PartialEq)]
struct DerivedFrom {
    generation: u64,
    cursor: usize,
    /// How far the trace reaches, as far as that matters at the cursor.
    horizon: usize,
    is_running: bool,
    chosen: Option<usize>,
    lists_redundant: bool,
    hides_other_branches: bool,
    slice: Option<Chart>,
}

/// The generation of the trace, a place in it, and whether the polynomials there are at hand.
type Position = (u64, usize, bool);

#[derive(Default)]
pub(crate) struct Derived {
    /// The polynomials of the step at the cursor, as the trace has them.
    recorded: Option<Detail>,
    /// The same from the background, with the event that lists the basis after the step.
    pub recomputed: Memo<(u64, Option<usize>), (Detail, usize)>,
    /// The basis whose cone is shown, with its order.
    pub basis: Option<(SharedPolynomials, Order)>,
    pub facets: Memo<Position, Facets>,
    /// The basis beyond the facet that the user has picked.
    beyond: Memo<(Position, Option<usize>), Basis>,
    /// What a method without steps has gathered so far.
    pub gathered: Option<(Vec<Arc<Polynomial>>, Order)>,
    pub s_polynomial: Memo<Position, Polynomial>,
    pub staircases: Memo<Option<Position>, Staircases>,
    /// What the panels of a walk show.
    pub state: Option<State>,
    pub calculation: Calculation,
    pub costs: Costs,
    /// The polynomial that the user follows.
    followed: Option<Lineage>,
    /// The straight pieces of the paths of the other branches.
    other_branches: Vec<[Weight; 2]>,
    /// The state of the trace whose costs those are.
    costed: (u64, usize),
    seen: Option<DerivedFrom>,
}

impl Derived {
    /// The polynomials of the step at the cursor, with coefficients if they have come.
    pub(crate) fn detail(&self) -> Option<&Detail> {
        self.recomputed
            .fresh()
            .map(|(detail, _)| detail)
            .or(self.recorded.as_ref())
    }

    pub(super) fn is_busy(&self) -> bool {
        self.recomputed.running().is_some()
            || self.facets.running().is_some()
            || self.beyond.running().is_some()
            || self.s_polynomial.running().is_some()
            || self.staircases.running().is_some()
    }

    pub(super) fn stop(&self) -> bool {
        let recomputing = self.recomputed.running().inspect(|job| job.stop());
        let crossing = self.beyond.running().inspect(|job| job.stop());
        recomputing.is_some() || crossing.is_some()
    }
}

impl Explorer {
    /// The index of the selected boundary, while their panel has the focus.
    pub(crate) fn chosen_index(&self) -> Option<usize> {
        let chosen = self.arrangement.selected[Focus::Cone as usize].unwrap_or(0);
        (self.arrangement.focus == Focus::Cone).then_some(chosen)
    }

    fn chosen_boundary(&self) -> Option<&Boundary> {
        self.derived
            .state
            .as_ref()?
            .boundaries
            .list
            .get(self.chosen_index()?)
    }

    /// A weight on the selected facet, and one beyond it.
    pub(crate) fn crossing(&self) -> Result<Crossing> {
        let facets = self.derived.facets.fresh();
        let (boundary, facets) = self
            .chosen_boundary()
            .zip(facets)
            .ok_or_else(|| Error::input("The facets have not come yet."))?;
        let normal = boundary
            .direction()
            .filter(|_| boundary.role == Role::Facet)
            .ok_or_else(|| {
                Error::input(
                    "No cone lies beyond this row: only a boundary with a letter can be crossed.",
                )
            })?;
        let (on, beyond) = facets.cone.crossing(&normal, &Control::default())?;
        Ok(Crossing { on, beyond })
    }

    /// The basis shown with its order, if its coefficients are known.
    pub(crate) fn whole_basis(&self) -> Result<&(SharedPolynomials, Order)> {
        match &self.derived.basis {
            None => Err(Error::input(
                "There is no reduced basis at this point; G goes to the result.",
            )),
            Some((basis, _)) if basis.iter().any(|p| p.is_bare()) => Err(Error::input(
                "The coefficients of this basis have not come yet.",
            )),
            Some(whole) => Ok(whole),
        }
    }

    /// The step at the cursor, or between two steps the next, if that begins with the basis shown.
    fn detailed_step(&self) -> Option<usize> {
        let trace = self.trace();
        if !matches!(self.event()?.kind, Kind::Leg(_) | Kind::Candidates { .. }) {
            return trace.step_of(self.cursor);
        }
        let next = trace
            .steps()
            .partition_point(|step| step.wall < self.cursor);
        (trace.steps().get(next)?.basis == trace.position(self.cursor)?.basis).then_some(next)
    }

    /// Fetches the polynomials that the trace lacks, and tells whether some have just come.
    fn recompute(&mut self) -> bool {
        let trace = &self.session.trace;
        let recorded = &self.derived.recorded;
        // A step under way would only be computed a second time.
        let number = self
            .detailed_step()
            .filter(|&number| trace.steps()[number].phases.len() == 4);
        self.derived
            .recomputed
            .want((self.generation, number), |before| {
                let number =
                    number.filter(|_| recorded.as_ref().is_none_or(|detail| !detail.is_whole()))?;
                let step = &trace.steps()[number];
                let mut recomputation = StepRecomputation::new(&self.session.ideal, trace, number);
                let previous =
                    before.filter(|(detail, index)| *index == step.basis && detail.is_whole());
                recomputation.before = recomputation
                    .before
                    .or(previous.map(|(detail, _)| detail.phases[3].clone()));
                let needs_supports = recorded.is_none() && self.session.ideal.field.is_rational();
                let end = step.phases[3];
                Some(Job::spawn(self.limits, move |control, send| {
                    if needs_supports {
                        send((recomputation.quick(control)?, end));
                    }
                    send((recomputation.whole(control)?, end));
                    Ok(())
                }))
            })
    }

    fn seen(&self) -> DerivedFrom {
        let trace = self.trace();
        let next = trace
            .steps()
            .partition_point(|step| step.wall <= self.cursor);
        // The panels name the next wall and the one after it, and a first step may lie on none.
        let next_wall = trace.steps().get(next + 2).map(|step| step.wall);
        let phases = self.step().map_or(0, |step| step.phases.len());
        DerivedFrom {
            generation: self.generation,
            cursor: self.cursor,
            horizon: next_wall.unwrap_or(trace.events().len().min(self.cursor + 24)) + phases,
            is_running: self.run.is_some(),
            chosen: self.chosen_index(),
            lists_redundant: self.arrangement.redundant,
            hides_other_branches: self.arrangement.hides_other_branches,
            slice: self.arrangement.slice.clone(),
        }
    }

    fn beyond_job(&self) -> Option<Job<Basis>> {
        let crossing = self.crossing().ok()?;
        let request = Request {
            origin: Some(self.origin().ok()?.0),
            crossing: Some(crossing),
            ..Request::new(self.ideal(), &self.steering_options())
        };
        Some(Job::spawn(self.limits, move |control, send| {
            engine::run(&request, control, &mut Silence).map(send)
        }))
    }

    fn s_polynomial_job(&self) -> Option<Job<Polynomial>> {
        let Kind::Pair(pair) = &self.event()?.kind else {
            return None;
        };
        let (gathered, _) = self.derived.gathered.as_ref()?;
        let [f, g] = pair
            .pair
            .map(|i| gathered.get(i).filter(|p| !p.is_bare()).cloned());
        let (f, g) = f.zip(g)?;
        let field = self.ideal().field;
        Some(Job::spawn(Limits::default(), move |_, send| {
            s_polynomial(&f, &g, field).map(send)
        }))
    }

    /// Keeps a memo of [`Derived`] up to date with a job that needs all of the explorer to begin.
    fn want<K: PartialEq, T: Send + 'static>(
        &mut self,
        memo: fn(&mut Derived) -> &mut Memo<K, T>,
        key: K,
        start: impl FnOnce(&Self) -> Option<Job<T>>,
    ) -> bool {
        let mut taken = std::mem::take(memo(&mut self.derived));
        let has_news = taken.want(key, |_| start(self));
        *memo(&mut self.derived) = taken;
        has_news
    }

    pub(super) fn derive(&mut self) {
        let generation = self.generation;
        let cursor = self.cursor;
        if self
            .derived
            .seen
            .as_ref()
            .is_none_or(|seen| seen.generation != generation)
        {
            self.derived.recomputed = Memo::default();
            self.derived.followed = None;
            self.derived.other_branches = straight_pieces(self.session.events_of_other_branches());
        }
        if self.derived.costed != self.version() {
            self.derived.costed = self.version();
            self.derived.costs = Costs::of(self.trace());
            if let Some(lineage) = &mut self.derived.followed {
                lineage.extend(&self.session.trace);
            }
        }
        let seen = Some(self.seen());
        let has_moved = self.derived.seen != seen;
        if has_moved {
            self.derived.recorded = self
                .detailed_step()
                .and_then(|number| self.trace().detail(&self.trace().steps()[number]));
            self.derived.seen = seen;
        }
        let is_recomputed = self.recompute();
        if has_moved || is_recomputed {
            self.derived.basis = reduced_basis(self.trace(), cursor, self.derived.detail());
        }
        let has_facets = self.find_facets();
        let has_new_state = has_moved || is_recomputed || has_facets;
        if has_new_state {
            self.follow_cursor();
        }
        let position = (generation, cursor, self.derived.facets.fresh().is_some());
        let key = (position, self.chosen_index());
        if self.want(|derived| &mut derived.beyond, key, Self::beyond_job) || has_new_state {
            self.derived.calculation = self.calculation();
        }
        let key = (generation, cursor, self.derived.gathered.is_some());
        self.want(
            |derived| &mut derived.s_polynomial,
            key,
            Self::s_polynomial_job,
        );
        let is_shown = self.view() == View::Staircase;
        let key = (
            generation,
            self.step()
                .map_or(cursor, |step| step.wall + step.phases.len().min(2)),
            self.derived.detail().is_some(),
        );
        self.want(
            |derived| &mut derived.staircases,
            is_shown.then_some(key),
            |explorer| is_shown.then(|| explorer.staircase_job()).flatten(),
        );
    }

    /// Finds the facets of the basis shown, and tells whether they have just come from the background.
    fn find_facets(&mut self) -> bool {
        let basis = self.derived.basis.clone();
        let listed_at = self
            .trace()
            .position(self.cursor)
            .map_or(0, |position| position.basis);
        let key = (self.generation, listed_at, basis.is_some());
        self.derived.facets.try_at_once(key, || {
            let (basis, order) = basis.as_ref()?;
            let find = |control: &Control| Facets::of(order.variables(), basis, control);
            Control::default().attempt(FACET_WORK, find).ok()?
        });
        self.derived.facets.want(key, |_| {
            let (basis, order) = basis?;
            Some(Job::spawn(Limits::default(), move |control, send| {
                Facets::of(order.variables(), &basis, control).map(send)
            }))
        })
    }

    /// The event whose state is shown. One steers from the basis before a step, so that is shown while one chooses.
    fn shown_event(&self) -> usize {
        let is_midway = self
            .event()
            .is_some_and(|event| matches!(event.kind, Kind::Convert | Kind::Lift));
        match self.step() {
            Some(step) if is_midway && self.chosen_index().is_some() => step.wall,
            _ => self.cursor,
        }
    }

    fn state(&self) -> Option<State> {
        self.event()?;
        let facets = self.derived.facets.fresh();
        let mut state = State::new(
            self.ideal(),
            self.trace(),
            self.shown_event(),
            self.derived.detail(),
            facets,
        )?;
        if let Some(facets) = facets.filter(|_| self.arrangement.redundant) {
            state.boundaries.add_redundant(facets, &state.course);
        }
        if let Some(lineage) = &self.derived.followed {
            state.follow(lineage, self.trace(), self.shown_event());
        }
        Some(state)
    }

    /// Follows a polynomial through the walk, or none.
    pub(crate) fn follow(&mut self, lineage: Option<Lineage>) {
        self.derived.followed = lineage;
        self.follow_cursor();
        self.derived.calculation = self.calculation();
    }

    pub(crate) fn is_following(&self) -> bool {
        self.derived.followed.is_some()
    }

    /// The frame with all that is needed to explain it.
    pub(crate) fn moment(&self) -> Moment<'_> {
        Moment {
            ideal: self.ideal(),
            trace: self.trace(),
            costs: &self.derived.costs,
            notation: Notation(&self.printer),
            options: self.options(),
            index: self.shown_event(),
            state: self.derived.state.as_ref(),
        }
    }

    fn calculation(&self) -> Calculation {
        if self.event().is_none() {
            let mut calculation = Calculation::new("The start");
            calculation.say(
                Need::Essential,
                OutcomeFact::Generators(self.ideal().generators.len()),
            );
            let next = match self.run {
                Some(_) => "Its first basis is on the way.",
                None => "Press → to compute its first basis.",
            };
            calculation.say(Need::Essential, next);
            return calculation;
        }
        let moment = self.moment();
        match self.chosen_boundary() {
            Some(boundary) => steering::calculation(moment, boundary, self.derived.beyond.fresh()),
            None => moment.calculation(),
        }
    }

    fn sketch(&self) -> Sketch {
        let mut sketch = Sketch::at(self.ideal(), self.trace(), self.cursor);
        sketch.picked = self.chosen_index();
        if sketch.parent.is_none() && !self.arrangement.hides_other_branches {
            sketch
                .other_branches
                .clone_from(&self.derived.other_branches);
        }
        if let Some(state) = &self.derived.state
            && let Some(basis) = &state.basis
        {
            sketch.add_cone(basis, &state.boundaries, state.is_finished);
            if sketch.parent.is_none() && state.course.target == self.ideal().to {
                sketch.last = sketch.last.or_else(|| self.target_basis.clone());
            }
        }
        sketch
    }

    fn follow_cursor(&mut self) {
        self.derived.state = self.state();
        let gathered = self.trace().gathered_at(self.cursor);
        let gathered = gathered.filter(|_| self.derived.state.is_none());
        self.derived.gathered = gathered.and_then(|(list, order)| Some((list?, order.clone())));
        let subject = Subject::new(self.ideal(), self.sketch(), self.arrangement.slice.clone());
        self.canvas.show(subject);
    }
}
