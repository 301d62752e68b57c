//! Tran's walk and the two alternative walks, leg by leg: each goal, and the check that follows it.

use num_bigint::BigInt;

use super::{Evidence, Page, Picture};
use crate::algebra::{Order, Weight};
use crate::engine::questions::compare::MethodRun;
use crate::explain::calculation::Need::{Essential, Extra, Useful};
use crate::explain::facts::{BaseRule, Fact, IdeaFact, LegFact};
use crate::explain::state::reduced_basis;
use crate::formats::write::brief;
use crate::picture::{Camera, Sketch};
use crate::trace::{Kind, Leg, SharedPolynomials};
use crate::walk::perturb::Rows;

const FIRST_LEG: &str = "The first leg is the straight path, but it `stops short` if there is a wall at the target's own weight, where forms tend to be long.";

const CONTRAST: &str = "`alt1` begins one below the full degree, walks to its goal, and `lowers` the degree after a miss. \
    `alt2` begins at degree 2, stops short of its goal, and `raises` it. Both keep the weights small, and so may miss. \
    `Tran's` takes the full degree and a large base at once.";

/// An outer leg of a run.
struct LegOfRun<'e> {
    run: usize,
    entry: &'e MethodRun,
    index: usize,
    leg: &'e Leg,
    /// The event that follows it, unless the run was cut off before that.
    next: Option<usize>,
}

fn legs_of<'e>(evidence: Evidence<'e>) -> impl Iterator<Item = LegOfRun<'e>> {
    (0..).zip(evidence.entries).flat_map(|(run, &entry)| {
        let events = entry.trace.events();
        let ends_leg = |&k: &usize| {
            matches!(
                events[k].kind,
                Kind::Leg(_) | Kind::Fallback | Kind::Finish { .. }
            )
        };
        entry.trace.legs().map(move |(index, leg)| LegOfRun {
            run,
            entry,
            index,
            leg,
            next: (index + 1..events.len()).find(ends_leg),
        })
    })
}

fn total_degree(basis: &SharedPolynomials) -> u64 {
    basis.iter().map(|p| p.degree()).max().unwrap_or(1).max(1)
}

impl LegOfRun<'_> {
    /// The reduced basis with which it ends.
    fn basis(&self) -> Option<SharedPolynomials> {
        Some(reduced_basis(&self.entry.trace, self.next?, None)?.0)
    }

    fn check(&self, target: &Order) -> Option<IdeaFact> {
        let basis = self.basis()?;
        let objection = basis.iter().find(|p| !p.is_led_by(target));
        Some(IdeaFact::Check {
            target: target.clone(),
            objection: objection.map(|p| [p.leading(), p.largest(target)].map(<[u32]>::to_vec)),
        })
    }

    fn cells(&self, name: String) -> Vec<String> {
        let events = self.entry.trace.events();
        let end = self.next.map_or("", |next| match events[next].kind {
            Kind::Finish { .. } => "target",
            _ if self.leg.stop_short && self.leg.degree == 1 => "stops short",
            _ => "wrong cone",
        });
        let goal = brief::weight(&self.leg.goal, 17);
        vec![name, self.leg.degree.to_string(), goal, end.into()]
    }

    /// The walk at the end of the leg, magnified around its goal if that is perturbed.
    fn picture(&self, evidence: Evidence, goal: &Weight) -> Picture {
        let trace = &self.entry.trace;
        let end = self.next.unwrap_or(trace.events().len()) - 1;
        let mut sketch = Sketch::at(evidence.ideal, trace, end);
        sketch.is_finished = self
            .next
            .is_some_and(|next| matches!(trace.events()[next].kind, Kind::Finish { .. }));
        let mut nearby = vec![goal.clone(), sketch.target.clone(), self.leg.from.clone()];
        if let Some(track) = sketch.tracks.last_mut() {
            track.goal = Some(goal.clone());
            nearby.extend(track.crossings.iter().cloned());
        }
        let camera = if *goal == sketch.target {
            Camera::Whole
        } else {
            Camera::Around(nearby)
        };
        let mut picture = Picture::new(evidence.ideal, sketch, None, camera);
        picture.key.title = match goal.len() {
            ..4 => "The fan after this leg".into(),
            _ => "A slice after this leg".into(),
        };
        picture
    }
}

/// Up to which total degree the first rows with this base rank terms as their order does.
fn ranks_alike(entry: &MethodRun, target: &Order, base: &BigInt) -> IdeaFact {
    let rows = Rows::of(target, target.variables());
    // Between two terms of degree d, a row differs by at most d times the spread of its entries and 0.
    let spread = |row: &Weight| {
        let entries = || row.entries().iter().chain([&BigInt::ZERO]);
        entries()
            .max()
            .zip(entries().min())
            .map(|(most, least)| most - least)
    };
    let widest = rows.all().iter().skip(1).filter_map(spread).max();
    IdeaFact::RanksAlike {
        target: target.clone(),
        up_to: (base - 1) / widest.unwrap_or(1.into()),
        needed: entry.outcome.as_ref().ok().map(total_degree),
    }
}

/// Says which goal Tran's walk would take from its last basis, and gives it.
fn unneeded_goal(page: &mut Page, entry: &MethodRun, target: &Order) -> Option<Weight> {
    let total_degree = u32::try_from(total_degree(entry.outcome.as_ref().ok()?)).ok()?;
    let degree = Some(target.variables()).filter(|&variables| variables > 1)?;
    let rows = Rows::of(target, degree);
    let base = rows.tran_base(total_degree);
    let goal = rows.perturb(&base);
    let sum = LegFact::Perturbed {
        is_goal: true,
        weight: goal.clone(),
        order: target.clone(),
        degree,
        base: base.clone(),
    };
    let bound = LegFact::Base {
        rule: BaseRule::Tran,
        base: base.clone(),
        order: target.clone(),
        degree,
        total_degree,
    };
    page.calculation.say(Essential, IdeaFact::NeedsNoGoal);
    page.calculation.say(Essential, sum);
    page.calculation.say(Essential, bound);
    page.calculation
        .say(Useful, ranks_alike(entry, target, &base));
    Some(goal)
}

pub(super) fn tran(evidence: Evidence, chosen: Option<usize>) -> Page {
    let target = &evidence.ideal.to;
    let legs: Vec<LegOfRun> = legs_of(evidence).collect();
    let rows = (1..)
        .zip(&legs)
        .map(|(number, leg)| leg.cells(number.to_string()));
    let headings = ["leg", "degree", "goal", "outcome"];
    let mut page = Page::new(
        "Tran: a goal inside the target cone",
        &headings,
        rows.collect(),
        chosen.unwrap_or(1),
    );
    let Some(leg) = legs.get(page.chosen) else {
        return page;
    };
    page.opens = Some((0, leg.index));
    let mut goal = None;
    if legs.len() == 1 {
        goal = unneeded_goal(&mut page, leg.entry, target);
    }
    if page.chosen == 0 {
        page.calculation.say(Useful, FIRST_LEG);
    }
    for fact in evidence
        .facts_at(leg.entry, leg.index)
        .filter(|_| page.chosen > 0)
    {
        match &fact {
            Fact::Leg(LegFact::Perturbed { .. }) => page.calculation.say(Essential, fact),
            Fact::Leg(LegFact::Base { base, .. }) => {
                let guarantee = ranks_alike(leg.entry, target, base);
                page.calculation.say(Essential, fact);
                page.calculation.say(Essential, guarantee);
            }
            _ => page.calculation.say(Extra, fact),
        }
    }
    leg.check(target)
        .into_iter()
        .for_each(|check| page.calculation.say(Useful, check));
    page.pictures
        .push(leg.picture(evidence, goal.as_ref().unwrap_or(&leg.leg.goal)));
    page
}

pub(super) fn alternatives(evidence: Evidence, chosen: Option<usize>) -> Page {
    // The first leg is the same in all three.
    let is_listed = |leg: &LegOfRun| leg.run == 0 || leg.leg.needs_explaining();
    let legs: Vec<LegOfRun> = legs_of(evidence).filter(is_listed).collect();
    let cells = |leg: &LegOfRun| match leg.leg.needs_explaining() {
        true => leg.cells(leg.entry.options.label()),
        false => leg.cells("all".into()),
    };
    let headings = ["walk", "degree", "goal", "outcome"];
    let rows = legs.iter().map(cells).collect();
    let mut page = Page::new(
        "The alternative walks: small goals",
        &headings,
        rows,
        chosen.unwrap_or(1),
    );
    let Some(leg) = legs.get(page.chosen) else {
        return page;
    };
    page.opens = Some((leg.run, leg.index));
    page.pictures.push(leg.picture(evidence, &leg.leg.goal));
    let check = leg.check(&evidence.ideal.to);
    check
        .into_iter()
        .for_each(|check| page.calculation.say(Essential, check));
    page.calculation.say(Useful, CONTRAST);
    if evidence.ideal.variables.len() == 3 {
        page.calculation
            .say(Useful, "With three variables both begin at degree 2.");
    }
    if leg.leg.needs_explaining() {
        for fact in evidence.facts_at(leg.entry, leg.index) {
            let is_goal = matches!(fact, Fact::Leg(LegFact::Perturbed { .. }));
            page.calculation
                .say(if is_goal { Useful } else { Extra }, fact);
        }
    } else {
        page.calculation.say(Useful, FIRST_LEG);
    }
    page
}
