//! The table of a comparison, in which each method's time is a bar split by phase.

use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use crate::engine::questions::compare::MethodRun;
use crate::formats::write::brief::{fit, percent};
use crate::formats::write::print::duration;
use crate::formats::write::report::comparison_result;
use crate::picture::render::drawing::Sample;
use crate::picture::{Ink, Shade};
use crate::tui::appearance::Colours;
use crate::tui::pictures::Pictures;
use crate::tui::theme::{ALERT, DIM, PLAIN, SELECTED};

/// The parts of a bar: a name, the places of its times in a summary, and its ink.
const SEGMENTS: [(&str, &[usize], Ink); 6] = [
    ("start basis", &[0], Ink::Series(5)),
    ("wall and forms", &[1, 2], Ink::Series(2)),
    ("convert", &[3], Ink::Series(0)),
    ("lift", &[4], Ink::Series(1)),
    ("reduce", &[5], Ink::Series(3)),
    ("other", &[6], Ink::Faint),
];

const LONGEST_NAME: usize = 28;

/// The narrowest bar that is worth more than another column.
const LEAST_BAR: usize = 10;

/// A heading, and what stands under it for one entry.
type Column = (&'static str, fn(&MethodRun) -> Option<String>);

/// The columns after the bar. The last give way first.
const FIGURES: [Column; 8] = [
    ("steps", |entry| Some(entry.summary.steps.to_string())),
    ("longest form", |entry| {
        Some(entry.summary.longest_form.to_string())
    }),
    ("top step", |entry| {
        (entry.summary.steps > 0).then(|| percent(entry.summary.costliest_share))
    }),
    ("pairs", |entry| Some(entry.summary.tally?.made.to_string())),
    ("dropped", |entry| {
        Some(entry.summary.tally?.dropped.to_string())
    }),
    ("to zero", |entry| {
        Some(entry.summary.tally?.zero.to_string())
    }),
    ("most terms", |entry| {
        Some(entry.summary.largest_basis.to_string())
    }),
    ("most digits", |entry| {
        Some(entry.summary.digits.to_string())
    }),
];

pub(super) struct Scoreboard<'s> {
    pub entries: &'s [MethodRun],
    pub agreement: &'s [Option<bool>],
    pub selected: usize,
    pub pictures: &'s Pictures,
}

impl Scoreboard<'_> {
    /// A stretch of a bar. It bears its name or its initial, so that colour is not needed.
    fn segment(&self, name: &str, ink: Ink, width: usize) -> Span<'static> {
        let appearance = self.pictures.appearance;
        if appearance.colours == Colours::None {
            return Span::raw(name[..1].repeat(width));
        }
        let label = if name.len() <= width {
            name
        } else {
            &name[..width.min(1)]
        };
        let letters = match appearance.palette.unwrap_or_default().shade {
            Shade::Dark => Color::Black,
            Shade::Light => Color::White,
        };
        let style = Style::new().bg(appearance.colour(ink)).fg(letters);
        Span::styled(format!("{label:^width$}"), style)
    }

    fn bar(&self, entry: &MethodRun, width: usize) -> Vec<Span<'static>> {
        let longest = self
            .entries
            .iter()
            .map(|entry| entry.seconds)
            .fold(1e-9, f64::max);
        let mut spans = Vec::new();
        let mut elapsed = 0.0;
        let mut used = 0;
        for (name, parts, ink) in SEGMENTS {
            elapsed += parts
                .iter()
                .map(|&part| entry.summary.seconds[part])
                .sum::<f64>();
            let end = ((elapsed / longest * width as f64).round() as usize).clamp(used, width);
            spans.push(self.segment(name, ink, end - used));
            used = end;
        }
        let trace = if used == 0 { "▏" } else { "" };
        spans.push(Span::raw(format!("{trace:0$}", width - used)));
        spans
    }

    pub(super) fn legend(&self) -> Line<'static> {
        let entry = |(name, _, ink): (&str, &[usize], Ink)| {
            [
                Span::raw(" "),
                self.segment(&name[..1], ink, 1),
                Span::styled(format!(" {name} "), DIM),
            ]
        };
        SEGMENTS.into_iter().flat_map(entry).collect()
    }

    /// The heading, and a line for each entry.
    pub(super) fn lines(&self, width: usize) -> Vec<Line<'static>> {
        let labels: Vec<String> = self
            .entries
            .iter()
            .map(|entry| fit(&entry.name, LONGEST_NAME))
            .collect();
        let names = labels
            .iter()
            .map(|label| label.width())
            .max()
            .unwrap_or(0)
            .max(12);
        let agrees = |number: usize| self.agreement.get(number).copied().flatten();
        let results = self
            .entries
            .iter()
            .enumerate()
            .map(|(k, entry)| comparison_result(entry, agrees(k)));
        let results: Vec<&str> = results.collect();
        let fixed =
            5 + names + 11 + 3 + results.iter().map(|result| result.len()).max().unwrap_or(6);
        let has_values =
            |(_, figure): &&Column| self.entries.iter().any(|entry| figure(entry).is_some());
        let mut columns: Vec<&Column> = FIGURES.iter().filter(has_values).collect();
        let taken = |columns: &[&Column]| {
            fixed
                + columns
                    .iter()
                    .map(|(name, _)| name.len() + 2)
                    .sum::<usize>()
        };
        while taken(&columns) + LEAST_BAR > width && columns.pop().is_some() {}
        let bar = width.saturating_sub(taken(&columns)).max(1);
        let figures = |cell: &dyn Fn(&Column) -> String| -> String {
            columns
                .iter()
                .map(|column| format!("{:>1$}", cell(column), column.0.len() + 2))
                .collect()
        };
        let heading = format!(
            "{:names$}{:>9}  {:bar$}{}  result",
            "method",
            "time",
            "by phase",
            figures(&|(name, _)| name.to_string())
        );
        let mut lines = vec![Line::from(vec![
            Span::raw("     "),
            Span::styled(heading, DIM.underlined()),
        ])];
        for (number, entry) in self.entries.iter().enumerate() {
            let is_selected = number == self.selected;
            let ink = Ink::Series(number as u8);
            let mut spans = vec![
                Span::raw(if is_selected { " ▶" } else { "  " }),
                self.pictures.sample(Sample::Line(ink)),
                self.pictures.sample(Sample::Line(ink)),
                Span::raw(" "),
                Span::styled(
                    labels[number].clone() + &" ".repeat(names - labels[number].width()),
                    if is_selected { SELECTED } else { PLAIN },
                ),
                Span::raw(format!("{:>9}  ", duration(entry.seconds))),
            ];
            spans.extend(self.bar(entry, bar));
            spans.push(Span::raw(figures(&|(_, figure)| {
                figure(entry).unwrap_or_default()
            })));
            let style = if agrees(number) == Some(false) {
                ALERT
            } else {
                PLAIN
            };
            spans.push(Span::styled(format!("  {}", results[number]), style));
            lines.push(spans.into());
        }
        lines
    }
}
