//! Arithmetic on numbers of up to 38 digits, in 128 bits.
//!
//! Each operation gives what the limb tier would, or `None` when the work does not fit. Those that
//! only this crate sees take nonzero operands of at most DIGITS + 1 digits.

use std::cmp::Ordering;

use crate::double_word::{
    MAX_POWER, QuadWord, digit_count, drop_digits, power_of_ten, strip_zeros,
};
use crate::operator::Operator;
use crate::short::Short;

/// The highest precision at which a product or quotient with two spare digits still fits.
const MAX_ROUNDING_DIGITS: u32 = Wide::MAX_DIGITS - 2;

/// `magnitude * 10^exponent`, with a sign. The magnitude is below 10^38.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
// The usual 16-byte alignment of `u128` would spread to every heap object that holds a number.
#[repr(Rust, packed(8))]
pub struct Wide {
    pub(crate) magnitude: u128,
    pub(crate) exponent: i64,
    pub(crate) negative: bool,
}

impl Wide {
    pub(crate) const MAX_DIGITS: u32 = MAX_POWER;
    pub(crate) const ZERO: Wide = Wide { magnitude: 0, exponent: 0, negative: false };

    /// A shortcut with the contract of [`Short::calculate`]. It leaves zeros and powers alone.
    #[inline(always)]
    pub fn calculate(self, operator: Operator, other: Wide, digits: u32) -> Option<Wide> {
        if !self.is_operand(digits) || !other.is_operand(digits) {
            return None;
        }
        match operator {
            Operator::Add => self.add(other, digits),
            Operator::Subtract => self.add(Wide { negative: !other.negative, ..other }, digits),
            Operator::Multiply => self.multiply(other, digits),
            Operator::Divide => self.divide(other, digits),
            Operator::IntegerDivide | Operator::Remainder => {
                let (quotient, remainder) = self.divide_whole(other)?;
                let remainder = if quotient.magnitude == 0 { self } else { remainder };
                let result = if operator == Operator::Remainder { remainder } else { quotient };
                quotient.fits(digits).then_some(result)
            }
            Operator::Power => None,
        }
    }

    /// A shortcut with the contract of [`Short::compare`].
    #[inline(always)]
    pub fn compare(self, other: Wide, digits: u32) -> Option<Ordering> {
        if !self.fits(digits) || !other.fits(digits) {
            return None;
        }
        if self.negative != other.negative || self.magnitude == 0 || other.magnitude == 0 {
            return Some(self.sign().cmp(&other.sign()));
        }
        let (top, other_top) = (self.top(), other.top());
        let by_magnitude = match top.abs_diff(other_top) {
            0 => self.compare_digits(other),
            1 => {
                // Across a power of ten, a difference can lie wholly in the guard digit.
                let lower = if top < other_top { self } else { other };
                let is_close = { lower.magnitude } + 4 >= power_of_ten(digits.min(MAX_POWER));
                (!is_close).then(|| top.cmp(&other_top))?
            }
            _ => top.cmp(&other_top),
        };
        Some(if self.negative { by_magnitude.reverse() } else { by_magnitude })
    }

    #[inline(always)]
    pub(crate) fn add(self, other: Wide, digits: u32) -> Option<Wide> {
        if self.exponent == other.exponent && self.negative == other.negative {
            let sum = Wide { magnitude: self.magnitude + other.magnitude, ..self };
            if sum.fits(digits) {
                return Some(sum);
            }
        }
        let top = self.top().max(other.top());
        let exponent = self.exponent.min(other.exponent).max(top - i64::from(digits) - 1);
        let width = u32::try_from(top - exponent).ok().filter(|&width| width < Wide::MAX_DIGITS)?;
        let (left, right) = (self.aligned_to(exponent), other.aligned_to(exponent));
        let (magnitude, negative) = if self.negative == other.negative {
            (left + right, self.negative)
        } else {
            (left.abs_diff(right), self.negative == (left > right))
        };
        let width = width + u32::from(magnitude >= power_of_ten(width));
        Some(Wide { magnitude, exponent, negative }.round_off(width.saturating_sub(digits), digits))
    }

    #[inline(always)]
    pub(crate) fn multiply(self, other: Wide, digits: u32) -> Option<Wide> {
        let product = QuadWord::product(self.magnitude, other.magnitude);
        let exact = Wide {
            magnitude: product.low,
            exponent: self.exponent + other.exponent,
            negative: self.negative != other.negative,
        };
        if product.high == 0 && product.low < power_of_ten(Wide::MAX_DIGITS) {
            return Some(if exact.fits(digits) { exact } else { exact.rounded(digits) });
        }
        if digits > MAX_ROUNDING_DIGITS {
            return None;
        }
        let dropped = product.fewest_digits() - digits - 1;
        let exponent = exact.exponent + i64::from(dropped);
        Some(
            Wide { magnitude: product.drop_digits(dropped), exponent, ..exact }
                .round_off_spare(digits),
        )
    }

    #[inline(always)]
    pub(crate) fn divide(self, other: Wide, digits: u32) -> Option<Wide> {
        if digits > MAX_ROUNDING_DIGITS {
            return None;
        }
        // The quotient gets one or two digits more than the precision.
        let (first_zeros, more_zeros) = (digits + 1 - self.length(), other.length());
        let extended = self.magnitude * power_of_ten(first_zeros);
        let dividend = QuadWord::product(extended, power_of_ten(more_zeros));
        let unrounded = Wide {
            magnitude: dividend.divide(other.magnitude).0,
            exponent: self.exponent - other.exponent - i64::from(first_zeros + more_zeros),
            negative: self.negative != other.negative,
        };
        Some(unrounded.round_off_spare(digits).without_trailing_zeros())
    }

    /// The whole quotient and the exact remainder.
    #[inline(always)]
    pub(crate) fn divide_whole(self, other: Wide) -> Option<(Wide, Wide)> {
        let exponent = self.common_exponent(other)?;
        let dividend = QuadWord { high: 0, low: self.aligned_to(exponent) };
        let (quotient, remainder) = dividend.divide(other.aligned_to(exponent));
        Some((
            Wide { magnitude: quotient, exponent: 0, negative: self.negative != other.negative },
            Wide { magnitude: remainder, exponent, negative: self.negative },
        ))
    }

    /// The exact order of the magnitudes of two numbers that have the same [`Wide::top`].
    #[inline(always)]
    pub(crate) fn compare_digits(self, other: Wide) -> Ordering {
        let exponent = self.exponent.min(other.exponent);
        self.aligned_to(exponent).cmp(&other.aligned_to(exponent))
    }

    #[inline(always)]
    pub(crate) fn rounded(self, digits: u32) -> Wide {
        self.round_off(self.length().saturating_sub(digits), digits)
    }

    /// Rounds a number that has one or two digits more than `digits`.
    #[inline(always)]
    fn round_off_spare(self, digits: u32) -> Wide {
        self.round_off(1 + u32::from(!self.fits(digits + 1)), digits)
    }

    /// Rounds off the last `count` digits, and one more if a carry then exceeds `digits`.
    #[inline(always)]
    fn round_off(self, count: u32, digits: u32) -> Wide {
        if count == 0 {
            return self;
        }
        let magnitude = drop_digits(self.magnitude + power_of_ten(count) / 2, count);
        let exponent = self.exponent + i64::from(count);
        if magnitude == power_of_ten(digits) {
            return Wide { magnitude: power_of_ten(digits - 1), exponent: exponent + 1, ..self };
        }
        Wide { magnitude, exponent, ..self }
    }

    /// The number cut or extended to end at `exponent`, which must leave at most 38 digits.
    #[inline(always)]
    pub(crate) fn ending_at(self, exponent: i64) -> Wide {
        Wide { magnitude: self.aligned_to(exponent), exponent, ..self }
    }

    #[inline(always)]
    pub(crate) fn without_trailing_zeros(self) -> Wide {
        let (magnitude, zeros) = strip_zeros(self.magnitude);
        Wide { magnitude, exponent: self.exponent + i64::from(zeros), ..self }
    }

    /// Whether at most `digits` digits are written.
    #[inline(always)]
    pub(crate) fn fits(self, digits: u32) -> bool {
        self.magnitude < power_of_ten(digits.min(Wide::MAX_DIGITS))
    }

    #[inline(always)]
    fn is_operand(self, digits: u32) -> bool {
        self.magnitude != 0 && self.fits(digits)
    }

    #[inline(always)]
    fn sign(self) -> i8 {
        if self.negative { -1 } else { i8::from(self.magnitude != 0) }
    }

    #[inline(always)]
    pub(crate) fn length(self) -> u32 {
        digit_count(self.magnitude)
    }

    /// The place just above the first digit.
    #[inline(always)]
    pub(crate) fn top(self) -> i64 {
        self.exponent + i64::from(self.length())
    }

    /// The lower of the two exponents, if both numbers fit when they are extended to it.
    #[inline(always)]
    fn common_exponent(self, other: Wide) -> Option<i64> {
        let exponent = self.exponent.min(other.exponent);
        let fits = self.exponent == other.exponent
            || self.top().max(other.top()) - exponent <= i64::from(Wide::MAX_DIGITS);
        fits.then_some(exponent)
    }

    #[inline(always)]
    fn aligned_to(self, exponent: i64) -> u128 {
        let gap = self.exponent.abs_diff(exponent).min(u64::from(MAX_POWER)) as u32;
        if self.exponent >= exponent {
            self.magnitude * power_of_ten(gap)
        } else {
            drop_digits(self.magnitude, gap)
        }
    }
}

impl From<Short> for Wide {
    #[inline(always)]
    fn from(short: Short) -> Wide {
        let (magnitude, exponent) = (short.magnitude().into(), short.exponent.into());
        Wide { magnitude, exponent, negative: short.coefficient < 0 }
    }
}
