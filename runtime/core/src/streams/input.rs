//! Reading a stream through its buffer.

use super::{
    stream::{Attempt, Fault, Medium, State, Stream, heed_halt, opened},
    system,
};
use crate::{Runtime, Value, error, scan, value::MAX_LENGTH};
use std::{
    io::{ErrorKind, Read, Seek, SeekFrom},
    os::unix::fs::FileExt,
};

/// Reads start small, for programs that hop about a file, and double while they are in sequence.
const LEAST_READ: usize = 4 << 10;
const MOST_READ: usize = 64 << 10;

#[derive(Default)]
pub struct Input {
    bytes: Vec<u8>,
    /// `bytes[start..end]` is read ahead. It is empty while a file has buffered output.
    start: usize,
    end: usize,
    /// The offset in the stream of `bytes[0]`.
    origin: u64,
    last_read: usize,
    /// The size of the file, if it has been asked for since the last read.
    size: Option<u64>,
    /// Other processes may have read from standard input, so its descriptor has the position.
    pub follows_descriptor: bool,
}

impl Input {
    #[inline(always)]
    pub fn ahead(&self) -> &[u8] {
        self.bytes.get(self.start..self.end).unwrap_or_default()
    }

    #[inline(always)]
    pub fn has_ahead(&self) -> bool {
        self.start < self.end
    }

    #[inline(always)]
    pub fn offset(&self) -> u64 {
        self.origin + self.start as u64
    }

    #[inline(always)]
    pub fn skip(&mut self, count: usize) {
        self.start += count;
    }

    pub fn move_to(&mut self, offset: u64) {
        match offset.checked_sub(self.origin).filter(|&start| start <= self.end as u64) {
            Some(start) => self.start = start as usize,
            None => self.restart_at(offset),
        }
    }

    pub fn restart_at(&mut self, offset: u64) {
        (self.origin, self.start, self.end, self.last_read, self.size) = (offset, 0, 0, 0, None);
    }

    pub fn release(&mut self) {
        self.restart_at(self.offset());
        self.bytes = Vec::new();
    }

    /// Moves what is ahead to the front, and returns how much to read after it.
    fn make_room(&mut self) -> Attempt<usize> {
        if self.start > 0 {
            self.bytes.copy_within(self.start..self.end, 0);
            (self.origin, self.start, self.end) = (self.offset(), 0, self.end - self.start);
        }
        self.last_read = (2 * self.last_read).clamp(LEAST_READ, MOST_READ);
        let needed = self.end + self.last_read;
        if self.bytes.len() < needed {
            if self.end > MAX_LENGTH || self.bytes.try_reserve(needed - self.bytes.len()).is_err() {
                return Err(error(5, 1, "There is no room for the string being read").into());
            }
            self.bytes.resize(needed, 0);
        } else if self.end < MOST_READ && self.bytes.len() > 16 * MOST_READ {
            self.bytes.truncate(needed);
            self.bytes.shrink_to_fit();
        }
        Ok(self.last_read)
    }
}

#[inline(always)]
pub fn without_return(line: &[u8]) -> &[u8] {
    line.strip_suffix(b"\r").unwrap_or(line)
}

impl Stream {
    /// The next line, if the whole of it has been read ahead.
    #[inline(always)]
    pub fn buffered_line(&mut self) -> Option<Value> {
        let ahead = self.input.ahead();
        let length = scan::find_byte(ahead, b'\n')?;
        let line = Value::from(without_return(&ahead[..length]));
        self.input.skip(length + 1);
        self.state = State::Ready;
        Some(line)
    }

    #[inline(always)]
    pub fn buffered_characters(&mut self, count: usize) -> Option<Value> {
        let characters = match self.input.ahead().get(..count)? {
            [] => return None,
            &[only] => Value::character(only),
            several => several.into(),
        };
        self.input.skip(count);
        self.state = State::Ready;
        Some(characters)
    }

    /// The characters that are left in a file, if that needs no system call.
    #[inline(always)]
    pub fn known_remainder(&self) -> Option<usize> {
        let ahead = self.input.ahead().len();
        match self.medium {
            _ if ahead == 0 => None,
            // Files such as those in /proc claim to be empty.
            Medium::File => {
                Some(ahead.max(self.input.size?.saturating_sub(self.input.offset()) as usize))
            }
            _ => Some(1),
        }
    }

    pub fn read_line(&mut self, runtime: &Runtime) -> Attempt<Value> {
        let mut searched = 0;
        loop {
            let ahead = self.input.ahead();
            if let Some(found) = memchr::memchr(b'\n', &ahead[searched..]) {
                let line = Value::join(&[without_return(&ahead[..searched + found])])?;
                self.input.skip(searched + found + 1);
                return Ok(line);
            }
            searched = ahead.len();
            if !self.read_more(runtime)? {
                return if searched == 0 { Err(Fault::End) } else { self.take(searched) };
            }
        }
    }

    /// Fewer than `count` characters mean that the stream has ended.
    pub fn read_characters(&mut self, runtime: &Runtime, count: usize) -> Attempt<Value> {
        self.open_reader(runtime)?;
        while self.input.ahead().len() < count && self.read_more(runtime)? {}
        self.take(count.min(self.input.ahead().len()))
    }

    fn take(&mut self, count: usize) -> Attempt<Value> {
        let characters = Value::join(&[&self.input.ahead()[..count]])?;
        self.input.skip(count);
        Ok(characters)
    }

    /// Whether a read would give anything. It waits for a pipe, but not for a person, who may
    /// not have been prompted yet.
    pub fn has_more(&mut self, runtime: &Runtime) -> Attempt<bool> {
        self.open_reader(runtime)?;
        match self.medium {
            _ if self.input.has_ahead() => Ok(true),
            Medium::Terminal => Ok(self.state != State::AtEnd),
            _ => self.read_more(runtime),
        }
    }

    /// How many characters a file has left; for other streams, 1 if there are any.
    pub fn remainder(&mut self, runtime: &Runtime) -> Attempt<usize> {
        let has_more = self.has_more(runtime)?;
        if has_more && self.medium == Medium::File {
            self.input.size = Some(opened(&self.reader)?.metadata()?.len());
        }
        Ok(self.known_remainder().unwrap_or(has_more.into()))
    }

    /// Adds to what is ahead. False at the end of the stream.
    pub fn read_more(&mut self, runtime: &Runtime) -> Attempt<bool> {
        self.begin_reading(runtime)?;
        let wanted = self.input.make_room()?;
        let (reader, input) = (opened(&self.reader)?, &mut self.input);
        let room = &mut input.bytes[input.end..input.end + wanted];
        let count = loop {
            let result = if self.medium == Medium::File {
                reader.read_at(room, input.origin + input.end as u64)
            } else {
                heed_halt(runtime)?;
                match runtime.host().filter(|host| self.is_standard && host.owns_process()) {
                    Some(host) => host.read_standard_input(room),
                    None => (&**reader).read(room),
                }
            };
            match result {
                Err(error) if error.kind() == ErrorKind::Interrupted => heed_halt(runtime)?,
                Err(error) if error.kind() == ErrorKind::WouldBlock => {
                    let _ = system::poll(&mut [reader.waiting_for(libc::POLLIN)]);
                }
                result => break result?,
            }
        };
        input.end += count;
        input.size = None;
        Ok(count > 0)
    }

    /// After this the read position is exact, and the file holds all that was written to it.
    pub fn begin_reading(&mut self, runtime: &Runtime) -> Attempt<()> {
        self.open_reader(runtime)?;
        if std::mem::take(&mut self.input.follows_descriptor) {
            self.input.restart_at((&**opened(&self.reader)?).stream_position()?);
        }
        self.flush(runtime)
    }

    /// Forgets what was read ahead from a file, which something else may be about to change, or
    /// to go on reading if it is standard input.
    pub fn forget_read_ahead(&mut self) {
        if self.medium != Medium::File || self.input.follows_descriptor {
            return;
        }
        self.input.restart_at(self.input.offset());
        self.line_numbers.doubt();
        if let (true, Some(reader)) = (self.is_standard, &self.reader) {
            let position = SeekFrom::Start(self.input.offset());
            self.input.follows_descriptor = (&**reader).seek(position).is_ok();
        }
    }
}
