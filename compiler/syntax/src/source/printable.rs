//! Source in a form that a diagnostic can show, whatever bytes it holds.

use std::ops::Range;

use super::LineIndex;
use crate::ast::Span;

/// The source as valid UTF-8 with the same lines and columns. Each byte that is not UTF-8 becomes
/// one character, and no control character is left but tab and LF.
#[derive(Clone, Debug)]
pub struct Printable {
    pub text: String,
    lines: LineIndex,
    /// Offsets in the source and in `text`, after each character whose length differs in the two.
    shifts: Vec<(usize, usize)>,
}

/// Both count from 1, and the column counts characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

impl Printable {
    pub fn new(source: &[u8]) -> Self {
        let mut text = String::with_capacity(source.len());
        let mut shifts = Vec::new();
        let mut offset = 0;
        for chunk in source.utf8_chunks() {
            let valid = chunk.valid().chars().map(|character| (character, character.len_utf8()));
            let stray = chunk.invalid().iter().map(|&byte| (stray_character(byte), 1));
            for (character, length) in valid.chain(stray) {
                let shown = harmless(character);
                text.push(shown);
                offset += length;
                if shown.len_utf8() != length {
                    shifts.push((offset, text.len()));
                }
            }
        }
        Self { lines: LineIndex::new(text.as_bytes()), text, shifts }
    }

    /// The bytes of [`Self::text`] that show `span`, widened to whole characters.
    pub fn range(&self, span: Span) -> Range<usize> {
        let start = self.text.floor_char_boundary(self.shifted(span.start));
        start..self.text.ceil_char_boundary(self.shifted(span.end)).max(start)
    }

    /// Where an offset into the source appears.
    pub fn position(&self, offset: u32) -> Position {
        let offset = self.text.floor_char_boundary(self.shifted(offset));
        let line = self.lines.line_of(offset);
        let start = self.lines.range(line).map_or(0, |range| range.start);
        Position { line, column: self.text[start..offset].chars().count() as u32 + 1 }
    }

    /// A line, numbered from 1, without its LF.
    pub fn line(&self, line: u32) -> Option<&str> {
        self.lines.range(line).map(|range| &self.text[range])
    }

    fn shifted(&self, offset: u32) -> usize {
        let offset = offset as usize;
        let earlier = &self.shifts[..self.shifts.partition_point(|&(source, _)| source <= offset)];
        let (source, shown) = earlier.last().copied().unwrap_or_default();
        (shown + offset - source).min(self.text.len())
    }
}

/// Latin-1, except for the two characters that REXX takes from code page 437.
fn stray_character(byte: u8) -> char {
    match byte {
        0x9B => '¢',
        0xAA => '¬',
        _ => char::from(byte),
    }
}

/// Keeps a terminal from obeying the source, and a renderer from seeing more lines than there are.
fn harmless(character: char) -> char {
    match character {
        '\t' | '\n' => character,
        '\r' | '\u{B}' | '\u{C}' => ' ',
        '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}
