//! Perturbation: the corner that the straight path hits, and the paths of higher degree that pass it.

use super::{Evidence, Page, Picture, longest_form};
use crate::algebra::Weight;
use crate::engine::questions::compare::MethodRun;
use crate::explain::calculation::Need::{Essential, Extra, Useful};
use crate::explain::facts::{Fact, IdeaFact, LegFact};
use crate::formats::write::brief;
use crate::picture::{Camera, Chart, Sketch};
use crate::trace::{Kind, Reason, StepIndex, Trace};

const COST: &str =
    "Long forms are costly: converting them is a Gröbner basis computation of its own.";

const TOO_LOW: &str =
    "A degree below the number of variables still leaves ties, so it need not shorten the forms.";

const AFTER_A_MISS: &str = "A lower degree has more ties again, so a miss can undo the gain. Tran's walk guards against that.";

const DEGREE: &str = "An order compares by one weight, then by the next: its rows. The `degree` is how many \
    rows go into the goal and the start. More rows leave fewer ties, but make larger weights.";

fn is_on_one_facet(trace: &Trace, step: &StepIndex) -> bool {
    let kind = &trace.events()[step.wall].kind;
    matches!(kind, Kind::Wall { face, .. } if face + 1 == step.weight.len())
}

fn has_missed(trace: &Trace) -> bool {
    trace.legs().any(|(_, leg)| leg.reason == Reason::Missed)
}

fn cells((degree, entry): (usize, &&MethodRun)) -> Vec<String> {
    let goal = entry
        .trace
        .legs()
        .next()
        .map(|(_, leg)| brief::weight(&leg.goal, 16));
    let more = if entry.outcome.is_err() { "+" } else { "" };
    vec![
        degree.to_string(),
        goal.unwrap_or_default(),
        format!("{}{more}", entry.summary.conversions),
        format!("{}{more}", entry.summary.longest_converted),
    ]
}

/// The straight path and the chosen one, magnified around the corner.
fn picture(evidence: Evidence, corner: &Weight, chosen: usize) -> Picture {
    let Evidence { ideal, entries, .. } = evidence;
    let mut traces = vec![(&entries[0].trace, usize::MAX)];
    let mut names = vec!["straight".to_string()];
    if chosen > 0 {
        traces.push((&entries[chosen].trace, usize::MAX));
        names.push(format!("degree {}", chosen + 1));
    }
    let sketch = Sketch::comparing(ideal, &traces, names.clone(), traces.len() - 1);
    // The walls that a perturbed path crosses tell how far to magnify. One view serves every degree.
    let passing = entries[entries.len() - 1].trace.steps().iter();
    let nearby = [corner].into_iter().chain(passing.map(|step| &step.weight));
    let camera = Camera::Around(nearby.cloned().collect());
    let leg = entries[chosen].trace.legs().next();
    let chart = leg.and_then(|(_, leg)| Chart::beside(leg, corner));
    let mut picture = Picture::new(ideal, sketch, chart, camera);
    picture.key.title = match corner.len() {
        ..4 => format!("The fan near {}", brief::weight(corner, 14)),
        _ => format!("A slice near {}", brief::weight(corner, 14)),
    };
    picture.name_paths(names);
    picture
}

fn passes(entry: &MethodRun, degree: usize) -> IdeaFact {
    let trace = &entry.trace;
    let on_one_facet = trace
        .conversions()
        .filter(|(_, step)| is_on_one_facet(trace, step));
    IdeaFact::Passes {
        degree,
        conversions: entry.summary.conversions,
        on_one_facet: on_one_facet.count(),
        longest: entry.summary.longest_converted,
        has_missed: has_missed(trace),
    }
}

pub(super) fn page(evidence: Evidence, chosen: Option<usize>) -> Page {
    let entries = evidence.entries;
    let rows = (1..).zip(entries).map(cells).collect();
    let headings = ["degree", "goal", "walls", "longest form"];
    let mut page = Page::new(
        "Perturbation: pass beside the corner",
        &headings,
        rows,
        chosen.unwrap_or(usize::MAX),
    );
    let Some(straight) = entries.first() else {
        return page;
    };
    page.note_lack_of_steps(straight);
    let trace = &straight.trace;
    let Some(corner) = trace
        .steps()
        .iter()
        .max_by_key(|step| longest_form(trace, step))
    else {
        return page;
    };
    page.pictures
        .push(picture(evidence, &corner.weight, page.chosen));
    let is_last = trace
        .steps()
        .last()
        .is_some_and(|last| last.wall == corner.wall);
    let problem = IdeaFact::Corner {
        weight: corner.weight.clone(),
        longest: longest_form(trace, corner),
        is_last,
        is_cut_off: straight.outcome.is_err(),
        is_on_one_facet: is_on_one_facet(trace, corner),
    };
    if page.chosen == 0 {
        page.opens = Some((0, corner.phases.first().copied().unwrap_or(corner.wall)));
        page.calculation.say(Essential, problem);
        page.calculation.say(Useful, COST);
        return page;
    }
    let entry = entries[page.chosen];
    page.opens = Some((page.chosen, 0));
    page.calculation.say(Useful, problem);
    if entry.outcome.is_ok() {
        page.calculation
            .say(Essential, passes(entry, page.chosen + 1));
    }
    let is_no_shorter =
        entry.summary.longest_converted >= straight.summary.longest_converted.max(3);
    if is_no_shorter && has_missed(&entry.trace) {
        page.calculation.say(Essential, AFTER_A_MISS);
    } else if is_no_shorter && page.chosen + 1 < corner.weight.len() {
        page.calculation.say(Essential, TOO_LOW);
    }
    let first_leg = entry.trace.legs().take(1);
    for fact in first_leg.flat_map(|(index, _)| evidence.facts_at(entry, index)) {
        match fact {
            Fact::Leg(LegFact::Perturbed { is_goal: true, .. }) => {
                page.calculation.say(Essential, fact)
            }
            Fact::Leg(LegFact::Perturbed { .. } | LegFact::Base { .. }) => {
                page.calculation.say(Extra, fact)
            }
            _ => {}
        }
    }
    page.calculation.say(Useful, DEGREE);
    page
}
