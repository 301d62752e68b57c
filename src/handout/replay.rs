//! The state and the picture at each event of a trace, within a limit of work that all steps share.

use rustc_hash::FxHashMap;

use crate::algebra::Result;
use crate::cone::boundaries::Facets;
use crate::control::Control;
use crate::engine::recompute::StepRecomputation;
use crate::explain::state::reduced_basis;
use crate::explain::{Moment, Notation, State};
use crate::formats::write::print::Printer;
use crate::picture::render::drawing::{Key, Page};
use crate::picture::{
    Camera, Drawing, FAN_BUDGET, Margins, Sections, Sketch, Strip, Subject, Tiles,
};
use crate::session::Session;
use crate::trace::{Costs, Detail, Kind, SharedPolynomials};

/// The work for computing polynomials again, for the facets of the cones, and for the fans of the pictures.
const POLYNOMIAL_WORK: i64 = 5_000_000_000;
const FACET_WORK: i64 = 2_000_000_000;
const FAN_WORK: i64 = 2_000_000_000;

pub(super) const OUT_OF_REACH: &str = "The polynomials of this step were not kept, and take too long to compute again beside so many other steps.";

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
    /// The last reduced basis with its coefficients, and the event that lists it.
    reached: Option<(usize, SharedPolynomials)>,
    /// By the event that lists the basis.
    facets: FxHashMap<usize, Option<Facets>>,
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
            reached: None,
            facets: FxHashMap::default(),
            fans: FxHashMap::default(),
            sections: Sections::default(),
        }
    }

    fn reached_at(&self, event: usize) -> Option<SharedPolynomials> {
        let (_, basis) = self.reached.as_ref().filter(|(own, _)| *own == event)?;
        Some(basis.clone())
    }

    /// With coefficients if they come within the step's share of the work, and else without.
    fn detail(&self, number: usize) -> Result<Option<Detail>> {
        let Session { ideal, trace, .. } = self.session;
        let step = &trace.steps()[number];
        let recorded = trace.detail(step);
        if recorded.as_ref().is_some_and(Detail::is_whole) || step.phases.len() < 4 {
            return Ok(recorded);
        }
        let mut again = StepRecomputation::new(ideal, trace, number);
        again.before = again.before.or(self.reached_at(step.basis));
        let work = POLYNOMIAL_WORK / self.shares;
        match self
            .control
            .attempt(work, |control| again.whole(control))?
            .or(recorded)
        {
            None if ideal.field.is_rational() => {
                self.control.attempt(work, |control| again.quick(control))
            }
            detail => Ok(detail),
        }
    }

    /// Nothing where the method has no reduced basis.
    pub(super) fn state(&mut self, index: usize) -> Result<Option<State>> {
        let Session { ideal, trace, .. } = self.session;
        let Some(position) = trace.position(index) else {
            return Ok(None);
        };
        let detail = match trace.step_of(index) {
            Some(number) => self.detail_at(number, index)?,
            None => self.reached_at(position.basis).map(|basis| Detail {
                basis,
                phases: Vec::new(),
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
        Ok(State::new(ideal, trace, index, detail.as_ref(), facets))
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
        } else if let Some(detail) = detail.as_ref().filter(|detail| detail.is_whole()) {
            self.reached = Some((index, detail.phases[3].clone()));
        }
        Ok(detail)
    }

    pub(super) fn moment<'m>(&'m self, index: usize, state: Option<&'m State>) -> Moment<'m> {
        let Session { ideal, trace, .. } = self.session;
        let in_charge = trace.method_at(index).or(trace.method_at(index + 1));
        Moment {
            ideal,
            trace,
            costs: &self.costs,
            notation: Notation(self.printer),
            options: in_charge.map_or(self.session.options(), |(_, options, _)| options),
            index,
            state,
        }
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
