//! What the name of a stream means.

use super::{
    stream::Direction,
    table::{STANDARD_ERROR, STANDARD_INPUT, STANDARD_OUTPUT},
};
use crate::{Runtime, Value};
use std::{
    borrow::Cow,
    env,
    ffi::OsStr,
    os::unix::ffi::{OsStrExt, OsStringExt},
    path::{Component, Path},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    /// The index of a standard stream.
    Standard(usize),
    /// Standard input for reading, and standard output for writing.
    Console,
    Path,
}

pub fn meaning(name: &[u8]) -> Meaning {
    let is = |wanted: &[u8]| name.eq_ignore_ascii_case(wanted);
    if name.is_empty() || is(b"CON:") {
        return Meaning::Console;
    }
    let bare = match name {
        [b'<', bare @ .., b'>'] | [bare @ .., b':'] => bare,
        b"/dev/stdin" | b"/dev/stdout" | b"/dev/stderr" => &name[b"/dev/".len()..],
        _ => name,
    };
    match bare {
        _ if bare.eq_ignore_ascii_case(b"STDIN") || is(b"KBD:") => {
            Meaning::Standard(STANDARD_INPUT)
        }
        _ if bare.eq_ignore_ascii_case(b"STDOUT") => Meaning::Standard(STANDARD_OUTPUT),
        _ if bare.eq_ignore_ascii_case(b"STDERR") => Meaning::Standard(STANDARD_ERROR),
        _ => Meaning::Path,
    }
}

pub fn standard_index(name: &[u8], side: Direction) -> Option<usize> {
    match meaning(name) {
        Meaning::Standard(index) => Some(index),
        Meaning::Console => Some(console(side)),
        Meaning::Path => None,
    }
}

pub fn console(direction: Direction) -> usize {
    if direction == Direction::Read { STANDARD_INPUT } else { STANDARD_OUTPUT }
}

pub fn is_queue(name: &Value) -> bool {
    name.as_string().is_some_and(|name| name.eq_ignore_ascii_case(b"QUEUE:"))
}

/// The name by which Linux knows a file. `C:` is the root, and any other drive is left to be a
/// folder or link with that name.
pub fn translated<'a>(runtime: &Runtime, name: &'a [u8]) -> Cow<'a, [u8]> {
    let rest = match name {
        _ if !runtime.rules().pc_file_names => return name.into(),
        _ if name.strip_suffix(b":").unwrap_or(name).eq_ignore_ascii_case(b"NUL") => b"/dev/null",
        [b'C' | b'c', b':'] => &b"."[..],
        [b'C' | b'c', b':', rest @ ..] => rest,
        _ => name,
    };
    rest.iter().map(|&byte| if byte == b'\\' { b'/' } else { byte }).collect()
}

pub fn as_path(name: &[u8]) -> &Path {
    Path::new(OsStr::from_bytes(name))
}

/// The full path of a file, which need not exist.
pub fn qualified(name: &[u8]) -> Vec<u8> {
    let mut full = match name {
        [b'/', ..] => "/".into(),
        _ => env::current_dir().unwrap_or_else(|_| ".".into()),
    };
    for component in as_path(name).components() {
        match component {
            Component::Normal(part) => full.push(part),
            Component::ParentDir => {
                // The parent of a symbolic link is that of its target.
                if full.is_symlink() {
                    full = full.canonicalize().unwrap_or(full);
                }
                full.pop();
            }
            _ => {}
        }
    }
    full.into_os_string().into_vec()
}
