//! The value of a quoted string: text, hexadecimal or binary.

use crate::ast::{Bytes, Span, SyntaxError};
use crate::lexer::Radix;

/// Decodes a whole string token, quotes and suffix included.
pub(crate) fn decode(token: &[u8], radix: Radix, span: Span) -> Result<Bytes, Box<SyntaxError>> {
    match radix {
        Radix::Text => Ok(unquote(token)),
        Radix::Hexadecimal => pack(token, &HEXADECIMAL, span),
        Radix::Binary => pack(token, &BINARY, span),
    }
}

fn unquote(token: &[u8]) -> Bytes {
    let quote = token[0];
    let body = &token[1..token.len() - 1];
    let mut value = Vec::with_capacity(body.len());
    let mut bytes = body.iter();
    while let Some(&byte) = bytes.next() {
        if byte == quote {
            bytes.next();
        }
        if byte != b'\n' {
            value.push(byte);
        }
    }
    value.into()
}

struct Notation {
    name: &'static str,
    bits_per_digit: usize,
    /// Every group of digits but the first is a multiple of this long.
    group: usize,
    blank_subcode: u16,
    digit_subcode: u16,
    digit_hint: &'static str,
}

const HEXADECIMAL: Notation = Notation {
    name: "hexadecimal",
    bits_per_digit: 4,
    group: 2,
    blank_subcode: 1,
    digit_subcode: 3,
    digit_hint: "the X after the quote makes it hexadecimal; to append a variable X, write `|| x`",
};

const BINARY: Notation = Notation {
    name: "binary",
    bits_per_digit: 1,
    group: 4,
    blank_subcode: 2,
    digit_subcode: 4,
    digit_hint: "the B after the quote makes it binary; to append a variable B, write `|| b`",
};

fn pack(token: &[u8], notation: &Notation, span: Span) -> Result<Bytes, Box<SyntaxError>> {
    let Notation { name, bits_per_digit, group, .. } = *notation;
    let body = &token[1..token.len() - 2];
    let is_blank = |byte: u8| matches!(byte, b' ' | b'\t');
    let digit = |byte: u8| char::from(byte).to_digit(1 << bits_per_digit);
    let place = |index: usize| {
        let start = span.start + 1 + index as u32;
        Span { start, end: start + 1 }
    };
    let is_foreign = |&byte: &u8| !is_blank(byte) && byte != b'\n' && digit(byte).is_none();
    if let Some(index) = body.iter().position(is_foreign) {
        let message = format!("`{}` is not a {name} digit", body[index].escape_ascii());
        return Err(SyntaxError::new(15, notation.digit_subcode, place(index), message)
            .with_hint(notation.digit_hint));
    }

    // Padding is on the left, so the bytes are filled from the right.
    let mut value = Vec::with_capacity((body.len() * bits_per_digit).div_ceil(8));
    let mut digits = 0;
    for (index, &byte) in body.iter().enumerate().rev() {
        if let Some(digit) = digit(byte) {
            let shift = digits * bits_per_digit % 8;
            match value.last_mut() {
                Some(last) if shift > 0 => *last |= (digit as u8) << shift,
                _ => value.push(digit as u8),
            }
            digits += 1;
        } else if is_blank(byte) && (digits == 0 || index == 0 || digits % group != 0) {
            let message = format!("misplaced blank at position {} of a {name} string", index + 1);
            return Err(SyntaxError::new(15, notation.blank_subcode, place(index), message)
                .with_hint(format!("blanks may stand only between groups of {group} digits")));
        }
    }
    value.reverse();
    Ok(value.into())
}

/// Whether `text` ends in half a double-byte character, which OPTIONS ETMODE forbids.
/// UTF-8 text is whole as it stands.
pub(crate) fn splits_double_byte_character(text: &[u8]) -> bool {
    let mut index = 0;
    while let Some(byte) = text.get(index) {
        index += if matches!(byte, 0x81..=0xFC) { 2 } else { 1 };
    }
    index > text.len() && std::str::from_utf8(text).is_err()
}
