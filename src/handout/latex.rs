//! A handout as a whole LaTeX document.

use super::document::{Document, MOST_ROWS, Part};
use crate::explain::{Block, Row, Table, Tone, stresses};
use crate::formats::escape;
use crate::formats::write::print::Printer;

/// The characters of markup that one polynomial may take: about three lines.
const POLYNOMIAL_WIDTH: usize = 420;

const PREAMBLE: &str = r"\documentclass[11pt]{article}
\usepackage[margin=2.2cm]{geometry}
\usepackage{amsmath,amssymb,tikz}
\definecolor{tie}{RGB}{190,20,140}
\definecolor{new}{RGB}{10,125,56}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6ex}
\setcounter{secnumdepth}{0}
\newcommand{\row}[1]{\par{\setlength{\parskip}{0pt}\hangindent=4em\quad #1\par}}
";

/// What abridging puts into a formula, in LaTeX's terms.
fn formula(text: &str) -> String {
    let words = [" more terms", " more term", " more", " digits"];
    let mut text = text.replace('…', r"\ldots ").replace('□', r"\square ");
    if let Some(word) = words[..3].iter().find(|word| text.ends_with(**word)) {
        text = format!("{}\\text{{{word}}}", &text[..text.len() - word.len()]);
    }
    text.replace(words[3], r"\text{ digits}")
}

/// A text in which dollar signs enclose formulas, and backticks what is stressed.
fn prose(text: &str) -> String {
    let plain = |piece: &str| -> String {
        let parts = piece.split('$').enumerate();
        parts
            .map(|(k, part)| {
                if k % 2 == 0 {
                    escape::latex(part)
                } else {
                    format!("${}$", formula(part))
                }
            })
            .collect()
    };
    stresses(text)
        .map(|(piece, tone)| toned(&plain(piece), tone))
        .collect()
}

fn toned(text: &str, tone: Tone) -> String {
    match tone {
        Tone::Plain => text.into(),
        Tone::Strong => format!(r"{{\bfseries\boldmath {text}}}"),
        Tone::Faint => format!(r"\textcolor{{gray}}{{{text}}}"),
        Tone::Tie => format!(r"\textcolor{{tie}}{{\bfseries\boldmath {text}}}"),
        Tone::New => format!(r"\textcolor{{new}}{{\bfseries\boldmath {text}}}"),
    }
}

fn table(table: &Table) -> String {
    let line = |cells: &[String], tone| {
        let cells: Vec<String> = cells.iter().map(|cell| toned(&prose(cell), tone)).collect();
        cells.join(" & ") + " \\\\\n"
    };
    let columns = "r".repeat(table.headings.len() - 1);
    let mut text = format!(
        "\\begin{{center}}\\begin{{tabular}}{{l{columns}}}\n{}\\hline\n",
        line(&table.headings, Tone::Plain)
    );
    let rows = &table.rows[..table.rows.len().min(MOST_ROWS / 2)];
    text.extend(rows.iter().map(|(tone, cells)| line(cells, *tone)));
    if table.count > rows.len() {
        text += &format!("and {} more\n", table.count - rows.len());
    }
    text + "\\end{tabular}\\end{center}"
}

fn polynomials(rows: &[Row], printer: &Printer) -> String {
    let line = |row: &Row| {
        // Each term is a formula of its own, so that a line can break between any two.
        let pieces = row.pieces(printer, POLYNOMIAL_WIDTH).into_iter();
        let terms = pieces.map(|(text, tone)| toned(&format!("${{}}{}$", formula(&text)), tone));
        let terms = terms.collect::<Vec<_>>().join("\\allowbreak");
        let note = toned(&escape::latex(&row.note), Tone::Faint);
        format!(
            "\\row{{{}\\quad {terms}\\quad {note}}}\n",
            escape::latex(&row.label)
        )
    };
    let mut text: String = rows.iter().take(MOST_ROWS).map(line).collect();
    if rows.len() > MOST_ROWS {
        text += &format!("\\row{{and {} more}}\n", rows.len() - MOST_ROWS);
    }
    text
}

pub(super) fn write(document: &Document, printer: &Printer) -> String {
    let title = escape::latex(&document.title);
    let mut paragraphs = vec![format!(
        "{PREAMBLE}\\begin{{document}}\n\\raggedright\n{{\\LARGE {title}\\par}}\\bigskip"
    )];
    for part in &document.parts {
        paragraphs.push(match part {
            Part::Section(heading) => format!("\\section{{{}}}", escape::latex(heading)),
            Part::Subsection(heading) => format!("\\subsubsection{{{}}}", escape::latex(heading)),
            Part::Figure(slide) => format!(
                "\\begin{{center}}\\scalebox{{1.3}}{{%\n{}}}\\end{{center}}",
                slide.tikz()
            ),
            Part::Note(text) => format!(
                "\\begin{{quote}}\\textbf{{Note.}} {}\\end{{quote}}",
                escape::latex(text)
            ),
            Part::Blank(lines) => {
                r"\nopagebreak\bigskip\textcolor{gray}{\dotfill}\null\par".repeat(*lines)
                    + r"\medskip"
            }
            Part::Block(Block::Fact(fact)) => prose(&fact.words(printer)),
            Part::Block(Block::Text(text)) => prose(text),
            Part::Block(Block::Hint(text)) => prose(text),
            Part::Block(Block::Table(contents)) => table(contents),
            Part::Block(Block::Polynomials(rows)) => polynomials(rows, printer),
        });
    }
    paragraphs.join("\n\n") + "\n\n\\end{document}\n"
}
