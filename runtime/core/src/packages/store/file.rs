//! Locking, creating and replacing stored files.
//!
//! A file gets its name only when it is complete. A lock is on the file itself, so whoever has
//! waited for one must check that the name still leads to that file.

use super::{StoreError, Stored};
use crate::streams::system::Descriptor;
use rustix::fs::{CWD, RenameFlags, renameat_with};
use std::{
    fs::{self, File, Metadata},
    hash::{BuildHasher, RandomState},
    io::{self, Write},
    os::unix::{
        ffi::OsStrExt,
        fs::{FileExt, MetadataExt, OpenOptionsExt},
    },
    path::{Path, PathBuf},
};

pub struct StoredFile {
    path: PathBuf,
    file: Descriptor,
    /// As of the latest lock, or else of opening.
    metadata: Metadata,
}

impl StoredFile {
    pub fn open_to_read(path: &Path) -> Stored<Self> {
        Self::open(path, libc::O_RDONLY)
    }

    /// The lock lasts until the file is unlocked or dropped.
    pub fn open_locked(path: &Path) -> Stored<Self> {
        loop {
            let mut file = Self::open(path, libc::O_RDWR)?;
            if file.lock()? {
                return Ok(file);
            }
        }
    }

    fn open(path: &Path, access: i32) -> Stored<Self> {
        // A FIFO of that name must not make the program wait.
        let file = Descriptor::open(path.as_os_str().as_bytes(), access | libc::O_NONBLOCK)?;
        let metadata = file.metadata()?;
        let is_file = metadata.is_file();
        is_file.then(|| Self { path: path.to_owned(), file, metadata }).ok_or(StoreError::Damaged)
    }

    /// False if the file has lost its name, and so must be dropped.
    pub fn lock(&mut self) -> Stored<bool> {
        self.file.lock()?;
        let identity = |metadata: &Metadata| (metadata.dev(), metadata.ino());
        match fs::metadata(&self.path) {
            Ok(named) if identity(&named) == identity(&self.metadata) => {
                self.metadata = named;
                Ok(true)
            }
            _ => Ok(false),
        }
    }

    pub fn unlock(&self) -> io::Result<()> {
        self.file.unlock()
    }

    pub fn size(&self) -> u64 {
        self.metadata.len()
    }

    /// Lengths come from the file, so none is trusted beyond its size.
    pub fn read(&self, offset: u64, length: u64) -> Stored<Vec<u8>> {
        if offset.saturating_add(length) > self.size() {
            return Err(StoreError::Damaged);
        }
        let mut bytes = vec![0; length as usize];
        self.file.read_exact_at(&mut bytes, offset)?;
        Ok(bytes)
    }

    pub fn write(&self, offset: u64, bytes: &[u8]) -> Stored<()> {
        Ok(self.file.write_all_at(bytes, offset)?)
    }

    /// Waits until the file and its name are on the disk.
    pub fn sync(&self) -> io::Result<()> {
        self.file.sync_data()?;
        self.path.parent().map_or(Ok(()), |folder| File::open(folder)?.sync_all())
    }

    /// Gives the name of this locked file to a new one that holds `bytes`.
    pub fn replace(&self, bytes: &[u8]) -> Stored<()> {
        let target = self.path.canonicalize()?;
        // The next writer reuses the name of a draft that a killed one left.
        let draft = Draft::write(&target, self.metadata.ino(), bytes)?;
        let _ = fs::set_permissions(&draft.0, self.metadata.permissions());
        Ok(draft.settle(|draft| fs::rename(draft, &target))?)
    }
}

/// Makes a file that holds `bytes`. False if there is one of that name already.
pub fn create(path: &Path, bytes: &[u8]) -> Stored<bool> {
    if path.exists() {
        return Ok(false);
    }
    let draft = Draft::write(path, RandomState::new().hash_one(path), bytes)?;
    match draft.settle(|draft| rename_unless_taken(draft, path)) {
        // A link that leads nowhere takes the name too, but would never open.
        Err(cause) if cause.kind() == io::ErrorKind::AlreadyExists && !is_dangling(path) => {
            Ok(false)
        }
        result => Ok(result.map(|()| true)?),
    }
}

fn is_dangling(path: &Path) -> bool {
    path.is_symlink() && !path.exists()
}

fn rename_unless_taken(from: &Path, to: &Path) -> io::Result<()> {
    match renameat_with(CWD, from, CWD, to, RenameFlags::NOREPLACE) {
        // Network file systems lack the flag.
        Err(rustix::io::Errno::INVAL | rustix::io::Errno::NOSYS) => {
            fs::hard_link(from, to).and_then(|()| fs::remove_file(from))
        }
        result => Ok(result?),
    }
}

/// A complete file under a temporary name.
struct Draft(PathBuf);

impl Draft {
    fn write(target: &Path, mark: u64, bytes: &[u8]) -> io::Result<Self> {
        let path = target.with_file_name(format!(".rexxc-{mark:x}.new"));
        let _ = fs::remove_file(&path);
        let mut file = File::options().write(true).create_new(true).mode(0o600).open(&path)?;
        let written = file.write_all(bytes).and_then(|()| file.sync_data());
        written.inspect_err(|_| drop(fs::remove_file(&path)))?;
        Ok(Self(path))
    }

    fn settle(self, rename: impl FnOnce(&Path) -> io::Result<()>) -> io::Result<()> {
        rename(&self.0).inspect_err(|_| drop(fs::remove_file(&self.0)))
    }
}
