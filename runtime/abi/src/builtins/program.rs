//! Built-ins that look at the running program: its variables, settings and source.

use super::{Builtin, Effect, Group, Kind, optional, required};

pub(super) const GROUP: Group = Group {
    title: "The program",
    builtins: &[Builtin {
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
    }],
};
