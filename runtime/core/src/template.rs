//! Takes a string apart for PARSE, by the rules of ANSI X3.274 section 8.3.17.
//!
//! A template is run as a series of calls. Each pattern is matched first, which sets the
//! *section*; then the targets that stand before that pattern take their values from the section.

use crate::{
    Result, Runtime, Scratch, Value, letter_case,
    scan::{self, Separators},
};
use rexxc_syntax::ast::Case;
use std::ops::Range;

pub struct Cursor {
    /// Always held as a string.
    source: Value,
    /// The source as a number word, for a target that takes all of it; otherwise unset.
    number: Value,
    separators: Separators,
    /// What the last pattern matched. It is empty after a position.
    matched: Range<usize>,
    /// What is left for the targets.
    section: Range<usize>,
}

const _: () = assert!(size_of::<Cursor>() <= 96);

impl Cursor {
    /// The section starts as the whole string.
    #[inline]
    pub fn new(runtime: &Runtime, source: &Value, case: Option<Case>) -> Result<Self> {
        let source = match case {
            Some(case) => letter_case::convert(source, case)?,
            None => source.clone(),
        };
        let (source, number) = match source.as_string() {
            Some(_) => (source, Value::UNSET),
            None => (spelled(&source), source),
        };
        let section = 0..source.as_string().map_or(0, <[u8]>::len);
        Ok(Self { source, number, separators: Separators::of(runtime), matched: 0..0, section })
    }

    /// A literal or variable pattern.
    #[inline]
    pub fn find(&mut self, needle: &Value) {
        let mut scratch = Scratch::new();
        let needle = needle.text(&mut scratch);
        self.match_text(scan::find(self.unmatched(), &needle), needle.len());
    }

    #[inline]
    pub fn find_byte(&mut self, byte: u8) {
        self.match_text(scan::find_byte(self.unmatched(), byte), 1);
    }

    #[inline]
    pub fn find_caseless(&mut self, needle: &Value) {
        let mut scratch = Scratch::new();
        let needle = needle.text(&mut scratch);
        self.match_text(scan::find_caseless(self.unmatched(), &needle), needle.len());
    }

    /// The pattern `=column`. The first column is 1, and 0 means the same.
    #[inline]
    pub fn absolute(&mut self, column: usize) {
        self.match_position(self.matched.end, column.saturating_sub(1));
    }

    /// The pattern `+distance`.
    #[inline]
    pub fn forward(&mut self, distance: usize) {
        self.match_position(self.matched.start, self.matched.start.saturating_add(distance));
    }

    /// The pattern `-distance`.
    #[inline]
    pub fn backward(&mut self, distance: usize) {
        self.match_position(self.matched.start, self.matched.start.saturating_sub(distance));
    }

    /// The end of a template that has patterns.
    #[inline]
    pub fn to_end(&mut self) {
        self.match_text(None, 0);
    }

    /// The value of a target that is not the last of its section.
    #[inline]
    pub fn word(&mut self) -> Value {
        let word = self.next_word();
        self.part(word)
    }

    /// A placeholder that is not the last target of its section.
    #[inline]
    pub fn skip_word(&mut self) {
        self.next_word();
    }

    /// The value of the last target of a section.
    #[inline]
    pub fn rest(&mut self) -> Value {
        self.part(self.section.clone())
    }

    #[inline(always)]
    fn text(&self) -> &[u8] {
        self.source.as_string().unwrap_or_default()
    }

    #[inline(always)]
    fn unmatched(&self) -> &[u8] {
        self.text().get(self.matched.end..).unwrap_or_default()
    }

    /// `found` counts from the end of the last match. A pattern that is not found matches the end.
    #[inline(always)]
    fn match_text(&mut self, found: Option<usize>, length: usize) {
        let start = self.matched.end;
        self.matched = match found {
            Some(offset) => start + offset..start + offset + length,
            None => self.text().len()..self.text().len(),
        };
        self.section = start..self.matched.start;
    }

    /// A position that does not advance leaves the targets all the rest of the string.
    #[inline(always)]
    fn match_position(&mut self, start: usize, position: usize) {
        let length = self.text().len();
        let position = position.min(length);
        self.section = start..if position > start { position } else { length };
        self.matched = position..position;
    }

    /// Takes a word and the one separator after it.
    #[inline(always)]
    fn next_word(&mut self) -> Range<usize> {
        let word = self.separators.next_word(&self.text()[..self.section.end], self.section.start);
        self.section.start = self.section.end.min(word.end + 1);
        word
    }

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> Value {
        if !self.number.is_unset() && range.len() == self.text().len() {
            return self.number.clone();
        }
        self.source.as_text().map_or(Value::EMPTY, |text| text.part(range))
    }
}

#[inline(never)]
fn spelled(number: &Value) -> Value {
    number
        .as_short_text()
        .map_or_else(|| number.text(&mut Scratch::new()).bytes().into(), Value::from)
}
