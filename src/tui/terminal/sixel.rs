//! Pixels as sixel.
//!
//! A picture is a few flat colours and their blends, so the commonest colours make its palette. That keeps
//! the flat ones exact, and needs no general quantiser. With that of the `icy_sixel` crate, slow frames
//! take three times as long.

use std::fmt::Write;

use rustc_hash::FxHashMap;
use tiny_skia::Pixmap;

use crate::picture::Rgb;

/// The colour registers that terminals can be counted on to have.
const REGISTERS: usize = 256;

/// The pixels that one character holds, one above the other.
pub(super) const BAND: usize = 6;

/// The stretches of one colour in a row of pixels, each with its length.
fn runs(row: &[[u8; 4]]) -> impl Iterator<Item = (Rgb, usize)> {
    row.chunk_by(|a, b| a == b).map(|run| {
        let [red, green, blue, _] = run[0];
        ([red, green, blue], run.len())
    })
}

/// The palette, and for each colour of the picture its nearest register.
fn quantise(pixels: &[[u8; 4]]) -> (Vec<Rgb>, FxHashMap<Rgb, u8>) {
    let mut counts = FxHashMap::<Rgb, usize>::default();
    for (colour, length) in runs(pixels) {
        *counts.entry(colour).or_default() += length;
    }
    let mut colours: Vec<(Rgb, usize)> = counts.into_iter().collect();
    colours.sort_unstable_by_key(|&(colour, count)| (std::cmp::Reverse(count), colour));
    let distance = |a: Rgb, b: Rgb| {
        (0..3)
            .map(|i| u32::from(a[i].abs_diff(b[i])).pow(2))
            .sum::<u32>()
    };
    let mut palette: Vec<Rgb> = Vec::new();
    let mut registers = FxHashMap::default();
    for (colour, _) in colours {
        let distances = palette
            .iter()
            .map(|&known| distance(known, colour))
            .zip(0..=u8::MAX);
        // A blend that is hardly different from a commoner one leaves its register to a rarer colour.
        let register = match distances.min() {
            Some((nearest, register)) if nearest < 60 || palette.len() == REGISTERS => register,
            _ => {
                palette.push(colour);
                (palette.len() - 1) as u8
            }
        };
        registers.insert(colour, register);
    }
    (palette, registers)
}

/// Rows that do not fill a band are left out, since the band would reach into the cells below.
pub(super) fn encode(pixmap: &Pixmap) -> String {
    let width = pixmap.width() as usize;
    let height = pixmap.height() as usize / BAND * BAND;
    let pixels = &pixmap.data().as_chunks::<4>().0[..width * height];
    let (palette, registers) = quantise(pixels);
    let mut text = format!("\x1bP0;1q\"1;1;{width};{height}");
    for (register, colour) in palette.iter().enumerate() {
        let [red, green, blue] = colour.map(|level| (u32::from(level) * 100 + 127) / 255);
        write!(text, "#{register};2;{red};{green};{blue}").ok();
    }
    for (number, band) in pixels.chunks(BAND * width).enumerate() {
        // For each register that occurs, the bits of its pixels in each column.
        let mut layers: Vec<Vec<u8>> = vec![Vec::new(); palette.len()];
        for (bit, row) in band.chunks(width).enumerate() {
            let mut left = 0;
            for (colour, length) in runs(row) {
                let layer = &mut layers[usize::from(registers[&colour])];
                layer.resize(layer.len().max(left + length), 0);
                layer[left..left + length]
                    .iter_mut()
                    .for_each(|bits| *bits |= 1 << bit);
                left += length;
            }
        }
        text += if number > 0 { "-" } else { "" };
        for (register, layer) in layers
            .iter()
            .enumerate()
            .filter(|(_, layer)| !layer.is_empty())
        {
            write!(text, "#{register}").ok();
            for run in layer.chunk_by(|a, b| a == b) {
                let symbol = char::from(b'?' + run[0]);
                match run.len() {
                    count @ ..4 => text.extend(std::iter::repeat_n(symbol, count)),
                    count => drop(write!(text, "!{count}{symbol}")),
                }
            }
            text.push('$');
        }
    }
    text + "\x1b\\"
}

#[cfg(test)]
mod tests {
    use tiny_skia::{Color, PremultipliedColorU8};

    use super::*;

    #[test]
    fn a_red_dot_on_white_is_spelled_as_the_standard_says() {
        let mut pixmap = Pixmap::new(6, 7).unwrap();
        pixmap.fill(Color::WHITE);
        pixmap.pixels_mut()[6 + 1] = PremultipliedColorU8::from_rgba(255, 0, 0, 255).unwrap();
        // All six bits make `~`. The second row is the bit 2: without it `|`, and alone `A`.
        let expected = "\x1bP0;1q\"1;1;6;6#0;2;100;100;100#1;2;100;0;0#0~|!4~$#1?A$\x1b\\";
        assert_eq!(encode(&pixmap), expected);
    }
}
