//! Decimal operations on 128-bit numbers, and the 256-bit products and dividends that they need.

use crate::word::{self, Divisor, join};

/// The exponent of the largest power of ten that fits 128 bits.
pub const MAX_POWER: u32 = 38;

const POWERS: &[u128; MAX_POWER as usize + 1] = &{
    let mut powers = [1; MAX_POWER as usize + 1];
    let mut index = 1;
    while index < powers.len() {
        powers[index] = powers[index - 1] * 10;
        index += 1;
    }
    powers
};

#[inline(always)]
pub fn power_of_ten(exponent: u32) -> u128 {
    POWERS[exponent as usize]
}

/// The number of digits in `value`; zero has one.
#[inline(always)]
pub fn digit_count(value: u128) -> u32 {
    // 1233 / 4096 is just below log10(2).
    let estimate = (((value | 1).ilog2() + 1) * 1233) >> 12;
    estimate + u32::from(value | 1 >= power_of_ten(estimate))
}

/// For each power of ten, the multiplier and the shift that divide by it, as in `word.rs`.
const RECIPROCALS: &[(u128, u32); MAX_POWER as usize + 1] = &{
    let mut reciprocals = [(1 << 127, 0); MAX_POWER as usize + 1];
    let mut index = 1;
    while index < reciprocals.len() {
        let (power, shift) = (POWERS[index], POWERS[index].ilog2() + 1);
        // 2^(127 + shift) / power, a bit at a time, rounded up.
        let (mut quotient, mut remainder, mut bit) = (0, 1, 0);
        while bit < 127 + shift {
            quotient = 2 * quotient + 2 * remainder / power;
            remainder = 2 * remainder % power;
            bit += 1;
        }
        reciprocals[index] = (quotient + 1, shift);
        index += 1;
    }
    reciprocals
};

/// `value / 10^count`, for a value below 2^127 and a count up to [`MAX_POWER`].
#[inline(always)]
pub fn drop_digits(value: u128, count: u32) -> u128 {
    let (multiplier, shift) = RECIPROCALS[count as usize];
    QuadWord::product(value << 1, multiplier).high >> shift
}

/// A nonzero `value` below 2^127 without its trailing zeros, and how many there were.
#[inline(always)]
pub fn strip_zeros(value: u128) -> (u128, u32) {
    const INVERSE_OF_FIVE: u128 = u128::MAX / 5 * 4 + 1;
    // The test of `word::exact_quotient`.
    let exact_quotient = |value: u128, count| {
        let quotient = value.wrapping_mul(INVERSE_OF_FIVE.wrapping_pow(count)).rotate_right(count);
        (quotient <= u128::MAX / 10u128.pow(count)).then_some(quotient)
    };
    let Some(mut value) = exact_quotient(value, 1) else { return (value, 0) };
    let mut count = 1;
    for step in [8, 1] {
        while let Some(quotient) = exact_quotient(value, step) {
            (value, count) = (quotient, count + step);
        }
    }
    (value, count)
}

/// An unsigned number of 256 bits.
#[derive(Clone, Copy)]
pub struct QuadWord {
    pub high: u128,
    pub low: u128,
}

impl QuadWord {
    #[inline(always)]
    pub fn product(left: u128, right: u128) -> QuadWord {
        let halves = |value: u128| (value >> 64, u128::from(value as u64));
        let ((left_high, left_low), (right_high, right_low)) = (halves(left), halves(right));
        let (carry, lowest) = halves(left_low * right_low);
        let (first_carry, middle) = halves(left_high * right_low + carry);
        let (second_carry, middle) = halves(left_low * right_high + middle);
        QuadWord {
            high: left_high * right_high + first_carry + second_carry,
            low: middle << 64 | lowest,
        }
    }

    /// The number of digits in a nonzero number, or one fewer.
    #[inline(always)]
    pub fn fewest_digits(self) -> u32 {
        let highest_bit = self.high.checked_ilog2().map_or((self.low | 1).ilog2(), |bit| bit + 128);
        // 78913 / 2^18 is log10(2) closely enough for 256 bits.
        ((highest_bit * 78913) >> 18) + 1
    }

    /// `self / 10^count`, which must fit 128 bits, for a count up to [`MAX_POWER`].
    #[inline(always)]
    pub fn drop_digits(mut self, mut count: u32) -> u128 {
        if count > word::MAX_POWER {
            let divisor = Divisor::power_of_ten(word::MAX_POWER);
            count -= word::MAX_POWER;
            let (high, carried) = divisor.divide_wide(self.high);
            let rest = QuadWord { high: carried.into(), low: self.low };
            self = QuadWord { high, low: rest.divide_by_word(divisor).0 };
        }
        self.divide_by_word(Divisor::power_of_ten(count)).0
    }

    /// The quotient, which must fit 128 bits, and the remainder.
    #[inline]
    pub fn divide(self, divisor: u128) -> (u128, u128) {
        debug_assert!(self.high < divisor);
        if let Ok(divisor) = u64::try_from(divisor) {
            if let (0, Ok(dividend)) = (self.high, u64::try_from(self.low)) {
                return ((dividend / divisor).into(), (dividend % divisor).into());
            }
            let (quotient, remainder) = self.divide_by_word(Divisor::new(divisor));
            return (quotient, remainder.into());
        }
        let divisor = WideDivisor::new(divisor);
        let high = self.high << divisor.shift | self.low.unbounded_shr(u128::BITS - divisor.shift);
        let low = self.low << divisor.shift;
        let (upper, carried) = divisor.divide(high, (low >> 64) as u64);
        let (lower, remainder) = divisor.divide(carried, low as u64);
        (join(upper, lower), remainder >> divisor.shift)
    }

    #[inline(always)]
    fn divide_by_word(self, divisor: Divisor) -> (u128, u64) {
        if self.high == 0 {
            return divisor.divide_wide(self.low);
        }
        let (upper, carried) = divisor.divide(join(self.high as u64, (self.low >> 64) as u64));
        let (lower, remainder) = divisor.divide(join(carried, self.low as u64));
        (join(upper, lower), remainder)
    }
}

/// A nonzero number of 128 bits, prepared for dividing by it.
#[derive(Clone, Copy)]
pub struct WideDivisor {
    /// The divisor, shifted until its highest bit is set.
    normalized: u128,
    pub shift: u32,
    upper_word: Divisor,
}

impl WideDivisor {
    #[inline(always)]
    pub fn new(divisor: u128) -> WideDivisor {
        let shift = divisor.leading_zeros();
        let normalized = divisor << shift;
        WideDivisor {
            normalized,
            shift,
            upper_word: Divisor::new((normalized >> 64) as u64 | 1 << 63),
        }
    }

    /// One step of Knuth's algorithm D: the quotient, which must fit a word, and the remainder.
    /// Both the dividend's three words and the remainder are shifted as the divisor is.
    #[inline(always)]
    pub fn divide(self, high: u128, low: u64) -> (u64, u128) {
        let divisor = self.normalized;
        let mut quotient =
            if high >> 64 == divisor >> 64 { u64::MAX } else { self.upper_word.divide(high).0 };
        let low_product = u128::from(quotient) * u128::from(divisor as u64);
        let (mut low, borrow) = low.overflowing_sub(low_product as u64);
        let partial = high - u128::from(quotient) * (divisor >> 64);
        let mut high = partial as i128 - (low_product >> 64) as i128 - i128::from(borrow);
        while high < 0 {
            let (sum, carry) = low.overflowing_add(divisor as u64);
            (high, low) = (high + (divisor >> 64) as i128 + i128::from(carry), sum);
            quotient -= 1;
        }
        (quotient, join(high as u64, low))
    }
}
