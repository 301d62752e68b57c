//! The facts about cones and the phases of a step.

use num_rational::BigRational;

use super::reading::Written;
use super::witness::{
    Witness, divides, dot, entries, extreme_rays, is_multiple, largest, leading, lengths, minus,
};
use crate::algebra::{Order, Polynomial, Weight};
use crate::cone::boundaries::Letter;
use crate::explain::facts::{ConeFact, Inequality, StepFact};
use crate::options::Conversion;
use crate::trace::Kind;

/// Checks that the row and the list of boundaries show it, and gives its normal.
fn shown(witness: &Witness, of: &Inequality) -> Vec<i64> {
    let g = witness.screen.polynomial(of.name);
    assert!(g.first == of.terms.leading && g.has(&of.terms.other));
    let normal = minus(&of.terms.leading, &of.terms.other);
    if let Some(letter) = of.letter {
        let line = witness.screen.boundary(letter);
        assert_eq!((&line.normal, &line.from), (&normal, &of.name.to_string()));
    }
    normal
}

/// The normals of the rows that have a letter.
fn facets(witness: &Witness) -> Vec<Vec<i64>> {
    let lettered = witness
        .screen
        .boundaries
        .iter()
        .filter(|line| !line.letter.is_empty());
    lettered.map(|line| line.normal.clone()).collect()
}

/// An order just beyond a facet: by a point inside the facet, then against its normal, then lex.
fn order_beyond(witness: &Witness, normal: &[i64]) -> Order {
    let n = normal.len();
    let rays = extreme_rays(&facets(witness), n);
    let on: Vec<&Vec<i64>> = rays.iter().filter(|ray| dot(ray, normal) == 0).collect();
    let inside = Weight::new((0..n).map(|i| on.iter().map(|ray| ray[i]).sum::<i64>()));
    let against = Weight::new(normal.iter().map(|x| -x));
    Order::from_rows([&[inside, against], Order::lex(n).rows()].concat())
}

/// The letters are those of the boundaries that the list marks as ahead, and each is met at this t.
fn assert_met_together(witness: &Witness, letters: &[Letter], t: &BigRational) {
    for letter in letters {
        let line = witness.screen.boundary(letter);
        assert!(line.is_ahead && line.time().as_ref() == Some(t));
    }
    let ahead = witness
        .screen
        .boundaries
        .iter()
        .filter(|line| line.is_ahead && !line.letter.is_empty());
    assert_eq!(ahead.count(), letters.len());
}

pub(super) fn check_cone(witness: &Witness, fact: &ConeFact) {
    let screen = witness.screen;
    let n = screen.now.len();
    match fact {
        ConeFact::Holds(of) => drop(shown(witness, of)),
        ConeFact::IsRedundant(of) => {
            let normal = shown(witness, of);
            let rays = extreme_rays(&facets(witness), n);
            assert!(of.letter.is_none() && rays.iter().all(|ray| dot(ray, &normal) >= 0));
        }
        ConeFact::Border(variable) => {
            let line = &screen.boundaries[witness.explorer.chosen_index().unwrap()];
            assert!(line.from == "edge" && line.normal[*variable] == 1);
        }
        ConeFact::Segment(ends) => assert_eq!(ends.each_ref().map(entries), screen.ends),
        ConeFact::MarginFalls {
            of,
            first: letters,
            margins,
            t,
        } => {
            assert_met_together(witness, letters, t);
            let normal = shown(witness, of);
            let [first, last] = screen.ends.each_ref().map(|weight| dot(weight, &normal));
            assert_eq!(*margins, [first, last].map(Into::into));
            assert_eq!(*t, BigRational::new(first.into(), (first - last).into()));
            assert_eq!(witness.first_zero(&witness.basis()).as_ref(), Some(t));
            assert!(of.letter.is_some() || screen.now.contains(&0));
        }
        ConeFact::Arrival { ends, t, wall } => {
            assert_eq!(
                (ends.each_ref().map(entries), entries(wall)),
                (screen.ends.clone(), screen.now.clone())
            );
            assert!(is_multiple(&witness.point_at(t), &screen.now));
        }
        ConeFact::StartsOnWall(of) => {
            assert_eq!(
                (dot(&screen.now, &shown(witness, of)), &screen.ends[0]),
                (0, &screen.now)
            );
            let both =
                [&of.terms.leading, &of.terms.other].map(|m| Polynomial::monomial(m.clone()));
            let sum = both[0].plus(&both[1], witness.explorer.ideal().field);
            assert_eq!(largest(&sum, witness.new_order()), of.terms.other);
        }
        ConeFact::Ties(of) => assert_eq!(dot(&screen.now, &shown(witness, of)), 0),
        ConeFact::Overtakes { name, term } => {
            let g = screen.polynomial(name);
            assert!(largest(&g.polynomial, witness.new_order()) == *term && g.first != *term);
        }
        ConeFact::KeepsLeadingTerms => assert!(witness.is_led_by(witness.new_order())),
        ConeFact::Face { codimension } => {
            let listed = screen
                .boundaries
                .iter()
                .filter(|line| !line.letter.is_empty() || line.from == "edge");
            let count = listed
                .filter(|line| dot(&screen.now, &line.normal) == 0)
                .count();
            assert!(count >= *codimension && (count == 1) == (*codimension == 1));
        }
        ConeFact::RunsAlong(letter) => assert_eq!(screen.boundary(letter).margins, [0, 0]),
        ConeFact::MeetsNext { letters, t } => {
            assert_met_together(witness, letters, t);
            assert!(
                witness
                    .first_zero(&witness.basis())
                    .is_none_or(|first| *t <= first)
            );
        }
        ConeFact::FormsOn { letter, forms } => {
            let line = screen.boundary(letter);
            let order = order_beyond(witness, &line.normal);
            let inside = entries(&order.rows()[0]);
            let ties = |g: &&Written| {
                let tied = |m: &&[u32]| dot(&inside, &minus(&g.first, m)) == 0;
                g.polynomial.monomials().filter(tied).count()
            };
            let lengths: Vec<usize> = witness
                .basis()
                .iter()
                .map(ties)
                .filter(|&n| n > 1)
                .collect();
            assert_eq!(
                [forms.count, forms.terms],
                [lengths.len(), lengths.iter().sum()]
            );
            assert_eq!(line.form_terms, Some(forms.terms));
        }
        ConeFact::Beyond {
            letter,
            count,
            gained,
            lost,
        } => {
            let order = order_beyond(witness, &screen.boundary(letter).normal);
            let beyond = witness.textbook(&order).reduced_basis(witness.generators);
            let there: Vec<&Vec<u32>> = beyond.iter().map(leading).collect();
            let here: Vec<&Vec<u32>> = witness.basis().iter().map(|g| &g.first).collect();
            assert_eq!(*count, there.len());
            for (claimed, own, other) in [(gained, &there, &here), (lost, &here, &there)] {
                assert_eq!(
                    claimed.len(),
                    own.iter().filter(|m| !other.contains(m)).count()
                );
                assert!(
                    claimed
                        .iter()
                        .all(|m| own.contains(&m) && !other.contains(&m))
                );
            }
        }
    }
}

pub(super) fn check_step(witness: &Witness, fact: &StepFact) {
    let Witness {
        screen,
        earlier,
        explorer,
        ..
    } = witness;
    let field = explorer.ideal().field;
    let basis = witness.basis();
    let forms = screen.forms();
    let longest_form = lengths(&forms).max().unwrap_or(0);
    match fact {
        // The list of the basis is held against the step before, in `panels`.
        StepFact::Renamed(rows) => {
            for [now, before] in rows {
                assert_eq!(screen.row(now).note, format!("was {before}"));
            }
        }
        StepFact::Followed { .. } => panic!("nothing is followed here"),
        StepFact::NotMonomials(names) => {
            let tied = screen
                .rows
                .iter()
                .filter(|row| screen.form(&row.name).polynomial.len() > 1);
            assert!(
                tied.map(|row| row.name.clone())
                    .eq(names.iter().map(ToString::to_string))
            );
        }
        &StepFact::Kept {
            terms,
            kept,
            longest,
        } => {
            assert_eq!(
                [terms, kept, longest],
                [lengths(&basis).sum(), lengths(&forms).sum(), longest_form]
            );
        }
        &StepFact::GoesDeeper { longest, does } => {
            let next = &explorer.trace().events()[explorer.cursor + 1];
            assert_eq!(
                (longest, does),
                (longest_form, matches!(next.kind, Kind::Leg(_)))
            );
        }
        &StepFact::Converts {
            before,
            after,
            inner_steps,
            is_exchanged,
        } => {
            assert_eq!(
                is_exchanged,
                explorer.options().conversion == Conversion::Exchange
                    && explorer.options().method.is_walk()
            );
            assert_eq!([before, after], [basis.len(), forms.len()]);
            let step = explorer.step().unwrap();
            let inside = &explorer.trace().events()[step.wall..explorer.cursor];
            let walls = inside
                .iter()
                .filter(|event| matches!(event.kind, Kind::Wall { .. }));
            assert_eq!(
                inner_steps,
                walls.filter(|event| event.depth == step.depth + 1).count()
            );
        }
        StepFact::LeadsChange(changes) => {
            for (name, leading_terms) in changes {
                assert_eq!(
                    *leading_terms,
                    [screen.polynomial(name), screen.form(name)]
                        .map(|written| written.first.clone())
                );
            }
        }
        StepFact::Join(rows) => {
            assert_eq!(
                rows.len(),
                screen
                    .rows
                    .iter()
                    .filter(|row| row.polynomial.is_none())
                    .count()
            );
            assert!(
                rows.iter()
                    .all(|(name, leading)| screen.row(name).note == "new"
                        && screen.form(name).first == *leading)
            );
        }
        StepFact::Leaves {
            name,
            leading,
            other,
            divisor,
        } => {
            let form = screen.form(name);
            assert_eq!(
                [&form.first, &largest(&form.polynomial, witness.new_order())],
                [leading, leading]
            );
            assert!(screen.row(name).note == "gone" && screen.row(other).note != "gone");
            assert!(screen.form(other).first == *divisor && divides(divisor, leading));
        }
        StepFact::Remainder {
            name, remainder, ..
        } => {
            let old = &explorer.step().unwrap().old;
            let found =
                witness.remainder(&screen.form(name).polynomial, &earlier[0].list('g'), old);
            assert_eq!(found, witness.textbook(old).terms(remainder));
            let lifted = screen.form(name).polynomial.minus(remainder, field);
            assert!(
                lifted
                    .minus(&screen.polynomial(name).polynomial, field)
                    .is_zero()
            );
        }
        StepFact::Combination {
            name, quotients, ..
        } => {
            let mut rest = screen.polynomial(name).polynomial.clone();
            for (old, quotient) in quotients {
                rest = rest.minus(
                    &quotient
                        .times(&earlier[0].polynomial(old).polynomial, field)
                        .unwrap(),
                    field,
                );
            }
            assert!(rest.is_zero());
        }
        StepFact::Gains(count) => assert_eq!(
            lengths(&basis).sum::<usize>(),
            count + lengths(&forms).sum::<usize>()
        ),
        StepFact::Reduces {
            name,
            term,
            other,
            divisor,
        } => {
            assert!(earlier[3].polynomial(name).has(term) && !screen.polynomial(name).has(term));
            assert!(screen.polynomial(other).first == *divisor && divides(divisor, term));
        }
        StepFact::WasReduced => witness.assert_reduced_basis(
            &earlier[3].list('g'),
            witness.generators,
            witness.new_order(),
        ),
        &StepFact::Reaches {
            is_new_cone,
            count,
            terms,
        } => {
            assert_eq!([count, terms], [basis.len(), lengths(&basis).sum()]);
            let old = earlier[0].list('g');
            assert_eq!(
                is_new_cone,
                basis
                    .iter()
                    .any(|g| old.iter().all(|old| old.first != g.first))
            );
        }
    }
}
