//! Parsing and expanding one polynomial. Whatever has two readings is refused, or read with a notice.

mod calls;
mod denominators;
mod factor;
mod radicals;

pub(super) use radicals::MOST_ALGEBRAIC;

#[cfg(feature = "cli")]
pub(crate) use self::factor::IF_A_PARAMETER;
use std::collections::hash_map::Entry;

use num_rational::BigRational;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::arithmetic::Budget;

use super::text::lexer;
use super::text::lexer::{Kind, Token};
use super::text::names::Names;
use super::text::source::{Parsed, fault, quoted, refuse};
use super::text::syntax::{Slashes, Syntax};

use crate::algebra::{Field, Polynomial, Radical};

const MAX_NESTING: usize = 200;

/// What all the polynomials of a file share. They are read over Q; the field only forbids denominators.
pub(super) struct Reader<'r> {
    pub names: Names<'r>,
    pub field: Field,
    pub syntax: Syntax,
    /// Polynomials that a script has named.
    pub definitions: FxHashMap<String, Polynomial>,
    pub budget: Budget,
    pub notices: Vec<String>,
    /// How many of the variables are no parameters.
    pub unknowns: usize,
    /// How many variables follow the named ones, to stand for what is no polynomial.
    pub spare: usize,
    /// How many of those have been asked for. If that is more, the reading has failed for that reason.
    pub wanted: usize,
    /// Each with the index of the variable that stands for its reciprocal.
    pub denominators: Vec<(usize, Polynomial)>,
    /// Each with the index of its variable, which is a named or a spare one.
    pub radicals: Vec<(usize, Radical)>,
}

/// What a statement says of the difference of its sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Relation {
    Zero,
    Nonzero,
}

/// Whether a sum may have an equals sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Equation {
    Allowed,
    Refused,
}

/// What a factor does to the term before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Operator {
    Times,
    Over,
}

/// A product so far: one term, times a polynomial if there were sums.
struct Term {
    coefficient: BigRational,
    exponents: Vec<u32>,
    degree: u64,
    sums: Option<Polynomial>,
}

struct Parser<'p, 'r> {
    reader: &'p mut Reader<'r>,
    text: &'p str,
    next: Token<'p>,
    depth: usize,
    relation: Relation,
}

/// Refuses a token where something else was expected.
fn stray<T>(text: &str, token: Token, expected: &str) -> Parsed<T> {
    let is_digit = |c: char| c.is_ascii_digit();
    let cause = match token.kind {
        Kind::Comma
            if text[..token.at].ends_with(is_digit)
                && text[token.at + 1..].starts_with(is_digit) =>
        {
            "a comma between digits is ambiguous: write a decimal as 0.5, a thousand as 1000, or \
             two generators apart"
                .into()
        }
        Kind::Comma => {
            "`,` cannot stand inside a polynomial; give each generator on its own".into()
        }
        _ => format!("expected {expected}, not {}", quoted(token.text)),
    };
    fault(token.at, cause)
}

impl<'r> Reader<'r> {
    /// For a text of this length.
    pub(super) fn new(
        variables: &'r [String],
        field: Field,
        syntax: Syntax,
        length: usize,
    ) -> Self {
        Self {
            names: Names::new(variables),
            field,
            syntax,
            definitions: FxHashMap::default(),
            budget: Budget::for_text(length),
            notices: Vec::new(),
            unknowns: variables.len(),
            spare: 0,
            wanted: 0,
            denominators: Vec::new(),
            radicals: Vec::new(),
        }
    }

    /// Lets `sqrt(3)` and the like mean the last variables, whose minimal polynomials these are.
    pub(super) fn knowing(mut self, algebraic: &[Polynomial]) -> Self {
        let indices = self.names.variables.len() - algebraic.len()..;
        let known = indices
            .zip(algebraic)
            .filter_map(|(index, minimal)| Some((index, Radical::of(minimal)?)));
        self.radicals = known.collect();
        self
    }

    /// The number of variables of the polynomials that are read.
    fn width(&self) -> usize {
        self.names.variables.len() + self.spare
    }

    /// The index of a spare variable that is not yet taken.
    fn spare_variable(&mut self, refusal: &str, at: usize) -> Parsed<usize> {
        self.wanted += 1;
        if self.wanted > self.spare {
            return fault(at, refusal);
        }
        Ok(self.names.variables.len() + self.wanted - 1)
    }

    /// For texts without variables.
    pub(super) fn of_numbers(syntax: Syntax, length: usize) -> Self {
        // A polynomial needs a variable, though numbers have none.
        static NO_VARIABLE: [String; 1] = [String::new()];
        Self::new(&NO_VARIABLE, Field::RATIONALS, syntax, length)
    }

    /// A polynomial, or an equation as the difference of its sides.
    pub(super) fn polynomial(&mut self, text: &str) -> Parsed<Polynomial> {
        match self.statement(text)? {
            (polynomial, Relation::Zero) => Ok(polynomial),
            (_, Relation::Nonzero) => {
                fault(0, "expected a polynomial or an equation, and no condition")
            }
        }
    }

    /// The same, or a condition such as `x != 1`.
    pub(super) fn statement(&mut self, text: &str) -> Parsed<(Polynomial, Relation)> {
        let mut parser = Parser {
            relation: Relation::Zero,
            next: lexer::token(text, 0)?,
            reader: self,
            text,
            depth: 0,
        };
        let polynomial = parser.sum(Equation::Allowed)?;
        match parser.next.kind {
            Kind::End => Ok((polynomial, parser.relation)),
            Kind::Equals | Kind::Unequal => fault(parser.next.at, "an equation has only one `=`"),
            Kind::Comma => stray(text, parser.next, ""),
            _ => fault(
                parser.next.at,
                format!("{} has no opening bracket", quoted(parser.next.text)),
            ),
        }
    }

    pub(super) fn notice(&mut self, notice: String) {
        if self.notices.len() < 20 && !self.notices.contains(&notice) {
            self.notices.push(notice);
        }
    }
}

impl<'p> Parser<'p, '_> {
    fn advance(&mut self) -> Parsed<Token<'p>> {
        let following = lexer::token(self.text, self.next.at + self.next.text.len())?;
        Ok(std::mem::replace(&mut self.next, following))
    }

    /// Takes a run of signs, and tells whether it negates.
    fn signs(&mut self) -> Parsed<bool> {
        let mut negative = false;
        while matches!(self.next.kind, Kind::Plus | Kind::Minus) {
            negative ^= self.advance()?.kind == Kind::Minus;
        }
        Ok(negative)
    }

    fn sum(&mut self, equation: Equation) -> Parsed<Polynomial> {
        let n = self.reader.width();
        let mut terms: FxHashMap<Vec<u32>, BigRational> = FxHashMap::default();
        let mut right_side = false;
        loop {
            let negative = self.signs()? ^ right_side;
            let at = self.next.at;
            let Term {
                coefficient,
                exponents,
                sums,
                ..
            } = self.product()?;
            let coefficient = if negative { -coefficient } else { coefficient };
            let budget = &mut self.reader.budget;
            let summands = match sums {
                Some(sums) => budget
                    .expand(&sums, &Polynomial::term(coefficient, exponents), at)?
                    .owned_terms()
                    .collect(),
                None => vec![(coefficient, exponents)],
            };
            for (coefficient, monomial) in summands {
                match terms.entry(monomial) {
                    Entry::Occupied(mut known) => {
                        *known.get_mut() = budget.add(known.get(), &coefficient, at)?
                    }
                    Entry::Vacant(slot) => budget.keep(slot.insert(coefficient), n, at)?,
                }
            }
            match self.next.kind {
                Kind::Plus | Kind::Minus => {}
                Kind::Equals | Kind::Unequal if equation == Equation::Allowed && !right_side => {
                    if self.advance()?.kind == Kind::Unequal {
                        self.relation = Relation::Nonzero;
                    }
                    right_side = true;
                }
                _ => {
                    return Ok(Polynomial::sum(
                        n,
                        Field::RATIONALS,
                        terms.into_iter().map(|(m, c)| (c, m)),
                    ));
                }
            }
        }
    }

    fn product(&mut self) -> Parsed<Term> {
        let n = self.reader.width();
        let start = self.next.at;
        let mut term = Term {
            coefficient: BigRational::one(),
            exponents: vec![0; n],
            degree: 0,
            sums: None,
        };
        self.factor(&mut term, Operator::Times)?;
        let mut divided = false;
        loop {
            match self.next.kind {
                Kind::Times | Kind::Divide => {
                    let sign = self.advance()?;
                    divided = sign.kind == Kind::Divide;
                    if divided {
                        self.check_division(sign, term.degree)?;
                    }
                    if self.signs()? {
                        term.coefficient = -term.coefficient;
                    }
                    let operator = if divided {
                        Operator::Over
                    } else {
                        Operator::Times
                    };
                    self.factor(&mut term, operator)?;
                }
                Kind::Word | Kind::Root | Kind::Open(_) => {
                    let at = self.next.at;
                    let before = self.text[start..at].trim_end();
                    let degree = term.degree;
                    self.may_juxtapose(before, &self.text[start + before.len()..at])?;
                    self.factor(&mut term, Operator::Times)?;
                    if std::mem::take(&mut divided) {
                        let after = self.text[at..self.next.at].trim();
                        let [product, quotient] =
                            [format!("({before})*{after}"), format!("{before}{after}")]
                                .map(|text| quoted(&text));
                        if degree > 0 || term.degree == 0 || self.reader.syntax.tight_products {
                            refuse!(
                                at,
                                "{quotient} is ambiguous: write {product}, or put the whole \
                                     divisor in brackets"
                            );
                        }
                        if !self.reader.syntax.bare_exponents {
                            self.reader.notice(
                                "a fraction before a variable is its coefficient: 1/2x is read as \
                                 (1/2)*x"
                                    .into(),
                            );
                        }
                    }
                }
                Kind::Number => {
                    refuse!(
                        self.next.at,
                        "an operator is missing before this number: write `*` for a product or \
                         `^` for a power"
                    );
                }
                Kind::Power | Kind::Superscript => {
                    refuse!(
                        self.next.at,
                        "a power of a power is ambiguous: write (x^a)^b or x^(a^b)"
                    );
                }
                _ => return Ok(term),
            }
        }
    }

    /// Looks at a division whose dividend has this degree, for what the system would make of it.
    fn check_division(&mut self, sign: Token, degree: u64) -> Parsed<()> {
        let is_digit = |c: char| c.is_ascii_digit();
        let [before, after] = [
            &self.text[..sign.at],
            &self.text[sign.at + sign.text.len()..],
        ];
        let is_between_digits = before.ends_with(is_digit) && after.starts_with(is_digit);
        let syntax = self.reader.syntax;
        match (sign.text, syntax.slashes) {
            ("//", Slashes::Rounding) => {
                refuse!(
                    sign.at,
                    "`//` drops the remainder there; write `/` for a fraction"
                );
            }
            ("//", Slashes::BetweenDigits) if !is_between_digits => {
                refuse!(
                    sign.at + 1,
                    "expected a number, a variable or a bracket, not `/`; write `/` for a \
                     fraction, and `#` before a comment"
                );
            }
            _ if syntax.small_integers && degree == 0 && !is_between_digits => self.reader.notice(
                "a quotient such as 1 / 2 is read as a fraction, though Singular rounds it to an \
                 integer unless it is written 1/2"
                    .into(),
            ),
            _ => {}
        }
        Ok(())
    }

    /// Refuses a product without a sign where two things may only happen to stand side by side.
    fn may_juxtapose(&self, before: &str, gap: &str) -> Parsed<()> {
        if gap.contains(['\n', '\r', '\t', '\u{2028}', '\u{2029}']) {
            fault(
                self.next.at,
                "only a line break or a tab stands before this: write `*` for a product, or part \
                 two generators with a comma",
            )
        } else if self.reader.syntax.applies_by_brackets && gap.is_empty() && self.next.text == "("
        {
            fault(
                self.next.at,
                "this bracket makes a call there, and no product: write `*` before it",
            )
        } else if self.reader.syntax.tight_products && !gap.is_empty() {
            fault(
                self.next.at,
                "a space makes no product there: write `*`, or part two generators with a comma",
            )
        } else if before.ends_with('.') {
            fault(
                self.next.at,
                "this follows a number with a full stop: write `*` for a product, or take away \
                 the numbering",
            )
        } else {
            Ok(())
        }
    }

    fn descend(&mut self, open: Token) -> Parsed<()> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            refuse!(open.at, "brackets are nested more than {MAX_NESTING} deep");
        }
        Ok(())
    }

    fn bracket(&mut self, open: Token, close: char) -> Parsed<Polynomial> {
        self.descend(open)?;
        let inside = self.sum(Equation::Refused)?;
        self.depth -= 1;
        match self.advance()? {
            token if token.kind == Kind::Close(close) => Ok(inside),
            token if token.kind == Kind::End => fault(open.at, "this bracket is never closed"),
            token => stray(self.text, token, &format!("`{close}`")),
        }
    }
}

pub(super) fn constant(p: &Polynomial) -> Option<BigRational> {
    p.is_constant()
        .then(|| p.coefficients().first().cloned().unwrap_or_default())
}
