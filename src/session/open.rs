//! Opening a file, which is an ideal or a session.

use std::path::Path;

use super::format::NAME;
use super::{Session, load};
use crate::algebra::{Ideal, Result, invalid};
use crate::formats::escape::{printable, printable_path};
use crate::formats::examples::example;
use crate::formats::read::decode;
use crate::formats::{MAX_IDEAL_BYTES, Overrides, read_bytes, read_ideal};
use crate::options::Options;

const MAX_SESSION_BYTES: u64 = 2 << 30;

pub(crate) struct Opened {
    /// For an ideal file, with an empty trace and default options.
    pub session: Session,
    pub is_session: bool,
    /// The checksum does not fit, so the trace must be verified before it is trusted.
    pub edited: bool,
    /// Whether the file has notes or branches that the overrides have left behind.
    pub has_lost_notes_or_branches: bool,
    pub notices: Vec<String>,
    /// The words of a command line that give this ideal again. There are none unless it has a file of its own.
    pub source: Vec<String>,
}

fn is_session(text: &str) -> bool {
    let is_value = |at: usize| {
        text[..at]
            .trim_end()
            .strip_suffix(':')
            .is_some_and(|before| before.trim_end().ends_with("\"format\""))
    };
    text.match_indices(&format!("\"{NAME}\""))
        .any(|(at, _)| is_value(at))
}

/// The words by which a command line names a file and its overrides.
fn source(path: &Path, overrides: &Overrides) -> Vec<String> {
    let Some(name) = path.to_str().filter(|name| !name.starts_with('-')) else {
        return Vec::new();
    };
    let mut words = vec![name.to_string()];
    for (option, value) in [
        ("--field", &overrides.field),
        ("--parameters", &overrides.parameters),
        ("--from", &overrides.from),
        ("--to", &overrides.to),
    ] {
        words.extend(
            value
                .iter()
                .flat_map(|value| [option.into(), value.clone()]),
        );
    }
    words
}

/// Reads a file, standard input for `-`, or the example of that name if there is no such file. Errors name the file.
pub(crate) fn open(path: &Path, overrides: &Overrides) -> Result<Opened> {
    let mut opened = read(path, overrides)?;
    if opened.is_session {
        return Ok(opened);
    } else if overrides.branch.is_some() || overrides.continues {
        let option = if overrides.continues {
            "--continue"
        } else {
            "--branch"
        };
        invalid!(
            "{option} needs a session, and {} is an ideal",
            printable_path(path)
        );
    }
    opened.source = source(path, overrides);
    Ok(opened)
}

fn read(path: &Path, overrides: &Overrides) -> Result<Opened> {
    let name = path.to_str().filter(|_| !path.exists());
    if let Some(ideal) = name.and_then(|name| example(name, &[]).ok()) {
        return Ok(Opened::ideal(overrides.apply(ideal)?, Vec::new()));
    }
    let limit = |start: &[u8]| {
        if is_session(&String::from_utf8_lossy(start)) {
            MAX_SESSION_BYTES
        } else {
            MAX_IDEAL_BYTES
        }
    };
    let overrides = &Overrides {
        extension: path
            .extension()
            .unwrap_or_default()
            .to_string_lossy()
            .into(),
        ..overrides.clone()
    };
    let mut notices = Vec::new();
    let opened = read_bytes(path, limit)
        .and_then(|bytes| decode(bytes, &mut notices))
        .and_then(|text| Opened::of(&text, overrides));
    let name = if path == Path::new("-") {
        "standard input".into()
    } else {
        printable_path(path)
    };
    opened
        .map(|opened| Opened {
            notices: [notices, opened.notices].concat(),
            ..opened
        })
        .map_err(|error| error.at(name))
}

impl Opened {
    pub(crate) fn ideal(ideal: Ideal, notices: Vec<String>) -> Self {
        Self {
            session: Session::new(ideal, &Options::default()),
            is_session: false,
            edited: false,
            has_lost_notes_or_branches: false,
            notices,
            source: Vec::new(),
        }
    }

    /// Gives an ideal without a name that of its file, so that a header can show it.
    pub(crate) fn named_after(mut self, path: &Path) -> Self {
        let stem = path.file_stem().filter(|&stem| stem != "-");
        if let Some(stem) = stem.filter(|_| self.session.ideal.name.is_empty()) {
            self.session.ideal.name = printable(stem.to_string_lossy().trim());
        }
        self
    }

    pub(crate) fn of(text: &str, overrides: &Overrides) -> Result<Self> {
        if !is_session(text) {
            let reading = read_ideal(text, overrides)?;
            let summary = reading.summary();
            let notices = reading.notices.into_iter().chain(summary).collect();
            return Ok(Self::ideal(reading.ideal, notices));
        }
        let (mut session, mut edited) = load::read(text.trim_start_matches('\u{FEFF}'))?;
        if let Some(name) = &overrides.branch {
            session.show(session.find(name).map_err(|error| error.at("--branch"))?)?;
        }
        let ideal = overrides.apply(session.ideal.clone())?;
        let retargeted = Ideal {
            to: ideal.to.clone(),
            ..session.ideal.clone()
        };
        let mut notices = Vec::new();
        let mut has_lost_notes_or_branches = false;
        if overrides.continues && ideal == retargeted {
            session.ideal = ideal;
        } else if overrides.continues {
            invalid!(
                "--continue can change the target, but not the field, the parameters or the start order"
            );
        } else if ideal != session.ideal {
            let advice = if ideal == retargeted {
                "; --continue walks on from its last basis"
            } else {
                ""
            };
            notices.push(format!(
                "the session was made with another field or order, so only its ideal and method are used{advice}"
            ));
            has_lost_notes_or_branches = session.has_notes_or_branches();
            session = Session::new(ideal, session.options());
            edited = false;
        }
        Ok(Self {
            session,
            is_session: true,
            edited,
            has_lost_notes_or_branches,
            notices,
            source: Vec::new(),
        })
    }
}
