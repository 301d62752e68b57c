//! The values of a script, and the names that it has given them so far.

use std::rc::Rc;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::language::{Language, Rule, Setting};
use super::shape::sides;
use crate::formats::read::expression::{Reader, constant};
use crate::formats::read::text::lexer::is_name;
use crate::formats::read::text::source::{Parsed, Snippet, fault, quoted, refuse};

/// How deep lists and calls may be nested, and how many values a script may make by copying.
const MAX_DEPTH: usize = 40;
const MAX_COPIES: usize = 2_000_000;

/// One order of a product.
#[derive(Clone, Debug)]
pub(super) struct Block<'t> {
    pub rule: Rule,
    /// Weights, or the entries of a matrix row by row.
    pub numbers: Vec<BigInt>,
    pub size: Option<usize>,
    /// Its variables, in systems that name them.
    pub names: Vec<Snippet<'t>>,
    pub at: usize,
}

/// What is known of the ring. Systems without rings give it piece by piece, or not at all.
#[derive(Clone, Debug, Default)]
pub(super) struct Ring<'t> {
    pub field: Option<Snippet<'t>>,
    pub variables: Option<Rc<[Snippet<'t>]>>,
    pub parameters: Vec<Snippet<'t>>,
    pub order: Rc<[Block<'t>]>,
    /// The degrees of the variables, unless each has the degree 1.
    pub degrees: Vec<BigInt>,
    /// Where it is declared, if it is. This tells two rings apart.
    pub declared: Option<usize>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Ideal<'t> {
    pub generators: Rc<[Snippet<'t>]>,
    /// The polynomials by which it is saturated.
    pub nonzero: Vec<Snippet<'t>>,
    pub ring: Ring<'t>,
    /// The ring whose order a walk starts from.
    pub start: Option<Box<Ring<'t>>>,
    /// Whether a command names the order, which is then the target even if it is grevlex.
    pub names_target: bool,
    /// Whether it stands for an elimination ideal. The generators are still those of the whole ideal.
    pub is_elimination: bool,
    /// Whether it is the result of a command for a basis.
    pub is_basis: bool,
    /// Whether it comes from such a result by a saturation, an elimination or further generators.
    pub is_made_from_basis: bool,
    /// Whether its basis is asked for only to be measured, as in `dim(std(i))`.
    pub is_only_measured: bool,
    /// Whether that command is a walk or another conversion.
    pub is_converted: bool,
    /// The names that the generators have for the ring's variables, if it was fetched from a ring with others.
    pub old_names: Option<Rc<[Snippet<'t>]>>,
    /// Whether the variables are only known from their declaration as symbols.
    pub has_symbols: bool,
    /// The last place in the script on which it depends.
    pub settled: usize,
}

#[derive(Clone, Debug)]
pub(super) enum Value<'t> {
    /// A polynomial, an equation, a number or a variable, still as text.
    Expression(Snippet<'t>),
    Text(&'t str),
    List(Vec<Value<'t>>),
    Field(Snippet<'t>),
    Ring(Ring<'t>),
    Order(Rc<[Block<'t>]>),
    Ideal(Ideal<'t>),
    /// Something that is not followed, with the text that made it.
    Unknown(&'t str),
}

/// How many values a text counts as, since each copy of it has to be read.
pub(super) fn bulk(text: &str) -> usize {
    1 + text.len() / 64
}

impl Value<'_> {
    /// The number of values in it, and how deep they lie.
    fn extent(&self) -> (usize, usize) {
        let merge = |(count, depth): (usize, usize), (more, other): (usize, usize)| {
            (count + more, depth.max(other + 1))
        };
        match self {
            Self::List(items) => items.iter().map(Self::extent).fold((1, 0), merge),
            Self::Expression(own) => (bulk(&own.text), 0),
            _ => (1, 0),
        }
    }
}

pub(super) struct Scope<'t> {
    pub text: &'t str,
    pub language: &'t Language,
    /// Each value with the ring that was the present one when it was named.
    pub names: FxHashMap<&'t str, (Value<'t>, Option<usize>)>,
    pub ring: Ring<'t>,
    /// Variables that were declared without a ring.
    pub symbols: Vec<Snippet<'t>>,
    /// The names on the left of the present assignment.
    pub targets: Vec<&'t str>,
    /// The ideals whose bases the present statement asks for.
    pub asked: Vec<Ideal<'t>>,
    /// The ideals that it only hands to a harmless function.
    pub mentioned: Vec<Ideal<'t>>,
    /// The first call that asks for an ideal which is not worked out, such as a radical.
    pub other_ideal: Option<&'t str>,
    /// Whether a list has been given a second name, under which it would change too.
    pub has_alias: bool,
    /// A list that the present statement has added to.
    pub changed: Option<(&'t str, Value<'t>)>,
    /// Whether an ideal was written in the short form.
    pub is_short: bool,
    pub notices: Vec<String>,
    /// Works out sizes, ranges and characteristics.
    pub numbers: Reader<'t>,
    pub depth: usize,
    pub copies: usize,
}

impl<'t> Scope<'t> {
    pub(super) fn at(&self, part: &str) -> usize {
        Snippet::within(self.text, part).at
    }

    pub(super) fn snippet(&self, part: &'t str) -> Snippet<'t> {
        Snippet::within(self.text, part)
    }

    pub(super) fn refuse<T>(&self, part: &str, cause: &str) -> Parsed<T> {
        fault(self.at(part), format!("{} {cause}", quoted(part)))
    }

    pub(super) fn bound(&self, name: &str) -> Option<&Value<'t>> {
        self.names.get(name).map(|(value, _)| value)
    }

    /// Counts values that a short text makes, so that a few lines cannot fill the memory.
    pub(super) fn count_copies(&mut self, count: usize, at: usize) -> Parsed<()> {
        self.copies += count;
        if self.copies > MAX_COPIES + self.text.len() / 8 {
            refuse!(at, "the script makes more than {MAX_COPIES} values");
        }
        Ok(())
    }

    /// The value of a name. That of a polynomial is put in later, so it stays a name.
    pub(super) fn look_up(&mut self, name: &'t str) -> Parsed<Option<Value<'t>>> {
        let Some(value) = self
            .bound(name)
            .filter(|value| !matches!(value, Value::Expression(_)))
        else {
            return Ok(None);
        };
        let (count, depth) = value.extent();
        let value = value.clone();
        if depth > MAX_DEPTH {
            return self.refuse(name, &format!("is nested more than {MAX_DEPTH} deep"));
        }
        self.count_copies(count, self.at(name))?;
        Ok(Some(value))
    }

    /// Does some work one level deeper.
    pub(super) fn nested<T>(
        &mut self,
        text: &str,
        work: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        if self.depth == MAX_DEPTH {
            refuse!(
                self.at(text),
                "lists and calls are nested more than {MAX_DEPTH} deep"
            );
        }
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        result
    }

    /// The value of a short text, if that is a whole number.
    pub(super) fn integer(&mut self, text: &str) -> Option<BigInt> {
        let is_short = text.len() < 200 || text.bytes().all(|byte| byte.is_ascii_digit());
        let text = Some(text).filter(|_| is_short)?;
        if let Some(prime) = self.prime(text) {
            return Some(prime);
        }
        let value = self.numbers.polynomial(text).ok()?;
        constant(&value)
            .filter(|value| value.is_integer())
            .map(|value| value.to_integer())
    }

    pub(super) fn size(&mut self, text: &str) -> Option<usize> {
        self.integer(text)?.try_into().ok()
    }

    /// A named argument: what it sets, and its value. One that the language does not list is refused.
    pub(super) fn setting(&self, argument: &'t str) -> Parsed<Option<(Setting, &'t str)>> {
        let Some((name, value)) =
            sides(argument, self.language.arrow).filter(|(name, _)| is_name(name))
        else {
            return Ok(None);
        };
        match self.language.setting(name) {
            Some(setting) => Ok(Some((setting, value))),
            None => self.refuse(
                name,
                "is an option that is not read here, and may change the ring or the order",
            ),
        }
    }
}
