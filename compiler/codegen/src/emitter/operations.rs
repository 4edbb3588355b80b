//! Each kind of operation and exit.

use super::{
    Emitter,
    flow::{Likelihood, Otherwise},
};
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Value, condcodes::IntCC, types::I64};
use cranelift_frontend::Switch;
use rexxc_abi::{
    helpers::Helper,
    layout::{activation, runtime},
    word,
};
use rexxc_ir::{Exit, Expr, Operands, Operation, Precision, Target, VariableId, facts::Kinds};

impl Emitter<'_, '_> {
    pub(super) fn operation(&mut self, operation: &Operation) {
        let mut pushed = None;
        match operation {
            Operation::Assign(Target::Simple(variable), value)
            | Operation::Update(Target::Simple(variable), value) => self.assign(*variable, value),
            Operation::Assign(Target::Element(stem, tail), value) => {
                self.assign_element(*stem, tail, value)
            }
            Operation::Update(Target::Element(stem, tail), value) => {
                self.update_element(*stem, tail, value)
            }
            Operation::Append(target, parts) => self.change_in_place(target, parts, 0),
            Operation::Overlay(target, arguments) => self.change_in_place(target, arguments, 1),
            Operation::Hold(value) => {
                let operand = self.value(value);
                pushed = Some(self.give(operand));
            }
            Operation::Discard(value) => {
                let operand = self.value(value);
                self.finish_with(&[operand]);
            }
            Operation::Call(call) => pushed = self.call(call, operation),
            Operation::Poll => {
                // A signal handler writes the limit, so it is read afresh each time.
                let limit = self.builder.ins().atomic_load(
                    I64,
                    MemFlagsData::trusted(),
                    self.frame.runtime,
                );
                const _: () = assert!(runtime::STACK_LIMIT == 0);
                let here = self.builder.ins().get_stack_pointer(I64);
                let is_due = self.builder.ins().icmp(IntCC::UnsignedLessThan, here, limit);
                self.attend_if(is_due, Helper::Poll);
            }
            Operation::EndClause => {
                let is_waiting = self.flag(runtime::TRAP_IS_WAITING);
                self.attend_if(is_waiting, Helper::EndClause);
            }
            Operation::CheckPrecision if self.current.fallback.is_some() => {
                self.check_precision(Otherwise::FallBack)
            }
            Operation::CheckPrecision => {}
        }
        self.release_temporaries(operation);
        if let Some(word) = pushed {
            let index = self.current.held - operation.temporaries_used();
            let address = self.temporary_address(index);
            self.store(word, address, 0);
            // A value kept in a register across a call would only be stored a second time.
            self.pushed.fill(None);
            self.pushed[index as usize] = Some(word);
        } else if matches!(operation, Operation::Call(_)) {
            self.pushed.fill(None);
        }
    }

    pub(super) fn flag(&mut self, offset: i32) -> Value {
        let flag =
            self.builder.ins().uload8(I64, MemFlagsData::trusted(), self.frame.runtime, offset);
        self.test(IntCC::NotEqual, flag, 0)
    }

    fn attend_if(&mut self, is_due: Value, helper: Helper) {
        if self.current.fallback.is_some() {
            return self.leave_if(is_due, Otherwise::FallBack);
        }
        self.when(is_due, Likelihood::Rare, |emitter| {
            let operands =
                [emitter.number(emitter.current.site.0.into()), emitter.unlinked_scope()];
            emitter.call_for_word(helper, &operands);
        });
    }

    fn check_precision(&mut self, otherwise: Otherwise) {
        if self.survey.precision == Precision::Unknown {
            let limit = self.load(self.frame.runtime, runtime::INTEGER_LIMIT);
            let is_too_low = self.test(IntCC::Equal, limit, 0);
            self.leave_if(is_too_low, otherwise);
        }
    }

    fn assign(&mut self, variable: VariableId, value: &Expr) {
        if self.assign_piece(variable, value) {
            return;
        }
        let word = if self.analysis.kinds(&self.facts, value, self.tier).is_only(Kinds::SMALL) {
            let number = self.whole(value).number;
            self.set_register(variable, number);
            self.tagged(number)
        } else {
            let operand = self.value(value);
            self.give(operand)
        };
        let (place, old_kinds) = (self.place_of(variable), self.kinds_now(variable));
        self.replace(place, old_kinds, self.function.variables[variable].guess, word);
    }

    pub(super) fn exit(&mut self, exit: &Exit) {
        match exit {
            Exit::Jump(target) => {
                let target = self.block(*target);
                self.builder.ins().jump(target, &[]);
            }
            Exit::Branch { condition, then, otherwise } => {
                let holds = self.truth(condition);
                self.release_temporaries(exit);
                let (then, otherwise) = (self.block(*then), self.block(*otherwise));
                self.builder.ins().brif(holds, then, &[], otherwise, &[]);
            }
            Exit::Countdown { count, more, done } => {
                let (place, more, done) =
                    (self.place_of(*count), self.block(*more), self.block(*done));
                let left = self.load(place, 0);
                let fewer = self.offset(left, -(word::integer(1) as i32));
                self.store(fewer, place, 0);
                self.builder.ins().brif(left, more, &[], done, &[]);
            }
            Exit::Guard { variables, constants, fast, otherwise } => {
                let (fast, otherwise) =
                    (self.block(*fast), Otherwise::Block(self.block(*otherwise)));
                self.check_precision(otherwise);
                for (variable, constant) in constants {
                    let (stored, wanted) =
                        (self.stored_word(*variable), self.constant(constant).word);
                    let differs = self.builder.ins().icmp(IntCC::NotEqual, stored, wanted);
                    self.leave_if(differs, otherwise);
                }
                variables.iter().for_each(|&variable| _ = self.whole_variable(variable, otherwise));
                self.builder.ins().jump(fast, &[]);
            }
            Exit::Dispatch(entries) => {
                let field = self.activation_field(activation::CLAUSE);
                let (clause, mut switch) = (self.load(field, 0), Switch::new());
                let blocks: Vec<_> =
                    entries.iter().map(|&(clause, block)| (clause, self.block(block))).collect();
                blocks
                    .iter()
                    .skip(1)
                    .for_each(|&(clause, block)| switch.set_entry(clause.0.into(), block));
                switch.emit(&mut self.builder, clause, blocks[0].1);
            }
            Exit::Continue(clause) => {
                let clause = self.number(clause.0.into());
                self.leave_piece(clause, word::CONTINUED);
            }
            Exit::Return(value) => {
                self.return_value(value, |emitter| emitter.release_temporaries(exit))
            }
            Exit::Interrupted => self.fail(),
        }
    }
}
