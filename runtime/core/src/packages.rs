//! The function packages of other REXX systems.
//!
//! A function is linked only into programs that can call it, so the rest of the runtime refers to
//! nothing here but what commands need: the TSO environments, and named queues to redirect to.

pub mod dbcs;
pub mod dos;
mod host;
pub mod named_queue;
pub mod os2;
pub mod radia;
pub mod regina;
mod series;
pub mod store;
pub mod tso;

use crate::{Interruption, Text, Value, builtins::argument::Place, error};

/// The error of a function that has no meaning on Linux, and no result that says it failed.
#[cold]
fn unavailable(function: &str, needs: &str) -> Box<Interruption> {
    error(48, 1, format!("{function} is not available on Linux; it needs {needs}"))
}

/// Which of `words` an argument is, in any letter case. An omitted one is the first.
fn keyword(
    argument: Option<Text<'_>>,
    words: &[&'static str],
    place: Place,
) -> crate::Result<&'static str> {
    let Some(argument) = argument else { return Ok(words[0]) };
    let found =
        words.iter().find(|word| word.as_bytes().eq_ignore_ascii_case(argument.trim_ascii()));
    let wanted = || format!("one of {}", words.join(", "));
    found.copied().ok_or_else(|| place.must_be(28, &wanted(), argument.value()))
}

/// The binary number nearest to a REXX number.
fn to_float(number: &Value) -> Option<f64> {
    let mut text = crate::arithmetic::is_number(number).then(|| number.to_vec())?;
    text.retain(|byte| !byte.is_ascii_whitespace());
    str::from_utf8(&text).ok()?.parse().ok()
}
