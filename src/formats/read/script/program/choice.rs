//! Choosing the ideal and its orders.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::{Choice, Claim, Program};
use crate::algebra::Order;
use crate::formats::read::draft::{Definition, Draft};
use crate::formats::read::inference::Ranking;
use crate::formats::read::script::orders::compose;
use crate::formats::read::script::scope::{Ideal, Ring, Value};
use crate::formats::read::text::lexer::words;
use crate::formats::read::text::names::declared;
use crate::formats::read::text::source::{Parsed, Snippet, fault, refuse};
use crate::formats::write::order::write_order;

fn indices(ideal: &Ideal) -> FxHashSet<usize> {
    ideal
        .generators
        .iter()
        .map(|generator| generator.at)
        .collect()
}

impl<'t> Program<'t> {
    /// Weighs another ideal against the choice so far.
    pub(super) fn offer(
        &mut self,
        mut ideal: Ideal<'t>,
        claim: Claim,
        name: Option<&'t str>,
        statement: &'t str,
    ) -> Parsed<()> {
        if let Some(old) = self.choice.as_ref().filter(|old| old.claim == Claim::Asked)
            && (old.ideal.is_elimination || ideal.is_elimination)
        {
            // An elimination is no change of order, so the first request stands.
            if claim == Claim::Asked && !Rc::ptr_eq(&old.ideal.ring.order, &ideal.ring.order) {
                self.pass_over(statement, "only the first request is read");
            }
            return Ok(());
        }
        if let Some(old) = self.choice.as_ref().filter(|old| old.claim == Claim::Asked)
            && !ideal
                .nonzero
                .iter()
                .map(|p| p.at)
                .eq(old.ideal.nonzero.iter().map(|p| p.at))
        {
            self.pass_over(statement, "only the first request is read");
            return Ok(());
        }
        if let Some(old) = &self.choice {
            let is_same = Rc::ptr_eq(&old.ideal.generators, &ideal.generators);
            self.scope.count_copies(
                if is_same {
                    0
                } else {
                    old.ideal.generators.len() / 8
                },
                ideal.settled,
            )?;
            let extends = || is_same || indices(&old.ideal).is_subset(&indices(&ideal));
            let replaces = match old.claim {
                Claim::Asked if claim != Claim::Asked => return Ok(()),
                Claim::Asked => is_same || indices(&old.ideal) == indices(&ideal),
                _ if name.is_some() && name == old.name => true,
                _ => claim > old.claim || claim == old.claim && extends(),
            };
            if !replaces {
                let first = ideal.generators.first().filter(|_| claim == old.claim);
                self.others
                    .extend(first.map(|generator| (generator.at, statement)));
                return Ok(());
            } else if old.claim == Claim::Asked && ideal.start.is_none() {
                // A second basis of the same ideal is a change of order.
                ideal.start = Some(old.ideal.ring.clone());
            }
        }
        let end = self.scope.at(statement) + statement.len();
        self.choice = Some(Choice {
            ideal,
            claim,
            name,
            end,
        });
        Ok(())
    }

    /// For a script that lists nothing: the polynomials that no other one uses.
    fn gather(&mut self) -> Parsed<Choice<'t>> {
        let end = self.scope.text.trim_end().len();
        let texts = self
            .definitions
            .iter()
            .map(|known| &known.text)
            .chain(&self.loose);
        let used: FxHashSet<&str> = texts.flat_map(|text| words(&text.text)).collect();
        let is_generator = |Definition { name, text, .. }: &&Definition| {
            let is_last =
                matches!(self.scope.bound(name), Some(Value::Expression(own)) if own.at == text.at);
            is_last
                && !used.contains(name.as_str())
                && !self.scope.numbers.definitions.contains_key(name)
                && text.text.contains(char::is_alphabetic)
        };
        let named = self
            .definitions
            .iter()
            .filter(is_generator)
            .map(|known| &known.text);
        let values: Vec<Value> = named
            .chain(&self.loose)
            .cloned()
            .map(Value::Expression)
            .collect();
        if values.is_empty() {
            refuse!(end, "the script declares no ideal");
        }
        let mut ideal = self.scope.generate(values, None, &self.scope.text[end..])?;
        ideal.settled = end;
        self.scope.notices.push(
            "no ideal is declared, so the polynomials of the script are taken as its generators"
                .into(),
        );
        Ok(Choice {
            ideal,
            claim: Claim::List,
            name: None,
            end,
        })
    }

    fn order(&self, ring: &Ring) -> Parsed<Option<Order>> {
        let Some(first) = ring.order.first() else {
            return Ok(None);
        };
        match &ring.variables {
            Some(list) => compose(&ring.order, &declared(list)?, self.scope.language).map(Some),
            None => fault(first.at, "this order needs the variables; list them"),
        }
    }

    fn set_orders(&mut self, ideal: &Ideal<'t>, draft: &mut Draft<'t>) -> Parsed<()> {
        let spelt = |order: &Order| Snippet::new(write_order(order, &[]), ideal.settled);
        if let ([only], None) = (&*ideal.ring.order, &ideal.ring.variables)
            && let Some(name) = only.usual_name()
        {
            draft.to = Some(Snippet::new(name, only.at));
            return Ok(());
        }
        let start = ideal
            .start
            .as_ref()
            .filter(|start| start.variables.is_some() && start.has_variables_of(&ideal.ring));
        let start = start.map(|start| self.order(start)).transpose()?.flatten();
        let Some(target) = self.order(&ideal.ring)? else {
            return Ok(());
        };
        let start = start.filter(|start| *start != target);
        // Nobody converts to the order that every system starts from, unless they say so.
        if target == Order::grevlex(target.variables()) && !ideal.names_target && start.is_none() {
            self.scope.notices.push(
                "the ring's grevlex is taken as the start order, and lex as the target".into(),
            );
        } else {
            draft.from = start.as_ref().map(spelt);
            draft.to = Some(spelt(&target));
        }
        Ok(())
    }

    pub(super) fn finish(mut self) -> Parsed<Draft<'t>> {
        match self.scope.other_ideal {
            Some(text) if self.is_asked() => self.pass_over(text, "only one ideal is read"),
            Some(text) => {
                return self.scope.refuse(text, "asks for another ideal, which is not worked out here; leave it out, or write its generators out");
            }
            None => {}
        }
        let settled = self
            .choice
            .as_ref()
            .map_or(usize::MAX, |choice| choice.ideal.settled);
        if let Some((_, fault)) = self.first_unread.take().filter(|(at, _)| *at < settled) {
            return Err(fault);
        }
        let Choice { ideal, end, .. } = self.choice.take().map_or_else(|| self.gather(), Ok)?;
        if ideal.is_elimination {
            let notice = "the target order eliminates the variables that the script names, and the whole basis is kept";
            self.scope.notices.push(notice.into());
        }
        let chosen = indices(&ideal);
        for (_, statement) in std::mem::take(&mut self.others)
            .into_iter()
            .filter(|(at, _)| !chosen.contains(at))
        {
            self.pass_over(statement, "only one ideal is read");
        }
        self.definitions.retain(|known| known.text.at < end);
        if ideal.ring.declared < self.scope.ring.declared {
            self.scope
                .notices
                .push("a later ring is passed over, since no command takes the ideal there".into());
        }
        let language = self.scope.language;
        let mut draft = Draft {
            variables: ideal.ring.variables.as_deref().map(<[_]>::to_vec),
            field: ideal.ring.field.clone(),
            parameters: ideal.ring.parameters.clone(),
            generators: ideal.generators.to_vec(),
            nonzero: ideal.nonzero.clone(),
            syntax: language.syntax,
            ranking: if language.sorts_symbols {
                Ranking::SymPy
            } else {
                Ranking::Alphabet
            },
            ..Draft::default()
        };
        draft.syntax.bare_exponents |= self.scope.is_short;
        self.set_orders(&ideal, &mut draft)?;
        Ok(Draft {
            definitions: self.definitions,
            notices: self.scope.notices,
            ..draft
        })
    }
}
