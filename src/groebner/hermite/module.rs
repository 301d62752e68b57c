//! The quotient ring as a module over K[t], with the standard heads of the start basis as its generators.
//!
//! A *form* is a combination of them, as one dense vector. The head number j of degree d, times tᵏ, has the index
//! (d + k)·rank + j. So multiplying by t is a shift, and the last entry has the highest degree.

use rustc_hash::FxHashMap;

use crate::algebra::Result;
use crate::algebra::exponents::{degree, divides, times_variable};
use crate::control::Control;
use crate::groebner::{Divisors, MarkedPolynomial, Ring};
use crate::univariate::{FiniteField, Residues};

/// The most entries in the forms of all the products.
const MOST_ENTRIES: u64 = 1 << 29;

pub(super) struct Module {
    pub field: Residues,
    /// The index of t among the variables.
    pub t: usize,
    /// By ascending degree, with 1 first.
    pub heads: Vec<Vec<u32>>,
    /// The forms that are zero in the quotient. There are none if t divides no leading term.
    pub relations: Vec<Vec<u64>>,
    /// For each variable but t, the form of its product with each head.
    products: Vec<Vec<Vec<u64>>>,
}

/// The heads that no leading term divides, by ascending degree, unless there are more than so many.
fn standard_heads(
    leading_terms: &[Vec<u32>],
    t: usize,
    most: usize,
    control: &Control,
) -> Result<Option<Vec<Vec<u32>>>> {
    let n = leading_terms[0].len();
    let mut heads = vec![vec![0; n]];
    let mut done = 0;
    while let Some(head) = heads.get(done).cloned() {
        control.spend(n * (50 + 5 * leading_terms.len()))?;
        // Each is made once, by its last variable.
        let first = head.iter().rposition(|&e| e > 0).unwrap_or(0);
        let products = (first..n)
            .filter(|&variable| variable != t)
            .map(|variable| times_variable(&head, variable));
        heads.extend(products.filter(|m| !leading_terms.iter().any(|leading| divides(leading, m))));
        done += 1;
        if heads.len() > most {
            return Ok(None);
        }
    }
    Ok(Some(heads))
}

impl Module {
    /// From a reduced basis of an ideal other than ⟨1⟩. `None` if the forms would be too long.
    pub(super) fn new(
        ring: &mut Ring,
        field: Residues,
        basis: &[MarkedPolynomial],
        t: usize,
    ) -> Result<Option<Self>> {
        let leading_terms = ring.leading_exponents(basis);
        let highest = basis.iter().map(|p| u64::from(p.degree)).max().unwrap_or(0);
        let most = (MOST_ENTRIES / 4 / (highest + 1)).isqrt() as usize;
        let Some(heads) = standard_heads(&leading_terms, t, most, ring.control())? else {
            return Ok(None);
        };
        let variables = || (0..heads[0].len()).filter(|&variable| variable != t);
        let mut monomials: Vec<Vec<u32>> = variables()
            .flat_map(|variable| heads.iter().map(move |head| times_variable(head, variable)))
            .collect();
        let count = monomials.len();
        // For each head, the least multiple by a power of t that is not standard.
        for head in &heads {
            let divides_but_for_t =
                |leading: &&Vec<u32>| variables().all(|i| leading[i] <= head[i]);
            let exponent = leading_terms
                .iter()
                .filter(divides_but_for_t)
                .map(|leading| leading[t])
                .min();
            monomials.extend(
                exponent.map(|exponent| [&head[..t], &[exponent], &head[t + 1..]].concat()),
            );
        }
        let interned: Vec<_> = monomials
            .iter()
            .map(|m| ring.monomials.intern(m))
            .collect::<Result<_>>()?;
        let divisors = Divisors::new(&ring.monomials, basis);
        let reducible = interned
            .iter()
            .filter(|&&m| divisors.find(&ring.monomials, m).is_some());
        let reducible: Vec<_> = reducible.map(|&m| ring.monomial(m)).collect();
        let rules = ring.lift_by(&reducible, &divisors)?;
        let rank = heads.len();
        let highest = rules.iter().map(|p| u64::from(p.degree)).max().unwrap_or(0);
        let entries = (highest + 1).saturating_mul((rank * interned.len()) as u64);
        if entries > MOST_ENTRIES {
            return Ok(None);
        }
        let rules: FxHashMap<_, _> = rules.iter().map(|rule| (rule.leading(), rule)).collect();

        let numbers: FxHashMap<&[u32], usize> = heads.iter().map(Vec::as_slice).zip(0..).collect();
        let mut indices = FxHashMap::default();
        let mut form_of = |terms: &mut dyn Iterator<Item = (&u32, u64)>| {
            let mut form = Vec::new();
            for (&m, value) in terms {
                let index = *indices.entry(m).or_insert_with(|| {
                    let mut head = ring.monomials.exponents(m).to_vec();
                    head[t] = 0;
                    ring.monomials.degree(m) as usize * rank + numbers[&head[..]]
                });
                form.resize(form.len().max(index + 1), 0);
                form[index] = value;
            }
            form
        };
        let mut forms = Vec::new();
        let mut bytes = 0;
        for (number, m) in interned.iter().enumerate() {
            let terms = rules
                .get(m)
                .map(|rule| rule.terms.iter().zip(rule.vector.values.words()));
            let form = match terms {
                None => form_of(&mut [(m, 1)].into_iter()),
                Some(terms) if number < count => {
                    form_of(&mut terms.skip(1).map(|(m, value)| (m, field.negated(value))))
                }
                Some(mut terms) => form_of(&mut terms),
            };
            ring.control().spend(100 + 5 * form.len())?;
            bytes += 8 * form.len();
            ring.control().hold(bytes);
            forms.push(form);
        }
        let relations = forms.split_off(count);
        let mut forms = forms.into_iter();
        let mut products: Vec<Vec<_>> = variables()
            .map(|_| forms.by_ref().take(rank).collect())
            .collect();
        products.insert(t, Vec::new());
        Ok(Some(Self {
            field,
            t,
            heads,
            relations,
            products,
        }))
    }

    /// A form times a variable other than t.
    pub(super) fn times(
        &self,
        variable: usize,
        form: &[u64],
        control: &Control,
    ) -> Result<Vec<u64>> {
        let rank = self.heads.len();
        let mut sum = Vec::new();
        for (index, &value) in form.iter().enumerate().filter(|(_, value)| **value != 0) {
            let product = &self.products[variable][index % rank];
            let shift = (index / rank - degree(&self.heads[index % rank]) as usize) * rank;
            control.spend(30 + product.len() / 2)?;
            sum.resize(sum.len().max(shift + product.len()), 0);
            self.field.add_multiple(&mut sum[shift..], product, value);
        }
        Ok(sum)
    }
}
