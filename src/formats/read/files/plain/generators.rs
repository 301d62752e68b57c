//! Which items of a plain text are generators, and which are a count, the variables or labels.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Item, Sheet};
use crate::formats::alphabet::key;
use crate::formats::read::draft::{Definition, Draft};
use crate::formats::read::files::labels::{Head, head, is_doubtful_label, is_usual_label};
use crate::formats::read::text::lexer::{is_name, words};
use crate::formats::read::text::source::{Parsed, fault, lines, refuse};

impl<'t> Sheet<'t> {
    /// Drops a first line that only counts the others.
    fn drop_count(&mut self) {
        let count = self.items.len().saturating_sub(1);
        let is_count =
            |first: &Item| !first.is_in_list && count > 0 && first.text == count.to_string();
        let first_line = lines(self.text).next();
        if self
            .items
            .first()
            .is_some_and(|first| is_count(first) && first_line == Some(first.text))
        {
            self.items.remove(0);
            self.notice("the first line is read as the number of polynomials");
        }
    }

    /// Takes a list such as `(x, y)` for the variables, if other polynomials stand beside it and it names none of them.
    fn take_header(&mut self) -> Parsed<()> {
        let Some((at, indices)) = self.list_of_names.take() else {
            return Ok(());
        };
        let names: FxHashSet<&str> = self.items[indices.clone()]
            .iter()
            .map(|item| item.text)
            .collect();
        let mut heads = self.items.iter().filter_map(|item| head(item.text));
        let picks = heads.any(|head| {
            names.contains(head.name) && (head.is_certain || is_usual_label(head.name))
        });
        if picks || indices.len() == self.items.len() || self.draft.variables.is_some() {
            return Ok(());
        }
        self.draft.key("variables", at)?;
        let header: Vec<Item> = self.items.drain(indices).collect();
        self.draft.variables = Some(header.iter().map(|item| self.snippet(item.text)).collect());
        self.notice(
            "the list of names is read as the variables; if they are generators, give each a line",
        );
        Ok(())
    }

    /// The label of each item that has one.
    fn labels(&mut self) -> Parsed<Vec<Option<Head<'t>>>> {
        let heads: Vec<Option<Head>> = self.items.iter().map(|item| head(item.text)).collect();
        if heads.iter().all(Option::is_none) {
            return Ok(heads);
        }
        let unlisted = self
            .items
            .iter()
            .zip(&heads)
            .filter(|(item, _)| !item.is_in_list);
        let outside: FxHashSet<&str> = unlisted
            .filter_map(|(_, head)| Some(head.as_ref()?.name))
            .collect();
        // How often each name occurs within a polynomial, and how often alone in a list.
        let mut uses: FxHashMap<String, [usize; 2]> = FxHashMap::default();
        for item in &self.items {
            let is_alone = item.is_in_list && is_name(item.text) && outside.contains(item.text);
            words(item.text)
                .for_each(|word| uses.entry(key(word)).or_default()[usize::from(is_alone)] += 1);
        }
        let variables: Option<Vec<String>> = self
            .draft
            .variables
            .as_ref()
            .map(|list| list.iter().map(|name| key(&name.text)).collect());
        let count = |head: &Head| uses.get(&key(head.name)).copied().unwrap_or_default();
        let is_open = |head: &&Head| !head.is_certain && count(head)[1] == 0;
        // A name that is used elsewhere, or is no usual label, suggests that all of them are variables.
        let is_variable = |head: &&Head| match is_usual_label(head.name) {
            true => count(head)[0] > 1,
            false => count(head)[0] <= 1,
        };
        let open = || {
            heads
                .iter()
                .flatten()
                .filter(is_open)
                .filter(|_| variables.is_none())
        };
        let variable = open().find(is_variable).map(|head| head.name);
        if let Some(name) = variable {
            let could_be_label = |head: &&Head| {
                is_usual_label(head.name) && head.name.len() > 1
                    || is_doubtful_label(head.name) && count(head)[0] <= 1
            };
            if let Some(head) = open().find(could_be_label) {
                let cause = format!(
                    "`{0}` could be a label or a variable: write `{0} := …` for a label, or list \
                     the variables",
                    head.name
                );
                return fault(self.at(head.name), cause);
            }
            let usual = open()
                .map(|head| head.name)
                .find(|name| is_usual_label(name));
            if let Some(name) =
                usual.or(Some(name).filter(|name| !name.starts_with(['x', 'y', 'z'])))
            {
                self.notice(&format!(
                    "`{name} = …` is read as an equation in the variable {name}; write `{name} := \
                     …` if it is a label"
                ));
            }
        }
        let is_label = |head: &Head| match &variables {
            Some(variables) if variables.contains(&key(head.name)) => false,
            _ => !is_open(&head) || is_usual_label(head.name) && variable.is_none(),
        };
        Ok(heads
            .into_iter()
            .map(|head| head.filter(is_label))
            .collect())
    }

    pub(super) fn finish(mut self) -> Parsed<Draft<'static>> {
        self.take_header()?;
        self.drop_count();
        let labels = self.labels()?;
        let named: FxHashMap<&str, &Head> = labels
            .iter()
            .flatten()
            .map(|head| (head.name, head))
            .collect();
        let is_reference = |item: &Item| item.is_in_list && named.contains_key(item.text);
        let has_loose = self
            .items
            .iter()
            .zip(&labels)
            .any(|(item, label)| !item.is_in_list && label.is_none());
        if let Some(at) = self.named_list.filter(|_| has_loose) {
            refuse!(
                at,
                "polynomials stand beside this list; put them into it, or call a list of \
                 variables `variables`"
            );
        }
        // A list of labels picks the generators.
        let is_picked = self.items.iter().any(is_reference);
        for (item, label) in self.items.iter().zip(&labels) {
            let text = self.snippet(label.as_ref().map_or(item.text, |head| head.value));
            if let Some(head) = label {
                self.draft.definitions.push(Definition {
                    name: head.name.into(),
                    text: text.clone(),
                    is_polynomial: true,
                });
            }
            if label.is_none() || item.is_in_list || !is_picked {
                self.draft.generators.push(text);
            }
        }
        let is_used = |label: &Option<Head>| {
            label
                .as_ref()
                .is_some_and(|head| words(head.value).any(|word| named.contains_key(word)))
        };
        let is_used_below = |(item, label): (&Item, &Option<Head>)| {
            label.is_none() && words(item.text).any(|word| named.contains_key(word))
        };
        if !is_picked
            && (labels.iter().any(is_used) || self.items.iter().zip(&labels).any(is_used_below))
        {
            self.notice(
                "every named polynomial is a generator, even one that others use; end with a list \
                 such as [f, g] to choose",
            );
        }
        let printed = labels
            .iter()
            .flatten()
            .find(|head| head.name.starts_with("_["));
        if let Some(head) = printed.filter(|_| !self.text.contains(['^', '*'])) {
            refuse!(
                self.at(head.name),
                "this is Singular's short output, where x2 is x^2; print it after `short = 0;`"
            );
        } else if self.items.is_empty() {
            refuse!(
                self.text.trim_end().len(),
                "there are no generators; write 0 for the zero ideal"
            );
        }
        Ok(self.draft)
    }
}
