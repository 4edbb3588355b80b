//! Character streams: files, pipes, terminals and the standard streams.
//!
//! Reads and writes are buffered, and each operation first tries its buffer alone. The buffers
//! stay out of sight because all output is flushed before the program waits for input, opens a
//! file, writes to a device, runs a command or ends.

pub mod command;
pub mod files;
pub mod functions;
mod input;
mod line_numbers;
mod names;
mod output;
mod position;
pub(crate) mod private;
mod stream;
pub(crate) mod system;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use input::without_return;
pub use names::{qualified, translated};
pub(crate) use stream::{Access, Placement};
pub(crate) use table::Table;

use crate::{Interruption, Result, Runtime, Scratch, Value, error};
use rexxc_syntax::ast::Condition;
use stream::{Attempt, Direction, Fault, State, Stream};
use table::{STANDARD_ERROR, STANDARD_INPUT, STANDARD_OUTPUT};

/// The status of a process that SIGPIPE ended.
const CLOSED_PIPE_STATUS: u8 = 141;

#[inline]
pub fn say(runtime: &Runtime, value: &Value) -> Result<()> {
    let mut scratch = Scratch::new();
    let line = value.text(&mut scratch);
    let mut table = runtime.streams.borrow_mut();
    if table.existing(STANDARD_OUTPUT).is_some_and(|stream| stream.buffer_line(&line)) {
        return Ok(());
    }
    drop(table);
    say_slowly(runtime, value)
}

#[inline(never)]
fn say_slowly(runtime: &Runtime, value: &Value) -> Result<()> {
    // A host may set the variable that lends the value.
    let (value, mut scratch) = (value.clone(), Scratch::new());
    let line = value.text(&mut scratch).bytes();
    if runtime.host().map_or(Ok(false), |host| host.say(line))? {
        return Ok(());
    }
    let write = |stream: &mut Stream| {
        // SAY has no result in which to report a failure.
        stream.write(runtime, line, b"\n").inspect_err(|fault| stream.note_loss(fault))
    };
    perform_at(runtime, STANDARD_OUTPUT, &Value::EMPTY, Direction::Write, write).map(drop)
}

/// Writes trace or error text.
pub fn write_error(runtime: &Runtime, text: &[u8]) {
    // A panic may be reported while the table is borrowed.
    let Ok(mut table) = runtime.streams.try_borrow_mut() else { return };
    // There is nowhere left to report a failure.
    let _ = table.prepare(runtime, STANDARD_ERROR, Direction::Write).write(runtime, text, b"");
}

/// PARSE LINEIN.
#[inline]
pub fn read_default_line(runtime: &Runtime) -> Result<Value> {
    let line =
        runtime.streams.borrow_mut().existing(STANDARD_INPUT).and_then(Stream::buffered_line);
    line.map_or_else(|| read_default_line_slowly(runtime), Ok)
}

#[inline(never)]
fn read_default_line_slowly(runtime: &Runtime) -> Result<Value> {
    let read = |stream: &mut Stream| stream.read_line(runtime);
    Ok(perform_at(runtime, STANDARD_INPUT, &Value::EMPTY, Direction::Read, read)?
        .unwrap_or_default())
}

/// A line of standard input, or `None` at its end, which does not raise NOTREADY.
pub fn read_debug_line(runtime: &Runtime) -> Result<Option<Value>> {
    let mut table = runtime.streams.borrow_mut();
    match table.prepare(runtime, STANDARD_INPUT, Direction::Read).read_line(runtime) {
        Ok(line) => Ok(Some(line)),
        Err(Fault::Interrupted(interruption)) => Err(interruption),
        Err(Fault::Halted) => Ok(Some(Value::EMPTY)),
        Err(_) => Ok(None),
    }
}

/// All that is left of a stream. `None`, after raising NOTREADY, if it cannot be read.
pub fn read_to_end(runtime: &Runtime, name: &Value) -> Result<Option<Vec<u8>>> {
    let read = |stream: &mut Stream| stream.read_characters(runtime, usize::MAX);
    let was_known =
        runtime.streams.borrow_mut().find(runtime, &name.to_vec(), Direction::Read).is_ok();
    let all = perform(runtime, name, Direction::Read, read)?;
    if !was_known && all.is_some() {
        command::close_if_known(runtime, name)?;
    }
    Ok(all.as_ref().map(Value::to_vec))
}

/// Writes all buffered output and forgets what was read ahead from files. Call it before
/// sleeping, and before anything but a stream looks at files or changes them.
pub fn flush_all(runtime: &Runtime) {
    runtime.streams.borrow_mut().synchronise(runtime);
}

/// Takes what has been read from standard input and not used, for its next reader.
pub fn take_unused_input(runtime: &Runtime) -> Vec<u8> {
    let mut table = runtime.streams.borrow_mut();
    let Some(Stream { input, .. }) = table.existing(STANDARD_INPUT) else { return Vec::new() };
    let unused = input.ahead().to_vec();
    input.skip(unused.len());
    unused
}

/// As [`flush_all`], unless the streams are in the middle of an operation.
pub(crate) fn flush_if_idle(runtime: &Runtime) {
    if let Ok(mut streams) = runtime.streams.try_borrow_mut() {
        streams.synchronise(runtime);
    }
}

/// Closes every stream at the end of a run. False, after a message, if output was lost and no
/// trap was told.
pub fn finish(runtime: &Runtime) -> bool {
    let hook = runtime.streams.borrow_mut().before_finishing.take();
    let is_sound = hook.is_none_or(|hook| hook(runtime));
    let losses = runtime.streams.borrow_mut().close_all(runtime);
    for (name, code) in &losses {
        let cause = system::describe(*code);
        let parts = [b"Output to ", &name[..], b" was lost: ", cause.as_bytes(), b"\n"];
        write_error(runtime, &parts.concat());
    }
    runtime.streams.replace(Table::new());
    is_sound && losses.is_empty()
}

/// Has [`finish`] call `hook` first, for the owner of private streams to close them. The hook
/// returns false if output was lost.
pub(crate) fn before_finishing(runtime: &Runtime, hook: fn(&Runtime) -> bool) {
    runtime.streams.borrow_mut().before_finishing = Some(hook);
}

/// Runs an operation on the stream called `name`. If it fails, the result is `None`, and NOTREADY
/// has been raised.
fn perform<Answer>(
    runtime: &Runtime,
    name: &Value,
    direction: Direction,
    operation: impl FnOnce(&mut Stream) -> Attempt<Answer>,
) -> Result<Option<Answer>> {
    let index = runtime.streams.borrow_mut().find_or_add(runtime, name, direction);
    perform_at(runtime, index, name, direction, operation)
}

fn perform_at<Answer>(
    runtime: &Runtime,
    index: usize,
    name: &Value,
    direction: Direction,
    operation: impl FnOnce(&mut Stream) -> Attempt<Answer>,
) -> Result<Option<Answer>> {
    let mut table = runtime.streams.borrow_mut();
    let stream = table.prepare(runtime, index, direction);
    match operation(stream) {
        Ok(answer) => {
            stream.state = State::Ready;
            Ok(Some(answer))
        }
        Err(fault) => report(runtime, stream, name, fault).map(|()| None),
    }
}

#[cold]
fn report(runtime: &Runtime, stream: &mut Stream, name: &Value, fault: Fault) -> Result<()> {
    let name = if name.same_text(&Value::EMPTY) { stream.path[..].into() } else { name.clone() };
    stream.state = match fault {
        Fault::Halted => return Ok(()),
        Fault::Interrupted(interruption) => return Err(interruption),
        Fault::System(libc::EPIPE) if stream.is_standard => {
            return Err(Box::new(Interruption::Quit(CLOSED_PIPE_STATUS)));
        }
        Fault::Transient => {
            let name = name.quoted();
            return Err(error(40, 42, format!("Cannot position the transient stream {name}")));
        }
        Fault::End => State::AtEnd,
        Fault::OutOfBounds => State::OutOfBounds,
        Fault::System(code) => State::Error(code),
    };
    let is_heard = runtime.trap(Condition::NotReady).is_some_and(|trap| !trap.delayed);
    if is_heard && stream.loss.is_some_and(|code| stream.state == State::Error(code)) {
        stream.loss = None;
    }
    runtime.raise(Condition::NotReady, name)
}
