//! Slides of one point of a trace, made in one go.

use super::chart::Chart;
use super::fan;
use super::margins::Margins;
use super::render::drawing::{Drawing, Key, Page};
use super::render::slide::Slide;
use super::scene::{Scene, Sections, Subject};
use super::sketch::Sketch;
use super::staircase::Staircases;
use super::strip::Strip;
use super::view::{Camera, Framing};
use crate::algebra::{Ideal, Result};
use crate::cone::slice::{Plane, Polygon};
use crate::control::Control;
use crate::engine;
use crate::engine::questions::fan::TileSearch;
use crate::formats::write::print::counted;
use crate::options::Method;
use crate::trace::Trace;

/// The cones that a search found, and whether they are all.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tiles {
    pub cones: Vec<Polygon>,
    pub complete: bool,
}

impl Tiles {
    /// The cones that are found with this much work.
    pub(crate) fn within(
        work: i64,
        ideal: &Ideal,
        search: &TileSearch,
        control: &Control,
    ) -> Result<Self> {
        let mut cones = Vec::new();
        let find = |control: &Control| {
            engine::questions::fan::tile(ideal, search, control, |cone| cones.push(cone))
        };
        let complete = control.attempt(work, find)?.unwrap_or(false);
        Ok(Self { cones, complete })
    }

    /// A slice meets only some of the cones of the fan.
    pub(crate) fn summary(&self, plane: &Plane) -> String {
        let cones = counted(self.cones.len(), "cone");
        match (self.complete, plane.variables()) {
            (true, ..=3) => format!("{cones} in all"),
            (true, _) => format!("{cones} in this slice"),
            (false, _) => format!("{cones} found"),
        }
    }
}

/// The name of the ideal with that of the method.
pub(crate) fn title(ideal: &Ideal, trace: &Trace, method: Method) -> String {
    match ideal.name.as_str() {
        "" => trace.title(method),
        name => format!("{name}: {}", trace.title(method)),
    }
}

/// The magnification 2 to this power, in a few characters.
pub(crate) fn magnification(zoom: f64) -> String {
    match zoom.round() {
        power @ ..14.0 => format!("×{}", power.exp2()),
        power => format!("×2^{power}"),
    }
}

impl Subject {
    /// The sketch in the plane that is given, or else in the one that suits it. One variable has none.
    pub(crate) fn new(ideal: &Ideal, sketch: Sketch, slice: Option<Chart>) -> Option<Self> {
        let chart = slice.or_else(|| Chart::automatic(&sketch))?;
        Some(Self {
            sketch,
            chart,
            variables: ideal.variables.clone(),
        })
    }

    pub(crate) fn slide(
        &self,
        title: &str,
        tiles: &Tiles,
        camera: &Camera,
        control: &Control,
    ) -> Result<Slide> {
        let sections = &mut Sections::default();
        let (drawing, key) = self.figure(Slide::PAGE, tiles, camera, sections, control)?;
        Ok(Slide::new(title, drawing, &key))
    }

    /// The picture with the words that go around it.
    pub(crate) fn figure(
        &self,
        page: Page,
        tiles: &Tiles,
        camera: &Camera,
        sections: &mut Sections,
        control: &Control,
    ) -> Result<(Drawing, Key)> {
        let framing = Framing::new(&self.chart.plane, page);
        let view = framing.view(camera, &self.sketch, &self.chart);
        let mut scene = Scene::new(self, &tiles.cones, &framing, &view, sections, control)?;
        scene.spells_weights = true;
        let mut key = fan::key(self);
        if !tiles.cones.is_empty() {
            key.title += &format!(", {}", tiles.summary(&self.chart.plane));
        }
        if view.zoom > 0.0 {
            key.title += &format!(", {}", magnification(view.zoom));
        }
        Ok((fan::draw(&scene, 1.0), key))
    }
}

impl Strip<'_> {
    pub(crate) fn slide(self, title: &str) -> Slide {
        let has_inner_walks = self.trace.steps().iter().any(|step| step.depth > 0);
        let page: Page = if has_inner_walks {
            Slide::PAGE
        } else {
            Slide::LOW_PAGE
        };
        Slide::new(title, self.draw(page), &self.key())
    }
}

impl Margins<'_> {
    pub(crate) fn slide(self, title: &str) -> Slide {
        Slide::new(title, self.draw(Slide::LOW_PAGE), &self.key())
    }
}

impl Staircases {
    pub(crate) fn slide(&self, title: &str) -> Slide {
        Slide::new(title, self.draw(Slide::PAGE), &self.key())
    }
}
