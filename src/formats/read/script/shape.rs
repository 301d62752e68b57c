//! Cutting a script into statements, and a statement into its outermost parts.

use super::language::{Ending, Role};
use crate::formats::read::text::functions::is_among;
use crate::formats::read::text::lexer::{is_name, is_word_part, stem};
use crate::formats::read::text::syntax::string_length;

/// The characters that are in no string and no brackets, with the outermost brackets themselves.
fn outermost(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut depth = 0usize;
    let mut string_end = 0;
    text.char_indices().filter(move |&(at, c)| {
        if at < string_end {
            return false;
        }
        let was_outside = depth == 0;
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            '"' | '\'' => string_end = at + string_length(text, at).unwrap_or(0),
            _ => {}
        }
        was_outside || depth == 0
    })
}

pub(super) fn statements(text: &str, ending: Ending) -> Vec<&str> {
    const OPERATORS: [char; 9] = ['+', '-', '*', '/', '^', '=', ',', '&', '|'];
    let mut statements = Vec::new();
    let mut start = 0;
    // The last character that is no space, with its offset.
    let mut last = (0, ';');
    let mut is_line_checked = false;
    for (at, c) in outermost(text) {
        let rest = &text[at + c.len_utf8()..];
        let is_line_end =
            matches!(c, '\n' | '\r') && !std::mem::replace(&mut is_line_checked, true);
        let is_whole =
            || !OPERATORS.contains(&last.1) || text[..last.0].trim_end().ends_with("import");
        let ends = match (c, ending) {
            (';', _) | ('}', Ending::Brace) => true,
            (':', Ending::ColonOrLine) => !rest.starts_with(['=', ':']) && last.1 != ':',
            (_, Ending::Line) => is_line_end && is_whole(),
            (_, Ending::ColonOrLine) => {
                is_line_end && is_whole() && !rest.trim_start().starts_with(OPERATORS)
            }
            _ => false,
        };
        if ends {
            statements.push(text[start..at + usize::from(c == '}')].trim());
            start = at + 1;
        }
        if !c.is_whitespace() {
            last = (at, c);
            is_line_checked = false;
        }
    }
    statements.push(text[start..].trim());
    statements.retain(|statement| !statement.is_empty());
    statements
}

/// The trimmed parts between the outermost separators.
pub(super) fn split<'t>(text: &'t str, separator: &str) -> Vec<&'t str> {
    let mut parts = Vec::new();
    let mut start = 0;
    for (at, _) in outermost(text) {
        if at >= start && text[at..].starts_with(separator) {
            parts.push(text[start..at].trim());
            start = at + separator.len();
        }
    }
    parts.push(text[start..].trim());
    parts
}

/// The arguments of a call or the entries of a list. The last may have a comma after it.
pub(super) fn items(text: &str) -> Vec<&str> {
    let parts = split(text, ";").into_iter();
    let mut items: Vec<&str> = parts.flat_map(|part| split(part, ",")).collect();
    items.pop_if(|last| last.is_empty());
    items
}

/// The two sides of the first outermost sign, such as `=`, that is no part of a comparison.
pub(super) fn sides<'t>(text: &'t str, sign: &str) -> Option<(&'t str, &'t str)> {
    let (at, _) = outermost(text).find(|&(at, _)| text[at..].starts_with(sign))?;
    let [left, right] = [&text[..at], &text[at + sign.len()..]];
    (!right.starts_with(['=', '>'])).then(|| (left.trim(), right.trim()))
}

/// The words outside strings that are applied to something, as in `f(x)`, `P[f](x)` and `f x`.
pub(super) fn functions(text: &str) -> impl Iterator<Item = &str> {
    let mut end = 0;
    text.char_indices().filter_map(move |(at, c)| {
        if at < end {
            return None;
        } else if !is_word_part(c) {
            end = at + string_length(text, at).unwrap_or(0);
            return None;
        }
        let word = stem(&text[at..]);
        end = at + word.len();
        let rest = text[end..].trim_start_matches([' ', ']']);
        rest.starts_with(|c| matches!(c, '(' | '[') || is_word_part(c))
            .then_some(word)
    })
}

/// The first word of a text, and the rest.
pub(super) fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim();
    let end = text
        .find(|c| !is_word_part(c) && !matches!(c, '@' | '!'))
        .unwrap_or(text.len());
    (&text[..end], text[end..].trim())
}

/// What stands in the quotes, if the whole text is a string.
pub(super) fn string(text: &str) -> Option<&str> {
    let is_closed = text.len() > 1 && text.as_bytes()[0] == text.as_bytes()[text.len() - 1];
    (is_closed && string_length(text, 0)? == text.len()).then(|| &text[1..text.len() - 1])
}

/// A text that ends in brackets.
pub(super) struct Bracketed<'t> {
    /// What stands before them: nothing for a list, and the function for a call.
    pub head: &'t str,
    pub bracket: char,
    pub inside: &'t str,
}

pub(super) fn bracketed(text: &str) -> Option<Bracketed<'_>> {
    let close = text.chars().next_back().filter(|c| ")]}".contains(*c))?;
    let [(open, bracket), (end, _)] =
        outermost(text).fold([(0, ' '); 2], |[_, last], next| [last, next]);
    let is_pair =
        matches!((bracket, close), ('(', ')') | ('[', ']') | ('{', '}')) && end + 1 == text.len();
    is_pair.then(|| Bracketed {
        head: text[..open].trim(),
        bracket,
        inside: text[open + 1..end].trim(),
    })
}

/// The entries of a list, or else the text as the only one.
pub(super) fn entries(text: &str) -> Vec<&str> {
    match bracketed(text) {
        Some(list) if list.head.is_empty() => items(list.inside),
        _ => vec![text],
    }
}

/// A function with its arguments. The object of a method, as in `R.ideal(f)`, is its receiver.
pub(super) struct Call<'t> {
    pub receiver: Option<&'t str>,
    pub name: &'t str,
    pub arguments: Vec<&'t str>,
}

/// A call with brackets, or one without as in `gens gb I`.
pub(super) fn call(text: &str) -> Option<Call<'_>> {
    let (word, rest) = first_word(text);
    if !word.is_empty() && rest.starts_with(|c: char| is_word_part(c) || c == '"') {
        return Some(Call {
            receiver: None,
            name: word,
            arguments: items(rest),
        });
    }
    let Bracketed { head, inside, .. } = bracketed(text)?;
    let (receiver, name) = match head.rsplit_once('.') {
        Some((receiver, name)) => (Some(receiver.trim()), name.trim()),
        // Maple names a function of a package as in `Groebner[Walk]`.
        None => match bracketed(head).filter(|index| {
            is_name(index.head)
                && index.inside.len() > 2
                && is_name(index.inside)
                && text.ends_with(')')
        }) {
            Some(index) => (Some(index.head), index.inside),
            None => (None, head),
        },
    };
    is_name(name.trim_end_matches('!')).then(|| Call {
        receiver,
        name,
        arguments: items(inside),
    })
}

/// What a call such as `Timing[f]`, `timelimit(60, f)` or `timeit('f')` runs.
pub(super) fn timed_argument<'t>(arguments: &[&'t str]) -> Option<&'t str> {
    let is_code = |argument: &&&str| argument.contains(char::is_alphabetic);
    match Vec::from_iter(arguments.iter().filter(is_code))[..] {
        [&only] => Some(string(only).unwrap_or(only)),
        _ => None,
    }
}

/// Whether a statement only begins a test, as `def test_a():` and `@testset "a" begin` do.
pub(super) fn opens_test(statement: &str) -> bool {
    match first_word(statement) {
        ("def", rest) => rest.starts_with("test") && rest.ends_with("():"),
        ("@testset", rest) => rest.ends_with("begin"),
        _ => false,
    }
}

/// Whether a statement only compares or asserts.
pub(super) fn is_check(statement: &str) -> bool {
    split(statement, "==").len() > 1 || is_among(first_word(statement).0, "assert @assert @test")
}

/// The ring and the list of `[S(g) for g in G]`, or of Magma's `[S!g : g in G]`, which goes by position.
pub(super) fn ring_applied_to_each(inside: &str) -> Option<(Role, [&str; 2])> {
    let (ring, rest) = inside.split_once(['(', '!'])?;
    let by_name = rest.split_once(") for ").map(|parts| (Role::Carry, parts));
    let by_position = rest.split_once(':').map(|parts| (Role::Fetch, parts));
    let (role, (entry, rest)) = by_name.or(by_position)?;
    let (bound, list) = rest.split_once(" in ")?;
    (entry.trim() == bound.trim() && is_name(entry.trim()))
        .then(|| (role, [ring.trim(), list.trim()]))
}
