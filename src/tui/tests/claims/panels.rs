//! What the four panels show, held against the textbook algorithm and the definitions.

use num_rational::BigRational;

use super::reading::{Written, vector_after};
use super::witness::{Witness, dot, extreme_rays, is_multiple};
use crate::explain::Stage;
use crate::trace::{Kind, Reason};

fn check_basis(witness: &Witness) {
    let explorer = witness.explorer;
    let order = explorer.trace().position(explorer.cursor).unwrap().order;
    let basis = witness.basis();
    let old_forms = || {
        witness.earlier[0]
            .forms()
            .iter()
            .map(|form| form.polynomial.clone())
            .collect::<Vec<_>>()
    };
    if witness.stage == Some(Stage::Lifted) {
        let old = witness.earlier[0].list('g');
        assert!(
            basis
                .iter()
                .all(|g| witness.remainder(&g.polynomial, &old, &order).is_empty())
        );
    } else {
        witness.assert_reduced_basis(&basis, witness.generators, &order);
    }
    if witness.stage >= Some(Stage::Converted) {
        witness.assert_reduced_basis(&witness.screen.forms(), &old_forms(), witness.new_order());
    }
    let now = &witness.screen.now;
    for row in witness
        .screen
        .rows
        .iter()
        .filter(|_| witness.stage != Some(Stage::Converted))
    {
        let Some((g, form)) = row.polynomial.as_ref().zip(row.form.as_ref()) else {
            assert_eq!(row.note, "gone");
            continue;
        };
        let weights = g.weights(now);
        let heaviest = g.polynomial.filter(|m| dot(now, m) == weights[0]);
        assert_eq!(
            (&form.first, form.polynomial.sorted(&order)),
            (&g.first, heaviest.sorted(&order))
        );
        let step_before = witness.earlier.get(Stage::Reduced as usize);
        if let Some((name, screen)) = row.note.strip_prefix("was ").zip(step_before) {
            let before = screen.polynomial(name);
            assert_eq!(
                (&before.first, before.polynomial.sorted(&order)),
                (&g.first, g.polynomial.sorted(&order))
            );
        } else if witness.stage <= Some(Stage::Form) {
            let shown = row
                .note
                .split(' ')
                .filter_map(|word| word.parse::<i128>().ok());
            assert!(shown.zip(weights).all(|(shown, weight)| shown == weight));
        }
    }
}

fn check_boundaries(witness: &Witness, basis: &[&Written]) {
    let screen = witness.screen;
    let is_lifted = witness.stage == Some(Stage::Lifted);
    let rows = if is_lifted {
        &witness.earlier[0]
    } else {
        screen
    };
    for line in &screen.boundaries {
        let [first, last] = screen
            .ends
            .each_ref()
            .map(|weight| dot(weight, &line.normal));
        assert_eq!(line.margins, [first, last]);
        match line.time() {
            Some(t) if first > last => {
                assert_eq!(t, BigRational::new(first.into(), (first - last).into()))
            }
            // The order crosses it, although its margin does not fall.
            Some(_) => assert!(first == 0 && line.is_ahead),
            None if line.t == "always" => assert_eq!([first, last], [0, 0]),
            None => assert!(line.t == "never" && last > 0),
        }
        if line.from != "edge" {
            assert_eq!(line.from.starts_with("old "), is_lifted);
            let row = rows.row(line.from.trim_start_matches("old "));
            assert!(
                row.polynomial
                    .as_ref()
                    .unwrap()
                    .normals()
                    .any(|normal| normal == line.normal)
            );
            assert!(row.letters.contains(&line.letter) || row.letters.ends_with('…'));
        }
    }
    // The lettered ones and the edges cut out the whole cone, and each is a facet.
    let n = screen.now.len();
    let listed = screen
        .boundaries
        .iter()
        .filter(|line| !line.letter.is_empty() || line.from == "edge");
    let listed: Vec<Vec<i64>> = listed.map(|line| line.normal.clone()).collect();
    let rays = extreme_rays(&listed, n);
    let mut all = basis.iter().flat_map(|g| g.normals());
    assert!(all.all(|normal| rays.iter().all(|ray| dot(ray, &normal) >= 0)));
    assert!(
        listed
            .iter()
            .all(|normal| rays.iter().filter(|ray| dot(ray, normal) == 0).count() + 1 >= n)
    );
}

fn check_next_wall(witness: &Witness, basis: &[&Written]) {
    let screen = witness.screen;
    let wall = match vector_after(&format!(" {}", screen.next_wall), " at") {
        Some(_) if screen.next_wall.ends_with("on a new leg") => return,
        Some(wall) => wall,
        None if screen.next_wall.contains("here") && !screen.next_wall.starts_with("none") => {
            screen.now.clone()
        }
        None => {
            assert!(
                !screen.next_wall.contains("target cone") || witness.is_led_by(witness.target())
            );
            return;
        }
    };
    let ahead: Vec<_> = screen
        .boundaries
        .iter()
        .filter(|line| line.is_ahead)
        .collect();
    assert!(!ahead.is_empty() && ahead.iter().all(|line| dot(&wall, &line.normal) == 0));
    assert!(screen.next_wall.starts_with(&ahead[0].letter));
    // A wall at the start of the way, or at the point that was chosen, need not have a descending margin.
    if !screen.ends.contains(&wall) {
        assert!(is_multiple(
            &witness.point_at(&witness.first_zero(basis).unwrap()),
            &wall
        ));
    }
}

pub(super) fn check(witness: &Witness) {
    let kind = &witness.explorer.event().unwrap().kind;
    let is_first = witness.explorer.cursor == 0
        || matches!(kind, Kind::Leg(leg) if leg.reason == Reason::Recursion);
    assert!(!is_first || witness.screen.start == witness.screen.now);
    check_basis(witness);
    let basis = match witness.stage {
        Some(Stage::Lifted) => witness.earlier[0].list('g'),
        _ => witness.basis(),
    };
    check_boundaries(witness, &basis);
    check_next_wall(witness, &basis);
}
