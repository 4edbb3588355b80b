//! Takes a string apart for PARSE, by the rules of ANSI X3.274 section 8.3.17.
//!
//! A template is run as a series of calls. Each pattern is matched first, which sets the
//! *section*; then the targets that stand before that pattern take their values from the section.

mod double_byte;

use crate::{
    Result, Runtime, Scratch, Value, letter_case,
    scan::{self, Separators},
};
use rexxc_syntax::ast::Case;
use std::ops::Range;

pub struct Cursor {
    /// Held as a string, unless it has double-byte characters.
    source: Value,
    /// The source, if `source` is not it: a number word, or text with double-byte characters.
    original: Value,
    separators: Separators,
    marks: Marks,
    /// Takes the steps when `source` is no string. Reaching that code only through a pointer keeps
    /// it out of other programs.
    double_byte: Option<Rare>,
}

const _: () = assert!(size_of::<Cursor>() <= 96);

type Rare = fn(&mut Cursor, Step<'_>) -> Value;

enum Step<'a> {
    Find { needle: &'a [u8], caseless: bool },
    Word,
    Rest,
}

impl Cursor {
    /// The section starts as the whole string.
    #[inline]
    pub fn new(runtime: &Runtime, source: &Value, case: Option<Case>) -> Result<Self> {
        let source = match case {
            Some(case) => letter_case::convert(source, case)?,
            None => source.clone(),
        };
        let (source, original) = match source.as_string() {
            Some(_) => (source, Value::UNSET),
            None => (source.spelled(), source),
        };
        let marks = Marks::new(source.as_string().map_or(0, <[u8]>::len));
        Ok(Self { source, original, separators: Separators::of(runtime), marks, double_byte: None })
    }

    /// A literal or variable pattern.
    #[inline]
    pub fn find(&mut self, needle: &Value) {
        self.search(&needle.text(&mut Scratch::new()), false);
    }

    #[inline]
    pub fn find_byte(&mut self, byte: u8) {
        match self.unmatched() {
            Some(text) => self.marks.match_text(scan::find_byte(text, byte), 1),
            None => self.find_rare_byte(byte),
        }
    }

    #[inline]
    pub fn find_caseless(&mut self, needle: &Value) {
        self.search(&needle.text(&mut Scratch::new()), true);
    }

    /// The pattern `=column`. The first column is 1, and 0 means the same.
    #[inline]
    pub fn absolute(&mut self, column: usize) {
        self.marks.match_position(self.marks.matched.end, column.saturating_sub(1));
    }

    /// The pattern `+distance`.
    #[inline]
    pub fn forward(&mut self, distance: usize) {
        let start = self.marks.matched.start;
        self.marks.match_position(start, start.saturating_add(distance));
    }

    /// The pattern `-distance`.
    #[inline]
    pub fn backward(&mut self, distance: usize) {
        let start = self.marks.matched.start;
        self.marks.match_position(start, start.saturating_sub(distance));
    }

    /// The end of a template that has patterns.
    #[inline]
    pub fn to_end(&mut self) {
        self.marks.match_text(None, 0);
    }

    /// The value of a target that is not the last of its section.
    #[inline]
    pub fn word(&mut self) -> Value {
        match self.next_word() {
            Some(word) => self.part(word),
            None => self.take_rare_step(Step::Word),
        }
    }

    /// A placeholder that is not the last target of its section.
    #[inline]
    pub fn skip_word(&mut self) {
        if self.next_word().is_none() {
            self.take_rare_step(Step::Word);
        }
    }

    /// The value of the last target of a section.
    #[inline]
    pub fn rest(&mut self) -> Value {
        match self.source.as_string() {
            Some(_) => self.part(self.marks.section.clone()),
            None => self.take_rare_step(Step::Rest),
        }
    }

    #[inline(always)]
    fn unmatched(&self) -> Option<&[u8]> {
        self.source.as_string()?.get(self.marks.matched.end..)
    }

    #[inline(always)]
    fn search(&mut self, needle: &[u8], caseless: bool) {
        let found = match self.unmatched() {
            Some(text) if caseless => scan::find_caseless(text, needle),
            Some(text) => scan::find(text, needle),
            None => return drop(self.take_rare_step(Step::Find { needle, caseless })),
        };
        self.marks.match_text(found, needle.len());
    }

    #[inline(always)]
    fn next_word(&mut self) -> Option<Range<usize>> {
        let text = self.source.as_string()?.get(..self.marks.section.end)?;
        let word = self.separators.next_word(text, self.marks.section.start);
        self.marks.pass_word(word.end);
        Some(word)
    }

    /// A target that takes all of a number keeps it as a number.
    #[inline(always)]
    fn part(&self, range: Range<usize>) -> Value {
        if !self.original.is_unset() && range.len() == self.marks.length {
            return self.original.clone();
        }
        self.source.as_text().map_or(Value::EMPTY, |text| text.part(range))
    }

    #[cold]
    #[inline(never)]
    fn find_rare_byte(&mut self, byte: u8) {
        self.take_rare_step(Step::Find { needle: &[byte], caseless: false });
    }

    #[cold]
    #[inline(never)]
    fn take_rare_step(&mut self, step: Step<'_>) -> Value {
        self.double_byte.map_or(Value::EMPTY, |take_step| take_step(self, step))
    }
}

/// How far a template has come in a string of `length` characters.
struct Marks {
    length: usize,
    /// What the last pattern matched. It is empty after a position.
    matched: Range<usize>,
    /// What is left for the targets.
    section: Range<usize>,
}

impl Marks {
    #[inline(always)]
    fn new(length: usize) -> Self {
        Self { length, matched: 0..0, section: 0..length }
    }

    /// `found` counts from the end of the last match. A pattern that is not found matches the end.
    #[inline(always)]
    fn match_text(&mut self, found: Option<usize>, length: usize) {
        let start = self.matched.end;
        self.matched = match found {
            Some(offset) => start + offset..start + offset + length,
            None => self.length..self.length,
        };
        self.section = start..self.matched.start;
    }

    /// A position that does not advance leaves the targets all the rest of the string.
    #[inline(always)]
    fn match_position(&mut self, start: usize, position: usize) {
        let position = position.min(self.length);
        self.section = start..if position > start { position } else { self.length };
        self.matched = position..position;
    }

    /// Steps over a word that stops at `end`, and the one separator after it.
    #[inline(always)]
    fn pass_word(&mut self, end: usize) {
        self.section.start = self.section.end.min(end + 1);
    }
}
