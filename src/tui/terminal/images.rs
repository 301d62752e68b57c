//! Sending drawings to the terminal in pixels.

use std::io::{self, Write};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use crossterm::cursor::MoveTo;
use crossterm::queue;
use ratatui::layout::Rect;
use tiny_skia::{IntRect, Pixmap};

use super::sixel;
use crate::algebra::Result;
use crate::picture::render::raster;
use crate::tui::appearance::{Appearance, Pixels, Protocol};
use crate::tui::pictures::Image;

/// kitty knows the images of this program by the numbers from here on.
const FIRST_NUMBER: usize = 7401;

/// The most bytes of an image in one of kitty's commands.
const KITTY_CHUNK: usize = 4096;

/// Terminals that scale an image get no finer one than this many pixels to a column.
const FINEST: u16 = 16;

fn kitty(png: &[u8], image: &Image, slot: usize) -> String {
    let payload = STANDARD.encode(png);
    let number = FIRST_NUMBER + slot;
    let mut keys = format!(
        "a=T,f=100,i={number},p=1,c={},r={},C=1,q=2,",
        image.area.width, image.area.height
    );
    let mut commands = String::new();
    for start in (0..payload.len()).step_by(KITTY_CHUNK) {
        let end = payload.len().min(start + KITTY_CHUNK);
        let more = u8::from(end < payload.len());
        commands += &format!("\x1b_G{keys}m={more};{}\x1b\\", &payload[start..end]);
        keys = "q=2,".into();
    }
    commands
}

fn iterm2(png: &[u8], image: &Image) -> String {
    format!(
        "\x1b]1337;File=inline=1;size={};width={};height={};preserveAspectRatio=0;\
         doNotMoveCursor=1:{}\x07",
        png.len(),
        image.area.width,
        image.area.height,
        STANDARD.encode(png)
    )
}

/// The parts of an area that are each within the terminal's limit.
fn tiles(area: Rect, pixels: Pixels) -> Vec<Rect> {
    let limit = pixels.limit.unwrap_or([u16::MAX; 2]);
    let [columns, rows] = [0, 1].map(|i| (limit[i] / pixels.cell[i]).max(1));
    // A sixel image is a whole number of bands, so other heights would leave a gap between tiles.
    let band = sixel::BAND as u16;
    let rows = if rows < area.height {
        (rows / band * band).max(1)
    } else {
        rows
    };
    let mut tiles = Vec::new();
    for y in (area.top()..area.bottom()).step_by(rows.into()) {
        for x in (area.left()..area.right()).step_by(columns.into()) {
            tiles.push(Rect::new(x, y, columns, rows).intersection(area));
        }
    }
    tiles
}

/// The pixels of one tile of an image.
fn crop(pixmap: &Pixmap, area: Rect, tile: Rect, cell: [u16; 2]) -> Option<Pixmap> {
    let [across, down] = cell.map(u32::from);
    let part = IntRect::from_xywh(
        (u32::from(tile.x - area.x) * across) as i32,
        (u32::from(tile.y - area.y) * down) as i32,
        u32::from(tile.width) * across,
        u32::from(tile.height) * down,
    )?;
    pixmap.clone_rect(part)
}

/// The commands for an image, each with the cells at which it goes.
fn encode(
    image: &Image,
    slot: usize,
    pixels: Pixels,
    appearance: Appearance,
) -> Result<Vec<(Rect, String)>> {
    let cell = match pixels.protocol {
        Protocol::Kitty | Protocol::Iterm2 if pixels.cell[0] > FINEST => [FINEST, 2 * FINEST],
        _ => pixels.cell,
    };
    let size = [
        u32::from(image.area.width) * u32::from(cell[0]),
        u32::from(image.area.height) * u32::from(cell[1]),
    ];
    let pixmap = raster::paint(&image.drawing, appearance.palette.unwrap_or_default(), size)?;
    Ok(match pixels.protocol {
        Protocol::Kitty => vec![(image.area, kitty(&raster::png(&pixmap)?, image, slot))],
        Protocol::Iterm2 => vec![(image.area, iterm2(&raster::png(&pixmap)?, image))],
        Protocol::Sixel => tiles(image.area, pixels)
            .into_iter()
            .filter_map(|tile| Some((tile, sixel::encode(&crop(&pixmap, image.area, tile, cell)?))))
            .collect(),
    })
}

/// The images that are on the terminal.
#[derive(Default)]
pub(super) struct ShownImages {
    shown: Vec<Image>,
    appearance: Appearance,
}

impl ShownImages {
    /// Takes away the images from this slot on. Text covers all but kitty's by itself.
    pub(super) fn remove(&mut self, out: &mut impl Write, first: usize) -> io::Result<()> {
        if self
            .appearance
            .pixels
            .is_some_and(|pixels| pixels.protocol == Protocol::Kitty)
        {
            for slot in first..self.shown.len() {
                write!(out, "\x1b_Ga=d,d=I,i={},q=2\x1b\\", FIRST_NUMBER + slot)?;
            }
        }
        self.shown.truncate(first);
        out.flush()
    }

    /// Sends those of a frame's images that have changed.
    pub(super) fn show(
        &mut self,
        out: &mut impl Write,
        images: Vec<Image>,
        appearance: Appearance,
    ) -> io::Result<()> {
        self.remove(
            out,
            if appearance == self.appearance {
                images.len()
            } else {
                0
            },
        )?;
        self.appearance = appearance;
        let Some(pixels) = appearance.pixels else {
            return Ok(());
        };
        for (slot, image) in images
            .iter()
            .enumerate()
            .filter(|&(slot, image)| self.shown.get(slot) != Some(image))
        {
            // A sixel image may end a few pixels above its last row, where foot would keep an older one.
            let has_moved = self.shown.get(slot).map(|old| old.area) != Some(image.area);
            for row in image.area.rows().filter(|_| has_moved) {
                queue!(out, MoveTo(row.x, row.y))?;
                write!(out, "{:1$}", "", usize::from(row.width))?;
            }
            for (area, commands) in encode(image, slot, pixels, appearance).unwrap_or_default() {
                queue!(out, MoveTo(area.x, area.y))?;
                out.write_all(commands.as_bytes())?;
            }
        }
        self.shown = images;
        out.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::picture::Drawing;
    use crate::picture::render::drawing::Page;

    fn sent(shown: &mut ShownImages, area: Rect, limit: Option<[u16; 2]>) -> String {
        let page = Page {
            columns: area.width,
            rows: area.height,
            ..Page::default()
        };
        let drawing = Drawing {
            page,
            shapes: Vec::new(),
        };
        let pixels = Pixels {
            protocol: Protocol::Sixel,
            cell: [10, 19],
            limit,
        };
        let appearance = Appearance {
            pixels: Some(pixels),
            ..Appearance::default()
        };
        let mut out = Vec::new();
        let images = vec![Image { area, drawing }];
        shown.show(&mut out, images, appearance).unwrap();
        String::from_utf8(out).unwrap()
    }

    #[test]
    fn an_image_beyond_the_limit_goes_in_tiles_without_gaps() {
        let area = Rect::new(1, 2, 150, 60);
        let text = sent(&mut ShownImages::default(), area, Some([1000, 1000]));
        // 48 rows of 19 pixels are 152 whole bands.
        for (cell, size) in [
            ("3;2", "1000;912"),
            ("3;102", "500;912"),
            ("51;2", "1000;228"),
            ("51;102", "500;228"),
        ] {
            assert!(text.contains(&format!("\x1b[{cell}H\x1bP0;1q\"1;1;{size}#")));
        }
        assert_eq!(text.matches("\x1bP").count(), 4);
    }

    #[test]
    fn the_cells_under_a_new_area_are_erased_first() {
        let mut shown = ShownImages::default();
        sent(&mut shown, Rect::new(0, 0, 4, 5), None);
        let text = sent(&mut shown, Rect::new(0, 0, 4, 2), None);
        assert!(text.starts_with("\x1b[1;1H    \x1b[2;1H    \x1b[1;1H\x1bP"));
    }
}
