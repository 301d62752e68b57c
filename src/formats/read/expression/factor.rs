//! One factor of a product: a number, a word or a bracket, with its exponent.

use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::{Operator, Parser, Term, constant, stray};
use crate::algebra::{Polynomial, exponents};
use crate::formats::alphabet::SUPERSCRIPTS;
use crate::formats::read::arithmetic::{Budget, reciprocal};
use crate::formats::read::text::functions;
use crate::formats::read::text::lexer;
use crate::formats::read::text::lexer::{Kind, Token};
use crate::formats::read::text::names::{Digits, Product};
use crate::formats::read::text::source::{Parsed, fault, quoted, refuse};

/// How the error on an unknown name ends.
pub(crate) const IF_A_PARAMETER: &str = " it is a parameter, say so with --parameters";

const MAX_DEGREE: u64 = 1_000_000_000;

/// One factor of a product, before its exponent.
enum Factor {
    Constant(BigRational),
    Variable(usize),
    Sum(Polynomial),
}

impl<'p> Parser<'p, '_> {
    /// Singular reads `2xy` or `3/2` as one token, so that a power after it covers the whole.
    fn is_short_token(&self, token: Token) -> bool {
        let before = &self.text[..token.at];
        let end = self.next.at;
        let after_digit = |text: &str| text.ends_with(|c: char| c.is_ascii_digit());
        match token.kind {
            Kind::Word => {
                after_digit(before)
                    || self
                        .reader
                        .names
                        .whole(self.text[token.at..end].trim_end())
                        .is_none()
                        && !self.reader.definitions.contains_key(token.text)
            }
            Kind::Number => before.strip_suffix('/').is_some_and(after_digit),
            _ => false,
        }
    }

    /// The value of a number such as `0x1F` that begins with this token, if the syntax has such numbers.
    fn in_other_base(&mut self, token: Token) -> Parsed<Option<BigRational>> {
        let Some((radix, digits)) = lexer::in_other_base(&self.text[token.at..]) else {
            return Ok(None);
        };
        let end = token.at + 2 + digits.len();
        let syntax = self.reader.syntax;
        if !syntax.whole_names && !syntax.short {
            self.reader.notice(match syntax.other_bases {
                true => "a number such as 0x2 is read in its base, and not as 0*x2".into(),
                false => {
                    "0x2 and the like are read as 0*x2, since other terms are written so".into()
                }
            });
        }
        if !syntax.other_bases {
            return Ok(None);
        }
        self.next = lexer::token(self.text, end)?;
        Budget::in_base(digits, radix, token.at).map(Some)
    }

    fn number(&mut self, token: Token) -> Parsed<BigRational> {
        if let Some(value) = self.in_other_base(token)? {
            return Ok(value);
        }
        if let Some(index) = token.text.find(['e', 'E']) {
            let rest = &self.text[token.at + index..];
            let word = &rest[..lexer::word(rest)];
            let names = &self.reader.names;
            if names.whole(word).is_some() || !names.products(word, Digits::Exponent).is_empty() {
                let choices = format!(
                    "write {}*{word}, or the power of ten as 10^k",
                    &token.text[..index]
                );
                refuse!(
                    token.at,
                    "{} is ambiguous, since `{word}` is made of variables: {choices}",
                    quoted(token.text)
                );
            }
        }
        let value = self.reader.budget.number(token.text, token.at)?;
        if !value.is_integer() {
            self.divisor(value.denom(), token.at)?;
        }
        Ok(value)
    }

    fn constant_term(&mut self, token: Token) -> Parsed<Polynomial> {
        Ok(Polynomial::term(
            self.number(token)?,
            vec![0; self.reader.width()],
        ))
    }

    pub(super) fn divisor(&self, divisor: &num_bigint::BigInt, at: usize) -> Parsed<()> {
        let field = self.reader.field;
        if divisor.is_zero() {
            refuse!(at, "this divides by zero");
        } else if !field.is_rational() && (divisor % field.modulus()).is_zero() {
            let p = field.modulus();
            refuse!(
                at,
                "this denominator is divisible by the characteristic {p}"
            );
        }
        Ok(())
    }

    /// Why a word is refused that is no variable.
    fn unknown(&self, token: Token) -> String {
        let name = lexer::stem(token.text);
        let is_applied = self.text[token.at + name.len()..].starts_with('(');
        let unknown = self.reader.names.unknown(token.text);
        if is_applied && name.len() > 3 && !functions::is_function(name) {
            format!("`{name}` is a function that is not worked out here; write its result out")
        } else if !functions::is_function(name) {
            let stop = if unknown.ends_with('?') {
                " If"
            } else {
                "; if"
            };
            format!("{unknown}{stop}{IF_A_PARAMETER}")
        } else {
            unknown
        }
    }

    /// The variables that a word spells, if it is not one as it stands.
    fn spelled(&mut self, mut token: Token<'p>) -> Parsed<Product<'p>> {
        self.reader
            .budget
            .spend(2000 * token.text.len() as u64, 0, token.at)?;
        let names = &self.reader.names;
        let short = self.reader.syntax.bare_exponents;
        if short && let [only] = &names.short_products(token.text)[..] {
            return Ok(only.clone());
        }
        let digits = if short {
            Digits::Exponent
        } else {
            Digits::PartOfName
        };
        let mut readings = names.products(token.text, digits);
        if let Some(bracket) = token.text.find('(').filter(|_| !token.text.contains("_(")) {
            let as_product = names.products(&token.text[..bracket], digits);
            if readings.is_empty() && !as_product.is_empty() {
                // The bracket is a factor, not an index.
                token.text = &token.text[..bracket];
                readings = as_product;
                self.next = lexer::token(self.text, token.at + bracket)?;
            } else if let (Some(indexed), Some(plain)) = (readings.first(), as_product.first()) {
                let choices = format!(
                    "write {} or {}*{}",
                    names.spell(indexed, "^"),
                    names.spell(plain, "^"),
                    &token.text[bracket..]
                );
                refuse!(token.at, "{} is ambiguous: {choices}", quoted(token.text));
            }
        }
        let choices = match (
            names.whole(token.text),
            &readings[..],
            &names.products(token.text, Digits::Exponent)[..],
        ) {
            (Some(i), ..) => return Ok(vec![(i, "")]),
            (_, [only], _) if self.reader.syntax.whole_names && only.len() > 1 => {
                let notice = format!(
                    "`{}` is read as {}, though it is one name there",
                    token.text,
                    names.spell(only, "^")
                );
                self.reader.notice(notice);
                return Ok(readings.remove(0));
            }
            (_, [_], _) => return Ok(readings.remove(0)),
            _ if functions::is_among(token.text, self.reader.syntax.constants) => {
                return fault(token.at, functions::irrational(token.text));
            }
            (_, [a, b], _) => [names.spell(a, "^"), names.spell(b, "^")],
            (_, _, [guess, ..]) => [names.spell(guess, "^"), names.spell(guess, "*")],
            _ => return fault(token.at, self.unknown(token)),
        };
        fault(
            token.at,
            format!(
                "{} is no variable, and is ambiguous: write {} or {}",
                quoted(token.text),
                choices[0],
                choices[1]
            ),
        )
    }

    /// Multiplies or divides the term by the next factor with its exponent.
    pub(super) fn factor(&mut self, term: &mut Term, operator: Operator) -> Parsed<()> {
        let divide = operator == Operator::Over;
        let token = self.advance()?;
        let mut factor = match token.kind {
            Kind::Root => {
                let radicand = match self.advance()? {
                    number if number.kind == Kind::Number => self.constant_term(number)?,
                    open @ Token {
                        kind: Kind::Open(close),
                        ..
                    } => self.bracket(open, close)?,
                    _ => return fault(token.at, functions::refusal("sqrt")),
                };
                Factor::Sum(self.root(&radicand, 2, token.at)?)
            }
            Kind::Number => Factor::Constant(self.number(token)?),
            Kind::Open(close) => Factor::Sum(self.bracket(token, close)?),
            Kind::Word => match (
                self.reader.names.exact(token.text),
                self.reader.definitions.get(token.text),
            ) {
                (Some(i), _) => Factor::Variable(i),
                (None, Some(known))
                    if !known.is_constant()
                        && self.text[token.at + token.text.len()..].starts_with('(') =>
                {
                    refuse!(
                        token.at,
                        "`{}` is a polynomial, and putting values into it is not read; write \
                             `*` for a product",
                        token.text
                    );
                }
                (None, Some(known)) => {
                    self.reader.budget.spend(
                        known.len() as u64 * (200 + known.bits() / 32),
                        0,
                        token.at,
                    )?;
                    Factor::Sum(known.clone())
                }
                (None, None) => 'word: {
                    if let Some(value) = self.call(token)? {
                        break 'word Factor::Sum(value);
                    }
                    if let Some(unit) = self.imaginary_unit(token)? {
                        break 'word Factor::Sum(unit);
                    }
                    let mut product = self.spelled(token)?;
                    let last = product.pop_if(|(_, digits)| digits.is_empty());
                    for (i, digits) in product {
                        let power = if digits.is_empty() {
                            1
                        } else {
                            digits.parse().unwrap_or(i64::MAX)
                        };
                        self.apply(term, Factor::Variable(i), power, divide, token.at)?;
                    }
                    let Some((i, _)) = last else { return Ok(()) };
                    Factor::Variable(i)
                }
            },
            Kind::End => {
                refuse!(
                    token.at,
                    "a number, a variable or a bracket is missing here"
                );
            }
            _ => return stray(self.text, token, "a number, a variable or a bracket"),
        };
        if self.reader.syntax.short && self.next.kind == Kind::Power && self.is_short_token(token) {
            refuse!(
                self.next.at,
                "Singular would raise the whole monomial or fraction before this `^`; write `*` \
                 or brackets to say what is meant"
            );
        }
        let at = self.next.at;
        let (exponent, index) = self.exponent()?;
        if index > 1 {
            let radicand = match factor {
                Factor::Constant(value) => Polynomial::term(value, vec![0; self.reader.width()]),
                Factor::Sum(sum) if sum.is_constant() => sum,
                _ => refuse!(
                    at,
                    "an exponent must be a whole number, unless the base is a constant"
                ),
            };
            factor = Factor::Sum(self.root(&radicand, index, at)?);
        }
        self.apply(
            term,
            factor,
            exponent,
            divide,
            if exponent == 1 { token.at } else { at },
        )
    }

    /// The numerator and the denominator of the exponent, which is 1, 2 or 3.
    fn exponent(&mut self) -> Parsed<(i64, u32)> {
        let at = self.next.at;
        let value = match self.next.kind {
            Kind::Superscript => {
                let plain = |c: char| {
                    SUPERSCRIPTS
                        .iter()
                        .position(|&s| s == c)
                        .map_or('-', |digit| char::from(b'0' + digit as u8))
                };
                self.advance()?
                    .text
                    .chars()
                    .map(plain)
                    .collect::<String>()
                    .parse()
                    .ok()
                    .map(|whole| (whole, 1))
            }
            Kind::Power if self.next.text == "**" && !self.reader.syntax.stars => {
                refuse!(
                    at,
                    "`**` is no power there, but a tensor product; write `^`"
                );
            }
            Kind::Power => {
                self.advance()?;
                let negative = self.signs()?;
                let token = self.advance()?;
                let value = match token.kind {
                    // In x^2e+3 the e is a variable: an exponent is never written in powers of ten.
                    Kind::Number if token.text.contains(['e', 'E']) => {
                        let digits = token.text.split(['e', 'E']).next().unwrap_or("");
                        self.next = lexer::token(self.text, token.at + digits.len())?;
                        Some(self.reader.budget.number(digits, token.at)?)
                    }
                    Kind::Number => match self.in_other_base(token)? {
                        None => Some(self.reader.budget.number(token.text, token.at)?),
                        value => value,
                    },
                    Kind::Open(close) => constant(&self.bracket(token, close)?),
                    Kind::Word => self.reader.definitions.get(token.text).and_then(constant),
                    _ => None,
                };
                value.and_then(|x| {
                    let index = x.denom().to_u32().filter(|&index| index <= 3)?;
                    let size = x.numer().abs().to_i64().unwrap_or(i64::MAX);
                    Some((
                        if negative ^ x.is_negative() {
                            -size
                        } else {
                            size
                        },
                        index,
                    ))
                })
            }
            _ => return Ok((1, 1)),
        };
        value.map_or_else(|| fault(at, "an exponent must be a whole number, or for a constant a number of halves or thirds"), Ok)
    }

    fn apply(
        &mut self,
        term: &mut Term,
        factor: Factor,
        exponent: i64,
        divide: bool,
        at: usize,
    ) -> Parsed<()> {
        let power = exponent.unsigned_abs();
        let degree = match &factor {
            Factor::Constant(_) => 0,
            Factor::Variable(_) => 1,
            Factor::Sum(sum) => sum.degree(),
        };
        term.degree = term.degree.saturating_add(power.saturating_mul(degree));
        if term.degree.max(power) > MAX_DEGREE {
            refuse!(
                at,
                "this passes the limit of {MAX_DEGREE} on exponents and degrees"
            );
        }
        if degree > 0 && (divide || exponent < 0) {
            let mut base = match factor {
                Factor::Sum(sum) => sum,
                Factor::Variable(i) => {
                    Polynomial::monomial(exponents::power(self.reader.width(), i, 1))
                }
                Factor::Constant(_) => return Ok(()),
            };
            // Even where it is inverted twice, it must not vanish.
            let inverse = self.inverted(base.clone(), at)?;
            if divide != (exponent < 0) {
                base = inverse;
            }
            return self.apply(term, Factor::Sum(base), exponent.abs(), false, at);
        }
        let is_computed =
            matches!(factor, Factor::Constant(_)) && (power > 1 || !term.coefficient.is_one());
        let mut value = match factor {
            Factor::Variable(i) => {
                term.exponents[i] += power as u32;
                return Ok(());
            }
            Factor::Constant(value) => value,
            Factor::Sum(sum) if sum.len() <= 1 => {
                term.exponents
                    .iter_mut()
                    .zip(sum.leading())
                    .for_each(|(total, e)| *total += e * power as u32);
                sum.coefficients().first().cloned().unwrap_or_default()
            }
            Factor::Sum(sum) => {
                for _ in 0..power {
                    term.sums = Some(term.sums.as_ref().map_or_else(
                        || Ok(sum.clone()),
                        |sums| self.reader.budget.expand(sums, &sum, at),
                    )?);
                }
                return Ok(());
            }
        };
        if divide || exponent < 0 {
            self.divisor(value.numer(), at)?;
        }
        if power != 1 {
            value = self.reader.budget.raise(&value, power as u32, at)?;
        }
        let was_small = term.coefficient.numer().bits() < 32 && is_computed;
        let value = if divide != (exponent < 0) {
            reciprocal(&value)
        } else {
            value
        };
        let is_literal = power == 1 && value.numer().bits() >= 32;
        term.coefficient = self.reader.budget.multiply(&term.coefficient, &value, at)?;
        if self.reader.syntax.small_integers
            && was_small
            && !is_literal
            && term.coefficient.numer().bits() >= 32
        {
            self.reader.notice(
                "a power or product of integers such as 2^40 is read exactly, though Singular \
                 lets it overflow at 32 bits"
                    .into(),
            );
        }
        Ok(())
    }
}
