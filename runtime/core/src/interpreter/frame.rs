//! One interpreted activation, and the loop that runs its clauses.

use super::code::{self, Code, Step};
use crate::{
    Interruption, Result, Runtime, Scratch, Value,
    activation::{Flow, Resumption},
    unit::{Location, Unit},
    variables::Exposure,
};
use rexxc_syntax::ast::{ClauseKind, Condition, Span};
use std::rc::Rc;

pub(super) struct Frame<'a> {
    pub runtime: &'a Runtime,
    pub unit: &'a Rc<Unit>,
    pub arguments: &'a [Value],
    /// Of the current scope.
    pub stamp: u64,
    /// The line in the file, which inside a string is that of its INTERPRET.
    pub line: u32,
    /// The current clause, in the file or the string.
    pub span: Span,
    /// Only labels have been passed since the call, so PROCEDURE is allowed.
    pub may_start_procedure: bool,
    pub detail: Detail,
    pub indent: usize,
}

/// How much of the current clause is traced.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Detail {
    Nothing,
    Clause,
    Results,
    Intermediates,
}

/// Where a clause sends control.
pub(super) enum Next {
    Clause(u32),
    Return(Value),
    /// Go on at this clause, in a new scope, which is made even if the EXPOSE list failed.
    Procedure(Exposure, Result<u32>),
}

impl<'a> Frame<'a> {
    #[inline]
    pub(super) fn new(runtime: &'a Runtime, unit: &'a Rc<Unit>, arguments: &'a [Value]) -> Self {
        Self {
            runtime,
            unit,
            arguments,
            stamp: runtime.scope_stamp(),
            line: 0,
            span: Span::default(),
            may_start_procedure: false,
            detail: Detail::Nothing,
            indent: 0,
        }
    }

    pub(super) fn just_called(self) -> Self {
        Self { may_start_procedure: true, ..self }
    }

    pub(super) fn at_line(self, line: u32) -> Self {
        Self { line, ..self }
    }

    /// Runs the file's clauses until the activation returns.
    pub(super) fn run_activation(&mut self, mut from: Resumption) -> Result<Value> {
        let code = code::of_file(self.unit);
        loop {
            let interruption = match self.run(code, &mut from) {
                Ok(Next::Return(value)) => return Ok(value),
                Ok(Next::Clause(_)) => Box::new(Interruption::Exit(Value::UNSET)),
                Ok(Next::Procedure(exposure, next)) => {
                    return self.runtime.in_new_scope(exposure, || self.run_procedure(next, from));
                }
                Err(interruption) => interruption,
            };
            self.may_start_procedure = false;
            match self.settle(interruption)? {
                Flow::Return(value) => return Ok(value),
                Flow::Resume(next) => from = next,
            }
        }
    }

    /// Finishes the activation, once its PROCEDURE has made the scope.
    fn run_procedure(&self, next: Result<u32>, from: Resumption) -> Result<Value> {
        let from = match next {
            Ok(clause) => Resumption { clause, ..from },
            Err(interruption) => match self.settle(interruption)? {
                Flow::Return(value) => return Ok(value),
                Flow::Resume(handler) => handler,
            },
        };
        Frame::new(self.runtime, self.unit, self.arguments).run_activation(from)
    }

    fn settle(&self, interruption: Box<Interruption>) -> Result<Flow> {
        self.runtime.settle(self.unit, interruption, Location { line: self.line, span: self.span })
    }

    /// Runs a string in this activation.
    pub(super) fn interpret(&mut self, text: &Value) -> Result<()> {
        let strings = &self.unit.parsed().strings;
        let known = strings.borrow_mut().find(text);
        let code = known.map_or_else(
            || {
                code::of_string(self.unit, text)
                    .map(Rc::new)
                    .inspect(|code| strings.borrow_mut().insert(text, code.clone()))
            },
            Ok,
        )?;
        let mut inner = Frame { may_start_procedure: false, ..*self };
        match inner.run(&code, &mut Resumption { clause: 0, floor: 0, loops: Vec::new() }) {
            Ok(Next::Return(value)) => Err(Box::new(Interruption::Return(value))),
            Ok(_) => Ok(()),
            Err(mut interruption) => {
                if let Interruption::Error(error) = &mut *interruption {
                    error
                        .interpreted_clause
                        .get_or_insert_with(|| inner.clause_text(&code, inner.span));
                }
                Err(interruption)
            }
        }
    }

    /// Runs clauses until one leaves the code, or control falls off its end.
    fn run(&mut self, code: &Code, state: &mut Resumption) -> Result<Next> {
        while let Some(step) = code.steps.get(state.clause as usize) {
            self.arrive(code, step);
            // A new PROCEDURE's variables must be in place before any handler can run.
            let is_label = matches!(step.clause.kind, ClauseKind::Label(_));
            let is_prologue = self.may_start_procedure
                && (is_label || matches!(step.clause.kind, ClauseKind::Procedure { .. }));
            self.may_start_procedure = is_prologue;
            if self.runtime.wants_poll() && !is_prologue && self.runtime.poll()? {
                self.runtime.run_waiting_traps(self.line, Some(Condition::Halt))?;
            }
            let next = match self.runtime.is_tracing.get() {
                true => self.run_traced(code, step, state)?,
                false => {
                    self.detail = Detail::Nothing;
                    self.run_clause(code, step, state)?
                }
            };
            match next {
                Next::Clause(clause) => state.clause = clause,
                other => return Ok(other),
            }
        }
        Ok(Next::Clause(state.clause))
    }

    #[inline]
    pub(super) fn arrive(&mut self, code: &Code, step: &Step) {
        self.span = step.clause.span;
        if code.string.is_none() {
            self.line = step.clause.line;
        }
        self.runtime.settings_mut().clause_time = None;
    }

    /// Runs the CALL traps that the clause has raised.
    #[inline]
    pub(super) fn end_clause(&self) -> Result<()> {
        match self.runtime.trap_is_waiting.get() {
            true => self.runtime.run_waiting_traps(self.line, None),
            false => Ok(()),
        }
    }

    pub(super) fn clause_text(&self, code: &Code, span: Span) -> Vec<u8> {
        match &code.string {
            Some(text) => {
                rexxc_syntax::clause_text(&text.text(&mut Scratch::new()), span, self.unit.dialect)
            }
            None => self.unit.clause_text(span),
        }
    }
}
