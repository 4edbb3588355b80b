//! Arithmetic on numbers of any length.
//!
//! Limbs are aligned to the decimal point rather than to a number's last digit. Two numbers
//! therefore always line up limb by limb, and neither adding nor rounding ever shifts digits.
//!
//! A *place* names a digit by its power of ten: the units are place 0 and the tenths place -1.
//! The operations take nonzero operands of at most DIGITS + 1 digits.

use std::cmp::Ordering;

use crate::double_word;
use crate::limbs::{self, BASE, LIMB_DIGITS};
use crate::wide::Wide;
use crate::word::{self, digit_count, drop_digits, power_of_ten};

#[derive(Clone, Debug)]
pub struct Long {
    /// Least significant first. Neither the first nor the last is zero, so zero has none.
    limbs: Vec<u64>,
    /// The power of [`BASE`] that the first limb counts.
    offset: i64,
    /// The place just above the first digit.
    top: i64,
    /// The place of the last digit that is written. Every digit below it is zero. It may lie below
    /// the first limb: trailing zeros take no room.
    pub exponent: i64,
    pub negative: bool,
}

impl Long {
    #[inline(always)]
    pub fn new(limbs: Vec<u64>, offset: i64, exponent: i64, negative: bool) -> Long {
        let mut number = Long { limbs, offset, top: 0, exponent, negative };
        number.trim();
        number
    }

    /// Adds `other`, taken with the sign `other_negative`.
    #[inline(always)]
    pub fn add(&self, other: &Long, other_negative: bool, digits: u32) -> Long {
        let (larger, smaller, negative) = match self.compare_magnitude(other) {
            Ordering::Less => (other, self, other_negative),
            _ => (self, other, self.negative),
        };
        let top = larger.top();
        let exponent = self.exponent.min(other.exponent).max(top - i64::from(digits) - 1);
        let (last_limb, unwritten) = locate(exponent);
        let offset = self.offset.min(other.offset).max(last_limb);

        let mut limbs = larger.limbs_from(offset, 1);
        let skipped = (offset - smaller.offset).clamp(0, smaller.limbs.len() as i64) as usize;
        if let Some((&lowest, rest)) = smaller.limbs[skipped..].split_first() {
            let start = smaller.offset.max(offset);
            let lowest = if start == last_limb { clear_digits(lowest, unwritten) } else { lowest };
            let target = &mut limbs[(start - offset) as usize..];
            if self.negative == other_negative {
                limbs::add(&mut target[1..], rest);
                limbs::add(target, &[lowest]);
            } else {
                limbs::subtract(&mut target[1..], rest);
                limbs::subtract(target, &[lowest]);
            }
        }

        let mut sum = Long::new(limbs, offset, exponent, negative);
        // A sum that has room for a carry needs no rounding.
        if top - exponent >= i64::from(digits) && !sum.is_zero() {
            sum.round_at(top.max(sum.top()) - i64::from(digits));
            sum.round(digits);
        }
        sum
    }

    #[inline(always)]
    pub fn multiply(&self, other: &Long, digits: u32) -> Long {
        let mut product = Long::new(
            limbs::product(&self.limbs, &other.limbs),
            self.offset + other.offset,
            self.exponent + other.exponent,
            self.negative != other.negative,
        );
        product.round(digits);
        product
    }

    #[inline(always)]
    pub fn divide(&self, other: &Long, digits: u32) -> Long {
        let guard_place = self.top() - other.top() - i64::from(digits) - 1;
        let natural_offset = self.offset - other.offset;
        let needed_offset = locate(guard_place).0;

        // A quotient that ends at all does so within log2(divisor) further digits. Trying that
        // first keeps exact divisions cheap at a very high precision.
        let exact_offset = natural_offset - 4 * other.limbs.len() as i64;
        let exact_length = self.end() - other.end() - exact_offset + 1;
        let trial = (exact_offset - needed_offset > 16 * exact_length)
            .then(|| self.quotient_from(other, exact_offset))
            .filter(|(_, is_exact)| *is_exact);
        let (mut quotient, _) = trial.unwrap_or_else(|| self.quotient_from(other, needed_offset));
        quotient.round(digits);
        quotient.strip_zeros();
        quotient
    }

    /// The quotient down to the limb at `offset`, and whether the limbs used left no remainder.
    #[inline(always)]
    fn quotient_from(&self, other: &Long, offset: i64) -> (Long, bool) {
        let dividend = self.limbs_from(offset + other.offset, 1);
        let (quotient, remainder) = limbs::divide(dividend, &other.limbs);
        let exponent = offset * i64::from(LIMB_DIGITS);
        let quotient = Long::new(quotient, offset, exponent, self.negative != other.negative);
        (quotient, remainder.is_empty())
    }

    /// The whole quotient and the exact remainder. The dividend's first digit must not be far
    /// above the divisor's, nor below it.
    #[inline(always)]
    pub fn divide_whole(&self, other: &Long) -> (Long, Long) {
        let dividend = self.limbs_from(other.offset, 1);
        let (quotient, mut remainder) = limbs::divide(dividend, &other.limbs);
        // The dividend's limbs below the divisor's last pass into the remainder untouched.
        let offset = self.offset.min(other.offset);
        if offset < other.offset {
            remainder.splice(..0, self.limbs[..(other.offset - offset) as usize].iter().copied());
        }
        (
            Long::new(quotient, 0, 0, self.negative != other.negative),
            Long::new(remainder, offset, self.exponent.min(other.exponent), self.negative),
        )
    }

    pub fn compare_magnitude(&self, other: &Long) -> Ordering {
        let by_limbs = || self.limbs.iter().rev().cmp(other.limbs.iter().rev());
        self.top.cmp(&other.top).then_with(by_limbs)
    }

    /// Rounds half up to at most `digits` digits.
    #[inline(always)]
    pub fn round(&mut self, digits: u32) {
        if self.is_zero() {
            return;
        }
        let place = self.top() - i64::from(digits);
        if place > self.exponent {
            self.round_at(place);
            self.exponent = self.top() - i64::from(digits);
        }
    }

    /// Rounds half up, so that no digit below `place` is written.
    pub fn round_at(&mut self, place: i64) {
        if place <= self.exponent {
            return;
        }
        let (limb, digit) = locate(place - 1);
        if (self.offset..self.end()).contains(&limb) {
            let rounded = &mut self.limbs[(limb - self.offset) as usize..];
            if limbs::add(rounded, &[5 * power_of_ten(digit)]) {
                self.limbs.push(1);
            }
        }
        self.end_at(place);
    }

    /// Cuts or extends the number so that its last written digit is at `place`.
    pub fn end_at(&mut self, place: i64) {
        self.exponent = place;
        let (limb, digit) = locate(place);
        if limb >= self.offset {
            let below = ((limb - self.offset) as usize).min(self.limbs.len());
            self.limbs[..below].fill(0);
            if let Some(lowest) = self.limbs.get_mut(below) {
                *lowest = clear_digits(*lowest, digit);
            }
        }
        self.trim();
    }

    pub fn strip_zeros(&mut self) {
        self.exponent = self.last_nonzero_place();
    }

    pub fn last_nonzero_place(&self) -> i64 {
        self.offset * i64::from(LIMB_DIGITS) + i64::from(word::strip_zeros(self.limbs[0]).1)
    }

    pub fn is_zero(&self) -> bool {
        self.limbs.is_empty()
    }

    /// The place just above the first digit of a nonzero number.
    #[inline]
    pub fn top(&self) -> i64 {
        self.top
    }

    /// The offset just above the last limb.
    fn end(&self) -> i64 {
        self.offset + self.limbs.len() as i64
    }

    /// The limbs from `offset` upwards, cut or extended with zeros, and `spare` zeros above them.
    #[inline(always)]
    pub fn limbs_from(&self, offset: i64, spare: usize) -> Vec<u64> {
        let skipped = (offset - self.offset).clamp(0, self.limbs.len() as i64) as usize;
        let zeros = (self.offset - offset).max(0) as usize;
        let length = zeros + self.limbs.len() - skipped + spare;
        let mut limbs = Vec::with_capacity(length);
        limbs.resize(zeros, 0);
        limbs.extend_from_slice(&self.limbs[skipped..]);
        limbs.resize(length, 0);
        limbs
    }

    /// Drops the zero limbs at both ends, and finds the first digit.
    #[inline(always)]
    fn trim(&mut self) {
        limbs::trim(&mut self.limbs);
        let Some(&leading) = self.limbs.last() else { return };
        self.top = (self.end() - 1) * i64::from(LIMB_DIGITS) + i64::from(digit_count(leading));
        if self.limbs[0] == 0 {
            let zeros = self.limbs.iter().take_while(|&&limb| limb == 0).count();
            self.limbs.drain(..zeros);
            self.offset += zeros as i64;
        }
    }

    /// The number whose last digit is at `exponent`, from its ASCII digits in two runs.
    pub fn from_digits(runs: [&[u8]; 2], exponent: i64, negative: bool) -> Long {
        let (offset, unwritten) = locate(exponent);
        let length = runs[0].len() + runs[1].len() + unwritten as usize;
        let mut limbs = vec![0; length.div_ceil(LIMB_DIGITS as usize)];
        let mut remaining = length;
        for mut run in runs {
            while !run.is_empty() {
                let index = (remaining - 1) / LIMB_DIGITS as usize;
                let room = remaining - index * LIMB_DIGITS as usize;
                let (group, rest) = run.split_at(room.min(run.len()));
                limbs[index] +=
                    word::read_digits(group) * power_of_ten((room - group.len()) as u32);
                remaining -= group.len();
                run = rest;
            }
        }
        Long::new(limbs, offset, exponent, negative)
    }

    /// The ASCII digits from the first down to the last that is not zero.
    pub fn significant_digits(&self) -> Vec<u8> {
        let mut text = vec![0; self.limbs.len() * LIMB_DIGITS as usize];
        let groups = text.as_chunks_mut::<{ LIMB_DIGITS as usize }>().0;
        for (group, &limb) in groups.iter_mut().zip(self.limbs.iter().rev()) {
            word::write_digits(limb, group);
        }
        text.drain(..(self.end() * i64::from(LIMB_DIGITS) - self.top()) as usize);
        text.truncate((self.top() - self.last_nonzero_place()) as usize);
        text
    }

    /// The same number in 128 bits, if it has few enough digits.
    #[inline(always)]
    pub fn to_wide(&self) -> Option<Wide> {
        if self.is_zero() {
            return Some(Wide::ZERO);
        }
        (self.top() - self.exponent <= i64::from(Wide::MAX_DIGITS)).then(|| self.joined())
    }

    fn joined(&self) -> Wide {
        let upper = self.limbs[1..].iter().rev();
        let upper = upper.fold(0, |sum, &limb| sum * u128::from(BASE) + u128::from(limb));
        let zeros = self.offset * i64::from(LIMB_DIGITS) - self.exponent;
        let count = zeros.unsigned_abs() as u32;
        let magnitude = if zeros >= 0 {
            (upper * u128::from(BASE) + u128::from(self.limbs[0]))
                * double_word::power_of_ten(count)
        } else {
            let lowest = drop_digits(self.limbs[0], count);
            upper * u128::from(power_of_ten(LIMB_DIGITS - count)) + u128::from(lowest)
        };
        Wide { magnitude, exponent: self.exponent, negative: self.negative }
    }

    fn split_into_limbs(wide: Wide) -> Long {
        let (offset, unwritten) = locate(wide.exponent);
        let split = |value: u128, digits: u32| {
            let upper = double_word::drop_digits(value, digits);
            (upper, (value as u64).wrapping_sub((upper as u64).wrapping_mul(power_of_ten(digits))))
        };
        let (mut rest, lowest) = split(wide.magnitude, LIMB_DIGITS - unwritten);
        let mut limbs = Vec::with_capacity(4);
        limbs.push(lowest * power_of_ten(unwritten));
        while rest >= u128::from(BASE) {
            let limb;
            (rest, limb) = split(rest, LIMB_DIGITS);
            limbs.push(limb);
        }
        limbs.push(rest as u64);
        Long::new(limbs, offset, wide.exponent, wide.negative)
    }
}

impl From<Wide> for Long {
    #[inline]
    fn from(wide: Wide) -> Long {
        if wide.exponent == 0 && (1..u128::from(BASE)).contains(&{ wide.magnitude }) {
            let limb = wide.magnitude as u64;
            return Long {
                limbs: vec![limb],
                offset: 0,
                top: digit_count(limb).into(),
                exponent: 0,
                negative: wide.negative,
            };
        }
        Long::split_into_limbs(wide)
    }
}

/// The offset of the limb that holds `place`, and the number of digits below it in that limb.
fn locate(place: i64) -> (i64, u32) {
    // Unsigned division is the cheaper, and no place lies this far below the point.
    const BIAS: i64 = 1 << 57;
    let biased = (place + BIAS * i64::from(LIMB_DIGITS)) as u64;
    ((biased / u64::from(LIMB_DIGITS)) as i64 - BIAS, (biased % u64::from(LIMB_DIGITS)) as u32)
}

/// `limb` with its last `count` digits set to zero.
fn clear_digits(limb: u64, count: u32) -> u64 {
    drop_digits(limb, count) * power_of_ten(count)
}
