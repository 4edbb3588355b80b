//! Scopes: the variables that one PROCEDURE, or one external routine, has to itself.

use super::{Slot, StemHandle};
use crate::{
    Runtime, Value,
    stem::{Tail, with_tail},
};
use rexxc_abi::layout;
use std::{cell::Cell, mem::offset_of, ptr};

/// It lives in its routine's stack frame. Generated code sets only the first three fields.
#[repr(C)]
pub struct Scope {
    outer: Cell<*const Scope>,
    layout: Option<&'static ScopeLayout>,
    stamp: Cell<u64>,
    /// These two are set along with the stamp.
    trail_start: Cell<usize>,
    times_opened: Cell<usize>,
}

const _: () = {
    assert!(offset_of!(Scope, outer) == layout::scope::OUTER as usize);
    assert!(offset_of!(Scope, layout) == layout::scope::LAYOUT as usize);
    assert!(offset_of!(Scope, stamp) == layout::scope::STAMP as usize);
    assert!(size_of::<Scope>() == layout::scope::CELLS as usize);
};

/// The names that a compiled PROCEDURE has already taken care of.
#[repr(C)]
pub struct ScopeLayout {
    slots: *const Slot,
    /// The first names have their values in the frame's cells. The others are hidden or exposed.
    cell_count: u32,
    name_count: u32,
    /// Indexes into `slots`.
    names: [u32; 0],
}

impl ScopeLayout {
    fn names(layout: *const Self) -> impl Iterator<Item = &'static Slot> {
        // SAFETY: the compiler lays out `name_count` valid indexes after the header.
        (0..unsafe { (*layout).name_count } as usize).map(move |index| unsafe {
            let names = (&raw const (*layout).names).cast::<u32>();
            &*(*layout).slots.add(*names.add(index) as usize)
        })
    }
}

pub(super) struct Undo {
    slot: &'static Slot,
    stamp: u64,
    /// The outer value, if the name was hidden rather than exposed.
    value: Option<Value>,
}

/// What PROCEDURE EXPOSE shares with the caller, gathered while the caller's scope is current.
#[derive(Default)]
pub struct Exposure {
    whole: Vec<&'static Slot>,
    elements: Vec<(&'static Slot, StemHandle, Value)>,
}

impl Exposure {
    pub fn add(&mut self, runtime: &Runtime, slot: &'static Slot) {
        self.whole.push(runtime.bind(slot));
    }

    /// A tail's variable has the caller's value only if it is already exposed.
    pub fn tail_value(&self, slot: &'static Slot) -> Value {
        let value = if self.has(slot) { slot.get() } else { Value::UNSET };
        if value.is_unset() { slot.name.clone() } else { value }
    }

    pub fn add_element(&mut self, runtime: &Runtime, slot: &'static Slot, tail: Tail<'_>) {
        self.elements.push((slot, runtime.bind(slot).stem(), tail.to_vec().into()));
    }

    fn has(&self, slot: &Slot) -> bool {
        self.whole.iter().any(|&exposed| ptr::eq(exposed, slot))
    }
}

impl Scope {
    pub fn new() -> Self {
        let outer = Cell::new(ptr::null());
        Self {
            outer,
            layout: None,
            stamp: Cell::new(0),
            trail_start: Cell::new(0),
            times_opened: Cell::new(0),
        }
    }
}

impl Default for Scope {
    fn default() -> Self {
        Self::new()
    }
}

impl Runtime {
    /// The slot of `name`, holding that variable of the current scope.
    pub fn bound_slot(&self, name: &[u8]) -> &'static Slot {
        self.bind(self.names().slot(name))
    }

    #[inline(always)]
    pub fn bind(&self, slot: &'static Slot) -> &'static Slot {
        self.bind_for(self.scope_stamp(), slot)
    }

    /// `stamp` is the current [`Self::scope_stamp`].
    #[inline(always)]
    pub fn bind_for(&self, stamp: u64, slot: &'static Slot) -> &'static Slot {
        if slot.stamp.get() != stamp {
            self.hide(slot, stamp);
        }
        slot
    }

    #[inline(never)]
    fn hide(&self, slot: &'static Slot, stamp: u64) {
        let undo = Undo {
            slot,
            stamp: slot.stamp.replace(stamp),
            value: Some(slot.replace(Value::UNSET)),
        };
        self.variables.trail.borrow_mut().push(undo);
    }

    fn keep(&self, slot: &'static Slot, stamp: u64) {
        let undo = Undo { slot, stamp: slot.stamp.replace(stamp), value: None };
        self.variables.trail.borrow_mut().push(undo);
    }

    #[inline(always)]
    fn current_scope(&self) -> Option<&Scope> {
        // SAFETY: a scope is unlinked before its frame ends.
        unsafe { self.scope.get().as_ref() }
    }

    /// Tells the current scope from every other that there has been.
    #[inline(always)]
    pub fn scope_stamp(&self) -> u64 {
        match self.current_scope() {
            None => layout::slot::ROOT_STAMP,
            Some(scope) if scope.stamp.get() == 0 => self.stamp_scope(scope),
            Some(scope) => scope.stamp.get(),
        }
    }

    #[inline(never)]
    fn stamp_scope(&self, scope: &Scope) -> u64 {
        let stamp = self.variables.last_stamp.get() + 1;
        self.variables.last_stamp.set(stamp);
        scope.stamp.set(stamp);
        scope.trail_start.set(self.variables.trail.borrow().len());
        scope.times_opened.set(0);
        for slot in scope.layout.into_iter().flat_map(|layout| ScopeLayout::names(layout)) {
            self.keep(slot, stamp);
        }
        stamp
    }

    /// Runs `act` in a new scope.
    pub fn in_new_scope<Answer>(&self, exposure: Exposure, act: impl FnOnce() -> Answer) -> Answer {
        let scope = Scope::new();
        // SAFETY: the scope is left before it goes out of this frame.
        unsafe { self.enter_scope(&scope, exposure) };
        let answer = act();
        self.leave_scope();
        answer
    }

    /// # Safety
    /// `scope` is new, and stays where it is until the matching [`Self::leave_scope`].
    pub(crate) unsafe fn enter_scope(&self, scope: *const Scope, exposure: Exposure) {
        // SAFETY: the caller's promise.
        unsafe { (*scope).outer.set(self.scope.replace(scope)) };
        let stamp = self.scope_stamp();
        for slot in &exposure.whole {
            self.keep(slot, stamp);
        }
        for (slot, outer, tail) in exposure.elements.iter().filter(|(slot, ..)| !exposure.has(slot))
        {
            let stem = self.bind(slot).stem();
            with_tail(std::slice::from_ref(tail), |tail| stem.expose(tail, outer.0.clone()));
        }
    }

    /// Undoes what binding by name did in the current scope, and unlinks it.
    pub(crate) fn leave_scope(&self) {
        let Some(scope) = self.current_scope() else { return };
        if scope.stamp.replace(0) != 0 {
            for undo in self.variables.trail.borrow_mut().drain(scope.trail_start.get()..).rev() {
                undo.slot.stamp.set(undo.stamp);
                if let Some(value) = undo.value {
                    undo.slot.set(value);
                }
            }
        }
        self.scope.set(scope.outer.get());
    }

    /// Runs `act` with all of a compiled routine's variables reachable by name. `unlinked` is
    /// the routine's scope if it has one that it did not link, which then lasts only this long.
    ///
    /// # Safety
    /// `unlinked` is null, or a scope with its layout set and its cells after it.
    pub(crate) unsafe fn with_open_scope<Answer>(
        &self,
        unlinked: *const Scope,
        act: impl FnOnce() -> Answer,
    ) -> Answer {
        if !unlinked.is_null() {
            // SAFETY: the caller's promise; the scope is left below.
            unsafe {
                (*unlinked).stamp.set(0);
                self.enter_scope(unlinked, Exposure::default());
            }
        }
        self.scope_stamp();
        self.count_opening(|times| (times == 0, times + 1));
        let answer = act();
        self.count_opening(|times| (times == 1, times - 1));
        if !unlinked.is_null() {
            self.leave_scope();
        }
        answer
    }

    /// Exchanges the frame's cells with their slots, if `change` says so.
    fn count_opening(&self, change: impl FnOnce(usize) -> (bool, usize)) {
        let Some(scope) = self.current_scope() else { return };
        let (exchange, times) = change(scope.times_opened.get());
        scope.times_opened.set(times);
        let Some(layout) = scope.layout.filter(|_| exchange) else { return };
        for (index, slot) in ScopeLayout::names(layout).take(layout.cell_count as usize).enumerate()
        {
            // SAFETY: the cells follow the scope, and their routine is waiting for this call.
            unsafe {
                ptr::swap(
                    self.scope.get().add(1).cast::<Value>().cast_mut().add(index),
                    slot.value.get(),
                )
            };
        }
    }
}
