//! The arithmetic and comparison operators on values.
//!
//! An operator tries the tiers in turn: number words, numbers of 128 bits, and then anything. Only
//! the last knows about strings, LOSTDIGITS and errors. Each tier is a function of its own, so that
//! a quick one saves no registers for a slow one.

mod compare;
mod general;
#[cfg(test)]
mod tests;

pub use compare::{compare, equal};
pub(crate) use general::range_error;

use crate::{Result, Runtime, Value, value::ShortDecimal};
use rexxc_abi::word;
use rexxc_decimal::{
    ArithmeticError, Form, Formatted, Notation, Number, Operator, Settings, Short, may_start_number,
};

#[inline]
pub fn add(runtime: &Runtime, left: &Value, right: &Value) -> Result<Value> {
    match add_aligned(runtime, left, right, 1) {
        Some(sum) => Ok(sum),
        None => operate_out_of_line::<{ Operator::Add as usize }>(runtime, left, right),
    }
}

#[inline]
pub fn subtract(runtime: &Runtime, left: &Value, right: &Value) -> Result<Value> {
    match add_aligned(runtime, left, right, -1) {
        Some(sum) => Ok(sum),
        None => operate_out_of_line::<{ Operator::Subtract as usize }>(runtime, left, right),
    }
}

#[inline]
pub fn multiply(runtime: &Runtime, left: &Value, right: &Value) -> Result<Value> {
    operate::<{ Operator::Multiply as usize }>(runtime, left, right)
}

#[inline]
pub fn divide(runtime: &Runtime, left: &Value, right: &Value) -> Result<Value> {
    operate::<{ Operator::Divide as usize }>(runtime, left, right)
}

/// `reciprocal` is the exact one of `right`.
#[inline]
pub fn divide_by_reciprocal(
    runtime: &Runtime,
    left: &Value,
    right: &Value,
    reciprocal: &Value,
) -> Result<Value> {
    let quick = || {
        let digits = runtime.numeric().digits;
        rounded_result(
            runtime,
            left.as_short()?.divide_by_reciprocal(reciprocal.as_short()?, digits)?,
        )
    };
    quick().map_or_else(
        || operate_out_of_line::<{ Operator::Divide as usize }>(runtime, left, right),
        Ok,
    )
}

#[inline]
pub fn integer_divide(runtime: &Runtime, left: &Value, right: &Value) -> Result<Value> {
    operate::<{ Operator::IntegerDivide as usize }>(runtime, left, right)
}

#[inline]
pub fn remainder(runtime: &Runtime, left: &Value, right: &Value) -> Result<Value> {
    operate::<{ Operator::Remainder as usize }>(runtime, left, right)
}

#[inline]
pub fn power(runtime: &Runtime, left: &Value, right: &Value) -> Result<Value> {
    let exact = || {
        let count = u8::try_from(right.as_integer()?).ok().filter(|&count| count > 0)?;
        let power = left.as_integer()?.checked_pow(count.into())?;
        (power.unsigned_abs() < runtime.integer_limit.get()).then(|| Value::small(power))
    };
    exact().map_or_else(
        || operate_out_of_line::<{ Operator::Power as usize }>(runtime, left, right),
        Ok,
    )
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
    value.as_digits().is_some()
        || value.as_string().is_none_or(|text| may_be_number(text) && Number::is_valid(text))
}

/// Whether its first character shows that `value` is no number.
#[inline(always)]
pub fn is_plainly_text(value: &Value) -> bool {
    value.as_string().is_some_and(|text| !may_be_number(text))
}

/// The whole number that `value` is when rounded to `digits` digits, if it is one that fits both
/// `digits` and an `i64`.
#[inline]
pub fn whole(value: &Value, digits: u32) -> Option<i64> {
    let exact = value.to_short().and_then(|number| number.to_whole(digits));
    exact.or_else(|| general::whole(value, digits))
}

/// The commonest sum: of two whole numbers, or of two amounts with the same decimal places.
#[inline(always)]
fn add_aligned(runtime: &Runtime, left: &Value, right: &Value, sign: i64) -> Option<Value> {
    /// The inline limit is zero at any precision that writes fewer places than these plainly.
    const PLAIN_PLACES: i32 = 2 * word::LEAST_INLINE_DIGITS as i32;
    const BELOW_COEFFICIENT: u64 = (1 << word::DECIMAL_COEFFICIENT_SHIFT) - 1;
    let limit = runtime.integer_limit.get();
    let exact_sum = |left: i64, right: i64| {
        (left.unsigned_abs() + right.unsigned_abs() < limit).then(|| left + sign * right)
    };
    if (left.word() ^ right.word()) & BELOW_COEFFICIENT == 0
        && let Some(first @ ShortDecimal { scientific: false, .. }) = left.as_decimal()
        && first.exponent >= -PLAIN_PLACES
    {
        let second = right.word() as i64 >> word::DECIMAL_COEFFICIENT_SHIFT;
        let coefficient = exact_sum(first.coefficient, second).filter(|&sum| sum != 0)?;
        return Value::decimal(ShortDecimal { coefficient, ..first });
    }
    exact_sum(left.as_integer_or_digits()?, right.as_integer_or_digits()?).map(Value::small)
}

/// `OPERATOR` is an index into [`Operator::ALL`].
#[inline(always)]
fn operate<const OPERATOR: usize>(runtime: &Runtime, left: &Value, right: &Value) -> Result<Value> {
    match operate_on_words::<OPERATOR>(runtime, left, right) {
        Some(result) => Ok(result),
        None if left.as_string().is_some() || right.as_string().is_some() => {
            operate_on_text::<OPERATOR>(runtime, left, right)
        }
        None => operate_on_wide::<OPERATOR>(runtime, left, right),
    }
}

/// Reads a plainly spelled operand into a number word, and tries again.
#[inline(never)]
fn operate_on_text<const OPERATOR: usize>(
    runtime: &Runtime,
    left: &Value,
    right: &Value,
) -> Result<Value> {
    // LOSTDIGITS must show an operand as it was spelled.
    match left.as_operand().zip(right.as_operand()).filter(|_| !runtime.watches_lost_digits()) {
        Some((left, right)) => operate_out_of_line::<OPERATOR>(runtime, &left, &right),
        None => general::operate(runtime, Operator::ALL[OPERATOR], left, right),
    }
}

#[inline(never)]
fn operate_out_of_line<const OPERATOR: usize>(
    runtime: &Runtime,
    left: &Value,
    right: &Value,
) -> Result<Value> {
    operate::<OPERATOR>(runtime, left, right)
}

#[inline(always)]
fn operate_on_words<const OPERATOR: usize>(
    runtime: &Runtime,
    left: &Value,
    right: &Value,
) -> Option<Value> {
    operate_short(runtime, Operator::ALL[OPERATOR], left.as_short()?, right.as_short()?)
}

#[inline(never)]
fn operate_on_wide<const OPERATOR: usize>(
    runtime: &Runtime,
    left: &Value,
    right: &Value,
) -> Result<Value> {
    let (operator, settings) = (Operator::ALL[OPERATOR], runtime.numeric());
    if let Some(first) = left.as_wide()
        && let Some(second) = right.as_wide()
        && let Some(result) = first.calculate(operator, second, settings.digits)
        && let Ok(result) = long_result(result.into(), settings)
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
    if result.exponent == 0 {
        return Some(Value::small(result.coefficient));
    }
    plain_fraction(result, runtime.numeric().digits).or_else(|| unusual_result(runtime, result))
}

/// The word for a result that is written with a point and without an exponent, if it has one.
#[inline(always)]
fn plain_fraction(result: Short, digits: u32) -> Option<Value> {
    let Short { coefficient, exponent } = result;
    // `!exponent` is the number of places less one, and is huge if there are none.
    if coefficient == 0 || !exponent as u32 / 2 >= digits.min(64) {
        return None;
    }
    Value::decimal(ShortDecimal { coefficient, exponent, scientific: false })
}

#[inline(never)]
fn unusual_result(runtime: &Runtime, result: Short) -> Option<Value> {
    let (Short { coefficient, exponent }, settings) = (result, runtime.numeric());
    if let Some(whole) = if coefficient == 0 { Some(0) } else { result.expanded(settings.digits) } {
        return Some(Value::small(whole));
    }
    let is_scientific = settings.form == Form::Scientific && result.needs_exponent(settings.digits);
    is_scientific
        .then(|| Value::decimal(ShortDecimal { coefficient, exponent, scientific: true }))
        .flatten()
        .or_else(|| long_result_with_exponent(result.into(), settings).ok())
}

/// The value of a result of at most DIGITS digits, from any tier.
#[inline(always)]
fn long_result(number: Number, settings: Settings) -> std::result::Result<Value, ArithmeticError> {
    if number.is_plain_result(settings.digits) {
        return Ok(Formatted { number, notation: Notation::Plain }.into());
    }
    long_result_with_exponent(number, settings)
}

#[inline(never)]
fn long_result_with_exponent(
    number: Number,
    settings: Settings,
) -> std::result::Result<Value, ArithmeticError> {
    Formatted::new(number, settings).map(Value::from)
}

#[inline(always)]
fn may_be_number(text: &[u8]) -> bool {
    text.first().is_some_and(|&first| may_start_number(first))
}
