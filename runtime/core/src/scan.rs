//! Searching text, a block at a time.
//!
//! A search starts with no set-up at all, since most are short. One that goes on for long is
//! handed to `memchr`, which picks the widest vectors that the processor has.

mod matches;
mod separators;
mod sets;
#[cfg(test)]
mod tests;
mod words;

pub use matches::count_matches;
pub use separators::Separators;
pub use sets::{ALL_BYTES, Translation, find_in_set, translate};
pub use words::Words;

use crate::value::block::{Block, Lanes, WIDTH, first_lanes};

/// How far a search goes before `memchr` repays its set-up.
const NEAR_BYTE: usize = 128;
const NEAR_TEXT: usize = 512;

/// The index of the first byte whose lane `select` picks.
#[inline(always)]
pub fn find_lane(text: &[u8], select: impl Fn(Block) -> Lanes) -> Option<usize> {
    let mut start = 0;
    while start < text.len() {
        let lanes = select(Block::load(&text[start..]));
        if lanes != 0 {
            return Some(start + lanes.trailing_zeros() as usize).filter(|&at| at < text.len());
        }
        start += WIDTH;
    }
    None
}

/// The index of the last byte whose lane `select` picks.
#[inline(always)]
pub fn find_last_lane(text: &[u8], select: impl Fn(Block) -> Lanes) -> Option<usize> {
    let mut end = text.len();
    while end > 0 {
        let start = end.saturating_sub(WIDTH);
        let lanes = select(Block::load(&text[start..])) & first_lanes(end - start);
        if let Some(lane) = lanes.checked_ilog2() {
            return Some(start + lane as usize);
        }
        end = start;
    }
    None
}

#[inline(always)]
pub fn find_byte(text: &[u8], byte: u8) -> Option<usize> {
    let wanted = Block::filled(byte);
    match find_lane(&text[..text.len().min(NEAR_BYTE)], |block| block.equal(wanted)) {
        None if text.len() > NEAR_BYTE => find_far_byte(text, byte),
        found => found,
    }
}

#[inline(never)]
fn find_far_byte(text: &[u8], byte: u8) -> Option<usize> {
    Some(NEAR_BYTE + memchr::memchr(byte, &text[NEAR_BYTE..])?)
}

/// The index of the first `needle` in `text`. The null string is found nowhere.
#[inline(always)]
pub fn find(text: &[u8], needle: &[u8]) -> Option<usize> {
    match needle {
        [] => None,
        &[byte] => find_byte(text, byte),
        _ => find_several(text, needle),
    }
}

/// Two of a needle's bytes, each with the text as it lies under that byte at every possible start.
/// Only the starts where both match are tried (Muła's method).
#[inline(always)]
fn anchors<'a>(text: &'a [u8], needle: &[u8]) -> Option<[(u8, &'a [u8]); 2]> {
    let (end, starts) = (needle.len().checked_sub(1)?, (text.len() + 1).checked_sub(needle.len())?);
    // Lists are searched for a word with a blank on each side, and blanks would match everywhere.
    let first = usize::from(end > 1 && needle[0] == b' ');
    let last = end - usize::from(end > first + 1 && needle[end] == b' ');
    Some([(needle[first], &text[first..][..starts]), (needle[last], &text[last..][..starts])])
}

#[inline]
fn find_several(text: &[u8], needle: &[u8]) -> Option<usize> {
    let [(first, firsts), (last, ends)] = anchors(text, needle)?;
    let (first, last) = (Block::filled(first), Block::filled(last));
    let mut start = 0;
    while start < ends.len() {
        if start == NEAR_TEXT {
            return find_far(text, needle);
        }
        let mut lanes =
            Block::load(&firsts[start..]).equal(first) & Block::load(&ends[start..]).equal(last);
        while lanes != 0 {
            let at = start + lanes.trailing_zeros() as usize;
            if at >= ends.len() {
                return None;
            }
            if starts_with(&text[at..], needle) {
                return Some(at);
            }
            lanes &= lanes - 1;
        }
        start += WIDTH;
    }
    None
}

#[inline(never)]
fn find_far(text: &[u8], needle: &[u8]) -> Option<usize> {
    Some(NEAR_TEXT + memchr::memmem::find(&text[NEAR_TEXT..], needle)?)
}

/// Like [`find`], with the letters a-z matching A-Z.
pub fn find_caseless(text: &[u8], needle: &[u8]) -> Option<usize> {
    let first = needle.first()?;
    memchr::memchr2_iter(first.to_ascii_lowercase(), first.to_ascii_uppercase(), text).find(|&at| {
        text[at..].get(..needle.len()).is_some_and(|it| it.eq_ignore_ascii_case(needle))
    })
}

/// The index of the last `needle` in `text`. The null string is found nowhere.
#[inline]
pub fn find_last(text: &[u8], needle: &[u8]) -> Option<usize> {
    let first = Block::filled(*needle.first()?);
    let mut end = text.len().checked_sub(needle.len() - 1)?;
    let far = end.saturating_sub(NEAR_TEXT);
    while end > far {
        let start = end.saturating_sub(WIDTH);
        let mut lanes = Block::load(&text[start..]).equal(first) & first_lanes(end - start);
        while let Some(lane) = lanes.checked_ilog2() {
            if starts_with(&text[start + lane as usize..], needle) {
                return Some(start + lane as usize);
            }
            lanes ^= 1 << lane;
        }
        end = start;
    }
    if end == 0 { None } else { memchr::memmem::rfind(&text[..end + needle.len() - 1], needle) }
}

#[inline(always)]
pub fn starts_with(text: &[u8], prefix: &[u8]) -> bool {
    common_prefix(text, prefix) == prefix.len()
}

/// How many bytes at the start of the two are the same.
#[inline(always)]
pub fn common_prefix(left: &[u8], right: &[u8]) -> usize {
    let length = left.len().min(right.len());
    let mut start = 0;
    while start < length {
        let same = Block::load(&left[start..]).equal(Block::load(&right[start..]));
        if same != first_lanes(WIDTH) {
            return length.min(start + same.trailing_ones() as usize);
        }
        start += WIDTH;
    }
    length
}
