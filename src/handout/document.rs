//! A handout before it is written in any markup.

use crate::explain::Block;
use crate::picture::Slide;

/// The most rows of one table or list that are printed.
pub(super) const MOST_ROWS: usize = 24;

pub(super) enum Part {
    Section(String),
    Subsection(String),
    Figure(Slide),
    Block(Block),
    /// The user's own words, in which nothing is markup.
    Note(String),
    /// So many lines to write on.
    Blank(usize),
}

pub(super) struct Document {
    pub title: String,
    pub parts: Vec<Part>,
}
