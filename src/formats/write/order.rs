//! Orders and weights as the command line spells them.

use num_bigint::BigInt;

use crate::algebra::{Order, Rule, Weight};

pub(crate) fn write_weight(weight: &Weight) -> String {
    weight
        .entries()
        .iter()
        .map(BigInt::to_string)
        .collect::<Vec<_>>()
        .join(",")
}

/// The spelling that `--from` and `--to` take.
pub(crate) fn write_order(order: &Order, variables: &[String]) -> String {
    match order.rule() {
        Rule::Lex => "lex".into(),
        Rule::Grlex => "grlex".into(),
        Rule::Grevlex => "grevlex".into(),
        Rule::Eliminate(gone) if gone.is_empty() => "grevlex".into(),
        Rule::Weights(then) => format!(
            "weights:{}:{}",
            write_weight(&order.rows()[0]),
            write_order(then, variables)
        ),
        Rule::AboveParameters(above) => format!(
            "parameters:{}:{}",
            order.variables() - above.variables(),
            write_order(above, variables)
        ),
        Rule::AboveAlgebraic(above) => format!(
            "algebraic:{}:{}",
            order.variables() - above.variables(),
            write_order(above, variables)
        ),
        Rule::Matrix => format!(
            "matrix:{}",
            order
                .rows()
                .iter()
                .map(write_weight)
                .collect::<Vec<_>>()
                .join("/")
        ),
        Rule::Eliminate(gone) => {
            format!(
                "eliminate:{}",
                gone.iter()
                    .map(|&i| variables[i].as_str())
                    .collect::<Vec<_>>()
                    .join(",")
            )
        }
    }
}
