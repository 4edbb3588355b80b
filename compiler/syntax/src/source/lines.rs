//! From byte offsets to lines and back.

use std::ops::Range;

/// The lines of a text, numbered from 1. What follows the last LF is a line, even if it is empty.
#[derive(Clone, Debug)]
pub struct LineIndex {
    starts: Vec<usize>,
    length: usize,
}

impl LineIndex {
    pub fn new(text: &[u8]) -> Self {
        let after_line_ends = (1..=text.len()).filter(|&offset| text[offset - 1] == b'\n');
        Self { starts: std::iter::once(0).chain(after_line_ends).collect(), length: text.len() }
    }

    pub fn line_of(&self, offset: usize) -> u32 {
        self.starts.partition_point(|&start| start <= offset) as u32
    }

    /// The bytes of a line, without its LF.
    pub fn range(&self, line: u32) -> Option<Range<usize>> {
        let start = *self.starts.get((line as usize).checked_sub(1)?)?;
        Some(start..self.starts.get(line as usize).map_or(self.length, |next| next - 1))
    }
}
