//! What a script goes on to do with its ideal, and what may stand about it.
//!
//! The meaning of Singular's walks is that of their manual pages in grwalk.lib and modwalk.lib.

use crate::pasted::{all_mean, all_refused};
use crate::support::{answer, program, strings};

const SINGULAR: &str = "ring r = 0,(x,y),dp; ideal i = x^2 - y, y^3 - 2;";
const SYMPY: &str = "from sympy import *\nx, y = symbols('x y')\nF = [x**2 - y, y**3 - 2]\n";
const MAPLE: &str = "F := [x^2 - y, y^3 - 2]:\n";

fn meant(keys: &str) -> String {
    format!("variables: x, y\n{keys}\nx^2 - y; y^3 - 2")
}

#[test]
fn a_conversion_gives_the_target() {
    all_mean(
        &meant("to: weights:1,5"),
        &[
            &format!("{SINGULAR} intvec w = 1,5; ideal j = modWalk(std(i), \"dp\", w);"),
            &format!("{SINGULAR} pwalk(i, 2, 2, intvec(1,1), intvec(1,5));"),
            "ring r = 0,(x,y),(a(1,5),lp); ideal i = x^2 - y, y^3 - 2; gwalk(i);",
            &format!(
                "{MAPLE}Groebner[Basis](F, tdeg(x, y)):\nGroebner[Walk](%, tdeg(x, y), 'matrix'([[1, 5], [1, 0]], [x, y]));"
            ),
        ],
    );
    all_mean(
        &meant("to: lex"),
        &[
            &format!("{SYMPY}groebner(F, x, y, order='grlex')\n_.fglm('lex')"),
            &format!("{SINGULAR} gwalk(i, intvec(2,1));"),
            "g = GroebnerBasis[{x^2 - y, y^3 - 2}, {x, y}, MonomialOrder -> DegreeLexicographic]\nGroebnerBasis[g, {x, y}]",
            &format!("{MAPLE}G := Basis(F, plex(x, y)):\nNormalSet(G, plex(x, y));"),
            &format!(
                "{SYMPY}G = groebner(F, x, y, order='grlex')\nH = G.fglm('lex')\nassert H.fglm('grlex') == G"
            ),
            "ring r = 0,(x,y),lp; ideal i = x^2 - y; ideal j = std(i) + ideal(y^3 - 2); std(j);",
            "using Oscar\nR, (x, y) = polynomial_ring(QQ, [:x, :y])\nI = ideal(R, [x^2 - y, y^3 - 2])\nt = @elapsed G = groebner_walk(I)",
            &format!(
                "{MAPLE}G := Groebner[Basis](F, tdeg(x, y)):\nGroebner[FGLM](G, tdeg(x, y), plex(x, y));"
            ),
        ],
    );
}

#[test]
fn a_basis_is_followed_into_its_conversion() {
    let to_singular = "ring s = 0,(y,x),lp; fglm(r, g);";
    let basis = "Basis(F, tdeg(x, y))";
    let walk = "Walk(G, tdeg(x, y), plex(y, x))";
    let generators = "x^2 - y, y^3 - 2";
    all_mean(
        "variables: y, x\nx^2 - y; y^3 - 2",
        &[
            &format!("{SINGULAR} ideal g = std(i); g = interred(g); {to_singular}"),
            &format!("{SINGULAR} ideal g = simplify(std(i), 1); {to_singular}"),
            &format!("{SINGULAR} intvec h = hilb(std(i), 1); ring s = 0,(y,x),lp; std(imap(r, i), h);"),
            &format!("{MAPLE}G := CodeTools:-Usage({basis}):\nH := CodeTools:-Usage({walk}):"),
            &format!("{MAPLE}G := sort({basis}):\nH := timelimit(60, {walk}):"),
            &format!("{SYMPY}G = groebner(F, x, y, order='grevlex')\ngroebner(G.exprs, y, x, order='lex')"),
            &format!("R.<x,y> = QQ[]\nG = R.ideal({generators}).groebner_basis()\nS.<y,x> = PolynomialRing(QQ, order='lex')\nS.ideal([S(g) for g in G]).groebner_basis()"),
            "P<u,v> := PolynomialRing(Rationals(), 2, \"grevlex\"); G := GroebnerBasis([v^2 - u, u^3 - 2]);
             Q<y,x> := PolynomialRing(Rationals(), 2); GroebnerBasis(ideal<Q | [Q!g : g in G]>);",
            "R = QQ[u,v]\nI = ideal(v^2 - u, u^3 - 2)\nS = QQ[y,x, MonomialOrder => Lex]\ngb sub(I, vars S)",
        ],
    );
}

#[test]
fn a_conversion_keeps_its_start_when_the_variables_change_places() {
    let script =
        "ring r = 0,(x,y),wp(1,3); ideal g = std(ideal(x^2 - y)); ring s = 0,(y,x),lp; fglm(r, g);";
    let start = &answer("export -", script)["from"];
    assert_eq!(start["matrix"], serde_json::json!([[3, 1], [-1, 0]]));
}

#[test]
fn a_basis_that_is_extended_or_only_measured_gives_way() {
    let lex = "ring s = 0,(x,y),lp;";
    let part = "ring r = 0,(x,y),dp; ideal i = x^2 - y; ideal g = std(i);";
    all_mean(
        &meant(""),
        &[
            &format!("{part} g = g, y^3 - 2; {lex} std(imap(r, g));"),
            &format!("{part} {lex} ideal h = imap(r, g); h = h, y^3 - 2; std(h);"),
            &format!("{lex} ideal i = x^2 - y; dim(std(i)); i = i, y^3 - 2; std(i);"),
            &format!("{SINGULAR} std(i); dim(std(i)); ideal j = i, x; std(j);"),
            &format!("{SINGULAR} ideal g = std(i); ideal j = g, x; std(j); {lex} fglm(r, g);"),
            &format!("{SINGULAR} std(i); i = radical(i); std(i);"),
        ],
    );
}

#[test]
fn what_only_looks_like_a_known_form_is_not_taken_for_it() {
    all_refused(&[
        (
            "R = QQ[x,y]\nM = matrix{{x^2 - y}}\nS = QQ[y,x]\ngb ideal sub(M, vars S)",
            "by position",
        ),
        (
            &format!("{MAPLE}V := sort([y, x]):\nBasis(F, plex(op(V)));"),
            "not",
        ),
        (
            &format!("{SYMPY}def test_a():\n    F = [x, y]\ngroebner(F, x, y)"),
            "may bear on",
        ),
    ]);
    let modular = format!("{SINGULAR} ideal g = std(i); ring s = 7,(x,y),lp; std(imap(r, g));");
    assert!(
        program(&["export", "-"], &modular)
            .err
            .contains("in place of their basis")
    );
}

#[test]
fn a_conversion_that_is_not_read_is_refused() {
    all_refused(&[
        (
            &format!("{SINGULAR} i = std(i); i = std(i, x^3);"),
            "may change the ideal",
        ),
        (
            &format!("{SINGULAR} sat(std(i), ideal(x, y))[1];"),
            "another ideal",
        ),
        (
            "R.<x,y> = QQ[]\nG = R.ideal(x - y).groebner_basis()\nS.<y,x> = QQ[]\nS.ideal([S(g^2) for g in G]).groebner_basis()",
            "done with a basis",
        ),
        (
            &format!(
                "{MAPLE}G := Basis(F, tdeg(x, y)):\nG := map(f, G):\nWalk(G, tdeg(x, y), plex(y, x)):"
            ),
            "ideal",
        ),
        (
            &format!(
                "{MAPLE}G := Basis(F, tdeg(x, y)):\nH := map(f, G):\nWalk(H, tdeg(x, y), plex(y, x)):"
            ),
            "ideal",
        ),
        (
            &format!(
                "{SINGULAR} ideal g = std(i); g = tidy(g); ring s = 0,(y,x),lp; std(imap(r, g));"
            ),
            "ideal",
        ),
        (
            &format!("{SINGULAR} std(i); ideal j = swalk(i);"),
            "another order",
        ),
        (
            &format!("{SINGULAR} std(i); intvec w = 1,5; def j = convert(i, w);"),
            "another order",
        ),
        (
            &format!("{SYMPY}G = groebner(F, x, y, order='grevlex')\nprint(my_fglm(G))"),
            "another order",
        ),
        (
            &format!("{SYMPY}G = groebner(F, x, y, order='grevlex')\nconvert(G, 'lex')"),
            "another order",
        ),
    ]);
}

#[test]
fn going_back_after_a_conversion_is_a_check() {
    let there = "ideal g = std(i); ring s = 0,(x,y),Dp;";
    all_mean(
        &meant("to: grlex"),
        &[
            &format!("{SINGULAR} {there} ideal l = fglm(r, g); setring r; std(imap(s, l));"),
            &format!("{SINGULAR} {there} ideal l = fglm(r, g); l = std(l); setring r; fglm(s, l);"),
            &format!("{SINGULAR} {there} ideal l = std(imap(r, g)); setring r; std(imap(s, l));"),
            &format!(
                "{SINGULAR} {there} ideal l = fglm(r, g); ring t = 0,(x,y),dp; ideal k = imap(s, l); size(k) == 2;"
            ),
            "R = QQ[x,y]\nG = gb ideal(x^2 - y, y^3 - 2)\nS = QQ[x,y, MonomialOrder => GLex]\nH = groebnerWalk(G, S)\nassert(gens gb sub(ideal gens H, R) == gens G)",
            &format!(
                "{SYMPY}G = groebner(F, x, y, order='grevlex')\nL = G.fglm('grlex')\nL.fglm('grevlex')"
            ),
            "ring s = 0,(x,y),Dp; ideal i = x^2 - y, y^3 - 2; std(i);
             ring r = 0,(x,y),dp; ideal g = std(imap(s, i)); setring s; fglm(r, g);",
        ],
    );
}

#[test]
fn a_basis_that_is_saturated_or_eliminated_from_is_only_a_means() {
    let ring = "ring r = 0,(x,y),lp; ideal i = x*y - 5*x, x^3 - x*y;";
    for rest in [
        "sat(std(i), x)[1];",
        "dim(std(i)); std(sat(i, x)[1]);",
        "ideal g = std(i); ideal s = sat(g, x); std(s);",
    ] {
        let basis = &answer("run -", &format!("{ring} {rest}"))["basis"];
        assert_eq!(strings(basis), ["y - 5", "x^2 - 5"], "{rest}");
    }
    let sage =
        "R.<x,y> = QQ[]\nI = R.ideal(x*y - 5*x)\nR.ideal(I.groebner_basis()).saturation(x)[0]";
    assert_eq!(strings(&answer("run -", sage)["basis"]), ["y - 5"]);
    let pair = "R.<x,y> = QQ[]\nJ, k = R.ideal(x*y - 5*x).saturation(x)\nJ.groebner_basis()";
    assert_eq!(strings(&answer("run -", pair)["basis"]), ["y - 5"]);
    all_mean(
        &meant("to: eliminate:y"),
        &[&format!("{SINGULAR} eliminate(std(i), y);")],
    );
}

#[test]
fn timings_preludes_and_fans_change_nothing() {
    let sage = "R.<x,y> = PolynomialRing(QQ, order='lex')\n";
    let macaulay2 = "R = QQ[x,y, MonomialOrder => Lex]\n";
    let oscar = "using Oscar\nR, (x, y) = graded_polynomial_ring(QQ, [:x, :y])\n";
    all_mean(
        &meant(""),
        &[
            &format!(
                "LIB \"tst.lib\"; tst_init(); system(\"--ticks-per-sec\", 1000); {SINGULAR} tst_status(1);$"
            ),
            &format!("{macaulay2}time I = ideal(x^2 - y, y^3 - 2)\nelapsedTime G = gb I"),
            &format!(
                "import time\n{sage}start = time.time()\nI = R.ideal(x^2 - y, y^3 - 2)\ntime G = I.groebner_basis()\nprint(time.time() - start)"
            ),
            &format!("{sage}R.ideal(x^2 - y, y^3 - 2).groebner_fan().reduced_groebner_bases()"),
            &format!("{oscar}@time I = ideal(R, [x^2 - y, y^3 - 2])\n@time G = groebner_walk(I)"),
            "AbsoluteTiming[G = GroebnerBasis[{x^2 - y, y^3 - 2}, {x, y}];]",
            "{t, G} = Timing[GroebnerBasis[{x^2 - y, y^3 - 2}, {x, y}]]",
            &format!("{MAPLE}CodeTools:-Usage(Groebner:-Basis(F, plex(x, y)));"),
            "TimeConstrained[GroebnerBasis[{x^2 - y, y^3 - 2}, {x, y}], 60]",
            "First@AbsoluteTiming@GroebnerBasis[{x^2 - y, y^3 - 2}, {x, y}]",
            &format!("{sage}I = R.ideal(x^2 - y, y^3 - 2)\ntimeit('I.groebner_basis()')"),
            &format!(
                "{oscar}@testset \"a\" begin\nI = ideal(R, [x^2 - y, y^3 - 2])\n@btime groebner_walk($I, lex($R))\nend"
            ),
            "from sympy import *\ndef test_a():\n    x, y = symbols('x y')\n    groebner([x**2 - y, y**3 - 2], x, y)",
            "Q[x,y,]\n{x^2-y, y^3-2,}",
            "variables: x, y,\nfield: 0,\nto: lex,\nx^2 - y,\ny^3 - 2,",
            "Q[x,y]\n{x^2-y, y^3-2}\n{(1,0)}",
            "x, y,\n0,\nx^2-y,\ny^3-2,",
            "(x, y)\nx^2 - y\ny^3 - 2",
            "x^2 - y\ny^3 - 2\n{x, y}",
            "ring a = 0,(y,x),dp; ideal i = y^2 - x, x^3 - 2; ring b = 0,(x,y),lp; std(fetch(a, i));",
        ],
    );
    all_refused(&[(
        &format!("{sage}x = cputime()\nR.ideal(x^2 - y)"),
        "may bear on the ideal",
    )]);
}

#[test]
fn the_degrees_of_a_ring_weigh_its_default_order() {
    all_mean(
        &meant("to: matrix:1,3/0,-1"),
        &[
            "R = QQ[x,y, Degrees => {1,3}]\ngb ideal(x^2 - y, y^3 - 2)",
            "using Oscar\nR, (x, y) = graded_polynomial_ring(QQ, [:x, :y], [1, 3])\ngroebner_basis(ideal(R, [x^2 - y, y^3 - 2]))",
            "P<x,y> := PolynomialRing(Rationals(), [1, 3]); GroebnerBasis([x^2 - y, y^3 - 2]);",
        ],
    );
    all_refused(&[(
        "R = QQ[x,y, Degrees => {1,3}, MonomialOrder => GLex]\nideal x",
        "degrees",
    )]);
}

#[test]
fn fields_are_those_that_the_systems_make() {
    all_mean(
        &meant("field: 65521"),
        &[
            "R.<x,y> = GF(previous_prime(2^16))[]\nR.ideal(x^2 - y, y^3 - 2)",
            "R.<x,y> = GF((2^16).previous_prime())[]\nR.ideal(x^2 - y, y^3 - 2)",
            "GroebnerBasis[{x^2 - y, y^3 - 2}, {x, y}, Modulus -> NextPrime[2^16, -1]]",
            "p = next_prime(65519)\nR.<x,y> = GF(p)[]\nR.ideal(x^2 - y, y^3 - 2)",
            "ring r = prime(65521),(x,y),lp; ideal i = x^2 - y, y^3 - 2;",
        ],
    );
    let minimal = |script: &str| answer("export -", script)["algebraic"].to_string();
    let sage = |field: &str| {
        format!("T.<t> = GF(3)[]\nf = t^2 + 1\nK.<c> = {field}\nR.<x,y> = K[]\nR.ideal(x - c)")
    };
    assert_eq!(minimal(&sage("GF(9, 'c', t^2 + 1)")), r#"{"c":"c^2 + 1"}"#);
    assert_eq!(minimal(&sage("GF(9, modulus=f)")), r#"{"c":"c^2 + 1"}"#);
    let listed = "K = GF(9, 'c', [1, 0, 1])\nc = K.gen()\nR.<x,y> = K[]\nR.ideal(x - c)";
    assert_eq!(minimal(listed), r#"{"c":"c^2 + 1"}"#);
    // Conway's polynomial for 9 elements is t² + 2t + 2.
    let conway = minimal("field: GF(3)[c]/(c^2 + 2*c + 2)\nx - c");
    assert_eq!(minimal(&sage("GF(9, 'c', 'conway')")), conway);
    assert_eq!(minimal("ring r = (9,c),(x,y),lp; ideal i = x - c;"), conway);
    assert_eq!(
        minimal("R.<a,b> = GF(4)[]\nR.ideal(a - b)"),
        r#"{"z2":"z2^2 + z2 + 1"}"#
    );
    all_refused(&[(&sage("GF(9, 'c', 'first_lexicographic')"), "modulus")]);
}

#[test]
fn what_is_not_read_is_called_by_its_name() {
    all_refused(&[
        (
            "ring r = 0,(x,y),lp; matrix m[1][2] = x, y; ideal i = minor(m, 1);",
            "`minor` is a function",
        ),
        (
            "R.<x,y> = QQ[]\nI = sage.rings.ideal.Katsura(R)\nI.groebner_basis()",
            "`Katsura` is a function",
        ),
        (
            "R.<x,y> = QQ[]\nM = matrix(R, 1, 2, [x, y])\nR.ideal(M.minors(1)).groebner_basis()",
            "`minors` is a function",
        ),
        (
            "R = QQ[a..d]\nI = minors(2, genericMatrix(R, a, 2, 2))\ngb I",
            "`minors` is a function",
        ),
        ("(p q)\np^2 - q", "if these are the variables"),
        ("load_package groebner;\ngroebner({x**2 - y});", "REDUCE"),
    ]);
}

#[test]
fn the_name_of_a_4ti2_file_tells_what_its_rows_are() {
    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str| {
        let path = folder.path().join(name);
        std::fs::write(&path, "1 2\n2 -3\n").unwrap();
        program(&["run", path.to_str().unwrap()], "")
    };
    assert_eq!(file("a.mat").out, "x1^3*x2^2 - 1\n");
    assert_eq!(file("a.lat").out, "x1^2 - x2^3\n");
    assert_eq!(file("a.gro").out, "x1^2 - x2^3\n");
    assert!(file("a.cost").err.contains("holds no ideal"));
}
