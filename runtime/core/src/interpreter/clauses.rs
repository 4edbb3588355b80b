//! What each kind of clause does.

use super::{
    code::{Code, Step, Term},
    frame::{Detail, Frame, Next},
};
use crate::{
    Interruption, Result, Value,
    activation::Resumption,
    commands::{self, Connection},
    conditions::Trap,
    instructions::{self, Issuer},
    queue, streams, trace,
    unit::CallType,
    variables::{Entry, Exposure},
};
use rexxc_syntax::{
    ast::{Address, ClauseId, ClauseKind, Redirection, ReservedSymbol},
    faults::Fault,
};

impl Frame<'_> {
    /// The clauses that steer, and the commonest others. The rest are kept out of this frame,
    /// which is on the stack once for each nested call.
    #[inline]
    pub(super) fn run_clause(
        &mut self,
        code: &Code,
        step: &Step,
        state: &mut Resumption,
    ) -> Result<Next> {
        let mut next = step.clause.next;
        match &step.clause.kind {
            ClauseKind::Label(_)
            | ClauseKind::Nop
            | ClauseKind::Then
            | ClauseKind::Else
            | ClauseKind::Otherwise => {}
            ClauseKind::Select { .. } | ClauseKind::Do { repetition: None, .. } => {}
            ClauseKind::Assign { .. } => {
                self.assign_term(&step.variables[0].reference, &step.terms[0])?
            }
            ClauseKind::If { otherwise, .. } => {
                if !self.condition(&step.terms[0], 1)? {
                    next = *otherwise;
                }
            }
            ClauseKind::When { otherwise, .. } => {
                if !self.condition(&step.terms[0], 2)? {
                    next = otherwise.ok_or_else(|| self.no_when_is_true(code, step))?;
                }
            }
            ClauseKind::Do { .. }
            | ClauseKind::End { .. }
            | ClauseKind::Iterate { .. }
            | ClauseKind::Leave { .. } => {
                next = self.run_block_clause(code, step, state)?;
            }
            ClauseKind::Call(_) => {
                if let Term::Call(call) = &step.terms[0] {
                    self.set_result(self.call(call, CallType::Subroutine)?);
                }
            }
            ClauseKind::Return(_) => {
                let value = self.result(&step.terms[0])?;
                return self.end_clause().map(|()| Next::Return(value));
            }
            ClauseKind::Interpret(_) => self.interpret(&self.result(&step.terms[0])?)?,
            ClauseKind::Procedure { .. } => return self.procedure(step, next),
            _ => self.run_plain_clause(code, step)?,
        }
        self.end_clause().map(|()| Next::Clause(next.0))
    }

    /// The error belongs to the END of the SELECT, where the OTHERWISE is missed.
    #[cold]
    fn no_when_is_true(&mut self, code: &Code, when: &Step) -> Box<Interruption> {
        let end_of = |id: ClauseId| code.steps[id.index()].clause.kind.select_end();
        if let Some(end) = when.clause.block.and_then(end_of) {
            self.arrive(code, &code.steps[end.index()]);
        }
        Fault::NoWhenIsTrue.into()
    }

    #[inline(never)]
    fn procedure(&self, step: &Step, next: ClauseId) -> Result<Next> {
        if !self.may_start_procedure {
            return Err(Fault::MisplacedProcedure.into());
        }
        let mut exposure = Exposure::default();
        let exposed = self.runtime.expose(&mut exposure, &step.variables);
        Ok(Next::Procedure(exposure, exposed.map(|()| next.0)))
    }

    #[inline(never)]
    fn run_plain_clause(&mut self, code: &Code, step: &Step) -> Result<()> {
        let runtime = self.runtime;
        let operand = || self.result(&step.terms[0]);
        match &step.clause.kind {
            ClauseKind::Say(_) => streams::say(runtime, &operand()?),
            ClauseKind::Push(_) => queue::push(runtime, &operand()?),
            ClauseKind::Queue(_) => queue::queue(runtime, &operand()?),
            ClauseKind::Parse(parse) => self.parse(parse, step),
            ClauseKind::Numeric { setting, .. } => {
                instructions::set_numeric(runtime, *setting, &operand()?)
            }
            ClauseKind::Options(_) => {
                operand().map(|options| instructions::set_options(runtime, &options))
            }
            ClauseKind::Exit(_) => {
                let value = operand()?;
                self.end_clause().and(Err(Box::new(Interruption::Exit(value))))
            }
            ClauseKind::Signal(label) => {
                Err(Box::new(Interruption::Signal(Value::from(&*label.text))))
            }
            ClauseKind::SignalValue(_) => Err(Box::new(Interruption::Signal(operand()?))),
            ClauseKind::Trace(setting) => {
                // A constant setting is no expression, and has no result to show.
                let request = setting.as_literal().map_or_else(operand, |text| Ok(text.into()))?;
                let is_ignored = runtime.trace().interactive && !runtime.debugging.is_paused.get();
                if is_ignored { Ok(()) } else { trace::instruction(runtime, &request) }
            }
            ClauseKind::Trap { condition, handler } => {
                let trap = handler.as_ref().map(|(method, label)| Trap {
                    method: *method,
                    label: Value::from(&*label.text),
                    delayed: false,
                });
                runtime.set_trap(*condition, trap);
                Ok(())
            }
            ClauseKind::Drop(_) => {
                step.variables.iter().try_for_each(|Entry { reference, is_indirect }| {
                    match is_indirect {
                        true => runtime.drop_listed(&self.read(reference)?),
                        false => {
                            self.assign(reference, Value::UNSET);
                            Ok(())
                        }
                    }
                })
            }
            ClauseKind::Upper(_) => {
                step.variables.iter().try_for_each(|Entry { reference, .. }| {
                    instructions::uppercase(&self.read(reference)?)
                        .map(|upper| self.assign(reference, upper))
                })
            }
            ClauseKind::CallValue { .. } => {
                let name = operand()?;
                let arguments = self.arguments(&step.terms[1..], CallType::Subroutine)?;
                let result = self.call_with(
                    &self.unit.computed_callee(&name),
                    &name,
                    CallType::Subroutine,
                    &arguments,
                );
                result.map(|result| self.set_result(result))
            }
            ClauseKind::Command(_) => self.command(code, step, None, &[]),
            ClauseKind::Address(Address::Command { environment, with, .. }) => {
                self.command(code, step, Some(Value::from(&*environment.text)), with)
            }
            ClauseKind::Address(Address::Set { with, .. }) => {
                commands::set_environment(runtime, operand()?, self.connections(with, step)?)
            }
            ClauseKind::Address(Address::Swap) => {
                commands::swap_environments(runtime);
                Ok(())
            }
            ClauseKind::Invalid(error) => Err(Box::new(Interruption::Error((&**error).into()))),
            _ => Ok(()),
        }
    }

    fn set_result(&self, result: Value) {
        if self.detail >= Detail::Results && !result.is_unset() {
            self.show(">>>", &result);
        }
        self.runtime.set_special(ReservedSymbol::Result, result);
    }

    /// The names of the redirections follow the clause's first term.
    fn connections(&self, with: &[Redirection], step: &Step) -> Result<Vec<Connection>> {
        let quiet = Frame { detail: Detail::Nothing, ..*self };
        let connection =
            |(Redirection { channel, resource, append, .. }, name): (&Redirection, &Term)| {
                Ok(Connection {
                    channel: *channel,
                    resource: *resource,
                    append: *append,
                    name: quiet.result(name)?,
                })
            };
        with.iter().zip(&step.terms[1..]).map(connection).collect()
    }

    fn command(
        &mut self,
        code: &Code,
        step: &Step,
        environment: Option<Value>,
        with: &[Redirection],
    ) -> Result<()> {
        let command = self.evaluate(&step.terms[0])?;
        let connections = self.connections(with, step)?;
        let line = code.string.is_none().then_some(self.line);
        let indent = if self.runtime.is_tracing.get() { self.indent } else { 0 };
        let issuer = Issuer { line, indent, text: &|| self.clause_text(code, step.clause.span) };
        let explicit =
            environment.as_ref().map(|environment| (environment, connections.as_slice()));
        let run = self.unit.interpreter.unwrap_or(&super::TRACER).command;
        if run(self.runtime, &issuer, explicit, &command)? {
            self.detail = self.detail.max(Detail::Clause);
        }
        Ok(())
    }
}
