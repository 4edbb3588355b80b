//! The text of a number.

use std::fmt;

use crate::number::{Number, Tier};
use crate::wide::Wide;
use crate::word::{self, Divisor};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Plain,
    Scientific,
    Engineering,
}

impl Notation {
    /// The exponent shown for a number whose first digit is just below the place `top`.
    pub(crate) fn shown_exponent(self, top: i64) -> i64 {
        match self {
            Notation::Plain => 0,
            Notation::Scientific => top - 1,
            Notation::Engineering => engineering_exponent(top),
        }
    }
}

pub(crate) fn engineering_exponent(top: i64) -> i64 {
    (top - 1).div_euclid(3) * 3
}

/// A plan for a number's text. Runs of blanks and zeros are only counted, so the caller learns the
/// length of even an enormous text before it finds the memory for it.
pub struct Layout {
    pub(crate) leading_blanks: usize,
    negative: bool,
    digits: Digits,
    /// How many of the digits come before the point. It may lie outside them on either side.
    point: i64,
    places: usize,
    pub(crate) exponent: i64,
    /// The digits of the exponent. If it is zero, blanks stand in for them and for `E+`.
    pub(crate) exponent_width: usize,
}

enum Digits {
    Few { text: [u8; Wide::MAX_DIGITS as usize], start: usize },
    Many(Vec<u8>),
}

impl Layout {
    pub fn new(number: &Number, notation: Notation) -> Layout {
        let exponent = notation.shown_exponent(number.top());
        Layout::with_places(number, exponent, (exponent - number.exponent()).max(0) as usize)
    }

    /// Shows `exponent` and exactly `places` decimal places. Digits beyond them are left out.
    pub(crate) fn with_places(number: &Number, exponent: i64, places: usize) -> Layout {
        let digits = match &number.0 {
            Tier::Wide(wide) => {
                let mut text = [b'0'; Wide::MAX_DIGITS as usize];
                let (upper, lower) = Divisor::power_of_ten(word::MAX_POWER).divide(wide.magnitude);
                let (upper_text, lower_text) = text.split_at_mut(word::MAX_POWER as usize);
                if upper != 0 {
                    word::write_digits(upper, upper_text);
                }
                word::write_digits(lower, lower_text);
                Digits::Few { text, start: (Wide::MAX_DIGITS - wide.length()) as usize }
            }
            Tier::Long(long) => Digits::Many(long.significant_digits()),
        };
        let exponent_width = match exponent {
            0 => 0,
            _ => word::digit_count(exponent.unsigned_abs()) as usize,
        };
        Layout {
            leading_blanks: 0,
            negative: number.is_negative(),
            digits,
            point: number.top() - exponent,
            places,
            exponent,
            exponent_width,
        }
    }

    /// The length of the text in bytes.
    pub fn length(&self) -> usize {
        let with_prefix = |width: usize, prefix| if width == 0 { 0 } else { width + prefix };
        self.leading_blanks
            + self.whole_part_width()
            + with_prefix(self.places, ".".len())
            + with_prefix(self.exponent_width, "E+".len())
    }

    /// The width of the sign and the digits before the point.
    pub(crate) fn whole_part_width(&self) -> usize {
        usize::from(self.negative) + self.point.max(1) as usize
    }

    /// Fills `text`, which has exactly [`Layout::length`] bytes.
    pub fn write(&self, text: &mut [u8]) {
        let (blanks, text) = text.split_at_mut(self.leading_blanks);
        blanks.fill(b' ');
        let (whole, mut text) = text.split_at_mut(self.whole_part_width());
        let (sign, whole) = whole.split_at_mut(usize::from(self.negative));
        sign.fill(b'-');
        self.write_digits(self.point - whole.len() as i64, whole);
        if self.places > 0 {
            let fraction;
            (fraction, text) = text.split_at_mut(1 + self.places);
            fraction[0] = b'.';
            self.write_digits(self.point, &mut fraction[1..]);
        }
        if self.exponent == 0 {
            text.fill(b' ');
        } else {
            text[..2].copy_from_slice(if self.exponent < 0 { b"E-" } else { b"E+" });
            word::write_digits(self.exponent.unsigned_abs(), &mut text[2..]);
        }
    }

    /// Fills `text` with the digits from index `first` on. Those outside the number are zeros.
    fn write_digits(&self, first: i64, text: &mut [u8]) {
        let digits = match &self.digits {
            Digits::Few { text, start } => &text[*start..],
            Digits::Many(text) => text,
        };
        let (zeros, text) = text.split_at_mut((-first).clamp(0, text.len() as i64) as usize);
        zeros.fill(b'0');
        let digits = &digits[first.clamp(0, digits.len() as i64) as usize..];
        let (copied, zeros) = text.split_at_mut(digits.len().min(text.len()));
        copied.copy_from_slice(&digits[..copied.len()]);
        zeros.fill(b'0');
    }

    pub fn to_vec(&self) -> Vec<u8> {
        let mut text = vec![0; self.length()];
        self.write(&mut text);
        text
    }
}

impl fmt::Display for Layout {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&String::from_utf8_lossy(&self.to_vec()))
    }
}
