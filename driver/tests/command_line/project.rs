//! A folder of source files, and the commands that a test runs in it.

use rexxc_testsuite::process;
use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};
use tempfile::TempDir;

pub const REXXC: &str = env!("CARGO_BIN_EXE_rexxc");
pub const HELLO: (&str, &str) = ("hello.rex", "say 'hello'\n");

/// It holds `work`, where commands run, and their `cache` and `tmp`.
pub struct Project {
    root: TempDir,
}

#[derive(Debug)]
pub struct Outcome {
    pub status: Option<i32>,
    pub output: String,
    pub errors: String,
}

impl Project {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let project = Self { root: tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap() };
        for folder in ["work", "tmp"] {
            fs::create_dir(project.root.path().join(folder)).unwrap();
        }
        files.iter().for_each(|(name, text)| project.write(name, text));
        project
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root.path().join("work").join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    /// Another process writes it, since a file that a fork of this one holds open cannot be run.
    pub fn write_script(&self, name: &str, text: &str) {
        let mut command = self.command("sh");
        command.args(["-c", "cat >\"$0\" && chmod +x \"$0\"", name]);
        outcome(&mut command, text).success();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn holds(&self, name: &str, text: &str) -> bool {
        self.read(name).windows(text.len()).any(|window| window == text.as_bytes())
    }

    /// The sorted names in a folder; none if it is missing.
    pub fn list(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).into_iter().flatten();
        let mut names: Vec<_> =
            entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    #[track_caller]
    pub fn assert_only(&self, names: &[&str]) {
        assert_eq!(self.list("."), names);
        assert_eq!(self.list("../tmp"), [""; 0], "temporary files are left");
    }

    /// A `program` that starts with `./` is in the project.
    pub fn command(&self, program: &str) -> Command {
        let program = program.strip_prefix("./").map_or(program.into(), |name| self.path(name));
        let mut command = process::isolated(Path::new(&program), &self.path(""));
        command.env("TMPDIR", self.root.path().join("tmp"));
        command.env("XDG_CACHE_HOME", self.root.path().join("cache"));
        command
    }

    /// `words` are split at blanks.
    pub fn rexxc_command(&self, words: &str) -> Command {
        let mut command = self.command(REXXC);
        command.args(words.split_whitespace());
        command
    }

    pub fn rexxc(&self, words: &str) -> Outcome {
        outcome(&mut self.rexxc_command(words), "")
    }

    pub fn run(&self, line: &str) -> Outcome {
        let mut words = line.split_whitespace();
        outcome(self.command(words.next().unwrap()).args(words), "")
    }
}

pub fn outcome(command: &mut Command, input: &str) -> Outcome {
    let done = process::run(command, input.as_bytes()).unwrap();
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    Outcome { status: done.status.code(), output: text(&done.stdout), errors: text(&done.stderr) }
}

impl Outcome {
    /// The output of a command that succeeded and complained of nothing.
    #[track_caller]
    pub fn success(self) -> String {
        assert!(self.status == Some(0) && self.errors.is_empty(), "{self:#?}");
        self.output
    }

    /// Checks the status, and that standard error holds the phrases in this order.
    #[track_caller]
    pub fn ends_with(self, status: i32, phrases: &[&str]) -> Self {
        assert_eq!(self.status, Some(status), "{self:#?}");
        assert_in_order(&self.errors, phrases);
        self
    }

    #[track_caller]
    pub fn fails_in_one_line(self, phrases: &[&str]) {
        assert_eq!(self.ends_with(1, phrases).errors.lines().count(), 1);
    }
}

#[track_caller]
pub fn assert_in_order(text: &str, phrases: &[&str]) {
    let mut rest = text;
    for phrase in phrases {
        let Some((_, after)) = rest.split_once(phrase) else { panic!("no {phrase:?} in:\n{text}") };
        rest = after;
    }
}

/// For the tests that drive a tool which building rexxc does not need. CI installs them all.
pub fn is_installed(tool: &str) -> bool {
    let found = Command::new(tool).arg("--version").output().is_ok();
    assert!(found || std::env::var_os("CI").is_none(), "{tool} is not installed");
    found
}
