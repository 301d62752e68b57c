//! The Gröbner fan.

use std::collections::BTreeSet;

use gbwalk_tui::{Ideal, Options};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::known::known;
use crate::support::{
    answer, basis, example, ideal, output, program, seeded, session, strings, weight,
};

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
    assert_eq!((part.status, part.out.matches("\ncone ").count()), (3, 4));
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

/// The figures are those of `gfan_bases | gfan_topolyhedralfan --restrict`.
#[test]
fn the_rays_faces_and_universal_basis_are_those_of_gfan() {
    let fan = answer("fan -", "x^2 - y; y^2 - x");
    assert_eq!(
        fan["rays"],
        json!([["0", "1"], ["1", "0"], ["1", "2"], ["2", "1"]])
    );
    let universal = BTreeSet::from_iter(strings(&fan["universal_basis"]));
    let wanted = ["x^2 - y", "y^2 - x", "x^4 - x", "y^4 - y"];
    assert_eq!(universal, wanted.map(String::from).into());
    assert_eq!(fan["cones"][0]["rays"], json!([2, 3]));
    for (ideal, faces) in [
        ("x^2 - y; y^2 - x", json!([1, 4, 3])),
        (&example("nine-cones"), json!([1, 9, 17, 9])),
        ("a*c - b^2; b*d - c^2; a*d - b*c", json!([1, 14, 35, 30, 8])),
    ] {
        let fan = answer("fan -", ideal);
        assert_eq!(fan["f_vector"], faces, "{ideal}");
        for cone in fan["cones"].as_array().unwrap() {
            for (facet, normal) in cone["facets"].as_array().unwrap().iter().enumerate() {
                let beyond = &fan["cones"][cone["neighbours"][facet].as_u64().unwrap() as usize];
                let opposite = normal
                    .as_array()
                    .unwrap()
                    .iter()
                    .map(|d| -d.as_i64().unwrap());
                assert!(facets(beyond).contains(&Vec::from_iter(opposite)));
            }
        }
    }
}

#[test]
fn a_fan_says_what_it_lacks() {
    let cut = program(&["fan", "-", "--max-cones", "2"], example("nine-cones"));
    assert!(cut.status == 3 && cut.out.contains("lower bounds") && cut.out.contains('?'));
    let sum = Vec::from_iter((1..=24).map(|i| format!("x{i}"))).join(" + ");
    let wide = answer("fan -", &sum);
    assert!(wide["rays"].is_null() && wide["cones"].as_array().unwrap().len() == 24);
}

/// Each vertex is summed here over the monomials themselves.
#[test]
fn a_vertex_of_the_state_polytope_sums_the_initial_ideal() {
    for (text, degrees) in [
        ("a*c - b^2; b*d - c^2; a*d - b*c", [1, 1, 1, 1]),
        ("a^2 - b; a*b - c; b^2 - d", [1, 2, 3, 4]),
    ] {
        let ideal = Ideal::parse(text).unwrap();
        let fan = answer("fan -", text);
        let leading = |p: &String| {
            ideal
                .parse_polynomial(p.split(' ').next().unwrap())
                .unwrap()
                .terms()
                .next()
                .unwrap()
                .1
                .to_vec()
        };
        let degree = |m: &Vec<u32>| m.iter().zip(degrees).map(|(e, d)| e * d).sum::<u32>();
        let highest = strings(&fan["universal_basis"])
            .iter()
            .map(|p| degree(&leading(p)))
            .max()
            .unwrap();
        let digits =
            |code: u32| Vec::from_iter((0..4).map(|k| code / (highest + 1).pow(k) % (highest + 1)));
        let monomials = Vec::from_iter(
            (0..(highest + 1).pow(4))
                .map(digits)
                .filter(|m| degree(m) <= highest),
        );
        for (index, cone) in fan["cones"].as_array().unwrap().iter().enumerate() {
            let generators = Vec::from_iter(strings(&cone["basis"]).iter().map(leading));
            let is_inside = |m: &&Vec<u32>| {
                generators
                    .iter()
                    .any(|g| g.iter().zip(*m).all(|(a, b)| a <= b))
            };
            let sum = |k: usize| {
                monomials
                    .iter()
                    .filter(is_inside)
                    .map(|m| m[k])
                    .sum::<u32>()
                    .to_string()
            };
            assert_eq!(
                strings(&fan["state_polytope"][index]),
                [0, 1, 2, 3].map(sum)
            );
        }
    }
    assert!(answer("fan -", "x^2 - y; y^2 - x")["state_polytope"].is_null());
}

#[test]
fn the_export_for_gfan_lists_marked_bases_in_names_that_it_tells_apart() {
    let written = output(
        "fan - --format gfan",
        "field: 7\nvariables: x, x1\nx - 2*x1",
    );
    assert_eq!(written, "Z/7Z[x1,x2]\n{{\nx1-2*x2}\n,\n{\nx2+3*x1}\n}\n");
}

#[test]
fn initial_ideals_and_the_tropical_test() {
    for (ideal, weight, generators, monomial) in [
        // The three rays of a tropical line, and a weight off them.
        ("x + y + 1", "1,1", &["x + y"][..], None),
        ("x + y + 1", "-1,0", &["y + 1"], None),
        ("x + y + 1", "0,0", &["x + y + 1"], None),
        ("x + y + 1", "-1,-2", &["1"], Some("1")),
        ("x + y + 1", "2,-1", &["x"], Some("x")),
        // Neither generator has a monomial as its form, and their difference has.
        (
            "x + y + z; x + y + 2*z",
            "1,1,0",
            &["z", "x + y"],
            Some("z"),
        ),
        // The points (1, 0) and (0, 1): no monomial is in the basis, and xy is the least in the ideal.
        (
            "x + y - 1; y^2 - y",
            "0,0",
            &["x + y - 1", "y^2 - y"],
            Some("x*y"),
        ),
        ("x^2 - sqrt(2)*y - 1", "1,2", &["x^2 - y*sqrt(2)"], None),
    ] {
        let found = answer(&format!("initial - {weight}"), ideal);
        assert_eq!(
            strings(&found["generators"]),
            generators,
            "{ideal} at {weight}"
        );
        assert_eq!(found["monomial"].as_str(), monomial, "{ideal} at {weight}");
    }
    let wrong = program(&["initial", "-", "1,2,3"], "x + y");
    assert!(
        wrong.status == 2
            && wrong
                .err
                .contains("one entry for each of the variables x, y")
    );
}

#[test]
fn a_homogeneous_ideal_takes_negative_weights() {
    let cubic = "a*c - b^2; b*d - c^2; a*d - b*c";
    assert_eq!(
        output(
            "run - -m standard --from weights:-1,0,0,0 --via -2,0,0,1 --to weights:0,-3,1,-1",
            cubic
        ),
        output("run - -m buchberger --to weights:3,0,4,2", cubic)
    );
    let refused = program(&["run", "-", "--to", "weights:-1,1"], "x^2 - y - 1");
    assert!(refused.status == 2 && refused.err.contains("only homogeneous"));
}

#[test]
fn the_cheapest_path_is_a_row_and_a_branch() {
    let ideal = example("nine-cones");
    let rows = &answer("compare - -m standard,cheapest", &ideal)["methods"];
    assert_eq!(
        [&rows[1]["method"], &rows[1]["agrees"]],
        [&json!("cheapest"), &json!(true)]
    );
    let saved = session("--via cheapest", &session("-m tran", &ideal));
    let verdict = answer("verify -", &saved);
    assert_eq!(
        [&verdict["right"], &verdict["branches"]],
        [&json!(true), &json!(2)]
    );
    assert_eq!(
        answer("run - --branch cheapest", &saved)["work"],
        rows[1]["work"]
    );
}
