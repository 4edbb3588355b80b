//! Finds the name that a misspelt one was meant to be.
//!
//! Two names one slip apart become equal when at most one character is deleted from each, so
//! indexing those deletions (as Garbe's SymSpell does) avoids comparing every pair.

use std::collections::HashMap;

/// Most shorter names are one slip from some other.
const SHORTEST: usize = 3;
const LONGEST: usize = 64;

pub(crate) struct Dictionary<'a> {
    by_deletion: HashMap<Vec<u8>, Vec<&'a [u8]>>,
}

impl<'a> Dictionary<'a> {
    pub fn new(names: impl IntoIterator<Item = &'a [u8]>) -> Self {
        let mut by_deletion: HashMap<Vec<u8>, Vec<&[u8]>> = HashMap::new();
        for name in names {
            deletions(name).for_each(|key| by_deletion.entry(key).or_default().push(name));
        }
        Self { by_deletion }
    }

    /// The name that `typed` is most likely a slip for. Slips in the first character are rare,
    /// and a mark there, as in `@size`, is meant to make another name.
    pub fn near_miss(&self, typed: &[u8]) -> Option<&'a [u8]> {
        let candidates = deletions(typed).filter_map(|key| self.by_deletion.get(&key)).flatten();
        let starts_alike = |name: &[u8]| name[0].eq_ignore_ascii_case(&typed[0]);
        let is_long_word = |name: &[u8]| name.len() > SHORTEST && name[0].is_ascii_alphabetic();
        let is_likely = |name: &&[u8]| {
            is_one_slip(typed, name)
                && (starts_alike(name) || (is_long_word(name) && is_long_word(typed)))
        };
        candidates.copied().filter(is_likely).min_by_key(|name| (!starts_alike(name), *name))
    }
}

/// The name itself, and the name without each of its characters in turn.
fn deletions(name: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let count = if (SHORTEST..=LONGEST).contains(&name.len()) { name.len() + 1 } else { 0 };
    (0..count).map(|index| {
        [&name[..index], name.get(index + 1..).unwrap_or_default()].concat().to_ascii_uppercase()
    })
}

/// Whether the two differ by letter case, or by one character added, changed or swapped with the
/// next. A change of one digit for another is a different name, not a slip.
pub(crate) fn is_one_slip(first: &[u8], second: &[u8]) -> bool {
    let (first, second) = (first.to_ascii_uppercase(), second.to_ascii_uppercase());
    let prefix = first.iter().zip(&second).take_while(|(a, b)| a == b).count();
    let (first, second) = (&first[prefix..], &second[prefix..]);
    let suffix = first.iter().rev().zip(second.iter().rev()).take_while(|(a, b)| a == b).count();
    match (&first[..first.len() - suffix], &second[..second.len() - suffix]) {
        ([a], [b]) => !(a.is_ascii_digit() && b.is_ascii_digit()),
        ([] | [_], []) | ([], [_]) => true,
        ([a, b], [c, d]) => (a, b) == (d, c),
        _ => false,
    }
}
