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

/// The keys that are down.
#[derive(Default)]
pub(super) struct Keyboard(Vec<KeyCode>);

impl Keyboard {
    /// The event as a press, unless it only tells that a key has come up again.
    ///
    /// A character that the keyboard lacks, such as ², comes as a release alone.
    fn pressed(&mut self, event: Event) -> Option<Event> {
        let Event::Key(key) = event else {
            return Some(event);
        };
        if key.kind != KeyEventKind::Release {
            if self.0.last() != Some(&key.code) {
                self.0.push(key.code);
            }
            return Some(event);
        }
        // Shift or a dead key can change the character between press and release, so they are only counted.
        let was_down = self.0.pop().is_some();
        let is_foreign = matches!(key.code, KeyCode::Char(letter) if !letter.is_ascii());
        (is_foreign && !was_down).then(|| Event::Key(key.code.into()))
    }
}

/// Events that came without a pause. Nobody types two characters that fast, so they are a paste.
pub(super) fn gather(burst: Vec<Event>, keyboard: &mut Keyboard) -> Vec<Event> {
    let presses = burst
        .into_iter()
        .filter_map(|event| keyboard.pressed(event));
    let mut burst: Vec<Event> = presses.collect();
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
        let keyboard = &mut Keyboard::default();
        let pasted = strokes(&[KeyCode::Char('x'), KeyCode::Enter, KeyCode::Char('q')]);
        assert_eq!(gather(pasted, keyboard), [Event::Paste("x\nq".into())]);
        let typed = [KeyCode::Right, KeyCode::Right, KeyCode::Char('q')];
        let keys = typed.map(|code| Event::Key(code.into()));
        assert_eq!(gather(strokes(&typed), keyboard), keys);
    }

    #[test]
    fn a_character_that_comes_on_a_release_alone_is_kept() {
        let keyboard = &mut Keyboard::default();
        let mut pasted = strokes(&[KeyCode::Char('x'), KeyCode::Char('²')]);
        pasted.remove(2);
        assert_eq!(gather(pasted, keyboard), [Event::Paste("x²".into())]);
        let typed = strokes(&[KeyCode::Char('é')]);
        assert_eq!(gather(typed[..1].to_vec(), keyboard), typed[..1]);
        assert_eq!(gather(typed[1..].to_vec(), keyboard), []);
    }
}
