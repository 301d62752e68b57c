//! The rule by which a divisor is chosen, where several would do.

/// The indices of the polynomials to divide by, by ascending écart and then by age. The first that fits is used.
///
/// The écart is how far the degree of a polynomial is above that of its leading term. Dividing by it can raise degrees
/// by as much, so under orders like lex a low écart is what keeps remainders short.
#[derive(Default)]
pub(crate) struct Reducers {
    /// Each as its écart and its index.
    sorted: Vec<(u64, usize)>,
}

impl Reducers {
    pub(crate) fn indices(&self) -> impl Iterator<Item = usize> {
        self.sorted.iter().map(|&(_, index)| index)
    }

    /// Gives its position among them.
    pub(crate) fn insert(&mut self, index: usize, ecart: u64) -> usize {
        let position = self.sorted.partition_point(|&(other, _)| other <= ecart);
        self.sorted.insert(position, (ecart, index));
        position
    }

    /// Drops those that a new polynomial improves on: its leading term divides theirs, and its écart is no higher.
    ///
    /// Gives their positions, ascending.
    pub(crate) fn supersede(
        &mut self,
        ecart: u64,
        divides_leading: impl Fn(usize) -> bool,
    ) -> Vec<usize> {
        let first = self.sorted.partition_point(|&(other, _)| other < ecart);
        let is_superseded = |&position: &usize| divides_leading(self.sorted[position].1);
        let positions: Vec<_> = (first..self.sorted.len()).filter(is_superseded).collect();
        for &position in positions.iter().rev() {
            self.sorted.remove(position);
        }
        positions
    }
}
