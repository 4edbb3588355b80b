//! The extras of Regina that Unix scripts use most.

use super::{Builtin, Effect, Group, Kind, Origin, Yields, optional, required};

const REGINA: Builtin =
    Builtin { origin: Origin::Regina, effect: Effect::State, ..Builtin::STANDARD };

pub(super) const GROUP: Group = Group {
    title: "Regina",
    builtins: &[
        Builtin {
            name: "GETPID",
            function: "packages::regina::process_id",
            result: Yields::Whole,
            summary: "The number of the process.",
            examples: &[("getpid() > 0", "1")],
            ..REGINA
        },
        Builtin {
            name: "SLEEP",
            function: "packages::regina::sleep",
            parameters: &[required("seconds", Kind::Number)],
            effect: Effect::Stream,
            summary: "Pauses.",
            examples: &[("sleep(0.001)", "")],
            ..REGINA
        },
        Builtin {
            name: "UNAME",
            function: "packages::regina::uname",
            parameters: &[optional("option", Kind::Choice("AMNRSV"))],
            result: Yields::Text,
            summary: "The System, Node, Release, Version or Machine, or All of them.",
            examples: &[("uname('S')", "Linux")],
            ..REGINA
        },
    ],
};
