//! Lists of variables, with their ranges: `x(1..n)`, `x_1..x_3`, `a..d`, `x1:4` and `:x => 1:3`.

use super::scope::{Scope, Value};
use super::shape::{bracketed, entries, sides, split, string};
use crate::algebra::MAX_VARIABLES;
use crate::formats::alphabet::is_letter;
use crate::formats::read::text::lexer::is_name;
use crate::formats::read::text::names::split_list;
use crate::formats::read::text::source::{Parsed, Snippet, refuse, unbracketed};

/// More than may be declared, so that the excess is noticed.
const ENOUGH: usize = MAX_VARIABLES + 1;

fn letters(first: &str, last: &str) -> Option<Vec<String>> {
    let [first, last] = [first, last].map(|end| end.parse::<char>().ok().filter(|&c| is_letter(c)));
    Some((first?..=last?).take(ENOUGH).map(String::from).collect())
}

/// A name before its index, and the index: `x_` and `(n-1)` for `x_(n-1)`.
fn indexed(name: &str) -> (&str, &str) {
    let digits = name.trim_end_matches(|c: char| c.is_ascii_digit()).len();
    name.split_at(name.find('_').map_or(digits, |index| index + 1))
}

impl<'t> Scope<'t> {
    /// The numbers from one end to the other, ascending or descending.
    fn span(&mut self, first: &str, last: &str) -> Option<Vec<usize>> {
        let [first, last] = [self.size(first)?, self.size(last)?];
        let ascending = (first..=last).take(ENOUGH);
        Some(if first <= last {
            ascending.collect()
        } else {
            (last..=first).rev().take(ENOUGH).collect()
        })
    }

    /// Singular's `x(1..3)` and `x(1..2)(1..3)`.
    fn bracket_range(&mut self, text: &str, depth: usize) -> Option<Vec<String>> {
        let Some(call) = bracketed(text).filter(|_| depth < 8) else {
            return is_name(text).then(|| vec![text.into()]);
        };
        let (first, last) = call
            .inside
            .split_once("..")
            .unwrap_or((call.inside, call.inside));
        let subscripts = self.span(first, last)?;
        let stems = self.bracket_range(call.head, depth + 1)?;
        let names = stems
            .iter()
            .flat_map(|stem| subscripts.iter().map(move |i| format!("{stem}({i})")));
        Some(names.take(ENOUGH).collect())
    }

    /// Macaulay2's `x_1..x_n`, `x_(1,1)..x_(2,2)` and `a..d`.
    fn dotted_range(&mut self, low: &str, high: &str) -> Option<Vec<String>> {
        let [(stem, first), (other, last)] = [low, high].map(indexed);
        if first.is_empty() || stem != other {
            return letters(low, high);
        }
        let [firsts, lasts] = [first, last].map(|subscript| split(unbracketed(subscript), ","));
        match (&firsts[..], &lasts[..]) {
            ([first], [last]) => Some(
                self.span(first, last)?
                    .iter()
                    .map(|i| format!("{stem}{i}"))
                    .collect(),
            ),
            ([top, left], [bottom, right]) => {
                let [rows, columns] = [self.span(top, bottom)?, self.span(left, right)?];
                let names = rows
                    .iter()
                    .flat_map(|i| columns.iter().map(move |j| format!("{stem}({i},{j})")));
                Some(names.take(ENOUGH).collect())
            }
            _ => None,
        }
    }

    /// SymPy's `x:3`, `x1:4` and `a:d`. A range of numbers leaves out its end.
    fn colon_range(&mut self, low: &str, high: &str) -> Option<Vec<String>> {
        let stem = low.trim_end_matches(|c: char| c.is_ascii_digit());
        let Ok(end) = high.parse::<usize>() else {
            return letters(low, high);
        };
        let first = if stem == low {
            0
        } else {
            low[stem.len()..].parse().ok()?
        };
        Some(
            (first..end)
                .take(ENOUGH)
                .map(|i| format!("{stem}{i}"))
                .collect(),
        )
    }

    /// OSCAR's `:x => 1:3`.
    fn paired_range(&mut self, stem: &str, range: &str) -> Option<Vec<String>> {
        let stem = string(stem).unwrap_or(stem.trim_start_matches(':'));
        let (first, last) = unbracketed(range).trim_end_matches(',').split_once(':')?;
        Some(
            self.span(first, last)?
                .iter()
                .map(|i| format!("{stem}[{i}]"))
                .collect(),
        )
    }

    /// The names that one item stands for.
    fn range(&mut self, item: &'t str) -> Parsed<Vec<Snippet<'t>>> {
        let names = match (
            sides(item, "=>"),
            &split(item, "..")[..],
            item.split_once(':'),
        ) {
            (Some((stem, range)), ..) => self.paired_range(stem, range),
            (_, [low, high], _) => self.dotted_range(low, high),
            (.., Some(("", name))) => Some(vec![name.into()]),
            (.., Some((low, high))) => self.colon_range(low, high),
            _ if item.contains("..") => self.bracket_range(item, 0),
            _ => return Ok(vec![self.snippet(item)]),
        };
        match names.filter(|names| !names.is_empty()) {
            Some(names) => Ok(names
                .into_iter()
                .map(|name| Snippet::new(name, self.at(item)))
                .collect()),
            None => self.refuse(
                item,
                "is no range of variables that is read here; list them one by one",
            ),
        }
    }

    /// The variables in a list, a string or a range.
    pub(super) fn variables(&mut self, text: &'t str) -> Parsed<Vec<Snippet<'t>>> {
        let mut names = Vec::new();
        for entry in entries(text) {
            let found = match (string(entry), self.look_up(entry)?) {
                (Some(list), _) | (_, Some(Value::Text(list))) => split_list(list),
                (_, Some(list @ Value::List(_))) => {
                    self.flatten(list, &mut names)?;
                    Vec::new()
                }
                _ => vec![entry],
            };
            for item in found {
                names.extend(self.range(item)?);
                if names.len() > MAX_VARIABLES {
                    refuse!(
                        self.at(item),
                        "there are more than {MAX_VARIABLES} variables"
                    );
                }
            }
        }
        self.count_copies(names.len(), self.at(text))?;
        Ok(names)
    }
}
