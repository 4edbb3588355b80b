//! The entry points that generated code calls, and the conventions they share.
//!
//! Arguments are lent: the caller keeps them alive. A result is owned by the caller. An entry
//! point that fails leaves its interruption pending in the runtime and returns `word::FAILED`.

mod control;
mod instructions;
mod operators;
mod parse;
mod text;
mod variables;

use crate::{Result, Value, runtime::runtime};
use rexxc_abi::word;
use std::mem::ManuallyDrop;

/// A value that the caller keeps alive.
pub type Lent = ManuallyDrop<Value>;

/// An owned value, or `word::FAILED`.
#[repr(transparent)]
#[must_use]
pub struct Outcome(u64);

/// Runs the body of an entry point.
#[inline(always)]
pub fn outcome(body: impl FnOnce() -> Result<Value>) -> Outcome {
    match body() {
        Ok(value) => Outcome(value.into_word()),
        Err(interruption) => {
            runtime().leave_pending(interruption);
            Outcome(word::FAILED)
        }
    }
}

/// For an entry point with no result.
#[inline(always)]
fn done(result: Result<()>) -> Outcome {
    outcome(|| result.map(|()| Value::EMPTY))
}

/// A small number that generated code passes as a value's word.
#[inline(always)]
fn number(word: &Value) -> usize {
    word.as_integer().unwrap_or(0) as usize
}

impl Outcome {
    /// `None` if shared code is to go on in another piece.
    pub(crate) fn unless_continued(self) -> Option<Result<Value>> {
        (self.0 != word::CONTINUED).then(|| self.into_result())
    }

    #[inline(always)]
    pub fn into_result(self) -> Result<Value> {
        if self.0 == word::FAILED {
            return Err(runtime().take_pending());
        }
        // SAFETY: any other outcome is an owned value.
        Ok(unsafe { Value::from_word(self.0) })
    }
}

/// # Safety
/// `first` points to `count` values that outlive `'a`; it may dangle if there are none.
#[inline(always)]
pub unsafe fn values<'a>(first: *const Value, count: usize) -> &'a [Value] {
    // SAFETY: the caller's promise.
    if count == 0 { &[] } else { unsafe { std::slice::from_raw_parts(first, count) } }
}
