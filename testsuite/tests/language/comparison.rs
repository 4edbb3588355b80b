//! Holds a run against what was expected, and says where they part.

use libtest_mimic::Failed;
use std::process::Output;

const DIFFERENCES_SHOWN: usize = 10;
const BYTES_SHOWN: usize = 300;
const ERROR_LINES_SHOWN: usize = 40;

pub struct Expectation {
    pub output: Vec<u8>,
    /// Lines that must occur, in order, within standard error. `None` means that it is empty.
    pub error_lines: Option<Vec<u8>>,
    pub status: i32,
}

impl Expectation {
    pub fn compare(&self, actual: &Output) -> Result<(), Failed> {
        let mut faults = differences(&self.output, &actual.stdout);
        if actual.status.code() != Some(self.status) {
            faults.push(format!("wanted exit status {}, got {}", self.status, actual.status));
        }
        match &self.error_lines {
            Some(wanted) => faults.extend(first_missing_line(wanted, &actual.stderr)),
            None if actual.stderr.is_empty() => {}
            None => faults.push("standard error is not empty".to_owned()),
        }
        if faults.is_empty() {
            return Ok(());
        }
        let errors = String::from_utf8_lossy(&actual.stderr);
        faults.extend(errors.lines().take(ERROR_LINES_SHOWN).map(|line| format!("stderr| {line}")));
        Err(faults.join("\n").into())
    }

    pub fn compare_errors_exactly(&self, actual: &Output) -> Result<(), Failed> {
        match &differences(self.error_lines.as_deref().unwrap_or_default(), &actual.stderr)[..] {
            [] => Ok(()),
            faults => Err(format!("in standard error:\n{}", faults.join("\n")).into()),
        }
    }
}

fn differences(wanted: &[u8], got: &[u8]) -> Vec<String> {
    let (wanted, got): (Vec<_>, Vec<_>) = (lines(wanted).collect(), lines(got).collect());
    let describe = |index: usize| {
        let (wanted, got) = (shown(wanted.get(index)), shown(got.get(index)));
        format!(
            "line {}: wanted {wanted}\n{:width$}got {got}",
            index + 1,
            "",
            width = 11 + (index + 1).ilog10() as usize
        )
    };
    // One line past the shorter output is enough to show that it ended.
    let compared = 0..=wanted.len().min(got.len());
    let differing = compared.filter(|&index| wanted.get(index) != got.get(index));
    differing.take(DIFFERENCES_SHOWN).map(describe).collect()
}

fn first_missing_line(wanted: &[u8], mut rest: &[u8]) -> Option<String> {
    for line in wanted.split(|&byte| byte == b'\n').filter(|line| !line.is_empty()) {
        match rest.windows(line.len()).position(|window| window == line) {
            Some(start) => rest = &rest[start + line.len()..],
            None => return Some(format!("standard error lacks {}", shown(Some(&line)))),
        }
    }
    None
}

fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split_inclusive(|&byte| byte == b'\n')
}

fn shown(line: Option<&&[u8]>) -> String {
    line.map_or("the end of the output".to_owned(), |line| {
        format!("\"{}\"", line[..line.len().min(BYTES_SHOWN)].escape_ascii())
    })
}
