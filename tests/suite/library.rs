//! What a program that uses the library can do beside converting: compute with polynomials, and set limits and a seed.

use std::collections::HashSet;
use std::time::Duration;

use gbwalk_tui::{
    BigRational, Cancel, Error, Ideal, Method, Options, Polynomial, Step, convert,
    convert_observed, member,
};

use crate::support::{answer, example, output};

#[test]
fn polynomials_are_equal_whatever_the_sequence_of_their_terms() {
    // Under grevlex y² leads, and under lex x.
    let [by_lex, by_grevlex] = ["lex", "grevlex"].map(|order| {
        let ideal = Ideal::parse(&format!("variables: x y\nto: {order}\nx + y^2")).unwrap();
        let basis = convert(&ideal, &Options::default()).unwrap();
        basis.polynomials().next().unwrap().clone()
    });
    assert!(by_lex.terms().ne(by_grevlex.terms()));
    assert_eq!(by_lex, by_grevlex);
    let doubled = &by_lex + &by_grevlex;
    assert_eq!(HashSet::from([by_lex, by_grevlex, doubled]).len(), 2);
}

#[test]
fn operators_compute_over_q_and_an_ideal_reduces_the_result() {
    let ring = Ideal::new(&["x", "y"], 0, &["0"]).unwrap();
    let read = |text| ring.parse_polynomial(text).unwrap();
    let (f, g) = (read("x + y"), read("x - y/2"));
    assert_eq!(&f * &g - &f, read("x^2 + x*y/2 - y^2/2 - x - y"));
    assert_eq!(-&f + &f, Polynomial::default());
    let in_one_variable = Ideal::parse("x").unwrap().generators()[0].clone();
    assert_eq!(&in_one_variable * &f, read("x^2 + x*y"));
    let high =
        Polynomial::from_terms(1, [(BigRational::from_integer(1.into()), [u32::MAX])]).unwrap();
    assert!(matches!(high.checked_mul(&high), Err(Error::Limit(_))));

    let modulo_two = Ideal::new(&["x", "y"], 2, &["x^2 + y^2"]).unwrap();
    assert!(
        member(&modulo_two, &(&f * &f), &Cancel::new())
            .unwrap()
            .member
    );
}

#[test]
fn a_handle_keeps_its_limits() {
    // Buchberger's algorithm under lex would not end on this for hours.
    let ideal = Ideal::parse(&output("example cyclic 8", "")).unwrap();
    for (time, bytes, cause) in [
        (Some(Duration::ZERO), None, "time limit"),
        (None, Some(1), "memory limit"),
    ] {
        let cancel = Cancel::new().limited(time, bytes);
        let outcome = convert_observed(
            &ideal,
            &Options::new(Method::Buchberger),
            &cancel,
            &mut |_: &Step| {},
        );
        assert!(matches!(outcome, Err(Error::Limit(message)) if message.contains(cause)));
    }
}

/// A computed basis is stored in another way than the polynomials that are read.
#[test]
#[allow(clippy::mutable_key_type)]
fn a_computed_polynomial_behaves_as_the_same_one_read() {
    fn is_shareable<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe>(_: &T) {}
    let ideal = gbwalk_tui::Ideal::new(&["x", "y"], 7, &["2*x - y", "y^2 - 3"]).unwrap();
    let basis = gbwalk_tui::convert(&ideal, &Default::default()).unwrap();
    let read = ["y^2 - 3", "x + 3*y"].map(|text| ideal.parse_polynomial(text).unwrap());
    let set = std::collections::HashSet::from(read.clone());
    assert_eq!(basis.polynomials().len(), 2);
    for (computed, read) in basis.polynomials().zip(&read) {
        is_shareable(computed);
        assert!(set.contains(computed));
        assert_eq!(format!("{computed:?}"), format!("{read:?}"));
        assert!(computed.terms().eq(read.terms()));
    }
}

#[test]
fn a_run_tells_its_seed_and_its_fast_paths() {
    let ideal = example("kats7");
    let seeded = answer(
        "run - -m fglm --field 32003 --seed 18446744073709551615",
        &ideal,
    );
    assert_eq!(seeded["seed"], "18446744073709551615");
    let paths = seeded["fast_paths"].as_array().unwrap();
    assert!(paths.contains(&"signatures".into()) && paths.contains(&"sparse-fglm".into()));
    let [first, second] = [(); 2].map(|()| answer("run -", "x - 1")["seed"].clone());
    assert_ne!(first, second);
}

#[test]
fn an_error_of_reading_has_its_line_and_column() {
    let json = "{\"variables\": [\"x\"],\n \"generators\": [\"x + q\"]}";
    assert_eq!(Ideal::parse(json).unwrap_err().location(), Some((2, 22)));
    assert_eq!(Error::Cancelled.location(), None);
}

#[test]
fn the_seed_of_a_random_walk_repeats_its_path() {
    let path = |found: &serde_json::Value| {
        let steps = found["steps"].as_array().unwrap().iter();
        steps.map(|step| step["weight"].clone()).collect::<Vec<_>>()
    };
    let command = "run - -m random --field 32003";
    let first = answer(command, &example("ex2"));
    let seed = first["seed"].as_str().unwrap();
    let again = answer(&format!("{command} --seed {seed}"), &example("ex2"));
    assert_eq!(path(&first), path(&again));
}
