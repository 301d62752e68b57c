//! Oberfranz's random walk (2015): where the straight path meets long initial forms, it looks for a better wall nearby.

use std::cell::Cell;

use num_bigint::BigInt;
use num_traits::Zero;

use super::alternative;
use super::walker::{End, LegRules, Walker};
use super::wall::Segment;
use crate::algebra::{Result, Weight};
use crate::trace::{Candidate, Kind, Leg, Reason};

/// An initial form of this many terms makes the walk look around.
const LONG_FORM: usize = 5;

/// The most random weights that are followed to their walls, and the most that are drawn to find them.
const MOST_CANDIDATES: usize = 10;
const MOST_DRAWS: u64 = 80;

/// SplitMix64. Sessions are verified by running the walk again, so its numbers must never change.
struct Generator(u64);

impl Generator {
    /// It depends on the weight and not on the way there, so a resumed walk makes the same choices.
    fn at(seed: u64, weight: &Weight) -> Self {
        let mut generator = Self(seed);
        for entry in weight.entries() {
            generator.0 = generator.next() ^ entry.iter_u64_digits().next().unwrap_or(0);
        }
        generator
    }

    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mut bits = self.0;
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        bits ^ (bits >> 31)
    }

    /// The weight with each entry changed by up to 4 parts in 2^`precision`, and rounded so that it stays short.
    fn near(&mut self, weight: &Weight, precision: u64) -> Weight {
        let lengths = weight
            .entries()
            .iter()
            .filter(|entry| !entry.is_zero())
            .map(BigInt::bits);
        let shortest = lengths.min().unwrap_or(0);
        let entries = weight.entries().iter().map(|entry| {
            let change = self.next() % 9;
            if entry.is_zero() {
                return BigInt::from(change / 2);
            }
            let factor = (1u64 << precision) + change - 4;
            (entry * factor) >> shortest.saturating_sub(2)
        });
        Weight::direction(entries.collect())
    }
}

/// The way from a weight to the wall at another.
fn candidate(walker: &Walker, from: Weight, wall: Weight) -> Result<Candidate> {
    let exponents = |m| walker.ring.monomials.exponents(m);
    let mut longest = 0;
    for p in &walker.basis {
        walker.ring.control().spend(10 * p.len())?;
        let ties = p
            .terms
            .iter()
            .filter(|&&m| wall.compare(exponents(p.leading()), exponents(m)).is_eq());
        longest = longest.max(ties.count());
    }
    Ok(Candidate {
        from,
        wall,
        longest,
    })
}

/// Random weights of the present cone, each followed to its next wall.
fn random_candidates(walker: &Walker, goal: &Weight, seed: u64) -> Result<Vec<Candidate>> {
    let mut generator = Generator::at(seed, &walker.weight);
    let ties = walker.target.refining(goal);
    let mut candidates: Vec<Candidate> = Vec::new();
    let mut misses = 0;
    for _ in 0..MOST_DRAWS {
        // A narrow cone is missed often, and calls for nearer weights.
        let from = generator.near(&walker.weight, 4 + misses / 4);
        let is_new = from != walker.weight && candidates.iter().all(|known| known.from != from);
        if !is_new
            || !walker
                .ring
                .is_marked_by(&walker.basis, &ties.refining(&from))
        {
            misses += 1;
            continue;
        }
        let first = Segment::new(&from, goal).first_wall(walker.ring, &walker.basis)?;
        if let Some((wall, _)) = first.filter(|(wall, _)| !wall.at_goal) {
            let weight = wall.point(&walker.ring.monomials, &from, goal);
            candidates.push(candidate(walker, from, weight)?);
        }
        if candidates.len() == MOST_CANDIDATES {
            break;
        }
    }
    Ok(candidates)
}

/// Moves to the candidate with the shortest forms, and tells whether that is another than the straight one.
fn look_around(walker: &mut Walker, wall: &Weight, goal: &Weight, seed: u64) -> Result<bool> {
    let straight = candidate(walker, walker.weight.clone(), wall.clone())?;
    if straight.longest < LONG_FORM {
        return Ok(false);
    }
    let mut candidates = vec![straight];
    candidates.extend(random_candidates(walker, goal, seed)?);
    let chosen = (0..candidates.len())
        .min_by_key(|&index| candidates[index].longest)
        .unwrap_or(0);
    walker.weight = candidates[chosen].from.clone();
    walker
        .reporter
        .report(Kind::Candidates { candidates, chosen });
    Ok(chosen > 0)
}

/// Heads for the target's weight with detours and stops short. Then it ends as `alt2` does.
pub(super) fn walk(walker: &mut Walker, seed: u64, resumed: Option<Leg>) -> Result<()> {
    let mut leg = resumed.unwrap_or_else(|| walker.straight().stopping_short());
    if leg.degree > 1 {
        return alternative::ascending(walker, Some(leg));
    }
    loop {
        // The first wall of a detour is the one that was chosen.
        let is_chosen = Cell::new(leg.reason == Reason::Detour);
        let before_wall = |walker: &mut Walker, wall: &Weight| {
            Ok(!is_chosen.take() && look_around(walker, wall, &leg.goal, seed)?)
        };
        let rules = LegRules {
            before_wall: Some(&before_wall),
            ..LegRules::USUAL
        };
        if walker.walk(&leg, &rules)? != End::Moved {
            return alternative::rise_from(walker, 2, Reason::StoppedShort);
        }
        leg = walker.leg(leg.goal, 1, Reason::Detour).stopping_short();
    }
}
