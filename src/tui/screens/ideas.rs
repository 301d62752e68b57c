//! The idea of each walk on the user's own ideal, one page for each.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::{Line, Span};

use super::runs::Runs;
use crate::algebra::{Ideal, Result};
use crate::engine::Limits;
use crate::engine::questions::compare::MethodRun;
use crate::explain::ideas::{Evidence, Idea, Page};
use crate::explain::{Notation, Table, Tone};
use crate::formats::write::print::{Printer, duration};
use crate::options::{Method, Options};
use crate::picture::Camera;
use crate::tui::blocks;
use crate::tui::canvas::Canvas;
use crate::tui::dialogs::{MethodChoice, Viewer};
use crate::tui::explorer::Explorer;
use crate::tui::keys;
use crate::tui::pictures::Pictures;
use crate::tui::screen::{Commands, Context, Input, Outcome, Screen, Status};
use crate::tui::theme::{self, ACCENT, DIM, Frame, KEY};

/// The width of a table with its text beside a picture: at least, and at most.
const COLUMN: [u16; 2] = [48, 72];

/// The width of a table beside two pictures.
const TREE: u16 = 32;

pub(super) struct Ideas {
    runs: Runs,
    printer: Printer,
    idea: Idea,
    /// The methods that are shown side by side.
    pair: [Options; 2],
    page: Page,
    /// The row that the user has chosen on this page.
    chosen: Option<usize>,
    canvases: [Canvas; 2],
}

pub(super) fn open(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    explorer.halt();
    explorer.canvas.stop();
    let mut ideas = Ideas::new(
        explorer.ideal(),
        explorer.options(),
        explorer.printer.clone(),
        explorer.limits,
    );
    // The tree of the fractal walk opens at the step where the user is.
    if *explorer.options() == Options::new(Method::Fractal) {
        ideas.turn_to(ideas.idea, explorer.trace().step_of(explorer.cursor));
    }
    context.open(ideas)
}

impl Ideas {
    /// `present` is set beside the standard walk, if it is another walk.
    pub(super) fn new(ideal: &Ideal, present: &Options, printer: Printer, limits: Limits) -> Self {
        let is_other_walk = present.method.is_walk() && present.method != Method::Standard;
        let other = match is_other_walk {
            true => present.clone(),
            false => Options::new(Method::Perturbation),
        };
        let mut ideas = Self {
            runs: Runs::new(ideal, limits),
            printer,
            idea: Idea::Need,
            pair: [Options::new(Method::Standard), other],
            page: Page::default(),
            chosen: None,
            canvases: [(); 2].map(|()| Canvas::new(Camera::Whole)),
        };
        ideas.turn_to(Idea::of(present.method), None);
        ideas
    }

    fn wanted(&self) -> Vec<Options> {
        self.idea.runs(self.runs.ideal.variables.len(), &self.pair)
    }

    /// The runs of this page, as far as they have ended.
    fn entries(&self) -> Vec<&MethodRun> {
        let wanted = self.wanted();
        wanted
            .iter()
            .map_while(|options| self.runs.find(options))
            .collect()
    }

    pub(super) fn turn_to(&mut self, idea: Idea, chosen: Option<usize>) {
        self.idea = idea;
        self.chosen = chosen;
        self.runs.want(self.wanted());
        self.refresh();
    }

    fn refresh(&mut self) {
        let evidence = Evidence {
            ideal: &self.runs.ideal,
            entries: &self.entries(),
            notation: Notation(&self.printer),
        };
        self.page = self.idea.page(evidence, self.chosen);
        for (number, canvas) in self.canvases.iter_mut().enumerate() {
            let picture = self.page.pictures.get(number);
            canvas.camera = picture.map_or(Camera::Whole, |picture| picture.camera.clone());
            canvas.show(picture.and_then(|picture| picture.subject.clone()));
        }
    }

    /// Goes so many pages on, and from the last to the first.
    fn turn(&mut self, pages: usize) {
        self.turn_to(
            Idea::ALL[(self.idea as usize + pages) % Idea::ALL.len()],
            None,
        );
    }

    /// Sets a method beside the one that was added last.
    fn ask_for_method(&mut self, context: &mut Context) -> Result<()> {
        let add = |ideas: &mut Self, options, _, _: &mut Context| {
            ideas.pair = [ideas.pair[1].clone(), options];
            ideas.turn_to(Idea::SideBySide, None);
            Ok(())
        };
        context.open(MethodChoice::new(
            &self.pair[1],
            &self.runs.ideal,
            None,
            add,
        ))
    }

    /// Opens the run of the chosen row at the event that the row is about.
    fn open_run(&mut self, context: &mut Context) -> Result<()> {
        let entries = self.entries();
        let Some((entry, index)) = self
            .page
            .opens
            .and_then(|(run, index)| Some((entries.get(run)?, index)))
        else {
            return Ok(());
        };
        let mut explorer = Explorer::new(self.runs.session(entry), &context.launch);
        explorer.go(index);
        context.open(explorer)
    }

    fn show_all_text(&mut self, context: &mut Context) -> Result<()> {
        context.open(Viewer::calculation(
            &self.page.calculation,
            &self.printer,
            Vec::new(),
        ))
    }

    fn tabs(&self) -> Line<'static> {
        let tab = |idea: Idea| match idea == self.idea {
            true => Span::styled(format!(" [{}]", idea.name()), KEY),
            false => Span::styled(format!("  {} ", idea.name()), DIM),
        };
        Idea::ALL.into_iter().map(tab).collect()
    }

    /// The rows around the chosen one, under their headings.
    fn table(&self, width: u16, most_rows: u16) -> Vec<Line<'static>> {
        let Page { table, chosen, .. } = &self.page;
        let window = theme::window(*chosen, table.count, most_rows.max(1));
        let marked = |mark: &str, cells: &[String]| {
            let mut cells = cells.to_vec();
            cells[0].insert_str(0, mark);
            cells
        };
        let row = |number: usize| match number == *chosen {
            true => (Tone::Strong, marked("▶", &table.rows[number].1)),
            false => (Tone::Plain, marked(" ", &table.rows[number].1)),
        };
        if window.is_empty() {
            return Vec::new();
        }
        let shown = Table {
            headings: marked(" ", &table.headings),
            count: window.len(),
            rows: window.map(row).collect(),
        };
        blocks::table(&shown, width.into(), usize::MAX)
    }

    /// What is running, and as many facts as fit.
    fn text(&self, width: u16, height: usize) -> Vec<Line<'static>> {
        let running = self.runs.queue.front().zip(self.runs.seconds());
        let notice = running.map(|(contender, seconds)| {
            let words = format!(
                "running {}, {} · Esc stops",
                contender.name,
                duration(seconds)
            );
            Line::styled(words, ACCENT)
        });
        let room = height.saturating_sub(notice.iter().len());
        let facts = blocks::caption(&self.page.calculation, &self.printer, width, room);
        notice.into_iter().chain(facts).collect()
    }

    /// Draws a frame whose note tells which rows of the table are in view, and gives its inside.
    fn panel(&self, buffer: &mut Buffer, area: Rect, title: &str, most_rows: u16) -> Rect {
        let count = self.page.table.count;
        let note = theme::extent(&theme::window(self.page.chosen, count, most_rows), count);
        theme::panel(buffer, area, title, &note, Frame::Plain).inner(Margin::new(1, 0))
    }

    /// The table over the text, in one panel.
    fn draw_column(&self, buffer: &mut Buffer, area: Rect) {
        let width = area.width.saturating_sub(4);
        let height = area.height.saturating_sub(2);
        // The table has a third of the room, and whatever the text leaves.
        let text = self.text(width, height.saturating_sub(2 + height / 3).into());
        let most_rows = height.saturating_sub(text.len() as u16 + 2).max(height / 3);
        let mut lines = self.table(width, most_rows);
        lines.extend((!lines.is_empty()).then(Line::default));
        lines.extend(self.text(width, usize::from(height).saturating_sub(lines.len())));
        let inside = self.panel(buffer, area, &self.page.calculation.title, most_rows);
        theme::lines(buffer, inside, lines);
    }

    /// Draws the table and the text, and gives the areas of the pictures.
    fn draw_words(&self, buffer: &mut Buffer, area: Rect) -> Vec<Rect> {
        if self.page.pictures.is_empty() || area.width < COLUMN[0] + 22 {
            self.draw_column(buffer, area);
            return Vec::new();
        }
        if self.page.pictures.len() == 1 {
            let width = (area.width / 2).clamp(COLUMN[0], COLUMN[1]);
            let [picture, column] = Layout::horizontal([Fill(1), Length(width)]).areas(area);
            self.draw_column(buffer, column);
            return vec![picture];
        }
        let height = (area.height * 2 / 5).min(9);
        let [above, below] = Layout::vertical([Fill(1), Length(height)]).areas(area);
        let [outer, inner, tree] =
            Layout::horizontal([Fill(1), Fill(1), Length(TREE)]).areas(above);
        let most_rows = tree.height.saturating_sub(3);
        let inside = self.panel(buffer, tree, "The tree: ↓ goes deeper", most_rows);
        theme::lines(buffer, inside, self.table(inside.width, most_rows));
        let inside = theme::panel(
            buffer,
            below,
            &self.page.calculation.title,
            "",
            Frame::Plain,
        )
        .inner(Margin::new(1, 0));
        theme::lines(
            buffer,
            inside,
            self.text(inside.width, inside.height.into()),
        );
        vec![outer, inner]
    }
}

impl Screen for Ideas {
    fn commands(&self, commands: &mut Commands) {
        commands.task = "The ideas of the walks";
        commands.describe("↑ ↓ ← →", "choose a row of the table");
        commands.add("Tab", "next page", |it: &mut Self| it.turn(1));
        commands.add("Shift-Tab", "previous page", |it: &mut Self| {
            it.turn(Idea::ALL.len() - 1)
        });
        commands.add_with_context("A", "show all the text of this page", Self::show_all_text);
        commands.add_with_context("i Enter", "open the run of the chosen row", Self::open_run);
        commands.add_with_context("m", "set another method side by side", Self::ask_for_method);
        Canvas::add_commands(commands, |it: &mut Self, key| {
            it.canvases.iter_mut().for_each(|canvas| canvas.press(key))
        });
        commands
            .footer
            .extend([("↑↓", self.idea.row_name()), ("Tab", "next page")]);
        commands
            .footer
            .extend((self.idea == Idea::SideBySide).then_some(("m", "method")));
        commands
            .footer
            .extend([("A", "all text"), ("i", "open this run")]);
    }

    fn handle(&mut self, input: Input, _: &mut Context) -> Result<Outcome> {
        let Input::Key(key, _) = input else {
            return Ok(Outcome::Ignored);
        };
        let Some(row) = keys::moved(self.page.chosen, self.page.table.count, keys::vertical(key))
        else {
            return Ok(Outcome::Ignored);
        };
        self.chosen = Some(row);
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
        for canvas in &mut self.canvases {
            // The fan waits for the runs, whose times it would disturb.
            if self.runs.queue.is_empty() {
                canvas.fill(&self.runs.ideal, self.runs.limits);
            }
            canvas.tick();
        }
        Ok(())
    }

    fn status(&self) -> Status {
        Status::busy_if(!self.runs.queue.is_empty() || self.canvases.iter().any(Canvas::is_busy))
    }

    fn draw(&mut self, buffer: &mut Buffer, area: Rect, pictures: &mut Pictures) {
        let [top, body] = Layout::vertical([Length(1), Fill(1)]).areas(area);
        theme::lines(buffer, top, [self.tabs()]);
        self.canvases.iter_mut().for_each(Canvas::hide);
        let areas = self.draw_words(buffer, body);
        for ((canvas, picture), area) in
            self.canvases.iter_mut().zip(&self.page.pictures).zip(areas)
        {
            if picture.subject.is_some() {
                canvas.draw(buffer, area, pictures, &picture.key, Frame::Plain, 1.0);
            } else {
                theme::panel(buffer, area, &picture.key.title, "", Frame::Plain);
            }
        }
    }
}
