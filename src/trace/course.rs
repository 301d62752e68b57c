//! The weights of a walk at one event: where it is, where it is heading, and where it meets the next wall.

use super::{Kind, Leg, SharedPolynomials, StepIndex, Trace, WalkPosition};
use crate::algebra::{Order, Weight};

/// The step at which the path next lies on a wall.
#[derive(Clone, Debug)]
pub(crate) enum NextWall {
    /// It lies on the way to the goal. It is the present step until that has reached its new basis.
    OnTheWay(StepIndex),
    /// The present leg ends before it.
    OnNewLeg(StepIndex),
    /// This walk has no more steps.
    None,
    /// The trace does not reach that far.
    Unknown,
}

/// One walk, outer or inner, at one of its events.
#[derive(Clone, Debug)]
pub(crate) struct Course {
    /// The weight at which the path of this walk begins.
    pub start: Weight,
    pub target: Order,
    /// The present weight, which lies in the cone of the present basis.
    pub now: Weight,
    /// The weight at t = 0. It is the present one, unless a step is under way.
    pub from: Weight,
    /// The weight at t = 1.
    pub goal: Weight,
    pub next: NextWall,
    /// The weight of the step after that one.
    pub following: Option<Weight>,
}

impl Course {
    /// The names of the weights at t = 0 and at t = 1.
    pub(crate) fn end_names(&self) -> [&'static str; 2] {
        let from = if self.from == self.now { "ω" } else { "ω₀" };
        let is_target = self.goal == self.target.weight();
        [from, if is_target { "τ" } else { "γ" }]
    }

    /// The step in which the way to the goal meets its wall.
    pub(crate) fn exit(&self) -> Option<&StepIndex> {
        match &self.next {
            NextWall::OnTheWay(step) => Some(step),
            _ => None,
        }
    }
}

impl Trace {
    /// The target of the method that is in charge at an event, or about to be.
    pub(crate) fn target_at(&self, index: usize) -> Option<&Order> {
        let in_charge = self.method_in_charge(index);
        in_charge.map(|(.., target)| target)
    }

    /// The leg that an event lies on, or for a start basis the leg that sets out from it.
    fn leg_at(&self, index: usize) -> Option<(usize, &Leg)> {
        let events = self.events();
        let depth = events[index].depth;
        let ends_search = |&k: &usize| match events[k].kind {
            Kind::Leg(_) | Kind::Start { .. } | Kind::Method { .. } => events[k].depth == depth,
            Kind::Fallback => k < index && events[k].depth == depth,
            _ => false,
        };
        let as_leg = |k: usize| match &events[k].kind {
            Kind::Leg(leg) => Some((k, leg)),
            _ => None,
        };
        let is_aside =
            |&k: &usize| matches!(events[k].kind, Kind::Method { .. } | Kind::Note { .. });
        match events[index].kind {
            Kind::Start { .. } => as_leg((index + 1..events.len()).find(|k| !is_aside(k))?),
            _ => as_leg((0..=index).rev().find(ends_search)?),
        }
    }

    /// False only for the conversion with which a walk may begin although no leading term changes.
    fn is_on_wall(&self, step: &StepIndex) -> bool {
        let basis = self.events()[step.basis].polynomials.as_ref();
        let keeps_leading =
            |basis: &SharedPolynomials| basis.iter().all(|p| p.is_led_by(&step.new));
        step.weight != step.previous || !basis.is_some_and(keeps_leading)
    }

    /// Nothing before the first reduced basis. `target` holds until a method names its own.
    pub(crate) fn course(&self, index: usize, target: &Order) -> Option<Course> {
        let position = self.position(index)?;
        let kind = &self.events().get(index)?.kind;
        let target = self.target_at(index).unwrap_or(target).clone();
        let all = self.steps().iter();
        let steps: Vec<&StepIndex> = all.filter(|step| step.parent == position.parent).collect();
        let is_over = |step: &&StepIndex| step.phases.get(3).is_some_and(|&end| end <= index);
        let (over, coming) = steps.split_at(steps.partition_point(is_over));

        let leg = self.leg_at(index);
        let from = match (leg, over.last()) {
            (Some((index, _)), Some(step)) if step.leg == index => step.weight.clone(),
            (Some((_, leg)), _) => leg.from.clone(),
            (None, _) => position.order.weight(),
        };
        let under_way = coming.first().filter(|step| step.wall <= index);
        let now = under_way.map_or(&from, |step| &step.weight).clone();
        let is_finish = matches!(kind, Kind::Finish { .. });
        let mut walls = coming.iter().skip_while(|step| !self.is_on_wall(step));
        let wall = walls.next().filter(|_| !is_finish);
        let heads_for = |goal: &&Weight| !is_finish && (**goal != from || under_way.is_some());
        let goal = leg.map(|(_, leg)| &leg.goal).filter(heads_for);
        let mut goal = goal.map_or_else(|| target.weight(), Weight::clone);
        let has_ended = match position.parent {
            Some(parent) => self.steps()[parent].phases.len() > 1,
            None => is_finish || self.finish().is_some(),
        };
        let next = match wall {
            Some(&step) if step.previous == from && self.leg(step).goal == goal => {
                // The generic walk has no straight leg, and goes from one point on a wall to the next.
                if matches!(self.events()[step.wall].kind, Kind::Wall { t: None, .. }) {
                    goal = step.weight.clone();
                }
                NextWall::OnTheWay(step.clone())
            }
            Some(&step) => NextWall::OnNewLeg(step.clone()),
            None if has_ended => NextWall::None,
            None => NextWall::Unknown,
        };
        Some(Course {
            start: self.start_weight(&position),
            following: walls
                .next()
                .filter(|_| !is_finish)
                .map(|step| step.weight.clone()),
            target,
            now,
            from,
            goal,
            next,
        })
    }

    /// Where the first leg of a walk begins. Without a leg it is the weight of the start basis's order.
    fn start_weight(&self, position: &WalkPosition) -> Weight {
        let skipped = position
            .parent
            .map_or(0, |parent| self.steps()[parent].wall);
        let mut order = None;
        for event in &self.events()[skipped..] {
            match &event.kind {
                Kind::Leg(leg) => return leg.from.clone(),
                Kind::Start { .. } => order = order.or(event.order.as_ref()),
                _ => {}
            }
        }
        order.unwrap_or(&position.order).weight()
    }
}
