//! The built-in functions. Each is a safe function named by a row of `rexxc_abi::builtins`.

pub mod argument;
pub mod conversions;
pub mod datatype;
pub mod numbers;
pub mod program;
pub mod table;
