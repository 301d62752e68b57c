//! The names of variables: their other spellings, products written without a sign, and inference.

use rustc_hash::FxHashMap;

use super::functions;
use super::lexer;
use super::lexer::is_name;
use super::source::{Parsed, Snippet, quoted, refuse, split_outside, suggestion};
use crate::algebra::{Error, MAX_VARIABLES, Result};
use crate::formats::alphabet::is_letter;
use crate::formats::alphabet::key;

const MAX_NAME: usize = 64;

/// The items of a list such as `u, v` or `u v`.
pub(crate) fn split_list(text: &str) -> Vec<&str> {
    split_outside(text, &[',', ';', ' ', '\t', '\n', '\r'])
        .into_iter()
        .filter(|item| !item.is_empty())
        .collect()
}

/// The declared spellings of some of the variables.
pub(crate) fn resolve_names<'v>(list: &str, variables: &'v [String]) -> Result<Vec<&'v str>> {
    let names = Names::new(variables);
    let resolve = |name| {
        names
            .whole(name)
            .map(|i| variables[i].as_str())
            .ok_or_else(|| Error::input(names.unknown(name)))
    };
    match split_list(list)
        .into_iter()
        .map(resolve)
        .collect::<Result<Vec<_>>>()?
    {
        none if none.is_empty() => Err(Error::input("name at least one variable")),
        some => Ok(some),
    }
}

/// Respells each of the names that is another spelling of one of the variables.
pub(crate) fn align_names(names: &mut [String], variables: &[String]) {
    let known = Names::new(variables);
    for index in 0..names.len() {
        if let Some(name) = known
            .whole(&names[index])
            .map(|i| &variables[i])
            .filter(|name| !names.contains(name))
        {
            names[index] = name.clone();
        }
    }
}

/// Checks a declared list of variables.
pub(crate) fn declared(list: &[Snippet]) -> Parsed<Vec<String>> {
    let mut variables: Vec<String> = Vec::new();
    for name in list {
        let text = name.text.trim();
        if variables.len() == MAX_VARIABLES {
            refuse!(name.at, "there are more than {MAX_VARIABLES} variables");
        } else if !is_name(text) || text.chars().count() > MAX_NAME {
            let rule = format!(
                "a letter, then at most {} letters, digits and `_`, or an index as in x[1]",
                MAX_NAME - 1
            );
            refuse!(
                name.at,
                "{} is no name for a variable: a name is {rule}",
                quoted(text)
            );
        } else if variables.iter().any(|known| known == text) {
            refuse!(name.at, "the variable `{text}` is listed twice");
        }
        variables.push(text.into());
    }
    Ok(variables)
}

pub(crate) struct Names<'v> {
    pub variables: &'v [String],
    exact: FxHashMap<&'v str, usize>,
    /// `None` where two variables share a key, so that each must be spelt as declared.
    by_key: FxHashMap<String, Option<usize>>,
    /// The most bytes that any spelling of a variable takes.
    longest: usize,
}

/// What digits after a variable are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Digits {
    Exponent,
    PartOfName,
}

/// Variables side by side, each with the digits that follow it.
pub(crate) type Product<'w> = Vec<(usize, &'w str)>;

impl<'v> Names<'v> {
    pub(crate) fn new(variables: &'v [String]) -> Self {
        let mut by_key = FxHashMap::default();
        for (i, name) in variables.iter().enumerate() {
            by_key
                .entry(key(name))
                .and_modify(|shared| *shared = None)
                .or_insert(Some(i));
        }
        let longest = by_key
            .keys()
            .map(|key| {
                if key.contains(|c| !is_letter(c)) {
                    3 * key.len() + 3
                } else {
                    key.len()
                }
            })
            .max()
            .unwrap_or(0);
        Self {
            variables,
            exact: variables.iter().map(String::as_str).zip(0..).collect(),
            by_key,
            longest,
        }
    }

    pub(crate) fn exact(&self, word: &str) -> Option<usize> {
        self.exact.get(word).copied()
    }

    pub(crate) fn whole(&self, word: &str) -> Option<usize> {
        self.exact(word).or_else(|| *self.by_key.get(&key(word))?)
    }

    /// Up to two ways to read a word as a product.
    pub(crate) fn products<'w>(&self, word: &'w str, digits: Digits) -> Vec<Product<'w>> {
        self.products_by(word, digits, Self::whole)
    }

    /// The same in Singular's short form, where x2 is never another spelling of x(2).
    pub(crate) fn short_products<'w>(&self, word: &'w str) -> Vec<Product<'w>> {
        self.products_by(word, Digits::Exponent, Self::exact)
    }

    fn products_by<'w>(
        &self,
        word: &'w str,
        digits: Digits,
        find: fn(&Self, &str) -> Option<usize>,
    ) -> Vec<Product<'w>> {
        if word.len() > 4 * MAX_NAME {
            return Vec::new();
        }
        // From the right: the readings of each suffix.
        let mut readings: Vec<Vec<Product>> = vec![Vec::new(); word.len() + 1];
        readings[word.len()].push(Vec::new());
        for (start, _) in word.char_indices().rev().filter(|&(_, c)| is_letter(c)) {
            for end in (start + 1..=word.len().min(start + self.longest))
                .filter(|&end| word.is_char_boundary(end))
            {
                let digits = if digits == Digits::Exponent {
                    word[end..].bytes().take_while(u8::is_ascii_digit).count()
                } else {
                    0
                };
                let Some(i) = (!readings[end + digits].is_empty())
                    .then(|| find(self, &word[start..end]))
                    .flatten()
                else {
                    continue;
                };
                for rest in readings[end + digits].clone() {
                    readings[start].push([&[(i, &word[end..end + digits])], &rest[..]].concat());
                }
            }
            readings[start].truncate(2);
        }
        readings.swap_remove(0)
    }

    pub(crate) fn spell(&self, product: &Product, between: &str) -> String {
        let factor = |&(i, digits): &(usize, &str)| {
            format!(
                "{}{}{digits}",
                self.variables[i],
                if digits.is_empty() { "" } else { between }
            )
        };
        product.iter().map(factor).collect::<Vec<_>>().join("*")
    }

    pub(crate) fn unknown(&self, word: &str) -> String {
        if functions::is_function(lexer::stem(word)) {
            return functions::refusal(lexer::stem(word));
        }
        let shown = self
            .variables
            .iter()
            .take(12)
            .map(String::as_str)
            .chain((self.variables.len() > 12).then_some("…"));
        let advice = suggestion(word, self.variables.iter().map(String::as_str));
        format!(
            "{} is not one of the variables {}{advice}",
            quoted(word),
            shown.collect::<Vec<_>>().join(", ")
        )
    }
}
