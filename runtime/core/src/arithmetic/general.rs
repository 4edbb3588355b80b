//! Arithmetic on any values, with its conditions and errors.

use super::long_result;
use crate::{Interruption, Result, Runtime, Value, error};
use rexxc_decimal::{
    ArithmeticError, MAX_EXPONENT, MAX_RESULT_DIGITS, Number, Operator, calculate,
};
use rexxc_syntax::ast::Condition;

#[inline(never)]
pub(super) fn operate(
    runtime: &Runtime,
    operator: Operator,
    left: &Value,
    right: &Value,
) -> Result<Value> {
    let (mut left_room, mut right_room) = (None, None);
    let first = left
        .as_number(&mut left_room)
        .ok_or_else(|| not_a_number(1, "to the left of", operator, left))?;
    let second = right
        .as_number(&mut right_room)
        .ok_or_else(|| not_a_number(2, "to the right of", operator, right))?;
    check_lost_digits(runtime, left, first)?;
    check_lost_digits(runtime, right, second)?;
    first
        .calculate(operator, second, runtime.numeric().digits)
        .and_then(|result| long_result(result, runtime.numeric()))
        .map_err(|cause| failure(runtime, cause, operator, left, right))
}

#[inline(never)]
pub(super) fn prefix(runtime: &Runtime, operator: Operator, operand: &Value) -> Result<Value> {
    let mut room = None;
    let Some(number) = operand.as_number(&mut room) else {
        return Err(not_a_number(3, "after the prefix", operator, operand));
    };
    check_lost_digits(runtime, operand, number)?;
    calculate(operator, &Number::ZERO, number, runtime.numeric())
        .map(Value::from)
        .map_err(|cause| failure(runtime, cause, operator, &Value::small(0), operand))
}

#[inline(never)]
pub(super) fn whole(value: &Value, digits: u32) -> Option<i64> {
    value.as_number(&mut None)?.to_whole(digits)
}

/// Raises LOSTDIGITS if `operand`, which is `number`, has more digits than the precision.
#[inline(always)]
pub(super) fn check_lost_digits(runtime: &Runtime, operand: &Value, number: &Number) -> Result<()> {
    if runtime.watches_lost_digits() && number.loses_digits(runtime.numeric().digits) {
        return runtime.raise(Condition::LostDigits, operand.clone());
    }
    Ok(())
}

#[cold]
fn not_a_number(subcode: u16, side: &str, operator: Operator, found: &Value) -> Box<Interruption> {
    let (found, symbol) = (found.quoted(), operator.symbol());
    error(41, subcode, format!("Non-numeric value {found} {side} \"{symbol}\""))
}

#[cold]
fn failure(
    runtime: &Runtime,
    cause: ArithmeticError,
    operator: Operator,
    left: &Value,
    right: &Value,
) -> Box<Interruption> {
    // A quicker path may have lost the spelling already.
    let [left, right] = [left, right].map(|it| it.as_operand().unwrap_or_else(|| it.clone()));
    let operation = format!("{} {} {}", left.quoted(), operator.symbol(), right.quoted());
    let digits = runtime.numeric().digits;
    match cause {
        ArithmeticError::Overflow | ArithmeticError::Underflow => range_error(cause, &operation),
        ArithmeticError::DivisionByZero => error(42, 3, "The divisor must not be zero"),
        ArithmeticError::QuotientTooLong => error(
            26,
            if operator == Operator::Remainder { 12 } else { 11 },
            format!("The whole quotient in {operation} does not fit NUMERIC DIGITS {digits}"),
        ),
        ArithmeticError::ResultTooLong => error(
            5,
            1,
            format!("The result of {operation} would have more than {MAX_RESULT_DIGITS} digits"),
        ),
        ArithmeticError::PowerNotWhole => {
            let (most, found) = (digits.min(9), right.quoted());
            let wanted = format!("a whole number of at most {most} digits");
            error(26, 8, format!("The power after \"**\" must be {wanted}; found {found}"))
        }
    }
}

/// Error 42 for a result of `operation` whose exponent is out of range.
#[cold]
pub(crate) fn range_error(cause: ArithmeticError, operation: &str) -> Box<Interruption> {
    let (subcode, bound) = match cause {
        ArithmeticError::Underflow => (2, format!("below -{MAX_EXPONENT}")),
        _ => (1, format!("above {MAX_EXPONENT}")),
    };
    error(42, subcode, format!("The result of {operation} has an exponent {bound}"))
}
