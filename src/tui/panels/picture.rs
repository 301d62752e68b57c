//! The picture: the fan, the margins or the staircase.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::tui::explorer::{Explorer, View};
use crate::tui::pictures::Pictures;
use crate::tui::theme::{self, Frame};

const NEXT_VIEW: &str = "V next view";

pub(super) fn draw(
    buffer: &mut Buffer,
    area: Rect,
    pictures: &mut Pictures,
    explorer: &mut Explorer,
) {
    let frame = Frame::Joined { is_focused: false };
    explorer.canvas.hide();
    match explorer.view() {
        _ if area.is_empty() => {}
        View::Fan => {
            let key = explorer.canvas.key();
            let progress = explorer.progress();
            explorer
                .canvas
                .draw(buffer, area, pictures, &key, frame, progress);
        }
        View::Margins => match explorer.margins() {
            Some(margins) => {
                let inside = pictures.panel(buffer, area, &margins.key(), NEXT_VIEW, frame);
                pictures.draw(buffer, inside, margins.draw(pictures.page(inside)));
            }
            None => drop(theme::panel(buffer, area, "Margins", NEXT_VIEW, frame)),
        },
        View::Staircase => match explorer.derived.staircases.latest() {
            Some(staircases) => {
                let inside = pictures.panel(buffer, area, &staircases.key(), NEXT_VIEW, frame);
                pictures.draw(buffer, inside, staircases.draw(pictures.page(inside)));
            }
            None => drop(theme::panel(buffer, area, "Staircase", NEXT_VIEW, frame)),
        },
    }
}
