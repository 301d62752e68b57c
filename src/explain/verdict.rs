//! The outcome of a comparison in words.

use super::facts::notation::listed;
use crate::algebra::Error;
use crate::engine::compare::{Entry, PARTS, agreement};
use crate::formats::write::brief::percent;
use crate::formats::write::print::{counted, duration};

/// Times below this many seconds, or closer than this ratio, are noise.
const NOISE_SECONDS: f64 = 0.005;
const NOISE_RATIO: f64 = 1.3;

fn effort(entry: &Entry) -> String {
    match entry.summary.steps {
        0 => duration(entry.seconds),
        steps => format!("{} in {}", duration(entry.seconds), counted(steps, "step")),
    }
}

/// Where a method's time went, and for a walk in which step.
fn cause(entry: &Entry) -> Option<String> {
    let trace = &entry.trace;
    if let Some(open) = trace.steps().iter().position(|step| step.phases.len() < 4) {
        let longest = trace.size(&trace.steps()[open], 0)?.longest;
        return Some(format!(
            "It was stuck in step {}, whose initial forms have up to {longest} terms.",
            open + 1
        ));
    }
    let seconds = entry.summary.seconds;
    let part = (0..PARTS.len()).max_by(|&a, &b| seconds[a].total_cmp(&seconds[b]))?;
    let share = percent(seconds[part] / entry.seconds);
    let phase = match PARTS[part] {
        "start" => format!("The start basis took {share} of that."),
        "other" => String::new(),
        phase => format!("The {phase} phase took {share} of that."),
    };
    Some(phase)
}

/// A few sentences on which method won and why. Backticks enclose what is stressed.
pub(crate) fn verdict(entries: &[Entry]) -> String {
    let by_time = |a: &&Entry, b: &&Entry| a.seconds.total_cmp(&b.seconds);
    let finished = || entries.iter().filter(|entry| entry.outcome.is_ok());
    let Some(fastest) = finished().min_by(by_time) else {
        return "No method finished.".into();
    };
    if agreement(entries).contains(&Some(false)) {
        return "`The methods gave different bases.` That is a fault of this program.".into();
    }
    let was_run = |entry: &&Entry| {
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
    let [best, worst] = [fastest, slowest].map(|entry| entry.options.label());
    let ratio = slowest.seconds / fastest.seconds.max(1e-9);
    let mut sentences = Vec::new();
    if entries.len() == 1 {
        sentences.push(format!("`{best}` took {}.", effort(fastest)));
    } else if slowest.seconds < NOISE_SECONDS && slowest.outcome.is_ok() {
        sentences.push(format!(
            "All took under {}, too little to rank them: this ideal is easy on any path.",
            duration(NOISE_SECONDS)
        ));
    } else if ratio < NOISE_RATIO && slowest.outcome.is_ok() {
        sentences.push(format!(
            "All took about as long, from {} to {}.",
            duration(fastest.seconds),
            duration(slowest.seconds)
        ));
    } else {
        let is_close = |entry: &&Entry| {
            entry.seconds < NOISE_RATIO * fastest.seconds && !std::ptr::eq(*entry, fastest)
        };
        let close: Vec<String> = finished()
            .filter(is_close)
            .map(|entry| entry.options.label())
            .collect();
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
        sentences.extend(cause(slowest));
        let walks = finished().filter(|entry| entry.summary.longest_form > 0);
        let shortest = walks.min_by_key(|entry| entry.summary.longest_form);
        if let Some(entry) =
            shortest.filter(|entry| entry.summary.longest_form < slowest.summary.longest_form)
        {
            sentences.push(format!(
                "{} met no form of more than {} terms.",
                entry.options.label(),
                entry.summary.longest_form
            ));
        }
    }
    if finished().count() > 1 {
        sentences.push("All that finished gave the same basis.".into());
    }
    sentences.join(" ")
}
