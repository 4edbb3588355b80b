//! Numbers too long for a word.

use super::Value;
use rexxc_abi::word;
use std::cell::Cell;

#[repr(C)]
pub struct Long {
    count: Cell<u32>,
    text: Box<[u8]>,
}

impl Long {
    pub fn text(&self) -> &[u8] {
        &self.text
    }
}

/// # Safety
/// Nothing refers to the number any longer.
pub(super) unsafe fn destroy(long: *mut Long) {
    // SAFETY: long numbers are boxed.
    drop(unsafe { Box::from_raw(long) });
}

impl Value {
    #[inline(always)]
    pub fn as_long(&self) -> Option<&Long> {
        // SAFETY: the tag says what the word points to, and this value keeps it alive.
        (self.tag() == word::LONG_TAG).then(|| unsafe { &*self.address().cast() })
    }
}
