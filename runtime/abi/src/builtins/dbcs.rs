//! The functions of OS/2 for text with double-byte characters.

use super::{Builtin, Group, Kind, Origin, Parameter, STRING, Yields, optional, required};

const OS2: Builtin = Builtin { result: Yields::Text, origin: Origin::Os2, ..Builtin::STANDARD };

const MIXED: Parameter = required("string", Kind::Any);
const LENGTH: Parameter = required("length", Kind::Count);
const COUNTING: Parameter = optional("option", Kind::Choice("NY"));
const FITTING: &[Parameter] = &[MIXED, LENGTH, optional("pad", Kind::Any), COUNTING];

pub(super) const GROUP: Group = Group {
    title: "Double-byte text (Shift JIS)",
    builtins: &[
        Builtin {
            name: "DBADJUST",
            function: "packages::dbcs::width::dbadjust",
            parameters: &[MIXED, optional("operation", Kind::Choice("BR"))],
            summary: "`string` itself: only EBCDIC has the shift codes that this would tidy.",
            examples: &[("dbadjust('kana')", "kana")],
            ..OS2
        },
        Builtin {
            name: "DBBRACKET",
            function: "packages::dbcs::width::unchanged",
            parameters: &[MIXED],
            summary: "`string` itself: only EBCDIC has the shift codes that this would add.",
            examples: &[("dbbracket('kana')", "kana")],
            ..OS2
        },
        Builtin {
            name: "DBCENTER",
            function: "packages::dbcs::width::dbcenter",
            parameters: FITTING,
            summary: "Like CENTER, for a `length` in bytes; it never splits a character.",
            examples: &[("c2x(dbcenter('82A082A282A4'x, 4))", "2082A220")],
            ..OS2
        },
        Builtin {
            name: "DBLEFT",
            function: "packages::dbcs::width::dbleft",
            parameters: FITTING,
            summary: "Like LEFT, for a `length` in bytes; it never splits a character.",
            examples: &[("c2x(dbleft('82A082A2'x, 3))", "82A020")],
            ..OS2
        },
        Builtin {
            name: "DBRIGHT",
            function: "packages::dbcs::width::dbright",
            parameters: FITTING,
            summary: "Like RIGHT, for a `length` in bytes; it never splits a character.",
            examples: &[("c2x(dbright('82A082A2'x, 3))", "2082A2")],
            ..OS2
        },
        Builtin {
            name: "DBRLEFT",
            function: "packages::dbcs::width::dbrleft",
            parameters: &[MIXED, LENGTH, COUNTING],
            summary: "The characters that DBLEFT leaves out.",
            examples: &[("c2x(dbrleft('82A082A2'x, 3))", "82A2")],
            ..OS2
        },
        Builtin {
            name: "DBRRIGHT",
            function: "packages::dbcs::width::dbrright",
            parameters: &[MIXED, LENGTH, COUNTING],
            summary: "The characters that DBRIGHT leaves out.",
            examples: &[("c2x(dbrright('82A082A2'x, 3))", "82A0")],
            ..OS2
        },
        Builtin {
            name: "DBTODBCS",
            function: "packages::dbcs::width::dbtodbcs",
            parameters: &[MIXED],
            summary: "`string` with each printable ASCII character in its double-byte form.",
            examples: &[("c2x(dbtodbcs('A 1'))", "826081408250")],
            ..OS2
        },
        Builtin {
            name: "DBTOSBCS",
            function: "packages::dbcs::width::dbtosbcs",
            parameters: &[MIXED],
            summary: "`string` with each double-byte form of an ASCII character made single.",
            examples: &[("dbtosbcs('826081408250'x)", "A 1")],
            ..OS2
        },
        Builtin {
            name: "DBUNBRACKET",
            function: "packages::dbcs::width::unchanged",
            parameters: &[MIXED],
            summary: "`string` itself: only EBCDIC has the shift codes that this would remove.",
            examples: &[("dbunbracket('kana')", "kana")],
            ..OS2
        },
        Builtin {
            name: "DBVALIDATE",
            function: "packages::dbcs::width::dbvalidate",
            parameters: &[STRING, optional("option", Kind::Choice("C"))],
            result: Yields::Truth,
            summary: "0 if `string` ends in half of a double-byte character; else 1.",
            examples: &[("dbvalidate('82A082'x)", "0")],
            ..OS2
        },
        Builtin {
            name: "DBWIDTH",
            function: "packages::dbcs::width::dbwidth",
            parameters: &[MIXED, COUNTING],
            result: Yields::Count,
            summary: "The length of `string` in bytes.",
            examples: &[("dbwidth('4182A0'x)", "3")],
            ..OS2
        },
    ],
};
