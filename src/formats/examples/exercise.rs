//! An ideal whose standard walk can be done by hand, drawn from a seed.

use num_rational::BigRational;

use crate::algebra::{Error, Field, Ideal, Polynomial, Result};
use crate::control::Control;
use crate::engine::questions::compare::trace_within;
use crate::options::{Arithmetic, Method, Options};
use crate::trace::{StepIndex, Trace};

/// What an exercise of one level is like.
struct Level {
    variables: usize,
    /// The least and the most terms of a generator.
    terms: [u32; 2],
    /// How many steps change the cone.
    steps: [usize; 2],
    /// The most polynomials in any list of the walk, and the most terms in one of them.
    polynomials: usize,
    longest: usize,
    /// Whether some lift must add terms.
    has_remainder: bool,
}

const LEVELS: [Level; 3] = [
    Level {
        variables: 2,
        terms: [2, 2],
        steps: [1, 2],
        polynomials: 3,
        longest: 2,
        has_remainder: false,
    },
    Level {
        variables: 2,
        terms: [2, 3],
        steps: [2, 3],
        polynomials: 3,
        longest: 4,
        has_remainder: true,
    },
    Level {
        variables: 3,
        terms: [2, 3],
        steps: [2, 3],
        polynomials: 4,
        longest: 4,
        has_remainder: true,
    },
];

/// The coefficients of every list are integers of at most this many bits.
const MOST_BITS: u64 = 4;
const MOST_DEGREE: u64 = 8;

/// The work after which a candidate counts as too hard.
const WORK: i64 = 2_000_000;

const MOST_CANDIDATES: usize = 100_000;

/// Wang Yi's wyrand. A seed is handed to a class, so these numbers must never change.
struct Random(u64);

impl Random {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x2D35_8DCC_AA6C_78A5);
        let product = u128::from(self.0) * u128::from(self.0 ^ 0x8BB8_4B93_962E_ACC9);
        (product >> 64) as u64 ^ product as u64
    }

    /// Each number below the count is equally likely (Lemire, 2019).
    fn below(&mut self, count: u32) -> u32 {
        let unfair = count.wrapping_neg() % count;
        loop {
            let product = u64::from(self.next() as u32) * u64::from(count);
            if product as u32 >= unfair {
                return (product >> 32) as u32;
            }
        }
    }
}

fn generator(level: &Level, random: &mut Random) -> Polynomial {
    let [least, most] = level.terms;
    let count = least + random.below(most - least + 1);
    let term = |index: u32| {
        let mut monomial = vec![0; level.variables];
        for _ in 0..random.below(5) {
            monomial[random.below(level.variables as u32) as usize] += 1;
        }
        let choices = if index == 0 { 1 } else { 6 };
        let coefficient = [1, -1, 2, -2, 3, -3][random.below(choices) as usize];
        (BigRational::from_integer(coefficient.into()), monomial)
    };
    Polynomial::sum(level.variables, Field::default(), (0..count).map(term))
}

fn standard_walk(ideal: &Ideal, control: &Control) -> Result<Option<Trace>> {
    let options = Options {
        arithmetic: Arithmetic::Exact,
        ..Options::new(Method::Standard)
    };
    trace_within(WORK, ideal, &options, control)
}

impl Level {
    fn suits(&self, trace: &Trace) -> bool {
        let is_simple = |p: &Polynomial| {
            let is_integral = p.coefficients().iter().all(BigRational::is_integer);
            is_integral
                && p.bits() <= MOST_BITS
                && p.len() <= self.longest
                && p.degree() <= MOST_DEGREE
        };
        let mut lists = trace.events().iter().filter_map(|event| event.whole());
        let is_small =
            lists.all(|list| list.len() <= self.polynomials && list.iter().all(|p| is_simple(p)));
        let steps: Vec<&StepIndex> = trace
            .steps()
            .iter()
            .filter(|step| !trace.is_idle(step))
            .collect();
        let terms = |step, phase| trace.size(step, phase).map(|size| size.terms);
        let has_remainder = steps.iter().any(|step| terms(step, 2) > terms(step, 1));
        // A wall at the very start leaves nothing to work out.
        let all_move = steps.iter().all(|step| step.weight != step.previous);
        let has_length = (self.steps[0]..=self.steps[1]).contains(&steps.len());
        is_small && all_move && has_length && (has_remainder || !self.has_remainder)
    }
}

/// The exercise for a seed, at a level from 1 to 3.
pub(crate) fn exercise(seed: u64, level_number: u8, control: &Control) -> Result<Ideal> {
    let level = usize::from(level_number)
        .checked_sub(1)
        .and_then(|index| LEVELS.get(index));
    let level = level.ok_or_else(|| Error::input("the levels are 1, 2 and 3"))?;
    let variables: Vec<String> = ["x", "y", "z"][..level.variables]
        .iter()
        .map(|&name| name.into())
        .collect();
    let random = &mut Random(Random(seed).next());
    for _ in 0..MOST_CANDIDATES {
        let generators: Vec<Polynomial> = (0..level.variables)
            .map(|_| generator(level, random))
            .collect();
        if generators.iter().any(|g| g.len() < 2) {
            continue;
        }
        let ideal = Ideal {
            name: format!("exercise-{level_number}-{seed}"),
            description: format!(
                "Level {level_number}, seed {seed}: its standard walk can be done by hand"
            ),
            ..Ideal::from_parts(variables.clone(), Field::default(), generators)
        };
        if standard_walk(&ideal, control)?.is_some_and(|trace| level.suits(&trace)) {
            return Ok(ideal);
        }
    }
    Err(Error::input("this seed gave no exercise; try another"))
}
