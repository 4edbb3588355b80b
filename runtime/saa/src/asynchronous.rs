//! Halting and tracing a program from outside it.
//!
//! The three calls take no lock and touch only atomics, so another thread or a signal handler can
//! make them. The program notices at its next poll.

use crate::{
    Api,
    callout::Access,
    exits::{Event, Exit, Exits},
    gate,
    run::Run,
};
use rexxc_runtime::{Result, Value, error, runtime::runtime, trace::Setting};
use std::{
    ffi::{c_long, c_uint},
    sync::atomic::{AtomicBool, AtomicI64, AtomicU8, AtomicUsize, Ordering::SeqCst},
};

/// The codes `RXARI_...`.
#[repr(u64)]
enum Code {
    Ok = 0,
    NotFound = 1,
    ProcessingError = 2,
}

/// The thread that is running REXX, as the kernel and as pthreads know it; 0 if there is none.
#[unsafe(export_name = "rexx_saa_kernel_thread")]
static KERNEL_THREAD: AtomicI64 = AtomicI64::new(0);
#[unsafe(export_name = "rexx_saa_posix_thread")]
static POSIX_THREAD: AtomicUsize = AtomicUsize::new(0);
#[unsafe(export_name = "rexx_saa_has_halt_exit")]
static HAS_HALT_EXIT: AtomicBool = AtomicBool::new(false);
#[unsafe(export_name = "rexx_saa_has_trace_exit")]
static HAS_TRACE_EXIT: AtomicBool = AtomicBool::new(false);
#[unsafe(export_name = "rexx_saa_trace_request")]
static TRACE_REQUEST: AtomicU8 = AtomicU8::new(NO_REQUEST);

const NO_REQUEST: u8 = 0;
const TRACE_ON: u8 = 1;
const TRACE_OFF: u8 = 2;

#[unsafe(no_mangle)]
extern "C" fn RexxSetHalt(process: c_long, thread: c_long) -> Code {
    request(process, thread, &HAS_HALT_EXIT, || runtime().request_halt(libc::SIGINT))
}

#[unsafe(no_mangle)]
extern "C" fn RexxSetTrace(process: c_long, thread: c_long) -> Code {
    request(process, thread, &HAS_TRACE_EXIT, || TRACE_REQUEST.store(TRACE_ON, SeqCst))
}

#[unsafe(no_mangle)]
extern "C" fn RexxResetTrace(process: c_long, thread: c_long) -> Code {
    request(process, thread, &HAS_TRACE_EXIT, || TRACE_REQUEST.store(TRACE_OFF, SeqCst))
}

/// 0 stands for any process or thread.
fn request(process: c_long, thread: c_long, has_exit: &AtomicBool, make: impl FnOnce()) -> Code {
    let running = KERNEL_THREAD.load(SeqCst);
    let is_meant = [0, std::process::id().into()].contains(&process)
        && [0, running, POSIX_THREAD.load(SeqCst) as c_long].contains(&thread);
    if running == 0 || !is_meant {
        return Code::NotFound;
    }
    if has_exit.load(SeqCst) {
        return Code::ProcessingError;
    }
    make();
    runtime().request_poll();
    Code::Ok
}

/// Makes this thread the target of requests while it runs `act`. One that came too late for an
/// earlier run is forgotten.
pub fn accepting_requests<Answer>(act: impl FnOnce() -> Answer) -> Answer {
    runtime().request_halt(0);
    TRACE_REQUEST.store(NO_REQUEST, SeqCst);
    POSIX_THREAD.store(gate::this_thread(), SeqCst);
    // SAFETY: the call has no requirements.
    KERNEL_THREAD.store(unsafe { libc::syscall(libc::SYS_gettid) }, SeqCst);
    let answer = act();
    KERNEL_THREAD.store(0, SeqCst);
    answer
}

/// An exit for halting or for tracing takes the place of the calls.
pub fn note_exits(exits: &Exits) {
    HAS_HALT_EXIT.store(exits.has(Exit::Halt), SeqCst);
    HAS_TRACE_EXIT.store(exits.has(Exit::Trace), SeqCst);
}

impl Api {
    /// True if a CALL handler for HALT now waits.
    pub fn poll_for_requests(&self) -> Result<bool> {
        self.heed_trace_request();
        let run = self.run.get();
        if run.watches_clauses() {
            runtime().request_poll();
        }
        if run.trace_exit_has_failed {
            self.run.set(Run { trace_exit_has_failed: false, ..run });
            return Err(error(48, 1, "The system exit RXSIOTRC failed"));
        }
        if !run.watches_clauses() {
            return Ok(false);
        }
        // A program without its source stays in compiled code, which expects no handler here.
        let variables = runtime().is_interpreting();
        let mut wants_trace = c_uint::from(run.is_traced_from_outside);
        let access = Access { variables, result: false };
        if self.notify_exit(Event::TEST_TRACE, access, &mut wants_trace)?
            && (wants_trace & 1 != 0) != run.is_traced_from_outside
        {
            self.switch_trace(!run.is_traced_from_outside);
        }
        if runtime().is_handling_halt() { Ok(false) } else { self.test_for_halt(access) }
    }

    fn test_for_halt(&self, access: Access) -> Result<bool> {
        let mut wants_halt: c_uint = 0;
        let testing = Access { result: true, ..access };
        let reason =
            self.call_exit(Event::TEST_HALT, testing, &mut wants_halt, |_| Ok(Value::EMPTY))?;
        let Some(reason) = reason.filter(|_| wants_halt & 1 != 0) else { return Ok(false) };
        self.notify_exit(Event::CLEAR_HALT, access, &mut ())?;
        runtime().raise_halt(&String::from_utf8_lossy(&reason.to_vec())).map(|()| true)
    }

    pub fn heed_trace_request(&self) {
        match TRACE_REQUEST.swap(NO_REQUEST, SeqCst) {
            TRACE_ON => self.switch_trace(true),
            // Tracing that the program itself began is left alone.
            TRACE_OFF if self.run.get().is_traced_from_outside => self.switch_trace(false),
            _ => {}
        }
    }

    fn switch_trace(&self, is_on: bool) {
        self.run.set(Run { is_traced_from_outside: is_on, ..self.run.get() });
        runtime().set_trace(if is_on { Setting::DEBUG } else { Setting::DEFAULT });
    }

    /// Writing a trace line cannot itself fail.
    pub fn fail_at_next_poll(&self) {
        self.run.set(Run { trace_exit_has_failed: true, ..self.run.get() });
        runtime().request_poll();
    }
}
