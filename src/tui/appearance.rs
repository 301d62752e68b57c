//! What the terminal can show, and the colours that suit it.

use ratatui::style::Color;

use crate::formats::write::print::Style;
use crate::picture::{Ink, Palette, Rgb, Shade};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Colours {
    None,
    Sixteen,
    Indexed,
    #[default]
    True,
}

/// A way to send a picture in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Protocol {
    Kitty,
    Iterm2,
    Sixel,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pixels {
    pub protocol: Protocol,
    /// The width and the height of a cell.
    pub cell: [u16; 2],
    /// The width and the height beyond which the terminal cuts an image.
    pub limit: Option<[u16; 2]>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Appearance {
    pub ascii: bool,
    pub colours: Colours,
    /// Nothing while the background is unknown.
    pub palette: Option<Palette>,
    pub pixels: Option<Pixels>,
}

/// The nearest of the 24 greys among the 256 colours.
fn grey_index([red, green, blue]: Rgb) -> u8 {
    let level = (u16::from(red) + u16::from(green) + u16::from(blue)) / 3;
    232 + (level.saturating_sub(3) / 10).min(23) as u8
}

impl Appearance {
    /// How polynomials are printed.
    pub(super) fn style(self) -> Style {
        if self.ascii {
            Style::Plain
        } else {
            Style::Pretty
        }
    }

    /// Reads `NO_COLOR`, `COLORTERM`, `TERM` and `COLORFGBG`.
    pub(crate) fn from_environment(variable: impl Fn(&str) -> Option<String>) -> Self {
        let value = |name| variable(name).unwrap_or_default();
        let term = value("TERM");
        let is_basic = matches!(
            term.as_str(),
            "linux" | "ansi" | "xterm" | "screen" | "tmux" | "rxvt"
        ) || term.starts_with("vt")
            || ["-color", "-16color", "-8color"]
                .iter()
                .any(|end| term.ends_with(end));
        let colours = match value("COLORTERM").as_str() {
            _ if !value("NO_COLOR").is_empty() => Colours::None,
            "truecolor" | "24bit" => Colours::True,
            _ if term.ends_with("-direct") => Colours::True,
            _ if is_basic => Colours::Sixteen,
            _ => Colours::Indexed,
        };
        let background = value("COLORFGBG")
            .rsplit(';')
            .next()
            .and_then(|last| last.parse::<u8>().ok());
        let shade = background.map(|index| {
            if matches!(index, 7 | 9..=15) {
                Shade::Light
            } else {
                Shade::Dark
            }
        });
        Self {
            colours,
            palette: shade.map(Palette::of),
            ..Self::default()
        }
    }

    /// Whether areas are told apart by characters rather than by colours.
    pub(super) fn needs_patterns(self) -> bool {
        self.ascii || self.colours == Colours::None
    }

    /// The terminal's colour for an ink. Paper is the terminal's own background.
    pub(super) fn colour(self, ink: Ink) -> Color {
        let palette = self.palette.unwrap_or_default();
        let by_shade = |dark, light| {
            if palette.shade == Shade::Dark {
                dark
            } else {
                light
            }
        };
        match self.colours {
            _ if ink == Ink::Paper => Color::Reset,
            Colours::None => Color::Reset,
            Colours::True => {
                let [red, green, blue] = palette.colour(ink);
                Color::Rgb(red, green, blue)
            }
            Colours::Indexed => {
                let [dark, light] = match ink {
                    Ink::Passed(0) => [17, 195],
                    Ink::Passed(_) => [18, 189],
                    Ink::Here => [25, 117],
                    Ink::Target => [22, 157],
                    Ink::Path => [214, 130],
                    Ink::Planned => [137, 173],
                    Ink::Wall => [213, 163],
                    Ink::Picked => [84, 22],
                    Ink::Series(number) => [
                        [117, 25],
                        [209, 160],
                        [183, 92],
                        [43, 30],
                        [149, 64],
                        [211, 161],
                        [223, 94],
                    ][usize::from(number % 7)],
                    _ => [grey_index(palette.colour(ink)); 2],
                };
                by_shade(Color::Indexed(dark), Color::Indexed(light))
            }
            Colours::Sixteen => match ink {
                Ink::Text => by_shade(Color::White, Color::Black),
                Ink::Faint | Ink::Border => by_shade(Color::Gray, Color::DarkGray),
                Ink::Region | Ink::Other(_) => by_shade(Color::DarkGray, Color::Gray),
                Ink::Passed(_) => by_shade(Color::Blue, Color::LightBlue),
                Ink::Here => by_shade(Color::Cyan, Color::LightCyan),
                Ink::Target => by_shade(Color::Green, Color::LightGreen),
                Ink::Path | Ink::Planned => by_shade(Color::LightYellow, Color::Red),
                Ink::Wall => by_shade(Color::LightMagenta, Color::Magenta),
                Ink::Picked => by_shade(Color::LightGreen, Color::Green),
                Ink::Series(number) => [
                    by_shade(Color::LightCyan, Color::Blue),
                    Color::LightRed,
                    by_shade(Color::LightBlue, Color::Cyan),
                    Color::Yellow,
                    by_shade(Color::LightGreen, Color::Green),
                    by_shade(Color::Magenta, Color::LightMagenta),
                    by_shade(Color::Red, Color::Black),
                ][usize::from(number % 7)],
                Ink::Paper => Color::Reset,
            },
        }
    }

    /// The colour of text that stands on the terminal's own background, which may be unknown.
    pub(super) fn text_colour(self, ink: Ink) -> Color {
        match (ink, self.palette, self.colours) {
            (Ink::Text, ..) => Color::Reset,
            (_, Some(_), _) | (.., Colours::None | Colours::Sixteen) => self.colour(ink),
            (Ink::Path | Ink::Planned, ..) => Color::Indexed(172),
            (Ink::Wall, ..) => Color::Indexed(170),
            (Ink::Picked, ..) => Color::Indexed(35),
            (Ink::Faint, ..) => Color::Indexed(244),
            _ => self.colour(ink),
        }
    }
}
