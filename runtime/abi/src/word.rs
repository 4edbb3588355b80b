//! The 64-bit word that holds a value.
//!
//! | Low bits | Holds | The other bits |
//! |---|---|---|
//! | `00` | a whole number | 62 bits, signed |
//! | `010` | a string of up to 7 bytes, or a marker | length in bits 3-5, bytes from bit 8, then zeros |
//! | `110` | a short decimal | notation in bit 3, exponent in bits 4-11, coefficient from bit 12 |
//! | `001`, `011`, `101` | a counted string, long number or stem | its address |
//!
//! A string of up to 7 bytes is never counted, so two such strings are equal just when their
//! words are. Text that reads as a number may be held as a string or as a number.

pub const TAG_MASK: u64 = 0b111;
/// Set in every word that points to a counted object, whose first field is the count.
pub const COUNTED_BIT: u64 = 0b001;
pub const INTEGER_MASK: u64 = 0b11;
pub const INTEGER_SHIFT: u32 = 2;
pub const INLINE_TAG: u64 = 0b010;
pub const DECIMAL_TAG: u64 = 0b110;
pub const STRING_TAG: u64 = 0b001;
pub const LONG_TAG: u64 = 0b011;
pub const STEM_TAG: u64 = 0b101;

pub const INLINE_CAPACITY: usize = 7;
pub const INLINE_LENGTH_SHIFT: u32 = 3;
pub const INLINE_BYTES_SHIFT: u32 = 8;

pub const DECIMAL_SCIENTIFIC_BIT: u64 = 0b1000;
pub const DECIMAL_EXPONENT_SHIFT: u32 = 4;
pub const DECIMAL_COEFFICIENT_SHIFT: u32 = 12;

pub const EMPTY: u64 = INLINE_TAG;
/// A variable without a value, an omitted argument, or a RETURN without data.
pub const UNSET: u64 = 0x40 | INLINE_TAG;
/// Returned by a helper or routine that left an interruption pending in the runtime.
pub const FAILED: u64 = 0x80 | INLINE_TAG;
/// Returned by shared code whose activation goes on in another piece of shared code.
pub const CONTINUED: u64 = 0xC0 | INLINE_TAG;

/// The most digits of a whole number that generated code computes with.
pub const INTEGER_DIGITS: u32 = 18;
/// Generated code computes inline only while DIGITS less FUZZ is at least this.
pub const LEAST_INLINE_DIGITS: u32 = 9;

#[inline(always)]
pub const fn fits_integer(number: i64) -> bool {
    (number << INTEGER_SHIFT) >> INTEGER_SHIFT == number
}

/// The word for a whole number that [`fits_integer`].
#[inline(always)]
pub const fn integer(number: i64) -> u64 {
    (number << INTEGER_SHIFT) as u64
}

/// The word for `bytes`, if they are few enough.
#[inline(always)]
pub fn inline(bytes: &[u8]) -> Option<u64> {
    let length = bytes.len();
    // Overlapping reads cover every length without a loop.
    let packed = match length {
        0 => 0,
        1..=3 => {
            let at = |index: usize| u64::from(bytes[index]) << (8 * index);
            at(0) | at(length / 2) | at(length - 1)
        }
        4..=INLINE_CAPACITY => {
            let first = u32::from_le_bytes(*bytes.first_chunk()?);
            let last = u32::from_le_bytes(*bytes.last_chunk()?);
            u64::from(first) | u64::from(last) << (8 * (length - 4))
        }
        _ => return None,
    };
    Some(packed << INLINE_BYTES_SHIFT | (length as u64) << INLINE_LENGTH_SHIFT | INLINE_TAG)
}

/// The whole number whose one spelling is exactly `text`: no blanks, plus sign or leading zeros.
#[inline]
pub fn spelled_integer(text: &[u8]) -> Option<i64> {
    let (negative, digits) = match text {
        [b'0'] => return Some(0),
        [b'1'..=b'9', ..] => (false, text),
        [b'-', b'1'..=b'9', ..] => (true, &text[1..]),
        _ => return None,
    };
    if digits.len() > INTEGER_DIGITS as usize {
        return None;
    }
    let mut number = 0;
    for &digit in digits {
        if !digit.is_ascii_digit() {
            return None;
        }
        number = number * 10 + i64::from(digit - b'0');
    }
    Some(if negative { -number } else { number })
}

/// The word for a short decimal, if the parts fit. Plain notation needs a negative exponent.
#[inline(always)]
pub fn decimal(coefficient: i64, exponent: i32, scientific: bool) -> Option<u64> {
    let shifted = coefficient << DECIMAL_COEFFICIENT_SHIFT;
    let exponent = i8::try_from(exponent).ok()?;
    (shifted >> DECIMAL_COEFFICIENT_SHIFT == coefficient).then(|| {
        let notation = if scientific { DECIMAL_SCIENTIFIC_BIT } else { 0 };
        shifted as u64
            | u64::from(exponent as u8) << DECIMAL_EXPONENT_SHIFT
            | notation
            | DECIMAL_TAG
    })
}

/// A word for any spelling of this number as an operand of arithmetic.
#[inline(always)]
pub fn operand(coefficient: i64, exponent: i32) -> Option<u64> {
    match exponent {
        0 => fits_integer(coefficient).then(|| integer(coefficient)),
        1.. if coefficient == 0 => None,
        _ => decimal(coefficient, exponent, exponent > 0),
    }
}

/// The number word whose text is exactly `text`: a whole number, or a plain short decimal.
#[inline]
pub fn spelled_number(text: &[u8]) -> Option<u64> {
    let unsigned = text.strip_prefix(b"-").unwrap_or(text);
    match unsigned {
        [b'0'] | [b'0', b'.', ..] | [b'1'..=b'9', ..] => {}
        _ => return None,
    }
    if unsigned.len() > INTEGER_DIGITS as usize {
        return None;
    }
    let (mut coefficient, mut places) = (0, None);
    for (index, &byte) in unsigned.iter().enumerate() {
        match byte {
            b'0'..=b'9' => coefficient = coefficient * 10 + i64::from(byte - b'0'),
            b'.' if places.is_none() => places = Some(unsigned.len() - 1 - index),
            _ => return None,
        }
    }
    if unsigned.len() < text.len() {
        if coefficient == 0 {
            return None;
        }
        coefficient = -coefficient;
    }
    match places {
        None => Some(integer(coefficient)),
        Some(0) => None,
        Some(places) => decimal(coefficient, -(places as i32), false),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inline_words_hold_their_bytes_in_order() {
        for length in 0..=INLINE_CAPACITY {
            let bytes = &b"abcdefg"[..length];
            let word = inline(bytes).unwrap().to_le_bytes();
            assert_eq!(&word[1..=length], bytes);
            assert!(word[length + 1..].iter().all(|&byte| byte == 0));
        }
        assert_eq!(inline(b"abcdefgh"), None);
    }

    #[test]
    fn only_the_one_spelling_becomes_a_number() {
        assert_eq!(spelled_number(b"-12"), Some(integer(-12)));
        assert_eq!(spelled_number(b"1.50"), decimal(150, -2, false));
        assert_eq!(spelled_number(b"0.00"), decimal(0, -2, false));
        for text in ["", "-", "007", "-0", "-0.0", "1.", ".5", " 1", "+1", "1E3", "1.2.3"] {
            assert_eq!(spelled_number(text.as_bytes()), None, "{text}");
            assert_eq!(spelled_integer(text.as_bytes()), None, "{text}");
        }
    }
}
