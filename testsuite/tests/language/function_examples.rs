//! The examples in the table of built-in functions, which the function reference shows.

use crate::{
    comparison::Expectation,
    mode::{Invocation, Mode, Scratch},
};
use libtest_mimic::Failed;
use std::{fmt::Write, fs};

/// One program says each expression and its value.
pub fn check(mode: Mode) -> Result<(), Failed> {
    let (mut program, mut output) = (String::new(), String::new());
    for (expression, value) in rexxc_abi::builtins::all().flat_map(|builtin| builtin.examples) {
        writeln!(program, "say '{} is' ({expression})", expression.replace('\'', "''"))?;
        writeln!(output, "{expression} is {value}")?;
    }
    let scratch = Scratch::new()?;
    let invocation = Invocation { source: scratch.aside("examples.rex"), ..Invocation::default() };
    fs::write(&invocation.source, program)?;
    let expectation = Expectation { output: output.into_bytes(), error_lines: None, status: 0 };
    expectation.compare(&invocation.run(mode, &scratch)?)
}
