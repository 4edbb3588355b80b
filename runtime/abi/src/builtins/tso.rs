//! The external functions of TSO/E.

use super::{Builtin, Effect, Group, Kind, Origin, Yields, optional, required};

const TSO: Builtin = Builtin { effect: Effect::State, origin: Origin::Tso, ..Builtin::STANDARD };

const UNAVAILABLE: Builtin =
    Builtin { parameters: &[optional("argument", Kind::Rest)], available: false, ..TSO };

pub(super) const GROUP: Group = Group {
    title: "TSO/E",
    builtins: &[
        Builtin {
            name: "EXTERNALS",
            function: "packages::tso::functions::externals",
            result: Yields::Count,
            effect: Effect::Pure,
            summary: "How many lines were typed ahead, which on TSO/E is always 0.",
            examples: &[("externals()", "0")],
            ..TSO
        },
        Builtin {
            name: "GETMSG",
            function: "packages::tso::functions::getmsg",
            result: Yields::Count,
            summary: "Returns 12: there is no console session.",
            ..UNAVAILABLE
        },
        Builtin {
            name: "LINESIZE",
            function: "packages::tso::functions::linesize",
            result: Yields::Count,
            summary: "One less than the width of the terminal, or 131 without one.",
            examples: &[("linesize() > 0", "1")],
            ..TSO
        },
        Builtin {
            name: "LISTDSI",
            function: "packages::tso::functions::listdsi",
            result: Yields::Count,
            effect: Effect::Variables,
            summary: "Returns 16 and sets SYSREASON, SYSMSGLVL1 and SYSMSGLVL2: files have no \
                      data set attributes.",
            ..UNAVAILABLE
        },
        Builtin {
            name: "MSG",
            function: "packages::tso::messages::msg",
            parameters: &[optional("option", Kind::Text)],
            result: Yields::Text,
            summary: "Whether the messages of TSO commands are `ON` or `OFF`, before `option` \
                      changes that.",
            examples: &[("msg()", "ON")],
            ..TSO
        },
        Builtin {
            name: "MVSVAR",
            function: "packages::tso::functions::mvsvar",
            summary: "Raises error 48: it describes a z/OS system.",
            ..UNAVAILABLE
        },
        Builtin {
            name: "OUTTRAP",
            function: "packages::tso::messages::outtrap",
            parameters: &[
                optional("prefix", Kind::Text),
                optional("most", Kind::Text),
                optional("concat", Kind::Text),
                optional("skip", Kind::Count),
            ],
            result: Yields::Text,
            effect: Effect::Variables,
            summary: "Sends the output of commands to numbered variables, until `prefix` is \
                      `OFF`. Returns the prefix in use, or `OFF`.",
            examples: &[("outtrap()", "OFF")],
            ..TSO
        },
        Builtin {
            name: "PROMPT",
            function: "packages::tso::functions::prompt",
            summary: "Raises error 48: no command here prompts for its operands.",
            ..UNAVAILABLE
        },
        Builtin {
            name: "SETLANG",
            function: "packages::tso::functions::setlang",
            summary: "Raises error 48: it needs the message services of z/OS.",
            ..UNAVAILABLE
        },
        Builtin {
            name: "STORAGE",
            function: "packages::tso::functions::storage",
            summary: "Returns the null string: no address can be reached.",
            ..UNAVAILABLE
        },
        Builtin {
            name: "SYSCPUS",
            function: "packages::tso::functions::syscpus",
            summary: "Raises error 48: it lists the processors of a mainframe.",
            ..UNAVAILABLE
        },
        Builtin {
            name: "SYSDSN",
            function: "packages::tso::functions::sysdsn",
            parameters: &[optional("name", Kind::Text)],
            result: Yields::Text,
            summary: "`OK` if the data set or member exists, or else why not.",
            examples: &[("sysdsn('NO.SUCH.DATA')", "DATASET NOT FOUND")],
            ..TSO
        },
        Builtin {
            name: "SYSVAR",
            function: "packages::tso::functions::sysvar",
            parameters: &[required("name", Kind::Text)],
            summary: "A fact about the session, such as `SYSUID`, `SYSENV` or `SYSWTERM`.",
            examples: &[("sysvar('SYSISPF')", "NOT ACTIVE")],
            ..TSO
        },
    ],
};
