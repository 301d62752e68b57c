//! Drawings of plain shapes, and the formats in which they are written.

pub(crate) mod drawing;
pub(crate) mod labels;
pub(crate) mod palette;
pub(crate) mod raster;
pub(crate) mod slide;
pub(crate) mod svg;
mod tikz;
