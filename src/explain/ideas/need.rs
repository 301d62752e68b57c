//! Why one walks: the basis for the target order computed directly, beside a start basis and a walk.

use super::{Evidence, Page};
use crate::engine::questions::compare::digits;
use crate::explain::calculation::Need::{Essential, Useful};
use crate::explain::facts::IdeaFact;
use crate::formats::write::print::quantity;
use crate::trace::{Event, Size};

/// The length of the longest bar.
const BAR: usize = 20;

const WHY: &str = "Buchberger's algorithm is quick for an order that compares degrees first, such as grevlex. \
    For one such as lex its polynomials can grow far beyond the result. A walk needs only the quick basis, and changes it in small steps.";

/// One row of the table.
struct Route<'r> {
    name: String,
    work: u64,
    is_cut_off: bool,
    events: &'r [Event],
}

impl Route<'_> {
    fn digits(&self) -> u64 {
        let sizes = self.events.iter().filter_map(|event| event.size);
        sizes.map(digits).max().unwrap_or(0)
    }

    fn cells(&self, most: u64) -> Vec<String> {
        let bar = "█".repeat((BAR as f64 * self.work as f64 / most as f64).round() as usize);
        let more = if self.is_cut_off { "over " } else { "" };
        vec![
            self.name.clone(),
            format!("{more}{}", quantity(self.work)),
            format!("{:BAR$}", if bar.is_empty() { "▏" } else { &bar }),
            self.digits().to_string(),
        ]
    }
}

pub(super) fn page(evidence: Evidence, chosen: Option<usize>) -> Page {
    let Evidence {
        ideal,
        entries,
        notation,
    } = evidence;
    let [from, to] = [&ideal.from, &ideal.to].map(|order| notation.order(order));
    let mut routes = Vec::new();
    if let Some(walk) = entries.first() {
        let events = walk.trace.events();
        routes.push(Route {
            name: format!("the start basis, for {from}"),
            work: walk.summary.work[0].all,
            is_cut_off: events.is_empty(),
            events: walk.trace.up_to(0),
        });
        routes.extend((!events.is_empty()).then(|| Route {
            name: format!("a walk from there to {to}"),
            work: walk.summary.after_start(),
            is_cut_off: walk.outcome.is_err(),
            events,
        }));
    }
    routes.extend(entries.get(1).map(|direct| Route {
        name: format!("Buchberger, directly for {to}"),
        work: direct.summary.total().all,
        is_cut_off: direct.outcome.is_err(),
        events: direct.trace.events(),
    }));
    let most = routes.iter().map(|route| route.work).fold(1, u64::max);
    let rows = routes.iter().map(|route| route.cells(most)).collect();
    // In a prime field no coefficient grows.
    let headings = &["way", "work", "", "digits"][..3 + usize::from(ideal.field.is_rational())];
    let mut page = Page::new("Why walk?", headings, rows, chosen.unwrap_or(0));
    let is_direct = entries.len() == 2 && page.chosen + 1 == routes.len();
    page.opens = (!routes.is_empty()).then_some((usize::from(is_direct), 0));
    if let [walk, direct] = entries {
        let [walk_work, direct_work] = [walk, direct].map(|run| run.summary.total().all);
        let (cheaper, dearer) = if walk_work < direct_work {
            (walk, direct)
        } else {
            (direct, walk)
        };
        if let Ok(basis) = &cheaper.outcome {
            let works = IdeaFact::Works {
                direct: direct_work,
                walk: walk_work,
                is_dearer_cut_off: dearer.outcome.is_err(),
            };
            page.calculation.say(Essential, works);
            let [direct, result] = [direct.summary.digits, digits(Size::of(basis))];
            if ideal.field.is_rational() && direct > 2 * result + 2 {
                page.calculation
                    .say(Essential, IdeaFact::Swell { direct, result });
            }
        } else {
            entries.iter().for_each(|entry| page.note_stop(entry));
        }
    }
    if ideal.from.is_graded() && !ideal.to.is_graded() {
        page.calculation.say(Useful, WHY);
    }
    page
}
