//! Showing clauses as they run, and pausing for input in interactive debug.

use super::{
    code::{Code, Step},
    frame::{Detail, Frame, Next},
};
use crate::{
    Interruption, Result, Value,
    activation::Resumption,
    embedding::Reader,
    interruption::Fatal,
    launch, streams,
    trace::{self, Level, Setting},
    variables::{Named, Part, Reference},
};
use rexxc_syntax::ast::ClauseKind;

/// Deep recursion is not indented further than this.
const DEEPEST_INDENT: usize = 40;
const PROMPT: &[u8] = b"Interactive trace.  \"Trace Off\" to end debug, ENTER to continue.";

enum Answer {
    Continue,
    Repeat,
}

impl Frame<'_> {
    #[inline(never)]
    pub(super) fn run_traced(
        &mut self,
        code: &Code,
        step: &Step,
        state: &mut Resumption,
    ) -> Result<Next> {
        loop {
            self.detail = self.detail_for(&step.clause.kind);
            self.set_indent(step);
            if self.detail != Detail::Nothing {
                self.show_clause(code, step);
            }
            let next = self.run_clause(code, step, state)?;
            if self.detail == Detail::Nothing || !self.pauses_after(&step.clause.kind) {
                return Ok(next);
            }
            if let Answer::Continue = self.pause()? {
                return Ok(next);
            }
            self.arrive(code, step);
        }
    }

    fn detail_for(&self, kind: &ClauseKind) -> Detail {
        let setting = self.runtime.trace();
        let detail = match setting.level {
            _ if self.runtime.debugging.is_paused.get() => Detail::Nothing,
            Level::Intermediates => Detail::Intermediates,
            Level::Results => Detail::Results,
            Level::All => Detail::Clause,
            Level::Labels if matches!(kind, ClauseKind::Label(_)) => Detail::Clause,
            _ => Detail::Nothing,
        };
        if detail != Detail::Nothing && setting.skip < 0 {
            self.runtime.set_trace(Setting { skip: setting.skip + 1, ..setting });
            return Detail::Nothing;
        }
        detail
    }

    fn pauses_after(&self, kind: &ClauseKind) -> bool {
        let is_exception = match kind {
            ClauseKind::End { .. }
            | ClauseKind::Then
            | ClauseKind::Else
            | ClauseKind::Otherwise => true,
            ClauseKind::Call(_) | ClauseKind::CallValue { .. } | ClauseKind::Procedure { .. } => {
                true
            }
            ClauseKind::Return(_) => self.runtime.debugging.traced_calls.get() == 0,
            _ => false,
        };
        self.runtime.trace().interactive && !self.runtime.debugging.is_paused.get() && !is_exception
    }

    fn pause(&mut self) -> Result<Answer> {
        let runtime = self.runtime;
        let setting = runtime.trace();
        if setting.skip > 0 {
            runtime.set_trace(Setting { skip: setting.skip - 1, ..setting });
            return Ok(Answer::Continue);
        }
        if !runtime.debugging.has_prompted.replace(true) {
            trace::show_message(runtime, PROMPT);
        }
        while runtime.trace().interactive && runtime.trace().skip == 0 {
            let Some(line) = self.read_debug_input()? else { break };
            match line.to_vec().as_slice() {
                b"" => break,
                b"=" => return Ok(Answer::Repeat),
                _ => self.run_debug_input(&line)?,
            }
        }
        runtime.debugging.has_prompted.set(runtime.trace().interactive);
        Ok(Answer::Continue)
    }

    fn read_debug_input(&self) -> Result<Option<Value>> {
        match self.runtime.host().map_or(Ok(None), |host| host.read_line(Reader::DebugPause))? {
            None => streams::read_debug_line(self.runtime),
            line => Ok(line),
        }
    }

    /// Runs a typed line with no traps. An error in it is shown, and goes no further.
    fn run_debug_input(&mut self, line: &Value) -> Result<()> {
        let runtime = self.runtime;
        let traps = runtime.settings_mut().traps.take();
        runtime.note_trap_change();
        runtime.debugging.shuns_compiled_code.set(true);
        runtime.debugging.is_paused.set(true);
        let result = self.interpret(line);
        runtime.debugging.is_paused.set(false);
        runtime.settings_mut().traps = traps;
        runtime.note_trap_change();
        let fatal = match result.map_err(|interruption| *interruption) {
            Ok(()) => return Ok(()),
            Err(Interruption::Error(error)) => Fatal { error, traceback: Vec::new(), omitted: 0 },
            Err(Interruption::Fatal(fatal)) => fatal,
            Err(other) => return Err(Box::new(other)),
        };
        launch::report(runtime, &fatal);
        Ok(())
    }

    /// An END lines up with its DO.
    fn set_indent(&mut self, step: &Step) {
        let blocks =
            step.clause.depth - u32::from(matches!(step.clause.kind, ClauseKind::End { .. }));
        self.indent =
            (self.runtime.debugging.traced_calls.get() + blocks as usize).min(DEEPEST_INDENT);
    }

    pub(super) fn show_clause(&mut self, code: &Code, step: &Step) {
        self.set_indent(step);
        let line = code.string.is_none().then_some(step.clause.line);
        trace::show_clause(
            self.runtime,
            line,
            self.indent,
            &self.clause_text(code, step.clause.span),
        );
    }

    #[cold]
    pub(super) fn show(&self, tag: &str, value: &Value) {
        trace::show_value(self.runtime, tag, self.indent, value);
    }

    /// The derived name is shown only if a variable's value went into it.
    #[cold]
    pub(super) fn show_compound_name(&self, reference: &Reference, named: &Named) {
        if reference
            .parts()
            .iter()
            .any(|part| matches!(part, Part::Variable(slot) if !slot.get().is_unset()))
        {
            self.show(">C>", &named.derived_name());
        }
    }
}
