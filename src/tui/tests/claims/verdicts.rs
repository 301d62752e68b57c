//! Each sentence of a verdict, held against the polynomials and the raw counts of the runs.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::costs::{converts, longest_form, phase_work, work};
use super::{all_kinds, is_small, random_ideal};
use crate::algebra::{Error, Ideal};
use crate::control::Cancel;
use crate::engine::Limits;
use crate::engine::questions::compare::{Contender, MethodRun, measure};
use crate::explain::facts::verdict::{Effort, VerdictFact};
use crate::explain::verdict::{facts, verdict};
use crate::formats::examples::example;
use crate::options::{Arithmetic, Conversion, Options};
use crate::trace::{Kind, Recorder, StepIndex};

fn runs(ideal: &Ideal, labels: &str, arithmetic: Arithmetic) -> Vec<MethodRun> {
    let run = |label| {
        let options = Options {
            arithmetic,
            conversion: Conversion::Pairs,
            ..Options::default()
        }
        .labelled(label)
        .unwrap();
        let contender = Contender::method(&options, ideal);
        measure(
            ideal,
            &contender,
            Limits::NONE,
            Recorder::MEMORY,
            &Cancel::new(),
        )
    };
    labels.split(' ').map(run).collect()
}

fn total(run: &MethodRun) -> u64 {
    let counts = run.trace.events().iter().filter_map(|event| event.work);
    counts.map(|work| work.all).sum()
}

fn conversions(run: &MethodRun) -> Vec<&StepIndex> {
    let steps = run.trace.steps().iter();
    steps.filter(|step| converts(&run.trace, step)).collect()
}

fn longest(run: &MethodRun) -> usize {
    let lengths = conversions(run)
        .into_iter()
        .map(|step| longest_form(&run.trace, step));
    lengths.max().unwrap_or(0)
}

/// The start basis, the four phases, and the rest.
fn parts(run: &MethodRun) -> Vec<u64> {
    let starts = run
        .trace
        .events()
        .iter()
        .filter(|event| matches!(event.kind, Kind::Start { .. }));
    let mut parts = vec![starts.map(|event| event.work.unwrap().all).sum()];
    let steps = || run.trace.steps().iter();
    parts.extend((0..4).map(|phase| {
        steps()
            .map(|step| phase_work(&run.trace, step)[phase])
            .sum::<u64>()
    }));
    parts.push(total(run) - parts.iter().sum::<u64>());
    parts
}

/// The share of each conversion in the work of all steps, the greatest first.
fn shares(run: &MethodRun) -> Vec<f64> {
    let all: u64 = run
        .trace
        .steps()
        .iter()
        .map(|step| work(&run.trace, step))
        .sum();
    let share = |step| work(&run.trace, step) as f64 / all as f64;
    let mut shares: Vec<f64> = conversions(run).into_iter().map(share).collect();
    shares.sort_by(|a, b| b.total_cmp(a));
    shares
}

fn check(fact: &VerdictFact, runs: &[MethodRun]) {
    let cheap = runs.iter().min_by_key(|run| total(run)).unwrap();
    let dear = runs.iter().rev().max_by_key(|run| total(run)).unwrap();
    let effort = |run: &MethodRun| Effort {
        name: run.name.clone(),
        work: total(run),
        conversions: conversions(run).len(),
    };
    let cheaper_walks = || {
        let is_cheaper = |run: &&MethodRun| 13 * total(run) < 10 * total(dear);
        runs.iter()
            .filter(is_cheaper)
            .filter(|run| !conversions(run).is_empty())
    };
    let is_near = |a: f64, b: f64| (a - b).abs() < 1e-9;
    let has_primes = |run: &MethodRun| run.options.arithmetic == Arithmetic::Modular;
    match fact {
        VerdictFact::NoneFinished | VerdictFact::Differ | VerdictFact::Stopped { .. } => {
            panic!("{fact:?}")
        }
        VerdictFact::Agree => assert!(runs.iter().all(|run| run.outcome == cheap.outcome)),
        VerdictFact::Alone(own) => assert!(runs.len() == 1 && *own == effort(cheap)),
        &VerdictFact::AllAlike([least, most]) => {
            assert!([least, most] == [cheap, dear].map(total) && 10 * most <= 13 * least)
        }
        VerdictFact::Cheapest { effort: own, close } => {
            assert_eq!(*own, effort(cheap));
            for run in runs.iter().filter(|run| run.name != cheap.name) {
                assert_eq!(close.contains(&run.name), 10 * total(run) <= 13 * own.work);
            }
        }
        VerdictFact::Dearest { effort: own, times } => {
            assert_eq!(*own, effort(dear));
            assert!(is_near(
                *times,
                own.work as f64 / total(cheap).max(1) as f64
            ));
        }
        &VerdictFact::Phase { part, work } => {
            let [own, other] = [dear, cheap].map(parts);
            assert_eq!(work, [own[part], other[part]]);
            assert!((0..6).all(|k| own[k].saturating_sub(other[k]) <= work[0] - work[1]));
        }
        VerdictFact::FewSteps { steps, share } => {
            for &(number, amount) in steps {
                let step = &dear.trace.steps()[number];
                assert!(converts(&dear.trace, step) && amount == work(&dear.trace, step));
            }
            assert!(*share >= 0.5 && is_near(*share, shares(dear)[..steps.len()].iter().sum()));
        }
        &VerdictFact::Spread {
            needed,
            costliest,
            share,
        } => {
            let shares = shares(dear);
            let sum = |count: usize| shares[..count].iter().sum::<f64>();
            assert!(sum(needed - 1) < 0.5 && sum(needed) >= 0.5 && is_near(share, shares[0]));
            let most = work(&dear.trace, &dear.trace.steps()[costliest]);
            assert!(
                conversions(dear)
                    .iter()
                    .all(|step| work(&dear.trace, step) <= most)
            );
        }
        VerdictFact::Forms {
            step,
            terms,
            rival: (name, other),
        } => {
            assert_eq!(
                [
                    longest_form(&dear.trace, &dear.trace.steps()[*step]),
                    longest(dear)
                ],
                [*terms; 2]
            );
            assert_eq!(cheaper_walks().map(longest).max(), Some(*other));
            assert!(cheaper_walks().any(|run| run.name == *name && longest(run) == *other));
        }
        &VerdictFact::MoreConversions([own, other]) => {
            let most = cheaper_walks().map(|run| conversions(run).len()).max();
            assert!(own == conversions(dear).len() && Some(other) == most && own > other);
        }
        &VerdictFact::Growth { operations, length } => {
            let short = |run: &MethodRun| {
                let counts = run.trace.events().iter().filter_map(|event| event.work);
                counts.map(|work| work.all - work.long).sum::<u64>().max(1) as f64
            };
            let whole = total(dear) as f64 / total(cheap).max(1) as f64;
            assert!(!has_primes(dear) && is_near(operations, short(dear) / short(cheap)));
            assert!(is_near(operations * length / whole, 1.0));
        }
        VerdictFact::OnePrime => assert!(has_primes(dear)),
    }
}

#[test]
fn each_fact_of_a_verdict_agrees_with_the_runs() {
    let rng = &mut Rng::with_seed(22);
    let mut ideals: Vec<Ideal> = std::iter::repeat_with(|| random_ideal(rng))
        .filter(is_small)
        .take(20)
        .collect();
    ideals.extend(
        [
            example("katsura", &["4".into()]),
            example("corner", &[]),
            example("ex2", &[]),
            example("nine-cones", &[]),
        ]
        .map(Result::unwrap),
    );
    let fields = [
        "standard perturbation fractal tran alt2",
        "standard generic",
        "alt2 fglm",
        "tran",
        "generic fglm",
        "generic fractal:blind",
    ];
    let mut kinds = BTreeSet::new();
    let cases = ideals
        .iter()
        .flat_map(|ideal| fields.map(|labels| (ideal, labels)));
    let arithmetics = [Arithmetic::Exact, Arithmetic::Modular];
    for ((ideal, labels), arithmetic) in
        cases.flat_map(|case| arithmetics.map(|arithmetic| (case, arithmetic)))
    {
        let mut runs = runs(ideal, labels, arithmetic);
        runs.retain(|run| !matches!(run.outcome, Err(Error::NotApplicable(_))));
        for fact in facts(&runs) {
            check(&fact, &runs);
            let name: String = format!("{fact:?}")
                .chars()
                .take_while(|c| c.is_alphabetic())
                .collect();
            kinds.insert(format!("Verdict {name}"));
        }
    }
    let missing: Vec<String> = all_kinds(&["Verdict"])
        .filter(|kind| !kinds.contains(kind))
        .collect();
    // The next test makes these up.
    assert_eq!(
        missing,
        ["Verdict NoneFinished", "Verdict Differ", "Verdict Stopped"]
    );
}

#[test]
fn a_verdict_tells_of_runs_that_were_stopped_or_differ() {
    let ideal = example("corner", &[]).unwrap();
    let mut runs = runs(&ideal, "standard alt2", Arithmetic::Exact);
    let stopped = Err(Error::Limit("stopped".into()));
    let cut = runs[0].trace.steps()[1].phases[1];
    runs[0].trace.truncate(cut);
    runs[0].seconds = 10.0;
    runs[0].outcome = stopped.clone();
    assert!(verdict(&runs).contains("`standard` was stopped after 10.0 s, in `step 2`."));
    runs[0].outcome = Ok([].into());
    assert_eq!(facts(&runs), [VerdictFact::Differ]);
    runs.iter_mut()
        .for_each(|run| run.outcome = stopped.clone());
    assert_eq!(facts(&runs), [VerdictFact::NoneFinished]);
}

/// The same monomials with long coefficients take the same steps, so all that is added is owed to their length.
#[test]
fn a_verdict_tells_long_coefficients_from_many_terms() {
    let of = |factor: &str| {
        let text = format!("variables: x y z\nx*z - {factor}; x + y^2 - 1; x^3 + y + z^2");
        verdict(&runs(
            &Ideal::parse(&text).unwrap(),
            "standard tran",
            Arithmetic::Exact,
        ))
    };
    assert!(of("1").contains("The terms grow"), "{}", of("1"));
    assert!(
        of("7^300").contains("The coefficients grow"),
        "{}",
        of("7^300")
    );
}
