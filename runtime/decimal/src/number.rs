//! Numbers of any length, and the rules of arithmetic that do not depend on how they are held.

use std::cmp::Ordering;

use crate::long::Long;
use crate::operator::ArithmeticError;
use crate::settings::MAX_EXPONENT;
use crate::short::Short;
use crate::wide::Wide;

/// A decimal number with all its written digits: `1.50` and `1.5` differ.
///
/// An operation rounds to the precision `digits` that it is given. It leaves the range of the
/// exponent and the notation to [`Formatted`](crate::Formatted).
#[derive(Clone, Debug)]
pub struct Number(pub(crate) Tier);

#[derive(Clone, Debug)]
pub(crate) enum Tier {
    Wide(Wide),
    /// Has more digits than a `Wide` holds, and so is never zero.
    Long(Long),
}

impl Number {
    pub const ZERO: Number = Number(Tier::Wide(Wide::ZERO));

    pub fn add(&self, other: &Number, digits: u32) -> Number {
        self.add_signed(other, other.is_negative(), digits)
    }

    pub fn subtract(&self, other: &Number, digits: u32) -> Number {
        self.add_signed(other, !other.is_negative(), digits)
    }

    #[inline]
    fn add_signed(&self, other: &Number, negative: bool, digits: u32) -> Number {
        if other.is_zero() {
            return self.rounded(digits);
        }
        if self.is_zero() {
            return other.rounded(digits).with_sign(negative);
        }
        self.in_best_tier(
            other,
            digits,
            |left, right| left.add(Wide { negative, ..right }, digits).map(Number::from),
            |left, right| left.add(right, negative, digits).into(),
        )
    }

    pub fn multiply(&self, other: &Number, digits: u32) -> Number {
        if self.is_zero() || other.is_zero() {
            return Number::ZERO;
        }
        self.in_best_tier(
            other,
            digits,
            |left, right| left.multiply(right, digits).map(Number::from),
            |left, right| left.multiply(right, digits).into(),
        )
    }

    pub fn divide(&self, other: &Number, digits: u32) -> Result<Number, ArithmeticError> {
        self.divide_at(other, digits, digits)
    }

    /// Takes the divisor at a precision of its own, which may be the higher.
    #[inline]
    fn divide_at(
        &self,
        other: &Number,
        operand_digits: u32,
        digits: u32,
    ) -> Result<Number, ArithmeticError> {
        if other.is_zero() {
            return Err(ArithmeticError::DivisionByZero);
        }
        if self.is_zero() {
            return Ok(Number::ZERO);
        }
        Ok(self.in_best_tier(
            other,
            operand_digits,
            |left, right| left.divide(right, digits).map(Number::from),
            |left, right| left.divide(right, digits).into(),
        ))
    }

    /// The results of `%` and `//`.
    pub fn divide_whole(
        &self,
        other: &Number,
        digits: u32,
    ) -> Result<(Number, Number), ArithmeticError> {
        if other.is_zero() {
            return Err(ArithmeticError::DivisionByZero);
        }
        let lead = self.top() - other.top();
        if self.is_zero() || lead < 0 {
            return Ok((Number::ZERO, self.rounded(digits)));
        }
        if lead > i64::from(digits) {
            return Err(ArithmeticError::QuotientTooLong);
        }
        let (quotient, remainder): (Number, Number) = self.in_best_tier(
            other,
            digits,
            |left, right| left.divide_whole(right).map(|(whole, rest)| (whole.into(), rest.into())),
            |left, right| {
                let (whole, rest) = left.divide_whole(right);
                (whole.into(), rest.into())
            },
        );
        if quotient.is_zero() {
            Ok((quotient, self.rounded(digits)))
        } else if !quotient.fits(digits) {
            Err(ArithmeticError::QuotientTooLong)
        } else {
            Ok((quotient, remainder.into_rounded(digits)))
        }
    }

    /// Raises to a whole power by left-to-right binary reduction, as the language prescribes.
    pub fn power(&self, power: &Number, digits: u32) -> Result<Number, ArithmeticError> {
        let power =
            power.to_whole(digits).filter(|power| power.unsigned_abs() <= MAX_EXPONENT as u64);
        let power = power.ok_or(ArithmeticError::PowerNotWhole)?;
        let (one, count) = (Number::from(1), power.unsigned_abs());
        if count == 0 {
            return Ok(one);
        }
        let mut room = None;
        let base = self.as_operand(digits, &mut room);
        let working_digits = working_digits(digits, count);
        let in_128_bits = base.as_wide().filter(|_| !base.is_zero()).and_then(|base| {
            raise(&base, count, |left, right| left.multiply(*right, working_digits))
        });
        let mut result = in_128_bits.map(Number::from).unwrap_or_else(|| {
            let product =
                |left: &Number, right: &Number| Some(left.multiply(right, working_digits));
            raise(base, count, product).unwrap_or(Number::ZERO)
        });
        if power < 0 {
            result = one.divide_at(&result, working_digits, digits)?;
        }
        Ok(result.into_rounded(digits).without_trailing_zeros())
    }

    /// The sign of the difference at a precision of `digits`, which is DIGITS less FUZZ.
    pub fn compare(&self, other: &Number, digits: u32) -> Ordering {
        if self.sign() != other.sign() || self.is_zero() {
            return self.sign().cmp(&other.sign());
        }
        let (top, other_top) = (self.top(), other.top());
        let span = top.max(other_top) - self.exponent().min(other.exponent());
        if top.abs_diff(other_top) < 2 && span > i64::from(digits) {
            // Only here can rounding hide a difference.
            return self.subtract(other, digits).sign();
        }
        let by_magnitude = top.cmp(&other_top).then_with(|| match (&self.0, &other.0) {
            (Tier::Wide(left), Tier::Wide(right)) => left.compare_digits(*right),
            _ => self.as_long(&mut None).compare_magnitude(other.as_long(&mut None)),
        });
        if self.is_negative() { by_magnitude.reverse() } else { by_magnitude }
    }

    /// Cuts two nonzero operands to DIGITS + 1 digits and tries the 128-bit tier before limbs.
    #[inline(always)]
    fn in_best_tier<T>(
        &self,
        other: &Number,
        digits: u32,
        wide: impl FnOnce(Wide, Wide) -> Option<T>,
        long: impl FnOnce(&Long, &Long) -> T,
    ) -> T {
        let (mut left_cut, mut right_cut) = (None, None);
        let left = self.as_operand(digits, &mut left_cut);
        let right = other.as_operand(digits, &mut right_cut);
        if let (Tier::Wide(left), Tier::Wide(right)) = (&left.0, &right.0)
            && let Some(result) = wide(*left, *right)
        {
            return result;
        }
        long(left.as_long(&mut None), right.as_long(&mut None))
    }

    /// The number cut to DIGITS + 1 digits. `room` holds it if that makes it another number.
    #[inline(always)]
    fn as_operand<'a>(&'a self, digits: u32, room: &'a mut Option<Number>) -> &'a Number {
        if self.fits(digits + 1) { self } else { room.insert(self.cut_to(digits + 1)) }
    }

    #[cold]
    fn cut_to(&self, digits: u32) -> Number {
        self.clone().ending_at(self.top() - i64::from(digits))
    }

    /// The result of adding zero.
    pub fn rounded(&self, digits: u32) -> Number {
        self.clone().into_rounded(digits)
    }

    #[inline(always)]
    fn into_rounded(self, digits: u32) -> Number {
        if self.fits(digits) { self } else { self.shortened(digits) }
    }

    fn shortened(self, digits: u32) -> Number {
        match self.0 {
            Tier::Wide(wide) => wide.rounded(digits).into(),
            Tier::Long(mut long) => {
                long.round(digits);
                long.into()
            }
        }
    }

    /// The number rounded half up, so that no digit below `place` is written.
    pub(crate) fn rounded_at(&self, place: i64) -> Number {
        if place <= self.exponent() {
            return self.clone();
        }
        let mut long = self.as_long(&mut None).clone();
        long.round_at(place);
        long.into()
    }

    /// The number cut or extended with zeros, so that its last written digit is at `place`.
    pub(crate) fn ending_at(self, place: i64) -> Number {
        let mut long = match self.0 {
            Tier::Wide(wide) if wide.top() - place <= i64::from(Wide::MAX_DIGITS) => {
                return wide.ending_at(place).into();
            }
            Tier::Wide(wide) => wide.into(),
            Tier::Long(long) => long,
        };
        long.end_at(place);
        long.into()
    }

    fn without_trailing_zeros(self) -> Number {
        let place = self.last_nonzero_place();
        self.ending_at(place)
    }

    #[inline]
    pub fn with_sign(mut self, negative: bool) -> Number {
        match &mut self.0 {
            Tier::Wide(wide) => wide.negative = negative && wide.magnitude != 0,
            Tier::Long(long) => long.negative = negative,
        }
        self
    }

    /// The number rounded to `digits` and written without a point or an exponent, if the language
    /// counts it as whole at that precision.
    pub fn as_whole(&self, digits: u32) -> Option<Number> {
        let rounded = self.rounded(digits);
        let is_whole = rounded.top() <= i64::from(digits) && rounded.last_nonzero_place() >= 0;
        is_whole.then(|| rounded.ending_at(0))
    }

    /// The value of [`Number::as_whole`], if it fits a word.
    pub fn to_whole(&self, digits: u32) -> Option<i64> {
        self.as_whole(digits)?.to_short().map(|short| short.coefficient)
    }

    /// The same digits and exponent in machine words, if they fit.
    #[inline]
    pub fn to_short(&self) -> Option<Short> {
        let wide = self.as_wide()?;
        let magnitude = i64::try_from(wide.magnitude).ok()?;
        let coefficient = if wide.negative { -magnitude } else { magnitude };
        (wide.exponent.abs() <= MAX_EXPONENT + i64::from(Wide::MAX_DIGITS))
            .then_some(Short { coefficient, exponent: wide.exponent as i32 })
    }

    /// The same digits and exponent in 128 bits, if they fit.
    #[inline(always)]
    pub fn as_wide(&self) -> Option<Wide> {
        if let Tier::Wide(wide) = self.0 { Some(wide) } else { None }
    }

    /// Whether rounding to `digits` would lose a digit other than zero: the LOSTDIGITS condition.
    pub fn loses_digits(&self, digits: u32) -> bool {
        !self.fits(digits) && self.top() - self.last_nonzero_place() > i64::from(digits)
    }

    /// Whether at most `digits` digits are written.
    #[inline]
    pub fn fits(&self, digits: u32) -> bool {
        match &self.0 {
            Tier::Wide(wide) => wide.fits(digits),
            Tier::Long(long) => long.top() - long.exponent <= i64::from(digits),
        }
    }

    /// Whether a number that [fits](Number::fits) is written without an exponent or added zeros.
    #[inline(always)]
    pub fn is_plain_result(&self, digits: u32) -> bool {
        (-2 * i64::from(digits)..=0).contains(&self.exponent())
    }

    /// How the number compares with zero.
    #[inline]
    pub fn sign(&self) -> Ordering {
        match (self.is_zero(), self.is_negative()) {
            (true, _) => Ordering::Equal,
            (false, true) => Ordering::Less,
            (false, false) => Ordering::Greater,
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Tier::Wide(Wide { magnitude: 0, .. }))
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Tier::Wide(wide) => wide.negative,
            Tier::Long(long) => long.negative,
        }
    }

    /// The place of the last written digit.
    #[inline]
    pub fn exponent(&self) -> i64 {
        match &self.0 {
            Tier::Wide(wide) => wide.exponent,
            Tier::Long(long) => long.exponent,
        }
    }

    /// The place just above the first digit: for a number of at least 1, the length of its whole
    /// part.
    #[inline]
    pub(crate) fn top(&self) -> i64 {
        match &self.0 {
            Tier::Wide(wide) => wide.top(),
            Tier::Long(long) => long.top(),
        }
    }

    pub(crate) fn last_nonzero_place(&self) -> i64 {
        match &self.0 {
            Tier::Wide(Wide { magnitude: 0, .. }) => 0,
            Tier::Wide(wide) => wide.without_trailing_zeros().exponent,
            Tier::Long(long) => long.last_nonzero_place(),
        }
    }

    /// The number in limbs. `room` holds them if it has none of its own.
    #[inline(always)]
    pub(crate) fn as_long<'a>(&'a self, room: &'a mut Option<Long>) -> &'a Long {
        match &self.0 {
            Tier::Wide(wide) => room.insert((*wide).into()),
            Tier::Long(long) => long,
        }
    }
}

/// `base ** count` for a positive count, unless a multiplication gives up.
#[inline(always)]
pub(crate) fn raise<T: Clone>(
    base: &T,
    count: u64,
    multiply: impl Fn(&T, &T) -> Option<T>,
) -> Option<T> {
    (0..count.ilog2()).rev().try_fold(base.clone(), |power, bit| {
        let square = multiply(&power, &power)?;
        if count >> bit & 1 == 1 { multiply(&square, base) } else { Some(square) }
    })
}

impl From<Wide> for Number {
    /// Zero loses its sign and its decimal places.
    #[inline]
    fn from(wide: Wide) -> Number {
        if wide.magnitude == 0 { Number::ZERO } else { Number(Tier::Wide(wide)) }
    }
}

impl From<Long> for Number {
    #[inline(always)]
    fn from(long: Long) -> Number {
        Number(long.to_wide().map_or_else(|| Tier::Long(long), Tier::Wide))
    }
}

impl From<Short> for Number {
    #[inline]
    fn from(short: Short) -> Number {
        Wide::from(short).into()
    }
}

impl From<i64> for Number {
    #[inline]
    fn from(whole: i64) -> Number {
        Short::whole(whole).into()
    }
}

/// The precision of the products that make a power.
pub(crate) fn working_digits(digits: u32, count: u64) -> u32 {
    digits + (count.ilog10() + 1) + 1
}
