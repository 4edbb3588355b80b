//! Comparisons that are not strict, where a look at one character settles them.

use super::{constant_side, is_equality, signed};
use crate::emitter::{
    Emitter,
    counting::Operand,
    flow::{Likelihood, Otherwise},
};
use cranelift_codegen::ir::{
    InstBuilder, MemFlagsData, Value,
    condcodes::IntCC,
    types::{I8, I64},
};
use rexxc_abi::{helpers::Helper, word};
use rexxc_ir::{Const, Expr, Guess, Tier, facts::Kinds};
use rexxc_syntax::ast::Relation;

#[derive(Clone, Copy)]
pub(super) struct Comparison<'a> {
    pub relation: Relation,
    /// For equality, and for order.
    pub helpers: [Helper; 2],
    pub pair: &'a [Expr; 2],
    pub operands: &'a [Operand],
}

fn may_be_text(operand: &Operand) -> bool {
    operand.kinds.may_be(Kinds::INLINE | Kinds::COUNTED)
        && operand.guess.may_be(Guess::TEXT | Guess::DATA)
}

impl Emitter<'_, '_> {
    /// Two single characters compare by their codes, digits included. A tab may count as a blank.
    pub(super) fn compare_as_text(&mut self, comparison: Comparison<'_>) -> Value {
        let Comparison { relation, helpers, pair, operands } = comparison;
        if self.tier != Tier::Fast || self.survey.double_byte {
            return self.ask(relation, helpers, operands);
        }
        let constants = pair.each_ref().map(|operand| operand.as_const().and_then(Const::text));
        let may_be_character = |index: usize| match &constants[index] {
            Some(text) => text.len() == 1 && text != b"\t",
            None => may_be_text(&operands[index]),
        };
        if !may_be_character(0) || !may_be_character(1) {
            return self.compare_by_first_characters(comparison);
        }
        let quick = |emitter: &mut Self, otherwise| {
            let [left, right] = [0, 1].map(|index| match &constants[index] {
                Some(text) => emitter.number(text[0].into()),
                None => {
                    let code = emitter.code_of(operands[index].word, otherwise);
                    let is_tab = emitter.test(IntCC::Equal, code, b'\t'.into());
                    emitter.leave_if(is_tab, otherwise);
                    code
                }
            });
            emitter.builder.ins().icmp(signed(relation), left, right)
        };
        self.either(I8, Likelihood::Usual, quick, |emitter| {
            emitter.compare_by_first_characters(comparison)
        })
    }

    fn compare_by_first_characters(&mut self, comparison: Comparison<'_>) -> Value {
        let Comparison { relation, helpers, pair, operands } = comparison;
        let ask = |emitter: &mut Self| emitter.ask(relation, helpers, operands);
        let text =
            constant_side(pair).filter(|(it, _)| it.is_never_number() && is_equality(relation));
        if text.is_none() && !operands.iter().all(may_be_text) {
            return ask(self);
        }
        let quick = |emitter: &mut Self, otherwise| match text {
            Some((constant, other)) => {
                emitter.equals_text(relation, operands[other], constant, otherwise)
            }
            None => emitter.order_texts(relation, operands, otherwise),
        };
        self.either(I8, Likelihood::Usual, quick, ask)
    }

    /// Settles a comparison of two strings that are the same word, or whose first characters differ
    /// and are not blanks, if one of those starts no number.
    fn order_texts(
        &mut self,
        relation: Relation,
        operands: &[Operand],
        otherwise: Otherwise,
    ) -> Value {
        let [left, right] = [0, 1].map(|index| self.first_code(operands[index].word));
        let (lower, higher) =
            (self.builder.ins().umin(left, right), self.builder.ins().umax(left, right));
        let may_be_numbers = self.test(IntCC::UnsignedLessThanOrEqual, higher, b'9'.into());
        self.leave_if(may_be_numbers, otherwise);
        let doubts = [
            self.test(IntCC::UnsignedLessThanOrEqual, lower, b' '.into()),
            self.builder.ins().icmp(IntCC::Equal, left, right),
        ];
        self.leave_if_doubtful(doubts, [operands[0].word, operands[1].word], otherwise);
        self.builder.ins().icmp(signed(relation), left, right)
    }

    /// Settles `=` with text that is no number, when the words are the same, or when a string
    /// starts with some other character that is not a blank.
    fn equals_text(
        &mut self,
        relation: Relation,
        operand: Operand,
        constant: &Const,
        otherwise: Otherwise,
    ) -> Value {
        let text = constant.text().unwrap_or_default();
        let wanted = text.iter().copied().find(|&byte| byte > b' ').unwrap_or(0);
        let (constant, first) = (self.constant(constant).word, self.first_code(operand.word));
        let doubts = [
            self.test(IntCC::UnsignedLessThanOrEqual, first, b' '.into()),
            self.test(IntCC::Equal, first, wanted.into()),
        ];
        self.leave_if_doubtful(doubts, [operand.word, constant], otherwise);
        self.builder.ins().icmp(signed(relation), operand.word, constant)
    }

    /// The code of a string's first character, or zero if it has none. A digit stands for that of
    /// a number word.
    fn first_code(&mut self, word: Value) -> Value {
        let inline = |emitter: &mut Self, not_inline| {
            emitter.require_tag(word, word::INLINE_TAG, not_inline);
            let bytes = emitter.inline_bytes(word);
            emitter.mask(bytes, 0xFF)
        };
        let counted = |emitter: &mut Self, is_number| {
            emitter.require_tag(word, word::STRING_TAG, is_number);
            let bytes = emitter.counted_bytes(word);
            emitter.builder.ins().uload8(I64, MemFlagsData::trusted(), bytes, 0)
        };
        self.either(I64, Likelihood::Usual, inline, |emitter| {
            emitter.either(I64, Likelihood::Usual, counted, |emitter| emitter.number(b'0'.into()))
        })
    }

    /// Equal words leave no doubt. Whether they are equal is unpredictable, so one branch serves.
    fn leave_if_doubtful(&mut self, doubts: [Value; 2], words: [Value; 2], otherwise: Otherwise) {
        let is_doubtful = self.builder.ins().bor(doubts[0], doubts[1]);
        let differs = self.builder.ins().icmp(IntCC::NotEqual, words[0], words[1]);
        let must_ask = self.builder.ins().band(is_doubtful, differs);
        self.leave_if(must_ask, otherwise);
    }
}
