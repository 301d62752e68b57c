//! The facts about the cost of a step, held against the polynomials and the raw counts of the trace.

use std::collections::BTreeSet;

use super::{all_kinds, kind};
use crate::algebra::Polynomial;
use crate::explain::facts::CostFact;
use crate::explain::{Block, Fact, Need};
use crate::formats::examples::example;
use crate::options::{Conversion, Options};
use crate::trace::{Measure, StepIndex, Trace};
use crate::tui::explorer::Explorer;
use crate::tui::tests::driver::Driver;

fn polynomials(trace: &Trace, event: usize) -> impl Iterator<Item = &Polynomial> {
    let list = trace.events()[event].polynomials.as_ref().unwrap();
    list.iter().map(|p| &**p)
}

fn lost_leading_terms(trace: &Trace, step: &StepIndex) -> usize {
    let leading = |event| {
        polynomials(trace, event)
            .map(|p| p.leading())
            .collect::<BTreeSet<_>>()
    };
    leading(step.basis)
        .difference(&leading(step.phases[3]))
        .count()
}

pub(super) fn converts(trace: &Trace, step: &StepIndex) -> bool {
    lost_leading_terms(trace, step) > 0
}

pub(super) fn longest_form(trace: &Trace, step: &StepIndex) -> usize {
    polynomials(trace, step.phases[0])
        .map(|form| form.len())
        .max()
        .unwrap_or(0)
}

pub(super) fn phase_work(trace: &Trace, step: &StepIndex) -> [u64; 4] {
    let at = |event: usize| trace.events()[event].work.unwrap().all;
    let [forms, convert, lift, reduce] = [0, 1, 2, 3].map(|phase| at(step.phases[phase]));
    [at(step.wall) + forms, convert, lift, reduce]
}

pub(super) fn work(trace: &Trace, step: &StepIndex) -> u64 {
    phase_work(trace, step).iter().sum()
}

fn size(trace: &Trace, step: &StepIndex, measure: Measure) -> u64 {
    let after = polynomials(trace, step.phases[3]);
    match measure {
        Measure::LongestForm => longest_form(trace, step) as u64,
        Measure::Changed => lost_leading_terms(trace, step) as u64,
        Measure::Terms => after.map(|p| p.len() as u64).sum(),
        Measure::Degree => after.map(|p| p.degree()).max().unwrap(),
        Measure::Bits => trace.size(step, 3).unwrap().bits.unwrap(),
        _ => panic!("no record is kept of {measure:?}"),
    }
}

pub(super) fn check(explorer: &Explorer, fact: &CostFact) {
    let trace = explorer.trace();
    let step = explorer.step().unwrap();
    let earlier = trace
        .steps()
        .iter()
        .take_while(|other| other.wall < step.wall);
    let earlier = earlier.filter(|other| converts(trace, other));
    assert_eq!(matches!(fact, CostFact::Idle), !converts(trace, step));
    match *fact {
        CostFact::Idle => {}
        CostFact::Step {
            work: own,
            median,
            most,
        } => {
            let all: Vec<u64> = earlier.map(|other| work(trace, other)).collect();
            assert_eq!([own, most], [work(trace, step), *all.iter().max().unwrap()]);
            let below = all.iter().filter(|&&work| work < median).count();
            let above = all.iter().filter(|&&work| work > median).count();
            assert!(2 * below.max(above) <= all.len());
        }
        CostFact::Phase {
            phase,
            work: own,
            whole,
        } => {
            assert_eq!(step.phases[phase], explorer.cursor);
            assert_eq!(
                [own, whole],
                [phase_work(trace, step)[phase], work(trace, step)]
            );
        }
        CostFact::Phases(phases) => assert_eq!(phases, phase_work(trace, step)),
        CostFact::Record {
            measure,
            value,
            before,
        } => {
            assert_eq!(
                Some(before),
                earlier.map(|other| size(trace, other, measure)).max()
            );
            assert!(value == size(trace, step, measure) && value > before);
        }
    }
}

#[test]
fn each_frame_of_a_long_walk_says_what_sets_its_step_apart() {
    let ideal = example("ex2", &[]).unwrap();
    let options = Options::default().labelled("perturbation:2,2").unwrap();
    let options = Options {
        conversion: Conversion::Pairs,
        ..options
    };
    let mut driver = Driver::without_fan(ideal, options);
    let mut kinds = BTreeSet::new();
    assert_eq!(driver.press("G").explorer().trace().steps().len(), 46);
    driver.press("# 4 Enter");
    while !driver.explorer().is_at_finish() {
        let explorer = driver.explorer();
        let blocks = explorer.derived.calculation.blocks.iter();
        for (need, block) in blocks.filter(|_| explorer.trace().step_of(explorer.cursor) > Some(2))
        {
            match block {
                Block::Fact(Fact::Remark(_)) => assert_eq!(*need, Need::Extra),
                Block::Fact(fact @ Fact::Cost(cost)) => {
                    check(explorer, cost);
                    kinds.insert(kind(fact));
                }
                _ => {}
            }
        }
        driver.press("→");
    }
    let missing: Vec<String> = all_kinds(&["Cost"])
        .filter(|kind| !kinds.contains(kind))
        .collect();
    // That one is said with the table of polynomials, which has a test of its own.
    assert_eq!(missing, ["Cost Phases"]);
}
