//! The weights, the basis, the boundaries and the words of one frame.

use maud::{Markup, html};

use super::picture;
use super::pieces::{Id, Pieces};
use super::typeset::{self, formula};
use crate::algebra::Weight;
use crate::cone::boundaries::Boundary;
use crate::explain::{BasisRow, Block, Calculation, Need, Row, Stage, State, when};
use crate::formats::write::brief::{self, HUGE_BITS, rounded};
use crate::formats::write::print::{Printer, counted};
use crate::handout::replay::OUT_OF_REACH;
use crate::picture::Ink;
use crate::trace::NextWall;

/// How much of a frame is written.
#[derive(Clone, Copy)]
pub(super) struct Room {
    /// The most rows of the basis, and of the boundaries.
    pub rows: usize,
    /// The characters of one polynomial.
    pub width: usize,
}

pub(super) struct Panels<'p> {
    pub pieces: &'p mut Pieces,
    pub printer: &'p Printer,
    pub room: Room,
}

fn letter(boundary: &Boundary) -> Markup {
    html! {
        @if let Some(letter) = boundary.letter { b class=(picture::class(Ink::of(boundary))) { (letter) } }
    }
}

impl Panels<'_> {
    fn weight(&mut self, role: &str, symbol: &str, weight: &Weight) -> Id {
        let value = self
            .pieces
            .add(html! { td { (brief::weight(weight, 10 * self.room.width)) } });
        let name = self
            .pieces
            .add(html! { th { (role) } td.symbol { (symbol) } });
        self.pieces
            .within(html! { tr data-role=(role) {} }, vec![name, value])
    }

    pub(super) fn weights(&mut self, state: &State) -> Id {
        let course = &state.course;
        let target = course.target.weight();
        let next = match &course.next {
            NextWall::OnTheWay(step) if step.weight == course.now => course.following.as_ref(),
            NextWall::OnTheWay(step) | NextWall::OnNewLeg(step) => Some(&step.weight),
            NextWall::None | NextWall::Unknown => None,
        };
        let listed = [
            ("now", "ω", Some(&course.now)),
            (
                "from",
                "ω₀",
                Some(&course.from).filter(|&from| *from != course.now),
            ),
            ("next wall", "", next),
            (
                "goal",
                "γ",
                Some(&course.goal).filter(|&goal| *goal != target),
            ),
            ("start", "σ", Some(&course.start)),
            ("target", "τ", Some(&target)),
        ];
        let row = |(role, symbol, weight): (&str, &str, Option<&Weight>)| {
            Some(self.weight(role, symbol, weight?))
        };
        let rows = listed.into_iter().filter_map(row).collect();
        let parts = vec![
            self.pieces.add(html! { h2 { "Weights" } }),
            self.pieces.within(html! { table {} }, rows),
        ];
        self.pieces.join(parts)
    }

    fn polynomial(&mut self, row: Option<&Row>) -> Id {
        let terms = row.map(|row| typeset::polynomial(row, self.printer, self.room.width));
        self.pieces
            .add(html! { td.terms { (terms.unwrap_or_default()) } })
    }

    /// `line` is the same for one polynomial in all steps.
    fn row(&mut self, state: &State, row: &BasisRow, line: usize) -> Id {
        let is_own = |boundary: &&Boundary| {
            state.stage != Some(Stage::Lifted) && state.is_source(row.name, boundary)
        };
        let boundaries = state.boundaries.lettered().map(|(_, boundary)| boundary);
        let boundaries = boundaries.take(self.room.rows).filter(is_own);
        let weights = || row.weights(&state.course.now, 24);
        let note = row
            .remark()
            .or((state.stage <= Some(Stage::Form)).then(weights));
        let cells = vec![
            self.pieces.add(html! { th { button.name { (row.name) } } }),
            self.pieces
                .add(html! { td { @for boundary in boundaries { (letter(boundary)) } } }),
            self.polynomial(row.polynomial.as_ref()),
            self.pieces
                .add(html! { td.remark { (note.unwrap_or_default()) } }),
            self.polynomial(row.form.as_ref()),
        ];
        let tone = typeset::class(row.tone()).map(|class| format!("is-{class}"));
        self.pieces
            .within(html! { tr class=[tone] data-line=(line) {} }, cells)
    }

    /// If not all rows have room, those that the wall touches come first.
    pub(super) fn basis(&mut self, state: &State, lines: &[usize]) -> Id {
        let mut shown: Vec<&BasisRow> = state.rows.iter().collect();
        shown.sort_by_key(|row| (!state.had_tie(row.name), !state.touches(row.name)));
        shown.truncate(self.room.rows);
        shown.sort_by_key(|row| row.name.0);
        let title = match state.stage {
            Some(Stage::Lifted) => "Basis, lifted",
            Some(Stage::Reduced) => "Basis, reduced",
            _ => "Basis",
        };
        let forms = match state.stage {
            Some(Stage::Converted) => "Initial forms, converted",
            _ => "Initial forms at ω",
        };
        let mut rows = vec![self.pieces.add(html! {
            tr.headings { th colspan="4" { h2 { (title) } } th { h2 { (forms) } } }
        })];
        rows.extend(
            shown
                .iter()
                .map(|row| self.row(state, row, lines[row.name.0])),
        );
        let is_bare = |row: &Row| row.polynomial.is_bare() && row.polynomial.len() > 1;
        let left_out = state.rows.len() - shown.len();
        let remarks = html! {
            @if state.basis.is_none() { p.cut { (OUT_OF_REACH) } }
            @if left_out > 0 { p.cut { "… and " (counted(left_out, "more row")) ", cut to keep this page small." } }
            @if shown.iter().filter_map(|row| row.polynomial.as_ref()).any(is_bare) {
                p.cut { "□ is a coefficient that was computed only modulo a prime." }
            }
        };
        let parts = vec![
            self.pieces.within(html! { table {} }, rows),
            self.pieces.add(remarks),
        ];
        self.pieces.join(parts)
    }

    fn boundary(&mut self, state: &State, boundary: &Boundary) -> Id {
        // The two weights have scales of their own, so of huge margins only the signs say anything.
        let is_huge = [&state.course.from, &state.course.goal]
            .iter()
            .any(|end| end.largest().bits() > HUGE_BITS);
        let [first, last] = boundary.margins.each_ref().map(|margin| match is_huge {
            true => brief::sign(margin).into(),
            false => rounded(margin, 33),
        });
        let age = if state.stage == Some(Stage::Lifted) {
            "old "
        } else {
            ""
        };
        let from = state
            .source(boundary)
            .map_or("edge".into(), |name| format!("{age}{name}"));
        let cells = vec![
            self.pieces.add(html! { th { (letter(boundary)) } }),
            self.pieces.add(html! { td { (typeset::inequality(&boundary.normal, self.printer)) } }),
            self.pieces.add(html! { td { (from) } }),
            self.pieces.add(html! { td { (first) " → " (last) } td { (formula(&when(&boundary.meeting, 17))) } }),
        ];
        let class = match boundary.letter {
            None => Some("dim"),
            Some(_) => boundary.is_ahead.then_some("tie"),
        };
        self.pieces.within(html! { tr class=[class] {} }, cells)
    }

    pub(super) fn boundaries(&mut self, state: &State) -> Id {
        let [from, goal] = state.course.end_names();
        let list = &state.boundaries.list;
        let mut rows = vec![self.pieces.add(html! {
            tr.headings {
                th colspan="2" { h2 { "Cone boundaries" } }
                th { "from" } th { "margin at " (from) " → " (goal) } th { "met at t" }
            }
        })];
        rows.extend(
            list.iter()
                .take(self.room.rows)
                .map(|boundary| self.boundary(state, boundary)),
        );
        let left_out = list.len().saturating_sub(self.room.rows);
        let remark = html! {
            @if state.basis.is_some() && state.boundaries.redundant_count.is_none() {
                p.cut { "These are the nearest inequalities. Which are facets was not worked out." }
            } @else if left_out > 0 {
                p.cut { "… and " (left_out) " more." }
            }
        };
        let parts = vec![
            self.pieces.within(html! { table {} }, rows),
            self.pieces.add(remark),
        ];
        self.pieces.join(parts)
    }

    /// The blocks of a calculation that are needed at least this much.
    pub(super) fn calculation(
        &mut self,
        calculation: &Calculation,
        least: Need,
        has_title: bool,
    ) -> Id {
        let mut parts = Vec::new();
        if has_title {
            parts.push(self.pieces.add(html! { h2 { (calculation.title) } }));
        }
        let needed = calculation.blocks.iter().filter(|(need, _)| *need <= least);
        parts.extend(self.words(needed.map(|(_, block)| block)));
        self.pieces.join(parts)
    }

    /// Sentences and tables. Hints are about the keys of the terminal, and are left out.
    fn words<'b>(&mut self, blocks: impl Iterator<Item = &'b Block>) -> Vec<Id> {
        let printer = self.printer;
        let markup = |block: &Block| match block {
            Block::Fact(fact) => Some(html! { p { (typeset::sentence(&fact.words(printer))) } }),
            Block::Text(text) => Some(html! { p { (typeset::sentence(text)) } }),
            Block::Table(table) => Some(typeset::table(table)),
            Block::Polynomials(rows) => Some(html! {
                @for row in rows.iter().take(self.room.rows) {
                    p.terms { (row.label) " = " (typeset::polynomial(row, printer, self.room.width)) }
                }
            }),
            Block::Hint(_) => None,
        };
        let all: Vec<Markup> = blocks.filter_map(markup).collect();
        all.into_iter()
            .map(|markup| self.pieces.add(markup))
            .collect()
    }
}
