//! An allocated file while it is open: reading, writing and updating its records.

use super::{
    Attempt, Refusal,
    allocation::{Allocation, create_temporary},
    refuse,
};
use crate::{
    Runtime, Value,
    streams::{self, Access, Placement, private::Private},
};
use std::{
    fs::{self, File},
    io::{self, BufRead, BufReader, BufWriter, Write},
    os::unix::{ffi::OsStrExt, fs::MetadataExt},
    path::{Path, PathBuf},
};

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Read,
    Update,
    Write,
}

pub struct OpenFile {
    pub mode: Mode,
    /// How many records have been read.
    pub records_read: usize,
    /// Reading has passed an empty data set of a concatenation.
    pub met_empty_data_set: bool,
    path: PathBuf,
    stream: Private,
    /// The data sets that are still to be read, last first.
    following: Vec<PathBuf>,
    is_concatenation: bool,
    /// Nothing has been read from the current data set.
    is_at_start: bool,
    may_rewrite: bool,
    /// New text by record number, in order. Lines differ in length, so the file is rewritten
    /// once, when it is closed.
    updates: Vec<(usize, Vec<u8>)>,
}

impl OpenFile {
    pub fn open(runtime: &Runtime, allocation: &Allocation, mode: Mode) -> Attempt<Self> {
        let mut following: Vec<_> =
            allocation.data_sets.iter().rev().map(|it| it.file().to_owned()).collect();
        let is_concatenation = following.len() > 1;
        let Some(path) = following.pop().filter(|_| mode == Mode::Read || !is_concatenation) else {
            return refuse(format!(
                "{} is a concatenation, which can only be read",
                allocation.name
            ));
        };
        let placement = if allocation.appends { Placement::Append } else { Placement::Replace };
        let stream = match mode {
            Mode::Write => open_stream(runtime, &path, Access::Write, placement)?,
            Mode::Read => open_stream(runtime, &path, Access::Read, placement)?,
            Mode::Update if path.is_file() => {
                open_stream(runtime, &path, Access::Both, Placement::Append)?
            }
            Mode::Update => return refuse(format!("{} is not a file to update", path.display())),
        };
        Ok(Self {
            mode,
            records_read: 0,
            met_empty_data_set: false,
            path,
            stream,
            following,
            is_concatenation,
            is_at_start: true,
            may_rewrite: false,
            updates: Vec::new(),
        })
    }

    /// `None` at the end of the last data set.
    pub fn read(&mut self, runtime: &Runtime) -> Attempt<Option<Value>> {
        loop {
            let record =
                self.stream.read_line(runtime).map_err(|it| Refusal::about(&self.path, it))?;
            self.may_rewrite = record.is_some();
            if record.is_some() {
                self.records_read += 1;
                self.is_at_start = false;
                return Ok(record);
            }
            self.met_empty_data_set |= self.is_concatenation && self.is_at_start;
            self.is_at_start = false;
            let Some(path) = self.following.pop() else { return Ok(None) };
            let next = open_stream(runtime, &path, Access::Read, Placement::Append)?;
            let finished = std::mem::replace(&mut self.stream, next);
            finished.close(runtime).map_err(|failure| Refusal::about(&self.path, failure))?;
            (self.path, self.is_at_start) = (path, true);
        }
    }

    /// In an update, this replaces the record that was read last.
    pub fn write(&mut self, runtime: &Runtime, record: &[u8]) -> Attempt<()> {
        if self.mode == Mode::Write {
            return self
                .stream
                .write_line(runtime, record)
                .map_err(|it| Refusal::about(&self.path, it));
        }
        if !std::mem::take(&mut self.may_rewrite) {
            return refuse("a record must be read with DISKRU before it is rewritten");
        }
        self.updates.push((self.records_read, record.to_vec()));
        Ok(())
    }

    pub fn close(self, runtime: &Runtime) -> Attempt<()> {
        self.stream.close(runtime).map_err(|failure| Refusal::about(&self.path, failure))?;
        if self.updates.is_empty() {
            return Ok(());
        }
        streams::flush_all(runtime);
        let about = |error| Refusal::about(&self.path, error);
        let original = self.path.canonicalize().map_err(about)?;
        let (path, copy) = create_temporary(original.parent().unwrap_or(&original))?;
        // The data set changes all at once or not at all.
        let updated =
            merge(&original, &self.updates, &copy).and_then(|()| fs::rename(&path, original));
        updated.inspect_err(|_| drop(fs::remove_file(&path))).map_err(about)
    }
}

fn open_stream(
    runtime: &Runtime,
    path: &Path,
    access: Access,
    placement: Placement,
) -> Attempt<Private> {
    Private::open(runtime, path.as_os_str().as_bytes(), access, placement)
        .map_err(|failure| Refusal::about(path, failure))
}

/// Copies a file with some lines replaced. Each line keeps its own line end.
fn merge(original: &Path, updates: &[(usize, Vec<u8>)], copy: &File) -> io::Result<()> {
    let source = File::open(original)?;
    let metadata = source.metadata()?;
    // Only the superuser may give a file away.
    let _ = std::os::unix::fs::fchown(copy, Some(metadata.uid()), Some(metadata.gid()));
    copy.set_permissions(metadata.permissions())?;
    let (mut source, mut target) = (BufReader::new(source), BufWriter::new(copy));
    let (mut updates, mut line, mut number) = (updates.iter().peekable(), Vec::new(), 0);
    while source.read_until(b'\n', &mut line)? > 0 {
        number += 1;
        let mut kept = &line[..];
        if let Some((_, record)) = updates.next_if(|(wanted, _)| *wanted == number) {
            target.write_all(record)?;
            kept = &line[line.strip_suffix(b"\n").map_or(kept, streams::without_return).len()..];
        }
        target.write_all(kept)?;
        line.clear();
    }
    target.flush().and_then(|()| copy.sync_data())
}
