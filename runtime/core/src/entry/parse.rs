//! Entry points for PARSE: its sources, and the steps of a template.

use super::{Lent, Outcome, done, number, outcome};
use crate::{Value, instructions, letter_case, queue, runtime::runtime, streams, template::Cursor};
use rexxc_abi::layout;
use rexxc_syntax::ast::Case;
use std::mem::MaybeUninit;

const _: () =
    assert!(size_of::<Cursor>() <= layout::CURSOR_SIZE as usize && align_of::<Cursor>() <= 16);

#[inline(always)]
fn case_of(number: usize) -> Option<Case> {
    match number {
        0 => None,
        1 => Some(Case::Upper),
        _ => Some(Case::Lower),
    }
}

#[unsafe(no_mangle)]
extern "C" fn rexx_parse_begin(
    cursor: &mut MaybeUninit<Cursor>,
    source: Lent,
    case: usize,
) -> Outcome {
    done(Cursor::new(runtime(), &source, case_of(case)).map(|new| _ = cursor.write(new)))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_parse_begin_double_byte(
    cursor: &mut MaybeUninit<Cursor>,
    source: Lent,
    case: usize,
) -> Outcome {
    done(
        Cursor::new_double_byte(runtime(), &source, case_of(case)).map(|new| _ = cursor.write(new)),
    )
}

#[unsafe(no_mangle)]
extern "C" fn rexx_parse_find(cursor: &mut Cursor, needle: Lent) {
    cursor.find(&needle);
}

#[unsafe(no_mangle)]
extern "C" fn rexx_parse_find_byte(cursor: &mut Cursor, byte: usize) {
    cursor.find_byte(byte as u8);
}

#[unsafe(no_mangle)]
extern "C" fn rexx_parse_find_caseless(cursor: &mut Cursor, needle: Lent) {
    cursor.find_caseless(&needle);
}

#[unsafe(no_mangle)]
extern "C" fn rexx_parse_absolute(cursor: &mut Cursor, position: Lent) {
    cursor.absolute(number(&position));
}

#[unsafe(no_mangle)]
extern "C" fn rexx_parse_forward(cursor: &mut Cursor, position: Lent) {
    cursor.forward(number(&position));
}

#[unsafe(no_mangle)]
extern "C" fn rexx_parse_backward(cursor: &mut Cursor, position: Lent) {
    cursor.backward(number(&position));
}

#[unsafe(no_mangle)]
extern "C" fn rexx_parse_to_end(cursor: &mut Cursor) {
    cursor.to_end();
}

#[unsafe(no_mangle)]
extern "C" fn rexx_parse_skip_word(cursor: &mut Cursor) {
    cursor.skip_word();
}

#[unsafe(no_mangle)]
extern "C" fn rexx_parse_word(cursor: &mut Cursor) -> Value {
    cursor.word()
}

#[unsafe(no_mangle)]
extern "C" fn rexx_parse_rest(cursor: &mut Cursor) -> Value {
    cursor.rest()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_parse_end(cursor: *mut Cursor) {
    // SAFETY: generated code ends each cursor that it began, once.
    unsafe { cursor.drop_in_place() }
}

#[unsafe(no_mangle)]
extern "C" fn rexx_first_word(value: Lent) -> Outcome {
    outcome(|| match value.as_string() {
        Some(_) => Ok(Cursor::new(runtime(), &value, None)?.word()),
        None => Ok(Value::clone(&value)),
    })
}

#[unsafe(no_mangle)]
extern "C" fn rexx_position(value: Lent) -> Outcome {
    outcome(|| instructions::position(&value).map(Value::from))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_uppercase(value: Lent) -> Outcome {
    outcome(|| instructions::uppercase(&value))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_lowercase(value: Lent) -> Outcome {
    outcome(|| letter_case::convert(&value, Case::Lower))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_pull() -> Outcome {
    outcome(|| queue::pull(runtime()))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_read_line() -> Outcome {
    outcome(|| streams::read_default_line(runtime()))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_source_text() -> Outcome {
    outcome(|| Ok(instructions::source_text(runtime())))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_version_text() -> Outcome {
    outcome(|| Ok(instructions::VERSION_TEXT.into()))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_numeric_text() -> Outcome {
    outcome(|| Ok(instructions::numeric_text(runtime())))
}
