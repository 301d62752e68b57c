//! The table of a comparison, in which each method's work is a bar split by phase.

use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use crate::engine::questions::compare::MethodRun;
use crate::formats::write::brief::fit;
use crate::formats::write::comparison::{
    self, Column, FORM, IDLE, MEMORY, PAIRS, SIZES, STEPS, TIME, TOP_STEP, TOTAL_WORK,
};
use crate::picture::Ink;
use crate::picture::render::drawing::Sample;
use crate::tui::pictures::Pictures;
use crate::tui::theme::{ALERT, DIM, PLAIN, SELECTED};

/// The name, the ink and the pattern of each part of the work. The patterns tell them apart without colour.
const SEGMENTS: [(&str, Ink, &str); 6] = [
    ("start basis", Ink::Series(5), "░"),
    ("wall and forms", Ink::Series(2), "═"),
    ("convert", Ink::Series(0), "█"),
    ("lift", Ink::Series(1), "▒"),
    ("reduce", Ink::Series(3), "▚"),
    ("other", Ink::Faint, "·"),
];

const LONGEST_NAME: usize = 28;

/// The narrowest bar that is worth more than another column.
const LEAST_BAR: usize = 20;

pub(super) struct Scoreboard<'s> {
    pub entries: &'s [MethodRun],
    pub agreement: &'s [Option<bool>],
    pub selected: usize,
    pub pictures: &'s Pictures,
}

impl Scoreboard<'_> {
    fn segment(&self, part: usize, width: usize) -> Span<'static> {
        let (_, ink, pattern) = SEGMENTS[part];
        let style = Style::new().fg(self.pictures.appearance.text_colour(ink));
        Span::styled(pattern.repeat(width), style)
    }

    fn bar(&self, entry: &MethodRun, width: usize) -> Vec<Span<'static>> {
        let totals = self.entries.iter().map(|entry| entry.summary.total().all);
        let most = totals.fold(1, u64::max) as f64;
        let mut spans = Vec::new();
        let mut done = 0.0;
        let mut used = 0;
        for (part, work) in entry.summary.work.iter().enumerate() {
            done += work.all as f64;
            let end = ((done / most * width as f64).round() as usize).clamp(used, width);
            spans.push(self.segment(part, end - used));
            used = end;
        }
        let sliver = if used == 0 { "▏" } else { "" };
        spans.push(Span::raw(format!("{sliver:0$}", width - used)));
        spans
    }

    pub(super) fn legend(&self) -> Line<'static> {
        let entry = |(part, (name, ..)): (usize, (&str, Ink, &str))| {
            [
                Span::raw(" "),
                self.segment(part, 2),
                Span::styled(format!(" {name} "), DIM),
            ]
        };
        SEGMENTS.into_iter().enumerate().flat_map(entry).collect()
    }

    /// The heading of a column and its cells, all of one width. Nothing if all cells are empty.
    fn cells(&self, column: Column) -> Option<Vec<String>> {
        let cell = |entry| (column.cell)(entry).for_readers();
        let mut cells: Vec<String> = self.entries.iter().map(cell).collect();
        let widest = cells
            .iter()
            .map(String::len)
            .max()
            .filter(|&most| most > 0)?;
        cells.insert(0, column.heading.into());
        let width = 2 + widest.max(column.heading.len());
        Some(cells.iter().map(|cell| format!("{cell:>width$}")).collect())
    }

    /// The heading, and a line for each entry.
    pub(super) fn lines(&self, width: usize) -> Vec<Line<'static>> {
        let label = |entry: &MethodRun| fit(&entry.name, LONGEST_NAME);
        let labels: Vec<String> = self.entries.iter().map(label).collect();
        let names = labels
            .iter()
            .map(|label| label.width())
            .fold(12, usize::max);
        let agrees = |number: usize| self.agreement.get(number).copied().flatten();
        let result = |(number, entry)| comparison::result(entry, agrees(number));
        let results: Vec<&str> = self.entries.iter().enumerate().map(result).collect();
        let work = self
            .cells(TOTAL_WORK)
            .unwrap_or(vec![String::new(); self.entries.len() + 1]);
        let longest_result = results
            .iter()
            .map(|result| result.len())
            .fold(6, usize::max);
        let fixed = 5 + names + work[0].len() + 2 + 3 + longest_result;

        // The last columns give way first.
        let wanted = [
            &[TIME, STEPS, FORM, TOP_STEP, IDLE, MEMORY][..],
            &PAIRS,
            &SIZES,
        ]
        .concat();
        let mut columns: Vec<Vec<String>> = wanted
            .into_iter()
            .filter_map(|column| self.cells(column))
            .collect();
        let taken = |columns: &[Vec<String>]| {
            fixed + columns.iter().map(|cells| cells[0].len()).sum::<usize>()
        };
        while taken(&columns) + LEAST_BAR > width && columns.pop().is_some() {}
        let bar = width.saturating_sub(taken(&columns)).max(1);
        let figures = |row: usize| -> String { columns.iter().map(|cells| &*cells[row]).collect() };

        let heading = format!(
            "{:names$}{}  {:bar$}{}  result",
            "method",
            work[0],
            "by phase",
            figures(0)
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
                Span::raw(format!("{}  ", work[number + 1])),
            ];
            spans.extend(self.bar(entry, bar));
            spans.push(Span::raw(figures(number + 1)));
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
