use rexxc_syntax::{Dialect, SyntaxError, Unit, messages, parse};

use crate::outline::joined;

fn errors(source: &[u8], dialect: Dialect, unit: Unit) -> String {
    joined(parse(source, dialect, unit).errors, ", ", |error| {
        let SyntaxError { code, subcode, span, .. } = error;
        assert!(error.hint.is_some(), "{error:?}");
        assert!(messages::text(code.into()).is_some());
        assert!(subcode == 0 || messages::subcode_text(code.into(), subcode.into()).is_some());
        format!("{code}.{subcode} {}", String::from_utf8_lossy(&source[span.range()]))
    })
}

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for (source, expected) in cases {
        assert_eq!(
            errors(source.as_bytes(), Dialect::Classic, Unit::File),
            *expected,
            "in {source}"
        );
    }
}

#[test]
fn tokens() {
    check(&[
        ("say 1 /* a /* b */", "6.1 /*"),
        ("say 'a\nsay \"b", "6.2 ', 6.3 \""),
        ("say é", "13.1 é"),
        ("say ' 41'x; say '41 'x; say '12 3'x", "15.1  , 15.1  , 15.1  "),
        ("say '1 10'b; say '4g'x; say '12'b", "15.2  , 15.3 g, 15.4 2"),
    ]);
}

#[test]
fn expressions() {
    check(&[
        ("say 1 +; say * 2; say (); x == 1", "35.1 +, 35.1 *, 35.1 ), 35.1 =="),
        ("say a:b; interpret; if then nop", "35.1 :, 35.1 interpret, 35.1 then"),
        ("say (1; say f(1,;", "36.0 (, 36.0 ("),
        ("say 1, 2; call f(1, 2); say 1); call f 1)", "37.1 ,, 37.1 ,, 37.2 ), 37.2 )"),
    ]);
}

#[test]
fn instructions() {
    check(&[
        ("call; signal; signal on error name", "19.2 call, 19.4 signal, 19.3 name"),
        ("drop; drop a, b; leave 1", "20.1 drop, 20.1 ,, 20.2 1"),
        ("nop x; signal a b; trace r x; call off halt name h", "21.1 x, 21.1 b, 21.1 x, 21.1 name"),
        ("trace z", "24.1 z"),
        ("call on syntax; signal off x; numeric x", "25.1 syntax, 25.4 x, 25.15 x"),
        ("numeric form x; parse x; parse upper x", "25.11 x, 25.12 x, 25.13 x"),
        ("procedure x; do forever x; end", "25.17 x, 25.16 x"),
        ("address a b with; address a with input x", "25.5 with, 25.6 x"),
        ("address a with output stem x; address a with error stream", "53.3 x, 53.1 stream"),
        ("do i=1 to 2 to 3; end; do 2 by 1; end", "27.1 to, 27.1 by"),
        ("do while a until b; end", "27.1 until"),
        ("1 = 2; 1a = 2; .a = 2", "31.1 1, 31.2 1a, 31.3 .a"),
        ("arg a * b; arg a +b; parse value 1", "38.1 *, 38.2 b, 38.3 1"),
        ("drop (a b); arg (a", "46.1 b, 46.1 a"),
    ]);
}

#[test]
fn structure() {
    check(&[
        ("select; end", "7.1 end"),
        ("select; otherwise; end", "7.1 otherwise"),
        ("select; when a then nop; say 1; say 2; end", "7.2 say 1"),
        ("then nop; else nop; else nop", "8.1 then, 8.2 else"),
        ("when a then nop; when b then nop; otherwise; end", "9.1 when a"),
        ("otherwise nop; end", "9.2 otherwise, 10.1 end"),
        ("do i=1; end j; do; end j; select; when a then nop; end j", "10.2 j, 10.3 j, 10.4 j"),
        ("do; if a then; end; do; if a then nop; else end", "10.5 then, 10.6 else"),
        ("select; when a then do", "14.1 do, 14.2 select"),
        ("if a then", "14.3 then"),
        ("if a then; else", "8.2 then, 14.4 else"),
        ("select; when a then; when b then; otherwise; end", "9.1 then, 9.2 then"),
        ("if a; nop; select; when b; nop; end", "18.1 if a, 18.2 when b"),
    ]);
}

#[test]
fn one_mistake_is_one_error() {
    check(&[
        ("do i = 1 to; leave i; end i", "35.1 to"),
        ("if (a then do; nop; end; else nop", "36.0 ("),
        ("if a = 'x then do /* note\n nop\nend", "6.2 '"),
        ("say 'a; b) (c\nsay )", "6.2 ', 37.2 )"),
        ("if a = 1 do; nop; end; else nop", "18.1 if a = 1 do"),
        ("if a say 1; else say 2", "18.1 if a say 1"),
        ("select x; when 1 then nop; end", "21.1 x"),
        ("do; end 1", "20.2 1"),
        ("do; if a then /* nop; end", "6.1 /*"),
        ("do k=1; do i=1; do j=1; end i; end k", "10.2 i"),
        ("do i=1; do j=1; end i; end j", "10.2 i"),
        ("if a then do; nop; else nop", "8.2 else"),
        ("select; when a then do; nop; when b then nop; end", "9.1 when b"),
        ("select; when a then nop; else nop; end", "8.2 else"),
        ("select; when a then nop; say 1", "7.2 say 1"),
    ]);
}

#[test]
fn dialects_and_units() {
    assert_eq!(errors(b"x += 1", Dialect::Tso, Unit::File), "35.1 +=");
    assert_eq!(errors(b"say a /< b", Dialect::Classic, Unit::File), "35.1 <");
    assert_eq!(errors(b"here: nop", Dialect::Classic, Unit::Interpret), "47.1 here");
    let source =
        b"say '\x88'; options 'ETMODE'; say '\x88\x9F'; say 'a\x88'; options noetmode; say '\x88'";
    assert_eq!(errors(source, Dialect::Os2, Unit::File), "22.1 'a\u{FFFD}'");
}

#[test]
fn the_cause_is_named() {
    for (source, cause) in [
        ("say “hi”".as_bytes(), "curly quote"),
        (b"say \x93hi\x94", "curly quote"),
        ("say\u{A0}1".as_bytes(), "no-break space"),
        (b"say\xA01", "no-break space"),
        (b"say\xFF1", "no-break space"),
        ("say 'hi’".as_bytes(), "curly quote"),
        (b"say \"hi\x94", "curly quote"),
        (b"nop\n\x1Aold", "end-of-file mark"),
        (b"::class point", "Object Rexx"),
        (b"list~append(1)", "Object Rexx"),
        (b"say a[1]", "Object Rexx"),
        (b"\ndo\n  do 2\n    nop\nend", "END on line 5 was not meant for the block on line 3"),
    ] {
        let errors = parse(source, Dialect::Classic, Unit::File).errors;
        assert!(errors.len() == 1 && format!("{errors:?}").contains(cause), "{errors:?}");
    }
}

#[test]
fn message_texts() {
    assert_eq!(messages::text(16), Some("Label not found"));
    assert_eq!(messages::text(60), None);
    assert_eq!(messages::subcode_text(42, 3), Some("Division by zero"));
    assert_eq!(messages::subcode_text(40, 2), None);
}
