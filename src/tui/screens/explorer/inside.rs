//! Stepping into a phase or a pair. The detail is computed when it is asked for.

use crate::algebra::{Error, Ideal, Result, invalid};
use crate::engine::arithmetic::unshared;
use crate::engine::recompute::StepRecomputation;
use crate::explain::{Row, lift_example};
use crate::formats::read_polynomial;
use crate::formats::write::report;
use crate::groebner::reduction::division::s_polynomial;
use crate::options::{Arithmetic, Conversion, Method, Options};
use crate::session::Session;
use crate::trace::{Fate, Kind};
use crate::tui::dialogs::{DivisionView, PivotView, Prompt};
use crate::tui::explorer::{Explorer, Focus};
use crate::tui::panels::basis::Listing;
use crate::tui::screen::Context;

fn within_step(explorer: &Explorer, kind: &Kind, context: &mut Context) -> Result<()> {
    let (Some(step), Some(detail)) = (
        explorer.step(),
        explorer
            .derived
            .detail()
            .filter(|detail| detail.is_whole() && detail.phases.len() > 1),
    ) else {
        invalid!("The coefficients of this step have not come yet.");
    };
    let ideal = explorer.ideal();
    let number = explorer.trace().step_of(explorer.cursor).unwrap_or(0) + 1;
    if *kind == Kind::Convert {
        let forms = Ideal::from_parts(
            ideal.variables.clone(),
            ideal.field,
            unshared(&detail.phases[0]).cloned().collect(),
        );
        let forms = Ideal {
            name: format!("{} step {number}", ideal.title()),
            from: step.old.clone(),
            to: step.new.clone(),
            ..forms
        };
        let options = Options::new(Method::Buchberger);
        let mut inner = Explorer::new(Session::new(forms, &options), &context.launch);
        inner.within = Some(format!("{} › step {number} › convert", ideal.title()));
        inner.start();
        return context.open(inner);
    }
    // A row that the user has chosen, or else the one that the caption is about.
    let no_form = || Error::input("This row has no form to lift.");
    let state = explorer.derived.state.as_ref().ok_or_else(no_form)?;
    let row = match explorer.arrangement.focus {
        Focus::Basis => Listing::new(explorer, state, explorer.areas.basis).selected_row(state),
        _ => lift_example(state).map(|name| &state.rows[name.0]),
    };
    let row = row.ok_or_else(no_form)?;
    let form = row.form.as_ref().ok_or_else(no_form)?.polynomial.clone();
    let verdicts = [
        "The form is the sum of these multiples, so it lies in the ideal as it is, and is its own \
         lift.",
        "The form less this remainder is the sum of these multiples, and so lies in the ideal: \
         that is its lift.",
    ];
    let title = format!(
        "Lifting {}: the division of its form by the old basis",
        row.name
    );
    let mut view = DivisionView::new(
        (title, 'g', verdicts),
        (&explorer.printer, &step.old, explorer.limits),
        (detail.basis.to_vec(), ideal.field),
        move || Ok((*form).clone()),
    );
    view.outcome = row.polynomial.clone().map(|lifted| Row {
        label: format!("lifted {}", lifted.label),
        ..lifted
    });
    context.open(view)
}

pub(super) fn step_into(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    explorer.halt();
    if explorer.chosen_index().is_some() {
        invalid!("Press Esc to leave the boundaries first.");
    }
    let trace = explorer.trace();
    if let Some(number) = trace.step_of(explorer.cursor)
        && trace.events()[explorer.cursor].kind == Kind::Convert
        && trace.conversion_at(explorer.cursor) == Some(Conversion::Exchange)
    {
        let step = StepRecomputation::new(explorer.ideal(), trace, number);
        return context.open(PivotView::new(
            number,
            step,
            &explorer.printer,
            explorer.limits,
        ));
    }
    let nothing = || {
        Error::input(
            "Step into a convert phase, a lift, a reduced pair, or events that were not kept.",
        )
    };
    let event = explorer.event().ok_or_else(nothing)?;
    let gathered = explorer
        .derived
        .gathered
        .as_ref()
        .filter(|(list, _)| !list.iter().any(|p| p.is_bare()));
    let mut rerun = |arithmetic| {
        let mut inner = explorer
            .rerun(arithmetic, &context.launch)
            .ok_or_else(nothing)?;
        inner.within = Some(format!("{} › recomputed", explorer.ideal().title()));
        context.open(inner)
    };
    match (&event.kind, gathered) {
        (Kind::Convert | Kind::Lift, _) => within_step(explorer, &event.kind, context),
        (Kind::Omitted { .. }, _) => rerun(None),
        (Kind::Pair(pair), Some((list, order)))
            if matches!(pair.fate, Fate::Added | Fate::Zero) =>
        {
            let divisors = list[..list
                .len()
                .saturating_sub(usize::from(pair.fate == Fate::Added))]
                .to_vec();
            let [f, g] = pair.pair.map(|i| divisors.get(i).cloned());
            let field = explorer.ideal().field;
            let (f, g) = f.zip(g).ok_or_else(nothing)?;
            let verdicts = [
                "The remainder is zero, so this pair adds nothing.",
                "The remainder, made monic, joins the basis.",
            ];
            let words = (
                format!(
                    "The division of S(f{}, f{})",
                    pair.pair[0] + 1,
                    pair.pair[1] + 1
                ),
                'f',
                verdicts,
            );
            context.open(DivisionView::new(
                words,
                (&explorer.printer, order, explorer.limits),
                (divisors, field),
                move || s_polynomial(&f, &g, field),
            ))
        }
        (Kind::Test { .. }, _) if event.whole().is_none() => rerun(Some(Arithmetic::Exact)),
        (
            Kind::Pair(_)
            | Kind::Generators
            | Kind::Round { .. }
            | Kind::Degree(_)
            | Kind::Reorder { .. },
            None,
        ) => rerun(Some(Arithmetic::Exact)),
        _ => Err(nothing()),
    }
}

pub(super) fn ask_for_dividend(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    explorer.whole_basis()?;
    let hint = format!("A polynomial in {}.", report::ring(explorer.ideal()));
    context.open(Prompt::new("Divide by the basis shown", hint, "", divide))
}

/// Opens the division of a typed polynomial by the basis shown.
fn divide(explorer: &mut Explorer, text: &str, context: &mut Context) -> Result<()> {
    let mut notices = Vec::new();
    let f = read_polynomial(Prompt::required(text)?, explorer.ideal(), &mut notices)?;
    let (basis, order) = explorer.whole_basis()?;
    let verdicts = match explorer.event().filter(|event| event.depth > 0) {
        Some(_) => [
            "The remainder is zero: it is in the initial ideal of this inner walk.",
            "It is not in the initial ideal of this inner walk.",
        ],
        None => [
            "The remainder is zero, so the polynomial is in the ideal.",
            "The remainder is not zero, so the polynomial is not in the ideal.",
        ],
    };
    context.message = notices.pop();
    context.open(DivisionView::new(
        ("Division".into(), 'g', verdicts),
        (&explorer.printer, order, explorer.limits),
        (basis.to_vec(), explorer.ideal().field),
        move || Ok(f),
    ))
}
