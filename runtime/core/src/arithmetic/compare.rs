//! The comparisons that are not strict: by value if both sides are numbers, otherwise as text
//! without the blanks at either end.

use super::{general::check_lost_digits, may_be_number};
use crate::{Result, Runtime, Scratch, Value};
use std::cmp::Ordering;

#[inline]
pub fn compare(runtime: &Runtime, left: &Value, right: &Value) -> Result<Ordering> {
    compare_words(runtime, left, right).map_or_else(|| compare_any(runtime, left, right), Ok)
}

#[inline]
pub fn equal(runtime: &Runtime, left: &Value, right: &Value) -> Result<bool> {
    match compare_words(runtime, left, right) {
        Some(order) => Ok(order.is_eq()),
        None => equal_any(runtime, left, right),
    }
}

#[inline(never)]
fn equal_any(runtime: &Runtime, left: &Value, right: &Value) -> Result<bool> {
    match (left.as_string(), right.as_string()) {
        (Some(left), Some(right)) if !may_be_number(left) || !may_be_number(right) => {
            Ok(compare_texts(runtime, left, right).is_eq())
        }
        // Whatever differs from a number only by blanks at its ends is a number too.
        (Some(text), None) | (None, Some(text)) if !may_be_number(text) => Ok(false),
        _ => compare_any(runtime, left, right).map(Ordering::is_eq),
    }
}

#[inline(always)]
fn compare_words(runtime: &Runtime, left: &Value, right: &Value) -> Option<Ordering> {
    left.as_short()?.compare(right.as_short()?, runtime.numeric().comparison_digits())
}

#[inline(never)]
fn compare_any(runtime: &Runtime, left: &Value, right: &Value) -> Result<Ordering> {
    if let Some(first) = left.as_integer_or_digits()
        && let Some(second) = right.as_integer_or_digits()
        && first.unsigned_abs().max(second.unsigned_abs()) < runtime.integer_limit.get()
    {
        return Ok(first.cmp(&second));
    }
    let digits = runtime.numeric().comparison_digits();
    let quick = match (left.as_string(), right.as_string()) {
        (None, None) => left.as_wide().and_then(|first| first.compare(right.as_wide()?, digits)),
        (Some(left), Some(right)) if !may_be_number(left) || !may_be_number(right) => {
            Some(compare_texts(runtime, left, right))
        }
        _ => left.to_short().and_then(|first| first.compare(right.to_short()?, digits)),
    };
    quick.map_or_else(|| compare_fully(runtime, left, right), Ok)
}

#[inline(never)]
fn compare_fully(runtime: &Runtime, left: &Value, right: &Value) -> Result<Ordering> {
    if let Some(first) = left.as_number(&mut None)
        && let Some(second) = right.as_number(&mut None)
    {
        check_lost_digits(runtime, left, first)?;
        check_lost_digits(runtime, right, second)?;
        return Ok(first.compare(second, runtime.numeric().comparison_digits()));
    }
    Ok(compare_texts(runtime, &left.text(&mut Scratch::new()), &right.text(&mut Scratch::new())))
}

#[inline(always)]
fn compare_texts(runtime: &Runtime, left: &[u8], right: &[u8]) -> Ordering {
    match (left.first(), right.first()) {
        (Some(first), Some(second)) if first != second && *first.min(second) > b' ' => {
            first.cmp(second)
        }
        (Some(b'!'..), None) => Ordering::Greater,
        _ => compare_padded(left, right, runtime.rules().tab_separates_words),
    }
}

/// Compares without leading blanks, as if the shorter text were padded with blanks.
#[inline(never)]
fn compare_padded(left: &[u8], right: &[u8], tab_is_blank: bool) -> Ordering {
    let is_filled = |&byte: &u8| byte != b' ' && (byte != b'\t' || !tab_is_blank);
    let start = |text: &[u8]| text.iter().position(is_filled).unwrap_or(text.len());
    let (left, right) = (&left[start(left)..], &right[start(right)..]);
    let shared = left.len().min(right.len());
    let against_blanks = |text: &[u8]| {
        let first_filled = text[shared..].iter().find(|byte| is_filled(byte));
        first_filled.map_or(Ordering::Equal, |byte| byte.cmp(&b' '))
    };
    compare_bytes(&left[..shared], &right[..shared])
        .then_with(|| against_blanks(left))
        .then_with(|| against_blanks(right).reverse())
}

/// The order of two texts of the same length. A call of `memcmp` pays only for long ones.
#[inline(always)]
fn compare_bytes(left: &[u8], right: &[u8]) -> Ordering {
    if left.len() <= 8 { left.iter().cmp(right) } else { left.cmp(right) }
}
