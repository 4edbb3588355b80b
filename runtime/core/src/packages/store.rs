//! Data that outlives a program: named queues, profiles, Radia objects and saved macros.
//!
//! `docs/stored-data.md` gives the formats. Every later release must open them, so a change
//! needs a new version number. Nothing here changes a file that it could not read.

mod file;
pub mod folders;
mod format;
pub mod macros;
pub mod object;
pub mod profile;
pub mod queue;
#[cfg(test)]
mod tests;

use crate::{Interruption, Result, Runtime, error};
use file::StoredFile;
use format::{Fields, Kind};
use std::{fmt, io, path::Path};

pub type Stored<Answer> = std::result::Result<Answer, StoreError>;

#[derive(Debug)]
pub enum StoreError {
    /// The file is of another kind, is cut short or fails a checksum.
    Damaged,
    NewerVersion(u32),
    /// The folder belongs to another user.
    NotPrivate,
    NoHome,
    System(io::Error),
}

/// Data that is read whole, and changed by replacing its file.
pub trait Document: Sized {
    const KIND: Kind;
    fn decode(fields: &mut Fields<'_>) -> Stored<Self>;
    fn encode(&self, bytes: &mut Vec<u8>);
}

/// The document at `path`, if there is one. It takes no lock, since a file is never changed.
pub fn read<Data: Document>(path: &Path) -> Stored<Option<Data>> {
    if_found(StoredFile::open_to_read(path))?.as_ref().map(decode).transpose()
}

/// Replaces the document at `path` with what `change` makes of it, and returns that. No other
/// writer comes between. `change` may run twice, and gives `None` to leave things as they are.
pub fn update<Data: Document>(
    path: &Path,
    mut change: impl FnMut(Option<Data>) -> Option<Data>,
) -> Stored<Option<Data>> {
    loop {
        let old = if_found(StoredFile::open_locked(path))?;
        let Some(new) = change(old.as_ref().map(decode).transpose()?) else { return Ok(None) };
        let bytes = encode(&new);
        match old {
            Some(old) => old.replace(&bytes)?,
            None if file::create(path, &bytes)? => {}
            None => continue,
        }
        return Ok(Some(new));
    }
}

/// Puts a document in the place of whatever file is at `path`.
pub fn write<Data: Document>(path: &Path, document: &Data) -> Stored<()> {
    let bytes = encode(document);
    match file::create(path, &bytes)? {
        true => Ok(()),
        false => StoredFile::open_locked(path)?.replace(&bytes),
    }
}

fn encode<Data: Document>(document: &Data) -> Vec<u8> {
    let mut payload = Vec::new();
    document.encode(&mut payload);
    [format::header(Data::KIND), format::block(&[&payload])].concat()
}

fn decode<Data: Document>(file: &StoredFile) -> Stored<Data> {
    let header = file.read(0, format::HEADER_SIZE)?;
    format::check_header(&header, Data::KIND)?;
    let block = file.read(format::HEADER_SIZE, file.size().saturating_sub(format::HEADER_SIZE))?;
    let mut rest = Fields::new(&block);
    let mut fields = rest.block()?;
    let document = Data::decode(&mut fields)?;
    (fields.is_empty() && rest.is_empty()).then_some(document).ok_or(StoreError::Damaged)
}

fn if_found<Answer>(result: Stored<Answer>) -> Stored<Option<Answer>> {
    match result {
        Err(failure) if failure.is_missing() => Ok(None),
        result => result.map(Some),
    }
}

/// Runs `operation`, letting HALT end its wait for a lock. A CALL handler for HALT must wait
/// for the operation, which would otherwise be lost.
pub fn heeding_halt<Answer>(
    runtime: &Runtime,
    mut operation: impl FnMut() -> Stored<Answer>,
) -> Result<Stored<Answer>> {
    loop {
        match operation() {
            Err(StoreError::System(cause)) if cause.kind() == io::ErrorKind::Interrupted => {
                runtime.raise_requested_halt()?;
            }
            result => return Ok(result),
        }
    }
}

impl StoreError {
    pub fn is_missing(&self) -> bool {
        matches!(self, Self::System(cause) if cause.kind() == io::ErrorKind::NotFound)
    }

    /// Error 48, about the file or folder at `path`.
    #[cold]
    pub fn about(&self, path: &Path) -> Box<Interruption> {
        error(48, 1, format!("Cannot use {}: {self}", path.display()))
    }
}

impl fmt::Display for StoreError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Damaged => formatter.write_str("the file is damaged, or is of another kind"),
            Self::NewerVersion(version) => {
                write!(formatter, "the file has format {version}, which needs a newer rexxc")
            }
            Self::NotPrivate => formatter.write_str("the folder belongs to another user"),
            Self::NoHome => formatter.write_str("HOME is not set to a full path"),
            Self::System(cause) => cause.fmt(formatter),
        }
    }
}

impl From<io::Error> for StoreError {
    fn from(cause: io::Error) -> Self {
        Self::System(cause)
    }
}
