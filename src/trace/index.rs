//! A list of events, indexed by step. Live runs and loaded sessions both end up here.

use std::sync::Arc;

use super::{Assurance, Event, Kind, Leg, Reason, SharedPolynomials, Size};
use crate::algebra::{Error, Order, Polynomial, Result, Weight};
use crate::options::{Conversion, Method, Options};

/// Where the parts of one step stand among the events.
#[derive(Clone, Debug)]
pub(crate) struct StepIndex {
    pub wall: usize,
    /// The initial forms, the converted forms, the lifted and the reduced basis, as far as they have arrived.
    pub phases: Vec<usize>,
    pub leg: usize,
    /// The event that lists the basis before the step.
    pub basis: usize,
    /// The step whose convert phase this one is part of.
    pub parent: Option<usize>,
    pub depth: usize,
    /// Where the path was before this step.
    pub previous: Weight,
    pub weight: Weight,
    pub old: Order,
    pub new: Order,
}

/// The polynomials of one step, each list by ascending leading monomial.
#[derive(Clone, Debug)]
pub(crate) struct Detail {
    pub basis: SharedPolynomials,
    pub phases: Vec<SharedPolynomials>,
}

impl Detail {
    pub(crate) fn new(
        step: &StepIndex,
        basis: &[Arc<Polynomial>],
        phases: &[SharedPolynomials],
    ) -> Self {
        let sorted = |list: &[Arc<Polynomial>], order: &Order| {
            let mut list = list.to_vec();
            list.sort_by(|a, b| order.compare(a.leading(), b.leading()));
            list.into()
        };
        let phases = phases
            .iter()
            .enumerate()
            .map(|(k, list)| sorted(list, if k == 0 { &step.old } else { &step.new }));
        Self {
            basis: sorted(basis, &step.old),
            phases: phases.collect(),
        }
    }

    /// Without the coefficients, if they are only those modulo a prime of an ideal over Q.
    pub(crate) fn bare_if(self, is_image: bool) -> Self {
        if !is_image {
            return self;
        }
        let bare = |list: &SharedPolynomials| -> SharedPolynomials {
            list.iter()
                .map(|p| p.with_coefficients(Vec::new()).into())
                .collect()
        };
        Self {
            basis: bare(&self.basis),
            phases: self.phases.iter().map(bare).collect(),
        }
    }

    pub(crate) fn is_whole(&self) -> bool {
        !self
            .phases
            .iter()
            .chain([&self.basis])
            .any(|list| list.iter().any(|p| p.is_bare()))
    }
}

/// The state of the walk at one depth.
#[derive(Clone, Debug)]
struct Level {
    basis: usize,
    order: Order,
    /// The leg, and the weight reached on it.
    leg: Option<(usize, Weight)>,
    /// The step that lacks phases.
    open: Option<usize>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Trace {
    events: Vec<Event>,
    steps: Vec<StepIndex>,
    /// For each event, the step of which it is a phase.
    owners: Vec<Option<usize>>,
    levels: Vec<Level>,
}

impl Trace {
    /// The trace of some stored events. An error names the first that cannot follow those before it.
    pub(crate) fn of(events: impl IntoIterator<Item = Event>) -> Result<Self> {
        let mut trace = Self::default();
        for (number, event) in (1..).zip(events) {
            let at_event =
                |error: Error| error.at(format_args!("the session is damaged at event {number}"));
            trace.push(event).map_err(at_event)?;
        }
        Ok(trace)
    }

    pub(crate) fn events(&self) -> &[Event] {
        &self.events
    }

    pub(crate) fn steps(&self) -> &[StepIndex] {
        &self.steps
    }

    pub(crate) fn step_of(&self, event: usize) -> Option<usize> {
        self.owners.get(event).copied().flatten()
    }

    /// Appends an event, unless it cannot follow those before it.
    pub(crate) fn push(&mut self, event: Event) -> Result<()> {
        if event.kind == Kind::Restart {
            self.truncate(0);
            return Ok(());
        }
        if event.kind == Kind::Retry {
            self.truncate(
                self.method_at(self.events.len())
                    .map_or(usize::MAX, |(index, ..)| index),
            );
            return Ok(());
        }
        let owner = self
            .index(&event)
            .ok_or_else(|| Error::input("it cannot follow the events before it"))?;
        self.owners.push(owner);
        self.events.push(event);
        Ok(())
    }

    fn index(&mut self, event: &Event) -> Option<Option<usize>> {
        let index = self.events.len();
        let depth = event.depth;
        match &event.kind {
            Kind::Start { .. } | Kind::Finish { .. } | Kind::Generators
                if depth == 0 && event.size.is_some() =>
            {
                self.levels = vec![Level {
                    basis: index,
                    order: event.order.clone()?,
                    leg: None,
                    open: None,
                }];
            }
            Kind::Start { .. } | Kind::Finish { .. } | Kind::Generators => return None,
            Kind::Method { .. } | Kind::Reorder { .. } => drop(event.order.as_ref()?),
            Kind::Leg(leg) => {
                if depth == self.levels.len() {
                    let step = &self.steps[self.levels.last()?.open?];
                    let [basis] = step.phases[..] else {
                        return None;
                    };
                    self.levels.push(Level {
                        basis,
                        order: step.old.clone(),
                        leg: None,
                        open: None,
                    });
                }
                self.levels
                    .get_mut(depth)
                    .filter(|level| level.open.is_none())?
                    .leg = Some((index, leg.from.clone()));
            }
            Kind::Wall { weight, .. } => {
                let parent = depth
                    .checked_sub(1)
                    .and_then(|above| self.levels.get(above)?.open);
                let level = self
                    .levels
                    .get_mut(depth)
                    .filter(|level| level.open.is_none())?;
                let new = event.order.clone()?;
                let (leg, at) = level.leg.as_mut()?;
                self.steps.push(StepIndex {
                    wall: index,
                    phases: Vec::new(),
                    leg: *leg,
                    basis: level.basis,
                    parent,
                    depth,
                    previous: std::mem::replace(at, weight.clone()),
                    weight: weight.clone(),
                    old: level.order.clone(),
                    new,
                });
                level.open = Some(self.steps.len() - 1);
                return Some(level.open);
            }
            kind => {
                let Some(phase) = kind.phase() else {
                    return Some(None);
                };
                let number = self.levels.get(depth)?.open?;
                let step = &mut self.steps[number];
                let inner_open = self
                    .levels
                    .get(depth + 1)
                    .is_some_and(|inner| inner.open.is_some());
                if step.phases.len() != phase || inner_open || event.size.is_none() {
                    return None;
                }
                step.phases.push(index);
                self.levels.truncate(depth + 1);
                if *kind == Kind::Reduce {
                    let level = &mut self.levels[depth];
                    level.basis = index;
                    level.order = step.new.clone();
                    level.open = None;
                }
                return Some(Some(number));
            }
        }
        Some(None)
    }

    /// Keeps the first `length` events.
    pub(crate) fn truncate(&mut self, length: usize) {
        for event in std::mem::take(self).events.into_iter().take(length) {
            self.push(event).ok();
        }
    }

    /// Records that the result has been proved, which took this long.
    pub(crate) fn mark_certified(&mut self, seconds: f64) {
        if let Some(Event {
            kind: Kind::Finish { assurance },
            seconds: own,
            ..
        }) = self.events.last_mut()
        {
            *assurance = Assurance::Certified;
            *own += seconds;
        }
    }

    /// Gives an event of an outline its polynomials.
    pub(crate) fn fill(&mut self, event: usize, polynomials: SharedPolynomials) {
        self.events[event].size = Some(Size::of(&polynomials));
        self.events[event].polynomials = Some(polynomials);
    }

    /// The events up to and including `index`.
    pub(crate) fn up_to(&self, index: usize) -> &[Event] {
        &self.events[..self.events.len().min(index.saturating_add(1))]
    }

    /// The method in charge at an event: where it took over, its options and its target.
    pub(crate) fn method_at(&self, index: usize) -> Option<(usize, &Options, &Order)> {
        self.up_to(index)
            .iter()
            .enumerate()
            .rev()
            .find_map(|(index, event)| match &event.kind {
                Kind::Method { options, .. } => Some((index, options, event.order.as_ref()?)),
                _ => None,
            })
    }

    /// How the walk that is in charge at an event computes its steps. Nothing if no walk is.
    pub(crate) fn conversion_at(&self, index: usize) -> Option<Conversion> {
        let (index, options, _) = self.method_at(index)?;
        match self.events[index].kind {
            Kind::Method { exchange: true, .. } => Some(Conversion::Exchange),
            _ => options.method.is_walk().then_some(Conversion::Pairs),
        }
    }

    /// The last reduced basis of the whole ideal up to an event: its index and its order.
    pub(crate) fn basis_at(&self, index: usize) -> Option<(usize, &Order)> {
        self.up_to(index)
            .iter()
            .enumerate()
            .rev()
            .find_map(|(index, event)| match event.kind {
                Kind::Start { .. } | Kind::Finish { .. } => Some((index, event.order.as_ref()?)),
                Kind::Reduce if event.depth == 0 => {
                    Some((index, &self.steps[self.step_of(index)?].new))
                }
                _ => None,
            })
    }

    /// The polynomials that a method without steps has gathered by an event, and the order that marks them.
    /// The list is absent if some of them were not kept.
    pub(crate) fn gathered_at(
        &self,
        index: usize,
    ) -> Option<(Option<Vec<Arc<Polynomial>>>, &Order)> {
        let events = self.up_to(index);
        let first = events
            .iter()
            .rposition(|event| matches!(event.kind, Kind::Generators | Kind::Reorder { .. }))?;
        // In F4 and the Hilbert-driven algorithm, generators wait for their degree and come again with its round.
        let in_rounds = matches!(
            events[events.len() - 1].kind,
            Kind::Round { .. } | Kind::Degree(_)
        );
        let adding = events[first + usize::from(in_rounds)..]
            .iter()
            .filter(|event| event.size.is_some());
        let lists: Option<Vec<&SharedPolynomials>> =
            adding.map(|event| event.polynomials.as_ref()).collect();
        Some((
            lists.map(|lists| {
                lists
                    .into_iter()
                    .flat_map(|list| list.iter().cloned())
                    .collect()
            }),
            events[first].order.as_ref()?,
        ))
    }

    pub(crate) fn leg(&self, step: &StepIndex) -> &Leg {
        match &self.events[step.leg].kind {
            Kind::Leg(leg) => leg,
            _ => unreachable!("a step is indexed under a leg"),
        }
    }

    /// The same as [`Self::method_at`], or for a start basis the method that sets out from it.
    pub(crate) fn method_in_charge(&self, index: usize) -> Option<(usize, &Options, &Order)> {
        self.method_at(index).or_else(|| self.method_at(index + 1))
    }

    /// Whether the step of an event goes through a chosen facet. Before the first step and after the last, those decide.
    pub(crate) fn is_steered_at(&self, index: usize) -> bool {
        let own = self.owners.get(index).copied().flatten();
        let first = self.steps.first().filter(|step| index < step.wall);
        let last = self.steps.last().filter(|step| index > step.wall);
        let step = own.map(|number| &self.steps[number]).or(first).or(last);
        step.is_some_and(|step| self.leg(step).reason == Reason::Steered)
    }

    /// What the path as a whole is called, if this is its last method.
    pub(crate) fn title(&self, method: Method) -> String {
        match self.is_steered_at(usize::MAX) {
            true => "path through facets".into(),
            false => method.title(),
        }
    }

    /// The legs of the outer walk, with their indices.
    pub(crate) fn legs(&self) -> impl Iterator<Item = (usize, &Leg)> {
        let events = self.events.iter().enumerate();
        events.filter_map(|(index, event)| match &event.kind {
            Kind::Leg(leg) if event.depth == 0 => Some((index, leg)),
            _ => None,
        })
    }

    /// The polynomials of a step, unless only its outline was kept.
    pub(crate) fn detail(&self, step: &StepIndex) -> Option<Detail> {
        let phases: Option<Vec<_>> = step
            .phases
            .iter()
            .map(|&index| self.events[index].polynomials.clone())
            .collect();
        Some(Detail::new(
            step,
            self.events[step.basis].polynomials.as_ref()?,
            &phases?,
        ))
    }

    /// The time of a step, inner walks included.
    pub(crate) fn seconds(&self, step: &StepIndex) -> f64 {
        self.events[step.wall..=*step.phases.last().unwrap_or(&step.wall)]
            .iter()
            .map(|event| event.seconds)
            .sum()
    }

    pub(crate) fn size(&self, step: &StepIndex, phase: usize) -> Option<Size> {
        self.events[*step.phases.get(phase)?].size
    }

    /// The basis with which a method has ended, if that was for this order.
    pub(crate) fn basis_for(&self, order: &Order) -> Option<&SharedPolynomials> {
        let is_wanted = |event: &&Event| {
            matches!(event.kind, Kind::Finish { .. }) && event.order.as_ref() == Some(order)
        };
        self.events.iter().rfind(is_wanted)?.polynomials.as_ref()
    }

    /// The closing event, if the last method has ended.
    pub(crate) fn finish(&self) -> Option<&Event> {
        self.events
            .last()
            .filter(|event| matches!(event.kind, Kind::Finish { .. }))
    }
}
