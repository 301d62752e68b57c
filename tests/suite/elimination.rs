//! The routes of `eliminate`.

use gbwalk_tui::Ideal;

use crate::support::{answer, example, file, output, program, strings};
use crate::textbook::{Terms, Textbook};

/// Grevlex on each of two blocks of variables.
fn block_order(first: usize, n: usize, characteristic: u64) -> Textbook {
    let mut rows = Vec::new();
    for block in [0..first, first..n] {
        rows.push((0..n).map(|i| block.contains(&i).into()).collect());
        for last in block.rev() {
            rows.push((0..n).map(|i| -i64::from(i == last)).collect());
        }
    }
    Textbook {
        rows,
        characteristic,
    }
}

/// Holds each route against the textbook algorithm, and tells whether interpolation applied.
fn agrees_with_the_textbook(variables: &str, unwanted: &str, field: &str, system: &str) -> bool {
    let text = format!("variables: {variables}\nfield: {field}\n{system}");
    let ideal = Ideal::parse(&text).unwrap();
    let first = unwanted.split(',').count();
    let textbook = block_order(
        first,
        ideal.variables().len(),
        ideal.field().characteristic(),
    );
    let mut wanted = textbook.reduced_basis(ideal.generators());
    wanted.retain(|p| p.keys().all(|(_, m)| m[..first].iter().all(|&e| e == 0)));
    let mut has_applied = true;
    for route in ["interpolation", "conversion", "auto"] {
        let ran = program(&["eliminate", "-", unwanted, "-m", route], &text);
        if route == "interpolation" && ran.status == 2 {
            assert!(
                ran.err.contains("interpolation does not apply"),
                "{}",
                ran.err
            );
            has_applied = false;
            continue;
        }
        assert!(
            route == "auto" || ran.err.contains("by interpolation") == (route == "interpolation")
        );
        let rest = Ideal::parse(&ran.out).unwrap();
        let terms = |p| textbook.terms(&ideal.parse_polynomial(&rest.format(p)).unwrap());
        let found: Vec<Terms> = rest.generators().iter().map(terms).collect();
        assert!(found == wanted, "{route} on {text}");
    }
    has_applied
}

#[test]
fn interpolation_gives_the_equation_of_a_hypersurface() {
    for field in ["0", "101", "32003", "2147483647", "0xFFFFFFFF00000001"] {
        for (variables, unwanted, system) in [
            ("t, x, y", "t", "x - t^3 + t/7; y - t^2 - 3"),
            // Each point is met twice; the curve is double; it has two parts; it is parallel to an axis.
            ("t, x, y", "t", "x - t^2; y - t^4 - t^2"),
            ("t, x, y", "t", "(x - t)^2; y - t^2"),
            ("t, x, y", "t", "(x - t)*(x + t^2 - 1); y - 2*t"),
            ("t, x, y", "t", "x - 5; y - t^3"),
            ("t, x, y", "t", "x*(1 + t^2) - 1 + t^2; y*(1 + t^2) - 2*t"),
            (
                "t, p, q, r",
                "t",
                "t^2 + p*t + q; t^2 - r*t + 12345678901234567",
            ),
            (
                "u, v, x, y, z",
                "u,v",
                "x - u*v - u; y - u^2 + v; z - v^2 - 2*u",
            ),
        ] {
            assert!(
                agrees_with_the_textbook(variables, unwanted, field, system),
                "{system} in {field}"
            );
        }
    }
}

#[test]
fn interpolation_gives_way_where_one_equation_is_not_all() {
    for (field, system) in [
        // A line, and a point beside it that no line in general position meets.
        ("0", "x*(x - 1); y - x*t"),
        ("32003", "x*(x - 1); y - x*t"),
        ("0", "x - 1; y - 2"),
        ("0", "t*(x - t); t*(y - 1)"),
        ("0", "x*t - 1; x*t"),
        ("0", "x - t^2; y - t^3; x^3 - y^2"),
        ("3", "x - t^2 - t; y - t^3"),
    ] {
        assert!(
            !agrees_with_the_textbook("t, x, y", "t", field, system),
            "{system}"
        );
    }
}

#[test]
fn the_routes_agree_on_random_sparse_equations() {
    let rng = &mut fastrand::Rng::with_seed(3);
    let mut interpolated = 0;
    for field in ["0", "101", "32003"].repeat(15) {
        let mut term = || {
            let factors = [(); 3].map(|()| ["t", "x", "y", "1"][rng.usize(..4)]);
            format!("{}*{}", rng.u8(1..4), factors.join("*"))
        };
        let system = [(); 2]
            .map(|()| [(); 3].map(|()| term()).join(" - "))
            .join("; ");
        interpolated += usize::from(agrees_with_the_textbook("t, x, y", "t", field, &system));
    }
    assert!((15..45).contains(&interpolated), "{interpolated}");
}

#[test]
fn denominators_are_eliminated_with_the_variables() {
    let sphere = "variables: u, v, x, y, z
                  x = 2*u/(1 + u^2 + v^2); y = 2*v/(1 + u^2 + v^2); z = (u^2 + v^2 - 1)/(1 + u^2 + v^2)";
    for route in ["interpolation", "conversion", "auto"] {
        let found = output(&format!("eliminate - u,v -m {route} --format text"), sphere);
        assert!(found.ends_with("\nx^2 + y^2 + z^2 - 1\n"), "{found}");
    }
}

#[test]
fn an_interpolated_equation_says_how_sure_it_is() {
    for (options, status, said) in [
        ("--field=0", 0, "1 generator by interpolation, confirmed"),
        (
            "--field=32003",
            0,
            "1 generator by interpolation, computed exactly",
        ),
        ("--certify", 0, "1 generator, certified"),
        ("--arithmetic=exact", 2, "not with exact integers"),
    ] {
        let words = ["eliminate", "-", "u,v", "-m", "interpolation", options];
        let ran = program(&words, example("enneper"));
        assert!(
            ran.status == status && ran.err.contains(said),
            "{}",
            ran.err
        );
    }
}

#[test]
fn a_lattice_that_primes_have_found_is_only_confirmed() {
    let text = "variables: t, x, y\n(x - t^2)*(y + 3); (y - t)*(y + 3); y + 3 != 0";
    let ran = program(
        &[
            "eliminate",
            "-",
            "t",
            "--arithmetic=modular",
            "--method=conversion",
        ],
        text,
    );
    assert!(ran.err.contains("confirmed"), "{}", ran.err);
}

/// These are too large for the conversion that `auto` tries first. In the second, a point lies beside the curve.
#[test]
fn auto_races_interpolation_and_goes_on_where_it_gives_way() {
    let beside = "variables: u, x, y\nx*(x*((u + 2)^12 + u) - 1); y - x*((u - 1)^12 + u^3)";
    for (unwanted, text, count) in [
        ("u,v", &*file("benches/ideals/bicubic-patch.json"), 1),
        ("u", beside, 2),
    ] {
        for options in ["--field 0", "--field 32003 --threads 1"] {
            let by = |route| {
                strings(
                    &answer(
                        &format!("eliminate - {unwanted} {options} -m {route}"),
                        text,
                    )["generators"],
                )
            };
            let found = by("auto");
            assert!(found.len() == count && found == by("conversion"), "{text}");
        }
    }
}
