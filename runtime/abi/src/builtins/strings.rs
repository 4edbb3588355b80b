//! Built-ins that measure a string, take a part of it, or pad it.

use super::{Builtin, Effect, Group, Kind, PAD, STRING, Yields, optional, required};

pub(super) const GROUP: Group = Group {
    title: "Parts of strings",
    builtins: &[
        Builtin {
            name: "CENTER",
            function: "builtins::strings::center",
            double_byte: Some("packages::dbcs::strings::center"),
            parameters: &[STRING, required("length", Kind::Count), PAD],
            result: Yields::Text,
            summary: "`string` in the middle of `length` characters. The right end gains or \
                      loses the odd one.",
            examples: &[("center('hub', 8, '-')", "--hub---"), ("center('harbour', 4)", "arbo")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "CENTRE",
            function: "builtins::strings::center",
            double_byte: Some("packages::dbcs::strings::center"),
            parameters: &[STRING, required("length", Kind::Count), PAD],
            result: Yields::Text,
            summary: "Another spelling of CENTER.",
            examples: &[("centre('hub', 5, '*')", "*hub*")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "COPIES",
            function: "builtins::strings::copies",
            double_byte: Some("packages::dbcs::strings::copies"),
            parameters: &[STRING, required("count", Kind::Count)],
            result: Yields::Text,
            summary: "`count` copies of `string`, end to end.",
            examples: &[("copies('na', 3)", "nanana")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "LEFT",
            function: "builtins::strings::left",
            double_byte: Some("packages::dbcs::strings::left"),
            parameters: &[STRING, required("length", Kind::Count), PAD],
            summary: "The first `length` characters of `string`, padded on the right if it is \
                      shorter.",
            examples: &[("left('harbour', 4)", "harb"), ("left('ox', 4, '.')", "ox..")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "LENGTH",
            function: "builtins::strings::length",
            double_byte: Some("packages::dbcs::strings::length"),
            parameters: &[STRING],
            result: Yields::Count,
            summary: "The number of characters in `string`.",
            examples: &[("length('harbour')", "7")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "REVERSE",
            function: "builtins::strings::reverse",
            double_byte: Some("packages::dbcs::strings::reverse"),
            parameters: &[STRING],
            summary: "`string` from its last character to its first.",
            examples: &[("reverse('stressed')", "desserts")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "RIGHT",
            function: "builtins::strings::right",
            double_byte: Some("packages::dbcs::strings::right"),
            parameters: &[STRING, required("length", Kind::Count), PAD],
            summary: "The last `length` characters of `string`, padded on the left if it is \
                      shorter.",
            examples: &[("right('harbour', 3)", "our"), ("right(42, 5, 0)", "00042")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "STRIP",
            function: "builtins::strings::strip",
            double_byte: Some("packages::dbcs::strings::strip"),
            parameters: &[
                STRING,
                optional("option", Kind::Choice("BLT")),
                optional("characters", Kind::Text),
            ],
            effect: Effect::Dialect,
            summary: "`string` without any of `characters` at its Leading end, its Trailing end \
                      or Both, the default. Without `characters`, it removes what separates \
                      words.",
            examples: &[("strip('  a b  ')", "a b"), ("strip('00700', 'L', 0)", "700")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "SUBSTR",
            function: "builtins::strings::substr",
            double_byte: Some("packages::dbcs::strings::substr"),
            parameters: &[
                STRING,
                required("start", Kind::Positive),
                optional("length", Kind::Count),
                PAD,
            ],
            summary: "`length` characters of `string` from position `start`, padded if it runs \
                      out; by default, all the rest.",
            examples: &[("substr('harbour', 4)", "bour"), ("substr('ox', 2, 3, '.')", "x..")],
            ..Builtin::STANDARD
        },
    ],
};
