//! Variables, by shallow binding: each name has one [`Slot`] that holds its current value.
//!
//! Compiled code addresses slots directly, and a compiled PROCEDURE hides just the names that it
//! and its callees mention. Anything that computes a name goes through [`Runtime::bound_slot`],
//! which hides that name in the current scope the first time it is asked for.

mod by_name;
mod names;
mod reference;
mod scope;

pub use by_name::{Named, derived_name};
pub use names::Names;
pub use reference::{Entry, Part, Reference, Shape};
pub use scope::{Exposure, Scope, ScopeLayout};

use crate::{Value, stem::Stem};
use rexxc_abi::layout;
use std::{
    cell::{Cell, RefCell, UnsafeCell},
    mem::offset_of,
    rc::Rc,
};

#[repr(C)]
pub struct Slot {
    /// A stem's slot holds the stem, or is unset until it has one.
    value: UnsafeCell<Value>,
    /// The scope for which the slot was last bound by name.
    stamp: Cell<u64>,
    name: Value,
}

const _: () = {
    assert!(offset_of!(Slot, value) == layout::slot::VALUE as usize);
    assert!(offset_of!(Slot, stamp) == layout::slot::STAMP as usize);
    assert!(offset_of!(Slot, name) == layout::slot::NAME as usize);
    assert!(size_of::<Slot>() == layout::slot::SIZE as usize);
};

pub(crate) struct Variables {
    names: RefCell<Option<Rc<Names>>>,
    /// What binding by name has changed, to undo as scopes end.
    trail: RefCell<Vec<scope::Undo>>,
    last_stamp: Cell<u64>,
    /// By `ReservedSymbol`.
    reserved: RefCell<[Value; 5]>,
}

impl Variables {
    pub(crate) const fn new() -> Self {
        Self {
            names: RefCell::new(None),
            trail: RefCell::new(Vec::new()),
            last_stamp: Cell::new(layout::slot::ROOT_STAMP),
            reserved: RefCell::new([Value::UNSET; 5]),
        }
    }

    /// Frees the room that the trail has grown to. No scope may be open.
    pub(crate) fn release_trail(&self) {
        self.trail.take();
    }
}

impl Slot {
    pub fn name(&self) -> &Value {
        &self.name
    }

    /// May be unset.
    #[inline(always)]
    pub fn get(&self) -> Value {
        // SAFETY: references into a slot never outlive a method of it.
        unsafe { (*self.value.get()).clone() }
    }

    #[inline(always)]
    pub fn replace(&self, value: Value) -> Value {
        // SAFETY: references into a slot never outlive a method of it.
        unsafe { self.value.get().replace(value) }
    }

    #[inline(always)]
    pub fn set(&self, value: Value) {
        drop(self.replace(value));
    }

    /// The stem of a stem's slot, which is made if there is none.
    #[inline]
    pub fn stem(&self) -> StemHandle {
        let mut value = self.get();
        if value.as_stem().is_none() {
            value = Value::from_stem(Stem::new());
            self.set(value.clone());
        }
        StemHandle(value)
    }
}

/// A counted reference to a stem.
#[derive(Clone)]
pub struct StemHandle(Value);

impl std::ops::Deref for StemHandle {
    type Target = Stem;

    #[inline(always)]
    fn deref(&self) -> &Stem {
        // SAFETY: a handle is only made from a stem's word.
        unsafe { self.0.as_stem().unwrap_unchecked() }
    }
}
