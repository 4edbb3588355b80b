//! DATE: today's date, and conversion between its formats (ANSI X3.274 section 9.8.1).

use super::argument::Place;
use crate::{
    Interruption, Result, Runtime, Text, Value, arithmetic,
    calendar::{Date, UNIX_EPOCH_DAY},
    clock::{self, MICROSECONDS_PER_DAY, MICROSECONDS_PER_SECOND, SECONDS_PER_DAY},
    error,
};
use rexxc_abi::word::INTEGER_DIGITS;

const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];
const WEEKDAYS: [&str; 7] =
    ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

pub fn date(
    runtime: &Runtime,
    format: Option<u8>,
    input: Option<Text<'_>>,
    input_format: Option<u8>,
    separator: Option<Text<'_>>,
    input_separator: Option<Text<'_>>,
) -> Result<Value> {
    let format = format.unwrap_or(b'N');
    let separator = separator_for(format, separator, 4)?;
    let date = match input {
        Some(input) => {
            let input_format = input_format.unwrap_or(b'N');
            let input_separator = separator_for(input_format, input_separator, 5)?;
            read(runtime, input, input_format, input_separator)
                .ok_or_else(|| not_in_format("DATE", input.value(), input_format))?
        }
        None if input_format.is_some() || input_separator.is_some() => {
            return Err(Place::new(&"DATE", 2).missing());
        }
        None if matches!(format, b'F' | b'T') => return Ok(timestamp(runtime, format)),
        None => {
            today(runtime).ok_or_else(|| error(40, 18, "The year is not between 1 and 9999"))?
        }
    };
    write(date, format, separator)
}

/// The present in format T, which is seconds since 1970 in UTC, or else in format F, which is
/// microseconds since the year 1 in local time.
pub(super) fn timestamp(runtime: &Runtime, format: u8) -> Value {
    Value::from(match format {
        b'T' => clock::now(runtime) / MICROSECONDS_PER_SECOND,
        _ => clock::local_now(runtime) + UNIX_EPOCH_DAY * MICROSECONDS_PER_DAY,
    })
}

#[cold]
pub(super) fn not_in_format(function: &str, found: &Value, format: u8) -> Box<Interruption> {
    let (found, format) = (found.quoted(), char::from(format));
    let detail = format!(
        "{function} argument 2, {found}, is not in the format described by argument 3, \"{format}\""
    );
    error(40, 19, detail)
}

fn today(runtime: &Runtime) -> Option<Date> {
    Date::from_base_day(UNIX_EPOCH_DAY + clock::local_now(runtime).div_euclid(MICROSECONDS_PER_DAY))
}

/// What stands between the fields of a format.
fn separator_for(format: u8, given: Option<Text<'_>>, position: usize) -> Result<&[u8]> {
    let usual: Option<&[u8]> = match format {
        b'E' | b'O' | b'U' => Some(b"/"),
        b'I' => Some(b"-"),
        b'N' => Some(b" "),
        b'S' => Some(b""),
        _ => None,
    };
    let Some(given) = given else { return Ok(usual.unwrap_or_default()) };
    let place = Place::new(&"DATE", position);
    if usual.is_none() {
        return Err(place.must_be(0, "omitted for a format that has no fields", given.value()));
    }
    if given.len() > 1 || given.iter().any(u8::is_ascii_alphanumeric) {
        return Err(place.must_be(
            0,
            "null, or one character but no letter or digit",
            given.value(),
        ));
    }
    Ok(given.bytes())
}

fn write(date: Date, format: u8, separator: &[u8]) -> Result<Value> {
    let month_name = MONTHS[date.month as usize - 1];
    let (year, month, day) =
        (digits::<4>(date.year), digits::<2>(date.month), digits::<2>(date.day));
    let (short_year, short_day) = (&year[2..], &day[usize::from(date.day < 10)..]);
    let fields = |[first, second, third]: [&[u8]; 3]| {
        Value::join(&[first, separator, second, separator, third])
    };
    match format {
        b'B' => Ok(date.base_day().into()),
        b'C' => Ok((date.base_day() - date.century_start() + 1).into()),
        b'D' => Ok(date.day_of_year().into()),
        b'E' => fields([&day, &month, short_year]),
        b'F' => Ok((date.base_day() * MICROSECONDS_PER_DAY).into()),
        b'I' | b'S' => fields([&year, &month, &day]),
        b'J' => Value::join(&[short_year, &digits::<3>(date.day_of_year())]),
        b'L' => Value::join(&[short_day, b" ", month_name.as_bytes(), b" ", &year]),
        b'M' => Ok(month_name.into()),
        b'O' => fields([short_year, &month, &day]),
        b'T' => Ok(((date.base_day() - UNIX_EPOCH_DAY) * SECONDS_PER_DAY).into()),
        b'U' => fields([&month, &day, short_year]),
        b'W' => Ok(WEEKDAYS[(date.base_day() % 7) as usize].into()),
        _ => fields([short_day, &month_name.as_bytes()[..3], &year]),
    }
}

fn read(runtime: &Runtime, input: Text<'_>, format: u8, separator: &[u8]) -> Option<Date> {
    let whole = || arithmetic::whole(input.value(), INTEGER_DIGITS);
    let numbers = |widths| match fields(&input, widths, separator)?.map(number) {
        [Some(first), Some(second), Some(third)] => Some([first, second, third]),
        _ => None,
    };
    // A year of two digits is at most 50 years back and 49 ahead.
    let full_year = |short: i64| {
        let earliest = today(runtime)?.year - 50;
        Some(earliest + (short - earliest).rem_euclid(100))
    };
    match format {
        b'B' => Date::from_base_day(whole()?),
        b'C' => {
            let start = today(runtime)?.century_start();
            Date::from_base_day(start + whole()? - 1).filter(|date| date.century_start() == start)
        }
        b'D' => Date::from_day_of_year(today(runtime)?.year, whole()?),
        b'E' | b'O' | b'U' => {
            let [year, month, day] = match (format, numbers([2, 2, 2])?) {
                (b'E', [day, month, year]) | (b'U', [month, day, year]) => [year, month, day],
                (_, ordered) => ordered,
            };
            Date::new(full_year(year)?, month, day)
        }
        b'F' => Date::from_base_day(whole()?.div_euclid(MICROSECONDS_PER_DAY)),
        b'I' | b'S' => {
            numbers([4, 2, 2]).and_then(|[year, month, day]| Date::new(year, month, day))
        }
        b'J' => {
            let [year, day, _] = fields(&input, [2, 3, 0], b"")?;
            Date::from_day_of_year(full_year(number(year)?)?, number(day)?)
        }
        b'T' => Date::from_base_day(UNIX_EPOCH_DAY + whole()?.div_euclid(SECONDS_PER_DAY)),
        _ => {
            let with_day = |width| fields(&input, [width, 3, 4], separator);
            let [day, month, year] = with_day(1).or_else(|| with_day(2))?;
            let month = MONTHS.iter().position(|name| name.as_bytes().starts_with(month))?;
            Date::new(number(year)?, month as i64 + 1, number(day)?)
        }
    }
}

/// The fields of `text`, if it is exactly three of those widths with `separator` between them.
pub(super) fn fields<'a>(
    text: &'a [u8],
    widths: [usize; 3],
    separator: &[u8],
) -> Option<[&'a [u8]; 3]> {
    let (first, rest) = text.split_at_checked(widths[0])?;
    let (second, rest) = rest.strip_prefix(separator)?.split_at_checked(widths[1])?;
    let third = rest.strip_prefix(separator)?;
    (third.len() == widths[2]).then_some([first, second, third])
}

/// The value of a field of a few digits.
pub(super) fn number(field: &[u8]) -> Option<i64> {
    field.iter().try_fold(0, |number, digit| {
        digit.is_ascii_digit().then(|| number * 10 + i64::from(digit - b'0'))
    })
}

/// The last `WIDTH` digits of `number`, with leading zeros.
pub(super) fn digits<const WIDTH: usize>(mut number: i64) -> [u8; WIDTH] {
    let mut digits = [0; WIDTH];
    for digit in digits.iter_mut().rev() {
        *digit = b'0' + (number % 10) as u8;
        number /= 10;
    }
    digits
}
