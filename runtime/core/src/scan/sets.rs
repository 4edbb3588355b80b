//! Searching for any of a set of bytes, and replacing each by another.

use super::find_byte;
use crate::value::vectors::{CHUNK, Vectors, filled_lanes, vectorised};

/// Looking up this many bytes one by one costs about as much as making a table.
const NEAR: usize = 32;
/// Up to this size, comparing a chunk with each member costs less than a table.
const SMALL_SET: usize = 12;

vectorised! {
    /// The index of the first byte of `text` that is in `set`, or of the first that is not.
    pub fn find_in_set[vectors](text: &[u8], set: &[u8], wants_member: bool) -> Option<usize> {
        if set.len() <= SMALL_SET {
            let flip = if wants_member { 0 } else { u64::MAX };
            for (index, piece) in text.chunks(CHUNK).enumerate() {
                let chunk = vectors.load(piece);
                let mut members = 0;
                for &byte in set {
                    members |= vectors.equal(chunk, byte);
                }
                let wanted = (members ^ flip) & filled_lanes(piece.len());
                if wanted != 0 {
                    return Some(index * CHUNK + wanted.trailing_zeros() as usize);
                }
            }
            return None;
        }
        let (first_members, later_members) = set.split_at(set.len().min(CHUNK));
        let (chunk, lanes) = (vectors.load(first_members), filled_lanes(first_members.len()));
        for (index, &byte) in text.iter().take(NEAR).enumerate() {
            let is_member =
                vectors.equal(chunk, byte) & lanes != 0 || find_byte(later_members, byte).is_some();
            if is_member == wants_member {
                return Some(index);
            }
        }
        match text.get(NEAR..) {
            Some(far @ [_, ..]) => Some(NEAR + find_by_table(far, set, wants_member)?),
            _ => None,
        }
    }
}

#[inline(never)]
fn find_by_table(text: &[u8], set: &[u8], wants_member: bool) -> Option<usize> {
    let mut is_wanted = [!wants_member; 256];
    for &byte in set {
        is_wanted[usize::from(byte)] = wants_member;
    }
    text.iter().position(|&byte| is_wanted[usize::from(byte)])
}

/// Replaces each byte that is in `from` by the one at the same index in `to`, or by `pad` if `to`
/// is too short. The first of equal bytes in `from` counts.
#[derive(Clone, Copy)]
pub struct Translation<'a> {
    pub from: &'a [u8],
    pub to: &'a [u8],
    pub pad: u8,
}

pub const ALL_BYTES: [u8; 256] = {
    let (mut bytes, mut index) = ([0; 256], 0);
    while index < bytes.len() {
        bytes[index] = index as u8;
        index += 1;
    }
    bytes
};

vectorised! {
    pub fn translate[vectors](bytes: &mut [u8], translation: &Translation<'_>) -> () {
        let Translation { from, to, pad } = *translation;
        if from.len() <= CHUNK && bytes.len() <= NEAR.min(from.len() + 8) {
            let (chunk, lanes) = (vectors.load(from), filled_lanes(from.len()));
            for byte in bytes {
                let index = (vectors.equal(chunk, *byte) & lanes).trailing_zeros() as usize;
                if index < CHUNK {
                    *byte = to.get(index).copied().unwrap_or(pad);
                }
            }
            return;
        }
        let mut table = ALL_BYTES;
        let (paired, padded) = from.split_at(from.len().min(to.len()));
        for &byte in padded {
            table[usize::from(byte)] = pad;
        }
        for (&byte, &replacement) in paired.iter().zip(to).rev() {
            table[usize::from(byte)] = replacement;
        }
        vectors.look_up(bytes, &table);
    }
}
