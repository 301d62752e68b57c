//! A walk as a web page, read without a browser. `.ci/page` drives one in a browser.

use serde_json::Value;

use crate::support::{file, output, program};

const DATA: &str = r#"<script id="walk" type="application/json">"#;

fn walk(page: &str) -> Value {
    let (_, rest) = page.split_once(DATA).unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

fn markup(walk: &Value, id: &Value) -> String {
    match &walk["pieces"][id.as_u64().unwrap() as usize] {
        Value::Array(parts) => parts.iter().map(|part| markup(walk, part)).collect(),
        piece => piece.as_str().unwrap().into(),
    }
}

fn frames(walk: &Value, branch: usize) -> &[Value] {
    walk["branches"][branch]["frames"].as_array().unwrap()
}

/// All panels of a frame of the first branch.
fn frame(walk: &Value, step: u64, phase: &str) -> String {
    let mut frames = frames(walk, 0).iter();
    let frame = frames.find(|frame| frame["step"] == step && frame["phase"] == phase);
    let panels = frame.unwrap()["panels"].as_array().unwrap();
    panels.iter().map(|id| markup(walk, id)).collect()
}

#[test]
fn the_page_in_the_manual_is_the_one_that_the_program_writes() {
    let command = "export nine-cones --method standard --format html";
    assert!(
        output(command, "") == file("docs/nine-cones.html"),
        "run `gbwalk-tui {command} > docs/nine-cones.html`"
    );
}

#[test]
fn a_page_has_the_branches_and_the_notes_of_its_session() {
    let walk = &walk(&output(
        "export - --format html",
        &file("sessions/corner-lecture.json"),
    ));
    assert_eq!(walk["branches"].as_array().unwrap().len(), 2);
    assert_ne!(frames(walk, 0), frames(walk, 1));
    // By hand: z³ and x² tie at (3, 2, 2), and x² + z³ is lifted to x² + z³ + yz.
    let forms = frame(walk, 2, "forms");
    assert!(forms.contains("(3, 2, 2)") && forms.contains("On a single wall little ties"));
    assert!(frame(walk, 2, "lift").contains("<span class=\"new\"> +\u{A0}<i>yz</i></span>"));
}

/// By hand: at (2, 1) the forms are x² and y² − x, whose S-polynomial xy² leaves y⁴.
#[test]
fn a_page_has_the_generators_and_the_pairs_of_a_small_conversion() {
    let walk = &walk(&output("export - --format html", "x^2 - y; y^2 - x - 1"));
    assert!(markup(walk, &walk["ideal"]).contains("f2 = <i>y<sup>2</sup></i>"));
    assert!(frame(walk, 2, "convert").contains("r1 = y<sup>4</sup>"));
}

#[test]
fn a_page_calls_a_path_and_a_waypoint_what_they_are() {
    let cheapest = output("export nine-cones --via cheapest --format html", "");
    assert!(cheapest.contains("path through facets</h1>"));
    assert!(!cheapest.contains("walk has one"));
    let via = output("export nine-cones --via 1,5,1 --format html", "");
    assert!(via.contains("cone of a waypoint"));
    assert!(
        program(&["run", "nine-cones", "-m", "cheapest"], "")
            .err
            .contains("use --via cheapest")
    );
}

#[test]
fn a_branch_that_does_not_walk_shows_its_result_beside_one_that_does() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("two.json");
    let path = path.to_str().unwrap();
    for [input, method] in [["nine-cones", "standard"], [path, "f4"]] {
        let ran = program(&["run", input, "-m", method, "--save", path, "--force"], "");
        assert_eq!(ran.status, 0);
    }
    let walk = &walk(&program(&["export", path, "--format", "html"], "").out);
    assert_eq!(walk["shown"], 1);
    assert_eq!(frames(walk, 1).last().unwrap()["phase"], "result");
}

#[test]
fn a_users_text_stays_text() {
    let ideal = r#"{"name": "</script><!--<img src=x>", "variables": ["s", "b"], "generators": ["s^2 - b^3/2"]}"#;
    let page = output("export - --format html", ideal);
    assert!(page.contains("<h1>&lt;/script&gt;&lt;!--&lt;img src=x&gt;"));
    assert_eq!(page.matches("</script>").count(), 2);
    for loading in ["<img", "<!--", "http:", "https:", "url("] {
        assert!(!page.contains(loading), "{loading}");
    }
}

#[test]
fn a_long_walk_is_cut_and_says_so() {
    let page = output(
        "export ex2 --field 32003 -m perturbation --format html --steps 20-22",
        "",
    );
    let walk = &walk(&page);
    let walls = frames(walk, 0)
        .iter()
        .filter(|frame| frame["phase"] == "wall");
    assert!(
        walls
            .map(|frame| &frame["step"])
            .eq([20, 21, 22].map(Value::from).iter())
    );
    assert!(page.contains("these are shown: 20 to 22."));
    assert!(frame(walk, 21, "lift").contains("more terms</span>"));
    let refusal = program(&["export", "ex2", "-m", "fglm", "--format", "html"], "");
    assert!(refusal.err.contains("fglm took no steps"));
}
