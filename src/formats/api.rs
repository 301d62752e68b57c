//! Reading and writing from a program.

use super::read::read_parts;
use super::read::spelling::read_order;
use super::write::print::{Printer, Style};
use super::{Overrides, read_ideal, read_polynomial};
use crate::algebra::{Field, Ideal, Order, Polynomial, Result};

impl Ideal {
    /// Reads an ideal file: JSON, plain text, LaTeX, or the input of another system. `docs/formats.md` lists them.
    pub fn parse(text: &str) -> Result<Self> {
        Ok(read_ideal(text, &Overrides::default())?.ideal)
    }

    /// The ideal of these generators, from grevlex to lex. The variables go from largest to smallest,
    /// and the characteristic is 0 for Q.
    pub fn new(
        variables: &[impl AsRef<str>],
        characteristic: u64,
        generators: &[impl AsRef<str>],
    ) -> Result<Self> {
        let variables: Vec<&str> = variables.iter().map(AsRef::as_ref).collect();
        let generators: Vec<&str> = generators.iter().map(AsRef::as_ref).collect();
        read_parts(&variables, Field::new(characteristic)?, &generators)
    }

    /// The ideal of these polynomials, from grevlex to lex. Over a prime field their coefficients are reduced.
    ///
    /// ```
    /// use gbwalk_tui::{BigRational, Field, Ideal, Polynomial};
    ///
    /// let half = BigRational::new(1.into(), 2.into());
    /// let generator = Polynomial::from_terms(2, [(half, [1, 2])])?;
    /// let ideal = Ideal::from_polynomials(&["x", "y"], Field::new(7)?, [generator])?;
    /// assert_eq!(ideal.format(&ideal.generators()[0]), "-3*x*y^2");
    /// # Ok::<(), gbwalk_tui::Error>(())
    /// ```
    pub fn from_polynomials(
        variables: &[impl AsRef<str>],
        field: Field,
        generators: impl IntoIterator<Item = Polynomial>,
    ) -> Result<Self> {
        let ring = Self::new(variables, 0, &[""; 0])?;
        let lex = Order::lex(ring.variables.len());
        let mut admitted = Vec::new();
        for (number, generator) in (1..).zip(generators) {
            let generator = ring
                .admit(&generator)
                .map_err(|error| error.at(format_args!("generator {number}")))?;
            admitted.push(generator.sorted(&lex));
        }
        Self::from_parts(ring.variables, Field::RATIONALS, admitted).over(field)
    }

    /// Reads a polynomial in the ring of this ideal.
    pub fn parse_polynomial(&self, text: &str) -> Result<Polynomial> {
        read_polynomial(text, self, &mut Vec::new())
    }

    /// Reads an order as the command line spells it: `lex`, `weights:3,2,2:grevlex` or `eliminate:u,v`.
    pub fn parse_order(&self, text: &str) -> Result<Order> {
        let order = read_order(text, self.free_variables())?;
        Ok(order.above_algebraic(self.algebraic.len()))
    }

    /// Writes a polynomial of this ideal's ring, as in `x^2*y - 3/2*z + 1`.
    pub fn format(&self, polynomial: &Polynomial) -> String {
        Printer::new(&self.variables, Style::Plain).polynomial(polynomial)
    }
}
