//! The arithmetic and comparison operators on values.
//!
//! The operators take `(&Runtime, &Value, &Value)` and return `Result<Value>`: `add`, `subtract`,
//! `multiply`, `divide`, `integer_divide`, `remainder` and `power`; `plus` and `minus` take one
//! value. `compare` returns `Result<Ordering>` and `equal` returns `Result<bool>`, for the
//! comparisons that are not strict. `is_number(&Value) -> bool`. All are `#[inline]`, with the
//! short tier first and the rest out of line, because each is wrapped in one entry point.

use crate::{Scratch, Value};

/// The whole number that `value` is when rounded to `digits` digits, if it is one that fits both
/// `digits` and an `i64`.
#[inline]
pub fn whole(value: &Value, digits: u32) -> Option<i64> {
    let spelled = || rexxc_abi::word::spelled_integer(&value.text(&mut Scratch::new()));
    let number = value.as_integer().or_else(spelled)?;
    (number.unsigned_abs().checked_ilog10().unwrap_or(0) < digits).then_some(number)
}
