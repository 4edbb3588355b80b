//! The language's rules of arithmetic, done a digit at a time as on paper. It shares no code with
//! the crate that it checks.

use rexxc_decimal::{Form, FormatOptions, Operator, Settings};

use crate::cases::{Case, Operation};

pub fn answer(case: &Case) -> String {
    let digits = case.settings.digits as usize;
    let left = Paper::read(&case.left);
    let plus_zero = Paper::read(&left.clone().round(digits).write(case.settings));
    let result = match &case.operation {
        Operation::Binary(operator, right) => {
            operate(*operator, left.cut(digits), Paper::read(right).cut(digits), digits)
                .map(|result| result.write(case.settings))
        }
        Operation::Compare(right) => {
            let digits = digits - case.settings.fuzz as usize;
            let difference = add(left.cut(digits), Paper::read(right).cut(digits).negate(), digits);
            let sign = if difference.negative { "-1" } else { "1" };
            Ok(if difference.digits.is_empty() { "0" } else { sign }.to_owned())
        }
        Operation::Format(options) => format(plus_zero, *options, case.settings),
        Operation::Trunc(places) => Ok(plus_zero.end_at(-i64::from(*places)).plain()),
        Operation::IsWhole => Ok(u8::from(left.whole(digits).is_some()).to_string()),
    };
    result.unwrap_or_else(|code| format!("error {code}"))
}

fn operate(operator: Operator, left: Paper, right: Paper, digits: usize) -> Result<Paper, u8> {
    match operator {
        Operator::Add => Ok(add(left, right, digits)),
        Operator::Subtract => Ok(add(left, right.negate(), digits)),
        Operator::Multiply => Ok(multiply(&left, &right, digits)),
        Operator::Divide => divide(&left, &right, digits),
        Operator::IntegerDivide => Ok(divide_whole(left, right, digits)?.0),
        Operator::Remainder => Ok(divide_whole(left, right, digits)?.1),
        Operator::Power => power(&left, right, digits),
    }
}

fn add(left: Paper, right: Paper, digits: usize) -> Paper {
    if left.digits.is_empty() || right.digits.is_empty() {
        return if left.digits.is_empty() { right } else { left }.round(digits);
    }
    let top = left.top().max(right.top());
    let last = left.exponent.min(right.exponent).max(top - digits as i64 - 1);
    let (mut larger, mut smaller) = (left.end_at(last), right.end_at(last));
    if is_less(&larger.digits, &smaller.digits) {
        std::mem::swap(&mut larger, &mut smaller);
    }
    let factor = if larger.negative == smaller.negative { 1 } else { -1 };
    let sum = Paper { digits: add_multiple(&larger.digits, &smaller.digits, factor), ..larger };
    let place = top.max(sum.top()) - digits as i64;
    sum.round_at(place).round(digits)
}

fn multiply(left: &Paper, right: &Paper, digits: usize) -> Paper {
    let product = right.digits.iter().fold(Vec::new(), |sum, &digit| {
        add_multiple(&[sum, vec![0]].concat(), &left.digits, digit)
    });
    let negative = left.negative != right.negative;
    Paper { negative, digits: product, exponent: left.exponent + right.exponent }.round(digits)
}

fn divide(left: &Paper, right: &Paper, digits: usize) -> Result<Paper, u8> {
    let dividend = left.clone().end_at(left.exponent - (digits + 1 + right.digits.len()) as i64);
    let quotient = Paper {
        negative: left.negative != right.negative,
        digits: long_division(&dividend.digits, &right.digits)?.0,
        exponent: dividend.exponent - right.exponent,
    };
    Ok(quotient.round(digits).strip_zeros())
}

fn divide_whole(left: Paper, right: Paper, digits: usize) -> Result<(Paper, Paper), u8> {
    let (exponent, negative) = (left.exponent.min(right.exponent), left.negative != right.negative);
    let (quotient, remainder) =
        long_division(&left.clone().end_at(exponent).digits, &right.end_at(exponent).digits)?;
    if quotient.len() > digits {
        return Err(26);
    }
    let rest =
        if quotient.is_empty() { left } else { Paper { digits: remainder, exponent, ..left } };
    Ok((Paper { negative, digits: quotient, exponent: 0 }, rest.round(digits)))
}

fn power(base: &Paper, power: Paper, digits: usize) -> Result<Paper, u8> {
    let power = power.whole(digits).filter(|power| power.digits.len() <= 9).ok_or(26)?;
    let count = power.digits.iter().fold(0, |count, digit| count * 10 + digit);
    let working = digits + power.digits.len() + 1;
    let mut result = Paper::read("1");
    for bit in format!("{count:b}").chars() {
        result = multiply(&result, &result, working);
        if bit == '1' {
            result = multiply(&result, base, working);
        }
    }
    if power.negative && count > 0 {
        result = divide(&Paper::read("1"), &result, digits)?;
    }
    Ok(result.round(digits).strip_zeros())
}

fn format(number: Paper, options: FormatOptions, settings: Settings) -> Result<String, u8> {
    let trigger = i64::from(options.exponent_trigger.unwrap_or(settings.digits));
    let is_exponential = |number: &Paper| {
        let places = match options.after {
            Some(after) if number.top() > 0 => (-number.exponent).min(after.into()),
            _ => -number.exponent,
        };
        options.exponent_width != Some(0) && (number.top().max(1) > trigger || places > 2 * trigger)
    };
    let shown = |number: &Paper, exponential| match exponential {
        true if !number.digits.is_empty() => number.shown_exponent(settings.form),
        _ => 0,
    };
    let mut exponential = is_exponential(&number);
    let mut number = number;
    if let Some(after) = options.after {
        let place = shown(&number, exponential) - i64::from(after);
        number = number.round_at(place);
        exponential |= is_exponential(&number);
    }
    let exponent = shown(&number, exponential);
    number.exponent -= exponent;
    let last = options.after.map_or(number.exponent.min(0), |after| -i64::from(after));
    let mut text = number.end_at(last).plain();
    if let Some(before) = options.before {
        let width = text.find('.').unwrap_or(text.len());
        text.insert_str(0, &" ".repeat((before as usize).checked_sub(width).ok_or(40)?));
    }
    let width = options.exponent_width.unwrap_or(0) as usize;
    if exponent != 0 {
        if width > 0 && exponent.abs().to_string().len() > width {
            return Err(40);
        }
        text += &format!("E{exponent:+0width$}", width = width + 1);
    } else if exponential && width > 0 {
        text += &" ".repeat(width + 2);
    }
    Ok(text)
}

/// A number's digits, first to last, without leading zeros. Zero has none.
#[derive(Clone)]
struct Paper {
    negative: bool,
    digits: Vec<i32>,
    exponent: i64,
}

impl Paper {
    fn read(text: &str) -> Paper {
        let (mantissa, power) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let places = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        let digits = mantissa.chars().filter_map(|letter| letter.to_digit(10));
        let digits: Vec<i32> = digits.map(|digit| digit as i32).skip_while(|&it| it == 0).collect();
        let exponent = power.parse::<i64>().unwrap() - places as i64;
        let exponent = if digits.is_empty() { 0 } else { exponent };
        Paper { negative: text.starts_with('-'), digits, exponent }
    }

    fn write(self, settings: Settings) -> String {
        let digits = i64::from(settings.digits);
        if self.digits.is_empty() {
            return "0".into();
        }
        let is_plain = self.top() <= digits && -self.exponent <= 2 * digits;
        let shown = if is_plain { 0 } else { self.shown_exponent(settings.form) };
        let exponent = self.exponent - shown;
        let mantissa = Paper { exponent, ..self }.end_at(exponent.min(0)).plain();
        if shown == 0 { mantissa } else { format!("{mantissa}E{shown:+}") }
    }

    /// The text of a number whose exponent is not positive.
    fn plain(&self) -> String {
        let places = -self.exponent as usize;
        let digits: String = self.digits.iter().map(i32::to_string).collect();
        let mut text = format!("{digits:0>width$}", width = places + 1);
        if places > 0 {
            text.insert(text.len() - places, '.');
        }
        if self.negative && !digits.is_empty() { format!("-{text}") } else { text }
    }

    fn shown_exponent(&self, form: Form) -> i64 {
        (i64::MIN..self.top())
            .rev()
            .find(|power| form == Form::Scientific || power % 3 == 0)
            .unwrap()
    }

    fn whole(self, digits: usize) -> Option<Paper> {
        let number = self.round(digits).strip_zeros();
        (number.exponent >= 0 && number.top() <= digits as i64).then(|| number.end_at(0))
    }

    fn top(&self) -> i64 {
        self.exponent + self.digits.len() as i64
    }

    fn negate(self) -> Paper {
        Paper { negative: !self.negative, ..self }
    }

    fn cut(self, digits: usize) -> Paper {
        let place = self.exponent.max(self.top() - digits as i64 - 1);
        self.end_at(place)
    }

    fn end_at(mut self, place: i64) -> Paper {
        if !self.digits.is_empty() {
            self.digits.resize((self.top() - place).max(0) as usize, 0);
        }
        Paper { exponent: place, ..self }
    }

    fn round_at(self, place: i64) -> Paper {
        if place <= self.exponent {
            return self;
        }
        let mut number = self.end_at(place - 1);
        let guard = number.digits.pop().unwrap_or(0);
        let digits = add_multiple(&number.digits, &[1], i32::from(guard >= 5));
        Paper { digits, exponent: place, ..number }
    }

    fn round(mut self, digits: usize) -> Paper {
        while self.digits.len() > digits {
            let place = self.top() - digits as i64;
            self = self.round_at(place);
        }
        self
    }

    fn strip_zeros(mut self) -> Paper {
        while self.digits.pop_if(|digit| *digit == 0).is_some() {
            self.exponent += 1;
        }
        self
    }
}

fn is_less(left: &[i32], right: &[i32]) -> bool {
    (left.len(), left) < (right.len(), right)
}

/// `left + right * factor`, which must not be negative.
fn add_multiple(left: &[i32], right: &[i32], factor: i32) -> Vec<i32> {
    let mut sum = vec![0; left.len().max(right.len()) + 2];
    let mut carry = 0;
    for back in 1..=sum.len() {
        let digit = |digits: &[i32]| digits.len().checked_sub(back).map_or(0, |at| digits[at]);
        let (index, column) = (sum.len() - back, digit(left) + digit(right) * factor + carry);
        (sum[index], carry) = (column.rem_euclid(10), column.div_euclid(10));
    }
    sum.into_iter().skip_while(|&digit| digit == 0).collect()
}

fn long_division(dividend: &[i32], divisor: &[i32]) -> Result<(Vec<i32>, Vec<i32>), u8> {
    if divisor.is_empty() {
        return Err(42);
    }
    let (mut quotient, mut rest) = (Vec::new(), Vec::new());
    for &digit in dividend {
        if digit > 0 || !rest.is_empty() {
            rest.push(digit);
        }
        let mut times = 0;
        while !is_less(&rest, divisor) {
            rest = add_multiple(&rest, divisor, -1);
            times += 1;
        }
        if times > 0 || !quotient.is_empty() {
            quotient.push(times);
        }
    }
    Ok((quotient, rest))
}
