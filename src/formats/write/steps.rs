//! The figures of each step of a walk, for the screen, for JSON and for CSV.

use serde::{Serialize, Serializer};

use super::print::{duration, quantity};
use crate::algebra::Weight;
use crate::control::Work;
use crate::trace::{Measure, Trace, WORK_PHASES};

/// A value of a measure, for a reader.
pub(crate) fn figure(measure: Measure, value: f64) -> String {
    match measure {
        Measure::Work | Measure::Phase(_) => quantity(value as u64),
        Measure::Time => duration(value),
        _ => value.to_string(),
    }
}

#[derive(Serialize)]
struct StepFigures<'t> {
    #[serde(serialize_with = "as_strings")]
    weight: &'t Weight,
    depth: usize,
    polynomials: usize,
    terms: usize,
    seconds: f64,
    #[serde(serialize_with = "by_phase")]
    work: Option<[Work; 4]>,
    changed: Option<usize>,
    longest_form: Option<usize>,
    degree: Option<u64>,
    bits: Option<u64>,
}

fn as_strings<S: Serializer>(weight: &Weight, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(weight.entries().iter().map(ToString::to_string))
}

fn by_phase<S: Serializer>(work: &Option<[Work; 4]>, serializer: S) -> Result<S::Ok, S::Error> {
    let Some(phases) = work else {
        return serializer.serialize_none();
    };
    serializer.collect_map(WORK_PHASES.into_iter().zip(phases.map(|work| work.all)))
}

/// An array with an object for each step. It is written at once, since a tree of values would take a tenth of a quick walk's time.
pub(crate) fn json(trace: &Trace) -> serde_json::Result<String> {
    let figures = trace.steps().iter().map(|step| {
        let size = trace.size(step, 3).unwrap_or_default();
        let effect = trace.effect(step);
        StepFigures {
            weight: &step.weight,
            depth: step.depth,
            polynomials: size.count,
            terms: size.terms,
            seconds: trace.seconds(step),
            work: trace.work(step),
            changed: effect.map(|effect| effect.changed),
            longest_form: trace.size(step, 0).map(|forms| forms.longest),
            degree: effect.map(|effect| effect.degree),
            bits: size.bits,
        }
    });
    serde_json::to_string(&Vec::from_iter(figures))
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
