//! The value of a piece of a script.

use super::language::Role;
use super::scope::{Scope, Value};
use super::shape::{
    Call, bracketed, call, first_word, items, ring_applied_to_each, split, string, timed_argument,
};
use crate::formats::alphabet::is_letter;
use crate::formats::read::text::functions::{self, is_among};
use crate::formats::read::text::lexer;
use crate::formats::read::text::lexer::Kind;
use crate::formats::read::text::source::{LINE_BREAK, Parsed, Snippet, fault, signed_line};

/// The functions that give only a number about a basis, in any of the languages.
const MEASURES: &str = "dim vdim codim degree mult hilb size len length nops numgens Length";

impl<'t> Scope<'t> {
    pub(super) fn evaluate(&mut self, text: &'t str) -> Parsed<Value<'t>> {
        self.nested(text, |scope| scope.unnested(text.trim()))
    }

    pub(super) fn list(&mut self, items: &[&'t str]) -> Parsed<Vec<Value<'t>>> {
        items.iter().map(|item| self.evaluate(item)).collect()
    }

    /// The value of an argument, to which the names on the left of the assignment do not belong.
    pub(super) fn untargeted(&mut self, text: &'t str) -> Parsed<Value<'t>> {
        let targets = std::mem::take(&mut self.targets);
        let value = self.evaluate(text);
        self.targets = targets;
        value
    }

    /// Whether a call makes a ring from another, as `R.change_ring(order='lex')` does. Singular's `imap(r, i)` does not.
    fn is_changed_ring(&self, first: &str, arguments: &[&str]) -> bool {
        let is_ideal = |argument: &&str| matches!(self.bound(argument), Some(Value::Ideal(_)));
        matches!(self.bound(first), Some(Value::Ring(_)))
            && !self.language.has_local_names
            && !arguments.iter().any(is_ideal)
    }

    /// One flat list of all that is in these values.
    pub(super) fn joined(&mut self, values: Vec<Value<'t>>) -> Parsed<Value<'t>> {
        let mut entries = Vec::new();
        self.flatten(Value::List(values), &mut entries)?;
        Ok(Value::List(
            entries.into_iter().map(Value::Expression).collect(),
        ))
    }

    /// What a word does, unless the script has taken it for a name of its own.
    fn role(&self, word: &str) -> Option<Role> {
        self.language
            .role(word)
            .filter(|_| self.bound(word).is_none())
    }

    /// Whether a text may well be an ideal or a list, by its beginning.
    fn may_be_collection(&self, text: &str) -> bool {
        let (word, _) = first_word(text.trim_start_matches(['(', ' ']));
        let is_named = matches!(
            self.bound(word),
            Some(Value::Ideal(_) | Value::List(_) | Value::Ring(_))
        );
        is_named
            || text.starts_with(['[', '{'])
            || matches!(
                self.role(word),
                Some(Role::Ideal | Role::Basis | Role::DefaultBasis)
            )
    }

    /// A sum of ideals, lists that are joined, or Sage's `R * [f, g]`.
    fn combination(&mut self, text: &'t str) -> Parsed<Option<Value<'t>>> {
        let joined = self
            .language
            .joiner
            .map(|joiner| split(text, joiner))
            .unwrap_or_default();
        let conjuncts = self
            .language
            .conjunction
            .map(|sign| split(text, sign))
            .unwrap_or_default();
        if conjuncts.len() > 1 {
            return self
                .list(&conjuncts)
                .map(|values| Some(Value::List(values)));
        } else if joined.len() > 1 && self.may_be_collection(joined[0]) {
            let values = self.list(&joined)?;
            if values.iter().all(|value| matches!(value, Value::List(_))) {
                return Ok(Some(Value::List(values)));
            }
        }
        if let [left, right] = split(text, "*")[..] {
            for (ring, list) in [(left, right), (right, left)] {
                if matches!(self.bound(ring), Some(Value::Ring(_))) {
                    return self
                        .ideal(&[ring, list], text)
                        .map(|ideal| Some(Value::Ideal(ideal)));
                }
            }
        }
        let summands = if self.may_be_collection(text) {
            split(text, "+")
        } else {
            Vec::new()
        };
        if summands.len() < 2 || split(text, "-").len() > 1 {
            return Ok(None);
        }
        let values = self.list(&summands)?;
        if !matches!(values[0], Value::Ideal(_)) {
            return Ok(None);
        }
        self.generate(values, None, text)
            .map(|sum| Some(Value::Ideal(sum)))
    }

    /// A list, a ring such as `QQ[x, y]`, or something in round brackets that is no polynomial.
    fn in_brackets(&mut self, text: &'t str) -> Parsed<Option<Value<'t>>> {
        let Some(found) = bracketed(text) else {
            return Ok(None);
        };
        let inside = items(found.inside);
        let is_saturation = call(found.head)
            .is_some_and(|call| self.language.role(call.name) == Some(Role::Saturate));
        if is_saturation && found.inside == self.language.first_index.to_string() {
            // Some systems give the ideal together with an exponent.
            return self.evaluate(found.head).map(Some);
        } else if !found.head.is_empty() {
            let field = if found.bracket == '[' {
                self.coefficients(found.head)?
            } else {
                None
            };
            return field
                .map(|field| self.bracket_ring(field, &inside, text).map(Value::Ring))
                .transpose();
        }
        if let Some((role, [ring, list])) = ring_applied_to_each(found.inside)
            && matches!(self.bound(ring), Some(Value::Ring(_)))
        {
            return self.apply(role, &[list, ring], text);
        }
        if self.language.has_rows && found.bracket == '[' {
            // With commas, the entries are told apart already.
            let has_commas = split(found.inside, ",").len() > 1;
            inside
                .iter()
                .filter(|_| !has_commas)
                .try_for_each(|item| self.check_row(item))?;
        }
        match inside[..] {
            [only] if found.bracket == '(' && !found.inside.ends_with(',') => {
                // However deep its brackets are, a polynomial is left to its own parser.
                let is_plain = !self.may_be_collection(only) && only.starts_with('(');
                if is_plain {
                    Ok(None)
                } else {
                    self.evaluate(only).map(Some)
                }
            }
            _ => self.list(&inside).map(|values| Some(Value::List(values))),
        }
    }

    /// Refuses an item of a list that Julia would take for two, as it does `[f -g]` and the same on two lines.
    fn check_row(&self, item: &str) -> Parsed<()> {
        if let Some(line) = signed_line(item) {
            return fault(self.at(line), LINE_BREAK);
        }
        let words: Vec<&str> = split(item, " ")
            .into_iter()
            .filter(|word| !word.is_empty())
            .collect();
        let is_apart = |pair: &&[&str]| {
            pair[1].len() > 1
                && pair[1].starts_with(['+', '-'])
                && !pair[0].ends_with(['+', '-', '*', '/', '^', '=', '~'])
        };
        match words.windows(2).find(is_apart) {
            Some(pair) => self.refuse(
                pair[1],
                "begins a new entry there: put a comma before it, or a space after its sign",
            ),
            None => Ok(()),
        }
    }

    /// The field before the brackets of a ring, which must be one if it begins like one.
    fn coefficients(&mut self, head: &'t str) -> Parsed<Option<Snippet<'t>>> {
        let (word, _) = first_word(head.trim_start_matches('('));
        let is_domain = matches!(
            self.role(word),
            Some(
                Role::Rationals
                    | Role::PrimeField
                    | Role::FiniteField
                    | Role::Fractions
                    | Role::OtherNumbers
            )
        );
        if is_domain || matches!(self.bound(word), Some(Value::Field(_) | Value::Ring(_))) {
            return self.field(head).map(Some);
        }
        Ok(None)
    }

    /// SymPy gives the polynomials of a basis as its `exprs`.
    fn unnested(&mut self, text: &'t str) -> Parsed<Value<'t>> {
        if let Some(inside) = string(text) {
            return Ok(Value::Text(inside));
        } else if let Some(value) = self.look_up(text.trim_end_matches(".exprs"))? {
            return Ok(value);
        } else if let Some(value) = self.combination(text)? {
            return Ok(value);
        } else if let Some(value) = self.in_brackets(text)? {
            return Ok(value);
        } else if let Some(field) = self.named_field(text)? {
            return Ok(Value::Field(field));
        } else if let Some(value) = call(text)
            .map(|call| self.call(call, text))
            .transpose()?
            .flatten()
        {
            return Ok(value);
        }
        let (word, rest) = first_word(text);
        if self.is_order(text) && !rest.is_empty() {
            return self.order(text).map(|blocks| Value::Order(blocks.into()));
        } else if self.role(word).is_some() && split(text, "/").len() > 1 && text.contains('[') {
            return self.refuse(
                text,
                "is not read: only a polynomial ring over a field is, and no quotient of one",
            );
        }
        Ok(Value::Expression(self.snippet(text)))
    }

    /// A list of strings that a ring reads, such as `[R('x'), R('-y')]`, as the text of their sum. Offsets stay.
    fn sum_of_strings(&self, list: &'t str) -> Option<Snippet<'t>> {
        let list_start = self.at(list);
        let found = bracketed(list).filter(|found| found.head.is_empty())?;
        let mut sum = String::new();
        for item in items(found.inside) {
            let call = call(item).filter(|call| call.receiver.is_none())?;
            let (Some(Value::Ring(_)), &[only]) = (self.bound(call.name), &call.arguments[..])
            else {
                return None;
            };
            let part = string(only)?;
            // The sign and the brackets take the places of the round bracket and the quotes.
            let gap = self.at(part) - list_start - sum.len();
            sum.extend([&" ".repeat(gap.checked_sub(2)?), "+(", part, ")"]);
        }
        (!sum.is_empty()).then(|| Snippet::new(sum, list_start))
    }

    /// The value of a call, unless the language does not know the function.
    fn call(&mut self, call: Call<'t>, text: &'t str) -> Parsed<Option<Value<'t>>> {
        let Call {
            receiver,
            name,
            mut arguments,
        } = call;
        // A package, as in `sp.groebner(F)`, is no argument.
        let object = receiver
            .filter(|receiver| self.bound(receiver).is_some() || receiver.ends_with([')', ']']));
        arguments.splice(0..0, object);
        if let (None, Some(Value::Ring(_)), &[only]) = (receiver, self.bound(name), &arguments[..])
        {
            return Ok(Some(Value::Expression(
                self.snippet(string(only).unwrap_or(only)),
            )));
        }
        if let (None, "sum", &[list]) = (receiver, name, &arguments[..])
            && let Some(sum) = self.sum_of_strings(list)
        {
            return Ok(Some(Value::Expression(sum)));
        }
        match if receiver.is_some() {
            self.language.role(name)
        } else {
            self.role(name)
        } {
            Some(role) => self.apply(role, &arguments, text),
            // A method of something that is not followed, such as a fan, is not followed either.
            None if object.is_some()
                && !arguments[1..]
                    .iter()
                    .any(|argument| self.names_a_value(argument)) =>
            {
                let value = self.untargeted(arguments[0])?;
                Ok(matches!(value, Value::Unknown(_)).then_some(Value::Unknown(text)))
            }
            None => Ok(None),
        }
    }

    /// Whether a text holds a name whose value is followed.
    pub(super) fn names_a_value(&self, text: &str) -> bool {
        let is_followed = |word| {
            !matches!(
                self.bound(lexer::stem(word)),
                None | Some(Value::Unknown(_))
            )
        };
        lexer::words(text).any(is_followed)
    }

    pub(super) fn apply(
        &mut self,
        role: Role,
        arguments: &[&'t str],
        text: &'t str,
    ) -> Parsed<Option<Value<'t>>> {
        let value = match (role, arguments) {
            (Role::Ring | Role::BooleanRing, _) => Value::Ring(self.called_ring(arguments, text)?),
            (Role::Carry, [first, ..]) if self.is_changed_ring(first, arguments) => {
                Value::Ring(self.called_ring(arguments, text)?)
            }
            // Macaulay2's `sub(I, vars S)` goes by position.
            (Role::Carry, &[ideal, variables]) if first_word(variables).0 == "vars" => {
                let ring = first_word(variables).1;
                return self.apply(Role::Fetch, &[ideal, ring], text);
            }
            (Role::Generator, &[field]) => match (self.bound(field), &self.targets[..]) {
                (Some(Value::Field(field)), &[name])
                    if lexer::words(&field.text).any(|word| word == name) =>
                {
                    Value::Expression(self.snippet(name))
                }
                _ => return Ok(None),
            },
            (Role::Timing, _) => match timed_argument(arguments) {
                Some(timed) => self.untargeted(timed)?,
                None => return Ok(None),
            },
            (Role::Tidy, &[first, ..]) => match self.untargeted(first)? {
                Value::Ideal(ideal) if ideal.is_basis => Value::Ideal(ideal),
                _ => return Ok(None),
            },
            (Role::Symbols, _) => self.declare_symbols(arguments, text)?,
            (Role::Ideal, _) => Value::Ideal(self.ideal(arguments, text)?),
            (Role::Eliminate, _) => Value::Ideal(self.elimination(arguments, text)?),
            (Role::Saturate, _) => match self.saturation(arguments, text)? {
                Some(ideal) => Value::Ideal(ideal),
                None => {
                    self.asked.clear();
                    return self.apply(Role::OtherIdeal, arguments, text);
                }
            },
            (Role::OtherIdeal, _) => {
                self.other_ideal.get_or_insert(text);
                Value::Unknown(text)
            }
            (
                Role::Basis
                | Role::LexBasis
                | Role::Walk
                | Role::DefaultBasis
                | Role::Carry
                | Role::Fetch,
                _,
            ) => Value::Ideal(self.command(role, arguments, text)?),
            (Role::Use, &[ring, order]) => return self.ordered_ring(ring, order),
            (Role::Use, &[name]) => {
                let Value::Ring(ring) = self.evaluate(name)? else {
                    return self.refuse(
                        text,
                        "turns to a ring that is not read here, and may not be commutative",
                    );
                };
                self.ring = ring;
                Value::Unknown(text)
            }
            (Role::Append, &[name, ..])
                if !self.has_alias && matches!(self.bound(name), Some(Value::List(_))) =>
            {
                let lists = self.list(arguments)?;
                self.changed = Some((name, self.joined(lists)?));
                Value::Unknown(text)
            }
            (Role::Same, &[only]) => match self.untargeted(only)? {
                Value::Ring(ring) => {
                    self.count_copies(
                        ring.variables.as_ref().map_or(0, |list| list.len()),
                        self.at(text),
                    )?;
                    let variables = ring.variables.iter().flat_map(|list| list.iter().cloned());
                    Value::List(variables.map(Value::Expression).collect())
                }
                value => value,
            },
            // OSCAR names the integers before the entries of a matrix.
            (Role::Same, &["ZZ", entries]) => self.evaluate(entries)?,
            (Role::Same, _) if text.starts_with("intvec") => Value::List(self.list(arguments)?),
            (Role::Prime { .. }, _) => match self.prime(text) {
                Some(prime) => Value::Expression(Snippet::new(prime.to_string(), self.at(text))),
                None => return Ok(None),
            },
            (Role::Harmless | Role::Hint | Role::Skip, _) => {
                // A command may stand inside, as in `print(groebner(F))`.
                let has_command = |argument: &&&str| {
                    lexer::words(argument)
                        .any(|word| self.language.role(lexer::stem(word)).is_some())
                };
                let commands: Vec<&str> = arguments.iter().filter(has_command).copied().collect();
                let asked_before = self.asked.len();
                for value in self.list(&commands)? {
                    if let Value::Ideal(ideal) = value {
                        self.mentioned.push(ideal);
                    }
                }
                if call(text).is_some_and(|call| is_among(call.name, MEASURES)) {
                    let asked = self.asked.iter_mut().skip(asked_before);
                    asked.for_each(|ideal| ideal.is_only_measured = true);
                }
                Value::Unknown(text)
            }
            _ => return Ok(None),
        };
        Ok(Some(value))
    }

    /// Whether a text is only arithmetic on numbers, variables and polynomials, and so changes nothing.
    pub(super) fn is_arithmetic(&self, text: &str) -> bool {
        let mut from = 0;
        let mut previous = Kind::End;
        while let Ok(token) = lexer::token(text, from) {
            from = token.at + token.text.len();
            let stem = lexer::stem(token.text);
            let is_applied = text[token.at + stem.len()..]
                .trim_start()
                .starts_with(|c| matches!(c, '(' | '[') || is_letter(c));
            let is_known = stem.chars().count() <= 2
                || functions::call(stem).is_some()
                || functions::is_function(stem);
            let is_polynomial = match self.bound(stem) {
                Some(Value::List(_)) => token.text != stem,
                Some(value) => matches!(value, Value::Expression(_)),
                None => is_known || !is_applied,
            };
            match token.kind {
                Kind::End => {
                    return matches!(
                        previous,
                        Kind::Number | Kind::Word | Kind::Superscript | Kind::Close(_)
                    );
                }
                Kind::Equals if token.text == "=" && self.language.assignments.contains(&"=") => {
                    return false;
                }
                Kind::Word if !is_polynomial => return false,
                kind => previous = kind,
            }
        }
        false
    }
}
