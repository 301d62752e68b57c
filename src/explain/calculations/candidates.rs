//! The random walk weighs its ways on.

use crate::explain::facts::LegFact;
use crate::explain::terms::Tone;
use crate::explain::working::Need::{Essential, Extra, Useful};
use crate::explain::working::{Block, Table, Working};
use crate::formats::write::brief;
use crate::trace::Candidate;

pub(crate) fn working(candidates: &[Candidate], chosen: usize) -> Working {
    let mut working = Working::new("Looking for a better wall");
    let [straight, best] = [&candidates[0], &candidates[chosen]];
    let fact = LegFact::Weighed {
        tried: candidates.len() - 1,
        straight: straight.longest,
        better: (chosen > 0).then(|| (best.from.clone(), best.longest)),
    };
    working.say(Essential, fact);
    working.say(Useful, "A move within a cone changes no basis.");
    let mut places: Vec<usize> = (0..candidates.len()).collect();
    places.sort_by_key(|&place| (place != chosen, place != 0, candidates[place].longest));
    let row = |place: usize| {
        let way = &candidates[place];
        let from = if place == 0 {
            "straight on".into()
        } else {
            brief::weight(&way.from, 26)
        };
        let tone = if place == chosen {
            Tone::Strong
        } else {
            Tone::Plain
        };
        (
            tone,
            vec![from, brief::weight(&way.wall, 26), way.longest.to_string()],
        )
    };
    working.show(
        Extra,
        Block::Table(Table {
            headings: ["from", "next wall", "longest form"]
                .map(String::from)
                .into(),
            rows: places.into_iter().map(row).collect(),
            count: candidates.len(),
        }),
    );
    working
}
