//! Shared and static libraries: the whole runtime with its C API, and perhaps compiled programs.
//!
//! In both, the runtime's calls of `abort` go to the API's `__wrap_abort`, which spares the host.

use super::{Job, Libc, OBJECT, OUTPUT, RUNTIME, linker_option, quoting, symbols};
use crate::{
    archive,
    failure::{Failure, Result},
};
use std::{ffi::OsStr, fs, path::Path, process::Command};

impl Job {
    /// `functions` are those that `object` defines.
    pub fn shared_library(
        self,
        file_name: &OsStr,
        object: Option<&[u8]>,
        functions: &[String],
    ) -> Result<Vec<u8>> {
        let archive = archive::bytes_with_api()?;
        let script =
            self.write("exports", symbols::version_script(functions, &archive).as_bytes())?;
        let mut command = Command::new(&self.linker.program);
        command.arg("-shared").args(object.map(|object| self.write(OBJECT, object)).transpose()?);
        command.arg("-Wl,--whole-archive").arg(self.write(RUNTIME, &archive)?);
        command.args(["-Wl,--no-whole-archive", "-Wl,--wrap=abort"]);
        // A library that bound its symbols late could end up with parts of two runtimes. One that
        // was unloaded would leave its programs and its runtime dangling in the others.
        command.arg("-Wl,-z,now,-z,nodelete");
        command.args(linker_option("--version-script", script));
        command.args(linker_option("-soname", file_name));
        self.product(&self.link(&mut command, Libc::Dynamic)?)
    }

    /// A host that links several takes the runtime from the first.
    pub fn static_library(self, object: Option<&[u8]>) -> Result<Vec<u8>> {
        let library = self.write(OUTPUT, &archive::bytes_with_api()?)?;
        let renaming = ["--enable-deterministic-archives", "--redefine-sym=abort=__wrap_abort"];
        self.run_binutil(Command::new("objcopy").args(renaming).arg(&library))?;
        if let Some(object) = object {
            let object = self.write(OBJECT, object)?;
            self.run_binutil(Command::new("ar").arg("qsD").args([&library, &object]))?;
        }
        fs::read(&library).map_err(|error| Failure::cannot("read", &library, &error))
    }

    fn run_binutil(&self, command: &mut Command) -> Result {
        let outcome = self.run(command);
        let tool = Path::new(command.get_program());
        match outcome {
            Ok(output) if output.status.success() => Ok(()),
            Ok(output) => Err(quoting(&tool.to_string_lossy(), &output)),
            Err(error) => Err(Failure::cannot("run", tool, &error).with_advice("install binutils")),
        }
    }
}
