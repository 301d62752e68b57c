//! Statements that are not understood.

use rustc_hash::FxHashSet;

use super::{Claim, NOT_READ, Program};
use crate::formats::read::script::ideals::UNKNOWN_FUNCTION;
use crate::formats::read::script::language::{Role, Rule, is_conversion};
use crate::formats::read::script::scope::Value;
use crate::formats::read::script::shape::{call, first_word, functions, is_check, sides, string};
use crate::formats::read::text::functions::is_among;
use crate::formats::read::text::lexer::{stem, words};
use crate::formats::read::text::source::{Fault, Parsed};

/// Words that change a list in place, in any of the languages.
const MUTATORS: &str = "push pop insert remove clear sort reverse del deleteat Append AppendTo \
                        PrependTo Include Exclude Remove";

const MAY_CONVERT: &str = "is not read, and may take the ideal to another order; leave it out, and give the order with --to";

impl<'t> Program<'t> {
    fn is_or_was_ideal(&self, name: &str) -> bool {
        match self.scope.bound(name) {
            Some(Value::Unknown(_)) => self.lost_ideals.contains(name),
            value => matches!(value, Some(Value::Ideal(_))),
        }
    }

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

    /// Whether a statement that asked for no basis may yet take an ideal to another order.
    ///
    /// That is so if it calls a conversion that was not understood, or if it failed and has another order or weights beside
    /// the ideal, or computes a basis from a basis. A comparison is only a check.
    pub(super) fn may_convert(&self, statement: &'t str, has_failed: bool) -> bool {
        let scope = &self.scope;
        let language = scope.language;
        let names = || words(statement).map(stem);
        let is_collection = |name: &str| {
            matches!(scope.bound(name), Some(Value::List(_))) || self.is_or_was_ideal(name)
        };
        let takes_ideal =
            names().any(is_collection) || statement.contains('%') && is_collection("%");
        if is_check(statement) || language.role(first_word(statement).0) == Some(Role::Skip) {
            return false;
        } else if !takes_ideal {
            // What was not followed may have been made from the ideal.
            let is_unknown = |name| matches!(scope.bound(name), Some(Value::Unknown(_)));
            return has_failed
                && names().any(is_unknown)
                && functions(statement).any(is_conversion);
        }
        let is_number = |value: &Value| matches!(value, Value::Expression(own) if !own.text.contains(char::is_alphabetic));
        let ideal = self.choice.iter().map(|choice| &choice.ideal);
        let rings = ideal.flat_map(|ideal| ideal.start.as_deref().into_iter().chain([&ideal.ring]));
        let chosen: Vec<Rule> = rings
            .flat_map(|ring| ring.order.iter().map(|block| block.rule))
            .collect();
        let is_order = |name: &str| match scope.bound(name) {
            Some(Value::List(entries)) => entries.len() > 1 && entries.iter().all(is_number),
            Some(value) => matches!(value, Value::Order(_)),
            None if name.len() == 1 => false,
            None => language.rule(name).is_some_and(|rule| {
                !matches!(rule, Rule::Matrix | Rule::Product) && !chosen.contains(&rule)
            }),
        };
        let is_unread = |name| is_conversion(name) && (has_failed || language.role(name).is_none());
        let has_ideal = names().any(|name| self.is_or_was_ideal(name));
        let has_basis = names()
            .any(|name| matches!(scope.bound(name), Some(Value::Ideal(ideal)) if ideal.is_basis));
        let asks = functions(statement).any(|name| language.role(name).is_some_and(Role::is_basis));
        functions(statement).any(is_unread)
            || has_failed && (has_ideal && names().any(is_order) || has_basis && asks)
    }

    /// Refuses such a statement, by its own fault or an earlier one if that says more.
    pub(super) fn refuse_conversion(
        &mut self,
        statement: &'t str,
        outcome: Parsed<()>,
    ) -> Parsed<()> {
        if let Some((_, earlier)) = self.first_unread.take().filter(|_| !self.is_asked()) {
            return Err(earlier);
        }
        let is_vague = |fault: &Fault| {
            [NOT_READ, UNKNOWN_FUNCTION]
                .iter()
                .any(|cause| fault.cause.ends_with(cause))
        };
        match outcome {
            Err(fault) if !is_vague(&fault) => Err(fault),
            _ => self.scope.refuse(statement, MAY_CONVERT),
        }
    }

    /// Whether a statement only calls a function on numbers, as `t = cputime()` does. Before any ring it may take strings too.
    fn is_side_call(&self, statement: &'t str) -> bool {
        let scope = &self.scope;
        let mut assignments = scope.language.assignments.iter();
        let (left, right) = assignments
            .find_map(|sign| sides(statement, sign))
            .unwrap_or(("", statement));
        let takes_nothing = |argument: &&str| {
            !argument.contains(char::is_alphabetic)
                || scope.ring.declared.is_none() && string(argument).is_some()
        };
        let is_plain_call = call(right).is_some_and(|call| {
            right.ends_with([')', ']']) && call.arguments.iter().all(takes_nothing)
        });
        is_plain_call
            && (left.is_empty() || scope.targets.len() == 1)
            && !scope.names_a_value(statement)
    }

    /// Fails if a statement that was not understood may bear on the chosen ideal.
    pub(super) fn check_unread(&mut self) -> Parsed<()> {
        let ideal = self.choice.as_ref().map(|choice| &choice.ideal);
        let settled = ideal.map_or(usize::MAX, |ideal| ideal.settled);
        let polynomials = ideal
            .into_iter()
            .flat_map(|ideal| ideal.generators.iter().chain(&ideal.nonzero));
        let definitions = self
            .definitions
            .iter()
            .filter(|known| known.is_polynomial && known.text.at < settled);
        let texts = polynomials.chain(definitions.map(|known| &known.text));
        let used: FxHashSet<&str> = texts.flat_map(|text| words(&text.text)).map(stem).collect();
        // Otherwise the call may be what declares the variables.
        let has_variables = ideal.is_some_and(|ideal| ideal.ring.variables.is_some());
        let side_calls = std::mem::take(&mut self.side_calls).into_iter();
        let doubtful = side_calls
            .filter(|(names, _)| !has_variables || names.iter().any(|name| used.contains(name)));
        let unread = doubtful
            .map(|(_, fault)| (fault.at, fault))
            .chain(self.first_unread.take());
        match unread.min_by_key(|(at, _)| *at) {
            Some((at, fault)) if at < settled => Err(fault),
            _ => Ok(()),
        }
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
        let names_ideal = has(&|word| self.is_or_was_ideal(word));
        let has_left_ring = self
            .choice
            .as_ref()
            .is_some_and(|choice| choice.ideal.ring.declared < scope.ring.declared);
        let is_later_check = self.is_asked() && is_check(statement);
        if asks && !self.is_asked() || names_ideal && has_left_ring && !is_later_check {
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
        let is_side_call = self.is_side_call(statement);
        for name in touched.into_iter().chain(self.scope.targets.clone()) {
            let unknown = (Value::Unknown(statement), None);
            if let Some((Value::Ideal(_), _)) = self.scope.names.insert(name, unknown) {
                self.lost_ideals.insert(name);
            }
        }
        self.pass_over(statement, "only the ring, the ideal and the order are read");
        if is_side_call {
            self.side_calls.push((self.scope.targets.clone(), fault));
        } else {
            self.first_unread
                .get_or_insert((self.scope.at(statement), fault));
        }
        Ok(())
    }
}
