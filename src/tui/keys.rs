//! The names of keys, by which screens match them and the help lists them.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

/// Windows reports a character typed with AltGr as Ctrl and Alt, and a raw terminal a line feed as Ctrl-J.
pub(super) fn as_typed(key: KeyEvent) -> KeyEvent {
    let alt_gr = KeyModifiers::CONTROL | KeyModifiers::ALT;
    match key.code {
        KeyCode::Char(c) if key.modifiers.contains(alt_gr) && !c.is_ascii_alphabetic() => {
            KeyCode::Char(c).into()
        }
        _ if name(key) == "Ctrl-J" => KeyCode::Enter.into(),
        _ => key,
    }
}

/// `n`, `N`, `→`, `Enter`, `Ctrl-R`.
pub(super) fn name(key: KeyEvent) -> String {
    let name = match key.code {
        KeyCode::Right => "→".into(),
        KeyCode::Left => "←".into(),
        KeyCode::Up => "↑".into(),
        KeyCode::Down => "↓".into(),
        KeyCode::BackTab => "Shift-Tab".into(),
        KeyCode::F(number) => format!("F{number}"),
        KeyCode::Char(' ') => "Space".into(),
        KeyCode::Char(letter) => letter.to_string(),
        other => format!("{other:?}"),
    };
    if key.modifiers.contains(KeyModifiers::CONTROL) {
        format!("Ctrl-{}", name.to_uppercase())
    } else {
        name
    }
}

/// The arrow for which a key stands, or else the key itself.
pub(super) fn arrow(key: &str) -> &str {
    match key {
        "l" | "Space" => "→",
        "h" => "←",
        "k" => "↑",
        "j" => "↓",
        other => other,
    }
}

/// The same where there is only one direction, so that the keys for stepping go down and up.
pub(super) fn vertical(key: &str) -> &str {
    match arrow(key) {
        "→" | "n" => "↓",
        "←" | "p" => "↑",
        other => other,
    }
}

/// Moves a selection among `count` rows, if the key is one that does.
pub(super) fn moved(selected: usize, count: usize, key: &str) -> Option<usize> {
    let rows = match arrow(key) {
        "↑" => -1,
        "↓" => 1,
        "PageUp" => -10,
        "PageDown" => 10,
        "g" | "Home" => isize::MIN,
        "G" | "End" => isize::MAX,
        _ => return None,
    };
    let last = count.saturating_sub(1);
    Some(selected.saturating_add_signed(rows).min(last))
}
