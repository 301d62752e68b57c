//! The rule by which a divisor is chosen, where several would do.

/// The places of the polynomials to divide by, by rising écart and then by age. The first that fits is used.
///
/// The écart is how far the degree of a polynomial is above that of its lead. Dividing by it can raise degrees
/// by as much, so under orders like lex a low écart is what keeps remainders short.
#[derive(Default)]
pub(crate) struct Reducers {
    /// Each as its écart and its place.
    sorted: Vec<(u64, usize)>,
}

impl Reducers {
    pub(crate) fn places(&self) -> impl Iterator<Item = usize> {
        self.sorted.iter().map(|&(_, place)| place)
    }

    /// Gives its position among them.
    pub(crate) fn insert(&mut self, place: usize, ecart: u64) -> usize {
        let position = self.sorted.partition_point(|&(other, _)| other <= ecart);
        self.sorted.insert(position, (ecart, place));
        position
    }

    /// Drops those that a new polynomial improves on: its lead divides theirs, and its écart is no higher.
    pub(crate) fn supersede(&mut self, ecart: u64, divides_lead_of: impl Fn(usize) -> bool) {
        self.sorted
            .retain(|&(other, place)| other < ecart || !divides_lead_of(place));
    }
}
