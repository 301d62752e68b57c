//! The words of the screen.

pub(crate) struct Term {
    pub name: &'static str,
    /// It is on screen if one of these is, in lower case.
    signs: &'static [&'static str],
    pub meaning: &'static str,
}

const fn term(name: &'static str, signs: &'static [&'static str], meaning: &'static str) -> Term {
    Term {
        name,
        signs,
        meaning,
    }
}

const GLOSSARY: &[Term] = &[
    term(
        "weight",
        &["weigh"],
        "A number for each variable, none negative. With (3, 2, 2) for x, y, z, the term x²y \
         weighs 2·3 + 1·2 = 8. The heaviest term of a polynomial leads, and a second order breaks \
         ties.",
    ),
    term(
        "σ, τ, ω, γ",
        &["σ", "τ", "ω", "γ"],
        "The weights of the walk: σ is its start and τ its target. ω is where it is now, ω₀ where \
         it was before this step, and γ the goal of a leg that does not head for τ.",
    ),
    term(
        "triangle",
        &["triangle", "each cone is"],
        "All weights of three variables. Only their ratios matter, so each is a point: the nearer \
         to a corner, the more weight is on that variable. The middle is (1, 1, 1).",
    ),
    term(
        "leading term, tail",
        &["leading term", "tail"],
        "The leading term of a polynomial is its largest in the present order. The other terms \
         are its tail.",
    ),
    term(
        "cone",
        &["cone"],
        "The weights that pick the same leading terms, and so share one reduced Gröbner basis. In \
         the picture it is one area.",
    ),
    term(
        "Gröbner fan",
        &["fan"],
        "All the cones of an ideal. There are finitely many, and they fit together without gaps.",
    ),
    term(
        "boundary",
        &["boundar", "inequalit"],
        "An inequality that all weights of the cone meet: the leading term of one polynomial must \
         weigh at least as much as a term of its tail. One that follows from the others is redundant.",
    ),
    term(
        "wall",
        &["wall"],
        "The border between cones. On it, some leading term weighs as much as a term of its tail.",
    ),
    term(
        "facet",
        &["facet"],
        "One flat side of a cone. Where a path crosses just one facet, few terms tie. Where \
         several meet, many do.",
    ),
    term(
        "margin",
        &["margin"],
        "The weight of a leading term less that of a term of its tail. It changes evenly along a leg, so \
         it is 0 at t = margin / (margin − margin at the goal). The least such t is the next wall.",
    ),
    term(
        "tie",
        &["tie"],
        "Two terms tie when they weigh the same. The tied terms of a step are those that tie with \
         a leading term on its wall.",
    ),
    term(
        "step",
        &["step"],
        "One change of basis at a wall, in five phases: find the wall, take initial forms, \
         convert, lift, reduce.",
    ),
    term(
        "initial form",
        &["form"],
        "The heaviest terms of a polynomial at a weight. Inside a cone it is just the leading term; on a \
         wall it has the tied terms too. Only they can lead just beyond the wall, so only they \
         need converting.",
    ),
    term(
        "initial ideal",
        &["initial ideal"],
        "The ideal of the initial forms of all polynomials in the ideal. On both sides of the \
         wall it has the same leading terms as the ideal itself.",
    ),
    term(
        "convert",
        &["convert", "conversion"],
        "To compute the reduced basis of the initial forms for the order beyond the wall.",
    ),
    term(
        "lift",
        &["lift"],
        "To give a converted form its lighter terms: the form less its remainder on division by \
         the old basis. The result lies in the ideal and has the same leading term.",
    ),
    term(
        "reduced",
        &["reduce"],
        "A basis is reduced if its leading terms have the coefficient 1 and divide no other term in it. \
         Each order has exactly one.",
    ),
    term(
        "remainder",
        &["remainder", "normal form"],
        "What is left of a polynomial when no leading term of the basis divides any of its terms. For a \
         Gröbner basis it is also called the normal form.",
    ),
    term(
        "leg, goal",
        &["leg", "goal"],
        "A leg is a straight piece of the path, and its goal is the weight that it heads for.",
    ),
    term(
        "target",
        &["target"],
        "The order whose basis is wanted. The target cone is the cone of that basis.",
    ),
    term(
        "stop short",
        &["short of", "stopped short", "stops short"],
        "To end a leg before a wall that lies at the goal itself, where many terms would tie.",
    ),
    term(
        "perturbed",
        &["perturb"],
        "An order compares by one weight after another, its rows. The perturbed weight of degree \
         d packs the first d into one: each row counts e times as much as the next, for a large \
         base e. It lies beside the first row, and on fewer walls.",
    ),
    term(
        "standard walk",
        &["standard walk", "standard "],
        "It goes straight to the target's first row. It takes few steps, but for lex the last is \
         at a corner where very many terms tie.",
    ),
    term(
        "perturbation walk",
        &["perturbation"],
        "It goes from a perturbed start to a perturbed target, and so crosses more walls with \
         shorter forms. If the goal misses the target cone, it lowers the degree.",
    ),
    term(
        "fractal walk",
        &["fractal"],
        "When an initial form has more than two terms, it converts the forms by a walk of their \
         own, towards a goal perturbed one degree more. That walk may do the same.",
    ),
    term(
        "Tran's walk",
        &["tran"],
        "It stops short of the target's weight. Then it aims at a goal of the full degree, with a \
         large base from a bound on the degrees. That is safe, but its weights are huge.",
    ),
    term(
        "alt1",
        &["alt1", "first alternative"],
        "The first alternative walk stops short like Tran's, but takes a small base. It begins at \
         degree n − 1, walks all the way to each goal, and lowers the degree after a miss.",
    ),
    term(
        "alt2",
        &["alt2", "second alternative"],
        "The second alternative walk stops short like Tran's, but takes a small base. It begins \
         at degree 2, stops short of each goal, and raises the degree only while it is not \
         finished.",
    ),
    term(
        "inner walk",
        &["inner", "depth"],
        "A walk that does the convert phase of a step. It moves in the fan of the initial ideal. \
         Its depth is the number of steps around it.",
    ),
    term(
        "lex",
        &["lex"],
        "The lexicographic order: the power of the first variable decides, then that of the \
         second. Its basis eliminates variables one by one, which solves systems. It is costly to \
         compute directly.",
    ),
    term(
        "grevlex",
        &["grevlex"],
        "The total degree decides, and ties go against the last variable. Its basis is usually \
         the cheapest, so walks start there.",
    ),
    term(
        "implicit equation",
        &["implicit"],
        "A polynomial of the ideal that is free of some variables: what the system says about the \
         others alone.",
    ),
    term(
        "cost",
        &["cost"],
        "A step's share of the work of all steps. The steps of an inner walk have shares of their own.",
    ),
    term(
        "work",
        &["the work", "work of", "total work"],
        "A count of the operations on coefficients and monomials, the same on every run. k stands for \
         a thousand, M for a million and G for a thousand million.",
    ),
    term(
        "idle",
        &["idle"],
        "Said of a step that changes no leading term, and so stays in its cone. The other steps are \
         conversions.",
    ),
    term(
        "slice",
        &["slice"],
        "With four or more variables the weights fill more than a plane. A slice is one flat cut \
         through them.",
    ),
    term(
        "staircase",
        &["staircase", "standard monomial"],
        "The monomials that no leading term divides, called standard. If they are finitely many, their \
         number is that of the solutions with multiplicity, for every order.",
    ),
    term(
        "S-polynomial",
        &["s-polynomial", "s(f", "pair"],
        "The combination of a pair of polynomials in which their leading terms cancel. A basis is \
         a Gröbner basis when each leaves the remainder 0.",
    ),
    term(
        "criterion",
        &["criteri"],
        "A rule by which Buchberger's algorithm knows, without dividing, that a pair is not \
         needed.",
    ),
    term(
        "FGLM",
        &["fglm"],
        "A conversion by linear algebra on the standard monomials, for finitely many solutions.",
    ),
    term(
        "Hilbert series",
        &["hilbert", "numerator"],
        "It counts the standard monomials of each degree. For a homogeneous ideal it is the same \
         for every order.",
    ),
    term(
        "confirmed",
        &["confirmed", "□"],
        "Large bases over Q are computed modulo primes, put together, and checked at one more \
         random prime. Until its rational value has come, a coefficient shows as □.",
    ),
];

/// Where a word begins with one of the term's signs.
fn first_index(term: &Term, text: &str) -> Option<usize> {
    let begins_word = |&index: &usize| !text[..index].ends_with(char::is_alphabetic);
    let indices = term
        .signs
        .iter()
        .flat_map(|sign| text.match_indices(sign).map(|(index, _)| index));
    indices.filter(begins_word).min()
}

/// The terms that occur in a text, in the sequence in which they do, and then the others.
pub(crate) fn sorted_by(text: &str) -> [Vec<&'static Term>; 2] {
    let text = text.to_lowercase();
    let (mut found, others): (Vec<_>, Vec<_>) = GLOSSARY
        .iter()
        .partition(|term| first_index(term, &text).is_some());
    found.sort_by_cached_key(|term| first_index(term, &text));
    [found, others]
}
