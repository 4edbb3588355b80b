//! The runtime archive, which every executable is linked with.

use crate::{
    failure::{Failure, Result},
    output::{Destination, Mode},
};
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

pub fn export(path: &Path) -> Result {
    Destination::new(path, &[])?.write(&bytes()?, Mode::Data)
}
