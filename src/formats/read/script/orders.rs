//! Monomial orders as products of blocks.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::language::{Language, Rule};
use super::scope::{Block, Scope, Value};
use super::shape::{bracketed, call, entries, first_word, items, sides, split, string};
use crate::algebra::{Order, Weight};
use crate::formats::read::text::names::Names;
use crate::formats::read::text::source::{Parsed, Snippet, fault, refuse};

const UNKNOWN: &str =
    "is not global, or is an order that is not known here; leave it out, and give one with --to";

/// More blocks than any order in a thousand variables needs.
const MAX_BLOCKS: usize = 2200;

impl<'t> Scope<'t> {
    /// Whether an argument of a command is an order.
    pub(super) fn is_order(&self, text: &str) -> bool {
        let (word, rest) = first_word(string(text).unwrap_or(text));
        match self.bound(word) {
            Some(value) => matches!(value, Value::Order(_)) && !rest.starts_with('.'),
            // Short names of orders, such as Singular's `a`, are more often variables.
            None => {
                word.len() > 2
                    && self
                        .language
                        .rule(word)
                        .is_some_and(|rule| rule != Rule::Matrix || !rest.is_empty())
            }
        }
    }

    /// An order that is spread over arguments, as in `"elim", 2`.
    pub(super) fn listed_order(
        &mut self,
        arguments: &[&'t str],
        text: &'t str,
    ) -> Parsed<Vec<Block<'t>>> {
        let named = arguments
            .first()
            .and_then(|first| self.language.rule(string(first)?));
        match (arguments, named) {
            // Magma's list is of the places of the variables, and not of sizes.
            ([_, list, ..], Some(Rule::GrevlexBlocks)) if list.starts_with('[') => {
                self.refuse(list, UNKNOWN)
            }
            ([_, rest @ ..], Some(rule)) => self.blocks(rule, rest, text),
            ([only], _) => self.order(only),
            _ => self.refuse(text, "has arguments that are not read here"),
        }
    }

    pub(super) fn order(&mut self, text: &'t str) -> Parsed<Vec<Block<'t>>> {
        let blocks = self.nested(text, |scope| scope.unnested_order(text))?;
        let numbers: usize = blocks
            .iter()
            .map(|block| block.numbers.len() + block.names.len())
            .sum();
        self.count_copies(blocks.len() + numbers / 64, self.at(text))?;
        if blocks.len() > MAX_BLOCKS {
            return self.refuse(text, &format!("has more than {MAX_BLOCKS} blocks"));
        }
        Ok(blocks)
    }

    fn product(&mut self, factors: &[&'t str]) -> Parsed<Vec<Block<'t>>> {
        let blocks: Parsed<Vec<_>> = factors.iter().map(|factor| self.order(factor)).collect();
        Ok(blocks?.concat())
    }

    fn unnested_order(&mut self, text: &'t str) -> Parsed<Vec<Block<'t>>> {
        let (word, rest) = first_word(text.trim_start_matches(':'));
        let factors = ["+", "*"]
            .map(|sign| split(text, sign))
            .into_iter()
            .find(|factors| factors.len() > 1);
        let rule = self.language.rule(word);
        match (string(text), self.bound(text)) {
            (_, Some(Value::Order(blocks))) if rule.is_none() => return Ok(blocks.to_vec()),
            (Some(inside), _) | (_, Some(&Value::Text(inside))) => {
                return self.product(&items(inside));
            }
            _ => {}
        }
        if self.size(text).is_some() {
            return self.blocks(Rule::GrevlexBlocks, &[text], text);
        } else if let Some(factors) = factors {
            return self.product(&factors);
        } else if let Some(list) = bracketed(text).filter(|list| list.head.is_empty()) {
            let is_matrix = list.inside.starts_with('{') && self.language.has_brace_matrices;
            return if is_matrix {
                self.blocks(Rule::Matrix, &[text], text)
            } else {
                self.product(&items(list.inside))
            };
        }
        let arguments = match (sides(text, "=>"), call(text)) {
            (Some((_, value)), _) => vec![value],
            (_, Some(call)) if call.name == word => call.arguments,
            _ if rest.is_empty() => Vec::new(),
            _ => return self.refuse(text, UNKNOWN),
        };
        match rule {
            Some(rule) => self.blocks(rule, &arguments, text),
            None => self.refuse(text, UNKNOWN),
        }
    }

    /// The numbers and the variables in an argument.
    fn add_argument(&mut self, argument: &'t str, block: &mut Block<'t>) -> Parsed<()> {
        let mut found = Vec::new();
        let rows = bracketed(argument)
            .filter(|list| list.head.is_empty() && !list.inside.contains([',', '[', '{']));
        match rows {
            // Julia writes a matrix as [1 1; 1 0].
            Some(rows) => found.extend(
                rows.inside
                    .split([' ', ';', '\n', '\r'])
                    .filter(|entry| !entry.is_empty())
                    .map(|entry| self.snippet(entry)),
            ),
            None => match self.evaluate(argument)? {
                Value::Ring(ring) => {
                    found.extend(ring.variables.iter().flat_map(|list| list.iter().cloned()))
                }
                value => self.flatten(value, &mut found)?,
            },
        }
        for item in found {
            match self.integer(&item.text) {
                Some(number) => block.numbers.push(number),
                None => block.names.push(item),
            }
        }
        Ok(())
    }

    /// The blocks that a rule makes of its arguments.
    pub(super) fn blocks(
        &mut self,
        rule: Rule,
        arguments: &[&'t str],
        text: &'t str,
    ) -> Parsed<Vec<Block<'t>>> {
        let mut block = Block {
            rule,
            numbers: Vec::new(),
            size: None,
            names: Vec::new(),
            at: self.at(text),
        };
        match (rule, arguments) {
            (Rule::Components, _) => return Ok(Vec::new()),
            (Rule::Product, [first, _, ..]) if string(first).is_some() => {
                return self.listed_order(arguments, text);
            }
            (Rule::Product, _) => return self.product(arguments),
            (Rule::Weights, [row, then]) if self.is_order(then) => {
                let mut weights = self.blocks(rule, &[row], text)?;
                let then = self.order(then)?;
                // The weights are those of the other order's variables, in its sequence.
                weights[0].names = named_variables(&then).unwrap_or_default();
                return Ok([weights, then].concat());
            }
            (Rule::GrevlexBlocks, _) => {
                let mut blocks = Vec::new();
                for &argument in arguments {
                    let sizes = entries(argument);
                    let are_sizes = sizes.iter().all(|size| self.size(size).is_some());
                    for part in if are_sizes { sizes } else { vec![argument] } {
                        blocks.extend(self.blocks(Rule::Grevlex, &[part], text)?);
                    }
                }
                return Ok(blocks);
            }
            (Rule::Lex | Rule::Grlex | Rule::Grevlex | Rule::Eliminate, [only])
                if !only.starts_with(['{', '[']) =>
            {
                block.size = self.size(only)
            }
            _ => {}
        }
        if block.size.is_none() {
            arguments
                .iter()
                .try_for_each(|argument| self.add_argument(argument, &mut block))?;
        }
        Ok(vec![block])
    }
}

impl Block<'_> {
    /// How many variables it takes, if it says so.
    fn width(&self) -> Option<usize> {
        match self.rule {
            _ if !self.names.is_empty() => Some(self.names.len()),
            Rule::Matrix => Some(self.numbers.len().isqrt()),
            Rule::Weights => Some(self.numbers.len()),
            _ if !self.numbers.is_empty() => Some(self.numbers.len()),
            _ => self.size,
        }
    }

    /// The name of the order, if it is the same for any number of variables.
    pub(super) fn usual_name(&self) -> Option<&'static str> {
        let name = match self.rule {
            Rule::Lex => "lex",
            Rule::Grlex => "grlex",
            Rule::Grevlex | Rule::OfRing => "grevlex",
            _ => return None,
        };
        self.width().is_none().then_some(name)
    }

    fn uses_variables(&self) -> bool {
        !matches!(self.rule, Rule::Weights | Rule::Eliminate)
    }

    /// Its rows on so many variables, unless its numbers do not fit.
    fn rows(&self, width: usize) -> Option<Vec<Weight>> {
        let first = Weight::new(self.numbers.clone());
        let is_graded = self.numbers.len() == width && self.numbers.iter().all(Signed::is_positive);
        let is_bare = self.numbers.is_empty();
        let rows = match self.rule {
            Rule::Lex if is_bare => Order::lex(width).rows().to_vec(),
            Rule::Grlex if is_bare => Order::grlex(width).rows().to_vec(),
            Rule::Grevlex | Rule::OfRing if is_bare => Order::grevlex(width).rows().to_vec(),
            Rule::Grevlex | Rule::OfRing | Rule::WeightedGrevlex if is_graded => {
                [&[first], &Order::grevlex(width).rows()[1..]].concat()
            }
            Rule::WeightedLex if is_graded => [&[first], Order::lex(width).rows()].concat(),
            Rule::Weights if self.numbers.len() == width => vec![first],
            Rule::Eliminate if is_bare => vec![Weight::new(vec![BigInt::one(); width])],
            Rule::Matrix if !is_bare && self.numbers.len().is_multiple_of(width) => self
                .numbers
                .chunks(width)
                .map(|row| Weight::new(row.to_vec()))
                .collect(),
            _ => return None,
        };
        Some(rows)
    }
}

/// The variables that the blocks name, if they do.
pub(super) fn named_variables<'t>(blocks: &[Block<'t>]) -> Option<Vec<Snippet<'t>>> {
    let names: Vec<_> = blocks
        .iter()
        .filter(|block| block.uses_variables())
        .flat_map(|block| block.names.iter().cloned())
        .collect();
    (!names.is_empty()).then_some(names)
}

/// The product of the blocks. Variables that are left over are ordered by grevlex.
pub(super) fn compose(
    blocks: &[Block],
    variables: &[String],
    language: &Language,
) -> Parsed<Order> {
    let n = variables.len();
    let names = Names::new(variables);
    let mut rows = Vec::new();
    let mut done = 0;
    for (number, block) in blocks.iter().enumerate() {
        let left = n.saturating_sub(done);
        let is_last = !blocks[number + 1..].iter().any(Block::uses_variables);
        let is_stretchable =
            language.stretches_last_block && block.uses_variables() && block.names.is_empty();
        let width = match block.width() {
            _ if is_stretchable && is_last && block.numbers.is_empty() => {
                left.max(block.size.unwrap_or(0))
            }
            None if is_stretchable => 1,
            width => width.unwrap_or(left),
        };
        let index = |name: &Snippet| {
            names
                .whole(&name.text)
                .map_or_else(|| fault(name.at, names.unknown(&name.text)), Ok)
        };
        let mut indices: Vec<usize> = block.names.iter().map(index).collect::<Parsed<_>>()?;
        let fits = (1..=left).contains(&width) && !(is_stretchable && is_last && width < left);
        let Some(own) = fits.then(|| block.rows(width)).flatten() else {
            refuse!(
                block.at,
                "this block of the order does not fit the {left} variables that are left"
            );
        };
        if indices.is_empty() {
            indices.extend(done..done + width);
        }
        rows.extend(own.iter().map(|row| {
            let mut entries = vec![BigInt::ZERO; n];
            indices
                .iter()
                .zip(row.entries())
                .for_each(|(&i, entry)| entries[i] = entry.clone());
            Weight::new(entries)
        }));
        done += if block.uses_variables() { width } else { 0 };
    }
    rows.extend(
        Order::grevlex(n)
            .rows()
            .iter()
            .filter(|_| done < n)
            .cloned(),
    );
    let usual = [Order::grevlex(n), Order::lex(n), Order::grlex(n)]
        .into_iter()
        .find(|order| order.rows() == rows);
    usual
        .map_or_else(|| Order::matrix(n, rows), Ok)
        .or_else(|error| {
            fault(
                blocks.first().map_or(0, |block| block.at),
                error.to_string(),
            )
        })
}
