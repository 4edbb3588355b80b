//! Decimal operations on 64-bit words.
//!
//! Division by a power of ten, or many times by one divisor, follows Granlund and Montgomery, "Division by invariant integers using
//! multiplication", and Möller and Granlund, "Improved division by invariant integers".

/// The exponent of the largest power of ten that fits a word.
pub const MAX_POWER: u32 = 19;

/// Tables by power of ten have this length, so that masking an index replaces its bounds check.
/// Entries beyond [`MAX_POWER`] repeat the last.
const TABLE_LENGTH: usize = 32;

/// Parallel arrays in one place: one base address reaches them all.
struct PowerTables {
    power: [u64; TABLE_LENGTH],
    multiplier: [u64; TABLE_LENGTH],
    shift: [u8; TABLE_LENGTH],
    /// By the position of a word's highest bit: the fewest digits that it can have.
    fewest_digits: [u8; 64],
    /// By the same position: ten to the power of `fewest_digits`.
    next_power: [u64; 64],
    divisor: [Divisor; TABLE_LENGTH],
}

const TABLES: &PowerTables = &{
    let mut tables = PowerTables {
        power: [0; TABLE_LENGTH],
        multiplier: [0; TABLE_LENGTH],
        shift: [0; TABLE_LENGTH],
        fewest_digits: [0; 64],
        next_power: [0; 64],
        divisor: [Divisor::new(1); TABLE_LENGTH],
    };
    let mut index = 0;
    while index < TABLE_LENGTH {
        let power = 10u64.pow(if index as u32 > MAX_POWER { MAX_POWER } else { index as u32 });
        let shift = u64::BITS - (power - 1).leading_zeros();
        tables.power[index] = power;
        // Every dividend is below 10^19, so that entry keeps its multiplier of zero.
        if shift < u64::BITS {
            tables.multiplier[index] = (1u128 << (63 + shift)).div_ceil(power as u128) as u64;
            tables.shift[index] = shift as u8;
        }
        tables.divisor[index] = Divisor::new(power);
        index += 1;
    }
    let mut bit = 0;
    while bit < 64 {
        let digits = (1u64 << bit).ilog10() + 1;
        tables.fewest_digits[bit] = digits as u8;
        tables.next_power[bit] = 10u64.pow(digits);
        bit += 1;
    }
    tables
};

/// `10^exponent`, for an exponent up to [`MAX_POWER`].
#[inline(always)]
pub fn power_of_ten(exponent: u32) -> u64 {
    debug_assert!(exponent <= MAX_POWER);
    TABLES.power[exponent as usize % TABLE_LENGTH]
}

/// The number of digits in `value`; zero has one.
#[inline(always)]
pub fn digit_count(value: u64) -> u32 {
    let bit = (value | 1).ilog2() as usize;
    u32::from(TABLES.fewest_digits[bit]) + u32::from(value >= TABLES.next_power[bit])
}

/// `value / 10^count`, for a value below 2^63 and a count up to [`MAX_POWER`].
#[inline(always)]
pub fn drop_digits(value: u64, count: u32) -> u64 {
    debug_assert!(value < 1 << 63 && count <= MAX_POWER);
    let index = count as usize % TABLE_LENGTH;
    multiply_high(value << 1, TABLES.multiplier[index]) >> TABLES.shift[index]
}

/// Like [`drop_digits`], but rounds half up. The value plus that half must be below 2^63.
#[inline(always)]
pub fn round_off_digits(value: u64, count: u32) -> u64 {
    drop_digits(value + power_of_ten(count) / 2, count)
}

/// A nonzero `value` without its trailing zeros, and how many there were.
#[inline(always)]
pub fn strip_zeros(mut value: u64) -> (u64, u32) {
    let Some(once) = exact_quotient(value, 1) else { return (value, 0) };
    value = once;
    let mut count = 1;
    if exact_quotient(value, 1).is_some() {
        while let Some(quotient) = exact_quotient(value, 8) {
            (value, count) = (quotient, count + 8);
        }
        for step in [4, 2, 1] {
            let quotient = exact_quotient(value, step);
            count += u32::from(quotient.is_some()) * step;
            value = quotient.unwrap_or(value);
        }
    }
    (value, count)
}

/// `value / 10^count`, if that is whole. The product with the modular inverse of `5^count`,
/// rotated, is then the quotient, and otherwise larger than any such quotient.
#[inline(always)]
fn exact_quotient(value: u64, count: u32) -> Option<u64> {
    let quotient = value.wrapping_mul(INVERSE_OF_FIVE.wrapping_pow(count)).rotate_right(count);
    (quotient <= u64::MAX / 10u64.pow(count)).then_some(quotient)
}

const INVERSE_OF_FIVE: u64 = 0xCCCC_CCCC_CCCC_CCCD;

#[inline(always)]
pub const fn multiply_high(left: u64, right: u64) -> u64 {
    ((left as u128 * right as u128) >> 64) as u64
}

/// A nonzero word, prepared for dividing by it.
#[derive(Clone, Copy)]
pub struct Divisor {
    /// The divisor, shifted until its highest bit is set.
    normalized: u64,
    /// `(2^128 - 1) / normalized - 2^64`.
    reciprocal: u64,
    shift: u32,
}

/// Eleven-bit reciprocals of the top nine bits of a normalized divisor.
const RECIPROCAL_SEEDS: &[u16; 256] = &{
    let mut seeds = [0; 256];
    let mut index = 0;
    while index < seeds.len() {
        seeds[index] = (((1 << 19) - (3 << 8)) / (256 + index)) as u16;
        index += 1;
    }
    seeds
};

/// The reciprocal of a normalized divisor, refined from a seed by Newton's method (Möller and
/// Granlund, algorithm 2). This step gives `2^97 / normalized`, less at most 2.
#[inline(always)]
const fn rough_reciprocal(normalized: u64) -> u64 {
    let top_40_bits = (normalized >> 24) + 1;
    let seed = RECIPROCAL_SEEDS[(normalized >> 55) as u8 as usize] as u64;
    let first = (seed << 11) - ((seed * seed * top_40_bits) >> 40) - 1;
    (first << 13) + ((first * ((1 << 60) - first * top_40_bits)) >> 47)
}

/// The next step: `2^128 / normalized - 2^64`, less at most 2.
#[inline(always)]
const fn fine_reciprocal(normalized: u64, rough: u64) -> u64 {
    let odd = normalized & 1;
    let error = ((rough >> 1) & odd.wrapping_neg())
        .wrapping_sub(rough.wrapping_mul((normalized >> 1) + odd));
    (rough << 31).wrapping_add(multiply_high(rough, error) >> 1)
}

/// `dividend * unit / divisor`, which must fit a word, and the remainder. For one division, the
/// processor's own instruction is quicker than making a reciprocal.
#[inline(always)]
pub fn divide_scaled(dividend: u64, unit: u64, divisor: u64) -> (u64, u64) {
    let product = u128::from(dividend) * u128::from(unit);
    let quotient = match u64::try_from(product) {
        Ok(narrow) => narrow / divisor,
        Err(_) => (product / u128::from(divisor)) as u64,
    };
    (quotient, (product as u64).wrapping_sub(quotient.wrapping_mul(divisor)))
}

impl Divisor {
    #[inline(always)]
    pub const fn new(divisor: u64) -> Divisor {
        let shift = divisor.leading_zeros();
        let normalized = divisor << shift;
        let estimate = fine_reciprocal(normalized, rough_reciprocal(normalized));
        let product = estimate as u128 * normalized as u128 + normalized as u128;
        let reciprocal = estimate.wrapping_sub((product >> 64) as u64).wrapping_sub(normalized);
        Divisor { normalized, reciprocal, shift }
    }

    /// `10^exponent`, for an exponent up to [`MAX_POWER`].
    #[inline(always)]
    pub fn power_of_ten(exponent: u32) -> Divisor {
        debug_assert!(exponent <= MAX_POWER);
        TABLES.divisor[exponent as usize % TABLE_LENGTH]
    }

    /// The quotient, which must fit a word, and the remainder (Möller and Granlund, algorithm 4).
    #[inline(always)]
    pub fn divide(self, dividend: u128) -> (u64, u64) {
        let shifted = dividend << (self.shift % u64::BITS);
        let high = (shifted >> 64) as u64;
        debug_assert!(high < self.normalized);
        let estimate = (u128::from(high) * u128::from(self.reciprocal)).wrapping_add(shifted);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let remainder = (shifted as u64).wrapping_sub(quotient.wrapping_mul(self.normalized));
        let too_large = remainder > estimate as u64;
        let mut quotient = quotient.wrapping_sub(u64::from(too_large));
        let restored = remainder.wrapping_add(self.normalized);
        let mut remainder = std::hint::select_unpredictable(too_large, restored, remainder);
        if remainder >= self.normalized {
            std::hint::cold_path();
            quotient += 1;
            remainder -= self.normalized;
        }
        (quotient, remainder >> self.shift)
    }

    /// Like [`Divisor::divide`], for a quotient of any size.
    #[inline(always)]
    pub fn divide_wide(self, dividend: u128) -> (u128, u64) {
        let high = (dividend >> 64) as u64;
        if high < self.normalized >> self.shift {
            let (quotient, remainder) = self.divide(dividend);
            return (quotient.into(), remainder);
        }
        let (upper, carried) = self.divide(high.into());
        let (lower, remainder) = self.divide(join(carried, dividend as u64));
        (join(upper, lower), remainder)
    }
}

#[inline(always)]
pub fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// Fills `text` with the last digits of `value`, with leading zeros if it has fewer.
#[inline]
pub fn write_digits(mut value: u64, text: &mut [u8]) {
    let (head, groups) = text.as_rchunks_mut::<8>();
    for group in groups.iter_mut().rev() {
        *group = eight_digits(value % 100_000_000);
        value /= 100_000_000;
    }
    for digit in head.iter_mut().rev() {
        *digit = b'0' + (value % 10) as u8;
        value /= 10;
    }
}

/// Splits a value below 10^8 into halves, quarters and digits, each step in all lanes at once.
#[inline(always)]
fn eight_digits(value: u64) -> [u8; 8] {
    let halves = (value / 10_000) | (value % 10_000) << 32;
    let hundreds = ((halves * 10_486) >> 20) & 0x0000_007F_0000_007F;
    let quarters = hundreds | (halves - 100 * hundreds) << 16;
    let tens = ((quarters * 103) >> 10) & 0x000F_000F_000F_000F;
    (tens | (quarters - 10 * tens) << 8 | 0x3030_3030_3030_3030).to_le_bytes()
}

/// The value of at most 19 ASCII digits.
#[inline]
pub fn read_digits(text: &[u8]) -> u64 {
    let (groups, tail) = text.as_chunks::<8>();
    let value = groups.iter().fold(0, |value, group| {
        value * 100_000_000 + join_eight_digits(u64::from_le_bytes(*group) & 0x0F0F_0F0F_0F0F_0F0F)
    });
    tail.iter().fold(value, |value, digit| value * 10 + u64::from(digit - b'0'))
}

/// The value of eight digits, one in each byte, with the most significant in the lowest byte.
#[inline(always)]
pub fn join_eight_digits(digits: u64) -> u64 {
    let pairs = (digits.wrapping_mul(1 + (10 << 8)) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs.wrapping_mul(1 + (100 << 16)) >> 16) & 0x0000_FFFF_0000_FFFF;
    fours.wrapping_mul(1 + (10_000 << 32)) >> 32
}
