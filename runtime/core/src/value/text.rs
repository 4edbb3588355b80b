//! The bytes of a value, whatever form it is held in.

use super::{Short, ShortDecimal, Value, block::Block, short::eight_digits};
use std::{
    mem::MaybeUninit,
    ops::{Deref, Range},
};

/// For the longest text of a number word: a sign, a group of digits, the point and 128 places.
const SCRATCH_SIZE: usize = 144;

/// Room in which to spell a number word.
pub struct Scratch {
    short: MaybeUninit<Block>,
    long: MaybeUninit<[u8; SCRATCH_SIZE]>,
}

impl Scratch {
    #[inline(always)]
    pub const fn new() -> Self {
        Self { short: MaybeUninit::uninit(), long: MaybeUninit::uninit() }
    }

    /// A whole block is stored, since a load of one would have to wait for a narrower store.
    #[inline(always)]
    fn hold(&mut self, short: Short) -> &[u8] {
        &self.short.write(Block::of_word(short.bytes())).as_bytes()[..short.length()]
    }

    #[inline(never)]
    fn spell<'a>(&'a mut self, value: &'a Value) -> &'a [u8] {
        match value.as_short_text() {
            Some(short) => self.hold(short),
            None => self.spell_other(value),
        }
    }

    #[inline(never)]
    fn spell_other<'a>(&'a mut self, value: &'a Value) -> &'a [u8] {
        if let Some(number) = value.as_decimal().filter(|number| !number.scientific)
            && let Some(short) =
                Short::of_fraction(number.coefficient, number.exponent.unsigned_abs())
        {
            return self.hold(short);
        }
        if let Some(long) = value.as_long() {
            return long.text();
        }
        let room = self.long.write([b'0'; SCRATCH_SIZE]);
        let start = match (value.as_integer(), value.as_decimal()) {
            (Some(number), _) => spell_signed(room, SCRATCH_SIZE, number),
            (_, Some(number)) => spell_decimal(room, number),
            _ => SCRATCH_SIZE,
        };
        &room[start..]
    }
}

impl Default for Scratch {
    fn default() -> Self {
        Self::new()
    }
}

/// Writes digits that stop before `end`, in groups of eight, and returns where they start.
#[inline(always)]
fn spell_digits(room: &mut [u8; SCRATCH_SIZE], mut end: usize, mut number: u64) -> usize {
    const GROUP: u64 = 100_000_000;
    loop {
        let digits = eight_digits(number % GROUP);
        room[end - 8..end].copy_from_slice(&(digits | u64::from_le_bytes([b'0'; 8])).to_le_bytes());
        (number, end) = (number / GROUP, end - 8);
        if number == 0 {
            return end + (digits | 1 << 56).trailing_zeros() as usize / 8;
        }
    }
}

#[inline(always)]
fn put_before(room: &mut [u8; SCRATCH_SIZE], start: usize, byte: u8) -> usize {
    room[start - 1] = byte;
    start - 1
}

#[inline(always)]
fn spell_signed(room: &mut [u8; SCRATCH_SIZE], end: usize, number: i64) -> usize {
    let start = spell_digits(room, end, number.unsigned_abs());
    if number < 0 { put_before(room, start, b'-') } else { start }
}

fn spell_decimal(room: &mut [u8; SCRATCH_SIZE], number: ShortDecimal) -> usize {
    let magnitude = number.coefficient.unsigned_abs();
    let mut end = SCRATCH_SIZE;
    let mut places = number.exponent.unsigned_abs();
    if number.scientific {
        places = magnitude.checked_ilog10().unwrap_or(0);
        let power = number.exponent + places as i32;
        end = spell_digits(room, end, power.unsigned_abs().into());
        end = put_before(room, end, if power < 0 { b'-' } else { b'+' });
        end = put_before(room, end, b'E');
    }
    let mut whole = magnitude;
    if places > 0 {
        let unit = 10u64.checked_pow(places).unwrap_or(u64::MAX);
        // The room is already full of zeros.
        spell_digits(room, end, magnitude % unit);
        end = put_before(room, end - places as usize, b'.');
        whole = magnitude / unit;
    }
    let start = spell_digits(room, end, whole);
    if number.coefficient < 0 { put_before(room, start, b'-') } else { start }
}

/// A value together with its bytes.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    value: &'a Value,
    bytes: &'a [u8],
}

impl Value {
    #[inline(always)]
    pub fn text<'a>(&'a self, scratch: &'a mut Scratch) -> Text<'a> {
        let bytes = match (self.as_counted_string(), self.as_inline()) {
            (Some(header), _) => header.bytes(),
            (_, Some(short)) => scratch.hold(short),
            _ => scratch.spell(self),
        };
        Text { value: self, bytes }
    }

    /// The same value, held as a string.
    #[inline(never)]
    pub(crate) fn spelled(&self) -> Self {
        self.as_short_text()
            .map_or_else(|| self.text(&mut Scratch::new()).bytes().into(), Self::from)
    }

    /// The text, if the value is held as a string.
    #[inline(always)]
    pub fn as_text(&self) -> Option<Text<'_>> {
        self.as_string().map(|bytes| Text { value: self, bytes })
    }

    /// At least the length of the text, found without spelling a number word.
    #[inline(always)]
    pub fn length_bound(&self) -> usize {
        if let Some(header) = self.as_counted_string() {
            return header.bytes().len();
        }
        match (self.as_inline(), self.as_integer()) {
            (Some(short), _) => short.length(),
            // Ten bits hold a little more than three digits; the rest is for the sign.
            (_, Some(number)) => (number.unsigned_abs() | 1).ilog2() as usize * 5 / 16 + 3,
            _ => self.fraction_length_bound(),
        }
    }

    #[inline(never)]
    fn fraction_length_bound(&self) -> usize {
        /// A sign, sixteen digits, a point, and an exponent such as `E+142`.
        const MOST_WITHOUT_ZEROS: usize = 23;
        match self.as_decimal() {
            Some(number) => MOST_WITHOUT_ZEROS.max(number.exponent.unsigned_abs() as usize + 3),
            None => self.text(&mut Scratch::new()).len(),
        }
    }
}

impl<'a> Text<'a> {
    #[inline(always)]
    pub fn value(self) -> &'a Value {
        self.value
    }

    #[inline(always)]
    pub fn bytes(self) -> &'a [u8] {
        self.bytes
    }

    /// The bytes in `range` as a value. A large part shares them rather than copying.
    #[inline(always)]
    pub fn part(self, range: Range<usize>) -> Value {
        self.value.share(&self.bytes[range])
    }
}

impl Deref for Text<'_> {
    type Target = [u8];

    #[inline(always)]
    fn deref(&self) -> &[u8] {
        self.bytes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn number_words_spell_themselves() {
        let spelled = |coefficient, exponent, scientific| {
            let value = Value::decimal(ShortDecimal { coefficient, exponent, scientific });
            String::from_utf8(value.unwrap().to_vec()).unwrap()
        };
        assert_eq!(spelled(-150, -2, false), "-1.50");
        assert_eq!(spelled(5, -3, false), "0.005");
        assert_eq!(spelled(-5, -128, false), format!("-0.{}5", "0".repeat(127)));
        assert_eq!(spelled(100, 1, true), "1.00E+3");
        assert_eq!(spelled(-1, -19, true), "-1E-19");
        assert_eq!(Value::small(-907).to_vec(), b"-907");
    }
}
