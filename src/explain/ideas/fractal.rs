//! The fractal walk: the tree of walks within walks, and the outer fan beside the inner one.

use super::{Evidence, Page, Picture, longest_form};
use crate::algebra::Ideal;
use crate::explain::calculation::Need::{Essential, Extra, Useful};
use crate::explain::facts::{IdeaFact, StepFact};
use crate::formats::write::brief;
use crate::picture::render::drawing::Key;
use crate::picture::{Camera, Sketch};
use crate::trace::{Kind, StepIndex, Trace};

const RULE: &str = "Converting initial forms is itself a change of order, so a walk can do it, with a goal of one degree more.";

const WHEN: &str = "The fractal walk `goes deeper` at a form of more than two terms. An inner walk then \
    `brings back` the basis of the forms for the order beyond the wall.";

const INNER_FAN: &str = "The initial forms have a fan of their own, with only the walls that pass through the outer weight.";

/// The first event of the walk that converts the forms of a step, if there is one.
fn inner_leg(trace: &Trace, step: &StepIndex) -> Option<usize> {
    let index = step.phases.first()? + 1;
    let event = trace.events().get(index)?;
    (matches!(event.kind, Kind::Leg(_)) && event.depth > step.depth).then_some(index)
}

fn cells(trace: &Trace, number: usize, step: &StepIndex) -> Vec<String> {
    let branch = match step.depth {
        0 => String::new(),
        depth => "│".repeat(depth - 1) + "└ ",
    };
    let mark = if inner_leg(trace, step).is_some() {
        "↓"
    } else {
        " "
    };
    vec![
        format!("{branch}{}", number + 1),
        brief::weight(&step.weight, 14),
        format!("{} {mark}", longest_form(trace, step)),
    ]
}

fn fan_at(ideal: &Ideal, trace: &Trace, index: usize, title: String) -> Picture {
    let sketch = Sketch::at(ideal, trace, index);
    // A short walk is best seen as a whole.
    let is_short = sketch.passed.len() + sketch.coming.len() < 8;
    let camera = if is_short {
        Camera::Whole
    } else {
        Camera::Follow
    };
    let picture = Picture::new(ideal, sketch, None, camera);
    Picture {
        key: Key {
            title,
            ..Key::default()
        },
        ..picture
    }
}

pub(super) fn page(evidence: Evidence, chosen: Option<usize>) -> Page {
    let Some(entry) = evidence.entries.first() else {
        return Page::default();
    };
    let (ideal, trace) = (evidence.ideal, &entry.trace);
    let steps = trace.steps();
    let rows = (0..)
        .zip(steps)
        .map(|(number, step)| cells(trace, number, step));
    let first_inner = steps.iter().position(|step| step.depth > 0);
    let first_parent = steps
        .iter()
        .position(|step| inner_leg(trace, step).is_some());
    let usual = first_inner
        .and_then(|number| steps[number].parent)
        .or(first_parent);
    let mut page = Page::new(
        "Fractal: walks within walks",
        &["step", "wall", "longest"],
        rows.collect(),
        chosen.or(usual).unwrap_or(0),
    );
    page.note_lack_of_steps(entry);
    let Some(step) = steps.get(page.chosen) else {
        return page;
    };
    page.opens = Some((0, step.wall));
    // The step around the inner walk that is shown, and the event of that walk.
    let nested = match inner_leg(trace, step) {
        Some(index) => Some((page.chosen, index)),
        None => step.parent.map(|parent| (parent, step.wall)),
    };
    let outer = nested.map_or(page.chosen, |(parent, _)| parent);
    let noun = if ideal.variables.len() < 4 {
        "fan"
    } else {
        "slice"
    };
    let title = format!("Outer {noun}, step {}", outer + 1);
    page.pictures
        .push(fan_at(ideal, trace, steps[outer].wall, title));
    page.pictures.push(match nested {
        Some((parent, index)) => fan_at(
            ideal,
            trace,
            index,
            format!("Inner {noun}, step {}", parent + 1),
        ),
        None => Picture {
            subject: None,
            camera: Camera::Whole,
            key: Key {
                title: "No inner walk".into(),
                ..Key::default()
            },
        },
    });
    // A run that was cut off may not have decided yet.
    if step.phases.len() > 1 || inner_leg(trace, step).is_some() {
        let descends = StepFact::GoesDeeper {
            longest: longest_form(trace, step),
            does: inner_leg(trace, step).is_some(),
        };
        page.calculation.say(Essential, descends);
    }
    let sizes = [0, 1].map(|phase| trace.size(&steps[outer], phase));
    if let (Some(_), [Some(forms), Some(converted)]) = (nested, sizes) {
        let result = IdeaFact::BringsBack {
            step: outer,
            forms: forms.count,
            converted: converted.count,
        };
        page.calculation.say(Essential, result);
    }
    if first_parent.is_none() {
        page.calculation.say(Essential, WHEN);
    }
    page.calculation.say(Useful, RULE);
    page.calculation
        .say(if nested.is_some() { Useful } else { Extra }, INNER_FAN);
    page
}
