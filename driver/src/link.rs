//! Links an object with the runtime archive, through the system's C compiler.

mod libraries;
mod symbols;

use crate::{
    archive,
    failure::{self, Failure, Result},
    signals::Postponed,
};
use std::{
    env,
    ffi::OsString,
    fs, io,
    os::unix::process::CommandExt,
    path::{Path, PathBuf},
    process::{Command, Output, Stdio},
};
use tempfile::TempDir;

/// What the runtime needs beside the C library.
pub const SYSTEM_LIBRARIES: [&str; 3] = ["-pthread", "-lm", "-ldl"];
const COMPILERS: [&str; 3] = ["cc", "gcc", "clang"];
/// What `--linker` may name for the C compiler to use.
const FLAVOURS: [&str; 4] = ["bfd", "gold", "lld", "mold"];
const OBJECT: &str = "program.o";
const RUNTIME: &str = "runtime.a";
const OUTPUT: &str = "program";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Libc {
    Static,
    Dynamic,
}

/// One link, in a folder of its own. It gives the bytes that it makes, and leaves no file behind.
pub struct Job {
    linker: Linker,
    keeps_symbols: bool,
    folder: TempDir,
    /// Dropped after the folder.
    signals: Postponed,
}

impl Job {
    pub fn new(linker: Option<&Path>, debug_info: bool) -> Result<Self> {
        let signals = Postponed::begin();
        let folder = tempfile::Builder::new().prefix("rexxc-").tempdir();
        let folder = folder.map_err(|error| no_temporary_room(&error))?;
        let keeps_symbols = debug_info || archive::replacement().is_some();
        Ok(Self { linker: Linker::choose(linker), keeps_symbols, folder, signals })
    }

    pub fn executable(self, object: &[u8], loads_packages: bool) -> Result<Vec<u8>> {
        let archive = if loads_packages { archive::bytes_with_api() } else { archive::bytes() }?;
        let inputs = [self.write(OBJECT, object)?, self.write(RUNTIME, &archive)?];
        let link = |libc, exports: &[OsString]| {
            self.link(Command::new(&self.linker.program).args(&inputs).args(exports), libc)
        };
        if loads_packages {
            return self.product(&link(Libc::Dynamic, &self.exporting_api()?)?);
        }
        let mut result = link(Libc::Static, &[])?;
        if !result.status.success() && self.lacks_static_libc() {
            result = link(Libc::Dynamic, &[])?;
            if result.status.success() {
                failure::note(
                    "note: libc.a is not installed, so the executable needs the shared C library; \
                     install it (libc6-dev, glibc-static), or pass --dynamic to silence this note",
                );
            }
        }
        self.product(&result)
    }

    /// The options that let native packages call back into an executable.
    fn exporting_api(&self) -> Result<Vec<OsString>> {
        let list = self.write("exports", symbols::dynamic_list().as_bytes())?;
        let wanted = symbols::api().map(|name| format!("-u{name}").into());
        Ok(wanted.chain(linker_option("--dynamic-list", list)).collect())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn write(&self, name: &str, bytes: &[u8]) -> Result<PathBuf> {
        let path = self.path(name);
        fs::write(&path, bytes).map(|()| path).map_err(|error| no_temporary_room(&error))
    }

    /// Adds what every link needs to a command that names its inputs, and runs it.
    fn link(&self, command: &mut Command, libc: Libc) -> Result<Output> {
        command.arg("-o").arg(self.path(OUTPUT));
        command.args(self.linker.flavour.map(|flavour| format!("-fuse-ld={flavour}")));
        command.args(["-Wl,--gc-sections", "-Wl,-z,noexecstack"]);
        match libc {
            Libc::Static => command.arg("-static"),
            Libc::Dynamic => command.args(["-static-libgcc", "-Wl,--as-needed"]),
        };
        command.args(SYSTEM_LIBRARIES).args((!self.keeps_symbols).then_some("-s"));
        self.run(command).map_err(|error| {
            Failure::cannot("run the linker", &self.linker.program, &error).with_advice(
                "install a C compiler (gcc or clang), name one with --linker, or use `rexxc run \
                 --interpret`",
            )
        })
    }

    fn product(&self, link: &Output) -> Result<Vec<u8>> {
        let program = self.linker.program.display();
        if !link.status.success() {
            if let Some(flavour) =
                self.linker.flavour.filter(|it| !is_installed(&format!("ld.{it}")))
            {
                return Err(Failure::new(format!("the linker ld.{flavour} is not installed"))
                    .with_advice("install it, or leave out --linker"));
            }
            return Err(quoting(&format!("linking with {program}"), link));
        }
        fs::read(self.path(OUTPUT)).map_err(|_| {
            Failure::new(format!("{program} wrote no executable"))
                .with_advice("--linker must name a C compiler")
        })
    }

    /// A C compiler gives the bare name of a file that it cannot find.
    fn lacks_static_libc(&self) -> bool {
        let answer = self.run(Command::new(&self.linker.program).arg("-print-file-name=libc.a"));
        answer.is_ok_and(|answer| answer.stdout.trim_ascii() == b"libc.a")
    }

    /// The tool's processes form a group and keep their own files in our folder, so that an
    /// interrupted link can be ended and cleared away whole.
    fn run(&self, command: &mut Command) -> io::Result<Output> {
        command.env("TMPDIR", self.folder.path()).process_group(0);
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        self.signals.wait_for_group(command.spawn()?)
    }
}

/// Unlike `-Wl,`, this form lets the value hold a comma.
fn linker_option(name: &str, value: impl Into<OsString>) -> [OsString; 4] {
    ["-Xlinker".into(), name.into(), "-Xlinker".into(), value.into()]
}

fn quoting(step: &str, failed: &Output) -> Failure {
    let said = String::from_utf8_lossy(&failed.stderr);
    Failure::new(format!("{step} failed ({})\n{said}", failed.status).trim_end())
}

fn no_temporary_room(error: &io::Error) -> Failure {
    Failure::cannot("write temporary files in", &env::temp_dir(), error)
        .with_advice("set TMPDIR to a folder with room")
}

struct Linker {
    program: PathBuf,
    flavour: Option<&'static str>,
}

impl Linker {
    fn choose(named: Option<&Path>) -> Self {
        let word = named.and_then(Path::to_str).map(|name| if name == "ld" { "bfd" } else { name });
        let word = word.map(|name| name.trim_start_matches("ld."));
        let flavour = FLAVOURS.into_iter().find(|&flavour| Some(flavour) == word);
        match named {
            Some(program) if flavour.is_none() => Self { program: program.to_owned(), flavour },
            _ => {
                let compiler = COMPILERS.into_iter().find(|name| is_installed(name));
                Self { program: compiler.unwrap_or(COMPILERS[0]).into(), flavour }
            }
        }
    }
}

fn is_installed(program: &str) -> bool {
    let path = env::var_os("PATH").unwrap_or_default();
    env::split_paths(&path).any(|folder| folder.join(program).is_file())
}
