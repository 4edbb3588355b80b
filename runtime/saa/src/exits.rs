//! System exits: which a run has, and the parameters of each subfunction.

use crate::{
    Api,
    callout::Access,
    registry::ExitHandler,
    strings::{Arguments, Name, Reply, RxString, Terminated},
};
use rexxc_runtime::{
    Interruption, Result, Value,
    commands::{Completion, Status},
    embedding::{Call, missing_routine},
    error,
    interruption::quoted,
    unit::CallType,
};
use std::{
    ffi::{c_long, c_uint},
    ptr,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    Function = 2,
    Command = 3,
    Queue = 4,
    StandardIo = 5,
    Halt = 7,
    Trace = 8,
    Initialisation = 9,
    Termination = 10,
}

const EXITS: [Exit; 8] = {
    use Exit::*;
    [Function, Command, Queue, StandardIo, Halt, Trace, Initialisation, Termination]
};

/// An exit and one of its subfunctions, with its name for messages.
#[derive(Clone, Copy)]
pub struct Event(pub Exit, c_long, &'static str);

impl Event {
    const FUNCTION: Self = Self(Exit::Function, 1, "RXFNCCAL");
    const COMMAND: Self = Self(Exit::Command, 1, "RXCMDHST");
    pub const PULL: Self = Self(Exit::Queue, 1, "RXMSQPLL");
    pub const PUSH: Self = Self(Exit::Queue, 2, "RXMSQPSH");
    pub const QUEUE_SIZE: Self = Self(Exit::Queue, 3, "RXMSQSIZ");
    pub const QUEUE_NAME: Self = Self(Exit::Queue, 20, "RXMSQNAM");
    pub const SAY: Self = Self(Exit::StandardIo, 1, "RXSIOSAY");
    pub const TRACE_LINE: Self = Self(Exit::StandardIo, 2, "RXSIOTRC");
    pub const READ: Self = Self(Exit::StandardIo, 3, "RXSIOTRD");
    pub const DEBUG_READ: Self = Self(Exit::StandardIo, 4, "RXSIODTR");
    pub const CLEAR_HALT: Self = Self(Exit::Halt, 1, "RXHLTCLR");
    pub const TEST_HALT: Self = Self(Exit::Halt, 2, "RXHLTTST");
    pub const TEST_TRACE: Self = Self(Exit::Trace, 1, "RXTRCTST");
    pub const INITIALISE: Self = Self(Exit::Initialisation, 1, "RXINIEXT");
    pub const TERMINATE: Self = Self(Exit::Termination, 1, "RXTEREXT");
}

const END_OF_LIST: c_long = 0;
const HANDLED: c_long = 0;
const NOT_HANDLED: c_long = 1;

/// `RXSYSEXIT`.
#[repr(C)]
pub struct Listed {
    name: Name,
    code: c_long,
}

/// The handlers of one run, by the number of the exit.
#[derive(Clone, Copy)]
pub struct Exits([Option<ExitHandler>; Exit::Termination as usize + 1]);

impl Exits {
    pub const NONE: Self = Self([None; _]);

    /// `None` if the list has a code that is no exit's. A name that is not registered is skipped.
    ///
    /// # Safety
    /// `list` is null, or has an end.
    pub unsafe fn from_list(api: &Api, mut list: *const Listed) -> Option<Self> {
        let mut exits = Self::NONE;
        // SAFETY: the caller's promise.
        while let Some(listed) = unsafe { list.as_ref() }.filter(|it| it.code != END_OF_LIST) {
            let exit = EXITS.into_iter().find(|&exit| exit as c_long == listed.code)?;
            exits.0[exit as usize] = api.exits.handler(listed.name.get()?);
            list = list.wrapping_add(1);
        }
        Some(exits)
    }

    pub fn has(&self, exit: Exit) -> bool {
        self.0[exit as usize].is_some()
    }
}

/// `RXFNCCAL_PARM`.
#[repr(C)]
struct FunctionParameters {
    flags: c_uint,
    name: *const u8,
    name_length: u16,
    queue: *const u8,
    queue_length: u16,
    count: u16,
    arguments: *mut RxString,
    result: RxString,
}

const INVALID_CALL: c_uint = 1;
const NOT_FOUND: c_uint = 2;
const AS_SUBROUTINE: c_uint = 4;

/// `RXCMDHST_PARM`.
#[repr(C)]
struct CommandParameters {
    flags: c_uint,
    environment: *const u8,
    environment_length: u16,
    library: *const u8,
    library_length: u16,
    command: RxString,
    rc: RxString,
}

const COMMAND_FAILURE: c_uint = 1;
const COMMAND_ERROR: c_uint = 2;

impl Api {
    pub fn has_exit(&self, exit: Exit) -> bool {
        self.run.get().exits.has(exit)
    }

    /// Calls the exit for `event`, if the run has one. `None` unless it handled the event; the
    /// value is unset unless it gave one. `answer` reads the one that it left in the parameters.
    pub fn call_exit<Parameters>(
        &self,
        Event(exit, subfunction, name): Event,
        access: Access,
        parameters: &mut Parameters,
        answer: impl FnOnce(&Parameters) -> Result<Value>,
    ) -> Result<Option<Value>> {
        let Some(handler) = self.run.get().exits.0[exit as usize] else { return Ok(None) };
        let block = match size_of::<Parameters>() {
            0 => ptr::null_mut(),
            _ => ptr::from_mut(parameters).cast(),
        };
        // SAFETY: each event is raised with the parameters that the header gives it.
        let returned =
            self.call_out(access, || unsafe { handler(exit as c_long, subfunction, block) });
        match returned.with_string(answer(parameters))? {
            (HANDLED, value) => Ok(Some(value)),
            (NOT_HANDLED, _) => Ok(None),
            _ => Err(error(48, 1, format!("The system exit {name} failed"))),
        }
    }

    /// For an event with no string in its answer. True if it was handled.
    pub fn notify_exit<Parameters>(
        &self,
        event: Event,
        access: Access,
        parameters: &mut Parameters,
    ) -> Result<bool> {
        Ok(self.call_exit(event, access, parameters, |_| Ok(Value::UNSET))?.is_some())
    }

    /// For an event whose parameter is one string to read. True if it was handled.
    pub fn send_to_exit(&self, event: Event, access: Access, text: &[u8]) -> Result<bool> {
        if !self.has_exit(event.0) {
            return Ok(false);
        }
        self.notify_exit(event, access, &mut Terminated::new(text)?.lend())
    }

    /// For an event whose parameter is one string to fill.
    pub fn receive_from_exit(&self, event: Event, access: Access) -> Result<Option<Value>> {
        let reply = Reply::new();
        self.call_exit(event, access, &mut reply.lend(), |&answer| reply.take(answer))
    }

    /// `has_fallback` makes a function that the exit does not know no error.
    pub fn call_function_exit(
        &self,
        call: Call<'_>,
        queue: &[u8],
        has_fallback: bool,
    ) -> Result<Option<Value>> {
        let (mut name, mut queue) = (Terminated::new(call.name)?, Terminated::new(queue)?);
        let (mut arguments, reply) = (Arguments::new(call.arguments)?, Reply::new());
        let mut parameters = FunctionParameters {
            flags: if call.style == CallType::Function { 0 } else { AS_SUBROUTINE },
            name: name.start(),
            name_length: name.short_length(),
            queue: queue.start(),
            queue_length: queue.short_length(),
            count: arguments.strings.len().try_into().map_err(|_| invalid_call(call.name))?,
            arguments: arguments.strings.as_mut_ptr(),
            result: reply.lend(),
        };
        let answer = |parameters: &FunctionParameters| reply.take(parameters.result);
        match self.call_exit(Event::FUNCTION, Access::FULL, &mut parameters, answer)? {
            Some(_) if parameters.flags & INVALID_CALL != 0 => Err(invalid_call(call.name)),
            Some(_) if parameters.flags & NOT_FOUND != 0 && has_fallback => Ok(None),
            Some(_) if parameters.flags & NOT_FOUND != 0 => Err(missing_routine(call.name)),
            result => Ok(result),
        }
    }

    pub fn call_command_exit(
        &self,
        environment: &[u8],
        command: &[u8],
    ) -> Result<Option<Completion>> {
        let library = self.subcommands.find(environment, None).and_then(|it| it.library);
        let mut library = Terminated::new(&library.unwrap_or_default())?;
        let (mut environment, mut command) =
            (Terminated::new(environment)?, Terminated::new(command)?);
        let reply = Reply::new();
        let mut parameters = CommandParameters {
            flags: 0,
            environment: environment.start(),
            environment_length: environment.short_length(),
            library: library.start(),
            library_length: library.short_length(),
            command: command.lend(),
            rc: reply.lend(),
        };
        let answer = |parameters: &CommandParameters| reply.take(parameters.rc);
        let rc = self.call_exit(Event::COMMAND, Access::FULL, &mut parameters, answer)?;
        let has = |flag| parameters.flags & flag != 0;
        Ok(rc.map(|rc| completion(rc, has(COMMAND_FAILURE), has(COMMAND_ERROR))))
    }
}

/// A handler that gives no return code means 0.
pub fn completion(rc: Value, is_failure: bool, is_error: bool) -> Completion {
    let status = match (is_failure, is_error) {
        (true, _) => Status::Failure,
        (_, true) => Status::Error,
        _ => Status::Normal,
    };
    Completion { rc: if rc.is_unset() { Value::small(0) } else { rc }, status }
}

pub fn invalid_call(name: &[u8]) -> Box<Interruption> {
    error(40, 1, format!("External routine {} failed", quoted(name)))
}
