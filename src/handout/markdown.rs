//! A handout as one Markdown file. Its figures are SVG, and stand in full at its end.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::document::{Document, MOST_ROWS, Part};
use crate::explain::{Block, Row, Table, Tone, stresses};
use crate::formats::escape;
use crate::formats::write::print::Printer;

/// The characters that one polynomial may take.
const POLYNOMIAL_WIDTH: usize = 200;

fn toned(text: &str, tone: Tone) -> String {
    let text = escape::markdown(text);
    let core = text.trim();
    match tone {
        Tone::Strong | Tone::Tie | Tone::New if !core.is_empty() => {
            text.replacen(core, &format!("**{core}**"), 1)
        }
        _ => text,
    }
}

fn prose(text: &str) -> String {
    stresses(text)
        .map(|(piece, tone)| toned(piece, tone))
        .collect()
}

fn grid(
    headings: &[String],
    rule: &str,
    rows: impl Iterator<Item = Vec<String>>,
    count: usize,
) -> String {
    let line = |cells: &[String]| format!("| {} |\n", cells.join(" | "));
    let mut text = format!(
        "{}|:--|{}\n",
        line(headings),
        rule.repeat(headings.len() - 1)
    );
    let shown: Vec<String> = rows.take(MOST_ROWS).map(|cells| line(&cells)).collect();
    text += &shown.concat();
    if count > shown.len() {
        text += &line(&[format!("and {} more", count - shown.len())]);
    }
    text.trim_end().into()
}

fn table(table: &Table) -> String {
    let headings: Vec<String> = table
        .headings
        .iter()
        .map(|heading| escape::markdown(heading.trim()))
        .collect();
    let rows = table
        .rows
        .iter()
        .map(|(tone, cells)| cells.iter().map(|cell| toned(cell.trim(), *tone)).collect());
    grid(&headings, "--:|", rows, table.count)
}

fn polynomials(rows: &[Row], printer: &Printer) -> String {
    let has_notes = rows.iter().any(|row| !row.note.is_empty());
    let columns = 2 + usize::from(has_notes);
    let cells = |row: &Row| {
        let terms = row
            .pieces(printer, POLYNOMIAL_WIDTH)
            .into_iter()
            .map(|(text, tone)| toned(&text, tone));
        let cells = [
            escape::markdown(&row.label),
            terms.collect(),
            escape::markdown(&row.note),
        ];
        cells[..columns].to_vec()
    };
    let headings = ["name", "polynomial", "note"].map(String::from);
    grid(
        &headings[..columns],
        ":--|",
        rows.iter().map(cells),
        rows.len(),
    )
}

pub(super) fn write(document: &Document, printer: &Printer) -> String {
    let mut paragraphs = vec![format!("# {}", escape::markdown(&document.title))];
    let mut figures = Vec::new();
    for part in &document.parts {
        paragraphs.push(match part {
            Part::Section(heading) => format!("## {}", escape::markdown(heading)),
            Part::Subsection(heading) => format!("### {}", escape::markdown(heading)),
            Part::Figure(slide) => {
                let number = figures.len() + 1;
                figures.push(format!(
                    "[figure-{number}]: data:image/svg+xml;base64,{}",
                    STANDARD.encode(slide.svg())
                ));
                format!("![Figure {number}][figure-{number}]")
            }
            Part::Note(text) => format!("> **Note.** {}", escape::markdown(text)),
            Part::Blank(lines) => vec![r"\_".repeat(60); *lines].join("\n\n"),
            Part::Block(Block::Fact(fact)) => prose(&fact.words(printer)),
            Part::Block(Block::Text(text)) => prose(text),
            Part::Block(Block::Hint(text)) => prose(text),
            Part::Block(Block::Table(contents)) => table(contents),
            Part::Block(Block::Polynomials(rows)) => polynomials(rows, printer),
        });
    }
    [paragraphs, figures].concat().join("\n\n") + "\n"
}
