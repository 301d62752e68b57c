//! Ideals as people write them: each is read rightly, or refused with its place and cause.

use gbwalk_tui::Ideal;
use proptest::prelude::*;
use serde_json::json;

use crate::support::{example, ideal, output, program, seeded, usual_basis};

fn read(variables: &str, text: &str) -> Result<String, String> {
    let ideal = Ideal::new(&variables.split(' ').collect::<Vec<_>>(), 0, &[text])
        .map_err(|error| error.to_string())?;
    Ok(ideal.format(&ideal.generators()[0]))
}

fn refusal(text: &str) -> String {
    Ideal::parse(text).unwrap_err().to_string()
}

#[test]
fn polynomials_mean_what_they_say() {
    let cases = [
        ("x y", "x/2 - y", "1/2*x - y"),
        ("x y", "x - (3 + 1)", "x - 4"),
        ("x y", "x*y + y*x + x - x", "2*x*y"),
        (
            "x y",
            "0.1x + 1e-3 - 2.5E2y + .5",
            "1/10*x - 250*y + 501/1000",
        ),
        ("x y", "x^2 + y^2 = 4 - x", "x^2 + x + y^2 - 4"),
        ("x y", "-x^2 + x**3 + y¹²", "x^3 - x^2 + y^12"),
        (
            "x y",
            "2xy + 2 x y + x²y − 3·y + 2×x",
            "x^2*y + 4*x*y + 2*x - 3*y",
        ),
        ("x y", "xy^2", "x*y^2"),
        (
            "x y",
            "((x + 1)(x - 1))^2 / (2*2)",
            "1/4*x^4 - 1/2*x^2 + 1/4",
        ),
        ("x y", "x(y + 1) + x(2) - -y + x*-y", "3*x + y"),
        (
            "x y",
            "2^-1 x + 10^(-2) + x^(1+1) + y^{3} + x^0",
            "x^2 + 1/2*x + y^3 + 101/100",
        ),
        ("x y", "1/2x", "1/2*x"),
        ("x y", "6/2/3*x + 2/3^2", "x + 2/9"),
        ("x y", "0*x + 0", "0"),
        (
            "x1 x2",
            "x_1 + x[1] + x(1) + x₁ + x_{2} + x1x2",
            "x1*x2 + 4*x1 + x2",
        ),
        (
            "x[1,2] x[12]",
            "x[1,2] + 2x12 + 3x_1_2",
            "4*x[1,2] + 2*x[12]",
        ),
        ("α beta", "αbeta + 2α", "α*beta + 2*α"),
        ("x e", "x^2e+3 + 2*e-3", "x^2*e + 2*e"),
        ("x y xy", "xy + x*y", "x*y + xy"),
    ];
    for (variables, text, want) in cases {
        assert_eq!(read(variables, text).as_deref(), Ok(want), "{text}");
    }
}

#[test]
fn what_is_ambiguous_or_wrong_is_refused_with_the_cause() {
    let cases = [
        ("x y", "x2", "write x^2 or x*2"),
        ("x y", "0,5*x", "write a decimal as 0.5"),
        ("x y", "x/2y", "ambiguous"),
        ("x y", "6/2(1+2)", "ambiguous"),
        ("x y", "1 000 x", "operator is missing"),
        ("x y", "x^2^3", "power of a power"),
        ("x e", "2e-3", "write 2*e"),
        ("a b ab bc c", "abc", "ambiguous"),
        ("x x1", "x(1)", "write x1 or x*(1)"),
        ("x y", "x + z", "`z` is not one of the variables x, y"),
        ("x y", "x^0.5", "whole number"),
        ("x y", "1/(x - x)", "divides by zero"),
        ("x y", "x/(1-1)", "divides by zero"),
        ("x y", "(x + y", "never closed"),
        ("x y", "x + y)", "no opening bracket"),
        ("x y", "x = y = 1", "only one `=`"),
        ("x y", "x +", "missing"),
        ("x y", "x^1000000001", "limit of 1000000000"),
        (
            "x y z",
            "(x+y+z)^100000",
            "expanding this would pass the limit",
        ),
        ("x", "9^999999999", "more than 1000000 digits"),
        ("x", "1e999999999", "more than 1000000 digits"),
        ("x x", "x", "listed twice"),
    ];
    for (variables, text, cause) in cases {
        assert!(
            read(variables, text).is_err_and(|error| error.contains(cause)),
            "{text}: {:?}",
            read(variables, text)
        );
    }
    assert!(
        read("x", &format!("{}x{}", "(".repeat(201), ")".repeat(201)))
            .unwrap_err()
            .contains("nested more than 200")
    );
    assert_eq!(
        read("x", &format!("{}x{}", "(".repeat(200), ")".repeat(200))).unwrap(),
        "x"
    );
}

#[test]
fn an_error_points_at_its_line_and_column() {
    let file = |field: &str, generator: &str, to: &str| {
        format!(
            "{{\r\n \"variables\": [\"x\", \"y\"],\r\n \"field\": {field},\r\n \"generators\": [\"{generator}\"],\r\n \"to\": {to}\r\n}}"
        )
    };
    let cases = [
        (
            file("0", "x + q", "\"lex\""),
            "line 4, column 22: `q` is not one of the variables",
        ),
        (
            file("0", "x\\u00b2 + q", "\"lex\""),
            "line 4, column 28: `q`",
        ),
        (
            file("0", "y + x^0.3", "\"lex\""),
            "line 4, column 23: an exponent must be a whole number",
        ),
        (
            file("6", "x", "\"lex\""),
            "line 3, column 11: the characteristic 6 is not prime",
        ),
        (
            file("7", "x + 1/14", "\"lex\""),
            "line 4, column 24: this denominator is divisible by the characteristic 7",
        ),
        (
            file("2", "x + 0.5", "\"lex\""),
            "line 4, column 22: this denominator",
        ),
        (
            file("0", "x", "{\"matrix\": [[1, 1], [2, 2]]}"),
            "line 5, column 8: the matrix is no monomial order: its rank is 1",
        ),
        (
            file("0", "x", "{\"matrix\": [[1, 0], [0, -1]]}"),
            "line 5, column 8: the matrix is no monomial order: the first non-zero entry of column 2",
        ),
        (
            file("0", "x", "{\"weights\": [1.5, 1]}"),
            "line 5, column 21: `1.5` is not an integer",
        ),
        (
            "{\"generator\": [\"x\"]}".into(),
            "line 1, column 2: `generator` is not one of the keys",
        ),
    ];
    for (text, start) in cases {
        assert!(refusal(&text).starts_with(start), "{}", refusal(&text));
    }
    assert!(refusal("{\"feild\": 7, \"generators\": []}").contains("did you mean `field`?"));
    assert!(refusal("{\"to\": \"lex\", \"To\": \"dp\", \"generators\": []}").contains("repeats"));
}

#[test]
fn variables_are_inferred_and_reported() {
    let ran = program(
        &["export", "-", "--format", "text"],
        "x10 + x2*b\nalpha + 2a^2 + ab",
    );
    assert!(
        ran.out.starts_with("variables: a, alpha, b, x2, x10\n")
            && ran.out.ends_with("2*a^2 + a*b + alpha\n"),
        "{}",
        ran.out
    );
    assert!(
        ran.err.contains("a > alpha > b > x2 > x10") && ran.err.contains("`ab` is read as a*b")
    );
    assert!(
        refusal("xy - 1").contains("one variable or a product")
            && refusal("sin(x) - 1").contains("is a function")
    );
}

#[test]
fn every_format_gives_the_same_ideal() {
    let want = Ideal::new(&["x", "y"], 7, &["x^2*y - 3", "y^2 + x/2"]).unwrap();
    let texts = [
        "// a comment\n{\"Variables\": \"x, y\", /* another */ \"FIELD\": \"GF(7)\", \"from\": \"dp\", \"to\": \"plex\",\n\n\"generators\": [\"x^2*y - 3\", \"y^2 + x/2\",],}",
        "# a comment\r\nfield: ZZ/7\r\nfrom: degrevlex\r\n\r\nx²y = 3\r\ny^2 +\r\n  x/2\r\n",
        "x,y\n7\nx^2*y\n-3,\ny^2+1/2*x\n",
        "LIB \"x.lib\";\nring r = 7, (x,y), lp; // a comment\npoly f = x2y-3;\nideal i = f,\n  y2+1/2x;\nstd(i);",
        "R = ZZ/7[x..y, MonomialOrder => Lex] -- a comment\nI = ideal(x^2*y-3,\n  y^2+x/2)\ngb I",
    ];
    texts
        .iter()
        .for_each(|text| assert_eq!(Ideal::parse(text).unwrap(), want, "{text}"));
    let indexed = Ideal::parse(
        "ring r = 0, (x(1..3)), (dp(1), dp(2)); ideal i = x(1)^2 - x(3), x(1) - x(2);",
    )
    .unwrap();
    assert_eq!(usual_basis(&indexed), ["x(2)^2 - x(3)", "x(1) - x(2)"]);
    assert_eq!(
        Ideal::parse("to: Dp\nx").unwrap(),
        Ideal::parse("to: deglex\nx").unwrap()
    );
    assert!(refusal("ring r = 0, (x), ds; ideal i = x;").contains("not global"));
    assert!(
        refusal("ring r = 0, (x), lp; ideal i = x2; i[2] = x;")
            .contains("changes the ring or the ideal")
    );
    assert!(refusal("R = QQ[x]/(x^2)\nideal(x)").contains("only a polynomial ring"));
}

#[test]
fn every_encoding_gives_the_same_basis() {
    let text = "{\"name\": \"Gröbner\", \"generators\": [\"x² - 2·y\"]}";
    let wide = |mark: &[u8], bytes: fn(u16) -> [u8; 2]| {
        [mark.to_vec(), text.encode_utf16().flat_map(bytes).collect()].concat()
    };
    let latin: Vec<u8> = text.chars().map(|c| c as u8).collect();
    for bytes in [
        format!("\u{FEFF}{text}").into(),
        wide(b"\xFF\xFE", u16::to_le_bytes),
        wide(b"\xFE\xFF", u16::to_be_bytes),
        wide(b"", u16::to_le_bytes),
        latin,
    ] {
        assert_eq!(program(&["run", "-"], &bytes).out, "x^2 - 2*y\n");
        assert!(program(&["export", "-"], &bytes).out.contains("Gröbner"));
    }
}

#[test]
fn an_override_of_the_field_sees_the_numbers_as_written() {
    assert_eq!(output("run - --field 0", "field: 7\nx - 100"), "x - 100\n");
    assert_eq!(output("run -", "field: 7\nx - 100"), "x - 2\n");
}

#[test]
fn a_basis_of_ten_megabytes_is_read() {
    let terms: Vec<String> = (1..300_000u32)
        .map(|i| format!("{i}12345678901/7*x^{}*y^{}", i % 600, i / 600))
        .collect();
    let ideal = Ideal::new(
        &["x", "y"],
        0,
        &[terms.join(" + "), terms[..50_000].join(" - ")],
    )
    .unwrap();
    assert_eq!(
        ideal
            .generators()
            .iter()
            .map(|g| g.terms().count())
            .collect::<Vec<_>>(),
        [299_999, 50_000]
    );
}

#[test]
fn names_stay_text() {
    let ideal =
        json!({"name": "a\u{1b}[2J\u{9b}\nsystem(\"x\");\\", "variables": ["std", "ring"], "generators": ["std*ring"]})
            .to_string();
    for (format, comment) in [
        ("singular", "//"),
        ("macaulay2", "--"),
        ("sage", "#"),
        ("latex", "%"),
        ("text", "name:"),
        ("json", "  \"name\""),
    ] {
        let written = output(&format!("export - --format {format}"), &ideal);
        assert!(
            !written.contains(['\u{1b}', '\u{9b}'])
                && written
                    .lines()
                    .all(|line| !line.contains("system") || line.starts_with(comment)),
            "{written}"
        );
    }
    assert!(output("export - --format singular", &ideal).contains("(x1, x2)"));
    assert!(
        !program(&["run", "-"], "x + \u{1b}[2J")
            .err
            .contains('\u{1b}')
    );
}

#[test]
fn exports_for_other_systems() {
    let written = |format: &str| {
        output(
            &format!("run - --format {format}"),
            &example("fglm-example").replace("\"name\"", "\"field\": 7, \"name\""),
        )
    };
    assert_eq!(written("msolve"), "x,y\n7\ny^4-y^3,\nx*y+y^2,\nx^2-y^3\n");
    assert!(
        written("singular").contains("ring Ring = 7, (x, y), lp;\nideal Ideal =\n  y^4 - y^3,")
    );
    assert!(
        written("macaulay2").contains("ZZ/7[x, y, MonomialOrder => Lex]")
            && written("sage").contains("PolynomialRing(GF(7), 2, 'x,y', order='lex')")
    );
    assert!(
        output("export - --format latex", "variables: α x_1\nα^2*x_1 - 3/2")
            .contains(r"\alpha ^{2}\,x_{1} - \frac{3}{2}")
    );
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn what_is_written_is_read_back((text, _) in ideal(1..=4, 5, 4)) {
        let ideal = Ideal::parse(&text).unwrap();
        for g in ideal.generators() {
            prop_assert_eq!(&ideal.parse_polynomial(&ideal.format(g)).unwrap(), g);
        }
        for format in ["json", "text"] {
            prop_assert_eq!(
                &Ideal::parse(&output(&format!("export - --format {format}"), &text)).unwrap(),
                &ideal
            );
        }
        for format in ["singular", "macaulay2"] {
            // Neither holds weights or primes past 31 bits.
            let ran = program(&["export", "-", "--format", format], &text);
            if !ran.err.contains(" bits") {
                let back = Ideal::parse(&ran.out).unwrap();
                prop_assert_eq!(
                    (back.field(), back.generators()),
                    (ideal.field(), ideal.generators())
                );
            }
        }
    }
}

#[test]
fn files_that_could_be_misread_are_refused() {
    let singular = |ideal: &str| format!("ring r = 0, (x, y, z), lp; ideal i = {ideal};");
    let cases = [
        ("x,y\n0\nx^2+y^2-1\nx-y".into(), "only a line break"),
        (
            "variables: x y\nx^2-1\ty-x".into(),
            "only a line break or a tab",
        ),
        ("x^2\n  -y".into(), "could continue the one above"),
        ("x, y\nx^2-1\nx-y".into(), "put `variables:` before them"),
        ("variables: x y\nx//2 + y".into(), "expected a number"),
        ("Sqrt[x] - 1".into(), "is a function"),
        ("field: GF(2)(3)\nx".into(), "no field"),
        (singular("xy^2"), "Singular would raise"),
        (singular("2x^2"), "Singular would raise"),
        (singular("3/2^2*x"), "Singular would raise"),
        (singular("x/2y"), "ambiguous"),
        (
            singular("x; for (int k = 1; k < 3; k++) { i = i + y^k; }"),
            "changes the ring or the ideal",
        ),
        ("ring r; ideal i = x2+y;".into(), "spell the ring out"),
        (
            "R = QQ[x,y]\nx = y+1\nI = ideal(x)".into(),
            "gives the variable `x` a value",
        ),
        ("x\n".repeat(200_002), "more than 200000 generators"),
    ];
    for (text, cause) in cases {
        assert!(
            refusal(&text).contains(cause),
            "{cause}: {}",
            refusal(&text)
        );
    }
    let want = Ideal::new(&["x", "y"], 101, &["x + y", "2*x^2*y"]).unwrap();
    let readable = [
        "kk = ZZ/101\nR = kk[x,y]\n-*\nJ = ideal(y)\n*-\nf = x +\n y\nI = ideal(f, 2*x^2*y)",
        "ring r = 101, (x, y), dp;\nproc p() { return(1); }\nideal i = x+y, 2*x^2*y;",
        "field: 101\n[x + y, 2x^2y]",
    ];
    readable
        .iter()
        .for_each(|text| assert_eq!(Ideal::parse(text).unwrap(), want, "{text}"));
}

/// Found by fuzzing.
#[test]
fn an_escaped_quote_does_not_end_a_string() {
    let ideal =
        Ideal::parse(r#"{"name": "a \" # b // c \\", "generators": ["x"]} # a comment"#).unwrap();
    assert_eq!(ideal.name(), r#"a " # b // c \"#);
}

/// Each form was run in the system that it is for.
#[test]
fn exports_keep_within_what_the_systems_hold() {
    let export = |format: &str, text: &str| program(&["export", "-", "--format", format], text);
    assert!(
        export("sage", "field: 7\nx/2 - 1")
            .out
            .contains("ring('-3*x - 1')")
    );
    assert_eq!(
        export("sage", "(x + y + 1)^76")
            .out
            .matches("ring('")
            .count(),
        16
    );
    assert!(
        export("sage", "x^600000")
            .err
            .contains("degrees from 65536 on")
    );
    for constant in ["0", "1"] {
        assert!(
            export("macaulay2", constant)
                .out
                .contains(&format!("sub(ideal({constant}), myRing)"))
        );
    }
    let high = export("singular", "x^40000 - y").out;
    assert!(
        high.contains("(lp, L(80000))")
            && Ideal::parse(&high).unwrap() == Ideal::parse("x^40000 - y").unwrap()
    );
    for format in ["singular", "macaulay2", "sage"] {
        assert!(
            export(format, "to: weights:1000000000,1\nx^3 - y")
                .err
                .contains("weight has more than 29 bits")
        );
    }
}

#[test]
fn a_sum_of_strings_in_sage_is_read() {
    let long = "(x - y + 1)^30";
    let script = output("export - --format sage", long);
    assert!(script.contains("sum(["));
    assert_eq!(
        Ideal::parse(&script).unwrap().generators(),
        Ideal::parse(long).unwrap().generators()
    );
    let wrong = "R.<x, y> = QQ[]\nI = R.ideal([sum([R('x'),\n  R('-y^^')])])";
    let error = Ideal::parse(wrong).unwrap_err().to_string();
    assert!(error.contains("line 3"), "{error}");
}

#[test]
fn a_name_cannot_set_the_encoding_of_a_script() {
    let script = output(
        "export - --format sage",
        "name: coding: utf-7 fileencoding=x\nx - 1",
    );
    assert!(script.contains("utf-7") && !script.contains("coding:") && !script.contains("coding="));
}

#[test]
fn latex_keeps_names_apart_and_holds_no_letter_that_stops_it() {
    let latex = output(
        "export - --format latex",
        "variables: x_1, x1, ą, ж, ϕ\nx_1 + x1 + ą + ж + ϕ",
    );
    let (_, sum) = latex.lines().nth(1).unwrap().split_once("&= ").unwrap();
    let names: std::collections::BTreeSet<&str> = sum.split(" + ").collect();
    assert!(names.len() == 5 && latex.is_ascii(), "{latex}");
}
