//! Regina's functions for the buffers of the queue.

use super::{Builtin, Effect, Group, Kind, Origin, Yields, optional};

const REGINA: Builtin =
    Builtin { effect: Effect::State, origin: Origin::Regina, ..Builtin::STANDARD };

pub(super) const GROUP: Group = Group {
    title: "Queue buffers",
    builtins: &[
        Builtin {
            name: "BUFTYPE",
            function: "queue::buffers::buftype",
            result: Yields::Text,
            summary: "Lists the queue's buffers and their lines on standard error.",
            ..REGINA
        },
        Builtin {
            name: "DESBUF",
            function: "queue::buffers::desbuf",
            result: Yields::Count,
            summary: "Drops every buffer and line of the queue, and returns 0.",
            examples: &[("desbuf()", "0")],
            ..REGINA
        },
        Builtin {
            name: "DROPBUF",
            function: "queue::buffers::dropbuf",
            parameters: &[optional("number", Kind::Whole)],
            result: Yields::Whole,
            summary: "Drops the newest buffer, or buffer `number` and all newer ones. Returns \
                      how many are left, or -2 if there is no such buffer.",
            examples: &[("dropbuf(9)", "-2")],
            ..REGINA
        },
        Builtin {
            name: "MAKEBUF",
            function: "queue::buffers::makebuf",
            result: Yields::Count,
            summary: "Starts a new buffer in the queue, and returns its number.",
            examples: &[("makebuf() dropbuf()", "1 0")],
            ..REGINA
        },
    ],
};
