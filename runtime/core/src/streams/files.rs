//! Built-ins that deal in the names of files: QUALIFY, DIRECTORY and FILESPEC.

use super::names::{self, Meaning};
use crate::{Runtime, Text, Value};
use std::{env, io, os::unix::ffi::OsStringExt};

pub fn linux_name(runtime: &Runtime, name: &Value) -> Value {
    names::translated(runtime, &name.to_vec())[..].into()
}

pub fn qualify(_: &Runtime, name: Option<Text<'_>>) -> Value {
    match name {
        Some(name) if names::meaning(&name) != Meaning::Path || names::is_queue(name.value()) => {
            name.value().clone()
        }
        Some(name) => names::qualified(&name).into(),
        None => Value::EMPTY,
    }
}

pub fn directory(runtime: &Runtime, new: Option<Text<'_>>) -> Value {
    let changed = new.map_or(Ok(()), |new| change_directory(runtime, &new));
    let current = changed.and_then(|()| env::current_dir());
    current.map(|path| path.into_os_string().into_vec().into()).unwrap_or_default()
}

/// Changes the current directory, and with it what the relative names of streams mean.
pub fn change_directory(runtime: &Runtime, path: &[u8]) -> io::Result<()> {
    runtime.streams.borrow_mut().forget_spellings();
    env::set_current_dir(names::as_path(path))
}

/// Takes paths of OS/2 and DOS as well as those of Unix.
pub fn filespec(option: u8, path: Text<'_>) -> Value {
    let drive = match *path {
        [letter, b':', ..] if letter.is_ascii_alphabetic() => 2,
        _ => 0,
    };
    let name = memchr::memrchr2(b'/', b'\\', &path).map_or(drive, |separator| separator + 1);
    let period = memchr::memrchr(b'.', &path[name..]);
    path.part(match option {
        b'D' => 0..drive,
        b'P' => drive..name,
        b'L' => 0..name,
        b'E' => period.map_or(path.len(), |period| name + period + 1)..path.len(),
        _ => name..path.len(),
    })
}
