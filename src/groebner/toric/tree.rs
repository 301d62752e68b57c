//! Leading terms in k-d trees (Roune and Stillman, "Practical Gröbner basis computation", ISSAC 2012, §4).
//!
//! Each node knows the gcd of the terms below it, so a search can pass over all of them at once. New terms stand alone at
//! the end, and trees of equal size are built anew as one (Bentley and Saxe, J. Algorithms 1, 1980).

/// The most terms directly below one node.
const BUCKET: usize = 32;

/// Bits for the lengths of the exponents, so that a divisor's bits are among its multiple's.
pub(super) fn mask(exponents: &[u32]) -> u64 {
    let width = (64 / exponents.len() as u32).clamp(1, 32);
    let bits = |e: u32| (1u64 << (32 - e.leading_zeros()).min(width)) - 1;
    exponents
        .iter()
        .fold(0, |mask, &e| mask.rotate_left(width) | bits(e))
}

#[derive(Clone, Copy)]
struct Node {
    mask: u64,
    /// The flags that all its terms have.
    flags: u64,
    /// How many nodes are below it. They follow it.
    below: u32,
    /// The number of its term, if it has none below it.
    number: u32,
    /// Where the variables of its gcd begin and end in the list of all.
    variables: [u32; 2],
}

/// Terms, numbered from 0 as they are added.
pub(super) struct Tree {
    variables: usize,
    terms: Vec<u32>,
    flags: Vec<u64>,
    nodes: Vec<Node>,
    /// The gcd of each node, end to end.
    gcds: Vec<u32>,
    /// The indices of the variables in each, end to end. Of many variables a term mostly has few.
    gcd_variables: Vec<u32>,
    /// For each term, the number of nodes before it was added.
    nodes_before: Vec<usize>,
}

/// A search, which goes on from where it last stopped.
#[derive(Default)]
pub(super) struct Cursor {
    position: usize,
    /// The nodes that it has looked at.
    pub visited: usize,
}

impl Tree {
    pub(super) fn new(variables: usize) -> Self {
        Self {
            variables,
            terms: Vec::new(),
            flags: Vec::new(),
            nodes: Vec::new(),
            gcds: Vec::new(),
            gcd_variables: Vec::new(),
            nodes_before: Vec::new(),
        }
    }

    pub(super) fn term(&self, number: usize) -> &[u32] {
        &self.terms[number * self.variables..][..self.variables]
    }

    /// Adds a term, with flags by which a search can leave it out.
    pub(super) fn push(&mut self, term: &[u32], flags: u64) {
        self.flags.push(flags);
        self.terms.extend(term);
        self.nodes_before.push(self.nodes.len());
        let count = self.nodes_before.len();
        let size = if count.is_multiple_of(BUCKET) {
            1 << count.trailing_zeros()
        } else {
            1
        };
        let start = self.nodes_before[count - size];
        self.nodes.truncate(start);
        self.gcds.truncate(start * self.variables);
        let end = self.nodes.last().map_or(0, |last| last.variables[1]);
        self.gcd_variables.truncate(end as usize);
        self.build(&mut Vec::from_iter(count - size..count));
    }

    /// Appends the tree of some terms.
    fn build(&mut self, numbers: &mut [usize]) {
        let mut gcd = self.term(numbers[0]).to_vec();
        for &number in &numbers[1..] {
            gcd.iter_mut()
                .zip(self.term(number))
                .for_each(|(least, &e)| *least = e.min(*least));
        }
        let position = self.nodes.len();
        let start = self.gcd_variables.len();
        let indices = (0..).zip(&gcd).filter(|(_, e)| **e > 0);
        self.gcd_variables.extend(indices.map(|(index, _)| index));
        self.nodes.push(Node {
            variables: [start as u32, self.gcd_variables.len() as u32],
            mask: mask(&gcd),
            flags: numbers
                .iter()
                .fold(u64::MAX, |all, &number| all & self.flags[number]),
            below: 0,
            number: numbers[0] as u32,
        });
        self.gcds.extend(&gcd);
        if numbers.len() > BUCKET {
            for part in self.split(numbers, &gcd) {
                self.build(part);
            }
        } else if numbers.len() > 1 {
            numbers.chunks_mut(1).for_each(|number| self.build(number));
        }
        self.nodes[position].below = (self.nodes.len() - position - 1) as u32;
    }

    /// Parts the terms by whether their exponent of one variable is above its mean. It takes a variable that parts them
    /// evenly and lies far apart. If each variable is rare, it parts them by the first that they have beyond their gcd.
    fn split<'n>(&self, numbers: &'n mut [usize], gcd: &[u32]) -> Vec<&'n mut [usize]> {
        let count = numbers.len() as u64;
        let judge = |variable: usize| {
            let exponents = || {
                numbers
                    .iter()
                    .map(|&number| u64::from(self.term(number)[variable]))
            };
            let mean = exponents().sum::<u64>() / count;
            let higher = exponents().filter(|&e| e > mean).count() as u64;
            let spread: u64 = exponents().map(|e| e.abs_diff(mean)).sum();
            let evenness = higher.min(count - higher).min(count / 4);
            (evenness, spread, variable, higher as usize)
        };
        let (evenness, _, variable, higher) =
            (0..self.variables).map(judge).max().unwrap_or_default();
        if (1..count / 8).contains(&evenness) {
            let first = |&number: &usize| {
                self.term(number)
                    .iter()
                    .zip(gcd)
                    .position(|(e, least)| e > least)
            };
            numbers.sort_by_cached_key(first);
            if first(&numbers[0]) != first(&numbers[numbers.len() - 1]) {
                return numbers.chunk_by_mut(|a, b| first(a) == first(b)).collect();
            }
        }
        // The bounds keep the tree shallow.
        let lower =
            (numbers.len() - higher).clamp(numbers.len() / 16, numbers.len() - numbers.len() / 16);
        numbers.select_nth_unstable_by_key(lower, |&number| self.term(number)[variable]);
        <[_; 2]>::from(numbers.split_at_mut(lower)).into()
    }

    /// The next term that has no barred bit in its [`mask`] or its flags, whose number is wanted, and that passes a test.
    ///
    /// The test is given exponents, and the indices of those that are not zero. What divides a term that passes must pass too.
    #[inline]
    pub(super) fn next(
        &self,
        cursor: &mut Cursor,
        [barred_bits, barred_flags]: [u64; 2],
        is_wanted: impl Fn(usize) -> bool,
        mut passes: impl FnMut(&[u32], &[u32]) -> bool,
    ) -> Option<usize> {
        let mut position = cursor.position;
        let mut visited = 0;
        let mut found = None;
        while found.is_none()
            && let Some(node) = self.nodes.get(position)
        {
            let is_term = node.below == 0;
            let is_entered = node.mask & barred_bits | node.flags & barred_flags == 0
                && (!is_term || is_wanted(node.number as usize))
                && passes(
                    &self.gcds[position * self.variables..][..self.variables],
                    &self.gcd_variables[node.variables[0] as usize..node.variables[1] as usize],
                );
            if is_term {
                found = is_entered.then_some(node.number as usize);
            } else if !is_entered {
                // A branch, so that the next node need not wait for this one to be loaded.
                position += std::hint::black_box(node.below as usize);
            }
            position += 1;
            visited += 1;
        }
        cursor.position = position;
        cursor.visited += visited;
        found
    }

    /// The terms that divide a monomial.
    pub(super) fn divisors(&self, m: &[u32], cursor: &mut Cursor) -> impl Iterator<Item = usize> {
        let lacking = !mask(m);
        let divides = |gcd: &[u32], indices: &[u32]| {
            indices.iter().all(|&i| gcd[i as usize] <= m[i as usize])
        };
        std::iter::from_fn(move || self.next(cursor, [lacking, 0], |_| true, divides))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::exponents::divides;

    #[test]
    fn a_search_finds_just_the_divisors() {
        let mut rng = fastrand::Rng::with_seed(1);
        for (variables, most) in [(1, 3), (4, 1000), (70, 2)] {
            let mut random = |chance| -> Vec<u32> {
                let mut exponent = |_| rng.u32(..most) * u32::from(rng.usize(..variables) < chance);
                (0..variables).map(&mut exponent).collect()
            };
            let mut tree = Tree::new(variables);
            let mut terms = Vec::new();
            for _ in 0..300 {
                terms.push(random(4));
                tree.push(&terms[terms.len() - 1], terms.len() as u64 / 20);
                let m = random(variables);
                let mut found: Vec<_> = tree.divisors(&m, &mut Cursor::default()).collect();
                found.sort_unstable();
                let wanted = (0..terms.len()).filter(|&number| divides(&terms[number], &m));
                assert_eq!(found, wanted.collect::<Vec<_>>());
                let cursor = &mut Cursor::default();
                let unflagged =
                    std::iter::from_fn(|| tree.next(cursor, [0, 5], |_| true, |_, _| true));
                let wanted = (1..=terms.len()).filter(|count| (count / 20) & 5 == 0);
                assert_eq!(unflagged.count(), wanted.count());
            }
        }
    }
}
