//! The solutions of the system: a list, a picture, and the way to the chosen one.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::{Line, Span};

use crate::algebra::{Ideal, Order, Result};
use crate::control::Control;
use crate::engine::arithmetic::Setting;
use crate::engine::{self, Limits, Request};
use crate::explain::events::substitution;
use crate::explain::{Table, Tone};
use crate::formats::examples::answers;
use crate::formats::read::with_equations;
use crate::formats::write::print::Printer;
use crate::formats::write::{parameters, report, solutions as write};
use crate::options::Options;
use crate::picture::plot::{Plot, plane_of};
use crate::solutions::{Answer, Solution, Solutions, SolveOptions};
use crate::trace::{SharedPolynomials, Silence};
use crate::tui::dialogs::Prompt;
use crate::tui::explorer::Explorer;
use crate::tui::job::Job;
use crate::tui::keys;
use crate::tui::pictures::Pictures;
use crate::tui::screen::{Commands, Context, Input, Outcome, Screen, Status};
use crate::tui::theme::{self, ACCENT, ALERT, BOLD, Frame, PLAIN};
use crate::tui::{blocks, text};

/// The lex basis is worked through for up to this many solutions, if it takes no more than this work.
const WORKED_UP_TO: usize = 100;
const LEX_BUDGET: i64 = 1_000_000_000;

struct Found {
    solutions: Solutions,
    /// The slice on which they lie, or the solutions in terms of the parameters.
    preamble: Vec<String>,
    is_general: bool,
    lex: Option<SharedPolynomials>,
    /// What they say about the question of an example.
    answer: Option<String>,
}

pub(super) struct Solving {
    /// The ideal as it came, and with the equations that the user has added.
    original: Ideal,
    ideal: Ideal,
    equations: String,
    printer: Printer,
    limits: Limits,
    job: Job<Found>,
    found: Option<Found>,
    chosen: usize,
    /// The variable whose values are drawn. Without one, the curves are.
    variable: Option<usize>,
}

/// What is typed in place of equations to ask for a random slice.
const SLICE: &str = "slice";

fn find(ideal: &Ideal, seed: Option<u64>, control: &Control) -> Result<Found> {
    let setting = Setting::new(ideal.field, control);
    let Answer {
        solutions,
        slice,
        general,
    } = Answer::find(ideal, &SolveOptions::default(), seed, setting)?;
    let mut preamble = general
        .as_ref()
        .map(parameters::solutions)
        .unwrap_or_default();
    if !slice.is_empty() {
        preamble = write::slice(ideal, &slice);
    }
    let ideal = &ideal.generated_by(ideal.generators.iter().chain(&slice).cloned())?;
    let mut lex = None;
    // The working would go through every conjugate of an algebraic number.
    if ideal.algebraic.is_empty() && (1..=WORKED_UP_TO).contains(&solutions.with_multiplicity) {
        let n = ideal.variables.len();
        let plain = Ideal {
            from: Order::grevlex(n),
            to: Order::lex(n),
            ..ideal.clone()
        };
        let request = Request::new(&plain, &Options::default());
        lex = control.attempt(LEX_BUDGET, |control| {
            engine::run(&request, control, &mut Silence)
        })?;
    }
    Ok(Found {
        answer: answers::answer(ideal, &solutions),
        lex: lex.map(|basis| basis.polynomials),
        preamble,
        is_general: general.is_some(),
        solutions,
    })
}

pub(super) fn open(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    explorer.halt();
    explorer.canvas.stop();
    context.open(Solving::new(
        explorer.ideal().clone(),
        explorer.printer.clone(),
        explorer.limits,
    ))
}

impl Solving {
    pub(super) fn new(ideal: Ideal, printer: Printer, limits: Limits) -> Self {
        Self::with_slice(ideal, None, printer, limits)
    }

    fn with_slice(ideal: Ideal, seed: Option<u64>, printer: Printer, limits: Limits) -> Self {
        let own = ideal.clone();
        Self {
            job: Job::spawn(limits, move |control, send| {
                find(&own, seed, control).map(send)
            }),
            variable: plane_of(&ideal)
                .is_none()
                .then_some(ideal.free_variables().len() - 1),
            original: ideal.clone(),
            equations: String::new(),
            found: None,
            chosen: 0,
            ideal,
            printer,
            limits,
        }
    }

    /// The equations that have been added, or those that would leave finitely many solutions.
    fn offer(&self) -> String {
        match &self.found {
            Some(found) if self.equations.is_empty() => {
                write::fixing(&self.ideal, &found.solutions)
            }
            _ => self.equations.clone(),
        }
    }

    /// Solves again, with these equations in place of any that were added before.
    fn set_equations(&mut self, list: &str) -> Result<()> {
        let ideal = if list.is_empty() || list == SLICE {
            self.original.clone()
        } else {
            with_equations(&self.original, list, &mut Vec::new())?
        };
        *self = Self {
            original: self.original.clone(),
            equations: list.into(),
            ..Self::with_slice(
                ideal,
                (list == SLICE).then_some(0),
                self.printer.clone(),
                self.limits,
            )
        };
        Ok(())
    }

    fn ask_for_equations(&mut self, context: &mut Context) -> Result<()> {
        let hint = "Equations to add, such as x=1, y=2. Leave it empty for none.";
        context.open(Prompt::new(
            "Where",
            hint,
            &self.offer(),
            |it: &mut Self, text, _| it.set_equations(text),
        ))
    }

    /// Draws the values of the variable so many places on. From the curves it goes to the last.
    fn turn_variable(&mut self, places: usize) {
        let n = self.ideal.variables.len();
        self.variable = Some(self.variable.map_or(n - 1, |index| (index + places) % n));
    }

    fn next_view(&mut self) {
        match self.variable {
            Some(_) if plane_of(&self.ideal).is_some() => self.variable = None,
            _ => self.turn_variable(1),
        }
    }

    /// What stands above the list: the count, or why there is none yet.
    fn summary(&self, width: u16) -> Vec<Line<'static>> {
        let Some(Found {
            solutions,
            answer,
            preamble,
            is_general,
            ..
        }) = &self.found
        else {
            return match &self.job.outcome {
                Some(Err(error)) => text::paragraph(&format!("Stopped: {error}."), width, ALERT),
                _ => text::paragraph(&self.job.activity(), width, ACCENT),
            };
        };
        let mut lines: Vec<_> = preamble
            .iter()
            .flat_map(|line| text::paragraph(line, width, PLAIN))
            .collect();
        if !is_general {
            lines.extend(text::paragraph(
                &write::count(&self.ideal, solutions),
                width,
                BOLD,
            ));
        }
        lines.extend(
            answer
                .iter()
                .flat_map(|answer| text::paragraph(answer, width, PLAIN)),
        );
        if !solutions.free.is_empty() {
            let advice = if *is_general {
                "For numbers, press w and give the parameters values.".into()
            } else {
                let fixing = write::fixing(&self.ideal, solutions);
                format!(
                    "Press w and give them values, such as {fixing}, to get finitely many. Or type {SLICE} there, for some points."
                )
            };
            lines.extend(text::paragraph(&advice, width, ACCENT));
            if !self.ideal.description.is_empty() {
                lines.push(Line::default());
                lines.extend(text::paragraph(&self.ideal.description, width, PLAIN));
            }
        }
        lines
    }

    fn draw_list(&self, buffer: &mut Buffer, area: Rect) {
        let points = self
            .found
            .as_ref()
            .map_or(&[][..], |found| &found.solutions.points);
        let width = area.width.saturating_sub(4);
        let mut lines = self.summary(width);
        if let Some(found) = &self.found
            && lines.len() + 3 + points.len().min(2) > area.height.into()
        {
            // The solutions matter more than what they mean.
            lines = text::paragraph(&write::count(&self.ideal, &found.solutions), width, BOLD);
        }
        let window = theme::window(
            self.chosen,
            points.len(),
            area.height.saturating_sub(3 + lines.len() as u16),
        );
        let note = self
            .found
            .as_ref()
            .map_or("", |found| found.solutions.assurance.phrase());
        let title = format!("Solutions {}", theme::extent(&window, points.len()));
        let inside = theme::panel(buffer, area, title.trim_end(), note, Frame::Plain)
            .inner(Margin::new(1, 0));
        // The last variables are found first, so they are the ones that stay.
        let n = self.ideal.free_variables().len();
        let mut room = usize::from(inside.width).saturating_sub(6);
        let fits = |index: &usize| {
            let needed = self.column_width(&points[window.clone()], *index);
            let has_room = needed <= room || *index + 1 == n;
            room = room.saturating_sub(needed);
            has_room
        };
        let shown = n - (0..n).rev().take_while(fits).count()..n;
        let row = |index: usize| {
            let is_chosen = index == self.chosen;
            let label = format!("{}{}", if is_chosen { '▶' } else { ' ' }, index + 1);
            let values = points[index].coordinates[shown.clone()]
                .iter()
                .map(substitution::brief);
            (
                if is_chosen { Tone::Strong } else { Tone::Plain },
                [label].into_iter().chain(values).collect(),
            )
        };
        let first_heading = if shown.start > 0 { " no. …" } else { " no." };
        let table = Table {
            headings: [first_heading.into()]
                .into_iter()
                .chain(self.ideal.variables[shown.clone()].iter().cloned())
                .collect(),
            rows: window.clone().map(row).collect(),
            count: window.len(),
        };
        if !points.is_empty() {
            lines.extend(blocks::table(&table, inside.width.into(), window.len() + 2));
        }
        theme::lines(buffer, inside, lines);
    }

    fn plot(&self, solutions: &Solutions) -> Option<Plot> {
        let points = &solutions.points;
        match self.variable {
            _ if !self.ideal.field.is_rational() => None,
            Some(_) if points.is_empty() => None,
            Some(index) => Some(Plot::complex(&self.ideal, points, self.chosen, index)),
            None => Some(Plot::curves(
                &self.ideal,
                points,
                self.chosen,
                plane_of(&self.ideal)?,
            )),
        }
    }

    /// The areas of the list, the picture and the calculation. A list that needs more than half of the width goes across the top.
    fn layout(&self, body: Rect, points: &[Solution], has_plot: bool) -> [Rect; 3] {
        let halves = |area: Rect| Layout::horizontal([Fill(1), Fill(1)]).areas::<2>(area);
        let list_above = |area: Rect| {
            let height = 3 + self.summary(area.width.saturating_sub(4)).len() + points.len();
            let height = height.min(usize::from(area.height * 2 / 5)) as u16;
            Layout::vertical([Length(height), Fill(1)]).areas::<2>(area)
        };
        let [left, right] = halves(body);
        let columns = (0..self.ideal.variables.len()).map(|index| self.column_width(points, index));
        if !has_plot {
            [left, Rect::default(), right]
        } else if points.is_empty() {
            [left, right, Rect::default()]
        } else if columns.sum::<usize>() + 10 > left.width.into()
            || self.summary(left.width.saturating_sub(4)).len() > 2
        {
            let [list, rest] = list_above(body);
            let [picture, calculation] = halves(rest);
            [list, picture, calculation]
        } else {
            let [list, picture] = list_above(left);
            [list, picture, right]
        }
    }

    /// The room that the values of the variable at an index need.
    fn column_width(&self, points: &[Solution], index: usize) -> usize {
        let widths = points
            .iter()
            .take(WORKED_UP_TO)
            .map(|point| substitution::brief(&point.coordinates[index]).len());
        2 + widths.fold(self.ideal.variables[index].len(), usize::max)
    }
}

impl Screen for Solving {
    fn commands(&self, commands: &mut Commands) {
        commands.task = "The solutions";
        commands.describe("↑ ↓", "choose a solution");
        commands.add(
            "→ Space l",
            "draw the values of the next variable",
            |it: &mut Self| it.turn_variable(1),
        );
        commands.add(
            "← h",
            "draw the values of the previous variable",
            |it: &mut Self| it.turn_variable(it.ideal.variables.len() - 1),
        );
        commands.add(
            "V",
            "next view: the curves, or the values of a variable",
            Self::next_view,
        );
        commands.add_with_context(
            "w",
            "add equations, or take a random slice",
            Self::ask_for_equations,
        );
        commands.footer.extend([
            ("↑↓", "solution"),
            ("←→", "variable"),
            ("V", "view"),
            ("w", "add equations"),
        ]);
    }

    fn handle(&mut self, input: Input, _: &mut Context) -> Result<Outcome> {
        let Input::Key(key, _) = input else {
            return Ok(Outcome::Ignored);
        };
        let count = self
            .found
            .as_ref()
            .map_or(0, |found| found.solutions.points.len());
        let Some(chosen) = keys::moved(self.chosen, count, key) else {
            return Ok(Outcome::Ignored);
        };
        self.chosen = chosen;
        Ok(Outcome::Handled)
    }

    fn tick(&mut self, _: &mut Context) -> Result<()> {
        self.found = self.job.drain().pop().or(self.found.take());
        Ok(())
    }

    fn status(&self) -> Status {
        Status::busy_if(self.job.is_running())
    }

    fn draw(&mut self, buffer: &mut Buffer, area: Rect, pictures: &mut Pictures) {
        let [top, body] = Layout::vertical([Length(1), Fill(1)]).areas(area);
        let name = self.ideal.title();
        let added = if self.equations.is_empty() {
            String::new()
        } else {
            format!(" · where {}", self.equations)
        };
        let about = Span::raw(format!(" · {}{added}", report::ring(&self.ideal)));
        theme::lines(
            buffer,
            top,
            [Line::from(vec![
                Span::styled(format!(" {name}"), BOLD),
                about,
            ])],
        );
        let Some(found) = &self.found else {
            return self.draw_list(buffer, body);
        };
        let points = &found.solutions.points;
        let plot = self.plot(&found.solutions);
        if plot.is_none() && points.is_empty() {
            return self.draw_list(buffer, body);
        }
        let [list, picture, right] = self.layout(body, points, plot.is_some());
        self.draw_list(buffer, list);
        if let Some(plot) = plot {
            let inside = pictures.panel(buffer, picture, &plot.key(), "V: next view", Frame::Plain);
            pictures.draw(buffer, inside, plot.draw(pictures.page(inside)));
        }
        if let Some(solution) = points.get(self.chosen) {
            let calculation = substitution::calculation(
                &self.ideal,
                found.lex.as_deref(),
                solution,
                self.chosen + 1,
                &self.printer,
            );
            let inside = theme::panel(buffer, right, &calculation.title, "", Frame::Plain)
                .inner(Margin::new(1, 0));
            let lines = blocks::fitted(
                &calculation,
                &self.printer,
                inside.width,
                inside.height.into(),
            );
            theme::lines(buffer, inside, lines);
        }
    }
}
