//! Built-ins that look for something in a string, or compare two.

use super::strings::BLANK;
use crate::{Text, scan};

/// The position for an index into the text after `skipped` bytes, or 0 for none.
#[inline(always)]
pub(crate) fn position(skipped: usize, index: Option<usize>) -> usize {
    index.map_or(0, |index| skipped + index + 1)
}

/// At most `length` characters from the position `start` on, and how many come before them.
#[inline(always)]
pub(crate) fn window<T>(text: &[T], start: Option<usize>, length: Option<usize>) -> (usize, &[T]) {
    let skipped = start.map_or(0, |start| text.len().min(start - 1));
    let rest = &text[skipped..];
    (skipped, length.and_then(|length| rest.get(..length)).unwrap_or(rest))
}

/// Like [`window`], for the characters that stop at the position `last`.
#[inline(always)]
pub(crate) fn window_ending<T>(
    text: &[T],
    last: Option<usize>,
    length: Option<usize>,
) -> (usize, &[T]) {
    let end = last.map_or(text.len(), |last| last.min(text.len()));
    let skipped = length.map_or(0, |length| end.saturating_sub(length));
    (skipped, &text[skipped..end])
}

#[inline(always)]
pub fn pos(
    needle: Text<'_>,
    haystack: Text<'_>,
    start: Option<usize>,
    length: Option<usize>,
) -> usize {
    let (skipped, text) = window(&haystack, start, length);
    position(skipped, scan::find(text, &needle))
}

#[inline]
pub fn index(haystack: Text<'_>, needle: Text<'_>, start: Option<usize>) -> usize {
    pos(needle, haystack, start, None)
}

#[inline]
pub fn lastpos(
    needle: Text<'_>,
    haystack: Text<'_>,
    start: Option<usize>,
    length: Option<usize>,
) -> usize {
    let (skipped, text) = window_ending(&haystack, start, length);
    position(skipped, scan::find_last(text, &needle))
}

#[inline]
pub fn countstr(needle: Text<'_>, haystack: Text<'_>) -> usize {
    scan::count_matches(&haystack, &needle, &mut [])
}

#[inline(always)]
pub fn verify(
    string: Text<'_>,
    reference: Text<'_>,
    option: Option<u8>,
    start: Option<usize>,
    length: Option<usize>,
) -> usize {
    let (skipped, text) = window(&string, start, length);
    let wants_member = option == Some(b'M');
    match *text {
        [byte] if scan::find_byte(&reference, byte).is_some() == wants_member => skipped + 1,
        [] | [_] => 0,
        _ => position(skipped, scan::find_in_set(text, &reference, wants_member)),
    }
}

#[inline]
pub fn abbrev(information: Text<'_>, info: Text<'_>, least: Option<usize>) -> bool {
    info.len() >= least.unwrap_or(0) && scan::starts_with(&information, &info)
}

#[inline]
pub fn compare(left: Text<'_>, right: Text<'_>, pad: Option<u8>) -> usize {
    let common = scan::common_prefix(&left, &right);
    let (pad, longer) = (pad.unwrap_or(BLANK), if left.len() > right.len() { left } else { right });
    match common < left.len().min(right.len()) {
        true => common + 1,
        false => position(common, longer[common..].iter().position(|&byte| byte != pad)),
    }
}
