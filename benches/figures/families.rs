//! Families of ideals where FGLM does not apply or is sparse: how time and memory grow with the output.

use std::fs::{self, File};

use fastrand::Rng;

use super::{command, seconds, time_and_memory};

const INPUT: &str = "target/tmp/family.txt";
const OUTPUT: &str = "target/tmp/family.out";

/// The text of the member of a size.
type Family = fn(usize, &mut Rng) -> String;

fn names(letter: char, count: usize) -> Vec<String> {
    (1..=count).map(|i| format!("{letter}{i}")).collect()
}

fn ideal(variables: &[String], settings: &str, generators: impl Iterator<Item = String>) -> String {
    let generators: Vec<_> = generators.collect();
    format!(
        "variables: {}\n{settings}\n{}",
        variables.join(", "),
        generators.join(";\n")
    )
}

/// All terms up to a degree, with random coefficients.
fn dense(variables: &[String], degree: usize, rng: &mut Rng) -> String {
    let Some((first, rest)) = variables.split_first() else {
        return rng.u32(1..32003).to_string();
    };
    let term = |e| format!("{first}^{e}*({})", dense(rest, degree - e, rng));
    (0..=degree).map(term).collect::<Vec<_>>().join(" + ")
}

/// The 3 × 3 permanents of a matrix with three rows.
fn permanents(columns: usize, _: &mut Rng) -> String {
    let entry = |row: usize, column: usize| format!("x{}", row * columns + column + 1);
    let mut generators = Vec::new();
    for a in 0..columns {
        for b in 0..a {
            for c in 0..b {
                let sequences = [
                    [a, b, c],
                    [a, c, b],
                    [b, a, c],
                    [b, c, a],
                    [c, a, b],
                    [c, b, a],
                ];
                let term =
                    |[i, j, k]: [usize; 3]| [entry(0, i), entry(1, j), entry(2, k)].join("*");
                generators.push(sequences.map(term).join(" + "));
            }
        }
    }
    ideal(
        &names('x', 3 * columns),
        "field: 32003\nto: grevlex",
        generators.into_iter(),
    )
}

fn curve(variables: usize, rng: &mut Rng) -> String {
    let x = names('x', variables);
    ideal(
        &x,
        "field: 32003",
        (1..variables).map(|_| dense(&x, 2, rng)),
    )
}

fn surface(degree: usize, rng: &mut Rng) -> String {
    let x = names('x', 4);
    ideal(
        &x,
        "field: 32003",
        [2, degree].into_iter().map(|d| dense(&x, d, rng)),
    )
}

fn patch(degree: usize, rng: &mut Rng) -> String {
    let coordinate = |name| {
        let exponents = (0..=degree).flat_map(|i| (0..=degree).map(move |j| (i, j)));
        let terms: Vec<_> = exponents
            .map(|(i, j)| format!("{}*u^{i}*v^{j}", rng.u8(1..100)))
            .collect();
        format!("{name} = {}", terms.join(" + "))
    };
    let variables = ["u", "v", "x", "y", "z"].map(String::from);
    ideal(&variables, "", ["x", "y", "z"].into_iter().map(coordinate))
}

/// The weights are near small multiples of one number, as in the hard knapsacks of Aardal and Lenstra.
fn knapsack(m: usize, _: &mut Rng) -> String {
    let weights = [m, m + 1, 3 * m + 5, 5 * m + 4, 7 * m + 8];
    let x = names('x', 5);
    let generators = x
        .iter()
        .zip(weights)
        .map(|(x, weight)| format!("{x} - t^{weight}"));
    ideal(
        &[&["t".into()], &x[..]].concat(),
        "to: eliminate:t",
        generators,
    )
}

/// A preimage of a Feistel network whose rounds take cubes.
fn cipher(rounds: usize, rng: &mut Rng) -> String {
    let word = |i: usize| {
        if (1..=rounds).contains(&i) {
            format!("x{i}")
        } else {
            "1".into()
        }
    };
    let round = |i| {
        format!(
            "{} + ({} + {})^3 - {}",
            word(i - 1),
            word(i),
            rng.u32(..),
            word(i + 1)
        )
    };
    ideal(
        &names('x', rounds),
        "field: 0xFFFFFFFF00000001",
        (1..=rounds).map(round),
    )
}

pub fn growth() {
    let families: [(&str, Family, &str, &[usize]); 6] = [
        ("permanents", permanents, "run", &[5, 6]),
        ("curve", curve, "run", &[5, 6, 7]),
        ("surface", surface, "run", &[4, 5, 6]),
        ("patch", patch, "eliminate", &[3, 4, 5]),
        ("knapsack", knapsack, "run", &[12_223, 122_223]),
        ("cipher", cipher, "run", &[6, 7, 8]),
    ];
    for (name, family, verb, sizes) in families {
        for &size in sizes {
            fs::write(INPUT, family(size, &mut Rng::with_seed(1))).unwrap();
            let unwanted = if verb == "eliminate" { " u,v" } else { "" };
            let mut command = command(&format!("{verb} {INPUT}{unwanted} --timeout 60"));
            let (seconds, megabytes) =
                time_and_memory(command.stdout(File::create(OUTPUT).unwrap()));
            let kilobytes = fs::metadata(OUTPUT).unwrap().len() / 1000;
            println!("{name} {size}: {seconds:.2} s, {megabytes} MB, {kilobytes} kB of output");
        }
    }
}

/// The implicit equations of the 32 bicubic patches of Martin Newell's teapot, over Q.
pub fn teapot() {
    let patches: Vec<Vec<[String; 3]>> = serde_json::from_str(include_str!("teapot.json")).unwrap();
    let bernstein = |i: usize, t: char| format!("{}*{t}^{i}*(1 - {t})^{}", [1, 3, 3, 1][i], 3 - i);
    for route in ["auto", "conversion"] {
        let mut times = Vec::new();
        for points in &patches {
            let coordinate = |(axis, name): (usize, &str)| {
                let term = |k: usize| {
                    format!(
                        "({})*{}*{}",
                        points[k][axis],
                        bernstein(k / 4, 'u'),
                        bernstein(k % 4, 'v')
                    )
                };
                format!(
                    "{name} = {}",
                    (0..16).map(term).collect::<Vec<_>>().join(" + ")
                )
            };
            let variables = ["u", "v", "x", "y", "z"].map(String::from);
            let generators = ["x", "y", "z"].into_iter().enumerate().map(coordinate);
            fs::write(INPUT, ideal(&variables, "", generators)).unwrap();
            times.push(seconds(&format!("eliminate {INPUT} u,v -m {route}")));
        }
        let slowest = times.iter().copied().fold(0.0, f64::max);
        println!(
            "{route}: {:.2} s for all, {slowest:.2} s for the slowest",
            times.iter().sum::<f64>()
        );
    }
}
