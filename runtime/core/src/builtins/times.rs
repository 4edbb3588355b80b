//! TIME: the time of day, conversion between its formats, and the elapsed-time clock (ANSI X3.274
//! section 9.8.5).

use super::{
    argument::Place,
    dates::{digits, fields, not_in_format, number, timestamp},
};
use crate::{
    Result, Runtime, Text, Value, arithmetic,
    clock::{self, MICROSECONDS_PER_DAY as DAY, MICROSECONDS_PER_SECOND as SECOND},
    error,
};
use rexxc_abi::word::INTEGER_DIGITS;

const MINUTE: i64 = 60 * SECOND;
const HOUR: i64 = 60 * MINUTE;
const FRACTION_DIGITS: usize = 6;

pub fn time(
    runtime: &Runtime,
    format: Option<u8>,
    input: Option<Text<'_>>,
    input_format: Option<u8>,
) -> Result<Value> {
    let format = format.unwrap_or(b'N');
    let Some(input) = input else {
        return match format {
            _ if input_format.is_some() => Err(Place::new(&"TIME", 2).missing()),
            b'E' | b'R' => elapsed(runtime, format == b'R'),
            b'F' | b'T' => Ok(timestamp(runtime, format)),
            b'O' => Ok(clock::zone_offset(clock::now(runtime)).into()),
            _ => write(runtime, clock::local_now(runtime).rem_euclid(DAY), format),
        };
    };
    if matches!(format, b'E' | b'O' | b'R') {
        let format = char::from(format);
        return Err(error(
            40,
            29,
            format!("TIME conversion to format \"{format}\" is not allowed"),
        ));
    }
    let input_format = input_format.unwrap_or(b'N');
    let time = read(input, input_format).filter(|time| (0..DAY).contains(time));
    write(runtime, time.ok_or_else(|| not_in_format("TIME", input.value(), input_format))?, format)
}

/// If the system's clock has been set back, no time has passed.
fn elapsed(runtime: &Runtime, resets: bool) -> Result<Value> {
    let now = clock::now(runtime);
    let start = *runtime.settings_mut().elapsed_start.get_or_insert(now);
    if resets {
        runtime.settings_mut().elapsed_start = Some(now);
    }
    if now <= start {
        return Ok(Value::small(0));
    }
    let mut buffer = itoa::Buffer::new();
    let seconds = buffer.format((now - start) / SECOND).as_bytes();
    Value::join(&[seconds, b".", &digits::<FRACTION_DIGITS>(now - start)]).map(Value::prefer_number)
}

/// `time` is in microseconds since midnight.
fn write(runtime: &Runtime, time: i64, format: u8) -> Result<Value> {
    let [hour, minute, second] =
        [time / HOUR, time / MINUTE % 60, time / SECOND % 60].map(digits::<2>);
    match format {
        b'C' => {
            let hour = (time / HOUR + 11) % 12 + 1;
            let half = if time < 12 * HOUR { b"am" } else { b"pm" };
            Value::join(&[&digits::<2>(hour)[usize::from(hour < 10)..], b":", &minute, half])
        }
        b'F' => Ok(time.into()),
        b'H' => Ok((time / HOUR).into()),
        b'L' => {
            let fraction = digits::<FRACTION_DIGITS>(time);
            Value::join(&[&hour, b":", &minute, b":", &second, b".", &fraction])
        }
        b'M' => Ok((time / MINUTE).into()),
        b'S' => Ok((time / SECOND).into()),
        b'T' => {
            let midnight = clock::now(runtime) - clock::local_now(runtime).rem_euclid(DAY);
            Ok(((midnight + time) / SECOND).into())
        }
        _ => Value::join(&[&hour, b":", &minute, b":", &second]),
    }
}

fn read(input: Text<'_>, format: u8) -> Option<i64> {
    let whole = || arithmetic::whole(input.value(), INTEGER_DIGITS);
    match format {
        b'C' => read_civil(&input),
        b'F' => whole().filter(|&time| time >= 0).map(|time| time % DAY),
        b'H' => whole()?.checked_mul(HOUR),
        b'L' => {
            let (normal, rest) = input.split_at_checked("hh:mm:ss".len())?;
            let fraction = rest.strip_prefix(b".").filter(|digits| !digits.is_empty())?;
            let missing = FRACTION_DIGITS.checked_sub(fraction.len())?;
            Some(read_normal(normal)? + number(fraction)? * 10i64.pow(missing as u32))
        }
        b'M' => whole()?.checked_mul(MINUTE),
        b'S' => whole()?.checked_mul(SECOND),
        b'T' => Some(whole()?.rem_euclid(DAY / SECOND) * SECOND),
        _ => read_normal(&input),
    }
}

fn read_normal(text: &[u8]) -> Option<i64> {
    match fields(text, [2, 2, 2], b":")?.map(number) {
        [Some(hour), Some(minute @ ..60), Some(second @ ..60)] => {
            Some(hour * HOUR + minute * MINUTE + second * SECOND)
        }
        _ => None,
    }
}

fn read_civil(text: &[u8]) -> Option<i64> {
    let (hour, &[b':', tens, units, half @ (b'a' | b'p'), b'm']) = text.split_last_chunk()? else {
        return None;
    };
    let hour = number(Some(hour).filter(|hour| hour.len() <= 2)?)?;
    let minute = number(&[tens, units])?;
    let hours_before = if half == b'p' { 12 } else { 0 };
    ((1..=12).contains(&hour) && minute < 60)
        .then_some((hours_before + hour % 12) * HOUR + minute * MINUTE)
}
