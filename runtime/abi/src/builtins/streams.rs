//! Built-ins for streams, the queue and the environment.

use super::{Builtin, Effect, Group, Kind, Origin, Parameter, Yields, optional, required};

const NAME: Parameter = optional("name", Kind::Any);
const COUNTING: Parameter = optional("option", Kind::Choice("CN"));

pub(super) const GROUP: Group = Group {
    title: "Streams, the queue and the environment",
    builtins: &[
        Builtin {
            name: "ADDRESS",
            function: "commands::address",
            parameters: &[optional("option", Kind::Choice("EINO"))],
            result: Yields::Text,
            effect: Effect::State,
            summary: "The name of the environment that receives commands, or how its Input, \
                      Output or Error is connected.",
            examples: &[("address()", "SYSTEM"), ("address('O')", "REPLACE NORMAL")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "CHARIN",
            function: "streams::functions::charin",
            parameters: &[NAME, optional("start", Kind::Positive), optional("length", Kind::Count)],
            effect: Effect::Stream,
            summary: "Reads `length` characters, by default one, from position `start` or from \
                      the read position.",
            examples: &[("charin('/dev/zero', , 2) == '0000'x", "1")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "CHAROUT",
            function: "streams::functions::charout",
            parameters: &[NAME, optional("string", Kind::Text), optional("start", Kind::Positive)],
            result: Yields::Count,
            effect: Effect::Stream,
            summary: "Writes `string`, and returns how many characters could not be written. \
                      With only a name it closes the stream.",
            examples: &[("charout('/dev/null', 'abc')", "0")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "CHARS",
            function: "streams::functions::chars",
            parameters: &[NAME, COUNTING],
            result: Yields::Count,
            effect: Effect::Stream,
            summary: "How many characters are left to read in a file. For any other stream, 1 if \
                      there are some.",
            examples: &[("chars('/dev/null')", "0")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "DIRECTORY",
            function: "streams::files::directory",
            parameters: &[optional("new", Kind::FileName)],
            result: Yields::Text,
            effect: Effect::State,
            origin: Origin::Common,
            summary: "The current directory, after changing it to `new`; the null string if that \
                      fails.",
            examples: &[("directory('/no/such/place')", "")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "FILESPEC",
            function: "streams::files::filespec",
            parameters: &[required("option", Kind::Choice("DELNP")), required("path", Kind::Text)],
            result: Yields::Text,
            origin: Origin::Common,
            summary: "The Drive, Path, Name, Extension or Location (drive and path) in `path`. \
                      Both kinds of slash separate its parts.",
            examples: &[
                ("filespec('Path', '/var/log/app.log')", "/var/log/"),
                ("filespec('Name', '/var/log/app.log')", "app.log"),
                ("filespec('Drive', 'D:\\WORK\\A.TXT')", "D:"),
            ],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "LINEIN",
            function: "streams::functions::linein",
            parameters: &[NAME, optional("line", Kind::Positive), optional("count", Kind::Count)],
            effect: Effect::Stream,
            summary: "Reads line number `line`, or the next one. A `count` of 0 only opens and \
                      positions the stream.",
            examples: &[("linein('/dev/null')", "")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "LINEOUT",
            function: "streams::functions::lineout",
            parameters: &[NAME, optional("string", Kind::Text), optional("line", Kind::Positive)],
            result: Yields::Truth,
            effect: Effect::Stream,
            summary: "Writes `string` and a line end, and returns 0, or 1 if that fails. With \
                      only a name it closes the stream.",
            examples: &[("lineout('/dev/null', 'abc')", "0"), ("lineout('/', 'abc')", "1")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "LINES",
            function: "streams::functions::lines",
            parameters: &[NAME, COUNTING],
            result: Yields::Count,
            effect: Effect::Stream,
            summary: "1 if anything is left to read, else 0. The option Count gives the number \
                      of lines left in a file.",
            examples: &[("lines('/dev/null')", "0")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "QUALIFY",
            function: "streams::files::qualify",
            parameters: &[optional("name", Kind::FileName)],
            result: Yields::Text,
            effect: Effect::State,
            summary: "The full path of a stream, which need not exist.",
            examples: &[("qualify('/no/./such/../file')", "/no/file")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "QUEUED",
            function: "queue::queued",
            result: Yields::Count,
            effect: Effect::State,
            summary: "How many lines the current queue holds.",
            examples: &[("queued()", "0")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "STREAM",
            function: "streams::command::stream",
            parameters: &[
                required("name", Kind::Any),
                optional("operation", Kind::Choice("CDS")),
                optional("command", Kind::Any),
            ],
            effect: Effect::Stream,
            summary: "The State or Description of a stream, or the result of a Command: OPEN, \
                      CLOSE, FLUSH, DELETE, SEEK, POSITION or QUERY.",
            examples: &[("stream('unused')", "UNKNOWN"), ("stream('/', 'C', 'query exists')", "/")],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "USERID",
            function: "environment::userid",
            result: Yields::Text,
            effect: Effect::State,
            origin: Origin::Common,
            summary: "The name of the user who runs the program.",
            examples: &[("words(userid())", "1")],
            ..Builtin::STANDARD
        },
    ],
};
