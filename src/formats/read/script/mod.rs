//! Scripts of other systems. Nothing is run: assignments, calls and lists are followed as far as
//! the table of a language names them, and whatever else could bear on the ideal is refused.
//!
//! `shape` cuts the text, `evaluate`, `rings`, `orders`, `ideals` and `commands` give the pieces their values in a
//! `scope`, and `program` decides which ideal is meant.

mod commands;
mod evaluate;
mod fields;
mod ideals;
mod language;
mod orders;
mod program;
mod ranges;
mod rings;
mod scope;
mod shape;
mod systems;

pub(super) use language::Language;
pub(super) use program::draft;
pub(super) use systems::{recognise, unread_system};
