//! Following a polynomial from step to step. Each step numbers its basis anew, so the leading term is what identifies it.

use rustc_hash::FxHashMap;

use super::calculation::Table;
use super::facts::notation::Notation;
use super::history::{History, Stage, histories};
use super::rows::Name;
use super::terms::Tone;
use crate::trace::Trace;

/// One polynomial in one step.
#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub step: usize,
    pub name: Name,
    /// Its leading term before the step, unless it is new.
    pub before: Option<Vec<u32>>,
    /// Its leading term after the step, unless it goes.
    pub after: Option<Vec<u32>>,
    /// How many terms it has when it is last seen.
    terms: usize,
    keeps_terms: bool,
}

/// The polynomials of a step, if that is over and they were kept.
fn links(trace: &Trace, step: usize) -> Option<Vec<Link>> {
    let detail = trace.detail(&trace.steps()[step])?;
    let link = |(row, history): (usize, &History)| {
        let [before, after] = [Stage::Basis, Stage::Reduced].map(|stage| history.at(stage));
        Link {
            step,
            name: Name(row),
            before: before.map(|p| p.leading().to_vec()),
            after: after.map(|p| p.leading().to_vec()),
            terms: after.or(before).map_or(0, |p| p.len()),
            keeps_terms: history.keeps_terms(),
        }
    };
    let is_over = detail.phases.len() == 4;
    is_over.then(|| histories(&detail).iter().enumerate().map(link).collect())
}

/// The names that the polynomials at an event had in the step before. Nothing if that step's polynomials were not kept.
pub(super) fn earlier_names<'p>(
    trace: &Trace,
    index: usize,
    leading_terms: impl Iterator<Item = &'p [u32]>,
) -> Option<Vec<Name>> {
    let links = links(trace, trace.last_step_by(index)?)?;
    let names: FxHashMap<&[u32], Name> = links
        .iter()
        .filter_map(|link| Some((link.after.as_deref()?, link.name)))
        .collect();
    leading_terms.map(|term| names.get(term).copied()).collect()
}

/// One polynomial in all the steps of its walk in which it takes part.
#[derive(Clone, Debug)]
pub(crate) struct Lineage(Vec<Link>);

impl Lineage {
    /// That of a row of the frame at an event, given by its name and its leading term.
    pub(crate) fn of(trace: &Trace, index: usize, name: Name, leading: &[u32]) -> Option<Self> {
        let seed = match (trace.step_of(index), trace.last_step_by(index)) {
            (Some(step), _) => links(trace, step)?.into_iter().nth(name.0),
            (None, Some(step)) => Self::ending_with(trace, step, leading),
            (None, None) => Self::beginning_with(trace, trace.first_step_after(index)?, leading),
        };
        let earlier = |link: &Link| {
            let step = trace.last_step_by(trace.steps()[link.step].wall)?;
            Self::ending_with(trace, step, link.before.as_ref()?)
        };
        let mut links: Vec<Link> = std::iter::successors(Some(seed?), earlier).collect();
        links.reverse();
        let mut lineage = Self(links);
        lineage.extend(trace);
        Some(lineage)
    }

    fn beginning_with(trace: &Trace, step: usize, leading: &[u32]) -> Option<Link> {
        let mut links = links(trace, step)?.into_iter();
        links.find(|link| link.before.as_deref() == Some(leading))
    }

    fn ending_with(trace: &Trace, step: usize, leading: &[u32]) -> Option<Link> {
        let mut links = links(trace, step)?.into_iter();
        links.find(|link| link.after.as_deref() == Some(leading))
    }

    /// Takes in the steps that have come since.
    pub(crate) fn extend(&mut self, trace: &Trace) {
        let later = |link: &Link| {
            let step = trace.first_step_after(trace.steps()[link.step].phases[3])?;
            Self::beginning_with(trace, step, link.after.as_ref()?)
        };
        let more: Vec<Link> = std::iter::successors(later(self.last()), later).collect();
        self.0.extend(more);
    }

    pub(crate) fn first(&self) -> &Link {
        &self.0[0]
    }

    pub(crate) fn last(&self) -> &Link {
        &self.0[self.0.len() - 1]
    }

    /// Its row among those of the frame at an event.
    pub(super) fn row(&self, trace: &Trace, index: usize, rows: &[History]) -> Option<Name> {
        let link = |step: usize| self.0.iter().find(|link| link.step == step);
        let leading = match (trace.step_of(index), trace.last_step_by(index)) {
            (Some(step), _) => return link(step).map(|link| link.name),
            (None, Some(step)) => link(step)?.after.as_ref()?,
            (None, None) => link(trace.first_step_after(index)?)?.before.as_ref()?,
        };
        let is_led = |row: &History| row.at(Stage::Basis).is_some_and(|p| p.leading() == leading);
        rows.iter().position(is_led).map(Name)
    }

    /// Its steps, from a few before this one on.
    pub(super) fn table(&self, step: Option<usize>, notation: Notation) -> Table {
        let row = |link: &Link| {
            let leading = link.after.as_ref().or(link.before.as_ref());
            let fate = match (&link.before, &link.after) {
                (None, _) => "new",
                (_, None) => "goes",
                (before, after) if before != after => "another leading term",
                _ if link.keeps_terms => "the same terms",
                _ => "another tail",
            };
            let cells = vec![
                (link.step + 1).to_string(),
                link.name.to_string(),
                leading.map_or(String::new(), |term| notation.monomial(term)),
                link.terms.to_string(),
                fate.into(),
            ];
            match Some(link.step) == step {
                true => (Tone::Strong, cells),
                false => (Tone::Plain, cells),
            }
        };
        let here = self.0.partition_point(|link| Some(link.step) < step);
        let shown = &self.0[here.saturating_sub(6)..];
        Table {
            headings: ["step", "name", "led by", "terms", "what happens"]
                .map(String::from)
                .into(),
            rows: shown.iter().take(20).map(row).collect(),
            count: shown.len(),
        }
    }
}
