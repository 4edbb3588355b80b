//! Concatenation, and the assignments that change a string in place.

use super::{
    Emitter,
    counting::Operand,
    flow::{Likelihood, Otherwise},
    text::unaligned,
};
use cranelift_codegen::ir::{InstBuilder, Value, condcodes::IntCC, types::I64};
use rexxc_abi::{
    helpers::Helper,
    layout::{WORD, string},
    word,
};
use rexxc_ir::{Expr, Target, Tier, facts::Kinds};

impl Emitter<'_, '_> {
    /// An owned word.
    pub(super) fn concatenate(&mut self, parts: &[Expr]) -> Value {
        let parts = self.values(parts);
        if let [left, right] = parts[..] {
            let call = |emitter: &mut Self| emitter.apply(Helper::ConcatenateTwo, &parts);
            if !self.may_join_inline(left) || !self.may_join_inline(right) {
                return call(self);
            }
            let quick = |emitter: &mut Self, otherwise| {
                emitter.join_inline(left.word, right.word, otherwise)
            };
            return self.either(I64, Likelihood::Usual, quick, call);
        }
        let words = self.address_and_count(&parts);
        let outcome = self.call_unchecked(Helper::Concatenate, &words);
        self.finish_with(&parts);
        self.checked(outcome)
    }

    /// `operands[changed]` is probably the target's own value.
    pub(super) fn change_in_place(&mut self, target: &Target, operands: &[Expr], changed: usize) {
        let mut others = self.values(operands);
        let place = match target {
            Target::Simple(variable) => self.place_of(*variable),
            Target::Element(stem, tail) => self.element_place(*stem, tail).0,
        };
        let old = others.remove(changed);
        let helper = match others.as_slice() {
            _ if changed > 0 => Helper::OverlayInPlace,
            [_] => Helper::AppendOne,
            _ => Helper::Append,
        };
        let call = |emitter: &mut Self| {
            let mut words = vec![place, emitter.give_early(old)];
            match helper {
                Helper::Append => words.extend(emitter.address_and_count(&others)),
                _ => words.extend(others.iter().map(|operand| operand.word)),
            }
            let outcome = emitter.call_unchecked(helper, &words);
            emitter.finish_with(&others);
            emitter.checked(outcome);
            []
        };
        let is_own_value = matches!(operands[changed], Expr::Read(_));
        if helper == Helper::AppendOne && is_own_value && self.may_join_inline(others[0]) {
            let quick = |emitter: &mut Self, otherwise| {
                emitter.append_inline(place, old.word, others[0].word, otherwise);
                []
            };
            self.either_of_several(I64, Likelihood::Usual, quick, call);
        } else {
            call(self);
        }
    }

    fn may_join_inline(&self, part: Operand) -> bool {
        self.tier == Tier::Fast && part.kinds.may_be(Kinds::INLINE)
    }

    /// Two inline strings that make another.
    fn join_inline(&mut self, left: Value, right: Value, otherwise: Otherwise) -> Value {
        const LENGTH_BITS: u64 = (word::INLINE_CAPACITY as u64) << word::INLINE_LENGTH_SHIFT;
        const _: () = assert!(word::INLINE_LENGTH_SHIFT == 3);
        self.require_tag(left, word::INLINE_TAG, otherwise);
        self.require_tag(right, word::INLINE_TAG, otherwise);
        let [left_bits, right_bits] = [left, right].map(|word| self.mask(word, LENGTH_BITS));
        let all_bits = self.builder.ins().iadd(left_bits, right_bits);
        let is_too_long = self.test(IntCC::UnsignedGreaterThan, all_bits, LENGTH_BITS);
        self.leave_if(is_too_long, otherwise);
        let bytes = self.mask(right, u64::MAX << word::INLINE_BYTES_SHIFT);
        let (moved, longer) =
            (self.builder.ins().ishl(bytes, left_bits), self.builder.ins().iadd(left, right_bits));
        self.builder.ins().bor(longer, moved)
    }

    /// Adds an inline string to `old`, which is what `place` holds unless that is unset.
    fn append_inline(&mut self, place: Value, old: Value, part: Value, otherwise: Otherwise) {
        let counted = |emitter: &mut Self, not_counted| {
            emitter.require_tag(old, word::STRING_TAG, not_counted);
            emitter.require_tag(part, word::INLINE_TAG, otherwise);
            let count = emitter.string_field(old, string::COUNT);
            let is_shared = emitter.test(IntCC::NotEqual, count, 1);
            emitter.leave_if(is_shared, otherwise);
            // The runtime keeps a word spare beyond the text, as this does.
            let (length, capacity) =
                (emitter.counted_length(old), emitter.string_field(old, string::CAPACITY));
            let needed = emitter.offset(length, 2 * WORD);
            let is_full = emitter.builder.ins().icmp(IntCC::UnsignedGreaterThan, needed, capacity);
            emitter.leave_if(is_full, otherwise);

            let (start, bytes) = (emitter.counted_bytes(old), emitter.inline_bytes(part));
            let end = emitter.builder.ins().iadd(start, length);
            emitter.builder.ins().store(unaligned(), bytes, end, 0);
            let (added, zero) = (emitter.inline_length(part), emitter.number(0));
            let length = emitter.builder.ins().iadd(length, added);
            emitter.set_string_field(old, string::LENGTH, length);
            emitter.set_string_field(old, string::SUMMARY, zero);
            []
        };
        self.either_of_several(I64, Likelihood::Usual, counted, |emitter| {
            let joined = emitter.join_inline(old, part, otherwise);
            emitter.store(joined, place, 0);
            []
        });
    }
}
