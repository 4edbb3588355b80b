//! Built-ins that measure a string, take a part of it, or pad it.

pub use super::editing::overlay_in_place;

use crate::{
    Result, Runtime, Text, Value,
    scan::{self, Separators},
    value::{Short, Writer, block::Block},
};
use std::ops::Range;

pub(super) const BLANK: u8 = b' ';

#[inline(always)]
pub fn length(string: Text<'_>) -> usize {
    string.len()
}

#[inline(always)]
pub fn substr(
    string: Text<'_>,
    start: usize,
    length: Option<usize>,
    pad: Option<u8>,
) -> Result<Value> {
    let start = string.len().min(start - 1);
    let available = string.len() - start;
    match length.unwrap_or(available) {
        length if length <= available => Ok(string.part(start..start + length)),
        length => padded(0, &string[start..], length - available, pad.unwrap_or(BLANK)),
    }
}

#[inline(always)]
pub fn left(string: Text<'_>, length: usize, pad: Option<u8>) -> Result<Value> {
    substr(string, 1, Some(length), pad)
}

#[inline(always)]
pub fn right(string: Text<'_>, length: usize, pad: Option<u8>) -> Result<Value> {
    match string.len().checked_sub(length) {
        Some(start) => Ok(string.part(start..string.len())),
        None => padded(length - string.len(), &string, 0, pad.unwrap_or(BLANK)),
    }
}

/// The right end gains or loses the odd character.
#[inline]
pub fn center(string: Text<'_>, length: usize, pad: Option<u8>) -> Result<Value> {
    let difference = string.len().abs_diff(length);
    let half = difference / 2;
    match string.len() < length {
        true => padded(half, &string, difference - half, pad.unwrap_or(BLANK)),
        false => Ok(string.part(half..half + length)),
    }
}

#[inline(never)]
fn padded(before: usize, text: &[u8], after: usize, pad: u8) -> Result<Value> {
    let length = before + text.len() + after;
    let Some(short) = Short::new(text).filter(|_| length <= size_of::<u128>() && before < length)
    else {
        return padded_long(before, text, after, pad);
    };
    let changes = short.bytes() ^ Short::filled(pad, text.len()).bytes();
    let bytes = u128::from_le_bytes([pad; _]) ^ u128::from(changes) << (8 * before);
    match length {
        ..=Short::CAPACITY => Ok(Short::first(bytes as u64, length).into()),
        _ => Value::medium(bytes, length),
    }
}

#[inline(never)]
fn padded_long(before: usize, text: &[u8], after: usize, pad: u8) -> Result<Value> {
    let length = before + text.len() + after;
    Value::write(length, |writer| {
        writer.pad(pad, before);
        writer.push(text);
        writer.pad(pad, after);
    })
}

/// Writes `text`, cut or padded on the right to `length`.
#[inline(always)]
pub(super) fn push_fitted(writer: &mut Writer, text: &[u8], length: usize, pad: u8) {
    let kept = text.len().min(length);
    writer.push(&text[..kept]);
    writer.pad(pad, length - kept);
}

#[inline]
pub fn strip(
    runtime: &Runtime,
    string: Text<'_>,
    option: Option<u8>,
    unwanted: Option<Text<'_>>,
) -> Value {
    let (leading, trailing) = (option != Some(b'T'), option != Some(b'L'));
    if let Some(unwanted) = unwanted {
        return string.part(without(&string, &unwanted, leading, trailing));
    }
    let separators = Separators::of(runtime);
    let end = if trailing { separators.trimmed_length(&string) } else { string.len() };
    let start = if leading { separators.skip(&string[..end], 0) } else { 0 };
    string.part(start..end)
}

#[inline(never)]
fn without(text: &[u8], unwanted: &[u8], leading: bool, trailing: bool) -> Range<usize> {
    let wanted = |block: Block| {
        let all = block.equal(block);
        unwanted.iter().fold(all, |lanes, &byte| lanes & !block.equal(Block::filled(byte)))
    };
    let end = match trailing {
        true => scan::find_last_lane(text, wanted).map_or(0, |last| last + 1),
        false => text.len(),
    };
    let start = if leading { scan::find_lane(&text[..end], wanted).unwrap_or(end) } else { 0 };
    start..end
}

#[inline]
pub fn copies(string: Text<'_>, count: usize) -> Result<Value> {
    match *string {
        [] => Ok(Value::EMPTY),
        [byte] if count <= Short::CAPACITY => Ok(Short::filled(byte, count).into()),
        [byte] => Value::build(count, byte, |_| {}),
        _ => repeated(&string, count),
    }
}

#[inline(never)]
fn repeated(text: &[u8], count: usize) -> Result<Value> {
    Value::build(text.len().saturating_mul(count), 0, |bytes| {
        let mut done = text.len().min(bytes.len());
        bytes[..done].copy_from_slice(&text[..done]);
        while done < bytes.len() {
            let more = done.min(bytes.len() - done);
            bytes.copy_within(..more, done);
            done += more;
        }
    })
}

#[inline]
pub fn reverse(string: Text<'_>) -> Result<Value> {
    if let Some(short) = Short::new(&string) {
        return Ok(short.reversed().into());
    }
    Value::build(string.len(), 0, |bytes| {
        let ((words, rest), (odd, sources)) = (bytes.as_chunks_mut::<8>(), string.as_rchunks());
        for (word, source) in words.iter_mut().zip(sources.iter().rev()) {
            *word = u64::from_le_bytes(*source).to_be_bytes();
        }
        for (byte, source) in rest.iter_mut().zip(odd.iter().rev()) {
            *byte = *source;
        }
    })
}
