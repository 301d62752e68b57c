//! The state and the picture at each event of a trace, within a limit of work that all steps share.

use rustc_hash::FxHashMap;

use crate::algebra::{Field, Result, Weight};
use crate::cone::boundaries::{Boundaries, Facets};
use crate::control::{Control, Work};
use crate::engine::recompute::StepRecomputation;
use crate::explain::quiz::Quiz;
use crate::explain::state::reduced_basis;
use crate::explain::{Calculation, Moment, Notation, State};
use crate::formats::write::print::Printer;
use crate::picture::render::drawing::{Key, Page};
use crate::picture::{
    Camera, Drawing, FAN_BUDGET, Margins, Sections, Sketch, Strip, Subject, Tiles,
};
use crate::session::Session;
use crate::trace::{Costs, Course, Detail, Kind, SharedPolynomials, StepIndex};

/// The work for computing the steps again at one prime, for their rational coefficients, for the facets of the cones,
/// and for the fans of the pictures.
const STEP_WORK: i64 = 16_000_000_000;
const COEFFICIENT_WORK: i64 = 2_500_000_000;
const FACET_WORK: i64 = 2_000_000_000;
const FAN_WORK: i64 = 1_000_000_000;

/// The work for the questions on one step.
const BY_HAND_WORK: i64 = 20_000_000;

pub(super) const OUT_OF_REACH: &str = "The polynomials of this step were not kept, and take too long to compute again beside so many other steps.";

/// A reduced basis with its coefficients. From it the next step is quick to compute again.
struct Reached {
    /// The event that lists it.
    event: usize,
    basis: SharedPolynomials,
    /// Over Q this may be the field of a prime.
    field: Field,
}

/// The event that lists a basis, that of the wall ahead, and the weights at t = 0 and t = 1.
type Way = (usize, Option<usize>, [Weight; 2]);

/// Goes through the events in their sequence, and may leave some out.
pub(super) struct Replay<'r> {
    pub session: &'r Session,
    pub printer: &'r Printer,
    pub control: &'r Control,
    pub costs: Costs,
    /// Among how many steps the work is shared.
    shares: i64,
    /// The steps that are under way, with their polynomials if those are within reach.
    open: FxHashMap<usize, Option<Detail>>,
    /// What is left of [`STEP_WORK`].
    step_work: i64,
    /// For each depth, the basis after the last step.
    reached: FxHashMap<usize, Reached>,
    /// By the event that lists the basis.
    facets: FxHashMap<usize, Option<Facets>>,
    /// Those of the last frame. Finding them reads the whole basis, and five frames in a row have the same.
    boundaries: Option<(Way, Boundaries)>,
    /// By the step whose inner walk goes through that fan.
    fans: FxHashMap<Option<usize>, Tiles>,
    sections: Sections,
}

impl<'r> Replay<'r> {
    pub(super) fn new(
        session: &'r Session,
        printer: &'r Printer,
        steps: usize,
        control: &'r Control,
    ) -> Self {
        Self {
            session,
            printer,
            control,
            costs: Costs::of(&session.trace),
            shares: steps.max(1) as i64,
            open: FxHashMap::default(),
            step_work: STEP_WORK,
            reached: FxHashMap::default(),
            facets: FxHashMap::default(),
            boundaries: None,
            fans: FxHashMap::default(),
            sections: Sections::default(),
        }
    }

    fn reached_at(&self, event: usize) -> Option<&Reached> {
        self.reached.values().find(|reached| reached.event == event)
    }

    /// The basis that an event lists, if it has been computed with its true coefficients.
    fn whole_basis(&self, event: usize) -> Option<SharedPolynomials> {
        let reached = self.reached_at(event)?;
        (reached.field == self.session.ideal.field).then(|| reached.basis.clone())
    }

    /// A step at one prime. One that has no basis to go on from takes far more than its share, and may do so.
    fn at_a_prime(
        &mut self,
        mut again: StepRecomputation,
        step: &StepIndex,
    ) -> Result<Option<(Detail, Field)>> {
        if let Some(reached) = self
            .reached_at(step.basis)
            .filter(|_| again.before.is_none())
        {
            again.before = Some(reached.basis.clone());
            again.image_field = Some(reached.field);
        }
        let limit = (self.step_work / 8).max(STEP_WORK / self.shares / 4);
        let (found, work) = Work::apart(|| {
            self.control
                .attempt(limit, |control| again.in_finite_field(control))
        });
        let found = found?;
        self.step_work -= found.as_ref().map_or(limit, |_| work.all as i64);
        Ok(found)
    }

    /// With coefficients if they come within the step's share of the work, and else without.
    fn detail(&mut self, number: usize) -> Result<Option<Detail>> {
        let Session { ideal, trace, .. } = self.session;
        let step = &trace.steps()[number];
        let recorded = trace.detail(step);
        let Some(&event) = step.phases.get(3) else {
            return Ok(recorded);
        };
        let mut whole = recorded.clone().filter(Detail::is_whole);
        let mut again = StepRecomputation::new(ideal, trace, number);
        again.before = again.before.or(self.whole_basis(step.basis));
        if whole.is_none() && ideal.field.is_rational() {
            let limit = COEFFICIENT_WORK / self.shares;
            whole = self
                .control
                .attempt(limit, |control| again.whole(control))?;
        }
        let found = match (whole, recorded) {
            (Some(detail), _) => Some((detail, ideal.field)),
            (None, Some(bare)) if ideal.field.is_rational() => return Ok(Some(bare)),
            (None, _) => self.at_a_prime(again, step)?,
        };
        let Some((detail, field)) = found else {
            return Ok(None);
        };
        let basis = detail.phases[3].clone();
        self.reached.insert(
            step.depth,
            Reached {
                event,
                basis,
                field,
            },
        );
        Ok(Some(detail.bare_if(field != ideal.field)))
    }

    /// Nothing where the method has no reduced basis.
    pub(super) fn state(&mut self, index: usize) -> Result<Option<State>> {
        let Session { ideal, trace, .. } = self.session;
        let Some(position) = trace.position(index) else {
            return Ok(None);
        };
        let detail = match trace.step_of(index) {
            Some(number) => self.detail_at(number, index)?,
            None => self.reached_at(position.basis).map(|reached| {
                let detail = Detail {
                    basis: reached.basis.clone(),
                    phases: Vec::new(),
                };
                detail.bare_if(reached.field != ideal.field)
            }),
        };
        if !self.facets.contains_key(&position.basis)
            && let Some((basis, order)) = reduced_basis(trace, index, detail.as_ref())
        {
            let find = |control: &Control| Facets::of(order.variables(), &basis, control);
            let facets = self.control.attempt(FACET_WORK / self.shares, find)?;
            self.facets.insert(position.basis, facets);
        }
        let facets = self.facets.get(&position.basis).and_then(Option::as_ref);
        let boundaries = |basis: &SharedPolynomials, course: &Course| {
            let exit = course.exit().map(|step| step.wall);
            let way = (
                position.basis,
                exit,
                [course.from.clone(), course.goal.clone()],
            );
            let known = self
                .boundaries
                .take()
                .filter(|(own, _)| *own == way && exit.is_some());
            let found = known.unwrap_or_else(|| (way, Boundaries::new(basis, facets, course)));
            self.boundaries.insert(found).1.clone()
        };
        Ok(State::with_boundaries(
            ideal,
            trace,
            index,
            detail.as_ref(),
            boundaries,
        ))
    }

    /// Finds the polynomials of a step once, and keeps them until its last phase.
    fn detail_at(&mut self, number: usize, index: usize) -> Result<Option<Detail>> {
        let trace = &self.session.trace;
        let detail = match self.open.remove(&number) {
            Some(detail) => detail,
            None => {
                let count = trace.steps().len();
                self.control
                    .announce(format_args!("writing step {} of {count}", number + 1));
                self.detail(number)?
            }
        };
        if trace.events()[index].kind != Kind::Reduce {
            self.open.insert(number, detail.clone());
        }
        Ok(detail)
    }

    pub(super) fn moment<'m>(&'m self, index: usize, state: Option<&'m State>) -> Moment<'m> {
        let Session { ideal, trace, .. } = self.session;
        Moment {
            ideal,
            trace,
            costs: &self.costs,
            notation: Notation(self.printer),
            options: self.session.options_at(index),
            index,
            state,
        }
    }

    /// The S-polynomials of the conversion that an event ends, if it can be done by hand.
    pub(super) fn conversion(&self, index: usize) -> Result<Option<Calculation>> {
        let Session { ideal, trace, .. } = self.session;
        let step = trace
            .step_of(index)
            .filter(|_| trace.events()[index].kind == Kind::Convert);
        let quiz = self.control.attempt(BY_HAND_WORK, |control| {
            Quiz::of_steps(ideal, trace, step.into_iter(), control)
                .next()
                .transpose()
        })?;
        let blocks = quiz
            .flatten()
            .map(|quiz| quiz.worked_conversion(Notation(self.printer)));
        let blocks = blocks.filter(|blocks| !blocks.is_empty());
        Ok(blocks.map(|blocks| Calculation::of("The conversion, by hand", blocks)))
    }

    pub(super) fn strip(&self, index: usize) -> Strip<'_> {
        Strip {
            trace: &self.session.trace,
            costs: &self.costs,
            index,
        }
    }

    /// The fan, for two or three variables.
    pub(super) fn fan(
        &mut self,
        index: usize,
        state: &State,
        page: Page,
    ) -> Result<Option<(Drawing, Key)>> {
        let Session { ideal, trace, .. } = self.session;
        if ideal.variables.len() > 3 {
            return Ok(None);
        }
        let mut sketch = Sketch::at(ideal, trace, index);
        if let Some(basis) = &state.basis {
            sketch.add_cone(basis, &state.boundaries, state.is_finished);
        }
        let Some(subject) = Subject::new(ideal, sketch, None) else {
            return Ok(None);
        };
        let parent = subject.sketch.parent;
        if !self.fans.contains_key(&parent) {
            let work = FAN_WORK / parent.map_or(1, |_| self.shares);
            let tiles = Tiles::within(work, ideal, &subject.search(FAN_BUDGET), self.control)?;
            self.fans.insert(parent, tiles);
        }
        let tiles = &self.fans[&parent];
        let figure = subject.figure(
            page,
            tiles,
            &Camera::Follow,
            &mut self.sections,
            self.control,
        )?;
        Ok(Some(figure))
    }
}

pub(super) fn margins(state: &State) -> Margins<'_> {
    Margins {
        boundaries: &state.boundaries,
        course: &state.course,
        picked: None,
        progress: 1.0,
    }
}
