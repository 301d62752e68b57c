//! Every sentence is true: up to 150 frames of each walk are read back from the screen, and each fact is held against those rows and
//! against the textbook algorithm.

mod algorithms;
mod costs;
mod ideas;
mod panels;
mod reading;
mod reasons;
mod steps;
mod verdicts;
mod walks;
mod witness;

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;

use self::reading::Screen;
use self::witness::Witness;
use super::driver::{Driver, key};
use crate::algebra::{Ideal, Polynomial};
use crate::explain::{Block, Fact, Need, Stage};
use crate::formats::examples::example;
use crate::options::{Choice, Conversion, Method, Options};
use crate::tui::explorer::Focus;

/// A screen on which a small walk needs no abridging.
const SIZE: [u16; 2] = [330, 72];

/// Goes through the frames of one ideal.
struct Reader {
    driver: Driver,
    /// For each depth, the generators of its ideal.
    generators: Vec<Vec<Polynomial>>,
    /// For each depth, the screens of the step under way.
    phases: Vec<Vec<Screen>>,
    kinds: BTreeSet<String>,
    frames: usize,
}

/// `Cone Holds` for a fact of that kind.
fn kind(fact: &Fact) -> String {
    let text = format!("{fact:?}");
    let words: Vec<&str> = text.split(|c: char| !c.is_alphabetic()).take(2).collect();
    words.join(" ")
}

/// Each kind of fact in some families, as the source declares it.
fn all_kinds(families: &[&str]) -> impl Iterator<Item = String> {
    families.iter().flat_map(|family| {
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/src/explain/facts");
        let source =
            std::fs::read_to_string(format!("{folder}/{}.rs", family.to_lowercase())).unwrap();
        let (_, rest) = source.split_once(&format!("enum {family}Fact {{")).unwrap();
        let lines = rest.lines().take_while(|line| *line != "}");
        let names = lines.filter_map(|line| {
            line.strip_prefix("    ")?
                .split(|c: char| !c.is_alphabetic())
                .next()
        });
        let names = names.filter(|name| !name.is_empty());
        names
            .map(|name| format!("{family} {name}"))
            .collect::<Vec<_>>()
    })
}

fn squeezed(text: &str) -> String {
    text.chars()
        .filter(|c| !c.is_whitespace() && *c != '`')
        .collect()
}

fn check_facts(witness: &Witness, caption: &str, kinds: &mut BTreeSet<String>) {
    for (need, block) in &witness.explorer.derived.calculation.blocks {
        assert!(
            !matches!(block, Block::Text(_)),
            "a sentence without a fact"
        );
        let Block::Fact(fact) = block else { continue };
        let words = fact.words(&witness.explorer.printer);
        // Where a method does not apply, the caption says so instead.
        let is_due = *need == Need::Essential && witness.explorer.stopped.is_none();
        assert!(
            !is_due || squeezed(caption).contains(&squeezed(&words)),
            "{words}"
        );
        kinds.insert(kind(fact));
        match fact {
            // A constant text cannot speak of this ideal.
            Fact::Remark(_) => {}
            Fact::Cone(fact) => steps::check_cone(witness, fact),
            Fact::Step(fact) => steps::check_step(witness, fact),
            Fact::Cost(fact) => costs::check(witness.explorer, fact),
            Fact::Leg(fact) => walks::check_leg(witness, fact),
            Fact::Outcome(fact) => walks::check_outcome(witness, fact),
            Fact::Algorithm(fact) => algorithms::check(witness, fact),
            Fact::Reason(_) => panic!("a caption gives a proof"),
            Fact::Idea(_) => panic!("a frame speaks of a whole run"),
        }
    }
}

impl Reader {
    fn new(ideal: &Ideal, options: Options) -> Self {
        let mut driver = Driver::without_fan(ideal.clone(), options);
        driver.resize(SIZE[0], SIZE[1]);
        Self {
            driver,
            generators: vec![ideal.generators().to_vec()],
            phases: Vec::new(),
            kinds: BTreeSet::new(),
            frames: 0,
        }
    }

    /// Checks the frame. Nothing if it is abridged, so that it cannot be read.
    fn check(&mut self) -> Option<()> {
        let driver = &self.driver;
        let explorer = driver.explorer();
        let screen = match explorer.shows_walk() && explorer.event().is_some() {
            true => Screen::of_walk(driver, explorer.ideal())?,
            false => Screen::of_lists(driver, explorer.ideal())?,
        };
        let depth = explorer.event().map_or(0, |event| event.depth);
        let stage = explorer
            .derived
            .state
            .as_ref()
            .and_then(|state| state.stage);
        self.phases.resize(depth + 1, Vec::new());
        let witness = Witness {
            explorer,
            screen: &screen,
            stage,
            earlier: &self.phases[depth],
            generators: &self.generators[depth],
        };
        let checks = AssertUnwindSafe(|| {
            if explorer.shows_walk() && explorer.event().is_some() {
                panels::check(&witness);
                reasons::check(&witness, &mut self.kinds);
            }
            check_facts(
                &witness,
                &driver.panel(driver.areas().caption).concat(),
                &mut self.kinds,
            );
        });
        let ideal = explorer.ideal();
        assert!(
            catch_unwind(checks).is_ok(),
            "{:?}\n{}",
            ideal
                .generators()
                .iter()
                .map(|g| ideal.format(g))
                .collect::<Vec<_>>(),
            driver.text()
        );
        self.frames += 1;
        if stage == Some(Stage::Form) {
            self.generators.truncate(depth + 1);
            self.generators.push(
                screen
                    .forms()
                    .iter()
                    .map(|form| form.polynomial.clone())
                    .collect(),
            );
        }
        if let Some(stage) = stage.filter(|_| explorer.chosen_index().is_none()) {
            self.phases[depth].truncate(stage as usize);
            self.phases[depth].push(screen);
        }
        Some(())
    }

    fn press(&mut self, name: &str) -> Option<()> {
        self.driver.app.handle(key(name));
        self.driver.catch_up();
        self.check()
    }

    /// Chooses each of the first boundaries in turn, with the redundant ones listed if `opening` is `r`.
    fn browse(&mut self, opening: &str) -> Option<()> {
        self.press(opening)?;
        let count = self
            .driver
            .explorer()
            .derived
            .state
            .as_ref()?
            .boundaries
            .list
            .len();
        (1..count.min(6)).try_for_each(|_| self.press("↓"))?;
        let arrangement = &mut self.driver.explorer_mut().arrangement;
        arrangement.focus = Focus::default();
        arrangement.redundant = false;
        arrangement.selected = Default::default();
        self.driver.catch_up();
        Some(())
    }

    /// Checks each frame up to the last, and now and then the boundaries as one who steers sees them.
    fn walk_on(&mut self, rng: &mut Rng) -> Option<()> {
        loop {
            let explorer = self.driver.explorer();
            let is_last = explorer.cursor + 1 >= explorer.trace().events().len();
            if explorer.origin().is_ok() && rng.u8(..8) == 0 {
                self.browse(if rng.bool() { "x" } else { "r" })?;
            }
            if is_last || self.frames > 150 {
                return Some(());
            }
            self.press("→")?;
        }
    }

    /// Crosses some facets from the start, and reads the whole of that walk.
    fn steer(&mut self, rng: &mut Rng) -> Option<()> {
        self.driver.press("g x");
        for _ in 0..rng.u8(1..4) {
            self.driver
                .press(if rng.bool() { "↓ Enter" } else { "Enter" });
        }
        self.driver.press("Esc");
        self.frames = 0;
        self.press("g")?;
        self.walk_on(rng)
    }
}

fn random_ideal(rng: &mut Rng) -> Ideal {
    let names = &["x", "y", "z", "u"][..[2, 3, 3, 3, 4][rng.usize(..5)]];
    let polynomial = |rng: &mut Rng| {
        let term = |rng: &mut Rng| {
            let factors: String = (0..rng.usize(..4))
                .map(|_| format!("*{}", names[rng.usize(..names.len())]))
                .collect();
            format!("{}{factors}", ["+ 1", "- 1", "+ 2"][rng.usize(..3)])
        };
        (0..rng.usize(2..4))
            .map(|_| term(rng))
            .collect::<Vec<_>>()
            .join(" ")
    };
    let generators: Vec<String> = (0..rng.usize(2..4)).map(|_| polynomial(rng)).collect();
    let weights = |rng: &mut Rng| {
        names
            .iter()
            .map(|_| rng.u8(1..6).to_string())
            .collect::<Vec<_>>()
            .join(",")
    };
    let orders = match rng.u8(..6) {
        0 => format!(
            "from: weights:{}\nto: weights:{}",
            weights(rng),
            weights(rng)
        ),
        1 => "to: eliminate:x".into(),
        _ => String::new(),
    };
    let field = [0, 7, 101][rng.usize(..3)];
    Ideal::parse(&format!(
        "variables: {}\nfield: {field}\n{orders}\n{}",
        names.join(" "),
        generators.join(";\n")
    ))
    .unwrap()
}

/// Whether the textbook algorithm can keep up with it.
fn is_small(ideal: &Ideal) -> bool {
    let basis = crate::convert(ideal, &Options::default()).unwrap();
    basis
        .polynomials()
        .all(|g| g.degree() <= 8 && g.len() <= 7 && g.bits() <= 12)
}

#[test]
fn each_fact_agrees_with_the_screen_and_with_the_textbook() {
    let rng = &mut Rng::with_seed(20);
    let special = [
        "0",
        "x*y - 1; x",
        "x^3 - 2",
        // On these a perturbed goal misses, and the random walk weighs other ways.
        "variables: x y z\nz - x*y^4; y^4 - x^2",
        "variables: x y z\nfield: 7\ny^3 - x*y - z^3; x^4*z^4 - x - y^3*z",
        "variables: x y z\nfield: 7\nx*y*z + x*y^2*z + x*y^3 + x*z^2 + x; x^2*y*z + x*y^2*z + x*z + y^3*z + y*z^3",
        "parameters: a\na*x^2 - y; x*y - 1",
        "parameters: a\nx - a; x - 1",
        "variables: x y z\nx^2 - y^3; x*y + x*z; x^2*y + x*z^2",
        "variables: x y z\nfield: 7\nx^2 + y*z - 2; y^2 + x*z - 3; x*y + z^2 - 5",
    ];
    let mut ideals: Vec<Ideal> = special.map(|text| Ideal::parse(text).unwrap()).into();
    ideals.extend(["corner", "missed-goal"].map(|name| example(name, &[]).unwrap()));
    ideals.extend(
        std::iter::repeat_with(|| random_ideal(rng))
            .filter(is_small)
            .take(16),
    );
    let settings = [
        "fractal:blind",
        "perturbation:1,3",
        "perturbation:3,3:buchberger",
        "alt1:2",
        "buchberger:buchberger",
    ];
    let plans = Method::ALL.iter().map(|&method| Options::new(method));
    let plans: Vec<Options> = plans
        .chain(settings.map(|label| Options::default().labelled(label).unwrap()))
        .collect();

    let mut kinds = BTreeSet::new();
    let [mut runs, mut abridged] = [0, 0];
    for ideal in &ideals {
        for options in plans
            .iter()
            .filter(|options| options.validate(ideal.variables.len()).is_ok())
        {
            let mut options = options.clone();
            let is_finite = crate::info(ideal, &crate::Cancel::new()).unwrap().dimension == Some(0);
            options.conversion = match is_finite && options.method.is_walk() && rng.bool() {
                true => Conversion::Exchange,
                false => Conversion::Pairs,
            };
            let mut reader = Reader::new(ideal, options.clone());
            let steers =
                options.method == Method::Standard || options.method.is_walk() && rng.u8(..6) == 0;
            let mut read = || {
                reader.check()?;
                reader.walk_on(rng)?;
                if steers { reader.steer(rng) } else { Some(()) }
            };
            runs += 1;
            abridged += usize::from(read().is_none());
            kinds.append(&mut reader.kinds);
        }
    }
    let corner = &example("corner", &[]).unwrap();
    let mut reader = Reader::new(corner, Options::new(Method::Standard));
    reader.driver.press("w 1 , 5 , 1 Enter");
    reader
        .press("g")
        .and_then(|()| reader.walk_on(rng))
        .unwrap();
    kinds.append(&mut reader.kinds);
    assert!(
        10 * abridged < runs,
        "{abridged} of {runs} runs could not be read"
    );
    let missing: Vec<String> =
        all_kinds(&["Algorithm", "Cone", "Leg", "Outcome", "Reason", "Step"])
            .filter(|kind| !kinds.contains(kind))
            .collect();
    // These need an old session, or a run that is too long for the textbook algorithm. Following has a test of its own.
    let too_large = [
        "Step Followed",
        "Algorithm Omitted",
        "Leg TooCoarse",
        "Leg Unfinished",
        "Outcome Generators",
        "Outcome Uncounted",
    ];
    assert!(
        missing.iter().all(|kind| too_large.contains(&&**kind)),
        "{missing:?}"
    );
}

#[test]
fn a_polynomial_has_one_name_in_the_caption_and_in_the_basis() {
    let ideal =
        Ideal::parse("variables: x y z\nx^2 + y*z - 2; y^2 + x*z - 3; x*y + z^2 - 5").unwrap();
    let mut reader = Reader::new(&ideal, Options::new(Method::Standard));
    reader.check().unwrap();
    for _ in 0..15 {
        reader.press("→").unwrap();
        reader.browse("x").unwrap();
    }
    assert!(reader.kinds.contains("Cone Holds") && reader.kinds.contains("Step Leaves"));
}
