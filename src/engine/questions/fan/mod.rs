//! The Gröbner fan of an ideal, and what is asked of it.

pub(crate) mod cheapest;
mod cones;
pub(crate) mod initial;
mod state_polytope;
mod structure;

pub use cones::{Fan, fan};
pub(crate) use cones::{TileSearch, enumerate, tile, tropical_walls};
pub(crate) use structure::Structure;
