//! Finding the variables of a file that does not list them.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::text::functions;
use super::text::functions::is_among;
use super::text::lexer;
use super::text::lexer::Kind;
use super::text::names::{Digits, Names, declared};
use super::text::source::{Parsed, Snippet, fault, quoted, refuse};
use super::text::syntax::Syntax;
use crate::algebra::MAX_VARIABLES;
use crate::formats::alphabet::is_letter;
use crate::formats::alphabet::{is_greek_name, key};

/// How the variables are ranked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Ranking {
    /// As in a, x, x2, x10, y.
    #[default]
    Alphabet,
    /// The same, but x to z come first, then p to w, then a to o.
    SymPy,
    FirstUse,
}

/// A word of the polynomials.
#[derive(Clone, Copy)]
struct Word<'t> {
    text: &'t str,
    /// Where it first stands.
    at: usize,
    /// Whether a bracket follows it somewhere.
    is_applied: bool,
}

fn letters(word: &str) -> &str {
    &word[..word.find(|c| !is_letter(c)).unwrap_or(word.len())]
}

/// One letter, or the name of a Greek one, perhaps with an index.
fn is_simple(word: &str) -> bool {
    let stem = letters(word);
    (stem.chars().count() == 1 || is_greek_name(stem)) && !word[stem.len()..].contains(is_letter)
}

/// A name's letters, and its indices as numbers.
fn natural(name: &str) -> (String, Vec<(usize, String)>, String) {
    let key = key(name);
    let stem = key.split(|c: char| c.is_ascii_digit()).next().unwrap_or("");
    let subscripts = key[stem.len()..]
        .split('_')
        .map(|subscript| (subscript.len(), subscript.to_string()));
    (stem.to_lowercase(), subscripts.collect(), key.clone())
}

fn sympy_group(name: &str) -> u8 {
    match letters(name).parse() {
        Ok('x'..='z') => 0,
        Ok('p'..='w') => 1,
        Ok('a'..='o') => 2,
        _ => 3,
    }
}

fn neither_index_nor_factor<T>(word: &str, at: usize) -> Parsed<T> {
    let remedy =
        "write `*` for a product, list it among the variables, or put a new variable in its place";
    fault(
        at,
        format!(
            "{} could be a function or a variable: {remedy}",
            quoted(word)
        ),
    )
}

/// What is learnt in one pass over the polynomials.
#[derive(Default)]
struct Survey<'t> {
    words: FxHashMap<&'t str, Word<'t>>,
    has_star: bool,
    /// Whether SymPy's `S(1)/2` occurs.
    has_exact_number: bool,
}

impl<'t> Survey<'t> {
    fn scan(
        &mut self,
        source: &'t Snippet,
        syntax: Syntax,
        is_defined: &impl Fn(&str) -> bool,
    ) -> Parsed<()> {
        let text = &*source.text;
        let mut from = 0;
        loop {
            let mut token = lexer::token(text, from)?;
            if let Some((_, digits)) =
                lexer::in_other_base(&text[token.at..]).filter(|_| syntax.other_bases)
            {
                token.text = &text[token.at..][..2 + digits.len()];
            }
            from = token.at + token.text.len();
            self.has_star |= token.kind == Kind::Times;
            if token.kind == Kind::End {
                return Ok(());
            } else if token.kind != Kind::Word || is_defined(token.text) {
                continue;
            }
            let stem = lexer::stem(token.text);
            let rest = &text[from..];
            let is_exact_number =
                token.text.starts_with("S(") && rest.trim_start().starts_with('/');
            let has_bracket = text[token.at + stem.len()..].starts_with(['(', '[']);
            self.has_exact_number |= is_exact_number;
            if is_exact_number || has_bracket && stem != "S" && functions::call(stem).is_some() {
                continue;
            } else if functions::is_function(letters(stem)) {
                return fault(token.at, functions::refusal(letters(stem)));
            } else if is_among(token.text, "mod modulo over") {
                refuse!(
                    token.at,
                    "give a prime on a line of its own, as in `field: 7`"
                );
            } else if token.text == text
                && text.len() > 3
                && text.chars().all(char::is_alphabetic)
                && !is_greek_name(text)
            {
                refuse!(
                    token.at,
                    "{} could be a heading or a generator: take it away, or list the variables",
                    quoted(text)
                );
            } else if self.words.len() > 20 * MAX_VARIABLES {
                refuse!(token.at, "there are more than {MAX_VARIABLES} variables");
            }
            let argument = rest
                .strip_prefix('(')
                .map(|inside| inside.split_at(lexer::word(inside)));
            let is_evaluated = argument.is_some_and(|(name, after)| {
                name.starts_with(is_letter) && after.starts_with([')', ','])
            });
            if is_evaluated || rest.starts_with('[') {
                return neither_index_nor_factor(token.text, token.at);
            }
            let first = || Word {
                text: token.text,
                at: source.offset(token.at),
                is_applied: false,
            };
            self.words
                .entry(token.text)
                .or_insert_with(first)
                .is_applied |= rest.starts_with('(');
        }
    }

    /// Whether a word such as `x(1)` or `lam[2]` can be nothing but a variable with an index.
    fn is_plainly_indexed(&self, word: &str) -> bool {
        let stem = lexer::stem(word);
        let is_short = stem.chars().count() <= 2 || is_greek_name(stem) || stem.ends_with('_');
        match word[stem.len()..].chars().next() {
            Some('(') if stem == "S" => {
                let uses = self.words.keys().filter(|other| other.starts_with("S("));
                !self.has_exact_number && uses.count() > 1
            }
            Some('(') => is_short && !self.words.contains_key(stem),
            Some('[') => is_short || !stem.starts_with(char::is_uppercase),
            _ => true,
        }
    }
}

/// Tells the longer words that are variables from those that are products of the simple ones.
fn choose<'t>(
    survey: &Survey<'t>,
    words: &[Word<'t>],
    syntax: Syntax,
    notices: &mut Vec<String>,
) -> Parsed<Vec<Snippet<'t>>> {
    let mut keys = BTreeSet::new();
    let simple = words
        .iter()
        .filter(|word| is_simple(word.text) && keys.insert(key(word.text)));
    let mut chosen: Vec<_> = simple
        .map(|word| Snippet::new(word.text, word.at))
        .collect();
    let known = declared(&chosen)?;
    let names = Names::new(&known);
    for &Word {
        text,
        at,
        is_applied,
    } in words.iter().filter(|word| !is_simple(word.text))
    {
        let stem = letters(text);
        let is_mixed = text[stem.len()..]
            .trim_start_matches(|c: char| c.is_ascii_digit())
            .starts_with(is_letter);
        let shares_a_letter = stem
            .chars()
            .any(|c| names.exact(c.encode_utf8(&mut [0; 4])).is_some());
        let is_short = !text.contains('_') && stem.chars().count() <= 3;
        let is_doubtful = is_mixed || is_short && (!survey.has_star || shares_a_letter);
        let product = names.products(text, Digits::PartOfName).into_iter().next();
        match product {
            Some(product) if !syntax.whole_names => {
                notices.push(format!("`{text}` is read as {}", names.spell(&product, "")))
            }
            None if is_applied => return neither_index_nor_factor(text, at),
            _ if product.is_some() || is_doubtful && !syntax.whole_names => {
                let remedy = "list the variables, or write each `*` and `^`";
                refuse!(
                    at,
                    "{} could be one variable or a product; {remedy}",
                    quoted(text)
                );
            }
            _ => chosen.extend(keys.insert(key(text)).then(|| Snippet::new(text, at))),
        }
    }
    for name in &chosen {
        let stem = letters(&name.text);
        if name.text[stem.len()..].starts_with(|c: char| c.is_ascii_digit())
            && names.exact(stem).is_some()
        {
            notices.push(format!(
                "`{}` is read as a variable of its own, not as a power or a multiple of {stem}",
                name.text
            ));
        }
    }
    Ok(chosen)
}

/// The variables that the polynomials use. Names that are defined as polynomials are none.
pub(super) fn infer(
    polynomials: &[&Snippet],
    defined: &FxHashSet<&str>,
    syntax: Syntax,
    ranking: Ranking,
    notices: &mut Vec<String>,
) -> Parsed<Vec<String>> {
    let mut survey = Survey::default();
    for text in polynomials {
        survey
            .scan(text, syntax, &|word| defined.contains(word))
            .map_err(|fault| text.locate(fault))?;
    }
    let mut words: Vec<Word> = survey.words.values().copied().collect();
    words.retain(|word| !syntax.is_imaginary_unit(word.text));
    words.sort_by_key(|word| word.at);
    if syntax.guesses_i && words.iter().any(|word| word.text == "i") {
        notices
            .push("`i` is read as a variable; for the imaginary unit, list the variables".into());
    }
    for &Word { text, at, .. } in &words {
        if is_among(text, syntax.constants) {
            return fault(at, functions::irrational(text));
        } else if !survey.is_plainly_indexed(text) {
            return neither_index_nor_factor(text, at);
        }
    }
    let mut chosen = choose(&survey, &words, syntax, notices)?;
    chosen.sort_by_key(|name| name.at);
    let mut variables = declared(&chosen)?;
    if ranking != Ranking::FirstUse {
        variables.sort_by_cached_key(|name| natural(name));
    }
    if ranking == Ranking::SymPy {
        variables.sort_by_key(|name| sympy_group(name));
    }
    if variables.is_empty() {
        variables.push("x".into());
    }
    notices.push(format!(
        "no variables are listed, so they are taken as {}",
        variables.join(" > ")
    ));
    Ok(variables)
}
