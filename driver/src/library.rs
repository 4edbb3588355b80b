//! A compiled library as C sees it: the names of its functions, and its header.

use crate::{
    failure::{Failure, Result},
    output::Destination,
    sdk,
    sources::File,
};
use std::{
    ffi::{OsStr, OsString},
    path::{Path, PathBuf},
};

pub struct Library<'a> {
    path: &'a Path,
    /// `text` for `libtext.so.1`.
    name: String,
    programs: Vec<Program>,
}

struct Program {
    file_name: String,
    function: String,
}

impl<'a> Library<'a> {
    pub fn usual_path(stem: &Path, extension: &str) -> PathBuf {
        PathBuf::from(OsString::from_iter(["lib".as_ref(), stem.as_os_str()]))
            .with_added_extension(extension)
    }

    pub fn new(path: &'a Path, files: &[File]) -> Result<Self> {
        if path == Path::new(Destination::STANDARD_OUTPUT) {
            return Err(Failure::new("a library is named after its file; give one with -o"));
        }
        let base = path.file_prefix().unwrap_or_default().to_string_lossy();
        let name = identifier(base.strip_prefix("lib").unwrap_or(&base));
        let refusal = |reason| {
            let message =
                format!("a library's C functions start with its name, and {name:?} {reason}");
            Err(Failure::new(message).with_advice("give another with -o, as in libtools.so"))
        };
        if !name.starts_with(|first: char| first.is_ascii_alphabetic()) {
            return refusal("does not start with a letter");
        }
        if ["rexx", sdk::NAME].contains(&&*name) {
            return refusal("is the runtime's");
        }
        let mut programs: Vec<Program> = Vec::new();
        for source in files.iter().map(|file| file.input.path_or_stand_in()) {
            let text =
                |part: Option<&OsStr>| part.unwrap_or_default().to_string_lossy().into_owned();
            let file_name = text(source.file_name());
            let function = format!("{name}_{}", identifier(&text(source.file_stem())));
            // RexxStart finds a program in any letter case.
            if let Some(twin) =
                programs.iter().find(|it| it.function.eq_ignore_ascii_case(&function))
            {
                let message =
                    format!("{} and {file_name} would both be {function}", twin.file_name);
                return Err(Failure::new(message).with_advice("rename one of them"));
            }
            programs.push(Program { file_name, function });
        }
        Ok(Self { path, name, programs })
    }

    pub fn file_name(&self) -> &OsStr {
        self.path.file_name().unwrap_or_default()
    }

    pub fn functions(&self) -> Vec<String> {
        self.programs.iter().map(|program| program.function.clone()).collect()
    }

    /// With its `lib`, it is unlikely to be a header that the user wrote.
    pub fn header_path(&self) -> PathBuf {
        self.path.with_file_name(self.path.file_prefix().unwrap_or_default()).with_extension("h")
    }

    /// It holds all of `rexxsaa.h`, since the library holds all of that interface.
    pub fn header(&self) -> String {
        let declaration = |Program { file_name, function }: &Program| {
            format!(
                "/* {} */\nLONG {function}(LONG count, const RXSTRING *arguments, RXSTRING *result);\n",
                file_name.escape_debug()
            )
        };
        include_str!("library_header.h")
            .replace("$INTERFACE\n", rexxc_saa::HEADER)
            .replace("$GUARD", &format!("REXXC_LIBRARY_{}", self.name))
            .replace("$FIRST", &self.programs[0].function)
            .replace("$DECLARATIONS\n", &self.programs.iter().map(declaration).collect::<String>())
    }
}

fn identifier(name: &str) -> String {
    name.replace(|character: char| !character.is_ascii_alphanumeric(), "_")
}
