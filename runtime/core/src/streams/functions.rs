//! CHARIN, CHAROUT, CHARS, LINEIN, LINEOUT and LINES.
//!
//! Each tries the buffer of a stream that was named lately, and leaves all else out of line.

use super::{
    names, perform, perform_at,
    position::Unit,
    report,
    stream::{Attempt, Direction, Fault, Medium, State, Stream},
};
use crate::{Result, Runtime, Text, Value, builtins::argument::Place, queue};
use Direction::{Read, Write};
use rexxc_syntax::ast::Condition;

const DEFAULT: &Value = &Value::EMPTY;

#[inline(always)]
fn quickly<Answer>(
    runtime: &Runtime,
    name: Option<&Value>,
    side: Direction,
    operation: impl FnOnce(&mut Stream) -> Option<Answer>,
) -> Option<Answer> {
    runtime.streams.borrow_mut().quickly(name, side).and_then(operation)
}

#[inline(always)]
pub fn linein(
    runtime: &Runtime,
    name: Option<&Value>,
    line: Option<usize>,
    count: Option<usize>,
) -> Result<Value> {
    if let (None, None | Some(1)) = (line, count)
        && let Some(line) = quickly(runtime, name, Read, Stream::buffered_line)
    {
        return Ok(line);
    }
    linein_slowly(runtime, name.unwrap_or(DEFAULT), line, count.unwrap_or(1))
}

#[inline(never)]
fn linein_slowly(
    runtime: &Runtime,
    name: &Value,
    line: Option<usize>,
    count: usize,
) -> Result<Value> {
    if count > 1 {
        return Err(Place::new(&"LINEIN", 3).must_be(39, "0 or 1", &count.into()));
    }
    if names::is_queue(name) {
        let line = if count == 0 { Some(Value::EMPTY) } else { queue::wait_for_line(runtime)? };
        return line.map_or_else(|| refuse(runtime, name, Value::EMPTY), Ok);
    }
    let read = |stream: &mut Stream| {
        seek(runtime, stream, Read, Unit::Line, line)?;
        if count == 0 { stream.read_characters(runtime, 0) } else { stream.read_line(runtime) }
    };
    Ok(perform(runtime, name, Read, read)?.unwrap_or_default())
}

#[inline(always)]
pub fn charin(
    runtime: &Runtime,
    name: Option<&Value>,
    start: Option<usize>,
    count: Option<usize>,
) -> Result<Value> {
    let count = count.unwrap_or(1);
    if start.is_none()
        && let Some(characters) = quickly(runtime, name, Read, |it| it.buffered_characters(count))
    {
        return Ok(characters);
    }
    charin_slowly(runtime, name.unwrap_or(DEFAULT), start, count)
}

#[inline(never)]
fn charin_slowly(
    runtime: &Runtime,
    name: &Value,
    start: Option<usize>,
    count: usize,
) -> Result<Value> {
    if names::is_queue(name) {
        return refuse(runtime, name, Value::EMPTY);
    }
    let mut characters = Value::EMPTY;
    perform(runtime, name, Read, |stream| {
        seek(runtime, stream, Read, Unit::Character, start)?;
        characters = stream.read_characters(runtime, count)?;
        if characters.as_string().map(<[u8]>::len) == Some(count) {
            Ok(())
        } else {
            Err(Fault::End)
        }
    })?;
    Ok(characters)
}

#[inline(always)]
pub fn lineout(
    runtime: &Runtime,
    name: Option<&Value>,
    text: Option<Text<'_>>,
    line: Option<usize>,
) -> Result<bool> {
    if let (Some(text), None) = (text, line)
        && quickly(runtime, name, Write, |stream| Some(stream.buffer_line(&text))) == Some(true)
    {
        return Ok(false);
    }
    put(runtime, name.unwrap_or(DEFAULT), text, Unit::Line, line).map(|done| !done)
}

#[inline(always)]
pub fn charout(
    runtime: &Runtime,
    name: Option<&Value>,
    text: Option<Text<'_>>,
    start: Option<usize>,
) -> Result<usize> {
    if let (Some(text), None) = (text, start)
        && quickly(runtime, name, Write, |it| Some(it.buffer_characters(&text))) == Some(true)
    {
        return Ok(0);
    }
    let done = put(runtime, name.unwrap_or(DEFAULT), text, Unit::Character, start)?;
    Ok(if done { 0 } else { text.map_or(1, |text| text.len()) })
}

/// LINEOUT or CHAROUT in full. False if it failed.
#[inline(never)]
fn put(
    runtime: &Runtime,
    name: &Value,
    text: Option<Text<'_>>,
    unit: Unit,
    position: Option<usize>,
) -> Result<bool> {
    if names::is_queue(name) {
        return match (text, unit) {
            (None, _) => Ok(true),
            (Some(line), Unit::Line) => queue::queue(runtime, line.value()).map(|()| true),
            (Some(_), Unit::Character) => refuse(runtime, name, false),
        };
    }
    if text.is_none() && position.is_none() {
        return close_or_create(runtime, name);
    }
    let write = |stream: &mut Stream| {
        seek(runtime, stream, Write, unit, position)?;
        if unit == Unit::Line && position.is_some() && runtime.rules().lineout_truncates {
            text.map_or(Ok(()), |_| stream.truncate(runtime))?;
        }
        let ending: &[u8] = if unit == Unit::Line { b"\n" } else { b"" };
        text.map_or(Ok(()), |text| stream.write(runtime, &text, ending))
    };
    Ok(perform(runtime, name, Write, write)?.is_some())
}

/// Closing a file that was not in use makes sure that it exists.
fn close_or_create(runtime: &Runtime, name: &Value) -> Result<bool> {
    let found = runtime.streams.borrow_mut().find(runtime, &name.to_vec(), Write);
    let index = match found {
        Ok(index) => index,
        Err(path) if names::as_path(&path).exists() => return Ok(true),
        Err(_) => {
            let created = perform(runtime, name, Write, |stream| stream.open_writer(runtime))?;
            return Ok(created.is_some() && close_or_create(runtime, name)?);
        }
    };
    Ok(close(runtime, index, name)? == State::Ready)
}

/// Returns the state that closing left the stream in.
pub(super) fn close(runtime: &Runtime, index: usize, name: &Value) -> Result<State> {
    let outcome = perform_at(runtime, index, name, Write, |stream| stream.release(runtime));
    let mut table = runtime.streams.borrow_mut();
    let state = table.existing(index).map_or(State::Unknown, |stream| stream.state);
    table.remove(index);
    outcome.map(|_| state)
}

#[inline(always)]
pub fn lines(runtime: &Runtime, name: Option<&Value>, option: Option<u8>) -> Result<usize> {
    let counts = option.map_or(runtime.rules().lines_counts, |option| option == b'C');
    if !counts && quickly(runtime, name, Read, |it| Some(it.input.has_ahead())) == Some(true) {
        return Ok(1);
    }
    inquire(runtime, name.unwrap_or(DEFAULT), &|stream| match stream.has_more(runtime)? {
        true if counts && stream.medium == Medium::File => Ok(stream.lines_left(runtime)? as usize),
        has_more => Ok(has_more.into()),
    })
}

#[inline(always)]
pub fn chars(runtime: &Runtime, name: Option<&Value>, _option: Option<u8>) -> Result<usize> {
    match quickly(runtime, name, Read, |stream| stream.known_remainder()) {
        Some(count) => Ok(count),
        None => inquire(runtime, name.unwrap_or(DEFAULT), &|stream| stream.remainder(runtime)),
    }
}

/// Asks how much is left, which leaves a stream that has ended in that state.
#[inline(never)]
fn inquire(
    runtime: &Runtime,
    name: &Value,
    count: &dyn Fn(&mut Stream) -> Attempt<usize>,
) -> Result<usize> {
    if names::is_queue(name) {
        return queue::queued(runtime);
    }
    let mut table = runtime.streams.borrow_mut();
    let index = table.find_or_add(runtime, name, Read);
    let stream = table.prepare(runtime, index, Read);
    match count(stream) {
        Ok(0) if stream.state == State::AtEnd => Ok(0),
        Ok(count) => {
            stream.state = State::Ready;
            Ok(count)
        }
        Err(fault) => report(runtime, stream, name, fault).map(|()| 0),
    }
}

fn seek(
    runtime: &Runtime,
    stream: &mut Stream,
    side: Direction,
    unit: Unit,
    position: Option<usize>,
) -> Attempt<()> {
    position.map_or(Ok(()), |position| stream.seek(runtime, side, unit, position as u64))
}

/// For what the queue cannot do as a stream.
fn refuse<Answer>(runtime: &Runtime, name: &Value, answer: Answer) -> Result<Answer> {
    runtime.raise(Condition::NotReady, name.clone()).map(|()| answer)
}
