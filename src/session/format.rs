//! The shape of a session file. `docs/sessions.md` describes it, and `docs/session.schema.json` pins it.

use std::num::NonZeroUsize;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::options::Options;
use crate::trace::{Effect, Kind, Size};

pub(super) const NAME: &str = "gbwalk-session";
/// The version that is written. All earlier ones are read too.
pub(super) const VERSION: u64 = 4;

/// The moves of an earlier version have to be inferred.
pub(super) const FIRST_WITH_MOVES: u64 = 4;

/// What every version will begin with.
#[derive(Deserialize)]
pub(super) struct Header {
    pub version: u64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct File<'t> {
    #[serde(rename = "format")]
    _format: String,
    #[serde(rename = "version")]
    _version: u64,
    /// For readers of the file: both follow from the events.
    #[serde(rename = "finished")]
    _finished: bool,
    #[serde(rename = "outline")]
    _outline: bool,
    #[serde(borrow)]
    pub ideal: &'t RawValue,
    /// Those of each move that has none of its own.
    pub options: Options,
    pub polynomials: Vec<String>,
    /// Those of all moves, end to end.
    pub events: Vec<StoredEvent>,
    /// Versions 1 to 3 have neither moves nor branches.
    pub moves: Option<Vec<StoredMove>>,
    /// It is that of the text before it, so its place matters.
    #[serde(borrow)]
    pub checksum: Option<&'t RawValue>,
    pub branches: Option<Vec<StoredBranch>>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum StoredKind {
    Run,
    Resume,
    Cross,
}

/// A move of the tree, or without `first` one that has not begun. Weights and orders are spelt as on the command line.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct StoredMove {
    #[serde(rename = "move")]
    pub kind: StoredKind,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parent: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub after: Option<usize>,
    /// The index of its first event. Its events end where those of the next move begin.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub first: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub on: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub beyond: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<NonZeroUsize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub options: Option<Options>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct StoredBranch {
    pub name: String,
    /// The index of its last move.
    #[serde(rename = "move")]
    pub tip: usize,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub shown: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frame: Option<StoredPlace>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub ahead: Vec<StoredMove>,
    #[serde(default)]
    pub notes: Vec<StoredPlace>,
}

/// A step with its phase, or an event, numbered from 1 as on the screen. With a text it is a note.
#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct StoredPlace {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step: Option<NonZeroUsize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub phase: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub event: Option<NonZeroUsize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub text: Option<String>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct StoredEvent {
    #[serde(flatten)]
    pub kind: Kind,
    #[serde(default)]
    pub depth: usize,
    #[serde(default)]
    pub seconds: f64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub work: Option<u64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub long_work: Option<u64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub effect: Option<Effect>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub order: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub size: Option<Size>,
    /// Indices in the file's list of polynomials.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub polynomials: Option<Vec<usize>>,
}

pub(super) const CHECKSUM_KEY: &str = "\"checksum\"";

/// 64-bit FNV-1a of the text without white space. It notices edits; it does not prevent them.
pub(super) fn checksum(text: &str) -> String {
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
    format!(
        "{:016x}",
        text.bytes()
            .filter(|byte| !byte.is_ascii_whitespace())
            .fold(0xCBF2_9CE4_8422_2325, mix)
    )
}
