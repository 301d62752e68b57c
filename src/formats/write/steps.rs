//! The figures of each step of a walk, for the screen, for JSON and for CSV.

use serde_json::{Map, Value, json};

use super::export::weight_json;
use super::print::{duration, quantity};
use crate::trace::{Measure, StepIndex, Trace, WORK_PHASES};

/// A value of a measure, for a reader.
pub(crate) fn figure(measure: Measure, value: f64) -> String {
    match measure {
        Measure::Work | Measure::Phase(_) => quantity(value as u64),
        Measure::Time => duration(value),
        _ => value.to_string(),
    }
}

fn object(trace: &Trace, step: &StepIndex) -> Value {
    let size = trace.size(step, 3).unwrap_or_default();
    let effect = trace.effect(step);
    let work = trace.work(step).map(|phases| {
        let named = WORK_PHASES.into_iter().zip(phases);
        let entries = named.map(|(name, work)| (name.into(), work.all.into()));
        entries.collect::<Map<String, Value>>()
    });
    json!({
        "weight": weight_json(&step.weight),
        "depth": step.depth,
        "polynomials": size.count,
        "terms": size.terms,
        "seconds": trace.seconds(step),
        "work": work,
        "changed": effect.map(|effect| effect.changed),
        "longest_form": trace.size(step, 0).map(|forms| forms.longest),
        "degree": effect.map(|effect| effect.degree),
        "bits": size.bits,
    })
}

pub(crate) fn json(trace: &Trace) -> Value {
    let steps = trace.steps().iter();
    steps.map(|step| object(trace, step)).collect()
}

/// A header, and a row for each step. What a step that was cut off has not reached is left empty.
pub(crate) fn csv(trace: &Trace) -> String {
    let mut text = "step,depth,weight,work,wall,convert,lift,reduce,seconds,\
                    changed,longest_form,polynomials,terms,degree,bits\n"
        .to_string();
    for (number, step) in (1..).zip(trace.steps()) {
        let entries: Vec<String> = step
            .weight
            .entries()
            .iter()
            .map(|e| e.to_string())
            .collect();
        let value = |measure: Measure| match measure {
            Measure::Phase(phase) if phase >= step.phases.len().max(1) => None,
            // As in JSON, an idle step has this too.
            Measure::LongestForm => Some(trace.size(step, 0)?.longest.to_string()),
            Measure::Time => Some(format!("{:.6}", measure.of(trace, step)?)),
            _ => Some(measure.of(trace, step)?.to_string()),
        };
        let figures = Measure::ALL.map(|measure| value(measure).unwrap_or_default());
        text += &format!(
            "{number},{},{},{}\n",
            step.depth,
            entries.join(" "),
            figures.join(",")
        );
    }
    text
}
