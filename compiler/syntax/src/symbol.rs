//! Which bytes make a symbol, and what kind of symbol they make.

use crate::ast::{Bytes, Span, TailPart, Variable};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    /// Not a symbol.
    Bad,
    /// Starts with a digit or a period.
    Constant,
    Simple,
    /// Its only period is its last character.
    Stem,
    Compound,
}

/// Classifies the whole of `text`, in any letter case.
pub fn classify_symbol(text: &[u8]) -> SymbolKind {
    if text.is_empty() || symbol_length(text) != text.len() {
        return SymbolKind::Bad;
    }
    if is_constant(text) {
        return SymbolKind::Constant;
    }
    match text.iter().position(|&byte| byte == b'.') {
        None => SymbolKind::Simple,
        Some(period) if period + 1 == text.len() => SymbolKind::Stem,
        Some(_) => SymbolKind::Compound,
    }
}

/// Bytes that are a symbol character by themselves. 9B and A2 are `¢` in code page 437 and Latin-1.
static SYMBOL_BYTES: [bool; 256] = {
    let mut table = [false; 256];
    let mut index = 0;
    while index < table.len() {
        let byte = index as u8;
        table[index] = byte.is_ascii_alphanumeric()
            || matches!(byte, b'.' | b'!' | b'?' | b'_' | b'@' | b'#' | b'$' | 0x9B | 0xA2);
        index += 1;
    }
    table
};

/// The length of the symbol that `text` starts with, or 0.
pub(crate) fn symbol_length(text: &[u8]) -> usize {
    let length = symbol_characters(text);
    // The sign of an exponent belongs to the symbol only if the whole symbol is a number.
    if let [mantissa @ .., b'e' | b'E'] = &text[..length]
        && let [b'+' | b'-', rest @ ..] = &text[length..]
        && is_mantissa(mantissa)
    {
        let exponent = &rest[..symbol_characters(rest)];
        if is_digits(exponent) {
            return length + 1 + exponent.len();
        }
    }
    length
}

fn symbol_characters(text: &[u8]) -> usize {
    let mut rest = text;
    loop {
        rest = match rest {
            [byte, rest @ ..] if SYMBOL_BYTES[usize::from(*byte)] => rest,
            [0xC2, 0xA2, rest @ ..] => rest,
            _ => return text.len() - rest.len(),
        };
    }
}

pub(crate) fn is_constant(symbol: &[u8]) -> bool {
    matches!(symbol.first(), Some(b'0'..=b'9' | b'.'))
}

pub(crate) fn is_number(symbol: &[u8]) -> bool {
    let Some(mark) = symbol.iter().position(|byte| byte.eq_ignore_ascii_case(&b'e')) else {
        return is_mantissa(symbol);
    };
    let ([b'+' | b'-', exponent @ ..] | exponent) = &symbol[mark + 1..];
    is_mantissa(&symbol[..mark]) && is_digits(exponent)
}

fn is_mantissa(text: &[u8]) -> bool {
    let digits = text.iter().filter(|byte| byte.is_ascii_digit()).count();
    digits > 0 && (digits == text.len() || (digits + 1 == text.len() && text.contains(&b'.')))
}

fn is_digits(text: &[u8]) -> bool {
    !text.is_empty() && text.iter().all(u8::is_ascii_digit)
}

pub(crate) fn upper(text: &[u8]) -> Bytes {
    text.iter().map(u8::to_ascii_uppercase).collect()
}

/// Splits a symbol that is not constant into its stem and tail.
pub(crate) fn variable(symbol: &[u8], span: Span) -> Variable {
    let period = symbol.iter().position(|&byte| byte == b'.');
    let (name, tail) = symbol.split_at(period.map_or(symbol.len(), |period| period + 1));
    let part = |part: &[u8]| match part {
        [] | [b'0'..=b'9', ..] => TailPart::Constant(upper(part)),
        _ => TailPart::Variable(upper(part)),
    };
    let tail = match tail {
        [] => Vec::new(),
        _ => tail.split(|&byte| byte == b'.').map(part).collect(),
    };
    Variable { name: upper(name), tail, span }
}
