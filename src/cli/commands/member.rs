//! `member`: membership in the ideal or in its radical.

use anyhow::Context;
use clap::Args;
use serde_json::json;

use crate::algebra::{Error, Ideal, Order, Polynomial};
use crate::cli::arguments::{Input, TextOrJson};
use crate::cli::certainty::{Certainty, Orders};
use crate::cli::console;
use crate::engine::arithmetic::Setting;
use crate::engine::{self, Membership};
use crate::formats::read_polynomial;
use crate::formats::write::order::write_order;
use crate::trace::Assurance;

#[derive(Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The polynomial, in the variables of the ideal
    #[arg(allow_hyphen_values = true, help_heading = None::<&str>)]
    polynomial: String,
    /// Ask whether some power of the polynomial is a member
    #[arg(long, help_heading = None::<&str>)]
    radical: bool,
    /// Write a member in terms of the generators, and check that by multiplying out
    #[arg(long, conflicts_with = "radical", help_heading = None::<&str>)]
    cofactors: bool,
    /// How to print the answer
    #[arg(long, value_name = "F", default_value = "text", help_heading = None::<&str>)]
    format: TextOrJson,
    #[command(flatten, next_help_heading = None::<&str>)]
    certainty: Certainty,
    #[command(flatten, next_help_heading = None::<&str>)]
    orders: Orders,
}

struct Answer {
    /// In the ideal, or in its radical if that was asked.
    is_member: bool,
    normal_form: Polynomial,
    order: Order,
    cofactors: Option<Vec<Polynomial>>,
}

pub(super) fn main(arguments: &Arguments) -> anyhow::Result<()> {
    let ideal = arguments.input.ideal()?;
    let mut notices = Vec::new();
    let f =
        read_polynomial(&arguments.polynomial, &ideal, &mut notices).context("the polynomial")?;
    console::tell_notices(&notices);
    let limits = arguments.input.resources.limits();
    arguments.certainty.answer(
        ideal.field,
        limits,
        |setting| find(arguments, &ideal, &f, setting),
        |answer, assurance| print(arguments, &ideal, answer, assurance),
    )
}

fn find(
    arguments: &Arguments,
    ideal: &Ideal,
    f: &Polynomial,
    setting: Setting,
) -> Result<(Answer, Assurance), Error> {
    let meanwhile = || {
        console::tell_meanwhile("it is not in the ideal. Its normal form needs the start basis, which is hard here; --any-order takes another".into())
    };
    let (membership, order) =
        engine::member_by_race(ideal, f, arguments.orders.which(), setting, meanwhile)?;
    let Membership {
        member,
        normal_form,
        mut assurance,
    } = membership;
    let mut answer = Answer {
        is_member: member,
        normal_form,
        order,
        cofactors: None,
    };
    if arguments.radical && !member {
        let (is_member, own) = engine::in_radical_with(ideal, f, setting)?;
        answer.is_member = is_member;
        assurance = assurance.and(own);
    } else if arguments.cofactors && member {
        answer.cofactors = Some(engine::cofactors_of_member(
            ideal,
            f,
            &setting.control.cancel,
        )?);
        // Cofactors that multiply out are a proof.
        if assurance == Assurance::Confirmed {
            assurance = Assurance::Certified;
        }
    }
    Ok((answer, assurance))
}

fn print(
    arguments: &Arguments,
    ideal: &Ideal,
    answer: Answer,
    assurance: Assurance,
) -> anyhow::Result<()> {
    let Answer {
        is_member: answer,
        normal_form,
        order,
        cofactors,
    } = answer;
    let normal_form = ideal.format(&normal_form);
    let order = write_order(order.without_algebraic(), &ideal.variables);
    let cofactors = cofactors.map(|all| {
        all.iter()
            .map(|cofactor| ideal.format(cofactor))
            .collect::<Vec<_>>()
    });
    if arguments.format == TextOrJson::Json {
        let radical = arguments.radical;
        return console::print_json(
            &json!({"member": answer, "radical": radical, "normal_form": normal_form, "order": order, "cofactors": cofactors, "assurance": assurance}),
        );
    }
    let word = if answer {
        "yes: it is"
    } else {
        "no: it is not"
    };
    let place = if arguments.radical {
        "radical"
    } else {
        "ideal"
    };
    let mut text = format!("{word} in the {place}\nnormal form for {order}: {normal_form}\n");
    if let Some(cofactors) = cofactors {
        text += "cofactors, multiplied out and checked:\n";
        for (number, (cofactor, generator)) in (1..).zip(cofactors.iter().zip(ideal.generators())) {
            text += &format!(
                "  {} ({cofactor}) * ({})\n",
                if number == 1 { ' ' } else { '+' },
                ideal.format(generator)
            );
        }
    }
    console::print(&text)?;
    console::tell(assurance.phrase());
    Ok(())
}
