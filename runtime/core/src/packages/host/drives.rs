//! Mounted file systems, which stand in for drives. A drive is named by any path on it, and `C:`
//! is the root.

use super::files::as_path;
use std::{fs, os::unix::ffi::OsStringExt};

const REMOTE_KINDS: [&str; 9] =
    ["9p", "afs", "ceph", "cifs", "fuse.sshfs", "glusterfs", "nfs", "nfs4", "smb3"];

/// The kernel's spelling keeps each field one word: a blank is `\040`.
pub struct Mount {
    pub point: Vec<u8>,
    source: Vec<u8>,
    kind: Vec<u8>,
}

/// In the order of mounting.
pub fn mounts() -> Vec<Mount> {
    let table = fs::read("/proc/self/mounts").unwrap_or_default();
    let mut mounts: Vec<Mount> =
        table.split(|&byte| byte == b'\n').filter_map(Mount::from_line).collect();
    if !mounts.iter().any(|mount| mount.point == b"/") {
        mounts.splice(..0, Mount::from_line(b"root / unknown"));
    }
    mounts
}

/// The full path that names `drive`, if there is such a drive.
pub fn locate(drive: &[u8]) -> Option<Vec<u8>> {
    match drive {
        [b'C' | b'c'] | [b'C' | b'c', b':'] | [b'C' | b'c', b':', b'\\' | b'/'] => {
            Some(b"/".into())
        }
        _ => {
            let real = |name: &[u8]| as_path(name).canonicalize();
            Some(real(drive).or_else(|_| real(&unescape(drive))).ok()?.into_os_string().into_vec())
        }
    }
}

pub fn mount_of(path: &[u8]) -> Option<Mount> {
    let holds_path = |mount: &Mount| as_path(path).starts_with(as_path(&unescape(&mount.point)));
    mounts().into_iter().filter(holds_path).max_by_key(|mount| mount.point.len())
}

/// The drive, its free and total bytes, and its device as a label.
pub fn describe(drive: &[u8]) -> Option<Vec<u8>> {
    let path = locate(drive)?;
    let (mount, space) = (mount_of(&path)?, rustix::fs::statvfs(as_path(&path)).ok()?);
    let bytes = |blocks: u64| blocks.saturating_mul(space.f_frsize);
    let sizes = format!(" {} {} ", bytes(space.f_bavail), bytes(space.f_blocks));
    let is_letter = path == b"/" && drive[0].eq_ignore_ascii_case(&b'C');
    Some(
        [if is_letter { b"C:" } else { &mount.point[..] }, sizes.as_bytes(), &mount.source]
            .concat(),
    )
}

impl Mount {
    fn from_line(line: &[u8]) -> Option<Self> {
        let mut fields = line.split(|&byte| byte == b' ').map(<[u8]>::to_vec);
        Some(Self { source: fields.next()?, point: fields.next()?, kind: fields.next()? })
    }

    pub fn is_remote(&self) -> bool {
        REMOTE_KINDS.iter().any(|kind| kind.as_bytes() == self.kind)
    }

    /// False for the kernel's own file systems, such as `/proc`.
    pub fn is_storage(&self) -> bool {
        self.point == b"/"
            || self.source.starts_with(b"/")
            || self.kind == b"zfs"
            || self.is_remote()
    }
}

fn unescape(mut field: &[u8]) -> Vec<u8> {
    let mut plain = Vec::new();
    loop {
        let (byte, rest) = match field {
            [b'\\', high @ b'0'..=b'3', middle @ b'0'..=b'7', low @ b'0'..=b'7', rest @ ..] => {
                ((high & 7) << 6 | (middle & 7) << 3 | low & 7, rest)
            }
            [byte, rest @ ..] => (*byte, rest),
            [] => return plain,
        };
        plain.push(byte);
        field = rest;
    }
}
