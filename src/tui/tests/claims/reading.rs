//! Reading the panels back from the characters on the screen, as a user would.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::algebra::{Ideal, Polynomial};
use crate::formats::read_polynomial;
use crate::tui::tests::driver::Driver;

/// A polynomial as it is written.
#[derive(Clone, Debug)]
pub(super) struct Written {
    pub polynomial: Polynomial,
    /// The monomial of the term that stands first.
    pub first: Vec<u32>,
}

#[derive(Clone, Debug)]
pub(super) struct BasisLine {
    pub name: String,
    pub letters: String,
    pub polynomial: Option<Written>,
    pub note: String,
    pub form: Option<Written>,
}

#[derive(Clone, Debug)]
pub(super) struct BoundaryLine {
    pub is_ahead: bool,
    pub letter: String,
    pub normal: Vec<i64>,
    pub from: String,
    pub margins: [i128; 2],
    pub t: String,
    /// Shown while one steers.
    pub form_terms: Option<usize>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Screen {
    /// The rows of the basis, or of the lists of a method that does not walk.
    pub rows: Vec<BasisLine>,
    pub boundaries: Vec<BoundaryLine>,
    pub start: Vec<i64>,
    pub now: Vec<i64>,
    /// The weights at t = 0 and at t = 1.
    pub ends: [Vec<i64>; 2],
    pub next_wall: String,
}

/// The cells of a line, which stand two or more spaces apart.
fn cells(line: &str) -> Vec<&str> {
    line.split("  ")
        .map(str::trim)
        .filter(|cell| !cell.is_empty())
        .collect()
}

/// Each row of a list in two parts, left and right of a column, with the terms of its further lines put back.
fn unwrapped(lines: &[String], column: usize) -> Vec<[String; 2]> {
    let mut rows: Vec<[String; 2]> = Vec::new();
    for line in lines {
        let letters: Vec<char> = line.chars().collect();
        let (left, right) = letters.split_at(column.min(letters.len()));
        let parts = [left, right].map(String::from_iter);
        let Some(row) = rows.last_mut().filter(|_| line.starts_with("  ")) else {
            rows.push(parts);
            continue;
        };
        for (side, (part, more)) in row.iter_mut().zip(parts).enumerate() {
            // On the left, the name and the letters of the boundaries come before the polynomial.
            let rest = if side == 0 {
                after_labels(part)
            } else {
                part.as_str()
            };
            if let Some(cell) = cells(rest).first().filter(|_| !more.trim().is_empty()) {
                let end = cell.as_ptr().addr() + cell.len() - part.as_ptr().addr();
                part.insert_str(end, &format!(" {}", more.trim()));
            }
        }
    }
    rows
}

/// A row of the basis without its name and the letters of its boundaries.
fn after_labels(row: &str) -> &str {
    let (_, rest) = row.trim_start().split_once(' ').unwrap_or_default();
    rest.trim_start()
        .trim_start_matches(|c: char| c.is_ascii_uppercase() || c == '…')
}

fn written(ideal: &Ideal, text: &str) -> Option<Written> {
    let read = |text: &str| read_polynomial(text, ideal, &mut Vec::new()).unwrap();
    let first = text.split(' ').next().filter(|first| !first.is_empty())?;
    Some(Written {
        polynomial: read(text),
        first: read(first).monomials().next().unwrap_or_default().to_vec(),
    })
}

pub(super) fn vector_after(text: &str, label: &str) -> Option<Vec<i64>> {
    let (_, rest) = text.split_once(&format!("{label} ("))?;
    let (entries, _) = rest.split_once(')')?;
    Some(
        entries
            .split(',')
            .map(|entry| entry.trim().parse().unwrap())
            .collect(),
    )
}

/// The left side less the right of an inequality such as `3ωy ≥ 2ωx + ωz`.
fn normal(ideal: &Ideal, inequality: &str) -> Vec<i64> {
    let mut normal = vec![0; ideal.variables.len()];
    for (side, sign) in inequality.split(" ≥ ").zip([1, -1]) {
        for (factor, name) in side.split(" + ").filter_map(|term| term.split_once('ω')) {
            let index = ideal.variables.iter().position(|own| own == name).unwrap();
            normal[index] = sign * factor.parse().unwrap_or(1);
        }
    }
    normal
}

fn boundary(ideal: &Ideal, line: &str) -> BoundaryLine {
    let letters: Vec<char> = line.chars().collect();
    let rest = String::from_iter(&letters[2..]);
    let (left, right) = rest.split_once('→').unwrap();
    let [inequality, from, first] = cells(left)[..] else {
        panic!("{line}")
    };
    let [last, t, ref form_terms @ ..] = cells(right)[..] else {
        panic!("{line}")
    };
    BoundaryLine {
        is_ahead: letters[0] == '▶',
        letter: letters[1].to_string().trim().into(),
        normal: normal(ideal, inequality),
        from: from.split(':').next().unwrap().into(),
        margins: [first, last].map(|margin| margin.replace('−', "-").parse().unwrap()),
        t: t.into(),
        form_terms: form_terms.first().map(|terms| terms.parse().unwrap()),
    }
}

impl BoundaryLine {
    pub(super) fn time(&self) -> Option<BigRational> {
        self.t
            .parse()
            .ok()
            .or_else(|| self.t.parse::<BigInt>().ok().map(Into::into))
    }
}

impl Screen {
    /// Nothing if a polynomial or a number is abridged.
    pub(super) fn of_walk(driver: &Driver, ideal: &Ideal) -> Option<Self> {
        let areas = driver.areas();
        let title: Vec<char> = driver.lines(areas.basis)[0].chars().collect();
        let column = |heading: &str| {
            let heading: Vec<char> = heading.chars().collect();
            title
                .windows(heading.len())
                .position(|part| part == heading)
                .map(|index| index - 1)
        };
        let form_at = column("new initial").or(column("initial forms")).unwrap();
        let mut screen = Self::default();
        for [left, form] in unwrapped(&driver.panel(areas.basis), form_at) {
            if !left.starts_with(" g") {
                continue;
            }
            let (name, rest) = left.trim_start().split_once(' ').unwrap();
            let rest = rest.trim_start();
            let mut parts = cells(after_labels(&left));
            let is_note = |cell: &&str| ["new", "gone"].contains(cell);
            let polynomial = if parts.first().is_some_and(is_note) {
                ""
            } else {
                parts.remove(0)
            };
            if polynomial.contains('…') || form.contains('…') {
                return None;
            }
            screen.rows.push(BasisLine {
                name: name.into(),
                letters: rest
                    .chars()
                    .take_while(|c| c.is_ascii_uppercase() || *c == '…')
                    .collect(),
                polynomial: written(ideal, polynomial),
                note: parts.concat(),
                form: written(ideal, form.trim()),
            });
        }
        let weights = driver.panel(areas.weights).join("\n");
        let lines = driver.panel(areas.boundaries);
        let lines = lines[1..].iter().filter(|line| !line.trim().is_empty());
        let is_rounded = |line: &String| {
            line.contains('≈')
                || line
                    .as_bytes()
                    .windows(2)
                    .any(|pair| pair[0] == b'e' && pair[1].is_ascii_digit())
        };
        if lines.clone().any(is_rounded) || weights.contains(['÷', '×']) {
            return None;
        }
        screen.boundaries = lines.map(|line| boundary(ideal, line)).collect();
        screen.start = vector_after(&weights, "start  σ")?;
        screen.now = vector_after(&weights, "now    ω")?;
        screen.ends = [
            vector_after(&weights, "from  ω₀").unwrap_or(screen.now.clone()),
            vector_after(&weights, "goal   γ").or(vector_after(&weights, "target τ"))?,
        ];
        screen.next_wall = weights.split_once("next wall ")?.1.trim().into();
        Some(screen)
    }

    /// The lists of a method that does not walk.
    pub(super) fn of_lists(driver: &Driver, ideal: &Ideal) -> Option<Self> {
        let areas = driver.areas();
        let mut screen = Self::default();
        for [line, _] in [areas.basis, areas.second_list]
            .into_iter()
            .flat_map(|area| unwrapped(&driver.panel(area), usize::MAX))
        {
            if line.contains('…') {
                return None;
            } else if let [name, polynomial, ref note @ ..] = cells(&line)[..] {
                screen.rows.push(BasisLine {
                    name: name.into(),
                    letters: String::new(),
                    polynomial: written(ideal, polynomial),
                    note: note.concat(),
                    form: None,
                });
            }
        }
        Some(screen)
    }

    #[track_caller]
    pub(super) fn row(&self, name: impl ToString) -> &BasisLine {
        let name = name.to_string();
        self.rows
            .iter()
            .find(|row| row.name == name)
            .unwrap_or_else(|| panic!("no row {name}"))
    }

    #[track_caller]
    pub(super) fn polynomial(&self, name: impl ToString) -> &Written {
        self.row(name).polynomial.as_ref().unwrap()
    }

    #[track_caller]
    pub(super) fn form(&self, name: impl ToString) -> &Written {
        self.row(name).form.as_ref().unwrap()
    }

    #[track_caller]
    pub(super) fn boundary(&self, letter: impl ToString) -> &BoundaryLine {
        self.boundaries
            .iter()
            .find(|line| line.letter == letter.to_string())
            .unwrap()
    }

    /// The polynomials whose names begin with a letter.
    pub(super) fn list(&self, letter: char) -> Vec<&Written> {
        let rows = self.rows.iter().filter(|row| row.name.starts_with(letter));
        rows.filter_map(|row| row.polynomial.as_ref()).collect()
    }

    /// The initial forms, without those that are gone.
    pub(super) fn forms(&self) -> Vec<&Written> {
        let rows = self.rows.iter().filter(|row| row.note != "gone");
        rows.filter_map(|row| row.form.as_ref()).collect()
    }
}
