//! Entry points for stems, unset variables and scopes.

use super::{Lent, Outcome, done, number, outcome, values};
use crate::{
    Result, Value,
    module::Table,
    runtime::runtime,
    stem::{Stem, with_tail},
    variables::{Exposure, Scope, derived_name},
};
use rexxc_abi::word;
use rexxc_syntax::ast::ReservedSymbol;
use std::{mem::ManuallyDrop, slice};

#[unsafe(no_mangle)]
extern "C" fn rexx_no_value(name: Lent) -> Outcome {
    // SAFETY: the name is a constant, and the caller treats the result as lent.
    let uncounted = |name: Value| unsafe { Value::from_word(name.word()) };
    outcome(|| runtime().no_value(Value::clone(&name)).map(uncounted))
}

#[inline(always)]
fn peek(stem: &Value, parts: &[Value]) -> u64 {
    let Some(stem) = stem.as_stem() else { return word::UNSET };
    with_tail(
        parts,
        #[inline(always)]
        |tail| stem.peek(tail),
    )
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_peek_element(stem: Lent, parts: *const Value, count: usize) -> u64 {
    // SAFETY: generated code passes `count` live values.
    peek(&stem, unsafe { values(parts, count) })
}

#[unsafe(no_mangle)]
extern "C" fn rexx_peek_element_one(stem: Lent, part: Lent) -> u64 {
    peek(&stem, slice::from_ref(&part))
}

#[inline(always)]
fn or_name(element: u64, name: &Value, parts: &[Value]) -> Result<Value> {
    if element == word::UNSET {
        return runtime().no_value(derived_name(name, parts));
    }
    // SAFETY: the stem still holds the element.
    Ok(Value::clone(&ManuallyDrop::new(unsafe { Value::from_word(element) })))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_get_element(
    stem: Lent,
    name: Lent,
    parts: *const Value,
    count: usize,
) -> Outcome {
    // SAFETY: generated code passes `count` live values.
    let parts = unsafe { values(parts, count) };
    let element = match (parts, stem.as_stem()) {
        ([], Some(stem)) => stem.default_value().word(),
        _ => peek(&stem, parts),
    };
    outcome(|| or_name(element, &name, parts))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_get_element_one(stem: Lent, name: Lent, part: Lent) -> Outcome {
    let parts = slice::from_ref(&*part);
    outcome(|| or_name(peek(&stem, parts), &name, parts))
}

#[inline(always)]
fn stem_in(place: &mut Value) -> &Stem {
    if place.is_unset() {
        make_stem(place);
    }
    // SAFETY: a stem's place holds a stem or is unset.
    unsafe { place.as_stem().unwrap_unchecked() }
}

#[cold]
fn make_stem(place: &mut Value) {
    *place = Value::from_stem(Stem::new());
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_set_element(
    place: &mut Value,
    parts: *const Value,
    count: usize,
    owned: Value,
) {
    // SAFETY: generated code passes `count` live values.
    match unsafe { values(parts, count) } {
        [] => stem_in(place).reset(owned),
        parts => with_tail(parts, |tail| stem_in(place).set(tail, owned)),
    }
}

#[unsafe(no_mangle)]
extern "C" fn rexx_set_element_one(place: &mut Value, part: Lent, owned: Value) {
    with_tail(slice::from_ref(&part), |tail| stem_in(place).set(tail, owned));
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_element_place(
    place: &mut Value,
    parts: *const Value,
    count: usize,
) -> *mut Value {
    // SAFETY: generated code passes `count` live values.
    with_tail(
        unsafe { values(parts, count) },
        #[inline(always)]
        |tail| stem_in(place).place(tail),
    )
}

#[unsafe(no_mangle)]
extern "C" fn rexx_element_place_one(place: &mut Value, part: Lent) -> *mut Value {
    with_tail(
        slice::from_ref(&part),
        #[inline(always)]
        |tail| stem_in(place).place(tail),
    )
}

#[unsafe(no_mangle)]
extern "C" fn rexx_drop_listed(names: Lent) -> Outcome {
    // The list may name the variable that lends it.
    done(runtime().drop_listed(&Value::clone(&names)))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_reserved(symbol: Lent) -> Value {
    runtime().reserved(ReservedSymbol::ALL[number(&symbol)])
}

#[unsafe(no_mangle)]
extern "C" fn rexx_set_reserved(symbol: Lent, value: Lent) {
    runtime().set_reserved(ReservedSymbol::ALL[number(&symbol)], Value::clone(&value));
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_enter_scope(
    scope: *mut Scope,
    list: Lent,
    names: &Table<u32>,
) -> Outcome {
    let runtime = runtime();
    let mut exposure = Exposure::default();
    let exposed =
        runtime.names().list(&list, true).and_then(|list| runtime.expose(&mut exposure, &list));
    // SAFETY: the scope is in the caller's frame, whose every exit leaves it.
    unsafe {
        scope.write(Scope::new());
        runtime.enter_scope(scope, exposure);
    }
    runtime.bind_all(&runtime.unit(), names);
    done(exposed)
}

#[unsafe(no_mangle)]
extern "C" fn rexx_leave_scope() {
    runtime().leave_scope();
}
