//! The walls among which the random walk chooses.

use crate::explain::calculation::Need::{Essential, Extra, Useful};
use crate::explain::calculation::{Block, Calculation, Table};
use crate::explain::facts::LegFact;
use crate::explain::terms::Tone;
use crate::formats::write::brief;
use crate::trace::Candidate;

pub(crate) fn calculation(candidates: &[Candidate], chosen: usize) -> Calculation {
    let mut calculation = Calculation::new("Looking for a better wall");
    let [straight, best] = [&candidates[0], &candidates[chosen]];
    let fact = LegFact::Weighed {
        tried: candidates.len() - 1,
        straight: straight.longest,
        better: (chosen > 0).then(|| (best.from.clone(), best.longest)),
    };
    calculation.say(Essential, fact);
    calculation.say(Useful, "A move within a cone changes no basis.");
    let mut indices: Vec<usize> = (0..candidates.len()).collect();
    indices.sort_by_key(|&index| (index != chosen, index != 0, candidates[index].longest));
    let row = |index: usize| {
        let way = &candidates[index];
        let from = if index == 0 {
            "straight on".into()
        } else {
            brief::weight(&way.from, 26)
        };
        let tone = if index == chosen {
            Tone::Strong
        } else {
            Tone::Plain
        };
        (
            tone,
            vec![from, brief::weight(&way.wall, 26), way.longest.to_string()],
        )
    };
    calculation.show(
        Extra,
        Block::Table(Table {
            headings: ["from", "next wall", "longest form"]
                .map(String::from)
                .into(),
            rows: indices.into_iter().map(row).collect(),
            count: candidates.len(),
        }),
    );
    calculation
}
