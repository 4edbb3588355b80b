//! Finding the files that match a pattern, and describing them as OS/2 and DOS do.

use super::files::as_path;
use crate::{Result, Runtime, streams};
use std::{
    fs::{DirEntry, Metadata},
    os::unix::{ffi::OsStrExt, fs::MetadataExt},
    path::{Path, PathBuf},
};

pub struct Search<'a> {
    /// A path whose last part may hold `*` and `?`.
    pub specification: &'a [u8],
    pub descends: bool,
    pub ignores_case: bool,
}

pub struct Entry {
    pub path: PathBuf,
    /// Of what a link leads to, if it leads anywhere.
    pub metadata: Metadata,
}

/// Linux has no archive or system bit, so every ordinary file counts as one to be archived, and
/// devices, pipes and sockets count as system files.
#[derive(Clone, Copy)]
pub enum Attribute {
    Archive,
    Directory,
    Hidden,
    ReadOnly,
    System,
}

impl Search<'_> {
    /// The matches of a folder come in order of name, and before those of its subfolders. Links
    /// to folders are not entered, and folders that cannot be read are passed over.
    pub fn run(&self, runtime: &Runtime, mut found: impl FnMut(Entry)) -> Result<()> {
        streams::flush_all(runtime);
        let (folder, pattern) = self.folder_and_pattern();
        let folder = as_path(&streams::qualified(folder)).to_owned();
        if !self.descends && !self.ignores_case && memchr::memchr2(b'*', b'?', pattern).is_none() {
            Entry::at(folder.join(as_path(pattern))).into_iter().for_each(found);
            return Ok(());
        }
        let mut waiting = vec![folder];
        while let Some(folder) = waiting.pop()
            && !runtime.raise_requested_halt()?
        {
            let mut children: Vec<_> = folder.read_dir().into_iter().flatten().flatten().collect();
            children.sort_by_cached_key(DirEntry::file_name);
            let is_match = |child: &&DirEntry| self.matches(pattern, child.file_name().as_bytes());
            let matches = children.iter().filter(is_match);
            matches.filter_map(|child| Entry::at(child.path())).for_each(&mut found);
            if self.descends {
                let is_folder = |child: &&DirEntry| child.file_type().is_ok_and(|it| it.is_dir());
                waiting.extend(children.iter().rev().filter(is_folder).map(DirEntry::path));
            }
        }
        Ok(())
    }

    fn folder_and_pattern(&self) -> (&[u8], &[u8]) {
        let start = memchr::memrchr(b'/', self.specification).map_or(0, |slash| slash + 1);
        match self.specification.split_at(start) {
            ([], []) => (b"", b""),
            (_, b"" | b"." | b"..") => (self.specification, b"*"),
            parts => parts,
        }
    }

    /// A name without a period has an empty extension, so `*.*` matches everything.
    fn matches(&self, pattern: &[u8], name: &[u8]) -> bool {
        let matches = |pattern| matches_wildcards(pattern, name, self.ignores_case);
        matches(pattern)
            || !name.contains(&b'.') && pattern.strip_suffix(b".*").is_some_and(matches)
    }
}

/// Only the latest `*` need ever be retried, so the time is at worst quadratic.
fn matches_wildcards(pattern: &[u8], name: &[u8], ignores_case: bool) -> bool {
    let (mut wanted, mut place, mut retry) = (0, 0, None);
    while let Some(&byte) = name.get(place) {
        (wanted, place) = match (pattern.get(wanted), retry) {
            (Some(b'*'), _) => *retry.insert((wanted + 1, place)),
            (Some(b'?'), _) => (wanted + 1, place + 1),
            (Some(it), _) if *it == byte || ignores_case && it.eq_ignore_ascii_case(&byte) => {
                (wanted + 1, place + 1)
            }
            (_, Some((after_star, start))) => *retry.insert((after_star, start + 1)),
            (_, None) => return false,
        };
    }
    pattern[wanted..].iter().all(|&byte| byte == b'*')
}

impl Entry {
    pub fn at(path: PathBuf) -> Option<Self> {
        let ends_in_name = !path.as_os_str().as_bytes().ends_with(b"/");
        let metadata = path.metadata().or_else(|_| path.symlink_metadata()).ok()?;
        ends_in_name.then_some(Self { path, metadata })
    }

    pub fn name(&self) -> &[u8] {
        Path::file_name(&self.path).unwrap_or_default().as_bytes()
    }

    pub fn size(&self) -> u64 {
        if self.metadata.is_dir() { 0 } else { self.metadata.len() }
    }

    pub fn has(&self, attribute: Attribute) -> bool {
        match attribute {
            Attribute::Archive => self.metadata.is_file(),
            Attribute::Directory => self.metadata.is_dir(),
            Attribute::Hidden => self.name().starts_with(b"."),
            Attribute::ReadOnly => self.metadata.mode() & libc::S_IWUSR == 0,
            Attribute::System => !self.metadata.is_file() && !self.metadata.is_dir(),
        }
    }

    /// The initial of each of `attributes` that the file has, and a hyphen for each other.
    pub fn letters(&self, attributes: [Attribute; 5]) -> [u8; 5] {
        attributes.map(|it| if self.has(it) { b"ADHRS"[it as usize] } else { b'-' })
    }
}

/// When a file was last changed, in local time, laid out by `strftime`'s rules for `%Y %y %m %d
/// %H %I %M %S`. `%n` and `%l` are the month and hour padded with a blank; `%p` is `a` or `p`.
pub fn modified(metadata: &Metadata, layout: &str) -> String {
    let time = streams::system::local_time(metadata.mtime());
    let Some(time) = time.or_else(|| streams::system::local_time(0)) else { return String::new() };
    let (year, hour) = (i64::from(time.tm_year) + 1900, (time.tm_hour + 11) % 12 + 1);
    let mut text = String::new();
    for field in layout.split('%').skip(1) {
        let (letter, literal) = field.split_at(1);
        let padded = |number: i32| format!("{number:02}");
        text += &match letter {
            "Y" => format!("{year:04}"),
            "y" => padded(year.rem_euclid(100) as i32),
            "m" => padded(time.tm_mon + 1),
            "n" => format!("{:2}", time.tm_mon + 1),
            "d" => padded(time.tm_mday),
            "H" => padded(time.tm_hour),
            "I" => padded(hour),
            "l" => format!("{hour:2}"),
            "M" => padded(time.tm_min),
            "S" => padded(time.tm_sec),
            _ => if time.tm_hour < 12 { "a" } else { "p" }.to_owned(),
        };
        text += literal;
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wildcards_match_as_on_os2() {
        let search = Search { specification: b"", descends: false, ignores_case: false };
        let matches = |pattern: &str, name: &str| search.matches(pattern.as_ref(), name.as_ref());
        assert!(matches("*.*", "plain") && matches("a*b*c", "abbxbc") && matches("?*", ".x"));
        assert!(!matches("*.c", "a.cc") && !matches("a?", "a") && !matches("A", "a"));
        assert!(!matches(&"*a".repeat(40), &format!("{}b", "a".repeat(200))));
    }
}
