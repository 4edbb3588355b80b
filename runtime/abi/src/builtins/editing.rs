//! Built-ins that make a changed copy of a string.

use super::{Builtin, Group, Kind, Origin, PAD, STRING, Yields, optional, required};

pub(super) const GROUP: Group = Group {
    title: "Changing strings",
    builtins: &[
        Builtin {
            name: "BITAND",
            function: "builtins::bits::bitand",
            parameters: &[required("first", Kind::Any), optional("second", Kind::Any), PAD],
            result: Yields::Text,
            summary: "The bitwise AND of two strings. The shorter is extended with `pad`; \
                      without one, the rest of the longer is kept as it is.",
            examples: &[("bitand('rexx', , 'DF'x)", "REXX")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "BITOR",
            function: "builtins::bits::bitor",
            parameters: &[required("first", Kind::Any), optional("second", Kind::Any), PAD],
            result: Yields::Text,
            summary: "The bitwise OR of two strings. The shorter is extended with `pad`; without \
                      one, the rest of the longer is kept as it is.",
            examples: &[("bitor('REXX', '2020'x)", "reXX")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "BITXOR",
            function: "builtins::bits::bitxor",
            parameters: &[required("first", Kind::Any), optional("second", Kind::Any), PAD],
            result: Yields::Text,
            summary: "The bitwise exclusive OR of two strings. The shorter is extended with \
                      `pad`; without one, the rest of the longer is kept as it is.",
            examples: &[("bitxor('Rexx', , ' ')", "rEXX")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "CHANGESTR",
            function: "builtins::editing::changestr",
            double_byte: Some("packages::dbcs::strings::changestr"),
            parameters: &[
                required("needle", Kind::Text),
                required("haystack", Kind::Text),
                required("new", Kind::Text),
                optional("most", Kind::Count),
            ],
            result: Yields::Text,
            summary: "`haystack` with each `needle`, or the first `most` of them, replaced by \
                      `new`.",
            examples: &[("changestr('ss', 'mississippi', 'z')", "mizizippi")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "DELSTR",
            function: "builtins::editing::delstr",
            double_byte: Some("packages::dbcs::strings::delstr"),
            parameters: &[
                STRING,
                optional("start", Kind::Positive),
                optional("length", Kind::Count),
            ],
            result: Yields::Text,
            summary: "`string` without the `length` characters at position `start`; by default, \
                      without all the rest.",
            examples: &[("delstr('harbour', 3, 3)", "haur")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "INSERT",
            function: "builtins::editing::insert",
            double_byte: Some("packages::dbcs::strings::insert"),
            parameters: &[
                required("new", Kind::Text),
                required("target", Kind::Text),
                optional("after", Kind::Count),
                optional("length", Kind::Count),
                PAD,
            ],
            result: Yields::Text,
            summary: "`target` with `new`, cut or padded to `length`, put in after its first \
                      `after` characters.",
            examples: &[
                ("insert('-', '0930', 2)", "09-30"),
                ("insert('x', 'ab', 3, 2, '.')", "ab.x."),
            ],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "LOWER",
            function: "builtins::translation::lower",
            double_byte: Some("packages::dbcs::strings::lower"),
            parameters: &[
                required("string", Kind::Any),
                optional("start", Kind::Positive),
                optional("length", Kind::Count),
                PAD,
            ],
            result: Yields::Text,
            origin: Origin::Common,
            summary: "`string` with A-Z changed to a-z; with `start` and `length`, only in that \
                      part. `pad` has no effect.",
            examples: &[("lower('North Sea')", "north sea"), ("lower('NORTH', 2)", "North")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "OVERLAY",
            function: "builtins::editing::overlay",
            double_byte: Some("packages::dbcs::strings::overlay"),
            parameters: &[
                required("new", Kind::Text),
                required("target", Kind::Text),
                optional("start", Kind::Positive),
                optional("length", Kind::Count),
                PAD,
            ],
            result: Yields::Text,
            summary: "`target` with `new`, cut or padded to `length`, written over it at \
                      position `start`.",
            examples: &[
                ("overlay('##', 'harbour', 3)", "ha##our"),
                ("overlay('x', 'ab', 4, 2, '.')", "ab.x."),
            ],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "TRANSLATE",
            function: "builtins::translation::translate",
            double_byte: Some("packages::dbcs::strings::translate"),
            parameters: &[
                required("string", Kind::Any),
                optional("output", Kind::Text),
                optional("input", Kind::Text),
                PAD,
                optional("start", Kind::Positive),
                optional("length", Kind::Count),
            ],
            summary: "`string` with each character that is in `input` replaced by the one at the \
                      same position in `output`, which is extended with `pad`. `input` defaults \
                      to all characters; with no table and no `pad` the result is in upper case. \
                      `start` and `length` limit the change to a part.",
            examples: &[
                ("translate('1,5;2', '.,', ',;')", "1.5,2"),
                ("translate('quay')", "QUAY"),
                ("translate('quay', , , '*')", "****"),
            ],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "UPPER",
            function: "builtins::translation::upper",
            double_byte: Some("packages::dbcs::strings::upper"),
            parameters: &[
                required("string", Kind::Any),
                optional("start", Kind::Positive),
                optional("length", Kind::Count),
                PAD,
            ],
            result: Yields::Text,
            origin: Origin::Common,
            summary: "`string` with a-z changed to A-Z; with `start` and `length`, only in that \
                      part. `pad` has no effect.",
            examples: &[("upper('North Sea')", "NORTH SEA"), ("upper('north', 1, 1)", "North")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "XRANGE",
            function: "builtins::translation::xrange",
            parameters: &[optional("range", Kind::Rest)],
            result: Yields::Text,
            summary: "All characters from a first, by default `'00'x`, to a last, by default \
                      `'FF'x`, wrapping round if need be. Further pairs may follow, and the name \
                      of a POSIX class may stand for a pair.",
            examples: &[
                ("xrange('p', 't')", "pqrst"),
                ("xrange('digit', 'a', 'c')", "0123456789abc"),
            ],
            ..Builtin::STANDARD
        },
    ],
};
