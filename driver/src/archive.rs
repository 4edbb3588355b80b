//! The runtime archive, which every executable and library is linked with. It holds the C API.

use crate::{
    failure::{Failure, Result},
    output::{Destination, Mode},
};
use rexxc_abi::helpers::Helper;
use std::{
    borrow::Cow,
    env, fs,
    path::{Path, PathBuf},
};

static EMBEDDED: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/librexxc_runtime.a"));

/// The archive that someone who works on the runtime wants used in place of the embedded one.
pub fn replacement() -> Option<PathBuf> {
    env::var_os("REXXC_RUNTIME").filter(|path| !path.is_empty()).map(PathBuf::from)
}

pub fn bytes() -> Result<Cow<'static, [u8]>> {
    let Some(path) = replacement() else { return Ok(Cow::Borrowed(EMBEDDED)) };
    fs::read(&path).map(Cow::Owned).map_err(|error| {
        Failure::cannot("read", &path, &error)
            .with_advice("unset REXXC_RUNTIME to use the runtime that rexxc carries")
    })
}

/// The runtime alone makes a replacement that serves for ordinary executables.
pub fn bytes_with_api() -> Result<Cow<'static, [u8]>> {
    let (bytes, symbol) = (bytes()?, Helper::CallProgram.symbol().as_bytes());
    match replacement() {
        Some(path) if !bytes.windows(symbol.len()).any(|window| window == symbol) => {
            Err(Failure::new(format!("{} lacks the C API", path.display()))
                .with_advice("build the archive for REXXC_RUNTIME from the package rexxc-saa"))
        }
        _ => Ok(bytes),
    }
}

pub fn export(path: &Path) -> Result {
    Destination::new(path, &[])?.write(&bytes()?, Mode::Data)
}
