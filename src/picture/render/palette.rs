//! The colours of pictures, on dark and on light paper.

use crate::cone::boundaries::{Boundary, Letter};

/// What a shape stands for, which decides its colour or its pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ink {
    Paper,
    Text,
    Faint,
    /// The part of the fan whose cones have not been found.
    Region,
    /// A grey, in a tint from 0 to 3.
    Other(u8),
    /// A cone that the walk has left, in tint 0 or 1.
    Passed(u8),
    Here,
    Target,
    /// An outline.
    Border,
    Path,
    /// The part of a leg that is still to be walked.
    Planned,
    /// The wall ahead.
    Wall,
    /// What the user has picked, or what a step has gained.
    Picked,
    /// One of several things that are compared.
    Series(u8),
}

impl Ink {
    /// The colour that a boundary has in every panel.
    pub(crate) fn of(boundary: &Boundary) -> Self {
        match boundary.letter {
            None => Self::Faint,
            Some(_) if boundary.is_ahead => Self::Wall,
            // The later colours of a series are too near those of the wall and the path.
            Some(Letter(number)) => Self::Series(((number + 3) % 4) as u8),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Shade {
    #[default]
    Dark,
    Light,
}

pub(crate) type Rgb = [u8; 3];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Palette {
    pub shade: Shade,
    pub paper: Rgb,
}

impl Default for Palette {
    fn default() -> Self {
        Self::of(Shade::Dark)
    }
}

impl Palette {
    pub(crate) fn of(shade: Shade) -> Self {
        let paper = match shade {
            Shade::Dark => [0x14, 0x16, 0x1A],
            Shade::Light => [0xFF; 3],
        };
        Self { shade, paper }
    }

    /// The palette that suits a terminal's background.
    pub(crate) fn on(paper: Rgb) -> Self {
        let [red, green, blue] = paper.map(u32::from);
        let luma = (299 * red + 587 * green + 114 * blue) / 1000;
        let shade = if luma > 127 {
            Shade::Light
        } else {
            Shade::Dark
        };
        Self { shade, paper }
    }

    /// The paper, moved by some percent towards the colour of text.
    fn grey(self, percent: i32) -> Rgb {
        let text = self.colour(Ink::Text);
        std::array::from_fn(|i| {
            let paper = i32::from(self.paper[i]);
            (paper + (i32::from(text[i]) - paper) * percent / 100) as u8
        })
    }

    pub(crate) fn colour(self, ink: Ink) -> Rgb {
        const SERIES: [[u32; 2]; 7] = [
            [0x6EC8FF, 0x0060B0],
            [0xF0803C, 0xC02818],
            [0xC8A0FF, 0x7A45C8],
            [0x3CD8C0, 0x007F78],
            [0xB4D040, 0x5E7000],
            [0xFF8CA0, 0xC83280],
            [0xE8D8A0, 0x8A5A00],
        ];
        let [dark, light]: [u32; 2] = match ink {
            Ink::Paper => return self.paper,
            Ink::Faint => return self.grey(62),
            Ink::Region => return self.grey(9),
            Ink::Other(tint) => return self.grey([14, 24, 19, 36][usize::from(tint % 4)]),
            Ink::Border => return self.grey(66),
            Ink::Text => [0xE4E7EE, 0x1C2230],
            Ink::Passed(0) => [0x1C2E48, 0xE0ECF9],
            Ink::Passed(_) => [0x263E60, 0xD0E2F5],
            Ink::Here => [0x1E5398, 0x9CC8F8],
            Ink::Target => [0x1E5A38, 0xB4E4C0],
            Ink::Path => [0xFFC040, 0xC86400],
            Ink::Planned => [0xC09A50, 0xC07A38],
            Ink::Wall => [0xFF78DC, 0xD0149C],
            Ink::Picked => [0x6EE696, 0x0A7D38],
            Ink::Series(number) => SERIES[usize::from(number) % SERIES.len()],
        };
        let hexadecimal = if self.shade == Shade::Dark {
            dark
        } else {
            light
        };
        let [_, red, green, blue] = hexadecimal.to_be_bytes();
        [red, green, blue]
    }
}
