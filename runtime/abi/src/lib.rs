//! The contract between generated code and the runtime: the bits of a value, the layout of what
//! generated code reads directly, and the tables of helpers and built-in functions.

#![forbid(unsafe_code)]

pub mod builtins;
pub mod helpers;
pub mod layout;
pub mod word;
