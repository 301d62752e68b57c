//! The basis on screen, as something to copy or to export.

use super::Explorer;
use crate::algebra::{Ideal, Order, Polynomial, Result, invalid};
use crate::explain::{Row, Stage};
use crate::formats::write::brief;
use crate::formats::write::export::{self, Language};
use crate::formats::write::print::counted;

/// The polynomials that the basis panel shows, with their coefficients.
pub(crate) struct ShownBasis {
    ideal: Ideal,
    pub rows: Vec<Row>,
    order: Order,
    /// What they are, for a message.
    pub name: String,
}

impl ShownBasis {
    pub(crate) fn of(explorer: &Explorer) -> Result<Self> {
        let (_, order) = explorer.whole_basis()?;
        let state = explorer.derived.state.as_ref();
        let rows: Vec<Row> = state
            .iter()
            .flat_map(|state| &state.rows)
            .filter_map(|row| row.polynomial.clone())
            .collect();
        if rows.iter().any(|row| row.polynomial.is_bare()) {
            invalid!("The coefficients of this basis have not come yet.");
        }
        let order = rows.first().map_or(order, |row| &row.order).clone();
        let is_inner = explorer.event().is_some_and(|event| event.depth > 0);
        let kind = match state {
            _ if is_inner => "this inner walk's basis".into(),
            Some(state) if state.stage == Some(Stage::Lifted) => "the lifted basis".into(),
            Some(state) if state.is_finished => format!(
                "the basis for {}",
                brief::order(&state.course.target, &explorer.printer)
            ),
            _ => "the basis of this frame, which is not yet the target's".into(),
        };
        Ok(Self {
            name: format!("{} of {kind}", counted(rows.len(), "polynomial")),
            ideal: explorer.ideal().clone(),
            rows,
            order,
        })
    }

    pub(crate) fn write(&self, language: Language) -> Result<String> {
        let ring = self.ideal.ring_under(&self.order);
        let polynomials: Vec<Polynomial> = self.rows.iter().map(Row::in_full).collect();
        export::write(&ring, &polynomials.iter().collect::<Vec<_>>(), language)
    }
}
