//! Who holds the count of each value.
//!
//! Variables, constants and temporaries are lent to whatever uses them. Only the result of a call
//! is owned, until it is stored or released.

use super::{Emitter, flow::Likelihood};
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Value, condcodes::IntCC, types::I32};
use rexxc_abi::{helpers::Helper, layout, word};
use rexxc_ir::{Expr, Guess, Operands, Tier, facts::Kinds};

/// A value's word, with what is known about it.
#[derive(Clone, Copy)]
pub(super) struct Operand {
    pub word: Value,
    pub kinds: Kinds,
    pub guess: Guess,
    pub holder: Holder,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Holder {
    /// A variable, a constant or a caller.
    Other,
    Temporary(u32),
    /// The current instruction, which lists it as owned.
    Instruction,
}

impl Operand {
    pub(super) fn lent(word: Value, kinds: Kinds, guess: Guess) -> Self {
        Self { word, kinds, guess, holder: Holder::Other }
    }

    fn may_be_counted(self) -> bool {
        self.kinds.may_be(Kinds::COUNTED)
    }

    fn likelihood_of_count(self) -> Likelihood {
        if self.guess.may_be(Guess::TEXT | Guess::DATA) {
            Likelihood::Usual
        } else {
            Likelihood::Rare
        }
    }
}

impl Emitter<'_, '_> {
    pub(super) fn owned(&mut self, word: Value, kinds: Kinds, guess: Guess) -> Operand {
        let operand = Operand::lent(word, kinds, guess);
        if !operand.may_be_counted() {
            return operand;
        }
        self.current.owned.push(word);
        Operand { holder: Holder::Instruction, ..operand }
    }

    /// Makes sure that the operand outlives whatever now lends it.
    pub(super) fn keep(&mut self, operand: Operand) -> Operand {
        if operand.holder != Holder::Other {
            return operand;
        }
        self.retain(operand);
        self.owned(operand.word, operand.kinds, operand.guess)
    }

    /// The word, with a count for the receiver. The instruction must not fall back after this.
    pub(super) fn give(&mut self, operand: Operand) -> Value {
        match operand.holder {
            Holder::Other => self.retain(operand),
            Holder::Temporary(index) => self.current.moved.push(index),
            Holder::Instruction => self.disown(operand),
        }
        operand.word
    }

    /// As `give`, when the instruction may still fail.
    pub(super) fn give_early(&mut self, operand: Operand) -> Value {
        if let Holder::Temporary(index) = operand.holder {
            let (unset, address) = (self.bits(word::UNSET), self.temporary_address(index));
            self.store(unset, address, 0);
        }
        self.give(operand)
    }

    fn disown(&mut self, operand: Operand) {
        if let Some(index) = self.current.owned.iter().rposition(|&word| word == operand.word) {
            self.current.owned.remove(index);
        }
    }

    /// The instruction has no more use for these.
    pub(super) fn finish_with(&mut self, operands: &[Operand]) {
        for &operand in
            operands.iter().rev().filter(|operand| operand.holder == Holder::Instruction)
        {
            self.disown(operand);
            self.release(operand);
        }
    }

    pub(super) fn release_temporaries(&mut self, action: &impl Operands) {
        let mut used = Vec::new();
        action.visit(&mut |node| {
            used.extend(if let Expr::Temporary(index, guess) = node {
                Some((*index, *guess))
            } else {
                None
            })
        });
        for (index, guess) in used {
            // One that was assumed to be whole has just been checked.
            let is_whole = action.any(|node| matches!(node, Expr::Whole(inner) if matches!(**inner, Expr::Temporary(it, _) if it == index)));
            if !is_whole
                && !self.current.moved.contains(&index)
                && self.facts.temporary(index).may_be(Kinds::COUNTED)
            {
                let temporary = self.temporary(index, guess);
                self.release(temporary);
            }
        }
    }

    pub(super) fn retain(&mut self, operand: Operand) {
        self.if_counted(operand, |emitter| _ = emitter.add_to_count(operand.word, 1));
    }

    pub(super) fn release(&mut self, operand: Operand) {
        if self.tier != Tier::Fast && operand.may_be_counted() {
            self.call_helper(Helper::Release, &[operand.word]);
            return;
        }
        self.if_counted(operand, |emitter| {
            if operand.likelihood_of_count() == Likelihood::Rare {
                return emitter.call_rarely(Helper::Release, operand.word);
            }
            let count = emitter.add_to_count(operand.word, -1);
            let was_last = emitter.test(IntCC::Equal, count, 0);
            emitter.when(was_last, Likelihood::Usual, |emitter| {
                emitter.call_rarely(Helper::Destroy, operand.word)
            });
        });
    }

    fn call_rarely(&mut self, helper: Helper, word: Value) {
        self.call_helper(helper, &[word]);
    }

    /// Puts an owned word in a place whose old value is of these kinds.
    pub(super) fn replace(&mut self, place: Value, old_kinds: Kinds, guess: Guess, word: Value) {
        if !old_kinds.may_be(Kinds::COUNTED) {
            return self.store(word, place, 0);
        }
        if self.tier != Tier::Fast {
            self.call_helper(Helper::Store, &[place, word]);
            return;
        }
        let old = self.load(place, 0);
        self.store(word, place, 0);
        self.release(Operand::lent(old, old_kinds, guess));
    }

    fn if_counted(&mut self, operand: Operand, act: impl FnOnce(&mut Self)) {
        if operand.kinds.is_only(Kinds::COUNTED) {
            act(self);
        } else if operand.may_be_counted() {
            let is_counted = self.mask(operand.word, word::COUNTED_BIT);
            self.when(is_counted, operand.likelihood_of_count(), act);
        }
    }

    fn add_to_count(&mut self, word: Value, change: i64) -> Value {
        let address = self.mask(word, !word::TAG_MASK);
        let count =
            self.builder.ins().load(I32, MemFlagsData::trusted(), address, layout::string::COUNT);
        let count = self.builder.ins().iadd_imm_s(count, change);
        self.store(count, address, layout::string::COUNT);
        count
    }
}
