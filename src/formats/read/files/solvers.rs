//! The files of msolve, PHCpack, gfan and 4ti2: a short head, and a list.
//!
//! Each reader gives nothing if the text is not of its kind.

use num_bigint::{BigInt, Sign};

use crate::algebra::MAX_VARIABLES;
use crate::cone::lattice;
use crate::control::Control;
use crate::formats::read::draft::{Draft, Key};
use crate::formats::read::inference::Ranking;
use crate::formats::read::text::functions::is_among;
use crate::formats::read::text::lexer::is_name;
use crate::formats::read::text::names::split_list;
use crate::formats::read::text::source::{
    Parsed, Snippet, fault, lines, split_outside, unbracketed,
};
use crate::formats::read::text::syntax::Syntax;

fn snippets<'t>(text: &'t str, parts: Vec<&'t str>) -> Vec<Snippet<'t>> {
    parts
        .into_iter()
        .map(|part| Snippet::within(text, part))
        .collect()
}

fn is_number(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// A line of variables, a line with the characteristic, and polynomials with commas between them.
pub(crate) fn msolve_input(text: &str) -> Option<Draft<'_>> {
    let mut lines = lines(text);
    let [variables, field, first] = [lines.next()?, lines.next()?, lines.next()?];
    let field = field.trim_end_matches([',', ' ']);
    let names = snippets(text, variables.trim_end_matches(',').split(',').collect());
    if !names.iter().all(|name| is_name(&name.text)) || !is_number(field) {
        return None;
    }
    let body = text[Snippet::within(text, first).at..]
        .trim_end()
        .trim_end_matches([',', ';', ':']);
    let notice = "the first two lines are read as msolve's variable and characteristic";
    Some(Draft {
        notices: Vec::from_iter((names.len() == 1).then(|| notice.into())),
        variables: Some(names),
        field: Some(Snippet::within(text, field)),
        generators: snippets(text, split_outside(body, &[','])),
        ..Draft::default()
    })
}

/// The basis that msolve prints, whose head is in comments, in the present wording or an older one.
/// `clean` is the text without them.
pub(crate) fn msolve_output<'t>(text: &'t str, clean: &'t str) -> Option<Parsed<Draft<'t>>> {
    let head = || lines(text).map_while(|line| line.strip_prefix('#'));
    let entry = |key: &str| head().find_map(|line| line.trim().strip_prefix(key));
    let variables = entry("variable order:").or(entry("for variable order"))?;
    let field = entry("field characteristic:").or_else(|| {
        head().find_map(|line| Some(line.split_once("for input in characteristic")?.1))
    })?;
    let list = clean.trim().trim_end_matches([':', ';']);
    if !list.starts_with('[') || unbracketed(list).len() == list.len() {
        let at = Snippet::within(clean, list).at;
        return Some(fault(
            at,
            "expected the whole basis in square brackets, as `msolve -g 2` prints it",
        ));
    }
    let is_leading_ideal = head().any(|line| line.starts_with("Leading ideal"));
    let notice = "these are the leading terms alone; `msolve -g 2` prints the basis";
    Some(Ok(Draft {
        variables: Some(snippets(text, split_list(variables))),
        field: Some(Snippet::within(text, field)),
        generators: snippets(clean, split_outside(unbracketed(list), &[','])),
        notices: Vec::from_iter(is_leading_ideal.then(|| notice.into())),
        ..Draft::default()
    }))
}

/// A line with the number of polynomials, and perhaps of variables. Each polynomial ends in a semicolon.
pub(crate) fn phcpack(text: &str) -> Option<Parsed<Draft<'_>>> {
    let head = lines(text).next()?;
    let numbers: Vec<&str> = head.split_whitespace().take(3).collect();
    if numbers.len() > 2 || !numbers.iter().all(|word| is_number(word)) || !text.contains(';') {
        return None;
    }
    let at = Snippet::within(text, head).at;
    let count: usize = numbers[0].parse().ok()?;
    let body = &text[at + head.len()..];
    // A title, references and solutions may follow.
    let is_heading = |line: &&str| line.contains(':') || line.starts_with("TITLE");
    let end = lines(body)
        .find(is_heading)
        .map_or(body.len(), |line| Snippet::within(body, line).at);
    let key = |line: &str| Key::named(line.split(':').next()?);
    if let Some(line) = lines(&body[end..]).find(|line| {
        matches!(
            key(line),
            Some(Key::Field | Key::Variables | Key::From | Key::To)
        )
    }) {
        return Some(fault(
            Snippet::within(text, line).at,
            "PHCpack has no such line; take the count on the first line away",
        ));
    }
    let mut parts: Vec<&str> = body[..end].split(';').collect();
    parts.pop_if(|last| last.trim().is_empty());
    if parts.len() != count {
        let cause = format!(
            "this announces {count} polynomials, but {} follow; if it is a generator, put it last",
            parts.len()
        );
        return Some(fault(at, cause));
    }
    Some(Ok(Draft {
        generators: snippets(text, parts),
        syntax: Syntax {
            constants: "i I",
            ..Syntax::SCRIPT
        },
        ranking: Ranking::FirstUse,
        ..Draft::default()
    }))
}

/// A ring such as `Q[x,y]` or `Z/7Z[x,y]`, and a list in braces.
pub(crate) fn gfan(text: &str) -> Option<Parsed<Draft<'_>>> {
    let (field, rest) = text.trim_start().split_once('[')?;
    let (variables, list) = rest.split_once(']')?;
    let prime = field
        .strip_prefix("Z/")
        .and_then(|rest| rest.trim_end().strip_suffix('Z'));
    let list = list.trim();
    if field.trim_end() != "Q" && !prime.is_some_and(is_number) || !list.starts_with('{') {
        return None;
    }
    // Permutations or weights may follow.
    let is_vectors = |rest: &str| !rest.contains(char::is_alphabetic);
    let Some((inside, rest)) = list[1..]
        .split_once('}')
        .filter(|(inside, rest)| !inside.contains('{') && is_vectors(rest))
    else {
        return Some(fault(
            Snippet::within(text, list).at,
            "expected one list of polynomials in braces, and only lists of numbers after it",
        ));
    };
    let notice = "the numbers after the polynomials are passed over";
    Some(Ok(Draft {
        notices: Vec::from_iter((!rest.is_empty()).then(|| notice.into())),
        variables: Some(snippets(text, split_list(variables))),
        field: Some(Snippet::within(text, field)),
        generators: snippets(
            text,
            split_outside(inside.trim_end().trim_end_matches(','), &[',']),
        ),
        // Like Singular, gfan reads x2y as x²y.
        syntax: Syntax {
            bare_exponents: true,
            ..Syntax::PLAIN
        },
        ..Draft::default()
    }))
}

/// The work that the kernel of a matrix may take: a few seconds.
const MOST_WORK: i64 = 3_000_000_000;

/// The binomial x^v₊ − x^v₋ of an integer vector.
fn binomial(vector: &[BigInt]) -> String {
    let side = |sign: Sign| {
        let entries = (1..).zip(vector).filter(|(_, entry)| entry.sign() == sign);
        let powers = entries.map(|(number, entry)| format!("*x{number}^{}", entry.magnitude()));
        format!("1{}", powers.collect::<String>())
    };
    format!("{} - {}", side(Sign::Plus), side(Sign::Minus))
}

/// The ends of the names of 4ti2's files whose rows are vectors of the lattice, and of those that give no ideal.
const OF_LATTICE: &str = "lat gro mar gra zbas cir";
const OF_NO_IDEAL: &str =
    "cost rhs sign rel lb ub zsol feas weights hil ray zhom zinhom qhom min nf sym";

/// A line with the numbers of rows and columns, and the entries of a matrix.
///
/// That stands for its toric ideal, or for the ideal of the lattice of its rows if the file's extension says so.
pub(crate) fn four_ti_two<'t>(text: &'t str, extension: &str) -> Option<Parsed<Draft<'t>>> {
    let head = lines(text).next()?;
    let [rows, n] = head
        .split_whitespace()
        .map(|word| word.parse::<usize>().ok())
        .collect::<Option<Vec<_>>>()?[..]
    else {
        return None;
    };
    let at = Snippet::within(text, head).at;
    let is_entry =
        |word: &str| word.len() < 1000 && is_number(word.strip_prefix('-').unwrap_or(word));
    let words = text[at + head.len()..].split_whitespace();
    let entries: Vec<BigInt> = words
        .map(|word| Some(word).filter(|word| is_entry(word))?.parse().ok())
        .collect::<Option<_>>()?;
    if is_among(extension, OF_NO_IDEAL) {
        let cause = format!("a .{extension} file holds no ideal; give the .mat or the .lat file");
        return Some(fault(at, cause));
    } else if !(1..=MAX_VARIABLES).contains(&n) {
        return Some(fault(
            at,
            format!("a matrix has from 1 to {MAX_VARIABLES} columns"),
        ));
    } else if rows.checked_mul(n) != Some(entries.len()) {
        return Some(fault(
            at,
            format!(
                "this announces {rows} rows of {n} entries, but {} entries follow",
                entries.len()
            ),
        ));
    }
    let rows: Vec<_> = entries.chunks(n).map(<[_]>::to_vec).collect();
    let kernel = |control: &Control| lattice::kernel(&rows, n, control);
    let (vectors, notice) = if is_among(extension, OF_LATTICE) {
        (
            rows,
            "the rows are read as vectors that span a lattice, with one variable for each column",
        )
    } else if let Ok(Some(kernel)) = Control::default().attempt(MOST_WORK, kernel) {
        (
            kernel,
            "a matrix is read as its toric ideal, with one variable for each column; vectors of a lattice need a .lat file",
        )
    } else {
        return Some(fault(
            at,
            "the kernel of this matrix would take too long to find; give its vectors in a .lat file",
        ));
    };
    let names: Vec<String> = (1..=n).map(|number| format!("x{number}")).collect();
    Some(Ok(Draft {
        generators: vectors
            .iter()
            .map(|vector| Snippet::new(binomial(vector), at))
            .collect(),
        nonzero: vec![Snippet::new(names.join("*"), at)],
        variables: Some(
            names
                .into_iter()
                .map(|name| Snippet::new(name, at))
                .collect(),
        ),
        notices: vec![notice.into()],
        ..Draft::default()
    }))
}
