//! Following the statements of a script, and deciding which ideal it is about.
//!
//! That is the first whose basis it asks for, and else the first that it declares. A statement that is
//! not understood is refused, unless `unread.rs` finds that it cannot bear on that ideal or its order.

mod assign;
mod choice;
mod unread;

use rustc_hash::{FxHashMap, FxHashSet};

use self::assign::targets;
use super::language::{Language, Role};
use super::scope::{Ideal, Ring, Scope, Value};
use super::shape::{call, first_word, items, opens_test, sides, split, statements, timed_argument};
use crate::formats::read::draft::{Definition, Draft};
use crate::formats::read::expression::Reader;
use crate::formats::read::text::functions::is_among;
use crate::formats::read::text::lexer::{is_name, stem};
use crate::formats::read::text::source::{Fault, Parsed, Snippet, quoted, refuse};

const NOT_READ: &str = "is not among the statements that are read, and may bear on the ideal";

const MAX_STATEMENTS: usize = 400_000;

/// How strongly a script points at an ideal.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    List,
    Declared,
    Asked,
}

struct Choice<'t> {
    ideal: Ideal<'t>,
    claim: Claim,
    name: Option<&'t str>,
    /// Whether the script has taken the ideal to this order from another.
    changes_order: bool,
    /// The end of the statement that made it the choice.
    end: usize,
}

struct Program<'t> {
    scope: Scope<'t>,
    definitions: Vec<Definition<'t>>,
    /// Polynomials that are statements of their own.
    loose: Vec<Snippet<'t>>,
    choice: Option<Choice<'t>>,
    /// A choice that gave way to a request which adds to it. It comes back if the script converts it.
    means: Option<Choice<'t>>,
    /// Whether some value is worked out later than it is written, so that no name may change.
    has_delay: bool,
    /// Ideals that were not chosen: the place of a generator of each, and its statement.
    others: Vec<(usize, &'t str)>,
    /// The first statement that was not understood: where it begins, and why.
    first_unread: Option<(usize, Fault)>,
    /// Calls that are not understood and take nothing from the script: the names of their results, and the faults.
    side_calls: Vec<(Vec<&'t str>, Fault)>,
    /// The names of ideals that such a statement may have changed.
    lost_ideals: FxHashSet<&'t str>,
}

impl<'t> Program<'t> {
    fn is_asked(&self) -> bool {
        self.choice
            .as_ref()
            .is_some_and(|choice| choice.claim == Claim::Asked)
    }

    fn pass_over(&mut self, statement: &str, reason: &str) {
        let notice = format!("{} is passed over: {reason}", quoted(statement));
        let notices = &mut self.scope.notices;
        if notices.len() < 20 && !notices.contains(&notice) {
            notices.push(notice);
        }
    }

    fn keep_as_last_result(&mut self, value: &Value<'t>, statement: &'t str) {
        let scope = &mut self.scope;
        let name = scope.language.last_result;
        let value = match value {
            Value::Ideal(_) | Value::List(_) => value.clone(),
            // The script may have taken the name for a polynomial of its own.
            _ if matches!(scope.bound(name), None | Some(Value::Expression(_))) => return,
            _ => Value::Unknown(statement),
        };
        scope.names.insert(name, (value, scope.ring.declared));
    }

    /// A statement without a word before it, or a call about it, that only measures its time.
    fn untimed(&self, statement: &'t str) -> &'t str {
        let is_timing = |name| {
            self.scope.language.role(name) == Some(Role::Timing) && self.scope.bound(name).is_none()
        };
        // In `t = @elapsed G = …` the time has a name too.
        let timed = sides(statement, "=").map(|(_, right)| right);
        let timed =
            timed.filter(|right| is_timing(first_word(right).0) && sides(right, "=").is_some());
        let (word, rest) = first_word(timed.unwrap_or(statement));
        match call(statement) {
            _ if is_timing(word) && rest.starts_with(char::is_alphabetic) => rest,
            Some(call) if is_timing(call.name) && call.receiver.is_none_or(is_name) => {
                timed_argument(&call.arguments).unwrap_or(statement)
            }
            _ => statement,
        }
    }

    /// A statement that assigns nothing.
    fn evaluate(&mut self, statement: &'t str) -> Parsed<()> {
        let is_named = self.scope.bound(statement).is_some();
        let value = self.scope.evaluate(statement)?;
        self.keep_as_last_result(&value, statement);
        match value {
            _ if is_named => {}
            Value::Ideal(ideal) => self.offer(ideal, Claim::Declared, None, statement)?,
            list @ Value::List(_)
                if statement.starts_with(['[', '{']) || statement.contains("&&") =>
            {
                let ideal = self.scope.generate(vec![list], None, statement)?;
                self.offer(ideal, Claim::List, None, statement)?;
            }
            // With a sign in front, it was meant to go on with the line above.
            Value::Expression(own)
                if !self.scope.is_arithmetic(&own.text)
                    || statement.starts_with(['+', '-'])
                    || is_name(statement) && statement.len() > 3 =>
            {
                return self.scope.refuse(statement, NOT_READ);
            }
            Value::Expression(own) => self.loose.push(own),
            _ => {}
        }
        Ok(())
    }

    fn follow(&mut self, statement: &'t str) -> Parsed<()> {
        let language = self.scope.language;
        let (word, rest) = first_word(statement);
        let declaration = language
            .declaration(word)
            .filter(|_| rest.starts_with(char::is_alphabetic));
        let uses_new_ring = language.has_trailing_order && language.role(word) == Some(Role::Use);
        let body = if declaration.is_some() || uses_new_ring {
            rest
        } else {
            statement
        };
        let assignment = language
            .assignments
            .iter()
            .find_map(|sign| sides(body, sign));
        if let Some((left, right)) = assignment
            && left.ends_with(['+', '-', '*', '/', '^', '|'])
        {
            return self.update(left, right, statement);
        } else if let ("for", Some((_, range))) = (word, rest.split_once(" in ")) {
            // A loop is not followed, but it may run over a basis.
            self.scope.evaluate(split(range, ":")[0])?;
            return self.scope.refuse(statement, NOT_READ);
        }
        let assignment = assignment.and_then(|(left, right)| Some((targets(left)?, right)));
        let Some((mut names, right)) = assignment else {
            return match declaration {
                Some(Role::Ring) => self
                    .scope
                    .refuse(statement, "lacks a field and variables; spell the ring out"),
                Some(Role::Same | Role::Harmless) if !rest.contains('=') => Ok(()),
                Some(_) => self.scope.refuse(statement, NOT_READ),
                None if language.role(word) == Some(Role::Skip) => Ok(()),
                // The names within a test could hide earlier ones.
                None if opens_test(statement) && self.choice.is_none() => Ok(()),
                None => self.evaluate(statement),
            };
        };
        if statement.starts_with('{') && names.len() == 2 && self.untimed(right) != right {
            // The time comes first, and then the value.
            names.remove(0);
        } else if declaration == Some(Role::Harmless) {
            // The sizes of a matrix follow its name.
            names[0] = stem(names[0]);
        } else if self.has_delay && self.scope.bound(names[0]).is_some() {
            return self.scope.refuse(statement, NOT_READ);
        }
        self.scope.has_alias |= matches!(self.scope.bound(right), Some(Value::List(_)));
        self.scope.targets = names.clone();
        let arguments = items(right);
        let is_ideal = matches!(self.scope.bound(names[0]), Some(Value::Ideal(_)))
            && language.declaration("ideal").is_some();
        let value = match (
            declaration.or(is_ideal.then_some(Role::Ideal)),
            &arguments[..],
        ) {
            (Some(Role::Ring | Role::Same) | None, [only]) => self.scope.evaluate(only)?,
            (None, &[ring, order]) if language.has_trailing_order => self
                .scope
                .ordered_ring(ring, order)?
                .unwrap_or(Value::Unknown(right)),
            (Some(Role::Same) | None, _) => Value::List(self.scope.list(&arguments)?),
            (Some(role), _) => self
                .scope
                .apply(role, &arguments, right)?
                .unwrap_or(Value::Unknown(right)),
        };
        if declaration == Some(Role::Ring) && !matches!(value, Value::Ring(_)) {
            return self.scope.refuse(statement, NOT_READ);
        }
        if language.last_result != "_" {
            self.keep_as_last_result(&value, statement);
        }
        self.assign(&names, value, right, statement)
    }

    fn read(&mut self, statement: &'t str) -> Parsed<()> {
        self.scope.targets.clear();
        let parts = split(statement, "//");
        let is_decorated = parts[1..]
            .iter()
            .all(|word| is_among(word, self.scope.language.postfixes));
        let outcome = self
            .follow(self.untimed(if is_decorated { parts[0] } else { statement }))
            .and_then(|()| match self.scope.changed.take() {
                Some((name, list)) => self.bind(name, list, statement, statement),
                None => Ok(()),
            });
        if self.scope.asked.is_empty() && self.may_convert(statement, outcome.is_err()) {
            return self.refuse_conversion(statement, outcome);
        }
        for ideal in std::mem::take(&mut self.scope.mentioned) {
            self.offer(ideal, Claim::List, None, statement)?;
        }
        for ideal in std::mem::take(&mut self.scope.asked) {
            self.offer(ideal, Claim::Asked, None, statement)?;
        }
        outcome.or_else(|fault| self.fail(statement, fault))
    }
}

/// `text` is cleaned for the language.
pub(in crate::formats::read) fn draft<'t>(
    text: &'t str,
    language: &'t Language,
) -> Parsed<Draft<'t>> {
    let scope = Scope {
        text,
        language,
        names: FxHashMap::default(),
        ring: Ring::default(),
        symbols: Vec::new(),
        targets: Vec::new(),
        asked: Vec::new(),
        mentioned: Vec::new(),
        other_ideal: None,
        has_alias: false,
        changed: None,
        is_short: false,
        notices: Vec::new(),
        numbers: Reader::of_numbers(language.syntax, text.len()),
        depth: 0,
        copies: 0,
    };
    let mut program = Program {
        scope,
        definitions: Vec::new(),
        loose: Vec::new(),
        choice: None,
        means: None,
        others: Vec::new(),
        has_delay: language.delays && text.contains(":="),
        first_unread: None,
        side_calls: Vec::new(),
        lost_ideals: FxHashSet::default(),
    };
    let all = statements(text, language.ending);
    if let Some(extra) = all.get(MAX_STATEMENTS) {
        refuse!(
            program.scope.at(extra),
            "there are more than {MAX_STATEMENTS} statements"
        );
    }
    let is_end =
        |statement: &&str| language.role(statement.trim_end_matches("()")) == Some(Role::Stop);
    all.into_iter()
        .take_while(|statement| !is_end(statement))
        .try_for_each(|statement| program.read(statement))?;
    program.finish()
}
