//! A field with what is adjoined to it: `QQ(m, n)`, `QQ[a]/(a^2 - 3)`, `GF(4)`, `GF(4, g)` and `boolean`.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::draft::Draft;
use super::spelling::{read_field, read_field_size};
use super::text::lexer::is_name;
use super::text::names::split_list;
use super::text::source::{Parsed, Snippet, refuse};
use crate::algebra::{Field, prime};
use crate::univariate::conway_polynomial;

/// The largest field whose Conway polynomial is searched for.
const LARGEST_CONWAY: u32 = 1 << 20;

/// The prime and the exponent, if this is a higher power of a prime of one word.
pub(super) fn as_prime_power(size: &BigInt) -> Option<(u64, u32)> {
    let exponents = 2..size.bits().min(1025) as u32;
    exponents.into_iter().find_map(|n| {
        let root = size.nth_root(n);
        let p = root.to_u64().filter(|&p| prime::is_prime(p))?;
        (root.pow(n) == *size).then_some((p, n))
    })
}

/// What stands before the last round brackets, and the names within them.
fn with_names(text: &str) -> Option<(&str, Vec<&str>)> {
    let (base, list) = text.strip_suffix(')')?.rsplit_once('(')?;
    let names = split_list(list);
    (!names.is_empty() && names.iter().all(|name| is_name(name))).then_some((base, names))
}

impl Draft<'_> {
    /// Reads `GF(4)` and `GF(4, g)`. The generator is the root of Conway's polynomial, and is called `a` by default.
    /// If the ring has an `a`, it is called as in Sage: `z2` for the degree 2.
    fn finite_field(&mut self, text: &str, at: usize) -> Parsed<Option<Field>> {
        let named = text.strip_suffix(')').and_then(|text| text.split_once(','));
        let spelling = named.map_or(text, |(size, _)| size);
        let is_field = spelling.starts_with(['G', 'F', 'g', 'f', '𝔽']);
        let size = read_field_size(spelling)
            .ok()
            .filter(|size| is_field && size.bits() <= 1024);
        let Some((p, n)) = size.as_ref().and_then(as_prime_power) else {
            return Ok(None);
        };
        if size.is_some_and(|size| size > LARGEST_CONWAY.into()) {
            refuse!(
                at,
                "name the polynomial of so large a field, as in GF({p})[a]/(a^{n} + …)"
            );
        }
        let mut ring = self.variables.iter().flatten().chain(&self.parameters);
        let name = match named {
            Some((_, name)) => name.trim().into(),
            None if ring.any(|variable| variable.text == "a") => format!("z{n}"),
            None => "a".to_string(),
        };
        let terms = conway_polynomial(p, n)
            .into_iter()
            .enumerate()
            .filter(|(_, c)| *c != 0);
        let terms: Vec<_> = terms
            .rev()
            .map(|(power, c)| format!("{c}*{name}^{power}"))
            .collect();
        self.algebraic
            .push([name, terms.join(" + ")].map(|text| Snippet::new(text, at)));
        Ok(Field::new(p).ok())
    }

    /// The prime field of the draft, if it names one. What is adjoined to that moves to its own place in the draft.
    pub(super) fn take_field(&mut self) -> Parsed<Option<Field>> {
        let Some(Snippet { text, at, .. }) = self.field.take() else {
            return Ok(None);
        };
        let own = |part: &str| Snippet::new(part.trim().to_string(), at);
        let mut text = text.trim();
        if text.eq_ignore_ascii_case("boolean") {
            self.is_boolean = true;
            return Ok(Some(Field::of_prime(2)));
        }
        if let Some((base, names)) =
            with_names(text).filter(|(base, _)| !base.trim_end().ends_with('/'))
        {
            self.parameters.extend(names.into_iter().map(own));
            text = base.trim_end();
        }
        if let Some((ring, minimal)) = text.split_once("]/")
            && let Some((base, name)) = ring.split_once('[')
        {
            self.algebraic.push([name, minimal].map(own));
            text = base;
        } else if let Some(field) = self.finite_field(text, at)? {
            return Ok(Some(field));
        }
        own(text).read(read_field).map(Some)
    }
}
