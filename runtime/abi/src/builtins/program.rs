//! Built-ins that look at the running program: its variables, settings and source.

use super::{Builtin, Effect, Group, Kind, Yields, optional, required};

pub(super) const GROUP: Group = Group {
    title: "The program",
    builtins: &[
        Builtin {
            name: "ARG",
            function: "builtins::program::arg",
            parameters: &[optional("n", Kind::Positive), optional("option", Kind::Choice("ENO"))],
            effect: Effect::State,
            summary: "The number of arguments, or argument `n`. With `E` or `O`, whether it exists or was omitted.",
            examples: &[("arg(9, 'O')", "1")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "CONDITION",
            function: "builtins::program::condition",
            parameters: &[optional("option", Kind::Choice("CDEIS"))],
            result: Yields::Text,
            effect: Effect::State,
            summary: "About the current trapped condition: its name (`C`), description (`D`), error number with \
                      subcode (`E`), instruction (`I`, the default) or the trap's state (`S`).",
            examples: &[("condition('C')", "")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "ERRORTEXT",
            function: "builtins::program::errortext",
            parameters: &[required("number", Kind::Any), optional("language", Kind::Choice("NS"))],
            result: Yields::Text,
            effect: Effect::Pure,
            summary: "The message of an error number, which may have a subcode as in `40.1`.",
            examples: &[("errortext(16)", "Label not found")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "SOURCELINE",
            function: "builtins::program::sourceline",
            parameters: &[optional("n", Kind::Positive)],
            effect: Effect::State,
            summary: "The number of lines in the source, or line `n`.",
            examples: &[("sourceline() > 0", "1")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "SYMBOL",
            function: "builtins::program::symbol",
            parameters: &[required("name", Kind::Text)],
            result: Yields::Text,
            effect: Effect::Variables,
            summary: "`VAR` if `name` is a variable with a value, `BAD` if it is not a symbol, else `LIT`.",
            examples: &[("symbol('3.5')", "LIT"), ("symbol('a b')", "BAD")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "TRACE",
            function: "builtins::program::trace",
            parameters: &[optional("setting", Kind::Text)],
            result: Yields::Text,
            effect: Effect::Trace,
            summary: "The TRACE setting, which is then changed to `setting`.",
            examples: &[("trace()", "N")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "VALUE",
            function: "builtins::program::value",
            parameters: &[
                required("name", Kind::Any),
                optional("new", Kind::Any),
                optional("pool", Kind::Text),
            ],
            effect: Effect::Variables,
            summary: "The value of the variable `name`, which is then set to `new`. With the pool \
                      `ENVIRONMENT` it reaches environment variables.",
            examples: &[("value('unset')", "UNSET")],
            ..Builtin::STANDARD
        },
    ],
};
