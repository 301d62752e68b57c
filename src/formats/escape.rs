//! Keeping users' names and titles mere text, wherever they are written.

use std::path::Path;

use super::alphabet::SUPERSCRIPTS;

/// False for control characters and direction overrides, which could steer a terminal or end a comment.
pub(crate) fn is_printable(c: char) -> bool {
    let is_layout = matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    !(c.is_control() || is_layout || matches!(c, '\u{FFFE}' | '\u{FFFF}'))
}

/// The text on one line, with a stand-in for each character that is not printable.
pub(crate) fn printable(text: &str) -> String {
    let safe = |c: char| match c {
        '\t' | '\n' | '\r' | '\u{2028}' | '\u{2029}' => ' ',
        c if is_printable(c) => c,
        _ => char::REPLACEMENT_CHARACTER,
    };
    text.chars().map(safe).collect()
}

pub(crate) fn printable_path(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

/// Like [`printable`], but line feeds stay.
pub(crate) fn printable_lines(text: &str) -> String {
    let lines: Vec<String> = text.split('\n').map(printable).collect();
    lines.join("\n")
}

pub(crate) fn xml(text: &str) -> String {
    printable(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// The letters below U+0180 at which pdfLaTeX stops with its usual fonts, as it does at most above.
const NOT_IN_LATEX: &str = "ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";

/// For LaTeX's text mode.
pub(crate) fn latex(text: &str) -> String {
    let safe = |c: char| match c {
        '\\' => r"\textbackslash{}".into(),
        '^' => r"\textasciicircum{}".into(),
        '~' => r"\textasciitilde{}".into(),
        '<' | '>' | '|' => format!("${c}$"),
        '{' | '}' | '$' | '&' | '#' | '%' | '_' => format!("\\{c}"),
        '`' => r"\textasciigrave{}".into(),
        '"' => "\\texttt{\"}".into(),
        '\u{A0}' => "~".into(),
        '−' => "$-$".into(),
        '…' => r"\ldots{}".into(),
        '–' | '─' => "-".into(),
        '‘' | '’' => "'".into(),
        '“' | '”' | '„' | '«' | '»' => "''".into(),
        'ϵ' => r"$\varepsilon$".into(),
        'ϑ' => r"$\vartheta$".into(),
        'ϕ' => r"$\varphi$".into(),
        '└' => "|".into(),
        '→' => r"$\to$".into(),
        '←' => r"$\leftarrow$".into(),
        '↑' => r"$\uparrow$".into(),
        '↓' => r"$\downarrow$".into(),
        '·' => r"$\cdot$".into(),
        '×' => r"$\times$".into(),
        '≥' => r"$\geq$".into(),
        '≠' => r"$\neq$".into(),
        '≈' => r"$\approx$".into(),
        '∞' => r"$\infty$".into(),
        '◆' => r"$\diamond$".into(),
        '▶' => r"$\triangleright$".into(),
        '₀'..='₉' => format!("${{}}_{}$", c as u32 - '₀' as u32),
        c if SUPERSCRIPTS.contains(&c) => {
            let digit = SUPERSCRIPTS.iter().position(|&other| other == c);
            format!("${{}}^{}$", digit.unwrap_or(0))
        }
        c => match super::alphabet::greek_name(c) {
            Some(name) => format!("$\\{name}$"),
            // The code keeps two names apart that differ only here.
            None if c > '\u{17F}' || NOT_IN_LATEX.contains(c) => format!("[U+{:04X}]", c as u32),
            None => c.to_string(),
        },
    };
    let text: String = printable(text).chars().map(safe).collect();
    // Two hyphens would be set as a dash. Twice covers a longer row of them.
    text.replace("--", "-{}-").replace("--", "-{}-")
}

pub(crate) fn markdown(text: &str) -> String {
    let safe = |c: char| match c {
        '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '|' | '$' | '&' | '~' | '^' | '#' => {
            format!("\\{c}")
        }
        c => c.to_string(),
    };
    printable(text).chars().map(safe).collect()
}

/// One word of a POSIX shell's command line.
pub(crate) fn shell(text: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_.,/:@+".contains(c);
    if !text.is_empty() && text.chars().all(is_plain) {
        return text.into();
    }
    format!("'{}'", printable(text).replace('\'', r"'\''"))
}

/// One cell, which a spreadsheet will not take for a formula.
pub(crate) fn csv(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) {
        "'"
    } else {
        ""
    };
    let cell = format!("{guard}{}", printable(text));
    if cell.contains([',', '"', ';']) {
        format!("\"{}\"", cell.replace('"', "\"\""))
    } else {
        cell
    }
}
