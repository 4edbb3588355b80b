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
