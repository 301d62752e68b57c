//! The top line: what is being converted, and how far that is.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;
use unicode_width::UnicodeWidthStr;

use crate::formats::write::brief::{self, fit};
use crate::formats::write::print::counted;
use crate::formats::write::report;
use crate::options::Conversion;
use crate::trace::Kind;
use crate::tui::explorer::Explorer;
use crate::tui::theme::{ACCENT, BOLD, PLAIN};

fn progress(explorer: &Explorer) -> String {
    let trace = explorer.trace();
    let more = if trace.finish().is_some() || explorer.has_ended() {
        ""
    } else {
        "+"
    };
    let place = match (
        trace.step_of(explorer.cursor),
        explorer.event().map(|event| &event.kind),
    ) {
        (Some(number), _) => format!("step {} of {}{more}", number + 1, trace.steps().len()),
        (_, Some(Kind::Candidates { .. })) => "looking around".into(),
        (_, Some(Kind::Leg(_))) => "new leg".into(),
        (_, None | Some(Kind::Start { .. } | Kind::Generators)) => "start".into(),
        (_, Some(Kind::Finish { .. })) if explorer.shows_walk() => {
            counted(trace.steps().len(), "step")
        }
        _ => format!("{} of {}{more}", explorer.row() + 1, explorer.rows.len()),
    };
    let state = match (explorer.auto, &explorer.run) {
        (Some(_), _) => format!("auto, {}", explorer.pace()),
        (_, Some(_)) => "computing".into(),
        _ if explorer.has_ended() => "finished".into(),
        _ if explorer.stopped.is_some() => "stopped".into(),
        _ => if explorer.replayed {
            "replay"
        } else {
            "paused"
        }
        .into(),
    };
    match explorer.event().map_or(0, |event| event.depth) {
        0 => format!("{place} · {state} "),
        depth => format!("{place}, depth {depth} · {state} "),
    }
}

pub(super) fn draw(buffer: &mut Buffer, area: Rect, explorer: &Explorer) {
    let ideal = explorer.ideal();
    let right = progress(explorer);
    let target = explorer
        .trace()
        .method_at(explorer.cursor)
        .map_or(&ideal.to, |(.., target)| target);
    let name = explorer.within.as_deref().unwrap_or(ideal.title());
    let method = explorer.options().method;
    let label = explorer.options().label();
    let settings = label
        .split_once(':')
        .map(|(_, settings)| format!(" ({})", settings.replace(':', ", ")))
        .unwrap_or_default();
    let [from, to] = [&ideal.from, target].map(|order| brief::order(order, &explorer.printer));
    let orders = if method.needs_start_basis() {
        format!("{from} {} {to}", explorer.printer.arrow())
    } else {
        to
    };
    let room = usize::from(area.width).saturating_sub(right.width() + 2);
    let mut name = fit(name, usize::from(area.width) / 3);
    if explorer.session.branches().len() > 1 {
        name += &format!(
            " [{}]",
            fit(
                explorer.session.branch().name(),
                usize::from(area.width) / 4
            )
        );
    }
    let method = if explorer.trace().is_steered_at(explorer.cursor) {
        "facet by facet".into()
    } else {
        method.title() + &settings
    };
    let conversion = explorer.trace().conversion_at(explorer.cursor + 1);
    let how = conversion.map_or(String::new(), |how| format!(", by {how}"));
    // Where room is short, the textbook's way goes without saying.
    let (method, how) = match conversion {
        Some(Conversion::Exchange) => (method + &how, String::new()),
        _ => (method, how),
    };
    let choices = [
        format!(" · {} · {orders} · {method}{how}", report::ring(ideal)),
        format!(" · {} · {orders} · {method}", report::ring(ideal)),
        format!(" · {} · {orders} · {method}", ideal.field_name()),
    ];
    let rest = choices
        .into_iter()
        .find(|rest| name.width() + rest.width() <= room)
        .unwrap_or_else(|| format!(" · {method}"));
    let rest = fit(&rest, room.saturating_sub(name.width()));
    Line::from(vec![
        Span::styled(format!(" {name}"), BOLD),
        Span::styled(rest, PLAIN),
    ])
    .render(area, buffer);
    Line::from(Span::styled(right, ACCENT))
        .right_aligned()
        .render(area, buffer);
}
