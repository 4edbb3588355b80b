//! File URIs, and the files on disk that a document calls or includes.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};
use rexxc_syntax::source::{SourceFile, decode};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');
const EXTENSIONS: [&str; 4] = [".rex", ".rexx", ".cmd", ""];

pub(crate) fn uri_of(path: &Path) -> String {
    format!("file://{}", percent_encode(path.as_os_str().as_bytes(), ESCAPED))
}

fn path_of(uri: &str) -> Option<PathBuf> {
    let bytes: Vec<u8> = percent_decode_str(uri.strip_prefix("file://")?).collect();
    Some(OsStr::from_bytes(&bytes).into())
}

/// The file that `name` means to the document at `uri`: in its folder or one of `folders`, in any
/// letter case, with or without an extension.
pub(crate) fn find(name: &[u8], uri: &str, folders: &[PathBuf]) -> Option<PathBuf> {
    let own = path_of(uri).and_then(|path| Some(path.parent()?.to_owned()));
    own.iter().chain(folders).find_map(|folder| {
        let wanted = folder.join(OsStr::from_bytes(name));
        let entries = wanted.parent()?.read_dir().ok()?.flatten();
        let stem = wanted.file_name()?.as_bytes();
        let ranked = entries.filter_map(|entry| {
            let file_name = entry.file_name();
            let (start, extension) = file_name.as_bytes().split_at_checked(stem.len())?;
            let rank =
                EXTENSIONS.iter().position(|it| it.as_bytes().eq_ignore_ascii_case(extension))?;
            (start.eq_ignore_ascii_case(stem) && entry.path().is_file())
                .then(|| (rank, entry.path()))
        });
        std::path::absolute(ranked.min()?.1).ok()
    })
}

/// Reads the file of an %INCLUDE directive, and names it by its URI.
pub(crate) fn read_included(
    name: &str,
    includer: &SourceFile,
    folders: &[PathBuf],
) -> Result<SourceFile, String> {
    let member = name.strip_suffix(')').and_then(|name| name.split_once('('));
    let path = find(member.map_or(name, |(_, member)| member).as_bytes(), &includer.name, folders)
        .ok_or_else(|| format!("there is no file `{name}` to include"))?;
    let failed = |error: &dyn std::error::Error| format!("{}: {error}", path.display());
    let bytes = std::fs::read(&path).map_err(|error| failed(&error))?;
    let text = decode(&bytes, None).map_err(|error| failed(&error))?.text;
    Ok(SourceFile { name: uri_of(&path), text })
}
