//! The screens, and the list of the commands that lead from one to another.
//!
//! A new screen is a file here with a type that implements `Screen`, and a line in [`commands`] that opens it.

mod browser;
mod chooser;
mod comparison;
mod editor;
mod explorer;
mod ideas;
mod opening;
mod predicting;
mod runs;
mod scoreboard;
mod solving;
pub(super) mod tour;
mod weights;

use ratatui::buffer::Buffer;

pub(super) use super::dialogs::confirm::quit;
use super::dialogs::{CommandList, Viewer, confirm};
use super::explorer::Explorer;
use super::pictures::Pictures;
use super::recovery;
use super::screen::{Commands, Context};
use crate::algebra::Result;
use crate::explain::Need;
use crate::formats::Overrides;
use crate::session::Opened;

/// The commands of the screen that is shown, and those that open another.
pub(super) fn commands(context: &mut Context) -> Commands {
    let mut commands = Commands::default();
    let shown = context.shown();
    let screen = &mut context.screens[shown];
    screen.commands(&mut commands);
    if screen.status().is_text {
        return commands;
    }
    if screen.find::<Explorer>().is_some() {
        commands.task = explorer::RESULT;
        commands.add_with_context("S", "solve: find the solutions", solving::open);
        commands.task = explorer::PATHS;
        commands.add_with_context(
            "c",
            "compare methods, and your branches beside them",
            comparison::open,
        );
        commands.add_with_context(
            "X",
            "browse the fan: any cone or wall, and the tropical variety",
            |it, context| browser::open(it, None, context),
        );
        commands.task = explorer::FILES;
        commands.add_for_stack("b", "open another ideal or session", chooser::open);
        commands.add_with_context(
            "O",
            "edit the orders, the field or the generators",
            editor::open,
        );
        commands.task = "Learning";
        commands.add_with_context(
            "M",
            "the idea of each walk on this ideal, and why to walk",
            ideas::open,
        );
        commands.add_with_context(
            "P",
            "predict: answer a question before each phase",
            predicting::open,
        );
    }
    commands.task = "Learning";
    commands.add_for_stack("T", "take the tour, or list its lessons", tour::open);
    commands.add_for_stack(
        "W",
        "glossary: explain the words on the screen",
        open_glossary,
    );
    commands.task = "Everywhere";
    commands.add_for_stack("?", "help", open_help);
    commands.add_for_stack(":", "search the commands", open_command_list);
    commands.add_for_stack(
        "Esc",
        "stop computing, or else leave the panel or the screen",
        escape,
    );
    commands.add_for_stack(
        "o Backspace",
        "step out: back to the screen before",
        confirm::leave,
    );
    commands.add_for_stack("q", "quit, as does Ctrl-C", quit);
    let has_escape = commands.footer.iter().any(|&(key, _)| key == "Esc");
    if shown > 0 && !has_escape {
        commands.footer.push(("Esc", "back"));
    }
    commands.footer.extend([("?", "help"), ("q", "quit")]);
    commands
}

/// Fills the empty stack.
pub(super) fn open_first(opened: Option<Opened>, context: &mut Context) -> Result<()> {
    match opened {
        None => chooser::open(context)?,
        Some(opened) => {
            // They were meant for this file.
            context.launch.overrides = Overrides::default();
            context.screens = opening::screens_for(opened, context);
            if !recovery::recovered(context.launch.recovery.as_deref()).is_empty() {
                let notes = context.message.take().unwrap_or_default();
                context.say(format!("Unsaved work was recovered; b offers it. {notes}"));
            }
        }
    }
    if context.launch.tour {
        tour::open(context)?;
    }
    Ok(())
}

fn open_help(context: &mut Context) -> Result<()> {
    let shown = context.shown();
    let has_marks = context.screens[shown].find::<Explorer>().is_some();
    let help = Viewer::help(commands(context), has_marks);
    context.open(help)
}

fn open_command_list(context: &mut Context) -> Result<()> {
    let list = CommandList::new(commands(context));
    context.open(list)
}

fn open_glossary(context: &mut Context) -> Result<()> {
    let shown = context.shown();
    let screen = &mut context.screens[shown];
    // The words of the caption come first, whether or not it has room for them.
    let mut words = String::new();
    if let Some(explorer) = screen.find::<Explorer>() {
        let sentences = explorer
            .derived
            .calculation
            .sentences(Need::Useful, &explorer.printer);
        words.extend(sentences.map(|(_, sentence)| sentence + " "));
    }
    let mut buffer = Buffer::empty(context.size);
    let mut area = context.size;
    area.height = area.height.saturating_sub(1);
    screen.draw(
        &mut buffer,
        area,
        &mut Pictures::new(context.launch.appearance, true),
    );
    words.extend(buffer.content.iter().map(|cell| cell.symbol()));
    context.open(Viewer::glossary(&words))
}

/// What Esc does if the screen has no use for it.
fn escape(context: &mut Context) -> Result<()> {
    let shown = context.shown();
    if let Some(file_job) = &context.file_job {
        file_job.job.stop();
    } else if let Some(message) = context.screens[shown].stop() {
        context.say(message);
    } else {
        confirm::leave(context)?;
    }
    Ok(())
}
