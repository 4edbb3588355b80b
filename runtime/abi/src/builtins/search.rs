//! Built-ins that look for something in a string, or compare two.

use super::{Builtin, Group, Kind, Origin, PAD, STRING, Yields, optional, required};

pub(super) const GROUP: Group = Group {
    title: "Searching and comparing",
    builtins: &[
        Builtin {
            name: "ABBREV",
            function: "builtins::search::abbrev",
            double_byte: Some("packages::dbcs::search::abbrev"),
            parameters: &[STRING, required("prefix", Kind::Text), optional("least", Kind::Count)],
            result: Yields::Truth,
            summary: "1 if `string` starts with `prefix` and that has at least `least` \
                      characters; else 0.",
            examples: &[("abbrev('delete', 'del')", "1"), ("abbrev('delete', 'de', 3)", "0")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "COMPARE",
            function: "builtins::search::compare",
            double_byte: Some("packages::dbcs::search::compare"),
            parameters: &[required("first", Kind::Text), required("second", Kind::Text), PAD],
            result: Yields::Count,
            summary: "The position at which two strings first differ, or 0. The shorter is \
                      extended with `pad`.",
            examples: &[("compare('stone', 'store')", "4"), ("compare('7.5', '7.500', 0)", "0")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "COUNTSTR",
            function: "builtins::search::countstr",
            double_byte: Some("packages::dbcs::search::countstr"),
            parameters: &[required("needle", Kind::Text), required("haystack", Kind::Text)],
            result: Yields::Count,
            summary: "How often `needle` occurs in `haystack` without overlapping.",
            examples: &[("countstr('ana', 'bananas and ananas')", "2")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "INDEX",
            function: "builtins::search::index",
            double_byte: Some("packages::dbcs::search::index"),
            parameters: &[
                required("haystack", Kind::Text),
                required("needle", Kind::Text),
                optional("start", Kind::Positive),
            ],
            result: Yields::Count,
            origin: Origin::Common,
            summary: "POS with its first two arguments exchanged.",
            examples: &[("index('harbour', 'r', 4)", "7")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "LASTPOS",
            function: "builtins::search::lastpos",
            double_byte: Some("packages::dbcs::search::lastpos"),
            parameters: &[
                required("needle", Kind::Text),
                required("haystack", Kind::Text),
                optional("end", Kind::Positive),
                optional("length", Kind::Count),
            ],
            result: Yields::Count,
            summary: "The position of the last `needle` in `haystack`, or 0. It looks only at \
                      the `length` characters that stop at position `end`.",
            examples: &[
                ("lastpos('/', '/usr/lib/x')", "9"),
                ("lastpos('/', '/usr/lib/x', 8)", "5"),
            ],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "POS",
            function: "builtins::search::pos",
            double_byte: Some("packages::dbcs::search::pos"),
            parameters: &[
                required("needle", Kind::Text),
                required("haystack", Kind::Text),
                optional("start", Kind::Positive),
                optional("length", Kind::Count),
            ],
            result: Yields::Count,
            summary: "The position of the first `needle` in `haystack`, or 0. It looks only at \
                      the `length` characters from position `start`.",
            examples: &[("pos('r', 'harbour')", "3"), ("pos('r', 'harbour', 4)", "7")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "VERIFY",
            function: "builtins::search::verify",
            double_byte: Some("packages::dbcs::search::verify"),
            parameters: &[
                STRING,
                required("reference", Kind::Text),
                optional("option", Kind::Choice("MN")),
                optional("start", Kind::Positive),
                optional("length", Kind::Count),
            ],
            result: Yields::Count,
            summary: "The position of the first character of `string` that is not in \
                      `reference`, or with the option Match of the first that is; 0 if there is \
                      none. It looks only at the `length` characters from position `start`.",
            examples: &[
                ("verify('40x2', '0123456789')", "3"),
                ("verify('rhythm and', 'aeiou', 'M')", "8"),
            ],
            ..Builtin::STANDARD
        },
    ],
};
