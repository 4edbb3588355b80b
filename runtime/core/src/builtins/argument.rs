//! Checks and converts the arguments of built-in functions.

use crate::{Interruption, Result, Value, arithmetic, error};

/// Whole-number arguments may have this many digits, whatever NUMERIC DIGITS is.
const WHOLE_DIGITS: u32 = 18;

/// Which argument of which function, for messages.
#[derive(Clone, Copy)]
pub struct Place {
    function: &'static &'static str,
    position: usize,
}

impl Place {
    #[inline(always)]
    pub const fn new(function: &'static &'static str, position: usize) -> Self {
        Self { function, position }
    }

    /// Error `40.subcode`, saying that the argument must be `wanted`.
    #[cold]
    #[inline(never)]
    pub fn must_be(self, subcode: u16, wanted: &str, found: &Value) -> Box<Interruption> {
        let Self { function, position } = self;
        let found = found.quoted();
        error(
            40,
            subcode,
            format!("{function} argument {position} must be {wanted}; found {found}"),
        )
    }

    #[cold]
    #[inline(never)]
    pub fn missing(self) -> Box<Interruption> {
        let Self { function, position } = self;
        error(
            40,
            5,
            format!("Missing argument in call of {function}; argument {position} is required"),
        )
    }
}

#[cold]
#[inline(never)]
pub fn too_few(function: &str, least: usize) -> Box<Interruption> {
    error(40, 3, format!("Too few arguments in call of {function}; the least is {least}"))
}

#[cold]
pub fn too_many(function: &str, most: usize) -> Box<Interruption> {
    error(40, 4, format!("Too many arguments in call of {function}; the most is {most}"))
}

#[inline]
pub fn at_most(all: &[Value], most: usize, function: &str) -> Result<()> {
    if all.len() > most { Err(too_many(function, most)) } else { Ok(()) }
}

/// The argument at `index`, which is unset if there are not that many.
#[inline(always)]
pub fn nth(all: &[Value], index: usize) -> &Value {
    const OMITTED: &Value = &Value::UNSET;
    all.get(index).unwrap_or(OMITTED)
}

#[inline(always)]
pub fn present(value: &Value, place: Place) -> Result<()> {
    if value.is_unset() { Err(place.missing()) } else { Ok(()) }
}

#[inline(always)]
pub fn whole(value: &Value, place: Place) -> Result<i64> {
    value.as_integer().map_or_else(|| spelled_whole(value, place), Ok)
}

#[inline(never)]
fn spelled_whole(value: &Value, place: Place) -> Result<i64> {
    // The second try is for fractions that vanish at the default precision.
    arithmetic::whole(value, WHOLE_DIGITS)
        .or_else(|| arithmetic::whole(value, 9))
        .ok_or_else(|| place.must_be(12, "a whole number", value))
}

#[inline(always)]
pub fn count(value: &Value, place: Place) -> Result<usize> {
    usize::try_from(whole(value, place)?).map_err(|_| place.must_be(13, "zero or positive", value))
}

#[inline(always)]
pub fn positive(value: &Value, place: Place) -> Result<usize> {
    match whole(value, place)? {
        number @ 1.. => Ok(number as usize),
        _ => Err(place.must_be(14, "positive", value)),
    }
}

#[inline]
pub fn character(value: &Value, place: Place) -> Result<u8> {
    match (value.as_string(), value.as_integer()) {
        (Some(&[byte]), _) => Ok(byte),
        (_, Some(digit @ 0..=9)) => Ok(b'0' + digit as u8),
        _ => Err(place.must_be(23, "a single character", value)),
    }
}

#[inline(always)]
pub fn choice(value: &Value, letters: &str, place: Place) -> Result<u8> {
    let first = value.as_string().and_then(<[u8]>::first).map(u8::to_ascii_uppercase);
    // Every option is a letter, so a number word is none. With constant letters this is a bit test.
    first
        .filter(|&first| letters.bytes().any(|letter| letter == first))
        .ok_or_else(|| bad_choice(value, letters, place))
}

#[cold]
fn bad_choice(value: &Value, letters: &str, place: Place) -> Box<Interruption> {
    let subcode = if value.to_vec().is_empty() { 21 } else { 28 };
    place.must_be(subcode, &format!("an option that starts with one of {letters}"), value)
}
