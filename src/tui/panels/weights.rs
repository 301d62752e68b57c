//! The weights: where the walk began, where it is, where it is heading, and the next wall.

use num_rational::BigRational;
use num_traits::{One, Signed};
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::algebra::Weight;
use crate::cone::boundaries::Meeting;
use crate::explain::State;
use crate::formats::write::brief;
use crate::picture::Ink;
use crate::trace::NextWall;
use crate::tui::appearance::Appearance;
use crate::tui::explorer::Explorer;
use crate::tui::theme::{self, BOLD, DIM, Frame, PLAIN};

/// A weight with its role and its symbol.
struct NamedWeight<'e> {
    label: &'static str,
    weight: &'e Weight,
    style: Style,
}

impl NamedWeight<'_> {
    fn spans(&self, width: usize) -> Vec<Span<'static>> {
        let room = width.saturating_sub(self.label.chars().count());
        vec![
            Span::styled(self.label, DIM),
            Span::styled(brief::weight_or_ratios(self.weight, room), self.style),
        ]
    }
}

/// Two weights on one line. The second begins in the middle, unless one of them needs the room.
fn pair<'e>(
    mut left: Option<NamedWeight<'e>>,
    mut right: Option<NamedWeight<'e>>,
    width: usize,
) -> Line<'static> {
    let needed =
        |entry: &NamedWeight| entry.label.len() + entry.weight.to_string().replace(' ', "").len();
    if left.iter().chain(&right).map(needed).sum::<usize>() > width {
        // The symbols alone leave more room for the numbers.
        for entry in left.iter_mut().chain(&mut right) {
            entry.label = entry.label.trim_start_matches(|c: char| c.is_ascii());
        }
    }
    let natural = |entry: &Option<NamedWeight>| {
        entry
            .as_ref()
            .map_or(0, |entry| Line::from(entry.spans(width)).width())
    };
    let [wanted, other] = [natural(&left), natural(&right)];
    let room = width
        .saturating_sub(other + 2)
        .max(width / 2 - 2)
        .min(wanted);
    let mut line = Line::from(left.map_or(Vec::new(), |entry| entry.spans(room)));
    let column = (width / 2)
        .min(44)
        .min(width.saturating_sub(other))
        .max(line.width() + 2 * usize::from(wanted > 0));
    line.push_span(" ".repeat(column - line.width()));
    line.extend(right.map_or(Vec::new(), |entry| {
        entry.spans(width.saturating_sub(column))
    }));
    line
}

/// The t of the wall ahead.
fn time(state: &State) -> Option<&BigRational> {
    state
        .boundaries
        .list
        .iter()
        .find_map(|boundary| match &boundary.meeting {
            Meeting::At(t) if boundary.is_ahead => Some(t),
            _ => None,
        })
}

fn now(state: &State, width: usize, has_before: bool) -> Line<'static> {
    let course = &state.course;
    let entry = NamedWeight {
        label: "now    ω ",
        weight: &course.now,
        style: BOLD,
    };
    let mut line = Line::from(entry.spans(width));
    let [from, goal] = course.end_names();
    let how = match time(state) {
        _ if course.from == course.now => String::new(),
        Some(t) if has_before && t.is_positive() && !t.is_one() && t.denom().bits() <= 32 => {
            format!("  ∝ {}·{from} + {t}·{goal}", BigRational::one() - t)
        }
        _ if has_before => String::new(),
        _ => format!("  from ω₀ {}", brief::weight_or_ratios(&course.from, 60)),
    };
    if line.width() + how.chars().count() <= width {
        line.push_span(Span::styled(how, DIM));
    }
    line
}

fn next_wall(state: &State, width: usize, wall: Style) -> Line<'static> {
    let course = &state.course;
    let ahead = state.letters_ahead();
    let mut letters: Vec<String> = ahead.iter().take(5).map(ToString::to_string).collect();
    letters
        .iter_mut()
        .skip(4)
        .for_each(|letter| *letter = "…".into());
    let letters = match letters.join(" ") {
        letters if letters.is_empty() && time(state).is_some() => "the edge".into(),
        letters => letters,
    };
    let mut line = Line::from(vec![
        Span::styled("next wall ", DIM),
        Span::styled(letters.clone(), wall),
    ]);
    let room = width.saturating_sub(line.width());
    let gap = if letters.is_empty() { "" } else { " " };
    let with = |before: &str, weight: &Weight, after: &str| {
        let room = room.saturating_sub(before.len() + after.len() + 1);
        format!(
            "{gap}{before}{}{after}",
            brief::weight_or_ratios(weight, room)
        )
    };
    line.push_span(match (&course.next, &course.following) {
        (NextWall::OnTheWay(step), _) if step.weight != course.now => with("at ", &step.weight, ""),
        (NextWall::OnTheWay(_), Some(following)) if room > 30 => with("here; then ", following, ""),
        (NextWall::OnTheWay(_), _) => format!("{gap}here"),
        (NextWall::OnNewLeg(step), _) => with("at ", &step.weight, ", on a new leg"),
        _ if state.is_finished => "none: this is the target cone".into(),
        (NextWall::None, _) => "none: the walk ends here".into(),
        // No margin turns negative before τ, so only the target order's tie-break is left.
        (NextWall::Unknown, _)
            if letters.is_empty() && state.basis.is_some() && course.end_names()[1] == "τ" =>
        {
            "at τ itself, on a straight way".into()
        }
        (NextWall::Unknown, _) if letters.is_empty() => "not yet known".into(),
        (NextWall::Unknown, _) => format!(" on a straight way to {}", course.end_names()[1]),
    });
    line
}

fn lines(state: &State, area: Rect, appearance: Appearance) -> Vec<Line<'static>> {
    let course = &state.course;
    let width = usize::from(area.width).max(8);
    let coloured = |ink| Style::new().fg(appearance.text_colour(ink));
    let target = course.target.weight();
    let entry = |label, weight, style| {
        Some(NamedWeight {
            label,
            weight,
            style,
        })
    };
    let start = entry("start  σ ", &course.start, coloured(Ink::Path));
    let goal =
        entry("goal   γ ", &course.goal, coloured(Ink::Picked)).filter(|_| course.goal != target);
    let target = entry("target τ ", &target, coloured(Ink::Picked));
    let is_short = area.height < 4;
    let mut lines = match (is_short, goal) {
        // In short form a goal takes the place of the start, which matters less.
        (true, Some(goal)) => vec![pair(Some(goal), target, width)],
        (true, None) => vec![pair(start, target, width)],
        (false, goal) => {
            let before =
                entry("from  ω₀ ", &course.from, PLAIN).filter(|_| course.from != course.now);
            vec![pair(start, target, width), pair(before, goal, width)]
        }
    };
    lines.push(now(state, width, !is_short));
    lines.push(next_wall(state, width, coloured(Ink::Wall).bold()));
    lines
}

pub(super) fn draw(buffer: &mut Buffer, area: Rect, explorer: &Explorer, appearance: Appearance) {
    let trace = explorer.trace();
    let parent = trace
        .position(explorer.cursor)
        .and_then(|position| position.parent);
    let inside = area.inner(Margin::new(2, 1));
    let lines = match &explorer.derived.state {
        Some(state) => lines(state, inside, appearance),
        None => {
            let ideal = explorer.ideal();
            let [start, target] = [&ideal.from, &ideal.to].map(|order| order.weight());
            let entry = |label, weight| {
                Some(NamedWeight {
                    label,
                    weight,
                    style: PLAIN,
                })
            };
            vec![pair(
                entry("start  σ ", &start),
                entry("target τ ", &target),
                usize::from(inside.width).max(8),
            )]
        }
    };
    let has_ratios = lines
        .iter()
        .any(|line| line.to_string().contains(['÷', '×']));
    let inner_walk = parent.map(|number| format!("inner walk of step {}", number + 1));
    let detail = match parent {
        _ if has_ratios => Some("as ratios; A has digits".into()),
        Some(number) => Some(format!(
            "at {}",
            brief::weight(&trace.steps()[number].weight, 30)
        )),
        None => None,
    };
    let mut note: Vec<String> = inner_walk.into_iter().chain(detail).collect();
    if has_ratios {
        // A narrow frame drops the last clause, and the ratios need theirs.
        note.reverse();
    }
    theme::panel(
        buffer,
        area,
        "Weights",
        &note.join(" · "),
        Frame::Joined { is_focused: false },
    );
    theme::lines(buffer, inside, lines);
}
