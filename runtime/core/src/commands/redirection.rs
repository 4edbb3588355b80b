//! Where a command's input comes from and its output goes.

use super::{Connection, shell::Request};
use crate::{
    Result, Runtime, Scratch, Value, arithmetic, error,
    packages::tso,
    queue,
    stem::with_tail,
    streams::{self, Access, Placement, functions},
    variables::StemHandle,
};
use rexxc_syntax::ast::{Channel, Resource};

#[derive(Default)]
pub struct Plumbing {
    /// Gathered before the command starts, so that its output may replace it.
    pub input: Option<Vec<u8>>,
    pub outputs: Vec<Output>,
}

pub struct Output {
    /// Output and error share a pipe if they share a target, which keeps them in order.
    pub descriptors: Vec<i32>,
    sink: Sink,
    unfinished_line: Vec<u8>,
}

pub enum Sink {
    Stem { stem: StemHandle, count: usize },
    Queue(queue::Choice, Resource),
    Stream(Value),
    Trap,
}

impl Plumbing {
    /// `None`, after raising NOTREADY, if a stream cannot be opened.
    pub fn new(runtime: &Runtime, request: Request<'_>) -> Result<Option<Self>> {
        let on = |channel| {
            request
                .connections
                .iter()
                .find(|it| it.channel == channel && it.resource != Resource::Normal)
        };
        let mut plumbing = Self::default();
        if let Some(source) = on(Channel::Input) {
            plumbing.input = gather(runtime, source)?;
            if plumbing.input.is_none() {
                return Ok(None);
            }
        }
        let (output, error) = (on(Channel::Output), on(Channel::Error));
        let are_joined =
            output.zip(error).is_some_and(|(one, other)| is_same_target(runtime, one, other));
        for (descriptor, target) in [(1, output), (2, error.filter(|_| !are_joined))] {
            let Some(target) = target else { continue };
            let Some(sink) = Sink::open(runtime, target)? else { return Ok(None) };
            plumbing.add_output(descriptor, sink);
        }
        if are_joined {
            plumbing.outputs[0].descriptors.push(2);
        }
        if request.is_trapped && output.is_none() {
            plumbing.add_output(1, Sink::Trap);
        }
        Ok(Some(plumbing))
    }

    pub fn add_output(&mut self, descriptor: i32, sink: Sink) {
        let descriptors = vec![descriptor];
        self.outputs.push(Output { descriptors, sink, unfinished_line: Vec::new() });
    }

    pub fn finish(self, runtime: &Runtime) -> Result<()> {
        for Output { mut sink, unfinished_line, .. } in self.outputs {
            if !unfinished_line.is_empty() {
                sink.put_line(runtime, &unfinished_line)?;
            }
            match sink {
                Sink::Stem { stem, count } => set_element(&stem, 0, count.into()),
                Sink::Stream(name) => drop(streams::command::close_if_known(runtime, &name)?),
                Sink::Queue(..) | Sink::Trap => {}
            }
        }
        Ok(())
    }
}

fn is_same_target(runtime: &Runtime, one: &Connection, other: &Connection) -> bool {
    let identity = |it: &Connection| match it.resource {
        Resource::Stream => streams::qualified(&streams::translated(runtime, &it.name.to_vec())),
        _ => it.name.to_vec().to_ascii_uppercase(),
    };
    one.resource == other.resource && identity(one) == identity(other)
}

fn gather(runtime: &Runtime, source: &Connection) -> Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    let mut add = |line: Value| extend(&mut bytes, &[&line.text(&mut Scratch::new()), b"\n"]);
    match source.resource {
        Resource::Stream => return streams::read_to_end(runtime, &source.name),
        Resource::Stem => {
            let stem = stem_of(runtime, source)?;
            for index in 1..=count_of(&stem, source)? {
                add(element(&stem, &source.name, index))?;
            }
        }
        _ => {
            let queue = queue::Choice::named(runtime, &source.name.to_vec())?;
            while let Some(line) = queue.take(runtime)? {
                add(line)?;
            }
        }
    }
    Ok(Some(bytes))
}

fn extend(bytes: &mut Vec<u8>, parts: &[&[u8]]) -> Result<()> {
    for part in parts {
        if bytes.len() > crate::value::MAX_LENGTH || bytes.try_reserve(part.len()).is_err() {
            return Err(error(5, 1, "There is no room for the command's data"));
        }
        bytes.extend_from_slice(part);
    }
    Ok(())
}

impl Output {
    pub fn receive(&mut self, runtime: &Runtime, mut bytes: &[u8]) -> Result<()> {
        if let Sink::Stream(name) = &self.sink {
            let (chunk, mut scratch) = (Value::from(bytes), Scratch::new());
            return functions::charout(runtime, Some(name), Some(chunk.text(&mut scratch)), None)
                .map(drop);
        }
        while let Some(end) = memchr::memchr(b'\n', bytes) {
            let mut line = &bytes[..end];
            if !self.unfinished_line.is_empty() {
                extend(&mut self.unfinished_line, &[line])?;
                line = &self.unfinished_line;
            }
            self.sink.put_line(runtime, streams::without_return(line))?;
            self.unfinished_line.clear();
            bytes = &bytes[end + 1..];
        }
        extend(&mut self.unfinished_line, &[bytes])
    }
}

impl Sink {
    fn open(runtime: &Runtime, target: &Connection) -> Result<Option<Self>> {
        Ok(match target.resource {
            Resource::Stem => {
                let stem = stem_of(runtime, target)?;
                let count = if target.append { count_of(&stem, target)? } else { 0 };
                Some(Self::Stem { stem, count })
            }
            Resource::Stream => {
                let placement = if target.append { Placement::Append } else { Placement::Replace };
                let is_open =
                    streams::command::open(runtime, &target.name, Access::Write, placement)?;
                is_open.then(|| Self::Stream(target.name.clone()))
            }
            order => {
                Some(Self::Queue(queue::Choice::named(runtime, &target.name.to_vec())?, order))
            }
        })
    }

    fn put_line(&mut self, runtime: &Runtime, line: &[u8]) -> Result<()> {
        let line = Value::join(&[line])?;
        match self {
            Self::Stem { stem, count } => {
                *count += 1;
                set_element(stem, *count, line);
                Ok(())
            }
            Self::Queue(queue, Resource::Lifo) => queue.push(runtime, &line),
            Self::Queue(queue, _) => queue.queue(runtime, &line),
            Self::Trap => {
                tso::messages::trap_line(runtime, line);
                Ok(())
            }
            // A stream takes bytes as they come.
            Self::Stream(_) => Ok(()),
        }
    }
}

fn stem_of(runtime: &Runtime, connection: &Connection) -> Result<StemHandle> {
    runtime.stem_named(&connection.name.to_vec()).ok_or_else(|| {
        let name = connection.name.quoted();
        error(53, 3, format!("Argument to STEM must have one period, at its end; found {name}"))
    })
}

fn count_of(stem: &StemHandle, connection: &Connection) -> Result<usize> {
    let count = element(stem, &connection.name, 0);
    arithmetic::whole(&count, 18).and_then(|count| count.try_into().ok()).ok_or_else(|| {
        let (name, count) = (connection.name.quoted(), count.quoted());
        error(
            54,
            1,
            format!("Element 0 of the stem {name} must be a count of lines; found {count}"),
        )
    })
}

fn element(stem: &StemHandle, name: &Value, index: usize) -> Value {
    let tail = [index.into()];
    let value = with_tail(&tail, |tail| stem.get(tail));
    if value.is_unset() { crate::variables::derived_name(name, &tail) } else { value }
}

fn set_element(stem: &StemHandle, index: usize, value: Value) {
    with_tail(&[index.into()], |tail| stem.set(tail, value));
}
