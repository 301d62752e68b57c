//! The points in which the systems write polynomials and comments differently.

use super::functions::is_among;

/// What a double slash is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slashes {
    /// A fraction between two digits, as in `5//4`, and otherwise a slip.
    BetweenDigits,
    Fraction,
    /// A division that drops its remainder.
    Rounding,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Syntax {
    /// Digits after a variable are its exponent: `x2y` is x²y.
    pub bare_exponents: bool,
    /// Singular reads `2xy` or `3/2` as one token, so that a power after it covers the whole.
    pub short: bool,
    /// The system computes with integers of 32 bits, and rounds their quotients.
    pub small_integers: bool,
    /// The system takes `x/y` for the quotient of a division with remainder.
    pub divides_polynomials: bool,
    /// Whether `**` is a power.
    pub stars: bool,
    pub slashes: Slashes,
    /// The system reads `1/2x` as 1/(2x), and `x y` as no product.
    pub tight_products: bool,
    /// Whether `0x2` is a number, and not 0·x2.
    pub other_bases: bool,
    /// The system reads `x(y + 1)` as a call.
    pub applies_by_brackets: bool,
    /// The system reads `xy` as one name.
    pub whole_names: bool,
    /// The system's names for numbers that are not rational, with spaces between them.
    pub constants: &'static str,
    /// Whether an `i` that is not among the listed variables is the imaginary unit.
    pub guesses_i: bool,
}

impl Syntax {
    pub(crate) const PLAIN: Self = Self {
        bare_exponents: false,
        short: false,
        small_integers: false,
        divides_polynomials: false,
        stars: true,
        slashes: Slashes::BetweenDigits,
        tight_products: false,
        other_bases: true,
        applies_by_brackets: false,
        whole_names: false,
        constants: "",
        guesses_i: true,
    };

    /// What the programming languages share.
    pub(crate) const SCRIPT: Self = Self {
        slashes: Slashes::Rounding,
        whole_names: true,
        guesses_i: false,
        ..Self::PLAIN
    };

    /// Whether a word is the system's name for the imaginary unit.
    pub(crate) fn is_imaginary_unit(self, word: &str) -> bool {
        is_among(word, "i I im ii") && is_among(word, self.constants)
    }
}

impl Default for Syntax {
    fn default() -> Self {
        Self::PLAIN
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Comments {
    /// What begins a comment that runs to the end of its line.
    pub line: &'static [&'static str],
    /// What begins and ends a longer one.
    pub block: &'static [[&'static str; 2]],
}

impl Comments {
    pub(crate) const PLAIN: Self = Self {
        line: &["#", "//"],
        block: &[["/*", "*/"]],
    };

    /// The length of the comment at an offset, if one begins there.
    fn length_at(self, text: &str, at: usize) -> Option<usize> {
        let (before, rest) = text.split_at(at);
        if let Some([open, close]) = self.block.iter().find(|[open, _]| rest.starts_with(open)) {
            let end = rest[open.len()..].find(close)?;
            return Some(open.len() + end + close.len());
        }
        let marker = self.line.iter().find(|marker| rest.starts_with(**marker))?;
        // Beside `#`, another marker is only a courtesy, and must not be what could be arithmetic.
        let is_courtesy = *marker != "#" && self.line.contains(&"#");
        if is_courtesy && could_divide(before, &rest[marker.len()..]) {
            return None;
        }
        Some(rest.find(['\n', '\r']).unwrap_or(rest.len()))
    }

    /// The text with its comments turned to spaces, so that offsets stay. Strings hold no comments.
    pub(crate) fn removed(self, text: &str) -> String {
        let markers = self
            .line
            .iter()
            .chain(self.block.iter().map(|[open, _]| open));
        let mut starts: Vec<char> = markers.filter_map(|marker| marker.chars().next()).collect();
        starts.extend(['"', '\'']);
        let mut clean = String::with_capacity(text.len());
        // Once a block is known to have no end, none is sought again.
        let mut comments = self;
        while let Some(gap) = text[clean.len()..].find(&starts[..]) {
            let at = clean.len() + gap;
            clean.push_str(&text[clean.len()..at]);
            if let Some(length) = comments.length_at(text, at) {
                clean.push_str(&blank(&text[at..at + length]));
                continue;
            }
            if comments
                .block
                .iter()
                .any(|[open, _]| text[at..].starts_with(open))
            {
                comments.block = &[];
            }
            let length = string_length(text, at).unwrap_or(1);
            clean.push_str(&text[at..at + length]);
        }
        clean.push_str(&text[clean.len()..]);
        clean
    }
}

/// Whether a marker stands between these two as in `x//2` or `5 // 4`.
fn could_divide(before: &str, after: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let after = after.trim_start_matches(' ');
    let is_number = after.starts_with(is_digit)
        && !after
            .trim_start_matches(is_digit)
            .trim_start_matches([' ', '.', ')'])
            .starts_with(char::is_alphabetic);
    before.ends_with(|c: char| c.is_alphanumeric() || c == ')')
        || is_number && before.trim_end_matches(' ').ends_with(is_digit)
}

/// As many spaces as the text has bytes, with its line breaks kept.
pub(crate) fn blank(text: &str) -> String {
    let space = |byte| {
        if matches!(byte, b'\n' | b'\r') {
            char::from(byte)
        } else {
            ' '
        }
    };
    text.bytes().map(space).collect()
}

/// The length of the string at an offset, with its quotes. An apostrophe after a name begins none.
pub(crate) fn string_length(text: &str, at: usize) -> Option<usize> {
    let quote = *text.as_bytes().get(at)?;
    let is_prime = || text[..at].ends_with(|c: char| c.is_alphanumeric() || matches!(c, ')' | ']'));
    if !(quote == b'"' || quote == b'\'' && !is_prime()) || text[..at].ends_with('\\') {
        return None;
    }
    let mut is_escaped = false;
    for (length, byte) in (2..).zip(text[at + 1..].bytes()) {
        if byte == quote && !is_escaped {
            return Some(length);
        } else if quote == b'\'' && matches!(byte, b'\n' | b'\r') {
            return None;
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    // A string that is never closed takes its line.
    Some(text[at..].find(['\n', '\r']).unwrap_or(text.len() - at))
}
