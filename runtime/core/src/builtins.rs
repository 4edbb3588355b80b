//! The built-in functions. Each is a safe function named by a row of `rexxc_abi::builtins`.

pub mod argument;
pub mod bits;
pub mod conversions;
pub mod datatype;
pub mod dates;
pub mod editing;
pub mod numbers;
pub mod program;
pub mod search;
pub mod strings;
pub mod table;
pub mod times;
pub mod translation;
pub mod words;
