//! From bytes to text.

use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::algebra::{Error, Result, invalid};

pub(crate) const MAX_IDEAL_BYTES: u64 = 128 << 20;

/// The contents of a file, or of standard input for `-`.
///
/// `limit` is shown the first bytes, and says how many there may be.
pub(crate) fn read_bytes(path: &Path, limit: impl FnOnce(&[u8]) -> u64) -> Result<Vec<u8>> {
    let read = || {
        let (mut input, size): (Box<dyn Read>, u64) = if path == Path::new("-") {
            (Box::new(std::io::stdin()), 0)
        } else {
            let file = std::fs::File::open(path)?;
            let size = file.metadata()?.len();
            (Box::new(file), size)
        };
        let mut bytes = Vec::new();
        input.by_ref().take(4096).read_to_end(&mut bytes)?;
        let limit = limit(&bytes);
        if size > limit
            || input
                .take(limit)
                .read_to_end(&mut bytes)
                .map(|_| bytes.len() as u64 > limit)?
        {
            return Err(std::io::Error::other(format!(
                "it is larger than the limit of {} MiB",
                limit >> 20
            )));
        }
        Ok(bytes)
    };
    read().map_err(|error| Error::input(format!("cannot read the file: {error}")))
}

/// Decodes UTF-8 or UTF-16, and otherwise Windows-1252 with a notice.
pub(crate) fn decode(bytes: Vec<u8>, notices: &mut Vec<String>) -> Result<String> {
    // Without a mark, UTF-16 shows by the zero half of each ASCII character.
    let zeros = |start: usize| {
        bytes
            .iter()
            .skip(start)
            .step_by(2)
            .take(16)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let (encoding, mark) = match (Encoding::for_bom(&bytes), zeros(0), zeros(1)) {
        _ if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") => {
            invalid!("the file is in UTF-32; save it as UTF-8");
        }
        (Some(found), ..) => found,
        (None, 0, 1..) => (UTF_16LE, 0),
        (None, 1.., 0) => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    };
    let text = if (encoding, mark) == (UTF_8, 0) {
        String::from_utf8(bytes).unwrap_or_else(|error| {
            notices.push("the file is not UTF-8, so it is read as Windows-1252".into());
            WINDOWS_1252
                .decode_without_bom_handling(error.as_bytes())
                .0
                .into_owned()
        })
    } else {
        let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
        text.ok_or_else(|| {
            Error::input(format!(
                "the file begins as {} but is not valid in it",
                encoding.name()
            ))
        })?
        .into_owned()
    };
    if text.contains('\0') {
        Err(Error::input("this is a binary file, not text"))
    } else {
        Ok(text)
    }
}
