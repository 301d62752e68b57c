//! The picture of a walk in its fan, for the screen and for slides.
//!
//! A [`Sketch`] picks weights and bases from a trace. A [`Chart`] is the plane in which they are drawn.
//! Both are exact; a [`Scene`] turns them to floats, relative to the view.

mod chart;
mod scene;
mod sketch;
mod slide;
mod svg;
mod tikz;

pub(crate) use chart::Chart;
pub(crate) use scene::{Camera, Frame, Mark, Role, Scene, Sections, Spot};
pub(crate) use sketch::{Exit, Sketch};
pub(crate) use slide::{FAN_BUDGET, Medium, export};
