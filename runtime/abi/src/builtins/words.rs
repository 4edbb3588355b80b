//! Built-ins that treat a string as a list of words.

use super::{Builtin, Effect, Group, Kind, Origin, PAD, STRING, Yields, optional, required};

pub(super) const GROUP: Group = Group {
    title: "Words",
    builtins: &[
        Builtin {
            name: "DELWORD",
            function: "builtins::words::delword",
            double_byte: Some("packages::dbcs::words::delword"),
            parameters: &[
                STRING,
                required("first", Kind::Positive),
                optional("count", Kind::Count),
            ],
            result: Yields::Text,
            effect: Effect::Dialect,
            summary: "`string` without `count` words from number `first` and the blanks after \
                      them; by default, without all the rest.",
            examples: &[("delword('ebb and flow', 2, 1)", "ebb flow")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "FIND",
            function: "builtins::words::find",
            double_byte: Some("packages::dbcs::words::find"),
            parameters: &[
                STRING,
                required("phrase", Kind::Text),
                optional("start", Kind::Positive),
            ],
            result: Yields::Count,
            effect: Effect::Dialect,
            origin: Origin::Common,
            summary: "WORDPOS with its first two arguments exchanged.",
            examples: &[("find('ebb and flow', 'flow')", "3")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "JUSTIFY",
            function: "builtins::words::justify",
            double_byte: Some("packages::dbcs::words::justify"),
            parameters: &[STRING, required("length", Kind::Count), PAD],
            result: Yields::Text,
            effect: Effect::Dialect,
            origin: Origin::Common,
            summary: "The words of `string` spread over exactly `length` characters, with the \
                      wider gaps on the left. What does not fit is cut off.",
            examples: &[("justify('ebb and flow', 15, '.')", "ebb...and..flow")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "SPACE",
            function: "builtins::words::space",
            double_byte: Some("packages::dbcs::words::space"),
            parameters: &[STRING, optional("gap", Kind::Count), PAD],
            result: Yields::Text,
            effect: Effect::Dialect,
            summary: "The words of `string` with `gap` pads, by default one blank, between each \
                      two.",
            examples: &[
                ("space(' ebb   and flow ')", "ebb and flow"),
                ("space('a b', 2, '-')", "a--b"),
            ],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "SUBWORD",
            function: "builtins::words::subword",
            double_byte: Some("packages::dbcs::words::subword"),
            parameters: &[
                STRING,
                required("first", Kind::Positive),
                optional("count", Kind::Count),
            ],
            effect: Effect::Dialect,
            summary: "`count` words of `string` from number `first`, with the blanks between \
                      them; by default, all the rest.",
            examples: &[("subword('ebb and  flow ', 2)", "and  flow")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "WORD",
            function: "builtins::words::word",
            double_byte: Some("packages::dbcs::words::word"),
            parameters: &[STRING, required("number", Kind::Positive)],
            effect: Effect::Dialect,
            summary: "One word of `string`, or the null string if it has too few.",
            examples: &[("word('ebb and flow', 3)", "flow")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "WORDINDEX",
            function: "builtins::words::wordindex",
            double_byte: Some("packages::dbcs::words::wordindex"),
            parameters: &[STRING, required("number", Kind::Positive)],
            result: Yields::Count,
            effect: Effect::Dialect,
            summary: "The position at which a word of `string` starts, or 0.",
            examples: &[("wordindex('ebb and flow', 3)", "9")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "WORDLENGTH",
            function: "builtins::words::wordlength",
            double_byte: Some("packages::dbcs::words::wordlength"),
            parameters: &[STRING, required("number", Kind::Positive)],
            result: Yields::Count,
            effect: Effect::Dialect,
            summary: "The length of a word of `string`, or 0.",
            examples: &[("wordlength('ebb and flow', 3)", "4")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "WORDPOS",
            function: "builtins::words::wordpos",
            double_byte: Some("packages::dbcs::words::wordpos"),
            parameters: &[
                required("phrase", Kind::Text),
                STRING,
                optional("start", Kind::Positive),
            ],
            result: Yields::Count,
            effect: Effect::Dialect,
            summary: "The number of the word of `string` at which the words of `phrase` first \
                      stand, from number `start` on, or 0.",
            examples: &[("wordpos('and  flow', 'ebb and flow')", "2")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "WORDS",
            function: "builtins::words::words",
            double_byte: Some("packages::dbcs::words::words"),
            parameters: &[STRING],
            result: Yields::Count,
            effect: Effect::Dialect,
            summary: "The number of words in `string`.",
            examples: &[("words(' ebb and  flow')", "3")],
            ..Builtin::STANDARD
        },
    ],
};
