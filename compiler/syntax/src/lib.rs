//! Classic REXX source, from bytes to a list of clauses.
//!
//! The crate does no I/O. It is linked into compiled programs, where it serves INTERPRET.

#![forbid(unsafe_code)]

pub mod ast;
mod blocks;
mod clause_text;
pub mod dialect;
pub mod faults;
mod lexer;
mod literal;
pub mod messages;
mod parser;
pub mod source;
mod symbol;
mod unfinished;
pub mod visit;

pub use ast::{Span, SyntaxError};
pub use clause_text::clause_text;
pub use dialect::Dialect;
pub use parser::{MAX_EXPRESSION_DEPTH, Parsed, Unit, Warning, parse};
pub use symbol::{SymbolKind, classify_symbol};
pub use unfinished::is_unfinished;
