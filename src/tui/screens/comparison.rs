//! Methods side by side: their times, a verdict, their paths in one picture, and their cost by step.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::{Line, Span};

use super::runs::Runs;
use super::scoreboard::Scoreboard;
use crate::algebra::Ideal;
use crate::engine::Limits;
use crate::engine::questions::compare::{Entry, TIME_LIMIT, agreement};
use crate::explain::{self, verdict};
use crate::formats::write::print::duration;
use crate::formats::write::report;
use crate::options::{Method, Options};
use crate::picture::render::drawing::{Key, Sample};
use crate::picture::{Camera, Chart, Ink, Sketch, Strip, Subject};
use crate::session::Session;
use crate::trace::{Costs, Measure};
use crate::tui::canvas::Canvas;
use crate::tui::keys::{self, Action};
use crate::tui::pictures::Pictures;
use crate::tui::text;
use crate::tui::theme::{self, BOLD, DIM, Frame, PLAIN};

const CLASSICAL_WALKS: [Method; 6] = [
    Method::Standard,
    Method::Perturbation,
    Method::Fractal,
    Method::Tran,
    Method::Alt1,
    Method::Alt2,
];

/// The height of a strip or a picture with its frame.
const LEAST_STRIP: u16 = 9;

pub(crate) struct Comparison {
    pub runs: Runs,
    agreement: Vec<Option<bool>>,
    verdict: String,
    selected: usize,
    /// Whether the bars of the strip show the size of the basis rather than the cost.
    by_size: bool,
    canvas: Canvas,
}

impl Comparison {
    /// Starts the six classical walks, and the present method if it is another, all with its settings.
    pub(crate) fn new(ideal: &Ideal, present: &Options, limits: Limits) -> Self {
        let own = Some(present.method).filter(|method| !CLASSICAL_WALKS.contains(method));
        let methods = CLASSICAL_WALKS.into_iter().chain(own);
        let mut runs = Runs::new(ideal, limits);
        runs.queue.extend(methods.map(|method| Options {
            method,
            ..present.clone()
        }));
        let mut comparison = Self {
            runs,
            agreement: Vec::new(),
            verdict: String::new(),
            selected: 0,
            by_size: false,
            canvas: Canvas::new(Camera::Whole),
        };
        comparison.refresh();
        comparison
    }

    pub(crate) fn add(&mut self, options: Options) {
        self.runs.queue.push_back(options);
    }

    pub(crate) fn options(&self) -> Options {
        self.runs
            .entries
            .get(self.selected)
            .map(|entry| &entry.options)
            .or(self.runs.queue.front())
            .cloned()
            .unwrap_or_default()
    }

    /// The trace of the selected method.
    pub(crate) fn session(&self) -> Option<Session> {
        Some(self.runs.session(self.runs.entries.get(self.selected)?))
    }

    pub(crate) fn is_busy(&self) -> bool {
        !self.runs.queue.is_empty() || self.canvas.is_busy()
    }

    fn refresh(&mut self) {
        self.agreement = agreement(&self.runs.entries);
        self.verdict = verdict(&self.runs.entries);
        let traces: Vec<_> = self
            .runs
            .entries
            .iter()
            .map(|entry| (&entry.trace, usize::MAX))
            .collect();
        let methods = self
            .runs
            .entries
            .iter()
            .map(|entry| entry.options.label())
            .collect();
        let sketch = Sketch::comparing(&self.runs.ideal, &traces, methods, self.selected);
        let chart = Chart::for_comparison(&sketch);
        self.canvas
            .show(Subject::new(&self.runs.ideal, sketch, chart));
    }

    pub(crate) fn tick(&mut self) {
        if self.runs.tick() {
            self.refresh();
        }
        self.canvas.tick();
    }

    pub(crate) fn act(&mut self, action: Action) {
        match (
            action,
            keys::moved(self.selected, self.runs.entries.len(), action),
        ) {
            (_, Some(selected)) => self.selected = selected,
            (Action::Cross, _) if self.selected < self.runs.entries.len() => {
                self.runs.entries.remove(self.selected);
                self.selected = self.selected.saturating_sub(1);
            }
            (Action::Staircase, _) => return self.by_size ^= true,
            _ => return self.canvas.act(action),
        }
        self.refresh();
    }

    fn draw_heading(&self, buffer: &mut Buffer, area: Rect) {
        let limit = duration(self.runs.limits.time.unwrap_or(TIME_LIMIT).as_secs_f64());
        let mut about = format!(
            " · {} · each method gets {limit}",
            report::ring(&self.runs.ideal)
        );
        if self.runs.ideal.field.is_rational() {
            about += &format!(" · {} arithmetic", self.options().arithmetic);
        }
        let name = Span::styled(format!(" {}", self.runs.ideal.name), BOLD);
        theme::lines(buffer, area, [Line::from(vec![name, Span::raw(about)])]);
    }

    fn draw_table(&self, buffer: &mut Buffer, area: Rect, pictures: &Pictures) {
        let inside = theme::panel(buffer, area, "Comparison", "", Frame::Plain);
        let scoreboard = Scoreboard {
            entries: &self.runs.entries,
            agreement: &self.agreement,
            selected: self.selected,
            pictures,
        };
        let mut lines = scoreboard.lines(inside.width.into());
        for (number, options) in self.runs.queue.iter().enumerate() {
            let state = match self.runs.seconds().filter(|_| number == 0) {
                Some(seconds) => format!("running, {}", duration(seconds)),
                None => "waiting".into(),
            };
            lines.push(Line::styled(
                format!("     {:12}  {state}", options.label()),
                DIM,
            ));
        }
        let [rows, legend] = Layout::vertical([Fill(1), Length(1)]).areas(inside);
        let hidden = theme::window(
            self.selected,
            lines.len() - 1,
            rows.height.saturating_sub(1),
        )
        .start;
        lines.drain(1..=hidden);
        theme::lines(buffer, rows, lines);
        theme::lines(buffer, legend, [scoreboard.legend()]);
    }

    /// The steps of the selected method.
    fn draw_strip(&self, buffer: &mut Buffer, area: Rect, pictures: &mut Pictures) {
        let Some(Entry { trace, options, .. }) = self.runs.entries.get(self.selected) else {
            return;
        };
        let measure = if self.by_size {
            Measure::BasisTerms
        } else {
            Measure::suiting(trace)
        };
        let costs = &Costs::new(trace, measure);
        let strip = Strip {
            trace,
            costs,
            index: trace.events().len(),
        };
        let title = format!("{}: {}, by step", options.label(), measure.noun());
        let inside = pictures.panel(
            buffer,
            area,
            &Key {
                title,
                ..Key::default()
            },
            "",
            Frame::Plain,
        );
        pictures.draw(buffer, inside, strip.draw(pictures.page(inside)));
    }

    /// The weights at which the selected path begins, bends and ends.
    fn route(&self) -> String {
        let Some(entry) = self.runs.entries.get(self.selected) else {
            return String::new();
        };
        let outer: Vec<_> = entry
            .trace
            .steps()
            .iter()
            .filter(|step| step.depth == 0)
            .collect();
        let ends = outer
            .chunk_by(|a, b| a.leg == b.leg)
            .map(|leg| &leg[leg.len() - 1].weight);
        let first = outer.first().map(|step| &entry.trace.leg(step).from);
        let bends: Vec<String> = first.into_iter().chain(ends).map(explain::weight).collect();
        if bends.is_empty() {
            String::new()
        } else {
            bends.join(" to ") + ". "
        }
    }

    fn draw_paths(&mut self, buffer: &mut Buffer, area: Rect, pictures: &mut Pictures) {
        let caption = self
            .canvas
            .subject
            .as_ref()
            .and_then(|subject| subject.chart.caption.clone());
        let mut key = Key {
            title: "Paths: colours as in the table".into(),
            caption: format!("{} {}", caption.unwrap_or_default(), self.route()),
            ..Key::default()
        };
        key.explain(
            Sample::Line(Ink::Series(self.selected as u8)),
            self.options().label(),
        );
        self.canvas
            .draw(buffer, area, pictures, &key, Frame::Plain, 1.0);
    }

    pub(crate) fn draw(&mut self, buffer: &mut Buffer, area: Rect, pictures: &mut Pictures) {
        let rows = (self.runs.entries.len() + self.runs.queue.len()).min(100) as u16 + 4;
        let heights = [Length(1), Length(rows.min(area.height * 2 / 3)), Fill(1)];
        let [top, table, below] = Layout::vertical(heights).areas(area);
        self.draw_heading(buffer, top);
        self.draw_table(buffer, table, pictures);
        let picture_width = match below.height {
            ..LEAST_STRIP => 0,
            height => (height.saturating_mul(7) / 3).min(below.width / 2),
        };
        let [left, right] = Layout::horizontal([Length(picture_width), Fill(1)]).areas(below);
        let verdict = if self.runs.queue.is_empty() {
            &self.verdict
        } else {
            "The methods run one after another."
        };
        let room = Margin::new(2, 1);
        let lines = whole_sentences(verdict, right.inner(room));
        let spare = right.height.saturating_sub(lines.len() as u16 + 2);
        let strip_height = if spare >= LEAST_STRIP { spare } else { 0 };
        let [words, strip] = Layout::vertical([Fill(1), Length(strip_height)]).areas(right);
        let inside = theme::panel(buffer, words, "Verdict", "", Frame::Plain);
        theme::lines(buffer, inside.inner(Margin::new(1, 0)), lines);
        self.canvas.hide();
        self.draw_strip(buffer, strip, pictures);
        if self.by_size && strip.is_empty() || self.canvas.subject.is_none() {
            self.draw_strip(buffer, left, pictures);
        } else {
            self.draw_paths(buffer, left, pictures);
        }
    }
}

/// As many sentences as fit, and the first in any case.
fn whole_sentences(mut words: &str, area: Rect) -> Vec<ratatui::text::Line<'static>> {
    loop {
        let lines = text::stressed(words, area.width, PLAIN);
        match words.rfind(". ") {
            Some(end) if lines.len() > area.height.into() => words = &words[..=end],
            _ => return lines,
        }
    }
}
