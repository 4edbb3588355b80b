//! Any arguments to each built-in that only computes, and so leaves files, processes and the clock
//! alone. The answer must not depend on whether an argument is held as a string or as a number.
//!
//! The input is a byte each for the function, DIGITS and the other settings; then the arguments,
//! parted by commas. A lone `~` is an omitted argument.

#![no_main]

use libfuzzer_sys::fuzz_target;
use rexxc_abi::builtins::{self, Builtin, Effect, Kind, Yields};
use rexxc_decimal::{Form, Number, Settings};
use rexxc_runtime::{Interruption, Value, builtins::table, runtime::runtime, value::MAX_LENGTH};
use rexxc_syntax::Dialect;
use std::sync::LazyLock;

static FUNCTIONS: LazyLock<Vec<&Builtin>> = LazyLock::new(|| {
    // DATATYPE counts as having state only because it reads OPTIONS EXMODE.
    builtins::all().filter(|it| it.effect <= Effect::Numeric || it.name == "DATATYPE").collect()
});

fuzz_target!(|bytes: &[u8]| {
    let [function, digits, style, arguments @ ..] = bytes else { return };
    let builtin = FUNCTIONS[usize::from(*function) % FUNCTIONS.len()];
    let arguments: Vec<&[u8]> = arguments.split(|&byte| byte == b',').collect();
    if asks_for_a_huge_result(builtin, &arguments) {
        return;
    }
    let form = if style & 1 == 0 { Form::Scientific } else { Form::Engineering };
    runtime().set_numeric(Settings { digits: u32::from(*digits) % 80 + 1, fuzz: 0, form });
    runtime().settings_mut().double_byte = style & 2 != 0;
    runtime().set_dialect(Dialect::ALL[usize::from(style >> 2) % Dialect::ALL.len()]);

    let tables = [table::DOUBLE_BYTE, table::CORE, table::PACKAGES];
    let function = tables.iter().find_map(|it| table::find(it, builtin.name.as_bytes())).unwrap();
    let call = |hold: fn(&[u8]) -> Value| {
        let value = |text: &&[u8]| if *text == b"~" { Value::UNSET } else { hold(text) };
        match function.call(&arguments.iter().map(value).collect::<Vec<_>>()) {
            Ok(result) => {
                match builtin.result {
                    Yields::Count => assert!(result.as_integer().is_some_and(|count| count >= 0)),
                    Yields::Truth => assert!(matches!(result.as_integer(), Some(0 | 1))),
                    _ => {}
                }
                Ok(result.to_vec())
            }
            Err(interruption) => match *interruption {
                Interruption::Error(error) => Err(error.code),
                _ => panic!("{} ended without a REXX error", builtin.name),
            },
        }
    };
    assert_eq!(call(|text| text.into()), call(Value::literal), "{}", builtin.name);
});

/// Such a call is valid, and would only be slow. Sizes beyond the longest string stay in.
fn asks_for_a_huge_result(builtin: &Builtin, arguments: &[&[u8]]) -> bool {
    builtin.parameters.iter().zip(arguments).any(|(parameter, text)| {
        Number::parse(text).is_some_and(|number| match parameter.kind {
            Kind::Count | Kind::Positive => [18, 9]
                .into_iter()
                .find_map(|digits| number.to_whole(digits))
                .is_some_and(|size| (10_000..=2 * MAX_LENGTH as i64).contains(&size)),
            Kind::Number => {
                matches!(builtin.name, "TRUNC" | "FORMAT") && number.exponent().abs() > 10_000
            }
            _ => false,
        })
    })
}
