//! Everything about the event at the cursor, unabridged.

use crate::explain::Stage;
use crate::formats::write::order::write_order;
use crate::formats::write::print::{counted, duration, quantity};
use crate::trace::Kind;
use crate::tui::explorer::Explorer;

/// Headings with their facts.
pub(crate) fn facts(explorer: &Explorer) -> Vec<(String, String)> {
    let trace = explorer.trace();
    let mut facts = Vec::new();
    let mut add = |heading: &str, fact: String| facts.push((heading.into(), fact));
    explorer
        .note()
        .into_iter()
        .for_each(|note| add("your note", note.into()));
    let spelled = |order| write_order(order, &explorer.ideal().variables);
    if let Some(step) = explorer.step() {
        add("from", step.previous.to_string());
        add("weight", step.weight.to_string());
        add("goal", trace.leg(step).goal.to_string());
        if let Kind::Wall { t, face, .. } = &trace.events()[step.wall].kind {
            t.iter().for_each(|t| add("t", t.to_string()));
            add(
                "lies on",
                format!(
                    "a face of dimension {face}, in a cone of dimension {}",
                    step.weight.len()
                ),
            );
        }
        add("old order", spelled(&step.old));
        add("new order", spelled(&step.new));
        for (phase, (stage, &index)) in Stage::ALL[1..].iter().zip(&step.phases).enumerate() {
            let event = &trace.events()[index];
            let size = event.size.unwrap_or_default();
            let mut contents = vec![
                counted(size.count, "polynomial"),
                counted(size.terms, "term"),
            ];
            contents.extend(
                trace
                    .work(step)
                    .map(|work| format!("work {}", quantity(work[phase].all))),
            );
            contents.push(duration(event.seconds));
            add(stage.phase(), contents.join(", "));
        }
    } else if let Some(event) = explorer.event() {
        event
            .order
            .iter()
            .for_each(|order| add("order", spelled(order)));
        if let Kind::Leg(leg) = &event.kind {
            add("from", leg.from.to_string());
            add("goal", leg.goal.to_string());
        }
        let seconds = trace
            .up_to(explorer.cursor)
            .iter()
            .map(|event| event.seconds)
            .sum();
        add("time so far", duration(seconds));
    }
    if let Some(state) = &explorer.derived.state {
        add("start of the walk", state.course.start.to_string());
        if explorer.step().is_none() {
            add("weight", state.course.now.to_string());
        }
    }
    let state = explorer.derived.state.iter();
    for (letter, boundary) in state.flat_map(|state| state.boundaries.lettered()) {
        add(
            &format!("boundary {letter}"),
            explorer.printer.inequality(&boundary.normal),
        );
    }
    facts
}
