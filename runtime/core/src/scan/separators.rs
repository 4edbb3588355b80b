//! The characters that separate words, and the step from one word to the next.

use super::{find_lane, find_last_lane};
use crate::{
    Runtime,
    value::block::{Block, Lanes, WIDTH, first_lanes},
};
use std::ops::Range;

const BLANKS: Block = Block::filled(b' ');
const TABS: Block = Block::filled(b'\t');

/// The characters that separate words: the blank, and in most dialects the tab.
#[derive(Clone, Copy)]
pub struct Separators {
    /// The tab, or the blank again.
    other: &'static Block,
}

impl Separators {
    #[inline(always)]
    pub fn of(runtime: &Runtime) -> Self {
        Self { other: if runtime.rules().tab_separates_words { &TABS } else { &BLANKS } }
    }

    #[inline(always)]
    pub fn contains(self, byte: u8) -> bool {
        byte == b' ' || byte == self.bytes()[1]
    }

    #[inline(always)]
    pub(super) fn bytes(self) -> [u8; 2] {
        [b' ', self.other.bytes()[0]]
    }

    #[inline(always)]
    fn lanes(self, block: Block) -> Lanes {
        block.equal(BLANKS) | block.equal(*self.other)
    }

    /// The first word at or after `from`; an empty range at the end of the text if there is none.
    #[inline(always)]
    pub fn next_word(self, text: &[u8], from: usize) -> Range<usize> {
        let Some(rest @ [_, ..]) = text.get(from..) else { return text.len()..text.len() };
        let letters = !self.lanes(Block::load(rest)) & first_lanes(rest.len());
        // Adding the first letter's bit carries to the lane after the word.
        let after = letters + (letters & letters.wrapping_neg());
        if after & first_lanes(WIDTH) == 0 {
            return self.next_far_word(text, from);
        }
        from + letters.trailing_zeros() as usize..from + after.trailing_zeros() as usize
    }

    #[inline(never)]
    fn next_far_word(self, text: &[u8], from: usize) -> Range<usize> {
        let start = self.skip(text, from);
        let length = find_lane(&text[start..], |block| self.lanes(block));
        start..length.map_or(text.len(), |length| start + length)
    }

    /// The index of the first byte at or after `from` that is part of a word, or the length.
    #[inline(always)]
    pub fn skip(self, text: &[u8], from: usize) -> usize {
        find_lane(&text[from..], |block| self.lanes(block) ^ first_lanes(WIDTH))
            .map_or(text.len(), |skipped| from + skipped)
    }

    /// The length of `text` without the separators at its end.
    #[inline(always)]
    pub fn trimmed_length(self, text: &[u8]) -> usize {
        match text.last() {
            Some(&last) if self.contains(last) => {
                find_last_lane(text, |block| !self.lanes(block)).map_or(0, |last| last + 1)
            }
            _ => text.len(),
        }
    }

    /// Quicker than [`Self::split`], since each block is looked at only once.
    #[inline(always)]
    pub fn for_each_word(self, text: &[u8], mut visit: impl FnMut(&[u8])) {
        let (mut offset, mut start) = (0, None);
        // The lane beyond the text counts as a separator, and ends the last word.
        while let Some(rest) = text.get(offset..) {
            let letters = !self.lanes(Block::load(rest)) & first_lanes(rest.len());
            let mut edges =
                (letters ^ (letters << 1 | Lanes::from(start.is_some()))) & first_lanes(WIDTH);
            while edges != 0 {
                let edge = offset + edges.trailing_zeros() as usize;
                match start.take() {
                    Some(start) => visit(&text[start..edge]),
                    None => start = Some(edge),
                }
                edges &= edges - 1;
            }
            offset += WIDTH;
        }
    }

    #[inline(always)]
    pub fn split(self, text: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
        let mut end = 0;
        std::iter::from_fn(move || {
            let word = self.next_word(text, end);
            end = word.end;
            (!word.is_empty()).then(|| &text[word])
        })
    }
}
