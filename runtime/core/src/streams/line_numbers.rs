//! Finding and counting the lines of a file, with enough remembered that a loop over line
//! numbers, or one that asks each time how many are left, stays linear.

use super::stream::{Attempt, Fault, Stream, opened};
use crate::Runtime;
use std::time::SystemTime;

/// Lines from one landmark to the next.
const STRIDE: u64 = 64;

#[derive(Default)]
pub struct LineNumbers {
    /// The offset after every `STRIDE`th line end, as far as the file has been searched.
    landmarks: Vec<u64>,
    /// Where the last search ended.
    latest: Place,
    /// A place, and how many lines were left there.
    remaining: Option<(u64, u64)>,
    /// The size and age of the file of which all this is true.
    stamp: Option<(u64, SystemTime)>,
    is_trusted: bool,
}

#[derive(Clone, Copy, Default)]
struct Place {
    line_ends: u64,
    offset: u64,
}

impl LineNumbers {
    /// Something else may change the file.
    pub fn doubt(&mut self) {
        self.is_trusted = false;
    }

    /// The stream itself is about to write there, or else at the end.
    pub fn forget_from(&mut self, offset: Option<u64>) {
        self.remaining = None;
        if let Some(offset) = offset {
            self.landmarks.truncate(self.landmarks.partition_point(|&mark| mark <= offset));
            if self.latest.offset > offset {
                self.latest = Place::default();
            }
        }
    }

    /// The last known place that is beyond neither of the goal's bounds.
    fn nearest(&self, goal: Place) -> Place {
        let before = self.landmarks.partition_point(|&mark| mark <= goal.offset);
        let count = (before as u64).min(goal.line_ends / STRIDE);
        let offset = self.landmarks[..count as usize].last().copied().unwrap_or(0);
        let Place { line_ends, offset: latest } = self.latest;
        match line_ends <= goal.line_ends && (offset..=goal.offset).contains(&latest) {
            true => self.latest,
            false => Place { line_ends: count * STRIDE, offset },
        }
    }
}

impl Stream {
    /// Where line `number` starts. The line after the last whole one starts at the end.
    pub fn offset_of_line(&mut self, runtime: &Runtime, number: u64) -> Attempt<u64> {
        let line_ends = number.checked_sub(1).ok_or(Fault::OutOfBounds)?;
        let found = self.search(runtime, Place { line_ends, offset: u64::MAX })?;
        if found.line_ends == line_ends { Ok(found.offset) } else { Err(Fault::OutOfBounds) }
    }

    pub fn line_at(&mut self, runtime: &Runtime, offset: u64) -> Attempt<u64> {
        Ok(self.search(runtime, Place { line_ends: u64::MAX, offset })?.line_ends + 1)
    }

    /// Lines in the whole file. A last one with no line end counts.
    pub fn line_count(&mut self, runtime: &Runtime) -> Attempt<u64> {
        self.begin_search(runtime)?;
        self.count_lines(runtime, 0, u64::MAX).map(|(whole, partial)| whole + u64::from(partial))
    }

    /// Lines after the read position, of which there is at least one.
    pub fn lines_left(&mut self, runtime: &Runtime) -> Attempt<u64> {
        self.begin_search(runtime)?;
        let here = self.input.offset();
        let mut left = 0;
        if let Some((earlier, then)) = self.line_numbers.remaining.filter(|it| it.0 <= here) {
            left = then.saturating_sub(self.count_lines(runtime, earlier, here)?.0);
        }
        if left == 0 {
            let (whole, partial) = self.count_lines(runtime, here, u64::MAX)?;
            left = whole + u64::from(partial);
        }
        self.line_numbers.remaining = Some((here, left));
        Ok(left)
    }

    fn begin_search(&mut self, runtime: &Runtime) -> Attempt<()> {
        self.begin_reading(runtime)?;
        if !self.line_numbers.is_trusted {
            let metadata = opened(&self.reader)?.metadata()?;
            let stamp = Some((metadata.len(), metadata.modified()?));
            if stamp != self.line_numbers.stamp {
                self.line_numbers = LineNumbers { stamp, ..LineNumbers::default() };
            }
            self.line_numbers.is_trusted = true;
        }
        Ok(())
    }

    /// The first place that reaches either of the goal's bounds, or else the end of the file.
    fn search(&mut self, runtime: &Runtime, goal: Place) -> Attempt<Place> {
        self.begin_search(runtime)?;
        let mut place = self.line_numbers.nearest(goal);
        if place.line_ends == goal.line_ends {
            return Ok(place);
        }
        self.scan(runtime, place.offset, goal.offset, |known, bytes| {
            let start = place.offset;
            for line_end in memchr::memchr_iter(b'\n', bytes) {
                place =
                    Place { line_ends: place.line_ends + 1, offset: start + line_end as u64 + 1 };
                known.latest = place;
                if place.line_ends == (known.landmarks.len() as u64 + 1) * STRIDE {
                    known.landmarks.push(place.offset);
                }
                if place.line_ends == goal.line_ends {
                    return false;
                }
            }
            place.offset = start + bytes.len() as u64;
            true
        })?;
        Ok(place)
    }

    /// The line ends between two offsets, and whether anything follows the last.
    fn count_lines(&mut self, runtime: &Runtime, from: u64, to: u64) -> Attempt<(u64, bool)> {
        let (mut whole, mut partial) = (0, false);
        self.scan(runtime, from, to, |_, bytes| {
            whole += memchr::memchr_iter(b'\n', bytes).count() as u64;
            partial = !bytes.ends_with(b"\n");
            true
        })?;
        Ok((whole, partial))
    }

    /// Shows `visit` the bytes between two offsets for as long as it returns true. The read
    /// position stays where it was.
    fn scan(
        &mut self,
        runtime: &Runtime,
        from: u64,
        to: u64,
        mut visit: impl FnMut(&mut LineNumbers, &[u8]) -> bool,
    ) -> Attempt<()> {
        let home = self.input.offset();
        self.input.move_to(from);
        let mut run = || {
            while self.input.offset() < to && (self.input.has_ahead() || self.read_more(runtime)?) {
                let ahead = self.input.ahead();
                let count = ahead.len().min((to - self.input.offset()) as usize);
                if !visit(&mut self.line_numbers, &ahead[..count]) {
                    break;
                }
                self.input.skip(count);
            }
            Ok(())
        };
        let outcome = run();
        self.input.move_to(home);
        outcome
    }
}
