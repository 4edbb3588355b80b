//! Concatenation and strict comparison.

use crate::{Result, Scratch, Value, scan, value::Short};
use std::cmp::Ordering;

/// The parts end to end, in at most one allocation.
#[inline]
pub fn concatenate(parts: &[Value]) -> Result<Value> {
    match join_short(Short::EMPTY, parts) {
        (short, []) => Ok(short.into()),
        (short, rest) => Value::write(short.length() + length_bound(rest), |writer| {
            writer.push_short(short);
            for part in rest {
                writer.push_value(part);
            }
        }),
    }
}

#[inline]
pub fn concatenate_two(left: &Value, right: &Value) -> Result<Value> {
    if let (Some(left), Some(right)) = (left.as_short_text(), right.as_short_text()) {
        return match left.join(right) {
            Some(short) => Ok(short.into()),
            None => Value::write(left.length() + right.length(), |writer| {
                writer.push_short(left);
                writer.push_short(right);
            }),
        };
    }
    Value::write(left.length_bound() + right.length_bound(), |writer| {
        writer.push_value(left);
        writer.push_value(right);
    })
}

/// Adds the parts to `target`, in place if nothing shares it. On failure it is unchanged.
#[inline]
pub fn append(target: &mut Value, parts: &[Value]) -> Result<()> {
    if let Some((short, [])) = target.as_short_text().map(|short| join_short(short, parts)) {
        *target = short.into();
        return Ok(());
    }
    target.extend(length_bound(parts), |writer| {
        for part in parts {
            writer.push_value(part);
        }
    })
}

/// [`append`] for one part.
#[inline]
pub fn append_one(target: &mut Value, part: &Value) -> Result<()> {
    if let Some(part) = part.as_short_text() {
        if target.has_room(part.length()) {
            return target.extend(part.length(), |writer| writer.push_short(part));
        }
        if let Some(short) = target.as_inline().and_then(|short| short.join(part)) {
            *target = short.into();
            return Ok(());
        }
    }
    append_any(target, part)
}

#[inline(never)]
fn append_any(target: &mut Value, part: &Value) -> Result<()> {
    target.extend(part.length_bound(), |writer| writer.push_value(part))
}

/// The order of `<<` and its kin: byte by byte, a prefix first.
#[inline]
pub fn compare_strictly(left: &Value, right: &Value) -> Ordering {
    match (left.as_inline(), right.as_inline()) {
        (Some(left), Some(right)) => left.sort_key().cmp(&right.sort_key()),
        _ => compare_texts(left, right),
    }
}

#[inline(never)]
fn compare_texts(left: &Value, right: &Value) -> Ordering {
    let (mut left_scratch, mut right_scratch) = (Scratch::new(), Scratch::new());
    let (left, right) = (left.text(&mut left_scratch), right.text(&mut right_scratch));
    let common = scan::common_prefix(&left, &right);
    left.get(common).cmp(&right.get(common))
}

/// Joins as many of the parts to `short` as fit, and returns the others too.
#[inline(always)]
fn join_short(mut short: Short, mut parts: &[Value]) -> (Short, &[Value]) {
    while let [part, rest @ ..] = parts
        && let Some(joined) = part.as_short_text().and_then(|part| short.join(part))
    {
        (short, parts) = (joined, rest);
    }
    (short, parts)
}

#[inline(always)]
fn length_bound(parts: &[Value]) -> usize {
    parts.iter().map(Value::length_bound).sum()
}
