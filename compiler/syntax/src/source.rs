//! Source files as people save them, turned into the clean text that the parser reads.
//!
//! Clean text has LF line ends and no byte-order mark, end-of-file mark or sequence numbers. UTF-16
//! and EBCDIC become UTF-8; all other bytes pass through, since REXX strings are bytes. Lines and
//! columns stay where they were.

mod columns;
mod ebcdic;
mod include;
mod lines;
mod printable;

use std::fmt;

pub use include::{Expanded, IncludeError, SourceFile, expand_includes};
pub use lines::LineIndex;
pub use printable::{Position, Printable};

/// Cleans the bytes of a source file. Without an `encoding`, UTF-16 is detected and EBCDIC refused.
pub fn decode(bytes: &[u8], encoding: Option<Encoding>) -> Result<Decoded, DecodeError> {
    let encoding = match encoding {
        Some(encoding) => encoding,
        None => detect(bytes)?,
    };
    let converted = match encoding {
        Encoding::Bytes => bytes.to_vec(),
        Encoding::Utf16Le => decode_utf16(bytes, u16::from_le_bytes)?,
        Encoding::Utf16Be => decode_utf16(bytes, u16::from_be_bytes)?,
        Encoding::Ibm037 | Encoding::Ibm1047 if is_plain_text(bytes) => {
            return Err(DecodeError::NotEbcdic);
        }
        Encoding::Ibm037 => ebcdic::decode_037(bytes),
        Encoding::Ibm1047 => ebcdic::decode_1047(bytes),
    };
    let mut text = converted.as_slice();
    while let Some(rest) = text.strip_prefix("\u{FEFF}".as_bytes()) {
        text = rest;
    }
    let text = without_end_mark(text);
    if is_binary(text) {
        return Err(DecodeError::Binary);
    }
    let text = with_lf_line_ends(text);
    let text = columns::records_as_lines(&text).unwrap_or(text);
    let unnumbered = columns::without_sequence_numbers(&text)
        .or_else(|| columns::without_leading_numbers(&text));
    Ok(Decoded { text: unnumbered.unwrap_or(text), encoding })
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded {
    pub text: Vec<u8>,
    /// As given, or as detected.
    pub encoding: Encoding,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Encoding {
    /// UTF-8, Latin-1, code page 437 or any other superset of ASCII.
    Bytes,
    Utf16Le,
    Utf16Be,
    Ibm037,
    Ibm1047,
}

impl Encoding {
    /// The names that a user may give.
    pub const NAMES: [(&'static str, Self); 7] = [
        ("utf-8", Self::Bytes),
        ("latin-1", Self::Bytes),
        ("cp437", Self::Bytes),
        ("utf-16le", Self::Utf16Le),
        ("utf-16be", Self::Utf16Be),
        ("ibm037", Self::Ibm037),
        ("ibm1047", Self::Ibm1047),
    ];

    pub fn from_name(name: &str) -> Option<Self> {
        let entry = Self::NAMES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
        entry.map(|&(_, encoding)| encoding)
    }
}

/// Displays as one line that names the cause and says what to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecodeError {
    Ebcdic,
    NotEbcdic,
    /// Half a character or a lone surrogate on this line.
    BrokenUtf16 {
        line: usize,
    },
    Utf32,
    Binary,
}

impl fmt::Display for DecodeError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ebcdic => formatter.write_str(
                "the file seems to be in EBCDIC; pass --encoding ibm037 or --encoding ibm1047",
            ),
            Self::NotEbcdic => {
                formatter.write_str("the file is not in EBCDIC; leave out --encoding")
            }
            Self::BrokenUtf16 { line } => {
                write!(formatter, "line {line} is not valid UTF-16; save the file again as UTF-8")
            }
            Self::Utf32 => formatter.write_str("the file is in UTF-32; save it again as UTF-8"),
            Self::Binary => formatter.write_str("the file holds binary data, not REXX source text"),
        }
    }
}

impl std::error::Error for DecodeError {}

fn detect(bytes: &[u8]) -> Result<Encoding, DecodeError> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err(DecodeError::Utf32),
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, 1..=0x7F, 0, ..] => Ok(Encoding::Utf16Le),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, 0, 1..=0x7F, ..] => Ok(Encoding::Utf16Be),
        _ if ebcdic::is_likely(bytes) => Err(DecodeError::Ebcdic),
        _ => Ok(Encoding::Bytes),
    }
}

/// ASCII's blank is a rare control character in EBCDIC, and EBCDIC's blank is `@`.
fn is_plain_text(bytes: &[u8]) -> bool {
    let count = |wanted: &[u8]| bytes.iter().filter(|byte| wanted.contains(byte)).count();
    std::str::from_utf8(bytes).is_ok_and(|text| text.contains([' ', '\n']))
        || count(b" ") > count(b"@")
}

/// A string may hold a NUL, but no program is a tenth NULs.
fn is_binary(text: &[u8]) -> bool {
    text.starts_with(b"\x7FELF")
        || text.iter().filter(|&&byte| byte == 0).count() > text.len() / 10 + 4
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Vec<u8>, DecodeError> {
    let (pairs, odd) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    let broken = |text: &str| DecodeError::BrokenUtf16 { line: text.split('\n').count() };
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(character.map_err(|_| broken(&text))?);
    }
    match odd {
        [] | [END_MARK] => Ok(text.into_bytes()),
        _ => Err(broken(&text)),
    }
}

/// Ctrl-Z, which ends a file on DOS and OS/2.
const END_MARK: u8 = 0x1A;

/// Some transfers pad the last block with NULs instead.
fn without_end_mark(text: &[u8]) -> &[u8] {
    let is_padding = |byte: &u8| matches!(*byte, END_MARK | 0) || byte.is_ascii_whitespace();
    let content = text.iter().rposition(|byte| !is_padding(byte)).map_or(0, |last| last + 1);
    let mark = text[content..].iter().position(|&byte| matches!(byte, END_MARK | 0));
    &text[..mark.map_or(text.len(), |mark| content + mark)]
}

/// A bare CR ends a line only where that is the file's habit; elsewhere it may be part of a string.
fn with_lf_line_ends(text: &[u8]) -> Vec<u8> {
    let mut clean = Vec::with_capacity(text.len());
    for &byte in text {
        while byte == b'\n' && clean.pop_if(|last| *last == b'\r').is_some() {}
        clean.push(byte);
    }
    let count = |wanted: u8| clean.iter().filter(|&&byte| byte == wanted).count();
    if count(b'\r') > count(b'\n') {
        clean.iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
    }
    if clean.contains(&b'\n') { clean } else { with_next_line_replaced(clean) }
}

/// `iconv` turns the line end of z/OS into NEL. As a lone byte, that is also an ellipsis or a
/// letter in other code pages, so there it counts only if it ends the file.
fn with_next_line_replaced(text: Vec<u8>) -> Vec<u8> {
    const NEL: u8 = 0x85;
    match String::from_utf8(text).map_err(|error| error.into_bytes()) {
        Ok(text) => text.replace(char::from(NEL), "\n").into_bytes(),
        Err(bytes) if bytes.ends_with(&[NEL]) => {
            bytes.into_iter().map(|byte| if byte == NEL { b'\n' } else { byte }).collect()
        }
        Err(bytes) => bytes,
    }
}
