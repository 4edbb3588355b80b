use crate::outline::check;

#[test]
fn assignments() {
    check(&[
        ("x =", "X = <>"),
        ("x = y = 1", "X = (Y Equal <1>)"),
        ("x *= 2 + 3", "X = (X Multiply (<2> Add <3>))"),
        ("x /= 2; a.i ||= 1 2", "X = (X Divide <2>); A.I = {A.I|{<1> <2>}}"),
        ("x /== 2; x >= 2", "Command (X StrictNotEqual <2>); Command (X GreaterOrEqual <2>)"),
    ]);
}

#[test]
fn keywords_are_not_reserved() {
    check(&[
        ("say = 1; end = if; say say then", "SAY = <1>; END = IF; Say {SAY THEN}"),
        ("if(then) then else = 1", "If THEN; Then; ELSE = <1>"),
        ("do: 'a b': 1.5 : nop", "Label DO; Label a b; Label 1.5; Nop"),
        ("do forever = 1; end", "Do loop FOREVER=<1>; End"),
        ("do to; end", "Do loop For TO; End"),
        ("do while by > f(until); end", "Do loop While (BY Greater F(UNTIL)); End"),
        ("#!/usr/bin/env -S rexxc run\n\x0C\t'ls' x", "Command {<ls> X}"),
    ]);
}

#[test]
fn loops() {
    check(&[
        ("do; end; do forever; end", "Do; End; Do loop; End"),
        ("do 3 until x; leave; end", "Do loop For <3> Until X; Leave; End"),
        (
            "do a.i=1 for 2 by -1 to(4) while x; iterate A.i; end a.I",
            "Do loop A.I=<1> For <2> By (Minus <1>) To <4> While X; Iterate A.I; End",
        ),
    ]);
}

#[test]
fn calls_signals_and_traps() {
    check(&[
        ("call f(1) 2, , 3,;", "Call F({<1> <2>},,<3>)"),
        ("call 'on'; call (a b) 1", "Call 'on'(); CallValue {A B}(<1>)"),
        ("signal a.b; signal 'x'; signal value", "Signal A.B; Signal x; Signal VALUE"),
        ("signal value a; signal (a)b", "SignalValue A; SignalValue {A|B}"),
        ("call on halt; signal off lostdigits", "Trap HALT Call HALT; Trap LOSTDIGITS"),
        ("signal on syntax name 'oops'", "Trap SYNTAX Signal oops"),
        ("return; exit 1; say; push", "Return; Exit <1>; Say <>; Push <>"),
    ]);
}

#[test]
fn settings_and_lists() {
    check(&[
        ("numeric digits; numeric fuzz 1", "Numeric Digits; Numeric Fuzz <1>"),
        ("numeric form engineering", "Numeric Form <ENGINEERING>"),
        ("numeric form value f; numeric form (f)", "Numeric Form F; Numeric Form F"),
        ("trace; trace ?r; trace 'i'; trace 5", "Trace <>; Trace <?R>; Trace <i>; Trace <5>"),
        ("trace -5; trace value t", "Trace (Minus <5>); Trace T"),
        ("drop a b.c (d); upper a b.", "Drop A B.C (D); Upper A B."),
        ("procedure; procedure expose a.(b)", "Procedure; Procedure A. (B)"),
    ]);
}

#[test]
fn templates() {
    check(&[
        ("arg a, , b; pull", "Parse Upper Arg [A|],,[B|]; Parse Upper Pull"),
        ("parse value with with", "Parse Value <> [WITH|]"),
        (
            "parse lower caseless var s a . ':'(d) b",
            "Parse Lower Caseless Var S [A .|Text <:>][|Text D][B|]",
        ),
        (
            "parse external 2 a =3 +4 - 5",
            "Parse LineIn [|Absolute <2>][A|Absolute <3>][|Forward <4>][|Backward <5>]",
        ),
        ("parse numeric a =(n) +(n) -(n)", "Parse Numeric [A|Absolute N][|Forward N][|Backward N]"),
    ]);
}

#[test]
fn address() {
    check(&[
        (
            "address; address sh; address value e; address (e)",
            "Address; Address <SH>; Address E; Address E",
        ),
        ("address 'sh' a b", "Address sh {A B}"),
        (
            "address sh c with input stem i. output append stream f error normal",
            "Address SH C Input:Stem <I.> Output>>Stream F Error:Normal <>",
        ),
        ("address sh with output fifo error lifo q", "Address <SH> Output:Fifo <> Error:Lifo Q"),
        (
            "address unix c with input pull output replace push error queue",
            "Address UNIX C Input:Fifo <> Output:Lifo <> Error:Fifo <>",
        ),
    ]);
}
