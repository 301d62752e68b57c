//! An ideal as the input of Singular, Macaulay2, Sage or msolve.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::order::write_weight;
use super::print::{Printer, Style};
use crate::algebra::{Error, Ideal, Order, Polynomial, Result, Rule, Weight};
use crate::formats::alphabet::key;
use crate::formats::escape;

/// Names that every system takes: the user's own if they are letters with an index, else x1, x2, ….
fn safe_names(variables: &[String]) -> Vec<String> {
    let keys: Vec<String> = variables.iter().map(|name| key(name)).collect();
    let is_safe = |(i, key): (usize, &String)| {
        key.starts_with(|c: char| c.is_ascii_alphabetic())
            && key.bytes().skip(1).all(|byte| byte.is_ascii_digit())
            && !keys[..i].contains(key)
    };
    if keys.iter().enumerate().all(is_safe) {
        keys
    } else {
        (1..=variables.len()).map(|i| format!("x{i}")).collect()
    }
}

/// A polynomial in Sage's ring. Python's parser recurses on each term, so a long one is a sum of parts.
fn sage_polynomial(p: &Polynomial, printer: &Printer) -> String {
    const MOST_TERMS: usize = 200;
    let text = |p: &Polynomial| format!("ring('{}')", printer.polynomial(p));
    if p.len() <= MOST_TERMS {
        return text(p);
    }
    let indices: Vec<usize> = (0..p.len()).collect();
    let parts: Vec<String> = indices
        .chunks(MOST_TERMS)
        .map(|part| text(&p.pick(part)))
        .collect();
    format!("sum([{}])", parts.join(",\n    "))
}

/// The ideal's name as a line of comment, if it has one.
pub(super) fn title(ideal: &Ideal, marker: &str) -> String {
    if ideal.name.is_empty() {
        return String::new();
    }
    // Singular joins a comment that ends in a backslash with the next line.
    let name = escape::printable(&ideal.name).replace('\\', "/");
    // Python takes what follows `coding:` in an early comment for the encoding of the file.
    let name = name
        .replace("coding:", "coding :")
        .replace("coding=", "coding =");
    format!("{marker} Ideal: {name}\n")
}

fn cannot_hold<T>(system: &str, what: &str) -> Result<T> {
    Err(Error::NotApplicable(format!("{system} cannot hold {what}")))
}

/// Generators in a ring, as other systems take them.
pub(super) struct Script<'s> {
    ideal: &'s Ideal,
    /// Without fractions modulo a prime. There is at least one.
    generators: Vec<Polynomial>,
    printer: Printer,
    /// The order on the variables of the ring. The names after those belong to the field.
    order: &'s Order,
}

impl<'s> Script<'s> {
    pub(super) fn new(ideal: &'s Ideal, polynomials: &[&Polynomial]) -> Result<Self> {
        if !ideal.nonzero.is_empty() {
            return cannot_hold(
                "this format",
                "conditions; `saturate` gives generators without them",
            );
        }
        let image = |p: &Polynomial| match ideal.field.is_rational() {
            true => Some(p.clone()),
            false => p.over(ideal.field),
        };
        // The algebraic numbers become the last variables, which every system can hold.
        let all = polynomials.iter().copied().chain(&ideal.algebraic);
        let mut generators: Vec<_> = all.filter_map(image).collect();
        if generators.is_empty() {
            generators.push(Polynomial::default());
        }
        Ok(Self {
            ideal,
            generators,
            printer: Printer::new(&safe_names(&ideal.variables), Style::Plain),
            order: &ideal.to,
        })
    }

    /// Moves the parameters from the ring into its field.
    pub(super) fn over_the_parameters(mut self) -> Self {
        if !self.ideal.parameters().is_empty() && self.ideal.algebraic.is_empty() {
            self.order = self.order.without_parameters();
        }
        self
    }

    /// The names of the variables and those of the parameters.
    fn names(&self) -> (&[String], &[String]) {
        self.printer.variables.split_at(self.order.variables())
    }

    fn lines(&self) -> Vec<String> {
        self.printer
            .all(&self.generators.iter().collect::<Vec<_>>())
    }

    fn degree(&self) -> u64 {
        self.generators
            .iter()
            .map(Polynomial::degree)
            .max()
            .unwrap_or(0)
    }

    fn check_sizes(&self, system: &str) -> Result<()> {
        if self.ideal.field.modulus().bits() > 31 {
            cannot_hold(system, "a characteristic of more than 31 bits")
        } else if self.degree() >> 30 != 0 {
            cannot_hold(system, "degrees of more than 30 bits")
        } else {
            Ok(())
        }
    }

    fn comment(&self, marker: &str) -> String {
        let mut comment = title(self.ideal, marker);
        let [names, own] =
            [&self.printer.variables, &self.ideal.variables].map(|list| list.join(", "));
        if names != own {
            comment += &format!("{marker} Ideal: {names} stand for {own}\n");
        }
        comment
    }

    /// The system's name for the order, if that is lex, grlex or grevlex.
    fn named(order: &Order, names: [&str; 3]) -> Option<String> {
        let rules = [Rule::Lex, Rule::Grlex, Rule::Grevlex];
        let index = rules.iter().position(|rule| rule == order.rule())?;
        Some(names[index].into())
    }

    /// Rows for a system that weighs monomials with 32 bits, and needs room for their products.
    fn machine_rows(&self, rows: &[Weight], system: &str) -> Result<Vec<String>> {
        let is_large = |x: &BigInt| x.abs().to_i32().is_none();
        let monomials = || self.generators.iter().flat_map(Polynomial::monomials);
        let overflows =
            |row: &Weight| monomials().any(|m| is_large(&(row.dot(&m[..row.len()]) * 4)));
        if rows.iter().flat_map(Weight::entries).any(is_large) {
            return cannot_hold(system, "weights of more than 31 bits");
        } else if rows.iter().any(overflows) {
            return Err(Error::NotApplicable(format!(
                "{system} would overflow on a term whose weight has more than 29 bits"
            )));
        }
        Ok(rows.iter().map(write_weight).collect())
    }

    fn matrix(&self, system: &str) -> Result<Vec<String>> {
        self.machine_rows(&self.order.independent_rows(self.order.variables()), system)
    }

    /// Singular's blocks for an order. It runs far faster on these than on a matrix.
    fn singular_blocks(&self, order: &Order) -> Result<Vec<String>> {
        let n = order.variables();
        let weighing = |rows: &[Weight], mut blocks: Vec<String>| {
            let rows = self.machine_rows(rows, "Singular")?;
            blocks.splice(0..0, rows.iter().map(|row| format!("a({row})")));
            Ok(blocks)
        };
        match order.rule() {
            Rule::Weights(then) => weighing(&order.rows()[..1], self.singular_blocks(then)?),
            Rule::Eliminate(gone) if gone.iter().copied().eq(0..gone.len()) => {
                let sizes = [gone.len(), n - gone.len()]
                    .into_iter()
                    .filter(|&size| size > 0);
                Ok(sizes.map(|size| format!("dp({size})")).collect())
            }
            _ => match Self::named(order, ["lp", "Dp", "dp"]) {
                Some(name) => Ok(vec![name]),
                None => weighing(&order.independent_rows(n), vec!["lp".into()]),
            },
        }
    }

    pub(super) fn singular(&self) -> Result<String> {
        self.check_sizes("Singular")?;
        let mut blocks = self.singular_blocks(self.order)?;
        if self.degree() >> 15 != 0 {
            // Without a stated bound, exponents may have only 15 bits.
            blocks.push(format!("L({})", 2 * self.degree()));
        }
        let bracketed = |items: &[String]| match items {
            [only] => only.clone(),
            _ => format!("({})", items.join(", ")),
        };
        let (variables, parameters) = self.names();
        let field = [&[self.ideal.field.modulus().to_string()], parameters].concat();
        Ok(format!(
            "{}ring Ring = {}, ({}), {};\nideal Ideal =\n  {};\n",
            self.comment("//"),
            bracketed(&field),
            variables.join(", "),
            bracketed(&blocks),
            self.lines().join(",\n  ")
        ))
    }

    pub(super) fn macaulay2(&self) -> Result<String> {
        self.check_sizes("Macaulay2")?;
        let order = match Self::named(self.order, ["Lex", "GLex", "GRevLex"]) {
            Some(name) => name,
            None => {
                let rows = self.matrix("Macaulay2")?;
                let weights: Vec<_> = rows
                    .iter()
                    .map(|row| format!("Weights => {{{row}}}"))
                    .collect();
                format!("{{{}}}", weights.join(", "))
            }
        };
        let (variables, parameters) = self.names();
        let mut field = match self.ideal.field.characteristic() {
            0 => "QQ".into(),
            p => format!("ZZ/{p}"),
        };
        if !parameters.is_empty() {
            field = format!("(frac({field}[{}]))", parameters.join(", "));
        }
        // Constants alone would generate an ideal of the field or of the integers.
        let mut monomials = self.generators.iter().flat_map(Polynomial::monomials);
        let generated = if monomials.all(|m| m[..variables.len()].iter().all(|&e| e == 0)) {
            format!("sub(ideal({}), myRing)", self.lines().join(", "))
        } else {
            format!("ideal(\n  {})", self.lines().join(",\n  "))
        };
        Ok(format!(
            "{}myRing = {field}[{}, MonomialOrder => {order}];\nmyIdeal = {generated};\n",
            self.comment("--"),
            variables.join(", ")
        ))
    }

    pub(super) fn sage(&self) -> Result<String> {
        if self.degree() >> 16 != 0 {
            return cannot_hold("Sage", "degrees from 65536 on");
        }
        let order = match Self::named(self.order, ["'lex'", "'deglex'", "'degrevlex'"]) {
            Some(name) => name,
            None => format!(
                "TermOrder(matrix([[{}]]))",
                self.matrix("Sage")?.join("], [")
            ),
        };
        let ring = |field: &str, names: &[String]| {
            format!(
                "PolynomialRing({field}, {}, '{}'",
                names.len(),
                names.join(",")
            )
        };
        let (variables, parameters) = self.names();
        let mut field = match self.ideal.field.is_rational() {
            true => "QQ".into(),
            false => self.ideal.field.to_string(),
        };
        if !parameters.is_empty() {
            field = format!("FractionField({}))", ring(&field, parameters));
        }
        let generators = self
            .generators
            .iter()
            .map(|g| sage_polynomial(g, &self.printer));
        Ok(format!(
            "{}ring = {}, order={order})\nideal = ring.ideal([\n  {}])\n",
            self.comment("#"),
            ring(&field, variables),
            generators.collect::<Vec<_>>().join(",\n  ")
        ))
    }

    pub(super) fn msolve(mut self) -> Result<String> {
        self.check_sizes("Msolve")?;
        self.generators.retain(|g| !g.is_zero());
        if self.generators.is_empty() || self.degree() >> 16 != 0 {
            return Err(Error::NotApplicable(
                "msolve can read neither the zero ideal nor degrees from 65536 on".into(),
            ));
        }
        Ok(format!(
            "{}\n{}\n{}\n",
            self.printer.variables.join(","),
            self.ideal.field.modulus(),
            self.lines().join(",\n").replace(' ', "")
        ))
    }
}
