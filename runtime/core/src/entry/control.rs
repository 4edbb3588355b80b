//! Entry points for starting, polling, calling out and cutting a clause short.

use super::{Lent, Outcome, done, number, outcome, values};
use crate::{
    Interruption, Result, Scratch, Value, activation::Resumption, conditions::Held, error,
    interpreter, launch, module::Module, runtime::runtime, unit::CallType, variables::Scope,
};
use rexxc_syntax::ast::Condition;
use std::ffi::{c_char, c_int};

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_main(
    module: &'static Module,
    count: c_int,
    words: *const *const c_char,
) -> usize {
    // SAFETY: these are the arguments of C's `main`.
    unsafe { launch::run_executable(module, count, words) }.into()
}

/// # Safety
/// As for `Runtime::with_open_scope`.
unsafe fn run_traps(site: usize, unlinked: *const Scope, only: Option<Condition>) -> Result<()> {
    let line = runtime().unit().location(site).line;
    // SAFETY: the caller's promise.
    unsafe { runtime().with_open_scope(unlinked, || runtime().run_waiting_traps(line, only)) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_poll(site: usize, unlinked: *const Scope) -> Outcome {
    done(runtime().poll().and_then(|is_halted| match is_halted {
        // SAFETY: generated code passes its own scope or null.
        true => unsafe { run_traps(site, unlinked, Some(Condition::Halt)) },
        false => Ok(()),
    }))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_end_clause(site: usize, unlinked: *const Scope) -> Outcome {
    // SAFETY: generated code passes its own scope or null.
    done(unsafe { run_traps(site, unlinked, None) })
}

#[unsafe(no_mangle)]
extern "C" fn rexx_hold_traps() -> Held {
    runtime().hold_waiting()
}

#[unsafe(no_mangle)]
extern "C" fn rexx_resume_traps(held: Held) {
    runtime().resume_waiting(held);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_recover(
    site: usize,
    unlinked: *const Scope,
    first: *const Value,
    count: usize,
) -> Outcome {
    // SAFETY: generated code passes its own scope or null, and its own arguments.
    outcome(|| unsafe { runtime().recover(site, unlinked, values(first, count)) })
}

fn interrupt(interruption: Interruption) -> Outcome {
    outcome(|| Err(Box::new(interruption)))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_raise(code: Lent, subcode: Lent, detail: Lent) -> Outcome {
    let detail = String::from_utf8_lossy(&detail.to_vec()).into_owned();
    outcome(|| Err(error(number(&code) as u8, number(&subcode) as u16, detail)))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_no_result(of_call: Outcome, name: Lent) -> Outcome {
    outcome(|| of_call.into_result().and_then(|_| Err(runtime().no_result(&name))))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_exit(value: Lent) -> Outcome {
    interrupt(Interruption::Exit(Value::clone(&value)))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_signal(label: Lent) -> Outcome {
    interrupt(Interruption::Signal(Value::clone(&label)))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_continue(
    clause: Lent,
    floor: Lent,
    loops: *const Value,
    count: usize,
) -> Outcome {
    // SAFETY: generated code passes `count` live values.
    let loops = unsafe { values(loops, count) }.to_vec();
    interrupt(Interruption::Continue(Resumption {
        clause: number(&clause) as u32,
        floor: number(&floor) as u32,
        loops,
    }))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_interpret(
    site: usize,
    text: Lent,
    first: *const Value,
    count: usize,
) -> Outcome {
    let unit = runtime().unit();
    // SAFETY: generated code passes its own arguments.
    let arguments = unsafe { values(first, count) };
    done(interpreter::interpret(runtime(), &unit, unit.location(site).line, arguments, &text))
}

fn call_type(style: usize) -> CallType {
    if style == 1 { CallType::Function } else { CallType::Subroutine }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_call_file(
    file: usize,
    style: usize,
    first: *const Value,
    count: usize,
) -> Outcome {
    // SAFETY: generated code passes `count` live values.
    outcome(|| runtime().call_bundled(file, call_type(style), unsafe { values(first, count) }))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_call_external(
    name: Lent,
    style: usize,
    first: *const Value,
    count: usize,
) -> Outcome {
    // SAFETY: generated code passes `count` live values.
    let arguments = unsafe { values(first, count) };
    outcome(|| {
        runtime().call_external(&name.text(&mut Scratch::new()), call_type(style), arguments)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_call_named(
    site: usize,
    name: Lent,
    first: *const Value,
    count: usize,
) -> Outcome {
    let (unit, name) = (runtime().unit(), Value::clone(&name));
    let callee = unit.computed_callee(&name);
    // SAFETY: generated code passes `count` live values.
    let arguments = unsafe { values(first, count) };
    outcome(|| {
        runtime().call(
            &unit,
            &callee,
            &name,
            CallType::Subroutine,
            unit.location(site).line,
            arguments,
        )
    })
}
