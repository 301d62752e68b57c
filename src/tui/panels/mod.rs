//! The explorer's screen, with one file for each panel.

pub(super) mod basis;
pub(super) mod boundaries;
mod caption;
pub(super) mod details;
pub(super) mod events;
mod header;
pub(super) mod lists;
mod picture;
pub(super) mod timeline;
mod weights;

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::explorer::{Areas, Explorer};
use super::pictures::Pictures;

/// Draws the screen, and notes in the explorer where its panels are.
pub(super) fn draw(
    buffer: &mut Buffer,
    area: Rect,
    pictures: &mut Pictures,
    explorer: &mut Explorer,
) {
    let [top, body] = Layout::vertical([Length(1), Fill(1)]).areas(area);
    header::draw(buffer, top, explorer);
    let appearance = pictures.appearance;
    let mut areas = if explorer.arrangement.full_screen {
        Areas::for_picture(body)
    } else if explorer.shows_walk() {
        let variables = explorer.ideal().variables.len();
        let layout =
            |more_lines| Areas::for_walk(body, variables, explorer.longest_list, more_lines);
        let missing = caption::missing_lines(explorer, layout(0).caption);
        layout(missing.min(body.height / 4))
    } else {
        Areas::for_events(body)
    };
    // Panels share their sides, and each writes its title over the side of the one above.
    picture::draw(buffer, areas.picture, pictures, explorer);
    if explorer.shows_walk() || explorer.arrangement.full_screen {
        weights::draw(buffer, areas.weights, explorer, appearance);
        basis::draw(buffer, areas.basis, explorer, appearance);
        boundaries::draw(buffer, areas.boundaries, explorer, appearance);
        caption::draw(buffer, areas.caption, explorer);
        timeline::draw(buffer, areas.path, explorer, appearance);
    } else {
        caption::draw(buffer, areas.caption, explorer);
        [areas.basis, areas.second_list] = lists::draw(buffer, areas.basis, explorer);
        events::draw(buffer, areas.path, explorer);
    }
    explorer.areas = areas;
}
