//! The read and write positions of a file, by character or by line, counted from 1.

use super::stream::{Attempt, Direction, Fault, Medium, Stream, opened};
use crate::Runtime;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Character,
    Line,
}

impl Stream {
    pub fn position(&mut self, runtime: &Runtime, side: Direction, unit: Unit) -> Attempt<u64> {
        let offset = match side {
            Direction::Read => {
                self.begin_positioning(runtime, side)?;
                self.input.offset()
            }
            Direction::Write => {
                let side = if self.is_read_only { Direction::Read } else { side };
                self.begin_positioning(runtime, side)?;
                self.output.offset.map_or_else(|| self.size(), Ok)?
            }
        };
        match unit {
            Unit::Character => Ok(offset + 1),
            Unit::Line => self.line_at(runtime, offset),
        }
    }

    /// The position just after the last character or line.
    pub fn end(&mut self, runtime: &Runtime, side: Direction, unit: Unit) -> Attempt<u64> {
        self.begin_positioning(runtime, side)?;
        Ok(1 + if unit == Unit::Line { self.line_count(runtime)? } else { self.size()? })
    }

    pub fn seek(
        &mut self,
        runtime: &Runtime,
        side: Direction,
        unit: Unit,
        position: u64,
    ) -> Attempt<()> {
        self.begin_positioning(runtime, side)?;
        let offset = match unit {
            Unit::Line => self.offset_of_line(runtime, position)?,
            Unit::Character => position.checked_sub(1).ok_or(Fault::OutOfBounds)?,
        };
        let known_size = self.input.offset() + self.input.ahead().len() as u64;
        let is_inside = unit == Unit::Line || (self.input.has_ahead() && offset <= known_size);
        if !is_inside && offset > self.size()? {
            return Err(Fault::OutOfBounds);
        }
        let moves_both = runtime.rules().one_stream_position;
        if side == Direction::Read || moves_both {
            self.input.move_to(offset);
            self.output.shared_offset = offset;
        }
        if side == Direction::Write || moves_both {
            self.set_write_offset(offset)?;
        }
        Ok(())
    }

    /// Ends the file at the write position, from where writing goes on.
    pub fn truncate(&mut self, runtime: &Runtime) -> Attempt<()> {
        let end = self.position(runtime, Direction::Write, Unit::Character)? - 1;
        self.line_numbers.forget_from(Some(end));
        Ok(opened(&self.writer)?.set_len(end)?)
    }

    fn begin_positioning(&mut self, runtime: &Runtime, side: Direction) -> Attempt<()> {
        if matches!(self.medium, Medium::Unknown | Medium::File) {
            match side {
                Direction::Read => self.begin_reading(runtime)?,
                Direction::Write => self.begin_writing(runtime)?,
            }
        }
        if self.medium == Medium::File { Ok(()) } else { Err(Fault::Transient) }
    }

    fn size(&self) -> Attempt<u64> {
        Ok(opened(&self.reader).or_else(|_| opened(&self.writer))?.metadata()?.len())
    }
}
