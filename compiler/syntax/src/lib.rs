//! Classic REXX source, from bytes to a list of clauses.

#![forbid(unsafe_code)]

pub mod ast;
pub mod dialect;

pub use dialect::Dialect;
