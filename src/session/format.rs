//! The shape of a session file. `docs/sessions.md` describes it, and `docs/session.schema.json` pins it.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::options::Options;
use crate::trace::{Kind, Size};

pub(super) const NAME: &str = "gbwalk-session";
/// The newest version. A session is written in the oldest that can hold it.
pub(super) const VERSION: u64 = 3;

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
    pub options: Options,
    pub polynomials: Vec<String>,
    pub events: Vec<StoredEvent>,
    pub checksum: Option<String>,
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
