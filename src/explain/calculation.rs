//! The calculation of one frame as facts and tables, before it is fitted to a screen or a page.
//!
//! In its texts, backticks enclose what is stressed. In LaTeX style, dollar signs enclose formulas.

use super::facts::Fact;
use super::terms::{Row, Tone};
use crate::formats::write::print::Printer;

/// What a small screen keeps longest comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Need {
    Essential,
    /// In the caption, if that has room.
    Useful,
    /// Only in the full text.
    Extra,
}

/// The first column holds names, and the others numbers. The rows that matter most come first.
#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    pub headings: Vec<String>,
    pub rows: Vec<(Tone, Vec<String>)>,
    /// How many rows there are, those that are not listed included.
    pub count: usize,
}

#[derive(Clone, Debug)]
pub(crate) enum Block {
    Fact(Fact),
    /// A paragraph that is not about an event of a trace.
    Text(String),
    Table(Table),
    Polynomials(Vec<Row>),
    /// About keys, and so only for the screen.
    Hint(&'static str),
}

impl Block {
    pub(crate) fn fact(fact: impl Into<Fact>) -> Self {
        Self::Fact(fact.into())
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Calculation {
    pub title: String,
    pub blocks: Vec<(Need, Block)>,
}

impl Calculation {
    pub(crate) fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            blocks: Vec::new(),
        }
    }

    /// A text of which every block is needed.
    pub(crate) fn of(title: impl Into<String>, blocks: Vec<Block>) -> Self {
        let needed = |block| (Need::Essential, block);
        Self {
            title: title.into(),
            blocks: blocks.into_iter().map(needed).collect(),
        }
    }

    pub(crate) fn say(&mut self, need: Need, fact: impl Into<Fact>) {
        self.show(need, Block::fact(fact));
    }

    pub(crate) fn write(&mut self, need: Need, text: impl Into<String>) {
        self.show(need, Block::Text(text.into()));
    }

    pub(crate) fn hint(&mut self, text: &'static str) {
        self.show(Need::Extra, Block::Hint(text));
    }

    pub(crate) fn show(&mut self, need: Need, block: Block) {
        self.blocks.push((need, block));
    }

    pub(crate) fn hints(&self) -> impl Iterator<Item = &'static str> {
        self.blocks.iter().filter_map(|(_, block)| match block {
            Block::Hint(text) => Some(*text),
            _ => None,
        })
    }

    /// The words of each fact that is needed at least this much.
    pub(crate) fn sentences(
        &self,
        least: Need,
        printer: &Printer,
    ) -> impl Iterator<Item = (Need, String)> {
        self.blocks
            .iter()
            .filter_map(move |(need, block)| match block {
                Block::Fact(fact) if *need <= least => Some((*need, fact.words(printer))),
                _ => None,
            })
    }
}

/// The pieces of a text, each with whether it is stressed.
pub(crate) fn stresses(text: &str) -> impl Iterator<Item = (&str, Tone)> {
    text.split('`')
        .zip([Tone::Plain, Tone::Strong].into_iter().cycle())
}
