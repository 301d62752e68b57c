//! Asking the terminal what it can show, and making sense of its answers.
//!
//! Nothing waits for them: they come in among the keys, whenever they do, or never.

use crate::picture::{Palette, Rgb, Shade};
use crate::tui::appearance::{Appearance, Colours, Pixels, Protocol};

/// How the user wants the picture drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum PictureMode {
    /// In pixels if the terminal says that it can show them
    #[default]
    Auto,
    /// In pixels, by sixel unless the terminal names another way
    Pixels,
    /// In characters
    Cells,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Reply {
    Background(Rgb),
    /// The terminal's name and version.
    Name(String),
    KittyGraphics,
    /// The width and the height of a cell in pixels.
    Cell([u16; 2]),
    /// The width and the height of the largest sixel image.
    SixelLimit([u16; 2]),
    /// The answer to the last question, which every terminal gives.
    Attributes {
        has_sixel: bool,
    },
    /// An answer that tells nothing.
    Other,
}

/// How the answers that are strings begin. They end with BEL or with ESC and a backslash.
pub(super) const STRING_STARTS: [&[u8]; 3] = [b"\x1b]11;", b"\x1bP>|", b"\x1b_G"];

/// Up to four hexadecimal digits for each of red, green and blue, with `/` between them.
fn colour(text: &str) -> Option<Rgb> {
    let mut parts = text.split_once(':')?.1.split('/').map(|part| {
        let value = u32::from(u16::from_str_radix(part, 16).ok()?);
        let full = (1u32 << (4 * part.len().min(4))) - 1;
        u8::try_from((value * 255 + full / 2) / full).ok()
    });
    Some([parts.next()??, parts.next()??, parts.next()??])
}

impl Reply {
    /// The answer that these bytes make, if they make a whole one.
    pub(super) fn parse(bytes: &[u8]) -> Option<Self> {
        if let Some(kind) = STRING_STARTS
            .iter()
            .position(|start| bytes.starts_with(start))
        {
            let body = bytes
                .strip_suffix(b"\x07")
                .or(bytes.strip_suffix(b"\x1b\\"))?;
            let text = String::from_utf8_lossy(body.get(STRING_STARTS[kind].len()..)?);
            return Some(match kind {
                0 => colour(&text).map_or(Self::Other, Self::Background),
                1 => Self::Name(text.into()),
                _ if text.ends_with(";OK") => Self::KittyGraphics,
                _ => Self::Other,
            });
        }
        let (&last, parameters) = bytes.strip_prefix(b"\x1b[")?.split_last()?;
        let numbers = |text: &[u8]| -> Vec<u16> {
            String::from_utf8_lossy(text)
                .split(';')
                .filter_map(|number| number.parse::<u16>().ok())
                .collect()
        };
        match (parameters, last) {
            ([b'?', rest @ ..], b'c') => Some(Self::Attributes {
                has_sixel: numbers(rest).iter().skip(1).any(|&code| code == 4),
            }),
            ([b'?', rest @ ..], b'S') => match numbers(rest)[..] {
                [2, 0, width @ (1..), height @ (1..)] => Some(Self::SixelLimit([width, height])),
                _ => Some(Self::Other),
            },
            ([b'6', b';', rest @ ..], b't') => match numbers(rest)[..] {
                [height @ 2..=200, width @ 1..=100] => Some(Self::Cell([width, height])),
                _ => Some(Self::Other),
            },
            _ => None,
        }
    }
}

/// What the user has asked for, and what the terminal has told so far.
#[derive(Clone, Debug, Default)]
pub(super) struct Capabilities {
    pub mode: PictureMode,
    pub shade: Option<Shade>,
    /// tmux, screen and Zellij claim sixel whatever the terminal outside them can do.
    pub is_multiplexed: bool,
    pub cell: Option<[u16; 2]>,
    sixel_limit: Option<[u16; 2]>,
    background: Option<Rgb>,
    protocol: Option<Protocol>,
    pub has_answered: bool,
}

impl Capabilities {
    pub(super) fn new(mode: PictureMode, shade: Option<Shade>) -> Self {
        let term = std::env::var("TERM").unwrap_or_default();
        let is_multiplexed = ["tmux", "screen"].iter().any(|name| term.starts_with(name))
            || ["TMUX", "STY", "ZELLIJ"]
                .iter()
                .any(|name| std::env::var_os(name).is_some());
        Self {
            mode,
            shade,
            is_multiplexed,
            ..Self::default()
        }
    }

    /// The questions about the background, the name, the cell, the largest sixel image (XTSMGRAPHICS),
    /// kitty's graphics and the attributes.
    pub(super) fn questions(&self) -> String {
        let mut questions = String::from("\x1b]11;?\x1b\\");
        if self.mode != PictureMode::Cells {
            questions += "\x1b[>0q\x1b[16t\x1b[?2;4;0S";
            // A multiplexer would take this one for a title.
            if !self.is_multiplexed {
                questions += "\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\";
            }
        }
        questions + "\x1b[c"
    }

    pub(super) fn receive(&mut self, reply: Reply) {
        match reply {
            Reply::Background(colour) => self.background = Some(colour),
            Reply::Name(name) if name.starts_with("iTerm2") || name.starts_with("WezTerm") => {
                self.protocol = Some(Protocol::Iterm2);
            }
            Reply::Name(name) => {
                self.is_multiplexed |= name.starts_with("tmux") || name.starts_with("Zellij");
            }
            Reply::SixelLimit(size) => self.sixel_limit = Some(size),
            Reply::KittyGraphics => self.protocol = self.protocol.or(Some(Protocol::Kitty)),
            Reply::Cell(size) => self.cell = Some(size),
            Reply::Attributes { has_sixel } => {
                self.protocol = self.protocol.or(has_sixel.then_some(Protocol::Sixel));
                self.has_answered = true;
            }
            Reply::Other => {}
        }
    }

    /// Brings an appearance up to date.
    pub(super) fn apply(&self, appearance: &mut Appearance) {
        let measured = self.background.map(Palette::on);
        let agreeing =
            measured.filter(|palette| self.shade.is_none_or(|shade| shade == palette.shade));
        appearance.palette = agreeing
            .or(self.shade.map(Palette::of))
            .or(appearance.palette);
        let is_plain = appearance.ascii || appearance.colours == Colours::None;
        let protocol = match (self.mode, self.protocol) {
            (PictureMode::Cells, _) => None,
            (PictureMode::Pixels, protocol) => protocol.or(Some(Protocol::Sixel)),
            (PictureMode::Auto, _) if is_plain || self.is_multiplexed => None,
            // The other two scale an image to its cells; a sixel image has to be made to measure.
            (PictureMode::Auto, Some(Protocol::Sixel)) if self.cell.is_none() => None,
            (PictureMode::Auto, protocol) => protocol,
        };
        let cell = self.cell.unwrap_or([10, 20]);
        appearance.pixels = protocol.map(|protocol| Pixels {
            protocol,
            cell,
            limit: self.sixel_limit.filter(|_| protocol == Protocol::Sixel),
        });
    }
}
