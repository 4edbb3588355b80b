//! The folders in which `rexxc` keeps files for one user, after the XDG conventions.

use std::{
    env,
    fs::{self, DirBuilder},
    os::unix::fs::{DirBuilderExt, MetadataExt},
    path::PathBuf,
};

pub fn cache() -> Option<PathBuf> {
    private_folder("XDG_CACHE_HOME", ".cache", "rexxc/run")
}

pub fn state() -> Option<PathBuf> {
    private_folder("XDG_STATE_HOME", ".local/state", "rexxc")
}

/// `None` if it cannot be made, or if another user could put files in it.
fn private_folder(variable: &str, under_home: &str, name: &str) -> Option<PathBuf> {
    let absolute = |name| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let folder =
        absolute(variable).or_else(|| Some(absolute("HOME")?.join(under_home)))?.join(name);
    DirBuilder::new().recursive(true).mode(0o700).create(&folder).ok()?;
    let metadata = fs::metadata(&folder).ok()?;
    // SAFETY: the call has no requirements.
    let user = unsafe { libc::geteuid() };
    (metadata.uid() == user && metadata.mode() & 0o022 == 0).then_some(folder)
}
