//! Statements that are not understood.

use super::{Claim, NOT_READ, Program};
use crate::formats::read::script::language::Role;
use crate::formats::read::script::scope::Value;
use crate::formats::read::text::functions::is_among;
use crate::formats::read::text::lexer::{stem, words};
use crate::formats::read::text::source::{Fault, Parsed};

/// Words that change a list in place, in any of the languages.
const MUTATORS: &str = "push pop insert remove clear sort reverse del deleteat Append AppendTo \
                        PrependTo Include Exclude Remove";

impl<'t> Program<'t> {
    /// The names that a statement which is not understood may change.
    fn touched(&self, statement: &'t str) -> Vec<&'t str> {
        let adds = statement.contains('~')
            || words(statement).any(|word| {
                self.scope.language.role(stem(word)) == Some(Role::Append)
                    || is_among(stem(word), MUTATORS)
            });
        let is_assigned = |word: &&str| {
            let rest = &self.scope.text[self.scope.at(word) + word.len()..];
            let index = rest
                .strip_prefix('[')
                .and_then(|index| index.get(..index.len().min(200))?.split_once(']'));
            let rest = index.map_or(rest, |(_, rest)| rest).trim_start_matches(' ');
            let rest = rest.trim_start_matches(['+', '-', '*', '/', '|', ':']);
            rest.starts_with('=') && !rest.starts_with("==")
        };
        words(statement)
            .filter(|word| adds || is_assigned(word))
            .map(stem)
            .filter(|name| self.scope.bound(name).is_some())
            .collect()
    }

    /// Takes note of a statement that failed, unless the reading cannot go on without it.
    pub(super) fn fail(&mut self, statement: &'t str, fault: Fault) -> Parsed<()> {
        let scope = &self.scope;
        let has = |test: &dyn Fn(&str) -> bool| words(statement).map(stem).any(test);
        let asks = has(&|word| {
            let role = scope
                .language
                .role(word)
                .filter(|_| scope.bound(word).is_none());
            role.is_some_and(Role::is_basis)
        });
        let names_ideal = has(&|word| matches!(scope.bound(word), Some(Value::Ideal(_))));
        let has_left_ring = self
            .choice
            .as_ref()
            .is_some_and(|choice| choice.ideal.ring.declared < scope.ring.declared);
        if asks && !self.is_asked() || names_ideal && has_left_ring {
            return Err(self
                .first_unread
                .take()
                .map_or(fault, |(_, earlier)| earlier));
        }
        let touched = self.touched(statement);
        let name = self
            .choice
            .as_ref()
            .filter(|choice| choice.claim < Claim::Asked)
            .and_then(|choice| choice.name);
        if name.is_some_and(|name| touched.contains(&name)) {
            if !fault.cause.ends_with(NOT_READ) {
                return Err(fault);
            }
            return self.scope.refuse(
                statement,
                "changes the ring or the ideal, but only their declarations are read",
            );
        }
        for name in touched.into_iter().chain(self.scope.targets.clone()) {
            self.scope
                .names
                .insert(name, (Value::Unknown(statement), None));
        }
        self.pass_over(statement, "only the ring, the ideal and the order are read");
        self.first_unread
            .get_or_insert((self.scope.at(statement), fault));
        Ok(())
    }
}
