//! Denominators, conditions such as x ≠ 0, and saturation.

use gbwalk_tui::{Cancel, Ideal, saturate};

use crate::support::{METHODS, answer, output, program, session, strings, usual_basis};

const SYSTEM: &str = "x^2*y - z*x, x*y^2 - y*z^2 + x*y, (z - 1)*(x*z - 2*y)";

/// The lex basis of its saturation by x·(z − 1), by Singular's `sat`.
const SATURATED: [&str; 3] = ["z^5-2*z^4+z^3-2*z", "y-1/2*z^3+1/2*z^2", "x*z-z^3+z^2"];

fn assert_saturated(ideal: &Ideal, found: &[String], label: &str) {
    let read = |text: &str| ideal.parse_polynomial(text).unwrap();
    let found: Vec<_> = found.iter().map(|p| read(p)).collect();
    assert_eq!(found, SATURATED.map(read), "{label}");
}

fn with_conditions() -> String {
    format!("{SYSTEM}\nx != 0\nz ≠ 1")
}

#[test]
fn every_method_finds_the_saturation_in_every_arithmetic() {
    for settings in [
        "--arithmetic exact",
        "--arithmetic modular --certify",
        "--field 32003",
    ] {
        let text = output(
            &format!(
                "export -{}",
                if settings.contains("field") {
                    " --field 32003"
                } else {
                    ""
                }
            ),
            &with_conditions(),
        );
        for method in METHODS {
            let found = answer(&format!("run - -m {method} {settings}"), &text);
            assert_saturated(
                &Ideal::parse(&text).unwrap(),
                &strings(&found["basis"]),
                method,
            );
        }
    }
}

#[test]
fn conditions_are_read_in_every_spelling() {
    for text in [
        format!("{SYSTEM}\nnonzero: x, z - 1"),
        "x*y = z; x*y^2/(z - 1) = (y*z^2 - x*y)*(z - 1)^-1; z = 2*y/x".into(),
        format!("R = QQ[x,y,z]\nI = ideal({SYSTEM})\ngens gb saturate(saturate(I, x), z - 1)"),
        format!("ring r = 0,(x,y,z),lp; ideal i = {SYSTEM}; ideal j = sat(i, x*z - x)[1]; std(j);"),
        format!(
            "R.<x,y,z> = QQ[]\nI = R.ideal({SYSTEM})\nI.saturation(R.ideal(x*z - x))[0].groebner_basis()"
        ),
        format!("Solve[{{{SYSTEM}, x != 0, z != 1}}, {{x, y, z}}]"),
        format!("with(Groebner): solve({{{SYSTEM}, x <> 0, z <> 1}}, {{x, y, z}});"),
    ] {
        let ideal = Ideal::parse(&text).unwrap();
        assert_saturated(&ideal, &usual_basis(&ideal), &text);
    }
}

#[test]
fn conditions_survive_each_export_and_a_session() {
    for format in ["json", "text", "singular", "macaulay2", "sage", "msolve"] {
        let text = output(&format!("export - --format {format}"), &with_conditions());
        let ideal = Ideal::parse(&text).unwrap();
        assert_saturated(&ideal, &usual_basis(&ideal), format);
    }
    assert!(
        output("export - --format handout-markdown", &with_conditions())
            .contains("saturated by x and z - 1")
    );
    for method in ["standard", "buchberger"] {
        let saved = session(&format!("-m {method}"), &with_conditions());
        assert!(saved.contains("\"version\": 4"));
        output("verify -", &saved);
    }
}

#[test]
fn the_command_and_the_library_saturate() {
    let ideal = Ideal::parse(&output("saturate - x*z-x", SYSTEM)).unwrap();
    assert_saturated(&ideal, &usual_basis(&ideal), "command");
    let ideal = Ideal::parse(SYSTEM).unwrap();
    let by = ideal.parse_polynomial("x*z - x").unwrap();
    let ideal = saturate(&ideal, &by, &Cancel::new()).unwrap();
    assert_saturated(&ideal, &usual_basis(&ideal), "library");
}

#[test]
fn a_root_of_a_denominator_is_no_solution() {
    // Clearing the denominator alone would leave x = 1 too.
    let found = answer("solve -", "(x^2 - 1)/(x - 1) = 5");
    assert_eq!(
        (&found["distinct"], &found["solutions"][0]["exact"][0]),
        (&1.into(), &"4".into())
    );
    assert_eq!(answer("info -", "1/(1 + 1/x) = 0")["consistent"], false);
    assert_eq!(answer("member - y-1", "x*y = x; x != 0")["member"], true);
    assert_eq!(
        answer("eliminate - x", "x*y = x; x != 0")["generators"][0],
        "y - 1"
    );
}

#[test]
fn what_a_saturation_cannot_give_is_refused() {
    for (command, text, cause) in [
        ("run -", "x*y = x\nx, y != 0", "`x != 0`"),
        ("run -", "x - 1/(sqrt(2)^2 - 2)", "is zero in Q(sqrt(2))"),
        ("run - --field 7", "x - 1/(7*y + 7)", "is zero in GF(7)"),
        (
            "run - --field 5",
            "field: GF(4)\nx - a",
            "another characteristic",
        ),
        ("member - y-1 --cofactors", "x*y = x; x != 0", "`saturate`"),
        ("run -", "ring r = 0,(x,y),lp; ideal i = x/y;", "remainder"),
        (
            "run -",
            "R = QQ[x,y]\ngb(saturate(ideal(x*y), x) + ideal(x))",
            "saturat",
        ),
    ] {
        let ran = program(&command.split(' ').collect::<Vec<_>>(), text);
        assert!(ran.status == 2 && ran.err.contains(cause), "{}", ran.err);
    }
}
