//! Calls of helpers, built-ins and routines.

use super::{Emitter, counting::Operand, flow::Likelihood, parse::Parsing};
use crate::Error;
use cranelift_codegen::ir::{FuncRef, InstBuilder, Value, condcodes::IntCC};
use cranelift_module::FuncId;
use rexxc_abi::{
    builtins::Builtin,
    helpers::{Helper, Returns},
    word,
};
use rexxc_ir::{Call, CallResult, Callee, Const, Expr, Guess, Operation, facts::Kinds};

fn words(operands: &[Operand]) -> Vec<Value> {
    operands.iter().map(|operand| operand.word).collect()
}

impl Emitter<'_, '_> {
    fn reference(&mut self, callee: Result<FuncId, Error>) -> FuncRef {
        let callee = callee.unwrap_or_else(|error| {
            self.error.get_or_insert(error);
            FuncId::from_u32(0)
        });
        *self
            .callees
            .entry(callee)
            .or_insert_with(|| self.object.function_reference(callee, self.builder.func))
    }

    fn call_reference(&mut self, callee: FuncRef, words: &[Value]) -> Option<Value> {
        let call = self.builder.ins().call(callee, words);
        self.builder.inst_results(call).first().copied()
    }

    /// The result, if there is one, is not looked at.
    pub(super) fn call_helper(&mut self, helper: Helper, words: &[Value]) -> Option<Value> {
        let callee = self.helpers.get(&helper).copied().unwrap_or_else(|| {
            let callee = self.object.import_helper(helper);
            self.reference(callee)
        });
        self.helpers.insert(helper, callee);
        self.call_reference(callee, words)
    }

    pub(super) fn call_unchecked(&mut self, helper: Helper, words: &[Value]) -> Value {
        self.call_helper(helper, words).unwrap_or_else(|| self.bits(word::EMPTY))
    }

    /// Goes on only if the helper does not fail.
    pub(super) fn call_for_word(&mut self, helper: Helper, words: &[Value]) -> Value {
        let result = self.call_unchecked(helper, words);
        if helper.returns() == Returns::Outcome { self.checked(result) } else { result }
    }

    /// Lends the operands to a helper, and has then finished with them.
    pub(super) fn apply(&mut self, helper: Helper, operands: &[Operand]) -> Value {
        let result = self.call_unchecked(helper, &words(operands));
        self.finish_with(operands);
        if helper.returns() == Returns::Outcome { self.checked(result) } else { result }
    }

    pub(super) fn address_and_count(&mut self, operands: &[Operand]) -> [Value; 2] {
        [self.array(&words(operands)), self.number(operands.len() as i64)]
    }

    /// The outcome is not looked at.
    pub(super) fn call_builtin(&mut self, builtin: &Builtin, arguments: &[Operand]) -> Value {
        let words = if builtin.takes_array() {
            self.address_and_count(arguments).to_vec()
        } else {
            words(arguments)
        };
        let symbol = builtin
            .double_byte_symbol()
            .filter(|_| self.survey.double_byte)
            .unwrap_or_else(|| builtin.symbol());
        let callee = self.object.import(&symbol, words.len(), true);
        let callee = self.reference(callee);
        self.call_reference(callee, &words).unwrap_or_else(|| self.bits(word::EMPTY))
    }

    /// Gives the word to push, if there is one.
    pub(super) fn call(&mut self, call: &Call, operation: &Operation) -> Option<Value> {
        if let Callee::Helper(helper) = call.callee
            && self.parse_inline(helper, &call.operands)
        {
            return None;
        }
        let clobber = self.module.clobber(self.function, operation);
        let mut operands = Vec::new();
        for expression in call.operands.iter().chain(call.array.iter().flatten()) {
            let operand = self.value(expression);
            let may_lose_lender = matches!(expression, Expr::Read(variable) if clobber.reaches(&self.function.variables[*variable]));
            operands.push(if may_lose_lender { self.keep(operand) } else { operand });
        }
        let (outcome, can_fail) = match call.callee {
            Callee::Builtin(builtin) => (self.call_builtin(builtin, &operands), true),
            Callee::Routine(routine) => {
                let mut padded = words(&operands);
                let least = self.module.functions[routine]
                    .routine()
                    .map_or(0, |routine| routine.padded_count as usize);
                padded.resize(least.max(operands.len()), self.bits(word::UNSET));
                let parameters = [self.array(&padded), self.number(operands.len() as i64)];
                let callee = self.reference(Ok(self.object.functions[routine]));
                let holds_traps = self.function.holds_traps_at.contains(&self.current.site);
                let held = holds_traps.then(|| self.call_unchecked(Helper::HoldTraps, &[]));
                let outcome = self.call_reference(callee, &parameters)?;
                if let Some(held) = held {
                    self.call_helper(Helper::ResumeTraps, &[held]);
                }
                (outcome, true)
            }
            Callee::Helper(helper) => {
                let (fixed, rest) = operands.split_at(call.operands.len());
                let mut all = words(fixed);
                if call.array.is_some() {
                    all.extend(self.address_and_count(rest));
                }
                let is_double_byte = helper == Helper::ParseBegin && self.survey.double_byte;
                (
                    self.call_unchecked(
                        if is_double_byte { Helper::ParseBeginDoubleByte } else { helper },
                        &all,
                    ),
                    helper.returns() == Returns::Outcome,
                )
            }
        };
        self.finish_with(&operands);
        match &call.result {
            CallResult::Required(name) => self.require_result(outcome, name),
            _ if can_fail => _ = self.checked(outcome),
            _ => {}
        }
        if let Callee::Helper(helper @ (Helper::ParseBegin | Helper::ParseEnd)) = call.callee {
            self.parsing = (helper == Helper::ParseBegin).then_some(Parsing::ByRuntime);
        }
        operation.pushes().then_some(outcome)
    }

    /// One test finds both a failure and a missing result.
    fn require_result(&mut self, outcome: Value, name: &Const) {
        const GAP: u64 = word::FAILED - word::UNSET;
        const _: () = assert!(GAP.is_power_of_two());
        let distance = self.offset(outcome, -(word::UNSET as i32));
        let other_bits = self.mask(distance, !GAP);
        let is_either = self.test(IntCC::Equal, other_bits, 0);
        let (trouble, after) =
            (self.new_block(Likelihood::Rare), self.new_block(Likelihood::Usual));
        self.builder.ins().brif(is_either, trouble, &[], after, &[]);
        self.fill(trouble, |emitter| {
            let name = emitter.constant(name).word;
            emitter.call_helper(Helper::NoResult, &[outcome, name]);
            emitter.fail();
        });
        self.enter(after);
    }

    pub(super) fn raw(&mut self, word: Value) -> Operand {
        Operand::lent(word, Kinds::INTEGER, Guess::NOTHING)
    }
}
