//! On a long walk, what sets one step apart. The textbook's sentences give way to that.

use crate::explain::calculation::Need::{Essential, Extra, Useful};
use crate::explain::calculation::{Block, Calculation};
use crate::explain::facts::{CostFact, Fact, StepFact};
use crate::explain::moment::Moment;
use crate::options::Conversion;
use crate::trace::{Kind, Measure, Trace};

/// A walk of so many steps is not read sentence by sentence.
const LONG_WALK: usize = 30;

/// So many steps of any walk are explained in full, and the later ones are held against them.
const FIRST_STEPS: usize = 3;

/// The values of a measure in the conversions before a step, ascending.
fn earlier(trace: &Trace, number: usize, measure: Measure) -> Vec<u64> {
    let steps = trace.conversions().take_while(|&(other, _)| other < number);
    let values = steps.filter_map(|(_, step)| measure.of(trace, step));
    let mut values: Vec<u64> = values.map(|value| value as u64).collect();
    values.sort_unstable();
    values
}

fn record(trace: &Trace, number: usize, measure: Measure) -> Option<CostFact> {
    let value = measure.of(trace, &trace.steps()[number])? as u64;
    let before = earlier(trace, number, measure).pop()?;
    (value > before).then_some(CostFact::Record {
        measure,
        value,
        before,
    })
}

/// What is said of the work of a whole step at one of its frames.
fn work(trace: &Trace, number: usize, frame: &Kind) -> Option<CostFact> {
    let step = &trace.steps()[number];
    let whole = Measure::Work.of(trace, step)? as u64;
    if let Some(phase) = frame.phase() {
        let work = trace.work(step)?[phase].all;
        return Some(CostFact::Phase { phase, work, whole });
    }
    let before = earlier(trace, number, Measure::Work);
    Some(CostFact::Step {
        work: whole,
        median: *before.get(before.len() / 2)?,
        most: *before.last()?,
    })
}

/// Adds to the calculation of a frame of a step.
pub(crate) fn set_apart(moment: Moment, number: usize, calculation: &mut Calculation) {
    let trace = moment.trace;
    let step = &trace.steps()[number];
    if trace.steps().len() < LONG_WALK || number < FIRST_STEPS || step.phases.len() < 4 {
        return;
    }
    // The sentence on a remainder leans on the one before it, which defines the lift.
    for (need, block) in &mut calculation.blocks {
        if matches!(
            block,
            Block::Fact(Fact::Remark(_) | Fact::Step(StepFact::Remainder { .. }))
        ) {
            *need = Extra;
        }
    }
    let frame = &moment.event().kind;
    if trace.is_idle(step) {
        if *frame != Kind::Convert {
            calculation.say(Essential, CostFact::Idle);
        }
        return;
    }
    let measures: &[Measure] = match frame {
        Kind::InitialForms => &[Measure::LongestForm],
        Kind::Convert => &[Measure::Changed],
        Kind::Reduce if moment.ideal.field.is_rational() => {
            &[Measure::Terms, Measure::Degree, Measure::Bits]
        }
        Kind::Reduce => &[Measure::Terms, Measure::Degree],
        _ => &[],
    };
    for fact in measures
        .iter()
        .filter_map(|&measure| record(trace, number, measure))
    {
        calculation.say(Useful, fact);
    }
    let is_exchanged = trace.conversion_at(step.wall) == Some(Conversion::Exchange);
    match work(trace, number, frame) {
        Some(CostFact::Phase { phase: 2.., work: 0, .. }) if is_exchanged => calculation.say(
            Essential,
            "This took no work: the step was a basis exchange, which skips this phase. It is shown as the textbook does it.",
        ),
        Some(fact) => calculation.say(Essential, fact),
        None => {}
    }
    calculation.hint("D shows which polynomials took the work, and % lists all steps.");
}
