//! Text that mixes one-byte and two-byte characters, as in appendix B of the OS/2 manual.
//!
//! The encoding is Shift JIS, whose blank the manual names. The DB functions measure such text in
//! bytes without splitting a character. Under OPTIONS EXMODE the ordinary built-ins, PARSE and
//! comparison count characters; a program without that instruction links none of this.

pub mod search;
pub mod strings;
pub mod width;
pub mod words;

use crate::{Interruption, Result, Runtime, Scratch, Value, builtins::argument::Place, error};
use crate::{letter_case, scan::Separators};
use rexxc_syntax::ast::Case;

/// One byte, or two with the first in the high half; so every double-byte character is greater
/// than every single-byte one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Character(u16);

impl Character {
    pub const BLANK: Self = Self(b' ' as u16);
    pub const DOUBLE_BLANK: Self = Self(0x8140);

    /// In bytes.
    pub fn width(self) -> usize {
        if self.0 > u8::MAX.into() { 2 } else { 1 }
    }

    pub fn separates_words(self, separators: Separators) -> bool {
        u8::try_from(self.0).map_or(self == Self::DOUBLE_BLANK, |byte| separators.contains(byte))
    }

    /// Double-byte characters have no case.
    pub fn in_case(self, case: Case) -> Self {
        u8::try_from(self.0).map_or(self, |byte| Self(letter_case::convert_byte(byte, case).into()))
    }
}

pub fn is_on(runtime: &Runtime) -> bool {
    runtime.settings().double_byte
}

/// The characters of `text`; `None` stands for one that lacks its second byte.
pub fn decode(text: &[u8]) -> impl Iterator<Item = Option<Character>> {
    let mut bytes = text.iter().copied();
    std::iter::from_fn(move || {
        Some(match bytes.next()? {
            first @ (0x81..=0x9F | 0xE0..=0xFC) => {
                bytes.next().map(|second| Character(u16::from_be_bytes([first, second])))
            }
            byte => Some(Character(byte.into())),
        })
    })
}

/// Error 23 if the last character is cut short.
pub fn characters(value: &Value) -> Result<Vec<Character>> {
    let mut scratch = Scratch::new();
    let text = value.text(&mut scratch);
    decode(&text).collect::<Option<_>>().ok_or_else(|| cut_short(value))
}

#[cold]
fn cut_short(value: &Value) -> Box<Interruption> {
    error(23, 1, format!("{} ends in half of a double-byte character", value.quoted()))
}

/// An argument that must be one character.
pub fn character(value: &Value, place: Place) -> Result<Character> {
    match *characters(value)? {
        [character] => Ok(character),
        _ => Err(place.must_be(23, "a single character", value)),
    }
}

pub fn width(text: &[Character]) -> usize {
    text.iter().map(|character| character.width()).sum()
}

/// Some characters, and how many times they stand in a row.
pub type Run<'a> = (&'a [Character], usize);

pub fn encode(runs: &[Run<'_>]) -> Result<Value> {
    let lengths = runs.iter().map(|&(text, count)| width(text).saturating_mul(count));
    Value::write(lengths.fold(0, usize::saturating_add), |writer| {
        for &(text, count) in runs {
            for character in text.iter().cycle().take(text.len() * count) {
                writer.push(&character.0.to_be_bytes()[2 - character.width()..]);
            }
        }
    })
}

pub fn encode_all(text: impl Iterator<Item = Character>) -> Result<Value> {
    encode(&[(&text.collect::<Vec<_>>(), 1)])
}
