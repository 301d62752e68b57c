//! Facts about the plan of a walk, why a leg begins, and where its goal comes from.

use num_bigint::BigInt;

use super::notation::{Notation, integer, weight};
use crate::algebra::{Order, Weight};
use crate::formats::write::print::counted;
use crate::options::{Method, non_walks};
use crate::trace::Reason;
use crate::walk::perturb::Rows;

/// How the base of a perturbation follows from the highest total degree in the basis.
#[derive(Clone, Copy, Debug)]
pub(crate) enum BaseRule {
    Usual,
    Tran,
    /// The usual base, divided by the number of rows.
    Small,
    /// Larger than the usual base.
    Raised,
}

#[derive(Clone, Debug)]
pub(crate) enum LegFact {
    /// The rule of a walk whose orders begin with these two weights, which it perturbs to these degrees at first.
    Plan {
        method: Method,
        ends: [Weight; 2],
        degrees: [usize; 2],
    },
    /// The last goal lies on the boundary of this cone, and so many terms of one polynomial tie there.
    StoppedShort { goal: Weight, longest: usize },
    /// The last goal lies outside the target cone.
    Missed { goal: Weight },
    /// The last goal ranks two terms of a polynomial otherwise than the target order does.
    TooCoarse { goal: Weight },
    /// The target order picks other leading terms.
    Unfinished { target: Order },
    /// The longest of the forms that an inner walk converts.
    LongestForm(usize),
    /// What a walk does when a leg begins for this reason, with a goal of this degree.
    Remedy {
        method: Method,
        reason: Reason,
        degree: usize,
    },
    /// The start or the goal of the leg is the combination of the first rows of an order with powers of a base.
    Perturbed {
        is_goal: bool,
        weight: Weight,
        order: Order,
        degree: usize,
        base: BigInt,
    },
    /// The base for the first rows of an order, when the basis has this total degree.
    Base {
        rule: BaseRule,
        base: BigInt,
        order: Order,
        degree: usize,
        total_degree: u32,
    },
    /// Tran's base for the present basis.
    TranWouldTake(BigInt),
    /// The random walk has tried so many other weights. Each way has the terms of its longest form.
    Weighed {
        tried: usize,
        straight: usize,
        better: Option<(Weight, usize)>,
    },
}

fn plan(method: Method, [from, to]: &[Weight; 2], degrees: [usize; 2]) -> String {
    let [from, to] = [from, to].map(weight);
    let near = |degree: usize| if degree > 1 { "near " } else { "" };
    let [first, last] = degrees;
    match method {
        Method::Perturbation if degrees == [1, 1] => {
            "At degree 1 the `perturbation walk` perturbs nothing, and takes the standard path."
                .into()
        }
        Method::Perturbation => format!(
            "The `perturbation walk` goes from {}{from} to {}{to}, to keep clear of points where walls meet.",
            near(first),
            near(last)
        ),
        Method::Fractal => format!(
            "The `fractal walk` heads for {to}, and converts long initial forms by a walk of their own."
        ),
        Method::Tran => format!(
            "`Tran's walk` stops short of {to}. If it must go on, it aims at a goal very close beside that."
        ),
        Method::Alt1 if last == 1 => format!(
            "The `first alternative walk` stops short of {to}. Its next goal has degree 1, and so is the same."
        ),
        Method::Alt1 => format!(
            "The `first alternative walk` stops short of {to}. Then it tries goals beside that, of descending degree."
        ),
        Method::Alt2 => format!(
            "The `second alternative walk` stops short of {to}. Then it tries goals beside that, of ascending degree."
        ),
        Method::Random => format!(
            "The `random walk` heads for {to}. Before long initial forms it tries random weights nearby."
        ),
        Method::Ngwalk => {
            format!("`ngwalk` goes straight to {to}, and does a conversion there by an inner walk.")
        }
        Method::Generic => {
            "The `generic walk` meets one wall at a time, and needs no weights.".into()
        }
        non_walks!() => format!("`{method}` does not walk."),
        Method::Standard => format!(
            "The `standard walk` goes straight from {from} to {to}, and changes the basis at each wall."
        ),
    }
}

fn remedy(method: Method, reason: Reason, degree: usize) -> String {
    match method {
        Method::Perturbation if reason == Reason::Start => {
            format!("the perturbation walk aims beside the target, at a goal γ of degree {degree}.")
        }
        Method::Perturbation => format!(
            "the perturbation walk `lowers` the degree of its goal to {degree}, and leaves more ties to the target order."
        ),
        Method::Fractal if reason == Reason::Recursion => format!(
            "the fractal walk converts them by a walk of their own, one level deeper, to a goal γ of degree {degree}."
        ),
        Method::Fractal if reason == Reason::StoppedShort => format!(
            "the fractal walk `raises` the degree of its goal to {degree}, and so passes beside that point."
        ),
        Method::Fractal => "the fractal walk perturbs its goal anew, with a larger base.".into(),
        Method::Tran => format!(
            "Tran's walk plays safe, with a goal γ of the full degree {degree} and a very large base."
        ),
        Method::Alt1 if reason == Reason::StoppedShort && degree == 1 => {
            "the first alternative walk has none at degree 1, and goes on to that same weight."
                .into()
        }
        Method::Alt1 if reason == Reason::StoppedShort => format!(
            "this walk goes all the way to a small goal γ of degree {degree}, and `lowers` the degree if that misses."
        ),
        Method::Alt1 => {
            format!("the first alternative walk `lowers` the degree of its goal to {degree}.")
        }
        Method::Ngwalk if reason == Reason::Recursion => {
            "ngwalk converts them by an inner walk, whose goals rise from degree 2.".into()
        }
        Method::Standard | Method::Generic | non_walks!() => {
            format!("the next goal γ has degree {degree}.")
        }
        Method::Alt2 | Method::Ngwalk | Method::Random => format!(
            "this walk `raises` the degree of its goal to {degree}, and will stop short of that too."
        ),
    }
}

/// As in `(8, 1, 0) = 8·(1, 0, 0) + (0, 1, 0)`.
fn sum(notation: Notation, perturbed: &Weight, rows: &Rows, base: &BigInt) -> String {
    let degree = rows.all().len();
    let summand = |(k, row): (usize, &Weight)| match degree - 1 - k {
        0 => weight(row),
        1 => format!("{}·{}", integer(base), weight(row)),
        power => format!(
            "{}{}·{}",
            integer(base),
            notation.exponent(power),
            weight(row)
        ),
    };
    let mut summands: Vec<String> = rows.all().iter().enumerate().map(summand).collect();
    if degree > 3 {
        summands.splice(1..degree - 2, ["…".into()]);
    }
    let is_scaled = rows.combination(base) != perturbed.entries();
    let relation = if is_scaled { "is, scaled down," } else { "=" };
    format!(
        "`{}` {relation} {}",
        weight(perturbed),
        summands.join(" + ")
    )
}

fn origin(notation: Notation, rule: BaseRule, base: &BigInt, rows: &Rows, degree: u32) -> String {
    let base = integer(base);
    let usual = integer(&rows.base(degree));
    let formula = format!(
        "{degree}·{} + 1: the highest total degree in the basis times the sum of the later rows' largest entries, plus 1",
        integer(&rows.later_entries())
    );
    match rule {
        BaseRule::Usual => format!("The {base} is {formula}."),
        BaseRule::Tran => {
            let n = rows.all()[0].len();
            let factor = match integer(&rows.largest()).as_str() {
                "1" => String::new(),
                largest => format!(", times the largest entry {largest} of the rows"),
            };
            format!(
                "The {base} is 2d{} + (n + 1)d{factor}, for n = {n} variables and the basis's total degree d = {degree}. \
                 That bounds the total degrees in the next cone.",
                notation.exponent(2)
            )
        }
        BaseRule::Small => format!(
            "The {base} is {usual} divided by the {} rows and rounded down, to keep the entries small. The {usual} is {formula}.",
            rows.all().len()
        ),
        BaseRule::Raised => format!(
            "The {base} is more than the usual {usual}, since an earlier goal was too coarse."
        ),
    }
}

impl LegFact {
    pub(super) fn words(&self, notation: Notation) -> String {
        match self {
            Self::Plan {
                method,
                ends,
                degrees,
            } => plan(*method, ends, *degrees),
            Self::StoppedShort { goal, longest } => format!(
                "`Problem:` the next wall is at the last goal {}, where up to {longest} terms tie.",
                weight(goal)
            ),
            Self::Missed { goal } => format!(
                "`Problem:` the last goal {} lies outside the target cone.",
                weight(goal)
            ),
            Self::TooCoarse { goal } => format!(
                "`Problem:` the last goal {} ranks two terms otherwise than the target order.",
                weight(goal)
            ),
            Self::Unfinished { target } => format!(
                "`Problem:` the leg has ended, but {} still picks other leading terms.",
                notation.order(target)
            ),
            Self::LongestForm(longest @ 3..) => format!(
                "`Problem:` the initial forms have up to {longest} terms, and long forms are costly to convert."
            ),
            Self::LongestForm(_) => {
                "No initial form has more than two terms, but this walk does not ask.".into()
            }
            Self::Remedy {
                method,
                reason,
                degree,
            } => format!("`Remedy:` {}", remedy(*method, *reason, *degree)),
            Self::Perturbed {
                is_goal,
                weight,
                order,
                degree,
                base,
            } => format!(
                "The {} {}, from the first {degree} rows of {}.",
                if *is_goal { "goal" } else { "start" },
                sum(notation, weight, &Rows::of(order, *degree), base),
                notation.order(order)
            ),
            Self::Base {
                rule,
                base,
                order,
                degree,
                total_degree,
            } => origin(
                notation,
                *rule,
                base,
                &Rows::of(order, *degree),
                *total_degree,
            ),
            Self::TranWouldTake(base) => {
                format!("Tran's walk would take powers of {} here.", integer(base))
            }
            Self::Weighed {
                tried,
                straight,
                better,
            } => {
                let problem = format!(
                    "Straight on, the next wall has an initial form of {}.",
                    counted(straight, "term")
                );
                match (tried, better) {
                    (0, _) => format!(
                        "{problem} No random weight nearby lay in this cone, so the walk goes straight on."
                    ),
                    (_, None) => format!(
                        "{problem} The walk tried {} of this cone, and found no shorter forms.",
                        counted(tried, "random weight")
                    ),
                    (_, Some((from, longest))) => format!(
                        "{problem} The walk tried {} of this cone, and goes on from `{}`, which leads to forms of up to {longest}.",
                        counted(tried, "random weight"),
                        weight(from)
                    ),
                }
            }
        }
    }
}
