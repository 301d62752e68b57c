//! The calculation of the methods that do not walk.

use std::sync::Arc;

use crate::algebra::Polynomial;
use crate::algebra::exponents::lcm;
use crate::explain::calculation::Need::{Essential, Useful};
use crate::explain::calculation::{Block, Calculation, Table};
use crate::explain::facts::{AlgorithmFact, Fact};
use crate::explain::moment::Moment;
use crate::explain::terms::Tone;
use crate::trace::{Degree, Fate, Kind, Pair};

fn queue(moment: Moment, pair: &Pair, gathered: &[Arc<Polynomial>]) -> Block {
    let waiting = |&[i, j]: &[usize; 2]| {
        let both = gathered.get(i).zip(gathered.get(j));
        let top = both.map(|(f, g)| moment.notation.monomial(&lcm(f.leading(), g.leading())));
        let name = format!("(f{}, f{})", i.saturating_add(1), j.saturating_add(1));
        (Tone::Plain, vec![name, top.unwrap_or_default()])
    };
    Block::Table(Table {
        headings: ["Next in the queue", "lcm"].map(String::from).into(),
        rows: pair.queue.iter().map(waiting).collect(),
        count: pair.queue.len(),
    })
}

fn pair(moment: Moment, pair: &Pair) -> Calculation {
    let mut calculation = Calculation::new("A pair");
    let gathered = moment
        .trace
        .gathered_at(moment.index)
        .and_then(|(list, _)| list);
    let gathered = gathered.unwrap_or_default();
    calculation.say(
        Essential,
        AlgorithmFact::Pair {
            pair: pair.pair,
            lcm: pair.lcm.clone(),
            fate: pair.fate,
        },
    );
    if let Some(new) = gathered.last().filter(|_| pair.fate == Fate::Added) {
        calculation.say(
            Essential,
            AlgorithmFact::Joins {
                index: gathered.len() - 1,
                leading: new.leading().to_vec(),
                terms: new.len(),
            },
        );
    }
    calculation.say(Useful, AlgorithmFact::Tally(pair.tally));
    if !pair.queue.is_empty() {
        calculation.show(Useful, queue(moment, pair, &gathered));
    }
    if matches!(pair.fate, Fate::Added | Fate::Zero) {
        calculation.hint("i shows the division.");
    }
    calculation
}

fn degree(details: &Degree) -> Calculation {
    let &Degree {
        degree,
        missing,
        pairs,
        saved,
        ..
    } = details;
    let mut calculation = Calculation::new(format!("Degree {degree}"));
    calculation.say(
        Essential,
        AlgorithmFact::Missing {
            degree,
            count: missing,
            pairs,
            saved,
        },
    );
    let numerators = [&details.wanted, &details.before, &details.after].map(Vec::clone);
    calculation.say(Useful, AlgorithmFact::Numerators(numerators));
    calculation
}

fn test(moment: Moment, monomial: &[u32], is_dependent: bool) -> AlgorithmFact {
    let form = moment
        .event()
        .polynomials
        .as_ref()
        .and_then(|list| list.first().cloned());
    let order = moment
        .trace
        .basis_at(moment.index)
        .map(|(_, order)| order.clone());
    AlgorithmFact::Tests {
        monomial: monomial.to_vec(),
        form: form.zip(order),
        is_dependent,
    }
}

pub(crate) fn calculation(moment: Moment) -> Calculation {
    let event = moment.event();
    let count = event.size.unwrap_or_default().count;
    let (title, fact): (&str, Fact) = match (&event.kind, event.order.clone()) {
        (Kind::Pair(details), _) => return pair(moment, details),
        (Kind::Degree(details), _) => return degree(details),
        (Kind::Generators, Some(order)) => {
            let method = moment.options.method;
            ("The start", AlgorithmFact::Begins { method, count, order }.into())
        }
        (&Kind::Reorder { candidates, restarted }, Some(order)) => {
            ("A new order", AlgorithmFact::Reorders { order, candidates, restarts: restarted }.into())
        }
        (&Kind::Round { degree, pairs, rows, columns, zero, waiting }, _) => {
            let size = [rows, columns];
            ("A matrix", AlgorithmFact::Matrix { degree, pairs, size, new: count, zero, waiting }.into())
        }
        (Kind::Test { monomial, dependent }, _) => ("A monomial", test(moment, monomial, *dependent).into()),
        (Kind::Omitted { count, .. }, _) => ("Left out", AlgorithmFact::Omitted(*count).into()),
        (Kind::Note { text }, _) => ("The route", AlgorithmFact::Note(text.clone()).into()),
        (Kind::Fallback, _) => (
            "A fallback",
            "The walk has no goal left and is not finished, so by its own rule `Buchberger's algorithm` does the rest.".into(),
        ),
        _ => return Calculation::default(),
    };
    let mut calculation = Calculation::new(title);
    calculation.say(Essential, fact);
    if let Kind::Omitted { tally, .. } = event.kind {
        tally
            .into_iter()
            .for_each(|tally| calculation.say(Useful, AlgorithmFact::Tally(tally)));
        calculation.hint("i computes them again.");
    }
    calculation
}
