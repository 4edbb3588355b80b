//! Finding every occurrence of a needle in one pass.

use super::{anchors, starts_with};
use crate::value::vectors::{CHUNK, Vectors, filled_lanes, vectorised};

/// A longer needle could make trying each likely place quadratic.
const LONGEST_TRIED: usize = 32;

/// Counts the occurrences of `needle` that do not overlap, and notes where the first ones are.
/// The null string occurs nowhere.
#[inline(always)]
pub fn count_matches(text: &[u8], needle: &[u8], places: &mut [u32]) -> usize {
    match needle.len() {
        0 => 0,
        1..=LONGEST_TRIED => count_short(text, needle, places),
        _ => count_long(text, needle, places),
    }
}

vectorised! {
    fn count_short[vectors](text: &[u8], needle: &[u8], places: &mut [u32]) -> usize {
        let Some([(first, starts), (last, ends)]) = anchors(text, needle) else { return 0 };
        let (mut count, mut unmatched, mut offset) = (0, 0, 0);
        while offset < ends.len() {
            let (firsts, lasts) = (vectors.load(&starts[offset..]), vectors.load(&ends[offset..]));
            let mut lanes = vectors.both([(firsts, first), (lasts, last)]);
            lanes &= filled_lanes(ends.len() - offset);
            if needle.len() == 1 && count >= places.len() {
                count += std::mem::take(&mut lanes).count_ones() as usize;
            }
            while lanes != 0 {
                let at = offset + lanes.trailing_zeros() as usize;
                if at >= unmatched && starts_with(&text[at..], needle) {
                    note(places, count, at);
                    count += 1;
                    unmatched = at + needle.len();
                }
                lanes &= lanes - 1;
            }
            offset += CHUNK;
        }
        count
    }
}

#[inline(never)]
fn count_long(text: &[u8], needle: &[u8], places: &mut [u32]) -> usize {
    memchr::memmem::find_iter(text, needle).fold(0, |count, at| {
        note(places, count, at);
        count + 1
    })
}

#[inline(always)]
fn note(places: &mut [u32], index: usize, at: usize) {
    if let Some(place) = places.get_mut(index) {
        *place = at as u32;
    }
}
