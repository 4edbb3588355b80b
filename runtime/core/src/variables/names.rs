//! The table from names to slots.

use super::{Reference, Shape, Slot, reference::ListCache};
use crate::{Runtime, Value, stem::Tail, value::Short};
use hashbrown::HashTable;
use rexxc_abi::layout;
use rexxc_syntax::ast::ReservedSymbol;
use std::{
    cell::{Cell, OnceCell, RefCell, UnsafeCell},
    rc::Rc,
};

/// The slots of one compiled module, and those added for names that it does not mention.
/// Parsed code and open scopes point to the slots, so each must hold the table, or end before it.
#[derive(Default)]
pub struct Names {
    compiled: &'static [Slot],
    /// Filled on first use.
    table: RefCell<HashTable<&'static Slot>>,
    /// Short simple names lately computed, as they were spelled, by their hashes.
    recent: [Cell<Option<(u64, &'static Slot)>>; 32],
    /// RC, RESULT and SIGL.
    specials: OnceCell<[&'static Slot; 3]>,
    pub(super) lists: RefCell<ListCache>,
}

impl Names {
    pub fn new(compiled: &'static [Slot]) -> Self {
        let mut names = Self::default();
        names.compiled = compiled;
        names
    }

    /// `name` is in upper case: a simple name, or a stem with its period.
    pub fn slot(&self, name: &[u8]) -> &'static Slot {
        let hash = |name: &[u8]| Tail::of_bytes(name, None).hash();
        let short = Short::new(name).map(|short| Value::from(short).word());
        let is_this = |slot: &&Slot| match short {
            Some(word) => slot.name.word() == word,
            None => slot.name.as_string() == Some(name),
        };
        let rehash = |slot: &&Slot| hash(slot.name.as_string().unwrap_or_default());
        let mut table = self.table.borrow_mut();
        if table.is_empty() {
            for slot in self.compiled {
                table.insert_unique(rehash(&slot), slot, rehash);
            }
        }
        let entry = table.entry(hash(name), is_this, rehash);
        let new_slot = || {
            let stamp = Cell::new(layout::slot::ROOT_STAMP);
            &*Box::leak(Box::new(Slot {
                value: UnsafeCell::new(Value::UNSET),
                stamp,
                name: name.into(),
            }))
        };
        entry.or_insert_with(new_slot).get()
    }

    /// As [`Self::parse_reference`], for names that a program is likely to compute again.
    #[inline(always)]
    pub(super) fn recall_reference(&self, symbol: &[u8]) -> Option<Reference> {
        let Some(spelling) = Short::new(symbol).map(|short| Value::from(short).word()) else {
            return self.parse_reference(symbol);
        };
        let entry = &self.recent[Tail::Words(spelling, 0).hash() as usize % self.recent.len()];
        if let Some((_, slot)) = entry.get().filter(|&(known, _)| known == spelling) {
            return Some(Reference { slot, shape: Shape::Simple });
        }
        let reference = self.parse_reference(symbol)?;
        if matches!(reference.shape, Shape::Simple) {
            entry.set(Some((spelling, reference.slot)));
        }
        Some(reference)
    }

    /// The special variable that goes with a reserved symbol.
    pub fn special(&self, symbol: ReservedSymbol) -> Option<&'static Slot> {
        let [rc, result, sigl] = *self
            .specials
            .get_or_init(|| ["RC", "RESULT", "SIGL"].map(|name| self.slot(name.as_bytes())));
        match symbol {
            ReservedSymbol::Rc => Some(rc),
            ReservedSymbol::Result => Some(result),
            ReservedSymbol::Sigl => Some(sigl),
            ReservedSymbol::Mn | ReservedSymbol::Rs => None,
        }
    }

    pub fn all(&self) -> Vec<&'static Slot> {
        let table = self.table.borrow();
        if table.is_empty() {
            self.compiled.iter().collect()
        } else {
            table.iter().copied().collect()
        }
    }
}

impl Drop for Names {
    fn drop(&mut self) {
        let compiled = self.compiled.as_ptr_range();
        for slot in self.table.get_mut().drain().map(std::ptr::from_ref) {
            if !compiled.contains(&slot) {
                // SAFETY: an added slot came from a box, and whatever pointed to it has ended.
                drop(unsafe { Box::from_raw(slot.cast_mut()) });
            }
        }
    }
}

impl Runtime {
    /// The names of the running program.
    pub fn names(&self) -> Rc<Names> {
        self.variables.names.borrow_mut().get_or_insert_default().clone()
    }

    pub(crate) fn replace_names(&self, names: Option<Rc<Names>>) -> Option<Rc<Names>> {
        self.variables.names.replace(names)
    }
}
