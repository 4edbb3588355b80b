//! What the simple instructions do, once their expressions have values. Compiled code and the
//! interpreter both come here.

use crate::{
    Interruption, Result, Runtime, Scratch, Value, arithmetic,
    commands::{self, Completion, Connection, Status},
    error, letter_case,
    settings::DEFAULT_NUMERIC,
    trace::{self, Level},
    unit::CallType,
};
use rexxc_decimal::Form;
use rexxc_syntax::ast::{Case, Condition, NumericSetting, ReservedSymbol};
use std::{cmp::Ordering, os::unix::ffi::OsStrExt};

pub const MOST_DIGITS: u32 = 999_999_999;
pub const VERSION_TEXT: &str =
    concat!("REXX-rexxc_", env!("CARGO_PKG_VERSION"), " 5.00 20 Dec 2026");

/// An unset value restores the default.
pub fn set_numeric(runtime: &Runtime, setting: NumericSetting, value: &Value) -> Result<()> {
    let mut numeric = runtime.numeric();
    let whole = |least, subcode, name| {
        let number =
            arithmetic::whole(value, 18).filter(|&number| number >= 0).ok_or_else(|| {
                let found = value.quoted();
                error(
                    26,
                    subcode,
                    format!(
                        "NUMERIC {name} must be a whole number of at least {least}; found {found}"
                    ),
                )
            })?;
        u32::try_from(number).ok().filter(|&number| number <= MOST_DIGITS).ok_or_else(|| {
            error(33, 2, format!("NUMERIC {name} must not exceed {MOST_DIGITS}; found {number}"))
        })
    };
    match (setting, value.if_set()) {
        (NumericSetting::Digits, None) => numeric.digits = DEFAULT_NUMERIC.digits,
        (NumericSetting::Fuzz, None) => numeric.fuzz = DEFAULT_NUMERIC.fuzz,
        (NumericSetting::Form, None) => numeric.form = DEFAULT_NUMERIC.form,
        (NumericSetting::Digits, Some(_)) => numeric.digits = whole(1, 5, "DIGITS")?,
        (NumericSetting::Fuzz, Some(_)) => numeric.fuzz = whole(0, 6, "FUZZ")?,
        (NumericSetting::Form, Some(value)) => numeric.form = form(value)?,
    }
    if numeric.digits <= numeric.fuzz {
        let (digits, fuzz) = (numeric.digits, numeric.fuzz);
        return Err(error(
            33,
            1,
            format!("NUMERIC DIGITS ({digits}) must exceed NUMERIC FUZZ ({fuzz})"),
        ));
    }
    runtime.set_numeric(numeric);
    Ok(())
}

fn form(value: &Value) -> Result<Form> {
    match value.text(&mut Scratch::new()).first().map(u8::to_ascii_uppercase) {
        Some(b'E') => Ok(Form::Engineering),
        Some(b'S') => Ok(Form::Scientific),
        _ => Err(error(
            33,
            3,
            format!("NUMERIC FORM must be ENGINEERING or SCIENTIFIC; found {}", value.quoted()),
        )),
    }
}

/// Words that mean nothing here are ignored.
pub fn set_options(runtime: &Runtime, value: &Value) {
    for word in value.to_vec().to_ascii_uppercase().split(u8::is_ascii_whitespace) {
        match word {
            b"EXMODE" => runtime.settings_mut().double_byte = true,
            b"NOEXMODE" => runtime.settings_mut().double_byte = false,
            _ => {}
        }
    }
}

/// `subcode` is that of error 34, which tells what needed the value.
#[inline]
pub fn truth(value: &Value, subcode: u16) -> Result<bool> {
    value.as_truth().ok_or_else(|| not_logical(value, subcode))
}

#[cold]
fn not_logical(value: &Value, subcode: u16) -> Box<Interruption> {
    let place = match subcode {
        1 => "after IF",
        2 => "after WHEN",
        3 => "after WHILE",
        4 => "after UNTIL",
        5 => "to the left of a logical operator",
        _ => "to the right of a logical operator",
    };
    error(
        34,
        subcode,
        format!("The value {place} must be exactly 0 or 1; found {}", value.quoted()),
    )
}

/// A loop's TO (subcode 4), BY (5) or first value (6), as if 0 had been added to it.
pub fn loop_number(runtime: &Runtime, value: &Value, subcode: u16) -> Result<Value> {
    if value.as_integer().is_some() || arithmetic::is_number(value) {
        return arithmetic::plus(runtime, value);
    }
    let what = match subcode {
        4 => "TO value",
        5 => "BY value",
        _ => "first value",
    };
    Err(error(
        41,
        subcode,
        format!("The {what} of a DO must be a number; found {}", value.quoted()),
    ))
}

/// A loop's repetition count (subcode 2) or FOR value (3).
pub fn loop_count(runtime: &Runtime, value: &Value, subcode: u16) -> Result<Value> {
    let count =
        arithmetic::whole(value, runtime.numeric().digits.min(18)).filter(|&count| count >= 0);
    count.map(Value::small).ok_or_else(|| {
        let what = if subcode == 2 { "repetition count" } else { "FOR value" };
        error(
            26,
            subcode,
            format!(
                "The {what} of a DO must be a whole number, zero or more; found {}",
                value.quoted()
            ),
        )
    })
}

#[inline]
pub fn loop_is_done(
    runtime: &Runtime,
    control: &Value,
    limit: &Value,
    step: &Value,
) -> Result<bool> {
    let descends = match (step.as_integer(), step.as_decimal()) {
        (Some(step), _) => step < 0,
        (_, Some(step)) => step.coefficient < 0,
        _ => step.text(&mut Scratch::new()).starts_with(b"-"),
    };
    Ok(arithmetic::compare(runtime, control, limit)?
        == if descends { Ordering::Less } else { Ordering::Greater })
}

/// A positional pattern of a template.
pub fn position(value: &Value) -> Result<usize> {
    arithmetic::whole(value, 18).and_then(|position| position.try_into().ok()).ok_or_else(|| {
        error(
            26,
            4,
            format!(
                "A position in a template must be a whole number, zero or more; found {}",
                value.quoted()
            ),
        )
    })
}

#[inline]
pub fn uppercase(value: &Value) -> Result<Value> {
    match value.as_string() {
        Some(_) => letter_case::convert(value, Case::Upper),
        None => Ok(value.clone()),
    }
}

pub fn source_text(runtime: &Runtime) -> Value {
    let running = runtime.running();
    let call_type = match running.call_type {
        CallType::Command => "COMMAND",
        CallType::Subroutine => "SUBROUTINE",
        CallType::Function => "FUNCTION",
    };
    let path = running.unit.path();
    let mut words =
        vec![runtime.rules().system.as_bytes(), call_type.as_bytes(), path.as_os_str().as_bytes()];
    if runtime.rules().source_names_environment {
        words.extend([&running.unit.name[..], runtime.rules().default_environment.as_bytes()]);
    }
    words.join(&b' ').into()
}

pub fn numeric_text(runtime: &Runtime) -> Value {
    let numeric = runtime.numeric();
    let form = if numeric.form == Form::Scientific { "SCIENTIFIC" } else { "ENGINEERING" };
    format!("{} {} {form}", numeric.digits, numeric.fuzz).into()
}

/// The clause that issues a command, for tracing.
pub struct Issuer<'a> {
    pub line: Option<u32>,
    pub indent: usize,
    pub text: &'a dyn Fn() -> Vec<u8>,
}

/// Runs a command, sets RC, and raises ERROR or FAILURE. True if the command was traced.
pub fn command(
    runtime: &Runtime,
    issuer: &Issuer<'_>,
    explicit: Option<(&Value, &[Connection])>,
    command: &Value,
) -> Result<bool> {
    let setting = runtime.trace();
    let show = |with_clause: bool| {
        if with_clause {
            trace::show_clause(runtime, issuer.line, issuer.indent, &(issuer.text)());
        }
        trace::show_value(runtime, ">>>", issuer.indent, command);
    };
    let is_hidden = setting.skip < 0;
    let shown_before = !is_hidden && (setting.shows_clauses() || setting.level == Level::Commands);
    if shown_before {
        show(!runtime.is_tracing.get() || !setting.shows_clauses());
    }
    let Completion { rc, status } = commands::run(runtime, explicit, command)?;
    let shown_after = !is_hidden
        && match status {
            Status::Normal => false,
            Status::Error => setting.level == Level::Error,
            Status::Failure => {
                matches!(setting.level, Level::Error | Level::Failure | Level::Normal)
            }
        };
    if shown_after {
        show(true);
    }
    if status != Status::Normal
        && (shown_before || shown_after || runtime.debugging.is_paused.get())
    {
        trace::show_message(runtime, &[b"RC(", &rc.to_vec()[..], b")"].concat());
    }
    if !runtime.debugging.is_paused.get() {
        runtime.set_special(ReservedSymbol::Rc, rc);
    }
    let (return_status, condition) = match status {
        Status::Normal => (0, None),
        Status::Error => (1, Some(Condition::Error)),
        Status::Failure if runtime.is_trapped(Condition::Failure) => (-1, Some(Condition::Failure)),
        Status::Failure => (-1, Some(Condition::Error)),
    };
    runtime.set_special(ReservedSymbol::Rs, Value::small(return_status));
    if let Some(condition) = condition {
        runtime.raise(condition, command.clone())?;
    }
    Ok(shown_before || shown_after)
}
