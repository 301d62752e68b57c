//! The outcome of a comparison in words. A figure is named as the cause only if it sets the slowest method apart.

use super::facts::notation::listed;
use crate::algebra::Error;
use crate::engine::questions::compare::{MethodRun, PARTS, Summary, agreement};
use crate::formats::write::brief::percent;
use crate::formats::write::print::{counted, duration};

/// Times below this many seconds, or closer than this ratio, are noise.
const NOISE_SECONDS: f64 = 0.005;
const NOISE_RATIO: f64 = 1.3;

/// The name of a branch may hold the mark of stress.
fn name(entry: &MethodRun) -> String {
    entry.name.replace('`', "'")
}

fn effort(entry: &MethodRun) -> String {
    match entry.summary.steps {
        0 => duration(entry.seconds),
        steps => format!("{} in {}", duration(entry.seconds), counted(steps, "step")),
    }
}

/// A figure of the table explains a difference in time only if it is so many times that of the faster method.
const TELLING_RATIO: f64 = 1.5;

/// The part of the computation in which the slow method lost most of its time to the fast one.
fn phase(slow: &Summary, fast: &Summary) -> Option<String> {
    let loss = |part: usize| slow.seconds[part] - fast.seconds[part];
    let part = (0..PARTS.len()).max_by(|&a, &b| loss(a).total_cmp(&loss(b)))?;
    let name = match PARTS[part] {
        "start" => "the start basis".into(),
        "initial" => "taking initial forms".into(),
        "other" => return None,
        phase => format!("the {phase} phase"),
    };
    let [own, other] = [slow, fast].map(|summary| duration(summary.seconds[part]));
    Some(format!("It lost most in {name}: {own} against {other}."))
}

/// What the other columns say of a slow walk. One explains its time only if no quick walk has about as much.
fn shape(slow: &MethodRun, entries: &[MethodRun]) -> Option<String> {
    let is_quick = |entry: &&MethodRun| {
        entry.outcome.is_ok()
            && entry.summary.steps > 0
            && NOISE_RATIO * entry.seconds <= slow.seconds
    };
    let quick = || entries.iter().filter(is_quick);
    let is_telling = |own: usize, other: usize| own as f64 >= TELLING_RATIO * other as f64;
    let own = Some(&slow.summary).filter(|own| own.steps > 0)?;
    let longest = quick().max_by_key(|entry| entry.summary.longest_form)?;
    let most_steps = quick().map(|entry| entry.summary.steps).max()?;
    let [length, other] = [own.longest_form, longest.summary.longest_form];
    Some(if is_telling(length, other) {
        format!(
            "Its longest initial form has {length} terms, against at most {other} in the quicker walks."
        )
    } else if is_telling(own.steps, most_steps) {
        format!("It takes more steps than the quicker walks, which need at most {most_steps}.")
    } else {
        format!(
            "Its longest initial form, of {}, does not set it apart: the quicker {} has one of {other}.",
            counted(length, "term"),
            name(longest),
        )
    })
}

/// A few sentences on which method won and why. Backticks enclose what is stressed.
pub(crate) fn verdict(entries: &[MethodRun]) -> String {
    let by_time = |a: &&MethodRun, b: &&MethodRun| a.seconds.total_cmp(&b.seconds);
    let finished = || entries.iter().filter(|entry| entry.outcome.is_ok());
    let Some(fastest) = finished().min_by(by_time) else {
        return "No method finished.".into();
    };
    if agreement(entries).contains(&Some(false)) {
        return "`The methods gave different bases.` That is a fault of this program.".into();
    }
    let was_run = |entry: &&MethodRun| {
        !matches!(
            entry.outcome,
            Err(Error::NotApplicable(_) | Error::Cancelled)
        )
    };
    let slowest = entries
        .iter()
        .filter(was_run)
        .max_by(by_time)
        .unwrap_or(fastest);
    let [best, worst] = [fastest, slowest].map(name);
    let ratio = slowest.seconds / fastest.seconds.max(1e-9);
    let mut sentences = Vec::new();
    if entries.len() == 1 {
        sentences.push(format!("`{best}` took {}.", effort(fastest)));
    } else if slowest.seconds < NOISE_SECONDS && slowest.outcome.is_ok() {
        sentences.push(format!(
            "All took under {}, too little to rank them.",
            duration(NOISE_SECONDS)
        ));
    } else if ratio < NOISE_RATIO && slowest.outcome.is_ok() {
        sentences.push(format!(
            "All took about as long, from {} to {}.",
            duration(fastest.seconds),
            duration(slowest.seconds)
        ));
    } else {
        let is_close = |entry: &&MethodRun| {
            entry.seconds < NOISE_RATIO * fastest.seconds && !std::ptr::eq(*entry, fastest)
        };
        let close: Vec<String> = finished().filter(is_close).map(name).collect();
        let company = if close.is_empty() {
            String::new()
        } else {
            format!(", with {} close behind", listed(&close))
        };
        sentences.push(format!(
            "`{best}` was fastest, {}{company}.",
            effort(fastest)
        ));
        sentences.push(match slowest.outcome {
            Ok(_) => format!(
                "`{worst}` took {ratio:.1} times as long, {}.",
                effort(slowest)
            ),
            Err(_) => format!("`{worst}` was stopped after {}.", duration(slowest.seconds)),
        });
        sentences.extend(phase(&slowest.summary, &fastest.summary));
        let share = slowest.summary.costliest_share;
        if share > 0.5 && slowest.summary.steps > 1 && slowest.outcome.is_ok() {
            sentences.push(format!(
                "Its top step took {} of the time of all its steps.",
                percent(share)
            ));
        }
        sentences.extend(shape(slowest, entries));
    }
    if finished().count() > 1 {
        sentences.push("All that finished gave the same basis.".into());
    }
    sentences.join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::options::{Method, Options};
    use crate::trace::Trace;

    /// A walk that spends 1 ms on its start basis, and the rest on converting.
    fn entry(method: Method, seconds: f64, steps: usize, longest_form: usize) -> MethodRun {
        MethodRun {
            name: method.to_string(),
            options: Options::new(method),
            moves: Vec::new(),
            trace: Trace::default(),
            seconds,
            outcome: Ok([].into()),
            summary: Summary {
                steps,
                seconds: [0.001, 0.0, 0.0, seconds - 0.001, 0.0, 0.0, 0.0],
                longest_form,
                ..Summary::default()
            },
        }
    }

    #[test]
    fn a_figure_is_blamed_only_if_it_sets_the_two_apart() {
        let against = |steps, longest| {
            verdict(&[
                entry(Method::Standard, 0.2, steps, longest),
                entry(Method::Alt1, 0.05, 40, 64),
            ])
        };
        let level = against(2, 64);
        assert!(level.starts_with(
            "`alt1` was fastest, 50 ms in 40 steps. `standard` took 4.0 times as long"
        ));
        assert!(level.contains("It lost most in the convert phase: 199 ms against 49 ms."));
        assert!(level.contains("does not set it apart: the quicker alt1 has one of 64."));
        assert!(
            against(2, 200).contains("Its longest initial form has 200 terms, against at most 64")
        );
        assert!(against(90, 70).contains("It takes more steps"));
        // The fastest has short forms, but another quick walk has not.
        let three = [
            entry(Method::Standard, 0.2, 2, 64),
            entry(Method::Tran, 0.02, 90, 21),
            entry(Method::Alt1, 0.05, 40, 64),
        ];
        assert!(verdict(&three).contains("does not set it apart: the quicker alt1"));
    }

    #[test]
    fn times_within_the_noise_are_not_ranked() {
        let of = |slow, fast| {
            verdict(&[
                entry(Method::Standard, slow, 2, 9),
                entry(Method::Alt1, fast, 4, 2),
            ])
        };
        assert!(of(0.004, 0.002).contains("too little to rank them"));
        assert!(of(0.11, 0.1).contains("All took about as long"));
    }
}
