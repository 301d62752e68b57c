//! Orders, weights and fields as they are typed.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::arithmetic::{Budget, natural};
use super::expression::{Reader, constant};
use super::text::names::resolve_names;
use super::text::source::{quoted, suggestion};
use super::text::syntax::Syntax;
use crate::algebra::{Error, Field, Ideal, Order, Result, Weight, invalid};

const LEX: [&str; 5] = ["lex", "lp", "plex", "lexicographic", "lexicographical"];
const GRLEX: [&str; 4] = ["grlex", "deglex", "glex", "gradedlex"];
const GREVLEX: [&str; 7] = [
    "grevlex",
    "dp",
    "degrevlex",
    "tdeg",
    "drl",
    "gradedreverselex",
    "degreereverselexicographic",
];

const MAX_WEIGHT_ROWS: usize = 1100;

pub(super) fn integer(text: &str) -> Result<BigInt> {
    let text = text.trim();
    let (sign, digits) = text
        .strip_prefix(['-', '−'])
        .map_or((Sign::Plus, text.trim_start_matches('+')), |digits| {
            (Sign::Minus, digits)
        });
    // Programs that write JSON often give a whole number as 1.0 or 1e0.
    let decimal = || {
        let value = Budget::for_text(0)
            .number(
                Some(digits).filter(|digits| {
                    digits.starts_with(|c: char| c.is_ascii_digit())
                        && digits
                            .rsplit(['e', 'E'])
                            .next()
                            .is_some_and(|last| last == *digits || last.len() < 5)
                })?,
                0,
            )
            .ok()?;
        value
            .is_integer()
            .then(|| value.numer().magnitude().clone())
            .filter(|size| size.bits() < 2000)
    };
    natural(digits)
        .or_else(decimal)
        .map(|size| BigInt::from_biguint(sign, size))
        .ok_or_else(|| Error::input(format!("{} is not an integer", quoted(text))))
}

/// Integers with commas or spaces between them, perhaps in brackets.
pub(crate) fn read_weight(text: &str) -> Result<Weight> {
    let bare = text
        .trim()
        .trim_start_matches(['(', '['])
        .trim_end_matches([')', ']']);
    let entries: Vec<&str> = if bare.contains(',') {
        bare.split(',').collect()
    } else {
        bare.split_whitespace().collect()
    };
    entries
        .into_iter()
        .map(integer)
        .collect::<Result<Vec<_>>>()
        .map(Weight::new)
}

/// A weight, plus as small a multiple of the ideal's grading as leaves no entry negative. That changes no initial form.
fn read_shifted(text: &str, ideal: &Ideal) -> Result<Weight> {
    let weight = read_weight(text)?;
    let negative = weight.entries().iter().position(Signed::is_negative);
    let Some(index) = negative.filter(|_| weight.len() == ideal.variables.len()) else {
        return Ok(weight);
    };
    let Some(degrees) = ideal.grading() else {
        invalid!(
            "the weight of {} is negative, so this is no monomial order; only homogeneous generators allow that",
            ideal.variables[index]
        );
    };
    let pairs = || weight.entries().iter().zip(&degrees);
    let needed = pairs().map(|(entry, &degree)| (-entry).div_ceil(&degree.into()));
    let times: BigInt = needed.max().unwrap_or_default();
    let shifted = Weight::new(pairs().map(|(entry, &degree)| entry + &times * degree));
    Ok(if shifted.is_admissible() {
        shifted
    } else {
        Weight::new(degrees)
    })
}

/// A weight that a path may visit: it has an entry for each variable, none negative and one positive.
pub(crate) fn read_weight_for(text: &str, ideal: &Ideal) -> Result<Weight> {
    let weight = read_shifted(text, ideal)?;
    Order::weighted(weight.clone(), &ideal.to)?;
    if !weight.is_admissible() {
        invalid!("a weight needs a positive entry");
    }
    Ok(weight)
}

/// An order to walk to. A bare weight has its ties broken by the ideal's target.
pub(crate) fn read_waypoint(text: &str, ideal: &Ideal) -> Result<Order> {
    if !text.trim_start().starts_with(char::is_alphabetic) {
        return Ok(ideal.to.refining(&read_weight_for(text, ideal)?));
    }
    read_order_for(text, ideal)
}

pub(super) fn named_order(name: &str, n: usize) -> Option<Order> {
    let lower = name.to_lowercase().replace(['_', '-', ' '], "");
    match lower.as_str() {
        // Singular tells these two apart by case alone.
        "dp" if name == "Dp" => Some(Order::grlex(n)),
        "dp" if name != "dp" => None,
        lower if LEX.contains(&lower) => Some(Order::lex(n)),
        lower if GRLEX.contains(&lower) => Some(Order::grlex(n)),
        lower if GREVLEX.contains(&lower) => Some(Order::grevlex(n)),
        _ => None,
    }
}

/// `lex`, `weights:3,2,2:grevlex`, `matrix:1,1/1,0` or `eliminate:u,v`.
pub(crate) fn read_order(text: &str, variables: &[String]) -> Result<Order> {
    read_order_with(text, variables, &read_weight)
}

fn read_order_with(
    text: &str,
    variables: &[String],
    read_row: &dyn Fn(&str) -> Result<Weight>,
) -> Result<Order> {
    let n = variables.len();
    let mut weights = Vec::new();
    let mut parts = text.split(':').map(str::trim);
    let last = loop {
        let Some(name) = parts.next() else {
            break Order::lex(n);
        };
        let mut argument = || {
            parts.next().ok_or_else(|| {
                Error::input(format!(
                    "`{name}` needs a colon and a list, as in weights:3,2,2"
                ))
            })
        };
        match name.to_lowercase().as_str() {
            "weights" | "weight" if weights.len() < MAX_WEIGHT_ROWS => {
                weights.push(read_row(argument()?)?)
            }
            "weights" | "weight" => {
                invalid!("an order has at most {MAX_WEIGHT_ROWS} rows of weights");
            }
            "matrix" => {
                break Order::matrix(
                    n,
                    argument()?
                        .split('/')
                        .map(read_weight)
                        .collect::<Result<_>>()?,
                )?;
            }
            kind @ ("parameters" | "algebraic") => {
                let count = argument()?
                    .parse()
                    .ok()
                    .filter(|count| (1..n).contains(count));
                let count = count.ok_or_else(|| {
                    Error::input(format!("`{kind}` needs their number, as in {kind}:2:lex"))
                })?;
                let rest = parts.by_ref().collect::<Vec<_>>().join(":");
                let above = read_order(&rest, &variables[..n - count])?;
                break match kind {
                    "parameters" => above.above_parameters(count),
                    _ => above.above_algebraic(count),
                };
            }
            "eliminate" => {
                let names = resolve_names(argument()?, variables)?;
                break Order::elimination(
                    n,
                    &(0..n)
                        .filter(|&i| names.contains(&variables[i].as_str()))
                        .collect::<Vec<_>>(),
                )?;
            }
            _ => {
                let advice = suggestion(
                    name,
                    [
                        &LEX[..1],
                        &GRLEX[..2],
                        &GREVLEX[..3],
                        &["weights", "matrix", "eliminate"],
                    ]
                    .concat(),
                );
                let known = "lex, grlex, grevlex, weights:…, matrix:… and eliminate:…";
                break named_order(name, n).ok_or_else(|| {
                    Error::input(format!(
                        "{} is no order; there are {known}{advice}",
                        quoted(name)
                    ))
                })?;
            }
        }
    };
    if let Some(extra) = parts.next() {
        invalid!("{} follows an order that leaves no ties", quoted(extra));
    }
    weights
        .into_iter()
        .try_rfold(last, |then, weight| Order::weighted(weight, &then))
}

/// An order for the ring of an ideal. It is spelled for the variables alone, and the parameters stay below them.
pub(crate) fn read_order_for(text: &str, ideal: &Ideal) -> Result<Order> {
    let order = read_order_with(text, ideal.unknowns(), &|row| read_shifted(row, ideal))?;
    if order.without_algebraic() != &order {
        invalid!("algebraic numbers are declared by the key `algebraic`, and not by an order");
    }
    Ok(ideal.on_unknowns(order))
}

/// A number in decimal, in hexadecimal, or as in `2^255 - 19`.
fn size_of_field(text: &str) -> Option<BigInt> {
    if !text.contains(['^', '*']) {
        let number = match text.strip_prefix("0X") {
            Some(hexadecimal) => BigUint::parse_bytes(hexadecimal.as_bytes(), 16),
            None => natural(text.strip_suffix(".0").unwrap_or(text)),
        };
        return number.map(BigInt::from);
    }
    let value = Reader::of_numbers(Syntax::PLAIN, 0).polynomial(text).ok()?;
    let value = constant(&value).filter(|value| value.is_integer() && value.is_positive())?;
    Some(value.to_integer())
}

/// The number of elements of `GF(7)`, `ZZ/7`, `F_7` and the like; 0 for `QQ`; a bare number as it is.
pub(super) fn read_field_size(text: &str) -> Result<BigInt> {
    let plain: String = text
        .to_uppercase()
        .chars()
        .filter(|c| !c.is_whitespace() && !"()_".contains(*c))
        .collect();
    let plain = plain.replace('ℚ', "Q").replace('ℤ', "Z").replace('𝔽', "F");
    if ["Q", "QQ", "RATIONAL", "RATIONALS"].contains(&plain.as_str()) {
        return Ok(BigInt::ZERO);
    }
    let prefix = ["GF", "ZZ/", "Z/", "FF", "F"]
        .iter()
        .find_map(|prefix| plain.strip_prefix(prefix));
    let digits = prefix.map_or(plain.as_str(), |rest| {
        if plain.contains('/') {
            rest.trim_end_matches('Z')
        } else {
            rest
        }
    });
    // Brackets have been dropped, so there may be just those about the whole number.
    let has_inner_brackets = text.matches('(').count() > usize::from(prefix.is_some())
        && digits.contains(['^', '*'])
        || text.matches('(').count() > 1;
    match size_of_field(digits).filter(|_| !has_inner_brackets) {
        Some(size) if size.is_zero() && prefix.is_some() => {
            invalid!(
                "there is no finite field of characteristic 0; write 0 or QQ for the rationals"
            )
        }
        Some(size) => Ok(size),
        None => invalid!(
            "{} is no field here; write 0 or QQ for the rationals, or a prime as in 7 or GF(7)",
            quoted(text)
        ),
    }
}

/// The rationals or a prime field.
pub(crate) fn read_field(text: &str) -> Result<Field> {
    Field::with_characteristic(&read_field_size(text)?)
}
