//! The arithmetic operators, from operands to a result with its notation.

use std::fmt;

use crate::layout::{Layout, Notation, engineering_exponent};
use crate::number::Number;
use crate::settings::{Form, MAX_EXPONENT, MAX_RESULT_DIGITS, Settings};

pub fn calculate(
    operator: Operator,
    left: &Number,
    right: &Number,
    settings: Settings,
) -> Result<Formatted, ArithmeticError> {
    Formatted::new(left.calculate(operator, right, settings.digits)?, settings)
}

impl Number {
    #[inline(always)]
    pub fn calculate(
        &self,
        operator: Operator,
        other: &Number,
        digits: u32,
    ) -> Result<Number, ArithmeticError> {
        if digits > MAX_RESULT_DIGITS {
            return self.calculate_if_not_too_long(operator, other, digits);
        }
        self.calculate_at_any_length(operator, other, digits)
    }

    #[inline(always)]
    pub(crate) fn calculate_at_any_length(
        &self,
        operator: Operator,
        other: &Number,
        digits: u32,
    ) -> Result<Number, ArithmeticError> {
        match operator {
            Operator::Add => Ok(self.add(other, digits)),
            Operator::Subtract => Ok(self.subtract(other, digits)),
            Operator::Multiply => Ok(self.multiply(other, digits)),
            Operator::Divide => self.divide(other, digits),
            Operator::IntegerDivide => Ok(self.divide_whole(other, digits)?.0),
            Operator::Remainder => Ok(self.divide_whole(other, digits)?.1),
            Operator::Power => self.power(other, digits),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    IntegerDivide,
    Remainder,
    Power,
}

impl Operator {
    pub const ALL: [Operator; 7] = [
        Operator::Add,
        Operator::Subtract,
        Operator::Multiply,
        Operator::Divide,
        Operator::IntegerDivide,
        Operator::Remainder,
        Operator::Power,
    ];

    pub fn symbol(self) -> &'static str {
        match self {
            Operator::Add => "+",
            Operator::Subtract => "-",
            Operator::Multiply => "*",
            Operator::Divide => "/",
            Operator::IntegerDivide => "%",
            Operator::Remainder => "//",
            Operator::Power => "**",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArithmeticError {
    Overflow,
    Underflow,
    DivisionByZero,
    /// The whole quotient of `%` or `//` has more digits than the precision.
    QuotientTooLong,
    /// The right operand of `**` is not a whole number of at most nine digits.
    PowerNotWhole,
    /// The result would have more than [`MAX_RESULT_DIGITS`] digits.
    ResultTooLong,
}

/// A result together with the notation that the settings gave it. Its number has exactly the
/// digits that its text shows, so reading the text back gives the same number.
#[derive(Clone, Debug)]
pub struct Formatted {
    pub number: Number,
    pub notation: Notation,
}

impl Formatted {
    /// Chooses the notation for a number that is already rounded to the precision.
    pub fn new(number: Number, settings: Settings) -> Result<Formatted, ArithmeticError> {
        let (top, exponent) = (number.top(), number.exponent());
        if top - 1 > MAX_EXPONENT {
            return Err(ArithmeticError::Overflow);
        }
        if top - 1 < -MAX_EXPONENT {
            return Err(ArithmeticError::Underflow);
        }
        let (notation, last_place) = if number.is_plain_result(settings.digits) {
            (Notation::Plain, exponent)
        } else if exponent > 0 && top <= i64::from(settings.digits) {
            (Notation::Plain, 0)
        } else if settings.form == Form::Scientific {
            (Notation::Scientific, exponent)
        } else {
            (Notation::Engineering, exponent.min(engineering_exponent(top)))
        };
        let number = if last_place == exponent { number } else { number.ending_at(last_place) };
        Ok(Formatted { number, notation })
    }

    /// Whether adding zero under `settings` is sure to give the same text.
    pub fn survives(&self, settings: Settings) -> bool {
        let is_plain = self.number.is_plain_result(settings.digits);
        let same_notation = match self.notation {
            Notation::Plain => is_plain,
            Notation::Scientific => {
                !is_plain && self.number.exponent() < 0 && settings.form == Form::Scientific
            }
            Notation::Engineering => false,
        };
        same_notation && self.number.fits(settings.digits)
    }

    pub fn layout(&self) -> Layout {
        Layout::new(&self.number, self.notation)
    }
}

impl fmt::Display for Formatted {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.layout().fmt(formatter)
    }
}
