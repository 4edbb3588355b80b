//! Reading numbers from text.

use crate::double_word::power_of_ten;
use crate::long::Long;
use crate::number::Number;
use crate::settings::MAX_EXPONENT;
use crate::short::Short;
use crate::wide::Wide;
use crate::word::{self, join_eight_digits, read_digits};

impl Number {
    /// The number that `text` spells, with all its digits. Text whose exponent is out of range
    /// cannot be added to zero, and so is not a number.
    pub fn parse(text: &[u8]) -> Option<Number> {
        let Spelling { negative, digits, exponent } = Spelling::scan(text)?;
        if digits[0].len() + digits[1].len() > Wide::MAX_DIGITS as usize {
            return Some(Long::from_digits(digits, exponent, negative).into());
        }
        let mut magnitude = 0;
        for run in digits {
            for group in run.chunks(word::MAX_POWER as usize) {
                magnitude =
                    magnitude * power_of_ten(group.len() as u32) + u128::from(read_digits(group));
            }
        }
        Some(Wide { magnitude, exponent, negative }.into())
    }

    /// Whether [`Number::parse`] accepts `text`.
    pub fn is_valid(text: &[u8]) -> bool {
        Spelling::scan(text).is_some()
    }
}

impl Short {
    /// Reads the commonest spellings quickly: blanks at the ends, a minus sign, digits with at most
    /// one point, and a short exponent. `None` leaves open whether the text is a number.
    #[inline]
    pub fn parse_plain(mut text: &[u8]) -> Option<Short> {
        while let [b' ', rest @ ..] | [rest @ .., b' '] = text {
            text = rest;
        }
        let unsigned = text.strip_prefix(b"-").unwrap_or(text);
        if unsigned.len() > Short::MAX_DIGITS as usize {
            return None;
        }
        let (mut magnitude, mut point, mut power, mut end) = (0, None, 0, unsigned.len());
        for (index, &byte) in unsigned.iter().enumerate() {
            match byte {
                b'0'..=b'9' => magnitude = magnitude * 10 + i64::from(byte - b'0'),
                b'.' if point.is_none() => point = Some(index),
                b'E' | b'e' => {
                    let (number @ -999..=999, []) = scan_exponent(&unsigned[index + 1..])? else {
                        return None;
                    };
                    (power, end) = (number as i32, index);
                    break;
                }
                _ => return None,
            }
        }
        (end > usize::from(point.is_some())).then_some(Short {
            coefficient: if unsigned.len() < text.len() { -magnitude } else { magnitude },
            exponent: power - point.map_or(0, |point| end - point - 1) as i32,
        })
    }

    /// The value of the first `length` bytes of a little-endian word, if they are all digits.
    #[inline(always)]
    pub fn parse_packed_digits(bytes: u64, length: usize) -> Option<Short> {
        if !(1..=8).contains(&length) {
            return None;
        }
        let digits = (bytes ^ 0x3030_3030_3030_3030) << (64 - 8 * length);
        let above_nine =
            (digits.wrapping_add(0x7676_7676_7676_7676) | digits) & 0x8080_8080_8080_8080;
        (above_nine == 0).then(|| Short::whole(join_eight_digits(digits) as i64))
    }
}

/// Whether any number begins with `byte`.
#[inline(always)]
pub fn may_start_number(byte: u8) -> bool {
    matches!(byte, b'0'..=b'9' | b'.' | b'+' | b'-' | b' ' | b'\t')
}

/// The parts of a valid number.
struct Spelling<'a> {
    negative: bool,
    /// The digits before and after the point, without leading zeros.
    digits: [&'a [u8]; 2],
    /// The place of the last digit.
    exponent: i64,
}

impl<'a> Spelling<'a> {
    #[inline]
    fn scan(text: &'a [u8]) -> Option<Spelling<'a>> {
        let is_blank = |byte: &u8| matches!(byte, b' ' | b'\t');
        let is_zero = |byte: &u8| *byte == b'0';

        let (negative, rest) = split_sign(split_run(text, is_blank).1);
        let (whole, rest) = split_run(split_run(rest, is_blank).1, u8::is_ascii_digit);
        let (fraction, rest) = match rest {
            [b'.', rest @ ..] => split_run(rest, u8::is_ascii_digit),
            _ => (&rest[..0], rest),
        };
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        let (power, rest) = match rest {
            [b'E' | b'e', rest @ ..] => scan_exponent(rest)?,
            _ => (0, rest),
        };
        if !rest.iter().all(is_blank) {
            return None;
        }

        let exponent = power - fraction.len() as i64;
        let whole = split_run(whole, is_zero).1;
        let fraction = if whole.is_empty() { split_run(fraction, is_zero).1 } else { fraction };
        let length = (whole.len() + fraction.len()) as i64;
        let in_range = length == 0 || (exponent + length - 1).abs() <= MAX_EXPONENT;
        in_range.then_some(Spelling { negative, digits: [whole, fraction], exponent })
    }
}

fn scan_exponent(text: &[u8]) -> Option<(i64, &[u8])> {
    let (negative, rest) = split_sign(text);
    let (digits, rest) = split_run(rest, u8::is_ascii_digit);
    let power = digits.iter().try_fold(0, |power: i64, digit| {
        Some(power * 10 + i64::from(digit - b'0')).filter(|&power| power <= MAX_EXPONENT)
    })?;
    (!digits.is_empty()).then_some((if negative { -power } else { power }, rest))
}

/// Whether `text` starts with a minus sign, and what follows any sign.
fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [sign @ (b'+' | b'-'), rest @ ..] => (*sign == b'-', rest),
        _ => (false, text),
    }
}

#[inline(always)]
fn split_run(text: &[u8], belongs: impl Fn(&u8) -> bool) -> (&[u8], &[u8]) {
    text.split_at(text.iter().position(|byte| !belongs(byte)).unwrap_or(text.len()))
}
