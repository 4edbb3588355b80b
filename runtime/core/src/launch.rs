//! Starting and ending a run: the process's signals, the program's arguments, the report of an
//! untrapped error, and the exit status.

use crate::{
    Interruption, Result, Runtime, Value, arithmetic, interpreter,
    interruption::Fatal,
    module::Module,
    runtime::runtime,
    stack::Stack,
    streams, trace,
    unit::{CallType, Running, Unit},
};
use rexxc_syntax::{Dialect, messages};
use std::{
    ffi::{CStr, OsStr, c_char, c_int},
    os::unix::ffi::OsStrExt,
    path::{Path, PathBuf},
    rc::Rc,
};

/// `rexxc run` sets this to the source's folder, since the executable is in a cache.
pub const FOLDER_VARIABLE: &str = "REXXC_SOURCE_FOLDER";

/// The whole life of a compiled executable.
///
/// # Safety
/// `count` and `words` are the arguments of C's `main`.
pub unsafe fn run_executable(
    module: &'static Module,
    count: c_int,
    words: *const *const c_char,
) -> u8 {
    // SAFETY: the caller's promise.
    let word = |index| unsafe { CStr::from_ptr(*words.add(index)) }.to_bytes().to_vec();
    let words: Vec<_> = (1..count as usize).map(word).collect();
    let folder = std::env::var_os(FOLDER_VARIABLE).map(PathBuf::from);
    if folder.is_some() {
        // SAFETY: the process has one thread.
        unsafe { std::env::remove_var(FOLDER_VARIABLE) };
    }
    std::panic::set_hook(Box::new(|panic| stop_at_once(49, &panic.to_string())));
    let unit = runtime().units_of(module, folder.as_deref())[0].clone();
    run_program(unit, &words, module.split_arguments != 0)
}

/// Runs a whole file on the interpreter, and gives its exit status.
pub fn interpret(
    name: &[u8],
    text: &[u8],
    dialect: Dialect,
    words: &[Vec<u8>],
    split_arguments: bool,
) -> u8 {
    run_program(interpreted_unit(name, text, dialect), words, split_arguments)
}

fn interpreted_unit(name: &[u8], text: &[u8], dialect: Dialect) -> Rc<Unit> {
    let path = Path::new(OsStr::from_bytes(name));
    Rc::new(Unit::from_text(path, text.to_vec(), dialect, runtime().names(), &interpreter::FULL))
}

fn run_program(unit: Rc<Unit>, words: &[Vec<u8>], split_arguments: bool) -> u8 {
    let arguments: Vec<Value> = match words {
        _ if split_arguments || words.is_empty() => {
            words.iter().map(|word| Value::literal(word)).collect()
        }
        _ => vec![Value::literal(&words.join(&b' '))],
    };
    catch_signals();
    let result = on_new_stack(|| runtime().run_unit(unit, CallType::Command, &arguments));
    finish(exit_status(runtime(), result))
}

fn on_new_stack<Answer>(act: impl FnOnce() -> Result<Answer>) -> Result<Answer> {
    match Stack::new() {
        Some(mut stack) => stack.run(runtime(), act),
        None => stop_at_once(5, "There is no room for the stack"),
    }
}

fn finish(status: u8) -> u8 {
    let nothing_was_lost = streams::finish(runtime());
    runtime().drop_packages();
    if nothing_was_lost || status != 0 { status } else { 1 }
}

fn exit_status(runtime: &Runtime, result: Result<Value>) -> u8 {
    match result.map_err(|interruption| *interruption) {
        Ok(value) | Err(Interruption::Exit(value) | Interruption::Return(value)) => {
            arithmetic::whole(&value, 18).unwrap_or(0) as u8
        }
        Err(Interruption::Quit(status)) => status,
        Err(Interruption::Fatal(fatal)) => report(runtime, &fatal).wrapping_neg(),
        Err(Interruption::Error(error)) => {
            report(runtime, &Fatal { error, traceback: Vec::new(), omitted: 0 }).wrapping_neg()
        }
        Err(_) => 49u8.wrapping_neg(),
    }
}

/// Shows an untrapped error, and gives its number.
pub fn report(runtime: &Runtime, fatal: &Fatal) -> u8 {
    let Fatal { error, traceback, omitted } = fatal;
    let failing = traceback.iter().find(|step| step.line.is_some());
    let mut text = Vec::new();
    for step in traceback {
        let elsewhere = failing.is_some_and(|failing| failing.file != step.file);
        let file =
            if elsewhere { [b"    (in ", &step.file[..], b")"].concat() } else { Vec::new() };
        text.extend(trace::line(step.line, "+++", 0, &[&step.clause, &file]));
    }
    if *omitted > 0 {
        text.extend(trace::line(None, "+++", 0, &[format!("and {omitted} more calls").as_bytes()]));
    }
    let place = failing.map_or_else(String::new, |step| {
        format!(" running {}, line {}", String::from_utf8_lossy(&step.file), step.line.unwrap_or(0))
    });
    let message = messages::text(error.code.into()).unwrap_or_default();
    text.extend(format!("Error {}{place}: {message}\n", error.code).bytes());
    if !error.detail.is_empty() {
        text.extend(format!("Error {}: {}\n", error.number(), error.detail.trim_end()).bytes());
    }
    trace::write(runtime, &text);
    error.code
}

/// For an allocator that has had to use its reserve: the running program's next check is error 5.
pub fn raise_memory_error_soon() {
    runtime().memory_is_short.set(true);
    runtime().request_poll();
}

/// Ends the process from a state in which no REXX code can run.
pub fn stop_at_once(code: u8, detail: &str) -> ! {
    streams::flush_if_idle(runtime());
    let mut number = itoa::Buffer::new();
    let message = messages::text(code.into()).unwrap_or_default();
    for part in ["Error ", number.format(code), ": ", message, ": ", detail, "\n"] {
        // SAFETY: the bytes are valid for the call.
        unsafe { libc::write(libc::STDERR_FILENO, part.as_ptr().cast(), part.len()) };
    }
    // SAFETY: it ends the process.
    unsafe { libc::_exit(code.wrapping_neg().into()) }
}

extern "C" fn on_signal(signal: c_int) {
    runtime().request_halt(signal);
}

/// A signal that the parent had ignored, as `nohup` does, stays ignored.
fn catch_signals() {
    // SAFETY: the handler only stores to atomics, and the structures are plain data.
    unsafe {
        libc::signal(libc::SIGPIPE, libc::SIG_IGN);
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = on_signal as extern "C" fn(c_int) as usize;
        for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP] {
            let mut old: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, &raw const action, &raw mut old);
            if old.sa_sigaction == libc::SIG_IGN {
                libc::signal(signal, libc::SIG_IGN);
            }
        }
    }
}

/// Clauses typed one after another, which share their variables and settings.
pub struct Session {
    unit: Rc<Unit>,
}

impl Session {
    pub fn new(dialect: Dialect) -> Self {
        catch_signals();
        Self { unit: interpreted_unit(b"repl", b"", dialect) }
    }

    /// Runs the clauses, and shows any error. After EXIT it gives the exit status.
    pub fn run(&mut self, text: &[u8]) -> Option<u8> {
        let running =
            Running { unit: self.unit.clone(), call_type: CallType::Command, arguments: &[] };
        let run = || interpreter::interpret_typed(runtime(), &self.unit, text);
        let result = on_new_stack(|| runtime().with_running(running, run));
        streams::flush_all(runtime());
        match result {
            Ok(()) => None,
            Err(ending) if matches!(*ending, Interruption::Fatal(_) | Interruption::Error(_)) => {
                exit_status(runtime(), Err(ending));
                None
            }
            Err(ending) => Some(finish(exit_status(runtime(), Err(ending)))),
        }
    }
}
