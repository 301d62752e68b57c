//! The state of a walk, and the leg that every walk is made of.

use std::time::Instant;

use num_rational::BigRational;

use super::by_exchange::AtWall;
use super::step;
use super::wall::{Segment, Wall};

use crate::algebra::monomial::Monomial;
use crate::algebra::{Order, Result, Weight, WeightClasses, invalid};
use crate::cone::{difference, face_dimension};
use crate::groebner::exchange::{self, Exchange, Staircase};
use crate::groebner::{MarkedPolynomial, Reporter, Ring, buchberger};
use crate::trace::{Event, Kind, Leg, Reason, Verbosity};

/// The reduced basis for `order`, at a weight in its cone, on the way to `target`.
pub(crate) struct Walker<'r, 'a, 'l> {
    pub ring: &'r mut Ring<'a>,
    pub reporter: &'r mut Reporter<'l>,
    pub basis: Vec<MarkedPolynomial>,
    pub order: Order,
    pub weight: Weight,
    pub target: Order,
    /// If not empty, the walk ends as soon as the basis eliminates the variables at these indices.
    pub unwanted: Vec<usize>,
    pub has_fallen_back: bool,
    /// Whether its steps are basis exchanges, which takes finitely many solutions.
    pub exchanges: bool,
    /// The basis as the rows of an exchange, from the first such step on.
    rows: Option<Box<dyn Exchange>>,
    /// The standard monomials until then, if an outer walk has handed them down.
    staircase: Option<Staircase>,
}

/// A convert phase of a walk's own: it is given a walker on the initial forms, still at the previous weight,
/// and the wall's weight. It tells whether it did the conversion.
pub(super) type Inner<'i> = &'i dyn Fn(&mut Walker, &Weight) -> Result<bool>;

/// Is asked before a wall is crossed, and given the weight on it. It tells whether it has moved the walker, which ends the leg.
pub(super) type BeforeWall<'i> = &'i dyn Fn(&mut Walker, &Weight) -> Result<bool>;

/// How a leg is walked, beyond its two ends.
pub(super) struct LegRules<'i> {
    /// Convert at the first weight even if no leading term changes there.
    pub convert_first: bool,
    /// Leave ties to the target order alone, not to the goal first.
    pub target_ties: bool,
    pub inner: Option<Inner<'i>>,
    pub before_wall: Option<BeforeWall<'i>>,
}

impl LegRules<'_> {
    pub(super) const USUAL: Self = Self {
        convert_first: false,
        target_ties: false,
        inner: None,
        before_wall: None,
    };

    pub(super) const CONVERTING_FIRST: Self = Self {
        convert_first: true,
        ..Self::USUAL
    };
}

/// How a leg ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    /// The goal lies in the present cone.
    Arrived,
    /// The next wall is at the goal.
    StoppedShort,
    /// The goal lies behind the wall just crossed. Only with [`LegRules::target_ties`].
    Outgrown,
    /// [`LegRules::before_wall`] has moved the walker.
    Moved,
}

impl<'r, 'a, 'l> Walker<'r, 'a, 'l> {
    pub(crate) fn new(
        ring: &'r mut Ring<'a>,
        reporter: &'r mut Reporter<'l>,
        basis: Vec<MarkedPolynomial>,
        order: &Order,
        target: &Order,
    ) -> Self {
        Self {
            ring,
            reporter,
            basis,
            order: order.clone(),
            weight: order.weight(),
            target: target.clone(),
            unwanted: Vec::new(),
            has_fallen_back: false,
            exchanges: false,
            rows: None,
            staircase: None,
        }
    }

    /// The highest total degree in the basis, and at least 1.
    pub(super) fn degree(&self) -> u32 {
        self.basis
            .iter()
            .map(|p| p.degree)
            .max()
            .unwrap_or(1)
            .max(1)
    }

    /// Whether each polynomial whose leading term is free of the unwanted variables is so throughout.
    fn has_eliminated(&self) -> bool {
        let free = |&m: &Monomial| {
            self.unwanted
                .iter()
                .all(|&index| self.ring.monomials.exponents(m)[index] == 0)
        };
        !self.unwanted.is_empty()
            && self
                .basis
                .iter()
                .all(|p| !free(&p.leading()) || p.tail().iter().all(free))
    }

    /// The only proof of arrival: the target order picks the leading terms that are marked.
    pub(crate) fn is_finished(&self) -> bool {
        self.ring.is_marked_by(&self.basis, &self.target) || self.has_eliminated()
    }

    /// A leg from here to its goal.
    pub(super) fn leg(&self, goal: Weight, degree: usize, reason: Reason) -> Leg {
        Leg {
            from: self.weight.clone(),
            goal,
            degree,
            reason,
            stop_short: false,
        }
    }

    /// The leg from here to the target's own weight.
    pub(super) fn straight(&self) -> Leg {
        self.leg(self.target.weight(), 1, Reason::Start)
    }

    pub(super) fn begin(&mut self, leg: &Leg) {
        self.weight = leg.from.clone();
        self.reporter.report(Kind::Leg(leg.clone()));
    }

    /// Walks one leg, whose first weight must lie in the present cone.
    pub(super) fn walk(&mut self, leg: &Leg, rules: &LegRules) -> Result<End> {
        self.begin(leg);
        let ties = if rules.target_ties {
            self.target.clone()
        } else {
            self.target.refining(&leg.goal)
        };
        let here = ties.refining(&leg.from);
        if rules.convert_first && leg.reason == Reason::Start
            || !self.ring.is_marked_by(&self.basis, &here)
        {
            let all = vec![true; self.basis.len()];
            let t = BigRational::default();
            self.cross(leg.from.clone(), t, &all, &ties, rules.inner)?;
        }
        self.order = here;
        let mut segment = Segment::new(&leg.from, &leg.goal);
        while self.weight != leg.goal && !self.has_eliminated() {
            let Some((wall, affected)) = segment.first_wall(self.ring, &self.basis)? else {
                break;
            };
            // With ties left to the target, a conversion at the goal would change nothing in a finished basis.
            if wall.at_goal && rules.target_ties && self.is_finished() {
                break;
            }
            let (weight, t) = match self.advance(&wall, leg) {
                Ok(on_wall) => on_wall,
                Err(end) => return Ok(end),
            };
            if let Some(before_wall) = rules.before_wall
                && before_wall(self, &weight)?
            {
                return Ok(End::Moved);
            }
            self.cross(weight, t, &affected, &ties, rules.inner)?;
        }
        Ok(End::Arrived)
    }

    /// The weight on a wall and its parameter t, or why the leg ends before it.
    fn advance(&self, wall: &Wall, leg: &Leg) -> Result<(Weight, BigRational), End> {
        let [a, b] = [wall.leading, wall.term].map(|m| self.ring.monomials.exponents(m));
        if wall.at_goal && leg.stop_short {
            return Err(End::StoppedShort);
        } else if self.weight.compare(a, b).is_le() {
            return Err(End::Outgrown);
        }
        let table = &self.ring.monomials;
        let t = wall.share(table, &self.weight, &leg.goal);
        Ok((wall.point(table, &leg.from, &leg.goal), t))
    }

    fn report_wall(
        &mut self,
        weight: &Weight,
        t: BigRational,
        beyond: &Order,
        tight: impl Iterator<Item = [Monomial; 2]>,
    ) {
        let ring = &*self.ring;
        self.reporter.report_with(|verbosity| {
            let normal = |[a, b]: [Monomial; 2]| {
                difference(ring.monomials.exponents(a), ring.monomials.exponents(b))
            };
            // The face is only ever shown, and takes a long walk a good part of its time.
            let face = match verbosity {
                Verbosity::Summary => 0,
                _ => face_dimension(weight, tight.map(normal)),
            };
            Event::new(Kind::Wall {
                weight: weight.clone(),
                t: Some(t),
                face,
            })
            .under(beyond)
        });
    }

    /// One step at a weight. `affected` is as for [`Self::forms`].
    fn cross(
        &mut self,
        weight: Weight,
        t: BigRational,
        affected: &[bool],
        ties: &Order,
        inner: Option<Inner>,
    ) -> Result<()> {
        let classes = WeightClasses::at(&weight);
        let forms = self.forms(affected, &classes)?;
        let beyond = ties.refining(&weight);
        self.report_wall(&weight, t, &beyond, leading_and_other(&forms));
        self.reporter
            .report_polys(self.ring, Kind::InitialForms, &forms);
        let walked = match inner {
            Some(inner) => self.walk_inside(&forms, &weight, inner)?,
            None => None,
        };
        self.change_basis(&forms, walked, ties, &classes)?;
        self.order = beyond;
        self.weight = weight;
        Ok(())
    }

    /// The converted forms, if an inner walk sees fit to convert them.
    fn walk_inside(
        &mut self,
        forms: &[MarkedPolynomial],
        wall: &Weight,
        inner: Inner,
    ) -> Result<Option<Vec<MarkedPolynomial>>> {
        self.reporter.depth += 1;
        let staircase = match &self.rows {
            Some(rows) => Some(rows.staircase()),
            None => self.staircase.as_ref(),
        };
        let mut below = Walker {
            ring: self.ring,
            reporter: self.reporter,
            basis: forms.to_vec(),
            order: self.order.clone(),
            weight: self.weight.clone(),
            target: self.target.clone(),
            unwanted: Vec::new(),
            has_fallen_back: false,
            exchanges: self.exchanges,
            rows: None,
            staircase: staircase.cloned(),
        };
        let converted = inner(&mut below, wall)?.then_some(below.basis);
        self.reporter.depth -= 1;
        Ok(converted)
    }

    /// The phases of a step after its initial forms. `walked` has the converted forms, if an inner walk has found them.
    pub(super) fn change_basis(
        &mut self,
        forms: &[MarkedPolynomial],
        walked: Option<Vec<MarkedPolynomial>>,
        ties: &Order,
        classes: &WeightClasses,
    ) -> Result<()> {
        // An idle step has nothing to exchange.
        if !self.exchanges || self.ring.is_marked_by(forms, ties) {
            let convert = |ring: &mut Ring, _: &mut Reporter| {
                walked.map_or_else(|| step::convert(ring, forms, ties), Ok)
            };
            self.basis =
                step::by_pairs(self.ring, self.reporter, &self.basis, forms, convert)?.reduced;
            return Ok(());
        }
        let rows = match &mut self.rows {
            Some(rows) => rows,
            none => {
                let staircase = match self.staircase.take() {
                    Some(staircase) => staircase,
                    None => Staircase::of(self.ring, &self.basis)?,
                };
                none.insert(exchange::begin(self.ring, &self.basis, staircase)?)
            }
        };
        let wall = AtWall {
            basis: &self.basis,
            forms,
            ties,
            classes,
        };
        self.basis = wall.report_crossing(self.ring, self.reporter, &mut **rows, walked)?;
        Ok(())
    }

    /// Only the `affected` polynomials can have a term that ties with their leading term.
    pub(super) fn forms(
        &mut self,
        affected: &[bool],
        classes: &WeightClasses,
    ) -> Result<Vec<MarkedPolynomial>> {
        let clock = Instant::now();
        let form = |(p, &affected)| {
            if affected {
                step::initial_form(self.ring, p, classes)
            } else {
                Ok(self.ring.leading_monomial(p))
            }
        };
        let forms = self.basis.iter().zip(affected).map(form).collect();
        // The wall is reported with its face, which the forms tell, so their time has to wait for their own event.
        self.reporter.stopwatch.defer(clock);
        forms
    }

    /// Goes to a weight on a facet, and crosses towards a weight beyond it.
    pub(crate) fn steer(&mut self, on: &Weight, beyond: &Weight) -> Result<()> {
        let table = &self.ring.monomials;
        let is_outweighed = |[leading, term]: [Monomial; 2]| {
            on.compare(table.exponents(leading), table.exponents(term))
                .is_lt()
        };
        if leading_and_other(&self.basis).any(is_outweighed) {
            invalid!("the weight {on} is on no facet of the cone that the path has reached");
        }
        let ties = self.target.refining(beyond);
        if self.ring.is_marked_by(&self.basis, &ties.refining(on)) {
            invalid!(
                "the way from {on} towards {beyond} does not leave the cone that the path has reached"
            );
        }
        self.begin(&self.leg(on.clone(), 1, Reason::Steered));
        let all = vec![true; self.basis.len()];
        let t = BigRational::from_integer(1.into());
        self.cross(on.clone(), t, &all, &ties, None)
    }

    /// Hands the rest to Buchberger's algorithm, and says so.
    pub(super) fn fall_back(&mut self) -> Result<()> {
        self.reporter.report(Kind::Fallback);
        self.has_fallen_back = true;
        self.ring
            .control()
            .announce("finishing with Buchberger's algorithm");
        self.basis = buchberger::silent_basis(self.ring, &self.basis, &self.target)?;
        self.order = self.target.clone();
        Ok(())
    }
}

/// Each leading term with each of its other terms.
pub(super) fn leading_and_other(polys: &[MarkedPolynomial]) -> impl Iterator<Item = [Monomial; 2]> {
    polys
        .iter()
        .flat_map(|p| p.tail().iter().map(|&term| [p.leading(), term]))
}
