//! The three ways to run a program, which must agree.

use crate::valgrind::Valgrind;
use rexxc_testsuite::{compiler, process};
use std::{
    env, fmt, fs, io,
    path::{Path, PathBuf},
    process::{Command, Output},
};
use tempfile::TempDir;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Optimised,
    Unoptimised,
    Interpreted,
}

impl Mode {
    const ALL: [Self; 3] = [Self::Optimised, Self::Unoptimised, Self::Interpreted];

    /// Those that `REXXC_TEST_MODES` lists, or else all.
    pub fn chosen() -> Vec<Self> {
        let Ok(list) = env::var("REXXC_TEST_MODES") else { return Self::ALL.to_vec() };
        let named = |name: &str| {
            let found = Self::ALL.into_iter().find(|mode| mode.to_string() == name.trim());
            found.expect("REXXC_TEST_MODES lists some of optimised, O0 and interpreted")
        };
        list.split(',').map(named).collect()
    }
}

impl fmt::Display for Mode {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Optimised => "optimised",
            Self::Unoptimised => "O0",
            Self::Interpreted => "interpreted",
        })
    }
}

/// A folder for a program to work in, with room beside it for the executable.
pub struct Scratch {
    root: TempDir,
    pub folder: PathBuf,
}

impl Scratch {
    pub fn new() -> io::Result<Self> {
        let root = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR"))?;
        let folder = root.path().canonicalize()?.join("work");
        fs::create_dir(&folder)?;
        Ok(Self { root, folder })
    }

    /// A path that the program does not see in its folder.
    pub fn aside(&self, name: &str) -> PathBuf {
        self.root.path().join(name)
    }
}

#[derive(Default)]
pub struct Invocation {
    pub source: PathBuf,
    pub flags: Vec<String>,
    pub arguments: Vec<String>,
    pub environment: Vec<(String, String)>,
    pub input: Vec<u8>,
    /// For the run, in place of the generous ones that every process has.
    pub caps: Option<Caps>,
}

#[derive(Clone, Copy)]
pub struct Caps {
    pub seconds: u64,
    /// Bytes of address space.
    pub memory: u64,
}

impl Invocation {
    /// The output of the program, or of the compiler if it refused. Warnings are left out.
    pub fn run(&self, mode: Mode, scratch: &Scratch) -> io::Result<Output> {
        if mode == Mode::Interpreted {
            let mut command = self.command(compiler(), scratch);
            command.args(["run", "--interpret"]).args(&self.flags).arg(&self.source);
            return self.start(command);
        }
        match self.compile(mode, scratch)? {
            Ok(executable) => self.execute(&executable, scratch),
            Err(refusal) => Ok(refusal),
        }
    }

    pub fn compile(&self, mode: Mode, scratch: &Scratch) -> io::Result<Result<PathBuf, Output>> {
        let executable = scratch.aside("program");
        let mut command = self.command(compiler(), scratch);
        command.args(&self.flags).args((mode == Mode::Unoptimised).then_some("-O0"));
        if let Some(valgrind) = Valgrind::if_wanted() {
            valgrind.adapt_compile(&mut command);
        }
        let output = process::run(command.arg(&self.source).arg("-o").arg(&executable), b"")?;
        Ok(if output.status.success() { Ok(executable) } else { Err(output) })
    }

    pub fn execute(&self, executable: &Path, scratch: &Scratch) -> io::Result<Output> {
        let Some(valgrind) = Valgrind::if_wanted() else {
            return self.start(self.command(executable, scratch));
        };
        let mut command = self.command(Path::new(Valgrind::PROGRAM), scratch);
        let log = scratch.aside("valgrind.log");
        valgrind.adapt_run(&mut command, executable, &log);
        let output = self.start(command)?;
        valgrind.verdict(&log).map(|()| output)
    }

    fn start(&self, mut command: Command) -> io::Result<Output> {
        if let Some(Caps { seconds, memory }) = self.caps {
            process::tighten(&mut command, seconds, memory);
        }
        process::run(command.args(&self.arguments), &self.input)
    }

    fn command(&self, program: &Path, scratch: &Scratch) -> Command {
        let mut command = process::isolated(program, &scratch.folder);
        command.envs(self.environment.iter().cloned());
        command
    }
}
