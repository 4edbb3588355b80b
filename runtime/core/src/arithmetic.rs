//! The arithmetic and comparison operators on values.
//!
//! Each operator tries number words inline, because it is wrapped in just one entry point. Strings,
//! long numbers, LOSTDIGITS and errors are dealt with out of line.

mod compare;
mod general;

pub use compare::{compare, equal};
pub(crate) use general::{check_lost_digits, range_error};

use crate::{Result, Runtime, Value};
use rexxc_decimal::{Formatted, Number, Operator, Settings, Short, may_start_number};

#[inline]
pub fn add(runtime: &Runtime, left: &Value, right: &Value) -> Result<Value> {
    operate(runtime, Operator::Add, left, right)
}

#[inline]
pub fn subtract(runtime: &Runtime, left: &Value, right: &Value) -> Result<Value> {
    operate(runtime, Operator::Subtract, left, right)
}

#[inline]
pub fn multiply(runtime: &Runtime, left: &Value, right: &Value) -> Result<Value> {
    operate(runtime, Operator::Multiply, left, right)
}

#[inline]
pub fn divide(runtime: &Runtime, left: &Value, right: &Value) -> Result<Value> {
    operate(runtime, Operator::Divide, left, right)
}

#[inline]
pub fn integer_divide(runtime: &Runtime, left: &Value, right: &Value) -> Result<Value> {
    operate(runtime, Operator::IntegerDivide, left, right)
}

#[inline]
pub fn remainder(runtime: &Runtime, left: &Value, right: &Value) -> Result<Value> {
    operate(runtime, Operator::Remainder, left, right)
}

#[inline]
pub fn power(runtime: &Runtime, left: &Value, right: &Value) -> Result<Value> {
    operate(runtime, Operator::Power, left, right)
}

#[inline]
pub fn plus(runtime: &Runtime, operand: &Value) -> Result<Value> {
    let result = short_result(runtime, operand.to_short());
    result.map_or_else(|| general::prefix(runtime, Operator::Add, operand), Ok)
}

#[inline]
pub fn minus(runtime: &Runtime, operand: &Value) -> Result<Value> {
    let result = short_result(runtime, operand.to_short().map(Short::negated));
    result.map_or_else(|| general::prefix(runtime, Operator::Subtract, operand), Ok)
}

#[inline]
pub fn is_number(value: &Value) -> bool {
    value.as_string().is_none_or(|text| may_be_number(text) && Number::is_valid(text))
}

/// The whole number that `value` is when rounded to `digits` digits, if it is one that fits both
/// `digits` and an `i64`.
#[inline]
pub fn whole(value: &Value, digits: u32) -> Option<i64> {
    let exact = value.to_short().and_then(|number| number.to_whole(digits));
    exact.or_else(|| general::whole(value, digits))
}

#[inline(always)]
fn operate(runtime: &Runtime, operator: Operator, left: &Value, right: &Value) -> Result<Value> {
    if let (Some(left), Some(right)) = (left.as_short(), right.as_short())
        && let Some(result) = operate_short(runtime, operator, left, right)
    {
        return Ok(result);
    }
    general::operate(runtime, operator, left, right)
}

#[inline(always)]
fn operate_short(
    runtime: &Runtime,
    operator: Operator,
    left: Short,
    right: Short,
) -> Option<Value> {
    rounded_result(runtime, left.calculate(operator, right, runtime.numeric().digits)?)
}

/// The result of adding zero to `number`, if that needs no rounding.
#[inline(always)]
pub(crate) fn short_result(runtime: &Runtime, number: Option<Short>) -> Option<Value> {
    rounded_result(runtime, number.filter(|number| number.fits(runtime.numeric().digits))?)
}

/// The value of a result of at most DIGITS digits, unless its exponent is out of range.
#[inline(always)]
fn rounded_result(runtime: &Runtime, result: Short) -> Option<Value> {
    if result.coefficient == 0 {
        return Some(Value::small(0));
    }
    if result.is_plain_result(runtime.numeric().digits)
        && let Some(value) = Value::plain(result)
    {
        return Some(value);
    }
    unusual_result(result, runtime.numeric())
}

#[inline(never)]
fn unusual_result(result: Short, settings: Settings) -> Option<Value> {
    match result.expanded(settings.digits) {
        Some(whole) => Some(Value::small(whole)),
        None => Formatted::new(result.into(), settings).ok().map(Value::from),
    }
}

#[inline(always)]
fn may_be_number(text: &[u8]) -> bool {
    text.first().is_some_and(|&first| may_start_number(first))
}
