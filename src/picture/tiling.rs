//! Filling the plane of a picture with the cones off the path.

use super::scene::Subject;
use crate::engine::questions::fan::TileSearch;

/// The most cones with which a picture is filled.
pub(crate) const FAN_BUDGET: usize = 400;

impl Subject {
    /// What to search for the cones around the path. It stays the same while the walk is in one plane.
    pub(crate) fn search(&self, most: usize) -> TileSearch {
        let Self { sketch, chart, .. } = self;
        let mut weights = sketch.route.iter().flatten().chain([&sketch.start]);
        let first = weights.find(|weight| chart.plane.locate(weight).is_some());
        let middle = || chart.plane.weight(&chart.plane.project(&sketch.start).0);
        let located =
            |[from, to]: &[_; 2]| Some([chart.plane.locate(from)?, chart.plane.locate(to)?]);
        TileSearch {
            plane: chart.plane.clone(),
            outer: sketch.outer.clone(),
            near: first
                .cloned()
                .or_else(|| Some(middle()).filter(|weight| weight.is_admissible())),
            route: sketch.route.iter().filter_map(located).collect(),
            most,
        }
    }
}
