//! The built-ins that cut, pad and change strings, counting characters.

use super::{
    Character, encode, encode_all,
    search::{occurrences, window},
};
use crate::{Result, Runtime, Value, scan::Separators};
use rexxc_syntax::ast::Case;

pub fn length(string: &[Character]) -> usize {
    string.len()
}

/// `length` characters from the start of `text`, with `before` pads ahead of them.
fn fitted(
    before: usize,
    text: &[Character],
    length: usize,
    pad: Option<Character>,
) -> Result<Value> {
    let (pad, kept) = ([pad.unwrap_or(Character::BLANK)], text.len().min(length));
    encode(&[(&pad, before), (&text[..kept], 1), (&pad, length - kept)])
}

fn from(text: &[Character], index: usize) -> &[Character] {
    text.get(index..).unwrap_or_default()
}

pub fn substr(
    string: &[Character],
    start: usize,
    length: Option<usize>,
    pad: Option<Character>,
) -> Result<Value> {
    let rest = from(string, start - 1);
    fitted(0, rest, length.unwrap_or(rest.len()), pad)
}

pub fn left(string: &[Character], length: usize, pad: Option<Character>) -> Result<Value> {
    fitted(0, string, length, pad)
}

pub fn right(string: &[Character], length: usize, pad: Option<Character>) -> Result<Value> {
    let kept = string.len().min(length);
    fitted(length - kept, from(string, string.len() - kept), kept, pad)
}

pub fn center(string: &[Character], length: usize, pad: Option<Character>) -> Result<Value> {
    let before = length.saturating_sub(string.len()) / 2;
    fitted(before, from(string, string.len().saturating_sub(length) / 2), length - before, pad)
}

pub fn strip(
    runtime: &Runtime,
    string: &[Character],
    option: Option<u8>,
    unwanted: Option<&[Character]>,
) -> Result<Value> {
    let is_kept = |character: &Character| match unwanted {
        Some(unwanted) => !unwanted.contains(character),
        None => !character.separates_words(Separators::of(runtime)),
    };
    let end = match option {
        Some(b'L') => string.len(),
        _ => string.iter().rposition(is_kept).map_or(0, |last| last + 1),
    };
    let start = match option {
        Some(b'T') => 0,
        _ => string.iter().position(is_kept).unwrap_or(end),
    };
    encode(&[(&string[start..end], 1)])
}

pub fn copies(string: &[Character], count: usize) -> Result<Value> {
    encode(&[(string, count)])
}

pub fn reverse(string: &[Character]) -> Result<Value> {
    encode_all(string.iter().rev().copied())
}

pub fn insert(
    new: &[Character],
    target: &[Character],
    after: Option<usize>,
    length: Option<usize>,
    pad: Option<Character>,
) -> Result<Value> {
    let after = after.unwrap_or(0);
    patched([(target, after), (new, length.unwrap_or(new.len()))], from(target, after), pad)
}

pub fn overlay(
    new: &[Character],
    target: &[Character],
    start: Option<usize>,
    length: Option<usize>,
    pad: Option<Character>,
) -> Result<Value> {
    let (before, length) = (start.unwrap_or(1) - 1, length.unwrap_or(new.len()));
    patched([(target, before), (new, length)], from(target, before + length), pad)
}

/// Two texts, each fitted to its length, and then `tail`.
fn patched(
    texts: [(&[Character], usize); 2],
    tail: &[Character],
    pad: Option<Character>,
) -> Result<Value> {
    let [head, patch] = texts.map(|(text, length)| fitted(0, text, length, pad));
    crate::concat::concatenate(&[head?, patch?, encode(&[(tail, 1)])?])
}

pub fn delstr(string: &[Character], start: Option<usize>, length: Option<usize>) -> Result<Value> {
    let (skipped, deleted) = window(string, start, length);
    encode(&[(&string[..skipped], 1), (&string[skipped + deleted.len()..], 1)])
}

pub fn changestr(
    needle: &[Character],
    haystack: &[Character],
    new: &[Character],
    most: Option<usize>,
) -> Result<Value> {
    let (mut runs, mut done) = (Vec::new(), 0);
    for at in occurrences(haystack, needle).take(most.unwrap_or(usize::MAX)) {
        runs.extend([(&haystack[done..at], 1), (new, 1)]);
        done = at + needle.len();
    }
    runs.push((&haystack[done..], 1));
    encode(&runs)
}

pub fn translate(
    string: &[Character],
    output: Option<&[Character]>,
    input: Option<&[Character]>,
    pad: Option<Character>,
    start: Option<usize>,
    length: Option<usize>,
) -> Result<Value> {
    if output.is_none() && input.is_none() && pad.is_none() {
        return upper(string, start, length, None);
    }
    let (output, pad) = (output.unwrap_or_default(), pad.unwrap_or(Character::BLANK));
    change_window(string, start, length, |character| {
        let index = match input {
            Some(input) => input.iter().position(|&listed| listed == character),
            None => (character.width() == 1).then_some(character.0.into()),
        };
        index.map_or(character, |index| output.get(index).copied().unwrap_or(pad))
    })
}

pub fn upper(
    string: &[Character],
    start: Option<usize>,
    length: Option<usize>,
    _pad: Option<Character>,
) -> Result<Value> {
    change_window(string, start, length, |character| character.in_case(Case::Upper))
}

pub fn lower(
    string: &[Character],
    start: Option<usize>,
    length: Option<usize>,
    _pad: Option<Character>,
) -> Result<Value> {
    change_window(string, start, length, |character| character.in_case(Case::Lower))
}

fn change_window(
    string: &[Character],
    start: Option<usize>,
    length: Option<usize>,
    change: impl Fn(Character) -> Character,
) -> Result<Value> {
    let (skipped, old) = window(string, start, length);
    let new: Vec<Character> = old.iter().copied().map(change).collect();
    encode(&[(&string[..skipped], 1), (&new, 1), (&string[skipped + old.len()..], 1)])
}
