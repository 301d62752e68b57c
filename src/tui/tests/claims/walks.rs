//! The facts about legs, and about the two ends of a walk.

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::costs::{converts, longest_form, phase_work, work};
use super::witness::{Witness, dot, entries, is_multiple, leading, lengths, minus};
use crate::algebra::{Order, Polynomial};
use crate::explain::facts::{BaseRule, LegFact, OutcomeFact};
use crate::options::Method;
use crate::trace::{Kind, StepIndex};

fn rows(order: &Order, degree: usize) -> Vec<Vec<i64>> {
    order.independent_rows(degree).iter().map(entries).collect()
}

fn largest_entry(row: &[i64]) -> i64 {
    row.iter().map(|entry| entry.abs()).max().unwrap()
}

fn total_degree(witness: &Witness) -> i64 {
    let degrees = witness
        .basis()
        .into_iter()
        .map(|g| g.weights(&vec![1; g.first.len()])[0]);
    degrees.max().unwrap_or(1).max(1) as i64
}

/// Tran's bound, for the rows of an order.
fn tran_base(witness: &Witness, rows: &[Vec<i64>]) -> i64 {
    let [degree, n] = [total_degree(witness), rows[0].len() as i64];
    largest_entry(&rows.concat()) * (2 * degree * degree + (n + 1) * degree)
}

pub(super) fn check_leg(witness: &Witness, fact: &LegFact) {
    let Witness {
        screen, explorer, ..
    } = witness;
    let basis = witness.basis();
    let event = &explorer.event().unwrap().kind;
    match fact {
        LegFact::Plan {
            method,
            ends,
            degrees,
        } => {
            let own = explorer.options().method;
            assert!(*method == own || (own, *method) == (Method::Dynamic, Method::Alt2));
            assert_eq!(ends[1], witness.target().weight());
            if explorer.shows_walk() && *method != Method::Generic {
                assert!(
                    degrees[0] > 1
                        || explorer.options().perturb_start
                        || entries(&ends[0]) == screen.now
                );
                assert!(degrees[1] > 1 || entries(&ends[1]) == screen.ends[1]);
            }
        }
        LegFact::StoppedShort { goal, longest } => {
            let goal = entries(goal);
            assert!(
                basis
                    .iter()
                    .flat_map(|g| g.normals())
                    .all(|normal| dot(&goal, &normal) >= 0)
            );
            assert_eq!(basis.iter().map(|g| g.tied(&goal)).max(), Some(*longest));
        }
        LegFact::Missed { goal } => {
            let target = witness
                .textbook(witness.target())
                .reduced_basis(witness.generators);
            let mut normals = target
                .iter()
                .flat_map(|g| g.keys().map(move |(_, m)| minus(leading(g), m)));
            assert!(normals.any(|normal| dot(&entries(goal), &normal) < 0));
        }
        LegFact::TooCoarse { goal } => {
            let by_target = |normal: &[i64]| {
                witness
                    .target()
                    .rows()
                    .iter()
                    .map(|row| dot(&entries(row), normal))
                    .find(|&margin| margin != 0)
            };
            let differs = |normal: Vec<i64>| {
                by_target(&normal).unwrap().signum() != dot(&entries(goal), &normal).signum()
            };
            assert!(basis.iter().flat_map(|g| g.normals()).any(differs));
        }
        LegFact::Unfinished { target } => {
            assert!(target == witness.target() && !witness.is_led_by(target))
        }
        LegFact::LongestForm(longest) => assert_eq!(lengths(&basis).max().unwrap_or(0), *longest),
        &LegFact::Remedy { reason, degree, .. } => {
            assert!(
                matches!(event, Kind::Leg(leg) if (leg.reason, leg.degree) == (reason, degree))
            );
        }
        LegFact::Perturbed {
            is_goal,
            weight,
            order,
            degree,
            base,
        } => {
            let base = base.to_i64().unwrap();
            let entry = |i: usize| {
                rows(order, *degree)
                    .iter()
                    .fold(0, |sum, row| sum * base + row[i])
            };
            let sum: Vec<BigRational> = (0..weight.len())
                .map(|i| BigRational::from_integer(entry(i).into()))
                .collect();
            assert!(is_multiple(&sum, &entries(weight)));
            let ends = [screen.now.clone(), screen.ends[1].clone()];
            assert_eq!(entries(weight), ends[usize::from(*is_goal)]);
        }
        LegFact::Base {
            rule,
            base,
            order,
            degree,
            total_degree: claimed,
        } => {
            let rows = rows(order, *degree);
            assert_eq!(i64::from(*claimed), total_degree(witness));
            let usual = total_degree(witness)
                * rows[1..].iter().map(|row| largest_entry(row)).sum::<i64>()
                + 1;
            let base = base.to_i64().unwrap();
            match rule {
                BaseRule::Usual => assert_eq!(base, usual),
                BaseRule::Tran => assert_eq!(base, tran_base(witness, &rows)),
                BaseRule::Small => assert_eq!(base, usual / *degree as i64),
                BaseRule::Raised => assert!(base > usual),
            }
        }
        LegFact::TranWouldTake(base) => {
            assert_eq!(
                base.to_i64(),
                Some(tran_base(
                    witness,
                    &rows(witness.target(), screen.now.len())
                ))
            );
        }
        LegFact::Weighed {
            tried,
            straight,
            better,
        } => {
            let Kind::Candidates { candidates, .. } = event else {
                panic!("{event:?}")
            };
            let longest = |k: usize| {
                basis
                    .iter()
                    .map(|g| g.tied(&entries(&candidates[k].wall)))
                    .max()
                    .unwrap()
            };
            let shortest = (0..candidates.len()).map(longest).min().unwrap();
            assert_eq!([*tried + 1, *straight], [candidates.len(), longest(0)]);
            assert_eq!(
                better.as_ref().map_or(*straight, |(_, longest)| *longest),
                shortest
            );
        }
    }
}

fn is_free_of(p: &Polynomial, variables: impl Iterator<Item = usize> + Clone) -> bool {
    p.monomials().all(|m| variables.clone().all(|i| m[i] == 0))
}

pub(super) fn check_outcome(witness: &Witness, fact: &OutcomeFact) {
    let Witness {
        screen, explorer, ..
    } = witness;
    let trace = explorer.trace();
    let basis = witness.basis();
    let unknowns = 0..explorer.ideal().variables.len() - explorer.ideal().parameters().len();
    match fact {
        OutcomeFact::Generators(count) => assert_eq!(*count, screen.list('f').len()),
        OutcomeFact::Begins { order, count, .. } | OutcomeFact::Finished { order, count, .. } => {
            assert_eq!(*count, basis.len());
            witness.assert_reduced_basis(&basis, witness.generators, order);
        }
        OutcomeFact::InTargetCone {
            target,
            is_inner,
            is_over,
        } => {
            witness.assert_reduced_basis(&basis, witness.generators, target);
            let depth = explorer.event().unwrap().depth;
            let later = trace.events()[explorer.cursor + 1..].iter();
            let mut in_this_walk = later.take_while(|event| {
                event.depth >= depth && !matches!(event.kind, Kind::Method { .. })
            });
            assert!(!is_over || !in_this_walk.any(|event| matches!(event.kind, Kind::Wall { .. })));
            assert_eq!(*is_inner, depth > 0);
        }
        OutcomeFact::AtWaypoint(order) => {
            witness.assert_reduced_basis(&basis, witness.generators, order);
            assert_ne!(*order, explorer.ideal().to);
        }
        OutcomeFact::ZeroIdeal => assert!(basis.is_empty()),
        OutcomeFact::NoSolution => assert!(basis.len() == 1 && basis[0].polynomial.is_constant()),
        &OutcomeFact::Univariate {
            variable,
            degree,
            are_others_linear,
        } => {
            let first = screen.polynomial("g1");
            assert!(
                is_free_of(&first.polynomial, 0..variable)
                    && u64::from(first.first[variable]) == degree
            );
            assert_eq!(
                are_others_linear,
                basis[1..].iter().all(|g| g.first.iter().sum::<u32>() == 1)
            );
        }
        OutcomeFact::FreeOf { names, variables } => {
            let rows = screen.rows.iter().filter(|row| row.name.starts_with('g'));
            let free = rows.filter(|row| {
                is_free_of(
                    &screen.polynomial(&row.name).polynomial,
                    variables.iter().copied(),
                )
            });
            assert!(
                free.map(|row| row.name.clone())
                    .eq(names.iter().map(ToString::to_string))
            );
        }
        OutcomeFact::ForGeneralValues { names, conditions } => {
            // Their leading monomials in the unknowns divide all the others.
            let divides = |a: &[u32], b: &[u32]| unknowns.clone().all(|i| a[i] <= b[i]);
            assert!(basis.iter().all(|g| {
                names
                    .iter()
                    .any(|name| divides(&screen.polynomial(name).first, &g.first))
            }));
            assert!(conditions.iter().all(|p| is_free_of(p, unknowns.clone())));
        }
        OutcomeFact::OnlyForSpecialValues(needed) => {
            let order = explorer.event().unwrap().order.as_ref().unwrap();
            assert!(needed.iter().all(|p| is_free_of(p, unknowns.clone())
                && witness.remainder(p, &basis, order).is_empty()));
        }
        OutcomeFact::Costliest {
            step,
            weight,
            share,
            phase,
            longest,
        } => {
            let own = &trace.steps()[*step];
            let all: u64 = trace.steps().iter().map(|step| work(trace, step)).sum();
            let is_other = |other: &&StepIndex| other.wall != own.wall && converts(trace, other);
            let others = || trace.steps().iter().filter(is_other);
            assert!(own.weight == *weight && converts(trace, own));
            assert!(others().all(|other| work(trace, other) <= work(trace, own)));
            assert!((share - work(trace, own) as f64 / all as f64).abs() < 1e-9);
            let phases = phase_work(trace, own);
            assert_eq!(phases.iter().max(), Some(&phases[*phase]));
            let length = |step| longest_form(trace, step);
            assert_eq!(*longest, [length(own), others().map(length).max().unwrap()]);
        }
        OutcomeFact::Uncounted => panic!("a live run counts its work"),
    }
}
