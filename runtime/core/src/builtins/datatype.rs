//! DATATYPE, which classifies a string.

use super::conversions::Radix;
use crate::{Runtime, Scratch, Value, arithmetic};
use rexxc_syntax::{SymbolKind, classify_symbol};

#[inline(always)]
pub fn datatype(runtime: &Runtime, string: &Value, kind: Option<u8>) -> Value {
    match kind {
        None => if arithmetic::is_number(string) { "NUM" } else { "CHAR" }.into(),
        Some(b'N') => arithmetic::is_number(string).into(),
        Some(b'W') => is_whole(string, runtime.numeric().digits).into(),
        Some(kind) => is_of_kind(runtime, string, kind).into(),
    }
}

#[inline(always)]
fn is_whole(string: &Value, digits: u32) -> bool {
    if arithmetic::is_plainly_text(string) {
        return false;
    }
    match string.to_short() {
        Some(number) if number.exponent <= 0 && number.fits(digits) => {
            number.to_whole(digits).is_some()
        }
        _ => is_long_whole(string, digits),
    }
}

#[inline(never)]
fn is_long_whole(string: &Value, digits: u32) -> bool {
    string.as_number(&mut None).is_some_and(|number| number.as_whole(digits).is_some())
}

#[inline(never)]
fn is_of_kind(runtime: &Runtime, string: &Value, kind: u8) -> bool {
    let mut scratch = Scratch::new();
    let text = string.text(&mut scratch).bytes();
    let consists_of = |belongs: fn(&u8) -> bool| !text.is_empty() && text.iter().all(belongs);
    match kind {
        b'A' => consists_of(u8::is_ascii_alphanumeric),
        b'L' => consists_of(u8::is_ascii_lowercase),
        b'M' => consists_of(u8::is_ascii_alphabetic),
        b'U' => consists_of(u8::is_ascii_uppercase),
        b'B' => Radix::Binary.accepts(text),
        b'X' => Radix::Hexadecimal.accepts(text),
        b'S' => classify_symbol(text) != SymbolKind::Bad,
        _ => {
            let counts = runtime.settings().double_byte.then(|| count_by_width(text)).flatten();
            counts.is_some_and(|(single, double)| double > 0 && (single > 0) == (kind == b'C'))
        }
    }
}

/// The numbers of single-byte and double-byte characters, if none is cut short.
fn count_by_width(text: &[u8]) -> Option<(usize, usize)> {
    let count =
        crate::packages::dbcs::decode(text).try_fold(0, |count, it| it.map(|_| count + 1))?;
    let double = text.len() - count;
    Some((count - double, double))
}
