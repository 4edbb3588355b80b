//! DO, END, LEAVE and ITERATE.

use super::{
    code::{Code, Step},
    frame::{Detail, Frame},
};
use crate::{Result, Value, activation::Resumption, arithmetic, instructions};
use rexxc_abi::layout::activation::LOOP_CELLS;
use rexxc_syntax::{
    ast::{Bound, ClauseId, ClauseKind, Loop, LoopTest},
    faults::Fault,
};

/// A repetitive DO.
#[derive(Clone, Copy)]
struct Header<'a> {
    step: &'a Step,
    repetition: &'a Loop,
    /// The clause after its END.
    exit: ClauseId,
}

impl<'a> Header<'a> {
    fn of(code: &'a Code, step: &'a Step) -> Option<Self> {
        let ClauseKind::Do { repetition: Some(repetition), end } = &step.clause.kind else {
            return None;
        };
        let exit = code.steps.get(end.index()).map_or(*end, |end| end.clause.next);
        Some(Self { step, repetition, exit })
    }

    /// The limit, step and count.
    fn cells(self, state: &mut Resumption) -> &mut [Value] {
        let start = self.step.clause.depth as usize * LOOP_CELLS;
        if state.loops.len() < start + LOOP_CELLS {
            state.loops.resize(start + LOOP_CELLS, Value::UNSET);
        }
        &mut state.loops[start..start + LOOP_CELLS]
    }
}

impl Frame<'_> {
    #[inline(never)]
    pub(super) fn run_block_clause(
        &mut self,
        code: &Code,
        step: &Step,
        state: &mut Resumption,
    ) -> Result<ClauseId> {
        let floor = state.floor;
        let active = |opener: &ClauseId| {
            Some(&code.steps[opener.index()]).filter(|it| it.clause.depth >= floor)
        };
        let active_loop = |target: &Option<ClauseId>| Header::of(code, active(target.as_ref()?)?);
        match &step.clause.kind {
            ClauseKind::End { opener } => {
                match Header::of(code, active(opener).ok_or(Fault::InactiveEnd)?) {
                    Some(header) => self.repeat(code, header, state),
                    None => Ok(step.clause.next),
                }
            }
            ClauseKind::Iterate { target, name } => {
                self.repeat(code, active_loop(target).ok_or(Fault::stray_iterate(name))?, state)
            }
            ClauseKind::Leave { target, name } => {
                Ok(active_loop(target).ok_or(Fault::stray_leave(name))?.exit)
            }
            _ => Header::of(code, step)
                .map_or(Ok(step.clause.next), |header| self.begin(header, state)),
        }
    }

    fn begin(&self, header: Header<'_>, state: &mut Resumption) -> Result<ClauseId> {
        let runtime = self.runtime;
        let mut terms = header.step.terms.iter();
        let control = header.step.variables.first();
        let first = match control.and_then(|_| terms.next()) {
            Some(first) => instructions::loop_number(runtime, &self.result(first)?, 6)?,
            None => Value::UNSET,
        };
        let mut cells = [Value::UNSET, Value::small(1), Value::UNSET];
        for ((bound, _), term) in header.repetition.bounds.iter().zip(terms) {
            let value = self.result(term)?;
            match bound {
                Bound::To => cells[0] = instructions::loop_number(runtime, &value, 4)?,
                Bound::By => cells[1] = instructions::loop_number(runtime, &value, 5)?,
                Bound::For => {
                    cells[2] = instructions::loop_count(
                        runtime,
                        &value,
                        if control.is_some() { 3 } else { 2 },
                    )?
                }
            }
        }
        header.cells(state).swap_with_slice(&mut cells);
        if let Some(control) = control {
            self.assign(&control.reference, first.clone());
        }
        self.test(header, &first, state)
    }

    fn repeat(
        &mut self,
        code: &Code,
        header: Header<'_>,
        state: &mut Resumption,
    ) -> Result<ClauseId> {
        self.arrive(code, header.step);
        if self.detail != Detail::Nothing {
            self.show_clause(code, header.step);
        }
        if self.phrase(header, LoopTest::Until, 4)? == Some(true) {
            return Ok(header.exit);
        }
        let mut value = Value::UNSET;
        if let Some(control) = header.step.variables.first() {
            let quiet = Frame { detail: Detail::Nothing, ..*self };
            value = arithmetic::add(
                self.runtime,
                &quiet.read(&control.reference)?,
                &header.cells(state)[1],
            )?;
            quiet.assign(&control.reference, value.clone());
        }
        self.test(header, &value, state)
    }

    fn test(
        &self,
        header: Header<'_>,
        control: &Value,
        state: &mut Resumption,
    ) -> Result<ClauseId> {
        let cells = header.cells(state);
        if !cells[0].is_unset()
            && instructions::loop_is_done(self.runtime, control, &cells[0], &cells[1])?
        {
            return Ok(header.exit);
        }
        match cells[2].as_integer() {
            Some(0) => return Ok(header.exit),
            Some(count) => cells[2] = Value::small(count - 1),
            None => {}
        }
        let ends = self.phrase(header, LoopTest::While, 3)? == Some(false);
        Ok(if ends { header.exit } else { header.step.clause.next })
    }

    /// The value of the loop's WHILE or UNTIL, if it has that phrase.
    fn phrase(&self, header: Header<'_>, wanted: LoopTest, subcode: u16) -> Result<Option<bool>> {
        let has_it = header.repetition.condition.as_ref().is_some_and(|(test, _)| *test == wanted);
        header
            .step
            .terms
            .last()
            .filter(|_| has_it)
            .map(|term| self.condition(term, subcode))
            .transpose()
    }
}
