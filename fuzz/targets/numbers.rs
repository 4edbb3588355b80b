//! Any two strings as operands. The readers of numbers must agree with a plain grammar, and the
//! runtime's shortcuts with the general arithmetic, however the operands are held.
//!
//! The input is a byte each for DIGITS, FUZZ with FORM, and the operator; then `left,right`.

#![no_main]

use libfuzzer_sys::fuzz_target;
use rexxc_decimal::{Form, Layout, Notation, Number, Operator, Settings, Short, calculate};
use rexxc_runtime::{Value, arithmetic, operators, runtime::runtime};
use rexxc_syntax::ast::{Arithmetic, BinaryOperator};

const OPERATORS: [(Arithmetic, Operator); 7] = [
    (Arithmetic::Add, Operator::Add),
    (Arithmetic::Subtract, Operator::Subtract),
    (Arithmetic::Multiply, Operator::Multiply),
    (Arithmetic::Divide, Operator::Divide),
    (Arithmetic::IntegerDivide, Operator::IntegerDivide),
    (Arithmetic::Remainder, Operator::Remainder),
    (Arithmetic::Power, Operator::Power),
];

fuzz_target!(|bytes: &[u8]| {
    let [digits, style, operator, operands @ ..] = bytes else { return };
    let Some(comma) = operands.iter().position(|&byte| byte == b',') else { return };
    let (left, right) = (&operands[..comma], &operands[comma + 1..]);
    let digits = u32::from(*digits) % 80 + 1;
    let form = if style & 1 == 0 { Form::Scientific } else { Form::Engineering };
    let settings = Settings { digits, fuzz: u32::from(style >> 4) % digits, form };
    let (ours, general) = OPERATORS[usize::from(*operator) % OPERATORS.len()];
    runtime().set_numeric(settings);

    let numbers = read(left).zip(read(right));
    let expected = numbers.as_ref().and_then(|(left, right)| {
        calculate(general, left, right, settings).ok().map(|it| it.to_string().into_bytes())
    });
    for left in &forms(left) {
        for right in &forms(right) {
            let result =
                operators::binary(runtime(), BinaryOperator::Arithmetic(ours), left, right);
            assert_eq!(result.ok().map(|value| value.to_vec()), expected);
            let order = arithmetic::compare(runtime(), left, right).ok();
            assert_eq!(arithmetic::equal(runtime(), left, right).ok(), order.map(|it| it.is_eq()));
            if let Some((left, right)) = &numbers {
                assert_eq!(order, Some(left.compare(right, settings.comparison_digits())));
            }
        }
    }
});

/// The text as a string, and as a number if that keeps its spelling.
fn forms(text: &[u8]) -> [Value; 3] {
    let forms = [Value::from(text), Value::literal(text), Value::from(text).prefer_number()];
    forms.iter().for_each(|form| assert_eq!(form.to_vec(), text));
    forms
}

fn read(text: &[u8]) -> Option<Number> {
    let number = Number::parse(text);
    assert_eq!(Number::is_valid(text), number.is_some());
    match written_exponent(text) {
        None => assert!(number.is_none()),
        Some(exponent) => assert!(number.is_some() || exponent > 999_000_000),
    }
    let every_digit = |number: &Number| Layout::new(number, Notation::Scientific).to_string();
    let spelling = number.as_ref().map(every_digit);
    if let Some(short) = Short::parse_plain(text) {
        assert_eq!(Some(every_digit(&short.into())), spelling);
    }
    if let Some(spelling) = spelling {
        assert_eq!(Number::parse(spelling.as_bytes()).as_ref().map(every_digit), Some(spelling));
    }
    number
}

/// The size of the exponent, if the text has the shape of a number.
fn written_exponent(text: &[u8]) -> Option<u64> {
    const BLANKS: [char; 2] = [' ', '\t'];
    fn unsigned(text: &str) -> &str {
        text.strip_prefix(['+', '-']).unwrap_or(text)
    }
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit());
    let text = unsigned(str::from_utf8(text).ok()?.trim_matches(BLANKS)).trim_start_matches(BLANKS);
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    (is_digits(&mantissa.replacen('.', "", 1)) && is_digits(unsigned(exponent)))
        .then(|| unsigned(exponent).parse().unwrap_or(u64::MAX))
}
