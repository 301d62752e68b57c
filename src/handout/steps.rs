//! Which steps of a walk are written out.

use std::ops::RangeInclusive;
use std::str::FromStr;

use crate::algebra::{Error, Result, invalid};
use crate::formats::write::print::counted;
use crate::session::Session;
use crate::trace::{Costs, Trace};

/// Steps by their numbers on the screen, as in `3,10-20,40-`.
#[derive(Clone, Debug)]
pub(crate) struct StepList(Vec<RangeInclusive<usize>>);

impl FromStr for StepList {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let range = |part: &str| {
            let number = |text: &str| text.trim().parse().ok().filter(|&number| number > 0);
            let ends = match part.split_once('-') {
                None => number(part).zip(number(part)),
                Some((first, last)) if last.trim().is_empty() => {
                    number(first).zip(Some(usize::MAX))
                }
                Some((first, last)) => number(first).zip(number(last)),
            };
            match ends {
                Some((first, last)) if first <= last => Ok(first..=last),
                _ => invalid!(
                    "{part:?} is no step and no range of steps; they count from 1, as in 3,10-20,40-"
                ),
            }
        };
        text.split(',').map(range).collect::<Result<_>>().map(Self)
    }
}

impl StepList {
    /// For each of so many steps, whether it is listed.
    pub(super) fn among(&self, count: usize) -> Vec<bool> {
        let is_listed = |number| self.0.iter().any(|range| range.contains(&number));
        (1..=count).map(is_listed).collect()
    }

    /// It is an error to list a step that the shown branch does not have.
    pub(super) fn check(&self, session: &Session) -> Result<()> {
        let count = session.trace.steps().len();
        match self.0.iter().find(|range| *range.start() > count) {
            Some(range) => invalid!(
                "there is no step {}; this walk has {}",
                range.start(),
                counted(count, "step")
            ),
            None => Ok(()),
        }
    }
}

/// The costliest step, the last, and those with a note.
pub(super) fn notable(session: &Session) -> Vec<usize> {
    let trace = &session.trace;
    let noted = session
        .noted_events()
        .filter_map(|index| trace.step_of(index));
    let last = trace.steps().len().checked_sub(1);
    noted
        .chain(Costs::of(trace).costliest())
        .chain(last)
        .collect()
}

/// For each step, whether it is written out. Without a list those are the first so many, and the notable ones.
pub(super) fn chosen(session: &Session, list: Option<&StepList>, most: usize) -> Vec<bool> {
    let count = session.trace.steps().len();
    if let Some(list) = list {
        return list.among(count);
    }
    let mut chosen: Vec<bool> = (0..count)
        .map(|number| number < most || count <= most + 2)
        .collect();
    notable(session)
        .into_iter()
        .for_each(|number| chosen[number] = true);
    chosen
}

/// Whether an event is written out. One of an inner walk that is in no step goes with the step that follows.
pub(super) fn shows(trace: &Trace, chosen: &[bool], index: usize) -> bool {
    let next = || trace.steps().partition_point(|step| step.wall < index);
    match trace.step_of(index) {
        Some(number) => chosen[number],
        None => trace.events()[index].depth == 0 || chosen.get(next()) == Some(&true),
    }
}

/// A sentence that names the steps that are shown, unless all are.
pub(super) fn remark(chosen: &[bool]) -> Option<String> {
    let mut ranges = Vec::new();
    let mut first = 1;
    for run in chosen.chunk_by(|a, b| a == b) {
        match run {
            [true] => ranges.push(first.to_string()),
            [true, ..] => ranges.push(format!("{first} to {}", first + run.len() - 1)),
            _ => {}
        }
        first += run.len();
    }
    let all = counted(chosen.len(), "step");
    let sentence = format!(
        "Of the walk's {all}, these are shown: {}.",
        ranges.join(", ")
    );
    chosen.contains(&false).then_some(sentence)
}
