//! Searching and comparing by characters, so that no match starts at a second byte.

pub(super) use crate::builtins::search::window;

use super::{Character, characters};
use crate::{Result, Runtime, Value, builtins::search::position, scan::Separators};
use std::cmp::Ordering;

/// The index of the first `needle`. The null string is found nowhere.
pub fn find<T: PartialEq>(text: &[T], needle: &[T]) -> Option<usize> {
    text.windows(needle.len().max(1)).position(|candidate| candidate == needle)
}

/// The indexes of the needles that do not overlap.
pub(super) fn occurrences(text: &[Character], needle: &[Character]) -> impl Iterator<Item = usize> {
    std::iter::successors(find(text, needle), |at| {
        Some(at + needle.len() + find(&text[at + needle.len()..], needle)?)
    })
}

pub fn pos(
    needle: &[Character],
    haystack: &[Character],
    start: Option<usize>,
    length: Option<usize>,
) -> usize {
    let (skipped, text) = window(haystack, start, length);
    position(skipped, find(text, needle))
}

pub fn index(haystack: &[Character], needle: &[Character], start: Option<usize>) -> usize {
    pos(needle, haystack, start, None)
}

pub fn lastpos(
    needle: &[Character],
    haystack: &[Character],
    last: Option<usize>,
    length: Option<usize>,
) -> usize {
    let (skipped, text) = crate::builtins::search::window_ending(haystack, last, length);
    position(skipped, text.windows(needle.len().max(1)).rposition(|candidate| candidate == needle))
}

pub fn countstr(needle: &[Character], haystack: &[Character]) -> usize {
    occurrences(haystack, needle).count()
}

pub fn verify(
    string: &[Character],
    reference: &[Character],
    option: Option<u8>,
    start: Option<usize>,
    length: Option<usize>,
) -> usize {
    let (skipped, text) = window(string, start, length);
    position(skipped, text.iter().position(|it| reference.contains(it) == (option == Some(b'M'))))
}

pub fn abbrev(string: &[Character], prefix: &[Character], least: Option<usize>) -> bool {
    prefix.len() >= least.unwrap_or(0) && string.starts_with(prefix)
}

pub fn compare(first: &[Character], second: &[Character], pad: Option<Character>) -> usize {
    let mut pairs = padded_pairs(first, second, pad.unwrap_or(Character::BLANK));
    position(0, pairs.position(|(first, second)| first != second))
}

/// The order of two strings that are not both numbers, for the operators that are not strict.
pub fn compare_without_blanks(runtime: &Runtime, left: &Value, right: &Value) -> Result<Ordering> {
    let (left, right) = (characters(left)?, characters(right)?);
    let is_filled = |character: &Character| !character.separates_words(Separators::of(runtime));
    let [left, right] = [&left, &right].map(|text| {
        let end = text.iter().rposition(is_filled).map_or(0, |last| last + 1);
        &text[text.iter().position(is_filled).unwrap_or(0)..end]
    });
    let difference = padded_pairs(left, right, Character::BLANK).find(|pair| pair.0 != pair.1);
    Ok(difference.map_or(Ordering::Equal, |(left, right)| left.cmp(&right)))
}

fn padded_pairs(
    left: &[Character],
    right: &[Character],
    pad: Character,
) -> impl Iterator<Item = (Character, Character)> {
    let at = move |text: &[Character], index: usize| text.get(index).copied().unwrap_or(pad);
    (0..left.len().max(right.len())).map(move |index| (at(left, index), at(right, index)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blanks_of_either_width_do_not_count_in_a_comparison() {
        let order = |left: &[u8], right: &[u8]| {
            compare_without_blanks(&Runtime::new(), &left.into(), &right.into()).ok()
        };
        assert_eq!(order(b" \x81\x40\x82\x60", b"\x82\x60\x81\x40"), Some(Ordering::Equal));
        assert_eq!(order(b"abc", b"ab\x81\x40"), Some(Ordering::Greater));
        assert_eq!(order(b"\xFF", b"\x82\x60"), Some(Ordering::Less));
        assert_eq!(order(b"a", b"\x82"), None);
    }
}
