//! Checking a trace: each basis is found again by FGLM or F4, and compared. Then `rerun` checks the rest.

use std::sync::Arc;

use num_rational::BigRational;
use num_traits::{One, Signed};

use super::{Session, rerun};
use crate::algebra::exponents::{divides, lcm};
use crate::algebra::{Error, Field, Order, Polynomial, Result, Weight, demand};
use crate::cone::{difference, face_dimension};
use crate::control::{Control, Form};
use crate::engine::arithmetic::{Setting, unshared};
use crate::groebner::{
    Divisors, MarkedLists, MarkedPolynomial, Reporter, Ring, direct_basis, f4, fglm,
};
use crate::options::Arithmetic;
use crate::trace::{Event, Fate, Kind, Pair, StepIndex};

/// The work allowed to integers before two random primes stand in for Q.
const INTEGER_BUDGET: i64 = 3_000_000_000;

/// Up to this many solutions, FGLM is the surer way to the next basis.
const FGLM_UP_TO: usize = 1500;

/// Checks every event of every branch, and tells whether that was done in the ideal's own field.
pub(crate) fn verify(session: &Session, arithmetic: Arithmetic, control: &Control) -> Result<bool> {
    if session.branches.len() == 1 {
        return verify_branch(session, arithmetic, control);
    }
    let mut session = session.clone();
    let mut is_exact = true;
    for branch in 0..session.branches.len() {
        session.show(branch)?;
        let name = session.branch().name();
        is_exact &= verify_branch(&session, arithmetic, control).map_err(|error| match error {
            Error::Check(fault) => Error::Check(format!("in the branch \"{name}\", {fault}")),
            other => other,
        })?;
    }
    Ok(is_exact)
}

/// Like [`verify`], for the shown branch alone.
pub(crate) fn verify_branch(
    session: &Session,
    arithmetic: Arithmetic,
    control: &Control,
) -> Result<bool> {
    let is_exact = check_bases(session, arithmetic, control)?;
    rerun::check(session, control)?;
    Ok(is_exact)
}

fn check_bases(session: &Session, arithmetic: Arithmetic, control: &Control) -> Result<bool> {
    let ideal = &session.ideal;
    let check = |field: Field, control: &Control| {
        let exactly = Setting::exact(field, control);
        let (ideal, _) = exactly.saturate(ideal)?;
        let ring = &mut Ring::new(field, ideal.variables.len(), control);
        let generators = ring.import(ideal.generators(), &ideal.from)?;
        session.check_events(ring, &generators)
    };
    let exactly = |control: &Control| check(ideal.field, control);
    if !ideal.field.is_rational() || arithmetic == Arithmetic::Exact {
        return exactly(control).map(|()| true);
    } else if arithmetic == Arithmetic::Auto && control.attempt(INTEGER_BUDGET, exactly)?.is_some()
    {
        return Ok(true);
    }
    let recorded = || {
        session
            .trace
            .events()
            .iter()
            .filter_map(Event::whole)
            .flat_map(|list| unshared(list))
    };
    let at_a_prime = || {
        let inputs = ideal.generators.iter().chain(recorded());
        check(
            Setting::new(ideal.field, control)
                .modulo_a_prime(inputs)
                .field,
            control,
        )
    };
    // A prime may be unlucky, so the verdict is that of two out of three.
    match (at_a_prime(), at_a_prime()) {
        (Ok(()), Ok(())) => Ok(false),
        (Err(fault), Err(_)) => Err(fault),
        _ => at_a_prime().map(|()| false),
    }
}

/// The true polynomials of a step under way.
struct ExpectedStep {
    forms: Vec<MarkedPolynomial>,
    converted: Vec<MarkedPolynomial>,
    after: Vec<MarkedPolynomial>,
}

/// The walk at one depth.
struct Level {
    basis: Vec<MarkedPolynomial>,
    /// The step under way.
    step: Option<ExpectedStep>,
}

impl Level {
    fn new(basis: Vec<MarkedPolynomial>) -> Self {
        Self { basis, step: None }
    }
}

struct Checker<'c, 'a> {
    ring: &'c mut Ring<'a>,
    session: &'c Session,
    /// A basis of the whole ideal.
    reference: Vec<MarkedPolynomial>,
    levels: Vec<Level>,
}

impl Session {
    fn check_events(&self, ring: &mut Ring, generators: &[MarkedPolynomial]) -> Result<()> {
        let reference = direct_basis(ring, generators, &self.ideal.from)?;
        let mut checker = Checker {
            ring,
            session: self,
            levels: vec![Level::new(reference.clone())],
            reference,
        };
        for (index, event) in self.trace.events().iter().enumerate() {
            let step = self.trace.step_of(index);
            let name = match (step, &event.kind) {
                (Some(number), _) => format!(
                    "step {} at {}",
                    number + 1,
                    self.trace.steps()[number].weight
                ),
                (_, Kind::Start { .. }) => "the start basis".into(),
                (_, Kind::Finish { .. }) => "the result".into(),
                _ => format!("event {}", index + 1),
            };
            checker
                .ring
                .control()
                .announce(format_args!("verifying {name}"));
            match checker.event(index, event, step.map(|number| &self.trace.steps()[number])) {
                Err(Error::Check(fault)) => {
                    return Err(Error::Check(format!("{name} is wrong: {fault}")));
                }
                outcome => outcome?,
            }
        }
        Ok(())
    }
}

impl Checker<'_, '_> {
    /// The reduced basis for another order, by no walk.
    fn rebase(
        &mut self,
        basis: &[MarkedPolynomial],
        order: &Order,
    ) -> Result<Vec<MarkedPolynomial>> {
        let ring = &mut *self.ring;
        if ring.is_marked_by(basis, order) {
            return Ok(basis.to_vec());
        }
        let divisors = Divisors::new(&ring.monomials, basis);
        let suits_fglm = !ring.reducer.domain.coefficients_grow()
            && ring.is_zero_dimensional(basis)
            && ring.staircase(&divisors, FGLM_UP_TO)?.is_some();
        if suits_fglm {
            fglm::convert(ring, &mut Reporter::silent(), basis, order, Form::Fastest)
        } else {
            f4::silent_basis(ring, basis, order)
        }
    }

    fn in_cone(&self, basis: &[MarkedPolynomial], weight: &Weight) -> bool {
        let exponents = |m| self.ring.monomials.exponents(m);
        basis.iter().all(|p| {
            p.tail()
                .iter()
                .all(|&m| weight.compare(exponents(p.leading()), exponents(m)).is_ge())
        })
    }

    fn initial_forms(
        &mut self,
        polys: &[MarkedPolynomial],
        weight: &Weight,
    ) -> Result<Vec<MarkedPolynomial>> {
        let form = |p: &MarkedPolynomial| {
            let exponents = |index: u32| self.ring.monomials.exponents(p.terms[index as usize]);
            let indices = (0..p.len() as u32)
                .filter(|&index| weight.compare(exponents(0), exponents(index)).is_eq())
                .collect();
            self.ring.select(p, indices)
        };
        polys.iter().map(form).collect()
    }

    fn same(&self, a: &[MarkedPolynomial], b: &[MarkedPolynomial], order: &Order) -> Result<bool> {
        let written = MarkedLists {
            lists: vec![a.to_vec(), b.to_vec()],
            order: order.clone(),
        }
        .export(self.ring)?;
        let [a, b] = [0, 1].map(|list| written.lists[list].iter().map(|p| (p.leading(), p)));
        Ok(a.eq(b))
    }

    fn import(&mut self, list: &[Arc<Polynomial>], order: &Order) -> Result<Vec<MarkedPolynomial>> {
        let is_marked = |p: &Arc<Polynomial>| {
            let leading = p.stored_coefficients().iter().next();
            leading.is_some_and(|c| c.is_one()) && p.is_led_by(order)
        };
        demand(
            list.iter().all(is_marked),
            "a polynomial does not begin with its leading term, with coefficient 1",
        )?;
        self.ring.import(unshared(list), order)
    }

    /// Holds an event's polynomials, or at least its outline, against the true ones.
    fn compare(
        &mut self,
        event: &Event,
        expected: &[MarkedPolynomial],
        order: &Order,
        fault: &str,
    ) -> Result<()> {
        if let Some(list) = event.whole() {
            let recorded = self.import(list, order)?;
            demand(self.same(&recorded, expected, order)?, fault)?;
        }
        let size = (expected.len(), expected.iter().map(|p| p.len()).sum());
        demand(
            event
                .size
                .is_some_and(|recorded| (recorded.count, recorded.terms) == size),
            &format!("{fault}: the size differs"),
        )
    }

    fn wall(&mut self, step: &StepIndex, t: Option<&BigRational>, face: usize) -> Result<()> {
        let before = self.levels[step.depth].basis.clone();
        let goal = &self.session.trace.leg(step).goal;
        demand(
            self.in_cone(&before, &step.weight),
            "the weight is not in the cone before the step",
        )?;
        let after = self.rebase(&before, &step.new)?;
        demand(
            self.in_cone(&after, &step.weight),
            "the weight is not in the cone after the step",
        )?;
        demand(
            step.new.weight() == step.weight,
            "the step's order does not begin with its weight",
        )?;
        if let Some(t) = t {
            let rest = t.denom() - t.numer();
            let on_leg = !t.is_negative()
                && !rest.is_negative()
                && step.previous.blend(&rest, goal, t.numer()) == step.weight;
            demand(
                on_leg && self.in_cone(&before, &step.previous),
                "the weight is not the point at t on the way to the goal",
            )?;
        }
        let forms = self.initial_forms(&before, &step.weight)?;
        let converted = self.initial_forms(&after, &step.weight)?;
        let exponents = |m| self.ring.monomials.exponents(m);
        let tight = forms.iter().flat_map(|p| {
            p.tail()
                .iter()
                .map(|&m| difference(exponents(p.leading()), exponents(m)))
        });
        demand(
            face_dimension(&step.weight, tight) == face,
            "the face has another dimension",
        )?;
        self.levels.truncate(step.depth + 1);
        self.levels[step.depth].step = Some(ExpectedStep {
            forms: forms.clone(),
            converted,
            after,
        });
        self.levels.push(Level::new(forms));
        Ok(())
    }

    fn phase(&mut self, event: &Event, step: &StepIndex) -> Result<()> {
        let Some(expected) = self.levels[step.depth].step.take() else {
            return Err(Error::Check("a phase stands outside its step".into()));
        };
        match &event.kind {
            Kind::InitialForms => self.compare(
                event,
                &expected.forms,
                &step.old,
                "these are not the initial forms of the basis",
            )?,
            Kind::Convert => self.compare(
                event,
                &expected.converted,
                &step.new,
                "this is not the reduced basis of the initial ideal",
            )?,
            Kind::Lift => {
                if let Some(list) = event.whole() {
                    let lifted = self.import(list, &step.new)?;
                    let forms = self.initial_forms(&lifted, &step.weight)?;
                    demand(
                        self.same(&forms, &expected.converted, &step.new)?,
                        "the lifted polynomials do not have the converted forms",
                    )?;
                    demand(
                        self.ring.all_reduce_to_zero(&lifted, &expected.after)?,
                        "a lifted polynomial is not in the ideal",
                    )?;
                }
            }
            _ => {
                self.compare(
                    event,
                    &expected.after,
                    &step.new,
                    "this is not the reduced basis for the step's order",
                )?;
                self.levels[step.depth].basis = expected.after.clone();
            }
        }
        self.levels[step.depth].step = Some(expected);
        Ok(())
    }

    fn pair(&self, index: usize, pair: &Pair) -> Result<()> {
        let Some((Some(polynomials), _)) = self.session.trace.gathered_at(index) else {
            return Ok(());
        };
        let leading = |i: usize| {
            polynomials
                .get(i)
                .map(|p| p.leading())
                .ok_or_else(|| Error::Check(format!("there is no polynomial {i} yet")))
        };
        let a = leading(pair.pair[0])?;
        let b = leading(pair.pair[1])?;
        demand(lcm(a, b) == pair.lcm, "this is not the lcm of the pair")?;
        match pair.fate {
            Fate::Added | Fate::Zero => Ok(()),
            Fate::Coprime => demand(
                a.iter().zip(b).all(|(x, y)| *x == 0 || *y == 0),
                "the leading terms are not coprime",
            ),
            Fate::Chain(k) | Fate::CriterionM(k) | Fate::CriterionF(k) | Fate::CriterionB(k) => {
                demand(
                    divides(leading(k)?, &pair.lcm),
                    "the third leading term does not divide the lcm",
                )
            }
        }
    }

    /// A start basis or a result is the reduced basis for its order, and stands where it should.
    fn basis(&mut self, index: usize, event: &Event, order: &Order) -> Result<()> {
        let present = self.levels[0].basis.clone();
        let expected = self.rebase(&present, order)?;
        self.compare(
            event,
            &expected,
            order,
            "this is not the reduced basis of the ideal for its order",
        )?;
        if matches!(event.kind, Kind::Finish { .. }) {
            self.arrival(index, order)?;
        }
        demand(
            index > 0 || *order == self.session.ideal.from,
            "its order is not the ideal's start order",
        )?;
        self.levels = vec![Level::new(expected)];
        Ok(())
    }

    /// A result has the order of the target, and the steps of a walk have led there.
    fn arrival(&self, index: usize, order: &Order) -> Result<()> {
        let trace = &self.session.trace;
        let Some((_, options, target)) = trace.method_at(index) else {
            return Ok(());
        };
        demand(
            options.keep_order || target == order,
            "its order is not the target",
        )?;
        let has_fallen_back = trace.events()[..index]
            .iter()
            .rfind(|event| !matches!(event.kind, Kind::Note { .. }))
            .is_some_and(|before| before.kind == Kind::Fallback);
        if options.method.is_walk() && !has_fallen_back {
            demand(
                self.ring.is_marked_by(&self.levels[0].basis, order),
                "the steps do not lead to it",
            )?;
        }
        Ok(())
    }

    /// The polynomials of an event outside a step lie in the ideal.
    fn members(&mut self, event: &Event) -> Result<()> {
        let Some(list) = event.whole().filter(|list| !list.is_empty()) else {
            return Ok(());
        };
        let ideal = &self.session.ideal;
        let mut members: Vec<Polynomial> = unshared(list).cloned().collect();
        if let Kind::Test { monomial, .. } = &event.kind {
            // FGLM lists a normal form. It is the monomial less that form which lies in the ideal.
            members[0] = Polynomial::monomial(monomial.clone()).minus(&members[0], ideal.field);
        }
        let members = self.ring.import(&members, &ideal.from)?;
        let holds = self.ring.all_reduce_to_zero(&members, &self.reference)?;
        demand(holds, "a polynomial is not in the ideal")
    }

    fn event(&mut self, index: usize, event: &Event, step: Option<&StepIndex>) -> Result<()> {
        match (&event.kind, step, &event.order) {
            (Kind::Wall { t, face, .. }, Some(step), _) => self.wall(step, t.as_ref(), *face),
            (_, Some(step), _) => self.phase(event, step),
            (Kind::Start { .. } | Kind::Finish { .. }, _, Some(order)) => {
                self.basis(index, event, order)
            }
            (Kind::Pair(pair), ..) => {
                self.pair(index, pair)?;
                self.members(event)
            }
            _ => self.members(event),
        }
    }
}
