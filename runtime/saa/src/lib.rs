//! The SAA application programming interface: C programs run REXX, and REXX calls C.
//!
//! `include/rexxsaa.h` declares what this crate exports. The layouts and numbers are those of the
//! usual Unix form of the interface, and the behaviour is that of chapter 9 of the OS/2 manual.
//!
//! The runtime and its allocator serve one thread at a time, so every exported function that
//! touches either does so inside [`gate::enter`]. Control goes back to C only through
//! [`Api::call_out`], with nothing borrowed, so a handler may call any function here.
//!
//! Each compiled library has a copy of this crate, and a host may call into any of them. So every
//! static that changes is exported, which lets the dynamic linker bind all the copies to the first.

mod asynchronous;
mod callout;
mod compiled;
mod escape;
mod exits;
mod gate;
mod host;
mod macrospace;
mod memory;
mod native;
mod pool;
mod program;
mod queue_exit;
mod queues;
mod regina;
mod registration;
mod registry;
mod run;
mod standard_streams;
mod start;
mod strings;

use registry::{ExitHandler, FunctionHandler, Registry, SubcommandHandler};
use rexxc_runtime::{packages::store::macros::Macro, stack::Stack};
use std::{
    cell::{Cell, RefCell},
    collections::BTreeMap,
};

/// The text of `rexxsaa.h`.
pub const HEADER: &str = include_str!("../include/rexxsaa.h");

/// All that the interface knows. There is one, and [`gate::enter`] lends it.
struct Api {
    subcommands: Registry<SubcommandHandler>,
    functions: Registry<FunctionHandler>,
    exits: Registry<ExitHandler>,
    /// By name, in upper case.
    macros: RefCell<BTreeMap<Vec<u8>, Macro>>,
    /// The innermost call of RexxStart.
    run: Cell<run::Run>,
    /// The innermost call of a handler, unless REXX has been started again inside it.
    callout: RefCell<Option<callout::Callout>>,
    /// Kept between runs, since mapping one costs more than a short run.
    stack: Cell<Option<Stack>>,
    /// The process is a compiled REXX program, and the C code is its guest.
    is_executable: Cell<bool>,
}

impl Api {
    const fn new() -> Self {
        Self {
            subcommands: Registry::new(),
            functions: Registry::new(),
            exits: Registry::new(),
            macros: RefCell::new(BTreeMap::new()),
            run: Cell::new(run::Run::WITHOUT_EXITS),
            callout: RefCell::new(None),
            stack: Cell::new(None),
            is_executable: Cell::new(false),
        }
    }
}
