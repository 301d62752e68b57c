//! A weight that the user moves, with the leading terms that it picks or the basis that it gives.

use crossterm::event::{MouseButton, MouseEventKind};
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Position, Rect};
use ratatui::text::{Line, Span};

use crate::algebra::{Ideal, Order, Result, Weight};
use crate::engine::{self, Limits, Request};
use crate::explain::events::weighing;
use crate::formats::write::print::Printer;
use crate::options::Options;
use crate::picture::render::drawing::{Key, Sample, Symbol};
use crate::picture::{Camera, Ink, Sketch, Subject};
use crate::trace::{SharedPolynomials, Silence};
use crate::tui::blocks;
use crate::tui::canvas::Canvas;
use crate::tui::job::{Job, Memo};
use crate::tui::keys;
use crate::tui::pictures::Pictures;
use crate::tui::screen::{Commands, Context, Input, Outcome, Screen, Status};
use crate::tui::theme::{self, BOLD, Frame};

/// The entries of the weight add up to this.
const TOTAL: i64 = 24;

/// What is shown beside the point.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Topic {
    /// The weights of the generators' terms.
    Terms,
    /// The cones, and the reduced basis of the one that holds the point.
    Cones,
}

/// The ideal has three variables.
pub(super) struct Weights {
    ideal: Ideal,
    printer: Printer,
    topic: Topic,
    entries: [i64; 3],
    basis: Memo<[i64; 3], (SharedPolynomials, Order)>,
    canvas: Canvas,
}

impl Weights {
    pub(super) fn new(ideal: Ideal, printer: Printer, topic: Topic) -> Self {
        let canvas = Canvas::new(Camera::Whole);
        let mut weights = Self {
            ideal,
            printer,
            topic,
            entries: [TOTAL / 3; 3],
            basis: Memo::default(),
            canvas,
        };
        weights.refresh();
        weights
    }

    fn weight(&self) -> Weight {
        Weight::new(self.entries).primitive()
    }

    fn refresh(&mut self) {
        let sketch = Sketch {
            here: Some(self.weight()),
            current: self.basis.latest().map(|(basis, _)| basis.clone()),
            has_ends: false,
            ..Sketch::empty(&self.ideal)
        };
        self.canvas.show(Subject::new(&self.ideal, sketch, None));
    }

    fn go(&mut self, entries: [i64; 3]) {
        if entries.iter().all(|&entry| entry >= 0) {
            self.entries = entries;
            self.refresh();
        }
    }

    /// Moves to the point of the grid that is nearest to a cell.
    fn click(&mut self, cell: Position) -> Option<()> {
        let weight = self.canvas.weight_at(cell).filter(Weight::is_admissible)?;
        let sum: BigInt = weight.entries().iter().sum();
        let nearest = |i: usize, grid: i64| {
            ((2 * grid * &weight.entries()[i] + &sum) / (2u8 * &sum)).to_i64()
        };
        let z = 2 * nearest(2, TOTAL / 2)?;
        let x = nearest(0, TOTAL)?.min(TOTAL - z);
        self.go([x, TOTAL - x - z, z]);
        Some(())
    }
}

impl Screen for Weights {
    fn commands(&self, commands: &mut Commands) {
        commands.task = "The weight";
        commands.describe("← ↑ ↓ →", "move the point, as does the mouse");
        commands.footer.push(("←↑↓→", "move the point"));
    }

    fn handle(&mut self, input: Input, _: &mut Context) -> Result<Outcome> {
        let [x, y, z] = self.entries;
        match input {
            Input::Key(key, _) => match keys::arrow(key) {
                "→" => self.go([x - 1, y + 1, z]),
                "←" => self.go([x + 1, y - 1, z]),
                "↑" => self.go([x - 1, y - 1, z + 2]),
                "↓" => self.go([x + 1, y + 1, z - 2]),
                _ => return Ok(Outcome::Ignored),
            },
            Input::Mouse(
                MouseEventKind::Down(MouseButton::Left) | MouseEventKind::Drag(MouseButton::Left),
                cell,
            ) => {
                self.click(cell);
            }
            _ => return Ok(Outcome::Ignored),
        }
        Ok(Outcome::Handled)
    }

    fn tick(&mut self, _: &mut Context) -> Result<()> {
        if self.topic == Topic::Cones {
            let target = self.ideal.to.refining(&self.weight());
            let has_news = self.basis.want(self.entries, |_| {
                let request = Request {
                    target,
                    ..Request::new(&self.ideal, &Options::default())
                };
                Some(Job::spawn(Limits::default(), move |control, send| {
                    engine::run(&request, control, &mut Silence)
                        .map(|basis| send((basis.polynomials, basis.order)))
                }))
            });
            if has_news {
                self.refresh();
            }
            self.canvas.fill(&self.ideal, Limits::default());
        }
        self.canvas.tick();
        Ok(())
    }

    fn status(&self) -> Status {
        Status::busy_if(self.basis.running().is_some() || self.canvas.is_busy())
    }

    fn draw(&mut self, buffer: &mut Buffer, area: Rect, pictures: &mut Pictures) {
        let [top, body] = Layout::vertical([Length(1), Fill(1)]).areas(area);
        let generators: Vec<String> = self
            .ideal
            .generators
            .iter()
            .map(|g| self.printer.polynomial(g))
            .collect();
        let about = Span::raw(format!(" · the ideal of {}", generators.join(", ")));
        theme::lines(
            buffer,
            top,
            [Line::from(vec![
                Span::styled(format!(" {}", self.ideal.name), BOLD),
                about,
            ])],
        );
        let [left, right] =
            Layout::horizontal([Fill(1), Length((body.width / 2).max(43))]).areas(body);
        let mut key = Key {
            title: format!("Weights ({})", self.ideal.variables.join(", ")),
            ..Key::default()
        };
        key.explain(Sample::Mark(Symbol::Ring, Ink::Text), "the weight");
        let calculation = match self.basis.latest() {
            Some((basis, order)) => {
                key.explain(Sample::Area(Ink::Here), "its cone");
                weighing::basis(basis, order)
            }
            None => weighing::terms(&self.ideal, &self.printer, &self.weight()),
        };
        self.canvas
            .draw(buffer, left, pictures, &key, Frame::Plain, 1.0);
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
