//! The path as a timeline, with the size and the cost of each step under it.
//!
//! Where the steps are too many for their numbers, each row becomes a row of bars on its own scale.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Clear, Widget};
use unicode_width::UnicodeWidthStr;

use crate::formats::write::brief;
use crate::formats::write::print::counted;
use crate::formats::write::steps::figure;
use crate::picture::Ink;
use crate::trace::{Kind, Measure, StepIndex, Trace};
use crate::tui::appearance::Appearance;
use crate::tui::explorer::{Explorer, Focus};
use crate::tui::theme::{self, BOLD, DIM, KEY, NOTE, NOTE_MARK, PLAIN, TITLE};

/// The columns for the name of a row and its value at the present step.
const LABELS: u16 = 20;

/// The columns in which the short form gives the figures of the present step.
const SUMMARY: u16 = 28;

/// The highest leaves a gap to the row above.
const BARS: [&str; 7] = ["▁", "▂", "▃", "▄", "▅", "▆", "▇"];

/// The columns of the steps. The start lies to the left of the first, and the end at the right.
#[derive(Clone, Copy)]
struct Axis {
    left: u16,
    width: u16,
    steps: usize,
}

impl Axis {
    fn new(area: Rect, explorer: &Explorer) -> Self {
        let [before, after] = if area.height == 1 {
            [10, SUMMARY + 2]
        } else {
            [LABELS + 4, 6]
        };
        Self {
            left: area.x + before,
            width: area.width.saturating_sub(before + after),
            steps: explorer.trace().steps().len(),
        }
    }

    fn column(self, step: usize) -> u16 {
        self.left + (step * usize::from(self.width) / self.steps.max(1)) as u16
    }

    /// The columns from one step to the next.
    fn slot(self) -> usize {
        usize::from(self.width) / self.steps.max(1)
    }

    /// The steps that have a column to themselves or share it, or else the one before it.
    fn steps_at(self, column: u16) -> std::ops::Range<usize> {
        let first_from = |column: u16| {
            (usize::from(column - self.left) * self.steps).div_ceil(self.width.into())
        };
        let end = first_from(column + 1).min(self.steps);
        first_from(column).min(end.saturating_sub(1))..end
    }

    fn columns(self) -> std::ops::Range<u16> {
        self.left..self.left + self.width
    }
}

/// The event that a column of the timeline stands for.
pub(crate) fn event_at(explorer: &Explorer, area: Rect, column: u16) -> Option<usize> {
    let axis = Axis::new(area, explorer);
    let trace = explorer.trace();
    match column {
        _ if axis.width == 0 => None,
        _ if column + 2 < axis.left || column > axis.columns().end + 2 => None,
        _ if column + 1 < axis.left => Some(0),
        _ if column >= axis.columns().end => trace.events().len().checked_sub(1),
        _ => Some(
            trace
                .steps()
                .get(axis.steps_at(column.max(axis.left)).last()?)?
                .wall,
        ),
    }
}

fn write(buffer: &mut Buffer, [x, y]: [u16; 2], text: &str, style: Style) {
    let area = Rect::new(x, y, text.width() as u16, 1).intersection(buffer.area);
    Clear.render(area, buffer);
    Span::styled(text, style).render(area, buffer);
}

/// The column of the frame at an event.
fn column_of(index: usize, trace: &Trace, axis: Axis) -> u16 {
    let begun = trace.steps().partition_point(|step| step.wall <= index);
    match (
        trace.step_of(index),
        trace.events().get(index).map(|event| &event.kind),
    ) {
        (Some(step), _) => axis.column(step),
        (_, Some(Kind::Finish { .. })) if begun == axis.steps => axis.columns().end,
        (_, None | Some(Kind::Start { .. })) if begun == 0 => axis.left - 2,
        _ => axis.column(begun) - 1,
    }
}

fn begins_leg(steps: &[StepIndex], number: usize) -> bool {
    let earlier = steps[..number].iter().rfind(|step| step.depth == 0);
    steps[number].depth == 0 && earlier.is_some_and(|earlier| earlier.leg != steps[number].leg)
}

fn draw_track(
    buffer: &mut Buffer,
    y: u16,
    axis: Axis,
    explorer: &Explorer,
    appearance: Appearance,
) {
    let steps = explorer.trace().steps();
    let coloured = |ink| Style::new().fg(appearance.text_colour(ink));
    let present = column_of(explorer.cursor, explorer.trace(), axis);
    let style = |column: u16| {
        coloured(if column <= present {
            Ink::Path
        } else {
            Ink::Planned
        })
    };
    for column in axis.left - 1..axis.columns().end {
        let mut here = axis.steps_at(column.max(axis.left));
        let symbol = match here.any(|step| steps[step].depth > 0) {
            true => "═",
            false if column <= present => "━",
            false => "┄",
        };
        write(buffer, [column, y], symbol, style(column));
    }
    for step in 0..axis.steps {
        let column = axis.column(step);
        if axis.slot() >= 2 {
            write(
                buffer,
                [column, y],
                if column <= present { "●" } else { "○" },
                style(column),
            );
        }
        if begins_leg(steps, step) {
            write(buffer, [column - 1, y], "┃", style(column - 1));
        }
    }
    write(buffer, [axis.left - 2, y], "●", coloured(Ink::Path));
    let end = if explorer.trace().finish().is_some() || explorer.has_ended() {
        "◆"
    } else {
        "…"
    };
    write(buffer, [axis.columns().end, y], end, coloured(Ink::Picked));
    for index in explorer.session.noted_events() {
        let column = column_of(index, explorer.trace(), axis);
        write(buffer, [column, y], NOTE_MARK, NOTE.bold());
    }
    write(buffer, [present, y], "◉", BOLD);
}

/// One row of figures. A step may lack its value, as an idle one does its cost.
struct Figures<'f> {
    name: &'static str,
    value: Box<dyn Fn(usize) -> Option<f64> + 'f>,
    text: Box<dyn Fn(usize, Option<f64>) -> String + 'f>,
}

impl Figures<'_> {
    fn words(&self, step: usize) -> String {
        (self.text)(step, (self.value)(step))
    }

    fn draw(&self, buffer: &mut Buffer, [x, y]: [u16; 2], axis: Axis, present: Option<usize>) {
        write(buffer, [x, y], self.name, DIM);
        let style = |is_present| if is_present { KEY } else { PLAIN };
        if axis.slot() > 1 && (0..axis.steps).all(|step| self.words(step).width() < axis.slot()) {
            for step in 0..axis.steps {
                write(
                    buffer,
                    [axis.column(step), y],
                    &self.words(step),
                    style(present == Some(step)),
                );
            }
            return;
        }
        let now = present.map(|step| self.words(step)).unwrap_or_default();
        write(
            buffer,
            [x + LABELS - 2 - now.width().min(6) as u16, y],
            &brief::fit(&now, 6),
            KEY,
        );
        let greatest =
            |steps: std::ops::Range<usize>| steps.filter_map(&self.value).fold(0.0, f64::max);
        let top = greatest(0..axis.steps);
        for column in axis.columns().filter(|_| top > 0.0) {
            let steps = axis.steps_at(column);
            // Bars that have columns to spare stand apart.
            if axis.slot() > 1 && column + 1 == axis.column(steps.end) {
                continue;
            }
            let level = (greatest(steps.clone()) / top * (BARS.len() - 1) as f64).round() as usize;
            let is_present = present.is_some_and(|step| steps.contains(&step));
            write(
                buffer,
                [column, y],
                BARS[level.min(BARS.len() - 1)],
                if is_present { KEY } else { DIM },
            );
        }
    }
}

/// The weight of each step where all fit, and else the numbers of some.
fn draw_names(buffer: &mut Buffer, [x, y]: [u16; 2], axis: Axis, explorer: &Explorer) {
    let steps = explorer.trace().steps();
    let present = explorer.trace().step_of(explorer.cursor);
    let room = axis.slot().saturating_sub(1);
    let weight = |step: usize| brief::weight(&steps[step].weight, room);
    let has_weights = room > 4 && (0..axis.steps).all(|step| !weight(step).contains(['…', 'e']));
    write(
        buffer,
        [x, y],
        if has_weights { "weight" } else { "step" },
        DIM,
    );
    let name = |step: usize| {
        if has_weights {
            weight(step)
        } else {
            (step + 1).to_string()
        }
    };
    let span = |step: usize| axis.column(step)..axis.column(step) + name(step).width() as u16 + 1;
    let needed = axis.steps.to_string().len() + 1;
    let mut strides = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000].into_iter();
    let stride = strides.find(|stride| {
        stride * usize::from(axis.width) >= axis.steps * (needed + usize::from(*stride > 1) * 2)
    });
    for step in (0..axis.steps).filter(|step| stride.is_some_and(|stride| (step + 1) % stride == 0))
    {
        let is_clear = present.is_none_or(|present| {
            span(step).end <= span(present).start || span(present).end <= span(step).start
        });
        if is_clear {
            write(
                buffer,
                [axis.column(step), y],
                &name(step),
                if has_weights { PLAIN } else { DIM },
            );
        }
    }
    if let Some(step) = present {
        write(buffer, [axis.column(step), y], &name(step), KEY);
    }
}

/// The timeline along the bottom side of the screen.
fn draw_short(
    buffer: &mut Buffer,
    area: Rect,
    axis: Axis,
    explorer: &Explorer,
    appearance: Appearance,
) {
    let trace = explorer.trace();
    theme::on_side(buffer, area, 1, Line::styled(" Path  ", TITLE));
    draw_track(buffer, area.y, axis, explorer, appearance);
    let summary = match trace.step_of(explorer.cursor) {
        Some(step) => {
            let own = &trace.steps()[step];
            let size = trace
                .size(own, 3)
                .map(|size| format!("new basis of {}, ", size.count));
            let cost = match trace.is_idle(own) {
                true => "idle".into(),
                false => format!(
                    "cost {}",
                    brief::percent(explorer.derived.costs.share(step))
                ),
            };
            match explorer.arrangement.measure {
                None => format!(" {}{cost} ", size.unwrap_or_default()),
                Some(measure) => {
                    let value = measure.of(trace, own).map(|value| figure(measure, value));
                    format!(
                        " {} {}, {cost} ",
                        measure.heading(),
                        value.unwrap_or("-".into())
                    )
                }
            }
        }
        None => format!(" {} ", counted(axis.steps, "step")),
    };
    theme::on_side(
        buffer,
        area,
        axis.columns().end + 1 - area.x,
        Line::styled(summary, DIM),
    );
}

fn note(explorer: &Explorer) -> String {
    let steps = explorer.trace().steps();
    let mut clauses = vec![match explorer.arrangement.measure {
        Some(measure) => format!("{}: the {}", measure.heading(), measure.noun()),
        None if explorer.derived.costs.measure == Measure::Work => "cost: share of the work".into(),
        None => "cost: share of the time, since no work was counted".into(),
    }];
    if (0..steps.len()).any(|step| begins_leg(steps, step)) {
        clauses.push("┃ new leg".into());
    }
    if !explorer.session.branch().notes.is_empty() {
        clauses.push(format!("{NOTE_MARK} note"));
    }
    if steps.iter().any(|step| step.depth > 0) {
        clauses.push("═ inner walk".into());
    }
    clauses.extend(
        explorer
            .run
            .as_ref()
            .map(|run| format!("ahead: {}", run.activity())),
    );
    clauses.join(" · ")
}

pub(super) fn draw(buffer: &mut Buffer, area: Rect, explorer: &Explorer, appearance: Appearance) {
    let axis = Axis::new(area, explorer);
    if area.height == 1 && axis.width > 0 {
        return draw_short(buffer, area, axis, explorer, appearance);
    } else if area.height <= 1 {
        return;
    }
    let inside = theme::panel(
        buffer,
        area,
        "Path",
        &note(explorer),
        explorer.frame(Focus::Path),
    );
    if axis.width == 0 {
        return;
    }
    let trace = explorer.trace();
    let costs = &explorer.derived.costs;
    let is_idle = |step: usize| trace.is_idle(&trace.steps()[step]);
    let measured = |name, measure: Measure| Figures {
        name,
        value: Box::new(move |step| measure.of(trace, &trace.steps()[step])),
        text: Box::new(move |_, value| value.map_or(String::new(), |value| figure(measure, value))),
    };
    let cost = |step: usize, share: Option<f64>| {
        let length = costs.height(step) * axis.slot().saturating_sub(7).min(12) as f64;
        let bar = "━".repeat(length.round() as usize);
        share.map_or("idle".into(), |share| {
            format!("{} {bar}", brief::percent(share)).trim_end().into()
        })
    };
    let rows = [
        measured("longest form", Measure::LongestForm),
        measured("new basis", Measure::Polynomials),
        match explorer.arrangement.measure {
            Some(measure) => measured(measure.heading(), measure),
            None => Figures {
                name: "cost",
                value: Box::new(|step| (!is_idle(step)).then(|| costs.share(step))),
                text: Box::new(cost),
            },
        },
    ];
    let x = inside.x + 1;
    let is_tall = inside.height >= 5;
    if is_tall {
        draw_names(buffer, [x, inside.y], axis, explorer);
    }
    let track = inside.y + u16::from(is_tall);
    draw_track(buffer, track, axis, explorer, appearance);
    let shown = if is_tall { &rows[..] } else { &rows[2..] };
    for (y, row) in (track + 1..inside.bottom()).zip(shown) {
        row.draw(buffer, [x, y], axis, trace.step_of(explorer.cursor));
    }
}
