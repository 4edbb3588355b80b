//! TSO/E: the commands of the TSO and MVS environments, and the external functions.
//!
//! A data set is a text file with one record on each line, and a library is a folder of them.

mod allocation;
mod data_set;
mod execio;
pub mod functions;
pub mod messages;
mod operands;
mod records;

use crate::{
    Interruption, Result, Runtime,
    commands::{self, Completion},
    streams::{self, private::Failure},
};
use allocation::Allocations;
use std::{cell::RefCell, rc::Rc};

pub const COMMAND_NOT_FOUND: i32 = -3;
const ALLOCATION_FAILED: i32 = 12;
const SEVERE_ERROR: i32 = 20;

#[derive(Default)]
struct Session {
    allocations: RefCell<Allocations>,
    messages: RefCell<messages::Messages>,
}

/// Why a command did not do its work.
enum Refusal {
    Message(String),
    Interrupted(Box<Interruption>),
}

type Attempt<Answer> = std::result::Result<Answer, Refusal>;

pub fn run(runtime: &Runtime, command: &[u8]) -> Result<Completion> {
    let command = String::from_utf8_lossy(command);
    let command = command.trim_ascii();
    let (verb, operands) = command.split_once([' ', '\t']).unwrap_or((command, ""));
    let (verb, operands) = (verb.to_ascii_uppercase(), operands.trim_ascii());
    let session = session(runtime);
    let allocations = || session.allocations.borrow_mut();
    let (outcome, failure_rc) = match verb.as_str() {
        "EXECIO" => (execio::run(runtime, &mut allocations(), operands), SEVERE_ERROR),
        "ALLOC" | "ALLOCATE" => (allocations().allocate(runtime, operands), ALLOCATION_FAILED),
        "FREE" | "UNALLOC" => (allocations().free(runtime, operands), ALLOCATION_FAILED),
        "SUBCOM" => (Ok((!is_present(runtime, operands)).into()), 0),
        _ => (run_stack_command(runtime, &verb, operands), COMMAND_NOT_FOUND),
    };
    match outcome {
        Ok(rc) => Ok(Completion::of(rc)),
        Err(Refusal::Interrupted(interruption)) => Err(interruption),
        Err(Refusal::Message(message)) => {
            // Nothing may hide that records were not written.
            let is_urgent = failure_rc == SEVERE_ERROR;
            messages::show(runtime, &format!("{verb}: {message}"), is_urgent);
            Ok(Completion::of(failure_rc))
        }
    }
}

fn is_present(runtime: &Runtime, environment: &str) -> bool {
    !environment.is_empty() && commands::is_environment(runtime, environment.as_bytes())
}

fn run_stack_command(runtime: &Runtime, verb: &str, operand: &str) -> Attempt<i32> {
    const INVALID_NUMBER: i32 = 1;
    const NO_SUCH_BUFFER: i32 = 2;
    let mut queue = runtime.queue.borrow_mut();
    let mut count = 0;
    match verb {
        "" => {}
        "MAKEBUF" => count = queue.make_buffer(),
        "DROPBUF" => match if operand.is_empty() { Ok(queue.buffers()) } else { operand.parse() } {
            Err(_) => return Ok(INVALID_NUMBER),
            Ok(number) if number > queue.buffers() => return Ok(NO_SUCH_BUFFER),
            Ok(number) => queue.drop_buffers(number),
        },
        "QBUF" => count = queue.buffers(),
        "QELEM" if queue.buffers() == 0 => {}
        "QELEM" => count = queue.contents().next_back().map_or(0, |newest| newest.len()),
        "NEWSTACK" => queue.new_stack(),
        "DELSTACK" => queue.delete_stack(),
        "QSTACK" => count = queue.stacks(),
        _ => return refuse("command not found"),
    }
    Ok(count.try_into().unwrap_or(i32::MAX))
}

fn session(runtime: &Runtime) -> Rc<Session> {
    streams::before_finishing(runtime, finish);
    runtime.package()
}

/// Frees every file, as logging off does. False if an update was lost.
fn finish(runtime: &Runtime) -> bool {
    let session: Rc<Session> = runtime.package();
    session.messages.take();
    let refusals = session.allocations.take().free_all(runtime);
    let mut is_sound = true;
    for refusal in refusals {
        if let Refusal::Message(message) = refusal {
            streams::write_error(runtime, format!("Output was lost: {message}\n").as_bytes());
            is_sound = false;
        }
    }
    is_sound
}

fn refuse<Answer>(message: impl Into<String>) -> Attempt<Answer> {
    Err(Refusal::Message(message.into()))
}

impl Refusal {
    fn about(path: &std::path::Path, failure: impl Into<Failure>) -> Self {
        match failure.into() {
            Failure::System(cause) => Self::Message(format!("{}: {cause}", path.display())),
            Failure::Interrupted(interruption) => Self::Interrupted(interruption),
        }
    }
}

impl From<Box<Interruption>> for Refusal {
    fn from(interruption: Box<Interruption>) -> Self {
        Self::Interrupted(interruption)
    }
}
