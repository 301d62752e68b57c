//! The pivots of a basis exchange, one at a time, on the staircase.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::Line;

use crate::algebra::Result;
use crate::engine::Limits;
use crate::engine::recompute::{Pivots, StepRecomputation};
use crate::formats::write::print::Printer;
use crate::picture::render::drawing::Key;
use crate::picture::{Staircase, Staircases};
use crate::tui::job::Job;
use crate::tui::pictures::Pictures;
use crate::tui::screen::{Commands, Context, Input, Outcome, Screen, Status};
use crate::tui::theme::{self, ACCENT, Frame, PLAIN};
use crate::tui::{keys, text};

pub(crate) struct PivotView {
    step: usize,
    printer: Printer,
    job: Job<Pivots>,
    pivots: Option<Pivots>,
    shown: usize,
}

/// The standard monomials after so many pivots.
fn standard_after(pivots: &Pivots, count: usize) -> Vec<Vec<u32>> {
    let swaps = &pivots.swaps[..count];
    let stays = |m: &&Vec<u32>| swaps.iter().all(|[_, leaving]| leaving != *m);
    let entered = swaps.iter().map(|[entering, _]| entering);
    pivots
        .staircase
        .iter()
        .filter(stays)
        .chain(entered)
        .cloned()
        .collect()
}

impl PivotView {
    pub(crate) fn new(
        step: usize,
        recomputation: StepRecomputation,
        printer: &Printer,
        limits: Limits,
    ) -> Self {
        Self {
            step,
            printer: printer.clone(),
            job: Job::spawn(limits, move |control, send| {
                recomputation.pivots(control).map(send)
            }),
            pivots: None,
            shown: 0,
        }
    }

    fn sentences(&self, [entering, leaving]: &[Vec<u32>; 2]) -> String {
        let [entering, leaving] = [entering, leaving].map(|m| self.printer.monomial(m));
        format!(
            "The normal form of `{entering}` holds `{leaving}`, which weighs the same on the wall and is greater beyond it. \
             Solved for {leaving}, that equation makes {entering} standard in its place. The number of standard monomials stays."
        )
    }

    fn staircases(&self, pivots: &Pivots) -> Staircases {
        let [entering, leaving] = &pivots.swaps[self.shown];
        let staircase = |count, corner: &Vec<u32>| {
            Staircase::of(&standard_after(pivots, count), vec![corner.clone()])
        };
        Staircases {
            all: vec![
                ("before", staircase(self.shown, entering)),
                ("after", staircase(self.shown + 1, leaving)),
            ],
            tested: None,
            printer: self.printer.clone(),
            variables: entering.len(),
        }
    }
}

impl Screen for PivotView {
    fn commands(&self, commands: &mut Commands) {
        commands.task = "The pivots";
        commands.describe("→ ←", "next and previous pivot");
        commands
            .footer
            .extend([("← →", "pivot"), ("o", "step out")]);
    }

    fn handle(&mut self, input: Input, _: &mut Context) -> Result<Outcome> {
        let Input::Key(key, _) = input else {
            return Ok(Outcome::Ignored);
        };
        let count = self.pivots.as_ref().map_or(0, |pivots| pivots.swaps.len());
        match (key, keys::moved(self.shown, count, keys::vertical(key))) {
            ("Esc" | "o" | "Backspace", _) => return Ok(Outcome::Close),
            (_, Some(shown)) => self.shown = shown,
            (_, None) => return Ok(Outcome::Ignored),
        }
        Ok(Outcome::Handled)
    }

    fn tick(&mut self, _: &mut Context) -> Result<()> {
        self.pivots = self.job.drain().pop().or(self.pivots.take());
        Ok(())
    }

    fn status(&self) -> Status {
        Status::busy_if(self.job.is_running())
    }

    fn draw(&mut self, buffer: &mut Buffer, area: Rect, pictures: &mut Pictures) {
        let Some(pivots) = self
            .pivots
            .as_ref()
            .filter(|pivots| !pivots.swaps.is_empty())
        else {
            let state = match &self.job.outcome {
                None => self.job.activity(),
                Some(Ok(())) => "This step is idle, and has no pivots.".into(),
                Some(Err(error)) => error.to_string(),
            };
            let inside = theme::panel(buffer, area, "Pivots", "", Frame::Plain);
            return theme::lines(buffer, inside, [Line::styled(state, ACCENT)]);
        };
        let [above, below] = Layout::vertical([Fill(1), Length(3)]).areas(area);
        let staircases = self.staircases(pivots);
        let key = Key {
            title: format!(
                "Step {}: pivot {} of {}",
                self.step + 1,
                self.shown + 1,
                pivots.swaps.len()
            ),
            ..staircases.key()
        };
        let inside = pictures.panel(buffer, above, &key, "", Frame::Plain);
        pictures.draw(buffer, inside, staircases.draw(pictures.page(inside)));
        let below = below.inner(Margin::new(1, 0));
        let sentences = self.sentences(&pivots.swaps[self.shown]);
        theme::lines(
            buffer,
            below,
            text::stressed(&sentences, below.width, PLAIN),
        );
    }
}
