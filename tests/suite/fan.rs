//! The Gröbner fan.

use std::collections::BTreeSet;

use gbwalk_tui::{Ideal, Options};
use proptest::prelude::*;
use serde_json::Value;

use crate::known::known;
use crate::support::{answer, basis, example, ideal, output, program, seeded, strings, weight};

fn facets(cone: &Value) -> BTreeSet<Vec<i64>> {
    serde_json::from_value(cone["facets"].clone()).unwrap()
}

#[test]
fn the_nine_cones_of_example_1_5_10() {
    // As the thesis prints them, less what the rest imply: x ≥ 3y/2 in the first cone and x ≤ 3y/2 in the fourth.
    let printed: [&[[i64; 3]]; 9] = [
        &[[1, -3, 1], [0, 1, -1]],
        &[[0, 1, -1], [2, -3, 0], [-1, 3, -1]],
        &[[2, 0, -3], [-2, 3, 0]],
        &[[1, 0, -1], [-2, 0, 3], [0, 1, -1]],
        &[[-1, 0, 1], [0, 1, -1]],
        &[[-1, 1, 0], [0, -1, 1]],
        &[[1, -1, 0], [-2, 3, 0], [0, -1, 1]],
        &[[2, -3, 0], [-1, 2, 0], [0, -1, 1]],
        &[[1, -2, 0], [0, -1, 1]],
    ];
    // In the third, y ≥ z follows from 3z/2 ≤ x ≤ 3y/2.
    let want: BTreeSet<BTreeSet<Vec<i64>>> = printed
        .iter()
        .map(|cone| cone.iter().map(|normal| normal.to_vec()).collect())
        .collect();
    assert_eq!(
        answer("fan -", &example("nine-cones"))["cones"]
            .as_array()
            .unwrap()
            .iter()
            .map(facets)
            .collect::<BTreeSet<_>>(),
        want
    );
}

#[test]
fn the_numbers_of_cones_that_gfan_counts() {
    for entry in known().iter().filter(|entry| entry["cones"].is_u64()) {
        let fan = answer("fan -", &entry["ideal"].to_string());
        assert_eq!(
            (fan["cones"].as_array().unwrap().len(), &fan["complete"]),
            (entry["cones"].as_u64().unwrap() as usize, &true.into())
        );
    }
}

#[test]
fn a_limit_on_cones_gives_a_part_and_status_3() {
    let part = program(&["fan", "examples/nine-cones.json", "--max-cones", "4"], "");
    assert_eq!((part.status, part.out.matches("cone ").count()), (3, 4));
    assert_eq!(
        program(&["fan", "examples/nine-cones.json", "--max-cones", "9"], "").status,
        0
    );
}

#[test]
fn figures_hold_every_cone_and_keep_names_as_text() {
    let ideal = example("nine-cones").replace("\"nine-cones\"", r#""<b> & \\input{x} 5%""#);
    let svg = output("figure -", &ideal);
    let tikz = output("figure - --format tikz", &ideal);
    // Beside the nine cones there are the triangle and the two samples of the legend. Marks have several parts.
    let areas = svg
        .lines()
        .filter(|line| line.matches("<polygon").count() == 1 && line.matches(',').count() < 10);
    let distinct: std::collections::BTreeSet<Vec<&str>> = areas
        .map(|line| {
            let mut corners: Vec<&str> = line.split('"').nth(1).unwrap().split(' ').collect();
            corners.sort();
            corners
        })
        .collect();
    assert_eq!(distinct.len(), 9 + 1 + 2);
    assert_eq!(svg.matches(">(3, 2, 2)<").count(), 1);
    assert!(
        output("figure examples/kats6.json --view strip", "").contains("The cones along the path")
    );
    let png = std::process::Command::new(crate::support::PROGRAM)
        .args(["figure", "examples/nine-cones.json", "--format", "png"])
        .output();
    assert!(png.unwrap().stdout.starts_with(b"\x89PNG"));
    assert!(svg.contains("&lt;b&gt; &amp;") && !svg.contains("<b>"));
    assert!(
        tikz.contains(r"\& \textbackslash{}input\{x\} 5\%")
            && tikz.ends_with("\\end{tikzpicture}\n")
    );
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn cones_cover_the_orthant_without_overlap((text, _) in ideal(2..=4, 3, 2), points in prop::collection::vec([0..1000i64, 0..1000, 0..1000, 0..1000], 60)) {
        let fan = answer("fan -", &text);
        let ideal = Ideal::parse(&text).unwrap();
        let cones = fan["cones"].as_array().unwrap();
        let inner = cones.iter().map(|cone| {
            strings(&cone["weight"])
                .iter()
                .map(|entry| entry.parse().unwrap())
                .collect()
        });
        for point in points.iter().map(|point| point.to_vec()).chain(inner) {
            let slack = |cone: &Value| {
                facets(cone)
                    .iter()
                    .map(|normal| normal.iter().zip(&point).map(|(d, w)| d * w).sum::<i64>())
                    .min()
                    .unwrap_or(1)
            };
            let closed = cones.iter().filter(|cone| slack(cone) >= 0).count();
            let open = cones.iter().filter(|cone| slack(cone) > 0).count();
            prop_assert!(
                closed >= 1 && (open == 0 || closed == 1),
                "{:?} lies in {} cones",
                point,
                closed
            );
        }
        let expanded = |list: Vec<String>| {
            list.iter()
                .map(|p| ideal.format(&ideal.parse_polynomial(p).unwrap()))
                .collect::<BTreeSet<_>>()
        };
        for cone in cones.iter().take(12) {
            let order = ideal
                .parse_order(&format!("weights:{}", weight(&cone["weight"])))
                .unwrap();
            let there = ideal.clone().with_orders(order.clone(), order).unwrap();
            prop_assert_eq!(
                expanded(strings(&cone["basis"])),
                expanded(basis(&there, &Options::default()))
            );
        }
    }
}
