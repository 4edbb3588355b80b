//! Conversions among characters, hexadecimal, binary and decimal.

use super::{Builtin, Effect, Group, Kind, Yields, optional, required};

pub(super) const GROUP: Group = Group {
    title: "Conversions",
    builtins: &[
        Builtin {
            name: "B2X",
            function: "builtins::conversions::b2x",
            parameters: &[required("binary", Kind::Text)],
            result: Yields::Text,
            summary: "The binary digits in hexadecimal.",
            examples: &[("b2x('10 1101')", "2D")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "C2D",
            function: "builtins::conversions::c2d",
            parameters: &[required("string", Kind::Text), optional("length", Kind::Count)],
            result: Yields::Whole,
            effect: Effect::Numeric,
            summary: "The bytes of `string` as an unsigned number, or its last `length` bytes as \
                      a signed one. The result must fit NUMERIC DIGITS.",
            examples: &[("c2d('0102'x)", "258"), ("c2d('01FE'x, 1)", "-2")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "C2X",
            function: "builtins::conversions::c2x",
            parameters: &[required("string", Kind::Text)],
            result: Yields::Text,
            summary: "The bytes of `string` in hexadecimal.",
            examples: &[("c2x('Rexx')", "52657878")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "D2C",
            function: "builtins::conversions::d2c",
            parameters: &[required("number", Kind::Number), optional("length", Kind::Count)],
            result: Yields::Text,
            effect: Effect::Numeric,
            summary: "The whole `number` as bytes. With `length` it may be negative, and is cut \
                      or sign-extended on the left.",
            examples: &[("d2c(20299)", "OK"), ("c2x(d2c(-2, 2))", "FFFE")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "D2X",
            function: "builtins::conversions::d2x",
            parameters: &[required("number", Kind::Number), optional("length", Kind::Count)],
            result: Yields::Text,
            effect: Effect::Numeric,
            summary: "The whole `number` in hexadecimal. With `length` it may be negative, and is \
                      cut or sign-extended on the left.",
            examples: &[("d2x(3054)", "BEE"), ("d2x(-2, 3)", "FFE")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "X2B",
            function: "builtins::conversions::x2b",
            parameters: &[required("hex", Kind::Text)],
            result: Yields::Text,
            summary: "The hexadecimal digits in binary, four bits for each.",
            examples: &[("x2b('2d')", "00101101")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "X2C",
            function: "builtins::conversions::x2c",
            parameters: &[required("hex", Kind::Text)],
            result: Yields::Text,
            summary: "The bytes that the hexadecimal digits spell.",
            examples: &[("x2c('4f 4B')", "OK")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "X2D",
            function: "builtins::conversions::x2d",
            parameters: &[required("hex", Kind::Text), optional("length", Kind::Count)],
            result: Yields::Whole,
            effect: Effect::Numeric,
            summary: "The hexadecimal digits as an unsigned number, or the last `length` of them \
                      as a signed one. The result must fit NUMERIC DIGITS.",
            examples: &[("x2d('bee')", "3054"), ("x2d('FFE', 3)", "-2")],
            ..Builtin::STANDARD
        },
    ],
};
