//! The focus, the selection within a panel, and the mouse.

use crossterm::event::{MouseButton, MouseEventKind};
use ratatui::layout::{Position, Rect};

use super::commands::BRANCH_KEPT;
use super::{App, Dialog, Screen};
use crate::algebra::{Error, Result};
use crate::explain::Row;
use crate::formats::write::print::counted;
use crate::tui::dialogs::{Content, Viewer};
use crate::tui::explorer::{Explorer, Focus, Move};
use crate::tui::keys::{self, Action};
use crate::tui::panels::basis::Listing;
use crate::tui::panels::{boundaries, details, events, lists, timeline};

/// Crosses the chosen facet, and gives a notice if later events were put aside as a branch.
fn cross(explorer: &mut Explorer) -> Result<Option<String>> {
    explorer.origin()?;
    let crossing = explorer.crossing()?;
    let branched = explorer.go_on(
        explorer.steering_options(),
        explorer.ideal().to.clone(),
        Some(crossing),
    )?;
    Ok(branched.then(|| BRANCH_KEPT.into()))
}

/// The index of the selection in a list of polynomials, how long that is, and the polynomial.
pub(super) fn selection(explorer: &Explorer, side: Focus) -> Option<(usize, usize, Option<Row>)> {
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

fn unfold(explorer: &Explorer, row: Row) -> Viewer {
    let title = format!("{}, {}", row.label, counted(row.polynomial.len(), "term"));
    let printer = explorer.printer.clone();
    Viewer::later(title, explorer.limits, move |_| {
        Ok(Content::Polynomial(printer.polynomial(&row.in_full())))
    })
}

/// The panel before or after the one in focus.
fn neighbour(explorer: &Explorer, action: Action) -> Focus {
    let mut all = vec![Focus::Path, Focus::Basis];
    let has_two_lists = !explorer.shows_walk() && lists::panes(explorer).len() > 1;
    all.extend(has_two_lists.then_some(Focus::SecondList));
    all.extend(explorer.derived.basis.is_some().then_some(Focus::Cone));
    let index = all
        .iter()
        .position(|&focus| focus == explorer.arrangement.focus)
        .unwrap_or(0);
    let stride = if action == Action::NextPanel {
        1
    } else {
        all.len() - 1
    };
    all[(index + stride) % all.len()]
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

impl App {
    /// The actions on the selection of the panel that has the focus.
    pub(super) fn point(&mut self, action: Action) -> Result<()> {
        let Some(Screen::Explorer(explorer)) = self.screens.last_mut() else {
            return Ok(());
        };
        let focus = explorer.arrangement.focus;
        match (action, focus) {
            (Action::NextPanel | Action::PreviousPanel, _) => {
                explorer.arrangement.focus = neighbour(explorer, action);
                explorer.arrangement.full_screen = false;
            }
            (Action::Cross, _) => {
                explorer.origin()?;
                explorer.halt();
                explorer.arrangement.focus = Focus::Cone;
                explorer.arrangement.full_screen = false;
            }
            (Action::Open, Focus::Path) | (Action::Calculation, _) => {
                let calculation = explorer.derived.calculation.clone();
                let title = calculation.title.clone();
                let content = Content::Calculation(
                    calculation,
                    explorer.printer.clone(),
                    details::facts(explorer),
                );
                self.dialog = Some(Dialog::Viewer(Viewer::new(title, content)));
            }
            (Action::Open, Focus::Cone) => self.message = cross(explorer)?,
            (Action::Open, _) => {
                let row = selected_polynomial(explorer)?;
                self.dialog = Some(Dialog::Viewer(unfold(explorer, row)));
            }
            (_, Focus::Path) => {
                if let Some(row) = keys::moved(explorer.row(), explorer.rows.len(), action) {
                    explorer.go_to_row(row);
                }
            }
            (_, Focus::Cone) => {
                let chosen = explorer.chosen_index().unwrap_or(0);
                let moved = keys::moved(chosen, boundaries::row_count(explorer), action);
                explorer.arrangement.selected[focus as usize] = moved.or(Some(chosen));
            }
            (_, side) => {
                let (selected, count, _) = selection(explorer, side).unwrap_or_default();
                explorer.arrangement.selected[side as usize] =
                    keys::moved(selected, count, action).or(Some(selected));
            }
        }
        Ok(())
    }

    /// Selects a boundary, or crosses it if it was selected already.
    fn click_boundary(&mut self, index: usize) {
        let Some(explorer) = self.explorer() else {
            return;
        };
        let is_again = explorer.chosen_index() == Some(index);
        explorer.arrangement.focus = Focus::Cone;
        explorer.arrangement.selected[Focus::Cone as usize] = Some(index);
        self.message = match is_again {
            true => cross(explorer).unwrap_or_else(|error| Some(error.to_string())),
            false => Some("Click it again, or press Enter, to cross.".into()),
        };
    }

    pub(super) fn click(&mut self, kind: MouseEventKind, cell: Position) {
        let Some(explorer) = self.explorer() else {
            return;
        };
        let areas = explorer.areas;
        let is_up = kind == MouseEventKind::ScrollUp;
        let mut boundary = None;
        match (kind, areas.at(cell)) {
            (MouseEventKind::ScrollUp | MouseEventKind::ScrollDown, None)
                if areas.picture.contains(cell) =>
            {
                explorer.canvas.act(if is_up {
                    Action::ZoomIn
                } else {
                    Action::ZoomOut
                });
            }
            (MouseEventKind::ScrollUp | MouseEventKind::ScrollDown, Some(panel)) => {
                explorer.arrangement.focus = panel;
                self.command(if is_up { Action::Up } else { Action::Down });
            }
            (
                MouseEventKind::Down(MouseButton::Left) | MouseEventKind::Drag(MouseButton::Left),
                Some(Focus::Path),
            ) => {
                explorer.arrangement.focus = Focus::Path;
                go_to_cell(explorer, areas.path, cell);
            }
            (MouseEventKind::Down(MouseButton::Left), None) => {
                boundary = explorer.canvas.wall_at(cell)
            }
            (MouseEventKind::Down(MouseButton::Left), Some(Focus::Cone)) => {
                boundary = row_at(
                    boundaries::window(explorer, areas.boundaries),
                    areas.boundaries,
                    2,
                    cell,
                );
            }
            (MouseEventKind::Down(MouseButton::Left), Some(panel)) => {
                if let Some(state) = explorer
                    .derived
                    .state
                    .as_ref()
                    .filter(|_| explorer.shows_walk())
                {
                    let window = Listing::new(explorer, state, areas.basis).window;
                    explorer.arrangement.selected[panel as usize] =
                        row_at(window, areas.basis, 1, cell);
                }
                explorer.arrangement.focus = panel;
            }
            _ => {}
        }
        if let Some(index) = boundary {
            self.click_boundary(index);
        }
    }
}
