//! Built-in functions with no effects. Those that programs call once for each character have
//! their usual case inline; every other case goes to the runtime, errors included.

use super::{
    Emitter,
    counting::Operand,
    flow::{Likelihood, Otherwise},
    text::{HEADER_BYTE, Needle},
};
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Value, condcodes::IntCC, types::I64};
use rexxc_abi::{builtins::Builtin, layout::WORD, word};
use rexxc_ir::{Const, Expr, Guess, Tier, facts::Kinds};

/// A longer string is searched by the runtime, which has wider vectors.
const LONGEST_SEARCHED: u64 = 128;

enum Shortcut {
    Length,
    /// SUBSTR of one character.
    CharacterAt,
    FirstCharacter,
    LastCharacter,
    /// SUBSTR, LEFT and RIGHT, where they need no padding.
    Middle,
    Rest,
    Left,
    Right,
    /// POS and VERIFY of one character, with a counted string.
    Position,
    Verification,
    /// WORD of a constant, which has these words.
    WordOf(Vec<Const>),
    CodeOfCharacter,
    CharacterOfCode,
    /// BITAND of two strings of one length.
    CommonBits,
    /// BITOR and BITXOR, for which the zeros after the shorter string leave the other as it is.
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
        ("SUBSTR", 3) => Shortcut::Middle,
        ("SUBSTR", 2) => Shortcut::Rest,
        ("LEFT", 2) => Shortcut::Left,
        ("RIGHT", 2) => Shortcut::Right,
        ("WORD", 2) => {
            // Whether a tab separates words depends on the dialect.
            let list = arguments[0].as_const()?.text().filter(|list| !list.contains(&b'\t'))?;
            let words = list.split(|&byte| byte == b' ').filter(|word| !word.is_empty());
            Shortcut::WordOf(words.map(Const::of).collect())
        }
        ("C2D", 1) => Shortcut::CodeOfCharacter,
        ("D2C", 1) => Shortcut::CharacterOfCode,
        ("BITAND", 2) => Shortcut::CommonBits,
        ("BITOR", 2) => {
            Shortcut::Bits(|emitter, left, right| emitter.builder.ins().bor(left, right))
        }
        ("BITXOR", 2) => {
            Shortcut::Bits(|emitter, left, right| emitter.builder.ins().bxor(left, right))
        }
        ("POS", 2)
            if arguments[0].as_const().and_then(Const::text).is_some_and(|it| it.len() != 1) =>
        {
            return None;
        }
        ("POS", 2) => {
            table(|found| found.map_or(0, |index| index as u8 + 1)).unwrap_or(Shortcut::Position)
        }
        ("VERIFY", 2) => table(|found| found.is_none().into()).unwrap_or(Shortcut::Verification),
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
                let length = self.by_form(
                    first,
                    otherwise,
                    |emitter| emitter.counted_length(first),
                    |emitter| emitter.inline_length(first),
                );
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
            Shortcut::Middle => {
                let [position, count] =
                    [1, 2].map(|index| self.check_integer(operands[index], otherwise));
                self.substring(first, otherwise, |emitter, _| [emitter.offset(position, -1), count])
            }
            Shortcut::Rest => {
                let position = self.check_integer(operands[1], otherwise);
                let start = self.offset(position, -1);
                self.substring(first, otherwise, |emitter, length| {
                    [start, emitter.builder.ins().isub(length, start)]
                })
            }
            Shortcut::Left => {
                let count = self.check_integer(operands[1], otherwise);
                self.substring(first, otherwise, |emitter, _| [emitter.number(0), count])
            }
            Shortcut::Right => {
                let count = self.check_integer(operands[1], otherwise);
                self.substring(first, otherwise, |emitter, length| {
                    [emitter.builder.ins().isub(length, count), count]
                })
            }
            Shortcut::Position => self.position_of_character(first, operands[1].word, otherwise),
            Shortcut::Verification => {
                let position = self.position_of_character(first, operands[1].word, otherwise);
                let is_missing = self.test(IntCC::Equal, position, 0);
                let answer = self.builder.ins().uextend(I64, is_missing);
                self.tagged(answer)
            }
            Shortcut::WordOf(words) => self.word_of(&words, operands[1], otherwise),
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
                let words = [first, operands[1].word];
                words
                    .into_iter()
                    .for_each(|word| self.require_tag(word, word::INLINE_TAG, otherwise));
                let [left, right] = words.map(|word| self.mask(word, HEADER_BYTE));
                let (header, combined) =
                    (self.builder.ins().umax(left, right), combine(self, words[0], words[1]));
                let bytes = self.mask(combined, !HEADER_BYTE);
                self.builder.ins().bor(bytes, header)
            }
            Shortcut::CommonBits => {
                self.require_tag(first, word::INLINE_TAG, otherwise);
                let differences = self.builder.ins().bxor(first, operands[1].word);
                let lengths_differ = self.mask(differences, HEADER_BYTE);
                self.leave_if(lengths_differ, otherwise);
                self.builder.ins().band(first, operands[1].word)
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

    /// An owned word.
    fn word_of(&mut self, words: &[Const], number: Operand, otherwise: Otherwise) -> Value {
        let number = self.check_integer(number, otherwise);
        let index = self.offset(number, -1);
        let is_beyond = self.test(IntCC::UnsignedGreaterThanOrEqual, index, words.len() as u64);
        self.leave_if(is_beyond, otherwise);
        let table: Vec<_> = words.iter().map(|word| self.object.data.constant(word)).collect();
        let table = self.object.data.section.add_words(&table);
        let distance = self.builder.ins().imul_imm_s(index, i64::from(WORD));
        let address = self.builder.ins().iadd(self.frame.data, distance);
        let word = self.load(address, table as i32);
        let kinds = words.iter().map(Kinds::of_const).fold(Kinds::INLINE, |all, one| all | one);
        self.retain(Operand::lent(word, kinds, Guess::TEXT));
        word
    }

    fn position_of_character(
        &mut self,
        needle: Value,
        string: Value,
        otherwise: Otherwise,
    ) -> Value {
        let code = self.code_of(needle, otherwise);
        self.require_tag(string, word::STRING_TAG, otherwise);
        let (start, length) = (self.counted_bytes(string), self.counted_length(string));
        let is_long = self.test(IntCC::UnsignedGreaterThan, length, LONGEST_SEARCHED);
        self.leave_if(is_long, otherwise);
        let end = self.builder.ins().iadd(start, length);
        let found = self.search(Needle::Code(code), start, end);
        let (index, is_missing) = (
            self.builder.ins().isub(found, start),
            self.builder.ins().icmp(IntCC::Equal, found, end),
        );
        let (position, zero) = (self.offset(index, 1), self.number(0));
        let position = self.builder.ins().select(is_missing, zero, position);
        self.tagged(position)
    }

    /// An owned word. `range` is given the length, and gives a start from 0 and a count.
    fn substring(
        &mut self,
        word: Value,
        otherwise: Otherwise,
        range: impl Fn(&mut Self, Value) -> [Value; 2],
    ) -> Value {
        let checked_range = |emitter: &mut Self, length| {
            let [start, count] = range(emitter, length);
            for (wanted, available) in
                [(start, length), (count, emitter.builder.ins().isub(length, start))]
            {
                let is_beyond =
                    emitter.builder.ins().icmp(IntCC::UnsignedGreaterThan, wanted, available);
                emitter.leave_if(is_beyond, otherwise);
            }
            [start, count]
        };
        let counted = |emitter: &mut Self| {
            let length = emitter.counted_length(word);
            let ([start, count], bytes) =
                (checked_range(emitter, length), emitter.counted_bytes(word));
            let address = emitter.builder.ins().iadd(bytes, start);
            emitter.part(word, address, count)
        };
        self.by_form(word, otherwise, counted, |emitter| {
            let length = emitter.inline_length(word);
            let [start, count] = checked_range(emitter, length);
            let bytes = emitter.inline_bytes_from(word, start);
            emitter.inline_string(bytes, count)
        })
    }

    fn inline_bytes_from(&mut self, word: Value, index: Value) -> Value {
        let (bytes, distance) = (self.inline_bytes(word), self.builder.ins().ishl_imm_u(index, 3));
        self.builder.ins().ushr(bytes, distance)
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
        let counted = |emitter: &mut Self| {
            let length = emitter.counted_length(word);
            let (index, bytes) = (checked_index(emitter, length), emitter.counted_bytes(word));
            let address = emitter.builder.ins().iadd(bytes, index);
            emitter.builder.ins().uload8(I64, MemFlagsData::trusted(), address, 0)
        };
        let code = self.by_form(word, otherwise, counted, |emitter| {
            let length = emitter.inline_length(word);
            let index = checked_index(emitter, length);
            let shifted = emitter.inline_bytes_from(word, index);
            emitter.mask(shifted, 0xFF)
        });
        self.character(code)
    }
}
