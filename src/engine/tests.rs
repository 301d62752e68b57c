//! Each fast path is forced on ideals that are small enough for the textbook algorithm, in each kind of field.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{Request, run};
use crate::algebra::Ideal;
use crate::control::{Cancel, Control, FastPath, Strategy};
use crate::modular::Primes;
use crate::options::{Arithmetic, Method, Options};
use crate::textbook::{Terms, Textbook};
use crate::trace::Silence;

/// One prime for each kernel, and Q.
const FIELDS: [u64; 6] = [3, 32003, 65521, 2_147_483_647, u64::MAX - 58, 0];

/// Whether a path has code for a field. Over Q that is the code for primes of 31 bits.
fn applies(path: FastPath, p: u64) -> bool {
    match path {
        FastPath::RandomCombinations | FastPath::Blocks16 => (1..=32767).contains(&p),
        FastPath::Blocks32 => p == 0 || (32768..1 << 31).contains(&p),
        FastPath::DenseFglm => (1..=65521).contains(&p),
        FastPath::HeapDivision => p < 1 << 31,
        FastPath::SparseRows => p == 0 || p > 65521,
        _ => true,
    }
}

fn random_polynomial(monomials: &[&str], rng: &mut Rng) -> String {
    let terms: Vec<String> = monomials
        .iter()
        .map(|m| format!("{}*{m}", rng.u8(1..6)))
        .collect();
    terms.join(" - ")
}

/// Dense in two variables; dense in three; with the last variable not separating; with infinitely many solutions; with two gradings;
/// and a knapsack.
fn random_ideal(shape: usize, p: u64, rng: &mut Rng) -> Ideal {
    if shape == 5 {
        let [a, b, c] = [2..5, 5..8, 8..12].map(|range| rng.u8(range));
        let ring = format!("field: {p}\nvariables: t, a, b, c\nfrom: weights:0, {a}, {b}, {c}");
        return Ideal::parse(&format!("{ring}\na - t^{a}; b - t^{b}; c - t^{c}")).unwrap();
    }
    let supports: [&[&str]; 5] = [
        &[
            "x^3 x^2*y x*y^2 y^3 x*y y^2 x 1",
            "x^3*y x^2*y^2 y^4 x^3 y^3 x^2 y 1",
        ],
        &["x^2 x*y y*z z 1", "y^2 x*z x y 1", "z^2 x*y y x"],
        &["x^2 y^2 x*y z 1", "x*y y^2 z^2 z 1", "z^3 z^2 z 1"],
        &["x^2*y y*z z^2 1", "x*z y^2 x"],
        &["a*x b*y a*z", "a*y^2 b*x*z", "a*b*x b^2*z"],
    ];
    let generator =
        |support: &&str| random_polynomial(&support.split(' ').collect::<Vec<_>>(), rng);
    let mut generators: Vec<String> = supports[shape].iter().map(generator).collect();
    // Enough further elements of the ideal to fill more than one block of rows.
    for _ in 0..if shape == 0 { 40 } else { 0 } {
        let [a, b] = [["x^2", "x*y", "y^2"], ["x", "y", "1"]]
            .map(|monomials| random_polynomial(&monomials, rng));
        generators.push(format!(
            "({a})*({}) + ({b})*({})",
            generators[0], generators[1]
        ));
    }
    Ideal::parse(&format!("field: {p}\n{}", generators.join(";\n"))).unwrap()
}

/// The textbook algorithm for lex.
fn textbook(ideal: &Ideal) -> Textbook {
    let n = ideal.variables.len();
    Textbook {
        rows: (0..n)
            .map(|i| (0..n).map(|j| i64::from(i == j)).collect())
            .collect(),
        characteristic: ideal.field.characteristic(),
    }
}

/// The basis by one method with some fast paths forced, and the fast paths that it took.
fn basis_by(
    ideal: &Ideal,
    method: Method,
    seed: u64,
    forced: &[FastPath],
) -> (Vec<Terms>, Vec<FastPath>) {
    let strategy = forced
        .iter()
        .copied()
        .fold(Strategy::seeded(seed), Strategy::forcing);
    let options = Options {
        arithmetic: Arithmetic::Modular,
        ..Options::new(method)
    };
    let cancel = Cancel::following(strategy);
    let basis = run(
        &Request::new(ideal, &options),
        &Control::new(&cancel),
        &mut Silence,
    )
    .unwrap();
    let textbook = textbook(ideal);
    (
        basis.polynomials().map(|p| textbook.terms(p)).collect(),
        cancel.strategy().taken(),
    )
}

/// Holds each method against the textbook, with each path forced alone and with all of them. Gives those that were taken.
fn check(ideal: &Ideal, is_zero_dimensional: bool, rng: &mut Rng) -> BTreeSet<FastPath> {
    let wanted = textbook(ideal).reduced_basis(ideal.generators());
    let seed = rng.u64(..);
    let alone = FastPath::all().map(|path| vec![path]);
    let selections = alone.chain([Vec::new(), FastPath::all().collect()]);
    let methods = [
        Method::F4,
        Method::Standard,
        Method::Alt2,
        Method::Hilbert,
        Method::Fglm,
    ];
    let mut taken = BTreeSet::new();
    for forced in selections {
        for &method in &methods[..4 + usize::from(is_zero_dimensional)] {
            let (basis, paths) = basis_by(ideal, method, seed, &forced);
            assert!(
                basis == wanted,
                "{method} with {paths:?} and the seed {seed} on {ideal:?}"
            );
            taken.extend(paths);
        }
    }
    taken
}

#[test]
fn each_fast_path_is_reached_in_each_field_and_agrees_with_the_textbook() {
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(2)
        .build()
        .unwrap();
    let rng = &mut Rng::with_seed(22);
    let mut missed = Vec::new();
    for p in FIELDS {
        let mut taken = BTreeSet::new();
        for shape in 0..6 {
            let ideal = random_ideal(shape, p, rng);
            let is_zero_dimensional =
                crate::info(&ideal, &Cancel::new()).unwrap().dimension == Some(0);
            taken.append(&mut pool.install(|| check(&ideal, is_zero_dimensional, rng)));
        }
        let due = FastPath::all().filter(|&path| applies(path, p));
        missed.extend(
            due.filter(|path| !taken.contains(path))
                .map(|path| (p, path)),
        );
    }
    assert_eq!(missed, []);
}

/// Under lex, 55 variables in front use up the weight by which division sorts, so that all its monomials tie.
#[test]
fn heap_division_is_right_where_its_weight_leaves_ties() {
    let rng = &mut Rng::with_seed(24);
    let unused: Vec<_> = (0..55).map(|index| format!("u{index}")).collect();
    let forced = [FastPath::Multigraded, FastPath::HeapDivision];
    for p in [2, 5, 32003, 2_147_483_647] {
        let supports = [
            &["a*x", "b*y", "a*z", "b*x"][..],
            &["a*y^2", "b*x*z", "a*x*y", "b*z^2"],
            &["a*b*x", "b^2*z", "a^2*y"],
        ];
        let generators = supports.map(|support| random_polynomial(support, rng));
        let ring = format!(
            "field: {p}\nvariables: {}, a, b, x, y, z",
            unused.join(", ")
        );
        let ideal = Ideal::parse(&format!("{ring}\n{}", generators.join(";\n"))).unwrap();
        let (basis, paths) = basis_by(&ideal, Method::F4, 1, &forced);
        assert!(basis == textbook(&ideal).reduced_basis(ideal.generators()));
        assert!(forced.iter().all(|path| paths.contains(path)), "{paths:?}");
    }
}

#[test]
fn a_seed_fixes_the_primes_and_each_draw_differs() {
    let primes = |seed| {
        let whole = Cancel::seeded(seed);
        let handles = [
            whole.clone(),
            whole.clone(),
            whole.part(),
            whole.spare_part(),
        ];
        handles.map(|cancel| Primes::new(&Control::new(&cancel)).random_for(&[]))
    };
    assert_eq!(primes(1), primes(1));
    assert_eq!(
        BTreeSet::from_iter([primes(1), primes(2)].concat()).len(),
        8
    );
}
