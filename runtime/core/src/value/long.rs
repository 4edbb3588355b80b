//! Numbers too long for a word, and the passage between values and the decimal crate's numbers.

use super::{ShortDecimal, Value};
use rexxc_abi::word;
use rexxc_decimal::{Formatted, Layout, Notation, Number, Short, Wide};
use std::{
    cell::{Cell, OnceCell},
    marker::PhantomData,
};

/// A computed number. Its text is longer than any inline string, and is made on first use.
#[repr(C)]
pub struct Long {
    count: Cell<u32>,
    formatted: Formatted,
    text: OnceCell<Box<[u8]>>,
}

impl Long {
    #[inline(always)]
    pub fn formatted(&self) -> &Formatted {
        &self.formatted
    }

    pub fn text(&self) -> &[u8] {
        self.text.get_or_init(|| self.formatted.layout().to_vec().into())
    }
}

/// # Safety
/// Nothing refers to the number any longer.
pub(super) unsafe fn destroy(long: *mut Long) {
    // SAFETY: long numbers are boxed.
    drop(unsafe { Box::from_raw(long) });
}

impl Value {
    #[inline(always)]
    pub fn as_long(&self) -> Option<&Long> {
        // SAFETY: the tag says what the word points to, and this value keeps it alive.
        (self.tag() == word::LONG_TAG).then(|| unsafe { &*self.address().cast() })
    }

    /// The number, if this is an integer word or a decimal word.
    #[inline(always)]
    pub fn as_short(&self) -> Option<Short> {
        if let Some(whole) = self.as_integer() {
            return Some(Short::whole(whole));
        }
        self.as_decimal()
            .map(|ShortDecimal { coefficient, exponent, .. }| Short { coefficient, exponent })
    }

    /// The number, if it is held as one and has at most 38 digits.
    #[inline(always)]
    pub fn as_wide(&self) -> Option<Wide> {
        match self.as_long() {
            Some(long) => long.formatted.number.as_wide(),
            None => self.as_short().map(Wide::from),
        }
    }

    /// A long number of at most 38 digits that is written with no exponent, and so in one way.
    #[inline(always)]
    pub(super) fn as_plain_long(&self) -> Option<Wide> {
        let Formatted { number, notation } = self.as_long()?.formatted();
        number
            .as_wide()
            .filter(|_| *notation == Notation::Plain && number.exponent() <= 0 && !number.is_zero())
    }

    /// Like [`Value::as_short`], but also reads strings that are plainly spelled short numbers.
    #[inline(always)]
    pub fn to_short(&self) -> Option<Short> {
        self.as_short()
            .or_else(|| self.as_digits().map(Short::whole))
            .or_else(|| self.parse_short())
    }

    #[inline(never)]
    fn parse_short(&self) -> Option<Short> {
        Short::parse_plain(self.as_string()?)
    }

    /// A number word that gives the same results in arithmetic, though it may be spelled otherwise.
    #[inline(always)]
    pub fn as_operand(&self) -> Option<Self> {
        let Short { coefficient, exponent } = self.to_short()?;
        word::operand(coefficient, exponent).map(Self::uncounted)
    }

    /// The number, if this is an inline string of nothing but digits.
    #[inline(always)]
    pub fn as_digits(&self) -> Option<i64> {
        let text = self.as_inline()?;
        Some(Short::parse_packed_digits(text.bytes(), text.length())?.coefficient)
    }

    /// The number, if this is an integer word or an inline string of digits.
    #[inline(always)]
    pub fn as_integer_or_digits(&self) -> Option<i64> {
        self.as_integer().or_else(|| self.as_digits())
    }

    /// The number with all its digits, if the value is one. `room` holds it unless the value does.
    #[inline(always)]
    pub fn as_number<'a>(&'a self, room: &'a mut Option<Number>) -> Option<&'a Number> {
        if let Some(long) = self.as_long() {
            return Some(&long.formatted.number);
        }
        *room = self.as_short().map(Number::from).or_else(|| Number::parse(self.as_string()?));
        room.as_ref()
    }

    /// The word that spells `number` in plain notation, if there is one.
    #[inline(always)]
    pub fn plain(number: Short) -> Option<Self> {
        let Short { coefficient, exponent } = number;
        match exponent {
            ..0 => Self::decimal(ShortDecimal { coefficient, exponent, scientific: false }),
            0 if word::fits_integer(coefficient) => Some(Self::small(coefficient)),
            _ => None,
        }
    }

    pub fn from_layout(layout: &Layout) -> crate::Result<Self> {
        Self::build(layout.length(), b' ', |text| layout.write(text))
    }

    /// The uncounted word for a number in exponential notation, if there is one.
    fn exponential(number: Short, notation: Notation) -> Option<Self> {
        let Short { coefficient, exponent } = number;
        if notation == Notation::Scientific
            && let Some(value) =
                Self::decimal(ShortDecimal { coefficient, exponent, scientific: true })
        {
            return Some(value);
        }
        // A longer coefficient leaves no room for an exponent in an inline string.
        let layout = (number.magnitude() < 1000).then(|| Layout::new(&number.into(), notation))?;
        (layout.length() <= word::INLINE_CAPACITY).then(|| Self::from_layout(&layout).ok())?
    }
}

impl From<Formatted> for Value {
    #[inline(always)]
    fn from(formatted: Formatted) -> Self {
        let uncounted = formatted.number.to_short().and_then(|number| match formatted.notation {
            Notation::Plain => Self::plain(number),
            notation => Self::exponential(number, notation),
        });
        uncounted.unwrap_or_else(|| {
            let long = Box::new(Long { count: Cell::new(1), formatted, text: OnceCell::new() });
            Self(Box::into_raw(long) as u64 | word::LONG_TAG, PhantomData)
        })
    }
}
