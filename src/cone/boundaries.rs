//! The inequalities that bound a cone, each with its margin along the path.
//!
//! The margin of an inequality is its left side less its right side. It changes linearly with t, and the first
//! to reach zero gives the next wall (Collart, Kalkbrener and Mall, 1997).

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use rustc_hash::{FxHashMap, FxHashSet};

use super::facets::{Cone, difference, inequalities};
use crate::algebra::euclid::fraction;
use crate::algebra::{Polynomial, Result};
use crate::control::Control;
use crate::trace::{Course, NextWall, StepIndex};

/// The most redundant inequalities that are listed.
const MOST_REDUNDANT: usize = 500;

/// How many inequalities stand in for the facets until those are known.
const MOST_UNTESTED: usize = 6;

/// What an inequality is to its cone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    /// Another cone lies beyond it.
    Facet,
    /// It holds in the cone, and may or may not be a facet.
    Untested,
    /// A facet on which the weight of a variable is zero.
    Border,
    Redundant,
}

/// The leading term of a polynomial, and another term that it must outweigh.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Terms {
    pub leading: Vec<u32>,
    pub other: Vec<u32>,
}

impl Terms {
    fn of(p: &Polynomial, term: usize) -> Self {
        Self {
            leading: p.leading().to_vec(),
            other: p.monomial_at(term).to_vec(),
        }
    }

    /// Not made primitive, so that a margin is the difference of the two terms' weights.
    fn normal(&self) -> Vec<i64> {
        let pairs = self.leading.iter().zip(&self.other);
        pairs.map(|(&a, &b)| i64::from(a) - i64::from(b)).collect()
    }
}

/// The initial forms inside a facet that are not monomials.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct FacetForms {
    pub count: usize,
    pub terms: usize,
}

/// For each of these normals, the forms on its facet. There a term ties with its leading term just if it gives that normal.
fn facet_forms<'n>(
    basis: &[Arc<Polynomial>],
    normals: impl Iterator<Item = &'n Vec<i64>>,
) -> FxHashMap<&'n Vec<i64>, FacetForms> {
    let mut all: FxHashMap<_, FacetForms> = normals
        .map(|normal| (normal, FacetForms::default()))
        .collect();
    for p in basis {
        let mut met = FxHashSet::default();
        for normal in p.monomials().skip(1).map(|m| difference(p.leading(), m)) {
            if let Some(forms) = all.get_mut(&normal) {
                let is_first = usize::from(met.insert(normal));
                forms.count += is_first;
                forms.terms += 1 + is_first;
            }
        }
    }
    all
}

/// The inequalities of a reduced basis, sorted into facets and the rest by linear programs.
#[derive(Clone, Debug)]
pub(crate) struct Facets {
    pub cone: Cone,
    walls: Vec<(Terms, FacetForms)>,
    borders: Vec<usize>,
    redundant: Vec<Terms>,
    redundant_count: usize,
}

impl Facets {
    /// Puts the walls in a sequence that depends on the cone alone. Those with the given normals come first.
    pub(crate) fn sort_walls(&mut self, first: &[Vec<i64>]) {
        self.walls.sort_by_cached_key(|(terms, _)| {
            let normal = difference(&terms.leading, &terms.other);
            let place = first.iter().position(|known| *known == normal);
            (place.unwrap_or(usize::MAX), normal)
        });
    }

    pub(crate) fn of(n: usize, basis: &[Arc<Polynomial>], control: &Control) -> Result<Self> {
        control.spend(basis.iter().map(|p| 50 * n * p.len()).sum())?;
        let all = inequalities(basis);
        let normals = all.iter().map(|inequality| inequality.normal.clone());
        let cone = Cone::new(n, normals).reduced(control)?;
        let forms = facet_forms(basis, cone.walls().iter());
        let mut facets = Self {
            borders: cone.borders(control)?,
            redundant_count: all.len() - cone.walls().len(),
            walls: Vec::new(),
            redundant: Vec::new(),
            cone: cone.clone(),
        };
        for inequality in all {
            let terms = || Terms::of(&basis[inequality.polynomial], inequality.term);
            if let Some(&forms) = forms.get(&inequality.normal) {
                facets.walls.push((terms(), forms));
            } else if facets.redundant.len() < MOST_REDUNDANT {
                facets.redundant.push(terms());
            }
        }
        Ok(facets)
    }
}

/// The name of a boundary: A to Z, and then AA, AB and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Letter(pub usize);

impl fmt::Display for Letter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(earlier) = (self.0 / 26).checked_sub(1) {
            Self(earlier).fmt(f)?;
        }
        write!(f, "{}", char::from(b'A' + (self.0 % 26) as u8))
    }
}

/// Where the way to the goal reaches a boundary.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Meeting {
    At(BigRational),
    /// The path runs along it.
    Always,
    Never,
}

/// The inequality w·normal ≥ 0.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Boundary {
    /// Borders and redundant inequalities have none.
    pub letter: Option<Letter>,
    pub role: Role,
    pub normal: Vec<i64>,
    /// The terms from which it comes. A border has none.
    pub terms: Option<Terms>,
    /// Known for a facet.
    pub forms: Option<FacetForms>,
    /// Its margins at t = 0 and at t = 1.
    pub margins: [BigInt; 2],
    pub meeting: Meeting,
    /// Whether the next wall lies on it.
    pub is_ahead: bool,
    /// Whether its other term is the larger of the two beyond that wall.
    pub is_crossed: bool,
}

impl Boundary {
    fn new(role: Role, normal: Vec<i64>, terms: Option<Terms>, course: &Course) -> Self {
        let margins = [&course.from, &course.goal].map(|weight| weight.dot(&normal));
        let [first, last] = &margins;
        let exit = course
            .exit()
            .filter(|step| step.weight.dot(&normal).is_zero());
        let is_crossed = exit
            .zip(terms.as_ref())
            .is_some_and(|(step, terms)| step.new.compare(&terms.other, &terms.leading).is_gt());
        let meeting = if first > last && !last.is_positive() {
            Meeting::At(fraction(first.clone(), first - last))
        } else if is_crossed {
            // The margin does not fall, but the order breaks the tie the other way.
            let has_moved = exit.is_some_and(|step| step.weight != course.from);
            Meeting::At(BigInt::from(has_moved).into())
        } else if first.is_zero() && last.is_zero() {
            Meeting::Always
        } else {
            Meeting::Never
        };
        Self {
            is_ahead: exit.is_some() && matches!(meeting, Meeting::At(_)),
            letter: None,
            forms: None,
            role,
            normal,
            terms,
            margins,
            meeting,
            is_crossed,
        }
    }

    fn between(role: Role, terms: Terms, course: &Course) -> Self {
        Self::new(role, terms.normal(), Some(terms), course)
    }

    /// The primitive normal, by which its [`Cone`] knows it.
    pub(crate) fn direction(&self) -> Option<Vec<i64>> {
        let terms = self.terms.as_ref()?;
        Some(difference(&terms.leading, &terms.other))
    }
}

/// The inequalities whose margins reach zero soonest, those that give the next wall first.
pub(crate) fn soonest(basis: &[Arc<Polynomial>], course: &Course) -> Vec<Boundary> {
    type Ranked<'p> = ((u8, f64), &'p Arc<Polynomial>, usize);
    const MOST_SORTED: usize = 2000;
    let mut ranked: Vec<Ranked> = Vec::new();
    for p in basis {
        for (index, term) in p.monomials().enumerate().skip(1) {
            let is_tight = |step: &&StepIndex| step.weight.compare(p.leading(), term).is_eq();
            let rank = match course.exit().filter(is_tight) {
                Some(step) if step.new.compare(term, p.leading()).is_gt() => (0, 0.0),
                Some(_) if course.from.compare(p.leading(), term).is_gt() => (1, 0.0),
                // Floats only choose what else is listed.
                _ => {
                    let [(first, _), (last, _)] = [&course.from, &course.goal]
                        .map(|weight| weight.rough_gap(p.leading(), term));
                    (2, (last / first).min(f64::MAX))
                }
            };
            ranked.push((rank, p, index));
        }
    }
    let sooner = |(a, ..): &Ranked, (b, ..): &Ranked| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1));
    // Sorting all terms of a large basis would hold up the frame.
    if ranked.len() > MOST_SORTED {
        ranked.select_nth_unstable_by(MOST_SORTED, sooner);
        ranked.truncate(MOST_SORTED);
    }
    ranked.sort_by(sooner);
    let mut seen = FxHashSet::default();
    let distinct = ranked
        .into_iter()
        .map(|(_, p, index)| Terms::of(p, index))
        .filter(|terms| seen.insert(difference(&terms.leading, &terms.other)));
    let listed = distinct.take(MOST_UNTESTED);
    listed
        .map(|terms| Boundary::between(Role::Untested, terms, course))
        .collect()
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Boundaries {
    /// The lettered ones as the path meets them, then the borders, and then perhaps the redundant ones.
    pub list: Vec<Boundary>,
    /// How many distinct inequalities of the basis are no facets, once that is known.
    pub redundant_count: Option<usize>,
}

impl Boundaries {
    /// Without the facets, the list has the inequalities that the path meets soonest.
    pub(crate) fn new(basis: &[Arc<Polynomial>], facets: Option<&Facets>, course: &Course) -> Self {
        let mut list = match facets {
            None => soonest(basis, course),
            Some(facets) => {
                let n = course.now.len();
                let wall = |(terms, forms): &(Terms, FacetForms)| Boundary {
                    forms: Some(*forms),
                    ..Boundary::between(Role::Facet, terms.clone(), course)
                };
                let border = |&index: &usize| {
                    let normal = (0..n).map(|i| i64::from(i == index)).collect();
                    Boundary::new(Role::Border, normal, None, course)
                };
                facets
                    .walls
                    .iter()
                    .map(wall)
                    .chain(facets.borders.iter().map(border))
                    .collect()
            }
        };
        list.sort_by_cached_key(|b| (b.role, !b.is_ahead, !b.is_crossed, b.meeting.clone()));
        let lettered = list
            .iter_mut()
            .filter(|boundary| boundary.role != Role::Border);
        for (number, boundary) in lettered.enumerate() {
            boundary.letter = Some(Letter(number));
        }
        // Where the trace ends, the wall ahead is that of a straight way to the goal.
        if let (NextWall::Unknown, Some(first)) = (&course.next, list.first().cloned()) {
            for boundary in &mut list {
                boundary.is_ahead =
                    boundary.meeting == first.meeting && boundary.margins[1].is_negative();
            }
        }
        Self {
            list,
            redundant_count: facets.map(|facets| facets.redundant_count),
        }
    }

    pub(crate) fn add_redundant(&mut self, facets: &Facets, course: &Course) {
        let listed = |terms: &Terms| Boundary::between(Role::Redundant, terms.clone(), course);
        let mut redundant: Vec<Boundary> = facets.redundant.iter().map(listed).collect();
        redundant.sort_by(|a, b| a.meeting.cmp(&b.meeting));
        self.list.extend(redundant);
    }

    /// Those that have a letter.
    pub(crate) fn lettered(&self) -> impl Iterator<Item = (Letter, &Boundary)> + Clone {
        let all = self.list.iter();
        all.map_while(|boundary| Some((boundary.letter?, boundary)))
    }
}
