//! The three phases that lead from the initial forms to the next basis: convert, lift and reduce.

use std::sync::Arc;

use super::end::arrival;
use crate::algebra::Polynomial;
use crate::algebra::exponents::divides;
use crate::control::Control;
use crate::explain::calculation::Calculation;
use crate::explain::calculation::Need::{Essential, Extra, Useful};
use crate::explain::facts::{ConeFact, StepFact};
use crate::explain::history::{History, Stage};
use crate::explain::moment::Moment;
use crate::explain::rows::{BasisRow, Change, Name};
use crate::explain::state::State;
use crate::groebner::reduction::division::Division;
use crate::options::Conversion;
use crate::trace::StepIndex;

/// The work within which a division is short enough to quote.
const DIVISION_WORK: i64 = 60;

/// The most rows whose going is explained one by one.
const MOST_GONE: usize = 6;

/// A row whose leading term at a stage divides a monomial, with that term.
fn divisor(state: &State, stage: Stage, monomial: &[u32]) -> Option<(Name, Vec<u32>)> {
    state
        .histories
        .iter()
        .enumerate()
        .find_map(|(number, history)| {
            let leading = history.at(stage)?.leading();
            divides(leading, monomial).then(|| (Name(number), leading.to_vec()))
        })
}

fn leaving(state: &State, row: &BasisRow) -> Option<StepFact> {
    let leading = row.form.as_ref()?.polynomial.leading().to_vec();
    let (other, divisor) = divisor(state, Stage::Converted, &leading)?;
    Some(StepFact::Leaves {
        name: row.name,
        leading,
        other,
        divisor,
    })
}

/// What the conversion did to each kind of row.
fn changes(state: &State, calculation: &mut Calculation) {
    let mut changed = Vec::new();
    let mut new = Vec::new();
    for (row, history) in state.rows.iter().zip(&state.histories) {
        let leading = |stage| history.at(stage).map(|p| p.leading().to_vec());
        match (leading(Stage::Basis), leading(Stage::Converted)) {
            (Some(old), Some(now)) if old != now => changed.push((row.name, [old, now])),
            (None, Some(now)) => new.push((row.name, now)),
            _ => {}
        }
    }
    if !changed.is_empty() {
        calculation.say(Essential, StepFact::LeadsChange(changed));
    }
    if !new.is_empty() {
        calculation.say(Essential, StepFact::Join(new));
    }
    let gone = state
        .rows
        .iter()
        .filter(|row| row.change == Some(Change::Gone));
    for (count, fact) in gone
        .take(MOST_GONE)
        .filter_map(|row| leaving(state, row))
        .enumerate()
    {
        calculation.say(if count == 0 { Useful } else { Extra }, fact);
    }
}

fn changes_cone(state: &State) -> bool {
    state.histories.iter().any(History::has_new_leading)
}

pub(crate) fn convert(moment: Moment, step: &StepIndex) -> Calculation {
    let mut calculation = Calculation::new("A basis for the other side");
    let state = moment.whole_state();
    if state.is_some_and(|state| !changes_cone(state)) {
        calculation.say(
            Essential,
            "The forms need a reduced basis for the order beyond the wall.",
        );
        calculation.say(Essential, ConeFact::KeepsLeadingTerms);
        return calculation;
    }
    let number = moment.trace.step_of(moment.index);
    let steps = moment.trace.steps().iter();
    let inner_steps = steps.filter(|inner| inner.parent == number).count();
    let is_exchanged = moment.trace.conversion_at(step.wall) == Some(Conversion::Exchange);
    let [before, after] = [0, 1].map(|phase| moment.size(step, phase).count);
    calculation.say(
        Useful,
        StepFact::Converts {
            before,
            after,
            inner_steps,
            is_exchanged,
        },
    );
    if let Some(state) = state {
        changes(state, &mut calculation);
    }
    if is_exchanged {
        calculation.say(Extra, "A `basis exchange` gives the next reduced basis at once. The converted and the lifted forms are made only to be shown.");
        calculation.hint("i shows its pivots on the staircase.");
        return calculation;
    }
    calculation.say(Extra, "This is the only Gröbner basis that a step computes. While the forms are short it is cheap, and that is the idea of the walk.");
    calculation.hint("i steps through Buchberger's algorithm on the forms.");
    calculation
}

/// The lift as a sum of multiples of the old basis, if that is short.
fn combination(moment: Moment, step: &StepIndex, state: &State, name: Name) -> Option<StepFact> {
    let form = state.histories[name.0].at(Stage::Converted)?;
    let is_small = |p: &Arc<Polynomial>| !p.is_bare() && p.len() < 30 && p.bits() < 64;
    let basis = state
        .basis
        .as_ref()
        .filter(|basis| is_small(form) && basis.iter().all(is_small))?;
    let divide = |control: &Control| {
        Division::new(form, basis.to_vec(), &step.old, moment.ideal.field, control)
    };
    let division = Control::default().attempt(DIVISION_WORK, divide).ok()??;
    let all = (0..basis.len()).map(|i| (Name(i), Arc::new(division.gathered(Some(i), usize::MAX))));
    let quotients: Vec<_> = all.filter(|(_, quotient)| !quotient.is_zero()).collect();
    let order = step.old.clone();
    (1..=4)
        .contains(&quotients.len())
        .then_some(StepFact::Combination {
            name,
            quotients,
            order,
        })
}

/// The row that shows best what the lift does: a short one that gains terms, by preference a converted one.
pub(crate) fn lift_example(state: &State) -> Option<Name> {
    let ranked = state
        .histories
        .iter()
        .enumerate()
        .filter_map(|(number, history)| {
            let gains = history.changes_at(Stage::Lifted);
            let is_converted = history.changes_at(Stage::Converted);
            Some((
                !gains,
                !is_converted,
                history.at(Stage::Lifted)?.len(),
                number,
            ))
        });
    ranked.min().map(|(.., number)| Name(number))
}

pub(crate) fn lift(moment: Moment, step: &StepIndex) -> Calculation {
    let mut calculation = Calculation::new("Back into the ideal");
    calculation.say(
        Essential,
        "The `lift` takes from each form its remainder on division by the old basis.",
    );
    let [converted, lifted] = [1, 2].map(|phase| moment.size(step, phase).terms);
    let gain = lifted.saturating_sub(converted);
    if let Some((state, name)) = moment
        .whole_state()
        .and_then(|state| Some((state, lift_example(state)?)))
    {
        if let Some(lifted) = state.histories[name.0]
            .at(Stage::Lifted)
            .filter(|_| gain > 0)
        {
            let lighter = lifted.filter(|m| step.weight.compare(m, lifted.leading()).is_ne());
            let remainder = Arc::new(lighter.negated(moment.ideal.field));
            calculation.say(
                Essential,
                StepFact::Remainder {
                    name,
                    remainder,
                    order: step.new.clone(),
                },
            );
        }
        if let Some(fact) = combination(moment, step, state, name) {
            calculation.say(Extra, fact);
        }
    }
    calculation.say(Useful, StepFact::Gains(gain));
    calculation.say(
        Extra,
        "A bare form is seldom in the ideal. Its lift always is, and has the same leading term.",
    );
    calculation.hint("i shows the division, line by line.");
    calculation
}

/// A term of a lifted polynomial that the leading term of another divides.
fn reducible(state: &State, row: &BasisRow) -> Option<StepFact> {
    let lifted = state.histories[row.name.0].at(Stage::Lifted)?;
    lifted.monomials().skip(1).take(2000).find_map(|term| {
        let (other, divisor) = divisor(state, Stage::Lifted, term)?;
        Some(StepFact::Reduces {
            name: row.name,
            term: term.to_vec(),
            other,
            divisor,
        })
    })
}

pub(crate) fn reduce(moment: Moment, step: &StepIndex) -> Calculation {
    let mut calculation = Calculation::new("The basis of the next cone");
    let definition = "A basis is `reduced` when each leading term has the coefficient 1 and divides no other term.";
    let Some(state) = moment.whole_state() else {
        calculation.say(Essential, definition);
        return calculation;
    };
    calculation.say(Extra, definition);
    let need = if state.is_finished { Useful } else { Essential };
    match state
        .rows
        .iter()
        .find(|row| row.change == Some(Change::Reduced))
    {
        Some(row) => reducible(state, row)
            .into_iter()
            .for_each(|fact| calculation.say(need, fact)),
        None => calculation.say(need, StepFact::WasReduced),
    }
    let size = moment.size(step, 3);
    let is_new_cone = changes_cone(state);
    calculation.say(
        need,
        StepFact::Reaches {
            is_new_cone,
            count: size.count,
            terms: size.terms,
        },
    );
    arrival(moment, &mut calculation);
    calculation.say(
        Extra,
        "Each step numbers the polynomials anew, by ascending leading term.",
    );
    calculation.hint("* follows one polynomial through the walk.");
    calculation
}
