//! The operators, for callers that learn which one at run time: the interpreter, and the
//! compiler when it folds constants.

use crate::{Result, Runtime, Value, arithmetic, concat, instructions::truth, packages::dbcs};
use rexxc_syntax::ast::{Arithmetic, BinaryOperator, Logical, PrefixOperator, Relation};
use std::cmp::Ordering;

pub fn prefix(runtime: &Runtime, operator: PrefixOperator, operand: &Value) -> Result<Value> {
    match operator {
        PrefixOperator::Plus => arithmetic::plus(runtime, operand),
        PrefixOperator::Minus => arithmetic::minus(runtime, operand),
        PrefixOperator::Not => Ok((!truth(operand, 6)?).into()),
    }
}

/// The result, if the operands and it are whole numbers within DIGITS.
#[inline(always)]
pub(crate) fn binary_on_whole(
    runtime: &Runtime,
    operator: BinaryOperator,
    left: &Value,
    right: &Value,
) -> Option<Value> {
    let exact =
        |number: i64| (number.unsigned_abs() < runtime.integer_limit.get()).then_some(number);
    let (left, right) = (exact(left.as_integer()?)?, exact(right.as_integer()?)?);
    let result = match operator {
        BinaryOperator::Arithmetic(Arithmetic::Add) => left + right,
        BinaryOperator::Arithmetic(Arithmetic::Subtract) => left - right,
        BinaryOperator::Arithmetic(Arithmetic::Multiply) => left.checked_mul(right)?,
        BinaryOperator::Arithmetic(Arithmetic::IntegerDivide) => left.checked_div(right)?,
        BinaryOperator::Arithmetic(Arithmetic::Remainder) => left.checked_rem(right)?,
        BinaryOperator::Compare(relation) => relation.holds(left.cmp(&right)).into(),
        _ => return None,
    };
    exact(result).map(Value::small)
}

#[inline(never)]
pub fn binary(
    runtime: &Runtime,
    operator: BinaryOperator,
    left: &Value,
    right: &Value,
) -> Result<Value> {
    let holds = match operator {
        BinaryOperator::Arithmetic(operator) => {
            return match operator {
                Arithmetic::Add => arithmetic::add(runtime, left, right),
                Arithmetic::Subtract => arithmetic::subtract(runtime, left, right),
                Arithmetic::Multiply => arithmetic::multiply(runtime, left, right),
                Arithmetic::Divide => arithmetic::divide(runtime, left, right),
                Arithmetic::IntegerDivide => arithmetic::integer_divide(runtime, left, right),
                Arithmetic::Remainder => arithmetic::remainder(runtime, left, right),
                Arithmetic::Power => arithmetic::power(runtime, left, right),
            };
        }
        BinaryOperator::Compare(Relation::Equal) => arithmetic::equal(runtime, left, right)?,
        BinaryOperator::Compare(Relation::NotEqual) => !arithmetic::equal(runtime, left, right)?,
        BinaryOperator::Compare(relation) => {
            relation.holds(arithmetic::compare(runtime, left, right)?)
        }
        BinaryOperator::Strict(relation) => relation.holds(concat::compare_strictly(left, right)),
        BinaryOperator::Logical(operator) => {
            let (left, right) = (truth(left, 5)?, truth(right, 6)?);
            match operator {
                Logical::And => left & right,
                Logical::Or => left | right,
                Logical::ExclusiveOr => left ^ right,
            }
        }
    };
    Ok(holds.into())
}

/// A comparison that is not strict, in a program that may say OPTIONS EXMODE.
pub fn compare_double_byte(runtime: &Runtime, left: &Value, right: &Value) -> Result<Ordering> {
    if !dbcs::is_on(runtime) || arithmetic::is_number(left) && arithmetic::is_number(right) {
        return arithmetic::compare(runtime, left, right);
    }
    dbcs::search::compare_without_blanks(runtime, left, right)
}
