//! Random operations that lean on the edges of each tier, and this crate's answers to them.

use std::fmt;

use fastrand::Rng;
use rexxc_decimal::{
    ArithmeticError, Form, FormatOptions, Formatted, Number, Operator, Settings, calculate,
};

pub struct Case {
    pub settings: Settings,
    pub left: String,
    pub operation: Operation,
}

pub enum Operation {
    Binary(Operator, String),
    Compare(String),
    Format(FormatOptions),
    Trunc(u32),
    IsWhole,
}

impl Case {
    pub fn random(rng: &mut Rng, most_digits: u32) -> Case {
        let highest = if rng.bool() { most_digits } else { most_digits.min(20) };
        let digits = rng.u32(1..=highest);
        let fuzz = if rng.u8(..4) == 0 { rng.u32(..digits) } else { 0 };
        let form = if rng.u8(..4) == 0 { Form::Engineering } else { Form::Scientific };
        let left = operand(rng, digits);
        let mut right = if rng.u8(..4) == 0 { nearby(rng, &left) } else { operand(rng, digits) };
        let mut option = |most: u32| rng.bool().then(|| rng.u32(..=most));
        let options = FormatOptions {
            before: option(2 * digits),
            after: option(digits + 3),
            exponent_width: option(3),
            exponent_trigger: option(digits + 2),
        };
        let operation = match rng.usize(..14) {
            0 => Operation::Compare(right),
            1 => Operation::Compare(nearby(rng, &left)),
            2 | 3 => Operation::Format(options),
            4 => Operation::Format(FormatOptions { after: options.after, ..Default::default() }),
            5 => Operation::Trunc(options.after.unwrap_or(0)),
            6 => Operation::IsWhole,
            choice => {
                let operator = Operator::ALL[choice - 7];
                if operator == Operator::Power && rng.u8(..20) > 0 {
                    let most = if rng.bool() { 6 } else { 120 };
                    right = rng.i32(-most / 2..most).to_string();
                } else if operator == Operator::Power {
                    right = format!("{}.{}", rng.u8(..), digit_string(rng, digits as usize));
                }
                Operation::Binary(operator, right)
            }
        };
        Case { settings: Settings { digits, fuzz, form }, left, operation }
    }

    /// The text of the result, or `error` and the REXX error number.
    pub fn answer(&self) -> String {
        let (settings, digits) = (self.settings, self.settings.digits);
        let left = number(&self.left);
        let rounded = || Formatted::new(left.rounded(digits), settings).unwrap();
        match &self.operation {
            Operation::Binary(operator, right) => {
                match calculate(*operator, &left, &number(right), settings) {
                    Ok(result) => result.to_string(),
                    Err(ArithmeticError::QuotientTooLong | ArithmeticError::PowerNotWhole) => {
                        "error 26".into()
                    }
                    Err(_) => "error 42".into(),
                }
            }
            Operation::Compare(right) => {
                (left.compare(&number(right), settings.comparison_digits()) as i8).to_string()
            }
            Operation::Format(options) => rounded()
                .format(*options, settings)
                .map_or("error 40".into(), |layout| layout.to_string()),
            Operation::Trunc(places) => {
                rounded().number.truncated(*places).layout_with_places(*places).to_string()
            }
            Operation::IsWhole => u8::from(left.as_whole(digits).is_some()).to_string(),
        }
    }
}

/// The settings and then a REXX expression, parted by blanks.
impl fmt::Display for Case {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Case { settings: Settings { digits, fuzz, form }, left, operation } = self;
        write!(formatter, "{digits} {fuzz} {} ", form.name())?;
        match operation {
            Operation::Binary(operator, right) => {
                write!(formatter, "'{left}' {} '{right}'", operator.symbol())
            }
            Operation::Compare(right) => {
                write!(
                    formatter,
                    "word('-1 0 1', 1 + ('{left}' >= '{right}') + ('{left}' > '{right}'))"
                )
            }
            Operation::Format(FormatOptions {
                before,
                after,
                exponent_width,
                exponent_trigger,
            }) => {
                let options = [before, after, exponent_width, exponent_trigger]
                    .map(|option| option.map_or(String::new(), |width| format!("'{width}'")));
                write!(formatter, "format('{left}',{})", options.join(","))
            }
            Operation::Trunc(places) => write!(formatter, "trunc('{left}', '{places}')"),
            Operation::IsWhole => write!(formatter, "datatype('{left}', 'W')"),
        }
    }
}

pub fn number(text: &str) -> Number {
    Number::parse(text.as_bytes()).unwrap_or_else(|| panic!("{text} is a number"))
}

fn operand(rng: &mut Rng, digits: u32) -> String {
    let digits = digits as usize;
    let length = match rng.u8(..8) {
        0 => rng.usize(1..=3),
        1 | 2 => digits,
        3 => digits + rng.usize(1..=3),
        4 => rng.usize(1..=2 * digits + 2),
        _ => rng.usize(1..=digits),
    };
    let mut text = digit_string(rng, length);
    if rng.u8(..3) > 0 {
        text.insert(rng.usize(..=length), '.');
    }
    let reach = 3 * digits as i32 + 3;
    match rng.u8(..8) {
        0 => text += &format!("E{}", rng.i32(-reach..reach)),
        1 => text += &format!("e{:+}", rng.i32(-3..3)),
        _ => {}
    }
    if rng.u8(..3) == 0 { format!("-{text}") } else { text }
}

/// Digits with long runs of those that make carries, borrows and ties.
fn digit_string(rng: &mut Rng, length: usize) -> String {
    let mut text = String::new();
    let has_runs = rng.bool();
    while text.len() < length {
        let run = if has_runs { rng.usize(1..=length) } else { length };
        let alphabet = match rng.u8(..6) {
            0 if has_runs => "0",
            1 if has_runs => "9",
            2 if has_runs => "145",
            _ => "0123456789",
        };
        let run = if alphabet.len() == 3 { 1 } else { run.min(length - text.len()) };
        text.extend((0..run).map(|_| char::from(alphabet.as_bytes()[rng.usize(..alphabet.len())])));
    }
    text
}

/// A number that shares most of its digits with `text`, or lies just across a power of ten from it.
fn nearby(rng: &mut Rng, text: &str) -> String {
    let (mantissa, exponent) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
    let mut mantissa = mantissa.to_owned();
    if rng.u8(..4) == 0 {
        mantissa = mantissa.replace(|letter: char| letter.is_ascii_digit(), "0");
        mantissa.insert(usize::from(mantissa.starts_with('-')), '1');
    } else if let Some(last) = mantissa.rfind(|letter: char| letter.is_ascii_digit()) {
        let length = if mantissa[..last].contains('.') { rng.usize(1..4) } else { 1 };
        mantissa.replace_range(last..=last, &digit_string(rng, length));
    }
    mantissa + exponent
}
