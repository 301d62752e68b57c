//! Choosing the ideal and its orders.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::{Choice, Claim, Program};
use crate::algebra::{Order, Weight};
use crate::formats::read::draft::{Definition, Draft};
use crate::formats::read::inference::Ranking;
use crate::formats::read::script::language::Rule;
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

/// What an ideal is to one whose basis the script has asked for before.
enum Later {
    Repeats,
    PassedOver(&'static str),
    /// It takes the place of the earlier one, if it has the same generators.
    GoesOn,
    /// The earlier one was only a means, or a first look.
    Replaces,
}

impl Choice<'_> {
    /// Whether a later request adds generators to this basis, or adds anything to an ideal that was only measured.
    fn is_means_to(&self, new: &Ideal) -> bool {
        let old = &self.ideal;
        if new.is_only_measured || old.is_elimination {
            return false;
        }
        let is_extended = new.generators.len() > old.generators.len();
        let is_saturated = new.nonzero.len() > old.nonzero.len();
        let adds = is_extended && new.is_made_from_basis
            || old.is_only_measured && (is_extended || is_saturated);
        adds && indices(new).is_superset(&indices(old))
    }

    fn later_request(&self, new: &Ideal) -> Later {
        let old = &self.ideal;
        let [old_conditions, conditions] =
            [old, new].map(|ideal| Vec::from_iter(ideal.nonzero.iter().map(|p| p.at)));
        let is_same_ideal =
            old_conditions == conditions && !old.is_elimination && !new.is_elimination;
        if !self.changes_order && self.is_means_to(new) {
            return Later::Replaces;
        }
        if !is_same_ideal {
            // A basis that is then saturated, or eliminated from, was only a means to that.
            return if old_conditions == conditions && Rc::ptr_eq(&old.ring.order, &new.ring.order) {
                Later::Repeats
            } else if !old.is_elimination
                && conditions.starts_with(&old_conditions)
                && new.is_made_from_basis
            {
                Later::GoesOn
            } else {
                Later::PassedOver("only the first request is read")
            };
        }
        let rank = |ideal: &Ideal| (ideal.is_converted, !ideal.ring.is_grevlex());
        let goes_back = new.ring.is_grevlex()
            || old
                .start
                .as_ref()
                .is_some_and(|start| start.is_like(&new.ring));
        if !self.changes_order || !Rc::ptr_eq(&old.generators, &new.generators) {
            Later::GoesOn
        } else if old.ring.is_like(&new.ring) {
            Later::Repeats
        } else if goes_back && rank(new) <= rank(old) {
            Later::PassedOver("it goes back after a conversion")
        } else {
            Later::GoesOn
        }
    }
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
        let mut changes_order = ideal.is_converted;
        let is_converted = |means: &mut Choice| {
            Rc::ptr_eq(&means.ideal.generators, &ideal.generators)
                && !means.ideal.ring.is_like(&ideal.ring)
        };
        if claim == Claim::Asked
            && let Some(earlier) = self.means.take_if(is_converted)
        {
            self.choice = Some(earlier);
        }
        if let Some(old) = self.choice.as_ref().filter(|old| old.claim == Claim::Asked) {
            if claim != Claim::Asked {
                return Ok(());
            }
            let later = old.later_request(&ideal);
            ideal.is_only_measured &= old.ideal.is_only_measured;
            match later {
                Later::Repeats => return Ok(()),
                Later::PassedOver(reason) => {
                    self.pass_over(statement, reason);
                    return Ok(());
                }
                Later::GoesOn => changes_order |= !old.ideal.ring.is_like(&ideal.ring),
                Later::Replaces => self.means = self.choice.take(),
            }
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
                Claim::Asked => is_same || indices(&old.ideal) == indices(&ideal),
                _ if name.is_some() && name == old.name => true,
                _ => claim > old.claim || claim == old.claim && extends(),
            };
            if !replaces {
                let known = indices(&old.ideal);
                let mut new = ideal.generators.iter().filter(|_| claim == old.claim);
                let first = new.find(|generator| !known.contains(&generator.at));
                self.others
                    .extend(first.map(|generator| (generator.at, statement)));
                return Ok(());
            } else if old.claim == Claim::Asked && ideal.start.is_none() {
                // A second basis of the same ideal is a change of order.
                ideal.start = Some(old.ideal.ring.clone().into());
            }
        }
        let end = self.scope.at(statement) + statement.len();
        self.choice = Some(Choice {
            ideal,
            claim,
            name,
            changes_order,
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
            changes_order: false,
            end,
        })
    }

    fn order(&self, ring: &Ring) -> Parsed<Option<Order>> {
        let Some(first) = ring.order.first() else {
            return Ok(None);
        };
        let mut blocks = ring.order.to_vec();
        for block in blocks.iter_mut().filter(|block| block.rule == Rule::OfRing) {
            block.numbers = ring.degrees.clone();
        }
        match &ring.variables {
            Some(list) => compose(&blocks, &declared(list)?, self.scope.language).map(Some),
            None => fault(first.at, "this order needs the variables; list them"),
        }
    }

    /// The order of the ring that the ideal comes from, on the variables as its last ring lists them.
    fn start_order(&self, ideal: &Ideal) -> Parsed<Option<Order>> {
        let Some(start) = ideal
            .start
            .as_ref()
            .filter(|start| start.variables.is_some())
        else {
            return Ok(None);
        };
        if start.has_variables_of(&ideal.ring) {
            return self.order(start);
        }
        // The grevlex of a ring in which the ideal was only written down says nothing.
        let is_meant = ideal.is_converted || !start.is_grevlex();
        let Some(places) = start.places_of(&ideal.ring).filter(|_| is_meant) else {
            return Ok(None);
        };
        let permuted = |row: &Weight| Weight::new(places.iter().map(|&i| row.entries()[i].clone()));
        let rows = |order: Order| Order::from_rows(order.rows().iter().map(permuted).collect());
        Ok(self.order(start)?.map(rows))
    }

    fn set_orders(&mut self, ideal: &Ideal<'t>, draft: &mut Draft<'t>) -> Parsed<()> {
        let spelt = |order: &Order| Snippet::new(write_order(order, &[]), ideal.settled);
        if let ([only], None) = (&*ideal.ring.order, &ideal.ring.variables)
            && let Some(name) = only.usual_name()
        {
            draft.to = Some(Snippet::new(name, only.at));
            return Ok(());
        }
        let start = self.start_order(ideal)?;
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
        self.check_unread()?;
        let Choice { ideal, end, .. } = self.choice.take().map_or_else(|| self.gather(), Ok)?;
        if self.means.is_some() {
            let notice =
                "an earlier basis is taken as a means to the later request that adds to it";
            self.scope.notices.push(notice.into());
        }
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
        let written = ideal.old_names.as_ref().or(ideal.ring.variables.as_ref());
        let mut draft = Draft {
            variables: written.map(|list| list.to_vec()),
            new_names: ideal
                .old_names
                .as_ref()
                .and(ideal.ring.variables.as_deref())
                .unwrap_or_default()
                .to_vec(),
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
