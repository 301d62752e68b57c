//! Plain text: polynomials or equations in lines or in a list, perhaps with labels.

mod generators;

use std::ops::Range;

use super::labels::{head, is_usual_label, without_numbering};
use crate::formats::read::draft::{Draft, Key, MAX_GENERATORS};
use crate::formats::read::text::functions::is_among;
use crate::formats::read::text::lexer::{is_name, words};
use crate::formats::read::text::names::split_list;
use crate::formats::read::text::source::{
    LINE_BREAK, Parsed, Snippet, fault, lines, refuse, signed_line, split_outside, unbracketed,
};

/// What a line holds, other than a key.
struct Item<'t> {
    text: &'t str,
    is_in_list: bool,
}

struct Sheet<'t> {
    text: &'t str,
    draft: Draft<'static>,
    items: Vec<Item<'t>>,
    /// Where the list begins that has a name, if there is one.
    named_list: Option<usize>,
    /// Where the first list without a name begins that holds only names, and the indices of its items.
    list_of_names: Option<(usize, Range<usize>)>,
}

/// What stands in the brackets of a list, as in `[f, g]`, `<f, g>` or `ideal(f, g)`.
fn list_contents(text: &str) -> Option<&str> {
    let call = ["ideal", "Ideal"]
        .iter()
        .find_map(|name| text.strip_prefix(name));
    let list = call
        .map(str::trim_start)
        .filter(|rest| rest.starts_with(['(', '[', '{', '<']))
        .unwrap_or(text);
    let angled = list
        .strip_prefix(['<', '⟨'])
        .and_then(|rest| rest.strip_suffix(['>', '⟩']));
    let inside = angled.unwrap_or_else(|| unbracketed(list));
    let inner = unbracketed(inside);
    let inside = if inside.starts_with(['[', '{']) {
        inner
    } else {
        inside
    };
    // Round brackets about one polynomial are only part of it.
    let is_list = !text.starts_with('(') || split_outside(inside, &[',', ';']).len() > 1;
    (inside.len() < list.len() && is_list).then_some(inside)
}

/// The parts between commas. A comma that could be a decimal one is left in, for the parser to refuse.
fn parts(text: &str, is_list: bool) -> Vec<&str> {
    let is_digit = |c: char| c.is_ascii_digit();
    let mut parts: Vec<&str> = Vec::new();
    for part in split_outside(text, &[',', ';']) {
        let at = part.as_ptr() as usize - text.as_ptr() as usize;
        let number = text[..at]
            .strip_suffix(',')
            .filter(|before| before.ends_with(is_digit) && part.starts_with(is_digit));
        let is_doubtful = number.is_some_and(|before| {
            let is_zero = before.strip_suffix('0').is_some_and(|rest| {
                !rest.ends_with(|c: char| c.is_alphanumeric() || "_=".contains(c))
            });
            !is_list || is_zero && !before.trim_end_matches(['0', ' ']).ends_with('=')
        });
        match parts.last_mut() {
            Some(last) if is_doubtful => *last = &text[at - 1 - last.len()..at + part.len()],
            _ => parts.push(part),
        }
    }
    parts
        .into_iter()
        .map(str::trim)
        .filter(|part| !part.is_empty())
        .collect()
}

/// The two sides of a line such as `field: 7`, unless its colon belongs to a label or only ends the line.
fn key_and_value(line: &str) -> Option<(&str, &str)> {
    let (word, value) = line
        .split_once(':')
        .filter(|(_, value)| !value.starts_with('='))?;
    let is_label = head(line).is_some_and(|head| is_usual_label(head.name));
    let is_text = word.chars().all(|c| c.is_alphabetic() || c == ' ');
    let is_key = Key::named(word).is_some()
        || !is_label && (is_text || !value.is_empty() && !word.contains('='));
    is_key.then_some((word, value))
}

impl<'t> Sheet<'t> {
    fn at(&self, part: &str) -> usize {
        Snippet::within(self.text, part).at
    }

    fn snippet(&self, part: &str) -> Snippet<'static> {
        Snippet::new(part.trim().to_string(), self.at(part))
    }

    fn notice(&mut self, notice: &str) {
        if !self.draft.notices.iter().any(|known| known == notice) {
            self.draft.notices.push(notice.into());
        }
    }

    fn set_variables(&mut self, list: &str) {
        let list = list.trim().trim_end_matches(';');
        let names = split_list(list_contents(list).unwrap_or(list))
            .into_iter()
            .filter(|&name| name != ">");
        self.draft.variables = Some(names.map(|name| self.snippet(name)).collect());
    }

    /// Takes the ring after an ideal, as in `⟨f, g⟩ ⊂ Q[x, y]`.
    fn set_ring(&mut self, ring: &str) -> Parsed<()> {
        let at = self.at(ring);
        let Some((field, variables)) = ring.strip_suffix(']').and_then(|ring| ring.split_once('['))
        else {
            refuse!(at, "expected a ring, as in Q[x, y]");
        };
        self.draft.key("variables", at)?;
        self.set_variables(variables);
        if is_among(field.trim(), "k K C R ℂ ℝ 𝕜") {
            self.notice(
                "the coefficients are taken as rational, which gives the same basis in any field \
                 that holds Q",
            );
        } else {
            self.draft.key("field", at)?;
            self.draft.field = Some(self.snippet(field));
        }
        Ok(())
    }

    /// Takes the polynomials of a line, or of the lines that a bracket or an operator joins.
    fn add(&mut self, entry: &'t str) -> Parsed<()> {
        let entry = entry.trim().trim_end_matches([';', ':', '.']).trim_end();
        let entry = match entry.split_once(['⊂', '⊆']) {
            Some((ideal, ring)) => {
                self.set_ring(ring)?;
                ideal.trim_end()
            }
            None => entry,
        };
        if entry.contains("==") && entry.ends_with('}') {
            // Such a list is Mathematica's.
            self.draft.syntax.constants = "I E Pi";
        }
        let named = head(entry).and_then(|head| Some((head.name, list_contents(head.value)?)));
        let at = self.at(entry);
        let list = match named {
            Some((name, list)) if Key::named(name) == Some(Key::Variables) => {
                self.draft.key(name, at)?;
                self.set_variables(list);
                return Ok(());
            }
            // In `y = [x + 1]` the brackets only group.
            Some((name, list))
                if parts(list, true).len() > 1
                    || name.len() > 3 && !is_usual_label(name)
                    || is_among(name, "F G I J") =>
            {
                if self.named_list.replace(at).is_some() {
                    refuse!(
                        at,
                        "a second list is named here; leave the one that holds the ideal, and \
                         call a list of variables `variables`"
                    );
                }
                Some(list)
            }
            _ => list_contents(entry),
        };
        let is_in_list = list.is_some();
        let items = parts(list.unwrap_or(entry), is_in_list);
        let is_condition = |item: &str| ["!=", "≠", "<>"].iter().any(|sign| item.contains(sign));
        if let Some(pair) = items
            .windows(2)
            .find(|pair| is_name(pair[0]) && is_condition(pair[1]))
        {
            refuse!(
                self.at(pair[0]),
                "this could be a generator or a part of the condition: write `{0} = 0` or `{0} != 0`",
                pair[0]
            );
        }
        if is_in_list
            && named.is_none()
            && !entry.starts_with(char::is_alphabetic)
            && items.len() > 1
            && items.iter().all(|item| is_name(item))
        {
            let indices = self.items.len()..self.items.len() + items.len();
            self.list_of_names.get_or_insert((at, indices));
        }
        let items = items.into_iter();
        if let Some(line) = list.filter(|_| items.len() == 1).and_then(signed_line) {
            return fault(self.at(line), LINE_BREAK);
        }
        self.items
            .extend(items.map(|text| Item { text, is_in_list }));
        match self.items.get(MAX_GENERATORS) {
            Some(_) => fault(
                at,
                format!("there are more than {MAX_GENERATORS} generators"),
            ),
            None => Ok(()),
        }
    }

    /// Refuses a line that may well be something other than a new generator, or says how it is read.
    fn check_beginning(&mut self, line: &str) -> Parsed<()> {
        let at = self.at(line);
        let indent = |at: usize| {
            self.text[..at]
                .chars()
                .rev()
                .take_while(|c| !matches!(c, '\n' | '\r'))
                .take(200)
                .count()
        };
        let Some(last) = self.items.last() else {
            // With commas between them, names in brackets are taken for the variables.
            let names = split_list(if line.contains([',', ';']) {
                line
            } else {
                unbracketed(line)
            });
            let is_header =
                self.draft.variables.is_none() && names.len() > 1 && names.into_iter().all(is_name);
            if is_header && lines(&self.text[at..]).nth(1).is_some() {
                refuse!(
                    at,
                    "if these are the variables, put `variables:` before them; if they are \
                     generators, give each a line or a `*`"
                );
            }
            return Ok(());
        };
        let is_negative = line.starts_with(['-', '−']);
        let follows_label =
            head(last.text).is_some_and(|head| head.is_certain || is_usual_label(head.name));
        let could_continue =
            indent(at) > indent(self.at(last.text)) || follows_label && !line.contains('=');
        let is_ended = self.text[..at].trim_end().ends_with([',', ';']);
        if !is_ended && (line.starts_with('+') || is_negative && could_continue) {
            refuse!(
                at,
                "this line could continue the one above or be a new polynomial: end that one with \
                 the sign, or begin this one like it"
            );
        } else if !is_ended && is_negative && line.chars().nth(1) == Some(' ') {
            self.notice("a line that begins with a minus sign is read as a new polynomial");
        }
        Ok(())
    }

    /// Reads a line such as `field: 7`, and gives what it has of generators.
    fn keyed(&mut self, word: &str, value: &'t str, original: &str) -> Parsed<Option<&'t str>> {
        let at = self.at(word);
        // A title may hold what would elsewhere begin a comment.
        let rest = original.get(at + word.len() + 1..).unwrap_or(value);
        let whole = || rest.split(['\n', '\r']).next().unwrap_or(value).to_string();
        let single = value.trim_end().trim_end_matches(',');
        match self.draft.key(word, at)? {
            Key::Name => self.draft.name = whole(),
            Key::Description => self.draft.description = whole(),
            Key::Variables => self.set_variables(value),
            Key::Parameters => {
                self.draft.parameters = split_list(list_contents(value).unwrap_or(value))
                    .into_iter()
                    .map(|name| self.snippet(name))
                    .collect()
            }
            Key::Algebraic => {
                let named =
                    |p: &str| [words(p).next().unwrap_or(p), p].map(|part| self.snippet(part));
                self.draft.algebraic = parts(value, true).into_iter().map(named).collect();
            }
            Key::Nonzero => {
                let list = parts(list_contents(value.trim()).unwrap_or(value), true);
                self.draft.nonzero = list.into_iter().map(|p| self.snippet(p)).collect();
            }
            Key::Field => self.draft.field = Some(self.snippet(single)),
            Key::From => self.draft.from = Some(self.snippet(single)),
            Key::To => self.draft.to = Some(self.snippet(single)),
            Key::Generators => return Ok(Some(value.trim())),
        }
        Ok(None)
    }

    fn read_lines(&mut self, original: &str) -> Parsed<()> {
        let mut pending = None;
        let mut depth = 0usize;
        for mut line in lines(self.text) {
            if pending.is_none() {
                match key_and_value(line) {
                    Some((word, value)) => match self.keyed(word, value, original)? {
                        Some(rest) if !rest.is_empty() => line = rest,
                        _ => continue,
                    },
                    None => self.check_beginning(line)?,
                }
            }
            depth += line.matches(['(', '[', '{', '<', '⟨']).count();
            depth = depth.saturating_sub(line.matches([')', ']', '}', '>', '⟩']).count());
            let start = pending.take().unwrap_or(self.at(line));
            if depth > 0 || line.ends_with(['+', '-', '−', '*', '·', '/', '^', '=']) {
                pending = Some(start);
            } else {
                self.add(&self.text[start..self.at(line) + line.len()])?;
            }
        }
        pending.map_or(Ok(()), |start| self.add(&self.text[start..]))
    }
}

/// `text` is the `original` without its comments.
pub(crate) fn draft(text: &str, original: &str) -> Parsed<Draft<'static>> {
    let text = &without_numbering(text)?;
    let mut sheet = Sheet {
        text,
        draft: Draft::default(),
        items: Vec::new(),
        named_list: None,
        list_of_names: None,
    };
    sheet.read_lines(original)?;
    sheet.finish()
}
