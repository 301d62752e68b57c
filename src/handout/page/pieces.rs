//! The markup of all frames, with each piece of it stored once.

use maud::{Markup, PreEscaped};
use rustc_hash::FxHashMap;
use serde::Serialize;

/// The index of a piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
pub(super) struct Id(usize);

#[derive(Clone, PartialEq, Eq, Hash, Serialize)]
#[serde(untagged)]
pub(super) enum Piece {
    Markup(String),
    /// Other pieces, one after the other.
    Sequence(Vec<Id>),
}

#[derive(Default)]
pub(super) struct Pieces {
    pub all: Vec<Piece>,
    known: FxHashMap<Piece, Id>,
    /// How long they are in the file.
    pub bytes: usize,
}

impl Pieces {
    fn store(&mut self, piece: Piece) -> Id {
        *self.known.entry(piece).or_insert_with_key(|piece| {
            self.bytes += 1 + json(piece).len();
            self.all.push(piece.clone());
            Id(self.all.len() - 1)
        })
    }

    pub(super) fn add(&mut self, markup: Markup) -> Id {
        self.store(Piece::Markup(markup.into_string()))
    }

    pub(super) fn join(&mut self, parts: Vec<Id>) -> Id {
        self.store(Piece::Sequence(parts))
    }

    /// Some pieces within an element, which is given without any content.
    pub(super) fn within(&mut self, element: Markup, mut parts: Vec<Id>) -> Id {
        let element = element.into_string();
        let (start, end) = element.split_at(element.rfind("</").unwrap_or(element.len()));
        parts.insert(0, self.add(PreEscaped(start.into())));
        parts.push(self.add(PreEscaped(end.into())));
        self.join(parts)
    }
}

/// JSON that can stand in a script element. Markup has `<` only in its own tags, and none of those is a script or a comment.
pub(super) fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default()
}
