//! The events of a method that does not walk, as a list.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::formats::write::brief::{self, fit};
use crate::trace::{Event, Fate, Kind};
use crate::tui::explorer::{Explorer, Focus};
use crate::tui::theme::{self, DIM, KEY, NOTE_MARK, PLAIN};

/// What an event is, and what came of it.
fn describe(explorer: &Explorer, event: &Event, width: usize) -> (String, String) {
    let printer = &explorer.printer;
    let count = event
        .size
        .map(|size| size.count.to_string())
        .unwrap_or_default();
    let order = || {
        event
            .order
            .as_ref()
            .map(|order| brief::order(order, printer))
            .unwrap_or_default()
    };
    let only = |name: String| (name, String::new());
    match &event.kind {
        Kind::Start { .. } => (format!("start: {}", order()), count),
        Kind::Finish { .. } => (format!("end: {}", order()), count),
        Kind::Method { options, .. } => only(format!("on by {}", options.label())),
        Kind::Generators => ("generators".into(), count),
        Kind::Leg(leg) => only(format!("leg to {}", brief::weight(&leg.goal, width))),
        Kind::Wall { weight, .. } => only(format!("step at {}", brief::weight(weight, width))),
        Kind::Note { .. } => only("note".into()),
        Kind::Fallback => only("fallback: Buchberger".into()),
        Kind::Pair(pair) => {
            let fate = match pair.fate {
                Fate::Added => "new polynomial",
                Fate::Zero => "reduces to zero",
                Fate::Coprime => "product criterion",
                Fate::Chain(_) => "chain criterion",
                Fate::CriterionM(_) => "criterion M",
                Fate::CriterionF(_) => "criterion F",
                Fate::CriterionB(_) => "criterion B",
            };
            (
                format!("(f{}, f{})", pair.pair[0] + 1, pair.pair[1] + 1),
                fate.into(),
            )
        }
        Kind::Reorder { .. } => only(format!("order {}", order())),
        Kind::Round { degree, .. } => (format!("degree {degree}"), format!("{count} new")),
        Kind::Degree(details) => (format!("degree {}", details.degree), format!("{count} new")),
        Kind::Test {
            monomial,
            dependent,
        } => (
            printer.monomial(monomial),
            if *dependent {
                "new relation"
            } else {
                "standard"
            }
            .into(),
        ),
        Kind::Omitted { count, .. } => only(format!("… {count} more")),
        _ => Default::default(),
    }
}

fn line(explorer: &Explorer, row: usize, width: usize) -> Line<'static> {
    let event = &explorer.trace().events()[explorer.rows[row]];
    let (name, outcome) = describe(explorer, event, width.saturating_sub(10));
    let (pointer, style) = match row.cmp(&explorer.row()) {
        std::cmp::Ordering::Less => (' ', PLAIN),
        std::cmp::Ordering::Equal => ('▶', KEY),
        std::cmp::Ordering::Greater => (' ', DIM),
    };
    let mark = explorer
        .session
        .note_at(explorer.rows[row])
        .map_or("", |_| NOTE_MARK);
    Line::styled(
        fit(
            format!("{pointer}{:15} {outcome}", name + mark).trim_end(),
            width,
        ),
        style,
    )
}

/// The rows in sight.
pub(crate) fn window(explorer: &Explorer, area: Rect) -> Range<usize> {
    theme::window(
        explorer.row(),
        explorer.rows.len(),
        area.height.saturating_sub(2),
    )
}

pub(super) fn draw(buffer: &mut Buffer, area: Rect, explorer: &Explorer) {
    let inside = theme::panel(buffer, area, "Events", "", explorer.frame(Focus::Path));
    let lines = window(explorer, area).map(|row| line(explorer, row, inside.width.into()));
    theme::lines(buffer, inside, lines);
}
