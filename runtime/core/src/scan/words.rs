//! Finding the words of a text.

use super::find_lane;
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
        byte == b' ' || byte == self.other.bytes()[0]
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
}
