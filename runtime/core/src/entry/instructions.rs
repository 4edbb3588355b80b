//! Entry points for the simple instructions, loop headers and settings.

use super::{Lent, Outcome, done, number, outcome, values};
use crate::{
    Value,
    commands::{self, Connection},
    conditions::Trap,
    instructions::{self, Issuer},
    queue,
    runtime::runtime,
    streams, trace,
};
use rexxc_decimal::{Form, Settings};
use rexxc_syntax::ast::{Condition, NumericSetting, Redirection, TrapMethod};

#[unsafe(no_mangle)]
extern "C" fn rexx_say(value: Lent) -> Outcome {
    done(streams::say(runtime(), &value))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_push(value: Lent) -> Outcome {
    done(queue::push(runtime(), &value))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_queue(value: Lent) -> Outcome {
    done(queue::queue(runtime(), &value))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_set_digits(value: Lent) -> Outcome {
    done(instructions::set_numeric(runtime(), NumericSetting::Digits, &value))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_set_fuzz(value: Lent) -> Outcome {
    done(instructions::set_numeric(runtime(), NumericSetting::Fuzz, &value))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_set_form(value: Lent) -> Outcome {
    done(instructions::set_numeric(runtime(), NumericSetting::Form, &value))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_set_options(value: Lent) -> Outcome {
    instructions::set_options(runtime(), &value);
    done(Ok(()))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_set_trace(value: Lent) -> Outcome {
    done(trace::instruction(runtime(), &value))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_set_trap(condition: Lent, is_call: Lent, label: Lent) {
    let method = if number(&is_call) == 1 { TrapMethod::Call } else { TrapMethod::Signal };
    let trap = label.if_set().map(|label| Trap { method, label: label.clone(), delayed: false });
    runtime().set_trap(Condition::ALL[number(&condition)], trap);
}

fn connections(kinds_and_names: &[Value]) -> Vec<Connection> {
    let connection = |pair: &[Value]| {
        let (channel, resource, append) = Redirection::kind_from_number(number(&pair[0]));
        Connection { channel, resource, append, name: pair[1].clone() }
    };
    kinds_and_names.chunks_exact(2).map(connection).collect()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_set_address(first: *const Value, count: usize) -> Outcome {
    // SAFETY: generated code passes `count` live values.
    let all = unsafe { values(first, count) };
    done(commands::set_environment(runtime(), all[0].clone(), connections(&all[1..])))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_swap_address() {
    commands::swap_environments(runtime());
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_command(site: usize, first: *const Value, count: usize) -> Outcome {
    // The command may set the variables that lend these.
    // SAFETY: generated code passes `count` live values.
    let all = unsafe { values(first, count) }.to_vec();
    let with = connections(all.get(2..).unwrap_or_default());
    let unit = runtime().unit();
    let location = unit.location(site);
    let issuer =
        Issuer { line: Some(location.line), indent: 0, text: &|| unit.clause_text(location.span) };
    let explicit = all.get(1).map(|environment| (environment, with.as_slice()));
    let ran = instructions::command(runtime(), &issuer, explicit, &all[0]);
    done(ran.and_then(|_| runtime().run_waiting_traps(location.line, None)))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_reset_clock() {
    runtime().settings_mut().clause_time = None;
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rexx_lend_arguments(first: *const Value, count: usize) {
    // SAFETY: the routine's arguments outlive the call that reads them.
    runtime().arguments.set(unsafe { values(first, count) });
}

#[unsafe(no_mangle)]
extern "C" fn rexx_loop_number(value: Lent, subcode: Lent) -> Outcome {
    outcome(|| instructions::loop_number(runtime(), &value, number(&subcode) as u16))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_loop_count(value: Lent, subcode: Lent) -> Outcome {
    outcome(|| instructions::loop_count(runtime(), &value, number(&subcode) as u16))
}

#[unsafe(no_mangle)]
extern "C" fn rexx_save_settings() {
    runtime().saved.borrow_mut().push(runtime().save_settings());
}

#[unsafe(no_mangle)]
extern "C" fn rexx_restore_settings() {
    let saved = runtime().saved.borrow_mut().pop();
    saved.into_iter().for_each(|saved| runtime().restore_settings(saved));
}

/// DIGITS and FUZZ each fit 30 bits.
#[unsafe(no_mangle)]
extern "C" fn rexx_save_numeric() -> u64 {
    let Settings { digits, fuzz, form } = runtime().numeric();
    u64::from(digits) << 32 | u64::from(fuzz) << 1 | u64::from(form == Form::Engineering)
}

#[unsafe(no_mangle)]
extern "C" fn rexx_restore_numeric(saved: u64) {
    let form = if saved & 1 == 1 { Form::Engineering } else { Form::Scientific };
    runtime().set_numeric(Settings { digits: (saved >> 32) as u32, fuzz: saved as u32 >> 1, form });
}
