//! The RexxUtil library of OS/2, with the common additions of later systems.

use super::{Builtin, Effect, Group, Kind, Origin, Yields, optional, required};

const OS2: Builtin = Builtin { origin: Origin::Os2, effect: Effect::State, ..Builtin::STANDARD };

pub(super) const GROUP: Group = Group {
    title: "RexxUtil",
    builtins: &[
        Builtin {
            name: "SysCls",
            function: "packages::os2::system::clear_screen",
            effect: Effect::Stream,
            summary: "Clears the screen.",
            ..OS2
        },
        Builtin {
            name: "SysCurPos",
            function: "packages::os2::system::cursor_position",
            parameters: &[optional("row", Kind::Count), optional("column", Kind::Count)],
            effect: Effect::Stream,
            summary: "The cursor's row and column, from 0. It then moves to the ones given.",
            ..OS2
        },
        Builtin {
            name: "SysCurState",
            function: "packages::os2::system::cursor_state",
            parameters: &[required("state", Kind::Text)],
            effect: Effect::Stream,
            summary: "Turns the cursor ON or OFF.",
            ..OS2
        },
        Builtin {
            name: "SysDriveInfo",
            function: "packages::os2::system::drive_info",
            parameters: &[required("drive", Kind::Text)],
            result: Yields::Text,
            summary: "The mount point, free bytes, total bytes and device of the file system \
                      that holds a path. `C:` is the root.",
            examples: &[("word(SysDriveInfo('c:'), 1)", "C:")],
            ..OS2
        },
        Builtin {
            name: "SysDriveMap",
            function: "packages::os2::system::drive_map",
            parameters: &[optional("first", Kind::Any), optional("option", Kind::Text)],
            result: Yields::Text,
            summary: "The mount points that are USED, LOCAL or REMOTE.",
            examples: &[("SysDriveMap(, 'FREE')", "")],
            ..OS2
        },
        Builtin {
            name: "SysDropFuncs",
            function: "packages::os2::libraries::drop_rexxutil",
            summary: "Deregisters RexxUtil. Its functions can still be called.",
            ..OS2
        },
        Builtin {
            name: "SysFileCopy",
            function: "packages::os2::files::copy",
            parameters: &[required("source", Kind::FileName), required("target", Kind::FileName)],
            result: Yields::Whole,
            summary: "Copies a file; 0, or Linux's error number.",
            examples: &[("SysFileCopy('absent', 'copy')", "2")],
            ..OS2
        },
        Builtin {
            name: "SysFileDelete",
            function: "packages::os2::files::delete",
            parameters: &[required("file", Kind::FileName)],
            result: Yields::Whole,
            summary: "Deletes a file; 0, or OS/2's error code.",
            examples: &[("SysFileDelete('absent')", "2")],
            ..OS2
        },
        Builtin {
            name: "SysFileExists",
            function: "packages::os2::files::exists",
            parameters: &[required("name", Kind::FileName)],
            result: Yields::Truth,
            summary: "Whether there is a file or directory of that name.",
            examples: &[("SysFileExists('/')", "1")],
            ..OS2
        },
        Builtin {
            name: "SysFileMove",
            function: "packages::os2::files::rename",
            parameters: &[required("source", Kind::FileName), required("target", Kind::FileName)],
            result: Yields::Whole,
            summary: "Moves a file, unless `target` exists; 0, or Linux's error number.",
            examples: &[("SysFileMove('absent', 'moved')", "2")],
            ..OS2
        },
        Builtin {
            name: "SysFileSearch",
            function: "packages::os2::files::search",
            parameters: &[
                required("target", Kind::Text),
                required("file", Kind::FileName),
                required("stem", Kind::Text),
                optional("options", Kind::Text),
            ],
            effect: Effect::Variables,
            summary: "Lists in `stem` the lines of a file that contain `target`. Option C heeds \
                      letter case, and N adds line numbers.",
            examples: &[("SysFileSearch('a', 'absent', 'found.')", "3")],
            ..OS2
        },
        Builtin {
            name: "SysFileTree",
            function: "packages::os2::file_tree::file_tree",
            parameters: &[
                required("pattern", Kind::FileName),
                required("stem", Kind::Text),
                optional("options", Kind::Text),
                optional("attributes", Kind::Text),
                optional("new_attributes", Kind::Text),
            ],
            effect: Effect::Variables,
            summary: "Lists in `stem` the files that match. Options: Files, Directories or Both; \
                      Subdirectories; Only names; T or L for sortable times; Ignore case.",
            examples: &[("SysFileTree('absent*', 'found') found.0", "0 0")],
            ..OS2
        },
        Builtin {
            name: "SysGetEA",
            function: "packages::os2::extended_attributes::get",
            parameters: &[
                required("file", Kind::FileName),
                required("name", Kind::Text),
                required("variable", Kind::Text),
            ],
            effect: Effect::Variables,
            summary: "Puts an extended attribute in `variable`; 0, or OS/2's error code.",
            examples: &[("SysGetEA('absent', 'type', 'found')", "2")],
            ..OS2
        },
        Builtin {
            name: "SysGetKey",
            function: "packages::os2::system::get_key",
            parameters: &[optional("option", Kind::Text)],
            effect: Effect::Stream,
            summary: "The next key, without waiting for Enter. It is shown unless `option` is \
                      NOECHO.",
            ..OS2
        },
        Builtin {
            name: "SysIni",
            function: "packages::os2::profiles::ini",
            parameters: &[
                optional("file", Kind::FileName),
                required("application", Kind::Text),
                optional("key", Kind::Text),
                optional("value", Kind::Text),
            ],
            effect: Effect::Variables,
            summary: "Sets, gets, deletes or lists the values of a profile; `ERROR:` on failure.",
            examples: &[("SysIni('absent', 'Editor', 'Width')", "ERROR:")],
            ..OS2
        },
        Builtin {
            name: "SysIsFile",
            function: "packages::os2::files::is_file",
            parameters: &[required("name", Kind::FileName)],
            result: Yields::Truth,
            summary: "Whether there is an ordinary file of that name.",
            examples: &[("SysIsFile('/')", "0")],
            ..OS2
        },
        Builtin {
            name: "SysIsFileDirectory",
            function: "packages::os2::files::is_directory",
            parameters: &[required("name", Kind::FileName)],
            result: Yields::Truth,
            summary: "Whether there is a directory of that name.",
            examples: &[("SysIsFileDirectory('/')", "1")],
            ..OS2
        },
        Builtin {
            name: "SysLoadFuncs",
            function: "packages::os2::libraries::load_rexxutil",
            summary: "Registers RexxUtil. Its functions can be called without this.",
            examples: &[("SysLoadFuncs()", "0")],
            ..OS2
        },
        Builtin {
            name: "SysMkDir",
            function: "packages::os2::files::make_directory",
            parameters: &[required("directory", Kind::FileName)],
            result: Yields::Whole,
            summary: "Makes a directory; 0, or OS/2's error code.",
            examples: &[("SysMkDir('absent/inner')", "3")],
            ..OS2
        },
        Builtin {
            name: "SysOS2Ver",
            function: "packages::os2::system::version",
            summary: "The kernel's version, as `x.xx`.",
            examples: &[("datatype(SysOS2Ver())", "NUM")],
            ..OS2
        },
        Builtin {
            name: "SysPutEA",
            function: "packages::os2::extended_attributes::put",
            parameters: &[
                required("file", Kind::FileName),
                required("name", Kind::Text),
                required("value", Kind::Text),
            ],
            result: Yields::Whole,
            summary: "Sets an extended attribute; 0, or OS/2's error code.",
            examples: &[("SysPutEA('absent', 'type', 'text')", "2")],
            ..OS2
        },
        Builtin {
            name: "SysRmDir",
            function: "packages::os2::files::remove_directory",
            parameters: &[required("directory", Kind::FileName)],
            result: Yields::Whole,
            summary: "Removes an empty directory; 0, or OS/2's error code.",
            examples: &[("SysRmDir('absent')", "3")],
            ..OS2
        },
        Builtin {
            name: "SysSearchPath",
            function: "packages::os2::files::search_path",
            parameters: &[
                required("variable", Kind::Text),
                required("file", Kind::FileName),
                optional("option", Kind::Choice("CN")),
            ],
            result: Yields::Text,
            summary: "The full name of `file` in the current directory or along an environment \
                      variable. Option N leaves out the current directory.",
            examples: &[("SysSearchPath('PATH', 'absent')", "")],
            ..OS2
        },
        Builtin {
            name: "SysSleep",
            function: "packages::os2::system::sleep",
            parameters: &[required("seconds", Kind::Number)],
            effect: Effect::Stream,
            summary: "Pauses.",
            examples: &[("SysSleep(0.001)", "0")],
            ..OS2
        },
        Builtin {
            name: "SysStemCopy",
            function: "packages::os2::stems::copy",
            parameters: &[
                required("source", Kind::Text),
                required("target", Kind::Text),
                optional("from", Kind::Positive),
                optional("to", Kind::Positive),
                optional("count", Kind::Count),
                optional("mode", Kind::Choice("IO")),
            ],
            effect: Effect::Variables,
            summary: "Copies items of one list to another, Overwriting or Inserting.",
            ..OS2
        },
        Builtin {
            name: "SysStemDelete",
            function: "packages::os2::stems::delete",
            parameters: &[
                required("stem", Kind::Text),
                required("first", Kind::Positive),
                optional("count", Kind::Positive),
            ],
            effect: Effect::Variables,
            summary: "Removes items from a list, and closes the gap.",
            ..OS2
        },
        Builtin {
            name: "SysStemInsert",
            function: "packages::os2::stems::insert",
            parameters: &[
                required("stem", Kind::Text),
                required("position", Kind::Positive),
                required("item", Kind::Any),
            ],
            effect: Effect::Variables,
            summary: "Inserts an item in a list.",
            ..OS2
        },
        Builtin {
            name: "SysStemSort",
            function: "packages::os2::stems::sort",
            parameters: &[
                required("stem", Kind::Text),
                optional("order", Kind::Choice("AD")),
                optional("case", Kind::Choice("CI")),
                optional("first", Kind::Positive),
                optional("last", Kind::Positive),
                optional("first_column", Kind::Positive),
                optional("last_column", Kind::Positive),
            ],
            effect: Effect::Variables,
            summary: "Sorts a list as text, Ascending or Descending, heeding Case or Ignoring \
                      it. Equal items keep their order.",
            ..OS2
        },
        Builtin {
            name: "SysTempFileName",
            function: "packages::os2::files::temporary_name",
            parameters: &[
                required("template", Kind::FileName),
                optional("filler", Kind::Character),
            ],
            result: Yields::Text,
            summary: "An unused name, with a digit for each `?` or `filler` in the template.",
            examples: &[("length(SysTempFileName('work.???'))", "8")],
            ..OS2
        },
        Builtin {
            name: "SysTextScreenSize",
            function: "packages::os2::system::screen_size",
            result: Yields::Text,
            summary: "The screen's rows and columns.",
            examples: &[("words(SysTextScreenSize())", "2")],
            ..OS2
        },
        OS2.unavailable(
            "RxMessageBox",
            "packages::os2::unavailable::message_box",
            "Needs Presentation Manager: error 48.",
        ),
        OS2.unavailable(
            "SysCreateObject",
            "packages::os2::unavailable::not_done",
            "Needs the Workplace Shell: 0.",
        ),
        OS2.unavailable(
            "SysDeregisterObjectClass",
            "packages::os2::unavailable::not_done",
            "Needs the Workplace Shell: 0.",
        ),
        OS2.unavailable(
            "SysGetMessage",
            "packages::os2::unavailable::get_message",
            "Needs the message files of OS/2: error 48.",
        ),
        OS2.unavailable(
            "SysQueryClassList",
            "packages::os2::unavailable::query_class_list",
            "Needs the Workplace Shell: error 48.",
        ),
        OS2.unavailable(
            "SysRegisterObjectClass",
            "packages::os2::unavailable::not_done",
            "Needs the Workplace Shell: 0.",
        ),
        OS2.unavailable(
            "SysSetIcon",
            "packages::os2::unavailable::not_done",
            "Needs the Workplace Shell: 0.",
        ),
        OS2.unavailable(
            "SysTextScreenRead",
            "packages::os2::unavailable::read_screen",
            "Needs a screen that can be read back: error 48.",
        ),
        OS2.unavailable(
            "SysWaitNamedPipe",
            "packages::os2::unavailable::wait_named_pipe",
            "Needs the named pipes of OS/2: 2, for not found.",
        ),
    ],
};
