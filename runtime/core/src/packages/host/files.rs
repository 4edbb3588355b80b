//! Making and removing files and directories, with the error codes that OS/2 and DOS share.

use crate::{Runtime, streams};
use std::{
    env,
    ffi::OsStr,
    fs::{self, Metadata},
    io,
    os::unix::{ffi::OsStrExt, fs::MetadataExt},
    path::Path,
};

pub const FILE_NOT_FOUND: i32 = 2;
pub const PATH_NOT_FOUND: i32 = 3;
pub const ACCESS_DENIED: i32 = 5;
pub const CURRENT_DIRECTORY: i32 = 16;
pub const WRITE_PROTECTED: i32 = 19;
pub const WRITE_FAULT: i32 = 29;
pub const SHARING_VIOLATION: i32 = 32;
// DOS lacks the rest.
pub const NOT_SUPPORTED: i32 = 50;
pub const INVALID_PARAMETER: i32 = 87;
pub const DISK_FULL: i32 = 112;
pub const NAME_TOO_LONG: i32 = 206;

pub fn as_path(name: &[u8]) -> &Path {
    Path::new(OsStr::from_bytes(name))
}

/// The path of a file, which now holds all that the program has written to it.
pub fn settled<'a>(runtime: &Runtime, name: &'a [u8]) -> &'a Path {
    streams::flush_all(runtime);
    as_path(name)
}

pub fn metadata(runtime: &Runtime, name: &[u8]) -> Option<Metadata> {
    settled(runtime, name).metadata().ok()
}

pub fn delete(runtime: &Runtime, name: &[u8]) -> i32 {
    let path = settled(runtime, name);
    code(fs::remove_file(path), path)
}

pub fn make_directory(name: &[u8]) -> i32 {
    directory_code(fs::create_dir(as_path(name)), name)
}

pub fn remove_directory(name: &[u8]) -> i32 {
    // Linux would remove it, and leave the program nowhere.
    if env::current_dir().is_ok_and(|current| is_same(&current, as_path(name)))
        && !as_path(name).is_symlink()
    {
        return CURRENT_DIRECTORY;
    }
    directory_code(fs::remove_dir(as_path(name)), name)
}

pub fn is_same(first: &Path, second: &Path) -> bool {
    let identity = |path: &Path| path.metadata().map(|it| (it.dev(), it.ino())).ok();
    identity(first).is_some_and(|first| Some(first) == identity(second))
}

/// The code for an operation on the directory `name`.
pub fn directory_code(result: io::Result<()>, name: &[u8]) -> i32 {
    match code(result, as_path(name)) {
        FILE_NOT_FOUND => PATH_NOT_FOUND,
        code => code,
    }
}

/// The code for an operation on the file at `path`.
pub fn code(result: io::Result<()>, path: &Path) -> i32 {
    let Err(failure) = result else { return 0 };
    let has_folder = || path.parent().is_none_or(|it| it.as_os_str().is_empty() || it.is_dir());
    match streams::system::code(&failure) {
        libc::ENOENT if has_folder() => FILE_NOT_FOUND,
        libc::ENOENT | libc::ENOTDIR | libc::ELOOP => PATH_NOT_FOUND,
        libc::EROFS => WRITE_PROTECTED,
        libc::EIO => WRITE_FAULT,
        libc::EBUSY | libc::ETXTBSY => SHARING_VIOLATION,
        libc::EOPNOTSUPP => NOT_SUPPORTED,
        libc::EINVAL | libc::ERANGE | libc::E2BIG => INVALID_PARAMETER,
        libc::ENOSPC | libc::EDQUOT => DISK_FULL,
        libc::ENAMETOOLONG => NAME_TOO_LONG,
        _ => ACCESS_DENIED,
    }
}
