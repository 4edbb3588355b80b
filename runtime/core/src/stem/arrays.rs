//! When and how a stem's arrays grow.
//!
//! An array grows only while enough of it is in use, so `a.999999999 = 1` and other sparse
//! tails cost a table entry each. Tails that arrive out of order start in the table, and move
//! to the array once they are dense enough.

use super::{Elements, Tail};
use crate::Value;
use rexxc_abi::layout;
use std::{
    mem::{ManuallyDrop, offset_of},
    ops::{Deref, DerefMut},
    ptr::{self, NonNull},
};

/// At least one element in this many must be in use for an array to grow.
const SPARSEST: usize = 16;
/// An array may always grow by this much.
const FREE_GROWTH: usize = 64;
/// Either part of a two-part tail may reach this at once.
const FREE_SIDE: usize = 1024;
/// Two-part arrays are checked for use each time their size doubles beyond this.
const FREE_CELLS: usize = 1 << 15;
const LEAST_LENGTH: usize = 12;

/// A boxed slice with a known layout.
#[repr(C)]
pub(super) struct Array<Element> {
    first: NonNull<Element>,
    length: usize,
}

const _: () = {
    assert!(offset_of!(Array<Value>, first) == layout::row::ELEMENTS as usize);
    assert!(offset_of!(Array<Value>, length) == layout::row::LENGTH as usize);
    assert!(size_of::<Array<Value>>() == layout::row::SIZE as usize);
};

impl<Element> Array<Element> {
    pub(super) fn new() -> Self {
        Self { first: NonNull::dangling(), length: 0 }
    }

    /// Grows by half at least. False, and unchanged, if memory is short.
    fn grow(&mut self, least: usize, fill: impl FnMut() -> Element) -> bool {
        let length = least.max(self.length + self.length / 2).max(LEAST_LENGTH);
        let old = ManuallyDrop::new(std::mem::replace(self, Self::new()));
        // SAFETY: the parts came from a boxed slice, or are those of an empty one.
        let mut elements =
            unsafe { Vec::from_raw_parts(old.first.as_ptr(), old.length, old.length) };
        let grown = elements.try_reserve_exact(length - old.length).is_ok();
        if grown {
            elements.resize_with(length, fill);
        }
        let elements = NonNull::from(Box::leak(elements.into_boxed_slice()));
        *self = Self { first: elements.cast(), length: elements.len() };
        grown
    }
}

impl<Element> Deref for Array<Element> {
    type Target = [Element];

    #[inline(always)]
    fn deref(&self) -> &[Element] {
        // SAFETY: the array owns `length` elements.
        unsafe { std::slice::from_raw_parts(self.first.as_ptr(), self.length) }
    }
}

impl<Element> DerefMut for Array<Element> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [Element] {
        // SAFETY: the array owns `length` elements.
        unsafe { std::slice::from_raw_parts_mut(self.first.as_ptr(), self.length) }
    }
}

impl<Element> Drop for Array<Element> {
    fn drop(&mut self) {
        // SAFETY: the parts came from a boxed slice, or are those of an empty one.
        drop(unsafe {
            Box::from_raw(ptr::slice_from_raw_parts_mut(self.first.as_ptr(), self.length))
        });
    }
}

#[derive(Default)]
pub(super) struct Growth {
    /// One-number tails put in the table, and how many there were at the last review.
    hashed_indexes: usize,
    reviewed_indexes: usize,
    row_is_sparse: bool,
    has_hashed_pairs: bool,
    /// Elements in all the two-part arrays, and how many there were at the last check.
    cells: usize,
    checked_cells: usize,
    widest_row: usize,
    rows_are_sparse: bool,
}

impl Elements {
    /// Whether an array now covers `tail`. If not, the caller puts it in the table.
    pub(super) fn grow_to_cover(&mut self, tail: Tail<'_>) -> bool {
        if let Some(index) = tail.index() {
            return self.cover_index(index);
        }
        let Some((first, second)) = tail.pair() else { return false };
        let covered = self.cover_pair(first, second);
        self.growth.has_hashed_pairs |= !covered;
        covered
    }

    /// Arrays that are small or were well used will probably be needed again, so they are filled
    /// with the new default. That costs no more than their use did.
    pub(super) fn reset_arrays(&mut self, default: &Value) {
        let cells = self.row.len() + self.growth.cells;
        let used =
            || self.used(&self.row) + self.rows.iter().map(|row| self.used(row)).sum::<usize>();
        if cells <= FREE_GROWTH || !default.is_unset() && used() * SPARSEST >= cells {
            let rows = self.rows.iter_mut().chain([&mut self.row]);
            rows.for_each(|row| row.iter_mut().for_each(|element| *element = default.clone()));
            let Growth { cells, widest_row, .. } = self.growth;
            self.growth = Growth { cells, checked_cells: cells, widest_row, ..Growth::default() };
        } else {
            (self.row, self.rows, self.growth) = (Array::new(), Array::new(), Growth::default());
        }
    }

    fn used(&self, row: &[Value]) -> usize {
        row.iter().filter(|element| element.word() != self.default.word()).count()
    }

    fn cover_index(&mut self, index: usize) -> bool {
        let length = self.row.len();
        if index < 2 * length + FREE_GROWTH && !self.growth.row_is_sparse {
            let is_dense = length < 4 * FREE_GROWTH || self.used(&self.row) * SPARSEST >= length;
            if is_dense && self.grow_row(index + 1) {
                return true;
            }
            // If memory is short, this also saves counting the row again for each new element.
            self.growth.row_is_sparse = true;
        }
        self.growth.hashed_indexes += 1;
        // Waiting for a fraction of the whole stem keeps the reviews linear overall.
        let due =
            2 * self.growth.reviewed_indexes + (self.table.len() + length / SPARSEST) / 8 + 16;
        if self.growth.hashed_indexes > due {
            self.review_hashed_indexes();
        }
        index < self.row.len()
    }

    /// Grows the array over as many of the table's numbers as keep it dense enough.
    fn review_hashed_indexes(&mut self) {
        self.growth.reviewed_indexes = self.growth.hashed_indexes;
        // For each bit length, how many numbers have it, and the greatest.
        let mut classes = [(0, 0); usize::BITS as usize + 1];
        for index in self.table.iter().filter_map(|(key, _)| key.tail().index()) {
            let class = &mut classes[(usize::BITS - index.leading_zeros()) as usize];
            *class = (class.0 + 1, index.max(class.1));
        }
        let (mut used, mut length) = (self.used(&self.row), 0);
        for (count, greatest) in classes {
            used += count;
            if count > 0 && used * (SPARSEST / 2) > greatest {
                length = greatest + 1;
            }
        }
        if length > 0 && self.grow_row(length) {
            self.growth.row_is_sparse = false;
        }
    }

    fn grow_row(&mut self, least: usize) -> bool {
        if !self.row.grow(least, || self.default.clone()) {
            return false;
        }
        if self.growth.hashed_indexes > 0 {
            let length = self.row.len();
            let covered = |tail: Tail<'_>| tail.index().filter(|&index| index < length);
            for (key, value) in self.table.extract_if(|(key, _)| covered(key.tail()).is_some()) {
                if let Some(index) = covered(key.tail()) {
                    self.row[index] = value;
                }
            }
            self.table.shrink_to_fit(|(key, _)| key.tail().hash());
        }
        true
    }

    fn cover_pair(&mut self, first: usize, second: usize) -> bool {
        let near = |index: usize, length: usize| index < FREE_SIDE.max(2 * length);
        if self.growth.rows_are_sparse
            || !near(first, self.rows.len())
            || !near(second, self.growth.widest_row)
        {
            return false;
        }
        let row_count = self.rows.len();
        let old = self.rows.get(first).map_or(0, |row| row.len());
        let wanted =
            self.growth.cells + second.saturating_sub(old) + first.saturating_sub(row_count);
        if wanted > FREE_CELLS.max(2 * self.growth.checked_cells) {
            self.growth.checked_cells = wanted;
            let used: usize = self.rows.iter().map(|row| self.used(row)).sum();
            if used * SPARSEST < wanted {
                self.growth.rows_are_sparse = true;
                return false;
            }
        }
        if first >= row_count && !self.rows.grow(first + 1, Array::new) {
            return false;
        }
        let row = &mut self.rows[first];
        if !row.grow(second + 1, || self.default.clone()) {
            return false;
        }
        if self.growth.has_hashed_pairs {
            for column in old..row.len() {
                let Some(tail) = Tail::of_pair(first, column) else { break };
                if let Ok(entry) = self.table.find_entry(tail.hash(), |(key, _)| tail.matches(key))
                {
                    row[column] = entry.remove().0.1;
                }
            }
        }
        self.growth.widest_row = self.growth.widest_row.max(row.len());
        self.growth.cells += self.rows[first].len() - old + self.rows.len() - row_count;
        true
    }
}
