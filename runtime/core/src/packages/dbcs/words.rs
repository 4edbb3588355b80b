//! The word built-ins, for which a double-byte blank also separates words.

use super::{Character, encode, search};
use crate::{Result, Runtime, Value, scan::Separators};
use std::ops::Range;

/// Where the words of `text` are.
pub fn split(separators: Separators, text: &[Character]) -> impl Iterator<Item = Range<usize>> {
    let pieces = text.split(move |character| character.separates_words(separators));
    let places = pieces.scan(0, |next, piece| {
        let start = std::mem::replace(next, *next + piece.len() + 1);
        Some(start..start + piece.len())
    });
    places.filter(|place| !place.is_empty())
}

/// An empty range at the end of the text if there are too few words.
fn nth(runtime: &Runtime, text: &[Character], number: usize) -> Range<usize> {
    split(Separators::of(runtime), text).nth(number - 1).unwrap_or(text.len()..text.len())
}

fn list<'a>(runtime: &Runtime, text: &'a [Character]) -> Vec<&'a [Character]> {
    split(Separators::of(runtime), text).map(|word| &text[word]).collect()
}

pub fn word(runtime: &Runtime, string: &[Character], number: usize) -> Result<Value> {
    subword(runtime, string, number, Some(1))
}

pub fn words(runtime: &Runtime, string: &[Character]) -> usize {
    split(Separators::of(runtime), string).count()
}

pub fn wordindex(runtime: &Runtime, string: &[Character], number: usize) -> usize {
    nth(runtime, string, number).next().map_or(0, |start| start + 1)
}

pub fn wordlength(runtime: &Runtime, string: &[Character], number: usize) -> usize {
    nth(runtime, string, number).len()
}

pub fn wordpos(
    runtime: &Runtime,
    phrase: &[Character],
    string: &[Character],
    start: Option<usize>,
) -> usize {
    let words = list(runtime, string);
    let (skipped, words) = search::window(&words, start, None);
    search::find(words, &list(runtime, phrase)).map_or(0, |index| skipped + index + 1)
}

pub fn find(
    runtime: &Runtime,
    string: &[Character],
    phrase: &[Character],
    start: Option<usize>,
) -> usize {
    wordpos(runtime, phrase, string, start)
}

pub fn subword(
    runtime: &Runtime,
    string: &[Character],
    first: usize,
    count: Option<usize>,
) -> Result<Value> {
    let words = split(Separators::of(runtime), string).skip(first - 1);
    let place = words.take(count.unwrap_or(usize::MAX)).reduce(|first, last| first.start..last.end);
    encode(&[(&string[place.unwrap_or_default()], 1)])
}

pub fn delword(
    runtime: &Runtime,
    string: &[Character],
    first: usize,
    count: Option<usize>,
) -> Result<Value> {
    let end = count.map_or(string.len(), |count| nth(runtime, string, first + count).start);
    encode(&[(&string[..nth(runtime, string, first).start], 1), (&string[end..], 1)])
}

pub fn space(
    runtime: &Runtime,
    string: &[Character],
    gap: Option<usize>,
    pad: Option<Character>,
) -> Result<Value> {
    let pad = [pad.unwrap_or(Character::BLANK)];
    let runs = list(runtime, string)
        .into_iter()
        .flat_map(|word| [(&pad[..], gap.unwrap_or(1)), (word, 1)]);
    encode(&runs.skip(1).collect::<Vec<_>>())
}

pub fn justify(
    runtime: &Runtime,
    string: &[Character],
    length: usize,
    pad: Option<Character>,
) -> Result<Value> {
    let pad = [pad.unwrap_or(Character::BLANK)];
    let mut runs = Vec::new();
    for (word, gap) in crate::builtins::words::spread(list(runtime, string).into_iter(), length) {
        runs.extend([(word, 1), (&pad, gap)]);
    }
    encode(&runs)
}
