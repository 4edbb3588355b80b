//! Parsed INTERPRET strings.
//!
//! There are two generations. A string that is used again moves to the young one, and when that
//! is full the old one is dropped, so one-off strings never push out the ones in use.

use super::code::Code;
use crate::{Scratch, Value};
use hashbrown::HashTable;
use std::rc::Rc;

const MOST_STRINGS: usize = 256;
const MOST_BYTES: usize = 256 << 10;

#[derive(Default)]
pub(super) struct Cache {
    young: HashTable<(u64, Rc<Code>)>,
    old: HashTable<(u64, Rc<Code>)>,
    young_bytes: usize,
}

fn hash(text: &Value) -> u64 {
    let hash =
        text.string_hash().unwrap_or_else(|| Value::hash_bytes(&text.text(&mut Scratch::new())));
    u64::from(hash).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

impl Cache {
    #[inline]
    pub(super) fn find(&mut self, text: &Value) -> Option<Rc<Code>> {
        let is_this = |(_, code): &(u64, Rc<Code>)| {
            code.string.as_ref().is_some_and(|known| known.same_text(text))
        };
        if let Some((_, code)) = self.young.find(hash(text), is_this) {
            return Some(code.clone());
        }
        let ((_, code), _) = self.old.find_entry(hash(text), is_this).ok()?.remove();
        self.insert(text, code.clone());
        Some(code)
    }

    pub(super) fn insert(&mut self, text: &Value, code: Rc<Code>) {
        if self.young.len() >= MOST_STRINGS || self.young_bytes >= MOST_BYTES {
            std::mem::swap(&mut self.young, &mut self.old);
            self.young.clear();
            self.young_bytes = 0;
        }
        self.young_bytes += text.text(&mut Scratch::new()).len();
        self.young.insert_unique(hash(text), (hash(text), code), |&(hash, _)| hash);
    }
}
