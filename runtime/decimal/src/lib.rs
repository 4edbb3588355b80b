//! Exact REXX decimal arithmetic, by the rules of chapter 6 of IBM's OS/2 REXX reference.
//!
//! [`Number`] does every operation at any precision, and [`calculate`] applies an operator to two
//! of them. [`Short`] and [`Wide`] are shortcuts for operands and results that fit 64 and 128
//! bits: they give the same result as `Number`, or none.

#![forbid(unsafe_code)]

mod double_word;
mod extreme;
mod format;
mod layout;
mod limbs;
mod long;
mod number;
mod operator;
mod parse;
mod radix;
mod settings;
mod short;
mod wide;
mod word;

#[cfg(test)]
mod tests;

pub use format::{FormatError, FormatOptions};
pub use layout::{Layout, Notation};
pub use number::Number;
pub use operator::{ArithmeticError, Formatted, Operator, calculate};
pub use parse::may_start_number;
pub use settings::{Form, MAX_EXPONENT, MAX_RESULT_DIGITS, Settings};
pub use short::Short;
pub use wide::Wide;
