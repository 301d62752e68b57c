//! The caption: what happens in this frame, in its own numbers.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::{Line, Span};

use crate::algebra::Error;
use crate::explain::{Need, Stage};
use crate::formats::write::brief;
use crate::formats::write::print::duration;
use crate::tui::explorer::Explorer;
use crate::tui::theme::{self, ACCENT, ALERT, DIM, Frame, KEY, NOTE, NOTE_MARK, PLAIN};
use crate::tui::{blocks, text};

/// The five phases with the present one marked, as in `wall ─ [initial forms] ─ convert`.
fn phases(present: Stage, width: u16) -> Line<'static> {
    let is_roomy = width >= 50;
    let mut spans = vec![Span::raw(" ")];
    for stage in Stage::ALL {
        let name = if stage == Stage::Form && !is_roomy {
            "forms"
        } else {
            stage.phase()
        };
        if stage > Stage::Basis {
            spans.push(Span::styled(if is_roomy { " ─ " } else { " " }, DIM));
        }
        spans.push(match stage.cmp(&present) {
            std::cmp::Ordering::Less => Span::styled(name, PLAIN),
            std::cmp::Ordering::Equal => Span::styled(format!("[{name}]"), KEY),
            std::cmp::Ordering::Greater => Span::styled(name, DIM),
        });
    }
    spans.push(Span::raw(" "));
    spans.into()
}

/// What this frame is waiting for.
fn activity(explorer: &Explorer) -> Option<String> {
    let recomputed = &explorer.derived.recomputed;
    let text = match (&explorer.run, recomputed.running(), recomputed.error()) {
        (Some(run), ..) if explorer.is_waiting() || explorer.event().is_none() => {
            format!("{} · Esc stops", run.activity())
        }
        (_, Some(job), _) if explorer.derived.detail().is_some() => {
            format!("fetching the □ coefficients, {}", duration(job.seconds()))
        }
        (_, Some(job), _) => format!("recomputing this step, {}", duration(job.seconds())),
        (_, _, Some(error)) => format!("this step was not recomputed: {error}"),
        _ => return None,
    };
    Some(text)
}

/// Why the run ended early, where the user has caught up with it.
fn stoppage(explorer: &Explorer, width: u16) -> Vec<Line<'static>> {
    let is_at_end = explorer.cursor + 3 >= explorer.trace().events().len();
    let Some(error) = explorer
        .stopped
        .as_ref()
        .filter(|&error| is_at_end && *error != Error::Cancelled)
    else {
        return Vec::new();
    };
    let reason = error.to_string();
    let sentence = format!(
        "Stopped: {}. Press m for another method.",
        reason.trim_start_matches("stopped ")
    );
    text::paragraph(&sentence, width, ALERT)
}

/// The seconds after which the start basis counts as hard.
const HARD_FROM: f64 = 1.0;

/// Says that the start basis is the hard part, and what can be done about it.
fn hard_start(explorer: &Explorer, width: u16) -> Vec<Line<'static>> {
    let method = explorer.options().method;
    let is_stuck = explorer.trace().events().is_empty() && method.needs_start_basis();
    if !is_stuck
        || explorer
            .run
            .as_ref()
            .is_none_or(|run| run.seconds() <= HARD_FROM)
    {
        return Vec::new();
    }
    let ideal = explorer.ideal();
    let [from, to] = [&ideal.from, &ideal.to].map(|order| brief::order(order, &explorer.printer));
    let advice = format!(
        "`The basis for {from} is the hard part here`, and no walk can begin without it. `R` takes the quickest route to \
         {to}, which may need none. `O` changes the start order."
    );
    text::stressed(&advice, width, PLAIN)
}

/// The keys that lead on from this frame.
fn hints(explorer: &Explorer, width: u16) -> Vec<Line<'static>> {
    let hints = explorer.derived.calculation.hints();
    hints
        .flat_map(|hint| text::paragraph(hint, width, ACCENT))
        .collect()
}

/// The lines that the whole caption takes, with its hints.
fn whole_height(explorer: &Explorer, width: u16) -> usize {
    let sentences = explorer
        .derived
        .calculation
        .sentences(Need::Useful, &explorer.printer);
    let all: Vec<String> = sentences.map(|(_, sentence)| sentence).collect();
    text::stressed(&all.join(" "), width, PLAIN).len() + hints(explorer, width).len()
}

/// The user's note on this frame.
fn note(explorer: &Explorer, width: u16) -> Vec<Line<'static>> {
    let lines = |note| text::paragraph(&format!("{NOTE_MARK} {note}"), width, NOTE);
    explorer.note().map(lines).unwrap_or_default()
}

/// How many more lines than this the caption needs: for a note, and for the closing caption to be whole.
pub(super) fn missing_lines(explorer: &Explorer, area: Rect) -> u16 {
    let width = area.width.saturating_sub(4);
    let room = usize::from(area.height.saturating_sub(2));
    let whole = match explorer.note() {
        _ if area.is_empty() => return 0,
        _ if explorer.is_at_finish() => whole_height(explorer, width),
        Some(_) => whole_height(explorer, width).min(room),
        None => return 0,
    };
    let missing = (whole + note(explorer, width).len()).saturating_sub(room);
    missing.try_into().unwrap_or(u16::MAX)
}

/// The sentences that fit, and the hints if all of them do.
fn lines(explorer: &Explorer, width: u16, height: usize) -> Vec<Line<'static>> {
    let mut hints = hints(explorer, width);
    if whole_height(explorer, width) > height {
        hints.clear();
    }
    let calculation = &explorer.derived.calculation;
    [
        blocks::caption(calculation, &explorer.printer, width, height - hints.len()),
        hints,
    ]
    .concat()
}

pub(super) fn draw(buffer: &mut Buffer, area: Rect, explorer: &Explorer) {
    let calculation = &explorer.derived.calculation;
    let state = explorer.derived.state.as_ref();
    let stage = state
        .and_then(|state| state.stage)
        .filter(|_| explorer.chosen_index().is_none());
    let title = if stage.is_some() {
        ""
    } else {
        &calculation.title
    };
    // The phases take the left part of this side.
    let note = match stage {
        Some(_) if area.width < 72 => "",
        _ if explorer.note().is_some() => "N next note",
        None if explorer.cursor == 0 && explorer.session.noted_events().next().is_some() => {
            "N goes to the first note"
        }
        Some(Stage::Converted | Stage::Lifted) => "i steps inside",
        None if explorer.cursor == 0 => "new here? T starts the tour",
        _ => "A shows more",
    };
    let frame = Frame::Joined { is_focused: false };
    let inside = theme::panel(buffer, area, title, note, frame).inner(Margin::new(1, 0));
    if let Some(stage) = stage {
        theme::on_side(buffer, area, 1, phases(stage, inside.width));
    }
    let mut lines = stoppage(explorer, inside.width);
    lines.extend(hard_start(explorer, inside.width));
    let waiting =
        activity(explorer).map(|text| Line::styled(brief::fit(&text, inside.width.into()), DIM));
    let mut own_note = self::note(explorer, inside.width);
    let height = usize::from(inside.height).saturating_sub(waiting.iter().len());
    if own_note.len() > height && height > 0 {
        own_note[height - 1] = Line::styled("… A shows the rest", DIM);
    }
    let room = height.saturating_sub(lines.len() + own_note.len());
    if room > 0 && lines.is_empty() {
        lines = if explorer.shows_walk() || explorer.arrangement.full_screen {
            self::lines(explorer, inside.width, room)
        } else {
            blocks::fitted(calculation, &explorer.printer, inside.width, room)
        };
    }
    lines.splice(..0, own_note);
    lines.truncate(height);
    theme::lines(buffer, inside, lines.into_iter().chain(waiting));
}
