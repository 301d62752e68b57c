//! Calls within a polynomial, such as `Rational(5, 4)` and `Eq(x, 1)`.

use super::{Equation, Parser, stray};
use crate::algebra::{Field, Polynomial};
use crate::formats::read::text::functions;
use crate::formats::read::text::functions::Call;
use crate::formats::read::text::lexer;
use crate::formats::read::text::lexer::{Kind, Token};
use crate::formats::read::text::source::{Parsed, fault, refuse};

impl Parser<'_, '_> {
    /// The value of the call that begins with this word, unless the word is no function's name.
    pub(super) fn call(&mut self, word: Token) -> Parsed<Option<Polynomial>> {
        let name = lexer::stem(word.text);
        let end = word.at + name.len();
        if !self.text[end..]
            .trim_start_matches(' ')
            .starts_with(['(', '['])
        {
            return Ok(None);
        }
        let names = &self.reader.names;
        if names.whole(name).or(names.whole(word.text)).is_some() {
            return Ok(None);
        } else if functions::is_function(name) && functions::call(name).is_none() {
            return fault(word.at, functions::refusal(name));
        }
        let Some(call) = functions::call(name) else {
            return Ok(None);
        };
        self.next = lexer::token(self.text, end)?;
        let mut arguments = self.arguments()?;
        let value = match (call, &arguments[..]) {
            (Call::Unchanged, _) | (Call::Fraction, [_]) => arguments.swap_remove(0),
            (Call::Fraction, [top, bottom]) => {
                let factor = self.inverted(bottom.clone(), word.at)?;
                self.reader.budget.expand(top, &factor, word.at)?
            }
            (Call::Root(index), [radicand]) => self.root(radicand, index, word.at)?,
            (Call::Root(_), _) => refuse!(word.at, "`{name}` takes one argument"),
            (Call::Equation, [left, right]) => {
                let right = right.negated(Field::RATIONALS);
                let terms = left.owned_terms().chain(right.owned_terms());
                Polynomial::sum(self.reader.width(), Field::RATIONALS, terms)
            }
            _ => refuse!(word.at, "`{name}` takes two arguments"),
        };
        Ok(Some(value))
    }

    /// One or more polynomials in brackets.
    fn arguments(&mut self) -> Parsed<Vec<Polynomial>> {
        let open = self.advance()?;
        self.descend(open)?;
        let mut arguments = vec![self.sum(Equation::Refused)?];
        while self.next.kind == Kind::Comma {
            self.advance()?;
            arguments.push(self.sum(Equation::Refused)?);
        }
        self.depth -= 1;
        match (open.kind, self.advance()?) {
            (Kind::Open(close), token) if token.kind == Kind::Close(close) => Ok(arguments),
            (_, token) if token.kind == Kind::End => fault(open.at, "this bracket is never closed"),
            (_, token) => stray(self.text, token, "a comma or the closing bracket"),
        }
    }
}
