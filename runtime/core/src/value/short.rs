//! Strings of up to seven bytes, worked on in a register.

use super::{Value, block};
use rexxc_abi::word::{self, INLINE_BYTES_SHIFT, INLINE_CAPACITY, INLINE_LENGTH_SHIFT};

const EVERY_BYTE: u64 = u64::MAX / 0xFF;
const LARGEST_NUMBER: u64 = 10u64.pow(INLINE_CAPACITY as u32) - 1;

/// The first byte is lowest, and bytes beyond the length are zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Short {
    bytes: u64,
    length: usize,
}

impl Value {
    /// The text, if it is an inline string or a whole number of up to seven digits.
    #[inline(always)]
    pub fn as_short_text(&self) -> Option<Short> {
        self.as_inline().or_else(|| Short::of_number(self.as_integer()?))
    }

    #[inline(always)]
    pub fn as_inline(&self) -> Option<Short> {
        (self.tag() == word::INLINE_TAG).then_some(Short {
            bytes: self.0 >> INLINE_BYTES_SHIFT,
            length: (self.0 >> INLINE_LENGTH_SHIFT) as usize & INLINE_CAPACITY,
        })
    }
}

impl From<Short> for Value {
    #[inline(always)]
    fn from(short: Short) -> Self {
        let length = (short.length as u64) << INLINE_LENGTH_SHIFT;
        Self::uncounted(short.bytes << INLINE_BYTES_SHIFT | length | word::INLINE_TAG)
    }
}

/// The top bit of each byte that is zero.
#[inline(always)]
pub(super) fn zero_bytes(bytes: u64) -> u64 {
    const LOW_BITS: u64 = 0x7F * EVERY_BYTE;
    !(((bytes & LOW_BITS) + LOW_BITS) | bytes | LOW_BITS)
}

/// The eight decimal digits of `number`, the most significant in the lowest byte. Each step
/// halves every field at once, dividing by multiplying.
#[inline(always)]
pub(super) fn eight_digits(number: u64) -> u64 {
    let fours = (number / 10_000) | (number % 10_000) << 32;
    let high = ((fours * 10_486) >> 20) & 0x7F_0000_007F;
    let twos = high | (fours - high * 100) << 16;
    let high = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
    high | (twos - high * 10) << 8
}

impl Short {
    pub const CAPACITY: usize = INLINE_CAPACITY;
    pub const EMPTY: Self = Self { bytes: 0, length: 0 };

    #[inline(always)]
    pub fn new(text: &[u8]) -> Option<Self> {
        (text.len() <= INLINE_CAPACITY).then(|| Self::first(block::leading_bytes(text), text.len()))
    }

    /// The first `length` of `bytes`.
    #[inline(always)]
    pub fn first(bytes: u64, length: usize) -> Self {
        const MASKS: [u64; 8] = {
            let (mut masks, mut length) = ([0; 8], 0);
            while length < masks.len() {
                masks[length] = (1 << (8 * length)) - 1;
                length += 1;
            }
            masks
        };
        Self { bytes: bytes & MASKS[length], length }
    }

    #[inline(always)]
    pub fn filled(byte: u8, length: usize) -> Self {
        Self::first(u64::from(byte) * EVERY_BYTE, length)
    }

    #[inline(always)]
    fn of_number(number: i64) -> Option<Self> {
        if number as u64 > LARGEST_NUMBER {
            return None;
        }
        let digits = eight_digits(number as u64);
        let zeros = (digits | 1 << 56).trailing_zeros() / 8;
        let bytes = (digits | (u64::from(b'0') * EVERY_BYTE)) >> (8 * zeros);
        Some(Self { bytes, length: 8 - zeros as usize })
    }

    /// The text of a positive number with that many decimal places, if it is short.
    #[inline(always)]
    pub(super) fn of_fraction(coefficient: i64, places: u32) -> Option<Self> {
        if coefficient as u64 > LARGEST_NUMBER / 10 || !(1..=5).contains(&places) {
            return None;
        }
        let (digits, point) = (eight_digits(coefficient as u64), 8 * (7 - places));
        let zeros = (digits | 1 << point).trailing_zeros() / 8 - 1;
        let text = digits | (u64::from(b'0') * EVERY_BYTE);
        let (whole, fraction) =
            (text >> 8 & ((1 << point) - 1), text >> (point + 8) << (point + 8));
        let bytes = (whole | u64::from(b'.') << point | fraction) >> (8 * zeros);
        Some(Self { bytes, length: 8 - zeros as usize })
    }

    #[inline(always)]
    pub fn length(self) -> usize {
        self.length
    }

    #[inline(always)]
    pub fn bytes(self) -> u64 {
        self.bytes
    }

    /// The two end to end, if they fit.
    #[inline(always)]
    pub fn join(self, other: Self) -> Option<Self> {
        let length = self.length + other.length;
        (length <= INLINE_CAPACITY)
            .then(|| Self { bytes: self.bytes | other.bytes << (8 * self.length), length })
    }

    #[inline(always)]
    pub fn reversed(self) -> Self {
        Self { bytes: self.bytes.swap_bytes() >> 8 >> (8 * (Self::CAPACITY - self.length)), ..self }
    }

    #[inline(always)]
    pub fn find(self, byte: u8) -> Option<usize> {
        let matches = zero_bytes(self.bytes ^ (u64::from(byte) * EVERY_BYTE));
        let index = matches.trailing_zeros() as usize / 8;
        (index < self.length).then_some(index)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_spelled_as_the_library_spells_them() {
        let edges = (0..8).flat_map(|power| [10i64.pow(power) - 1, 10i64.pow(power)]);
        for number in (0..10_000_000).step_by(997).chain(edges).chain([-1]) {
            let expected = Short::new(number.to_string().as_bytes()).filter(|_| number >= 0);
            assert_eq!(Short::of_number(number), expected, "{number}");
            for places in (1..8).filter(|_| number >= 0) {
                let unit = 10i64.pow(places);
                let text = format!("{}.{:02$}", number / unit, number % unit, places as usize);
                assert_eq!(
                    Short::of_fraction(number, places),
                    Short::new(text.as_bytes()),
                    "{text}"
                );
            }
        }
    }
}
