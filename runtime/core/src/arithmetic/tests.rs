//! No operator or numeric built-in may tell in which form a value is held.

use super::*;
use crate::builtins::numbers;
use fastrand::Rng;
use rexxc_decimal::{Form, calculate};

type Binary = fn(&Runtime, &Value, &Value) -> Result<Value>;

const OPERATORS: [Binary; 7] = [add, subtract, multiply, divide, integer_divide, remainder, power];

const OTHERS: [Binary; 8] = [
    |runtime, left, right| Ok((compare(runtime, left, right)? as i32).into()),
    |runtime, left, right| equal(runtime, left, right).map(Value::from),
    |runtime, left, right| numbers::max(runtime, &[left.clone(), right.clone()]),
    |runtime, left, _| minus(runtime, left),
    |runtime, left, _| numbers::abs(runtime, left),
    |runtime, left, _| numbers::trunc(runtime, left, Some(2)),
    |runtime, left, _| numbers::format(runtime, left, None, Some(2), None, None),
    |runtime, left, _| Ok(whole(left, runtime.numeric().digits).map_or(Value::EMPTY, Value::from)),
];

/// Results become later operands, so every form meets every other under changing settings.
#[test]
fn results_do_not_depend_on_how_operands_are_held() {
    let (runtime, mut rng) = (Runtime::new(), Rng::with_seed(1));
    let mut pool: Vec<Value> = (0..8).map(|_| fresh_operand(&mut rng)).collect();
    for _ in 0..20_000 {
        let digits = *rng.choice(&[1, 3, 9, 9, 15, 16, 18, 19, 20, 36, 38, 39, 70]).unwrap();
        let fuzz = if rng.u8(..5) == 0 { rng.u32(..digits) } else { 0 };
        let form = if rng.u8(..5) == 0 { Form::Engineering } else { Form::Scientific };
        runtime.set_numeric(Settings { digits, fuzz, form });
        let [left, right] = [(); 2].map(|()| pool[rng.usize(..pool.len())].clone());
        let context = format!("{left:?} and {right:?} under {:?}", runtime.numeric());

        // Trailing blanks keep a string off every quick path.
        let [left_text, right_text] =
            [&left, &right].map(|value| [value.to_vec(), vec![b' ']].concat());
        let spelled = [&left_text, &right_text].map(|text| Value::from(text.as_slice()));
        for other in OTHERS {
            let expected = text_of(other(&runtime, &spelled[0], &spelled[1]));
            assert_eq!(text_of(other(&runtime, &left, &right)), expected, "{context}");
        }

        let index = rng.usize(..OPERATORS.len());
        let [first, second] = [left_text, right_text].map(|text| Number::parse(&text).unwrap());
        let expected = calculate(Operator::ALL[index], &first, &second, runtime.numeric());
        let result = OPERATORS[index](&runtime, &left, &right).ok();
        let text = result.as_ref().map(Value::to_vec);
        assert_eq!(text, expected.ok().map(|it| it.layout().to_vec()), "{index}: {context}");

        let is_moderate = |result: &Value| {
            result.as_number(&mut None).is_some_and(|number| number.exponent().abs() < 300)
        };
        let kept = result.filter(is_moderate).filter(|_| rng.bool());
        pool[rng.usize(..8)] = kept.unwrap_or_else(|| fresh_operand(&mut rng));
    }
}

#[test]
fn texts_compare_without_their_outer_blanks() {
    let runtime = Runtime::new();
    let texts =
        ["", " ", "a", " a ", "a b", "a\x01", "b", "1", "1x", "-", "abcdefghij", "abcdefghij  k"];
    for (left, right) in texts.iter().flat_map(|left| texts.map(|right| (*left, right))) {
        let padded = |text: &str| format!("{:20}", text.trim_start_matches(' '));
        let expected = padded(left).cmp(&padded(right));
        let (first, second) = (Value::literal(left.as_bytes()), Value::literal(right.as_bytes()));
        assert_eq!(compare(&runtime, &first, &second).ok(), Some(expected), "{left:?} {right:?}");
        assert_eq!(equal(&runtime, &first, &second).ok(), Some(expected.is_eq()));
    }
}

fn fresh_operand(rng: &mut Rng) -> Value {
    let edge = *rng.choice(&[0, 1000, 10i64.pow(9), 10i64.pow(18), 1 << 51, 1 << 61]).unwrap();
    let whole = if rng.bool() { edge - rng.i64(-2..3) } else { rng.i64(..) >> rng.u32(..64) };
    let text = match rng.u8(..4) {
        0 => format!("{}.{:02}", whole / 100, (whole % 100).abs()),
        1 => format!("{whole}E{}", rng.i32(-140..140)),
        _ => whole.to_string(),
    };
    if rng.u8(..4) == 0 { text.into() } else { Value::literal(text.as_bytes()) }
}

fn text_of(result: Result<Value>) -> Option<Vec<u8>> {
    result.ok().map(|value| value.to_vec())
}
