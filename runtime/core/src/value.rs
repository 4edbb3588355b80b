//! A REXX value in one word. `rexxc_abi::word` gives the bits.
//!
//! Every value is a string. A number word stands for one exact text, so no program can tell
//! which form a value has.

pub mod block;
pub mod long;
mod short;
mod string;
mod text;
pub mod vectors;
mod writer;

pub use short::Short;
pub use string::{MAX_LENGTH, WordMemo};
pub use text::{Scratch, Text};
pub use writer::Writer;

use crate::stem::Stem;
use rexxc_abi::word;
use std::{cell::Cell, fmt, hint::select_unpredictable, marker::PhantomData, mem::ManuallyDrop};

#[repr(transparent)]
pub struct Value(u64, PhantomData<*const ()>);

/// A number `coefficient * 10^exponent` that fits in a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ShortDecimal {
    pub coefficient: i64,
    pub exponent: i32,
    /// Spelled `d.dddE+n`. Otherwise it is spelled plainly, and the exponent is negative.
    pub scientific: bool,
}

impl Value {
    pub const EMPTY: Self = Self(word::EMPTY, PhantomData);
    /// No value at all: an unset variable or an omitted argument. Its text is empty.
    pub const UNSET: Self = Self(word::UNSET, PhantomData);

    #[inline(always)]
    pub fn word(&self) -> u64 {
        self.0
    }

    /// # Safety
    /// `word` is a valid value, and the caller gives up one count of it.
    #[inline(always)]
    pub const unsafe fn from_word(word: u64) -> Self {
        Self(word, PhantomData)
    }

    #[inline(always)]
    pub fn into_word(self) -> u64 {
        ManuallyDrop::new(self).0
    }

    #[inline(always)]
    const fn uncounted(word: u64) -> Self {
        Self(word, PhantomData)
    }

    /// A whole number that is known to have at most 18 digits.
    #[inline(always)]
    pub const fn small(number: i64) -> Self {
        debug_assert!(word::fits_integer(number));
        Self::uncounted(word::integer(number))
    }

    #[inline(always)]
    pub fn decimal(number: ShortDecimal) -> Option<Self> {
        word::decimal(number.coefficient, number.exponent, number.scientific).map(Self::uncounted)
    }

    #[inline(always)]
    pub fn character(byte: u8) -> Self {
        Self::uncounted(
            u64::from(byte) << word::INLINE_BYTES_SHIFT
                | 1 << word::INLINE_LENGTH_SHIFT
                | word::INLINE_TAG,
        )
    }

    /// The value of `text`, as a number word if one has that spelling.
    #[inline]
    pub fn literal(text: &[u8]) -> Self {
        word::spelled_number(text).map_or_else(|| Self::from(text), Self::uncounted)
    }

    /// The same value, as a number word if one has its spelling.
    #[inline]
    pub fn prefer_number(self) -> Self {
        if let Some(number) = self.as_digits() {
            // Which it is can seldom be predicted.
            let has_leading_zero = (self.0 >> word::INLINE_BYTES_SHIFT & 0xFF == u64::from(b'0'))
                & (self.0 != Self::character(b'0').0);
            return Self::uncounted(select_unpredictable(
                has_leading_zero,
                self.0,
                word::integer(number),
            ));
        }
        match self.as_string() {
            Some([b'0'..=b'9' | b'-', ..]) => self.read_number(),
            _ => self,
        }
    }

    #[inline(never)]
    fn read_number(self) -> Self {
        self.as_string().and_then(word::spelled_number).map_or(self, Self::uncounted)
    }

    #[inline(always)]
    pub fn is_unset(&self) -> bool {
        self.0 == word::UNSET
    }

    /// `None` if unset.
    #[inline(always)]
    pub fn if_set(&self) -> Option<&Self> {
        (!self.is_unset()).then_some(self)
    }

    #[inline(always)]
    pub fn is_counted(&self) -> bool {
        self.0 & word::COUNTED_BIT != 0
    }

    #[inline(always)]
    fn tag(&self) -> u64 {
        self.0 & word::TAG_MASK
    }

    /// The number, if this is an integer word. A string of digits is not one.
    #[inline(always)]
    pub fn as_integer(&self) -> Option<i64> {
        (self.0 & word::INTEGER_MASK == 0).then_some(self.0 as i64 >> word::INTEGER_SHIFT)
    }

    #[inline(always)]
    pub fn as_decimal(&self) -> Option<ShortDecimal> {
        (self.tag() == word::DECIMAL_TAG).then_some(ShortDecimal {
            coefficient: self.0 as i64 >> word::DECIMAL_COEFFICIENT_SHIFT,
            exponent: i32::from((self.0 >> word::DECIMAL_EXPONENT_SHIFT) as i8),
            scientific: self.0 & word::DECIMAL_SCIENTIFIC_BIT != 0,
        })
    }

    /// The bytes, if the value is held as a string.
    #[inline(always)]
    pub fn as_string(&self) -> Option<&[u8]> {
        match self.tag() {
            word::STRING_TAG => self.as_counted_string().map(string::Header::bytes),
            word::INLINE_TAG => {
                let length = (self.0 >> word::INLINE_LENGTH_SHIFT) as usize & word::INLINE_CAPACITY;
                // SAFETY: on a little-endian machine the bytes follow the word's first byte.
                Some(unsafe {
                    std::slice::from_raw_parts((&raw const self.0).cast::<u8>().add(1), length)
                })
            }
            _ => None,
        }
    }

    /// The logical value, if the text is exactly `0` or `1`.
    #[inline]
    pub fn as_truth(&self) -> Option<bool> {
        match (self.as_integer(), self.as_string()) {
            (Some(0), _) | (_, Some(b"0")) => Some(false),
            (Some(1), _) | (_, Some(b"1")) => Some(true),
            _ => None,
        }
    }

    /// Whether the two texts are identical.
    #[inline]
    pub fn same_text(&self, other: &Self) -> bool {
        if self.0 == other.0 {
            return true;
        }
        let one_uncounted_form = !self.is_counted() && self.tag() == other.tag();
        if let Some((left, right)) = self.as_plain_long().zip(other.as_plain_long()) {
            return left == right;
        }
        !one_uncounted_form && *self.text(&mut Scratch::new()) == *other.text(&mut Scratch::new())
    }

    pub fn to_vec(&self) -> Vec<u8> {
        self.text(&mut Scratch::new()).to_vec()
    }

    /// The text in quotes, for an error's detail.
    #[cold]
    pub fn quoted(&self) -> String {
        crate::interruption::quoted(&self.text(&mut Scratch::new()))
    }

    /// Leaves the null string in place of the value.
    #[inline(always)]
    pub fn take(&mut self) -> Self {
        std::mem::replace(self, Self::EMPTY)
    }

    #[inline(always)]
    fn address(&self) -> *mut u8 {
        (self.0 & !word::TAG_MASK) as *mut u8
    }

    #[inline(always)]
    fn count(&self) -> Option<&Cell<u32>> {
        // SAFETY: every counted object starts with its count, and this value keeps it alive.
        self.is_counted().then(|| unsafe { &*self.address().cast() })
    }

    /// Whether no other value shares this one's counted object.
    #[inline(always)]
    pub fn is_unique(&self) -> bool {
        self.count().is_some_and(|count| count.get() == 1)
    }

    pub(crate) fn from_stem(stem: Stem) -> Self {
        Self(Box::into_raw(Box::new(stem)) as u64 | word::STEM_TAG, PhantomData)
    }

    /// The stem that a stem's slot holds. Such a word never reaches an expression.
    #[inline(always)]
    pub(crate) fn as_stem(&self) -> Option<&Stem> {
        // SAFETY: the tag says that `from_stem` made this word, which keeps the stem alive.
        (self.tag() == word::STEM_TAG).then(|| unsafe { &*self.address().cast() })
    }

    /// # Safety
    /// `word` points to a counted object whose last count has just been given up.
    #[inline(never)]
    pub(crate) unsafe extern "C" fn destroy(word: u64) {
        let address = (word & !word::TAG_MASK) as *mut u8;
        // SAFETY: the tag tells the type, and nothing else refers to the object.
        unsafe {
            match word & word::TAG_MASK {
                word::STRING_TAG => string::destroy(address.cast()),
                word::LONG_TAG => long::destroy(address.cast()),
                _ => Stem::destroy(address.cast()),
            }
        }
    }
}

const _: () = assert!(cfg!(all(target_endian = "little", target_pointer_width = "64")));

impl Clone for Value {
    #[inline(always)]
    fn clone(&self) -> Self {
        if let Some(count) = self.count() {
            count.set(count.get() + 1);
        }
        Self(self.0, PhantomData)
    }
}

impl Drop for Value {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(count) = self.count() {
            count.set(count.get() - 1);
            if count.get() == 0 {
                // SAFETY: that was the last count.
                unsafe { Self::destroy(self.0) }
            }
        }
    }
}

impl Default for Value {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl From<bool> for Value {
    #[inline(always)]
    fn from(truth: bool) -> Self {
        Self::small(i64::from(truth))
    }
}

impl From<i64> for Value {
    #[inline]
    fn from(number: i64) -> Self {
        match word::fits_integer(number) {
            true => Self::small(number),
            false => itoa::Buffer::new().format(number).into(),
        }
    }
}

/// For lengths and counts, which are far below 2^61.
impl From<usize> for Value {
    #[inline(always)]
    fn from(count: usize) -> Self {
        Self::small(count as i64)
    }
}

impl From<u32> for Value {
    fn from(number: u32) -> Self {
        Self::small(number.into())
    }
}

impl From<i32> for Value {
    fn from(number: i32) -> Self {
        Self::small(number.into())
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        text.as_bytes().into()
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        text.as_bytes().into()
    }
}

impl From<Vec<u8>> for Value {
    fn from(text: Vec<u8>) -> Self {
        text.as_slice().into()
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.quoted())
    }
}
