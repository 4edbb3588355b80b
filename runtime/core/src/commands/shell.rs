//! The environments that start a process, with a shell or without one.

use super::{
    Completion, Connection,
    process::{self, Ending},
    queue_filter::Filter,
    redirection::Plumbing,
    words,
};
use crate::{Result, Runtime, environment, streams};

pub const STANDARD: &str = "/bin/sh";

/// The statuses with which a shell says that a program could not be run, or was not found.
const CANNOT_RUN: i32 = 126;
const NOT_FOUND: i32 = 127;
/// The status of a shell that cannot open a file for redirection, or parse a command.
const BAD_COMMAND: i32 = 2;

#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub text: &'a [u8],
    pub connections: &'a [Connection],
    /// OUTTRAP takes the output that is not connected to anything else.
    pub is_trapped: bool,
}

pub fn run(runtime: &Runtime, shell: &str, request: Request<'_>) -> Result<Completion> {
    let mut command = request.text;
    if runtime.rules().commands_change_process {
        // A PC shows each command unless it starts with `@`. Here none is shown.
        command = command.trim_ascii_start();
        command = command.strip_prefix(b"@").unwrap_or(command);
        if change_process(runtime, command) {
            return Ok(Completion::of(0));
        }
    }
    let Some(mut plumbing) = Plumbing::new(runtime, request)? else {
        return Ok(Completion::of(BAD_COMMAND));
    };
    let rewritten = Filter::find(command).map(|filter| filter.connect(runtime, &mut plumbing));
    let rewritten = rewritten.transpose()?;
    start(runtime, &[shell.as_bytes(), b"-c", rewritten.as_deref().unwrap_or(command)], plumbing)
}

pub fn run_program(runtime: &Runtime, request: Request<'_>) -> Result<Completion> {
    let Some(words) = words::split(request.text) else {
        streams::write_error(runtime, b"The command has an unmatched quote\n");
        return Ok(Completion::failure(BAD_COMMAND));
    };
    let words: Vec<&[u8]> = words.iter().map(Vec::as_slice).collect();
    match Plumbing::new(runtime, request)? {
        None => Ok(Completion::of(BAD_COMMAND)),
        Some(plumbing) if words.is_empty() => plumbing.finish(runtime).map(|()| Completion::of(0)),
        Some(plumbing) => start(runtime, &words, plumbing),
    }
}

fn start(runtime: &Runtime, arguments: &[&[u8]], mut plumbing: Plumbing) -> Result<Completion> {
    streams::flush_all(runtime);
    let ending = process::run(runtime, arguments, &mut plumbing)?;
    plumbing.finish(runtime)?;
    Ok(match ending {
        Ending::Exited(NOT_FOUND) | Ending::NotStarted(libc::ENOENT) => {
            Completion::failure(runtime.rules().command_not_found_rc)
        }
        Ending::Exited(status) => Completion::of(status),
        Ending::Killed(signal) => Completion::of(-signal),
        Ending::NotStarted(code) => {
            let cause = streams::system::describe(code);
            let message = [b"Cannot run ", arguments[0], b": ", cause.as_bytes(), b"\n"];
            streams::write_error(runtime, &message.concat());
            Completion::failure(CANNOT_RUN)
        }
    })
}

/// Obeys a plain CD, SET or ECHO OFF, as the command processors of OS/2 and DOS do for the program that
/// they run. Anything else, and a CD that fails, is left to the shell.
fn change_process(runtime: &Runtime, command: &[u8]) -> bool {
    let Some(blank) = memchr::memchr(b' ', command) else { return false };
    let operand = command[blank..].trim_ascii_start();
    if operand.iter().any(|byte| b";&|<>`$\n".contains(byte)) {
        return false;
    }
    match &command[..blank].to_ascii_uppercase()[..] {
        b"CD" | b"CHDIR" => match words::split(operand).as_deref() {
            Some([path]) => {
                streams::files::change_directory(runtime, &streams::translated(runtime, path))
                    .is_ok()
            }
            _ => false,
        },
        b"ECHO" => matches!(&operand.trim_ascii_end().to_ascii_uppercase()[..], b"ON" | b"OFF"),
        b"SET" => memchr::memchr(b'=', operand).is_some_and(|equals| {
            let value = Some(&operand[equals + 1..]).filter(|value| !value.is_empty());
            environment::set(&operand[..equals], value)
        }),
        _ => false,
    }
}
