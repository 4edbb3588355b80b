//! Concatenation and strict comparison.

use crate::{Result, Scratch, Value, scan, value::Short};
use std::cmp::Ordering;

/// The bounds on the lengths of numbers are a little high.
const LIKELY_SHORT: usize = Short::CAPACITY + 4;

/// The parts end to end, in at most one allocation.
#[inline]
pub fn concatenate(parts: &[Value]) -> Result<Value> {
    let room = length_bound(parts);
    if room <= LIKELY_SHORT
        && let Some(short) = join_short(Short::EMPTY, parts)
    {
        return Ok(short.into());
    }
    Value::write_counted(room, |writer| parts.iter().for_each(|part| writer.push_value(part)))
}

#[inline]
pub fn concatenate_two(left: &Value, right: &Value) -> Result<Value> {
    let room = left.length_bound() + right.length_bound();
    if room <= LIKELY_SHORT
        && let Some(short) = left.as_short_text().and_then(|left| left.join(right.as_short_text()?))
    {
        return Ok(short.into());
    }
    Value::write_counted(room, |writer| {
        writer.push_value(left);
        writer.push_value(right);
    })
}

/// Adds the parts to `target`, in place if nothing shares it. On failure it is unchanged.
#[inline]
pub fn append(target: &mut Value, parts: &[Value]) -> Result<()> {
    if let Some(short) = target.as_short_text().and_then(|short| join_short(short, parts)) {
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
    match (sort_key(left), sort_key(right)) {
        (Some(first), Some(second)) if first != second => first.cmp(&second),
        _ => compare_texts(left, right),
    }
}

/// Strings with different keys are in the order of their keys.
#[inline(always)]
fn sort_key(string: &Value) -> Option<u64> {
    match string.as_inline() {
        Some(short) => Some(short.bytes().swap_bytes()),
        None => string.as_string()?.first_chunk().map(|&bytes| u64::from_be_bytes(bytes)),
    }
}

#[inline(never)]
fn compare_texts(left: &Value, right: &Value) -> Ordering {
    let (mut left_scratch, mut right_scratch) = (Scratch::new(), Scratch::new());
    let (left, right) = (left.text(&mut left_scratch), right.text(&mut right_scratch));
    let common = scan::common_prefix(&left, &right);
    left.get(common).cmp(&right.get(common))
}

#[inline(never)]
fn join_short(first: Short, parts: &[Value]) -> Option<Short> {
    parts.iter().try_fold(first, |short, part| short.join(part.as_short_text()?))
}

#[inline(always)]
fn length_bound(parts: &[Value]) -> usize {
    parts.iter().map(Value::length_bound).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::value::ShortDecimal;
    use fastrand::Rng;

    fn random_value(rng: &mut Rng) -> Value {
        let number = rng.i64(..) >> rng.u32(2..64);
        match rng.u8(..4) {
            0 => Value::small(number),
            1 => {
                let (exponent, scientific) = (rng.i32(-128..0), rng.bool());
                Value::decimal(ShortDecimal { coefficient: number >> 12, exponent, scientific })
                    .unwrap()
            }
            _ => (0..rng.usize(..100) >> rng.u32(..7))
                .map(|_| rng.u8(..3))
                .collect::<Vec<u8>>()
                .into(),
        }
    }

    #[track_caller]
    fn assert_holds(value: &Value, expected: &[u8]) {
        assert_eq!(value.to_vec(), expected);
        assert_eq!(value.is_counted(), expected.len() > Short::CAPACITY);
    }

    #[test]
    fn every_form_of_value_joins_and_compares_as_its_text() {
        let mut rng = Rng::with_seed(1985);
        for _ in 0..5000 {
            let parts: Vec<Value> = (0..rng.usize(2..5)).map(|_| random_value(&mut rng)).collect();
            let texts: Vec<Vec<u8>> = parts.iter().map(Value::to_vec).collect();
            assert!(parts.iter().zip(&texts).all(|(part, text)| part.length_bound() >= text.len()));
            assert_eq!(compare_strictly(&parts[0], &parts[1]), texts[0].cmp(&texts[1]));
            assert_holds(&concatenate(&parts).unwrap(), &texts.concat());
            assert_holds(&concatenate_two(&parts[0], &parts[1]).unwrap(), &texts[..2].concat());

            let (mut at_once, mut one_by_one) = (parts[0].clone(), parts[0].clone());
            append(&mut at_once, &parts[1..]).unwrap();
            parts[1..].iter().for_each(|part| append_one(&mut one_by_one, part).unwrap());
            assert_holds(&at_once, &texts.concat());
            assert_holds(&one_by_one, &texts.concat());
            assert_eq!(parts[0].to_vec(), texts[0], "a shared string was changed");
        }
    }
}
