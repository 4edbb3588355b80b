//! The DB functions, which measure in bytes but never split a character.
//!
//! Their options concern only the shift codes of EBCDIC, so they are checked and have no effect.

use super::{Character, character, characters, decode, encode, encode_all, width};
use crate::{Result, Text, Value, builtins::argument::Place};

pub fn dbadjust(string: &Value, _operation: Option<u8>) -> Value {
    string.clone()
}

/// DBBRACKET and DBUNBRACKET.
pub fn unchanged(string: &Value) -> Value {
    string.clone()
}

pub fn dbvalidate(string: Text<'_>, _option: Option<u8>) -> bool {
    decode(&string).all(|character| character.is_some())
}

pub fn dbwidth(string: &Value, _option: Option<u8>) -> Result<usize> {
    Ok(width(&characters(string)?))
}

pub fn dbleft(string: &Value, length: usize, pad: Option<&Value>, _: Option<u8>) -> Result<Value> {
    let (text, pad) = (characters(string)?, pad_of(pad, &"DBLEFT")?);
    let kept = &text[..fitting(text.iter(), length)];
    filled(0, kept, length - width(kept), pad)
}

pub fn dbright(string: &Value, length: usize, pad: Option<&Value>, _: Option<u8>) -> Result<Value> {
    let (text, pad) = (characters(string)?, pad_of(pad, &"DBRIGHT")?);
    let kept = &text[text.len() - fitting(text.iter().rev(), length)..];
    filled(length - width(kept), kept, 0, pad)
}

pub fn dbcenter(
    string: &Value,
    length: usize,
    pad: Option<&Value>,
    _: Option<u8>,
) -> Result<Value> {
    let (text, pad) = (characters(string)?, pad_of(pad, &"DBCENTER")?);
    let whole = width(&text);
    let cut = whole.saturating_sub(length) / 2;
    let rest = &text[text.len() - fitting(text.iter().rev(), whole - cut)..];
    let before = (length.saturating_sub(whole) / 2 + whole - cut - width(rest)).min(length);
    let kept = &rest[..fitting(rest.iter(), length - before)];
    filled(before, kept, length - before - width(kept), pad)
}

pub fn dbrleft(string: &Value, length: usize, _option: Option<u8>) -> Result<Value> {
    let text = characters(string)?;
    encode(&[(&text[fitting(text.iter(), length)..], 1)])
}

pub fn dbrright(string: &Value, length: usize, _option: Option<u8>) -> Result<Value> {
    let text = characters(string)?;
    encode(&[(&text[..text.len() - fitting(text.iter().rev(), length)], 1)])
}

pub fn dbtodbcs(string: &Value) -> Result<Value> {
    let widen = |old: Character| u8::try_from(old.0).ok().and_then(widened).unwrap_or(old);
    encode_all(characters(string)?.into_iter().map(widen))
}

pub fn dbtosbcs(string: &Value) -> Result<Value> {
    encode_all(characters(string)?.into_iter().map(|old| {
        let narrow = (b' '..=b'~').find(|&byte| widened(byte) == Some(old));
        narrow.map_or(old, |byte| Character(byte.into()))
    }))
}

/// The full-width form of a printable ASCII character.
fn widened(byte: u8) -> Option<Character> {
    const SIGNS: &[u8; 33] = br##" !"#$%&'()*+,-./:;<=>?@[\]^_`{|}~"##;
    const SECOND_BYTES: &[u8; 33] = b"\x40\x49\x68\x94\x90\x93\x95\x66\x69\x6A\x96\x7B\x43\x7C\x44\
        \x5E\x46\x47\x83\x81\x84\x48\x97\x6D\x5F\x6E\x4F\x51\x4D\x6F\x62\x70\x60";
    let bytes = match byte {
        b'0'..=b'9' => [0x82, 0x4F + (byte - b'0')],
        b'A'..=b'Z' => [0x82, 0x60 + (byte - b'A')],
        b'a'..=b'z' => [0x82, 0x81 + (byte - b'a')],
        _ => [0x81, SECOND_BYTES[SIGNS.iter().position(|&sign| sign == byte)?]],
    };
    Some(Character(u16::from_be_bytes(bytes)))
}

fn pad_of(pad: Option<&Value>, function: &'static &'static str) -> Result<Character> {
    pad.map_or(Ok(Character::BLANK), |pad| character(pad, Place::new(function, 3)))
}

/// How many of the characters fit in `room` bytes.
fn fitting<'a>(text: impl Iterator<Item = &'a Character>, room: usize) -> usize {
    text.scan(room, |room, character| room.checked_sub(character.width()).map(|left| *room = left))
        .count()
}

/// `text` between that many bytes of padding. A byte too narrow for the pad is a blank, outermost.
fn filled(before: usize, text: &[Character], after: usize, pad: Character) -> Result<Value> {
    encode(&[
        (&[Character::BLANK], before % pad.width()),
        (&[pad], before / pad.width()),
        (text, 1),
        (&[pad], after / pad.width()),
        (&[Character::BLANK], after % pad.width()),
    ])
}
