//! SysGetEA and SysPutEA, over the `user.` attributes of Linux.
//!
//! As on OS/2, names ignore letter case, and an empty attribute is the same as none.

use crate::{
    Result, Runtime, Text,
    builtins::argument::Place,
    packages::host::files::{self, as_path},
};
use rustix::{
    fs::{self, XattrFlags},
    io::Errno,
};
use std::{io, path::Path};

/// The kernel's limit, for a value and for the list of names.
const LARGEST: usize = 64 << 10;

pub fn get(runtime: &Runtime, file: Text<'_>, name: Text<'_>, variable: Text<'_>) -> Result<i32> {
    let refusal = || Place::new(&"SYSGETEA", 3).must_be(26, "a variable's name", variable.value());
    let variable = runtime.symbolic_variable(&variable).ok_or_else(refusal)?;
    let (path, mut room) = (as_path(&file), vec![0; LARGEST]);
    let length = unless_absent(fs::getxattr(path, full_name(path, &name), &mut room[..]));
    Ok(files::code(length.map(|length| variable.set(room[..length].into())), path))
}

pub fn put(_: &Runtime, file: Text<'_>, name: Text<'_>, value: Text<'_>) -> i32 {
    let path = as_path(&file);
    let name = full_name(path, &name);
    let result = match &*value {
        [] => fs::removexattr(path, name),
        value => fs::setxattr(path, name, value, XattrFlags::empty()),
    };
    files::code(unless_absent(result), path)
}

/// The name as the file already spells it, if it does.
fn full_name(path: &Path, name: &[u8]) -> Vec<u8> {
    let (wanted, mut room) = ([b"user.", name].concat(), vec![0; LARGEST]);
    let length = fs::listxattr(path, &mut room[..]).unwrap_or(0);
    let mut names = room[..length].split(|&byte| byte == 0);
    names.find(|name| name.eq_ignore_ascii_case(&wanted)).map_or(wanted, <[u8]>::to_vec)
}

fn unless_absent<Answer: Default>(result: rustix::io::Result<Answer>) -> io::Result<Answer> {
    match result {
        Err(Errno::NODATA) => Ok(Answer::default()),
        result => Ok(result?),
    }
}
