//! Running shell commands, with or without waiting for them.

use super::{DONE, code};
use crate::{
    Result, Runtime, Text, Value,
    builtins::argument::{self, Place},
    commands::{self, Connection, Status},
    packages::host::sleep,
    streams,
};
use rexxc_syntax::ast::{Channel, Resource};
use rustix::process::{Pid, Signal, kill_process_group};
use std::{
    cell::RefCell,
    ffi::OsStr,
    os::unix::{
        ffi::OsStrExt,
        process::{CommandExt, ExitStatusExt},
    },
    process::{Child, Command},
    time::Duration,
};

const NO_PROCESS: i32 = -1;
const STILL_RUNNING: &str = "WAITPENDING";
const WAITING_STEP: Duration = Duration::from_millis(5);

/// What a shell adds to the number of the signal that ended a process.
const KILLED: i32 = 128;

#[derive(Default)]
struct Children {
    /// A handle is a place in this list, from 1, so none can reach another's process.
    spawned: RefCell<Vec<Child>>,
    /// Kept only so that they do not linger once they end.
    detached: RefCell<Vec<Child>>,
}

/// Regina's POPEN takes a stem where Radia's takes an option.
pub fn popen(runtime: &Runtime, command: &Value, target: Option<Text<'_>>) -> Result<Value> {
    let (resource, name) = match target {
        Some(stem) if stem.ends_with(b".") => (Resource::Stem, stem.to_ascii_uppercase().into()),
        Some(option)
            if argument::choice(option.value(), "PQ", Place::new(&"POPEN", 2))? == b'P' =>
        {
            (Resource::Lifo, Value::EMPTY)
        }
        _ => (Resource::Fifo, Value::EMPTY),
    };
    let output = Connection { channel: Channel::Output, resource, append: false, name };
    Ok(commands::run(runtime, Some((&"SH".into(), &[output])), command)?.rc)
}

/// The modifiers that concern windows are accepted, and have no effect.
pub fn modified_command(runtime: &Runtime, line: Text<'_>) -> Result<i32> {
    let (mut command, mut waits) = (line.trim_ascii(), true);
    while let Some(blank) = memchr::memchr(b' ', command) {
        match &command[..blank].to_ascii_uppercase()[..] {
            b"WAIT" => waits = true,
            b"NOWAIT" => waits = false,
            b"SHOW" | b"HIDE" | b"FULLSCR" => {}
            _ => break,
        }
        command = command[blank..].trim_ascii_start();
    }
    if !waits {
        return Ok(detach(runtime, command));
    }
    Ok(code(commands::run_in_shell(runtime, command, Resource::Normal)?.status == Status::Normal))
}

pub fn no_wait(runtime: &Runtime, command: Text<'_>) -> i32 {
    detach(runtime, &command)
}

fn detach(runtime: &Runtime, command: &[u8]) -> i32 {
    let children = runtime.package::<Children>();
    let mut detached = children.detached.borrow_mut();
    detached.retain_mut(|child| exit_code(child).is_none());
    code(shell(runtime, command).spawn().map(|child| detached.push(child)).is_ok())
}

/// The command gets a process group, so that killing it ends all that its shell started.
pub fn spawn(runtime: &Runtime, command: Text<'_>) -> Value {
    let Ok(child) = shell(runtime, &command).process_group(0).spawn() else {
        return NO_PROCESS.into();
    };
    let children = runtime.package::<Children>();
    let mut spawned = children.spawned.borrow_mut();
    spawned.push(child);
    spawned.len().into()
}

pub fn wait(runtime: &Runtime, handle: i64, only_test: Option<u8>) -> Result<Value> {
    streams::flush_all(runtime);
    loop {
        if let Some(code) = with_child(runtime, handle, exit_code).unwrap_or(Some(NO_PROCESS)) {
            return Ok(code.into());
        }
        if only_test.is_some() || !sleep::step(runtime, WAITING_STEP)? {
            return Ok(STILL_RUNNING.into());
        }
    }
}

pub fn kill(runtime: &Runtime, handle: i64) -> i32 {
    with_child(runtime, handle, |child| {
        // Once a process has been waited for, its number may be another's.
        if exit_code(child).is_none() {
            let _ = kill_process_group(Pid::from_child(child), Signal::KILL);
        }
    });
    DONE
}

fn shell(runtime: &Runtime, command: &[u8]) -> Command {
    streams::flush_all(runtime);
    let mut shell = Command::new("/bin/sh");
    shell.arg("-c").arg(OsStr::from_bytes(command));
    shell
}

fn with_child<Answer>(
    runtime: &Runtime,
    handle: i64,
    act: impl FnOnce(&mut Child) -> Answer,
) -> Option<Answer> {
    let index = usize::try_from(handle).ok()?.checked_sub(1)?;
    runtime.package::<Children>().spawned.borrow_mut().get_mut(index).map(act)
}

/// `None` while the process runs.
fn exit_code(child: &mut Child) -> Option<i32> {
    let Ok(status) = child.try_wait() else { return Some(NO_PROCESS) };
    status.map(|status| status.code().unwrap_or(KILLED + status.signal().unwrap_or(0)))
}
