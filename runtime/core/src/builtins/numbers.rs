//! Built-ins that take or describe numbers.
//!
//! An argument that is a number is first rounded to NUMERIC DIGITS, as if zero were added to it.

use super::{
    argument::{self, Place},
    strings,
};
use crate::{
    Result, Runtime, Scratch, Value,
    arithmetic::{range_error, short_result},
    error,
};
use rexxc_decimal::{FormatError, FormatOptions, Formatted, Notation, Short, Wide};
use std::{
    cell::Cell,
    cmp::Ordering,
    hash::{BuildHasher, RandomState},
};

#[inline]
pub fn abs(runtime: &Runtime, number: &Value) -> Result<Value> {
    let magnitude = |short: Short| Short { coefficient: short.coefficient.abs(), ..short };
    short_result(runtime, number.to_short().map(magnitude))
        .map_or_else(|| long_abs(runtime, number), Ok)
}

#[inline(never)]
fn long_abs(runtime: &Runtime, number: &Value) -> Result<Value> {
    if let Some(result) = number.as_long().map(|long| long.formatted())
        && !result.number.is_negative()
        && result.survives(runtime.numeric())
    {
        return Ok(number.clone());
    }
    let Formatted { number, notation } = rounded(runtime, number, Place::new(&"ABS", 1))?;
    Ok(Formatted { number: number.with_sign(false), notation }.into())
}

#[inline]
pub fn sign(number: &Value) -> Result<i64> {
    if let Some(short) = number.to_short() {
        return Ok(short.coefficient.signum());
    }
    let sign = number.as_number(&mut None).map(|number| number.sign() as i64);
    sign.ok_or_else(|| Place::new(&"SIGN", 1).must_be(11, "a number", number))
}

#[inline]
pub fn max(runtime: &Runtime, numbers: &[Value]) -> Result<Value> {
    extreme(runtime, numbers, Ordering::Greater, &"MAX")
}

#[inline]
pub fn min(runtime: &Runtime, numbers: &[Value]) -> Result<Value> {
    extreme(runtime, numbers, Ordering::Less, &"MIN")
}

/// The first of the numbers that no other is `better` than. FUZZ plays no part.
#[inline(always)]
fn extreme(
    runtime: &Runtime,
    numbers: &[Value],
    better: Ordering,
    function: &'static &'static str,
) -> Result<Value> {
    let digits = runtime.numeric().digits;
    let best = numbers.split_first().and_then(|(first, others)| {
        others.iter().try_fold(first.to_short()?, |best, other| {
            let other = other.to_short()?;
            Some(if other.compare(best, digits)? == better { other } else { best })
        })
    });
    short_result(runtime, best).map_or_else(|| long_extreme(runtime, numbers, better, function), Ok)
}

#[inline(never)]
fn long_extreme<'a>(
    runtime: &Runtime,
    numbers: &'a [Value],
    better: Ordering,
    function: &'static &'static str,
) -> Result<Value> {
    let pick = |(best, number): (&'a Value, Wide), other: &'a Value| {
        let rival = other.as_wide()?;
        let is_better = rival.compare(number, runtime.numeric().digits)? == better;
        Some(if is_better { (other, rival) } else { (best, number) })
    };
    if let [first, others @ ..] = numbers
        && let Some((best, _)) =
            first.as_wide().and_then(|it| others.iter().try_fold((first, it), pick))
        && best.as_long().is_some_and(|long| long.formatted().survives(runtime.numeric()))
    {
        return Ok(best.clone());
    }
    let number_at = |index| {
        let (number, place) = (argument::nth(numbers, index), Place::new(function, index + 1));
        argument::present(number, place)?;
        rounded(runtime, number, place)
    };
    let mut best = number_at(0)?;
    for index in 1..numbers.len() {
        let other = number_at(index)?;
        if other.number.compare(&best.number, runtime.numeric().digits) == better {
            best = other;
        }
    }
    Ok(best.into())
}

#[inline]
pub fn trunc(runtime: &Runtime, number: &Value, places: Option<usize>) -> Result<Value> {
    let (places, digits) = (saturate(places.unwrap_or(0)), runtime.numeric().digits);
    let short = number.to_short().and_then(|short| short.truncated_to_places(places, digits));
    short.and_then(Value::plain).map_or_else(|| long_trunc(runtime, number, places), Ok)
}

#[inline(never)]
fn long_trunc(runtime: &Runtime, number: &Value, places: u32) -> Result<Value> {
    let number = rounded(runtime, number, Place::new(&"TRUNC", 1))?.number.truncated(places);
    // Zero has no decimal places as a number, and a text far longer than the precision is mostly
    // zeros, which may be more than a string can hold.
    let digits = runtime.numeric().digits;
    if number.is_zero() || places > 2 * digits || !number.fits(3 * digits) {
        return Value::from_layout(&number.layout_with_places(places));
    }
    Ok(Formatted { number, notation: Notation::Plain }.into())
}

#[inline]
pub fn format(
    runtime: &Runtime,
    number: &Value,
    before: Option<usize>,
    after: Option<usize>,
    exponent_width: Option<usize>,
    exponent_trigger: Option<usize>,
) -> Result<Value> {
    let digits = runtime.numeric().digits;
    if let (Some(after), None, None) = (after, exponent_width, exponent_trigger)
        && let Some(short) = number.to_short()
        && let Some(value) = short.rounded_to_places(saturate(after), digits).and_then(Value::plain)
    {
        let Some(before) = before else { return Ok(value) };
        let (mut scratch, width) = (Scratch::new(), before + after + usize::from(after > 0));
        let text = value.text(&mut scratch);
        if text.len() <= width {
            return strings::right(text, width, None);
        }
    }
    let options = FormatOptions {
        before: before.map(saturate),
        after: after.map(saturate),
        exponent_width: exponent_width.map(saturate),
        exponent_trigger: exponent_trigger.map(saturate),
    };
    format_as_text(runtime, number, options)
}

#[inline(never)]
fn format_as_text(runtime: &Runtime, number: &Value, options: FormatOptions) -> Result<Value> {
    let result = rounded(runtime, number, Place::new(&"FORMAT", 1))?;
    if options == FormatOptions::default() {
        return Ok(result.into());
    }
    let layout = result.format(options, runtime.numeric()).map_err(|cause| {
        let position = match cause {
            FormatError::WholePartTooWide => 2,
            FormatError::ExponentTooWide => 4,
        };
        let number = number.quoted();
        error(40, 38, format!("FORMAT argument {position} is not large enough to format {number}"))
    })?;
    Value::from_layout(&layout)
}

pub fn digits(runtime: &Runtime) -> usize {
    runtime.numeric().digits as usize
}

pub fn fuzz(runtime: &Runtime) -> usize {
    runtime.numeric().fuzz as usize
}

pub fn form(runtime: &Runtime) -> &'static str {
    runtime.numeric().form.name()
}

/// The most by which RANDOM's bounds may differ.
const RANDOM_RANGE: usize = 100_000;

pub fn random(
    runtime: &Runtime,
    first: Option<usize>,
    second: Option<usize>,
    seed: Option<usize>,
) -> Result<usize> {
    let (least, most) = match (first, second, seed) {
        (Some(most), None, None) if most > RANDOM_RANGE => {
            let wanted = format!("at most {RANDOM_RANGE}");
            return Err(Place::new(&"RANDOM", 1).must_be(31, &wanted, &most.into()));
        }
        (Some(most), None, None) => (0, most),
        _ => (first.unwrap_or(0), second.unwrap_or(999)),
    };
    if least > most {
        let wanted = format!("at most the upper bound, {most}");
        return Err(Place::new(&"RANDOM", 1).must_be(33, &wanted, &least.into()));
    }
    if most - least > RANDOM_RANGE {
        let wanted = format!("within {RANDOM_RANGE} of the lower bound, {least}");
        return Err(Place::new(&"RANDOM", 2).must_be(32, &wanted, &most.into()));
    }
    let generator = runtime.package::<Generator>();
    if let Some(seed) = seed {
        generator.0.set(seed as u64);
    }
    Ok(least + ((u128::from(generator.next()) * (most - least + 1) as u128) >> 64) as usize)
}

/// The state of Steele, Lea and Flood's SplitMix64, which takes any seed.
struct Generator(Cell<u64>);

impl Generator {
    fn next(&self) -> u64 {
        let state = self.0.get().wrapping_add(0x9E37_79B9_7F4A_7C15);
        self.0.set(state);
        let mixed = (state ^ state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    }
}

impl Default for Generator {
    fn default() -> Self {
        Self(Cell::new(RandomState::new().hash_one(())))
    }
}

/// The result of adding zero to an argument.
fn rounded(runtime: &Runtime, argument: &Value, place: Place) -> Result<Formatted> {
    let mut room = None;
    let number =
        argument.as_number(&mut room).ok_or_else(|| place.must_be(11, "a number", argument))?;
    Formatted::new(number.rounded(runtime.numeric().digits), runtime.numeric())
        .map_err(|cause| range_error(cause, &format!("rounding {}", argument.quoted())))
}

/// A width beyond this is too long for a string, just as the true one is.
#[inline(always)]
fn saturate(width: usize) -> u32 {
    u32::try_from(width).unwrap_or(u32::MAX)
}
