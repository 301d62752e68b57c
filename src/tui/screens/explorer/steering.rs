//! Leaving the path that is shown: by another method, through a facet, or towards a typed weight.

use crate::algebra::{Error, Order, Result, invalid};
use crate::engine::Crossing;
use crate::formats::read::spelling::{read_order_for, read_weight};
use crate::options::{Method, Options};
use crate::tui::dialogs::{MethodChoice, Prompt};
use crate::tui::explorer::{Explorer, Focus, Move};
use crate::tui::screen::{Commands, Context};

const BRANCH_KEPT: &str = "The rest of the earlier walk is kept as a branch: u goes back to it.";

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
}

/// Goes on from the basis at the cursor.
fn go_on(
    explorer: &mut Explorer,
    options: Options,
    target: Order,
    crossing: Option<Crossing>,
    context: &mut Context,
) -> Result<()> {
    if explorer.go_on(options, target, crossing)? {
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
        return go_on(
            explorer,
            options,
            explorer.ideal().to.clone(),
            None,
            context,
        );
    }
    if explorer.unsaved_work().is_some() {
        context.say(BRANCH_KEPT);
    }
    explorer.restart(options);
    Ok(())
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
    let crossing = explorer.crossing()?;
    let target = explorer.ideal().to.clone();
    go_on(
        explorer,
        explorer.steering_options(),
        target,
        Some(crossing),
        context,
    )
}

fn ask_for_target(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    explorer.origin()?;
    let hint =
        "A weight such as 1,2,3, or an order such as grevlex, weights:3,2,2:lex or eliminate:x.";
    context.open(Prompt::new("Walk to", hint, "", walk_to))
}

fn walk_to(explorer: &mut Explorer, text: &str, context: &mut Context) -> Result<()> {
    let ideal = explorer.ideal();
    let target = if Prompt::required(text)?.starts_with(char::is_alphabetic) {
        read_order_for(text, ideal)?
    } else {
        Order::weighted(read_weight(text)?, &ideal.to)?
    };
    if !target.rows()[0].is_admissible() {
        invalid!("A weight needs a positive entry.");
    }
    // The caption follows the walk again, and not the chosen wall.
    explorer.arrangement.focus = Focus::default();
    let options = Options {
        method: Method::Standard,
        ..explorer.steering_options()
    };
    go_on(explorer, options, target, None, context)?;
    explorer.request_move(Move::End);
    Ok(())
}

fn switch_branch(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    let others = explorer
        .switch_branch()
        .ok_or_else(|| Error::input("There is no other branch."))?;
    context.say(format!(
        "This is the branch that you left. There are {} in all; u goes round them.",
        others + 1
    ));
    Ok(())
}
