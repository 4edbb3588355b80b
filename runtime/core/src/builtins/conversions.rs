//! Conversions among characters, hexadecimal, binary and decimal.

use super::argument::Place;
use crate::{Interruption, Result, Runtime, Text, Value, arithmetic, error, value::Short};
use rexxc_abi::word;
use rexxc_decimal::{Formatted, MAX_RESULT_DIGITS, Notation, Number};

const HEX_DIGITS: &[u8; 16] = b"0123456789ABCDEF";

pub fn c2x(string: Text<'_>) -> Result<Value> {
    Value::build(2 * string.len(), b'0', |text| write_hex(&string, text))
}

pub fn x2c(hex: Text<'_>) -> Result<Value> {
    let count = Radix::Hexadecimal.checked_count(hex, &"X2C")?;
    Value::build(count.div_ceil(2), 0, |bytes| pack_hex(&hex, bytes))
}

pub fn x2b(hex: Text<'_>) -> Result<Value> {
    let count = Radix::Hexadecimal.checked_count(hex, &"X2B")?;
    Value::build(4 * count, b'0', |text| {
        for (bits, nibble) in text.as_chunks_mut().0.iter_mut().zip(digit_values(&hex)) {
            *bits = [3, 2, 1, 0].map(|bit| b'0' + (nibble >> bit & 1));
        }
    })
}

pub fn b2x(binary: Text<'_>) -> Result<Value> {
    let count = Radix::Binary.checked_count(binary, &"B2X")?;
    Value::build(count.div_ceil(4), b'0', |text| {
        let mut bits = digit_values(&binary).rev();
        for digit in text.iter_mut().rev() {
            let nibble = (0..4).zip(&mut bits).fold(0, |sum, (place, bit)| sum | bit << place);
            *digit = HEX_DIGITS[usize::from(nibble)];
        }
    })
}

#[inline]
pub fn c2d(runtime: &Runtime, string: Text<'_>, length: Option<usize>) -> Result<Value> {
    if let (&[byte], None, 3..) = (string.bytes(), length, runtime.numeric().digits) {
        return Ok(Value::small(byte.into()));
    }
    let signed_length = length.filter(|&length| length <= string.len());
    let bytes = &string[string.len() - signed_length.unwrap_or(string.len())..];
    to_decimal(runtime, bytes, signed_length.is_some())
        .ok_or_else(|| too_many_digits(runtime, &"C2D", string))
}

pub fn x2d(runtime: &Runtime, hex: Text<'_>, length: Option<usize>) -> Result<Value> {
    let count = Radix::Hexadecimal.checked_count(hex, &"X2D")?;
    let signed_count = length.filter(|&length| length <= count);
    let used = signed_count.unwrap_or(count);
    let packed = Value::build(used.div_ceil(2), 0, |bytes| {
        pack_hex(&hex, bytes);
        if signed_count.is_some() && used % 2 == 1 {
            // Extends the sign of the first digit through its byte.
            bytes[0] = ((bytes[0] << 4) as i8 >> 4) as u8;
        }
    })?;
    to_decimal(runtime, packed.as_string().unwrap_or_default(), signed_count.is_some())
        .ok_or_else(|| too_many_digits(runtime, &"X2D", hex))
}

#[inline]
pub fn d2c(runtime: &Runtime, number: &Value, length: Option<usize>) -> Result<Value> {
    if let (Some(code @ 0..=255), None, 3..) =
        (number.as_integer(), length, runtime.numeric().digits)
    {
        return Ok(Value::character(code as u8));
    }
    with_twos_complement(runtime, number, length.is_some(), &"D2C", |bytes, negative| {
        let length = length.unwrap_or(bytes.len().max(1));
        Value::build(length, if negative { 0xFF } else { 0 }, |text| {
            let kept = length.min(bytes.len());
            text[length - kept..].copy_from_slice(&bytes[bytes.len() - kept..]);
        })
    })
}

pub fn d2x(runtime: &Runtime, number: &Value, length: Option<usize>) -> Result<Value> {
    if let Some(code @ 0..=0xFFF_FFFF) = number.as_integer()
        && runtime.numeric().digits >= 9
        && let count @ ..=Short::CAPACITY = length.unwrap_or((code | 1).ilog2() as usize / 4 + 1)
    {
        let digit = |place: usize| u64::from(HEX_DIGITS[code as usize >> (4 * place) & 0xF]);
        return Ok(Short::first(
            (0..count).fold(0, |later, place| later << 8 | digit(place)),
            count,
        )
        .into());
    }
    with_twos_complement(runtime, number, length.is_some(), &"D2X", |bytes, negative| {
        let needed = bytes.first().map_or(1, |&first| 2 * bytes.len() - usize::from(first < 0x10));
        let pad = if negative { b'F' } else { b'0' };
        Value::build(length.unwrap_or(needed), pad, |text| write_hex(bytes, text))
    })
}

/// The kinds of string that spell bits.
#[derive(Clone, Copy)]
pub(super) enum Radix {
    Binary,
    Hexadecimal,
}

impl Radix {
    pub(super) fn accepts(self, text: &[u8]) -> bool {
        self.count_digits(text).is_some()
    }

    fn checked_count(self, text: Text<'_>, function: &'static &'static str) -> Result<usize> {
        self.count_digits(&text).ok_or_else(|| {
            let (subcode, wanted) = match self {
                Radix::Binary => (24, "a binary string"),
                Radix::Hexadecimal => (25, "a hexadecimal string"),
            };
            Place::new(function, 1).must_be(subcode, wanted, text.value())
        })
    }

    /// The number of digits in valid text. Blanks may only part groups, counted from the right.
    #[inline]
    fn count_digits(self, text: &[u8]) -> Option<usize> {
        let (base, group) = match self {
            Radix::Binary => (2, 4),
            Radix::Hexadecimal => (16, 2),
        };
        let mut count = 0;
        for (index, &byte) in text.iter().enumerate().rev() {
            match byte {
                b' ' | b'\t' if count % group == 0 && count > 0 && index > 0 => {}
                _ if char::from(byte).is_digit(base) => count += 1,
                _ => return None,
            }
        }
        Some(count)
    }
}

/// The values of the digits in a valid binary or hexadecimal string.
fn digit_values(text: &[u8]) -> impl DoubleEndedIterator<Item = u8> {
    text.iter().filter(|&&byte| byte > b' ').map(|&digit| (digit & 0xF) + 9 * (digit >> 6))
}

/// Fills `bytes` from the right with the last digits of a valid hexadecimal string.
fn pack_hex(hex: &[u8], bytes: &mut [u8]) {
    let mut nibbles = digit_values(hex).rev();
    for byte in bytes.iter_mut().rev() {
        *byte = nibbles.next().unwrap_or(0) | nibbles.next().unwrap_or(0) << 4;
    }
}

/// Writes `bytes` in hexadecimal at the right end of `text`, as far as they fit.
fn write_hex(bytes: &[u8], text: &mut [u8]) {
    let digits = |byte: u8| [byte >> 4, byte & 0xF].map(|nibble| HEX_DIGITS[usize::from(nibble)]);
    let (odd, pairs) = text.as_rchunks_mut();
    for (pair, &byte) in pairs.iter_mut().rev().zip(bytes.iter().rev()) {
        *pair = digits(byte);
    }
    if let ([first], Some(&byte)) = (odd, bytes.iter().rev().nth(pairs.len())) {
        *first = digits(byte)[1];
    }
}

/// The value of big-endian bytes, if the dialect allows as many digits as it has.
fn to_decimal(runtime: &Runtime, bytes: &[u8], signed: bool) -> Option<Value> {
    let digits = allowed_digits(runtime);
    let negative = signed && bytes.first().is_some_and(|&first| first >= 0x80);
    let bytes = without_leading(bytes, if negative { 0xFF } else { 0 });
    if bytes.len() <= word::INLINE_CAPACITY {
        let value =
            bytes.iter().fold(-i64::from(negative), |sum, &byte| sum << 8 | i64::from(byte));
        let fits = 10u64.checked_pow(digits).is_none_or(|limit| value.unsigned_abs() < limit);
        return fits.then(|| Value::small(value));
    }
    // Each byte after the first adds more than 2.4 digits.
    if (bytes.len() - 1) * 12 / 5 >= digits as usize {
        return None;
    }
    let number = if negative {
        let mut magnitude = [&[0xFF], bytes].concat();
        negate(&mut magnitude);
        Number::from_bytes(&magnitude).with_sign(true)
    } else {
        Number::from_bytes(bytes)
    };
    number.fits(digits).then(|| Formatted { number, notation: Notation::Plain }.into())
}

/// Calls `finish` with a whole number's bytes and whether it is negative. To the left of the bytes
/// lie endless sign bits.
#[inline(always)]
fn with_twos_complement(
    runtime: &Runtime,
    number: &Value,
    has_length: bool,
    function: &'static &'static str,
    finish: impl FnOnce(&[u8], bool) -> Result<Value>,
) -> Result<Value> {
    let (place, digits) = (Place::new(function, 1), runtime.numeric().digits);
    let (word, mut long);
    let (bytes, negative) = match arithmetic::whole(number, digits) {
        Some(whole) => {
            word = whole.to_be_bytes();
            (&word[whole.leading_zeros() as usize / 8..], whole < 0)
        }
        None => {
            // Where conversions are wide, a number counts with every digit that it spells.
            let spelled = || u32::try_from(number.to_vec().len()).unwrap_or(digits).max(digits);
            let digits = if runtime.rules().wide_conversions { spelled() } else { digits };
            let whole = number.as_number(&mut None).and_then(|number| number.as_whole(digits));
            let whole = whole.ok_or_else(|| {
                place.must_be(12, &format!("a whole number of at most {digits} digits"), number)
            })?;
            if !whole.has_sensible_length() {
                let detail = format!("{function} converts at most {MAX_RESULT_DIGITS} digits");
                return Err(error(5, 1, detail));
            }
            long = whole.to_bytes();
            if whole.is_negative() {
                negate(&mut long);
            }
            (long.as_slice(), whole.is_negative())
        }
    };
    if negative && !has_length {
        return Err(place.must_be(13, "zero or positive unless a length is given", number));
    }
    finish(bytes, negative)
}

fn allowed_digits(runtime: &Runtime) -> u32 {
    if runtime.rules().wide_conversions { u32::MAX } else { runtime.numeric().digits }
}

fn without_leading(bytes: &[u8], filler: u8) -> &[u8] {
    &bytes[bytes.iter().take_while(|&&byte| byte == filler).count()..]
}

/// Replaces big-endian bytes by their two's complement.
fn negate(bytes: &mut [u8]) {
    let mut carry = true;
    for byte in bytes.iter_mut().rev() {
        (*byte, carry) = (!*byte).overflowing_add(carry.into());
    }
}

#[cold]
fn too_many_digits(
    runtime: &Runtime,
    function: &'static &'static str,
    found: Text<'_>,
) -> Box<Interruption> {
    let wanted = format!("a value that fits NUMERIC DIGITS {}", runtime.numeric().digits);
    Place::new(function, 1).must_be(35, &wanted, found.value())
}
