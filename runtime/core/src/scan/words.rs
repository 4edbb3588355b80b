//! Finding words by their number, and numbers by their word.
//!
//! Words are counted a chunk at a time, as the set bits in a mask of their first letters. A counted
//! string remembers the place that was last looked at, and the next search starts there, so a loop
//! over a list is linear overall in either direction.

use super::{Separators, starts_with};
use crate::{
    Runtime, Text,
    value::{
        WordMemo,
        vectors::{CHUNK, Vectors, filled_lanes, vectorised},
    },
};
use std::{cell::Cell, ops::Range};

type Memo<'a> = Option<&'a Cell<WordMemo>>;

/// A text seen as a list of words, the first of which has the number 1.
#[derive(Clone, Copy)]
pub struct Words<'a> {
    text: Text<'a>,
    separators: Separators,
}

impl<'a> Words<'a> {
    #[inline(always)]
    pub fn new(runtime: &Runtime, text: Text<'a>) -> Self {
        Self { text, separators: Separators::of(runtime) }
    }

    /// Where the word is; an empty range at the end of the text if there are too few.
    #[inline(always)]
    pub fn nth(self, number: usize) -> Range<usize> {
        if number == 1 {
            return self.separators.next_word(&self.text, 0);
        }
        let (offset, before) = recall(self.memo());
        let is_next = number == before + 1
            && self.text.get(offset).is_some_and(|&byte| self.separators.contains(byte));
        let word = match is_next {
            true => self.separators.next_word(&self.text, offset),
            false => nth_word(&self.text, self.separators, self.memo(), number),
        };
        if let Some(memo) = self.memo().filter(|_| !word.is_empty()) {
            memo.set(WordMemo { offset: word.end as u32, words_before: number as u32 });
        }
        word
    }

    #[inline(always)]
    pub fn count(self) -> usize {
        self.text.value().word_count(|| count_words(&self.text, self.separators, self.memo()))
    }

    /// The number of the first word, from number `start` on, at which the words of `phrase` stand.
    #[inline(always)]
    pub fn position(self, phrase: &[u8], start: usize) -> Option<usize> {
        let skipped = if start > 1 { self.nth(start).start } else { 0 };
        match find_phrase(&self.text[skipped..], self.separators, phrase) {
            0 => None,
            number => Some(start - 1 + number),
        }
    }

    #[inline(always)]
    fn memo(self) -> Memo<'a> {
        self.text.value().word_memo()
    }
}

/// A chunk of a text, with one bit for each of its bytes.
struct Chunk {
    offset: usize,
    /// The bytes that are part of a word.
    letters: u64,
    /// Those that start one.
    starts: u64,
}

#[derive(Clone, Copy)]
struct Chunks<'a, V> {
    vectors: V,
    text: &'a [u8],
    separators: [u8; 2],
}

impl<'a, V: Vectors> Chunks<'a, V> {
    #[inline(always)]
    fn new(vectors: V, text: &'a [u8], separators: Separators) -> Self {
        Self { vectors, text, separators: separators.bytes() }
    }

    #[inline(always)]
    fn at(self, offset: usize) -> Chunk {
        let before = self.text.get(offset.wrapping_sub(1)).copied().unwrap_or(b' ');
        self.load(offset, (before != self.separators[0]) & (before != self.separators[1]))
    }

    #[inline(always)]
    fn after(self, chunk: &Chunk) -> Option<Chunk> {
        let offset = chunk.offset + CHUNK;
        if offset >= self.text.len() {
            return None;
        }
        Some(self.load(offset, chunk.letters >> (CHUNK - 1) != 0))
    }

    #[inline(always)]
    fn load(self, offset: usize, follows_letter: bool) -> Chunk {
        let rest = self.text.get(offset..).unwrap_or_default();
        let separators = self.vectors.either(self.vectors.load(rest), self.separators);
        let letters = !separators & filled_lanes(rest.len());
        Chunk { offset, letters, starts: letters & !(letters << 1 | u64::from(follows_letter)) }
    }
}

impl Chunk {
    #[inline(always)]
    fn words(&self) -> usize {
        self.starts.count_ones() as usize
    }
}

#[inline(always)]
fn recall(memo: Memo<'_>) -> (usize, usize) {
    let memo = memo.map(Cell::get).unwrap_or_default();
    (memo.offset as usize, memo.words_before as usize)
}

#[inline(always)]
fn remember(memo: Memo<'_>, chunk: &Chunk, words_before: usize) {
    if let Some(memo) = memo {
        memo.set(WordMemo { offset: chunk.offset as u32, words_before: words_before as u32 });
    }
}

vectorised! {
    fn nth_word[vectors](text: &[u8], separators: Separators, memo: Memo<'_>, number: usize)
        -> Range<usize>
    {
        let chunks = Chunks::new(vectors, text, separators);
        let (offset, mut before) = match recall(memo) {
            (offset, before) if (number <= before / 2) | (offset < CHUNK) => (0, 0),
            place => place,
        };
        let mut chunk = chunks.at(if number <= before { offset - CHUNK } else { offset });
        if number <= before {
            before -= chunk.words();
        }
        while number <= before {
            chunk = chunks.at(chunk.offset.saturating_sub(CHUNK));
            before = if chunk.offset == 0 { 0 } else { before - chunk.words() };
        }
        while before + chunk.words() < number {
            let Some(next) = chunks.after(&chunk) else {
                remember(memo, &chunk, before);
                return text.len()..text.len();
            };
            before += chunk.words();
            chunk = next;
        }
        let lane = vectors.select(chunk.starts, number - before - 1);
        let start = chunk.offset + lane;
        match !chunk.letters >> lane {
            0 => separators.next_word(text, start),
            gaps => start..start + gaps.trailing_zeros() as usize,
        }
    }
}

vectorised! {
    fn count_words[vectors](text: &[u8], separators: Separators, memo: Memo<'_>) -> usize {
        let chunks = Chunks::new(vectors, text, separators);
        let (offset, mut before) = recall(memo);
        let mut chunk = chunks.at(offset);
        while let Some(next) = chunks.after(&chunk) {
            before += chunk.words();
            chunk = next;
        }
        remember(memo, &chunk, before);
        before + chunk.words()
    }
}

vectorised! {
    /// The word number, or 0. It tries only the words that have the right first letter, last
    /// letter and length.
    fn find_phrase[vectors](text: &[u8], separators: Separators, phrase: &[u8]) -> usize {
        let leading = separators.next_word(phrase, 0);
        let (word, others) = (&phrase[leading.clone()], &phrase[leading.end..]);
        let (Some(&first), Some(&last)) = (word.first(), word.last()) else { return 0 };
        let Some(ends @ [_, ..]) = text.get(word.len() - 1..) else { return 0 };
        let chunks = Chunks::new(vectors, text, separators);
        let (mut chunk, mut before) = (chunks.at(0), 0);
        while let Some(lasts @ [_, ..]) = ends.get(chunk.offset..) {
            let (firsts, lasts) = (vectors.load(&text[chunk.offset..]), vectors.load(lasts));
            let too_long = chunk.letters.checked_shr(word.len() as u32).unwrap_or(0);
            let mut lanes = vectors.both([(firsts, first), (lasts, last)]) & chunk.starts & !too_long;
            while lanes != 0 {
                let lane = lanes.trailing_zeros();
                let rest = &text[chunk.offset + lane as usize..];
                if starts_with(rest, word)
                    && rest.get(word.len()).is_none_or(|&next| separators.contains(next))
                    && (others.is_empty() || leads_with(&rest[word.len()..], separators, others))
                {
                    return before + (chunk.starts << (u64::BITS - 1 - lane)).count_ones() as usize;
                }
                lanes &= lanes - 1;
            }
            before += chunk.words();
            let Some(next) = chunks.after(&chunk) else { break };
            chunk = next;
        }
        0
    }
}

/// Whether the first words of `text` are those of `phrase`.
#[inline(never)]
fn leads_with(text: &[u8], separators: Separators, phrase: &[u8]) -> bool {
    let mut words = separators.split(text);
    separators.split(phrase).all(|wanted| words.next() == Some(wanted))
}
