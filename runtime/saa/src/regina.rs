//! The calls that Regina adds to the interface, so that hosts written for it link and run.

use crate::{
    Api, gate,
    run::Failed,
    start::{self, BAD_PARAMETER, Results},
    strings::{self, Name, RxString},
};
use rexxc_runtime::{Interruption, Value, instructions::VERSION_TEXT, queue, runtime::runtime};
use std::{
    cell::Cell,
    ffi::{c_long, c_ulong},
};

const NOT_STARTED: c_long = 2;
const NO_SUCH_LABEL: c_long = 8;

/// The release of Regina whose interface this is, as its major and its minor number.
const INTERFACE_LEVEL: c_ulong = 3 << 8 | 6;

/// Calls a label of the program that called the handler.
#[unsafe(no_mangle)]
unsafe extern "C" fn RexxCallBack(
    label: Name,
    count: c_long,
    arguments: *const RxString,
    number: Option<&Cell<i16>>,
    string: Option<&Cell<RxString>>,
) -> c_long {
    let call = |api: &Api| {
        api.with_callout(|it| it.access.variables && it.ending.is_none()).filter(|&may| may)?;
        // SAFETY: the caller passes that many arguments.
        let given = label.get().zip(unsafe { strings::array(arguments, count) });
        let Some((label, arguments)) = given else { return Some(BAD_PARAMETER) };
        let label = label.to_ascii_uppercase();
        let Some(target) = runtime().callable_label(&label) else { return Some(NO_SUCH_LABEL) };
        let ending = start::with_values(arguments, |arguments| {
            let result = api.call_in(|| runtime().call_label(target, arguments));
            result.or_else(|ending| {
                let outcome = outcome_of(&ending);
                api.with_callout(|callout| callout.ending = Some(ending));
                outcome
            })
        });
        Some(Results { number, string }.store(ending))
    };
    gate::enter_from_handler(call).flatten().unwrap_or(NOT_STARTED)
}

fn outcome_of(ending: &Interruption) -> Result<Value, Failed> {
    match ending {
        Interruption::Fatal(fatal) => Err(Failed(fatal.error.code)),
        Interruption::Error(error) => Err(Failed(error.code)),
        Interruption::Exit(value) => Ok(value.clone()),
        _ => Ok(Value::UNSET),
    }
}

/// A string with a length is a buffer to fill; any other is replaced by a new one.
#[unsafe(no_mangle)]
extern "C" fn ReginaVersion(version: Option<&Cell<RxString>>) -> c_ulong {
    if let Some(version) = version {
        let (buffer, text) = (version.get(), VERSION_TEXT.as_bytes());
        version.set(match buffer.get().map_or(0, <[u8]>::len) {
            0 => RxString::allocated(text).unwrap_or(RxString::ABSENT),
            room => buffer.filled(text, room),
        });
    }
    INTERFACE_LEVEL
}

/// Frees the stack and the session queue, unless a program is running. 1 if there was a stack.
#[unsafe(no_mangle)]
extern "C" fn ReginaCleanup() -> c_ulong {
    let clean = |api: &Api| {
        !runtime().is_running() && {
            queue::clear_own(runtime());
            api.stack.take().is_some()
        }
    };
    gate::enter(clean).unwrap_or(false).into()
}
