//! One run of a program for C code, from its stack to the tidying after it.

use crate::{
    Api, asynchronous,
    callout::Access,
    exits::{Event, Exit, Exits},
    queue_exit::QueueWithExit,
    standard_streams,
};
use rexxc_runtime::{
    Interruption, Result, Value, interpreter,
    interruption::Fatal,
    launch,
    queue::{self, Choice},
    runtime::runtime,
    stack::Stack,
    unit::{CallType, Running, Unit},
};
use std::rc::Rc;

/// The state of the innermost run.
#[derive(Clone, Copy)]
pub struct Run {
    pub exits: Exits,
    pub is_traced_from_outside: bool,
    pub trace_exit_has_failed: bool,
}

impl Run {
    pub const WITHOUT_EXITS: Self =
        Self { exits: Exits::NONE, is_traced_from_outside: false, trace_exit_has_failed: false };

    /// Whether an exit is due between every two clauses.
    pub fn watches_clauses(&self) -> bool {
        self.exits.has(Exit::Halt) || self.exits.has(Exit::Trace)
    }
}

pub struct Request<'a> {
    pub call_type: CallType,
    pub arguments: &'a [Value],
    /// `None` for the dialect's own.
    pub environment: Option<&'a [u8]>,
    pub exits: Exits,
    /// The program is only to be parsed.
    pub is_check: bool,
}

/// The number of the REXX error that ended a run. Its message has been shown.
#[derive(Clone, Copy)]
pub struct Failed(pub u8);

impl Failed {
    pub const NO_MEMORY: Self = Self(5);
    const STACK_IS_FULL: Self = Self(11);
    const SYSTEM_SERVICE: Self = Self(48);
}

/// A result may be unset.
pub type Ending = std::result::Result<Value, Failed>;

impl Api {
    /// Runs the program that `find` gives. `parsed` is told once it has no syntax error.
    pub fn run(
        &self,
        request: &Request<'_>,
        find: impl FnOnce() -> Result<Rc<Unit>>,
        parsed: impl FnOnce(&Unit),
    ) -> Ending {
        let run = || self.with_exits(request.exits, || self.run_found(request, find(), parsed));
        match runtime().is_running() {
            true if runtime().stack_is_full() => Err(Failed::STACK_IS_FULL),
            true => self.call_in(run),
            false => self.as_outermost(|| self.call_in(run)),
        }
    }

    fn as_outermost(&self, run: impl FnOnce() -> Ending) -> Ending {
        let mut stack = self.stack.take().or_else(Stack::new).ok_or(Failed::NO_MEMORY)?;
        let ending = stack.run(runtime(), || {
            let ending = asynchronous::accepting_requests(run);
            standard_streams::return_unused_input();
            match runtime().tidy_after_runs() {
                true => ending,
                false => ending.and(Err(Failed::SYSTEM_SERVICE)),
            }
        });
        stack.release_depths();
        self.stack.set(Some(stack));
        ending
    }

    fn with_exits(&self, exits: Exits, run: impl FnOnce() -> Ending) -> Ending {
        let switch_to = |run: Run| {
            asynchronous::note_exits(&run.exits);
            runtime().request_poll();
            self.run.replace(run)
        };
        let outer = switch_to(Run { exits, ..Run::WITHOUT_EXITS });
        let ending = run();
        switch_to(outer);
        ending
    }

    fn run_found(
        &self,
        request: &Request<'_>,
        found: Result<Rc<Unit>>,
        parsed: impl FnOnce(&Unit),
    ) -> Ending {
        // The exit that shows the error may look at variables, so even no program gets a scope.
        let (unit, failure) = match found {
            Ok(unit) => (unit, None),
            Err(failure) => (crate::program::interpreted(b"", Vec::new()), Some(failure)),
        };
        let Request { call_type, arguments, .. } = *request;
        let running = Running { unit: unit.clone(), call_type, arguments };
        runtime().run_apart(running, request.environment.map(Value::from), || {
            failure.map_or(Ok(()), Err).and_then(|()| check(&unit)).map_err(report)?;
            parsed(&unit);
            if request.is_check { Ok(Value::UNSET) } else { self.run_checked(unit, request) }
        })
    }

    fn run_checked(&self, unit: Rc<Unit>, request: &Request<'_>) -> Ending {
        if self.run.get().watches_clauses() {
            runtime().interpret_from_now_on();
        }
        if self.has_exit(Exit::Queue) {
            queue::replace_selected(runtime(), Some(Rc::new(QueueWithExit(Choice::OWN))));
        }
        self.notify_exit(Event::INITIALISE, Access::VARIABLES, &mut ()).map_err(report)?;
        let ending = runtime().run_unit(unit, request.call_type, request.arguments).map_err(report);
        self.notify_exit(Event::TERMINATE, Access::VARIABLES, &mut ()).map_err(report)?;
        match self.run.get().trace_exit_has_failed {
            true => ending.and(Err(Failed::SYSTEM_SERVICE)),
            false => ending,
        }
    }
}

/// The compiler has checked its own programs.
pub fn check(unit: &Unit) -> Result<()> {
    if unit.compiled.is_some() { Ok(()) } else { interpreter::check(unit) }
}

#[expect(clippy::boxed_local, reason = "it serves `map_err`")]
fn report(interruption: Box<Interruption>) -> Failed {
    let fatal = match *interruption {
        Interruption::Fatal(fatal) => fatal,
        Interruption::Error(error) => Fatal { error, traceback: Vec::new(), omitted: 0 },
        // Nobody reads standard output any longer, or a routine called back from an exit ended.
        _ => return Failed::SYSTEM_SERVICE,
    };
    Failed(launch::report(runtime(), &fatal))
}
