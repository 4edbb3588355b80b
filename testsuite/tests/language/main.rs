//! Runs every language test optimised, at `-O0` and on the interpreter.
//!
//! `testsuite/README.md` describes the cases, and how to run only some.

mod case;
mod comparison;
mod function_examples;
mod limits;
mod mode;
mod rules;
mod valgrind;

use libtest_mimic::{Arguments, Trial};
use mode::Mode;
use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments = Arguments::from_args();
    let modes = Mode::chosen();
    let mut trials = Vec::new();
    for case in case::all() {
        for &mode in &modes {
            let case = case.clone();
            trials.push(Trial::test(format!("{}::{mode}", case.name), move || case.check(mode)));
        }
    }
    for &mode in &modes {
        let name = format!("function_examples::{mode}");
        trials.push(Trial::test(name, move || function_examples::check(mode)));
        trials.extend(rules::trials(mode));
        // Valgrind needs more time and memory than their caps allow.
        if valgrind::Valgrind::if_wanted().is_none() {
            trials.extend(limits::trials(mode));
        }
    }
    if !arguments.list {
        rexxc_testsuite::compiler();
    }
    libtest_mimic::run(&arguments, trials).exit_code()
}
