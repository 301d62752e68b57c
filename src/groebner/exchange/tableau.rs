//! The rows of a basis exchange, and the pivot that changes them.

use std::iter::once;
use std::sync::Arc;

use num_traits::{One, Zero};

use super::staircase::{Row, Staircase, slots_in, slots_with, support};
use super::start_forms::StartForms;
use super::{Exchange, Swap};
use crate::algebra::monomial::Monomial;
use crate::algebra::{Error, Order, Result, WeightClasses};
use crate::control::Control;
use crate::groebner::ring::Growth;
use crate::groebner::{MarkedPolynomial, Ring};
use crate::matrix::Vector;
use crate::matrix::dense::rows::{ALIGNMENT, DenseField};

/// A leading term with its normal form.
struct Corner<F: DenseField> {
    monomial: Monomial,
    row: Row<F>,
    /// The monomial less that form as it was after the last step, and a bit for each slot that it held then.
    last: Option<(MarkedPolynomial, Vec<u32>)>,
    /// Whether the row has changed since.
    is_changed: bool,
}

impl<F: DenseField> Corner<F> {
    fn new(monomial: Monomial, row: Row<F>) -> Self {
        Self {
            monomial,
            row,
            last: None,
            is_changed: true,
        }
    }
}

struct Pivot<F: DenseField> {
    swap: Swap,
    slot: usize,
    /// The normal form that the entering monomial had.
    row: Row<F>,
}

pub(super) struct Tableau<F: DenseField> {
    field: F,
    /// Between two pivots of a step, a standard monomial may have a divisor that is not.
    staircase: Staircase,
    corners: Vec<Corner<F>>,
    start_forms: StartForms<F>,
    /// The present normal form of each monomial of the first staircase, unless it has never left its slot.
    change_of_basis: Vec<Option<Row<F>>>,
    /// Those of the last step.
    pivots: Vec<Pivot<F>>,
}

fn holds<E: Zero>(row: &[E], slot: usize) -> bool {
    row.get(slot).is_some_and(|entry| !entry.is_zero())
}

/// Writes rows for the case that a slot's old monomial has this normal form.
fn substitute<'r, F: DenseField>(
    field: &F,
    rows: impl Iterator<Item = &'r mut Row<F>>,
    (slot, form): (usize, &Row<F>),
    control: &Control,
) -> Result<()> {
    let mut targets = Vec::with_capacity(rows.size_hint().1.unwrap_or(0));
    for row in rows.filter(|row| holds(row, slot)) {
        let coefficient = row[slot].clone();
        targets.push((&mut row[..], coefficient));
    }
    // Adding a multiple of this puts the form in, and takes the old monomial out.
    let mut change = form.clone();
    change[slot] = field.sum(&form[slot], &field.negated(&F::Entry::one()));
    field.add_multiples(&mut targets, &change, control)
}

/// A monomial less the entries of a row in the slots whose bits are set, as its terms and its vector.
fn less_row<F: DenseField>(
    ring: &mut Ring,
    field: &F,
    leading: Monomial,
    (monomials, row): (&[Monomial], &[F::Entry]),
    held: &[u32],
) -> Result<(Vec<Monomial>, Arc<Vector>)> {
    let count: usize = held.iter().map(|word| word.count_ones() as usize).sum();
    if count == 0 {
        return Ok((vec![leading], ring.reducer.one.clone()));
    }
    let mut terms: Vec<Monomial>;
    let mut entries: Vec<F::Entry>;
    if 2 * count > monomials.len() {
        // A tail is in no order. So it is quickest to copy all slots, and to fill the gaps from the end.
        terms = [&[leading], monomials].concat();
        let negated = row[..monomials.len()]
            .iter()
            .map(|entry| field.negated(entry));
        entries = once(F::Entry::one()).chain(negated).collect();
        let gaps = slots_in(held.iter().map(|word| !word)).take_while(|&slot| slot < count);
        let mut last = monomials.len();
        for gap in gaps {
            last = (count..last).rfind(|&slot| holds(row, slot)).unwrap_or(gap);
            terms.swap(gap + 1, last + 1);
            entries.swap(gap + 1, last + 1);
        }
        terms.truncate(count + 1);
        entries.truncate(count + 1);
    } else {
        terms = vec![leading; count + 1];
        entries = vec![F::Entry::one(); count + 1];
        let tail = terms[1..].iter_mut().zip(&mut entries[1..]);
        for ((term, entry), slot) in tail.zip(slots_in(held.iter().copied())) {
            *term = monomials[slot];
            *entry = field.negated(&row[slot]);
        }
    }
    Ok((terms, ring.reducer.vector(field.scalars(entries))?))
}

/// The normal form of the leading term of a reduced polynomial.
fn row_of<F: DenseField>(field: &F, p: &MarkedPolynomial, staircase: &Staircase) -> Result<Row<F>> {
    if p.len() == 1 {
        return Ok(Vec::new());
    }
    let mut row = vec![F::Entry::zero(); staircase.width()];
    for (&m, entry) in p.terms.iter().zip(field.entries(&p.vector.values)).skip(1) {
        let unreduced = || Error::Check("the basis is not reduced".into());
        row[staircase.slot_of(m).ok_or_else(unreduced)?] = field.negated(&entry);
    }
    Ok(row)
}

impl<F: DenseField> Tableau<F> {
    pub(super) fn new(
        field: F,
        ring: &mut Ring,
        basis: &[MarkedPolynomial],
        staircase: Staircase,
    ) -> Result<Self> {
        let bytes = 2 * basis.len() as u64 * (staircase.width() * size_of::<F::Entry>()) as u64;
        // A look at the memory takes longer than a small inner walk.
        if bytes > 1 << 20 {
            ring.control().cancel.make_room(bytes)?;
        }
        let mut corners = Vec::with_capacity(basis.len());
        for p in basis {
            let row = row_of(&field, p, &staircase)?;
            ring.control().spend(20 + row.len() / 8 + 6 * p.len())?;
            corners.push(Corner {
                monomial: p.leading(),
                last: Some((p.clone(), support(&row).collect())),
                is_changed: false,
                row,
            });
        }
        let known = corners
            .iter()
            .map(|corner| (corner.monomial, corner.row.clone()));
        Ok(Self {
            start_forms: StartForms::new(ring, staircase.clone(), known.collect())?,
            change_of_basis: vec![None; staircase.monomials().len()],
            pivots: Vec::new(),
            field,
            staircase,
            corners,
        })
    }

    /// The present normal form of a monomial that is not standard.
    fn normal_form(&mut self, ring: &mut Ring, m: Monomial) -> Result<Row<F>> {
        let control = ring.control();
        if let Some(slot) = self.start_forms.staircase.slot_of(m) {
            let form = self.change_of_basis[slot].clone();
            return form.ok_or_else(|| Error::Check("a standard monomial has no slot".into()));
        }
        let at_start = self.start_forms.of(ring, &self.field, m)?;
        control.spend(at_start.len())?;
        let mut row = vec![F::Entry::zero(); at_start.len()];
        for slot in slots_in(support(at_start)) {
            match &self.change_of_basis[slot] {
                None => row[slot] = self.field.sum(&row[slot], &at_start[slot]),
                Some(form) => self
                    .field
                    .add_multiple(&mut row, form, &at_start[slot], control)?,
            }
        }
        Ok(row)
    }

    /// The slot of the greatest monomial in the row of a corner, if that is greater than the corner beyond the wall.
    ///
    /// `hashes` has the hash of each slot's class.
    fn leaving_slot(
        &self,
        ring: &Ring,
        corner: &Corner<F>,
        ties: &Order,
        (classes, hashes): (&WeightClasses, &[u32]),
    ) -> Result<Option<usize>> {
        ring.control().spend(50 + corner.row.len())?;
        let own = ring.monomials.exponents(corner.monomial);
        let hash = classes.hash(own);
        let mut greatest = (own, None);
        // The weight of the wall lies in the cone, so no term outweighs the corner.
        for slot in slots_in(slots_with(hashes, hash)) {
            if !holds(&corner.row, slot) {
                continue;
            }
            let term = ring.monomials.exponents(self.staircase.monomials()[slot]);
            if ties.compare(term, greatest.0).is_gt() && classes.are_tied(own, term) {
                greatest = (term, Some(slot));
            }
        }
        Ok(greatest.1)
    }

    /// Drops the corners that a monomial divides, which has just ceased to be standard.
    fn drop_multiples(&mut self, ring: &mut Ring, of: Monomial) -> Result<()> {
        let is_multiple = |corner: &mut Corner<F>| ring.monomials.divides(of, corner.monomial);
        let dropped = self.corners.extract_if(.., is_multiple);
        let dropped: Vec<Monomial> = dropped.map(|corner| corner.monomial).collect();
        dropped
            .into_iter()
            .try_for_each(|m| self.start_forms.forget(ring, m))
    }

    /// Gives a slot to a corner, and solves the corner's row for the monomial that was there.
    fn pivot(&mut self, ring: &mut Ring, corner: Corner<F>, slot: usize) -> Result<()> {
        let control = ring.control();
        let Corner {
            monomial: entering,
            row,
            ..
        } = corner;
        let leaving = self.staircase.replace(slot, entering);
        self.drop_multiples(ring, leaving)?;

        let field = &self.field;
        let inverse = field.inverse(&row[slot]);
        let mut solved = vec![F::Entry::zero(); row.len()];
        field.add_multiple(&mut solved, &row, &field.negated(&inverse), control)?;
        solved[slot] = inverse;
        control.spend(200 + 2 * (row.len() + self.corners.len()))?;
        let of_corners = self.corners.iter_mut().map(|corner| {
            corner.is_changed |= holds(&corner.row, slot);
            &mut corner.row
        });
        substitute(field, of_corners, (slot, &solved), control)?;
        let forms = self.change_of_basis.iter_mut().filter_map(Option::as_mut);
        substitute(field, forms, (slot, &solved), control)?;
        self.change_of_basis[slot].get_or_insert_with(|| solved.clone());

        let mut earlier = self.pivots.iter().map(|pivot| pivot.swap.leaving);
        if earlier.any(|m| ring.monomials.divides(m, leaving)) {
            self.start_forms.forget(ring, leaving)?;
        } else {
            self.corners.push(Corner::new(leaving, solved));
        }
        let swap = Swap { entering, leaving };
        self.pivots.push(Pivot { swap, slot, row });
        Ok(())
    }

    /// Takes the corner of a monomial out of the list, or makes it. There is none unless just its divisors are standard.
    fn take_corner(&mut self, ring: &mut Ring, m: Monomial) -> Result<Option<Corner<F>>> {
        let is_outside = |m| self.staircase.slot_of(m).is_none();
        if !is_outside(m)
            || self
                .start_forms
                .find_divisor(ring, m, is_outside)?
                .is_some()
        {
            return Ok(None);
        }
        if let Some(index) = self.corners.iter().position(|corner| corner.monomial == m) {
            return Ok(Some(self.corners.swap_remove(index)));
        }
        Ok(Some(Corner::new(m, self.normal_form(ring, m)?)))
    }
}

impl<F: DenseField> Exchange for Tableau<F> {
    /// The candidates are taken in ascending sequence. So when one has its turn, its divisors and the smaller monomials
    /// of its weight are settled, and it is standard just if its normal form reaches above it.
    fn cross(
        &mut self,
        ring: &mut Ring,
        overtaken: Vec<Monomial>,
        ties: &Order,
        classes: &WeightClasses,
    ) -> Result<()> {
        self.pivots.clear();
        // A pivot puts a monomial of the same class into a slot.
        ring.control().spend(4 * self.staircase.width())?;
        let hashes = self
            .staircase
            .numbers(|m| classes.hash(ring.monomials.exponents(m)));
        // The least comes last.
        let mut candidates = overtaken;
        candidates.sort_by(|&a, &b| ring.monomials.compare(ties, b, a));
        while let Some(m) = candidates.pop() {
            let Some(corner) = self.take_corner(ring, m)? else {
                continue;
            };
            let Some(slot) = self.leaving_slot(ring, &corner, ties, (classes, &hashes))? else {
                self.corners.push(corner);
                continue;
            };
            self.pivot(ring, corner, slot)?;
            for &variable in &self.start_forms.variables {
                let next = ring.monomials.product(m, variable)?;
                let place =
                    candidates.binary_search_by(|&other| ring.monomials.compare(ties, next, other));
                if let Err(place) = place {
                    candidates.insert(place, next);
                }
            }
            ring.control().spend(100 * ring.variables())?;
        }
        Ok(())
    }

    fn basis(&mut self, ring: &mut Ring) -> Result<Vec<MarkedPolynomial>> {
        let monomials = self.staircase.monomials();
        let degrees = self.staircase.numbers(|m| ring.monomials.degree(m));
        let highest = degrees.iter().copied().fold(0, u32::max);
        let highest_slots: Vec<u32> = slots_with(&degrees, highest).collect();
        let mut kept_slots = vec![u32::MAX; self.staircase.width() / ALIGNMENT];
        for pivot in &self.pivots {
            kept_slots[pivot.slot / ALIGNMENT] &= !(1 << (pivot.slot % ALIGNMENT));
        }
        for corner in self.corners.iter_mut().filter(|corner| corner.is_changed) {
            let held: Vec<u32> = support(&corner.row).collect();
            let growth = corner.last.as_ref().map(|(last, held_before)| {
                let words = held.iter().zip(held_before).zip(&kept_slots);
                let gained = slots_in(words.map(|((now, before), kept)| now & !(before & kept)));
                Growth {
                    from: last.vector.id,
                    gained: gained.map(|slot| monomials[slot]).collect(),
                }
            });
            let row = (monomials, &corner.row[..]);
            let (terms, vector) = less_row(ring, &self.field, corner.monomial, row, &held)?;
            let degree_of = |&m: &Monomial| ring.monomials.degree(m);
            // A long polynomial nearly always has a term of the highest degree on the staircase.
            let degree = match held.iter().zip(&highest_slots).any(|(a, b)| a & b != 0) {
                true => highest.max(degree_of(&corner.monomial)),
                false => terms.iter().map(degree_of).fold(0, u32::max),
            };
            corner.last = Some((Ring::grown_poly(terms, vector, degree, growth), held));
            corner.is_changed = false;
        }
        let polynomials = self
            .corners
            .iter()
            .filter_map(|corner| corner.last.as_ref());
        Ok(polynomials.map(|(p, _)| p.clone()).collect())
    }

    fn lifted(
        &self,
        ring: &mut Ring,
        leading: Monomial,
        classes: &WeightClasses,
    ) -> Result<MarkedPolynomial> {
        let corner = self
            .corners
            .iter()
            .find(|corner| corner.monomial == leading);
        let corner = corner.ok_or_else(|| Error::Check("a leading term has no row".into()))?;
        let mut tied = vec![F::Entry::zero(); corner.row.len()];
        let mut lighter = corner.row.clone();
        let table = &ring.monomials;
        let slots = self.staircase.monomials();
        for (slot, entry) in lighter.iter_mut().enumerate() {
            if !entry.is_zero()
                && classes.are_tied(table.exponents(leading), table.exponents(slots[slot]))
            {
                std::mem::swap(&mut tied[slot], entry);
            }
        }
        // In the quotient the form equals the lighter part. Undoing the pivots writes that on the old staircase.
        let mut old_slots = slots.to_vec();
        for pivot in self.pivots.iter().rev() {
            substitute(
                &self.field,
                once(&mut lighter),
                (pivot.slot, &pivot.row),
                ring.control(),
            )?;
            old_slots[pivot.slot] = pivot.swap.leaving;
        }
        let mut monomials = slots.to_vec();
        monomials.resize(tied.len(), leading);
        monomials.extend(old_slots);
        let row = [tied, lighter].concat();
        let held: Vec<u32> = support(&row).collect();
        let (terms, vector) = less_row(ring, &self.field, leading, (&monomials, &row), &held)?;
        Ok(ring.poly(terms, vector))
    }

    fn staircase(&self) -> &Staircase {
        &self.staircase
    }

    fn swaps(&self) -> Vec<Swap> {
        self.pivots.iter().map(|pivot| pivot.swap).collect()
    }
}
