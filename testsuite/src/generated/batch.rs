//! Runs many programs in one executable, since a link costs more than a program does.
//!
//! Each is an external routine, which the compiler analyses by itself. A further one calls them in
//! turn, survives their errors, and marks where the output of each begins.

use crate::{compiler, process};
use std::{
    fmt, fs,
    path::{Path, PathBuf},
    process::{Command, Output},
};
use tempfile::TempDir;

const MARK: &str = "=== next program ===\n";
const PROCESSOR_SECONDS: u64 = 5;
const ADDRESS_SPACE: u64 = 4 << 30;

#[derive(Clone)]
pub enum Way {
    Optimised,
    Unoptimised,
    Interpreted,
    /// Optimised, and run under valgrind, whose complaints count as a difference.
    Valgrind,
    /// Another implementation of REXX.
    Peer(PathBuf),
}

/// The compiler takes all of an external routine to be hot, but only the loops of a main program.
#[derive(Clone, Copy, PartialEq)]
pub enum Placement {
    Main,
    External,
}

#[derive(Clone, Default, PartialEq)]
pub struct Report {
    pub output: String,
    errors: String,
    /// Why the executable was not made, or did not end by itself.
    failure: Option<String>,
}

pub struct Batch {
    folder: TempDir,
    count: usize,
    first: Placement,
}

impl Batch {
    /// Only the first program can be the main one. It runs after the others.
    pub fn new(sources: &[String], first: Placement) -> Self {
        let folder = TempDir::new().expect("a scratch folder can be made");
        let write = |name: &str, text: &str| {
            fs::write(folder.path().join(format!("{name}.rex")), text).expect("the disk has room");
        };
        let mark = MARK.trim_end();
        let announce =
            format!("say '{mark}'; call lineout 'stderr', '{mark}'; do queued(); pull; end");
        let mut runner = String::new();
        for (index, source) in
            sources.iter().enumerate().skip(usize::from(first == Placement::Main))
        {
            write(&format!("program{index}"), source);
            runner += &format!("{announce}; signal on syntax name after{index}\n");
            runner += &format!("call program{index}; signal next{index}\n");
            runner += &format!("after{index}: say 'error' rc; next{index}:\n");
        }
        write("runner", &(runner + &announce));
        write(
            "main",
            &format!("call runner; {}", if first == Placement::Main { &sources[0] } else { "" }),
        );
        Self { folder, count: sources.len(), first }
    }

    /// One report for each program.
    pub fn run(&self, way: &Way) -> Vec<Report> {
        let failed =
            |why: String| vec![Report { failure: Some(why), ..Report::default() }; self.count];
        let mut command = match self.prepare(way) {
            Ok(command) => command,
            Err(messages) => return failed(messages),
        };
        if !matches!(way, Way::Valgrind) {
            process::tighten(&mut command, PROCESSOR_SECONDS, ADDRESS_SPACE);
        }
        let Output { status, stdout, stderr } = process::run(&mut command, b"").expect("it starts");
        let (stdout, stderr) = (visible(&stdout), visible(&stderr));
        if status.code().is_none() || stderr.contains("panicked") {
            return failed(format!("{status}\n{}", stderr.rsplit(MARK).next().unwrap_or_default()));
        }
        let mut errors = stderr.split(MARK).skip(1);
        let report = |output: &str| Report {
            output: output.to_owned(),
            errors: errors.next().unwrap_or_default().to_owned(),
            failure: None,
        };
        let mut reports: Vec<_> = stdout.split(MARK).skip(1).map(report).collect();
        match self.first {
            Placement::Main if !reports.is_empty() => reports.rotate_right(1),
            _ => _ = reports.pop(),
        }
        if reports.len() == self.count { reports } else { failed(format!("{status}\n{stderr}")) }
    }

    fn prepare(&self, way: &Way) -> Result<Command, String> {
        let folder = self.folder.path();
        let command = |program: &Path, arguments: &[&str]| {
            let mut command = process::isolated(program, folder);
            command.args(arguments);
            command
        };
        let compile = |level| {
            let arguments = [level, "-A", "all", "main.rex", "-o", "main"];
            let made = process::run(&mut command(compiler(), &arguments), b"").expect("it starts");
            made.status.success().then_some(()).ok_or_else(|| visible(&made.stderr))
        };
        Ok(match way {
            Way::Interpreted => command(compiler(), &["run", "--interpret", "main.rex"]),
            Way::Peer(program) => command(program, &["./main.rex"]),
            Way::Optimised | Way::Unoptimised => {
                compile(if matches!(way, Way::Optimised) { "-O2" } else { "-O0" })?;
                command(&folder.join("main"), &[])
            }
            Way::Valgrind => {
                compile("-O2")?;
                command(Path::new("valgrind"), &["--quiet", "./main"])
            }
        })
    }
}

/// Whether the compiler finds no syntax error.
pub fn is_valid(source: &str) -> bool {
    let mut command = process::isolated(compiler(), &std::env::temp_dir());
    command.args(["check", "-A", "all", "-"]);
    process::run(&mut command, source.as_bytes()).expect("it starts").status.success()
}

fn visible(bytes: &[u8]) -> String {
    let lines = bytes.split(|&byte| byte == b'\n').map(|line| line.escape_ascii().to_string());
    lines.collect::<Vec<_>>().join("\n").replace("\\'", "'")
}

impl Way {
    /// Other implementations word their messages differently.
    pub fn agrees(&self, actual: &Report, expected: &Report) -> bool {
        match self {
            Self::Peer(_) => actual.output == expected.output,
            _ => actual == expected,
        }
    }
}

impl Placement {
    pub fn of_seed(seed: u64) -> Self {
        if seed.is_multiple_of(super::BATCH_SIZE as u64) { Self::Main } else { Self::External }
    }
}

impl Report {
    pub fn is_abnormal(&self) -> bool {
        self.failure.is_some()
    }
}

impl fmt::Display for Report {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let failure = self.failure.as_deref().unwrap_or_default();
        write!(formatter, "{}{}{failure}", self.output, self.errors)
    }
}

impl fmt::Display for Way {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Optimised => formatter.write_str("optimised"),
            Self::Unoptimised => formatter.write_str("-O0"),
            Self::Interpreted => formatter.write_str("interpreted"),
            Self::Valgrind => formatter.write_str("under valgrind"),
            Self::Peer(program) => program.display().fmt(formatter),
        }
    }
}

impl fmt::Display for Placement {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Main => "the main program",
            Self::External => "an external routine",
        })
    }
}
