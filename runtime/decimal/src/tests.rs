//! Checks the kernels beneath the tiers, and the cases that random operands do not reach.

use fastrand::Rng;

use crate::double_word::{self, QuadWord};
use crate::limbs::{self, BASE};
use crate::word::{self, Divisor};
use crate::{ArithmeticError, Formatted, Number, Operator, Settings, Short, calculate};

fn random_word(rng: &mut Rng) -> u64 {
    match rng.u8(..4) {
        0 => (u64::MAX >> rng.u32(..64)).wrapping_add(rng.u64(..3)),
        1 => (10u64.pow(rng.u32(..19)) * rng.u64(1..=10) + 1) - rng.u64(..3),
        _ => rng.u64(..) >> rng.u32(..64),
    }
    .max(1)
}

fn random_limbs(rng: &mut Rng, length: usize) -> Vec<u64> {
    let style = rng.u8(..4);
    let mut limb = || match style {
        0 => [0, 1, BASE / 2, BASE - 1, BASE - 1][rng.usize(..5)],
        1 if rng.u8(..50) > 0 => BASE - 1,
        2 => random_word(rng) % BASE,
        _ => rng.u64(..BASE),
    };
    let mut limbs: Vec<u64> = (0..length).map(|_| limb()).collect();
    limbs[length - 1] = limbs[length - 1].max(1);
    limbs
}

#[test]
fn word_kernels_match_plain_arithmetic() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..50_000 {
        let (value, divisor, count) = (random_word(&mut rng), random_word(&mut rng), rng.u32(..20));
        let wide = word::join(random_word(&mut rng) - 1, value);
        let expected = (wide / u128::from(divisor), (wide % u128::from(divisor)) as u64);
        assert_eq!(Divisor::new(divisor).divide_wide(wide), expected);
        assert_eq!(word::drop_digits(value / 2, count), value / 2 / 10u64.pow(count));
        assert_eq!(word::digit_count(value), value.ilog10() + 1);
        assert_eq!(double_word::digit_count(wide), wide.ilog10() + 1);
        let (half, count) = (wide / 2, rng.u32(..39));
        assert_eq!(double_word::drop_digits(half, count), half / 10u128.pow(count));

        let unit = 10u64.pow(rng.u32(..18));
        let divisor = unit + divisor % (9 * unit);
        let dividend = if rng.bool() { divisor + value % (9 * divisor) } else { 10 * divisor - 1 };
        let (quotient, remainder) = word::divide_scaled(dividend, unit, divisor);
        let product = |left: u64, right: u64| u128::from(left) * u128::from(right);
        assert_eq!(product(quotient, divisor) + u128::from(remainder), product(dividend, unit));

        let text = value.to_string();
        let stripped = text.trim_end_matches('0');
        let zeros = (text.len() - stripped.len()) as u32;
        assert_eq!(word::strip_zeros(value), (stripped.parse().unwrap(), zeros));
        let mut written = vec![0; text.len()];
        word::write_digits(value, &mut written);
        assert_eq!(written, text.as_bytes());
    }
}

#[test]
fn the_length_of_a_product_is_never_overestimated() {
    for bit in 0..256 {
        let power = Number::from(2).power(&bit.into(), 100).unwrap();
        let [high, low] = [bit - 128, bit].map(|bit| 1u128.unbounded_shl(bit as u32));
        assert_eq!(i64::from(QuadWord { high, low }.fewest_digits()), power.top());
    }
}

#[test]
fn quad_word_division_undoes_multiplication() {
    let mut rng = Rng::with_seed(2);
    let mut random = || word::join(random_word(&mut rng) - 1, random_word(&mut rng));
    for _ in 0..50_000 {
        let (quotient, divisor) = (random(), random());
        let remainder = (divisor - 1).min(random());
        let product = QuadWord::product(quotient, divisor);
        let (low, carry) = product.low.overflowing_add(remainder);
        let dividend = QuadWord { high: product.high + u128::from(carry), low };
        assert_eq!(dividend.divide(divisor), (quotient, remainder));
    }
}

#[test]
fn products_match_long_multiplication_at_every_length() {
    let long_product = |left: &[u64], right: &[u64]| {
        let mut product = vec![0; left.len() + right.len()];
        for (row, &factor) in left.iter().enumerate() {
            let mut carry = 0;
            for (column, &limb) in right.iter().enumerate() {
                carry += u128::from(factor) * u128::from(limb) + u128::from(product[row + column]);
                product[row + column] = (carry % u128::from(BASE)) as u64;
                carry /= u128::from(BASE);
            }
            product[row + right.len()] = carry as u64;
        }
        product
    };
    let mut rng = Rng::with_seed(3);
    for (count, lengths) in [(500, 1..12), (40, 60..450), (2, 1500..2200)] {
        for _ in 0..count {
            let [left, right] = [(); 2].map(|()| {
                let length = rng.usize(lengths.clone());
                random_limbs(&mut rng, length)
            });
            assert!(limbs::product(&left, &right) == long_product(&left, &right));
            assert!(limbs::product(&left, &left) == long_product(&left, &left));
        }
    }
}

#[test]
fn division_undoes_multiplication_at_every_length() {
    let mut rng = Rng::with_seed(4);
    for (count, lengths) in [(5000, 1..6), (500, 1..70), (20, 100..400)] {
        for _ in 0..count {
            let [quotient, divisor] = [(); 2].map(|()| {
                let length = rng.usize(lengths.clone());
                random_limbs(&mut rng, length)
            });
            let mut remainder = divisor[rng.usize(..=divisor.len())..].to_vec();
            if remainder.len() == divisor.len() {
                limbs::subtract(&mut remainder, &[1]);
            }
            limbs::trim(&mut remainder);
            let mut dividend = limbs::product(&quotient, &divisor);
            dividend.push(0);
            limbs::add(&mut dividend, &remainder);
            let mut found = limbs::divide(dividend, &divisor);
            limbs::trim(&mut found.0);
            assert!(found == (quotient, remainder));
        }
    }
}

#[test]
fn bytes_convert_both_ways() {
    let mut rng = Rng::with_seed(5);
    for length in (1..60).chain([447, 448, 449, 896, 897, 1400, 1793, 3000]) {
        let mut bytes: Vec<u8> = (0..length).map(|index| rng.u8(u8::from(index == 0)..)).collect();
        if length % 2 == 1 {
            bytes[1..length - length / 8].fill(if length % 4 == 1 { 0 } else { 0xFF });
        }
        let expected = bytes.iter().fold(Number::ZERO, |sum, &byte| {
            sum.multiply(&256.into(), 8000).add(&i64::from(byte).into(), 8000)
        });
        assert!(Number::from_bytes(&bytes).compare(&expected, 8000).is_eq());
        assert_eq!(expected.to_bytes(), bytes);
    }
}

fn result(digits: u32, expression: &str) -> Result<String, ArithmeticError> {
    let [left, symbol, right] = expression.split(' ').collect::<Vec<_>>()[..] else { panic!() };
    let operator = Operator::ALL.into_iter().find(|it| it.symbol() == symbol).unwrap();
    let [left, right] = [left, right].map(|text| Number::parse(text.as_bytes()).unwrap());
    calculate(operator, &left, &right, Settings { digits, ..Settings::DEFAULT })
        .map(|result| result.to_string())
}

/// At this precision, work in proportion to DIGITS would take gigabytes.
#[test]
fn short_operands_stay_cheap_at_the_highest_precision() {
    for (expression, expected) in [
        ("2 + 2", "4"),
        ("1 / 4", "0.25"),
        ("2 ** 10", "1024"),
        ("2 ** -10", "0.0009765625"),
        ("7.5 // 2", "1.5"),
        ("3 / 1099511627776", "0.0000000000027284841053187847137451171875"),
    ] {
        assert_eq!(result(999_999_999, expression).as_deref(), Ok(expected));
    }
}

#[test]
fn a_result_that_would_fill_the_highest_precision_is_refused() {
    for expression in [
        "1 / 3",
        "3 ** -1",
        "9 ** 999999999",
        "1.5 ** -999999999",
        "1e999999998 + 1",
        "1 - 1e-999999998",
        "1e999999998 // 7",
        "1e999999998 % 7",
    ] {
        let answer = result(999_999_999, expression);
        assert_eq!(answer, Err(ArithmeticError::ResultTooLong), "{expression}");
    }
    assert_eq!(result(999_999_999, "-1.0 ** 999999999").as_deref(), Ok("-1"));
    assert_eq!(result(999_999_999, "1 / 0"), Err(ArithmeticError::DivisionByZero));
}

#[test]
fn extreme_exponents_give_a_value_or_an_error() {
    for (expression, expected) in [
        ("1e999999999 * 10", Err(ArithmeticError::Overflow)),
        ("1e-999999999 / 10", Err(ArithmeticError::Underflow)),
        ("9.999999999e999999999 + 0", Err(ArithmeticError::Overflow)),
        ("1e999999999 + 1", Ok("1.00000000E+999999999")),
        ("1e999999999 - 1e-999999999", Ok("1.00000000E+999999999")),
        ("1e999999999 // 7", Err(ArithmeticError::QuotientTooLong)),
        ("7 // 1e999999999", Ok("7")),
        ("9 ** 999999999", Ok("3.05550054E+954242508")),
        ("1e999999999 ** -999999999", Err(ArithmeticError::Underflow)),
        ("1 ** 1000000000", Err(ArithmeticError::PowerNotWhole)),
        ("0 ** -1", Err(ArithmeticError::DivisionByZero)),
    ] {
        assert_eq!(result(9, expression), expected.map(str::to_owned), "{expression}");
    }
}

#[test]
fn only_numbers_parse() {
    for (text, expected) in [
        (" - 01.50 ", "-1.50"),
        ("17.", "17"),
        ("+.5e+1", "5"),
        ("-0.00", "0"),
        ("1e00000000002", "100"),
    ] {
        let number = Formatted::new(Number::parse(text.as_bytes()).unwrap(), Settings::DEFAULT);
        assert_eq!(number.unwrap().to_string(), expected);
    }
    let malformed =
        ["", " ", ".", "-", "-.", "--1", "1 2", "1.2.3", "1e", "1e+", "1 e1", "e1", "1e1.0"];
    for text in malformed.into_iter().chain(["1e1000000000", "10e999999999", "0.1e-999999999"]) {
        assert!(!Number::is_valid(text.as_bytes()), "{text}");
        assert_eq!(Short::parse_plain(text.as_bytes()), None, "{text}");
    }
}

#[test]
fn packed_digits_accept_only_digits() {
    for byte in 0..=u8::MAX {
        let parsed =
            Short::parse_packed_digits(u64::from_le_bytes([b'4', byte, b'9', 0, 0, 0, 0, 0]), 3);
        let expected =
            byte.is_ascii_digit().then(|| Short::whole(409 + 10 * i64::from(byte - b'0')));
        assert_eq!(parsed, expected);
    }
}
