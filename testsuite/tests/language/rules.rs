//! `tables/rules.tsv`: one-line programs for the rules that compilers get wrong.
//!
//! A link for each would be slow. So they are compiled together, as the external routines of a
//! program that calls the one that its argument names, and each runs in a process of its own.

use crate::{
    comparison::Expectation,
    mode::{Invocation, Mode, Scratch},
};
use libtest_mimic::{Failed, Trial};
use std::{
    fmt::Write,
    fs,
    path::PathBuf,
    sync::{Arc, OnceLock},
};

const TABLE: &str = include_str!("../../tables/rules.tsv");
const INPUT: &[u8] = b"in1\nin2\n";

#[derive(Clone, Copy)]
struct Rule {
    name: &'static str,
    statement: &'static str,
    program: &'static str,
    /// With ` / ` between its lines.
    output: &'static str,
    /// The error that ends the run.
    error: Option<u8>,
}

/// The executable, and the folder that holds it until the last trial has run.
type Batch = Result<(PathBuf, Scratch), Failed>;

pub fn trials(mode: Mode) -> impl Iterator<Item = Trial> {
    let batch = Arc::new(OnceLock::new());
    rules().map(move |rule| {
        let batch = batch.clone();
        Trial::test(format!("rules/{}::{mode}", rule.name), move || {
            rule.check(mode, &batch).map_err(|failure| {
                let fault = failure.message().unwrap_or_default();
                format!("{}\n{}\n{fault}", rule.statement, rule.program).into()
            })
        })
    })
}

fn rules() -> impl Iterator<Item = Rule> {
    TABLE.lines().skip(1).map(|row| {
        let columns: Vec<_> = row.split('\t').collect();
        let [name, statement, program, output, error] = columns[..] else {
            panic!("a rule has five columns: {row}")
        };
        Rule { name, statement, program, output, error: error.parse().ok() }
    })
}

fn compile_all(mode: Mode) -> Batch {
    let scratch = Scratch::new()?;
    let mut main = String::new();
    for rule in rules() {
        rule.write(&scratch)?;
        writeln!(main, "if arg(1) == '{0}' then call '{0}'", rule.name)?;
    }
    let invocation = Invocation { source: scratch.aside("main.rex"), ..Invocation::default() };
    fs::write(&invocation.source, main)?;
    match invocation.compile(mode, &scratch)? {
        Ok(executable) => {
            // Without its file, a rule that was not compiled in cannot be interpreted unnoticed.
            rules().try_for_each(|rule| fs::remove_file(rule.path(&scratch)))?;
            Ok((executable, scratch))
        }
        Err(refusal) => Err(String::from_utf8_lossy(&refusal.stderr).into()),
    }
}

impl Rule {
    fn check(self, mode: Mode, batch: &OnceLock<Batch>) -> Result<(), Failed> {
        let scratch = Scratch::new()?;
        let mut invocation = Invocation { input: INPUT.to_vec(), ..Invocation::default() };
        let actual = if mode == Mode::Interpreted {
            invocation.source = self.write(&scratch)?;
            invocation.run(mode, &scratch)?
        } else {
            let (executable, _) =
                batch.get_or_init(|| compile_all(mode)).as_ref().map_err(Failed::clone)?;
            invocation.arguments.push(self.name.to_owned());
            invocation.execute(executable, &scratch)?
        };
        // The table does not say whether the last line is ended, or what tracing shows.
        let mut output = self.output.replace(" / ", "\n").into_bytes();
        output.extend(actual.stdout.ends_with(b"\n").then_some(b'\n'));
        let error_lines = self.error.map(|code| format!("Error {code} ")).unwrap_or_default();
        let status = self.error.map_or(0, |code| code.wrapping_neg().into());
        Expectation { output, error_lines: Some(error_lines.into()), status }.compare(&actual)
    }

    fn path(self, scratch: &Scratch) -> PathBuf {
        scratch.aside(&format!("{}.rex", self.name))
    }

    fn write(self, scratch: &Scratch) -> Result<PathBuf, Failed> {
        fs::write(self.path(scratch), format!("{}\n", self.program))?;
        Ok(self.path(scratch))
    }
}
