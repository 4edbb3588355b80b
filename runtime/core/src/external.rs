//! Finding the file of an external routine. The compiler searches the same way.

use std::{
    ffi::OsStr,
    os::unix::ffi::OsStrExt,
    path::{Path, PathBuf},
};

const EXTENSIONS: [&[u8]; 4] = [b".rex", b".rexx", b".cmd", b""];

/// The file for a call of `name`, in the first folder that has one.
///
/// The name may have any letter case, and may itself be a path. A compiled executable beside its
/// source has the routine's bare name, so files that are not text are passed over.
pub fn find(name: &[u8], folders: &[PathBuf]) -> Option<PathBuf> {
    let path = Path::new(OsStr::from_bytes(name));
    let (inner, base) = (path.parent()?, path.file_name()?.as_bytes());
    folders.iter().find_map(|folder| {
        let folder = Path::new(".").join(folder).join(inner);
        let mut files: Vec<_> =
            folder.read_dir().ok()?.flatten().map(|entry| entry.file_name()).collect();
        files.sort();
        EXTENSIONS.iter().find_map(|extension| {
            let wanted = [base, extension].concat();
            let exact = files.iter().filter(|file| file.as_bytes() == wanted);
            let any_case =
                files.iter().filter(|file| file.as_bytes().eq_ignore_ascii_case(&wanted));
            let mut paths = exact
                .chain(any_case)
                .map(|file| folder.join(file).components().collect::<PathBuf>());
            paths.find(|path| may_be_source(path))
        })
    })
}

fn may_be_source(path: &Path) -> bool {
    use std::io::Read;
    let mut start = Vec::new();
    let read = || std::fs::File::open(path)?.take(80).read_to_end(&mut start);
    if !path.is_file() || { read }().is_err() || start.starts_with(b"\x7FELF") {
        return false;
    }
    let first_line =
        start.split(|&byte| byte == b'\n').next().unwrap_or_default().to_ascii_lowercase();
    let names = |word: &[u8]| memchr::memmem::find(&first_line, word).is_some();
    !first_line.starts_with(b"#!") || names(b"rex") || names(b"regina")
}

/// Where a running program looks: its own folder, the current one, and `REXX_PATH`.
pub(crate) fn run_time_folders(own: &Path) -> Vec<PathBuf> {
    let listed = std::env::var_os("REXX_PATH").unwrap_or_default();
    [own.to_owned(), PathBuf::from(".")].into_iter().chain(std::env::split_paths(&listed)).collect()
}
