//! A growing basis with its critical pairs, pruned by the criteria of Gebauer and Möller.

mod criteria;

use self::criteria::Candidates;
use super::reduction::reducers::Reducers;
use super::{Divisors, MarkedPolynomial, Steps};
use crate::algebra::Result;
use crate::algebra::monomial::{Monomial, Monomials};
use crate::trace::Fate;

#[derive(Clone, Copy, Debug)]
pub(super) struct Pair {
    /// The indices of the two polynomials, ascending.
    pub of: [usize; 2],
    pub lcm: Monomial,
    /// That of the lcm. It is kept here since every new polynomial looks through all pairs.
    mask: u64,
    /// The degree that the S-polynomial would have, had the generators been homogenised.
    pub sugar: u64,
}

/// A pair that a criterion dropped.
pub(super) type Dropped = ([usize; 2], Fate);

pub(super) struct Pairs {
    pub polys: Vec<MarkedPolynomial>,
    pub queue: Vec<Pair>,
    /// The indices of the polynomials whose leading term no later leading term divides.
    pub active: Vec<usize>,
    /// The indices of the polynomials by which to divide, in the sequence in which they are tried.
    reducers: Reducers,
    /// The polynomials at those indices.
    divisors: Divisors,
    /// The leading term of each polynomial.
    leading_terms: Vec<Monomial>,
    /// The sugar of each polynomial less the degree of its leading term.
    surplus: Vec<u64>,
}

fn ecart(table: &Monomials, p: &MarkedPolynomial) -> u64 {
    (p.degree - table.degree(p.leading())).into()
}

impl Pairs {
    pub(super) fn new(steps: Steps) -> Self {
        Self {
            divisors: Divisors::none(steps),
            leading_terms: Vec::new(),
            polys: Vec::new(),
            queue: Vec::new(),
            active: Vec::new(),
            reducers: Reducers::default(),
            surplus: Vec::new(),
        }
    }

    pub(super) fn divisors(&self) -> &Divisors {
        &self.divisors
    }

    pub(super) fn into_basis(self) -> Vec<MarkedPolynomial> {
        self.active.iter().map(|&i| self.polys[i].clone()).collect()
    }

    /// Adds a polynomial that makes no pairs and supersedes nothing.
    pub(super) fn append(&mut self, table: &Monomials, p: MarkedPolynomial, sugar: u64) {
        self.surplus
            .push(sugar.max(p.degree.into()) - u64::from(table.degree(p.leading())));
        self.active.push(self.polys.len());
        let position = self.reducers.insert(self.polys.len(), ecart(table, &p));
        self.divisors.insert(table, position, p.clone());
        self.leading_terms.push(p.leading());
        self.polys.push(p);
    }

    /// The sugar of a pair whose lcm has this degree.
    pub(super) fn sugar(&self, [i, j]: [usize; 2], degree: u64) -> u64 {
        degree + self.surplus[i].max(self.surplus[j])
    }

    fn enqueue(&mut self, table: &mut Monomials, i: usize, j: usize) -> Result<()> {
        let lcm = table.lcm(self.polys[i].leading(), self.polys[j].leading())?;
        self.queue.push(Pair {
            of: [i, j],
            lcm,
            mask: table.mask(lcm),
            sugar: self.sugar([i, j], table.degree(lcm).into()),
        });
        Ok(())
    }

    /// Takes a polynomial into the basis, in place of those whose leading terms it divides, and queues its pairs with these partners.
    fn admit(
        &mut self,
        table: &mut Monomials,
        p: MarkedPolynomial,
        sugar: u64,
        partners: Vec<usize>,
    ) -> Result<()> {
        let new = self.polys.len();
        let leading = p.leading();
        let divides_leading = |i: usize| table.divides(leading, self.leading_terms[i]);
        let active = self.active.len();
        self.active.retain(|&i| !divides_leading(i));
        let has_superseded_reducers = self.divisors.polys().len() != active;
        if self.active.len() < active || has_superseded_reducers {
            let superseded = self.reducers.supersede(ecart(table, &p), divides_leading);
            for &position in superseded.iter().rev() {
                self.divisors.remove(position);
            }
        }
        self.append(table, p, sugar);
        partners
            .into_iter()
            .try_for_each(|i| self.enqueue(table, i, new))
    }

    /// Criterion B: a waiting pair is needless if the new leading term divides its lcm, and makes a smaller lcm with each of its two leading terms.
    fn drop_old_pairs(&mut self, table: &Monomials, leading: Monomial) -> Vec<Pair> {
        let has_same_lcm = |i: usize, lcm: Monomial| {
            let other = table.exponents(self.polys[i].leading());
            let own = table
                .exponents(leading)
                .iter()
                .zip(other)
                .map(|(x, y)| x.max(y));
            own.eq(table.exponents(lcm))
        };
        let mask = table.mask(leading);
        let is_needless = |pair: &Pair| {
            mask & !pair.mask == 0
                && table.divides(leading, pair.lcm)
                && !pair.of.iter().any(|&i| has_same_lcm(i, pair.lcm))
        };
        let first = self.queue.iter().position(is_needless);
        let rest = first.unwrap_or(self.queue.len())..;
        self.queue
            .extract_if(rest, |pair| is_needless(pair))
            .collect()
    }

    /// Adds a polynomial with all its pairs.
    pub(super) fn add_with_all_pairs(
        &mut self,
        table: &mut Monomials,
        p: MarkedPolynomial,
        sugar: u64,
    ) -> Result<()> {
        self.admit(table, p, sugar, (0..self.polys.len()).collect())
    }

    /// The update of Gebauer and Möller. Superseded polynomials make no pairs, and neither do two monomials.
    pub(super) fn add(
        &mut self,
        table: &mut Monomials,
        p: MarkedPolynomial,
        sugar: u64,
    ) -> Result<()> {
        self.drop_old_pairs(table, p.leading());
        let mut candidates = Candidates::new(table, p.leading(), self.active.len().min(64));
        for &i in &self.active {
            let are_monomials = p.len() == 1 && self.polys[i].len() == 1;
            candidates.push_unless_needless(i, self.leading_terms[i], are_monomials);
        }
        let partners = candidates.needed();
        self.admit(table, p, sugar, partners)
    }

    /// The update as a textbook has it: every pair is made, and each that a criterion drops is given back.
    pub(super) fn add_as_in_textbook(
        &mut self,
        table: &mut Monomials,
        p: MarkedPolynomial,
        sugar: u64,
    ) -> Result<Vec<Dropped>> {
        let new = self.polys.len();
        let old_pairs = self.drop_old_pairs(table, p.leading());
        let mut dropped: Vec<Dropped> = old_pairs
            .iter()
            .map(|pair| (pair.of, Fate::CriterionB(new)))
            .collect();

        // Of pairs with one lcm the first is kept, so superseded partners come last.
        let superseded = (0..new).filter(|i| self.active.binary_search(i).is_err());
        let mut candidates = Candidates::new(table, p.leading(), new);
        for i in self.active.iter().copied().chain(superseded) {
            candidates.push(i, self.polys[i].leading());
        }
        let mut partners = Vec::new();
        for (i, verdict) in candidates.verdicts() {
            match verdict {
                Some(fate) => dropped.push(([i, new], fate)),
                None => partners.push(i),
            }
        }
        self.admit(table, p, sugar, partners)?;
        Ok(dropped)
    }
}
