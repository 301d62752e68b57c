//! The facts about the methods that do not walk.

use num_rational::BigRational;
use num_traits::One;

use super::reading::Written;
use super::witness::{Witness, divides, largest, leading};
use crate::algebra::{Order, Polynomial};
use crate::explain::facts::AlgorithmFact;
use crate::trace::{Fate, Kind};

fn lcm(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(x, y)| *x.max(y)).collect()
}

fn check_pair(witness: &Witness, pair: [usize; 2], claimed: &[u32], fate: Fate) {
    let field = witness.explorer.ideal().field;
    let list = witness.screen.list('f');
    let [f, g] = pair.map(|k| list[k]);
    assert_eq!(lcm(&f.first, &g.first), claimed);
    let with = |k: usize, other: &Written| lcm(&list[k].first, &other.first);
    match fate {
        Fate::Added | Fate::Zero => {
            let multiple = |h: &Written| {
                let factor = claimed.iter().zip(&h.first).map(|(a, b)| a - b).collect();
                h.polynomial
                    .times(&Polynomial::term(BigRational::one(), factor), field)
                    .unwrap()
            };
            let s = multiple(f).minus(&multiple(g), field);
            assert!(
                s.minus(&witness.screen.polynomial("S").polynomial, field)
                    .is_zero()
            );
            assert_eq!(
                witness.screen.polynomial("rest").polynomial.is_zero(),
                fate == Fate::Zero
            );
        }
        Fate::Coprime => assert!(f.first.iter().zip(&g.first).all(|(a, b)| a * b == 0)),
        Fate::Chain(k) => assert!(divides(&list[k].first, claimed)),
        Fate::CriterionM(k) => assert!(divides(&with(k, g), claimed) && with(k, g) != claimed),
        Fate::CriterionF(k) => assert_eq!(with(k, g), claimed),
        Fate::CriterionB(k) => assert!(
            divides(&list[k].first, claimed) && with(k, f) != claimed && with(k, g) != claimed
        ),
    }
}

pub(super) fn check(witness: &Witness, fact: &AlgorithmFact) {
    let Witness {
        screen, explorer, ..
    } = witness;
    let list = screen.list('f');
    let is_marked_by = |order: &Order| {
        list.iter()
            .all(|f| largest(&f.polynomial, order) == f.first)
    };
    let new_rows = screen.rows.iter().filter(|row| row.note == "new").count();
    let so_far = explorer.trace().up_to(explorer.cursor);
    match fact {
        AlgorithmFact::Begins { count, order, .. } => {
            assert!(list.len() == *count && is_marked_by(order))
        }
        AlgorithmFact::Pair { pair, lcm, fate } => check_pair(witness, *pair, lcm, *fate),
        AlgorithmFact::Joins {
            index,
            leading,
            terms,
        } => {
            let f = screen.polynomial(format!("f{}", index + 1));
            assert_eq!(
                (index + 1, &f.first, f.polynomial.len()),
                (list.len(), leading, *terms)
            );
        }
        AlgorithmFact::Tally(tally) => {
            let fates = so_far.iter().filter_map(|event| match &event.kind {
                Kind::Pair(pair) => Some(pair.fate),
                _ => None,
            });
            let count =
                |wanted: &[Fate]| fates.clone().filter(|fate| wanted.contains(fate)).count() as u64;
            assert_eq!(
                [tally.reduced, tally.zero],
                [count(&[Fate::Added, Fate::Zero]), count(&[Fate::Zero])]
            );
            assert_eq!(tally.dropped + tally.reduced, fates.count() as u64);
        }
        AlgorithmFact::Missing {
            count,
            pairs,
            saved,
            ..
        } => assert!(*count == new_rows && saved <= pairs),
        AlgorithmFact::Numerators([wanted, before, now]) => {
            let Kind::Degree(details) = &explorer.event().unwrap().kind else {
                panic!()
            };
            let coefficient = |terms: &[(u64, String)], power| {
                terms
                    .iter()
                    .find(|term| term.0 == power)
                    .map_or(0, |term| term.1.parse().unwrap())
            };
            let gap =
                |terms, power| -> i64 { coefficient(terms, power) - coefficient(wanted, power) };
            assert!((0..details.degree).all(|power| gap(before, power) == 0));
            assert_eq!(
                [gap(before, details.degree), gap(now, details.degree)],
                [new_rows as i64, 0]
            );
        }
        AlgorithmFact::Reorders { order, .. } => assert!(is_marked_by(order)),
        AlgorithmFact::Matrix {
            new, zero, size, ..
        } => assert!(*new == new_rows && new + zero <= size[0]),
        AlgorithmFact::Tests {
            monomial,
            form,
            is_dependent,
        } => {
            let (form, order) = form.as_ref().unwrap();
            let found = witness.remainder(
                &Polynomial::monomial(monomial.clone()),
                &witness.basis(),
                order,
            );
            assert_eq!(found, witness.textbook(order).terms(form));
            let target = witness
                .textbook(witness.target())
                .reduced_basis(witness.generators);
            assert_eq!(*is_dependent, target.iter().any(|g| leading(g) == monomial));
            assert!(!is_dependent || screen.list('h').last().unwrap().first == *monomial);
        }
        AlgorithmFact::Omitted(count) => assert!(
            matches!(explorer.event().unwrap().kind, Kind::Omitted { count: own, .. } if own == *count)
        ),
        AlgorithmFact::Note(text) => {
            assert!(so_far.last().unwrap().kind == Kind::Note { text: text.clone() })
        }
    }
}
