//! Calls that the runtime makes: to routines named at run time, and to the handlers of CALL traps.

use crate::{
    Interruption, Result, Runtime, Scratch, Value,
    builtins::table::Function,
    conditions::{Caught, Trap, Waiting},
    embedding::Call,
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
    /// A function of a package, which gives way to the host's function of the same name.
    Packaged(&'static Function),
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
            (Some(function), _) if function.origin == Origin::Common => Callee::Builtin(function),
            (Some(function), _) => Callee::Packaged(function),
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
            Callee::Packaged(function) => {
                let mut scratch = Scratch::new();
                self.call_packaged(
                    function,
                    Call { name: &name.text(&mut scratch), style, arguments },
                )
            }
            Callee::Bundled(file) => self.call_bundled(*file, style, arguments),
            Callee::External => {
                self.call_external(&name.text(&mut Scratch::new()), style, arguments)
            }
            Callee::Label(target) => {
                self.set_special(ReservedSymbol::Sigl, line.into());
                let held = self.hold_waiting();
                let result = match (target.routine, unit.interpreter) {
                    (Some(routine), _) if !self.must_interpret(unit) => {
                        self.call_routine(unit, routine, arguments)
                    }
                    (_, Some(interpreter)) => (interpreter.call)(self, unit, *target, arguments),
                    _ => Err(error(49, 1, "There is no code for this routine")),
                };
                self.resume_waiting(held);
                result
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

    #[inline(never)]
    fn call_packaged(&self, function: &Function, call: Call<'_>) -> Result<Value> {
        let result = self.host().map_or(Ok(None), |host| host.call(call, Some(function)))?;
        result.map_or_else(|| function.call(call.arguments), Ok)
    }

    /// Code that was compiled for a host comes here for the functions of packages too.
    pub(crate) fn call_external(
        &self,
        name: &[u8],
        style: CallType,
        arguments: &[Value],
    ) -> Result<Value> {
        // A host or an aliased function may set the variables that lend the arguments.
        let arguments = &*arguments.to_vec();
        let (unit, call) = (self.unit(), Call { name, style, arguments });
        if let Some(host) = self.host() {
            if let Some(function) = unit.interpreter.and_then(|it| it.builtin(&unit, name)) {
                return self.call_packaged(function, call);
            }
            if let Some(result) = host.call(call, None)? {
                return Ok(result);
            }
        }
        if let Some(function) = unit.interpreter.and_then(|it| (it.aliased)(self, name)) {
            return function.call(arguments);
        }
        if let Some(found) = unit.interpreter.map_or(Ok(None), |it| (it.load)(self, &unit, name))? {
            return self.call_unit(found, style, arguments);
        }
        let result = self.host().map_or(Ok(None), |host| host.call_as_last_resort(call))?;
        result.ok_or_else(|| missing_routine(name))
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

#[cold]
pub fn missing_routine(name: &[u8]) -> Box<Interruption> {
    error(43, 1, format!("Could not find routine {}", quoted(name)))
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
