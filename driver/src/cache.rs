//! The executables of `rexxc run`, each named by a hash of all that went into it.
//!
//! An entry appears by a rename and is never changed, so runs need no lock. Its modification time
//! says when it was last used.

use crate::{
    archive,
    arguments::{Build, TargetCpu},
    folders,
    output::{self, Mode},
    sources::Bundle,
};
use std::{
    cmp::Reverse,
    env,
    fs::{self, File},
    io::{self, Read},
    os::unix::fs::MetadataExt,
    path::{Path, PathBuf},
    time::SystemTime,
};

const DEFAULT_MEGABYTES: u64 = 256;

/// Where the executable of one program is, or will be.
pub struct Entry {
    pub path: PathBuf,
}

impl Entry {
    /// `None` if there is no cache to use.
    pub fn of(bundle: &Bundle, build: &Build) -> Option<Self> {
        let folder = (limit() > 0).then(folders::cache)??;
        Some(Self { path: folder.join(key(bundle, build)?) })
    }

    /// Whether the executable is there. If so, it now counts as the newest.
    pub fn touch(&self) -> bool {
        let mut magic = [0; 4];
        File::open(&self.path).is_ok_and(|mut file| {
            _ = file.set_modified(SystemTime::now());
            file.read_exact(&mut magic).is_ok() && magic == *b"\x7FELF"
        })
    }

    /// Drops the entries that were used longest ago, to keep within the limit.
    pub fn store(&self, executable: &[u8]) -> io::Result<()> {
        let room =
            limit().checked_sub(executable.len() as u64).ok_or(io::ErrorKind::FileTooLarge)?;
        shrink(self.path.parent().unwrap_or(&self.path), room)?;
        output::replace(&self.path, executable, Mode::Cached)
    }
}

fn limit() -> u64 {
    let chosen = env::var("REXXC_CACHE_MB").ok().and_then(|text| text.parse().ok());
    chosen.unwrap_or(DEFAULT_MEGABYTES).saturating_mul(1 << 20)
}

fn key(bundle: &Bundle, build: &Build) -> Option<String> {
    let mut hasher = blake3::Hasher::new();
    let mut add = |part: &[u8]| _ = hasher.update(&part.len().to_le_bytes()).update(part);
    add(format!("{} {build:?}", env!("CARGO_PKG_VERSION")).as_bytes());
    // Two builds of the compiler may have the same version.
    add(stamp(&env::current_exe().unwrap_or_default()).unwrap_or_default().as_bytes());
    if let Some(replacement) = archive::replacement() {
        add(stamp(&replacement)?.as_bytes());
    }
    // A home folder may be shared between machines.
    if build.target_cpu == TargetCpu::Native {
        add(processor_features()?.as_bytes());
    }
    for file in &bundle.files {
        add(file.input.file_name());
        add(&file.source.text);
        add(format!("{:?}", file.externals).as_bytes());
    }
    Some(hasher.finalize().to_hex().to_string())
}

fn stamp(path: &Path) -> Option<String> {
    let file = fs::metadata(path).ok()?;
    Some(format!("{} {}.{}", file.len(), file.mtime(), file.mtime_nsec()))
}

fn processor_features() -> Option<String> {
    let description = fs::read_to_string("/proc/cpuinfo").ok()?;
    let lists_features = |line: &&str| line.starts_with("flags") || line.starts_with("Features");
    description.lines().find(lists_features).map(str::to_owned)
}

/// Another run may be removing the same files, so one that has gone is no error.
fn shrink(folder: &Path, room: u64) -> io::Result<()> {
    let entries = fs::read_dir(folder)?.flatten();
    let mut files: Vec<_> =
        entries.filter_map(|it| Some((it.metadata().ok()?, it.path()))).collect();
    files.sort_by_key(|(file, _)| Reverse((file.mtime(), file.mtime_nsec())));
    let mut total = 0;
    for (file, path) in files {
        total += file.len();
        if total > room {
            _ = fs::remove_file(path);
        }
    }
    Ok(())
}
