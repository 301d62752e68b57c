//! The ideals of `examples/`, built into the program.

pub(crate) mod answers;
mod exercise;
mod families;

pub(crate) use self::exercise::exercise;
pub(crate) use self::families::FAMILIES;
use super::read::text::source::{quoted, suggestion};
use crate::algebra::{Error, Ideal, Result};
use crate::options::Method;

macro_rules! examples {
    ($($name:literal)+) => { &[$(($name, include_str!(concat!("../../../examples/", $name, ".json")))),+] };
}

/// Names and files, from the easiest on.
pub(crate) const EXAMPLES: &[(&str, &str)] = examples![
    "nine-cones" "four-cones" "corner" "missed-goal" "swell" "robot-arm" "enneper" "coin-change" "three-colouring"
    "membership" "not-radical" "pair-criteria" "hilbert-example" "fglm-example" "ex2"
    "ex3" "qnt2" "wang6" "trinks1" "issac97" "cyclic6"
    "kats6" "kats7" "noon5" "chemkin"
];

/// The examples by what they are for.
pub(crate) const GROUPS: [(&str, &[&str]); 5] = [
    ("First walks", &["nine-cones", "four-cones"]),
    (
        "Why paths differ",
        &[
            "corner",
            "missed-goal",
            "swell",
            "ex2",
            "ex3",
            "qnt2",
            "wang6",
            "cyclic6",
        ],
    ),
    (
        "What bases are for",
        &[
            "robot-arm",
            "enneper",
            "coin-change",
            "three-colouring",
            "membership",
            "not-radical",
        ],
    ),
    (
        "Methods that do not walk",
        &["pair-criteria", "hilbert-example", "fglm-example"],
    ),
    (
        "Benchmarks",
        &["trinks1", "issac97", "kats6", "kats7", "noon5", "chemkin"],
    ),
];

/// The method that the description of an example recommends.
pub(crate) fn recommended_method(ideal: &Ideal) -> Option<Method> {
    let (name, _) = ideal
        .description
        .strip_prefix("Try the method ")?
        .split_once(':')?;
    name.parse().ok()
}

/// A built-in ideal, or a member of a family.
pub(crate) fn example(name: &str, arguments: &[String]) -> Result<Ideal> {
    let file = EXAMPLES
        .iter()
        .find(|(known, _)| known.eq_ignore_ascii_case(name));
    let family = FAMILIES.iter().find(|family| {
        family
            .name
            .eq_ignore_ascii_case(&name.replace("coloring", "colouring"))
    });
    match (file, family) {
        (Some((_, text)), _) if arguments.is_empty() => Ideal::parse(text),
        (Some(_), _) => Err(Error::input(format!("the example {name} takes no size"))),
        (_, Some(family)) => (family.make)(arguments)
            .map_err(|error| error.at(format_args!("{} {}", family.name, family.usage))),
        _ => {
            let advice = suggestion(
                name,
                EXAMPLES
                    .iter()
                    .map(|(name, _)| *name)
                    .chain(FAMILIES.iter().map(|family| family.name)),
            );
            Err(Error::input(format!(
                "there is no example {}{advice}",
                quoted(name)
            )))
        }
    }
}
