//! The focus, the selection within a panel, and the mouse.

use crossterm::event::{MouseButton, MouseEventKind};
use ratatui::layout::{Position, Rect};

use super::steering::cross;
use crate::algebra::{Error, Result, Weight, invalid};
use crate::explain::{Lineage, Row};
use crate::formats::write::print::counted;
use crate::tui::dialogs::{Content, Viewer};
use crate::tui::explorer::{Explorer, Focus, Move};
use crate::tui::keys;
use crate::tui::panels::basis::{self, Listing};
use crate::tui::panels::{boundaries, details, events, lists, timeline};
use crate::tui::screen::{Context, Outcome};
use crate::tui::screens::browser;

/// The index of the selection in a list of polynomials, how long that is, and the polynomial.
fn selection(explorer: &Explorer, side: Focus) -> Option<(usize, usize, Option<Row>)> {
    match explorer
        .derived
        .state
        .as_ref()
        .filter(|_| explorer.shows_walk())
    {
        Some(state) => {
            let listing = Listing::new(explorer, state, explorer.areas.basis);
            let row = listing.selected_row(state)?;
            Some((
                listing.selected,
                listing.names.len(),
                row.polynomial.clone().or(row.form.clone()),
            ))
        }
        None => {
            let pane = lists::panes(explorer)
                .into_iter()
                .nth(usize::from(side == Focus::SecondList))?;
            let selected = pane.selected(explorer, side);
            Some((selected, pane.rows.len(), pane.rows.get(selected).cloned()))
        }
    }
}

/// The selected polynomial of a list, with its coefficients.
pub(super) fn selected_polynomial(explorer: &Explorer) -> Result<Row> {
    match selection(explorer, explorer.arrangement.focus) {
        Some((.., Some(row))) if !row.polynomial.is_bare() => Ok(row),
        Some((.., Some(_))) => Err(Error::input(match explorer.derived.state {
            Some(_) => "Its rational coefficients have not come yet.",
            None => "This run was modulo a prime. Press i to redo it with integers.",
        })),
        _ => Err(Error::input("This row has no polynomial.")),
    }
}

/// Follows the selected polynomial through the walk, or lets go of the one that is followed.
pub(super) fn follow(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    let state = explorer.derived.state.as_ref();
    let Some(state) = state.filter(|state| explorer.shows_walk() && !state.rows.is_empty()) else {
        invalid!("There is no basis of a walk here.");
    };
    let row = Listing::new(explorer, state, explorer.areas.basis).selected_row(state);
    let is_other =
        explorer.arrangement.focus == Focus::Basis && row.map(|row| row.name) != state.followed();
    if explorer.is_following() && !is_other {
        explorer.follow(None);
        return Ok(());
    }
    let lineage = row.and_then(|row| {
        let part = row.polynomial.as_ref().or(row.form.as_ref())?;
        let index = explorer.moment().index;
        Lineage::of(explorer.trace(), index, row.name, part.polynomial.leading())
    });
    if lineage.is_none() {
        invalid!("That takes a finished step whose polynomials were kept, and there is none here.");
    }
    explorer.follow(lineage);
    context.say(
        "A lists its steps, and * lets go. To follow another, press Tab, select it, and press *.",
    );
    Ok(())
}

fn unfold(explorer: &Explorer, row: Row) -> Viewer {
    let title = format!("{}, {}", row.label, counted(row.polynomial.len(), "term"));
    let printer = explorer.printer.clone();
    Viewer::later(title, explorer.limits, move |_| {
        Ok(Content::Polynomial(printer.polynomial(&row.in_full())))
    })
}

/// Gives the focus to the next panel, or to the one before.
pub(super) fn move_focus(explorer: &mut Explorer, is_forward: bool) {
    let mut all = vec![Focus::Path, Focus::Basis];
    let has_two_lists = !explorer.shows_walk() && lists::panes(explorer).len() > 1;
    all.extend(has_two_lists.then_some(Focus::SecondList));
    all.extend(explorer.derived.basis.is_some().then_some(Focus::Cone));
    let index = all
        .iter()
        .position(|&focus| focus == explorer.arrangement.focus)
        .unwrap_or(0);
    let stride = if is_forward { 1 } else { all.len() - 1 };
    explorer.arrangement.focus = all[(index + stride) % all.len()];
    explorer.arrangement.full_screen = false;
}

/// The row of a panel's window that holds a cell. `skipped` counts the lines above the first.
fn row_at(
    mut window: std::ops::Range<usize>,
    area: Rect,
    skipped: u16,
    cell: Position,
) -> Option<usize> {
    window.nth(cell.y.checked_sub(area.y + skipped)?.into())
}

fn go_to_cell(explorer: &mut Explorer, area: Rect, cell: Position) {
    if explorer.shows_walk() {
        if let Some(index) = timeline::event_at(explorer, area, cell.x) {
            explorer.halt();
            explorer.request_move(Move::To(index));
        }
    } else if let Some(row) = row_at(events::window(explorer, area), area, 1, cell) {
        explorer.go_to_row(row);
    }
}

pub(super) fn show_calculation(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    let calculation = &explorer.derived.calculation;
    context.open(Viewer::calculation(
        calculation,
        &explorer.printer,
        details::facts(explorer),
    ))
}

pub(super) fn toggle_redundant(explorer: &mut Explorer) {
    explorer.arrangement.redundant ^= true;
    explorer.arrangement.focus = Focus::Cone;
    explorer.arrangement.selected[Focus::Cone as usize] = None;
}

fn move_selection(explorer: &mut Explorer, key: &str) {
    let focus = explorer.arrangement.focus;
    let (selected, count) = match focus {
        Focus::Path => (explorer.row(), explorer.rows.len()),
        Focus::Cone => (
            explorer.chosen_index().unwrap_or(0),
            boundaries::row_count(explorer),
        ),
        Focus::Basis | Focus::SecondList => {
            let (selected, count, _) = selection(explorer, focus).unwrap_or_default();
            (selected, count)
        }
    };
    let row = keys::moved(selected, count, key).unwrap_or(selected);
    match focus {
        Focus::Path => explorer.go_to_row(row),
        _ => explorer.arrangement.selected[focus as usize] = Some(row),
    }
}

/// Takes the keys that act within the panel that has it.
pub(super) fn press(explorer: &mut Explorer, key: &str, context: &mut Context) -> Result<Outcome> {
    match (keys::arrow(key), explorer.arrangement.focus) {
        ("↑" | "↓" | "PageUp" | "PageDown", _) => move_selection(explorer, key),
        ("Enter", Focus::Path) => show_calculation(explorer, context)?,
        ("Enter", Focus::Cone) => cross(explorer, context)?,
        ("Enter", _) => context.open(unfold(explorer, selected_polynomial(explorer)?))?,
        _ => return Ok(Outcome::Ignored),
    }
    Ok(Outcome::Handled)
}

/// Selects a boundary, or crosses it if it was selected already.
fn click_boundary(
    explorer: &mut Explorer,
    index: Option<usize>,
    context: &mut Context,
) -> Result<()> {
    if index.is_some() && index == explorer.chosen_index() {
        context.message = None;
        cross(explorer, context)?;
    } else if index.is_some() {
        explorer.arrangement.focus = Focus::Cone;
        explorer.arrangement.selected[Focus::Cone as usize] = index;
        context.say("Click it again, or press Enter, to cross.");
    }
    Ok(())
}

pub(super) fn click(
    explorer: &mut Explorer,
    kind: MouseEventKind,
    cell: Position,
    context: &mut Context,
) -> Result<()> {
    use MouseEventKind::{Down, Drag, ScrollDown, ScrollUp};
    let areas = explorer.areas;
    match (kind, areas.at(cell)) {
        (ScrollUp | ScrollDown, None) if areas.picture.contains(cell) => {
            explorer
                .canvas
                .press(if kind == ScrollUp { "z" } else { "Z" });
        }
        (ScrollUp | ScrollDown, Some(panel)) => {
            explorer.arrangement.focus = panel;
            move_selection(explorer, if kind == ScrollUp { "↑" } else { "↓" });
        }
        (Down(MouseButton::Left) | Drag(MouseButton::Left), Some(Focus::Path)) => {
            explorer.arrangement.focus = Focus::Path;
            go_to_cell(explorer, areas.path, cell);
        }
        (Down(MouseButton::Left), None) => {
            let wall = explorer.canvas.wall_at(cell, 2.0);
            let is_outer = explorer.event().is_some_and(|event| event.depth == 0);
            match explorer
                .canvas
                .weight_at(cell)
                .filter(Weight::is_admissible)
            {
                Some(weight) if wall.is_none() && is_outer => {
                    browser::open(explorer, Some(weight), context)?
                }
                _ => click_boundary(explorer, wall, context)?,
            }
        }
        (Down(MouseButton::Left), Some(Focus::Cone)) => {
            let window = boundaries::window(explorer, areas.boundaries);
            click_boundary(explorer, row_at(window, areas.boundaries, 2, cell), context)?;
        }
        (Down(MouseButton::Left), Some(panel)) => {
            if let Some(state) = explorer
                .derived
                .state
                .as_ref()
                .filter(|_| explorer.shows_walk())
            {
                explorer.arrangement.selected[panel as usize] =
                    basis::row_at(explorer, state, cell.y);
            }
            explorer.arrangement.focus = panel;
        }
        _ => {}
    }
    Ok(())
}
