//! The extensions of Radia REXX, other than its objects.

use super::{Builtin, Effect, Group, Kind, Origin, Yields, optional, required};

const RADIA: Builtin =
    Builtin { origin: Origin::Radia, effect: Effect::State, ..Builtin::STANDARD };

pub(super) const GROUP: Group = Group {
    title: "Radia",
    builtins: &[
        Builtin {
            name: "CHDIR",
            function: "packages::radia::system::change_directory",
            parameters: &[optional("directory", Kind::Text)],
            result: Yields::Truth,
            summary: "Changes the current directory, by default to HOME; 0 if done, else 1.",
            examples: &[("chdir('absent')", "1")],
            ..RADIA
        },
        Builtin {
            name: "CUSERID",
            function: "environment::userid",
            result: Yields::Text,
            summary: "The same as USERID.",
            examples: &[("cuserid() == userid()", "1")],
            ..RADIA
        },
        Builtin {
            name: "EDMATTR",
            function: "packages::radia::system::file_attributes",
            parameters: &[required("file", Kind::Text)],
            summary: "0, then a file's size, date, and time on both clocks; 8 if there is no \
                      such file.",
            examples: &[("edmattr('absent')", "8")],
            ..RADIA
        },
        Builtin {
            name: "EDMCMD",
            function: "packages::radia::processes::modified_command",
            parameters: &[required("command", Kind::Text)],
            effect: Effect::Stream,
            summary: "Runs a shell command, and waits unless it starts with NOWAIT; 0, or 8 if \
                      it fails.",
            examples: &[("edmcmd('WAIT HIDE false')", "8")],
            ..RADIA
        },
        Builtin {
            name: "EDMLOC",
            function: "packages::radia::system::locate_file",
            parameters: &[required("file", Kind::Text)],
            result: Yields::Whole,
            summary: "0 if the file exists, else 8.",
            examples: &[("edmloc('/')", "0")],
            ..RADIA
        },
        Builtin {
            name: "GETCWD",
            function: "packages::radia::system::current_directory",
            result: Yields::Text,
            summary: "The current directory.",
            examples: &[("getcwd() == directory()", "1")],
            ..RADIA
        },
        Builtin {
            name: "GETENV",
            function: "packages::radia::system::get_variable",
            parameters: &[required("name", Kind::Text)],
            summary: "An environment variable, or the null string.",
            examples: &[("getenv('UNHEARD_OF')", "")],
            ..RADIA
        },
        Builtin {
            name: "NOWAIT",
            function: "packages::radia::processes::no_wait",
            parameters: &[required("command", Kind::Text)],
            result: Yields::Whole,
            summary: "Starts a shell command without waiting for it.",
            examples: &[("nowait('true')", "0")],
            ..RADIA
        },
        Builtin {
            name: "POPEN",
            function: "packages::radia::processes::popen",
            parameters: &[required("command", Kind::Any), optional("target", Kind::Text)],
            effect: Effect::Variables,
            summary: "Runs a shell command and returns its code. Its output is Queued, Pushed, \
                      or put in the stem `target`.",
            examples: &[("popen('exit 3')", "3")],
            ..RADIA
        },
        Builtin {
            name: "PUTENV",
            function: "packages::radia::system::put_variable",
            parameters: &[required("setting", Kind::Text)],
            result: Yields::Truth,
            summary: "Sets an environment variable from `NAME=value`; 0 if done, else 1.",
            examples: &[("putenv('TREE=elm') getenv('TREE')", "0 elm")],
            ..RADIA
        },
        Builtin {
            name: "RXXCommandKill",
            function: "packages::radia::processes::kill",
            parameters: &[required("handle", Kind::Whole)],
            summary: "Ends a spawned command, with all that it started.",
            ..RADIA
        },
        Builtin {
            name: "RXXCommandSpawn",
            function: "packages::radia::processes::spawn",
            parameters: &[required("command", Kind::Text)],
            result: Yields::Whole,
            summary: "Starts a shell command; its handle, or -1.",
            ..RADIA
        },
        Builtin {
            name: "RXXCommandWait",
            function: "packages::radia::processes::wait",
            parameters: &[required("handle", Kind::Whole), optional("option", Kind::Choice("T"))],
            effect: Effect::Stream,
            summary: "Waits for a spawned command's code. With option T it gives WAITPENDING \
                      rather than wait.",
            examples: &[("RXXCommandWait(RXXCommandSpawn('exit 3'))", "3")],
            ..RADIA
        },
        Builtin {
            name: "RXXOSEndOfLineString",
            function: "packages::radia::system::line_end",
            effect: Effect::Pure,
            summary: "What ends a line.",
            examples: &[("c2x(RXXOSEndOfLineString())", "0A")],
            ..RADIA
        },
        Builtin {
            name: "RXXOSEnvironmentSeparator",
            function: "packages::radia::system::list_separator",
            effect: Effect::Pure,
            summary: "What separates the directories of PATH.",
            examples: &[("RXXOSEnvironmentSeparator()", ":")],
            ..RADIA
        },
        Builtin {
            name: "RXXOSName",
            function: "packages::radia::system::name",
            effect: Effect::Pure,
            summary: "The kind of operating system.",
            examples: &[("RXXOSName()", "UNIX")],
            ..RADIA
        },
        Builtin {
            name: "RXXOSPathSeparator",
            function: "packages::radia::system::path_separator",
            effect: Effect::Pure,
            summary: "What separates the parts of a path.",
            examples: &[("RXXOSPathSeparator()", "/")],
            ..RADIA
        },
        Builtin {
            name: "RXXSleep",
            function: "packages::radia::system::sleep",
            parameters: &[required("seconds", Kind::Number)],
            effect: Effect::Stream,
            summary: "Pauses.",
            examples: &[("RXXSleep(0)", "0")],
            ..RADIA
        },
        Builtin {
            name: "WinExpandEnvironmentStrings",
            function: "packages::radia::system::expand_variables",
            parameters: &[required("string", Kind::Text)],
            result: Yields::Text,
            summary: "`string` with each `%name%` replaced by that environment variable.",
            examples: &[(
                "WinExpandEnvironmentStrings('5% of %UNHEARD_OF%')",
                "5% of %UNHEARD_OF%",
            )],
            ..RADIA
        },
        RADIA.unavailable(
            "NvdVerQueryValueStringFileInfo",
            "packages::radia::unavailable::file_version",
            "Needs Windows: 8.",
        ),
        RADIA.unavailable(
            "WinGetVersion",
            "packages::radia::unavailable::windows_version",
            "Needs Windows: error 48.",
        ),
        RADIA.unavailable(
            "WinMessageBox",
            "packages::radia::unavailable::message_box",
            "Needs Windows: error 48.",
        ),
        registry("WinRegCloseKey"),
        registry("WinRegCreateKey"),
        registry("WinRegDeleteKey"),
        registry("WinRegDeleteValue"),
        registry("WinRegEnumKey"),
        registry("WinRegEnumValue"),
        registry("WinRegOpenKey"),
        registry("WinRegQueryInfoKey"),
        registry("WinRegQueryValue"),
        registry("WinRegSetValue"),
    ],
};

const fn registry(name: &'static str) -> Builtin {
    let summary = "Needs the Windows registry: 50, for not supported.";
    RADIA.unavailable(name, "packages::radia::unavailable::registry", summary)
}
