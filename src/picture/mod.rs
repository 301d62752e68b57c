//! The pictures of a walk, for the screen and for slides.
//!
//! A walk has four: the fan, the [`Margins`] against t, the [`Strip`] of the cones along the path, and the
//! [`Staircases`]. Each becomes a [`Drawing`] of plain shapes, from which cells, pixels, SVG and TikZ are made.
//!
//! For the fan, a [`Sketch`] picks weights and bases from a trace, and a [`Chart`] is the plane in which
//! they are drawn. Both are exact. A [`Scene`] turns them to floats, relative to the view.

mod chart;
pub(crate) mod fan;
pub(crate) mod figure;
mod margins;
mod monomials;
pub(crate) mod plot;
pub(crate) mod render;
mod scene;
mod sketch;
mod staircase;
mod strip;
mod tiling;
mod view;

pub(crate) use chart::Chart;
pub(crate) use figure::Tiles;
pub(crate) use margins::Margins;
pub(crate) use monomials::Staircase;
pub(crate) use render::drawing::Drawing;
pub(crate) use render::palette::{Ink, Palette, Rgb, Shade};
pub(crate) use render::slide::{Medium, Slide};
pub(crate) use scene::{Scene, Sections, Subject};
pub(crate) use sketch::{Sketch, straight_pieces};
pub(crate) use staircase::Staircases;
pub(crate) use strip::Strip;
pub(crate) use tiling::FAN_BUDGET;
pub(crate) use view::{Camera, Framing, View};
