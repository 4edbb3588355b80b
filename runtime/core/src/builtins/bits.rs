//! BITAND, BITOR and BITXOR.

use crate::{Result, Scratch, Value, value::Short};

#[inline(always)]
pub fn bitand(left: &Value, right: Option<&Value>, pad: Option<u8>) -> Result<Value> {
    combine(left, right, pad.unwrap_or(u8::MAX), |left, right| left & right)
}

#[inline(always)]
pub fn bitor(left: &Value, right: Option<&Value>, pad: Option<u8>) -> Result<Value> {
    combine(left, right, pad.unwrap_or(0), |left, right| left | right)
}

#[inline(always)]
pub fn bitxor(left: &Value, right: Option<&Value>, pad: Option<u8>) -> Result<Value> {
    combine(left, right, pad.unwrap_or(0), |left, right| left ^ right)
}

/// An omitted pad leaves the rest of the longer string alone, as the operator's identity does.
#[inline(always)]
fn combine(
    left: &Value,
    right: Option<&Value>,
    pad: u8,
    operator: impl Fn(u64, u64) -> u64,
) -> Result<Value> {
    const OMITTED: &Value = &Value::EMPTY;
    let right = right.unwrap_or(OMITTED);
    let (Some(left), Some(right)) = (left.as_inline(), right.as_inline()) else {
        return combine_long(left, right, pad, operator);
    };
    let padded =
        |short: Short| short.bytes() | u64::from_le_bytes([pad; 8]) << (8 * short.length());
    let length = left.length().max(right.length());
    Ok(Short::first(operator(padded(left), padded(right)), length).into())
}

#[inline(never)]
fn combine_long(
    left: &Value,
    right: &Value,
    pad: u8,
    operator: impl Fn(u64, u64) -> u64,
) -> Result<Value> {
    let (mut left_scratch, mut right_scratch) = (Scratch::new(), Scratch::new());
    let (left, right) = (left.text(&mut left_scratch), right.text(&mut right_scratch));
    let (longer, shorter) = if left.len() < right.len() { (right, left) } else { (left, right) };
    let operator = |left: u8, right: u8| operator(left.into(), right.into()) as u8;
    Value::write(longer.len(), |writer| {
        for (byte, &other) in writer.push(&shorter).iter_mut().zip(&*longer) {
            *byte = operator(*byte, other);
        }
        writer.push_mapped(&longer[shorter.len()..], |byte| operator(byte, pad));
    })
}
