//! Plain text with one polynomial to a line, and the input format of msolve.

use super::draft::{Draft, Key};
use super::lexer::{self, is_letter};
use super::names::split_list;
use super::source::{Parsed, Snippet, fault, split_outside};

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty())
}

/// A line of variables, a line with the characteristic, and polynomials with commas between them.
fn msolve(text: &str) -> Option<Draft<'_>> {
    let mut lines = lines(text);
    let (variables, field, first) = (lines.next()?, lines.next()?, lines.next()?);
    let names: Vec<_> = variables.trim_end_matches(',').split(',').map(|name| Snippet::within(text, name)).collect();
    let is_name = |name: &Snippet| name.text.starts_with(is_letter) && lexer::word(&name.text) == name.text.len();
    (names.iter().all(is_name) && field.bytes().all(|byte| byte.is_ascii_digit())).then(|| {
        let body = text[Snippet::within(text, first).at..].trim_end().trim_end_matches([',', ';', ':']);
        let generators = split_outside(body, &[',']).into_iter().map(|part| Snippet::within(text, part)).collect();
        let notices = Vec::from_iter(
            (names.len() == 1).then(|| "the first two lines are read as msolve's variable and characteristic".into()),
        );
        Draft {
            variables: Some(names),
            field: Some(Snippet::within(text, field)),
            generators,
            notices,
            ..Draft::default()
        }
    })
}

/// The polynomials of a line. A comma between two digits is left in, for the parser to refuse.
fn items<'t>(text: &'t str, line: &'t str) -> Vec<Snippet<'t>> {
    let mut items: Vec<Snippet> = Vec::new();
    for part in split_outside(line, &[',', ';']).into_iter().filter(|part| !part.trim().is_empty()) {
        let item = Snippet::within(text, part);
        let is_digit = |c: char| c.is_ascii_digit();
        let joined = |last: &&mut Snippet| last.at + last.text.len() + 1 == item.at && text[..item.at].ends_with(',');
        match items.last_mut().filter(joined).filter(|last| last.text.ends_with(is_digit) && part.starts_with(is_digit))
        {
            Some(last) => last.text = text[last.at..item.at + item.text.len()].into(),
            None => items.push(item),
        }
    }
    items
}

/// `text` is the `original` without its comments.
pub(super) fn draft<'t>(text: &'t str, original: &'t str) -> Parsed<Draft<'t>> {
    if let Some(draft) = msolve(text) {
        return Ok(draft);
    }
    let (mut draft, mut pending) = (Draft::default(), None);
    for mut line in lines(text) {
        let at = Snippet::within(text, line).at;
        if let Some((word, value)) = line.split_once(':').filter(|_| pending.is_none()) {
            let snippet = Snippet::within(text, value);
            // A title may hold what would elsewhere begin a comment.
            let whole = || {
                original
                    .get(at + word.len() + 1..)
                    .and_then(|rest| rest.split(['\n', '\r']).next())
                    .unwrap_or(value)
                    .to_string()
            };
            match draft.key(word, at)? {
                Key::Name => draft.name = whole(),
                Key::Description => draft.description = whole(),
                Key::Variables => {
                    draft.variables =
                        Some(split_list(value).into_iter().map(|name| Snippet::within(text, name)).collect())
                }
                Key::Field => draft.field = Some(snippet),
                Key::From => draft.from = Some(snippet),
                Key::To => draft.to = Some(snippet),
                Key::Generators => draft.generators.extend(items(text, value)),
            }
            continue;
        }
        if line.starts_with('+') && pending.is_none() && !draft.generators.is_empty() {
            return fault(
                at,
                "this line could continue the one above or be a new polynomial: end that one with the `+`, or drop it",
            );
        }
        let start = pending.take().unwrap_or(at);
        line = &text[start..at + line.len()];
        if line.ends_with(['+', '-', '−', '*', '·', '/', '^', '=', '(']) {
            pending = Some(start);
        } else {
            draft.generators.extend(items(text, line));
        }
    }
    draft.generators.extend(pending.map(|start| Snippet::within(text, &text[start..])));
    if draft.generators.is_empty() {
        fault(text.trim_end().len(), "there are no generators; write 0 for the zero ideal")
    } else {
        Ok(draft)
    }
}
