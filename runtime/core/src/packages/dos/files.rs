//! The utilities for files and directories.

use crate::{
    Result, Runtime, Text, Value,
    builtins::argument::Place,
    packages::{
        host::{
            drives, files,
            listing::{self, Attribute, Entry, Search},
        },
        keyword,
    },
    streams,
};
use std::{cell::RefCell, collections::VecDeque, fs::File};

const ATTRIBUTES: [Attribute; 5] = {
    use Attribute::*;
    [Directory, Archive, Hidden, ReadOnly, System]
};

/// The matches of RXFINFO's latest pattern that it has yet to give.
#[derive(Default)]
struct Matches(RefCell<VecDeque<Entry>>);

pub fn change_directory(runtime: &Runtime, path: Text<'_>) -> i32 {
    dos_code(files::directory_code(streams::files::change_directory(runtime, &path), &path))
}

pub fn get_directory(runtime: &Runtime, drive: Option<Text<'_>>) -> Value {
    match drive.filter(|drive| drives::locate(drive).is_none()) {
        Some(_) => Value::EMPTY,
        None => streams::files::directory(runtime, None),
    }
}

pub fn make_directory(_: &Runtime, path: Text<'_>) -> i32 {
    dos_code(files::make_directory(&path))
}

pub fn remove_directory(_: &Runtime, path: Text<'_>) -> i32 {
    dos_code(files::remove_directory(&path))
}

pub fn create(runtime: &Runtime, name: Text<'_>, option: Option<Text<'_>>) -> Result<i32> {
    keyword(option, &["NEW"], Place::new(&"RXCREATE", 2))?;
    let path = files::settled(runtime, &name);
    let created = if option.is_some() { File::create_new(path) } else { File::create(path) };
    Ok(dos_code(files::code(created.map(drop), path)))
}

pub fn delete(runtime: &Runtime, name: Text<'_>) -> i32 {
    dos_code(files::delete(runtime, &name))
}

pub fn is_deleted(runtime: &Runtime, name: Text<'_>) -> bool {
    files::delete(runtime, &name) == 0
}

pub fn is_directory(runtime: &Runtime, name: Text<'_>) -> Value {
    files::metadata(runtime, &name).map(|metadata| metadata.is_dir().into()).unwrap_or_default()
}

pub fn file_info(runtime: &Runtime, pattern: Option<Text<'_>>) -> Result<Vec<u8>> {
    let matches = runtime.package::<Matches>();
    let mut matches = matches.0.borrow_mut();
    if let Some(pattern) = pattern {
        matches.clear();
        let search = Search { specification: &pattern, descends: false, ignores_case: false };
        search.run(runtime, |entry| matches.push_back(entry))?;
    }
    let Some(entry) = matches.pop_front() else { return Ok(Vec::new()) };
    let time = listing::modified(&entry.metadata, "%m/%d/%y %H:%M");
    let middle = format!(" {} {time} ", entry.size());
    Ok([entry.name(), middle.as_bytes(), &entry.letters(ATTRIBUTES)].concat())
}

/// The nearest code that PC DOS has.
fn dos_code(code: i32) -> i32 {
    match code {
        files::INVALID_PARAMETER | files::NAME_TOO_LONG => files::PATH_NOT_FOUND,
        files::DISK_FULL => files::WRITE_FAULT,
        files::NOT_SUPPORTED => files::ACCESS_DENIED,
        code => code,
    }
}
