//! Entry points for the rarer cases of text that generated code takes apart itself.

use super::Lent;
use crate::{
    Scratch, Value,
    runtime::runtime,
    scan::{self, Separators},
};
use std::{ops::Range, slice};

#[unsafe(no_mangle)]
extern "C" fn rexx_spell(number: Value) -> Value {
    number.spelled()
}

#[inline(always)]
fn packed(range: Range<usize>) -> usize {
    range.start | range.end << 32
}

#[inline(always)]
fn search(text: &[u8], needle: &Value, find: fn(&[u8], &[u8]) -> Option<usize>) -> usize {
    let mut scratch = Scratch::new();
    let needle = needle.text(&mut scratch);
    packed(find(text, &needle).map_or(text.len()..text.len(), |at| at..at + needle.len()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_search(bytes: *const u8, length: usize, needle: Lent) -> usize {
    // SAFETY: generated code passes a part of a live string.
    search(unsafe { slice::from_raw_parts(bytes, length) }, &needle, scan::find)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_search_caseless(bytes: *const u8, length: usize, needle: Lent) -> usize {
    // SAFETY: generated code passes a part of a live string.
    search(unsafe { slice::from_raw_parts(bytes, length) }, &needle, scan::find_caseless)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_next_word(bytes: *const u8, length: usize) -> usize {
    // SAFETY: generated code passes a part of a live string.
    packed(Separators::of(runtime()).next_word(unsafe { slice::from_raw_parts(bytes, length) }, 0))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_part(string: Lent, bytes: *const u8, length: usize) -> Value {
    // SAFETY: generated code passes a part of that string.
    string.share_counted(unsafe { slice::from_raw_parts(bytes, length) })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_assign_part(
    place: &mut Value,
    string: Lent,
    bytes: *const u8,
    length: usize,
) {
    // SAFETY: generated code passes a part of that string, on which it holds a count of its own.
    place.become_part(&string, unsafe { slice::from_raw_parts(bytes, length) });
}
