//! Arithmetic on numbers of up to 38 digits, in 128 bits.
//!
//! The operations take nonzero operands of at most DIGITS + 1 digits. They give what the limb tier
//! would, or `None` when the work does not fit.

use std::cmp::Ordering;

use crate::double_word::{
    MAX_POWER, QuadWord, digit_count, drop_digits, power_of_ten, strip_zeros,
};

/// The highest precision at which a product or quotient with two spare digits still fits.
const MAX_ROUNDING_DIGITS: u32 = Wide::MAX_DIGITS - 2;

/// `magnitude * 10^exponent`, with a sign. The magnitude is below 10^38.
#[derive(Clone, Copy, Debug)]
// The usual 16-byte alignment of `u128` would spread to every heap object that holds a number.
#[repr(Rust, packed(8))]
pub struct Wide {
    pub magnitude: u128,
    pub exponent: i64,
    pub negative: bool,
}

impl Wide {
    pub const MAX_DIGITS: u32 = MAX_POWER;
    pub const ZERO: Wide = Wide { magnitude: 0, exponent: 0, negative: false };

    #[inline]
    pub fn add(self, other: Wide, digits: u32) -> Option<Wide> {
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

    #[inline]
    pub fn multiply(self, other: Wide, digits: u32) -> Option<Wide> {
        let product = QuadWord::product(self.magnitude, other.magnitude);
        let dropped = if product.high == 0 && product.low < power_of_ten(Wide::MAX_DIGITS) {
            0
        } else if digits <= MAX_ROUNDING_DIGITS {
            self.length() + other.length() - digits - 2
        } else {
            return None;
        };
        let unrounded = Wide {
            magnitude: if dropped == 0 { product.low } else { product.drop_digits(dropped) },
            exponent: self.exponent + other.exponent + i64::from(dropped),
            negative: self.negative != other.negative,
        };
        Some(unrounded.rounded(digits))
    }

    #[inline]
    pub fn divide(self, other: Wide, digits: u32) -> Option<Wide> {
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
        Some(unrounded.rounded(digits).without_trailing_zeros())
    }

    /// The whole quotient and the exact remainder.
    #[inline]
    pub fn divide_whole(self, other: Wide) -> Option<(Wide, Wide)> {
        let exponent = self.common_exponent(other)?;
        let dividend = QuadWord { high: 0, low: self.aligned_to(exponent) };
        let (quotient, remainder) = dividend.divide(other.aligned_to(exponent));
        Some((
            Wide { magnitude: quotient, exponent: 0, negative: self.negative != other.negative },
            Wide { magnitude: remainder, exponent, negative: self.negative },
        ))
    }

    /// The exact order of the magnitudes of two numbers that have the same [`Wide::top`].
    #[inline]
    pub fn compare_digits(self, other: Wide) -> Ordering {
        let exponent = self.exponent.min(other.exponent);
        self.aligned_to(exponent).cmp(&other.aligned_to(exponent))
    }

    #[inline]
    pub fn rounded(self, digits: u32) -> Wide {
        self.round_off(self.length().saturating_sub(digits), digits)
    }

    /// Rounds off the last `count` digits, and one more if a carry then exceeds `digits`.
    #[inline]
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
    #[inline]
    pub fn ending_at(self, exponent: i64) -> Wide {
        Wide { magnitude: self.aligned_to(exponent), exponent, ..self }
    }

    #[inline]
    pub fn without_trailing_zeros(self) -> Wide {
        let (magnitude, zeros) = strip_zeros(self.magnitude);
        Wide { magnitude, exponent: self.exponent + i64::from(zeros), ..self }
    }

    #[inline]
    pub fn length(self) -> u32 {
        digit_count(self.magnitude)
    }

    /// The place just above the first digit.
    #[inline]
    pub fn top(self) -> i64 {
        self.exponent + i64::from(self.length())
    }

    /// The lower of the two exponents, if both numbers fit when they are extended to it.
    #[inline]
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
