//! Runs executables under valgrind, when the script `testsuite/valgrind` asks for it.

use std::{
    env,
    ffi::OsString,
    fs, io,
    path::{Path, PathBuf},
    process::Command,
};

pub struct Valgrind {
    /// Where the script has left a runtime archive and a linker.
    folder: PathBuf,
}

impl Valgrind {
    pub const PROGRAM: &str = "valgrind";

    pub fn if_wanted() -> Option<Self> {
        env::var_os("REXXC_TEST_VALGRIND").map(|folder| Self { folder: folder.into() })
    }

    pub fn adapt_compile(&self, rexxc: &mut Command) {
        rexxc.env("REXXC_RUNTIME", self.folder.join("runtime/librexxc_runtime.a"));
        rexxc.arg("--linker").arg(self.folder.join("link"));
    }

    /// A value is a tagged pointer into its block, which valgrind would call possibly lost.
    pub fn adapt_run(&self, valgrind: &mut Command, executable: &Path, log: &Path) {
        let mut log_option = OsString::from("--log-file=");
        log_option.push(log);
        valgrind.args(["--quiet", "--leak-check=full", "--show-leak-kinds=definite", "--vgdb=no"]);
        valgrind.arg("--child-silent-after-fork=yes").arg(log_option).arg(executable);
    }

    /// A quiet valgrind logs only faults.
    pub fn verdict(&self, log: &Path) -> io::Result<()> {
        let report = fs::read_to_string(log)?;
        if report.is_empty() { Ok(()) } else { Err(io::Error::other(report)) }
    }
}
