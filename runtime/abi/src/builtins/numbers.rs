//! Built-ins that take or describe numbers.

use super::{Builtin, Effect, Group, Kind, Yields, optional, required};

/// Defaults for a function that rounds its argument to NUMERIC DIGITS.
const ROUNDING: Builtin =
    Builtin { result: Yields::Number, effect: Effect::Numeric, ..Builtin::STANDARD };

pub(super) const GROUP: Group = Group {
    title: "Numbers",
    builtins: &[
        Builtin {
            name: "ABS",
            function: "builtins::numbers::abs",
            parameters: &[required("number", Kind::Number)],
            summary: "`number` without its sign.",
            examples: &[("abs('-04.20')", "4.20")],
            ..ROUNDING
        },
        Builtin {
            name: "DATATYPE",
            function: "builtins::datatype::datatype",
            parameters: &[
                required("string", Kind::Any),
                optional("type", Kind::Choice("ABCDLMNSUWX")),
            ],
            effect: Effect::State,
            summary: "`NUM` or `CHAR`. With `type`, whether `string` is Alphanumeric, Binary, \
                      Lower case, Mixed case, a Number, a Symbol, Upper case, a Whole number or \
                      heXadecimal. `C` and `D` test for mixed and for pure double-byte text.",
            examples: &[
                ("datatype(' 6e2 ')", "NUM"),
                ("datatype('2.50', 'W')", "0"),
                ("datatype('a bc', 'X')", "1"),
            ],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "DIGITS",
            function: "builtins::numbers::digits",
            result: Yields::Count,
            effect: Effect::Numeric,
            summary: "The setting of NUMERIC DIGITS.",
            examples: &[("digits()", "9")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "FORM",
            function: "builtins::numbers::form",
            result: Yields::Text,
            effect: Effect::Numeric,
            summary: "The setting of NUMERIC FORM.",
            examples: &[("form()", "SCIENTIFIC")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "FORMAT",
            function: "builtins::numbers::format",
            parameters: &[
                required("number", Kind::Number),
                optional("before", Kind::Count),
                optional("after", Kind::Count),
                optional("expp", Kind::Count),
                optional("expt", Kind::Count),
            ],
            summary: "`number` with `before` characters before the point, rounded to `after` \
                      places. It has an exponent of `expp` digits if it needs more than `expt` \
                      whole digits or twice as many places; an `expp` of 0 forbids one.",
            examples: &[
                ("format(-2.675, 4, 2)", "  -2.68"),
                ("format(86400,, 1, 2, 3)", "8.6E+04"),
            ],
            ..ROUNDING
        },
        Builtin {
            name: "FUZZ",
            function: "builtins::numbers::fuzz",
            result: Yields::Count,
            effect: Effect::Numeric,
            summary: "The setting of NUMERIC FUZZ.",
            examples: &[("fuzz()", "0")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "MAX",
            function: "builtins::numbers::max",
            parameters: &[required("number", Kind::Rest)],
            summary: "The largest of the numbers.",
            examples: &[("max(3, 11.0, -20, 11)", "11.0")],
            ..ROUNDING
        },
        Builtin {
            name: "MIN",
            function: "builtins::numbers::min",
            parameters: &[required("number", Kind::Rest)],
            summary: "The smallest of the numbers.",
            examples: &[("min(3, 11, -2e1)", "-20")],
            ..ROUNDING
        },
        Builtin {
            name: "RANDOM",
            function: "builtins::numbers::random",
            parameters: &[
                optional("min", Kind::Count),
                optional("max", Kind::Count),
                optional("seed", Kind::Count),
            ],
            result: Yields::Count,
            effect: Effect::State,
            summary: "A pseudo-random whole number from `min` (0) to `max` (999), which differ by \
                      at most 100000. A lone argument is `max`. A `seed` starts a sequence that \
                      is the same in every run.",
            examples: &[("random(4, 4)", "4"), ("random(,, 17) = random(,, 17)", "1")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "SIGN",
            function: "builtins::numbers::sign",
            parameters: &[required("number", Kind::Number)],
            result: Yields::Whole,
            summary: "-1, 0 or 1, as `number` is negative, zero or positive.",
            examples: &[("sign('-1e-40')", "-1"), ("sign('-0.0')", "0")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "TRUNC",
            function: "builtins::numbers::trunc",
            parameters: &[required("number", Kind::Number), optional("places", Kind::Count)],
            summary: "`number` cut or extended to `places` decimal places (0), never with an \
                      exponent.",
            examples: &[("trunc(-9.99)", "-9"), ("trunc(2e-1, 3)", "0.200")],
            ..ROUNDING
        },
    ],
};
