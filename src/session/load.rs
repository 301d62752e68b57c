//! Opening a file, which is an ideal or a session.

use std::path::Path;
use std::sync::Arc;

use rayon::prelude::*;

use super::Session;
use super::format::{CHECKSUM_KEY, File, Header, NAME, StoredEvent, VERSION, checksum};
use crate::algebra::{Error, Ideal, Order, Polynomial, Result, Weight, invalid};
use crate::formats::escape::{printable, printable_path};
use crate::formats::examples::example;
use crate::formats::read::decode;
use crate::formats::read::spelling::read_order;
use crate::formats::{MAX_IDEAL_BYTES, Overrides, read_bytes, read_ideal, read_polynomial};
use crate::options::Options;
use crate::trace::{Event, Kind, SharedPolynomials};

const MAX_SESSION_BYTES: u64 = 2 << 30;

pub(crate) struct Opened {
    /// For an ideal file, with an empty trace and default options.
    pub session: Session,
    pub is_session: bool,
    /// The checksum does not fit, so the trace must be verified before it is trusted.
    pub edited: bool,
    pub notices: Vec<String>,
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

/// Reads a file, standard input for `-`, or the example of that name if there is no such file. Errors name the file.
pub(crate) fn open(path: &Path, overrides: &Overrides) -> Result<Opened> {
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
            session: Session::new(ideal, Options::default()),
            is_session: false,
            edited: false,
            notices,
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
        let (mut session, mut edited) = read(text.trim_start_matches('\u{FEFF}'))?;
        let ideal = overrides.apply(session.ideal.clone())?;
        let mut notices = Vec::new();
        if ideal != session.ideal {
            notices
                .push("the session was made with another field or order, so only its ideal and method are used".into());
            session = Session::new(ideal, session.options);
            edited = false;
        }
        Ok(Self {
            session,
            is_session: true,
            edited,
            notices,
        })
    }
}

fn damaged(text: &str, error: serde_json::Error) -> Error {
    // A cut within a number or a word shows as bad syntax.
    let is_cut = error.is_eof() || error.is_syntax() && !text.trim_end().ends_with('}');
    let fault = if is_cut {
        "the session is cut short"
    } else {
        "the session is damaged"
    };
    Error::input(format!(
        "{fault}: {}",
        printable(&error.to_string().chars().take(400).collect::<String>())
    ))
}

/// A stored polynomial, whose first term is its leading term.
fn marked(text: &str, ideal: &Ideal) -> Result<Arc<Polynomial>> {
    let first_term = [" + ", " - "]
        .iter()
        .fold(text, |text, sign| text.split(sign).next().unwrap_or(text));
    let p = read_polynomial(text, ideal, &mut Vec::new())?;
    let leading = read_polynomial(first_term, ideal, &mut Vec::new())?;
    let mut indices: Vec<usize> = (0..p.len()).collect();
    indices.sort_by_key(|&index| p.monomial_at(index) != leading.leading());
    Ok(p.pick(&indices).into())
}

/// Refuses what would not fit the ring. Whether it is true is for `verify` to say.
fn event(stored: StoredEvent, ideal: &Ideal, pool: &[Arc<Polynomial>]) -> Result<Event> {
    let StoredEvent {
        mut kind,
        depth,
        seconds,
        order,
        size,
        polynomials,
    } = stored;
    let n = ideal.variables.len();
    let order = order
        .map(|order| read_order(&order, &ideal.variables))
        .transpose()?;
    let lookup = |index: usize| {
        pool.get(index)
            .cloned()
            .ok_or_else(|| Error::input(format!("there is no polynomial {index}")))
    };
    let mut polynomials: Option<SharedPolynomials> = polynomials
        .map(|indices| indices.into_iter().map(lookup).collect())
        .transpose()?;
    let is_weight = |weight: &Weight| weight.len() == n && weight.is_admissible();
    let fits = match &mut kind {
        Kind::Leg(leg) => {
            is_weight(&leg.from) && is_weight(&leg.goal) && (1..=n).contains(&leg.degree)
        }
        Kind::Wall { weight, face, .. } => is_weight(weight) && *face <= n,
        Kind::Candidates { candidates, chosen } => {
            *chosen < candidates.len()
                && candidates
                    .iter()
                    .all(|way| is_weight(&way.from) && is_weight(&way.wall))
        }
        Kind::Pair(pair) => {
            pair.lcm.len() == n
                && pair
                    .queue
                    .iter()
                    .chain([&pair.pair])
                    .flatten()
                    .all(|&i| u32::try_from(i).is_ok())
        }
        Kind::Test { monomial, .. } => monomial.len() == n,
        Kind::Method { options, .. } => options.validate(n).is_ok(),
        Kind::Note { text } => {
            *text = printable(text);
            true
        }
        Kind::Degree(degree) => [&degree.wanted, &degree.before, &degree.after]
            .into_iter()
            .flatten()
            .all(|(_, c)| c.parse::<num_bigint::BigInt>().is_ok()),
        Kind::Start { .. } | Kind::Finish { .. } => {
            let sorted = |(list, order): (SharedPolynomials, &Order)| {
                let mut list: Vec<Arc<Polynomial>> = list
                    .iter()
                    .map(|p| {
                        if p.ranking(order).first() == Some(&0) {
                            p.sorted(order).into()
                        } else {
                            p.clone()
                        }
                    })
                    .collect();
                list.retain(|p| !p.is_zero());
                list.sort_by(|a, b| order.compare(a.leading(), b.leading()));
                list.into()
            };
            polynomials = polynomials.zip(order.as_ref()).map(sorted);
            polynomials.is_some() || matches!(kind, Kind::Start { .. })
        }
        _ => true,
    };
    let may_be_zero = usize::from(matches!(kind, Kind::Test { .. }));
    if !fits
        || polynomials
            .iter()
            .any(|list| list.iter().skip(may_be_zero).any(|p| p.is_zero()))
        || !(0.0..1e9).contains(&seconds)
    {
        invalid!("it lacks a part, or has one that does not fit the ring");
    }
    Ok(Event {
        kind,
        depth,
        seconds,
        order,
        size,
        polynomials,
    })
}

fn read(text: &str) -> Result<(Session, bool)> {
    let Header { version } = serde_json::from_str(text).map_err(|error| damaged(text, error))?;
    if !(1..=VERSION).contains(&version) {
        let advice = if version > VERSION {
            "; open it with a newer gbwalk-tui"
        } else {
            ""
        };
        invalid!(
            "the session has format version {version}, and this program reads versions 1 to {VERSION}{advice}"
        );
    }
    let file: File = serde_json::from_str(text).map_err(|error| damaged(text, error))?;
    let ideal =
        Ideal::parse(file.ideal.get()).map_err(|error| error.at("in the session's ideal"))?;
    file.options.validate(ideal.variables.len())?;
    let pool = file.polynomials.par_iter().enumerate().map(|(i, text)| {
        marked(text, &ideal).map_err(|error| error.at(format_args!("polynomial {i}")))
    });
    let pool = pool.collect::<Result<Vec<_>>>()?;
    let mut session = Session::new(ideal, file.options);
    for (number, stored) in (1..).zip(file.events) {
        let pushed =
            event(stored, &session.ideal, &pool).and_then(|event| session.trace.push(event));
        pushed
            .map_err(|error| error.at(format_args!("the session is damaged at event {number}")))?;
    }
    Ok((
        session,
        file.checksum != text.rfind(CHECKSUM_KEY).map(|end| checksum(&text[..end])),
    ))
}
