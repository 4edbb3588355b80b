//! Writing a stream through its buffer.

use super::{
    stream::{Attempt, Fault, Medium, State, Stream, opened},
    system,
};
use crate::Runtime;
use rexxc_syntax::ast::Condition;
use std::{
    io::{ErrorKind, Seek, Write},
    mem,
    os::unix::fs::FileExt,
    sync::atomic::Ordering::Relaxed,
};

/// The buffer doubles each time that it fills.
const LEAST_BUFFER: usize = 4 << 10;
const MOST_BUFFER: usize = 64 << 10;

#[derive(Default)]
pub struct Output {
    bytes: Vec<u8>,
    filled: usize,
    /// How much of `bytes` a write may fill without any other check. Zero after a flush.
    limit: usize,
    pub is_buffered: bool,
    /// Where the buffer belongs in the file; `None` for its end, wherever that is by then.
    pub offset: Option<u64>,
    /// Where there is one position: the read offset when the two last agreed.
    pub shared_offset: u64,
    /// A failed flush, for the next operation to report.
    failure: Option<i32>,
}

impl Output {
    #[inline(always)]
    fn claim(&mut self, count: usize) -> Option<&mut [u8]> {
        let end = self.filled + count;
        let room = self.bytes.get_mut(self.filled..end).filter(|_| end < self.limit)?;
        self.filled = end;
        Some(room)
    }

    pub fn release(&mut self) {
        self.bytes = Vec::new();
    }
}

impl Stream {
    /// Writes a line, if the buffer can simply take it.
    #[inline(always)]
    pub fn buffer_line(&mut self, line: &[u8]) -> bool {
        let Some([room @ .., end]) = self.output.claim(line.len() + 1) else { return false };
        room.copy_from_slice(line);
        *end = b'\n';
        self.state = State::Ready;
        true
    }

    #[inline(always)]
    pub fn buffer_characters(&mut self, characters: &[u8]) -> bool {
        match (self.output.claim(characters.len()), characters) {
            (None, _) => return false,
            (Some([room]), &[only]) => *room = only,
            (Some(room), _) => room.copy_from_slice(characters),
        }
        self.state = State::Ready;
        true
    }

    /// Writes `text` and `ending`. They reach the system together unless they are very long, so
    /// processes that append to one file do not break each other's lines.
    pub fn write(&mut self, runtime: &Runtime, text: &[u8], ending: &[u8]) -> Attempt<()> {
        let length = text.len() + ending.len();
        if self.output.filled + length >= self.output.limit {
            let was_full = self.output.limit > 0;
            self.begin_writing(runtime)?;
            self.line_numbers.forget_from(self.output.offset);
            let size = self.output.bytes.len() << u8::from(was_full);
            self.output.bytes.resize(size.max(length + 1).clamp(LEAST_BUFFER, MOST_BUFFER), 0);
            self.output.limit = self.output.bytes.len();
        }
        if length >= self.output.limit {
            self.output.limit = 0;
            return self.send(runtime, text).and_then(|()| self.send(runtime, ending));
        }
        self.buffer_characters(text);
        self.buffer_characters(ending);
        let is_heard = self.is_standard && runtime.host().is_some_and(|host| host.hears_say());
        if self.output.is_buffered && !is_heard { Ok(()) } else { self.send_buffer(runtime) }
    }

    /// After this the write position is exact, and nothing is buffered for a file.
    pub fn begin_writing(&mut self, runtime: &Runtime) -> Attempt<()> {
        self.open_writer(runtime)?;
        self.flush(runtime)?;
        if self.medium == Medium::File {
            let read_offset = self.input.offset();
            self.input.restart_at(read_offset);
            if runtime.rules().one_stream_position && read_offset != self.output.shared_offset {
                self.set_write_offset(read_offset)?;
                self.output.shared_offset = read_offset;
            }
        }
        Ok(())
    }

    /// The buffer must be empty.
    pub fn set_write_offset(&mut self, offset: u64) -> Attempt<()> {
        match (self.output.offset.replace(offset), &self.writer) {
            (None, Some(appender)) => Ok(appender.set_flags(0)?),
            _ => Ok(()),
        }
    }

    pub fn flush(&mut self, runtime: &Runtime) -> Attempt<()> {
        self.flush_quietly(runtime);
        self.output.failure.take().map_or(Ok(()), |code| Err(Fault::System(code)))
    }

    /// Flushes on behalf of something else, and keeps a failure for the stream's next operation.
    pub fn flush_quietly(&mut self, runtime: &Runtime) {
        if let Err(fault @ Fault::System(code)) = self.send_buffer(runtime) {
            self.note_loss(&fault);
            self.state = State::Error(code);
            self.output.failure = Some(code);
        }
    }

    fn send_buffer(&mut self, runtime: &Runtime) -> Attempt<()> {
        self.output.limit = 0;
        let (bytes, filled) =
            (mem::take(&mut self.output.bytes), mem::take(&mut self.output.filled));
        let sent = self.send(runtime, &bytes[..filled]);
        self.output.bytes = bytes;
        sent
    }

    fn send(&mut self, runtime: &Runtime, mut bytes: &[u8]) -> Attempt<()> {
        if bytes.is_empty() {
            return Ok(());
        }
        let writer = opened(&self.writer)?;
        let spares_host = runtime.host().is_some_and(|host| host.owns_process());
        loop {
            let write = || match self.output.offset {
                Some(offset) => writer.write_at(bytes, offset),
                None => (&**writer).write(bytes),
            };
            let result = if spares_host { system::without_signals(write) } else { write() };
            match result {
                Ok(0) => return Err(Fault::System(libc::ENOSPC)),
                Ok(count) => {
                    bytes = &bytes[count..];
                    self.output.offset = self.output.offset.map(|offset| offset + count as u64);
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) if error.kind() == ErrorKind::WouldBlock => {
                    let _ = system::poll(&mut [writer.waiting_for(libc::POLLOUT)]);
                }
                Err(error) => return Err(error.into()),
            }
            if bytes.is_empty() {
                break;
            }
            // A reader that has stalled must not keep a program alive that was told to stop.
            let is_ending = runtime.halt_signal.load(Relaxed) != 0;
            if is_ending && self.medium != Medium::File && !runtime.is_trapped(Condition::Halt) {
                return Err(Fault::System(libc::EINTR));
            }
        }
        if runtime.rules().one_stream_position && self.medium == Medium::File {
            let offset = self.output.offset.map_or_else(|| (&**writer).stream_position(), Ok)?;
            self.input.restart_at(offset);
            self.output.shared_offset = offset;
        }
        Ok(())
    }
}
