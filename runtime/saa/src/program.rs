//! Where RexxStart finds a program: in memory, in the macrospace, in a compiled library or on disk.

use crate::{Api, compiled};
use rexxc_runtime::{
    Interruption, Result, error, external, interpreter, interruption::quoted, unit::Unit,
};
use rexxc_syntax::{Dialect, source};
use std::{
    env,
    ffi::OsStr,
    fmt::Display,
    fs,
    os::unix::ffi::OsStrExt,
    path::{Path, PathBuf},
    rc::Rc,
};

/// An image is this and the source. Parsing is quick, and unlike parsed code the source cannot
/// hold a pointer that has gone stale.
const IMAGE_SIGNATURE: &[u8] = b"\x89REXXC\r\nIMAG";

/// What the two strings of `Instore` hold.
pub struct InStore<'a> {
    pub source: Option<&'a [u8]>,
    pub image: Option<&'a [u8]>,
}

impl Api {
    pub fn find_program(&self, name: &[u8], stored: Option<&InStore<'_>>) -> Result<Rc<Unit>> {
        let Some(InStore { source, image }) = stored else {
            return compiled::find(name).map_or_else(|| from_file(name), Ok);
        };
        match (image.map(|image| image.strip_prefix(IMAGE_SIGNATURE)), source) {
            (Some(Some(text)), _) => Ok(interpreted(name, text.to_vec())),
            (_, Some(source)) => Ok(interpreted(name, decode(name, without_terminator(source))?)),
            (Some(None), None) => Err(unreadable(name, "the image is not one that rexxc made")),
            (None, None) => {
                let found = self.macro_unit(name, None).or_else(|| compiled::find(name));
                found.ok_or_else(|| unreadable(name, "it is not in the macrospace"))
            }
        }
    }
}

pub fn image_of(unit: &Unit) -> Vec<u8> {
    [IMAGE_SIGNATURE, &unit.text].concat()
}

pub fn interpreted(name: &[u8], text: Vec<u8>) -> Rc<Unit> {
    Rc::new(Unit::from_memory(name, text, Dialect::Classic, &interpreter::FULL))
}

fn from_file(name: &[u8]) -> Result<Rc<Unit>> {
    let (path, text) = read_file(name)?;
    Ok(Rc::new(Unit::from_text(&path, text, Dialect::Classic, Rc::default(), &interpreter::FULL)))
}

/// The file of exactly that name, or else one that a call of `name` would find in the current
/// folder, on `REXX_PATH` or on `PATH`.
pub fn read_file(name: &[u8]) -> Result<(PathBuf, Vec<u8>)> {
    let exact = Path::new(OsStr::from_bytes(name));
    let path = if exact.exists() && !exact.is_dir() {
        exact.to_owned()
    } else {
        let lists = ["REXX_PATH", "PATH"].map(env::var_os);
        let listed = lists.iter().flatten().flat_map(env::split_paths);
        let folders: Vec<_> = [PathBuf::from(".")].into_iter().chain(listed).collect();
        external::find(name, &folders).ok_or_else(|| unreadable(name, "there is no such file"))?
    };
    let bytes = fs::read(&path).map_err(|cause| unreadable(name, cause))?;
    Ok((path, decode(name, &bytes)?))
}

fn decode(name: &[u8], bytes: &[u8]) -> Result<Vec<u8>> {
    Ok(source::decode(bytes, None).map_err(|cause| unreadable(name, cause))?.text)
}

/// A length taken with `sizeof` counts the zero byte at the end of a C string.
fn without_terminator(source: &[u8]) -> &[u8] {
    source.strip_suffix(b"\0").filter(|text| !text.contains(&0)).unwrap_or(source)
}

fn unreadable(name: &[u8], cause: impl Display) -> Box<Interruption> {
    error(3, 1, format!("Cannot read the program {}: {cause}", quoted(name)))
}
