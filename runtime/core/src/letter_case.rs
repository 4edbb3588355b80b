//! Upper and lower case, which differ only in the letters a-z.

use crate::{Result, Scratch, Value, value::Short};
use rexxc_syntax::ast::Case;

const CASE_BIT: u8 = b'a' ^ b'A';

/// `value` with all its letters in `case`.
#[inline]
pub fn convert(value: &Value, case: Case) -> Result<Value> {
    match value.as_inline() {
        Some(short) => Ok(convert_short(short, case).into()),
        None if value.as_integer().is_some() => Ok(value.clone()),
        None => convert_long(value, case),
    }
}

#[inline(always)]
pub fn convert_byte(byte: u8, case: Case) -> u8 {
    byte ^ if changes(byte, case) { CASE_BIT } else { 0 }
}

#[inline(always)]
fn first_changed(case: Case) -> u8 {
    if case == Case::Upper { b'a' } else { b'A' }
}

#[inline(always)]
fn changes(byte: u8, case: Case) -> bool {
    byte.wrapping_sub(first_changed(case)) < 26
}

#[inline(always)]
fn convert_short(short: Short, case: Case) -> Short {
    let every = |byte: u8| u64::from_le_bytes([byte; 8]);
    let (bytes, first) = (short.bytes(), first_changed(case));
    // A sum carries into a byte's top bit just when the byte has reached the bound.
    let reaches = |bound: u8| (bytes & every(0x7F)) + every(0x80 - bound);
    let letters = reaches(first) & !reaches(first + 26) & !bytes & every(0x80);
    Short::first(bytes ^ letters >> 2, short.length())
}

#[inline(never)]
fn convert_long(value: &Value, case: Case) -> Result<Value> {
    let mut scratch = Scratch::new();
    let text = value.text(&mut scratch);
    Value::write(text.len(), |writer| {
        writer.push_blocks(&text, |block| block.map(|byte| convert_byte(byte, case)))
    })
}
