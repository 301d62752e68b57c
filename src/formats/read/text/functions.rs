//! Names that stand before a bracket in a polynomial, and are no variables.

/// A call that gives a polynomial again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Call {
    /// Its one argument, as in `S(1)`, or the quotient of two, as in `Rational(5, 4)`.
    Fraction,
    /// Its first argument. Any others name the variables.
    Unchanged,
    /// The difference of its two arguments.
    Equation,
    /// The root of this index of a constant.
    Root(u32),
}

const CALLS: [(Call, &str); 5] = [
    (Call::Root(2), "sqrt Sqrt"),
    (Call::Root(3), "cbrt CubeRoot"),
    (
        Call::Fraction,
        "Rational Fraction QQ ZZ S Integer BigInt big",
    ),
    (
        Call::Unchanged,
        "Poly expand Expand simplify Simplify sympify",
    ),
    (Call::Equation, "Eq Equal"),
];

/// In lower case.
const FUNCTIONS: &str = "sin cos tan cot sec csc sinh cosh tanh asin acos atan arcsin arccos \
                         arctan exp log ln sqrt cbrt abs";

/// Whether a word is in a list with spaces between its words.
pub(crate) fn is_among(word: &str, list: &str) -> bool {
    list.split(' ')
        .any(|known| known == word && !known.is_empty())
}

pub(crate) fn call(name: &str) -> Option<Call> {
    let row = CALLS.iter().find(|(_, names)| is_among(name, names));
    row.map(|(call, _)| *call)
}

/// Whether it names a function whose values are no polynomials.
pub(crate) fn is_function(name: &str) -> bool {
    name.len() <= 6 && is_among(&name.to_lowercase(), FUNCTIONS)
}

/// Why a function is refused, and how a new variable does its work.
pub(crate) fn refusal(name: &str) -> String {
    let remedy = match name.to_lowercase().as_str() {
        "sqrt" => "for sqrt(a) write a new variable r, and add the generator r^2 - a",
        "cbrt" => "for cbrt(a) write a new variable r, and add the generator r^3 - a",
        "abs" => "for abs(a) write a new variable r, and add the generator r^2 - a^2",
        "sin" | "cos" | "tan" => {
            "write new variables s and c for the sine and the cosine, and add the generator s^2 + \
             c^2 - 1"
        }
        _ => "write a new variable for its value",
    };
    format!("`{name}` is a function, and a generator must be a polynomial: {remedy}")
}

/// Why a constant such as `Pi` is refused.
pub(crate) fn irrational(name: &str) -> String {
    format!(
        "`{name}` is a constant there, and coefficients must be algebraic: write a parameter or a fraction for it"
    )
}
