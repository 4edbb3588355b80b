//! What the C API needs of the runtime: the points at which an application takes part in a run,
//! and runs that leave nothing behind.
//!
//! The runtime asks a [`Host`] only on its slow paths. An ordinary executable has none, and so
//! links none of the API.

use crate::{
    Result, Runtime, Value,
    builtins::table::Function,
    calls::Callee,
    commands::{self, Completion},
    queue::{self, ExternalQueue},
    settings::{DEFAULT_NUMERIC, Settings},
    streams,
    unit::{CallType, Running, Target},
    variables::{Exposure, derived_name},
};
use rexxc_syntax::ast::ReservedSymbol;
use std::{io, rc::Rc};

pub use crate::calls::missing_routine;

/// The application around the runtime. An answer of `None` or `false` leaves the job to the
/// runtime. No part of the runtime is borrowed during a call, so the host may run more REXX.
pub trait Host {
    fn has_environment(&self, name: &[u8]) -> bool;
    fn command(&self, environment: &[u8], command: &[u8]) -> Result<Option<Completion>>;

    /// Comes before the search for a file, and before `packaged`, the built-in of that name.
    fn call(&self, call: Call<'_>, packaged: Option<&Function>) -> Result<Option<Value>>;
    /// Comes after the search for a file.
    fn call_as_last_resort(&self, call: Call<'_>) -> Result<Option<Value>>;

    /// RXFUNCADD of a native function. It gives the function's result.
    fn add_function(&self, name: &[u8], library: &[u8], entry: &[u8]) -> i32;
    fn drop_function(&self, name: &[u8]) -> bool;
    fn has_function(&self, name: &[u8]) -> bool;

    /// While this holds, standard output is not buffered, so that every SAY reaches [`Host::say`].
    fn hears_say(&self) -> bool;
    fn say(&self, line: &[u8]) -> Result<bool>;
    /// One line of trace output or of an error message, without its ending.
    fn trace(&self, line: &[u8]) -> bool;
    fn read_line(&self, reader: Reader) -> Result<Option<Value>>;

    /// Whether the host may read standard input too, and may not have set SIGPIPE and SIGXFSZ aside.
    fn owns_process(&self) -> bool;
    /// Stands in for reading the descriptor, if the host owns the process.
    fn read_standard_input(&self, room: &mut [u8]) -> io::Result<usize>;

    /// The queue to use, now that the program has asked for `wanted`.
    fn choose_queue(&self, wanted: queue::Choice) -> Result<Option<Rc<dyn ExternalQueue>>>;

    /// Follows [`Runtime::request_poll`]. True if a CALL handler for HALT now waits.
    fn poll(&self) -> Result<bool>;
}

/// A call of a routine that is outside the running file.
#[derive(Clone, Copy)]
pub struct Call<'a> {
    pub name: &'a [u8],
    pub style: CallType,
    pub arguments: &'a [Value],
}

/// What wants a line of standard input.
#[derive(Clone, Copy)]
pub enum Reader {
    Pull,
    DebugPause,
}

const RESERVED: [ReservedSymbol; 5] = {
    use ReservedSymbol::{Mn, Rc, Result, Rs, Sigl};
    [Rc, Result, Sigl, Mn, Rs]
};

impl Runtime {
    #[inline(always)]
    pub fn host(&self) -> Option<&'static dyn Host> {
        self.host.get()
    }

    pub fn set_host(&self, host: &'static dyn Host) {
        self.host.set(Some(host));
    }

    pub fn is_running(&self) -> bool {
        self.running.borrow().is_some()
    }

    /// Runs `act` as a program of its own, which shares only the streams and the contents of the
    /// queues with one that is already running. Its commands go to `environment` at first.
    pub fn run_apart<Answer>(
        &self,
        running: Running,
        environment: Option<Value>,
        act: impl FnOnce() -> Answer,
    ) -> Answer {
        // The slots must outlive the scope that binds them.
        let _names = running.unit.names.clone();
        let settings = self.save_settings();
        let reserved = RESERVED.map(|symbol| self.reserved(symbol));
        let waiting = self.waiting.take();
        let debugging = self.debugging.take();
        let queue = queue::replace_selected(self, None);
        self.forget_waiting();
        RESERVED.into_iter().for_each(|symbol| self.set_reserved(symbol, Value::UNSET));
        self.set_numeric(DEFAULT_NUMERIC);
        let environments = environment.map(commands::Environments::starting_with);
        self.replace_settings(Settings { environments, ..Settings::DEFAULT });

        let answer = self.in_new_scope(Exposure::default(), || self.with_running(running, act));

        queue::replace_selected(self, queue);
        self.debugging.restore(debugging);
        self.trap_is_waiting.set(!waiting.is_empty());
        self.waiting.replace(waiting);
        for (symbol, value) in RESERVED.into_iter().zip(reserved) {
            self.set_reserved(symbol, value);
        }
        self.restore_settings(settings);
        answer
    }

    /// Closes the files and frees all that runs have made, except the lines of the session
    /// queue. No program may be running. False if output was lost.
    pub fn tidy_after_runs(&self) -> bool {
        let nothing_was_lost = streams::finish(self);
        self.drop_packages();
        self.modules.take();
        self.replace_names(None);
        self.variables.release_trail();
        nothing_was_lost
    }

    /// Whether the clauses of the running file are left to the interpreter.
    pub fn is_interpreting(&self) -> bool {
        self.must_interpret(&self.unit())
    }

    /// Keeps the current run out of compiled code, so that it is polled at every clause.
    pub fn interpret_from_now_on(&self) {
        self.debugging.shuns_compiled_code.set(true);
    }

    /// The label of that name in the running file, if there is code or source to run for it.
    pub fn callable_label(&self, name: &[u8]) -> Option<Target> {
        let unit = self.unit();
        unit.label(name).filter(|target| target.routine.is_some() || !unit.is_stripped())
    }

    /// Calls a label for a handler, which is on no line. The result may be unset.
    pub fn call_label(&self, target: Target, arguments: &[Value]) -> Result<Value> {
        let (unit, callee) = (self.unit(), Callee::Label(target));
        self.call(&unit, &callee, &Value::EMPTY, CallType::Subroutine, 0, arguments)
    }

    /// The name and value of every variable that is set in the current scope.
    pub fn visible_variables(&self) -> Vec<(Value, Value)> {
        let mut variables = Vec::new();
        for slot in self.names().all() {
            let (name, value) = (slot.name(), self.bind(slot).get());
            let Some(stem) = value.as_stem() else {
                variables.push((name.clone(), value));
                continue;
            };
            variables.push((name.clone(), stem.default_value()));
            let element = |(tail, value): (Vec<u8>, _)| (derived_name(name, &[tail.into()]), value);
            variables.extend(stem.entries().into_iter().map(element));
        }
        variables.retain(|(_, value)| !value.is_unset());
        variables
    }
}

/// Makes the allocator fit to serve inside another program. Call it before anything allocates.
pub fn share_process() {
    #[cfg(all(feature = "standalone", not(feature = "system-allocator")))]
    crate::allocator::share_process();
}

/// Hands the blocks that the allocator keeps for reuse back to the C library.
pub fn release_spare_memory() {
    #[cfg(all(feature = "standalone", not(feature = "system-allocator")))]
    crate::allocator::release_spare_blocks();
}

/// Whether the C library has refused a request since [`release_spare_memory`].
pub fn memory_has_run_out() -> bool {
    #[cfg(all(feature = "standalone", not(feature = "system-allocator")))]
    return crate::allocator::has_failed();
    #[cfg(not(all(feature = "standalone", not(feature = "system-allocator"))))]
    false
}
