//! The table that describes a system. Its lists of words have spaces between them.

use crate::formats::read::text::functions::is_among;
use crate::formats::read::text::lexer::is_word_part;
use crate::formats::read::text::syntax::{Comments, Syntax, blank, string_length};

/// What a word of a language does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Rationals,
    /// Takes a prime.
    PrimeField,
    /// Takes a prime or a power of one, and perhaps a name for the generator.
    FiniteField,
    /// Takes a ring, whose variables become parameters.
    Fractions,
    /// Takes what a ring does, and gives the field of fractions of that ring.
    FunctionField,
    /// Integers or floating point numbers, which are refused.
    OtherNumbers,
    /// Tells which solutions are wanted, and leaves the ideal as it is.
    Solutions,
    Ring,
    /// A ring over GF(2) in which each variable equals its square. Its usual order is lex.
    BooleanRing,
    /// Declares variables without a ring.
    Symbols,
    Ideal,
    /// Computes a basis, for the order that it is given or else for that of the ring.
    Basis,
    /// The same, but for lex unless it is given an order or a ring.
    LexBasis,
    /// One of Singular's walks. It takes the start and the target as weights, and else goes to lex, or to the ring's weights before lex.
    Walk,
    /// Computes a basis for the language's default order, whatever order the ring stores its terms in.
    DefaultBasis,
    /// Eliminates the variables that it is given.
    Eliminate,
    /// Saturates an ideal by the one polynomial that it is given.
    Saturate,
    /// Asks for another ideal, such as a radical, which is not worked out here.
    OtherIdeal,
    /// Takes an ideal to another ring, matching the variables by name.
    Carry,
    /// The same by position.
    Fetch,
    /// Makes a ring the present one.
    Use,
    /// Adds to a list.
    Append,
    /// Gives the generator of a finite field.
    Generator,
    /// Sorts, scales or reduces a basis.
    Tidy,
    /// Gives its argument again, or the variables of a ring.
    Same,
    /// Measures the time of the statement or the value that follows it.
    Timing,
    /// Finds a prime. It tries its argument plus `first`, and goes on by `step`.
    Prime {
        first: i8,
        step: i8,
    },
    /// Changes nothing, and gives something that is not followed further.
    Harmless,
    /// The same, and it may be given to a command to make that faster.
    Hint,
    /// A name whose value makes the one parameter of the ring algebraic.
    MinimalPolynomial,
    /// A name whose value changes the ring itself.
    RingProperty,
    /// Begins a statement that cannot bear on the ideal.
    Skip,
    /// Ends the script.
    Stop,
}

impl Role {
    pub(super) const NEXT_PRIME: Self = Self::Prime { first: 1, step: 1 };
    pub(super) const PREVIOUS_PRIME: Self = Self::Prime {
        first: -1,
        step: -1,
    };

    /// Whether it asks for the basis of an ideal.
    pub(super) fn is_basis(self) -> bool {
        matches!(
            self,
            Self::Basis | Self::LexBasis | Self::Walk | Self::DefaultBasis | Self::Eliminate
        )
    }
}

/// What a name of an order means for its block of variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rule {
    Lex,
    Grlex,
    /// With a list of numbers, these are the degrees of the variables.
    Grevlex,
    /// Grevlex by the degrees that the ring gives its variables.
    OfRing,
    WeightedGrevlex,
    WeightedLex,
    /// One row of weights, which uses up no variables.
    Weights,
    /// Weight 1 for the first variables, so many.
    Eliminate,
    Matrix,
    /// Several blocks of grevlex, given by their sizes or their variables.
    GrevlexBlocks,
    /// Several orders in turn, or the one that it names.
    Product,
    /// It orders the components of a module or bounds exponents, and so says nothing here.
    Components,
}

/// What a named argument sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Setting {
    Order,
    Start,
    Field,
    Variables,
    /// Rows of weights that come before the order.
    Weights,
    /// The degrees of the variables.
    Degrees,
    /// It has no bearing on the ideal or the order.
    Ignored,
}

/// What ends a statement, beside a semicolon.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    Nothing,
    /// The closing brace of a block.
    Brace,
    Line,
    /// A colon, or the end of a line unless the next begins with an operator.
    ColonOrLine,
}

pub(in crate::formats::read) struct Language {
    pub name: &'static str,
    /// What to paste, if a script is refused.
    pub example: &'static str,
    /// A text is in this language if it holds all the pieces of one of these.
    pub(super) signs: &'static [&'static [&'static str]],
    pub(super) comments: Comments,
    /// Replacements of equal length, which bring its notation nearer to calls and lists.
    pub(super) respellings: &'static [[&'static str; 2]],
    pub(super) ending: Ending,
    pub(super) assignments: &'static [&'static str],
    /// What stands between the name and the value of a named argument.
    pub(super) arrow: &'static str,
    /// What joins two lists.
    pub(super) joiner: Option<&'static str>,
    /// Types: `ideal i = f, g` is read as `i = ideal(f, g)`.
    pub(super) declarations: &'static [(Role, &'static str)],
    pub(super) words: &'static [(Role, &'static str)],
    pub(super) orders: &'static [(Rule, &'static str)],
    pub(super) settings: &'static [(Setting, &'static str)],
    /// The order of a ring that names none.
    pub(super) default_order: Rule,
    /// Whether a block without a size has one variable, while the last takes all that are left.
    pub(super) stretches_last_block: bool,
    /// Whether the order follows its ring after a comma.
    pub(super) has_trailing_order: bool,
    /// Whether a walk that is given two orders has its target first.
    pub(super) has_target_first: bool,
    pub(super) needs_ring: bool,
    /// Whether a name belongs to the ring in which it was given, so that a command names the ring to fetch from.
    pub(super) has_local_names: bool,
    /// Whether an ideal in quotes is in the short form.
    pub(super) has_short_strings: bool,
    /// Whether a list of lists in braces, as an order, is a matrix.
    pub(super) has_brace_matrices: bool,
    /// Whether line breaks and spaces part the entries of a list.
    pub(super) has_rows: bool,
    /// Whether numbers given to a command for a basis only tune its algorithm.
    pub(super) has_tuning_numbers: bool,
    /// Whether a second list of variables names those to be eliminated.
    pub(super) eliminates_second_list: bool,
    /// Whether `:=` is worked out only when its name is used.
    pub(super) delays: bool,
    /// What joins equations into a system.
    pub(super) conjunction: Option<&'static str>,
    /// Functions after `//` that leave polynomials as they are.
    pub(super) postfixes: &'static str,
    /// Whether a basis ranks the variables as SymPy does, and not as they were declared.
    pub(super) sorts_symbols: bool,
    /// The name of the last result. `_` is not set by an assignment.
    pub(super) last_result: &'static str,
    /// The index of the first entry of a list.
    pub(super) first_index: usize,
    pub(super) syntax: Syntax,
}

/// Whether the name of a function says that it changes the order of a basis, in any system.
pub(super) fn is_conversion(name: &str) -> bool {
    let name = name.to_lowercase().replace('_', "");
    ["walk", "fglm", "changeorder", "transformedbasis"]
        .iter()
        .any(|part| name.contains(part))
}

fn find<T: Copy>(table: &[(T, &str)], word: &str) -> Option<T> {
    let row = table.iter().find(|(_, words)| is_among(word, words));
    row.map(|(meaning, _)| *meaning)
}

impl Language {
    /// What most languages share.
    pub(super) const USUAL: Self = Self {
        name: "",
        example: "",
        signs: &[],
        comments: Comments {
            line: &["#"],
            block: &[],
        },
        respellings: &[],
        ending: Ending::Line,
        assignments: &["="],
        arrow: "=",
        joiner: None,
        declarations: &[],
        words: &[],
        orders: &[],
        settings: &[],
        default_order: Rule::Grevlex,
        stretches_last_block: false,
        has_trailing_order: false,
        has_target_first: false,
        needs_ring: false,
        has_local_names: false,
        has_short_strings: false,
        has_brace_matrices: false,
        has_rows: false,
        has_tuning_numbers: false,
        eliminates_second_list: false,
        delays: false,
        conjunction: None,
        postfixes: "",
        sorts_symbols: false,
        last_result: "_",
        first_index: 1,
        syntax: Syntax::SCRIPT,
    };

    pub(super) fn role(&self, word: &str) -> Option<Role> {
        find(self.words, word)
    }

    pub(super) fn declaration(&self, word: &str) -> Option<Role> {
        find(self.declarations, word)
    }

    pub(super) fn rule(&self, word: &str) -> Option<Rule> {
        find(self.orders, word)
    }

    pub(super) fn setting(&self, word: &str) -> Option<Setting> {
        find(self.settings, word)
    }

    /// The text without comments, and respelt. Every offset stays.
    pub(in crate::formats::read) fn cleaned(&self, text: &str) -> String {
        let text = self.comments.removed(&without_leading_remarks(text));
        let spaces = [["\\\r\n", "   "], ["\\\n", "  "], ["\u{A0}", "  "]];
        let mut clean = String::with_capacity(text.len());
        while let Some(c) = text[clean.len()..].chars().next() {
            let (before, rest) = text.split_at(clean.len());
            let is_within_word =
                |old: &str| old.starts_with(is_word_part) && before.ends_with(is_word_part);
            match self
                .respellings
                .iter()
                .chain(&spaces)
                .find(|[old, _]| rest.starts_with(old) && !is_within_word(old))
            {
                Some([_, new]) => clean.push_str(new),
                None => clean
                    .push_str(&rest[..string_length(&text, clean.len()).unwrap_or(c.len_utf8())]),
            }
        }
        clean
    }
}

/// The editor begins with lines of `#`, whatever is pasted under them.
fn without_leading_remarks(text: &str) -> String {
    let is_remark = |line: &&str| line.trim().is_empty() || line.starts_with("# ");
    let length = text
        .split_inclusive(['\n', '\r'])
        .take_while(is_remark)
        .map(str::len)
        .sum();
    blank(&text[..length]) + &text[length..]
}
