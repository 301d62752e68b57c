//! The basis, with each polynomial beside its initial form.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::lists;
use crate::algebra::Polynomial;
use crate::explain::{BasisRow, Change, Emphasis, Name, Row, Stage, State, Tone, lift_example};
use crate::picture::Ink;
use crate::tui::appearance::Appearance;
use crate::tui::explorer::{Explorer, Focus};
use crate::tui::text::{self, Cell};
use crate::tui::theme::{self, DIM, KEY, SELECTED, TITLE};

/// The columns for the letters of a row's boundaries.
const LETTERS: usize = 3;

/// The row that the caption is about.
fn notable(state: &State) -> Option<Name> {
    let changed = |wanted: &[Change]| {
        let is_wanted = |row: &&BasisRow| row.change.is_some_and(|change| wanted.contains(&change));
        state.rows.iter().find(is_wanted).map(|row| row.name)
    };
    match state.stage? {
        Stage::Basis | Stage::Form => state.source(state.boundaries.list.first()?),
        Stage::Converted => changed(&[Change::Converted, Change::New]),
        Stage::Lifted => lift_example(state),
        Stage::Reduced => changed(&[Change::Reduced]),
    }
}

/// The rows in the sequence in which a panel lists them.
pub(crate) struct Listing {
    pub names: Vec<Name>,
    /// The index among those of the row that the user chose, or else of the one that the caption is about.
    pub selected: usize,
    pub window: Range<usize>,
}

impl Listing {
    /// If not all rows fit, those that the wall touches come first, and the user's place counts in that sequence.
    pub(crate) fn new(explorer: &Explorer, state: &State, area: Rect) -> Self {
        let height = area.height.saturating_sub(2);
        let mut names: Vec<Name> = state.rows.iter().map(|row| row.name).collect();
        let notable = state.followed().or(notable(state));
        if state.row_count_of_step() > height.into()
            && (state.stage.is_some() || !state.is_finished)
        {
            names.sort_by_cached_key(|&name| {
                let row = &state.rows[name.0];
                let is_named = Some(name) == notable || row.change == Some(Change::New);
                let ranks = [
                    Some(name) == state.followed(),
                    row.has_tie(),
                    is_named,
                    row.polynomial.is_some() || state.stage <= Some(Stage::Converted),
                    state.had_tie(name),
                    state.touches(name),
                ];
                Reverse(ranks)
            });
        }
        let chosen = explorer.arrangement.selected[Focus::Basis as usize];
        let notable = names.iter().position(|&name| Some(name) == notable);
        let selected = chosen
            .or(notable)
            .unwrap_or(0)
            .min(names.len().saturating_sub(1));
        // Only the user's choice moves the list, so that the forms that are no monomials stay in sight.
        let is_chosen = chosen.is_some() || explorer.arrangement.focus == Focus::Basis;
        let anchor = if is_chosen { selected } else { 0 };
        Self {
            window: theme::window(anchor, names.len(), height),
            names,
            selected,
        }
    }

    pub(crate) fn selected_row<'s>(&self, state: &'s State) -> Option<&'s BasisRow> {
        state.rows.get(self.names.get(self.selected)?.0)
    }
}

/// The widths of the columns, which stay the same through a step.
struct Columns {
    name: usize,
    polynomial: usize,
    note: usize,
    form: usize,
}

impl Columns {
    fn new(explorer: &Explorer, state: &State, area: Rect) -> Self {
        let width = usize::from(area.width).saturating_sub(2);
        let trace = explorer.trace();
        let step = explorer.step();
        let longest = |phase| Some(trace.size(step?, phase)?.longest);
        let length = |row: &Option<Row>| row.as_ref().map_or(0, |row| row.polynomial.len());
        let polynomials = longest(3).or(state.rows.iter().map(|row| length(&row.polynomial)).max());
        let term = 8 + 3 * explorer.ideal().variables.len().min(6);
        let before = trace
            .position(explorer.cursor)
            .map(|position| step.map_or(position.basis, |step| step.basis));
        let sizes = [
            before.and_then(|index| trace.events()[index].size),
            step.and_then(|step| trace.size(step, 3)),
        ];
        let bits = sizes.into_iter().filter_map(|size| size?.bits).max();
        // A fraction has two numbers, and long ones are folded to some 24 characters.
        let coefficient = 2 * (bits.unwrap_or(0) as usize * 3 / 10).min(24);
        let name = Name(explorer.longest_list + 2).to_string().len();
        let room = width.saturating_sub(name + LETTERS + 3);
        let is_small = polynomials <= Some(3) && state.course.now.largest().bits() <= 6;
        // On the last frame the polynomials are the answer, and get all the room that can be spared.
        let is_answer = explorer.is_at_finish();
        let note = match room {
            _ if is_answer => 0,
            90.. => 22,
            48.. if is_small => 11,
            _ => 0,
        };
        let room = room.saturating_sub(note);
        // Nearly all forms are short, and then the room goes to the polynomials.
        let needed = |form: &Arc<Polynomial>| match form.len() {
            terms @ ..=8 => {
                let row = Row::new("", form.clone(), &state.course.target, Emphasis::Lead);
                row.text(&explorer.printer, (terms * term).max(40)).width()
            }
            _ => room,
        };
        let widest = state
            .forms_of_step()
            .take(400)
            .map(needed)
            .max()
            .unwrap_or(0);
        let wanted = if is_answer {
            0
        } else {
            (widest + 1).next_multiple_of(10)
        };
        let form = wanted.max(20).min(room / 2);
        Self {
            name,
            polynomial: (room - form).min(polynomials.unwrap_or(0).max(3) * (term + coefficient)),
            note,
            form,
        }
    }

    /// A row in at most so many lines. Its name, its letters and its note stand in the first.
    fn lines(
        &self,
        explorer: &Explorer,
        state: &State,
        row: &BasisRow,
        labels: [Cell; 2],
        most: usize,
    ) -> Vec<Line<'static>> {
        let terms =
            |part: &Row, width, most| text::wrapped_terms(&explorer.printer, part, width, most);
        let note = match row.remark() {
            Some(remark) => remark,
            None if self.note > 0 && state.stage <= Some(Stage::Form) => {
                row.weights(&state.course.now, self.note - 1)
            }
            None => String::new(),
        };
        let tone = theme::style(row.tone());
        let is_plain = row.tone() == Tone::Plain || row.earlier.is_some();
        let note_style = if is_plain { DIM } else { tone };
        // Without a column of notes, a row that comes, goes or has a new name says so where it has room.
        let word = Vec::from_iter((self.note == 0).then(|| Span::styled(note.clone(), note_style)));
        let polynomial = match &row.polynomial {
            Some(part) => terms(part, self.polynomial.saturating_sub(2), most),
            None => vec![word.clone()],
        };
        let is_going = self.note == 0 && row.change == Some(Change::Gone);
        let form_width = self.form.saturating_sub(if is_going { 6 } else { 0 });
        // The forms of the answer repeat it, so they get few lines beyond its own.
        let form_lines = if explorer.is_at_finish() {
            most.min(polynomial.len().max(3))
        } else {
            most
        };
        let mut form = row
            .form
            .as_ref()
            .map_or(Vec::new(), |part| terms(part, form_width, form_lines));
        if row.tone() == Tone::Tie {
            form.iter_mut()
                .flatten()
                .for_each(|span| span.style = span.style.patch(tone));
        }
        let is_renamed = row.earlier.is_some_and(|name| name != row.name);
        let tells_name = self.note == 0 && is_renamed && !explorer.is_at_finish();
        if let Some(last) = form.last_mut().filter(|_| is_going || tells_name) {
            let used: usize = last.iter().map(Span::width).sum();
            let free = self.form.saturating_sub(used + note.len());
            // An earlier name takes no room from the form.
            if is_going || free >= 2 {
                last.push(Span::raw(" ".repeat(if is_going { 2 } else { free })));
                last.extend(word);
            }
        }
        let [name, letters] = labels;
        text::side_by_side([
            (vec![name], self.name + 1),
            (vec![letters], LETTERS),
            (polynomial, self.polynomial),
            (vec![vec![Span::styled(note, note_style)]], self.note),
            (form, self.form + 1),
        ])
    }
}

/// The letters of the boundaries that come from a row. A lifted polynomial gives none of the old cone's.
fn letters(state: &State, name: Name, appearance: Appearance) -> Vec<Span<'static>> {
    let lettered = state
        .boundaries
        .lettered()
        .filter(|_| state.stage != Some(Stage::Lifted));
    let own = lettered.filter(|(_, boundary)| state.is_source(name, boundary));
    own.map(|(letter, boundary)| {
        Span::styled(
            letter.to_string(),
            Style::new()
                .fg(appearance.text_colour(Ink::of(boundary)))
                .bold(),
        )
    })
    .collect()
}

fn title(explorer: &Explorer, state: &State, listing: &Listing, width: usize) -> String {
    let name = match state.stage {
        Some(Stage::Lifted) => "Basis, lifted",
        Some(Stage::Reduced) => "Basis, reduced",
        _ => "Basis",
    };
    let is_bare = |row: &Row| row.polynomial.is_bare() && row.polynomial.len() > 1;
    let unknown = state
        .rows
        .iter()
        .filter_map(|row| row.polynomial.as_ref())
        .any(is_bare);
    let unknown = if unknown {
        " · □ not yet known over Q"
    } else {
        ""
    };
    let count = listing.names.len();
    let extent = match listing.window.len() {
        shown if shown == count => String::new(),
        _ if explorer.arrangement.focus == Focus::Basis => {
            format!(" · row {} of {count}", listing.selected + 1)
        }
        shown => format!(" · {shown} of {count} rows"),
    };
    let short = extent.replace(" rows", "").replace("row ", "");
    let mut choices = [
        format!("{name}{extent}{unknown}"),
        format!("{name}{extent}"),
        format!("{name}{short}"),
    ]
    .into_iter();
    choices
        .find(|title| title.width() <= width)
        .unwrap_or(format!("Basis{short}"))
}

/// The lines of each row that is in sight.
fn lines(
    explorer: &Explorer,
    state: &State,
    listing: &Listing,
    area: Rect,
    appearance: Appearance,
) -> Vec<Vec<Line<'static>>> {
    let columns = Columns::new(explorer, state, area);
    text::sharing_height(
        listing.window.clone(),
        area.height.saturating_sub(2),
        |index, most| {
            let row = &state.rows[listing.names[index].0];
            let style = match row.tone() {
                _ if explorer.arrangement.focus == Focus::Basis && index == listing.selected => {
                    SELECTED
                }
                _ if Some(row.name) == state.followed() => KEY.reversed(),
                Tone::Plain => DIM,
                tone => theme::style(tone),
            };
            let name = vec![Span::styled(row.name.to_string(), style)];
            columns.lines(
                explorer,
                state,
                row,
                [name, letters(state, row.name, appearance)],
                most,
            )
        },
    )
}

/// The place in the listing of the row that is drawn on a line of the screen.
pub(crate) fn row_at(explorer: &Explorer, state: &State, y: u16) -> Option<usize> {
    let area = explorer.areas.basis;
    let listing = Listing::new(explorer, state, area);
    let rows = lines(explorer, state, &listing, area, Appearance::default());
    let mut owners = listing
        .window
        .zip(rows)
        .flat_map(|(index, lines)| vec![index; lines.len()]);
    owners.nth(y.checked_sub(area.y + 1)?.into())
}

pub(super) fn draw(buffer: &mut Buffer, area: Rect, explorer: &Explorer, appearance: Appearance) {
    let frame = explorer.frame(Focus::Basis);
    let Some(state) = explorer
        .derived
        .state
        .as_ref()
        .filter(|state| state.basis.is_some())
    else {
        return lists::draw_instead_of_basis(buffer, area, explorer);
    };
    let listing = Listing::new(explorer, state, area);
    let columns = Columns::new(explorer, state, area);
    let notes_at = columns.name + LETTERS + columns.polynomial + 2;
    let title = title(explorer, state, &listing, notes_at.saturating_sub(3));
    let inside = theme::panel(buffer, area, &title, "", frame);
    if columns.note > 0 && state.stage <= Some(Stage::Form) {
        let is_renumbered = state.rows.iter().any(|row| row.earlier.is_some());
        let heading = if is_renumbered {
            " before "
        } else {
            " weights "
        };
        theme::on_side(buffer, area, notes_at as u16, Line::styled(heading, DIM));
    }
    let headings = match state.stage {
        Some(Stage::Converted) => ["initial forms, converted", "new initial forms"],
        _ => ["initial forms at ω"; 2],
    };
    let heading = headings
        .into_iter()
        .find(|heading| heading.width() < columns.form)
        .unwrap_or("initial forms");
    let style = if matches!(state.stage, Some(Stage::Form | Stage::Converted)) {
        KEY
    } else {
        TITLE
    };
    theme::on_side(
        buffer,
        area,
        (notes_at + columns.note) as u16,
        Line::styled(format!(" {heading} "), style),
    );

    let lines = lines(explorer, state, &listing, area, appearance).concat();
    let nothing = state
        .rows
        .is_empty()
        .then(|| Line::styled(" The zero ideal has the empty basis.", DIM));
    theme::lines(buffer, inside, lines.into_iter().chain(nothing));
}
