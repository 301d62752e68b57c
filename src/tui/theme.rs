//! Styles and frames. Nothing is told by colour alone.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::{Color, Style};
use ratatui::symbols::merge::MergeStrategy;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Clear, Widget};
use unicode_width::UnicodeWidthStr;

use super::appearance::{Appearance, Colours};
use crate::explain::Tone;
use crate::formats::escape::is_printable;
use crate::formats::write::brief::fit;
use crate::picture::Shade;

/// A colour of text. Frames are drawn in the middle tone, which is legible on any background.
struct Hue {
    middle: u8,
    on_dark: u8,
    on_light: u8,
    basic: Color,
}

const BLUE: Hue = Hue {
    middle: 32,
    on_dark: 75,
    on_light: 26,
    basic: Color::Cyan,
};
const PINK: Hue = Hue {
    middle: 170,
    on_dark: 212,
    on_light: 162,
    basic: Color::Magenta,
};
const GREEN: Hue = Hue {
    middle: 34,
    on_dark: 78,
    on_light: 28,
    basic: Color::Green,
};
const RED: Hue = Hue {
    middle: 196,
    on_dark: 203,
    on_light: 160,
    basic: Color::Red,
};

pub(super) const PLAIN: Style = Style::new();
pub(super) const BOLD: Style = Style::new().bold();
pub(super) const DIM: Style = Style::new().dim();
pub(super) const ACCENT: Style = Style::new().fg(Color::Indexed(BLUE.middle));
pub(super) const KEY: Style = ACCENT.bold();
pub(super) const TITLE: Style = BOLD.not_dim().fg(Color::Reset);
pub(super) const SELECTED: Style = Style::new().reversed();
/// The terms that tie with a leading term, and the wall on which they do.
pub(super) const TIE: Style = Style::new().fg(Color::Indexed(PINK.middle)).bold();
pub(super) const ADDED: Style = Style::new().fg(Color::Indexed(GREEN.middle)).bold();
/// The user's own words.
pub(super) const NOTE: Style = Style::new().fg(Color::Indexed(GREEN.middle));
pub(super) const NOTE_MARK: &str = "¶";
pub(super) const ALERT: Style = Style::new().fg(Color::Indexed(RED.middle)).bold();

pub(super) fn style(tone: Tone) -> Style {
    match tone {
        Tone::Plain => PLAIN,
        Tone::Strong => BOLD,
        Tone::Faint => DIM,
        Tone::Tie => TIE,
        Tone::New => ADDED,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Frame {
    Plain,
    Focused,
    /// It shares its sides with its neighbours, so its note stands on top.
    Joined {
        is_focused: bool,
    },
}

/// A text with a space at each side, shortened to this width by its last clauses.
fn padded(text: &str, width: usize) -> String {
    match text {
        "" => String::new(),
        _ => format!(" {} ", whole_clauses(text, width.saturating_sub(2))),
    }
}

/// Draws a panel's frame with a title and a note, and gives its inside.
pub(super) fn panel(
    buffer: &mut Buffer,
    area: Rect,
    title: &str,
    note: &str,
    frame: Frame,
) -> Rect {
    let width = usize::from(area.width).saturating_sub(2);
    let block = Block::bordered()
        .border_type(BorderType::Rounded)
        .border_style(DIM);
    let below = || Line::raw(padded(note, width)).right_aligned();
    let mut title = Span::styled(padded(title, width), TITLE);
    let block = match frame {
        Frame::Plain => block.title_bottom(below()),
        Frame::Focused => block
            .border_type(BorderType::Thick)
            .border_style(ACCENT)
            .title_bottom(below()),
        Frame::Joined { is_focused } => {
            if is_focused {
                title.style = KEY.not_dim().reversed();
            }
            let note = padded(note, width.saturating_sub(title.width() + 1));
            // Half a note would only puzzle.
            let note = if note.contains('…') || note.trim().is_empty() {
                String::new()
            } else {
                note
            };
            block
                .merge_borders(MergeStrategy::Fuzzy)
                .title(Line::raw(note).right_aligned())
        }
    };
    let block = block.title(title);
    let inside = block.inner(area);
    block.render(area, buffer);
    inside
}

/// Writes over a side of a frame from a column on, as far as the side reaches.
pub(super) fn on_side(buffer: &mut Buffer, side: Rect, column: u16, line: Line) {
    let left = side.x.saturating_add(column);
    let room = side.right().saturating_sub(left.saturating_add(1));
    let area = Rect::new(
        left,
        side.y,
        room.min(line.width() as u16),
        side.height.min(1),
    );
    Clear.render(area, buffer);
    line.render(area, buffer);
}

/// A cleared panel in the middle of the screen, and its inside less a margin.
pub(super) fn popup(
    buffer: &mut Buffer,
    (width, height): (u16, u16),
    title: &str,
    note: &str,
) -> Rect {
    let screen = buffer.area;
    let width = width.min(screen.width);
    let height = height.min(screen.height);
    let area = Rect::new(
        (screen.width - width) / 2,
        (screen.height - height) / 2,
        width,
        height,
    );
    Clear.render(area, buffer);
    panel(buffer, area, title, note, Frame::Focused).inner(Margin::new(1, 0))
}

/// Draws lines from the top, as far as they fit.
pub(super) fn lines<'l>(
    buffer: &mut Buffer,
    area: Rect,
    lines: impl IntoIterator<Item = Line<'l>>,
) {
    for (row, line) in area.rows().zip(lines) {
        line.render(row, buffer);
    }
}

/// The rows to show so that the selected one is among them.
pub(super) fn window(selected: usize, count: usize, height: u16) -> Range<usize> {
    let height = usize::from(height);
    let first = selected
        .saturating_sub(height * 2 / 3)
        .min(count.saturating_sub(height));
    first..count.min(first + height)
}

/// The rows of a list under their headings, as far as they fit around the selected one, and whether more follow.
pub(super) fn grouped(
    rows: impl Iterator<Item = (&'static str, Line<'static>)>,
    selected: usize,
    height: u16,
) -> (Vec<Line<'static>>, bool) {
    let mut lines = Vec::new();
    let mut place = 0;
    let mut group = None;
    for (number, (heading, line)) in rows.enumerate() {
        if group.replace(heading) != Some(heading) {
            lines.push(Line::styled(heading, KEY));
        }
        if number == selected {
            place = lines.len();
        }
        lines.push(line);
    }
    let window = window(place, lines.len(), height);
    let has_more = window.end < lines.len();
    (lines.drain(window).collect(), has_more)
}

/// `3–9 of 40`, if some rows are out of sight.
pub(super) fn extent(window: &Range<usize>, count: usize) -> String {
    if window.len() < count {
        format!("{}–{} of {count}", window.start + 1, window.end)
    } else {
        String::new()
    }
}

/// Keys with what they do, as many as fit; the last three always.
pub(super) fn hints(pairs: &[(&str, &str)], width: u16) -> Line<'static> {
    let length = |(key, what): &(&str, &str)| key.chars().count() + what.chars().count() + 3;
    let (first, last) = pairs.split_at(pairs.len().saturating_sub(3));
    let mut used: usize = last.iter().map(length).sum();
    let fitting = first.iter().take_while(|pair| {
        used += length(pair);
        used <= usize::from(width)
    });
    let spans = |(key, what): &(&str, &str)| {
        [
            Span::styled(format!(" {key}"), KEY),
            Span::styled(format!(" {what} "), DIM),
        ]
    };
    fitting.chain(last).flat_map(spans).collect()
}

fn ascii(symbol: char) -> char {
    const STAND_INS: &[(&str, char)] = &[
        ("ω", 'w'),
        ("σ", 's'),
        ("τ", 'T'),
        ("γ", 'G'),
        ("₀", '0'),
        ("∝≈…", '~'),
        ("─━╸−–", '-'),
        ("┄▁▂", '.'),
        ("═▃▄▅", '='),
        ("○", 'o'),
        ("│┃", '|'),
        ("╭╮╰╯┏┓┗┛└┌┐┘├┤┬┴┼", '+'),
        ("→▶›≥", '>'),
        ("←", '<'),
        ("↑", '^'),
        ("↓", 'v'),
        ("●•", 'o'),
        ("█▓■▆▇", '#'),
        ("◆·", '*'),
        ("◉", '@'),
        ("¶", '!'),
        ("▏", '.'),
        ("░", ':'),
        ("▒", ';'),
        ("×▚", 'x'),
        ("÷", '/'),
        ("∞", '~'),
        ("ö", 'o'),
        ("é", 'e'),
        ("²", '2'),
        ("□", '_'),
        ("\u{A0}", ' '),
    ];
    let found = STAND_INS
        .iter()
        .find(|(symbols, _)| symbols.contains(symbol));
    found.map_or('?', |&(_, plain)| plain)
}

/// Suits a finished frame to the user's terminal.
pub(super) fn adapt(buffer: &mut Buffer, appearance: Appearance) {
    let suited = |colour: Color| {
        let hue = [BLUE, PINK, GREEN, RED]
            .into_iter()
            .find(|hue| colour == Color::Indexed(hue.middle));
        match (
            appearance.colours,
            hue,
            appearance.palette.map(|palette| palette.shade),
        ) {
            (Colours::None, ..) => Color::Reset,
            (Colours::Sixteen, Some(hue), _) => hue.basic,
            (_, Some(hue), Some(Shade::Dark)) => Color::Indexed(hue.on_dark),
            (_, Some(hue), Some(Shade::Light)) => Color::Indexed(hue.on_light),
            _ => colour,
        }
    };
    for cell in &mut buffer.content {
        // Whatever text of the user's found its way here, it cannot steer the terminal.
        if !cell.symbol().chars().all(is_printable) {
            cell.set_char(char::REPLACEMENT_CHARACTER);
        }
        let symbol = cell.symbol().chars().next().unwrap_or(' ');
        // A space that does not break has done its work, and some terminals mark it.
        if symbol == '\u{A0}' || appearance.ascii && !cell.symbol().is_ascii() {
            cell.set_char(ascii(symbol));
        }
        cell.fg = suited(cell.fg);
        cell.bg = suited(cell.bg);
    }
}

/// Shortens a title by its last clauses if it can, since half a number reads as another number.
fn whole_clauses(mut text: &str, width: usize) -> String {
    while text.width() > width
        && let Some((head, _)) = text.rsplit_once(" · ").or(text.rsplit_once(": "))
    {
        text = head;
    }
    fit(text, width)
}
