//! Radia's standard folders. Radia reads them from NVD.INI; here environment variables of the
//! same names give them.

use crate::{
    Runtime, Text, Value,
    packages::{host::files::as_path, store},
    streams,
};
use std::{
    env,
    os::unix::ffi::OsStrExt,
    path::{Path, PathBuf},
};

/// Each is the name of a variable after `IDM`, and in lower case that of a folder in the root.
const STANDARD: [&str; 6] = ["ROOT", "LIB", "ADM", "SYS", "DATA", "LOG"];

pub const DEFAULT: &[u8] = b"IDMLIB";

#[derive(Clone)]
pub struct Folder {
    pub path: PathBuf,
    /// The folder that was asked for does not exist, so this is the current one.
    pub is_forced: bool,
}

pub fn real_path(_: &Runtime, name: Text<'_>) -> Value {
    let path = standard(&name).filter(|_| name.starts_with(b"__"));
    path.map_or_else(|| name.value().clone(), |path| path.as_os_str().as_bytes().into())
}

impl Folder {
    pub fn named(name: &[u8]) -> Self {
        let wanted = standard(name).unwrap_or_else(|| as_path(name).to_owned());
        let is_forced = !wanted.is_dir();
        let path = if is_forced { Path::new(".") } else { &wanted };
        Self { path: as_path(&streams::qualified(path.as_os_str().as_bytes())).into(), is_forced }
    }

    pub fn file_of(&self, object: &[u8]) -> PathBuf {
        self.path.join(as_path(&[object, b".EDM"].concat()))
    }
}

/// The folder called `__lib__` or `IDMLIB`, and so on. One that no variable gives is made.
fn standard(name: &[u8]) -> Option<PathBuf> {
    let name = str::from_utf8(name).ok()?.to_ascii_uppercase();
    if name == "RADSETUP" {
        return made(standard(b"IDMROOT")?.join(name));
    }
    let bare = name.strip_prefix("IDM").or_else(|| name.strip_prefix("__")?.strip_suffix("__"));
    let bare = bare.filter(|bare| STANDARD.contains(bare))?;
    match env::var_os(format!("IDM{bare}")).filter(|path| !path.is_empty()) {
        Some(path) => Some(path.into()),
        None if bare == "ROOT" => made(store::folders::radia().ok()?),
        None => made(standard(b"IDMROOT")?.join(bare.to_ascii_lowercase())),
    }
}

fn made(folder: PathBuf) -> Option<PathBuf> {
    (folder.is_dir() || store::folders::make_private(&folder).is_ok()).then_some(folder)
}
