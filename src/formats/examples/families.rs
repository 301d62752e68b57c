//! Ideals that come in every size.

use crate::algebra::{Error, Ideal, Result, invalid};
use crate::formats::read::text::source::quoted;

pub(crate) struct Family {
    pub name: &'static str,
    pub usage: &'static str,
    pub about: &'static str,
    pub(super) make: fn(&[String]) -> Result<Ideal>,
}

pub(crate) const FAMILIES: [Family; 5] = [
    Family {
        name: "cyclic",
        usage: "N",
        about: "The cyclic N-roots",
        make: cyclic,
    },
    Family {
        name: "katsura",
        usage: "N",
        about: "Katsura's system in N variables, with 2^(N-1) solutions",
        make: katsura,
    },
    Family {
        name: "noon",
        usage: "N",
        about: "Noonburg's neural network with N cells",
        make: noon,
    },
    Family {
        name: "mayr-meyer",
        usage: "LEVEL [D]",
        about: "Binomials that reach the degree D^(2^LEVEL); D defaults to 2",
        make: mayr_meyer,
    },
    Family {
        name: "colouring",
        usage: "K EDGE...",
        about: "The K-colourings of a graph, with edges such as 1-2 2-3",
        make: colouring,
    },
];

fn number(word: Option<&str>, what: &str, range: std::ops::RangeInclusive<usize>) -> Result<usize> {
    let wanted = format!("{what}, a number from {} to {}", range.start(), range.end());
    let word = word.ok_or_else(|| Error::input(format!("give {wanted}")))?;
    word.parse()
        .ok()
        .filter(|value| range.contains(value))
        .ok_or_else(|| Error::input(format!("{} is not {wanted}", quoted(word))))
}

fn size(words: &[String], least: usize) -> Result<usize> {
    match words {
        [_, extra, ..] => Err(Error::input(format!(
            "{} is one argument too many",
            quoted(extra)
        ))),
        _ => number(words.first().map(String::as_str), "the size", least..=100),
    }
}

fn joined(items: impl Iterator<Item = String>, between: &str) -> String {
    items.collect::<Vec<_>>().join(between)
}

fn named(
    name: String,
    variables: impl Iterator<Item = String>,
    generators: impl Iterator<Item = String>,
) -> Result<Ideal> {
    Ok(Ideal {
        name,
        ..Ideal::new(
            &variables.collect::<Vec<_>>(),
            0,
            &generators.collect::<Vec<_>>(),
        )?
    })
}

fn cyclic(words: &[String]) -> Result<Ideal> {
    let n = size(words, 1)?;
    let run = |start: usize, length: usize| {
        joined(
            (start..start + length).map(|i| format!("x{}", i % n + 1)),
            "*",
        )
    };
    let sums = (1..n).map(|length| joined((0..n).map(|start| run(start, length)), " + "));
    named(
        format!("cyclic{n}"),
        (1..=n).map(|i| format!("x{i}")),
        sums.chain([format!("{} - 1", run(0, n))]),
    )
}

fn katsura(words: &[String]) -> Result<Ideal> {
    let n = size(words, 1)? as i64;
    let convolution = |m: i64| {
        joined(
            (1 - n..n)
                .filter(|l| (m - l).abs() < n)
                .map(|l| format!("u{}*u{}", l.abs(), (m - l).abs())),
            " + ",
        )
    };
    let total = format!(
        "{} - 1",
        joined((1 - n..n).map(|l| format!("u{}", l.abs())), " + ")
    );
    named(
        format!("katsura{n}"),
        (0..n).map(|i| format!("u{i}")),
        [total]
            .into_iter()
            .chain((0..n - 1).map(|m| format!("{} - u{m}", convolution(m)))),
    )
}

fn noon(words: &[String]) -> Result<Ideal> {
    let n = size(words, 2)?;
    let cell = |i| {
        format!(
            "10*x{i}*({}) - 11*x{i} + 10",
            joined(
                (1..=n).filter(|&j| j != i).map(|j| format!("x{j}^2")),
                " + "
            )
        )
    };
    named(
        format!("noon{n}"),
        (1..=n).map(|i| format!("x{i}")),
        (1..=n).map(cell),
    )
}

/// In the form of Bayer and Stillman, as W. Zomervrucht gives it in *De complexiteit van Buchbergers algoritme* (2010).
/// At level k, s·cᵢ − t·cᵢ·xᵢ^(d^(2^k)) is a member.
fn mayr_meyer(words: &[String]) -> Result<Ideal> {
    let level = number(words.first().map(String::as_str), "the level", 0..=20)?;
    let d = if words.len() > 1 {
        size(&words[1..], 1)?
    } else {
        2
    };
    let mut generators: Vec<String> = (1..=4)
        .map(|i| format!("s0*c0_{i} - t0*c0_{i}*x0_{i}^{d}"))
        .collect();
    for (k, up) in (0..level).zip(1..) {
        generators.extend([
            format!("s{up} - s{k}*c{k}_1"),
            format!("t{k}*c{k}_1 - s{k}*c{k}_2"),
            format!("t{k}*c{k}_2*x{k}_1 - t{k}*c{k}_3*x{k}_4"),
            format!("s{k}*c{k}_2 - s{k}*c{k}_3"),
            format!("s{k}*c{k}_3 - t{k}*c{k}_4"),
            format!("s{k}*c{k}_4 - t{up}"),
        ]);
        generators
            .extend((1..=4).map(|i| format!("t{k}*c{k}_2*c{up}_{i}*(x{k}_2 - x{k}_3*x{up}_{i})")));
    }
    let variables = |k| {
        [format!("s{k}"), format!("t{k}")].into_iter().chain(
            ["c", "x"]
                .into_iter()
                .flat_map(move |v| (1..=4).map(move |i| format!("{v}{k}_{i}"))),
        )
    };
    let ideal = named(
        format!("mayr-meyer{level}"),
        (0..=level).rev().flat_map(variables),
        generators.into_iter(),
    )?;
    Ok(Ideal {
        description: format!(
            "s{level}*c{level}_1 - t{level}*c{level}_1*x{level}_1^({d}^(2^{level})) is a member"
        ),
        ..ideal
    })
}

fn colouring(words: &[String]) -> Result<Ideal> {
    let k = number(
        words.first().map(String::as_str),
        "the number of colours",
        1..=100,
    )?;
    let edge = |text: &str| {
        let (a, b) = text.split_once('-').ok_or_else(|| {
            Error::input(format!("{} is no edge; write one as 1-2", quoted(text)))
        })?;
        Ok([
            number(Some(a), "a vertex", 0..=9999)?,
            number(Some(b), "a vertex", 0..=9999)?,
        ])
    };
    let edges: Vec<_> = words[1..]
        .iter()
        .flat_map(|word| word.split([',', ' ']))
        .filter(|text| !text.is_empty())
        .map(edge)
        .collect::<Result<_>>()?;
    let vertices: std::collections::BTreeSet<usize> = edges.iter().flatten().copied().collect();
    if edges.is_empty() {
        invalid!("give the edges, as in 1-2 2-3 1-3");
    }
    let differ = |[a, b]: &[usize; 2]| {
        joined(
            (0..k).map(|i| format!("x{a}^{}*x{b}^{i}", k - 1 - i)),
            " + ",
        )
    };
    let generators = vertices
        .iter()
        .map(|v| format!("x{v}^{k} - 1"))
        .chain(edges.iter().map(differ));
    named(
        format!("{k}-colouring"),
        vertices.iter().map(|v| format!("x{v}")),
        generators,
    )
}
