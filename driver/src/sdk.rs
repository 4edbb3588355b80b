//! `rexxc sdk`: what a C program needs to embed REXX, laid out as under an installation prefix.

use crate::{
    failure::{Failure, Result},
    link::{Job, SYSTEM_LIBRARIES},
    output::{Destination, Mode},
    sources::folder_of,
};
use std::{fs, path::Path};

/// The name of the header, the libraries and the pkg-config package.
pub const NAME: &str = "rexxsaa";

pub fn write(prefix: &Path, linker: Option<&Path>) -> Result {
    let (job, shared_name) = (|| Job::new(linker, false), format!("lib{NAME}.so"));
    let shared = job()?.shared_library(shared_name.as_ref(), None, &[])?;
    let archive = job()?.static_library(None)?;
    for (name, bytes, mode) in [
        (format!("include/{NAME}.h"), rexxc_saa::HEADER.as_bytes(), Mode::Data),
        (format!("lib/{shared_name}"), &shared, Mode::Executable),
        (format!("lib/lib{NAME}.a"), &archive, Mode::Data),
        (format!("lib/pkgconfig/{NAME}.pc"), description().as_bytes(), Mode::Data),
    ] {
        let path = prefix.join(name);
        let folder = folder_of(&path);
        fs::create_dir_all(folder).map_err(|error| Failure::cannot("make", folder, &error))?;
        Destination::new(&path, &[])?.write(bytes, mode)?;
    }
    Ok(())
}

/// Its paths start from its own folder, so the prefix may be moved.
fn description() -> String {
    format!(
        "prefix=${{pcfiledir}}/../..\n\
         includedir=${{prefix}}/include\n\
         libdir=${{prefix}}/lib\n\
         \n\
         Name: {NAME}\n\
         Description: The SAA interface of rexxc, for embedding and extending REXX\n\
         Version: {}\n\
         Cflags: -I${{includedir}}\n\
         Libs: -L${{libdir}} -l{NAME}\n\
         Libs.private: {}\n",
        env!("CARGO_PKG_VERSION"),
        SYSTEM_LIBRARIES.join(" "),
    )
}
