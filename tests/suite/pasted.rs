//! Systems as they are copied from other programs, papers and notes.
//!
//! What a script means was taken from each system's manual. The orders of Singular and Macaulay2 were
//! also compared with those programs.

use gbwalk_tui::Ideal;

use crate::support::{output, program};

/// The variables, the field, the generators, and all monomials up to degree 4 as the target order ranks them.
fn meaning(text: &str) -> (Vec<String>, u64, Vec<String>, String) {
    let ideal = Ideal::parse(text).unwrap_or_else(|error| panic!("{text}\n{error}"));
    let json: serde_json::Value = serde_json::from_str(&output("export -", text)).unwrap();
    let probe = serde_json::json!({
        "variables": json["variables"],
        "to": json["to"],
        "generators": [format!("(1 + {})^4", ideal.variables().join(" + "))],
    });
    let generators = ideal.generators().iter().map(|g| ideal.format(g)).collect();
    (
        ideal.variables().to_vec(),
        ideal.field().characteristic(),
        generators,
        output("run -", &probe.to_string()),
    )
}

pub fn all_mean(want: &str, texts: &[&str]) {
    let want = meaning(want);
    for text in texts {
        assert_eq!(meaning(text), want, "{text}");
        assert_eq!(meaning(&text.replace('\n', "\r\n")), want, "{text}");
    }
}

pub fn all_refused(cases: &[(&str, &str)]) {
    for (text, cause) in cases {
        let result = Ideal::parse(text).map_err(|error| error.to_string());
        assert!(
            result
                .as_ref()
                .is_err_and(|error| error.starts_with("line ") && error.contains(cause)),
            "{text}: {result:?}"
        );
    }
}

const CIRCLE: &str = "variables: x, y\nx^2 + y^2 - 5\nx*y - 1/2";

#[test]
fn lists_labels_and_numbers() {
    all_mean(
        CIRCLE,
        &[
            "{x^2 + y^2 - 5, x y - 1/2}",
            "{x^2+y^2-5,1/2*2*x*y-1/2}",
            "[\n  x^2 + y^2 == 5,\n  x*y == 1/2,\n]",
            "I = <x^2 + y^2 - 5, x*y - 1/2>",
            "I = ⟨x² + y² − 5,\n xy − 1/2⟩.",
            "I = ideal(x^2 + y^2 - 5, x*y - 1//2);",
            "vars = [x, y]\nF = [x^2 + y^2 - 5, x*y - 1/2]",
            "f1 = x^2 + y^2 - 5\nf2 = x*y - 1/2",
            "f(x,y) = x^2 + y^2 - 5 = 0\ng(x, y) = x*y - 1/2 = 0",
            "f := x^2 + y^2 - 5;\ng := x*y - 1/2;\nunused := x;\nF := [f, g]:",
            "eq1: x^2 + y^2 = 5\neq2: x*y = 1/2",
            "_[1]=x^2+y^2-5\n_[2]=x*y-1/2",
            "(1) x^2 + y^2 = 5\n(2) x*y = 1/2",
            "1. x^2 + y^2 = 5\n2. x*y = 1/2",
            "3) x^2 + y^2 = 5\n4) x*y = 1/2",
            "x^2 + y^2 = 5   (2.1)\nx*y = 1/2   (2.2)",
            "* `x^2 + y^2 = 5`\n* `x*y = 1/2`",
            "2\nx^2 + y^2 - 5\nx*y - 1/2",
            "(a) x^2 + y^2 = 5\n(b) x*y = 1/2",
            "I. x^2 + y^2 = 5\nII. x*y = 1/2",
            "x^2 + y^2 = 5   (1a)\nx*y = 1/2   (1b)",
            "Eq. 1: x^2 + y^2 = 5\nEq. 2: x*y = 1/2",
            "x^2 + y^2 = 5 and x*y = 1/2",
            "\u{1b}[1;32mx^2 + y^2 = 5\u{1b}[0m\nand\nx*y = 1/2",
            "I = ⟨x² + y² − 5, xy − 1/2⟩ ⊂ ℚ[x, y]",
            "Solve this:\n```text\nx^2 + y^2 = 5\nx*y = 1/2\n```\nThanks!",
            "Eq(x**2 + y**2, 5)\nx*y - Rational(1, 2)",
            "x**2 + y**2 - Integer(5)\nx*y - S(1)/2",
        ],
    );
    all_mean(
        "variables: a, b, e, f\ne - a*b\nf - b^2",
        &["e = a*b\nf = b^2"],
    );
    all_mean(
        "variables: x, y\nx/2 + y\n3/5*x - y",
        &["(0.5)x + y\n(0.6)x - y", "title: $5\nx/2 + y\n3/5*x - y"],
    );
    all_mean(
        "variables: x, y\n1 - x^2\ny - x - 1",
        &["1. - x^2\ny = [x + 1]", "• (1) 1 - x^2\n• (2) y - x - 1"],
    );
    all_mean(
        "variables: h, t, x\nx - t^2\nh - t^4",
        &["x = t^2\nh = t^4"],
    );
    // A parametrisation has equations, and no labels.
    all_mean(
        "variables: t, x, y\nx - t^2\ny - t^3",
        &["x = t^2\ny = t^3"],
    );
    all_mean("variables: S(1), S(2)\nS(1)*S(2) - 1", &["S(1)*S(2) - 1"]);
}

#[test]
fn latex() {
    all_mean(
        CIRCLE,
        &[
            "\\begin{cases} x^2 + y^{2} = 5, \\\\[2pt] xy = \\frac12. \\end{cases}",
            "$$\\left\\{\\begin{array}{rcl}\nx^2+y^2 &=& 5 \\\\ % a circle\nx \\cdot y &=& \\dfrac{1}{2}\n\\end{array}\\right.$$",
            "\\[ I = \\left\\langle x^2 + y^2 - 5,\\; xy - \\tfrac{1}{2} \\right\\rangle \\]",
            "$x^2+y^2=5$ and $x \\cdot \\left(y\\right)=\\frac{1}{2}$",
            "\\begin{align}\nf_1 &= x^2 + y^2 - 5 \\label{a} \\\\\nf_{2} &= \\frac{2xy - 1}{2} \\nonumber\n\\end{align}",
            "x^2 + y^2 = 5\nxy = \\frac{1}{2}",
            &output("export - --format latex", CIRCLE),
            "Let $I = \\langle x^2+y^2-5, xy-\\frac12 \\rangle \\subset \\mathbb{C}[x,y]$.",
            "\\begin{align} x^2 + y^2 &= 7 \\\\ &\\quad - 2  \\\\ xy &= 1/2 \\end{align}",
            "\\begin{gather} x^2 + y^2 \\\\ - 5, \\\\ xy - 1/2 \\end{gather}",
        ],
    );
    all_mean(
        "variables: alpha, x_1, x_12\nalpha*x_1^2 - x_12",
        &["$\\alpha x_1^2 - x_{12}$"],
    );
}

#[test]
fn scripts() {
    all_mean(
        CIRCLE,
        &[
            "ring r = QQ[x,y]; ideal i = x2+y2-5, xy-1/2;",
            "> ring r = 0,(x,y),(c,lp);\n> poly f = x2+\n. y2-5;\n> ideal i = f;\n> i = i, xy-1/2;\n> std(i);\n_[1]=4y4-20y2+1",
            "ring r = 0,(x,y),dp; ideal i = x2+y2-5, xy-1/2; i = std(i);\nring s = 0,(x,y),lp; ideal j = fglm(r, i); j;",
            "ring r = 0,(x,y),lp; ideal a = x; ideal i = x2+y2-5; ideal j = xy-1/2; std(i + j);",
            "i1 : R = QQ[x,y]\n\no1 = R\n\no1 : PolynomialRing\n\ni2 : I = ideal(x^2+y^2-5,\n        x*y-1/2)\n\n             2\no2 = ideal (x )",
            "R = QQ[x,y]; n = 2; I = ideal {x^n+y^n-5} + ideal(x*y-1/2)\nprint gens gb I\nend--\nI = ideal x",
            "R = QQ[x,y]\nI = ideal\"x2+y2-5,xy-1/2\"",
            "R = PolynomialRing(QQ, 2, 'xy', order='lex'); x, y = R.gens()\nI = (x^2+y^2-5, x*y-1/2)*R",
            "sage: R.<x,y> = QQ[]\nsage: I = Ideal(x^2+y^2-5, x*y-1/2); I\nIdeal (x^2) of Multivariate Polynomial Ring\nsage: I.variety()\n[]",
            "R.<x,y> = QQ['x','y']\nF = [x^2+y^2-5]\nF.append(x*y-1/2)\nS = PolynomialRing(QQ, names=('x','y'), order='lex')\nR.ideal(F).change_ring(S).groebner_basis()",
            "x, y = var('x y')\nsolve([x^2+y^2==5, x*y==1/2], x, y)",
            &output("export - --format sage", CIRCLE),
            "x, y = symbols('x y')\nf = x**2 + y**2\nf -= 2 + 3\nF = [f]\nF += [x*y - 1/2]\ngroebner(F, x, y)",
            "R.<x,y> = QQ[]\nI = R.ideal(x^2+y^2-5)\nI += R.ideal(x*y-1/2)\nfor g in I.groebner_basis():\n  print(g)",
            "x, y = QQ['x,y'].gens()\n%time ideal(x^2+y^2-5, x*y-1/2).groebner_basis()",
            "R = QQ[x,y, MonomialOrder => GLex]\nI = ideal(x^2+y^2-5, x*y-1/2)\nS = newRing(R, MonomialOrder => Lex)\ngb sub(I, S)",
            ">>> import sympy as sp\n>>> y, x = sp.symbols('y x', real=True)\n>>> sp.groebner([x**2+y**2-5,\n...   x*y-sp.Rational(1,2)])\nGroebnerBasis([x], x, y)",
            "from sympy import *\nfrom sympy.abc import x, y\ngens = (x, y)\nf = x**2 + \\\n  y**2 - 5\nG = groebner([f] + [x*y - S.Half], *gens)\nfor g in G:\n    print(g)",
            "x, y = symbols('x:y')\neq1 = Eq(x**2+y**2, 5)\neq2 = Eq(x*y, Rational(1,2))",
            "> restart; with(Groebner):\n> f := x^2+y^2\n  -5;\n          2\n> Groebner:-Basis({f, x*y-1/2}, 'plex'(x,y));",
            "with(PolynomialIdeals)\nJ := <x^2+y^2-5, x*y-1/2>\nGroebner[Basis](J, plex(x, y))",
            "In[1]:= f = x^2 + y^2 == 5;\n g = x y == 1/2; (* two *)\n\nIn[2]:= Solve[f && g, {x, y}, Reals] // N\n\nOut[2]= {{x -> 1}}",
            "Q := Rationals();\nP<x,y> := PolynomialRing(Q, 2);\nB := [x^2+y^2-5,\n x*y-1/2];\ntime G := GroebnerBasis(ideal<P | B>);",
            "julia> R, (x, y) = QQ[\"x\", \"y\"]\n(Multivariate polynomial ring, [x, y])\n\njulia> I = ideal([x^2+y^2-5, x*y-1//2]);\n\njulia> groebner_basis(I; ordering = lex(R))",
            "Q[x,y]\n{x2+y2-5,\nxy-1/2}",
            "2 2\n x**2 + y**2\n - 5.0E+00;\n x*y - 0.5;\n\nTITLE : a circle; and more",
        ],
    );
    all_mean(
        "variables: x1, x2\nfield: 7\nx1^2 - x2",
        &[
            "p = 7\nR = GF(p)['x1, x2']\nx1, x2 = R.gens()\nR.ideal([x1^2 - x2])",
            "GroebnerBasis[{x1^2 - x2}, {x1, x2}, Modulus -> 7]",
            "Basis([x1^2 - x2], plex(x1, x2), characteristic = 2^3 - 1);",
            "groebner([x1**2 - x2], symbols('x1:3'), modulus=7)",
            "R, x = polynomial_ring(GF(7), 2)\nideal(R, [x[1]^2 - x[2]])",
            "#Reduced Groebner basis for input in characteristic 7\n#for variable order x1, x2\n[1*x1^2+6*x2^1]:",
            "R.<x1,x2> = QQ[]\nS = R.change_ring(GF(7))\nS.ideal(x1^2 - x2)",
            "kk = ZZ/7\nR = kk[x1..x2]\nideal(x1^2 - x2)",
        ],
    );
}

#[test]
fn orders_mean_what_the_manuals_say() {
    let singular = |order: &str| format!("ring r = 0, (x,y,z), {order}; ideal i = x;");
    let macaulay2 = |options: &str| format!("R = QQ[x,y,z, {options}]\nideal x");
    let sage = |order: &str| format!("R.<x,y,z> = PolynomialRing(QQ, order={order})\nR.ideal(x)");
    let magma = |order: &str| {
        format!("P<x,y,z> := PolynomialRing(Rationals(), 3, {order}); I := ideal<P | x>;")
    };
    let oscar = |order: &str| {
        format!("R, (x,y,z) = QQ[:x,:y,:z]\ngroebner_basis(ideal(R, [x]), ordering = {order})")
    };
    let maple = |order: &str| format!("Basis([x], {order});");
    let mathematica =
        |order: &str| format!("GroebnerBasis[{{x}}, {{x,y,z}}, MonomialOrder -> {order}]");
    let to = |order: &str| format!("variables: x, y, z\nto: {order}\nx");
    all_mean(
        &to("lex"),
        &[
            &singular("(dp(1), lp(1))"),
            &singular("dp"),
            &maple("plex(x,y,z)"),
        ],
    );
    all_mean(
        &to("grevlex"),
        &[
            &maple("tdeg(x,y,z)"),
            &oscar("degrevlex(R)"),
            &mathematica("DegreeReverseLexicographic"),
        ],
    );
    all_mean(
        &to("grlex"),
        &[
            &singular("Dp"),
            &macaulay2("MonomialOrder => GLex"),
            &sage("'deglex'"),
            &magma("\"glex\""),
        ],
    );
    all_mean(
        &to("eliminate:x"),
        &[
            &singular("(lp, dp(2))"),
            &macaulay2("MonomialOrder => {1, 2}"),
            &macaulay2("MonomialOrder => {GRevLex => {2}}"),
            &macaulay2("MonomialOrder => Eliminate 1"),
            &sage("'lex(1),degrevlex(2)'"),
            &sage("TermOrder('lex', 1) + TermOrder('degrevlex', 2)"),
            &magma("\"elim\", 1"),
            &oscar("lex([x]) * degrevlex([y, z])"),
            &maple("lexdeg([x], [y, z])"),
            &maple("prod(plex(x), tdeg(y, z))"),
        ],
    );
    all_mean(
        &to("matrix:3,1,2/0,0,-1/0,-1,0"),
        &[
            &singular("wp(3,1,2)"),
            &singular("M(3,1,2, 0,0,-1, 0,-1,0)"),
            &macaulay2("MonomialOrder => {GRevLex => {3,1,2}}"),
            &sage("TermOrder('wdegrevlex', (3,1,2))"),
            &sage("TermOrder(matrix([[3,1,2], [0,0,-1], [0,-1,0]]))"),
            &magma("\"grevlexw\", [3,1,2]"),
            &oscar("wdegrevlex(R, [3,1,2])"),
            &oscar("matrix_ordering(R, [3 1 2; 0 0 -1; 0 -1 0])"),
            &maple("wdeg([3,1,2], [x,y,z])"),
            &mathematica("{{3,1,2}, {0,0,-1}, {0,-1,0}}"),
        ],
    );
    all_mean(
        &to("weights:1,5,2:grevlex"),
        &[
            &singular("(a(1,5,2), dp)"),
            &macaulay2("Weights => {1,5,2}"),
            "A = QQ[x,y,z]\nJ = ideal x\nB = QQ[x,y,z, Weights => {1,5,2}]\ngroebnerWalk(gb J, B)",
            r#"{"variables": ["x", "y", "z"], "generators": ["x"], "to": {"weights": [1.0, 5.0E+00, 2], "then": "grevlex"}}"#,
        ],
    );
    all_mean(&to("matrix:0,0,1/0,1,0/1,0,0"), &[&oscar("lex([z, y, x])")]);
    all_mean(
        "variables: y, x\ny - x",
        &["1\ny - x;", "GroebnerBasis[{y - x}, {x}, {y}]"],
    );
}

#[test]
fn what_could_be_misread_is_refused_with_its_cause() {
    all_refused(&[
        ("R = QQ[x,y]\nI = ideal(x**2)", "`**` is no power"),
        ("R = QQ[x,y]\nI = ideal(x)*ideal(y)", "read as Macaulay2"),
        (
            "R = QQ[x,y]\nS = R/ideal(x^2)\nI = ideal(y)",
            "may bear on the ideal",
        ),
        (
            "ring r = 0,(x,y),lp; ideal j = x; ideal k = j + y; ideal i = k*y; std(i);",
            "`k` is no polynomial",
        ),
        (
            "R.<x,y> = QQ[]\nI = R.ideal(x)\nI *= R.ideal(y)\nI.groebner_basis()",
            "changes the ring or the ideal",
        ),
        ("ring r = 0,(x),lp; int n = 1; n++; ideal i = x^n;", "`n++`"),
        (
            "ring r = 0,(x),lp; ideal i = cyclic(4);",
            "`cyclic` is a function",
        ),
        ("x*y = 2 (hyperbola)", "numbering"),
        ("(α))", "no opening bracket"),
        ("f1 = x\nf2 = y*f1", "a label or a variable"),
        ("Equations\nx^2 - y", "a heading"),
        ("- x^2 + y\n- x*y", "bullets"),
        ("x^2 = 1 mod 7", "`field: 7`"),
        ("{x^2 + Pi y == 1, x == y}", "must be algebraic"),
        (
            "R.<x> = QQ[]\nf = x^2 + 1\nR.ideal(f(x + 1))",
            "putting values",
        ),
        (
            "ring r=0,(x),lp; ideal i=x; ring s=0,(y),lp; ideal i=y; setring r; std(i);",
            "another ring",
        ),
        (
            "F = {x^2 - y, x} // Rest\nGroebnerBasis[F, {x, y}]",
            "read as Mathematica",
        ),
        (
            "a = 1; f := x - a; a = 2; GroebnerBasis[{f}, {x}]",
            "`a = 2`",
        ),
        (
            "R.<x> = QQ[]\nF = [x^2]\nG = F\nG.append(x)\nR.ideal(F)",
            "read as Sage",
        ),
        ("X = [x, y]\nx^2 - y", "beside this list"),
        ("\\begin{array}{ll} x^2 + y & xy - 1 \\end{array}", "a tab"),
        ("$x^2 - y \\qquad -x + 1$", "this gap"),
        ("R = QQ[a][x]\nI = ideal(a*x)", "parameters"),
        ("R = ZZ[x]\nI = ideal(2*x)", "not read as a field"),
        (
            "R = QQ[x,d, WeylAlgebra => {x => d}]\nideal(d*x)",
            "`WeylAlgebra`",
        ),
        ("R = QQ[x,y]\nf = x\nS = QQ[y,x]\nideal(f)", "another ring"),
        (
            "ring r = 0,(x,d),lp; def W = Weyl(); setring W; ideal i = d*x;",
            "Weyl",
        ),
        (
            "ring r = (0,a,b),(x),lp; minpoly = a2+1; ideal i = a*x;",
            "minpoly",
        ),
        (
            "ring r = 0,(x,y),lp; qring q = std(x); ideal i = y;",
            "`qring",
        ),
        (
            "ring r = 0,(x,y),lp; ideal i = x2; ideal j = radical(i); std(j);",
            "radical",
        ),
        (
            "ring r = 0,(x,y),lp; ideal i = x; i[2] = y;",
            "changes the ring or the ideal",
        ),
        (
            "ring r = 0,(x,y),dp; ideal i = x; ring s = 0,(y,x),lp; ideal j = fetch(r, i); std(j + x);",
            "renames the variables",
        ),
        (
            "R.<x,y> = QQ[]\nF = [x]\nfor k in [1,2]: F.append(y^k)\nR.ideal(F)",
            "`for k in",
        ),
        (
            "R.<x1,x2> = QQ[]\nx = R.gens()\nR.ideal(x[1])",
            "entry of a list",
        ),
        ("R.<x,y> = QQ[]\nR.ideal(x^2 // x)", "remainder"),
        (
            "x, y = symbols('x y')\nf = x**2\n+ y\ngroebner([f], x, y)",
            "`+ y`",
        ),
        (
            "x, y = symbols('x y')\ngroebner([sqrt(x) - y], x, y)",
            "new variable r",
        ),
        ("GroebnerBasis[{x^2 + Pi y}]", "must be algebraic"),
        (
            "GroebnerBasis[{a x - 1}, {x}]",
            "`a` is not one of the variables",
        ),
        ("Solve[Sin[x] == y, {x, y}]", "s^2 + c^2 - 1"),
        (
            "with(Groebner): F := [seq(x[i]^2, i = 1..3)]: Basis(F, plex);",
            "read as Maple",
        ),
        ("R, (x, y) = QQ[:x, :y]\nideal(R, [1//2x - y])", "ambiguous"),
        ("3\nx - 1;\ny - 2;", "announces 3"),
        (
            "binomial(5,2)*x - binomial(4,2)",
            "a function or a variable",
        ),
        ("f(x) - 1", "a function or a variable"),
        ("x - S(2)", "a function or a variable"),
        ("(1) x + y\n(3) x - y", "numbering"),
        ("f1 = x^2\n- y\nf2 = x", "could continue"),
        ("F = [x, y^2]\nG = [x^2, y]", "second list"),
        ("_[1]=y4-y3\n_[2]=x2", "short output"),
        ("```\nx^2\n```\ngives\n```\nx\n```", "second block"),
        (
            "\\begin{align} y &= x^2 \\\\ & x \\end{align}",
            "no equation",
        ),
        ("Solve $x^2 = 2$ modulo 7", "`Solve` is text"),
        ("$x^23 - \\sqrt{2}$", "only one digit"),
        ("$2\\frac{1}{2} - x$", "a sum or a product"),
        (
            "<INTPS><vars>x</vars><parameters>a</parameters></INTPS>",
            "`parameters`",
        ),
    ]);
}

#[test]
fn small_scripts_cannot_take_all_memory_or_stack() {
    let doubling = format!(
        "x = symbols('x')\nF = [x + 1]\n{}groebner(F)",
        "F = [F, F]\n".repeat(39)
    );
    all_refused(&[
        (&doubling, "more than 2000000 values"),
        (
            &format!(
                "R.<x> = QQ[]\ns = '{}x'\nideal({}s)",
                "x,".repeat(8000),
                "s,".repeat(8000)
            ),
            "values",
        ),
        (
            &format!("R = QQ[x_1..x_1000]\nideal({}x_1)", "gens R,".repeat(20000)),
            "values",
        ),
        (
            &format!("groebner({}x{})", "[".repeat(5000), "]".repeat(5000)),
            "nested",
        ),
        (
            &format!("${}x{}$", "{".repeat(5000), "}".repeat(5000)),
            "nested",
        ),
        (&format!("{}</a>", "<a>".repeat(5000)), "nested"),
        (
            "ring r = 0, (x(1..999999999)), lp; ideal i = 1;",
            "more than 1000 variables",
        ),
    ]);
}

#[test]
fn what_was_read_is_said() {
    let said = |text: &str| program(&["run", "-"], text).err;
    assert!(
        said("Basis([x - y, y^2], plex(y, x), characteristic = 5);")
            .contains("read as Maple: 2 generators over GF(5) in y > x, from grevlex to lex")
    );
    assert!(!said(r#"{"variables": ["x"], "generators": ["x"]}"#).contains("read as"));
    assert!(said("x - y\n7").contains("generator 2, `7`, is a constant other than 0"));
    assert!(said("a = x + y\nx*y").contains("write `a := …` if it is a label"));
    let singular = |g: &str| said(&format!("ring r = 0, (x), lp; ideal i = {g};"));
    assert!(singular("1 / 2*x").contains("rounds") && singular("2^40*x").contains("overflow"));
    assert!(!singular("1/2*x + x/2 + 2^30 + 12345678901234").contains("Singular rounds"));
}

#[test]
fn numbers_in_other_bases() {
    all_mean(
        "variables: x1, x2\nfield: 257\nx1^3 + 2*x2 + 30\nx2^14 + 5",
        &[
            "variables: x1, x2\nfield: 0x101\nx1^3 + 0x2*x2 + 0x1E\nx2^0xe + 0b101",
            "field: 257\nx1^0o3 + 0x2*x2 + 0x1e\nx2^14 + 0b101",
            "q = 0x101\nR.<x1,x2> = PolynomialRing(GF(q), order='lex')\nR.ideal(x1^3 + 2*x2 + 0x1e, x2^14 + 5)",
        ],
    );
    all_mean("variables: x, y\nx", &["variables: x, y\nx + 0xy"]);
    all_mean(
        "variables: x1, x2\n3*x1 - 1; x1",
        &[
            "0x2 + 3x1 = 1; x1",
            "3x1 = 1; x1 + 0x2",
            "GroebnerBasis[{3 x1 + 0x2 - 1, x1}, {x1, x2}]",
        ],
    );
    all_mean("x^3 + 3", &["ring r = 0,x,lp; ideal i = x3+0x2+3;"]);
}

#[test]
fn an_elimination_that_a_script_asks_for_is_the_target() {
    let oscar = "R, (u,v,w) = QQ[:u,:v,:w]\nI = ideal(R, [u - w^2])\n";
    all_mean(
        "variables: u, v, w\nto: eliminate:v,w\nu - w^2",
        &[
            "S.<u,v,w> = PolynomialRing(QQ)\nJ = S.ideal([u - w^2])\nJ.elimination_ideal([v, w])",
            "ring r = 0,(u,v,w),dp; ideal i = u - w2; ideal j = eliminate(i, v*w);",
            "ring r = 0,(u,v,w),dp; ideal i = u - w2; eliminate(i, vw); eliminate(i, u); std(i);",
            "R = QQ[u,v,w]\nI = ideal(u - w^2)\neliminate({v, w}, I)",
            "R = QQ[u,v,w]\nI = ideal(u - w^2)\ngens gb eliminate(I, {v, w})",
            &format!("{oscar}eliminate(I, [v, w])"),
        ],
    );
    // A basis that is asked for stands, whatever else the script computes.
    let singular = |commands| format!("ring r = 0,(u,v,w),lp; ideal i = u - w2; {commands}");
    all_mean(
        "variables: u, v, w\nu - w^2",
        &[
            &singular("std(i); eliminate(i, w);"),
            &singular("ideal j = radical(i); std(i);"),
        ],
    );
    all_refused(&[(&singular("eliminate(eliminate(i, v), w);"), "second time")]);
    let mathematica =
        |order| format!("GroebnerBasis[{{u - w^2}}, {{u, v}}, {{w}}, MonomialOrder -> {order}]");
    all_mean(
        "variables: w, u, v\nto: eliminate:w\nu - w^2",
        &[
            &mathematica("EliminationOrder"),
            &mathematica("DegreeReverseLexicographic"),
        ],
    );
}

#[test]
fn variables_stand_as_the_script_ranks_them() {
    // SymPy itself gave these sequences of the variables.
    let sympy = |list: &str| {
        format!("from sympy import *\nf = Poly(x**2 - y, y, x)\ngroebner([{list}], order='lex')")
    };
    all_mean(
        "variables: y, x\nx^2 - y; x*y",
        &[&sympy("f, Poly(x*y, y, x)")],
    );
    all_mean("variables: y, x\nx^2 - y; x", &[&sympy("f, Poly(x, x)")]);
    all_mean("variables: x, y\nx^2 - y; x*y", &[&sympy("f, x*y")]);
    let oscar = |ring: &str, option: &str| {
        format!(
            "R, (x,y) = polynomial_ring(QQ, [:x,:y]{ring})\ngroebner_basis(ideal(R, [x]){option})"
        )
    };
    all_mean(
        "variables: x, y\nto: matrix:1,3/0,1\nx",
        &[&oscar(
            "",
            ", ordering = weight_ordering([3,1], lex([y,x])), info_level = 2",
        )],
    );
    // The ring's storage does not choose the order of a basis, so the usual target stays.
    all_mean(
        "variables: x, y\nx",
        &[&oscar("; internal_ordering = :deglex", "")],
    );
}

#[test]
fn what_a_script_asks_for_is_never_dropped() {
    let julia = |list: &str| format!("using HomotopyContinuation\n@var u v\nF = System([{list}])");
    all_refused(&[
        (&julia("\n u^2 - 13\n -u*v + 6\n"), "line break"),
        (&julia("u^2 - 13 -u*v + 6"), "new entry"),
        (&julia("u^2 - v u*v + 6"), "no product"),
        ("[\n u^2 - 13\n - u*v + 6\n]", "line break"),
        ("e1 = u^2 - 13\ne2 = u*v - 6", "label"),
        ("solve({x^2 - 2}, {x}, parametric);", "`parametric`"),
        ("Solve[{u^2 == 7}, {u}, Integers]", "`Integers`"),
        ("Eliminate[{u == w^2, v == w^3}, w]", "another ideal"),
        (
            "P<x,y> := PolynomialRing(Rationals(), 2);\nGroebnerBasis([x^2 - y], 2);",
            "degree",
        ),
        (
            "R.<x,y> = QQ[]\nI = R.ideal(x*y)\nI.saturation(R.ideal(x, y))",
            "another ideal",
        ),
        (
            "R = QQ[x,y]\nI = ideal(x*y)\ngens gb saturate I",
            "`saturate I`",
        ),
        ("with(Groebner):\nBasis([x(y+1) - 2], plex(x, y));", "call"),
        ("R.<x,y> = QQ[]\nR.ideal((x + y)(x - y))", "call"),
        (
            "from sympy import *\ngroebner([Poly(x, x, y), Poly(y, y, x)])",
            "different lists",
        ),
    ]);
    all_mean(
        "variables: u, v\nu^2 - 13 - u*v; v",
        &[&julia("u^2 - 13\n - u*v, v"), "[u^2 - 13\n - u*v, v]"],
    );
}
