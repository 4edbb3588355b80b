//! Entry points for counting, arithmetic, comparison and concatenation.

use super::{Lent, Outcome, done, number, outcome, values};
use crate::{
    Result, Value, arithmetic, builtins::strings, concat, instructions, operators, runtime::runtime,
};

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_destroy(word: u64) {
    // SAFETY: generated code has just counted the object down to zero.
    unsafe { Value::destroy(word) }
}

#[unsafe(no_mangle)]
extern "C" fn rexx_release(owned: Value) {
    drop(owned);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_release_all(places: *mut Value, count: usize) {
    // SAFETY: these are the cells of a frame that is ending.
    unsafe { std::ptr::slice_from_raw_parts_mut(places, count).drop_in_place() }
}

#[unsafe(no_mangle)]
extern "C" fn rexx_store(place: &mut Value, owned: Value) {
    *place = owned;
}

#[unsafe(no_mangle)]
extern "C" fn rexx_prefer_number(owned: Value) -> Value {
    owned.prefer_number()
}

macro_rules! operators {
    ($($symbol:ident($($operand:ident),*) = $operator:path;)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $symbol($($operand: Lent),*) -> Outcome {
            outcome(|| $operator(runtime(), $(&$operand),*))
        }
    )*};
}

operators! {
    rexx_add(left, right) = arithmetic::add;
    rexx_subtract(left, right) = arithmetic::subtract;
    rexx_multiply(left, right) = arithmetic::multiply;
    rexx_divide(left, right) = arithmetic::divide;
    rexx_divide_by_reciprocal(left, right, reciprocal) = arithmetic::divide_by_reciprocal;
    rexx_integer_divide(left, right) = arithmetic::integer_divide;
    rexx_remainder(left, right) = arithmetic::remainder;
    rexx_power(left, right) = arithmetic::power;
    rexx_plus(value) = arithmetic::plus;
    rexx_minus(value) = arithmetic::minus;
}

#[unsafe(no_mangle)]
extern "C" fn rexx_compare(left: Lent, right: Lent) -> Outcome {
    outcome(|| Ok(Value::small(arithmetic::compare(runtime(), &left, &right)? as i64)))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_equal(left: Lent, right: Lent) -> Outcome {
    outcome(|| Ok(arithmetic::equal(runtime(), &left, &right)?.into()))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_compare_double_byte(left: Lent, right: Lent) -> Outcome {
    outcome(|| Ok(Value::small(operators::compare_double_byte(runtime(), &left, &right)? as i64)))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_equal_double_byte(left: Lent, right: Lent) -> Outcome {
    outcome(|| Ok(operators::compare_double_byte(runtime(), &left, &right)?.is_eq().into()))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_strict_compare(left: Lent, right: Lent) -> Value {
    Value::small(concat::compare_strictly(&left, &right) as i64)
}

#[unsafe(no_mangle)]
extern "C" fn rexx_strict_equal(left: Lent, right: Lent) -> Value {
    left.same_text(&right).into()
}

#[unsafe(no_mangle)]
extern "C" fn rexx_truth(value: Lent, subcode: Lent) -> Outcome {
    outcome(|| Ok(instructions::truth(&value, number(&subcode) as u16)?.into()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_concatenate(parts: *const Value, count: usize) -> Outcome {
    // SAFETY: generated code passes `count` live values.
    outcome(|| concat::concatenate(unsafe { values(parts, count) }))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_concatenate_two(left: Lent, right: Lent) -> Outcome {
    outcome(|| concat::concatenate_two(&left, &right))
}

/// Assigns `old`, after `change`, to `place`. If that is where it came from, its second count is
/// given up first, so that the change can be made in place.
#[inline(always)]
fn change_in_place(
    place: &mut Value,
    mut old: Value,
    is_also_lent: bool,
    change: impl FnOnce(&mut Value) -> Result<()>,
) -> Outcome {
    // A lent operand holds no count, so a string that is one only looks unique.
    let _held = is_also_lent.then(|| old.clone());
    if old.word() == place.word() {
        drop(old);
        return done(change(place));
    }
    done(change(&mut old).map(|()| *place = old))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_append(
    place: &mut Value,
    first: Value,
    parts: *const Value,
    count: usize,
) -> Outcome {
    // SAFETY: generated code passes `count` live values.
    let parts = unsafe { values(parts, count) };
    let is_also_lent = parts.iter().any(|part| part.word() == first.word());
    change_in_place(place, first, is_also_lent, |target| concat::append(target, parts))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_append_one(place: &mut Value, first: Value, part: Lent) -> Outcome {
    let is_also_lent = part.word() == first.word();
    change_in_place(place, first, is_also_lent, |target| concat::append_one(target, &part))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_overlay_in_place(
    place: &mut Value,
    old: Value,
    new: Lent,
    start: Lent,
    length: Lent,
    pad: Lent,
) -> Outcome {
    let is_also_lent = [&new, &start, &length].iter().any(|operand| operand.word() == old.word());
    change_in_place(place, old, is_also_lent, |target| {
        strings::overlay_in_place(target, &new, &start, &length, &pad)
    })
}
