//! The STREAM function and its commands.

use super::{
    flush_all,
    functions::close,
    names::{self, Meaning},
    perform,
    position::Unit,
    stream::{Access, Attempt, Direction, Fault, Medium, Placement, State, Stream},
    system,
};
use crate::{
    Result, Runtime, Value, arithmetic,
    builtins::argument::{self, Place},
};
use Direction::{Read, Write};
use std::{
    fs::{self, Metadata},
    os::{fd::AsRawFd, unix::fs::MetadataExt},
};

enum Command {
    Open(Access, Placement),
    Close,
    Flush,
    Delete,
    /// With no side given, both positions move.
    Seek {
        origin: Origin,
        distance: i64,
        side: Option<Direction>,
        unit: Unit,
    },
    Position(Option<Direction>, Unit),
    Handle,
    Query(Property),
}

#[derive(Clone, Copy)]
enum Origin {
    Start,
    Here,
    End,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Property {
    Exists,
    Size,
    DateTime,
    Timestamp,
    StreamType,
}

pub fn stream(
    runtime: &Runtime,
    name: &Value,
    operation: Option<u8>,
    command: Option<&Value>,
) -> Result<Value> {
    if name.same_text(&Value::EMPTY) {
        return Err(Place::new(&"STREAM", 1).must_be(27, "the name of a stream", name));
    }
    let place = Place::new(&"STREAM", 3);
    match (operation, command) {
        (Some(b'C'), None) => Err(place.missing()),
        (Some(b'C'), Some(text)) => {
            let upper = String::from_utf8_lossy(&text.to_vec()).to_ascii_uppercase();
            let command =
                parse(&upper).ok_or_else(|| place.must_be(28, "a stream command", text))?;
            execute(runtime, name, command)
        }
        (_, Some(_)) => Err(argument::too_many("STREAM", 2)),
        (Some(b'D'), None) => Ok(state(runtime, name).description().into()),
        (_, None) => Ok(state(runtime, name).name().into()),
    }
}

fn parse(text: &str) -> Option<Command> {
    let words: Vec<&str> = text.split_ascii_whitespace().collect();
    Some(match words[..] {
        ["OPEN", ref options @ ..] => parse_open(options)?,
        ["CLOSE"] => Command::Close,
        ["FLUSH"] => Command::Flush,
        ["DELETE"] => Command::Delete,
        ["SEEK" | "POSITION", sign @ ("=" | "<" | "+" | "-"), number, ref options @ ..] => {
            parse_seek(&[sign, number].concat(), options)?
        }
        ["SEEK" | "POSITION", offset, ref options @ ..] => parse_seek(offset, options)?,
        ["QUERY", "SEEK" | "POSITION", ref options @ ..] => {
            let (side, unit) = parse_side_and_unit(options)?;
            Command::Position(side, unit)
        }
        ["QUERY", "HANDLE"] => Command::Handle,
        ["QUERY", "EXISTS" | "EXIST"] => Command::Query(Property::Exists),
        ["QUERY", "SIZE"] => Command::Query(Property::Size),
        ["QUERY", "DATETIME"] => Command::Query(Property::DateTime),
        ["QUERY", "TIMESTAMP"] => Command::Query(Property::Timestamp),
        ["QUERY", "STREAMTYPE"] => Command::Query(Property::StreamType),
        _ => return None,
    })
}

fn parse_open(options: &[&str]) -> Option<Command> {
    let (mut access, mut placement) = (None, None);
    for &option in options {
        let is_repeated = match option {
            "READ" => access.replace(Access::Read).is_some(),
            "WRITE" => access.replace(Access::Write).is_some(),
            "BOTH" => access.replace(Access::Both).is_some(),
            "APPEND" => placement.replace(Placement::Append).is_some(),
            "REPLACE" => placement.replace(Placement::Replace).is_some(),
            // Files are never locked, and buffering does not show.
            "SHARED" | "SHAREREAD" | "SHAREWRITE" | "NOBUFFER" | "BINARY" => false,
            _ => return None,
        };
        if is_repeated {
            return None;
        }
    }
    match (access, placement) {
        (Some(Access::Read), Some(_)) => None,
        (None, None) => Some(Command::Open(Access::Any, Placement::Append)),
        _ => Some(Command::Open(
            access.unwrap_or(Access::Both),
            placement.unwrap_or(Placement::Append),
        )),
    }
}

fn parse_seek(offset: &str, options: &[&str]) -> Option<Command> {
    let (origin, sign, number) = match offset.as_bytes() {
        [b'<', number @ ..] => (Origin::End, -1, number),
        [b'+', number @ ..] => (Origin::Here, 1, number),
        [b'-', number @ ..] => (Origin::Here, -1, number),
        [b'=', number @ ..] | number => (Origin::Start, 1, number),
    };
    let distance = sign * arithmetic::whole(&number.into(), 18).filter(|&it| it >= 0)?;
    let (side, unit) = parse_side_and_unit(options)?;
    Some(Command::Seek { origin, distance, side, unit })
}

fn parse_side_and_unit(options: &[&str]) -> Option<(Option<Direction>, Unit)> {
    let (mut side, mut unit) = (None, None);
    let are_valid = options.iter().all(|&option| match option {
        "READ" => side.replace(Read).is_none(),
        "WRITE" => side.replace(Write).is_none(),
        "CHAR" => unit.replace(Unit::Character).is_none(),
        "LINE" => unit.replace(Unit::Line).is_none(),
        _ => false,
    });
    are_valid.then_some((side, unit.unwrap_or(Unit::Character)))
}

fn execute(runtime: &Runtime, name: &Value, command: Command) -> Result<Value> {
    let ready = Value::from(runtime.rules().open_result);
    if names::is_queue(name) {
        return Ok(match command {
            Command::Open(..) | Command::Close | Command::Flush => ready,
            Command::Query(Property::StreamType) => "TRANSIENT".into(),
            _ => Value::EMPTY,
        });
    }
    let is_open = inspect(runtime, name, |it| it.is_standard || it.medium != Medium::Unknown);
    let is_open = is_open == Some(true);
    let answer = match command {
        Command::Open(access, placement) => {
            open(runtime, name, access, placement)?.then_some(ready)
        }
        Command::Close => {
            return Ok(match close_if_known(runtime, name)? {
                _ if !is_open => Value::EMPTY,
                State::Ready => ready,
                state => state.description().into(),
            });
        }
        Command::Flush if !is_open => Some(ready),
        Command::Flush => perform(runtime, name, Write, |it| it.flush(runtime).map(|()| ready))?,
        Command::Delete => {
            close_if_known(runtime, name)?;
            let spelling = name.to_vec();
            let failure =
                fs::remove_file(names::as_path(&names::translated(runtime, &spelling))).err();
            let failure = failure.map(|error| State::Error(system::code(&error)).description());
            Some(failure.unwrap_or_default().into())
        }
        Command::Seek { origin, distance, side, unit } => {
            perform(runtime, name, Read, |it| seek(runtime, it, origin, distance, side, unit))?
        }
        Command::Position(..) if !is_open => Some(Value::EMPTY),
        Command::Position(side, unit) => perform(runtime, name, Read, |stream| {
            match stream.position(runtime, side.unwrap_or(usual_side(stream)), unit) {
                Err(Fault::Transient) => Ok(Value::small(1)),
                position => Ok(Value::from(position? as i64)),
            }
        })?,
        Command::Handle => Some(handle(runtime, name).map(Value::from).unwrap_or_default()),
        Command::Query(property) => {
            Some(query(runtime, name, property, is_open).unwrap_or_default())
        }
    };
    Ok(answer.unwrap_or_else(|| match state(runtime, name) {
        State::Error(code) => format!("ERROR:{code}").into(),
        state => state.description().into(),
    }))
}

/// Opens a stream afresh. False, after raising NOTREADY, if that fails.
pub(crate) fn open(
    runtime: &Runtime,
    name: &Value,
    access: Access,
    placement: Placement,
) -> Result<bool> {
    close_if_known(runtime, name)?;
    Ok(perform(runtime, name, Write, |it| it.open_as(runtime, access, placement))?.is_some())
}

pub(crate) fn close_if_known(runtime: &Runtime, name: &Value) -> Result<State> {
    let found = runtime.streams.borrow_mut().find(runtime, &name.to_vec(), Write);
    found.map_or(Ok(State::Unknown), |index| close(runtime, index, name))
}

fn seek(
    runtime: &Runtime,
    stream: &mut Stream,
    origin: Origin,
    distance: i64,
    side: Option<Direction>,
    unit: Unit,
) -> Attempt<Value> {
    let leading = side.unwrap_or(usual_side(stream));
    let base = match origin {
        Origin::Start => 0,
        Origin::Here => stream.position(runtime, leading, unit)?,
        Origin::End => stream.end(runtime, leading, unit)?,
    };
    let position = base.checked_add_signed(distance).ok_or(Fault::OutOfBounds)?;
    stream.seek(runtime, leading, unit, position)?;
    if side.is_none() && leading == Write {
        stream
            .open_reader(runtime)
            .map_or(Ok(()), |()| stream.seek(runtime, Read, unit, position))?;
    } else if side.is_none() {
        stream.set_write_offset(stream.input.offset())?;
    }
    Ok(Value::from(position as i64))
}

/// The position that a command means when it names neither.
fn usual_side(stream: &Stream) -> Direction {
    if stream.reader.is_none() && stream.writer.is_some() { Write } else { Read }
}

fn handle(runtime: &Runtime, name: &Value) -> Option<i32> {
    match names::meaning(&name.to_vec()) {
        Meaning::Standard(number) => Some(number as i32),
        _ => inspect(runtime, name, |stream| {
            stream.writer.as_ref().or(stream.reader.as_ref()).map(|it| it.as_raw_fd())
        })?,
    }
}

fn query(runtime: &Runtime, name: &Value, property: Property, is_open: bool) -> Option<Value> {
    let spelling = name.to_vec();
    if names::meaning(&spelling) != Meaning::Path {
        return match property {
            Property::Exists => Some(name.clone()),
            Property::StreamType => Some("TRANSIENT".into()),
            _ => None,
        };
    }
    if is_open {
        flush_all(runtime);
    }
    let spelling = names::translated(runtime, &spelling);
    let metadata = fs::metadata(names::as_path(&spelling)).ok();
    Some(match property {
        Property::StreamType if !is_open => "UNKNOWN".into(),
        Property::StreamType if metadata.as_ref()?.is_file() => "PERSISTENT".into(),
        Property::StreamType => "TRANSIENT".into(),
        Property::Exists => metadata.map(|_| names::qualified(&spelling))?.into(),
        Property::Size => Value::from(metadata?.len() as i64),
        Property::DateTime | Property::Timestamp => modified(&metadata?, property)?.into(),
    })
}

fn modified(metadata: &Metadata, form: Property) -> Option<String> {
    let time = system::local_time(metadata.mtime())?;
    let (year, month, day) = (time.tm_year + 1900, time.tm_mon + 1, time.tm_mday);
    let date = match form {
        Property::Timestamp => format!("{year:04}-{month:02}-{day:02}"),
        _ => format!("{month:02}-{day:02}-{:02}", year % 100),
    };
    Some(format!("{date} {:02}:{:02}:{:02}", time.tm_hour, time.tm_min, time.tm_sec))
}

fn state(runtime: &Runtime, name: &Value) -> State {
    match names::is_queue(name) {
        true => State::Ready,
        false => inspect(runtime, name, |stream| stream.state).unwrap_or(State::Unknown),
    }
}

/// Looks at a stream, if the program has used it.
fn inspect<Answer>(
    runtime: &Runtime,
    name: &Value,
    look: impl FnOnce(&Stream) -> Answer,
) -> Option<Answer> {
    let mut table = runtime.streams.borrow_mut();
    if let Some(stream) = table.quickly(Some(name), Read) {
        return Some(look(stream));
    }
    let index = table.find(runtime, &name.to_vec(), Read).ok()?;
    table.existing(index).map(|stream| look(stream))
}
