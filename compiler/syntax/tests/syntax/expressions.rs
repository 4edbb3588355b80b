use rexxc_syntax::{Dialect, SymbolKind, Unit, classify_symbol, clause_text, parse, visit};

use crate::outline::{check, clauses_in};

#[test]
fn precedence_and_grouping() {
    check(&[
        ("say -2**2", "Say ((Minus <2>) Power <2>)"),
        ("say 2**-3**2", "Say ((<2> Power (Minus <3>)) Power <2>)"),
        ("say 1 2+3*4", "Say {<1> (<2> Add (<3> Multiply <4>))}"),
        ("say a%b//c/d", "Say (((A IntegerDivide B) Remainder C) Divide D)"),
        ("say a|b&c&&d", "Say ((A Or (B And C)) ExclusiveOr D)"),
        ("say \\a=b c<d", "Say (((Not A) Equal {B C}) Less D)"),
        ("say a -b (c-d)*e", "Say {(A Subtract B) ((C Subtract D) Multiply E)}"),
    ]);
}

#[test]
fn concatenation_and_calls() {
    check(&[
        ("say a'-'c || d (e)(f)", "Say {A|<->|C|D E|F}"),
        ("say a/**/b /**/c", "Say {A|B C}"),
        ("say f (x) f/**/(x) 'g'()", "Say {F X F(X) 'g'()}"),
        ("say f(,1,,g(2,),,)", "Say F(,<1>,,G(<2>))"),
        ("say a \\b", "Say {A (Not B)}"),
        ("say a, /* more */\n  b,\n(c)", "Say {A B C}"),
        ("call f a,,\n b", "Call F(A,B)"),
        ("say 1,\n\nsay 2,", "Say <1>; Say <2>"),
    ]);
}

#[test]
fn every_spelling_of_a_comparison() {
    for (spellings, meaning) in [
        ("\\=,^=,~=,¬=,/=,<>,><,\\ =", "NotEqual"),
        ("\\==,/==,¬ = =", "StrictNotEqual"),
        (">=,\\<,> /* gap */ =", "GreaterOrEqual"),
        ("<=,^>", "LessOrEqual"),
        (">>=,\\<<", "StrictGreaterOrEqual"),
        ("<<=,\\>>", "StrictLessOrEqual"),
        ("<<", "StrictLess"),
        ("==", "StrictEqual"),
    ] {
        for spelling in spellings.split(',') {
            check(&[(&format!("say a{spelling}b"), &format!("Say (A {meaning} B)"))]);
        }
    }
    assert_eq!(clauses_in(Dialect::Dos, b"say a \xAA= \xACb"), "Say (A NotEqual (Not B))");
    assert_eq!(clauses_in(Dialect::Radia, "say a /<< b"), "Say (A StrictGreaterOrEqual B)");
    check(&[("say 2 */**/* 3", "Say (<2> Power <3>)")]);
}

#[test]
fn symbols() {
    check(&[
        ("say 1e+3 .5E-2 007", "Say {<1E+3> <.5E-2> <007>}"),
        ("say 1e+3x", "Say (<1E> Add <3X>)"),
        ("say a1e+3", "Say (A1E Add <3>)"),
        ("say a.b.1c..d. a. .rc .other", "Say {A.B.<1C>.<>.D.<> A. Rc <.OTHER>}"),
        ("@#$!?_¢ = 1", "@#$!?_\\xc2\\xa2 = <1>"),
    ]);
    use SymbolKind::*;
    let texts = ["", "a b", "1e+", "a-1", "1e-3", ".", "3d", "x", "¢", "a.", "a..", "A.b"];
    let kinds = [
        Bad, Bad, Bad, Bad, Constant, Constant, Constant, Simple, Simple, Stem, Compound, Compound,
    ];
    assert_eq!(texts.map(|text| classify_symbol(text.as_bytes())), kinds);
}

#[test]
fn strings() {
    check(&[
        ("say 'a''b' \"/*\"", "Say {<a\\'b> </*>}"),
        ("say '41 4243'x '1 02'X ''x", "Say {<ABC> <\\x01\\x02> <>}"),
        ("say '100 0001'b '1 0000 0000'B", "Say {<A> <\\x01\\x00>}"),
        ("say '41'x1 '1'b.c", "Say {<41>|X1 <1>|B.C}"),
    ]);
    assert_eq!(clauses_in(Dialect::Tso, "say 'a\nb'"), "Say <ab>");
    assert_eq!(parse(b"say 'a\nb'\nnop", Dialect::Tso, Unit::File).program.clauses[1].line, 3);
}

#[test]
fn two_minus_signs_depend_on_the_dialect() {
    let difference = "Say (<5> Subtract (Minus <3>))";
    for (dialect, source, expected, warnings) in [
        (Dialect::Classic, "say 5--3", difference, 0),
        (Dialect::Classic, "say 5 --3", "Say <5>", 1),
        (Dialect::Classic, "-- it's\nsay 5, -- /*\n;--", "Say <5>", 0),
        (Dialect::Regina, "say 5--(3)", "Say <5>", 1),
        (Dialect::Os2, "say 5 --3", difference, 0),
    ] {
        assert_eq!(clauses_in(dialect, source), expected);
        assert_eq!(parse(source.as_bytes(), dialect, Unit::File).warnings.len(), warnings);
    }
}

#[test]
fn clause_text_leaves_out_comments_and_joins_lines() {
    let source = b"top: say  a/* x */'/*' /* y */ b,  -- z\n   c /* end */; call f 1,;";
    let clauses = parse(source, Dialect::Classic, Unit::File).program.clauses;
    let texts: Vec<_> =
        clauses.iter().map(|it| clause_text(source, it.span, Dialect::Classic)).collect();
    assert_eq!(texts, [&b"top:"[..], b"say  a'/*' b c", b"call f 1,"]);
}

#[test]
fn variables_are_visited_with_their_own_spans() {
    let source = "a.i.2.jj = f(x, -y); parse var s p (q) .; drop d (l); procedure expose e; \
                  address sh c with input stem in. output stem out.; do n = m; end";
    let mut seen = Vec::new();
    for clause in &parse(source.as_bytes(), Dialect::Classic, Unit::File).program.clauses {
        visit::clause_variables(&clause.kind, &mut |mention| {
            seen.push(format!("{:?} {}", mention.access, &source[mention.span.range()]));
        });
    }
    assert_eq!(
        seen.join(", "),
        "Read x, Read y, Set a., Tail i, Tail jj, Read q, Read s, Set p, Drop d, Read l, \
         Expose e, Read c, Read in., Set out., Read m, Set n"
    );
}
