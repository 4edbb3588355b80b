//! The `rexxc` command. It reads files, shows diagnostics and links; it holds no rule of REXX.

mod archive;
mod arguments;
mod cache;
mod check;
mod compile;
mod depfile;
mod diagnostics;
mod evaluator;
mod failure;
mod folders;
mod library;
mod link;
mod manual;
mod memory;
mod output;
mod repl;
mod run;
mod sdk;
mod signals;
mod sources;
mod stack;
mod target;

use arguments::{Arguments, Command};
use failure::{Failure, Result};
use std::{panic, process::ExitCode};

/// `EX_SOFTWARE` of sysexits.h.
const INTERNAL_ERROR_STATUS: u8 = 70;

fn main() -> ExitCode {
    panic::set_hook(Box::new(report_internal_error));
    ExitCode::from(match panic::catch_unwind(|| dispatch(Arguments::of_process())) {
        Ok(Ok(status)) => status,
        Ok(Err(failure)) => {
            failure.report();
            1
        }
        Err(_) => INTERNAL_ERROR_STATUS,
    })
}

/// Gives the exit status. Programs run on the main thread, since that is where signals arrive.
fn dispatch(arguments: Arguments) -> Result<u8> {
    match arguments.command {
        Some(Command::Run(run)) => return run::run(&run),
        Some(Command::Repl { dialect }) => return repl::run(dialect.dialect),
        None => stack::with_large(|| compile::compile(&arguments.compile)),
        Some(Command::Check(check)) => stack::with_large(|| check::check(&check)),
        Some(Command::Xref(xref)) => stack::with_large(|| check::cross_reference(&xref)),
        Some(Command::Explain { topic }) => check::explain(topic.as_deref()),
        Some(Command::Lsp { dialect, .. }) => {
            stack::with_large(|| rexxc_lsp::serve(dialect.dialect).map_err(Failure::new))
        }
        Some(Command::Runtime { output }) => archive::export(&output),
        Some(Command::Sdk { output, linker }) => sdk::write(&output, linker.as_deref()),
        Some(Command::Licenses) => output::print(include_bytes!("notices.txt")),
        Some(Command::Generate { document }) => manual::generate(document),
    }?;
    Ok(0)
}

fn report_internal_error(panic: &panic::PanicHookInfo<'_>) {
    let cause = panic.payload_as_str().unwrap_or("no cause was given");
    let place = panic.location().map(|place| format!(" ({place})")).unwrap_or_default();
    Failure::internal(format!("{cause}{place}")).report();
}
