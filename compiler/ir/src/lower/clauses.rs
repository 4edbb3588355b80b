//! Lowering each kind of clause.

use super::Lowering;
use crate::{Exit, Expr, Operation, Raw, Saves, survey::may_start_tracing};
use rexxc_abi::helpers::Helper;
use rexxc_syntax::{
    ast::{self, Address, Clause, ClauseKind, Listed, NumericSetting, Redirection, TrapMethod},
    faults::Fault,
};

impl Lowering<'_> {
    pub(super) fn clause(&mut self, clause: &Clause) {
        match &clause.kind {
            ClauseKind::If { condition, otherwise } => {
                let condition = self.condition(condition, 1);
                self.when(condition, |lowering| lowering.go_to(clause.next));
                self.go_to(*otherwise);
            }
            ClauseKind::When { condition, otherwise } => {
                let condition = self.condition(condition, 2);
                self.when(condition, |lowering| lowering.go_to(clause.next));
                match otherwise {
                    Some(otherwise) => self.go_to(*otherwise),
                    None => {
                        let end_of =
                            |id: ast::ClauseId| self.context.clauses[id.index()].kind.select_end();
                        self.site = clause.block.and_then(end_of).unwrap_or(self.site);
                        self.raise(Fault::NoWhenIsTrue.describe());
                    }
                }
            }
            ClauseKind::Do { repetition: Some(repetition), .. } => self.begin_loop(repetition),
            ClauseKind::End { opener } => self.end_block(*opener, clause.next),
            ClauseKind::Leave { target, name } => {
                self.leave_or_iterate(*target, Fault::stray_leave(name), |shape| shape.exit)
            }
            ClauseKind::Iterate { target, name } => {
                self.leave_or_iterate(*target, Fault::stray_iterate(name), |shape| shape.end)
            }
            ClauseKind::Return(value) => {
                let value = self.last_value(value.as_ref());
                self.end(Exit::Return(value));
            }
            ClauseKind::Exit(value) => {
                let value = self.last_value(value.as_ref());
                self.exit_program(value);
            }
            ClauseKind::Signal(label) => match self.context.resolver.label(label) {
                Some(target) => {
                    if target <= self.site {
                        self.emit(Operation::Poll);
                    }
                    self.set_sigl();
                    self.enter_from_outside(target);
                }
                None => self.interrupt(Helper::Signal, vec![Expr::string(&label.text)]),
            },
            ClauseKind::SignalValue(label) => {
                self.emit(Operation::Poll);
                let label = self.last_value(Some(label));
                self.interrupt(Helper::Signal, vec![label]);
            }
            ClauseKind::Procedure { .. } => self.raise(Fault::MisplacedProcedure.describe()),
            ClauseKind::Invalid(error) => self.raise((error.code, error.subcode, &error.message)),
            kind => {
                self.plain_clause(kind);
                self.go_to(clause.next);
            }
        }
    }

    /// The value of a clause from which control does not go on to another.
    fn last_value(&mut self, value: Option<&ast::Expr>) -> Expr {
        let value = self.optional(value);
        if !self.aftermath.may_leave_trap_waiting {
            return value;
        }
        let value = self.hold(value);
        self.end_clause();
        value
    }

    fn plain_clause(&mut self, kind: &ClauseKind) {
        match kind {
            ClauseKind::Assign { target, value } => {
                let value = self.expression(value);
                self.assign(target, value);
            }
            ClauseKind::Say(value) | ClauseKind::Push(value) | ClauseKind::Queue(value) => {
                let helper = match kind {
                    ClauseKind::Say(_) if self.may_have_exits() => Helper::SayThroughExit,
                    ClauseKind::Say(_) => Helper::Say,
                    ClauseKind::Push(_) => Helper::Push,
                    _ => Helper::Queue,
                };
                self.apply(helper, Some(value));
                self.aftermath.may_leave_trap_waiting = true;
            }
            ClauseKind::Call(call) => self.call_subroutine(call),
            ClauseKind::CallValue { name, arguments } => self.call_computed(name, arguments),
            ClauseKind::Parse(parse) => self.parse(parse),
            ClauseKind::Drop(list) => list.iter().for_each(|listed| match listed {
                Listed::Direct(variable) => self.assign(variable, Expr::UNSET),
                Listed::Indirect(variable) => {
                    let names = self.read(variable);
                    self.emit(Operation::helper(Helper::DropListed, vec![names]));
                }
            }),
            ClauseKind::Upper(variables) => variables.iter().for_each(|variable| {
                let value = Expr::Helper(Helper::Uppercase, vec![self.read(variable)]);
                self.assign(variable, value);
            }),
            ClauseKind::Command(command) => self.command(command, None, &[]),
            ClauseKind::Address(Address::Command { environment, command, with }) => {
                self.command(command, Some(environment), with)
            }
            ClauseKind::Numeric { setting, value } => {
                let helper = match setting {
                    NumericSetting::Digits => Helper::SetDigits,
                    NumericSetting::Fuzz => Helper::SetFuzz,
                    NumericSetting::Form => Helper::SetForm,
                };
                self.apply(helper, value.as_ref());
                self.emit(Operation::CheckPrecision);
                self.saves = self.saves.max(Saves::Numeric);
            }
            ClauseKind::Address(_)
            | ClauseKind::Interpret(_)
            | ClauseKind::Options(_)
            | ClauseKind::Trace(_)
            | ClauseKind::Trap { .. } => {
                self.saves = Saves::Everything;
                self.change_settings(kind);
            }
            _ => {}
        }
    }

    fn change_settings(&mut self, kind: &ClauseKind) {
        match kind {
            ClauseKind::Address(Address::Set { environment, with }) => {
                let values = self.with_redirections(environment, with);
                self.call_helper_with_array(Helper::SetAddress, Vec::new(), values);
            }
            ClauseKind::Address(_) => self.emit(Operation::helper(Helper::SwapAddress, Vec::new())),
            ClauseKind::Options(words) => self.apply(Helper::SetOptions, Some(words)),
            ClauseKind::Trace(setting) => {
                self.apply(Helper::SetTrace, Some(setting));
                self.aftermath.may_start_tracing |= may_start_tracing(setting);
            }
            ClauseKind::Trap { condition, handler } => {
                let is_call = matches!(handler, Some((TrapMethod::Call, _)));
                let label =
                    handler.as_ref().map_or(Expr::UNSET, |(_, label)| Expr::string(&label.text));
                let operands =
                    vec![Expr::integer(*condition as i64), Expr::integer(is_call.into()), label];
                self.emit(Operation::helper(Helper::SetTrap, operands));
            }
            ClauseKind::Interpret(text) => {
                let text = self.expression(text);
                let operands = vec![
                    Expr::Raw(Raw::Site),
                    text,
                    Expr::Raw(Raw::Arguments),
                    Expr::Raw(Raw::ArgumentCount),
                ];
                self.emit(Operation::helper(Helper::Interpret, operands));
                self.emit(Operation::CheckPrecision);
                self.aftermath.may_start_tracing = true;
            }
            _ => {}
        }
    }

    fn apply(&mut self, helper: Helper, operand: Option<&ast::Expr>) {
        let operand = self.optional(operand);
        self.emit(Operation::helper(helper, vec![operand]));
    }

    fn command(
        &mut self,
        command: &ast::Expr,
        environment: Option<&ast::Name>,
        with: &[Redirection],
    ) {
        let mut values = self.with_redirections(command, with);
        values.splice(1..1, environment.map(|name| Expr::string(&name.text)));
        self.note_handler();
        self.call_helper_with_array(Helper::Command, vec![Expr::Raw(Raw::Site)], values);
    }

    /// `first`, then a kind and a name for each redirection.
    fn with_redirections(&mut self, first: &ast::Expr, with: &[Redirection]) -> Vec<Expr> {
        let expressions: Vec<_> =
            [first].into_iter().chain(with.iter().map(|it| &it.name)).map(Some).collect();
        let mut values = self.operands(&expressions);
        for (index, redirection) in with.iter().enumerate() {
            values.insert(1 + 2 * index, Expr::integer(redirection.kind_number() as i64));
        }
        values
    }
}
