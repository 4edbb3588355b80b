//! The state of a running program.
//!
//! Generated code, the interpreter and the built-ins call one another freely, so they share the
//! state by `&Runtime`, and each part is a cell that is borrowed only briefly.

use crate::{
    Interruption, Value,
    conditions::Waiting,
    embedding::Host,
    queue::Queue,
    settings::{DEFAULT_NUMERIC, Saved, Settings},
    stack::Bounds,
    streams,
    trace::Debugging,
    unit::{Running, Unit},
    variables::{Scope, Variables},
};
use rexxc_abi::layout;
use rexxc_syntax::{Dialect, dialect::Rules};
use std::{
    any::Any,
    cell::{Cell, RefCell},
    mem::offset_of,
    rc::Rc,
    sync::atomic::{AtomicI32, AtomicUsize},
};

#[repr(C)]
pub struct Runtime {
    pub(crate) stack_limit: AtomicUsize,
    pub(crate) integer_limit: Cell<u64>,
    pub(crate) integer_span: Cell<u64>,
    pub(crate) scope: Cell<*const Scope>,
    pub(crate) trap_is_waiting: Cell<bool>,
    pub(crate) is_tracing: Cell<bool>,
    pub(crate) numeric: Cell<rexxc_decimal::Settings>,
    pub(crate) rules: Cell<&'static Rules>,
    /// Whether LOSTDIGITS is trapped, for arithmetic to test cheaply.
    pub(crate) watches_digits: Cell<bool>,
    /// The signal that asked for HALT, or 0.
    pub(crate) halt_signal: AtomicI32,
    pub(crate) settings: RefCell<Settings>,
    pub(crate) waiting: RefCell<Vec<Waiting>>,
    pub(crate) variables: Variables,
    pub(crate) streams: RefCell<streams::Table>,
    pub(crate) queue: RefCell<Queue>,
    /// What compiled routines have saved, innermost last.
    pub(crate) saved: RefCell<Vec<Saved>>,
    pub(crate) running: RefCell<Option<Running>>,
    /// The files of each compiled module that has run.
    pub(crate) modules: RefCell<Vec<Rc<[Rc<Unit>]>>>,
    /// Those of the routine that last called out, for ARG.
    pub(crate) arguments: Cell<*const [Value]>,
    pub(crate) stack: Cell<Bounds>,
    pub(crate) memory_is_short: Cell<bool>,
    pub(crate) debugging: Debugging,
    pub(crate) host: Cell<Option<&'static dyn Host>>,
    pending: Cell<Option<Box<Interruption>>>,
    packages: RefCell<Vec<Rc<dyn Any>>>,
    undoings: RefCell<Vec<Undoing>>,
}

/// Takes back a change to the process, and says whether it could.
pub type Undoing = Box<dyn FnOnce(&Runtime) -> bool>;

const _: () = {
    assert!(offset_of!(Runtime, stack_limit) == layout::runtime::STACK_LIMIT as usize);
    assert!(offset_of!(Runtime, integer_limit) == layout::runtime::INTEGER_LIMIT as usize);
    assert!(offset_of!(Runtime, integer_span) == layout::runtime::INTEGER_SPAN as usize);
    assert!(offset_of!(Runtime, trap_is_waiting) == layout::runtime::TRAP_IS_WAITING as usize);
    assert!(offset_of!(Runtime, is_tracing) == layout::runtime::IS_TRACING as usize);
    assert!(offset_of!(Runtime, scope) == layout::runtime::SCOPE as usize);
};

#[repr(transparent)]
struct Global(Runtime);

// SAFETY: one thread at a time runs REXX code; the C API holds a lock around every call.
unsafe impl Sync for Global {}

#[unsafe(export_name = "rexx_runtime")]
static GLOBAL: Global = Global(Runtime::new());

/// The runtime that generated code uses. Only the thread that runs REXX code may touch it.
#[inline(always)]
pub fn runtime() -> &'static Runtime {
    &GLOBAL.0
}

impl Runtime {
    pub const fn new() -> Self {
        let limit = 10u64.pow(DEFAULT_NUMERIC.digits) - 1;
        Self {
            stack_limit: AtomicUsize::new(0),
            integer_limit: Cell::new(limit),
            integer_span: Cell::new(2 * limit),
            scope: Cell::new(std::ptr::null()),
            trap_is_waiting: Cell::new(false),
            is_tracing: Cell::new(false),
            saved: RefCell::new(Vec::new()),
            running: RefCell::new(None),
            modules: RefCell::new(Vec::new()),
            arguments: Cell::new(&[]),
            stack: Cell::new(Bounds::NONE),
            memory_is_short: Cell::new(false),
            debugging: Debugging::new(),
            numeric: Cell::new(DEFAULT_NUMERIC),
            rules: Cell::new(Dialect::Classic.rules()),
            watches_digits: Cell::new(false),
            halt_signal: AtomicI32::new(0),
            settings: RefCell::new(Settings::DEFAULT),
            waiting: RefCell::new(Vec::new()),
            variables: Variables::new(),
            streams: RefCell::new(streams::Table::new()),
            queue: RefCell::new(Queue::new()),
            host: Cell::new(None),
            pending: Cell::new(None),
            packages: RefCell::new(Vec::new()),
            undoings: RefCell::new(Vec::new()),
        }
    }

    /// The row of the dialect table for the running program.
    #[inline(always)]
    pub fn rules(&self) -> &'static Rules {
        self.rules.get()
    }

    pub fn set_dialect(&self, dialect: Dialect) {
        self.rules.set(dialect.rules());
    }

    /// The state of a function package, made on first use, so that other programs link none of it.
    pub fn package<State: Any + Default>(&self) -> Rc<State> {
        let found = self.packages.borrow().iter().find_map(|state| state.clone().downcast().ok());
        found.unwrap_or_else(|| {
            let state = Rc::new(State::default());
            self.packages.borrow_mut().push(state.clone());
            state
        })
    }

    /// Ends a run for the packages, which tidy up as their states are dropped.
    pub fn drop_packages(&self) {
        self.packages.take();
    }

    pub fn undo_at_end_of_file(&self, undoing: Undoing) {
        self.undoings.borrow_mut().push(undoing);
    }

    /// Runs the current file's latest undoing now, if it has one.
    pub fn undo_latest(&self) -> Option<bool> {
        let latest = self.undoings.borrow_mut().pop();
        latest.map(|undo| undo(self))
    }

    /// Runs a file of REXX, and then the undoings that it has left.
    pub fn undoing_afterwards<Answer>(&self, run: impl FnOnce() -> Answer) -> Answer {
        let outer = self.undoings.take();
        let answer = run();
        while self.undo_latest().is_some() {}
        self.undoings.replace(outer);
        answer
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn leave_pending(&self, interruption: Box<Interruption>) {
        self.pending.set(Some(interruption));
    }

    #[cold]
    pub(crate) fn take_pending(&self) -> Box<Interruption> {
        self.pending.take().unwrap_or_else(|| crate::error(49, 1, "A failure left no cause"))
    }
}

impl Default for Runtime {
    fn default() -> Self {
        Self::new()
    }
}
