//! Built-ins that replace single characters, and the ranges of characters that they use.

use super::{
    argument::{self, Place},
    search::window,
    strings::BLANK,
};
use crate::{
    Result, Scratch, Text, Value, letter_case,
    scan::{self, ALL_BYTES, Translation},
};
use rexxc_syntax::ast::Case;

#[inline]
pub fn translate(
    string: &Value,
    output: Option<Text<'_>>,
    input: Option<Text<'_>>,
    pad: Option<u8>,
    start: Option<usize>,
    length: Option<usize>,
) -> Result<Value> {
    if output.is_none() && input.is_none() && pad.is_none() {
        return upper(string, start, length, None);
    }
    let translation = Translation {
        from: input.map_or(&ALL_BYTES, Text::bytes),
        to: output.map_or(&[], Text::bytes),
        pad: pad.unwrap_or(BLANK),
    };
    change_window(string, start, length, |bytes| scan::translate(bytes, &translation))
}

/// Regina takes a pad, which has no effect.
#[inline]
pub fn upper(
    string: &Value,
    start: Option<usize>,
    length: Option<usize>,
    _pad: Option<u8>,
) -> Result<Value> {
    match (start, length) {
        (None, None) => letter_case::convert(string, Case::Upper),
        _ => change_window(string, start, length, <[u8]>::make_ascii_uppercase),
    }
}

#[inline]
pub fn lower(
    string: &Value,
    start: Option<usize>,
    length: Option<usize>,
    _pad: Option<u8>,
) -> Result<Value> {
    match (start, length) {
        (None, None) => letter_case::convert(string, Case::Lower),
        _ => change_window(string, start, length, <[u8]>::make_ascii_lowercase),
    }
}

#[inline(never)]
fn change_window(
    string: &Value,
    start: Option<usize>,
    length: Option<usize>,
    change: impl FnOnce(&mut [u8]),
) -> Result<Value> {
    let mut scratch = Scratch::new();
    let text = string.text(&mut scratch);
    let (skipped, changed) = window(&text, start, length);
    Value::write(text.len(), |writer| change(&mut writer.push(&text)[skipped..][..changed.len()]))
}

/// Each range is a first and a last character, or the name of a POSIX class.
pub fn xrange(arguments: &[Value]) -> Result<Value> {
    let end = |index: usize, default: u8| match argument::nth(arguments, index).if_set() {
        Some(value) => argument::character(value, Place::new(&"XRANGE", index + 1)),
        None => Ok(default),
    };
    let (mut result, mut index) = (Value::EMPTY, 0);
    while index < arguments.len().max(1) {
        if let Some(is_member) = class(&argument::nth(arguments, index).text(&mut Scratch::new())) {
            result.extend(ALL_BYTES.len(), |writer| {
                ALL_BYTES.into_iter().filter(is_member).for_each(|byte| writer.push_byte(byte));
            })?;
            index += 1;
            continue;
        }
        let (first, last) = (usize::from(end(index, 0)?), usize::from(end(index + 1, u8::MAX)?));
        match first <= last {
            true => result.append(&[&ALL_BYTES[first..=last]])?,
            false => result.append(&[&ALL_BYTES[first..], &ALL_BYTES[..=last]])?,
        }
        index += 2;
    }
    Ok(result)
}

type IsMember = fn(&u8) -> bool;

fn class(name: &[u8]) -> Option<IsMember> {
    const CLASSES: [(&str, IsMember); 12] = [
        ("alnum", u8::is_ascii_alphanumeric),
        ("alpha", u8::is_ascii_alphabetic),
        ("blank", |byte| matches!(byte, b'\t' | b' ')),
        ("cntrl", u8::is_ascii_control),
        ("digit", u8::is_ascii_digit),
        ("graph", u8::is_ascii_graphic),
        ("lower", u8::is_ascii_lowercase),
        ("print", |byte| matches!(byte, b' '..=b'~')),
        ("punct", u8::is_ascii_punctuation),
        ("space", |byte| matches!(byte, b'\t'..=b'\r' | b' ')),
        ("upper", u8::is_ascii_uppercase),
        ("xdigit", u8::is_ascii_hexdigit),
    ];
    CLASSES.iter().find(|class| class.0.as_bytes().eq_ignore_ascii_case(name)).map(|class| class.1)
}
