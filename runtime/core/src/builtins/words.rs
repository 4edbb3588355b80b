//! Built-ins that treat a string as a list of words.

use super::{editing::delete, strings::BLANK};
use crate::{
    Result, Runtime, Text, Value,
    scan::{Separators, Words},
};

#[inline(always)]
pub fn word(runtime: &Runtime, string: Text<'_>, number: usize) -> Value {
    string.part(Words::new(runtime, string).nth(number))
}

#[inline(always)]
pub fn words(runtime: &Runtime, string: Text<'_>) -> usize {
    Words::new(runtime, string).count()
}

#[inline]
pub fn wordindex(runtime: &Runtime, string: Text<'_>, number: usize) -> usize {
    let word = Words::new(runtime, string).nth(number);
    if word.is_empty() { 0 } else { word.start + 1 }
}

#[inline]
pub fn wordlength(runtime: &Runtime, string: Text<'_>, number: usize) -> usize {
    Words::new(runtime, string).nth(number).len()
}

#[inline(always)]
pub fn wordpos(
    runtime: &Runtime,
    phrase: Text<'_>,
    string: Text<'_>,
    start: Option<usize>,
) -> usize {
    Words::new(runtime, string).position(&phrase, start.unwrap_or(1)).unwrap_or(0)
}

#[inline]
pub fn find(runtime: &Runtime, string: Text<'_>, phrase: Text<'_>, start: Option<usize>) -> usize {
    wordpos(runtime, phrase, string, start)
}

#[inline]
pub fn subword(runtime: &Runtime, string: Text<'_>, first: usize, count: Option<usize>) -> Value {
    let words = Words::new(runtime, string);
    let leading = words.nth(first);
    let end = match count {
        Some(0) => return Value::EMPTY,
        Some(1) => leading.end,
        Some(count) => words.nth(first + count - 1).end,
        None => string.len(),
    };
    let length = Separators::of(runtime).trimmed_length(&string[leading.start..end]);
    string.part(leading.start..leading.start + length)
}

#[inline]
pub fn delword(
    runtime: &Runtime,
    string: Text<'_>,
    first: usize,
    count: Option<usize>,
) -> Result<Value> {
    let words = Words::new(runtime, string);
    let start = words.nth(first).start;
    delete(string, start, count.map_or(string.len(), |count| words.nth(first + count).start))
}

#[inline]
pub fn space(
    runtime: &Runtime,
    string: Text<'_>,
    gap: Option<usize>,
    pad: Option<u8>,
) -> Result<Value> {
    let (gap, pad) = (gap.unwrap_or(1), pad.unwrap_or(BLANK));
    // Words are already at least one apart.
    let widening = match gap {
        0 | 1 => 0,
        _ => words(runtime, string).saturating_sub(1).saturating_mul(gap - 1),
    };
    Value::write(widening.saturating_add(string.len()), |writer| {
        let mut is_first = true;
        Separators::of(runtime).for_each_word(
            &string,
            #[inline(always)]
            |word| {
                match (std::mem::take(&mut is_first), gap) {
                    (true, _) | (_, 0) => {}
                    (_, 1) => writer.push_byte(pad),
                    _ => _ = writer.pad(pad, gap),
                }
                writer.push(word);
            },
        );
    })
}

pub fn justify(
    runtime: &Runtime,
    string: Text<'_>,
    length: usize,
    pad: Option<u8>,
) -> Result<Value> {
    Value::write(length, |writer| {
        for (word, gap) in spread(Separators::of(runtime).split(&string), length) {
            writer.push(word);
            writer.pad(pad.unwrap_or(BLANK), gap);
        }
    })
}

/// Fills `length` characters with words, each followed by a gap. As on TSO/E and CMS, the words,
/// one apart, are cut to the length, and then the gaps are widened evenly from the left.
pub(crate) fn spread<'a, T: 'a>(
    words: impl Iterator<Item = &'a [T]> + Clone,
    length: usize,
) -> impl Iterator<Item = (&'a [T], usize)> {
    let kept = words.scan(length, |room, word| {
        let kept = &word[..word.len().min(*room)];
        *room = room.saturating_sub(word.len() + 1);
        (!kept.is_empty()).then_some(kept)
    });
    let gaps = kept.clone().count().saturating_sub(1).max(1);
    let spare = length - kept.clone().map(<[T]>::len).sum::<usize>();
    let widths = (0..gaps).map(move |gap| spare / gaps + usize::from(gap < spare % gaps));
    // The extra null word carries the padding when there is no other.
    kept.chain([&[][..]]).zip(widths.chain([0]))
}
