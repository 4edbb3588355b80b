//! Links an object with the runtime archive, through the system's C compiler.

use crate::{
    archive,
    arguments::Build,
    failure::{self, Failure, Result},
    signals::Postponed,
};
use std::{
    env, fs, io,
    os::unix::process::CommandExt,
    path::{Path, PathBuf},
    process::{Command, Output, Stdio},
};

const COMPILERS: [&str; 3] = ["cc", "gcc", "clang"];
/// What `--linker` may name for the C compiler to use.
const FLAVOURS: [&str; 4] = ["bfd", "gold", "lld", "mold"];
/// The C API, which native function packages call back into.
const EXPORTS: &[u8] = b"{ Rexx*; };\n";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Libc {
    Static,
    Dynamic,
}

/// Gives the bytes of the executable, and leaves no file behind.
pub fn link(object: &[u8], build: &Build) -> Result<Vec<u8>> {
    let signals = Postponed::begin();
    let folder = tempfile::Builder::new().prefix("rexxc-").tempdir();
    let folder = folder.map_err(|error| no_temporary_room(&error))?;
    let job =
        Job { linker: Linker::choose(build), folder: folder.path(), build, signals: &signals };
    let archive = archive::bytes()?;
    for (name, bytes) in [("program.o", object), ("runtime.a", &archive), ("exports", EXPORTS)] {
        fs::write(job.folder.join(name), bytes).map_err(|error| no_temporary_room(&error))?;
    }

    let mut result = job.link(if build.dynamic { Libc::Dynamic } else { Libc::Static })?;
    if !result.status.success() && !build.dynamic && job.lacks_static_libc() {
        result = job.link(Libc::Dynamic)?;
        if result.status.success() {
            failure::note(
                "note: libc.a is not installed, so the executable needs the shared C library; \
                 install it (libc6-dev, glibc-static), or pass --dynamic to silence this note",
            );
        }
    }
    if !result.status.success() {
        if let Some(flavour) = job.linker.flavour.filter(|it| !is_installed(&format!("ld.{it}"))) {
            return Err(Failure::new(format!("the linker ld.{flavour} is not installed"))
                .with_advice("install it, or leave out --linker"));
        }
        let (program, said) =
            (job.linker.program.display(), String::from_utf8_lossy(&result.stderr));
        let message = format!("linking with {program} failed ({})\n{said}", result.status);
        return Err(Failure::new(message.trim_end()));
    }
    fs::read(job.folder.join("program")).map_err(|_| {
        Failure::new(format!("{} wrote no executable", job.linker.program.display()))
            .with_advice("--linker must name a C compiler")
    })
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
    fn choose(build: &Build) -> Self {
        let named = build.linker.as_deref();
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

struct Job<'a> {
    linker: Linker,
    folder: &'a Path,
    build: &'a Build,
    signals: &'a Postponed,
}

impl Job<'_> {
    fn link(&self, libc: Libc) -> Result<Output> {
        let mut command = Command::new(&self.linker.program);
        command.args(["program.o", "runtime.a"].map(|name| self.folder.join(name)));
        command.arg("-o").arg(self.folder.join("program"));
        command.args(self.linker.flavour.map(|flavour| format!("-fuse-ld={flavour}")));
        command.args(["-Wl,--gc-sections", "-Wl,-z,noexecstack", "-pthread", "-lm", "-ldl"]);
        match libc {
            Libc::Static => command.arg("-static"),
            Libc::Dynamic => command
                .args([
                    "-static-libgcc",
                    "-Wl,--as-needed",
                    "-Xlinker",
                    "--dynamic-list",
                    "-Xlinker",
                ])
                .arg(self.folder.join("exports")),
        };
        if !self.build.debug_info && archive::replacement().is_none() {
            command.arg("-s");
        }
        self.run(&mut command)
    }

    /// A C compiler gives the bare name of a file that it cannot find.
    fn lacks_static_libc(&self) -> bool {
        let answer = self.run(Command::new(&self.linker.program).arg("-print-file-name=libc.a"));
        answer.is_ok_and(|answer| answer.stdout.trim_ascii() == b"libc.a")
    }

    /// The linker's processes form a group and keep their own files in our folder, so that an
    /// interrupted link can be ended and cleared away whole.
    fn run(&self, command: &mut Command) -> Result<Output> {
        command.env("TMPDIR", self.folder).process_group(0);
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let output = command.spawn().and_then(|child| self.signals.wait_for_group(child));
        output.map_err(|error| {
            Failure::cannot("run the linker", &self.linker.program, &error).with_advice(
                "install a C compiler (gcc or clang), name one with --linker, or use `rexxc run \
                 --interpret`",
            )
        })
    }
}
