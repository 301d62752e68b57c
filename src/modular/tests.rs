//! Primes that are forced to be unlucky, and false results put to the certificate.

use std::sync::Arc;

use super::certify::certify;
use super::{Inputs, Primes};
use crate::algebra::{Error, Ideal, Polynomial};
use crate::control::Control;
use crate::groebner::{MarkedLists, Task, f4};
use crate::options::{Method, Options};
use crate::trace::{Kind, Recorder};
use crate::walk::{self, Walker};

/// The lex basis, and how often the log had to be made again.
fn reconstructed(generators: &[&str], forced: &[u32]) -> (Vec<String>, usize) {
    let ideal = Ideal::new(&["x", "y"], 0, generators).unwrap();
    let mut retries = 0;
    let listener = &mut Recorder::new(0, |event| retries += usize::from(event.kind == Kind::Retry));
    let inputs: Vec<_> = ideal.generators().iter().collect();
    let task =
        |ring: &mut crate::groebner::Ring, _: &mut crate::groebner::Reporter, inputs: Vec<_>| {
            Ok(MarkedLists::one(
                f4::silent_basis(ring, &inputs, &ideal.to)?,
                &ideal.to,
            ))
        };
    let inputs = Inputs::new(inputs, &ideal.to);
    let primes = &mut Primes::forcing(forced);
    let result = inputs
        .run_over_q(&task, primes, listener, &Control::default())
        .unwrap();
    (
        result.lists[0].iter().map(|p| ideal.format(p)).collect(),
        retries,
    )
}

const UNLUCKY: [u32; 3] = [1009, 1013, 1019];

#[test]
fn unlucky_primes_are_outvoted_wherever_they_stand() {
    // Each difference of generators has a coefficient 1041537223 = 1009·1013·1019, which no input shows.
    let cases: [([&str; 2], [&str; 2]); 3] = [
        (
            ["x + y + 1", "x + 1041537224*y + 2"],
            ["y + 1/1041537223", "x + 1041537222/1041537223"],
        ),
        (
            ["x + y + 1", "x + 2*y + 1041537224"],
            ["y + 1041537223", "x - 1041537222"],
        ),
        (["x + y", "x + 1041537224*y"], ["y", "x"]),
    ];
    for (generators, want) in cases {
        assert_eq!(
            reconstructed(&generators, &UNLUCKY),
            (want.map(String::from).into(), 3),
            "learning at each"
        );
        assert_eq!(
            reconstructed(&generators, &[&[1021], &UNLUCKY[..]].concat()),
            (want.map(String::from).into(), 0),
            "replaying at each"
        );
    }
}

#[test]
fn a_prime_that_divides_an_input_is_not_learned_at() {
    assert_eq!(
        reconstructed(&["1041537223*x - 1", "y - x"], &UNLUCKY),
        (
            vec!["y - 1/1041537223".into(), "x - 1/1041537223".into()],
            0
        )
    );
}

#[test]
fn the_certificate_proves_both_inclusions() {
    let verdict = |generators: &[&str], claimed: &[&str]| {
        let ideal = Ideal::new(&["x", "y", "z"], 0, generators).unwrap();
        let claimed: Vec<Arc<Polynomial>> = claimed
            .iter()
            .map(|text| ideal.parse_polynomial(text).unwrap().into())
            .collect();
        certify(
            ideal.generators(),
            &ideal.from,
            &claimed,
            &ideal.to,
            &Control::default(),
        )
        .map_err(|error| {
            if let Error::Check(fault) = error {
                fault
            } else {
                panic!("{error}")
            }
        })
    };
    let curve = ["x^2 - y", "x*y - z"];
    let points = ["x^2 - y", "y^2 - 2", "z"];
    assert_eq!(
        verdict(&curve, &["y^3 - z^2", "x*z - y^2", "x*y - z", "x^2 - y"])
            .and(verdict(&points, &points)),
        Ok(())
    );
    let faults = [
        (verdict(&curve, &["1"]), "not in the ideal"),
        (verdict(&curve, &["x^2 - y"]), "a generator does not reduce"),
        (verdict(&curve, &curve), "an S-polynomial does not reduce"),
        (
            verdict(&points, &["x^2 - y", "y^2 - 2", "z^2"]),
            "too many standard monomials",
        ),
        (
            verdict(&points, &["x^2 - y + z", "y^2 - 2", "z"]),
            "not reduced",
        ),
    ];
    faults.into_iter().for_each(|(verdict, fault)| {
        assert!(verdict.clone().unwrap_err().contains(fault), "{verdict:?}")
    });
}

/// The x in the second generator has the coefficient 7 in the basis, so modulo 7 the walk misses the wall (2, 1).
#[test]
fn a_path_that_an_unlucky_prime_has_spoiled_is_taken_again() {
    let ideal = Ideal::new(&["x", "y"], 0, &["x^2 - y", "y^2 - 7*x - 1"]).unwrap();
    let unlucky = Ideal::new(&["x", "y"], 0, &["x^2 - y", "y^2 - 1"]).unwrap();
    let exact = Ideal::new(
        &["x", "y"],
        0,
        &["y^4 - 2*y^2 - 49*y + 1", "x - 1/7*y^2 + 1/7"],
    )
    .unwrap();
    let exact: Vec<_> = exact
        .generators()
        .iter()
        .map(|p| Arc::new(p.sorted(&ideal.to)))
        .collect();
    let task: &Task = &|ring, reporter, basis| {
        // No prime is ever taken that divides a coefficient of the input. So 1009 acts as 7 would.
        let basis = match ring.field.characteristic() {
            1009 => ring.import(unlucky.generators(), &ideal.from)?,
            _ => basis,
        };
        let mut walker = Walker::new(ring, reporter, basis, &ideal.from, &ideal.to);
        walker.exchanges = true;
        walk::run(&mut walker, &Options::new(Method::Standard), None)?;
        Ok(MarkedLists::one(walker.basis, &ideal.to))
    };
    let mut told = Vec::new();
    let listener = &mut Recorder::new(0, |event| match event.kind {
        Kind::Retry => told.push("retry".to_string()),
        Kind::Wall { weight, .. } => told.push(weight.to_string()),
        _ => {}
    });
    let inputs = Inputs::new(ideal.generators(), &ideal.from);
    let primes = &mut Primes::forcing(&[1009]);
    let given = |_: &_| Ok(exact.clone().into());
    let (basis, _) = inputs
        .follow_at_one_prime(task, given, primes, listener, &Control::default())
        .unwrap();
    assert_eq!(basis[..], exact);
    assert_eq!(
        told,
        ["(1, 1)", "(1, 0)", "retry", "(1, 1)", "(2, 1)", "(1, 0)"]
    );
}
