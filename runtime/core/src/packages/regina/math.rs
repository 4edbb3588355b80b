//! The RxCalc functions. The library is defined over binary floating point, so unlike the rest
//! of the language they have at most 16 digits, and can give `nan` or an infinity.

use crate::{Result, Runtime, Value, builtins::argument::Place, packages::to_float};
use rexxc_decimal::{Formatted, Number, Settings};
use std::f64::consts::PI;

const MOST_DIGITS: usize = 16;
/// A result is first rounded to this many more digits than were asked for, which hides the
/// binary error of one that should be short.
const GUARD_DIGITS: usize = 2;

/// Pi less `PI`.
const REST_OF_PI: f64 = 1.224_646_799_147_353_2e-16;

const NOT_A_NUMBER: &str = "nan";
const INFINITY: &str = "+infinity";
const MINUS_INFINITY: &str = "-infinity";

macro_rules! functions_of_a_number {
    ($($function:ident $name:literal $calculate:expr;)*) => {$(
        pub fn $function(runtime: &Runtime, number: &Value, digits: Option<usize>) -> Result<Value> {
            Ok(result(runtime, $calculate(operand(number, &$name, 1)?), digits))
        }
    )*};
}

functions_of_a_number! {
    square_root "RXCALCSQRT" f64::sqrt;
    exponential "RXCALCEXP" f64::exp;
    logarithm "RXCALCLOG" f64::ln;
    common_logarithm "RXCALCLOG10" f64::log10;
    hyperbolic_sine "RXCALCSINH" f64::sinh;
    hyperbolic_cosine "RXCALCCOSH" f64::cosh;
    hyperbolic_tangent "RXCALCTANH" f64::tanh;
}

macro_rules! functions_with_a_unit {
    ($($function:ident $name:literal $calculate:expr;)*) => {$(
        pub fn $function(
            runtime: &Runtime,
            number: &Value,
            digits: Option<usize>,
            unit: Option<u8>,
        ) -> Result<Value> {
            let calculate: fn(Unit, f64) -> f64 = $calculate;
            Ok(result(runtime, calculate(Unit::named(unit), operand(number, &$name, 1)?), digits))
        }
    )*};
}

functions_with_a_unit! {
    sine "RXCALCSIN" Unit::sine;
    cosine "RXCALCCOS" Unit::cosine;
    tangent "RXCALCTAN" Unit::tangent;
    cotangent "RXCALCCOTAN" Unit::cotangent;
    arc_sine "RXCALCARCSIN" |unit, sine| unit.measure(sine.asin());
    arc_cosine "RXCALCARCCOS" |unit, cosine| unit.measure(cosine.acos());
    arc_tangent "RXCALCARCTAN" |unit, tangent| unit.measure(tangent.atan());
}

pub fn power(
    runtime: &Runtime,
    base: &Value,
    power: &Value,
    digits: Option<usize>,
) -> Result<Value> {
    let name = &"RXCALCPOWER";
    Ok(result(runtime, operand(base, name, 1)?.powf(operand(power, name, 2)?), digits))
}

pub fn pi(runtime: &Runtime, digits: Option<usize>) -> Value {
    result(runtime, PI, digits)
}

#[derive(Clone, Copy)]
enum Unit {
    Radians,
    /// Degrees or grades: so many make a half turn.
    Parts(f64),
}

impl Unit {
    fn named(initial: Option<u8>) -> Self {
        match initial {
            Some(b'R') => Self::Radians,
            Some(b'G') => Self::Parts(200.0),
            _ => Self::Parts(180.0),
        }
    }

    fn measure(self, radians: f64) -> f64 {
        let Self::Parts(half_turn) = self else { return radians };
        let rough = radians * half_turn / PI;
        let (high, low) = to_radians(rough, half_turn);
        rough + (radians - high - low) * half_turn / PI
    }

    /// `function` of an angle. Its `slope` makes up for the rounding of the angle to radians.
    fn apply(self, angle: f64, function: fn(f64) -> f64, slope: fn(f64) -> f64) -> f64 {
        let Self::Parts(half_turn) = self else { return function(angle) };
        let (high, low) = to_radians(angle % (2.0 * half_turn), half_turn);
        self.exact(angle, function(high) + low * slope(high))
    }

    /// The only rational values at a rational number of degrees are 0, ±1/2 and ±1 (Niven's
    /// theorem). They come at multiples of 30 degrees, and there the result is made exact.
    fn exact(self, angle: f64, near: f64) -> f64 {
        let rational = (near * 2.0).round() / 2.0;
        let is_special = matches!(self, Self::Parts(half_turn) if angle * 12.0 % half_turn == 0.0);
        if is_special && (near - rational).abs() < 1e-12 { rational + 0.0 } else { near }
    }

    fn sine(self, angle: f64) -> f64 {
        self.apply(angle, f64::sin, f64::cos)
    }

    fn cosine(self, angle: f64) -> f64 {
        self.apply(angle, f64::cos, |radians| -radians.sin())
    }

    fn tangent(self, angle: f64) -> f64 {
        if self.cosine(angle) == 0.0 {
            return self.sine(angle) * f64::INFINITY;
        }
        self.apply(angle, f64::tan, |radians| radians.cos().powi(-2))
    }

    fn cotangent(self, angle: f64) -> f64 {
        if self.sine(angle) == 0.0 {
            return self.cosine(angle) * f64::INFINITY;
        }
        1.0 / self.tangent(angle)
    }
}

/// An angle in radians, as a rounded part and what the rounding lost.
fn to_radians(angle: f64, half_turn: f64) -> (f64, f64) {
    let turns = angle / half_turn;
    let lost_turns = turns.mul_add(-half_turn, angle) / half_turn;
    let high = turns * PI;
    (high, turns.mul_add(PI, -high) + turns * REST_OF_PI + lost_turns * PI)
}

/// A result of one function can be given to another.
fn operand(number: &Value, function: &'static &'static str, position: usize) -> Result<f64> {
    let special = || match str::from_utf8(number.as_string()?).ok()? {
        NOT_A_NUMBER => Some(f64::NAN),
        INFINITY => Some(f64::INFINITY),
        MINUS_INFINITY => Some(f64::NEG_INFINITY),
        _ => None,
    };
    let refusal = || Place::new(function, position).must_be(11, "a number", number);
    to_float(number).or_else(special).ok_or_else(refusal)
}

fn result(runtime: &Runtime, number: f64, digits: Option<usize>) -> Value {
    let digits = digits.unwrap_or(runtime.numeric().digits as usize).min(MOST_DIGITS);
    let settings = Settings { digits: digits as u32, ..Settings::DEFAULT };
    let rounded = || {
        let guarded =
            Number::parse(without_needless_zeros(number, digits + GUARD_DIGITS)?.as_bytes());
        Formatted::new(guarded?.rounded(settings.digits), settings).ok()
    };
    match rounded() {
        Some(formatted) => Value::literal(&formatted.layout().to_vec()),
        None if number.is_nan() => NOT_A_NUMBER.into(),
        None => if number > 0.0 { INFINITY } else { MINUS_INFINITY }.into(),
    }
}

/// A finite number, to `digits` digits and with the zeros that C's `%g` would keep.
fn without_needless_zeros(number: f64, digits: usize) -> Option<String> {
    let text = format!("{number:.*e}", digits - 1);
    let (mantissa, exponent) = text.split_once('e')?;
    let whole_places = exponent.parse().ok().filter(|&places| places < digits).unwrap_or(0);
    let needed = (mantissa.find('.')? + 1 + whole_places).max(mantissa.trim_end_matches('0').len());
    Some(format!("{}E{exponent}", &mantissa[..needed]))
}
