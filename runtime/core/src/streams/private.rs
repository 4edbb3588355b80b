//! Streams that no name reaches, for commands that keep a position of their own in a file. They
//! are flushed along with all the others, and report failures to their owner alone.

use super::{
    CLOSED_PIPE_STATUS, names,
    stream::{Access, Attempt, Direction, Fault, Placement, Stream},
    system,
};
use crate::{Interruption, Runtime, Value};

pub struct Private(usize);

pub enum Failure {
    /// With the system's words for it.
    System(String),
    Interrupted(Box<Interruption>),
}

impl Private {
    /// `path` is a full path, or the name of a standard stream.
    pub fn open(
        runtime: &Runtime,
        path: &[u8],
        access: Access,
        placement: Placement,
    ) -> Result<Self, Failure> {
        let side = if access == Access::Read { Direction::Read } else { Direction::Write };
        let this = Self(match names::standard_index(path, side) {
            Some(index) => index,
            None => runtime.streams.borrow_mut().add_unnamed(path),
        });
        match this.perform(runtime, side, |stream| stream.open_as(runtime, access, placement)) {
            Ok(_) => Ok(this),
            Err(failure) => this.close(runtime).and(Err(failure)),
        }
    }

    /// `None` at the end.
    pub fn read_line(&self, runtime: &Runtime) -> Result<Option<Value>, Failure> {
        let line = runtime.streams.borrow_mut().existing(self.0).and_then(Stream::buffered_line);
        match line {
            Some(line) => Ok(Some(line)),
            None => self.perform(runtime, Direction::Read, |stream| stream.read_line(runtime)),
        }
    }

    pub fn write_line(&self, runtime: &Runtime, line: &[u8]) -> Result<(), Failure> {
        if runtime.streams.borrow_mut().existing(self.0).is_some_and(|it| it.buffer_line(line)) {
            return Ok(());
        }
        self.perform(runtime, Direction::Write, |it| it.write(runtime, line, b"\n")).map(drop)
    }

    pub fn close(self, runtime: &Runtime) -> Result<(), Failure> {
        let outcome = self.perform(runtime, Direction::Write, |stream| stream.release(runtime));
        runtime.streams.borrow_mut().remove(self.0);
        outcome.map(drop)
    }

    fn perform<Answer>(
        &self,
        runtime: &Runtime,
        side: Direction,
        operation: impl FnOnce(&mut Stream) -> Attempt<Answer>,
    ) -> Result<Option<Answer>, Failure> {
        let mut table = runtime.streams.borrow_mut();
        table.activate(runtime, self.0);
        let stream = table.prepare(runtime, self.0, side);
        match operation(stream) {
            Ok(answer) => Ok(Some(answer)),
            Err(Fault::System(libc::EPIPE)) if stream.is_standard => {
                Err(Failure::Interrupted(Box::new(Interruption::Quit(CLOSED_PIPE_STATUS))))
            }
            Err(Fault::System(code)) => {
                stream.loss.take_if(|_| !stream.is_standard);
                Err(Failure::System(system::describe(code)))
            }
            Err(Fault::Interrupted(interruption)) => Err(Failure::Interrupted(interruption)),
            Err(_) => Ok(None),
        }
    }
}

impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Self {
        Self::System(system::describe(system::code(&error)))
    }
}
