//! The elements of a stem.
//!
//! Tails of one or two small whole numbers index arrays, which generated code reads and writes
//! inline; every other tail is hashed. A tail that an array covers is never in the hash table.
//! Arrays are filled with the stem's default, which is the same as having no element there.

mod arrays;
mod tail;

pub use tail::{Tail, with_tail};

use crate::Value;
use arrays::{Array, Growth};
use hashbrown::HashTable;
use rexxc_abi::layout;
use std::{
    cell::{Cell, UnsafeCell},
    mem::offset_of,
};
use tail::Key;

#[repr(C)]
pub struct Stem {
    count: Cell<u32>,
    elements: UnsafeCell<Elements>,
}

#[repr(C)]
struct Elements {
    row: Array<Value>,
    rows: Array<Array<Value>>,
    /// May be unset, and so may an element that was dropped.
    default: Value,
    table: HashTable<(Key, Value)>,
    growth: Growth,
    /// Elements exposed one by one, each with the caller's stem. While there are any, the arrays
    /// stay empty.
    exposed: Vec<(Key, Value)>,
}

const _: () = {
    let start = offset_of!(Stem, elements);
    assert!(start + offset_of!(Elements, row) == layout::stem::ROW as usize);
    assert!(start + offset_of!(Elements, rows) == layout::stem::ROWS as usize);
    assert!(layout::stem::ROWS + layout::row::LENGTH == layout::stem::ROW_COUNT);
};

impl Stem {
    pub(crate) fn new() -> Self {
        let elements = Elements {
            row: Array::new(),
            rows: Array::new(),
            default: Value::UNSET,
            table: HashTable::new(),
            growth: Growth::default(),
            exposed: Vec::new(),
        };
        Self { count: Cell::new(1), elements: UnsafeCell::new(elements) }
    }

    /// # Safety
    /// The stem came from a box, and nothing refers to it any longer.
    #[inline(never)]
    pub(crate) unsafe fn destroy(stem: *mut Self) {
        // SAFETY: the caller's promise.
        drop(unsafe { Box::from_raw(stem) });
    }

    #[inline(always)]
    fn with<Answer>(&self, act: impl FnOnce(&mut Elements) -> Answer) -> Answer {
        // SAFETY: no action in this module reaches the same stem again, or keeps the reference.
        act(unsafe { &mut *self.elements.get() })
    }

    /// The element, or else the default; unset if there is neither.
    #[inline]
    pub fn get(&self, tail: Tail<'_>) -> Value {
        // SAFETY: the word is cloned before the stem can change.
        Value::clone(&std::mem::ManuallyDrop::new(unsafe { Value::from_word(self.peek(tail)) }))
    }

    /// The word of [`Self::get`] without a count, valid until the stem changes.
    #[inline(always)]
    pub(crate) fn peek(&self, tail: Tail<'_>) -> u64 {
        self.with(
            #[inline(always)]
            |elements| match elements.find(tail).map(|element| element.word()) {
                Some(word) => word,
                None if elements.exposed.is_empty() => elements.default.word(),
                None => elements.peek_exposed(tail),
            },
        )
    }

    /// Setting an unset value drops the element.
    #[inline]
    pub fn set(&self, tail: Tail<'_>, value: Value) {
        self.with(|elements| {
            if let Some(element) = elements.find(tail) {
                *element = value;
                if element.is_unset() {
                    elements.forget_if_hashed(tail);
                }
            } else if value.word() != elements.default.word() || !elements.exposed.is_empty() {
                // SAFETY: the place is used at once.
                unsafe { *elements.add(tail) = value };
            }
        });
    }

    /// Where the element is, until the stem next changes. A missing one is made from the default.
    #[inline(always)]
    pub(crate) fn place(&self, tail: Tail<'_>) -> *mut Value {
        self.with(
            #[inline(always)]
            |elements| match elements.find(tail) {
                Some(element) => element,
                None => elements.add(tail),
            },
        )
    }

    /// The value of the stem itself, which may be unset.
    pub fn default_value(&self) -> Value {
        self.with(|elements| elements.default.clone())
    }

    /// Gives every element this value; an unset one drops them all.
    pub fn reset(&self, value: Value) {
        self.with(|elements| {
            for (key, outer) in &elements.exposed {
                if let Some(outer) = outer.as_stem() {
                    outer.set(key.tail(), value.clone());
                }
            }
            elements.reset_arrays(&value);
            // A table that was well used will probably be needed again, even after a DROP that
            // has just emptied it.
            if (1..elements.table.capacity() / 8).contains(&elements.table.len()) {
                elements.table = HashTable::new();
            }
            elements.table.clear();
            elements.default = value;
        });
    }

    /// Makes one element of this new stem stand for the same element of `outer`.
    pub(crate) fn expose(&self, tail: Tail<'_>, outer: Value) {
        self.with(|elements| elements.exposed.push((tail.key(), outer)));
    }

    /// The tails and values of the elements that are set and differ from the default.
    pub fn entries(&self) -> Vec<(Vec<u8>, Value)> {
        self.with(|elements| {
            let mut entries = Vec::new();
            let mut add = |tail: &dyn Fn() -> Vec<u8>, value: &Value| {
                if !value.is_unset() && value.word() != elements.default.word() {
                    entries.push((tail(), value.clone()));
                }
            };
            for (index, value) in elements.row.iter().enumerate() {
                add(&|| index.to_string().into_bytes(), value);
            }
            for (first, row) in elements.rows.iter().enumerate() {
                for (second, value) in row.iter().enumerate() {
                    add(&|| format!("{first}.{second}").into_bytes(), value);
                }
            }
            for (key, value) in &elements.table {
                add(&|| key.tail().to_vec(), value);
            }
            for (key, outer) in &elements.exposed {
                if let Some(outer) = outer.as_stem() {
                    add(&|| key.tail().to_vec(), &outer.get(key.tail()));
                }
            }
            entries
        })
    }
}

impl Elements {
    #[inline(always)]
    fn find(&mut self, tail: Tail<'_>) -> Option<&mut Value> {
        if let Some(index) = tail.index().filter(|&index| index < self.row.len()) {
            return self.row.get_mut(index);
        }
        if let Some((first, second)) = tail.pair()
            && self.rows.get(first).is_some_and(|row| second < row.len())
        {
            return self.rows[first].get_mut(second);
        }
        if self.table.is_empty() {
            return None;
        }
        match tail {
            Tail::Words(first, second) => {
                let entry =
                    self.table.find_mut(tail.hash(), |(key, _)| key.has_words(first, second));
                entry.map(|(_, value)| value)
            }
            Tail::Long { bytes, owner } => self.find_long(bytes, owner),
        }
    }

    #[inline(never)]
    fn find_long(&mut self, bytes: &[u8], owner: Option<&Value>) -> Option<&mut Value> {
        let tail = Tail::Long { bytes, owner };
        self.table.find_mut(tail.hash(), |(key, _)| tail.matches(key)).map(|(_, value)| value)
    }

    fn outer_stem(&self, tail: Tail<'_>) -> Option<&Stem> {
        self.exposed.iter().find(|(key, _)| tail.matches(key))?.1.as_stem()
    }

    #[cold]
    fn peek_exposed(&self, tail: Tail<'_>) -> u64 {
        self.outer_stem(tail).map_or(self.default.word(), |outer| outer.peek(tail))
    }

    /// Makes the missing element, with the default as its value.
    #[inline(never)]
    fn add(&mut self, tail: Tail<'_>) -> *mut Value {
        if let Some(outer) = self.outer_stem(tail) {
            return outer.place(tail);
        }
        if self.exposed.is_empty()
            && self.grow_to_cover(tail)
            && let Some(element) = self.find(tail)
        {
            return element;
        }
        let entry = (tail.key(), self.default.clone());
        &mut self.table.insert_unique(tail.hash(), entry, |(key, _)| key.tail().hash()).into_mut().1
    }

    /// Frees the table's entry for a dropped element, unless it must hide the default.
    fn forget_if_hashed(&mut self, tail: Tail<'_>) {
        if self.default.is_unset()
            && let Ok(entry) = self.table.find_entry(tail.hash(), |(key, _)| tail.matches(key))
        {
            entry.remove();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::HashMap;

    /// Whatever mixture of arrays and table holds them, elements behave as a map from text.
    #[test]
    fn agrees_with_a_plain_map() {
        let mut seed = 0x2545_F491_4F6C_DD1Du64;
        let mut draw = |below: u64| {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (seed >> 33) % below
        };
        for spread in [10, 300, 5_000, 4_000_000] {
            let (stem, mut model, mut default) = (Stem::new(), HashMap::new(), None);
            for step in 0..20_000usize {
                let parts: Vec<Value> = (0..1 + draw(6) / 2)
                    .map(|_| match draw(20) {
                        0 => Value::from(format!(
                            "{}{}",
                            &"a tail of many bytes"[draw(20) as usize..],
                            draw(9)
                        )),
                        1 => Value::from(format!("0{}", draw(9))),
                        2 => Value::from(format!("{}.{}", draw(9), draw(9))).prefer_number(),
                        3 => Value::from(draw(spread).to_string()),
                        4 | 5 => Value::from(&"-key.AB"[draw(8) as usize..]),
                        _ => Value::small(draw(spread) as i64 - 2),
                    })
                    .collect();
                let joined = parts.iter().map(Value::to_vec).collect::<Vec<_>>().join(&b'.');
                let parts = if draw(4) == 0 { vec![Value::from(joined.clone())] } else { parts };
                with_tail(&parts, |tail| {
                    assert_eq!(tail.to_vec(), joined);
                    let found = stem.get(tail).as_integer();
                    assert_eq!(found, *model.get(&joined).unwrap_or(&default));
                    let value = (draw(8) > 0).then_some(step as i64);
                    stem.set(tail, value.map_or(Value::UNSET, Value::small));
                    model.insert(joined.clone(), value);
                });
                if step == 9_000 {
                    stem.reset(Value::small(-1));
                    (model, default) = (HashMap::new(), Some(-1));
                }
            }
            assert_eq!(stem.entries().len(), model.values().flatten().count());
        }
    }
}
