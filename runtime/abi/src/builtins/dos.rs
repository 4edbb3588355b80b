//! The REXX utilities of PC DOS 7.

use super::{Builtin, Effect, Group, Kind, Origin, Yields, optional, required};

const DOS: Builtin = Builtin { origin: Origin::Dos, effect: Effect::State, ..Builtin::STANDARD };

pub(super) const GROUP: Group = Group {
    title: "PC DOS",
    builtins: &[
        Builtin {
            name: "RXCHDIR",
            function: "packages::dos::files::change_directory",
            parameters: &[required("path", Kind::FileName)],
            result: Yields::Whole,
            summary: "Changes the current directory; 0, or DOS's error code.",
            examples: &[("rxchdir('absent')", "3")],
            ..DOS
        },
        Builtin {
            name: "RXCLS",
            function: "packages::dos::screen::clear",
            parameters: &[
                optional("attribute", Kind::Count),
                optional("top", Kind::Count),
                optional("left", Kind::Count),
                optional("bottom", Kind::Count),
                optional("right", Kind::Count),
            ],
            effect: Effect::Stream,
            summary: "Clears the screen, or a rectangle of it, to the colours of `attribute`.",
            ..DOS
        },
        Builtin {
            name: "RXCREATE",
            function: "packages::dos::files::create",
            parameters: &[required("file", Kind::FileName), optional("option", Kind::Text)],
            result: Yields::Whole,
            summary: "Makes an empty file, with option NEW only if there is none; 0, or DOS's \
                      error code.",
            examples: &[("rxcreate('absent/file')", "3")],
            ..DOS
        },
        Builtin {
            name: "RXCRSTAT",
            function: "packages::dos::screen::cursor_state",
            parameters: &[required("state", Kind::Text)],
            effect: Effect::Stream,
            summary: "Turns the cursor ON or OFF.",
            ..DOS
        },
        Builtin {
            name: "RXDELETE",
            function: "packages::dos::files::delete",
            parameters: &[required("file", Kind::FileName)],
            result: Yields::Whole,
            summary: "Deletes a file; 0, or DOS's error code.",
            examples: &[("rxdelete('absent')", "2")],
            ..DOS
        },
        Builtin {
            name: "RXDINFO",
            function: "packages::dos::drive_info",
            parameters: &[required("drive", Kind::Text)],
            result: Yields::Text,
            summary: "The same as SysDriveInfo.",
            examples: &[("rxdinfo('Z:')", "")],
            ..DOS
        },
        Builtin {
            name: "RXDOSVER",
            function: "packages::dos::version",
            summary: "The kernel's version, as `x.xx`.",
            examples: &[("datatype(rxdosver())", "NUM")],
            ..DOS
        },
        Builtin {
            name: "RXFINFO",
            function: "packages::dos::files::file_info",
            parameters: &[optional("pattern", Kind::FileName)],
            effect: Effect::Stream,
            summary: "The name, size, date, time and attributes of the first file that matches, \
                      or without `pattern` of the next.",
            examples: &[("rxfinfo('absent*')", "")],
            ..DOS
        },
        Builtin {
            name: "RXGETDIR",
            function: "packages::dos::files::get_directory",
            parameters: &[optional("drive", Kind::Text)],
            result: Yields::Text,
            summary: "The current directory.",
            examples: &[("rxgetdir() == directory()", "1")],
            ..DOS
        },
        Builtin {
            name: "RXGETKEY",
            function: "packages::dos::get_key",
            parameters: &[optional("option", Kind::Text)],
            effect: Effect::Stream,
            summary: "The same as SysGetKey.",
            ..DOS
        },
        Builtin {
            name: "RXGETMEM",
            function: "packages::dos::free_memory",
            result: Yields::Whole,
            summary: "The bytes of free memory.",
            examples: &[("rxgetmem() > 0", "1")],
            ..DOS
        },
        Builtin {
            name: "RXGETPOS",
            function: "packages::dos::screen::get_position",
            effect: Effect::Stream,
            summary: "The cursor's row and column, from 0.",
            ..DOS
        },
        Builtin {
            name: "RXISDIR",
            function: "packages::dos::files::is_directory",
            parameters: &[required("name", Kind::FileName)],
            summary: "1 for a directory, 0 for a file, and the null string for neither.",
            examples: &[("rxisdir('/')", "1")],
            ..DOS
        },
        Builtin {
            name: "RXMKDIR",
            function: "packages::dos::files::make_directory",
            parameters: &[required("path", Kind::FileName)],
            result: Yields::Whole,
            summary: "Makes a directory; 0, or DOS's error code.",
            examples: &[("rxmkdir('.')", "5")],
            ..DOS
        },
        Builtin {
            name: "RXNETDRV",
            function: "packages::dos::is_network_drive",
            parameters: &[required("drive", Kind::Text)],
            summary: "Whether a path is on a network file system; the null string if there is no \
                      such path.",
            examples: &[("rxnetdrv('/proc')", "0")],
            ..DOS
        },
        Builtin {
            name: "RXQSYS",
            function: "packages::dos::query_system",
            parameters: &[required("item", Kind::Text)],
            summary: "The kind of CPU, or whether it has an FPU. Other items give error 48.",
            examples: &[("rxqsys('FPU')", "1")],
            ..DOS
        },
        Builtin {
            name: "RXRMDIR",
            function: "packages::dos::files::remove_directory",
            parameters: &[required("path", Kind::FileName)],
            result: Yields::Whole,
            summary: "Removes an empty directory; 0, or DOS's error code.",
            examples: &[("rxrmdir('.')", "16")],
            ..DOS
        },
        Builtin {
            name: "RXSCRSIZ",
            function: "packages::dos::screen::size",
            result: Yields::Text,
            summary: "The screen's rows and columns.",
            examples: &[("words(rxscrsiz())", "2")],
            ..DOS
        },
        Builtin {
            name: "RXSETPOS",
            function: "packages::dos::screen::set_position",
            parameters: &[required("row", Kind::Count), required("column", Kind::Count)],
            effect: Effect::Stream,
            summary: "Moves the cursor.",
            ..DOS
        },
        Builtin {
            name: "RXSLEEP",
            function: "packages::dos::sleep",
            parameters: &[required("seconds", Kind::Number)],
            effect: Effect::Stream,
            summary: "Pauses.",
            examples: &[("rxsleep(0)", "")],
            ..DOS
        },
        Builtin {
            name: "RXWRSCR",
            function: "packages::dos::screen::write",
            parameters: &[
                required("string", Kind::Text),
                optional("attribute", Kind::Count),
                optional("scroll_attribute", Kind::Count),
            ],
            result: Yields::Count,
            effect: Effect::Stream,
            summary: "Writes in colour at the cursor, and returns how many characters did not \
                      fit. Only with `scroll_attribute` does the screen scroll.",
            ..DOS
        },
        Builtin {
            name: "DOSDEL",
            function: "packages::dos::files::is_deleted",
            parameters: &[required("file", Kind::FileName)],
            result: Yields::Truth,
            summary: "Deletes a file; 1 if done, else 0. It comes from Personal REXX.",
            examples: &[("dosdel('absent')", "0")],
            ..DOS
        },
        Builtin {
            name: "SCRSIZE",
            function: "packages::dos::screen::size",
            result: Yields::Text,
            summary: "The screen's rows and columns. It comes from Personal REXX.",
            examples: &[("scrsize() == rxscrsiz()", "1")],
            ..DOS
        },
        DOS.unavailable(
            "RXCHDRV",
            "packages::dos::change_drive",
            "Needs a current drive: 15, for an invalid drive.",
        ),
        DOS.unavailable("RXGETDRV", "packages::dos::get_drive", "Needs a current drive: error 48."),
    ],
};
