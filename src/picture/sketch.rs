//! What the picture shows at one point of a trace. Making it is cheap: it only shares weights and bases.

use crate::algebra::{Ideal, Order, Weight};
use crate::cone::boundaries::{Boundaries, Boundary};
use crate::options::Method;
use crate::trace::{Event, Kind, Reason, SharedPolynomials, StepIndex, Trace, WalkPosition};

/// The most cones of the path that are drawn on each side of the present one.
const MOST_CONES: usize = 150;

/// How many steps before and after the present one decide the magnification.
const NEARBY: usize = 3;

/// A leg, as far as it has been walked.
#[derive(Clone, Debug)]
pub(crate) struct Track {
    pub from: Weight,
    pub goal: Option<Weight>,
    pub crossings: Vec<Weight>,
    /// In a comparison, the number of the method.
    pub series: Option<u8>,
    /// Whether the crossings lie on the segment to the goal.
    pub straight: bool,
}

impl Track {
    fn new(from: &Weight, goal: Option<&Weight>) -> Self {
        Self {
            from: from.clone(),
            goal: goal.cloned(),
            crossings: Vec::new(),
            series: None,
            straight: goal.is_some(),
        }
    }

    /// The weights at which the walked part begins, bends and ends.
    pub(super) fn bends(&self) -> Vec<&Weight> {
        let skipped = if self.straight {
            self.crossings.len().saturating_sub(1)
        } else {
            0
        };
        [&self.from]
            .into_iter()
            .chain(&self.crossings[skipped..])
            .collect()
    }
}

/// One walk, outer or inner, in the fan of its own ideal.
#[derive(Clone, Debug)]
pub(crate) struct Sketch {
    pub start: Weight,
    pub target: Weight,
    /// Whether those two are marked.
    pub has_ends: bool,
    /// The weights of the steps whose initial ideal this is, outermost first.
    pub outer: Vec<Weight>,
    /// The innermost of those steps.
    pub parent: Option<usize>,
    pub tracks: Vec<Track>,
    /// In a comparison, the names of the methods. The last track is of the one that is selected.
    pub methods: Vec<String>,
    /// The straight pieces of the whole path, the part still to come included.
    pub route: Vec<[Weight; 2]>,
    /// The same of the paths that the user has taken on other branches.
    pub other_branches: Vec<[Weight; 2]>,
    pub here: Option<Weight>,
    /// Where the walk was before, if it has only just reached a wall.
    pub arriving_from: Option<Weight>,
    /// The crossings around the present one, in sequence.
    pub nearby: Vec<Weight>,
    /// Where the path leaves the present cone.
    pub exit: Option<Weight>,
    /// The boundaries of the present cone that have a letter.
    pub boundaries: Vec<Boundary>,
    /// The ways that the random walk weighs, each from a weight to its wall. The chosen one is last.
    pub candidates: Vec<[Weight; 2]>,
    /// The ends of walls that are marked, such as those on the tropical variety.
    pub marked: Vec<[Weight; 2]>,
    pub current: Option<SharedPolynomials>,
    /// Bases that the walk has left, each with the number of steps before it.
    pub passed: Vec<(usize, SharedPolynomials)>,
    pub coming: Vec<SharedPolynomials>,
    /// The basis at the end of the walk, once that is known.
    pub last: Option<SharedPolynomials>,
    /// Whether the present cone is that of the target.
    pub is_finished: bool,
    /// The boundary that the user has picked.
    pub picked: Option<usize>,
}

/// The legs up to an event of the walk inside this step, or of the outer walk.
fn tracks(trace: &Trace, index: usize, parent: Option<usize>) -> Vec<Track> {
    let parent = parent.map(|number| &trace.steps()[number]);
    let depth = parent.map_or(0, |step| step.depth + 1);
    let first = parent.map_or(0, |step| step.wall + 1);
    let method = trace.method_at(index).map(|(_, options, _)| options.method);
    let is_dynamic = method == Some(Method::Dynamic);
    let events = trace.up_to(index).iter().skip(first);
    let inside = events
        .skip_while(|event| event.depth < depth)
        .take_while(|event| event.depth >= depth);
    let mut tracks: Vec<Track> = Vec::new();
    for event in inside.filter(|event| event.depth == depth) {
        match (&event.kind, &event.order, tracks.last_mut()) {
            (Kind::Leg(leg), _, last) => {
                if let Some(last) = last.filter(|_| leg.reason == Reason::Detour) {
                    let left = last.crossings.last().unwrap_or(&last.from);
                    let mut sidestep = Track::new(left, None);
                    sidestep.crossings.push(leg.from.clone());
                    tracks.push(sidestep);
                }
                let goal = (leg.reason != Reason::Steered).then_some(&leg.goal);
                tracks.push(Track::new(&leg.from, goal));
            }
            (Kind::Wall { weight, t, .. }, _, Some(track)) => {
                track.crossings.push(weight.clone());
                track.straight &= t.is_some();
            }
            (Kind::Generators, Some(order), _) if is_dynamic => {
                tracks.push(Track::new(&order.weight(), None));
            }
            (Kind::Reorder { .. }, Some(order), Some(track)) => {
                track.crossings.push(order.weight())
            }
            _ => {}
        }
    }
    tracks
}

/// The straight pieces of the outer walks among some events.
pub(crate) fn straight_pieces<'e>(events: impl Iterator<Item = &'e Event>) -> Vec<[Weight; 2]> {
    let mut pieces: Vec<[Weight; 2]> = Vec::new();
    for event in events.filter(|event| event.depth == 0) {
        match (&event.kind, pieces.last_mut()) {
            (Kind::Leg(leg), _) => pieces.push([leg.from.clone(), leg.from.clone()]),
            (
                Kind::Wall {
                    weight, t: Some(_), ..
                },
                Some([_, end]),
            ) => *end = weight.clone(),
            (Kind::Wall { weight, .. }, Some([_, end])) => {
                let bend = end.clone();
                pieces.push([bend, weight.clone()]);
            }
            _ => {}
        }
    }
    pieces.retain(|[from, to]| from != to);
    pieces
}

impl Sketch {
    pub(crate) fn empty(ideal: &Ideal) -> Self {
        Self {
            start: ideal.from.weight(),
            target: ideal.to.weight(),
            has_ends: true,
            outer: Vec::new(),
            parent: None,
            tracks: Vec::new(),
            methods: Vec::new(),
            route: Vec::new(),
            other_branches: Vec::new(),
            here: None,
            arriving_from: None,
            nearby: Vec::new(),
            exit: None,
            boundaries: Vec::new(),
            candidates: Vec::new(),
            marked: Vec::new(),
            current: None,
            passed: Vec::new(),
            coming: Vec::new(),
            last: None,
            is_finished: false,
            picked: None,
        }
    }

    /// The walk up to and including an event.
    pub(crate) fn at(ideal: &Ideal, trace: &Trace, index: usize) -> Self {
        let mut sketch = Self::empty(ideal);
        let index = index.min(trace.events().len().saturating_sub(1));
        let Some(event) = trace.events().get(index) else {
            return sketch;
        };
        let standing = trace.position(index);
        sketch.parent = standing.as_ref().and_then(|standing| standing.parent);
        sketch.outer = trace.weights_down_to(sketch.parent);

        // The start already shows where the first leg will go.
        let is_start = matches!(event.kind, Kind::Start { .. });
        let first_leg = trace.steps().first().map(|step| step.leg);
        let horizon = first_leg
            .filter(|&leg| is_start && leg == index + 2)
            .unwrap_or(index);
        let target = trace.target_at(index).unwrap_or(&ideal.to);
        sketch.target = target.weight();
        sketch.tracks = tracks(trace, horizon, sketch.parent);
        for track in tracks(trace, usize::MAX, sketch.parent) {
            let bends = track.bends();
            sketch.route.extend(
                bends
                    .windows(2)
                    .map(|pair| [pair[0].clone(), pair[1].clone()]),
            );
        }
        if let Some(track) = sketch.tracks.first() {
            sketch.start = track.from.clone();
        }
        let reached = sketch
            .tracks
            .last()
            .map(|track| track.crossings.last().unwrap_or(&track.from));
        sketch.here = reached.cloned();
        if let Some(standing) = &standing {
            sketch.add_cones(trace, standing, index, target);
        }
        // Dynamic Buchberger has a path of its own, and no course.
        let is_between_bases = matches!(event.kind, Kind::Reorder { .. } | Kind::Pair(_));
        if let Some(course) = trace.course(index, target).filter(|_| !is_between_bases) {
            sketch.here = Some(course.now);
        }
        match &event.kind {
            Kind::Candidates { candidates, chosen } => {
                sketch.candidates = candidates
                    .iter()
                    .map(|way| [way.from.clone(), way.wall.clone()])
                    .collect();
                sketch.candidates[*chosen..].rotate_left(1);
                sketch.nearby = sketch.candidates.concat();
            }
            Kind::Finish { .. } => sketch.tracks.iter_mut().for_each(|track| track.goal = None),
            _ => {}
        }
        sketch
    }

    fn add_cones(&mut self, trace: &Trace, standing: &WalkPosition, index: usize, target: &Order) {
        let listed = |index: usize| trace.events()[index].polynomials.clone();
        let all = trace.steps().iter();
        let steps: Vec<&StepIndex> = all.filter(|step| step.parent == standing.parent).collect();
        let is_over = |step: &&StepIndex| step.phases.get(3).is_some_and(|&end| end <= index);
        let over = steps.partition_point(is_over);
        self.current = listed(standing.basis);
        let passed = over.saturating_sub(MOST_CONES)..over;
        self.passed = passed
            .filter_map(|k| Some((k, listed(steps[k].basis)?)))
            .collect();
        let coming = steps.iter().skip(over + 1).take(MOST_CONES);
        self.coming = coming.filter_map(|step| listed(step.basis)).collect();
        self.last = match standing.parent {
            Some(parent) => trace.steps()[parent]
                .phases
                .get(1)
                .and_then(|&end| listed(end)),
            None => trace.basis_for(target).cloned(),
        };
        let next = steps.get(over).filter(|step| step.leg <= index);
        let is_on_wall = |step: &&&StepIndex| !trace.is_idle(step);
        self.exit = steps[over..]
            .iter()
            .find(is_on_wall)
            .map(|step| step.weight.clone());
        self.arriving_from = next
            .filter(|step| step.wall == index)
            .map(|step| step.previous.clone());

        let kind = &trace.events()[index].kind;
        if trace.step_of(index).is_some() || matches!(kind, Kind::Leg(_)) {
            let begun = steps.partition_point(|step| step.wall <= index);
            let window = &steps[begun.saturating_sub(NEARBY)..steps.len().min(begun + NEARBY)];
            self.nearby
                .extend(window.first().map(|step| step.previous.clone()));
            self.nearby
                .extend(window.iter().map(|step| step.weight.clone()));
        }
    }

    /// Adds what only the polynomials of the present basis tell.
    pub(crate) fn add_cone(
        &mut self,
        basis: &SharedPolynomials,
        boundaries: &Boundaries,
        is_finished: bool,
    ) {
        self.current.get_or_insert_with(|| basis.clone());
        self.boundaries = boundaries
            .lettered()
            .map(|(_, boundary)| boundary.clone())
            .collect();
        self.is_finished = is_finished;
    }

    /// The outer path of one trace, over those of others. Each is drawn up to an event.
    pub(crate) fn comparing(
        ideal: &Ideal,
        traces: &[(&Trace, usize)],
        methods: Vec<String>,
        selected: usize,
    ) -> Self {
        let mut sketch = match traces.get(selected) {
            Some((trace, _)) => {
                let outer_end = trace.events().iter().rposition(|event| event.depth == 0);
                Self::at(ideal, trace, outer_end.unwrap_or(0))
            }
            None => Self::empty(ideal),
        };
        let mut numbers: Vec<usize> = (0..traces.len()).collect();
        numbers.sort_by_key(|&number| number == selected);
        sketch.tracks.clear();
        for number in numbers {
            let series = Some(number as u8);
            let (trace, index) = traces[number];
            let own = tracks(trace, index, None).into_iter();
            sketch.tracks.extend(own.map(|track| Track {
                series,
                goal: None,
                ..track
            }));
        }
        sketch.methods = methods;
        sketch.candidates.clear();
        sketch.start = ideal.from.weight();
        sketch.here = None;
        // Outlines would hide the paths.
        sketch.current = None;
        sketch.passed.clear();
        sketch.coming.clear();
        sketch
    }
}
