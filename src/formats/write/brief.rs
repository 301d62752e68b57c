//! Numbers, weights and orders within a width. Only what is visible is ever formatted.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::print::Printer;
use crate::algebra::{Order, Rule, Weight};

/// The text, cut with an ellipsis if it is wider.
pub(crate) fn fit(text: &str, width: usize) -> String {
    if text.width() <= width {
        return text.into();
    }
    let mut used = 1;
    let fitting = text.chars().take_while(|c| {
        used += c.width().unwrap_or(0);
        used <= width
    });
    fitting.chain((width > 0).then_some('…')).collect()
}

/// Breaks a text at spaces. A word that is wider than a line is cut where the line ends.
pub(crate) fn wrap(text: &str, width: usize) -> Vec<String> {
    let options =
        textwrap::Options::new(width.max(8)).word_splitter(textwrap::WordSplitter::NoHyphenation);
    let lines = text
        .lines()
        .flat_map(|paragraph| textwrap::wrap(paragraph, &options));
    lines.map(String::from).collect()
}

/// The first four digits and the number of digits, mostly without writing them all.
fn leading_digits(number: &BigUint) -> (String, usize) {
    let dropped = number.bits().saturating_sub(53);
    let top = (number >> dropped).to_f64().unwrap_or(1.0);
    let log = top.log10() + dropped as f64 * std::f64::consts::LOG10_2;
    let leading = 10f64.powf(log.fract() + 3.0);
    if number.bits() > 200 && (0.001..0.999).contains(&leading.fract()) {
        return (leading.floor().to_string(), log as usize + 1);
    }
    let digits = number.to_string();
    (digits.chars().take(4).collect(), digits.len())
}

/// A number in full, or as `3918…7411 (529 digits)`.
pub(crate) fn folded(number: &BigUint) -> String {
    if number.bits() <= 76 {
        return number.to_string();
    }
    let (head, digits) = leading_digits(number);
    format!("{head}…{:04} ({digits} digits)", number % 10_000u32)
}

/// A number in full if that is hardly longer, and else up to four of its first digits, as `3918…`.
pub(crate) fn shortened(number: &BigUint, count: usize) -> String {
    match leading_digits(number) {
        (head, digits) if digits > count + 2 => format!("{}…", &head[..count]),
        _ => number.to_string(),
    }
}

/// A number of at least two digits, to one or two of them, as `1e7` or `1.3e7`.
fn scientific(number: &BigInt, has_decimal: bool) -> String {
    let sign = if number.is_negative() { "−" } else { "" };
    let (head, digits) = leading_digits(number.magnitude());
    let head: u32 = format!("{head:0<4}").parse().unwrap_or(1000);
    let unit = if has_decimal { 100 } else { 1000 };
    let (head, exponent) = match (head + unit / 2) / unit * unit {
        10_000 => (1000, digits),
        head => (head, digits - 1),
    };
    let precision = usize::from(has_decimal);
    format!("{sign}{:.precision$}e{exponent}", f64::from(head) / 1000.0)
}

/// A number in full up to this many bits, and beyond that rounded to two digits, as `1.3e7`.
pub(crate) fn rounded(number: &BigInt, most_bits: u64) -> String {
    let sign = if number.is_negative() { "−" } else { "" };
    match number.bits() <= most_bits {
        true => format!("{sign}{}", number.magnitude()),
        false => scientific(number, true),
    }
}

/// A number from 1 to 1000, to so many digits or to its whole part.
fn significant(number: f64, digits: usize) -> String {
    let decimals = digits.saturating_sub(1 + number.log10() as usize);
    format!("{number:.decimals$}")
}

/// Writes the weights of a polynomial's terms, given the greatest. Beyond so many bits they would look equal when
/// rounded, so the greatest is then called `w`, and another is written as `w−3.1e7`.
pub(crate) fn term_weight(value: &BigInt, greatest: &BigInt, most_bits: u64) -> String {
    match greatest - value {
        _ if greatest.bits() <= most_bits => value.to_string(),
        lack if lack.is_zero() => "w".into(),
        lack => format!("w−{}", rounded(&lack, 16)),
    }
}

/// A fraction in full if it fits, and else to three digits, as `≈0.314` or `≈3.14e-9`.
pub(crate) fn fraction(value: &BigRational, width: usize) -> String {
    let bits = value.numer().bits() + value.denom().bits();
    let exact = (bits < 4 * width as u64 + 8).then(|| value.to_string());
    if let Some(exact) = exact.filter(|exact| exact.len() <= width) {
        return exact;
    }
    match value.to_f64().filter(|float| float.is_normal()) {
        Some(float @ 0.1..0.9995) => format!("≈{float:.3}"),
        Some(0.9995..=1.0) if *value < BigRational::one() => {
            format!(
                "≈1−{}",
                fraction(&(BigRational::one() - value), 0).trim_start_matches('≈')
            )
        }
        Some(float @ 1.0..999.5) => format!("≈{}", significant(float, 3)),
        Some(float) => format!("≈{float:.2e}"),
        None => format!(
            "≈{}/{}",
            rounded(value.numer(), 16),
            rounded(value.denom(), 16)
        ),
    }
}

/// `t = 1/2`, or `t ≈ 0.314` if the fraction is wider than this.
pub(crate) fn equation(name: &str, value: &BigRational, width: usize) -> String {
    let value = fraction(value, width);
    match value.strip_prefix('≈') {
        Some(rough) => format!("{name} ≈ {rough}"),
        None => format!("{name} = {value}"),
    }
}

/// A weight in full if it fits, else with its long entries rounded, and then cut.
pub(crate) fn weight(weight: &Weight, width: usize) -> String {
    let written = |entry: &dyn Fn(&BigInt) -> String, between: &str| {
        let entries: Vec<String> = weight.entries().iter().take(width).map(entry).collect();
        format!("({})", entries.join(between))
    };
    let roughest = |x: &BigInt| match x.bits() {
        ..=10 => rounded(x, 10),
        _ => scientific(x, false),
    };
    [(400, ", "), (400, ","), (17, ",")]
        .into_iter()
        .map(|(most_bits, between)| written(&|x| rounded(x, most_bits), between))
        .find(|form| form.width() <= width)
        .or_else(|| by_differences(weight, width))
        .unwrap_or_else(|| fit(&written(&roughest, ","), width))
}

/// A weight whose entries lie within a tenth of one another, as `1.5e5−(0,14,210)`: the greatest, less what each entry lacks of it.
/// Rounded or as ratios, such entries would all look equal.
fn by_differences(weight: &Weight, width: usize) -> Option<String> {
    let greatest = weight.largest();
    let lacks: Vec<BigInt> = weight
        .entries()
        .iter()
        .map(|entry| &greatest - entry)
        .collect();
    if greatest.bits() <= 10 || lacks.iter().any(|lack| lack * 10 > greatest) {
        return None;
    }
    let lacks: Vec<String> = lacks
        .iter()
        .take(width)
        .map(|lack| rounded(lack, 10))
        .collect();
    Some(fit(
        &format!("{}−({})", rounded(&greatest, 10), lacks.join(",")),
        width,
    ))
}

/// With more bits than this, the digits of a weight say less than the ratios of its entries.
pub(crate) const HUGE_BITS: u64 = 40;

/// Like [`weight`], but a huge one is written as `(1, ÷32.6, ÷25, 0)`: each entry relative to the last before it that
/// is not zero. A perturbed weight is r₁ + ε·r₂ + ε²·r₃ + …, and this shows its ε.
pub(crate) fn weight_or_ratios(weight: &Weight, width: usize) -> String {
    let needs_ratios = match weight.largest().bits() {
        ..=17 => false,
        18..=HUGE_BITS => weight.to_string().replace(' ', "").len() > width,
        _ => true,
    };
    if !needs_ratios {
        return self::weight(weight, width);
    } else if let Some(differences) = by_differences(weight, width) {
        return differences;
    }
    let written = |digits: usize, between: &str| {
        let mut before = None;
        let entry = |entry| match Some(entry).filter(|entry: &&BigInt| !entry.is_zero()) {
            None => "0".into(),
            Some(entry) => before
                .replace(entry)
                .map_or("1".into(), |before| ratio(before, entry, digits)),
        };
        let entries: Vec<String> = weight.entries().iter().take(width).map(entry).collect();
        format!("({})", entries.join(between))
    };
    let mut forms = [(3, ", "), (3, ",")]
        .into_iter()
        .map(|(digits, between)| written(digits, between));
    forms
        .find(|form| form.width() <= width)
        .unwrap_or_else(|| fit(&written(2, ","), width))
}

/// What takes one positive number to another, as `÷32.6` or `×4`. Only an exact factor is written as a whole number below 10.
fn ratio(from: &BigInt, to: &BigInt, digits: usize) -> String {
    let (sign, larger, smaller) = if to < from {
        ('÷', from, to)
    } else {
        ('×', to, from)
    };
    let whole = larger / smaller;
    let factor = if whole.bits() > 9 || (larger % smaller).is_zero() {
        rounded(&whole, 17)
    } else {
        let float = BigRational::new_raw(larger.clone(), smaller.clone()).to_f64();
        significant(float.unwrap_or(1.0), digits)
    };
    format!("{sign}{factor}")
}

/// An order in a few words.
pub(crate) fn order(order: &Order, printer: &Printer) -> String {
    match order.rule() {
        Rule::Lex => "lex".into(),
        Rule::Grlex => "grlex".into(),
        Rule::Grevlex => "grevlex".into(),
        Rule::Weights(then) => {
            let first = weight(&order.rows()[0], 24);
            fit(&format!("{first} then {}", self::order(then, printer)), 60)
        }
        Rule::AboveParameters(above) => {
            format!("{} above the parameters", self::order(above, printer))
        }
        Rule::AboveAlgebraic(above) => self::order(above, printer),
        Rule::Matrix => format!("matrix {}", weight(&order.rows()[0], 18)),
        Rule::Eliminate(gone) => {
            let names: Vec<&str> = gone.iter().map(|&i| printer.name(i)).collect();
            fit(&format!("eliminate {}", names.join(", ")), 24)
        }
    }
}

pub(crate) fn sign(number: &BigInt) -> &'static str {
    match number.sign() {
        num_bigint::Sign::Plus => "+",
        num_bigint::Sign::NoSign => "0",
        num_bigint::Sign::Minus => "−",
    }
}

/// A part of a whole in whole percent. Only all of it is 100%, and only none of it 0%.
pub(crate) fn percent(share: f64) -> String {
    match share {
        ..=0.0 => "0%".into(),
        ..0.005 => "<1%".into(),
        1.0.. => "100%".into(),
        _ => format!("{:.0}%", (100.0 * share).min(99.0)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_short_number_is_the_nearest() {
        let short = [168_896_016, -1_441_544, 996_000].map(|n| rounded(&n.into(), 16));
        assert_eq!(short, ["1.7e8", "−1.4e6", "1.0e6"]);
        let goal = Weight::new([168_896_016, 1_481_544, 12_996, 114]);
        assert_eq!(weight(&goal, 23), "(1.7e8,1.5e6,12996,114)");
        assert_eq!(weight(&goal, 22), "(2e8,1e6,1e4,114)");
    }

    #[test]
    fn a_huge_weight_is_shown_by_its_ratios() {
        let e15 = 10i64.pow(15);
        let huge = Weight::new([815 * e15, 25 * e15, 0, e15, 4 * e15, 4 * e15 + 1, 7]);
        assert_eq!(
            weight_or_ratios(&huge, 60),
            "(1, ÷32.6, 0, ÷25, ×4, ×1.00, ÷5.7e14)"
        );
        assert_eq!(weight_or_ratios(&huge, 30), "(1,÷33,0,÷25,×4,×1.0,÷5.7e14)");
        let long = Weight::new([1_322_500, 1150, 1]);
        assert_eq!(weight_or_ratios(&long, 20), "(1322500, 1150, 1)");
        assert_eq!(weight_or_ratios(&long, 15), "(1,÷1150,÷1150)");
    }

    #[test]
    fn a_weight_whose_entries_are_close_is_shown_by_their_differences() {
        let close = Weight::new([149_297, 149_297, 149_283, 149_087]);
        assert_eq!(weight(&close, 20), "1.5e5−(0,0,14,210)");
        assert_eq!(weight_or_ratios(&close, 20), "1.5e5−(0,0,14,210)");
        assert_eq!(weight(&close, 29), "(149297,149297,149283,149087)");
    }

    #[test]
    fn close_numbers_never_look_equal() {
        let top = BigInt::from(4_200_000_000u64);
        let written = [0, 3, 310_000].map(|lack| term_weight(&(&top - lack), &top, 24));
        assert_eq!(written, ["w", "w−3", "w−3.1e5"]);
        let t = BigRational::new(&top - 21, top);
        assert_eq!(fraction(&t, 9), "≈1−5.00e-9");
    }

    #[test]
    fn long_numbers_keep_both_ends_and_their_length() {
        let power_of_two = BigUint::from(2u8).pow(1000);
        assert_eq!(folded(&power_of_two), "1071…9376 (302 digits)");
        assert_eq!(shortened(&power_of_two, 4), "1071…");
        assert_eq!(shortened(&BigUint::from(65536u32), 2), "65…");
        assert_eq!(shortened(&BigUint::from(65536u32), 4), "65536");
        let nines = BigUint::from(10u8).pow(500) - 1u8;
        assert_eq!(folded(&nines), "9999…9999 (500 digits)");
    }
}
