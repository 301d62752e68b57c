//! Two methods, stepped together on one fan. An inner walk counts as part of its step.

use super::{Evidence, Page, Picture, longest_form};
use crate::engine::questions::compare::MethodRun;
use crate::explain::calculation::Need::{Essential, Useful};
use crate::explain::facts::IdeaFact;
use crate::formats::write::brief;
use crate::picture::{Camera, Chart, Sketch};
use crate::trace::StepIndex;

const TRADE: &str =
    "Few steps need not make a quick walk: one hard step can cost more than many easy ones.";

fn outer_steps(entry: &MethodRun) -> Vec<&StepIndex> {
    let steps = entry.trace.steps().iter();
    steps.filter(|step| step.depth == 0).collect()
}

pub(super) fn page(evidence: Evidence, chosen: Option<usize>) -> Page {
    let Evidence { ideal, entries, .. } = evidence;
    let walks: Vec<Vec<&StepIndex>> = entries.iter().map(|entry| outer_steps(entry)).collect();
    let names: Vec<String> = entries.iter().map(|entry| entry.options.label()).collect();
    let cells = |number: usize| {
        let mut cells = vec![(number + 1).to_string()];
        for (entry, steps) in entries.iter().zip(&walks) {
            cells.extend(steps.get(number).map_or_else(Default::default, |step| {
                [
                    brief::weight(&step.weight, 12),
                    match longest_form(&entry.trace, step) {
                        0 => "idle".into(),
                        terms => terms.to_string(),
                    },
                ]
            }));
        }
        cells
    };
    let rows = (0..walks.iter().map(Vec::len).max().unwrap_or(0)).map(cells);
    let columns = names.iter().flat_map(|name| [name, "form"]);
    let headings: Vec<&str> = ["no."].into_iter().chain(columns).collect();
    let mut page = Page::new(
        "Side by side: each wall, and its longest form",
        &headings,
        rows.collect(),
        chosen.unwrap_or(0),
    );
    let mut traces = Vec::new();
    for (run, (entry, steps)) in entries.iter().zip(&walks).enumerate() {
        let taken = &steps[..steps.len().min(page.chosen + 1)];
        page.note_lack_of_steps(entry);
        traces.push((&entry.trace, taken.last().map_or(0, |step| step.wall)));
        let Some(last) = taken.last() else { continue };
        page.opens = Some((run, last.wall));
        let lengths = taken.iter().map(|step| longest_form(&entry.trace, step));
        let progress = IdeaFact::Progress {
            label: names[run].clone(),
            taken: taken.len(),
            steps: entry.outcome.is_ok().then_some(steps.len()),
            longest: lengths.max().unwrap_or(0),
        };
        page.calculation.say(Essential, progress);
    }
    page.calculation.say(Useful, TRADE);
    // The plane is chosen for the whole paths, so that it stays while they are stepped.
    let whole: Vec<_> = entries
        .iter()
        .map(|entry| (&entry.trace, usize::MAX))
        .collect();
    let chart = Chart::for_comparison(&Sketch::comparing(ideal, &whole, Vec::new(), 0));
    let sketch = Sketch::comparing(ideal, &traces, names.clone(), 1);
    let mut picture = Picture::new(ideal, sketch, chart, Camera::Whole);
    picture.key.title = match ideal.variables.len() {
        ..3 => "Both paths on one fan",
        3 => "Both paths: the fan is stretched",
        _ => "Both paths, projected",
    }
    .into();
    picture.name_paths(names);
    page.pictures.push(picture);
    page
}
