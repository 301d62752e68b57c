//! The main screen: its table of commands. Its state is in `tui/explorer/`, and its panels in `tui/panels/`.

mod branches;
mod copying;
mod files;
mod inside;
mod pointing;
mod reasons;
mod steering;
mod steps;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

pub(super) use self::files::{Output, path_of};
use crate::algebra::{Result, invalid};
use crate::engine;
use crate::formats::write::report;
use crate::picture::{Camera, Chart};
use crate::tui::canvas::Canvas;
use crate::tui::dialogs::{Content, Prompt, Viewer};
use crate::tui::explorer::{Explorer, Focus, Move, View};
use crate::tui::panels;
use crate::tui::pictures::Pictures;
use crate::tui::screen::{Commands, Context, Input, Outcome, Screen, Status, Unsaved};

/// The tasks to which other screens add the commands that open them.
pub(super) const PATHS: &str = "Taking another path";
pub(super) const RESULT: &str = "Using the basis";
pub(super) const FILES: &str = "Files";

fn add_stepping(commands: &mut Commands) {
    commands.task = "Stepping";
    commands.add("→ Space l", "next phase", |it: &mut Explorer| {
        it.request_move(Move::NextPhase)
    });
    commands.add("← h", "previous phase", |it: &mut Explorer| {
        it.back(false)
    });
    commands.add("n", "next step", |it: &mut Explorer| {
        it.request_move(Move::NextStep)
    });
    commands.add("p", "previous step", |it: &mut Explorer| it.back(true));
    commands.add(
        "G End",
        "run to the end, and show the result",
        |it: &mut Explorer| it.request_move(Move::End),
    );
    commands.add("g Home", "go to the start", Explorer::rewind);
    commands.add("a", "auto-run on and off", Explorer::toggle_auto);
    commands.add_with_context("+ =", "auto-run faster", |it, context| {
        change_speed(it, 1, context)
    });
    commands.add_with_context("-", "auto-run slower", |it, context| {
        change_speed(it, -1, context)
    });
    commands.task = "Understanding a frame";
    commands.add_with_context(
        "Q",
        "why it is right: the proofs, on this ideal",
        reasons::show,
    );
    commands.add_with_context(
        "<",
        "which row of an order decides between two terms",
        reasons::ask_for_terms,
    );
    commands.add_with_context(
        "A",
        "show the calculation of this frame in full",
        pointing::show_calculation,
    );
    commands.add_with_context(
        "i",
        "step into a conversion, a lift or a pair",
        inside::step_into,
    );
    commands.add_with_context(
        "*",
        "follow the selected polynomial through the walk, on and off",
        pointing::follow,
    );
}

fn add_branches(commands: &mut Commands) {
    commands.add_with_context(
        "B",
        "list the branches: switch, rename or delete",
        branches::list,
    );
    commands.add_with_context("", "name this branch", |it: &mut Explorer, context| {
        branches::ask_for_name(it, it.session.shown(), context)
    });
    commands.add_with_context(
        "",
        "copy this path as a command that repeats it",
        |it: &mut Explorer, context| branches::copy_command(it, it.session.shown(), context),
    );
    commands.add(
        "",
        "draw the other branches faintly, on and off",
        |it: &mut Explorer| it.arrangement.hides_other_branches ^= true,
    );
}

fn add_notes(commands: &mut Commands) {
    commands.task = "Notes";
    commands.add_with_context("C", "write or change the note on this frame", ask_for_note);
    commands.add_with_context("N", "go to the next note", |it: &mut Explorer, _| {
        it.go_to_next_note()
    });
}

fn ask_for_note(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    explorer.halt();
    let hint = "It is shown with the caption, saved with the session, and printed in handouts. An empty note is taken away.";
    let write = |explorer: &mut Explorer, text: &str, _: &mut Context| {
        explorer.write_note(text);
        Ok(())
    };
    let note = explorer.note().unwrap_or_default();
    context.open(Prompt::new("Note", hint, note, write))
}

fn add_results(commands: &mut Commands) {
    commands.task = RESULT;
    commands.add_with_context(
        "y",
        "copy the basis, or the selected polynomial",
        copying::copy,
    );
    commands.add_with_context(
        "Y",
        "export or save the basis: text, LaTeX, Singular, Sage, …",
        copying::offer_basis,
    );
    commands.add_with_context(
        "d",
        "divide a polynomial by the basis",
        inside::ask_for_dividend,
    );
    commands.add_with_context("I", "facts: dimension, degree and bounds", show_facts);
    commands.task = FILES;
    commands.add_with_context("s", "save the session", |it, context| {
        Output::Session.offer(it, None, context)
    });
    commands.add_with_context(
        "e",
        "export the picture as SVG, TikZ or PNG",
        |it, context| Output::Picture.offer(it, None, context),
    );
    commands.add_with_context(
        "E",
        "export the walk as a web page or a handout",
        |it, context| Output::Handout.offer(it, None, context),
    );
}

fn add_views(commands: &mut Commands) {
    commands.task = "The picture";
    commands.add(
        "V",
        "next view: the fan or its slice, the margins, the staircase",
        Explorer::next_view,
    );
    commands.add(
        "t",
        "the staircase of standard monomials, on and off",
        Explorer::swap_staircase,
    );
    commands.add("f", "full screen, on and off", |it: &mut Explorer| {
        it.arrangement.full_screen ^= true
    });
    commands.add_with_context(
        "v",
        "choose the slice, for four or more variables",
        ask_for_slice,
    );
    // These keys are the fan's, and bring it up if another view is shown.
    Canvas::add_commands(commands, |it: &mut Explorer, key| {
        it.canvas.press(key);
        it.choose_view(View::Fan);
    });
    commands.task = "The panels";
    commands.add("Tab", "focus on the next panel", |it| {
        pointing::move_focus(it, true)
    });
    commands.add("Shift-Tab", "focus on the previous panel", |it| {
        pointing::move_focus(it, false)
    });
    commands.describe(
        "↑ ↓ k j",
        "select a step, a polynomial or a boundary; PageUp and PageDown go by ten",
    );
    commands.describe(
        "Enter",
        "open the selection, or go through it if it is a wall",
    );
    commands.add(
        "r",
        "list the redundant inequalities too",
        pointing::toggle_redundant,
    );
}

fn show_facts(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    let ideal = explorer.ideal().clone();
    let style = explorer.printer.style;
    let basis = explorer.derived.basis.as_ref();
    let shown = basis.map(|(basis, _)| basis.iter().map(|p| p.degree()).max().unwrap_or(0));
    context.open(Viewer::later(
        "The ideal",
        explorer.limits,
        move |control| {
            let mut facts = report::facts(&ideal, &engine::info(&ideal, &control.cancel)?, style);
            let reached = facts
                .iter_mut()
                .find(|(heading, _)| heading == "degree reached");
            if let Some(((_, fact), degree)) = reached.zip(shown) {
                *fact += &format!(", and {degree} in the basis shown");
            }
            Ok(Content::Facts(facts))
        },
    ))
}

fn ask_for_slice(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    let n = explorer.ideal().variables.len();
    if n < 4 {
        invalid!("With fewer than four variables the picture is the whole fan.");
    }
    // The first variable, the second, and all the others.
    let corner = |group: usize| {
        let entries = (0..n).map(|index| if index.min(2) == group { "1" } else { "0" });
        entries.collect::<Vec<_>>().join(",")
    };
    let hint = "Three weights that span the plane. Leave it empty to follow the legs again.";
    let offer = [0, 1, 2].map(corner).join(" / ");
    context.open(Prompt::new(
        "Slice",
        hint,
        &offer,
        move |explorer: &mut Explorer, text, _| {
            explorer.arrangement.slice = (!text.is_empty())
                .then(|| Chart::typed(text, n))
                .transpose()?;
            explorer.canvas.camera = Camera::Follow;
            explorer.choose_view(View::Fan);
            Ok(())
        },
    ))
}

fn change_speed(explorer: &mut Explorer, by: isize, context: &mut Context) -> Result<()> {
    explorer.change_speed(by);
    if explorer.auto.is_none() {
        context.say(format!("Auto-run will go at {}.", explorer.pace()));
    }
    Ok(())
}

/// Esc undoes one thing at a time: a run, the focus, the full screen, and then work in the background.
fn escape(explorer: &mut Explorer) -> Outcome {
    let arrangement = &mut explorer.arrangement;
    if explorer.run.is_none() && arrangement.focus != Focus::default() {
        arrangement.focus = Focus::default();
    } else if explorer.run.is_none() && arrangement.full_screen {
        arrangement.full_screen = false;
    } else {
        return Outcome::Ignored;
    }
    Outcome::Handled
}

impl Screen for Explorer {
    fn commands(&self, commands: &mut Commands) {
        add_stepping(commands);
        commands.task = PATHS;
        steering::add(commands);
        add_branches(commands);
        steps::add(commands);
        add_notes(commands);
        add_results(commands);
        add_views(commands);
        commands.footer.extend(match self.arrangement.focus {
            Focus::Path => [("← →", "step"), ("a", "auto"), ("m", "method")],
            Focus::Cone => [("↑↓", "boundary"), ("Enter", "cross"), ("Esc", "done")],
            Focus::Basis | Focus::SecondList => {
                [("↑↓", "row"), ("Enter", "in full"), ("Esc", "done")]
            }
        });
        let has_reasons = self.arrangement.focus == Focus::Path && self.shows_walk();
        commands.footer.extend(has_reasons.then_some(("Q", "why")));
        commands.footer.extend([("s", "save"), (":", "commands")]);
    }

    fn handle(&mut self, input: Input, context: &mut Context) -> Result<Outcome> {
        match input {
            Input::Key("Esc", _) => return Ok(escape(self)),
            Input::Key(key, _) => return pointing::press(self, key, context),
            Input::Mouse(kind, cell) => pointing::click(self, kind, cell, context)?,
            Input::Paste(_) => {
                context.say("A paste is not read here. Press b and paste again to open it.")
            }
        }
        Ok(Outcome::Handled)
    }

    fn stop(&mut self) -> Option<&'static str> {
        self.stop_computing()
            .then_some("Stopped. Going past the last step goes on.")
    }

    fn tick(&mut self, context: &mut Context) -> Result<()> {
        self.update();
        if let Some(remark) = self.take_cheapest()? {
            context.say(remark);
        }
        if let Some(reason) = self.stops.reached.take() {
            context.say(format!("Auto-run has stopped at {reason}. a goes on."));
        }
        Ok(())
    }

    fn status(&self) -> Status {
        Status::busy_if(self.is_busy() || self.auto.is_some())
    }

    fn unsaved(&self) -> Vec<Unsaved<'_>> {
        Vec::from_iter(self.unsaved_session())
    }

    fn draw(&mut self, buffer: &mut Buffer, area: Rect, pictures: &mut Pictures) {
        panels::draw(buffer, area, pictures, self);
    }
}
