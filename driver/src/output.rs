//! Writes results, so that a file is either whole or as it was before.

use crate::{
    failure::{Failure, Result},
    signals::Postponed,
    sources::{Identity, Input, folder_of},
};
use std::{
    fs::{self, Permissions},
    io::{self, Write},
    os::unix::{ffi::OsStrExt, fs::PermissionsExt},
    path::{Path, PathBuf},
};

/// A place that has been checked not to be an input.
#[derive(PartialEq, Eq)]
pub enum Destination {
    StandardOutput,
    /// Such as `/dev/null` or a pipe, which is written to and never replaced.
    Device(PathBuf),
    /// With symbolic links resolved, so that the file is replaced and the link stays.
    File(PathBuf),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Data,
    Executable,
    /// An executable that nothing will rebuild if a crash of the machine leaves half of it.
    Cached,
}

impl Destination {
    pub const STANDARD_OUTPUT: &str = "-";

    pub fn new(path: &Path, inputs: &[Input]) -> Result<Self> {
        if path == Path::new(Self::STANDARD_OUTPUT) {
            return Ok(Self::StandardOutput);
        }
        let refusal = |reason| {
            let message = format!("{} {reason}; name another file for the output", path.display());
            Err(Failure::new(message))
        };
        let is_input = |identity| inputs.iter().any(|input| input.identity == identity);
        let resolved = match fs::metadata(path) {
            Ok(existing) if existing.is_dir() => return refusal("is a folder"),
            Ok(existing) if !existing.is_file() => return Ok(Self::Device(path.to_owned())),
            Ok(_) if Identity::of_path(path).is_some_and(is_input) => {
                return refusal("is a source file of this program");
            }
            Ok(_) => path.canonicalize(),
            Err(_) => match path.file_name() {
                Some(name) if !path.as_os_str().as_bytes().ends_with(b"/") => {
                    Path::new(".").join(folder_of(path)).canonicalize().map(|it| it.join(name))
                }
                _ => return refusal("is not the name of a file"),
            },
        };
        resolved.map(Self::File).map_err(|error| Failure::cannot("write", path, &error))
    }

    pub fn write(&self, bytes: &[u8], mode: Mode) -> Result {
        let (path, result) = match self {
            Self::StandardOutput => return print(bytes),
            Self::Device(path) => (path, fs::write(path, bytes)),
            Self::File(path) => (path, replace(path, bytes, mode)),
        };
        result.map_err(|error| Failure::cannot("write", path, &error))
    }
}

pub fn print(bytes: &[u8]) -> Result {
    let mut output = io::stdout();
    output.write_all(bytes).and_then(|()| output.flush()).map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::Silent,
        _ => Failure::cannot("write", Path::new("standard output"), &error),
    })
}

/// Writes beside `path` and then renames, which also lets a running executable be replaced.
pub fn replace(path: &Path, bytes: &[u8], mode: Mode) -> io::Result<()> {
    let _signals = Postponed::begin();
    let permissions = Permissions::from_mode(if mode == Mode::Data { 0o666 } else { 0o777 });
    let mut builder = tempfile::Builder::new();
    let mut file =
        builder.prefix(".rexxc-").permissions(permissions).tempfile_in(folder_of(path))?;
    file.write_all(bytes)?;
    if mode == Mode::Cached {
        file.as_file().sync_data()?;
    }
    Ok(file.into_temp_path().persist(path)?)
}
