//! The RexxUtil functions that work on one file or directory.

use crate::{
    Result, Runtime, Text, Value,
    builtins::argument::Place,
    environment,
    packages::{
        host::files::{self, as_path},
        series::Series,
    },
    streams,
};
use std::{
    fs::{self, File},
    hash::{BuildHasher, RandomState},
    io::{self, BufRead, BufReader},
    os::unix::ffi::OsStringExt,
    path::Path,
};

const NO_MEMORY: i32 = 2;
const CANNOT_OPEN: i32 = 3;

/// A number of this many digits fits a `u64`.
const MOST_FILLERS: usize = 18;

pub fn delete(runtime: &Runtime, name: Text<'_>) -> i32 {
    files::delete(runtime, &name)
}

pub fn make_directory(_: &Runtime, name: Text<'_>) -> i32 {
    files::make_directory(&name)
}

pub fn remove_directory(_: &Runtime, name: Text<'_>) -> i32 {
    files::remove_directory(&name)
}

pub fn exists(_: &Runtime, name: Text<'_>) -> bool {
    as_path(&name).exists()
}

pub fn is_file(_: &Runtime, name: Text<'_>) -> bool {
    as_path(&name).is_file()
}

pub fn is_directory(_: &Runtime, name: Text<'_>) -> bool {
    as_path(&name).is_dir()
}

/// OS/2 had neither this nor SysFileMove, so both give Linux's error numbers, as ooRexx does.
pub fn copy(runtime: &Runtime, source: Text<'_>, target: Text<'_>) -> i32 {
    error_number(copy_file(files::settled(runtime, &source), as_path(&target)))
}

pub fn rename(runtime: &Runtime, source: Text<'_>, target: Text<'_>) -> i32 {
    let (source, target) = (files::settled(runtime, &source), as_path(&target));
    if target.symlink_metadata().is_ok() {
        return libc::EEXIST;
    }
    error_number(fs::rename(source, target).or_else(|failure| {
        if failure.kind() != io::ErrorKind::CrossesDevices {
            return Err(failure);
        }
        copy_file(source, target).inspect_err(|_| drop(fs::remove_file(target)))?;
        fs::remove_file(source)
    }))
}

fn copy_file(source: &Path, target: &Path) -> io::Result<()> {
    let metadata = source.metadata()?;
    if metadata.is_dir() {
        return Err(io::Error::from_raw_os_error(libc::EISDIR));
    }
    if files::is_same(source, target) {
        return Err(io::Error::from_raw_os_error(libc::EEXIST));
    }
    fs::copy(source, target)?;
    if target.is_file() {
        // Only a file's owner may set its time.
        let _ = File::open(target).and_then(|copy| copy.set_modified(metadata.modified()?));
    }
    Ok(())
}

fn error_number(result: io::Result<()>) -> i32 {
    result.map_or_else(|failure| streams::system::code(&failure), |()| 0)
}

pub fn search(
    runtime: &Runtime,
    target: Text<'_>,
    file: Text<'_>,
    stem: Text<'_>,
    options: Option<Text<'_>>,
) -> Result<i32> {
    let list = Series::of_argument(runtime, stem, Place::new(&"SYSFILESEARCH", 3))?;
    let (mut ignores_case, mut numbers_lines) = (true, false);
    for option in options.map_or(&[][..], Text::bytes) {
        match option.to_ascii_uppercase() {
            letter @ (b'C' | b'I') => ignores_case = letter == b'I',
            b'N' => numbers_lines = true,
            b' ' => {}
            _ => {
                let found = Value::character(*option);
                return Err(Place::new(&"SYSFILESEARCH", 4).must_be(28, "C, I or N", &found));
            }
        }
    }
    let fold = |text: &[u8]| if ignores_case { text.to_ascii_uppercase() } else { text.to_vec() };
    let target = fold(&target);
    let mut found = Vec::new();
    let mut search = || -> io::Result<()> {
        let lines = BufReader::new(File::open(files::settled(runtime, &file))?).split(b'\n');
        for (line, number) in lines.zip(1u64..) {
            let line = line?;
            let line = streams::without_return(&line);
            if memchr::memmem::find(&fold(line), &target).is_some() {
                let number = if numbers_lines { format!("{number} ") } else { String::new() };
                let line = Value::join(&[number.as_bytes(), line]);
                found.push(line.map_err(|_| io::ErrorKind::OutOfMemory)?);
            }
        }
        Ok(())
    };
    let result = search();
    list.fill(found);
    Ok(match result {
        Ok(()) => 0,
        Err(failure) if failure.kind() == io::ErrorKind::OutOfMemory => NO_MEMORY,
        Err(_) => CANNOT_OPEN,
    })
}

/// The option `N` keeps the current directory from being tried first.
pub fn search_path(
    runtime: &Runtime,
    variable: Text<'_>,
    name: Text<'_>,
    option: Option<u8>,
) -> Vec<u8> {
    let listed =
        environment::get(&variable).or_else(|| environment::get(&variable.to_ascii_uppercase()));
    let listed = listed.unwrap_or_default();
    let current = (option != Some(b'N')).then_some(&b"."[..]);
    let entries = listed.split(|&byte| byte == b';').map(|it| streams::translated(runtime, it));
    let listed = entries.collect::<Vec<_>>().join(&b':');
    let folders = listed.split(|&byte| byte == b':').filter(|folder| !folder.is_empty());
    let paths = current.into_iter().chain(folders).map(|it| as_path(it).join(as_path(&name)));
    let found = { paths }.find(|path| path.is_file());
    found.map(|path| streams::qualified(&path.into_os_string().into_vec())).unwrap_or_default()
}

pub fn temporary_name(_: &Runtime, template: Text<'_>, filler: Option<u8>) -> Vec<u8> {
    let filler = filler.unwrap_or(b'?');
    let places: Vec<usize> = memchr::memchr_iter(filler, &template).collect();
    if places.is_empty() {
        return Vec::new();
    }
    let choices = 10u64.pow(places.len().min(MOST_FILLERS) as u32);
    let first = RandomState::new().hash_one(()) % choices;
    let mut name = template.to_vec();
    for mut number in (first..choices).chain(0..first) {
        for &place in places.iter().rev() {
            name[place] = b'0' + (number % 10) as u8;
            number /= 10;
        }
        match as_path(&name).symlink_metadata() {
            Ok(_) => {}
            Err(failure) if failure.kind() == io::ErrorKind::NotFound => return name,
            Err(_) => break,
        }
    }
    Vec::new()
}
