//! Methods side by side: their work, a verdict, their paths in one picture, and their cost by step.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::{Line, Span};

use super::runs::Runs;
use super::scoreboard::Scoreboard;
use crate::algebra::{Ideal, Result};
use crate::engine::Limits;
use crate::engine::questions::compare::{Contender, MethodRun, TIME_LIMIT, agreement};
use crate::explain::{self, verdict};
use crate::formats::write::brief::fit;
use crate::formats::write::print::duration;
use crate::formats::write::report;
use crate::options::{Arithmetic, Conversion, Method, Options};
use crate::picture::render::drawing::{Key, Sample};
use crate::picture::{Camera, Chart, Ink, Sketch, Strip, Subject};
use crate::session::Branch;
use crate::trace::{Costs, Kind, Measure};
use crate::tui::canvas::Canvas;
use crate::tui::dialogs::MethodChoice;
use crate::tui::explorer::Explorer;
use crate::tui::keys;
use crate::tui::pictures::Pictures;
use crate::tui::screen::{Commands, Context, Input, Outcome, Screen, Status};
use crate::tui::text;
use crate::tui::theme::{self, BOLD, DIM, Frame, PLAIN};

/// The height of a strip or a picture with its frame.
const LEAST_STRIP: u16 = 9;

pub(super) struct Comparison {
    runs: Runs,
    agreement: Vec<Option<bool>>,
    verdict: String,
    selected: usize,
    /// Whether the bars of the strip show the size of the basis rather than the cost.
    by_size: bool,
    canvas: Canvas,
}

pub(super) fn open(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    explorer.canvas.stop();
    // Integers are affordable if the result is known and its coefficients are short.
    let trace = explorer.trace();
    let bits = trace.finish().and_then(|finish| finish.size?.bits);
    let was_modular = trace
        .events()
        .iter()
        .any(|event| matches!(event.kind, Kind::Method { modular: true, .. }));
    let is_modular = bits.map_or(was_modular || explorer.run.is_some(), |bits| bits > 2000);
    let options = Options {
        arithmetic: if is_modular {
            Arithmetic::Modular
        } else {
            Arithmetic::Exact
        },
        conversion: explorer.options().conversion.for_comparing(),
        ..explorer.options().clone()
    };
    let mut comparison = Comparison::new(explorer.ideal(), &options, explorer.limits);
    let session = &explorer.session;
    for (index, branch) in session.branches().iter().enumerate() {
        let own = Contender::own(branch.name(), session.path(index), &options);
        // A plain run that the user has not named is the row of its method.
        let label = own.options().label();
        if own.path.len() > 1 || ![Branch::FIRST, &label].contains(&branch.name()) {
            comparison.runs.queue.push_back(own);
        } else if !comparison
            .runs
            .queue
            .iter()
            .any(|listed| listed.name == label)
        {
            let method = Contender::method(&own.options(), &session.ideal);
            comparison.runs.queue.push_back(method);
        }
    }
    if trace.conversion_at(usize::MAX) == Some(Conversion::Exchange)
        && options.conversion == Conversion::Pairs
    {
        context.say("These runs go by pairs. Your walk went by exchange; m adds such a run.");
    }
    context.open(comparison)
}

/// As many sentences as fit, and the first in any case.
fn whole_sentences(mut words: &str, area: Rect) -> Vec<Line<'static>> {
    loop {
        let lines = text::stressed(words, area.width, PLAIN);
        match words.rfind(". ") {
            Some(end) if lines.len() > area.height.into() => words = &words[..=end],
            _ => return lines,
        }
    }
}

impl Comparison {
    /// Starts the main walks, and the present method if it is another, all with its settings.
    pub(super) fn new(ideal: &Ideal, present: &Options, limits: Limits) -> Self {
        let own = Some(present.method).filter(|method| !Method::MAIN_WALKS.contains(method));
        let methods = Method::MAIN_WALKS.into_iter().chain(own);
        let mut runs = Runs::new(ideal, limits);
        for method in methods {
            let options = Options {
                method,
                ..present.clone()
            };
            runs.queue.push_back(Contender::method(&options, ideal));
        }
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

    fn options(&self) -> Options {
        self.runs
            .entries
            .get(self.selected)
            .map(|entry| entry.options.clone())
            .or_else(|| self.runs.queue.front().map(Contender::options))
            .unwrap_or_default()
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
            .map(|entry| fit(&entry.name, 20))
            .collect();
        let sketch = Sketch::comparing(&self.runs.ideal, &traces, methods, self.selected);
        let chart = Chart::for_comparison(&sketch);
        self.canvas
            .show(Subject::new(&self.runs.ideal, sketch, chart));
    }

    fn open_trace(&mut self, context: &mut Context) -> Result<()> {
        match self.runs.entries.get(self.selected) {
            Some(entry) => context.open(Explorer::new(self.runs.session(entry), &context.launch)),
            None => Ok(()),
        }
    }

    fn ask_for_method(&mut self, context: &mut Context) -> Result<()> {
        let add = |comparison: &mut Self, options: Options, _, _: &mut Context| {
            let mut added = Contender::method(&options, &comparison.runs.ideal);
            if options.method.is_walk() && options.conversion != comparison.options().conversion {
                added.name += &format!(" by {}", options.conversion);
            }
            comparison.runs.queue.push_back(added);
            Ok(())
        };
        context.open(MethodChoice::new(
            &self.options(),
            &self.runs.ideal,
            None,
            add,
        ))
    }

    fn remove(&mut self) {
        if self.selected < self.runs.entries.len() {
            self.runs.entries.remove(self.selected);
            self.selected = self.selected.saturating_sub(1);
            self.refresh();
        }
    }

    fn draw_heading(&self, buffer: &mut Buffer, area: Rect) {
        let limit = duration(self.runs.limits.time.unwrap_or(TIME_LIMIT).as_secs_f64());
        let mut about = format!(
            " · {} · each method gets {limit}",
            report::ring(&self.runs.ideal)
        );
        about += &format!(" · by {}", self.options().conversion);
        if self.runs.ideal.field.is_rational() {
            about += &format!(" · {} arithmetic", self.options().arithmetic);
        }
        let name = Span::styled(format!(" {}", self.runs.ideal.title()), BOLD);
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
        for (number, waiting) in self.runs.queue.iter().enumerate() {
            let state = match self.runs.seconds().filter(|_| number == 0) {
                Some(seconds) => format!("running, {}", duration(seconds)),
                None => "waiting".into(),
            };
            lines.push(Line::styled(
                format!("     {:12}  {state}", waiting.name),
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
        let Some(MethodRun { trace, name, .. }) = self.runs.entries.get(self.selected) else {
            return;
        };
        let measure = if self.by_size {
            Measure::Terms
        } else {
            Measure::Work
        };
        let costs = &Costs::new(trace, measure);
        let strip = Strip {
            trace,
            costs,
            index: trace.events().len(),
        };
        let title = format!("{name}: {}, by step", measure.noun());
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
            format!("It leads from {}. ", bends.join(" to "))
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
        if let Some(entry) = self.runs.entries.get(self.selected) {
            key.explain(
                Sample::Line(Ink::Series(self.selected as u8)),
                entry.name.clone(),
            );
        }
        self.canvas
            .draw(buffer, area, pictures, &key, Frame::Plain, 1.0);
    }
}

impl Screen for Comparison {
    fn commands(&self, commands: &mut Commands) {
        commands.task = "Comparing";
        commands.describe("↑ ↓", "choose a method");
        commands.add_with_context(
            "Enter",
            "open the trace of the chosen method",
            Self::open_trace,
        );
        commands.add_with_context("m", "add a method", Self::ask_for_method);
        commands.add(
            "c",
            "add the cheapest path through facets",
            |it: &mut Self| {
                let cheapest = Contender::cheapest(&it.options(), &it.runs.ideal);
                it.runs.queue.push_back(cheapest);
            },
        );
        commands.add("x", "remove the chosen method", Self::remove);
        commands.add(
            "t",
            "let the bars show the cost, or the size of the basis",
            |it: &mut Self| it.by_size ^= true,
        );
        Canvas::add_commands(commands, |it: &mut Self, key| it.canvas.press(key));
        commands.footer.extend([
            ("↑↓", "choose"),
            ("Enter", "open"),
            ("m", "add"),
            ("c", "cheapest"),
            ("x", "remove"),
            ("t", "bars"),
        ]);
    }

    fn handle(&mut self, input: Input, _: &mut Context) -> Result<Outcome> {
        let Input::Key(key, _) = input else {
            return Ok(Outcome::Ignored);
        };
        let Some(selected) = keys::moved(self.selected, self.runs.entries.len(), key) else {
            return Ok(Outcome::Ignored);
        };
        self.selected = selected;
        self.refresh();
        Ok(Outcome::Handled)
    }

    fn stop(&mut self) -> Option<&'static str> {
        self.runs.stop().then_some("Stopped.")
    }

    fn tick(&mut self, _: &mut Context) -> Result<()> {
        if self.runs.tick() {
            self.refresh();
        }
        self.canvas.tick();
        Ok(())
    }

    fn status(&self) -> Status {
        Status::busy_if(!self.runs.queue.is_empty() || self.canvas.is_busy())
    }

    fn draw(&mut self, buffer: &mut Buffer, area: Rect, pictures: &mut Pictures) {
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
