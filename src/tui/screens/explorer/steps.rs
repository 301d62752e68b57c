//! Finding the step that matters in a long walk: by its number, by its cost, or in a table of all.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::algebra::{Error, Result, invalid};
use crate::engine::recompute::StepRecomputation;
use crate::explain::polynomial_work;
use crate::formats::write::brief::percent;
use crate::formats::write::print::counted;
use crate::formats::write::steps::figure;
use crate::trace::{Costs, Detail, Measure, Trace};
use crate::tui::dialogs::{Content, Prompt, Viewer};
use crate::tui::explorer::{Explorer, Move, Stops};
use crate::tui::keys;
use crate::tui::pictures::Pictures;
use crate::tui::screen::{Commands, Context, Input, Outcome, Screen, Status};
use crate::tui::theme::{self, BOLD, DIM, KEY, PLAIN, SELECTED};

const AT_ONE_PRIME: &str = ", with the work at one prime";

pub(super) fn add(commands: &mut Commands) {
    commands.task = "Finding what costs";
    commands.add_with_context(
        "%",
        "list the steps in a table, sorted by work or size",
        list,
    );
    commands.add_with_context("!", "go to the costliest step", go_to_costliest);
    commands.add_with_context("#", "go to a step by its number", ask_for_number);
    commands.add_with_context(
        "D",
        "which polynomials took the work of this step",
        |it: &mut Explorer, context| {
            let no_step = || Error::input("Go to a step first: ! goes to the costliest.");
            show_polynomials(
                it,
                it.trace().step_of(it.cursor).ok_or_else(no_step)?,
                context,
            )
        },
    );
    commands.add_with_context(
        "U",
        "auto-run until a note, a new leg or a costly step",
        ask_for_stops,
    );
}

fn go_to_step(explorer: &mut Explorer, number: usize) {
    explorer.halt();
    if let Some(step) = explorer.trace().steps().get(number) {
        explorer.request_move(Move::To(step.wall));
    }
}

fn go_to_costliest(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    let Some(number) = explorer.derived.costs.costliest() else {
        invalid!("No step has changed a leading term.");
    };
    go_to_step(explorer, number);
    if explorer.trace().finish().is_none() {
        context.say("This is the costliest step so far. The walk has not ended.");
    }
    Ok(())
}

fn ask_for_number(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    let go = |explorer: &mut Explorer, text: &str, _: &mut Context| {
        let count = explorer.trace().steps().len();
        match Prompt::required(text)?.parse::<usize>() {
            Ok(number) if (1..=count).contains(&number) => go_to_step(explorer, number - 1),
            _ => invalid!("Type a number from 1 to {count}."),
        }
        Ok(())
    };
    let hint = format!("There {}.", steps_so_far(explorer.trace())?);
    context.open(Prompt::new("Go to step", hint, "", go))
}

fn steps_so_far(trace: &Trace) -> Result<String> {
    let so_far = if trace.finish().is_some() {
        ""
    } else {
        " so far"
    };
    match trace.steps().len() {
        0 => invalid!("There are no steps of a walk{so_far}."),
        1 => Ok(format!("is one step{so_far}")),
        count => Ok(format!("are {count} steps{so_far}")),
    }
}

fn ask_for_stops(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    let hint = "Any of: note; leg; an amount of work such as 2M, or a share such as 5%, which a step must exceed. \
                They hold for every later auto-run. Leave it empty to run to the end.";
    let run = |explorer: &mut Explorer, text: &str, _: &mut Context| {
        explorer.stops = Stops::read(text)?;
        explorer.halt();
        explorer.toggle_auto();
        Ok(())
    };
    let mut prompt = Prompt::new("Auto-run until", hint, &explorer.stops.typed, run);
    prompt.field.select_all();
    context.open(prompt)
}

fn show_polynomials(explorer: &Explorer, number: usize, context: &mut Context) -> Result<()> {
    let trace = explorer.trace();
    let step = trace.steps()[number].clone();
    if step.phases.len() < 4 {
        invalid!("Step {} has not ended.", number + 1);
    }
    let field = explorer.ideal().field;
    let recorded = trace.detail(&step).filter(Detail::is_whole);
    let recomputation = StepRecomputation::new(explorer.ideal(), trace, number);
    let phases = trace.work(&step).map(|phases| phases.map(|work| work.all));
    let printer = explorer.printer.clone();
    let mut title = format!("The polynomials of step {}", number + 1);
    if trace.has_used_primes() {
        title += AT_ONE_PRIME;
    }
    context.open(Viewer::later(title, explorer.limits, move |control| {
        let (detail, field) = match recorded {
            Some(detail) => (detail, field),
            None => recomputation.in_finite_field(control)?,
        };
        let calculation =
            polynomial_work::calculation((&step, &detail, field), phases, &printer, control)?;
        Ok(Content::Calculation(calculation, printer, Vec::new()))
    }))
}

struct StepRow {
    number: usize,
    /// Its share of the cost, unless it is idle.
    share: Option<f64>,
    is_inner: bool,
    /// By the columns of the table.
    values: Vec<Option<f64>>,
}

struct StepTable {
    /// The measures that some step has.
    columns: Vec<Measure>,
    rows: Vec<StepRow>,
    /// Without one, the steps stand as they were taken.
    sorted_by: Option<Measure>,
    selected: usize,
    is_at_one_prime: bool,
    /// The length of the trace from which the rows are.
    events: usize,
}

impl StepTable {
    fn new(explorer: &Explorer, sorted_by: Option<Measure>) -> Self {
        let trace = explorer.trace();
        let steps = trace.steps();
        let costs = Costs::of(trace);
        let is_known = |measure: &Measure| {
            let says_something = *measure != Measure::Bits || explorer.ideal().field.is_rational();
            says_something && steps.iter().any(|step| measure.of(trace, step).is_some())
        };
        let columns: Vec<Measure> = Measure::ALL.into_iter().filter(is_known).collect();
        let row = |(number, step)| StepRow {
            number,
            share: (!trace.is_idle(step)).then(|| costs.share(number)),
            is_inner: step.depth > 0,
            values: columns
                .iter()
                .map(|measure| measure.of(trace, step))
                .collect(),
        };
        let mut table = Self {
            rows: steps.iter().enumerate().map(row).collect(),
            columns,
            sorted_by,
            selected: 0,
            is_at_one_prime: trace.has_used_primes(),
            events: trace.events().len(),
        };
        table.sort();
        table
    }

    fn sorting_column(&self) -> Option<usize> {
        let mut columns = self.columns.iter();
        columns.position(|&measure| Some(measure) == self.sorted_by)
    }

    /// The greatest come first, and idle steps last.
    fn sort(&mut self) {
        self.rows.sort_by_key(|row| row.number);
        if let Some(column) = self.sorting_column() {
            let value = |row: &StepRow| row.share.and(row.values[column]).unwrap_or(-1.0);
            self.rows.sort_by(|a, b| value(b).total_cmp(&value(a)));
        }
    }

    /// Sorts by the next column to the right or to the left. That of the numbers stands before the first.
    fn turn(&mut self, by: isize) {
        let count = self.columns.len() as isize + 1;
        let place = self
            .sorting_column()
            .map_or(0, |column| column as isize + 1);
        let column = ((place + by).rem_euclid(count) as usize).checked_sub(1);
        self.sorted_by = column.map(|column| self.columns[column]);
        self.selected = 0;
        self.sort();
    }

    /// The cells of a row: its number, its share, and its values.
    fn cells(&self, row: &StepRow) -> Vec<String> {
        let number = format!("{}{}", if row.is_inner { "═" } else { "" }, row.number + 1);
        let share = row.share.map_or("idle".into(), percent);
        let values = self.columns.iter().zip(&row.values);
        let values = values
            .map(|(&measure, value)| value.map_or(String::new(), |value| figure(measure, value)));
        [number, share].into_iter().chain(values).collect()
    }

    fn note(&self) -> String {
        let mut note = match self.sorted_by.filter(|_| self.sorting_column().is_some()) {
            Some(measure) => format!("By the {}, which the timeline now shows.", measure.noun()),
            None => "As the walk took them.".into(),
        };
        if !self.columns.contains(&Measure::Work) {
            note = "This session has no counts of work.".into();
        } else if self.rows.iter().any(|row| row.is_inner) {
            note += " ═ inner step";
        }
        note
    }
}

fn list(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    steps_so_far(explorer.trace())?;
    explorer.halt();
    let measure = explorer
        .arrangement
        .measure
        .unwrap_or(explorer.derived.costs.measure);
    context.open(StepTable::new(explorer, Some(measure)))
}

impl Screen for StepTable {
    fn handle(&mut self, input: Input, context: &mut Context) -> Result<Outcome> {
        let Input::Key(key, _) = input else {
            return Ok(Outcome::Ignored);
        };
        match key {
            "→" | "l" | "Tab" => self.turn(1),
            "←" | "h" | "Shift-Tab" => self.turn(-1),
            _ => {
                self.selected =
                    keys::moved(self.selected, self.rows.len(), key).unwrap_or(self.selected)
            }
        }
        let number = self.rows.get(self.selected).map(|row| row.number);
        context.with(|explorer: &mut Explorer, context| {
            let is_cost = self.sorted_by == Some(explorer.derived.costs.measure);
            explorer.arrangement.measure = self.sorted_by.filter(|_| !is_cost);
            match (
                key,
                number.filter(|&number| number < explorer.trace().steps().len()),
            ) {
                ("Enter", Some(number)) => go_to_step(explorer, number),
                ("D", Some(number)) => return show_polynomials(explorer, number, context),
                _ => {}
            }
            Ok(())
        })?;
        Ok(match key {
            "Enter" | "Esc" | "q" | "%" => Outcome::Close,
            _ => Outcome::Handled,
        })
    }

    /// The walk may go on while the table is open.
    fn tick(&mut self, context: &mut Context) -> Result<()> {
        context.with(|explorer: &mut Explorer, _| {
            if explorer.trace().events().len() != self.events {
                let selected = self.selected;
                *self = Self::new(explorer, self.sorted_by);
                self.selected = selected.min(self.rows.len().saturating_sub(1));
            }
            Ok(())
        })
    }

    fn status(&self) -> Status {
        Status::DIALOG
    }

    fn draw(&mut self, buffer: &mut Buffer, area: Rect, _: &mut Pictures) {
        // The frame, the heading and the note. The timeline stays in sight below.
        let around = 4;
        let room = area
            .height
            .saturating_sub(around + 2 * (area.height / 5))
            .max(1);
        let window = theme::window(self.selected, self.rows.len(), room);
        let headings = ["step", "share"]
            .into_iter()
            .chain(self.columns.iter().map(|measure| measure.heading()));
        let headings: Vec<String> = headings.map(String::from).collect();
        let cells: Vec<Vec<String>> = self.rows[window.clone()]
            .iter()
            .map(|row| self.cells(row))
            .collect();
        let widest = |column: usize| {
            cells
                .iter()
                .chain([&headings])
                .map(|row| row[column].chars().count())
                .max()
        };
        let widths: Vec<usize> = (0..headings.len()).filter_map(widest).collect();
        let sorting = self.sorting_column().map_or(0, |column| column + 2);

        // Where the screen is narrow, the columns move along with the one that sorts.
        let most = usize::from(area.width.saturating_sub(4));
        let gap = if widths.iter().map(|width| width + 2).sum::<usize>() <= most {
            2
        } else {
            1
        };
        let mut shown: Vec<usize> = (0..widths.len()).collect();
        let taken = |shown: &[usize]| {
            shown
                .iter()
                .map(|&column| widths[column] + gap)
                .sum::<usize>()
        };
        while taken(&shown) > most && shown.len() > 3 {
            shown.remove(if shown.last() == Some(&sorting) {
                2
            } else {
                shown.len() - 1
            });
        }
        let line = |cells: &[String], [usual, sorted]: [_; 2]| -> Line<'static> {
            let span = |&column: &usize| {
                let text = format!("{:>1$}", cells[column], widths[column] + gap);
                Span::styled(text, if column == sorting { sorted } else { usual })
            };
            shown.iter().map(span).collect()
        };
        let mut lines = vec![line(&headings, [DIM, KEY])];
        for (number, cells) in window.clone().zip(&cells) {
            let styles = match self.rows[number].share {
                _ if number == self.selected => [SELECTED; 2],
                Some(_) => [PLAIN, BOLD],
                None => [DIM; 2],
            };
            lines.push(line(cells, styles));
        }
        lines.push(Line::styled(self.note(), DIM));
        let mut title = counted(self.rows.len(), "step");
        if self.is_at_one_prime {
            title += AT_ONE_PRIME;
        }
        let keys = "← → sort · Enter goes there · D polynomials · Esc closes";
        let size = (
            (taken(&shown).max(75) + 5) as u16,
            window.len() as u16 + around,
        );
        let inside = theme::popup(buffer, size, &title, keys);
        theme::lines(buffer, inside, lines);
    }
}
