//! Any cone or wall of the fan, with its basis or its initial ideal, apart from the walk.

use crossterm::event::{MouseButton, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Position, Rect};
use ratatui::text::{Line, Span};

use crate::algebra::{Ideal, Order, Result, Weight, invalid};
use crate::cone::Cone;
use crate::cone::boundaries::{Boundaries, Facets, Letter};
use crate::control::Control;
use crate::engine::arithmetic::Setting;
use crate::engine::questions::fan::initial::{InitialIdeal, initial_ideal};
use crate::engine::questions::fan::tropical_walls;
use crate::engine::{Crossing, Limits, basis_for};
use crate::explain::Calculation;
use crate::explain::events::weighing;
use crate::formats::read::spelling::{read_waypoint, read_weight_for};
use crate::formats::write::print::{Printer, counted};
use crate::picture::render::drawing::{Key, Sample};
use crate::picture::{Camera, Chart, FAN_BUDGET, Ink, Sketch, Subject};
use crate::trace::{Course, NextWall, SharedPolynomials};
use crate::tui::appearance::Appearance;
use crate::tui::canvas::Canvas;
use crate::tui::dialogs::{Prompt, Viewer};
use crate::tui::explorer::Explorer;
use crate::tui::job::{Job, Memo};
use crate::tui::pictures::Pictures;
use crate::tui::screen::{Commands, Context, Input, Outcome, Screen, Status};
use crate::tui::theme::{self, ACCENT, BOLD, DIM, Frame};
use crate::tui::{blocks, keys};

/// The most rows that the list of walls takes.
const MOST_ROWS: usize = 7;

/// A cone with its basis and its walls.
struct Visit {
    basis: SharedPolynomials,
    cone: Cone,
    inside: Weight,
    boundaries: Boundaries,
    /// For each boundary that has a letter.
    crossings: Vec<Crossing>,
}

impl Visit {
    fn of(ideal: &Ideal, order: &Order, lettered: &[Vec<i64>], control: &Control) -> Result<Self> {
        let basis = basis_for(ideal, order, Setting::new(ideal.field, control))?.polynomials;
        let mut facets = Facets::of(order.variables(), &basis, control)?;
        // A wall has the same letter from whichever side its cone was entered.
        facets.sort_walls(lettered);
        let inside = facets
            .cone
            .interior_point(control)?
            .unwrap_or(order.weight());
        let at_rest = Course {
            start: inside.clone(),
            target: order.clone(),
            now: inside.clone(),
            from: inside.clone(),
            goal: inside.clone(),
            next: NextWall::None,
            following: None,
        };
        let boundaries = Boundaries::new(&basis, Some(&facets), &at_rest);
        let mut crossings = Vec::new();
        for normal in boundaries
            .lettered()
            .filter_map(|(_, boundary)| boundary.direction())
        {
            let (on, beyond) = facets.cone.crossing(&normal, control)?;
            crossings.push(Crossing { on, beyond });
        }
        Ok(Self {
            basis,
            cone: facets.cone,
            inside,
            boundaries,
            crossings,
        })
    }
}

/// The walls of the picture that lie on the tropical variety.
struct Tropical {
    /// Its last item is `None` if it has met every wall.
    job: Job<Option<[Weight; 2]>>,
    walls: Vec<[Weight; 2]>,
    is_complete: bool,
}

pub(super) struct Browser {
    ideal: Ideal,
    printer: Printer,
    limits: Limits,
    slice: Option<Chart>,
    /// The normals of the walls that the explorer shows, so that those keep their letters.
    lettered: Vec<Vec<i64>>,
    /// A weight that was typed, as long as its cone is chosen.
    typed: Option<Weight>,
    /// An order in the chosen cone.
    order: Order,
    /// The index of the chosen wall, unless the cone itself is chosen.
    wall: Option<usize>,
    visit: Memo<Order, Visit>,
    initial: Memo<Option<Weight>, InitialIdeal>,
    tropical: Option<Tropical>,
    canvas: Canvas,
    /// Where the list was drawn last, and its first row that was shown.
    list: (Rect, usize),
}

/// Opens it at the cone of a weight, or else at the one that the explorer shows.
pub(super) fn open(explorer: &Explorer, at: Option<Weight>, context: &mut Context) -> Result<()> {
    let ideal = explorer.ideal().without_algebraic_numbers();
    let is_outer = explorer.event().is_none_or(|event| event.depth == 0);
    let shown = explorer.derived.basis.as_ref().filter(|_| is_outer);
    let order = shown.map_or(&explorer.ideal().from, |(_, order)| order);
    let subject = explorer.canvas.subject.as_ref();
    let state = explorer.derived.state.as_ref().filter(|_| is_outer);
    let walls = state
        .into_iter()
        .flat_map(|state| state.boundaries.lettered());
    let mut browser = Browser {
        lettered: walls.map(|(_, wall)| wall.normal.clone()).collect(),
        typed: None,
        order: at.map_or(order.clone(), |weight| order.refining(&weight)),
        slice: subject
            .map(|subject| subject.chart.clone())
            .filter(Chart::is_section),
        printer: explorer.printer.clone(),
        limits: explorer.limits,
        ideal,
        wall: None,
        visit: Memo::default(),
        initial: Memo::default(),
        tropical: None,
        canvas: Canvas::new(Camera::Whole),
        list: Default::default(),
    };
    browser.refresh();
    context.open(browser)
}

impl Browser {
    fn crossing(&self) -> Option<&Crossing> {
        self.visit.fresh()?.crossings.get(self.wall?)
    }

    /// The weight whose initial ideal is shown: one on the chosen wall, or a typed one on the rim of its cone.
    fn point(&self) -> Option<&Weight> {
        let basis = &self.visit.fresh()?.basis;
        let is_on_rim = |weight: &&Weight| basis.iter().any(|p| p.initial_form(weight).len() > 1);
        let on_wall = self.crossing().map(|crossing| &crossing.on);
        on_wall.or(self.typed.as_ref().filter(is_on_rim))
    }

    fn refresh(&mut self) {
        let mut sketch = Sketch {
            has_ends: false,
            picked: self.wall,
            marked: self
                .tropical
                .as_ref()
                .map_or(Vec::new(), |found| found.walls.clone()),
            ..Sketch::empty(&self.ideal)
        };
        if let Some(visit) = self.visit.latest() {
            sketch.add_cone(&visit.basis, &visit.boundaries, false);
            sketch.here = Some(self.point().unwrap_or(&visit.inside).clone());
        }
        self.canvas
            .show(Subject::new(&self.ideal, sketch, self.slice.clone()));
    }

    fn go(&mut self, order: Order) {
        self.order = order;
        self.wall = None;
        self.typed = None;
    }

    /// Row 0 of the list is the cone, and the others are its walls.
    fn row(&self) -> usize {
        self.wall.map_or(0, |wall| wall + 1)
    }

    fn choose(&mut self, row: usize) {
        let walls = self.visit.fresh().map_or(0, |visit| visit.crossings.len());
        if row <= walls {
            self.wall = row.checked_sub(1);
            self.typed = None;
            self.refresh();
        }
    }

    fn cross(&mut self, _: &mut Context) -> Result<()> {
        let Some(Crossing { on, beyond }) = self.crossing() else {
            invalid!("Choose a wall first, with ↑ and ↓.");
        };
        self.go(self.ideal.to.refining(beyond).refining(on));
        Ok(())
    }

    fn ask_for_weight(&mut self, context: &mut Context) -> Result<()> {
        let go = |it: &mut Self, text: &str, _: &mut Context| {
            it.go(read_waypoint(Prompt::required(text)?, &it.ideal)?);
            it.typed = read_weight_for(text, &it.ideal).ok();
            it.refresh();
            Ok(())
        };
        let hint = "A weight such as 1,2,3, or an order such as grevlex or eliminate:x.";
        context.open(Prompt::new("Show the cone of", hint, "", go))
    }

    fn toggle_tropical(&mut self) {
        if let (None, Some(subject)) = (self.tropical.take(), &self.canvas.subject) {
            let ideal = self.ideal.clone();
            let search = subject.search(FAN_BUDGET);
            let job = Job::spawn(self.limits, move |control, send| {
                if tropical_walls(&ideal, &search, control, |ends| send(Some(ends)))? {
                    send(None);
                }
                Ok(())
            });
            self.tropical = Some(Tropical {
                job,
                walls: Vec::new(),
                is_complete: false,
            });
        }
        self.refresh();
    }

    fn click(&mut self, cell: Position) {
        let (list, first) = self.list;
        if list.contains(cell) {
            self.choose(first + usize::from(cell.y - list.y));
        } else if let Some(wall) = self.canvas.wall_at(cell, 0.6) {
            self.choose(wall + 1);
        } else if let Some(weight) = self.canvas.weight_at(cell).filter(Weight::is_admissible) {
            self.go(self.ideal.to.refining(&weight));
        }
    }

    fn calculation(&self) -> Option<Calculation> {
        let visit = self.visit.fresh()?;
        Some(match self.point() {
            Some(on) => weighing::initial(
                self.wall.map(Letter),
                on,
                self.initial.fresh()?,
                &self.printer,
            ),
            None => weighing::cone(&visit.basis, &self.order, &visit.inside),
        })
    }

    fn show_in_full(&mut self, context: &mut Context) -> Result<()> {
        let Some(calculation) = self.calculation() else {
            invalid!("{}", self.state());
        };
        context.open(Viewer::calculation(&calculation, &self.printer, Vec::new()))
    }

    /// What is said in place of a result that has not come.
    fn state(&self) -> String {
        let error = self.visit.error().or(self.initial.error());
        error.map_or("Computing…".into(), ToString::to_string)
    }

    fn rows(&self, appearance: Appearance) -> Vec<Line<'static>> {
        let mut rows = vec![Line::raw("the cone itself")];
        let walls = self
            .visit
            .fresh()
            .into_iter()
            .flat_map(|visit| visit.boundaries.lettered());
        for (letter, boundary) in walls {
            let letter = Span::styled(
                letter.to_string(),
                BOLD.fg(appearance.text_colour(Ink::of(boundary))),
            );
            let inequality = self
                .printer
                .inequality(&boundary.direction().unwrap_or_default());
            rows.push(Line::from(vec![
                "wall ".into(),
                letter,
                format!("  {inequality}").into(),
            ]));
        }
        for (row, line) in rows.iter_mut().enumerate() {
            let mark = if row == self.row() { "▶ " } else { "  " };
            line.spans.insert(0, Span::styled(mark, ACCENT));
        }
        rows
    }

    fn is_cone_in_picture(&self) -> bool {
        let both = self.visit.fresh().zip(self.canvas.subject.as_ref());
        both.is_none_or(|(visit, subject)| {
            let section = subject
                .chart
                .plane
                .section(&visit.cone, &Control::default());
            section.is_ok_and(|polygon| polygon.edges().count() > 2)
        })
    }

    fn key(&self) -> Key {
        let mut key = Key {
            legend: Vec::new(),
            ..self.canvas.key()
        };
        key.caption = match (&self.tropical, self.is_cone_in_picture()) {
            (_, false) => "The chosen cone does not meet this slice.",
            (Some(_), _) => "Only whole walls are marked. The tropical variety may also hold corners, and parts of the rim.",
            (None, _) => "",
        }
        .into();
        key.explain(Sample::Area(Ink::Here), "chosen");
        if let Some(found) = &self.tropical {
            let walls = counted(found.walls.len(), "wall");
            let remark = match (found.is_complete, found.job.is_running()) {
                (true, _) => "",
                (false, true) => " so far",
                (false, false) => " of those that were found",
            };
            key.explain(
                Sample::Line(Ink::Path),
                format!("tropical: {walls}{remark}"),
            );
        }
        key
    }
}

impl Screen for Browser {
    fn commands(&self, commands: &mut Commands) {
        commands.task = "The fan";
        commands.describe(
            "↑ ↓",
            "choose the cone or one of its walls; the mouse chooses any cone",
        );
        commands.add_with_context(
            "Enter",
            "go to the cone beyond the chosen wall",
            Self::cross,
        );
        commands.add_with_context(
            "w",
            "go to the cone of an order, or to a weight and its initial ideal",
            Self::ask_for_weight,
        );
        commands.add(
            "t",
            "mark the walls on the tropical variety, on and off",
            Self::toggle_tropical,
        );
        commands.add_with_context(
            "A",
            "show the basis or the initial ideal in full",
            Self::show_in_full,
        );
        Canvas::add_commands(commands, |it: &mut Self, key| it.canvas.press(key));
        commands.footer.extend([
            ("↑↓", "wall"),
            ("Enter", "beyond"),
            ("w", "weight"),
            ("t", "tropical"),
        ]);
    }

    fn handle(&mut self, input: Input, _: &mut Context) -> Result<Outcome> {
        match input {
            Input::Key(key, _) if matches!(keys::arrow(key), "↑" | "↓") => {
                self.choose(keys::moved(self.row(), self.row() + 2, key).unwrap_or(0));
            }
            Input::Mouse(MouseEventKind::Down(MouseButton::Left), cell) => self.click(cell),
            _ => return Ok(Outcome::Ignored),
        }
        Ok(Outcome::Handled)
    }

    fn tick(&mut self, _: &mut Context) -> Result<()> {
        let mut has_news = self.visit.want(self.order.clone(), |_| {
            let (ideal, order) = (self.ideal.clone(), self.order.clone());
            let lettered = self.lettered.clone();
            Some(Job::spawn(self.limits, move |control, send| {
                Visit::of(&ideal, &order, &lettered, control).map(send)
            }))
        });
        let on = self.point().cloned();
        self.initial.want(on.clone(), |_| {
            let (ideal, on) = (self.ideal.clone(), on?);
            Some(Job::spawn(self.limits, move |control, send| {
                initial_ideal(&ideal, &on, Setting::new(ideal.field, control))
                    .map(|(found, _)| send(found))
            }))
        });
        if let Some(tropical) = &mut self.tropical {
            for item in tropical.job.drain() {
                tropical.is_complete = item.is_none();
                tropical.walls.extend(item);
                has_news = true;
            }
        }
        if has_news {
            self.refresh();
        }
        self.canvas.fill(&self.ideal, self.limits);
        self.canvas.tick();
        Ok(())
    }

    fn status(&self) -> Status {
        let is_marking = self
            .tropical
            .as_ref()
            .is_some_and(|found| found.job.is_running());
        let is_computing = self.visit.running().is_some() || self.initial.running().is_some();
        Status::busy_if(is_marking || is_computing || self.canvas.is_busy())
    }

    fn draw(&mut self, buffer: &mut Buffer, area: Rect, pictures: &mut Pictures) {
        let [top, body] = Layout::vertical([Length(1), Fill(1)]).areas(area);
        let heading = [
            Span::styled(" The fan", BOLD),
            Span::styled(
                " · choose any cone or wall; the walk stays where it is",
                DIM,
            ),
        ];
        theme::lines(buffer, top, [Line::from(Vec::from(heading))]);
        let [left, right] =
            Layout::horizontal([Fill(1), Length((body.width / 2).max(43))]).areas(body);
        let key = self.key();
        self.canvas
            .draw(buffer, left, pictures, &key, Frame::Plain, 1.0);

        let rows = self.rows(pictures.appearance);
        let height = rows.len().min(MOST_ROWS);
        let [above, below] = Layout::vertical([Length(height as u16 + 2), Fill(1)]).areas(right);
        let walls = counted(rows.len() - 1, "wall");
        let list = theme::panel(buffer, above, "The chosen cone", &walls, Frame::Plain);
        let first = (self.row() + 1).saturating_sub(height);
        self.list = (list, first);
        theme::lines(buffer, list, rows.into_iter().skip(first));

        let calculation = self.calculation();
        let title = calculation
            .as_ref()
            .map_or("", |calculation| &calculation.title);
        let inside = theme::panel(buffer, below, title, "", Frame::Plain).inner(Margin::new(1, 0));
        let lines = match &calculation {
            Some(calculation) => blocks::fitted(
                calculation,
                &self.printer,
                inside.width,
                inside.height.into(),
            ),
            None => vec![Line::styled(self.state(), DIM)],
        };
        theme::lines(buffer, inside, lines);
    }
}
