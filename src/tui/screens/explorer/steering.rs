//! Leaving the path that is shown: by another method, through a facet, or towards a typed weight.

use crate::algebra::{Result, invalid};
use crate::engine;
use crate::formats::read::spelling::read_waypoint;
use crate::options::{Method, Options};
use crate::tui::dialogs::{MethodChoice, Prompt};
use crate::tui::explorer::{Explorer, Focus, Move};
use crate::tui::screen::{Commands, Context};

const BRANCH_KEPT: &str =
    "The earlier walk is kept as a branch: u goes back to it, and B lists all.";

pub(super) fn add(commands: &mut Commands) {
    commands.add_with_context("m", "choose the walk or another method", choose_method);
    commands.add_with_context(
        "x",
        "steer: choose a boundary of the cone to cross",
        choose_boundary,
    );
    commands.add_with_context("w", "walk to a weight or an order", ask_for_target);
    commands.add_with_context(
        "u",
        "undo: go back to the branch that you left",
        switch_branch,
    );
    commands.add_with_context(
        "R",
        "take the quickest route to the target, walk or not",
        take_quickest_route,
    );
    commands.add_with_context(
        "",
        "find the cheapest path through facets, as a branch",
        |it: &mut Explorer, context| {
            it.search_for_cheapest();
            context.say("Searching the fan for the cheapest path. Esc stops.");
            Ok(())
        },
    );
}

/// Goes on from the basis at the cursor.
fn steer(explorer: &mut Explorer, made: engine::Move, context: &mut Context) -> Result<()> {
    if explorer.steer(made)? {
        context.say(BRANCH_KEPT);
    }
    Ok(())
}

fn use_method(
    explorer: &mut Explorer,
    options: Options,
    from_here: bool,
    context: &mut Context,
) -> Result<()> {
    if from_here {
        return steer(
            explorer,
            engine::Move::run(&options, &explorer.ideal().to),
            context,
        );
    }
    if explorer.unsaved_session().is_some() {
        context.say(BRANCH_KEPT);
    }
    explorer.restart(&options)
}

fn choose_method(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    let from_here = explorer.origin().ok().map(|_| explorer.is_steered());
    context.open(MethodChoice::new(
        explorer.options(),
        explorer.ideal(),
        from_here,
        use_method,
    ))
}

fn take_quickest_route(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    let options = Options {
        method: Method::Auto,
        ..explorer.options().clone()
    };
    use_method(explorer, options, false, context)?;
    explorer.request_move(Move::End);
    Ok(())
}

fn choose_boundary(explorer: &mut Explorer, _: &mut Context) -> Result<()> {
    explorer.origin()?;
    explorer.halt();
    explorer.arrangement.focus = Focus::Cone;
    explorer.arrangement.full_screen = false;
    Ok(())
}

/// Crosses the chosen facet.
pub(super) fn cross(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    explorer.origin()?;
    let options = explorer.steering_options();
    let made = engine::Move::cross(explorer.crossing()?, &options, &explorer.ideal().to);
    steer(explorer, made, context)
}

fn ask_for_target(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    explorer.origin()?;
    let hint =
        "A weight such as 1,2,3, or an order such as grevlex, weights:3,2,2:lex or eliminate:x.";
    context.open(Prompt::new("Walk to", hint, "", walk_to))
}

fn walk_to(explorer: &mut Explorer, text: &str, context: &mut Context) -> Result<()> {
    let target = read_waypoint(Prompt::required(text)?, explorer.ideal())?;
    // The caption follows the walk again, and not the chosen wall.
    explorer.arrangement.focus = Focus::default();
    let options = Options {
        method: Method::Standard,
        ..explorer.steering_options()
    };
    steer(explorer, engine::Move::run(&options, &target), context)?;
    explorer.request_move(Move::End);
    Ok(())
}

fn switch_branch(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    let count = explorer.session.branches().len();
    if count == 1 {
        invalid!("There is no other branch.");
    }
    explorer.go_back()?;
    context.say(format!(
        "This is the branch \"{}\". There are {count} in all; u goes round them, and B lists them.",
        explorer.session.branch().name()
    ));
    Ok(())
}
