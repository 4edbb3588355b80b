//! Calls that the runtime makes: to routines named at run time, and to the handlers of CALL traps.

use crate::{
    Interruption, Result, Runtime, Scratch, Value,
    builtins::table::Function,
    conditions::{Caught, Trap, Waiting},
    error,
    interruption::quoted,
    module::Routine,
    unit::{CallType, Target, Unit},
};
use rexxc_abi::builtins::Origin;
use rexxc_syntax::ast::{Condition, ReservedSymbol, TrapMethod};
use std::rc::Rc;

/// What a name in a call stands for.
#[derive(Clone)]
pub(crate) enum Callee {
    Label(Target),
    Builtin(&'static Function),
    Bundled(usize),
    /// To be searched for when it is called.
    External,
}

impl Unit {
    /// A quoted name skips the labels.
    pub(crate) fn callee(&self, name: &[u8], quoted: bool) -> Callee {
        if let Some(target) = (!quoted).then(|| self.label(name)).flatten() {
            return Callee::Label(target);
        }
        match (self.interpreter.and_then(|it| it.builtin(self, name)), self.bundled(name)) {
            (Some(function), _) if function.origin == Origin::Standard => Callee::Builtin(function),
            (_, Some(file)) => Callee::Bundled(file),
            (Some(function), _) => Callee::Builtin(function),
            _ => Callee::External,
        }
    }
}

impl Runtime {
    /// Calls from `line` of the running file, whose scope is open. The result may be unset.
    #[inline]
    pub(crate) fn call(
        &self,
        unit: &Rc<Unit>,
        callee: &Callee,
        name: &Value,
        style: CallType,
        line: u32,
        arguments: &[Value],
    ) -> Result<Value> {
        match callee {
            Callee::Builtin(function) => function.call(arguments),
            Callee::Bundled(file) => self.call_bundled(*file, style, arguments),
            Callee::External => {
                self.call_external(&name.text(&mut Scratch::new()), style, arguments)
            }
            Callee::Label(target) => {
                self.set_special(ReservedSymbol::Sigl, line.into());
                match (target.routine, unit.interpreter) {
                    (Some(routine), _) if !self.must_interpret(unit) => {
                        self.call_routine(unit, routine, arguments)
                    }
                    (_, Some(interpreter)) => (interpreter.call)(self, unit, *target, arguments),
                    _ => Err(error(49, 1, "There is no code for this routine")),
                }
            }
        }
    }

    pub(crate) fn call_routine(
        &self,
        unit: &Unit,
        routine: &Routine,
        arguments: &[Value],
    ) -> Result<Value> {
        self.bind_all(unit, &routine.names);
        let mut padded = Vec::new();
        let mut first = arguments.as_ptr();
        if arguments.len() < routine.padded_count {
            padded.extend_from_slice(arguments);
            padded.resize(routine.padded_count, Value::UNSET);
            first = padded.as_ptr();
        }
        // SAFETY: the routine's names are bound, and its arguments are padded.
        unsafe { (routine.code)(first, arguments.len()) }.into_result()
    }

    pub(crate) fn bind_all(&self, unit: &Unit, names: &[u32]) {
        let Some((module, _)) = unit.compiled.filter(|_| !self.scope.get().is_null()) else {
            return;
        };
        let stamp = self.scope_stamp();
        for &name in names {
            self.bind_for(stamp, &module.slots[name as usize]);
        }
    }

    pub(crate) fn call_bundled(
        &self,
        file: usize,
        style: CallType,
        arguments: &[Value],
    ) -> Result<Value> {
        let Some((module, _)) = self.unit().compiled else {
            return Err(error(49, 1, "No files are bundled"));
        };
        self.call_unit(self.units_of(module, None)[file].clone(), style, arguments)
    }

    pub(crate) fn call_external(
        &self,
        name: &[u8],
        style: CallType,
        arguments: &[Value],
    ) -> Result<Value> {
        let unit = self.unit();
        match unit
            .interpreter
            .map(|interpreter| (interpreter.load)(self, &unit, name))
            .transpose()?
        {
            Some(Some(found)) => self.call_unit(found, style, arguments),
            _ => Err(error(43, 1, format!("Could not find routine {}", quoted(name)))),
        }
    }

    #[cold]
    pub(crate) fn no_result(&self, name: &Value) -> Box<Interruption> {
        let code = if self.rules().bare_return_is_error { 45 } else { 44 };
        error(code, 1, format!("No data returned from function {}", name.quoted()))
    }

    /// Runs the CALL handlers that are waiting, or only that for `only`, as calls from `line`.
    pub(crate) fn run_waiting_traps(&self, line: u32, only: Option<Condition>) -> Result<()> {
        while let Some(Waiting { condition, description }) = self.next_waiting(only) {
            let Some(trap) = self.trap(condition) else { continue };
            let unit = self.unit();
            let callee = unit.callee(&trap.label.text(&mut Scratch::new()), false);
            let saved = self.save_settings();
            self.set_trap(condition, Some(Trap { delayed: true, ..trap.clone() }));
            self.change_traps(|traps| {
                traps.current =
                    Some(Caught { condition, method: TrapMethod::Call, description, error: None });
            });
            let result = self.call(&unit, &callee, &trap.label, CallType::Subroutine, line, &[]);
            self.restore_settings(saved);
            result.map_err(|interruption| match (&*interruption, callee) {
                (Interruption::Error(missing), Callee::External) if missing.code == 43 => {
                    error(16, 1, format!("Label {} not found", trap.label.quoted()))
                }
                _ => interruption,
            })?;
        }
        Ok(())
    }
}

impl Unit {
    /// For `CALL (expression)`: the name as it is, or else in upper case.
    pub(crate) fn computed_callee(&self, name: &Value) -> Callee {
        match self.callee(&name.text(&mut Scratch::new()), false) {
            Callee::External => self.callee(&name.to_vec().to_ascii_uppercase(), false),
            callee => callee,
        }
    }
}
