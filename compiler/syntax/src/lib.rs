//! Classic REXX source, from bytes to a list of clauses.

#![forbid(unsafe_code)]

pub mod ast;
pub mod dialect;

pub use dialect::Dialect;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    Bad,
    Constant,
    Simple,
    Stem,
    Compound,
}

pub fn classify_symbol(text: &[u8]) -> SymbolKind {
    let is_letter = |byte: &u8| byte.is_ascii_alphanumeric() || b".!?_@#$".contains(byte);
    match (text, text.iter().position(|&byte| byte == b'.')) {
        _ if text.is_empty() || !text.iter().all(is_letter) => SymbolKind::Bad,
        ([b'0'..=b'9' | b'.', ..], _) => SymbolKind::Constant,
        (_, None) => SymbolKind::Simple,
        (_, Some(period)) if period + 1 == text.len() => SymbolKind::Stem,
        _ => SymbolKind::Compound,
    }
}
