//! The outcome of a comparison, by counted work. A figure is named as the cause only if it sets the dearest run apart.

use super::facts::verdict::{Effort, VerdictFact, is_telling};
use crate::algebra::Error;
use crate::engine::questions::compare::{MethodRun, WORK_PARTS, agreement};
use crate::trace::Costs;

/// Work is an estimate of time, so runs that are closer than this ratio are not ranked.
const CLOSE_RATIO: f64 = 1.3;

/// The most steps that are named one by one.
const MOST_NAMED: usize = 3;

fn work(run: &MethodRun) -> u64 {
    run.summary.total().all
}

fn is_clearly_cheaper(run: &MethodRun, other: &MethodRun) -> bool {
    CLOSE_RATIO * (work(run) as f64) < work(other) as f64
}

/// The name of a branch may hold the mark of stress.
fn name(run: &MethodRun) -> String {
    run.name.replace('`', "'")
}

fn effort(run: &MethodRun) -> Effort {
    Effort {
        name: name(run),
        work: work(run),
        conversions: run.summary.conversions,
    }
}

fn stopped(run: &MethodRun) -> VerdictFact {
    VerdictFact::Stopped {
        name: name(run),
        seconds: run.seconds,
        step: run
            .trace
            .steps()
            .iter()
            .rposition(|step| step.phases.len() < 4),
    }
}

fn phase(dear: &MethodRun, cheap: &MethodRun) -> Option<VerdictFact> {
    let work = |part: usize| [dear, cheap].map(|run| run.summary.work[part].all);
    let excess = |&part: &usize| work(part)[0].saturating_sub(work(part)[1]);
    let part = (0..WORK_PARTS.len()).max_by_key(excess)?;
    // Of a method without steps this would say nothing.
    let says_something = dear.summary.steps > 0 || WORK_PARTS[part] != "other";
    says_something.then_some(VerdictFact::Phase {
        part,
        work: work(part),
    })
}

/// The fewest steps that have half of the work of all.
fn steps(run: &MethodRun) -> Option<VerdictFact> {
    let costs = Costs::of(&run.trace);
    let costliest = costs.costliest().filter(|_| run.summary.steps > 1)?;
    let mut share = 0.0;
    let needed = 1 + costs.ranking.iter().position(|&step| {
        share += costs.share(step);
        share >= 0.5
    })?;
    if needed > MOST_NAMED {
        return Some(VerdictFact::Spread {
            needed,
            costliest,
            share: costs.share(costliest),
        });
    }
    let with_work = |&step: &usize| (step, costs.amounts[step] as u64);
    let steps = costs.ranking[..needed].iter().map(with_work).collect();
    Some(VerdictFact::FewSteps { steps, share })
}

/// What the path of a dear walk has that those of the cheaper walks have not.
fn shape(dear: &MethodRun, runs: &[MethodRun]) -> Option<VerdictFact> {
    let is_cheaper_walk = |run: &&MethodRun| {
        run.outcome.is_ok() && run.summary.conversions > 0 && is_clearly_cheaper(run, dear)
    };
    let cheaper = || runs.iter().filter(is_cheaper_walk);
    let rival = cheaper().max_by_key(|run| run.summary.longest_converted)?;
    let most = cheaper().map(|run| run.summary.conversions).max()?;
    let own = &dear.summary;
    let terms = own.longest_converted;
    let has_longest = |step| {
        dear.trace
            .size(step, 0)
            .is_some_and(|forms| forms.longest == terms)
    };
    let (step, _) = dear
        .trace
        .conversions()
        .find(|(_, step)| has_longest(step))?;
    let other = rival.summary.longest_converted;
    if !is_telling(terms, other) && is_telling(own.conversions, most) {
        return Some(VerdictFact::MoreConversions([own.conversions, most]));
    }
    Some(VerdictFact::Forms {
        step,
        terms,
        rival: (name(rival), other),
    })
}

/// Over Q, whether it is the coefficients or the terms that grow.
fn growth(dear: &MethodRun, cheap: &MethodRun) -> VerdictFact {
    if dear.trace.has_used_primes() || cheap.trace.has_used_primes() {
        return VerdictFact::OnePrime;
    }
    let [own, other] = [dear, cheap].map(|run| run.summary.total());
    let ratio = |own: u64, other: u64| own.max(1) as f64 / other.max(1) as f64;
    let operations = ratio(
        own.all.saturating_sub(own.long),
        other.all.saturating_sub(other.long),
    );
    VerdictFact::Growth {
        operations,
        length: ratio(own.all, other.all) / operations,
    }
}

/// Where the dearest run took more work than the cheapest, and why.
fn causes(dear: &MethodRun, cheap: &MethodRun, runs: &[MethodRun]) -> Vec<VerdictFact> {
    let mut facts = Vec::from_iter(phase(dear, cheap));
    // The phase that was cut off is in no step's count.
    facts.extend(steps(dear).filter(|_| dear.outcome.is_ok()));
    facts.extend(dear.is_over_q.then(|| growth(dear, cheap)));
    facts.extend(shape(dear, runs));
    facts
}

pub(crate) fn facts(runs: &[MethodRun]) -> Vec<VerdictFact> {
    let finished = || runs.iter().filter(|run| run.outcome.is_ok());
    let Some(cheapest) = finished().min_by_key(|run| work(run)) else {
        return vec![VerdictFact::NoneFinished];
    };
    if agreement(runs).contains(&Some(false)) {
        return vec![VerdictFact::Differ];
    }
    let was_run = |run: &&MethodRun| matches!(run.outcome, Ok(_) | Err(Error::Limit(_)));
    let ran: Vec<&MethodRun> = runs.iter().filter(was_run).collect();
    // How far a stopped run came depends on the machine, so the first of those is taken.
    let first_stopped = ran.iter().find(|run| run.outcome.is_err());
    let dearest = first_stopped.or(ran.iter().rev().max_by_key(|run| work(run)));
    let dearest = *dearest.unwrap_or(&cheapest);
    let is_ranked = is_clearly_cheaper(cheapest, dearest);
    let mut facts = Vec::new();
    if ran.len() == 1 {
        facts.push(VerdictFact::Alone(effort(cheapest)));
    } else if !is_ranked && dearest.outcome.is_ok() {
        facts.push(VerdictFact::AllAlike([cheapest, dearest].map(work)));
    } else {
        let is_close =
            |run: &&MethodRun| !is_clearly_cheaper(cheapest, run) && !std::ptr::eq(*run, cheapest);
        facts.push(VerdictFact::Cheapest {
            effort: effort(cheapest),
            close: finished().filter(is_close).map(name).collect(),
        });
        facts.push(match dearest.outcome {
            Ok(_) => VerdictFact::Dearest {
                effort: effort(dearest),
                times: work(dearest) as f64 / work(cheapest).max(1) as f64,
            },
            Err(_) => stopped(dearest),
        });
    }
    if is_ranked {
        facts.extend(causes(dearest, cheapest, runs));
    }
    facts.extend((finished().count() > 1).then_some(VerdictFact::Agree));
    facts
}

/// A few sentences on which method won and why. Backticks enclose what is stressed.
pub(crate) fn verdict(runs: &[MethodRun]) -> String {
    let sentences: Vec<String> = facts(runs).iter().map(VerdictFact::words).collect();
    sentences.join(" ")
}
