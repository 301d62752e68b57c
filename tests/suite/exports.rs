//! Each export comes back as the same ideal.

use gbwalk_tui::{Ideal, Options};
use proptest::prelude::*;

use crate::support::{NAMES, basis, edited, order, output, polynomial, seeded};

const SPELLINGS: [&str; 14] = [
    "x", "y", "ab", "x_1", "x1", "x(2)", "g_1", "α", "lambda", "ж", "t_max", "e", "I", "a[1,2]",
];

/// The field, and the basis for the target with the variables called by their places.
fn meaning(text: &str) -> (u64, Vec<String>) {
    let ideal = Ideal::parse(text).unwrap_or_else(|error| panic!("{text}\n{error}"));
    let terms = |p: &String| {
        let p = ideal.parse_polynomial(p).unwrap();
        String::from_iter(p.terms().map(|(c, m)| format!("{c} {m:?} ")))
    };
    let basis = basis(&ideal, &Options::default());
    (
        ideal.field().characteristic(),
        basis.iter().map(terms).collect(),
    )
}

#[test]
fn radicals_come_back_from_our_own_formats() {
    let ideal = "x^2 - sqrt(12)*y; y - sqrt(5) - cbrt(2)";
    for format in ["json", "text", "latex"] {
        let written = output(&format!("export - --format {format}"), ideal);
        assert_eq!(meaning(&written), meaning(ideal), "{written}");
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn an_export_is_read_as_the_ideal_that_was_written(
        names in prop::sample::subsequence(&SPELLINGS[..], 3).prop_shuffle(),
        generators in prop::collection::vec(polynomial(3, 3, 2), 2),
        condition in prop::option::of(polynomial(3, 2, 1)),
        field in prop::sample::select(vec![0, 0, 11, 32003]),
        last in prop::sample::select(vec!["variable", "variable", "parameter", "algebraic"]),
        (_, target) in order(3),
    ) {
        let spelt = |p: &String| {
            let name = |c: char| NAMES.iter().position(|name| name.starts_with(c));
            String::from_iter(p.chars().map(|c| name(c).map_or(c.into(), |index| names[index].to_string())))
        };
        let mut file = serde_json::json!({
            "variables": names[..2],
            "field": field,
            "generators": Vec::from_iter(generators.iter().map(spelt)),
            "nonzero": Vec::from_iter(condition.iter().map(|p| format!("{} + 17", spelt(p)))),
        });
        let mut formats = vec!["json", "text", "latex"];
        match last {
            "parameter" => file["parameters"] = [names[2]].into(),
            "algebraic" => file["algebraic"] = serde_json::json!({names[2]: format!("{}^2 + 1", names[2])}),
            _ => {
                file["variables"] = names.clone().into();
                formats.extend(["singular", "macaulay2", "sage", "msolve"]);
            }
        }
        let file = file.to_string();
        prop_assume!(Ideal::parse(&file).is_ok());
        for format in formats {
            let written = output(&format!("export - --format {format}"), &file);
            prop_assert_eq!(meaning(&written), meaning(&file), "{}", written);
        }
        if last == "variable" {
            let target = target.to_string().replace("\"x\"", &format!("{:?}", names[0]));
            let file = edited(&file, |file| file["to"] = serde_json::from_str(&target).unwrap());
            prop_assert_eq!(meaning(&output("export - --format latex", &file)), meaning(&file));
        }
    }
}
