//! Writing the factors of very many monomials, such as `*x^2*y`, from a table.

/// The table has the powers below this.
const POWERS: usize = 16;

/// Every entry is padded to this length, since a copy of a known length needs no call and no branch.
const ROOM: usize = 16;

pub(super) struct Factors {
    /// For each variable and power, its padded text, and the length without the padding.
    texts: String,
    lengths: Vec<[u8; POWERS]>,
}

impl Factors {
    /// `None` if a name is too long.
    pub(super) fn new(names: &[String]) -> Option<Self> {
        let mut texts = String::new();
        let mut lengths = vec![[0; POWERS]; names.len()];
        for (name, lengths) in names.iter().zip(&mut lengths) {
            for (power, length) in lengths.iter_mut().enumerate() {
                let text = match power {
                    0 => String::new(),
                    1 => format!("*{name}"),
                    _ => format!("*{name}^{power}"),
                };
                texts += &(text.clone() + &" ".repeat(ROOM.checked_sub(text.len())?));
                *length = text.len() as u8;
            }
        }
        Some(Self { texts, lengths })
    }

    pub(super) fn has(&self, monomial: &[u32]) -> bool {
        (monomial.iter().fold(0, |any, power| any | power) as usize) < POWERS
    }

    /// The table must have the monomial.
    pub(super) fn push(&self, out: &mut String, monomial: &[u32]) {
        for (place, (&power, lengths)) in monomial.iter().zip(&self.lengths).enumerate() {
            let end = out.len() + usize::from(lengths[power as usize]);
            let start = (place * POWERS + power as usize) * ROOM;
            out.push_str(&self.texts[start..start + ROOM]);
            out.truncate(end);
        }
    }
}
