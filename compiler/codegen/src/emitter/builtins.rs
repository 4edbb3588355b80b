//! Built-in functions with no effects. Those that programs call once for each character have
//! their usual case inline; every other case goes to the runtime, errors included.

use super::{
    Emitter,
    counting::Operand,
    flow::{Likelihood, Otherwise},
};
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Value, condcodes::IntCC, types::I64};
use rexxc_abi::{builtins::Builtin, layout::string, word};
use rexxc_ir::{Const, Expr, Tier};

/// The low byte of the word of a one-character string.
const CHARACTER: u64 = 1 << word::INLINE_LENGTH_SHIFT | word::INLINE_TAG;
const HEADER_BYTE: u64 = 0xFF;

enum Shortcut {
    Length,
    /// SUBSTR of one character.
    CharacterAt,
    FirstCharacter,
    LastCharacter,
    CodeOfCharacter,
    CharacterOfCode,
    Bits(fn(&mut Emitter<'_, '_>, Value, Value) -> Value),
    /// The first argument is one character, whose answer is in this table.
    Table(Box<[u8; 256]>),
}

fn shortcut(builtin: &Builtin, arguments: &[Expr]) -> Option<Shortcut> {
    let given =
        arguments.iter().rposition(|argument| !argument.is_unset()).map_or(0, |last| last + 1);
    if arguments[..given].iter().any(Expr::is_unset) {
        return None;
    }
    let is_one = |index: usize| arguments[index].as_integer() == Some(1);
    let table = |answer: fn(Option<usize>) -> u8| {
        let text = arguments[1]
            .as_const()
            .and_then(Const::text)
            .filter(|text| text.len() <= u8::MAX.into())?;
        Some(Shortcut::Table(Box::new(std::array::from_fn(|code| {
            answer(text.iter().position(|&byte| usize::from(byte) == code))
        }))))
    };
    Some(match (builtin.name, given) {
        ("LENGTH", 1) => Shortcut::Length,
        ("SUBSTR", 3) if is_one(2) => Shortcut::CharacterAt,
        ("LEFT", 2) if is_one(1) => Shortcut::FirstCharacter,
        ("RIGHT", 2) if is_one(1) => Shortcut::LastCharacter,
        ("C2D", 1) => Shortcut::CodeOfCharacter,
        ("D2C", 1) => Shortcut::CharacterOfCode,
        ("BITAND", 2) => {
            Shortcut::Bits(|emitter, left, right| emitter.builder.ins().band(left, right))
        }
        ("BITOR", 2) => {
            Shortcut::Bits(|emitter, left, right| emitter.builder.ins().bor(left, right))
        }
        ("BITXOR", 2) => Shortcut::Bits(|emitter, left, right| {
            let bytes = emitter.mask(right, !HEADER_BYTE);
            emitter.builder.ins().bxor(left, bytes)
        }),
        ("POS", 2) => table(|found| found.map_or(0, |index| index as u8 + 1))?,
        ("VERIFY", 2) => table(|found| found.is_none().into())?,
        _ => return None,
    })
}

impl Emitter<'_, '_> {
    /// An owned word.
    pub(super) fn builtin(&mut self, builtin: &Builtin, arguments: &[Expr]) -> Value {
        let operands = self.values(arguments);
        let is_allowed = self.tier == Tier::Fast && !self.survey.double_byte;
        let Some(shortcut) = is_allowed.then(|| shortcut(builtin, arguments)).flatten() else {
            let outcome = self.call_builtin(builtin, &operands);
            self.finish_with(&operands);
            return self.checked(outcome);
        };
        let quick =
            |emitter: &mut Self, otherwise| emitter.shortcut(shortcut, &operands, otherwise);
        let result = self.either(I64, Likelihood::Rare, quick, |emitter| {
            let outcome = emitter.call_builtin(builtin, &operands);
            emitter.checked(outcome)
        });
        self.finish_with(&operands);
        result
    }

    fn shortcut(
        &mut self,
        shortcut: Shortcut,
        operands: &[Operand],
        otherwise: Otherwise,
    ) -> Value {
        let first = operands[0].word;
        match shortcut {
            Shortcut::Length => {
                let length =
                    self.by_form(first, otherwise, Self::counted_length, Self::inline_length);
                self.tagged(length)
            }
            Shortcut::CharacterAt => {
                let position = self.check_integer(operands[1], otherwise);
                self.character_at(first, otherwise, |emitter, _| emitter.offset(position, -1))
            }
            Shortcut::FirstCharacter => {
                self.character_at(first, otherwise, |emitter, _| emitter.number(0))
            }
            Shortcut::LastCharacter => {
                self.character_at(first, otherwise, |emitter, length| emitter.offset(length, -1))
            }
            Shortcut::CodeOfCharacter => {
                let code = self.code_of(first, otherwise);
                self.tagged(code)
            }
            Shortcut::CharacterOfCode => {
                let code = self.check_integer(operands[0], otherwise);
                let is_beyond = self.test(IntCC::UnsignedGreaterThan, code, u8::MAX.into());
                self.leave_if(is_beyond, otherwise);
                self.character(code)
            }
            Shortcut::Bits(combine) => {
                let is_other = self.lacks_bits(first, word::TAG_MASK, word::INLINE_TAG);
                self.leave_if(is_other, otherwise);
                let differences = self.builder.ins().bxor(first, operands[1].word);
                let lengths_differ = self.mask(differences, HEADER_BYTE);
                self.leave_if(lengths_differ, otherwise);
                combine(self, first, operands[1].word)
            }
            Shortcut::Table(table) => {
                let (code, table) =
                    (self.code_of(first, otherwise), self.object.data.section.add_bytes(&*table));
                let address = self.builder.ins().iadd(self.frame.data, code);
                let answer =
                    self.builder.ins().uload8(I64, MemFlagsData::trusted(), address, table as i32);
                self.tagged(answer)
            }
        }
    }

    /// Picks by whether the word is a counted string or an inline one.
    fn by_form(
        &mut self,
        word: Value,
        otherwise: Otherwise,
        counted: impl FnOnce(&mut Self, Value) -> Value,
        inline: impl FnOnce(&mut Self, Value) -> Value,
    ) -> Value {
        let if_counted = |emitter: &mut Self, not_counted| {
            let is_other = emitter.lacks_bits(word, word::TAG_MASK, word::STRING_TAG);
            emitter.leave_if(is_other, not_counted);
            counted(emitter, word)
        };
        self.either(I64, Likelihood::Usual, if_counted, |emitter| {
            let is_other = emitter.lacks_bits(word, word::TAG_MASK, word::INLINE_TAG);
            emitter.leave_if(is_other, otherwise);
            inline(emitter, word)
        })
    }

    fn counted_length(&mut self, word: Value) -> Value {
        self.builder.ins().uload32(
            MemFlagsData::trusted(),
            word,
            string::LENGTH - word::STRING_TAG as i32,
        )
    }

    fn inline_length(&mut self, word: Value) -> Value {
        let shifted = self.builder.ins().ushr_imm_u(word, i64::from(word::INLINE_LENGTH_SHIFT));
        self.mask(shifted, word::INLINE_CAPACITY as u64)
    }

    /// `index` is given the length, and counts from 0.
    fn character_at(
        &mut self,
        word: Value,
        otherwise: Otherwise,
        index: impl Fn(&mut Self, Value) -> Value,
    ) -> Value {
        let checked_index = |emitter: &mut Self, length| {
            let index = index(emitter, length);
            let is_beyond =
                emitter.builder.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, index, length);
            emitter.leave_if(is_beyond, otherwise);
            index
        };
        let counted = |emitter: &mut Self, word| {
            let length = emitter.counted_length(word);
            let (index, bytes) = (
                checked_index(emitter, length),
                emitter.load(word, string::BYTES - word::STRING_TAG as i32),
            );
            let address = emitter.builder.ins().iadd(bytes, index);
            emitter.builder.ins().uload8(I64, MemFlagsData::trusted(), address, 0)
        };
        let code = self.by_form(word, otherwise, counted, |emitter, word| {
            let length = emitter.inline_length(word);
            let index = checked_index(emitter, length);
            let bits = emitter.builder.ins().ishl_imm_u(index, 3);
            let distance = emitter.offset(bits, word::INLINE_BYTES_SHIFT as i32);
            let shifted = emitter.builder.ins().ushr(word, distance);
            emitter.mask(shifted, 0xFF)
        });
        self.character(code)
    }

    fn character(&mut self, code: Value) -> Value {
        let shifted = self.builder.ins().ishl_imm_u(code, i64::from(word::INLINE_BYTES_SHIFT));
        self.builder.ins().bor_imm_u(shifted, CHARACTER as i64)
    }

    fn code_of(&mut self, word: Value, otherwise: Otherwise) -> Value {
        let is_other = self.lacks_bits(word, HEADER_BYTE, CHARACTER);
        self.leave_if(is_other, otherwise);
        self.builder.ins().ushr_imm_u(word, i64::from(word::INLINE_BYTES_SHIFT))
    }
}
