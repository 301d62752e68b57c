//! Where the panels go. That depends on the screen and on the size of the ideal, and not on the frame.
//! Only the closing caption may take lines from its neighbours.
//!
//! Neighbours share a side. So a height here counts the top side of a panel and its lines, but not its bottom side.

use ratatui::layout::{Position, Rect};

use super::Focus;

/// The narrowest column that holds the weights, the basis and the boundaries.
const LEAST_COLUMN: u16 = 49;

/// An empty area stands for a panel that finds no room.
#[derive(Clone, Copy, Default)]
pub(crate) struct Areas {
    pub picture: Rect,
    pub weights: Rect,
    pub basis: Rect,
    pub second_list: Rect,
    pub boundaries: Rect,
    pub caption: Rect,
    pub path: Rect,
}

/// Splits off a panel of this height at the bottom.
fn split_below(area: Rect, height: u16) -> [Rect; 2] {
    let above = area.height.saturating_sub(height);
    if height == 0 || above < 2 {
        return [area, Rect::default()];
    }
    let below = Rect {
        y: area.y + above - 1,
        height: height + 1,
        ..area
    };
    [
        Rect {
            height: above,
            ..area
        },
        below,
    ]
}

/// Splits off a panel of this height at the top.
pub(crate) fn split_above(area: Rect, height: u16) -> [Rect; 2] {
    match height {
        0 => [Rect::default(), area],
        _ => split_below(area, area.height.saturating_sub(height + 1)),
    }
}

/// Splits off a panel of this width at the left.
fn split_left(area: Rect, width: u16) -> [Rect; 2] {
    let right = Rect {
        x: area.x + width,
        width: area.width - width,
        ..area
    };
    [
        Rect {
            width: width + 1,
            ..area
        },
        right,
    ]
}

/// The width at which a triangle fills a panel of this height. It has about 2.3 columns for each row.
fn snug(area: Rect) -> u16 {
    area.height.saturating_sub(4).saturating_mul(7) / 3 + 4
}

impl Areas {
    /// The panel with a selection that a cell belongs to.
    pub(crate) fn at(&self, cell: Position) -> Option<Focus> {
        let panels = [
            (Focus::Path, self.path),
            (Focus::Cone, self.boundaries),
            (Focus::SecondList, self.second_list),
            (Focus::Basis, self.basis),
        ];
        panels
            .into_iter()
            .find(|(_, area)| area.contains(cell))
            .map(|(panel, _)| panel)
    }

    pub(crate) fn for_picture(area: Rect) -> Self {
        let [picture, caption] = split_below(area, if area.width < 110 { 4 } else { 3 });
        Self {
            picture,
            caption,
            ..Self::default()
        }
    }

    /// For a method that does not walk: the picture over its events, and the calculation over its lists.
    pub(crate) fn for_events(area: Rect) -> Self {
        let mut areas = Self::default();
        let mut column = area;
        if area.width >= 70 {
            let left;
            [left, column] = split_left(
                area,
                snug(area).clamp(30, (area.width / 2).min(area.width - 43).max(30)),
            );
            [areas.picture, areas.path] = split_below(left, (left.height / 4).max(5));
        }
        let lines = if column.width < 56 { 9 } else { 12 };
        [areas.caption, areas.basis] = split_above(column, lines.min(column.height / 2));
        areas
    }

    /// `longest_list` is the most polynomials that a basis of the walk has. The caption gets `more_lines` than usual.
    pub(crate) fn for_walk(
        area: Rect,
        variables: usize,
        longest_list: usize,
        more_lines: u16,
    ) -> Self {
        let mut areas = Self::default();
        let mut rest;
        [rest, areas.path] = split_below(
            area,
            match area.height {
                32.. => 6,
                26.. => 3,
                _ => 0,
            },
        );
        // On a low screen the timeline runs along the bottom side.
        if areas.path.is_empty() {
            areas.path = area.rows().next_back().unwrap_or_default();
        }
        let weights = if rest.height >= 26 { 5 } else { 4 };
        // The rows that a step has dropped stay in its list, so that is a little longer than any basis.
        let basis = longest_list.min(500) as u16 + 3;
        let boundaries = 2 + [2, 2, 3, 5]
            .get(variables)
            .copied()
            .unwrap_or(2 * variables.min(50) as u16);
        let is_wide = area.width >= 110;
        let has_short_lists = weights + basis + boundaries + 5 < rest.height;
        let has_triangle = variables <= 3;
        let caption = match rest.height {
            20.. => 5,
            15.. => 3,
            _ => 0,
        };
        if !is_wide {
            [rest, areas.caption] = split_below(
                rest,
                caption
                    .min(rest.height.saturating_sub(18))
                    .max(caption.min(4))
                    + more_lines,
            );
        }

        let mut column;
        if area.width < LEAST_COLUMN + 22 {
            let height = if rest.height >= 32 {
                rest.height * 2 / 5
            } else {
                0
            };
            [areas.picture, column] = split_above(rest, height);
        } else {
            let is_caption_left = is_wide && !has_short_lists;
            let drawn = if is_caption_left {
                split_below(rest, caption)[0]
            } else {
                rest
            };
            let wanted = if has_triangle {
                snug(drawn)
            } else {
                area.width / 3
            };
            let least = if is_caption_left { 48 } else { 22 };
            let width = wanted
                .max(least)
                .min(area.width / 2)
                .min(area.width - LEAST_COLUMN);
            [areas.picture, column] = split_left(rest, width);
            if is_caption_left {
                let height = if width < 60 && caption > 0 {
                    6
                } else {
                    caption
                };
                [areas.picture, areas.caption] = split_below(areas.picture, height + more_lines);
            } else if is_wide {
                [column, areas.caption] = split_below(column, caption + more_lines);
            }
        }
        [areas.weights, column] = split_above(column, weights);
        let room = column.height.saturating_sub(1);
        let share = (room * 2 / 5).max(room.saturating_sub(basis)).max(3);
        // What is left over goes to the basis, whose polynomials wrap.
        let spare = room.saturating_sub(basis + boundaries);
        [areas.basis, areas.boundaries] = split_below(column, (boundaries + spare / 6).min(share));
        areas
    }
}
