//! Arithmetic on numbers of up to 18 digits, in machine words.
//!
//! Each operation gives what [`Number`](crate::Number) would, or `None`: when an operand has more
//! digits than the precision, when the result needs more than a word, and on any error. The
//! callers' slow path sorts those out. Nothing here checks the range of a result's exponent.

use std::cmp::Ordering;
use std::hint::{cold_path, select_unpredictable};

use crate::double_word;
use crate::number::{raise, working_digits};
use crate::operator::Operator;
use crate::wide::Wide;
use crate::word::{
    Divisor, MAX_POWER, digit_count, divide_scaled, drop_digits, power_of_ten, round_off_digits,
    strip_zeros,
};

/// `coefficient * 10^exponent`. The exponent is within the range that the language allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Short {
    pub coefficient: i64,
    pub exponent: i32,
}

impl Short {
    /// The most digits that an operand or a result has.
    pub const MAX_DIGITS: u32 = 18;

    #[inline(always)]
    pub const fn whole(coefficient: i64) -> Short {
        Short { coefficient, exponent: 0 }
    }

    #[inline(always)]
    pub fn calculate(self, operator: Operator, other: Short, digits: u32) -> Option<Short> {
        match operator {
            Operator::Add => self.add(other, digits),
            Operator::Subtract => self.add(other.negated(), digits),
            Operator::Multiply => self.multiply(other, digits),
            Operator::Divide => self.divide(other, digits),
            Operator::IntegerDivide => Some(self.divide_whole(other, digits)?.0),
            Operator::Remainder => Some(self.divide_whole(other, digits)?.1),
            Operator::Power => self.power(other, digits),
        }
    }

    #[inline(always)]
    fn add(self, other: Short, digits: u32) -> Option<Short> {
        let limit = operand_limit(self, other, digits)?;
        if self.coefficient == 0 {
            return Some(other);
        }
        if other.coefficient == 0 {
            return Some(self);
        }
        let (coarse, fine) = self.by_falling_exponent(other);
        let gap = coarse.exponent.abs_diff(fine.exponent);
        if digits >= Short::MAX_DIGITS {
            let coefficient = coarse.scaled_below(gap, limit)? + fine.coefficient;
            return (coefficient.unsigned_abs() < limit).then_some(Short { coefficient, ..fine });
        }

        // The terms meet in a window of DIGITS + 1 places that starts at the first digit of
        // `coarse`. Whether it fills the window is unpredictable, so nothing branches on that.
        let room = digits + 1 - digit_count(coarse.magnitude());
        let raised = gap.min(room);
        let has_guard = u32::from(gap >= room);
        let kept = drop_digits(fine.magnitude(), (gap - raised).min(MAX_POWER));
        let sum = coarse.coefficient * power_of_ten(raised) as i64 + signed(kept, fine.coefficient);
        let has_carry = u32::from(sum.unsigned_abs() >= power_of_ten(digits + has_guard));
        let excess = has_guard + has_carry;
        let exponent = coarse.exponent - raised as i32 + excess as i32;
        Some(Short::after_rounding(
            round_off_digits(sum.unsigned_abs(), excess),
            sum,
            exponent,
            limit,
        ))
    }

    #[inline(always)]
    fn multiply(self, other: Short, digits: u32) -> Option<Short> {
        let limit = operand_limit(self, other, digits)?;
        let exponent = self.exponent + other.exponent;
        let sign = self.coefficient ^ other.coefficient;
        let product = u128::from(self.magnitude()) * u128::from(other.magnitude());
        if product < u128::from(limit) {
            return Some(Short { coefficient: signed(product as u64, sign), exponent });
        }
        if digits > Short::MAX_DIGITS {
            return None;
        }
        let (rounded, excess) = if product < 1 << 62 {
            let excess = digit_count(product as u64) - digits;
            (round_off_digits(product as u64, excess), excess)
        } else {
            let excess = double_word::digit_count(product) - digits;
            let half = u128::from(power_of_ten(excess) / 2);
            (Divisor::power_of_ten(excess).divide(product + half).0, excess)
        };
        Some(Short::after_rounding(rounded, sign, exponent + excess as i32, limit))
    }

    #[inline(always)]
    fn divide(self, other: Short, digits: u32) -> Option<Short> {
        operand_limit(self, other, digits)?;
        let (dividend, divisor) = (self.magnitude(), other.magnitude());
        if dividend == 0 || divisor == 0 {
            return (divisor != 0).then_some(Short::whole(0));
        }
        // With both operands extended to `precision` digits, their order tells how many more
        // zeros give a quotient of exactly that length.
        let precision = digits.min(Short::MAX_DIGITS);
        let dividend_zeros = precision - digit_count(dividend);
        let divisor_zeros = precision - digit_count(divisor);
        let dividend = dividend * power_of_ten(dividend_zeros);
        let divisor = divisor * power_of_ten(divisor_zeros);
        let is_smaller = dividend < divisor;
        let dividend = select_unpredictable(is_smaller, dividend * 10, dividend);
        let (quotient, remainder) = divide_scaled(dividend, power_of_ten(precision - 1), divisor);
        if digits > Short::MAX_DIGITS && remainder != 0 {
            return None;
        }
        let (magnitude, stripped) = strip_zeros(quotient + u64::from(2 * remainder >= divisor));
        let appended = dividend_zeros + u32::from(is_smaller) + precision - 1 - divisor_zeros;
        Some(Short {
            coefficient: signed(magnitude, self.coefficient ^ other.coefficient),
            exponent: self.exponent - other.exponent - appended as i32 + stripped as i32,
        })
    }

    /// `self / divisor`, given the divisor's reciprocal, which must be exact.
    #[inline(always)]
    pub fn divide_by_reciprocal(self, reciprocal: Short, digits: u32) -> Option<Short> {
        let product = self.multiply(reciprocal, digits)?;
        Some(if product.coefficient == 0 {
            Short::whole(0)
        } else {
            product.without_trailing_zeros()
        })
    }

    /// The reciprocal of a positive number, if it is exact and has at most four digits.
    pub fn exact_reciprocal(self) -> Option<Short> {
        let places =
            (0..8).find(|&places| power_of_ten(places).is_multiple_of(self.magnitude()))?;
        let coefficient = (power_of_ten(places) / self.magnitude()) as i64;
        let exponent = -self.exponent - places as i32;
        (self.coefficient > 0 && coefficient < 10_000).then_some(Short { coefficient, exponent })
    }

    /// The results of `%` and `//`.
    #[inline(always)]
    fn divide_whole(self, other: Short, digits: u32) -> Option<(Short, Short)> {
        let limit = operand_limit(self, other, digits)?;
        let exponent = self.exponent.min(other.exponent);
        let aligned = |number: Short| {
            let gap = number.exponent.abs_diff(exponent);
            number.scaled_below(gap, power_of_ten(Short::MAX_DIGITS)).map(i64::unsigned_abs)
        };
        let (dividend, divisor) = (aligned(self)?, aligned(other)?);
        if dividend < divisor {
            return Some((Short::whole(0), self));
        }
        let (quotient, remainder) = (dividend.checked_div(divisor)?, dividend % divisor);
        // The remainder is at most whichever operand was not scaled, so it needs no rounding.
        (quotient < limit).then_some((
            Short::whole(signed(quotient, self.coefficient ^ other.coefficient)),
            Short { coefficient: signed(remainder, self.coefficient), exponent },
        ))
    }

    /// Gives only small positive powers of nonzero numbers.
    #[inline]
    fn power(self, power: Short, digits: u32) -> Option<Short> {
        let limit = operand_limit(self, power, digits)?;
        let count = u8::try_from(power.to_whole(digits)?).ok()?;
        let exponent = i32::from(i16::try_from(self.exponent).ok()?) * i32::from(count);
        let result = match self.coefficient.checked_pow(count.into()) {
            Some(0) => return None,
            Some(exact) if exact.unsigned_abs() < limit => Short { coefficient: exact, exponent },
            _ => self.rounded_power(count, digits)?,
        };
        Some(result.without_trailing_zeros())
    }

    #[inline(never)]
    fn rounded_power(self, count: u8, digits: u32) -> Option<Short> {
        let working = working_digits(digits, count.into());
        let power = match working <= Short::MAX_DIGITS {
            true => {
                raise(&self, count.into(), |left, right| left.multiply(*right, working))?.into()
            }
            false => raise(&Wide::from(self), count.into(), |left, right| {
                left.multiply(*right, working)
            })?,
        };
        let Wide { magnitude, exponent, negative } = power.rounded(digits);
        let magnitude = u64::try_from(magnitude).ok().filter(|&it| it < limit(digits))?;
        Some(Short {
            coefficient: signed(magnitude, -i64::from(negative)),
            exponent: exponent as i32,
        })
    }

    #[inline(always)]
    fn without_trailing_zeros(self) -> Short {
        let (magnitude, zeros) = strip_zeros(self.magnitude());
        Short {
            coefficient: signed(magnitude, self.coefficient),
            exponent: self.exponent + zeros as i32,
        }
    }

    /// Compares at a precision of `digits`, which is DIGITS less FUZZ.
    #[inline(always)]
    pub fn compare(self, other: Short, digits: u32) -> Option<Ordering> {
        let limit = operand_limit(self, other, digits)?;
        match self.exponent.cmp(&other.exponent) {
            Ordering::Equal => Some(self.coefficient.cmp(&other.coefficient)),
            Ordering::Greater => self.difference_from_finer(other, limit).map(|it| it.cmp(&0)),
            Ordering::Less => other.difference_from_finer(self, limit).map(|it| 0.cmp(&it)),
        }
    }

    /// A number with the sign of the difference from a number of lower exponent.
    #[inline(always)]
    fn difference_from_finer(self, fine: Short, limit: u64) -> Option<i64> {
        let gap = self.exponent.abs_diff(fine.exponent).min(Short::MAX_DIGITS);
        let Some(raised) = self.coefficient.checked_mul(power_of_ten(gap) as i64) else {
            return Some(self.coefficient);
        };
        let difference = raised.checked_sub(fine.coefficient)?;
        // So small a difference may lie wholly in the guard digit, and round to zero.
        (!(-4..=4).contains(&difference) || raised.unsigned_abs() < limit).then_some(difference)
    }

    /// Whether the number has at most `digits` digits, so that adding zero leaves it as it is.
    #[inline(always)]
    pub fn fits(self, digits: u32) -> bool {
        self.magnitude() < limit(digits)
    }

    /// The value, if it is whole and needs no rounding to `digits`.
    #[inline]
    pub fn to_whole(self, digits: u32) -> Option<i64> {
        if !self.fits(digits) {
            return None;
        }
        if self.exponent >= 0 {
            return self.scaled_below(self.exponent as u32, limit(digits));
        }
        let places = self.exponent.unsigned_abs().min(MAX_POWER);
        let whole = drop_digits(self.magnitude(), places);
        (whole * power_of_ten(places) == self.magnitude()).then(|| signed(whole, self.coefficient))
    }

    /// The number rounded or extended to exactly `places` decimal places, as FORMAT gives it.
    #[inline(always)]
    pub fn rounded_to_places(self, places: u32, digits: u32) -> Option<Short> {
        // Only a number with a fraction is rounded, so a carry cannot take its whole part beyond
        // `digits` and into exponential notation.
        self.with_places(places, digits, round_off_digits)
    }

    /// The number cut or extended to exactly `places` decimal places, as TRUNC gives it.
    #[inline(always)]
    pub fn truncated_to_places(self, places: u32, digits: u32) -> Option<Short> {
        self.with_places(places, digits, drop_digits)
    }

    #[inline(always)]
    fn with_places(
        self,
        places: u32,
        digits: u32,
        shorten: impl Fn(u64, u32) -> u64,
    ) -> Option<Short> {
        if !self.fits(digits) || !self.is_plain_result(digits) || places > Short::MAX_DIGITS {
            return None;
        }
        let present = self.exponent.unsigned_abs();
        let coefficient = if present > places {
            signed(shorten(self.magnitude(), (present - places).min(MAX_POWER)), self.coefficient)
        } else {
            self.scaled_below(places - present, power_of_ten(Short::MAX_DIGITS))?
        };
        Some(Short { coefficient, exponent: -(places as i32) })
    }

    /// Whether a number that [fits](Short::fits) is written without an exponent or added zeros.
    #[inline(always)]
    pub fn is_plain_result(self, digits: u32) -> bool {
        -i64::from(self.exponent) as u64 <= 2 * u64::from(digits)
    }

    /// Whether a nonzero number that [fits](Short::fits) is written with an exponent.
    #[inline]
    pub fn needs_exponent(self, digits: u32) -> bool {
        let top = i64::from(self.exponent) + i64::from(digit_count(self.magnitude()));
        !self.is_plain_result(digits) && (self.exponent < 0 || top > i64::from(digits))
    }

    /// The same number with an exponent of zero, if that takes no more than `digits` digits.
    #[inline]
    pub fn expanded(self, digits: u32) -> Option<i64> {
        self.scaled_below(u32::try_from(self.exponent).ok()?, limit(digits))
    }

    #[inline(always)]
    pub fn negated(self) -> Short {
        Short { coefficient: -self.coefficient, ..self }
    }

    #[inline(always)]
    pub fn magnitude(self) -> u64 {
        self.coefficient.unsigned_abs()
    }

    #[inline(always)]
    fn by_falling_exponent(self, other: Short) -> (Short, Short) {
        let in_order = self.exponent > other.exponent;
        let pick = |first, second| select_unpredictable(in_order, first, second);
        (
            Short {
                coefficient: pick(self.coefficient, other.coefficient),
                exponent: self.exponent.max(other.exponent),
            },
            Short {
                coefficient: pick(other.coefficient, self.coefficient),
                exponent: self.exponent.min(other.exponent),
            },
        )
    }

    /// The coefficient with `zeros` appended, if its magnitude stays below `limit`.
    #[inline(always)]
    fn scaled_below(self, zeros: u32, limit: u64) -> Option<i64> {
        let scaled =
            self.coefficient.checked_mul(power_of_ten(zeros.min(Short::MAX_DIGITS)) as i64)?;
        (scaled.unsigned_abs() < limit).then_some(scaled)
    }

    /// Builds a result whose rounding may have carried into one digit too many.
    #[inline(always)]
    fn after_rounding(magnitude: u64, sign: i64, exponent: i32, limit: u64) -> Short {
        if magnitude == limit {
            cold_path();
            return Short { coefficient: signed(magnitude / 10, sign), exponent: exponent + 1 };
        }
        Short { coefficient: signed(magnitude, sign), exponent }
    }
}

/// The bound on the coefficients that this tier takes at a precision of `digits`.
#[inline(always)]
fn limit(digits: u32) -> u64 {
    power_of_ten(digits.min(Short::MAX_DIGITS))
}

/// The [`limit`], if both operands are below it.
#[inline(always)]
fn operand_limit(left: Short, right: Short, digits: u32) -> Option<u64> {
    let limit = limit(digits);
    (left.magnitude().max(right.magnitude()) < limit).then_some(limit)
}

/// `magnitude` with the sign of `sign`.
#[inline(always)]
fn signed(magnitude: u64, sign: i64) -> i64 {
    let mask = sign >> 63;
    (magnitude as i64 ^ mask) - mask
}
