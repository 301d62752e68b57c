//! The numbers and names that people put beside their equations.

use crate::formats::alphabet::is_letter;
use crate::formats::read::text::functions::is_among;
use crate::formats::read::text::lexer;
use crate::formats::read::text::lexer::is_name;
use crate::formats::read::text::source::{Parsed, Snippet, fault, lines};
use crate::formats::read::text::syntax::blank;

/// Names that are labels when they stand alone before `=`, with or without an index.
const LABELS: &str =
    "f g h F G H eq Eq EQ eqn Eqn equ equation Equation poly Poly pol polynomial expr gen";

/// Those that are labels only with an index.
const INDEXED_LABELS: &str = "p P";

/// A number or a letter beside an equation.
struct Mark<'t> {
    text: &'t str,
    tag: &'t str,
    /// Whether a space parts it from the equation.
    is_apart: bool,
}

const ROMAN: [&str; 12] = [
    "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii",
];

/// The ways in which tags count: 3 for `2.3` and `E3`, for `c` and `1c`, and for `iii`.
const COUNTS: [fn(&str) -> Option<usize>; 3] = [
    |tag| {
        tag.rsplit(|c: char| !c.is_ascii_digit())
            .next()?
            .parse()
            .ok()
    },
    |tag| {
        let letter: char = tag
            .trim_start_matches(|c: char| !c.is_alphabetic())
            .parse()
            .ok()?;
        ('a'..='w')
            .position(|known| known.eq_ignore_ascii_case(&letter))
            .map(|index| index + 1)
    },
    |tag| {
        ROMAN
            .iter()
            .position(|known| known.eq_ignore_ascii_case(tag))
            .map(|index| index + 1)
    },
];

fn is_tag(text: &str) -> bool {
    !text.starts_with("0.")
        && (1..=20).contains(&text.len())
        && text
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'.')
}

/// `(1)`, `[1]`, `1)`, `1.`, `1:` or `Eq. 1:` before an equation, or the same with a letter.
fn leading_mark(line: &str) -> Option<Mark<'_>> {
    let worded = ["Eq. ", "Eq ", "Equation "]
        .iter()
        .find_map(|word| line.strip_prefix(word));
    let body = worded.unwrap_or(line);
    let (tag, rest) = match body.strip_prefix(['(', '[']) {
        Some(rest) => rest.split_once([')', ']'])?,
        None => body.split_once(['.', ')', ':'])?,
    };
    if !is_tag(tag) {
        return None;
    }
    let is_apart = rest
        .trim_start_matches(':')
        .starts_with(char::is_whitespace);
    let is_number = tag.bytes().all(|byte| !byte.is_ascii_alphabetic());
    let is_mark = match body[tag.len()..].chars().next() {
        _ if body.starts_with(['(', '[']) => is_apart || is_number,
        Some(':') => is_number,
        _ => is_apart || is_number && body[tag.len()..].starts_with(')'),
    };
    // Mathematica prints the number 1.0 as `1.`.
    let is_float = body[tag.len()..].starts_with(". - ");
    let rest = rest.strip_prefix(':').unwrap_or(rest);
    let is_operand = rest.trim().is_empty()
        || rest
            .trim_start()
            .starts_with(['*', '/', '^', '=', '+', '·']);
    (is_mark && !is_operand && !is_float).then(|| Mark {
        text: &line[..line.len() - rest.len()],
        tag,
        is_apart,
    })
}

/// `(1)` after an equation.
fn trailing_mark(line: &str) -> Option<Mark<'_>> {
    let (before, tag) = line.strip_suffix(')')?.rsplit_once('(')?;
    let is_operand = before
        .trim_end()
        .ends_with(['+', '-', '−', '*', '/', '^', '=', '·']);
    (is_tag(tag) && before.ends_with(char::is_whitespace) && !is_operand).then(|| Mark {
        text: &line[before.len()..],
        tag,
        is_apart: true,
    })
}

fn counts_up(marks: &[Mark]) -> bool {
    let follows = |count: fn(&str) -> Option<usize>, pair: &[Mark]| {
        count(pair[0].tag).is_some_and(|first| count(pair[1].tag) == first.checked_add(1))
    };
    COUNTS
        .into_iter()
        .any(|count| marks.windows(2).all(|pair| follows(count, pair)))
}

/// The text with spaces in place of these parts of it.
fn erased<'t>(text: &'t str, parts: impl IntoIterator<Item = &'t str>) -> String {
    let mut clean = text.to_string();
    for part in parts {
        let Snippet { text: part, at, .. } = Snippet::within(text, part);
        clean.replace_range(at..at + part.len(), &blank(&part));
    }
    clean
}

fn without_bullets(text: &str) -> Parsed<String> {
    let first = lines(text).next().unwrap_or(text);
    if lines(text).nth(1).is_some() && lines(text).all(|line| line.starts_with("- ")) {
        let cause =
            "these could be bullets or minus signs: take them away, or write -x without a space";
        return fault(Snippet::within(text, first).at, cause);
    }
    let bullets = lines(text).filter_map(|line| match line {
        "and" => Some(line),
        _ if line.starts_with('•') => Some(&line[..'•'.len_utf8()]),
        _ => line
            .get(..2)
            .filter(|&start| start == "* " && first.starts_with(start)),
    });
    Ok(erased(text, bullets))
}

fn without_marks(text: &str, find: fn(&str) -> Option<Mark>) -> Parsed<String> {
    let marks: Vec<Mark> = lines(text).filter_map(find).collect();
    let counts = match &marks[..] {
        [only] => only.tag == "1" && lines(text).nth(1).is_none(),
        _ => counts_up(&marks),
    };
    if counts && marks.iter().all(|mark| mark.is_apart) {
        return Ok(erased(text, marks.iter().map(|mark| mark.text)));
    }
    let from_one = marks.len() > 1 && counts && marks[0].tag == "1";
    match marks.iter().find(|mark| mark.is_apart || from_one) {
        Some(mark) => {
            let cause = "this could be a factor or part of a numbering: write `*` for a product, \
                         or take it away";
            fault(Snippet::within(text, mark.text).at, cause)
        }
        None => Ok(text.into()),
    }
}

/// The text with spaces in place of bullets and of the numbers of its equations.
pub(super) fn without_numbering(text: &str) -> Parsed<String> {
    let text = without_bullets(&text.replace('`', " ").replace(" and ", ",    "))?;
    without_marks(&without_marks(&text, leading_mark)?, trailing_mark)
}

/// Whether a name is one that people give to polynomials, and not to variables.
pub(super) fn is_usual_label(name: &str) -> bool {
    let stem = &name[..name.find(|c| !is_letter(c)).unwrap_or(name.len())];
    let has_index = name.ends_with(|c: char| c.is_numeric() || ")]}".contains(c));
    is_among(stem, LABELS)
        || has_index && (is_among(stem, INDEXED_LABELS) || name.starts_with("_["))
}

/// Whether a name such as `e1` is about as often a label as a variable.
pub(super) fn is_doubtful_label(name: &str) -> bool {
    let subscript = name.strip_prefix(['e', 'E']);
    subscript.is_some_and(|subscript| {
        subscript.contains(char::is_numeric) && !subscript.contains(is_letter)
    })
}

/// What stands before the first `=`, `:=` or `:` of an item, if that is a lone name.
pub(super) struct Head<'t> {
    pub name: &'t str,
    /// Whether the way of writing shows that it is a label, as `f(x, y) =` and `f :=` do.
    pub is_certain: bool,
    pub value: &'t str,
}

pub(crate) fn head(item: &str) -> Option<Head<'_>> {
    let (name, rest) = item.split_at(lexer::word(item));
    let mut rest = rest.trim_start();
    let arguments = rest.strip_prefix('(').and_then(|rest| rest.split_once(')'));
    let arguments = arguments.filter(|(list, _)| list.split(',').all(|name| is_name(name.trim())));
    if let Some((_, after)) = arguments {
        rest = after.trim_start();
    }
    let sign = [":=", ":", "="]
        .into_iter()
        .find(|sign| rest.starts_with(sign))?;
    let value = rest[sign.len()..].trim();
    let is_name = is_name(name) || name.starts_with("_[");
    (is_name && !value.starts_with('=')).then(|| Head {
        name,
        is_certain: sign != "="
            || value.contains("==")
            || value.contains('=') && is_usual_label(name)
            || arguments.is_some_and(|(list, _)| list.contains(',') || is_usual_label(name)),
        value,
    })
}
