//! The built-ins that OS/2 adds to the language.

use super::{Builtin, Effect, Group, Kind, Origin, Yields, optional, required};

const OS2: Builtin = Builtin { origin: Origin::Os2, effect: Effect::State, ..Builtin::STANDARD };

pub(super) const GROUP: Group = Group {
    title: "OS/2",
    builtins: &[
        Builtin {
            name: "BEEP",
            function: "packages::os2::system::beep",
            parameters: &[required("frequency", Kind::Whole), optional("duration", Kind::Whole)],
            effect: Effect::Stream,
            summary: "Rings the terminal's bell.",
            examples: &[("beep(440, 1)", "")],
            ..OS2
        },
        Builtin {
            name: "ENDLOCAL",
            function: "packages::os2::system::end_local",
            result: Yields::Truth,
            summary: "Restores what the latest SETLOCAL saved; 0 if there was none.",
            examples: &[("endlocal()", "0")],
            ..OS2
        },
        Builtin {
            name: "RXFUNCADD",
            function: "packages::os2::libraries::add",
            parameters: &[
                required("name", Kind::Text),
                required("library", Kind::Text),
                optional("procedure", Kind::Text),
            ],
            result: Yields::Whole,
            summary: "Registers a function of RexxUtil, rxmath or a native library; 0 if done, \
                      40 without the library, 50 without the function.",
            examples: &[("rxfuncadd('SysLoadFuncs', 'RexxUtil', 'SysLoadFuncs')", "0")],
            ..OS2
        },
        Builtin {
            name: "RXFUNCDROP",
            function: "packages::os2::libraries::drop_function",
            parameters: &[required("name", Kind::Text)],
            result: Yields::Whole,
            summary: "Deregisters a function; 0 if done, else 1.",
            examples: &[("rxfuncdrop('Unheard')", "1")],
            ..OS2
        },
        Builtin {
            name: "RXFUNCQUERY",
            function: "packages::os2::libraries::query",
            parameters: &[required("name", Kind::Text)],
            result: Yields::Truth,
            summary: "0 if the function is registered, else 1.",
            examples: &[("rxfuncquery('SysSleep')", "0")],
            ..OS2
        },
        Builtin {
            name: "RXQUEUE",
            function: "packages::named_queue::rxqueue",
            parameters: &[
                required("operation", Kind::Choice("CDEGOS")),
                optional("name", Kind::Text),
            ],
            effect: Effect::Stream,
            summary: "Creates, Deletes or Opens a named queue, tests whether it Exists, or Gets \
                      or Sets the name of the current queue.",
            examples: &[("rxqueue('Get')", "SESSION")],
            ..OS2
        },
        Builtin {
            name: "SETLOCAL",
            function: "packages::os2::system::set_local",
            result: Yields::Truth,
            summary: "Saves the current directory and environment variables until ENDLOCAL or \
                      the end of the file.",
            examples: &[("setlocal() endlocal()", "1 1")],
            ..OS2
        },
    ],
};
