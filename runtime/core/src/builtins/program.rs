//! Built-ins that look at the running program: its arguments, variables, conditions and source.

use super::argument::{Place, nth};
use crate::{Result, Runtime, Scratch, Text, Value, arithmetic, environment, error};
use rexxc_syntax::{SymbolKind, ast::TrapMethod, classify_symbol, messages};

pub fn arg(runtime: &Runtime, position: Option<usize>, option: Option<u8>) -> Result<Value> {
    // SAFETY: every caller of ARG has just lent its own arguments, which outlive the call.
    let all = unsafe { &*runtime.arguments.get() };
    let argument = position.map(|position| nth(all, position - 1));
    Ok(match (argument, option) {
        (None, None) => all.len().into(),
        (None, Some(_)) => return Err(Place::new(&"ARG", 1).missing()),
        (Some(argument), Some(b'E')) => (!argument.is_unset()).into(),
        (Some(argument), Some(b'O')) => argument.is_unset().into(),
        (Some(argument), _) => argument.if_set().cloned().unwrap_or_default(),
    })
}

pub fn condition(runtime: &Runtime, option: Option<u8>) -> Value {
    let caught = runtime.settings().traps.as_ref().and_then(|traps| traps.current.clone());
    let Some(caught) = caught else { return Value::EMPTY };
    match option.unwrap_or(b'I') {
        b'C' => caught.condition.name().into(),
        b'D' => caught.description,
        b'E' => caught.error.map(|error| error.number().into()).unwrap_or_default(),
        b'I' if caught.method == TrapMethod::Call => "CALL".into(),
        b'I' => "SIGNAL".into(),
        _ => runtime
            .trap(caught.condition)
            .map_or("OFF", |trap| if trap.delayed { "DELAY" } else { "ON" })
            .into(),
    }
}

pub fn errortext(number: &Value, _language: Option<u8>) -> Result<&'static str> {
    let text = number.to_vec();
    let text = String::from_utf8_lossy(text.trim_ascii());
    let with_subcode = text
        .split_once('.')
        .and_then(|(code, subcode)| code.parse().ok().zip(subcode.parse().ok()));
    let whole =
        || arithmetic::whole(number, 9).and_then(|code| code.try_into().ok()).map(|code| (code, 0));
    match with_subcode.or_else(whole) {
        Some((code @ 0..=99, 0)) => Ok(messages::text(code).unwrap_or_default()),
        Some((code @ 0..=99, subcode)) => {
            Ok(messages::subcode_text(code, subcode).unwrap_or_default())
        }
        _ => Err(Place::new(&"ERRORTEXT", 1).must_be(17, "an error number from 0 to 99", number)),
    }
}

pub fn sourceline(runtime: &Runtime, number: Option<usize>) -> Result<Value> {
    let unit = runtime.unit();
    let count = unit.line_count();
    let Some(number) = number else { return Ok(count.into()) };
    unit.line(number).map(Value::from).ok_or_else(|| {
        error(40, 34, format!("SOURCELINE argument 1 must not exceed the number of lines ({count}); found {number}"))
    })
}

pub fn symbol(runtime: &Runtime, name: Text<'_>) -> &'static str {
    match runtime.symbolic_variable(&name) {
        Some(variable) if variable.get().is_some() => "VAR",
        None if classify_symbol(&name) == SymbolKind::Bad => "BAD",
        _ => "LIT",
    }
}

pub fn trace(runtime: &Runtime, request: Option<Text<'_>>) -> Result<Value> {
    let old = runtime.trace();
    if let Some(request) = request {
        let refusal = || {
            Place::new(&"TRACE", 1).must_be(
                28,
                "an option that starts with one of ACEFILNOR",
                request.value(),
            )
        };
        runtime.set_trace(old.after(&request).ok_or_else(refusal)?);
    }
    Ok(old.text())
}

pub fn value(
    runtime: &Runtime,
    name: &Value,
    new: Option<&Value>,
    pool: Option<Text<'_>>,
) -> Result<Value> {
    let mut scratch = Scratch::new();
    let symbol = name.text(&mut scratch);
    if let Some(pool) = pool {
        let unknown =
            || Err(Place::new(&"VALUE", 3).must_be(37, "the name of a pool", pool.value()));
        return environment::exchange(runtime, &pool, &symbol, new).unwrap_or_else(unknown);
    }
    let Some(variable) = runtime.symbolic_variable(&symbol) else {
        return match (classify_symbol(&symbol), new) {
            (SymbolKind::Constant, None) => Ok(symbol.to_ascii_uppercase().into()),
            _ => Err(Place::new(&"VALUE", 1).must_be(26, "a valid symbol", name)),
        };
    };
    let old = variable.get().unwrap_or_else(|| variable.derived_name());
    if let Some(new) = new {
        variable.set(new.clone());
    }
    Ok(old)
}
