//! The lists of polynomials of the methods that do not walk.

use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use crate::algebra::{Order, Polynomial};
use crate::explain::state::has_basis;
use crate::explain::{Emphasis, Row};
use crate::formats::write::brief;
use crate::formats::write::print::counted;
use crate::trace::{Event, Fate, Kind, Size};
use crate::tui::explorer::{Explorer, Focus, split_above};
use crate::tui::text;
use crate::tui::theme::{self, ADDED, DIM, SELECTED, TIE};

pub(crate) struct Pane {
    title: String,
    pub rows: Vec<Row>,
    /// The row to keep in sight unless the user chooses one.
    notable: Option<usize>,
    /// What to say when there are no rows.
    instead: String,
    /// Whether it gives way where there is room for one list only.
    is_minor: bool,
}

fn numbered(letter: char, list: &[Arc<Polynomial>], order: &Order) -> Vec<Row> {
    let row = |(i, p): (usize, &Arc<Polynomial>)| {
        Row::new(
            format!("{letter}{}", i + 1),
            p.clone(),
            order,
            Emphasis::Lead,
        )
    };
    list.iter().enumerate().map(row).collect()
}

fn marked(row: &mut Row, mark: char, note: &str) {
    row.mark = mark;
    row.note = note.into();
}

impl Pane {
    fn new(title: impl Into<String>, rows: Vec<Row>) -> Self {
        let notable = rows.iter().position(|row| row.mark != ' ');
        Self {
            title: title.into(),
            rows,
            notable,
            instead: "none".into(),
            is_minor: false,
        }
    }

    fn minor(self) -> Self {
        Self {
            is_minor: true,
            ..self
        }
    }

    fn outline(title: &str, size: Option<Size>) -> Self {
        let contents = |size: Size| {
            format!(
                "{} with {}, kept as an outline",
                counted(size.count, "polynomial"),
                counted(size.terms, "term")
            )
        };
        Self {
            instead: size.map(contents).unwrap_or_default(),
            ..Self::new(title, Vec::new())
        }
    }

    /// The height at which it shows all its rows.
    fn height(&self) -> u16 {
        self.rows.len().clamp(1, 200) as u16 + 1
    }

    /// The row that the user chose, or else the one that the frame is about.
    pub(crate) fn selected(&self, explorer: &Explorer, side: Focus) -> usize {
        let row = explorer.arrangement.selected[side as usize].or(self.notable);
        row.unwrap_or(0).min(self.rows.len().saturating_sub(1))
    }

    fn draw(&self, buffer: &mut Buffer, area: Rect, explorer: &Explorer, side: Focus) {
        let selected = self.selected(explorer, side);
        let window = theme::window(selected, self.rows.len(), area.height.saturating_sub(2));
        let rows = &self.rows[window.clone()];
        let is_bare = rows
            .iter()
            .any(|row| row.polynomial.is_bare() && row.polynomial.len() > 1);
        let unknown = if is_bare {
            "□ not yet known over Q"
        } else {
            ""
        };
        let note = format!("{} · {unknown}", theme::extent(&window, self.rows.len()));
        let inside = theme::panel(
            buffer,
            area,
            &self.title,
            note.trim_matches([' ', '·']),
            explorer.frame(side),
        );
        let width = usize::from(inside.width);
        let indent = rows.iter().map(|row| row.label.width()).max().unwrap_or(0);
        let notes = rows
            .iter()
            .map(|row| row.note.width())
            .max()
            .unwrap_or(0)
            .min(width * 2 / 5);
        // A note is no use beside a polynomial of which nothing is left.
        let is_long = rows.iter().any(|row| row.polynomial.len() > 3);
        let notes = if is_long && width < indent + notes + 24 {
            0
        } else {
            notes
        };
        let room = width.saturating_sub(indent + 4 + if notes > 0 { notes + 1 } else { 0 });
        let first_line = |row: &Row| row.text(&explorer.printer, 2 * room).width();
        let column = (rows.iter().map(first_line).max().unwrap_or(0) + 3).min(room + 1);
        let lines = text::sharing_height(window, inside.height, |number, most| {
            let row = &self.rows[number];
            let style = match row.mark {
                '*' => TIE,
                ' ' => DIM,
                _ => ADDED,
            };
            let is_chosen = explorer.arrangement.focus == side && number == selected;
            let label = Span::styled(
                format!("{:indent$}", row.label),
                if is_chosen { SELECTED } else { style },
            );
            let note = Span::styled(brief::fit(&row.note, notes), style);
            text::side_by_side([
                (vec![vec![label]], indent + 2),
                (
                    text::wrapped_terms(&explorer.printer, row, room, most),
                    column,
                ),
                (vec![vec![note]], notes + 1),
            ])
        });
        let instead = self
            .rows
            .is_empty()
            .then(|| Line::styled(format!(" {}", self.instead), DIM));
        theme::lines(buffer, inside, lines.into_iter().flatten().chain(instead));
    }
}

fn fglm_panes(explorer: &Explorer, event: &Event, monomial: &[u32]) -> Vec<Pane> {
    let trace = explorer.trace();
    let Some(((first, _, target), (start, order))) = trace
        .method_at(explorer.cursor)
        .zip(trace.basis_at(explorer.cursor))
    else {
        return Vec::new();
    };
    let form = event.polynomials.as_ref().and_then(|list| list.first());
    let label = format!("NF({})", explorer.printer.monomial(monomial));
    let form = form.map(|form| Row {
        mark: '*',
        ..Row::new(label, form.clone(), order, Emphasis::Unmarked)
    });
    let old = trace.events()[start]
        .polynomials
        .iter()
        .flat_map(|old| numbered('g', old, order));
    let tests = trace.up_to(explorer.cursor)[first..].iter();
    let relations: Vec<_> = tests
        .filter_map(|event| event.polynomials.as_ref()?.get(1).cloned())
        .collect();
    let mut relations = numbered('h', &relations, target);
    if let (
        Some(last),
        Kind::Test {
            dependent: true, ..
        },
    ) = (relations.last_mut(), &event.kind)
    {
        marked(last, '+', "new");
    }
    vec![
        Pane::new(
            "Normal form by the old basis",
            form.into_iter().chain(old).collect(),
        )
        .minor(),
        Pane {
            instead: "none yet".into(),
            ..Pane::new("Relations found", relations)
        },
    ]
}

fn gathered_panes(explorer: &Explorer, event: &Event) -> Vec<Pane> {
    let Some((list, order)) = &explorer.derived.gathered else {
        return vec![Pane::outline("Polynomials", event.size)];
    };
    let mut all = numbered('f', list, order);
    let old = list.len().saturating_sub(event.added());
    all[old..]
        .iter_mut()
        .for_each(|row| marked(row, '+', "new"));
    let Kind::Pair(pair) = &event.kind else {
        return vec![Pane::new("Polynomials so far", all)];
    };
    for partner in pair.pair {
        all.get_mut(partner)
            .into_iter()
            .for_each(|row| marked(row, '*', "the pair"));
    }
    let mut panes = vec![Pane::new("Polynomials so far", all)];
    if matches!(pair.fate, Fate::Added | Fate::Zero) {
        let s = explorer.derived.s_polynomial.fresh().cloned().map(Arc::new);
        let s = s.map(|s| Row::new("S", s, order, Emphasis::Unmarked));
        let remainder = list.get(old).cloned().unwrap_or_default();
        let remainder = Row::new("rest", remainder, order, Emphasis::Lead);
        let title = format!(
            "S(f{}, f{}) and its remainder",
            pair.pair[0] + 1,
            pair.pair[1] + 1
        );
        panes.push(Pane::new(title, s.into_iter().chain([remainder]).collect()).minor());
    }
    panes
}

/// The reduced basis with which the method begins or ends.
fn basis_pane(explorer: &Explorer) -> Option<Pane> {
    let position = explorer.trace().position(explorer.cursor)?;
    let title = format!(
        "Reduced basis for {}",
        brief::order(&position.order, &explorer.printer)
    );
    Some(match &explorer.derived.basis {
        Some((list, order)) => Pane::new(title, numbered('g', list, order)),
        None => Pane::outline(&title, explorer.trace().events()[position.basis].size),
    })
}

/// One pane or two for the event at the cursor.
pub(crate) fn panes(explorer: &Explorer) -> Vec<Pane> {
    let generators = || {
        let rows = numbered('f', &explorer.generators, &explorer.ideal().from).into_iter();
        let mut title = String::from("Generators");
        let conditions = &explorer.ideal().nonzero;
        if !conditions.is_empty() {
            let list = explorer.printer.all(&conditions.iter().collect::<Vec<_>>());
            title += &format!(", to be saturated by {}", brief::fit(&list.join(", "), 40));
        }
        Pane::new(
            title,
            rows.map(|row| Row {
                emphasis: Emphasis::Unmarked,
                ..row
            })
            .collect(),
        )
    };
    let Some(event) = explorer.event() else {
        return vec![generators()];
    };
    match &event.kind {
        Kind::Start { .. } => [generators().minor()]
            .into_iter()
            .chain(basis_pane(explorer))
            .collect(),
        kind if has_basis(kind) => vec![basis_pane(explorer).unwrap_or_else(generators)],
        Kind::Test { monomial, .. } => fglm_panes(explorer, event, monomial),
        _ => gathered_panes(explorer, event),
    }
}

/// Draws the generators or an outline, where the polynomials of a walk's basis are not at hand.
pub(super) fn draw_instead_of_basis(buffer: &mut Buffer, area: Rect, explorer: &Explorer) {
    if let Some(pane) = panes(explorer).pop().filter(|_| !area.is_empty()) {
        let title = match explorer.event() {
            Some(_) => "Basis and its initial forms",
            None => "Generators, before the basis and its initial forms",
        };
        Pane {
            title: title.into(),
            ..pane
        }
        .draw(buffer, area, explorer, Focus::Basis);
    }
}

/// Draws the panes one above the other, or only the one that matters more, and tells where.
pub(super) fn draw(buffer: &mut Buffer, area: Rect, explorer: &Explorer) -> [Rect; 2] {
    let panes = panes(explorer);
    let sides = [Focus::Basis, Focus::SecondList];
    let focused = sides
        .iter()
        .position(|&side| side == explorer.arrangement.focus);
    let main = focused
        .filter(|&k| k < panes.len())
        .or(panes.iter().position(|pane| !pane.is_minor));
    let minor = |pane: &Pane| {
        if area.height < 11 {
            0
        } else {
            pane.height().min(area.height * 2 / 5)
        }
    };
    let areas = match (&panes[..], main) {
        ([first, _], Some(1)) => split_above(area, minor(first)),
        ([_, second], _) => split_above(area, area.height.saturating_sub(minor(second) + 1)),
        _ => [area, Rect::default()],
    };
    for ((pane, area), side) in panes.iter().zip(areas).zip(sides) {
        if !area.is_empty() {
            pane.draw(buffer, area, explorer, side);
        }
    }
    areas
}
