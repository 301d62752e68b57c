//! Writing the factors of very many monomials, such as `*x^2*y`, from a table.

/// The table has the powers below this.
const POWERS: usize = 16;

/// Every entry is padded to this length, since a copy of a known length needs no call and no branch.
const ROOM: usize = 16;

/// The factors of so many variables are put together on the stack.
const GROUP: usize = 16;

#[derive(Clone, Copy, Default)]
struct Factor {
    padded: [u8; ROOM],
    length: u8,
}

/// For each variable, its powers.
pub(super) struct Factors(Vec<[Factor; POWERS]>);

impl Factors {
    /// `None` if a name is too long.
    pub(super) fn new(names: &[String]) -> Option<Self> {
        let mut table = vec![[Factor::default(); POWERS]; names.len()];
        for (name, powers) in names.iter().zip(&mut table) {
            for (power, factor) in powers.iter_mut().enumerate().skip(1) {
                let text = match power {
                    1 => format!("*{name}"),
                    _ => format!("*{name}^{power}"),
                };
                let room = factor.padded.get_mut(..text.len())?;
                room.copy_from_slice(text.as_bytes());
                factor.length = text.len() as u8;
            }
        }
        Some(Self(table))
    }

    pub(super) fn has(&self, monomial: &[u32]) -> bool {
        (monomial.iter().fold(0, |any, power| any | power) as usize) < POWERS
    }

    /// The table must have the monomial.
    pub(super) fn push(&self, out: &mut String, monomial: &[u32]) {
        for (exponents, table) in monomial.chunks(GROUP).zip(self.0.chunks(GROUP)) {
            let mut text = [0; GROUP * ROOM];
            let mut end = 0;
            for (&power, powers) in exponents.iter().zip(table) {
                let factor = &powers[power as usize];
                text[end..end + ROOM].copy_from_slice(&factor.padded);
                end += usize::from(factor.length);
            }
            out.push_str(std::str::from_utf8(&text[..end]).expect("whole names"));
        }
    }
}
