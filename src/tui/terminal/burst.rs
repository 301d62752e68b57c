//! Telling a paste from typing, where the terminal sends both as keys, as that of Windows does.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use crate::tui::keys::as_typed;

/// The character that a key puts into a text.
fn character(key: KeyEvent) -> Option<char> {
    let key = as_typed(key);
    match key.code {
        _ if key.modifiers.contains(KeyModifiers::CONTROL) => None,
        KeyCode::Char(letter) => Some(letter),
        KeyCode::Enter => Some('\n'),
        KeyCode::Tab => Some('\t'),
        _ => None,
    }
}

/// Events that came without a pause. Nobody types two characters that fast, so they are a paste.
pub(super) fn gather(mut burst: Vec<Event>) -> Vec<Event> {
    burst.retain(|event| !matches!(event, Event::Key(key) if key.kind == KeyEventKind::Release));
    let typed = |event: &Event| character(event.as_key_event()?);
    let text: String = burst.iter().filter_map(typed).collect();
    if text.chars().count() > 1 {
        burst.retain(|event| typed(event).is_none());
        burst.push(Event::Paste(text));
    }
    burst
}

#[cfg(test)]
mod tests {
    use super::*;

    fn strokes(codes: &[KeyCode]) -> Vec<Event> {
        let stroke = |&code| {
            [KeyEventKind::Press, KeyEventKind::Release]
                .map(|kind| Event::Key(KeyEvent::new_with_kind(code, KeyModifiers::NONE, kind)))
        };
        codes.iter().flat_map(stroke).collect()
    }

    #[test]
    fn characters_that_come_together_are_a_paste() {
        let pasted = strokes(&[KeyCode::Char('x'), KeyCode::Enter, KeyCode::Char('q')]);
        assert_eq!(gather(pasted), [Event::Paste("x\nq".into())]);
        let typed = [KeyCode::Right, KeyCode::Right, KeyCode::Char('q')];
        let keys = typed.map(|code| Event::Key(code.into()));
        assert_eq!(gather(strokes(&typed)), keys);
    }
}
