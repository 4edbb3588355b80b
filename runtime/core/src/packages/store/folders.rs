//! Where stored data lives, by the XDG Base Directory Specification.

use super::{StoreError, Stored};
use std::{
    env,
    fs::{self, DirBuilder, Permissions},
    os::unix::fs::{DirBuilderExt, MetadataExt, PermissionsExt},
    path::{Path, PathBuf},
};

const PRIVATE: u32 = 0o700;

pub fn queues() -> Stored<PathBuf> {
    under("XDG_STATE_HOME", ".local/state", "rexxc/queues")
}

pub fn profiles() -> Stored<PathBuf> {
    under("XDG_DATA_HOME", ".local/share", "rexxc/profiles")
}

pub fn radia() -> Stored<PathBuf> {
    under("XDG_DATA_HOME", ".local/share", "rexxc/radia")
}

fn under(variable: &str, within_home: &str, own: &str) -> Stored<PathBuf> {
    let full_path = |name| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let base = full_path(variable).or_else(|| Some(full_path("HOME")?.join(within_home)));
    Ok(base.ok_or(StoreError::NoHome)?.join(own))
}

/// Makes sure that one of these folders exists, and that only this user can enter it.
pub fn make_private(folder: &Path) -> Stored<()> {
    DirBuilder::new().recursive(true).mode(PRIVATE).create(folder)?;
    let metadata = fs::metadata(folder)?;
    if metadata.uid() != rustix::process::geteuid().as_raw() {
        return Err(StoreError::NotPrivate);
    }
    if metadata.mode() & 0o077 != 0 {
        fs::set_permissions(folder, Permissions::from_mode(PRIVATE))?;
    }
    Ok(())
}
