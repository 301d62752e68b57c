//! From the bytes that a terminal sends to keys, and to the answers that are mixed in with them.

use crossterm::event::{Event, KeyCode};

use super::replies::{Reply, STRING_STARTS};

const ESCAPE: u8 = 0x1B;

/// No answer is longer than this.
const LONGEST_REPLY: usize = 256;

#[derive(Debug, PartialEq)]
pub(super) enum Decoded {
    Event(Event),
    Reply(Reply),
}

#[derive(Default)]
pub(super) struct Decoder {
    /// The bytes of a sequence that is not yet whole.
    pending: Vec<u8>,
    /// Whether the last thing decoded was an ESC after which nothing came in time.
    is_after_escape: bool,
}

/// Whether these bytes, which came together, are what follows the ESC of a sequence.
fn is_rest_of_sequence(bytes: &[u8]) -> bool {
    let whole = [&[ESCAPE], bytes].concat();
    let is_string = STRING_STARTS.iter().any(|start| whole.starts_with(start));
    is_string || matches!(bytes, [b'[', b'0'..=b'Z', ..] | [b'O', b'A'..=b'S', ..])
}

impl Decoder {
    /// Whether the pending bytes are a key of their own unless more follow at once.
    pub(super) fn is_undecided(&self) -> bool {
        matches!(self.pending[..], [ESCAPE] | [ESCAPE, b']' | b'P' | b'_'])
    }

    /// Decodes bytes that came together.
    pub(super) fn feed(&mut self, bytes: &[u8]) -> Vec<Decoded> {
        let mut decoded = Vec::new();
        // A slow line may split a sequence for longer than Esc can wait. Its rest must not run as keys.
        if std::mem::take(&mut self.is_after_escape) && is_rest_of_sequence(bytes) {
            self.pending.push(ESCAPE);
        }
        // A terminal sends Alt and its letter together, so a letter that comes apart is a key of its own.
        let is_typed = !matches!(bytes, [b'[' | b'O' | b']' | b'P' | b'_', ..]);
        if self.pending == [ESCAPE] && is_typed {
            decoded.extend(self.parse_pending());
        }
        decoded.extend(bytes.iter().filter_map(|&byte| self.push(byte)));
        decoded
    }

    /// Takes the pending bytes as they are, since no more have come.
    pub(super) fn decide(&mut self) -> Option<Decoded> {
        self.is_after_escape = self.pending == [ESCAPE];
        self.parse_pending()
    }

    fn parse_pending(&mut self) -> Option<Decoded> {
        let bytes = std::mem::take(&mut self.pending);
        let event = terminput::Event::parse_from(&bytes).ok()??;
        terminput_crossterm::to_crossterm(event)
            .ok()
            .map(Decoded::Event)
    }

    fn push(&mut self, byte: u8) -> Option<Decoded> {
        if self.pending == [ESCAPE] && byte == ESCAPE {
            return Some(Decoded::Event(Event::Key(KeyCode::Esc.into())));
        }
        self.pending.push(byte);
        let bytes = &self.pending[..];
        if bytes.len() < LONGEST_REPLY {
            if let Some(reply) = Reply::parse(bytes) {
                self.pending.clear();
                return Some(Decoded::Reply(reply));
            }
            if STRING_STARTS
                .iter()
                .any(|start| start.starts_with(bytes) || bytes.starts_with(start))
            {
                return None;
            }
        }
        match terminput::Event::parse_from(bytes) {
            Ok(None) => None,
            _ => self.parse_pending(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decode(bytes: &[u8]) -> Vec<Decoded> {
        let mut decoder = Decoder::default();
        let mut all = decoder.feed(bytes);
        all.extend(decoder.decide());
        all
    }

    fn key(code: KeyCode) -> Decoded {
        Decoded::Event(Event::Key(code.into()))
    }

    #[test]
    fn answers_are_picked_from_among_the_keys() {
        let bytes = b"n\x1b]11;rgb:ffff/8080/0000\x1b\\\x1b[C\x1bP>|XTerm(379)\x1b\\\x1b[6;19;10t\x1b[?2;0;1000;900S\x1b_Gi=31;OK\x1b\\\x1b[?63;1;4;6cq\x1b";
        let expected = [
            key(KeyCode::Char('n')),
            Decoded::Reply(Reply::Background([255, 128, 0])),
            key(KeyCode::Right),
            Decoded::Reply(Reply::Name("XTerm(379)".into())),
            Decoded::Reply(Reply::Cell([10, 19])),
            Decoded::Reply(Reply::SixelLimit([1000, 900])),
            Decoded::Reply(Reply::KittyGraphics),
            Decoded::Reply(Reply::Attributes { has_sixel: true }),
            key(KeyCode::Char('q')),
            key(KeyCode::Esc),
        ];
        assert_eq!(decode(bytes), expected);
    }

    #[test]
    fn a_split_sequence_is_never_read_as_letters() {
        let mut decoder = Decoder::default();
        assert_eq!(decoder.feed(b"\x1b"), []);
        assert_eq!(decoder.feed(b"[C"), [key(KeyCode::Right)]);
        for rest in [b"[A", b"OA"] {
            decoder.feed(b"\x1b");
            assert_eq!(decoder.decide(), Some(key(KeyCode::Esc)));
            assert_eq!(decoder.feed(rest), [key(KeyCode::Up)]);
        }
        decoder.feed(b"\x1b");
        let typed = [KeyCode::Esc, KeyCode::Char('q')].map(key);
        assert_eq!(decoder.feed(b"q"), typed);
    }

    #[test]
    fn a_paste_stays_whole_and_two_escapes_are_two_keys() {
        let pasted = Decoded::Event(Event::Paste("x² = 1\ry\t".into()));
        let bytes = "\x1b[200~x² = 1\ry\t\x1b[201~\x1b\x1b".as_bytes();
        assert_eq!(
            decode(bytes),
            [pasted, key(KeyCode::Esc), key(KeyCode::Esc)]
        );
    }
}
