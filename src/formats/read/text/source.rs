//! Places in a text, and errors that point at them.

use std::borrow::Cow;

use unicode_width::UnicodeWidthStr;

use crate::algebra::Error;
use crate::formats::escape::printable;

/// A cause, at a byte offset.
#[derive(Debug)]
pub(crate) struct Fault {
    pub at: usize,
    pub cause: String,
}

pub(crate) const LINE_BREAK: &str = "only a line break stands before this sign: put a comma between two \
                                     generators, or end the line above with the sign";

pub(crate) type Parsed<T> = Result<T, Fault>;

pub(crate) fn fault<T>(at: usize, cause: impl Into<String>) -> Parsed<T> {
    Err(Fault {
        at,
        cause: cause.into(),
    })
}

/// Returns a fault at an offset, with a cause as for `format!`.
macro_rules! refuse {
    ($at:expr, $($cause:tt)+) => {
        return $crate::formats::read::text::source::fault($at, format!($($cause)+))
    };
}

pub(crate) use refuse;

/// The start of a text, short enough to quote.
pub(crate) fn quoted(text: &str) -> String {
    let start: String = text.chars().take(40).collect();
    format!(
        "`{}{}`",
        printable(&start),
        if start.len() < text.len() { "…" } else { "" }
    )
}

impl Fault {
    /// The message with line and column, and under it the line with a caret.
    pub(crate) fn in_text(self, text: &str) -> Error {
        let at = (0..=self.at.min(text.len()))
            .rev()
            .find(|&at| text.is_char_boundary(at))
            .unwrap_or(0);
        let (before, after) = text.split_at(at);
        let head = before.rsplit(['\n', '\r']).next().unwrap_or("");
        let line = 1
            + before.matches('\n').count()
            + before
                .split('\r')
                .skip(1)
                .filter(|rest| !rest.starts_with('\n'))
                .count();
        let column = head.chars().count() + 1;
        let left = printable(
            head.chars()
                .skip(column.saturating_sub(45))
                .collect::<String>()
                .trim_start(),
        );
        let right = printable(
            &after
                .chars()
                .take_while(|c| !matches!(c, '\n' | '\r'))
                .take(25)
                .collect::<String>(),
        );
        Error::input(format!(
            "line {line}, column {column}: {}\n  {left}{right}\n  {}^",
            self.cause,
            " ".repeat(left.width())
        ))
    }
}

/// A piece of a file, which remembers where it came from.
#[derive(Clone, Debug, Default)]
pub(crate) struct Snippet<'a> {
    pub text: Cow<'a, str>,
    pub at: usize,
    /// The text as it stands in the file, if that has JSON escapes.
    pub raw: Option<&'a str>,
}

impl<'a> Snippet<'a> {
    pub(crate) fn new(text: impl Into<Cow<'a, str>>, at: usize) -> Self {
        Self {
            text: text.into(),
            at,
            raw: None,
        }
    }

    /// A trimmed part of `whole`.
    pub(crate) fn within(whole: &str, part: &'a str) -> Self {
        let part = part.trim();
        Self::new(part, part.as_ptr() as usize - whole.as_ptr() as usize)
    }

    /// Moves a fault from this snippet into the file.
    pub(crate) fn locate(&self, fault: Fault) -> Fault {
        Fault {
            at: self.offset(fault.at),
            ..fault
        }
    }

    /// The offset in the file of an offset in this snippet.
    pub(crate) fn offset(&self, own: usize) -> usize {
        let Some(raw) = self.raw else {
            return self.at + own;
        };
        let length = |at: usize, c: char| match raw.as_bytes().get(at..at + 2) {
            Some(b"\\u") => 6 * c.len_utf16(),
            Some([b'\\', _]) => 2,
            _ => c.len_utf8(),
        };
        let offset = self
            .text
            .char_indices()
            .take_while(|&(i, _)| i < own)
            .fold(0, |at, (_, c)| at + length(at, c));
        self.at + offset
    }

    /// Reads the text with a function whose errors have no place of their own.
    pub(crate) fn read<T>(&self, read: impl FnOnce(&str) -> Result<T, Error>) -> Parsed<T> {
        read(&self.text).map_err(|error| Fault {
            at: self.at,
            cause: error.to_string(),
        })
    }
}

/// Joins each line that ends in a digit and a backslash to the next, as the screen wraps a long number.
pub(crate) fn unwrapped(text: &str) -> Cow<'_, str> {
    fn cut(line: &str) -> Option<&str> {
        line.trim_end()
            .strip_suffix('\\')
            .filter(|rest| rest.ends_with(|c: char| c.is_ascii_digit()))
    }
    if !text.contains('\\') {
        return text.into();
    }
    let lines = text.split_inclusive('\n');
    let pieces = lines.scan(false, |joining, line| {
        let line = if *joining {
            line.trim_start_matches(' ')
        } else {
            line
        };
        *joining = cut(line).is_some();
        Some(cut(line).unwrap_or(line))
    });
    pieces.collect::<String>().into()
}

/// The lines that hold something, trimmed.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\n', '\r'])
        .map(str::trim)
        .filter(|line| !line.is_empty())
}

/// What stands inside brackets that enclose the whole text, or else the text.
pub(crate) fn unbracketed(text: &str) -> &str {
    let text = text.trim();
    let mut depth = 0;
    let closes = |c: char| {
        depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));
        depth <= 0
    };
    match text.find(closes) {
        Some(end) if end > 0 && end + 1 == text.len() => text[1..end].trim(),
        _ => text,
    }
}

/// Splits at the separators that stand outside all brackets.
pub(crate) fn split_outside<'t>(text: &'t str, separators: &[char]) -> Vec<&'t str> {
    let mut depth = 0usize;
    let ends_part = |c: char| {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0 && separators.contains(&c)
    };
    text.split(ends_part).collect()
}

/// Where a line begins with a sign although the line before it is whole, outside all brackets.
pub(crate) fn signed_line(text: &str) -> Option<&str> {
    let rows = split_outside(text, &['\n', '\r'])
        .into_iter()
        .map(str::trim);
    let rows: Vec<&str> = rows.filter(|row| !row.is_empty()).collect();
    let is_whole = |row: &str| !row.ends_with(['+', '-', '−', '*', '·', '/', '^', '=', '~']);
    let pair = rows
        .windows(2)
        .find(|pair| is_whole(pair[0]) && pair[1].starts_with(['+', '-', '−']));
    pair.map(|pair| pair[1])
}

/// "; did you mean …?" with the nearest of the words, if one is near.
pub(crate) fn suggestion<'w>(word: &str, known: impl IntoIterator<Item = &'w str>) -> String {
    let lower: String = word.chars().take(60).flat_map(char::to_lowercase).collect();
    let distances = known.into_iter().map(|known| {
        (
            strsim::damerau_levenshtein(&lower, &known.to_lowercase()),
            known,
        )
    });
    let nearest = distances
        .min_by_key(|(distance, _)| *distance)
        .filter(|(distance, _)| 2 * distance < lower.len() && *distance <= 3);
    nearest.map_or_else(String::new, |(_, known)| {
        format!("; did you mean `{known}`?")
    })
}
