//! The cones and paths of a sketch, placed on a page.

use std::sync::Arc;

use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::chart::Chart;
use super::render::drawing::{Page, Resolution, Spot, distance, length, sides};
use super::render::palette::Ink;
use super::sketch::{Sketch, Track};
use super::view::{Framing, Projection, View};
use crate::algebra::{Result, Weight};
use crate::cone::Cone;
use crate::cone::boundaries::{Boundary, Letter};
use crate::cone::slice::{Plane, Point, Polygon};
use crate::control::Control;
use crate::trace::SharedPolynomials;

/// The square units of a page of characters that each cone needs, if lines are not to turn into noise.
const CELLS_OF_CONE: f64 = 160.0;

/// So many cones are drawn on any page.
const FEW_CONES: usize = 12;

fn is_same_area(a: &[Spot], b: &[Spot]) -> bool {
    a.len() == b.len() && a.iter().all(|&p| b.iter().any(|&q| length([p, q]) < 1e-6))
}

/// What is to be drawn, and in which plane.
#[derive(Clone, Debug)]
pub(crate) struct Subject {
    pub sketch: Sketch,
    pub chart: Chart,
    pub variables: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Place {
    Crossing(Weight),
    /// A crossing on the path of this number, in a comparison.
    CrossingOf(u8),
    Start,
    Goal,
    Target,
    /// The wall of the outer walk, around which the fan of an inner walk lies.
    OuterWall,
}

#[derive(Clone, Debug)]
pub(super) struct Stroke {
    pub ends: [Spot; 2],
    pub series: Option<u8>,
    /// False for the rest of the way to a goal.
    pub walked: bool,
}

/// A wall of the present cone.
#[derive(Clone, Debug)]
pub(crate) struct Edge {
    pub ends: [Spot; 2],
    /// Its index among the boundaries of the sketch.
    pub boundary: usize,
    pub(super) letter: String,
    pub(super) ink: Ink,
    /// Whether the user has picked it, or else it is the wall ahead.
    pub(super) is_stressed: bool,
}

/// The whole region in small, beside a magnified view.
#[derive(Clone, Debug)]
pub(super) struct Overview {
    pub scene: Box<Scene>,
    /// The middle of the magnified view.
    pub centre: Spot,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Scene {
    pub page: Page,
    /// The magnification is 2 to this power.
    pub zoom: f64,
    /// Whether weights are written out, as on a slide, where no panel lists them.
    pub(super) spells_weights: bool,
    /// Later areas cover earlier ones.
    pub(super) areas: Vec<(Ink, Vec<Spot>)>,
    pub omits_far_cones: bool,
    pub edges: Vec<Edge>,
    pub(super) strokes: Vec<Stroke>,
    /// In a comparison, the names of the methods, and the number of the one that is selected.
    pub(super) methods: Vec<String>,
    pub(super) selected: Option<u8>,
    /// The ways that the random walk weighs, each with its ink.
    pub(super) candidates: Vec<([Spot; 2], Ink)>,
    pub(super) other_branches: Vec<[Spot; 2]>,
    pub(super) marked: Vec<[Spot; 2]>,
    /// The last piece of the path, along which the present weight glides.
    pub(super) approach: Option<[Spot; 2]>,
    pub(super) here: Option<(Spot, Weight)>,
    pub(super) places: Vec<(Spot, Place)>,
    /// The corners' names. Those off the page lie in their true direction.
    pub(super) corners: Vec<(Spot, String)>,
    pub(super) overview: Option<Overview>,
}

/// The polygons of bases in one plane, kept from one scene to the next.
#[derive(Default)]
pub(crate) struct Sections {
    plane: Option<Plane>,
    /// By the address of the basis, which is held so that the address stays its own.
    known: FxHashMap<usize, (SharedPolynomials, Polygon)>,
}

impl Sections {
    fn of(
        &mut self,
        subject: &Subject,
        basis: &SharedPolynomials,
        control: &Control,
    ) -> Result<Polygon> {
        let plane = &subject.chart.plane;
        if self.plane.as_ref() != Some(plane) || self.known.len() > 2000 {
            self.plane = Some(plane.clone());
            self.known.clear();
        }
        let address = Arc::as_ptr(basis).addr();
        if let Some((_, polygon)) = self.known.get(&address) {
            return Ok(polygon.clone());
        }
        let polygon = plane.section(&Cone::of(subject.variables.len(), basis), control)?;
        self.known.insert(address, (basis.clone(), polygon.clone()));
        Ok(polygon)
    }
}

impl Scene {
    /// `fan` holds the cones off the path, as far as they are known.
    pub(crate) fn new(
        subject: &Subject,
        fan: &[Polygon],
        framing: &Framing,
        view: &View,
        sections: &mut Sections,
        control: &Control,
    ) -> Result<Self> {
        let projection = Projection::new(framing, view);
        let mut scene = Self::of_paths(subject, framing.page, &projection);
        scene.zoom = view.zoom;
        // Cones in one plane would mislead beside paths that are only projected onto it.
        if subject.chart.is_section() {
            scene.add_cones(subject, fan, &projection, sections, control)?;
        }
        if view.zoom > 0.0 {
            scene.overview = Self::overview(subject, framing.page, view);
        }
        Ok(scene)
    }

    fn overview(subject: &Subject, page: Page, view: &View) -> Option<Overview> {
        let rows = (page.rows / 4).min(page.columns / 8).clamp(4, 8);
        let small = Page {
            columns: rows * 9 / 4,
            rows,
            ..page
        };
        let framing = Framing::with_margin(&subject.chart.plane, small, [0.6, 0.6]);
        let projection = Projection::new(&framing, &framing.whole);
        (page.rows >= 2 * small.rows && page.columns >= 4 * small.columns).then(|| Overview {
            scene: Self::of_paths(subject, small, &projection).into(),
            centre: projection.spot(&view.centre),
        })
    }

    /// The region with the paths in it, and no cones.
    fn of_paths(subject: &Subject, page: Page, projection: &Projection) -> Self {
        let Subject {
            sketch,
            chart,
            variables,
        } = subject;
        let seen = |weight: &Weight| projection.seen(&chart.point(weight)?);
        let mut scene = Self {
            page,
            methods: sketch.methods.clone(),
            selected: sketch.tracks.last().and_then(|track| track.series),
            ..Self::default()
        };
        scene
            .areas
            .push((Ink::Region, projection.area(chart.plane.region())));
        for (corner, name) in chart.corners(variables) {
            scene.corners.push((projection.spot(&corner), name));
        }
        let segment =
            |from: &Weight, to: &Weight| projection.segment(&chart.point(from)?, &chart.point(to)?);
        for (number, track) in sketch.tracks.iter().enumerate() {
            let is_present = number + 1 == sketch.tracks.len();
            let arriving_from = sketch.arriving_from.as_ref().filter(|_| is_present);
            scene.add_track(track, is_present, arriving_from, &segment);
            let place = |weight: &Weight| match track.series {
                None => Some(Place::Crossing(weight.clone())),
                // The marks of more paths would hide the paths.
                Some(series) => (sketch.methods.len() <= 2).then_some(Place::CrossingOf(series)),
            };
            let crossings = track.crossings.iter();
            let places = crossings.filter_map(|weight| Some((seen(weight)?, place(weight)?)));
            scene.places.extend(places);
        }
        let pieces = sketch.other_branches.iter();
        scene
            .other_branches
            .extend(pieces.filter_map(|[from, to]| segment(from, to)));
        let marked = sketch.marked.iter();
        scene
            .marked
            .extend(marked.filter_map(|[from, to]| segment(from, to)));
        for (number, [from, wall]) in (1..).zip(&sketch.candidates) {
            let ink = if number == sketch.candidates.len() {
                Ink::Picked
            } else {
                Ink::Faint
            };
            scene
                .candidates
                .extend(segment(from, wall).map(|ends| (ends, ink)));
        }
        let goal = sketch.tracks.last().and_then(|track| track.goal.as_ref());
        let landmarks = [
            (sketch.outer.last(), Place::OuterWall),
            (Some(&sketch.start), Place::Start),
            (Some(&sketch.target), Place::Target),
            (goal.filter(|&goal| *goal != sketch.target), Place::Goal),
        ];
        for (weight, place) in landmarks.into_iter().filter(|_| sketch.has_ends) {
            scene
                .places
                .extend(weight.and_then(seen).map(|spot| (spot, place)));
        }
        scene.here = sketch
            .here
            .as_ref()
            .and_then(|here| Some((seen(here)?, here.clone())));
        scene
    }

    fn add_track(
        &mut self,
        track: &Track,
        is_present: bool,
        arriving_from: Option<&Weight>,
        segment: &dyn Fn(&Weight, &Weight) -> Option<[Spot; 2]>,
    ) {
        let series = track.series;
        let mut bends = track.bends();
        let reached = bends[bends.len() - 1];
        if let Some(previous) = arriving_from {
            self.approach = segment(previous, reached);
            bends.pop();
            bends.push(previous);
        }
        let goal = track.goal.as_ref().filter(|_| is_present && track.straight);
        let rest = goal.and_then(|goal| segment(reached, goal));
        self.strokes.extend(rest.map(|ends| Stroke {
            ends,
            series,
            walked: false,
        }));
        let walked = bends
            .windows(2)
            .filter_map(|pair| segment(pair[0], pair[1]));
        self.strokes.extend(walked.map(|ends| Stroke {
            ends,
            series,
            walked: true,
        }));
    }

    fn add_cones(
        &mut self,
        subject: &Subject,
        fan: &[Polygon],
        projection: &Projection,
        sections: &mut Sections,
        control: &Control,
    ) -> Result<()> {
        let sketch = &subject.sketch;
        let passed = sketch
            .passed
            .iter()
            .map(|(k, basis)| (Ink::Passed((k % 2) as u8), basis));
        let last = sketch.last.iter().map(|basis| (Ink::Target, basis));
        let here = if sketch.is_finished {
            Ink::Target
        } else {
            Ink::Here
        };
        let current = sketch.current.iter().map(|basis| (here, basis));
        let mut others = Vec::new();
        for cone in fan {
            control.spend(0)?;
            others.push(projection.area(cone));
        }
        // The fan has the cones to come too, unless its search was cut short.
        for basis in &sketch.coming {
            let area = projection.area(&sections.of(subject, basis, control)?);
            others.extend((!others.iter().any(|other| is_same_area(other, &area))).then_some(area));
        }
        others.retain(|corners| corners.len() > 1);
        self.keep_nearest(&mut others);
        self.areas
            .extend(others.into_iter().map(|corners| (Ink::Paper, corners)));
        for (ink, basis) in passed.chain(last).chain(current) {
            let polygon = sections.of(subject, basis, control)?;
            self.areas.push((ink, projection.area(&polygon)));
        }
        if let Some(basis) = &sketch.current {
            self.add_walls(&sections.of(subject, basis, control)?, subject, projection);
        }
        self.areas.retain(|(_, corners)| corners.len() > 1);
        Ok(())
    }

    /// Characters are too coarse for many cones. Of those off the path, only the nearest that have room are kept.
    fn keep_nearest(&mut self, others: &mut Vec<Vec<Spot>>) {
        let most = (self.page.width() * self.page.height() / CELLS_OF_CONE) as usize;
        let Some((here, _)) = self
            .here
            .as_ref()
            .filter(|_| self.page.resolution == Resolution::Cells)
        else {
            return;
        };
        // Leaving out just a few would gain no clarity.
        if others.len() > (most * 3 / 2).max(FEW_CONES) {
            let gap = |corners: &Vec<Spot>| {
                sides(corners)
                    .map(|side| distance(*here, side))
                    .fold(f64::MAX, f64::min)
            };
            others.sort_by(|a, b| gap(a).total_cmp(&gap(b)));
            others.truncate(most);
            self.omits_far_cones = true;
        }
    }

    fn add_walls(&mut self, polygon: &Polygon, subject: &Subject, projection: &Projection) {
        let Subject { sketch, chart, .. } = subject;
        let is_on = |boundary: &Boundary, point: &Point| {
            chart.plane.weight(&point.0).dot(&boundary.normal).is_zero()
        };
        for (number, boundary) in sketch.boundaries.iter().enumerate() {
            // A slice may lie within a wall, or only touch the cone.
            if polygon.edges().all(|(a, ..)| is_on(boundary, a)) {
                continue;
            }
            let mut edges = polygon.edges();
            let edge = edges.find(|(a, b, _)| is_on(boundary, a) && is_on(boundary, b));
            let ends = edge.and_then(|(a, b, _)| projection.segment(a, b));
            self.edges.extend(ends.map(|ends| {
                Edge {
                    ends,
                    boundary: number,
                    letter: Letter(number).to_string(),
                    ink: Ink::of(boundary),
                    is_stressed: sketch
                        .picked
                        .map_or(boundary.is_ahead, |picked| picked == number),
                }
            }));
        }
    }
}
