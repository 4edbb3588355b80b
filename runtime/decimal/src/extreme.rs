//! Arithmetic at a precision that no result may fill.
//!
//! Programs set an enormous NUMERIC DIGITS to mean "never round". An exact result of a sensible
//! length is then cheap, but `1 / 3` would take gigabytes and `9 ** 999999999` hours. Such an
//! operation is refused before any work is done.

use crate::number::Number;
use crate::operator::{ArithmeticError, Operator};
use crate::settings::{MAX_EXPONENT, MAX_RESULT_DIGITS};

impl Number {
    /// [`Number::calculate`] for `digits` beyond [`MAX_RESULT_DIGITS`].
    #[cold]
    pub(crate) fn calculate_if_not_too_long(
        &self,
        operator: Operator,
        other: &Number,
        digits: u32,
    ) -> Result<Number, ArithmeticError> {
        let length = match operator {
            _ if self.is_zero() || other.is_zero() => 0,
            Operator::Add | Operator::Subtract => {
                self.top().max(other.top())
                    - self.last_nonzero_place().min(other.last_nonzero_place())
            }
            Operator::Multiply => self.significant_digits() + other.significant_digits(),
            Operator::Divide => return self.divide_exactly(other),
            Operator::IntegerDivide | Operator::Remainder => self.top() - other.top(),
            Operator::Power => match other.to_whole(digits) {
                Some(power @ 0..=MAX_EXPONENT) => self.least_digits_of_power(power),
                Some(power) if (-MAX_EXPONENT..0).contains(&power) => {
                    let divisor = self.calculate(operator, &Number::from(-power), digits)?;
                    return Number::from(1).divide_exactly(&divisor);
                }
                _ => 0,
            },
        };
        require_sensible(length)?;
        self.calculate_at_any_length(operator, other, digits)
    }

    fn divide_exactly(&self, divisor: &Number) -> Result<Number, ArithmeticError> {
        // A quotient that ends at all does so within log2(divisor) further digits.
        let digits =
            require_sensible(self.significant_digits() + 4 * divisor.significant_digits())?;
        let quotient = self.divide(divisor, digits)?;
        let is_exact = quotient.multiply(divisor, 2 * digits).compare(self, 2 * digits).is_eq();
        if is_exact { Ok(quotient) } else { Err(ArithmeticError::ResultTooLong) }
    }

    fn least_digits_of_power(&self, power: i64) -> i64 {
        match self.significant_digits() {
            1 if self.is_power_of_ten() => 1,
            // The digit is at least 2, and log10(2) is above 0.3.
            1 => power * 3 / 10,
            digits => power.saturating_mul(digits - 1),
        }
    }

    fn is_power_of_ten(&self) -> bool {
        let digit = self.clone().ending_at(self.top() - 1);
        self.significant_digits() == 1 && digit.as_wide().is_some_and(|wide| wide.magnitude == 1)
    }

    /// Zeros at either end take no room, and do not count.
    fn significant_digits(&self) -> i64 {
        self.top() - self.last_nonzero_place()
    }

    /// Whether the whole part is short enough to be converted to bytes.
    pub fn has_sensible_length(&self) -> bool {
        require_sensible(self.top()).is_ok()
    }
}

fn require_sensible(length: i64) -> Result<u32, ArithmeticError> {
    let length = u32::try_from(length.max(0)).ok().filter(|&length| length <= MAX_RESULT_DIGITS);
    length.ok_or(ArithmeticError::ResultTooLong)
}
