//! Which picture is shown, and what the margins and the staircase are made from.

use std::sync::Arc;

use super::Explorer;
use crate::algebra::Polynomial;
use crate::engine::Limits;

use crate::options::Method;
use crate::picture::{Margins, Staircase, Staircases};
use crate::trace::Kind;
use crate::tui::job::Job;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum View {
    /// The fan itself, or for four or more variables a slice of it.
    Fan,
    Margins,
    Staircase,
}

type Monomials = Vec<Vec<u32>>;

/// What a staircase is known by.
enum Source {
    Leads(Monomials),
    /// The standard monomials and the leading terms that FGLM has found so far.
    Tested(Monomials, Monomials),
}

fn leading_terms(list: &[Arc<Polynomial>]) -> Source {
    Source::Leads(list.iter().map(|p| p.leading().to_vec()).collect())
}

impl Explorer {
    /// The picture that suits the method and the ring. Methods that keep to one order have no path.
    fn usual_view(&self) -> View {
        let is_dynamic = self.options().method == Method::Dynamic;
        match (self.ideal().variables.len(), self.shows_walk()) {
            (2..=3, true) => View::Fan,
            (2..=3, false) if is_dynamic => View::Fan,
            (4.., true) => View::Margins,
            _ => View::Staircase,
        }
    }

    pub(crate) fn view(&self) -> View {
        let chosen = self
            .arrangement
            .view
            .filter(|view| self.views().contains(view));
        chosen.unwrap_or_else(|| self.usual_view())
    }

    /// The views that mean something here.
    fn views(&self) -> Vec<View> {
        let has_fan = self.ideal().variables.len() > 1;
        let all = [
            (View::Margins, has_fan && self.shows_walk()),
            (View::Fan, has_fan),
            (View::Staircase, true),
        ];
        let mut views: Vec<View> = all
            .into_iter()
            .filter(|&(_, has)| has)
            .map(|(view, _)| view)
            .collect();
        if let Some(usual) = views.iter().position(|&view| view == self.usual_view()) {
            views[..=usual].rotate_right(1);
        }
        views
    }

    pub(crate) fn choose_view(&mut self, view: View) {
        self.arrangement.view = Some(view).filter(|&view| view != self.usual_view());
    }

    pub(crate) fn next_view(&mut self) {
        let views = self.views();
        let index = views
            .iter()
            .position(|&view| view == self.view())
            .unwrap_or(0);
        self.choose_view(views[(index + 1) % views.len()]);
    }

    /// Goes to the staircase, or from it to the first of the others.
    pub(crate) fn swap_staircase(&mut self) {
        let other = self
            .views()
            .into_iter()
            .find(|&view| view != View::Staircase);
        self.choose_view(
            other
                .filter(|_| self.view() == View::Staircase)
                .unwrap_or(View::Staircase),
        );
    }

    pub(crate) fn margins(&self) -> Option<Margins<'_>> {
        let state = self.derived.state.as_ref()?;
        let is_arriving = self.step().is_some_and(|step| step.wall == self.cursor);
        Some(Margins {
            boundaries: &state.boundaries,
            course: &state.course,
            picked: self.chosen_index(),
            progress: if is_arriving { self.progress() } else { 1.0 },
        })
    }

    /// What FGLM has tested up to the cursor.
    fn tested(&self) -> Source {
        let first = self
            .trace()
            .method_at(self.cursor)
            .map_or(0, |(index, ..)| index);
        let mut standard = Vec::new();
        let mut leading_terms = Vec::new();
        for event in &self.trace().up_to(self.cursor)[first..] {
            if let Kind::Test {
                monomial,
                dependent,
            } = &event.kind
            {
                if *dependent {
                    &mut leading_terms
                } else {
                    &mut standard
                }
                .push(monomial.clone());
            }
        }
        Source::Tested(standard, leading_terms)
    }

    /// One staircase, or one before and one after, each with its heading.
    fn staircase_sources(&self) -> Option<Vec<(&'static str, Source)>> {
        let event = self.event()?;
        if let Some(detail) = self.step().and(self.derived.detail()) {
            let after = detail
                .phases
                .get(1)
                .map(|converted| ("after", leading_terms(converted)));
            let before = if after.is_some() { "before" } else { "now" };
            return Some(
                [(before, leading_terms(&detail.basis))]
                    .into_iter()
                    .chain(after)
                    .collect(),
            );
        }
        let sources = match (&event.kind, &self.derived.basis, &self.derived.gathered) {
            (Kind::Test { .. }, ..) => {
                let (start, _) = self.trace().basis_at(self.cursor)?;
                let old = self.trace().events()[start].polynomials.as_ref()?;
                vec![("old", leading_terms(old)), ("new, so far", self.tested())]
            }
            (_, Some((basis, _)), _) => vec![("now", leading_terms(basis))],
            (_, _, Some((list, _))) if event.added() > 0 => {
                let old = &list[..list.len().saturating_sub(event.added())];
                vec![
                    ("before", leading_terms(old)),
                    ("after", leading_terms(list)),
                ]
            }
            (_, _, gathered) => vec![("now", leading_terms(&gathered.as_ref()?.0))],
        };
        Some(sources)
    }

    pub(super) fn staircase_job(&self) -> Option<Job<Staircases>> {
        let sources = self.staircase_sources()?;
        let mut staircases = Staircases {
            all: Vec::new(),
            tested: match &self.event()?.kind {
                Kind::Test { monomial, .. } => Some(monomial.clone()),
                _ => None,
            },
            printer: self.printer.clone(),
            variables: self.ideal().variables.len(),
        };
        Some(Job::spawn(Limits::default(), move |control, send| {
            for (heading, source) in sources {
                let staircase = match source {
                    Source::Leads(leading_terms) => {
                        Staircase::under(staircases.variables, leading_terms, control)?
                    }
                    Source::Tested(standard, leading_terms) => {
                        Staircase::of(&standard, leading_terms)
                    }
                };
                staircases.all.push((heading, staircase));
            }
            send(staircases);
            Ok(())
        }))
    }
}
