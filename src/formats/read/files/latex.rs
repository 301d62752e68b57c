//! Rewriting LaTeX as plain text, with a line for each row.

use crate::formats::alphabet::is_greek_name;
use crate::formats::read::text::functions::{is_among, is_function, refusal};
use crate::formats::read::text::lexer::is_name;
use crate::formats::read::text::source::{Fault, Parsed, fault, quoted, refuse};
use crate::formats::write::export::LATEX_MARK;

const MAX_NESTING: usize = 200;

/// Commands and what they become. A tab parts two things that must not be read as a product.
const REPLACEMENTS: [(&str, &str); 11] = [
    ("neq ne", "≠"),
    ("subset subseteq", "⊂"),
    ("cdot times ast", "*"),
    ("div", "/"),
    ("langle lbrace lbrack {", "["),
    ("rangle rbrace rbrack }", "]"),
    ("quad qquad", "\t"),
    ("newline cr", "\n"),
    ("coloneqq coloneq", ":="),
    ("_", "_"),
    (
        ", ; : ! displaystyle textstyle nonumber notag big Big bigg Bigg bigl bigr Bigl Bigr \
         biggl biggr",
        " ",
    ),
];

/// The environments whose first argument only describes their columns.
const WITH_COLUMNS: &str = "array alignat alignat* alignedat IEEEeqnarray";

pub(crate) fn is_latex(text: &str) -> bool {
    let is_command =
        |rest: &str| rest.starts_with(|c: char| c.is_ascii_alphabetic() || "[({".contains(c));
    text.contains('$') || text.contains("\\\\") || text.split('\\').skip(1).any(is_command)
}

/// A name as it is set in text, where a letter may stand as its code: `[U+0436]`.
fn name_in(text: &str) -> String {
    let text = text
        .replace("\\_", "_")
        .replace("\\{", "{")
        .replace("\\}", "}");
    let mut pieces = text.split("[U+");
    let mut name = pieces.next().unwrap_or_default().to_string();
    for piece in pieces {
        let (code, rest) = piece.split_once(']').unwrap_or(("", piece));
        let letter = u32::from_str_radix(code, 16).ok().and_then(char::from_u32);
        name.push(letter.unwrap_or(char::REPLACEMENT_CHARACTER));
        name.push_str(rest);
    }
    name
}

/// Plain text that remembers where its parts came from.
#[derive(Default)]
pub(crate) struct Rewritten {
    pub text: String,
    /// Pairs of an offset in the plain text and one in the source, wherever their difference changes.
    anchors: Vec<[usize; 2]>,
}

impl Rewritten {
    pub(crate) fn locate(&self, fault: Fault) -> Fault {
        let count = self.anchors.partition_point(|[own, _]| *own <= fault.at);
        let [own, source] = self.anchors[..count].last().copied().unwrap_or_default();
        Fault {
            at: source + fault.at - own,
            ..fault
        }
    }

    fn push(&mut self, text: &str, at: usize) {
        let own = self.text.len();
        if self
            .anchors
            .last()
            .is_none_or(|[old, source]| source + own != at + old)
        {
            self.anchors.push([own, at]);
        }
        self.text.push_str(text);
    }

    /// Joins to the row above each row that begins with a sign and can only be the rest of it.
    fn join_rows(&mut self) {
        let has_commas = self.text.lines().any(|row| row.trim_end().ends_with(','));
        let mut joined = String::with_capacity(self.text.len());
        // Whether the polynomial above is an equation so far, unless there is none or it has been ended.
        let mut above = None;
        for row in self.text.split_inclusive('\n') {
            let is_equation = row.contains(['=', '≠']);
            let goes_on = row.trim_start().starts_with(['+', '-'])
                && above.is_some_and(|was_equation| {
                    was_equation != is_equation || has_commas && !is_equation
                });
            if goes_on {
                joined.pop();
                joined.push(' ');
            }
            joined.push_str(row);
            let is_open = !row.trim().is_empty() && !row.trim_end().ends_with([',', ';', '.']);
            above = is_open.then_some(is_equation || goes_on && above == Some(true));
        }
        self.text = joined;
    }

    /// Refuses rows of which only some are equations, since the others would continue them.
    fn check_rows(&self) -> Parsed<()> {
        let mut at = 0;
        let has_equations = self.text.contains('=');
        let mut is_continued = false;
        for row in self.text.split_inclusive('\n') {
            let goes_on = row.trim_end().ends_with(['+', '-', '*', '=']);
            if has_equations
                && row.contains(char::is_alphanumeric)
                && !row.contains(['=', '≠', ':'])
                && !goes_on
                && !is_continued
            {
                let cause = "this row is no equation, so it may be part of its neighbour: put \
                             each equation in one row"
                    .into();
                return Err(self.locate(Fault { at, cause }));
            }
            is_continued = goes_on;
            at += row.len();
        }
        Ok(())
    }
}

struct Rewriter<'t> {
    source: &'t str,
    at: usize,
    plain: Rewritten,
    /// How many formulas and environments are open. Without any delimiters, all is a formula.
    formulas: usize,
    is_in_dollars: bool,
    /// Whether a line break of the source ends a row.
    breaks_rows: bool,
    depth: usize,
}

impl<'t> Rewriter<'t> {
    fn rest(&self) -> &'t str {
        &self.source[self.at..]
    }

    fn take(&mut self, length: usize) -> &'t str {
        self.at += length;
        &self.source[self.at - length..self.at]
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'t str {
        self.take(
            self.rest()
                .find(|c| !belongs(c))
                .unwrap_or(self.rest().len()),
        )
    }

    fn take_one(&mut self) -> &'t str {
        self.take(self.rest().chars().next().map_or(0, char::len_utf8))
    }

    fn write(&mut self, text: &str) {
        self.plain.push(text, self.at.saturating_sub(1));
    }

    /// What stands in braces as it is, or else the next character.
    fn verbatim(&mut self) -> Parsed<&'t str> {
        self.take_while(char::is_whitespace);
        if !self.rest().starts_with('{') {
            return Ok(self.take_one());
        }
        let mut depth = 0;
        let closes = |c| {
            depth += i32::from(c == '{') - i32::from(c == '}');
            depth == 0
        };
        match self.rest().find(closes) {
            Some(end) => Ok(&self.take(end + 1)[1..end]),
            None => fault(self.at, "this bracket is never closed"),
        }
    }

    /// The argument of a command or the exponent, in round brackets.
    fn argument(&mut self) -> Parsed<()> {
        self.take_while(char::is_whitespace);
        if self.rest().is_empty() {
            refuse!(self.at, "an argument is missing here");
        }
        if self.rest().starts_with('{') && !self.rest().starts_with("{}") {
            return self.next();
        }
        self.write("(");
        self.next()?;
        self.write(")");
        Ok(())
    }

    fn group(&mut self, at: usize) -> Parsed<()> {
        if self.rest().starts_with('}') {
            self.take(1);
            return Ok(());
        }
        self.write("(");
        while !self.rest().starts_with('}') {
            if self.rest().is_empty() {
                refuse!(at, "this bracket is never closed");
            }
            self.next()?;
        }
        self.take(1);
        self.write(")");
        Ok(())
    }

    /// A variable with its index. Letters side by side are a product.
    fn variable(&mut self, name: &str, at: usize) -> Parsed<()> {
        if self
            .plain
            .text
            .ends_with(|c: char| c.is_alphanumeric() || c == '}')
        {
            self.plain.push(" ", at);
        }
        self.plain.push(name, at);
        if self.rest().starts_with('_') {
            self.take(1);
            let is_braced = self.rest().starts_with('{');
            let subscript = self.verbatim()?.replace(' ', "");
            let upright = subscript
                .strip_prefix("\\textrm{")
                .and_then(|rest| rest.strip_suffix('}'));
            let subscript = name_in(upright.unwrap_or(&subscript));
            if !is_braced {
                self.refuse_more_digits("_")?;
            }
            let subscript = if subscript.contains(',') {
                format!("_{{{subscript}}}")
            } else {
                format!("_{subscript}")
            };
            if !subscript
                .chars()
                .all(|c| c.is_alphanumeric() || "_{,}".contains(c))
            {
                refuse!(at, "an index must be made of digits or letters");
            }
            self.write(&subscript);
            if self.rest().starts_with(|c: char| c.is_ascii_digit()) {
                self.write(" ");
            }
        }
        Ok(())
    }

    fn refuse_more_digits(&self, sign: &str) -> Parsed<()> {
        let is_digit = |c: char| c.is_ascii_digit();
        if self.rest().starts_with(is_digit) && self.source[..self.at].ends_with(is_digit) {
            refuse!(
                self.at,
                "LaTeX takes only one digit after `{sign}`; put them all in braces"
            );
        }
        Ok(())
    }

    fn fraction(&mut self, at: usize) -> Parsed<()> {
        let before = self.plain.text.trim_end_matches(' ');
        let stem = before.trim_end_matches(|c: char| c.is_ascii_digit());
        if stem.len() < before.len() && !stem.ends_with('_') {
            refuse!(
                at,
                "a number before a fraction could be a sum or a product; write `+` or `\\cdot`"
            );
        }
        self.write(" (");
        self.argument()?;
        self.write("/");
        self.argument()?;
        self.write(")");
        Ok(())
    }

    /// Opens or closes a formula, which ends a row.
    fn delimit(&mut self, opens: bool) {
        self.formulas = if opens {
            self.formulas + 1
        } else {
            self.formulas.saturating_sub(1)
        };
        self.write("\n");
    }

    fn words(&mut self, text: &str, at: usize) -> Parsed<()> {
        match text.trim_matches(|c: char| c.is_whitespace() || c == ',') {
            "" | "Let" => self.write(" "),
            "and" => self.write("\n"),
            _ => {
                refuse!(
                    at,
                    "{} is text, which may bear on the ideal; paste only the equations",
                    quoted(text)
                );
            }
        }
        Ok(())
    }

    fn command(&mut self, at: usize) -> Parsed<()> {
        let name = match self.take_while(|c| c.is_ascii_alphabetic()) {
            "" => self.take_one(),
            name => name,
        };
        let ends_operand = || {
            self.plain
                .text
                .trim_end_matches([' ', '\t'])
                .ends_with(|c: char| c.is_alphanumeric() || c == ')')
        };
        if name.ends_with("quad") && self.rest().trim_start().starts_with('-') && ends_operand() {
            refuse!(
                at,
                "this gap could part two polynomials; write a comma, or take it away"
            );
        }
        if let Some((_, text)) = REPLACEMENTS.iter().find(|(names, _)| is_among(name, names)) {
            self.write(text);
            return Ok(());
        }
        match name {
            "\\" => {
                // The height of the break, as in `\\[2pt]`.
                let height = self.rest().strip_prefix('[').map(|rest| {
                    rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || ".-".contains(c))
                });
                if let Some(rest) = height.and_then(|rest| rest.strip_prefix(']')) {
                    self.take(self.rest().len() - rest.len());
                }
                self.write("\n");
            }
            " " | "\n" | "\r" => self.write(" "),
            "[" | "(" | "]" | ")" => self.delimit(matches!(name, "[" | "(")),
            "begin" | "end" => {
                if is_among(self.verbatim()?, WITH_COLUMNS) && name == "begin" {
                    self.verbatim()?;
                }
                self.delimit(name == "begin");
            }
            "left" | "right" => {
                self.take_while(char::is_whitespace);
                // A brace that only gathers the rows has a full stop as its partner.
                let brace = ["\\{", "\\}", "\\lbrace", "\\rbrace"]
                    .into_iter()
                    .find(|brace| self.rest().starts_with(brace));
                let is_lone = brace.is_some_and(|brace| {
                    self.rest()[brace.len()..]
                        .trim_start()
                        .starts_with("\\begin")
                        || self.plain.text.trim_end_matches(' ').ends_with('\n') && name == "right"
                });
                self.take(
                    brace
                        .filter(|_| is_lone)
                        .map_or(usize::from(self.rest().starts_with('.')), str::len),
                );
            }
            "frac" | "dfrac" | "tfrac" | "cfrac" => self.fraction(at)?,
            "sqrt" => {
                let is_cubic = self.rest().starts_with("[3]");
                if self.rest().starts_with('[') && !is_cubic {
                    refuse!(at, "only square roots and cube roots are read");
                }
                self.take(if is_cubic { 3 } else { 0 });
                self.write(if is_cubic { " cbrt" } else { " sqrt" });
                self.argument()?;
                self.refuse_more_digits("\\sqrt")?;
            }
            "label" | "tag" | "hspace" | "phantom" => drop(self.verbatim()?),
            "text" | "mbox" | "textrm" => {
                let text = self.verbatim()?;
                self.words(text, at)?;
            }
            "mathit" | "mathrm" | "mathbb" | "textit" => {
                let text = name_in(self.verbatim()?);
                if !is_name(&text) && name == "textit" {
                    refuse!(at, "{} is no name; paste only the equations", quoted(&text));
                }
                self.variable(&text, at)?;
            }
            _ if is_function(name) => return fault(at, refusal(name)),
            _ if is_greek_name(name.trim_start_matches("var")) => self.variable(name, at)?,
            _ => {
                refuse!(
                    at,
                    "{} cannot stand in a polynomial; paste only the equations",
                    quoted(&self.source[at..self.at])
                );
            }
        }
        Ok(())
    }

    /// Passes over a comment, unless it is one in which an export tells what a formula cannot, such as the field.
    fn comment(&mut self) -> Parsed<()> {
        let is_in_line = |c| !matches!(c, '\n' | '\r');
        if !self.rest().starts_with(LATEX_MARK) {
            self.take_while(is_in_line);
            return Ok(());
        }
        self.take(LATEX_MARK.len());
        let key = self.take_while(|c| c.is_alphabetic() || c == ':');
        self.write(&format!("\n{key}"));
        if is_among(key, "field: from: to:") {
            let value = self.take_while(is_in_line);
            self.plain.push(value, self.at - value.len());
        }
        self.formulas += 1;
        while self.rest().starts_with(is_in_line) {
            self.next()?;
        }
        self.delimit(false);
        Ok(())
    }

    /// Rewrites one character, command or group.
    fn next(&mut self) -> Parsed<()> {
        let at = self.at;
        self.depth += 1;
        if self.depth > MAX_NESTING {
            refuse!(at, "brackets are nested more than {MAX_NESTING} deep");
        }
        match self.take_one() {
            "\\" => self.command(at)?,
            "%" => self.comment()?,
            "$" => {
                self.take(usize::from(self.rest().starts_with('$')));
                self.is_in_dollars ^= true;
                self.delimit(self.is_in_dollars);
            }
            "\n" | "\r" if self.breaks_rows => self.write("\n"),
            "&" => self.write("\t"),
            "\n" | "\r" | "\t" | "~" | " " => self.write(" "),
            text if self.formulas == 0 && text.starts_with(char::is_alphanumeric) => {
                self.take_while(char::is_alphanumeric);
                self.words(&self.source[at..self.at], at)?;
            }
            "," | "." | ";" if self.formulas == 0 => {}
            "{" => self.group(at)?,
            "^" => {
                self.write("^");
                self.argument()?;
                self.refuse_more_digits("^")?;
            }
            letter if letter.starts_with(char::is_alphabetic) => self.variable(letter, at)?,
            other => self.plain.push(other, at),
        }
        self.depth -= 1;
        Ok(())
    }
}

pub(crate) fn rewrite(source: &str) -> Parsed<Rewritten> {
    let has_delimiters = ["$", "\\[", "\\(", "\\begin"]
        .iter()
        .any(|mark| source.replace("\\\\", "").contains(mark));
    let mut rewriter = Rewriter {
        source,
        at: 0,
        plain: Rewritten::default(),
        formulas: usize::from(!has_delimiters),
        is_in_dollars: false,
        breaks_rows: !has_delimiters && !source.contains("\\\\"),
        depth: 0,
    };
    while !rewriter.rest().is_empty() {
        rewriter.next()?;
    }
    if !rewriter.breaks_rows {
        rewriter.plain.join_rows();
        rewriter.plain.check_rows()?;
    }
    Ok(rewriter.plain)
}
