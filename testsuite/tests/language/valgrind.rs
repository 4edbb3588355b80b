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

    pub fn adapt_run(&self, valgrind: &mut Command, executable: &Path, log: &Path) {
        let mut log_option = OsString::from("--log-file=");
        log_option.push(log);
        valgrind.args(["--quiet", "--vgdb=no", "--child-silent-after-fork=yes"]);
        // A value is a tagged pointer into its block, which valgrind would call possibly lost.
        valgrind.args(["--leak-check=full", "--show-leak-kinds=definite"]);
        // Generated code searches the padding after a string too, and ignores what it finds there.
        valgrind.arg("--undef-value-errors=no");
        valgrind.arg(log_option).arg(executable);
    }

    /// A quiet valgrind logs only faults.
    pub fn verdict(&self, log: &Path) -> io::Result<()> {
        let report = fs::read_to_string(log)?;
        if report.is_empty() { Ok(()) } else { Err(io::Error::other(report)) }
    }
}
