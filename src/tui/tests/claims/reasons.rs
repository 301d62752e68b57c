//! The facts in the proofs, each on the frame that raises its question.

use std::collections::BTreeSet;

use num_bigint::BigInt;

use super::kind;
use super::reading::Written;
use super::witness::{Witness, dot, entries, largest};
use crate::control::Control;
use crate::explain::facts::ReasonFact;
use crate::explain::reasons::Why;
use crate::explain::{Block, Fact};
use crate::options::Options;
use crate::session::Session;

fn leading_terms(list: &[&Written]) -> Vec<Vec<u32>> {
    list.iter().map(|g| g.first.clone()).collect()
}

fn check_fact(witness: &Witness, fact: &ReasonFact) {
    let Witness {
        screen, explorer, ..
    } = witness;
    match fact {
        ReasonFact::StaysHeaviest {
            name,
            leading,
            weighs,
        } => {
            let g = screen.polynomial(name);
            assert_eq!(*leading, g.first);
            for weight in [dot(&screen.now, leading), g.weights(&screen.now)[0]] {
                assert_eq!(*weighs, weight.into());
            }
        }
        ReasonFact::OldLeads(terms) | ReasonFact::NewLeads(terms) => {
            assert_eq!(*terms, leading_terms(&witness.basis()));
            assert_eq!(*terms, leading_terms(&screen.forms()));
        }
        ReasonFact::LighterRemainder {
            name,
            form,
            remainder,
        } => {
            let old = witness.earlier[0].list('g');
            let converted = screen.form(name);
            let left =
                witness.remainder(&converted.polynomial, &old, &explorer.step().unwrap().old);
            let heaviest = left.keys().map(|(_, m)| dot(&screen.now, m)).max();
            assert_eq!(*form, dot(&screen.now, &converted.first).into());
            assert_eq!(*remainder, heaviest.map(BigInt::from));
            assert!(remainder.as_ref().is_none_or(|most| most < form));
        }
        ReasonFact::TurnsNegative { letter, margins, t } => {
            let line = screen.boundary(letter);
            assert_eq!(*margins, line.margins.map(BigInt::from));
            assert!(line.margins[1] < 0 && line.time().as_ref() == Some(t));
        }
        ReasonFact::Stops {
            target,
            objection,
            is_inner,
        } => {
            assert_eq!(*is_inner, explorer.event().unwrap().depth > 0);
            assert_eq!(target, witness.target());
            assert_eq!(objection.is_none(), witness.is_led_by(target));
            if let Some((name, terms)) = objection {
                let g = screen.polynomial(name);
                assert_eq!(*terms, [g.first.clone(), largest(&g.polynomial, target)]);
            }
        }
        ReasonFact::Decides {
            order, row, terms, ..
        } => {
            let gap =
                |weight: &_| dot(&entries(weight), &terms[0]) - dot(&entries(weight), &terms[1]);
            assert!(order.rows().iter().map(gap).find(|&gap| gap != 0) > Some(0));
            let rows = order.independent_rows(row + 1);
            assert_eq!(rows.iter().position(|weight| gap(weight) != 0), Some(*row));
        }
        ReasonFact::InnerStart { wall, start } => {
            assert_eq!(entries(start), screen.start);
            for form in witness.generators {
                let weights: BTreeSet<_> =
                    form.monomials().map(|m| dot(&entries(wall), m)).collect();
                assert_eq!(weights.len(), 1);
            }
            for g in witness
                .basis()
                .iter()
                .filter(|_| screen.now == screen.start)
            {
                assert!(g.normals().all(|normal| dot(&screen.start, &normal) >= 0));
            }
        }
        ReasonFact::Aims { degree, own, other } => {
            let is_present = explorer
                .trace()
                .legs()
                .any(|(index, leg)| index == explorer.cursor && leg.degree > 1);
            if is_present {
                let degrees = witness.basis().into_iter().map(|g| g.polynomial.degree());
                assert_eq!(degrees.max(), Some(own.1.total_degree));
                assert_eq!(entries(&own.1.goal), screen.ends[1]);
            }
            let run = Session::record(
                explorer.ideal(),
                &Options::new(other.0),
                &crate::Cancel::new(),
            )
            .unwrap();
            let leg = run.trace.legs().find(|(_, leg)| leg.degree == *degree);
            assert_eq!(
                leg.map(|(_, leg)| &leg.goal),
                other.1.as_ref().map(|aim| &aim.goal)
            );
        }
    }
}

pub(super) fn check(witness: &Witness, kinds: &mut BTreeSet<String>) {
    if witness.explorer.chosen_index().is_some() {
        return;
    }
    let moment = witness.explorer.moment();
    let answer = Why::of(moment).answer(moment, &Control::default()).unwrap();
    for (_, block) in answer.into_iter().flat_map(|answer| answer.blocks) {
        if let Block::Fact(fact @ Fact::Reason(reason)) = &block {
            check_fact(witness, reason);
            kinds.insert(kind(fact));
        }
    }
}
