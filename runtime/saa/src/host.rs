//! The runtime's requests, and the handlers and exits that answer them.

use crate::{
    Api,
    callout::Access,
    compiled,
    exits::{self, Event, Exit},
    queue_exit::QueueWithExit,
    registry::{FunctionHandler, Removed, SubcommandHandler},
    standard_streams,
    strings::{Arguments, Reply, Terminated},
};
use rexxc_runtime::{
    Result, Value,
    builtins::table::Function,
    commands::Completion,
    embedding::{Call, Host, Reader},
    packages::store::macros::Position,
    queue::{Choice, ExternalQueue},
    runtime::runtime,
};
use std::{io, rc::Rc};

const SUBCOMMAND_ERROR: u16 = 1;
const SUBCOMMAND_FAILURE: u16 = 2;

/// Built-ins of OS/2 and Regina alike, for which a function exit does not expect to be called.
const UNSEEN_BY_EXITS: [&str; 9] = [
    "BEEP",
    "DIRECTORY",
    "ENDLOCAL",
    "FILESPEC",
    "RXFUNCADD",
    "RXFUNCDROP",
    "RXFUNCQUERY",
    "RXQUEUE",
    "SETLOCAL",
];

impl Host for Api {
    fn has_environment(&self, name: &[u8]) -> bool {
        self.subcommands.handler(name).is_some()
    }

    fn command(&self, environment: &[u8], command: &[u8]) -> Result<Option<Completion>> {
        if self.has_exit(Exit::Command)
            && let Some(completion) = self.call_command_exit(environment, command)?
        {
            return Ok(Some(completion));
        }
        let handler = self.subcommands.handler(environment);
        handler.map(|handler| self.call_subcommand_handler(handler, command)).transpose()
    }

    fn call(&self, call: Call<'_>, packaged: Option<&Function>) -> Result<Option<Value>> {
        let queue = Choice::current(runtime());
        if self.has_exit(Exit::Function)
            && !packaged.is_some_and(|function| UNSEEN_BY_EXITS.contains(&function.name))
            && let Some(result) = self.call_function_exit(call, queue.name(), packaged.is_some())?
        {
            return Ok(Some(result));
        }
        if let Some(result) = self.call_macro(call, Position::Before)? {
            return Ok(Some(result));
        }
        if let Some(handler) = self.functions.handler(call.name) {
            return self.call_function_handler(handler, call, queue.name()).map(Some);
        }
        let compiled = compiled::find(call.name);
        compiled.map(|unit| runtime().call_unit(unit, call.style, call.arguments)).transpose()
    }

    fn call_as_last_resort(&self, call: Call<'_>) -> Result<Option<Value>> {
        self.call_macro(call, Position::After)
    }

    fn add_function(&self, name: &[u8], library: &[u8], entry: &[u8]) -> i32 {
        self.load_function(name, library, entry) as i32
    }

    fn drop_function(&self, name: &[u8]) -> bool {
        matches!(self.functions.remove(name, None), Removed::Done)
    }

    fn has_function(&self, name: &[u8]) -> bool {
        self.functions.handler(name).is_some()
    }

    fn hears_say(&self) -> bool {
        self.has_exit(Exit::StandardIo)
    }

    fn say(&self, line: &[u8]) -> Result<bool> {
        self.send_to_exit(Event::SAY, Access::VARIABLES, line)
    }

    fn trace(&self, line: &[u8]) -> bool {
        let sent = self.send_to_exit(Event::TRACE_LINE, Access::VARIABLES, line);
        sent.unwrap_or_else(|_| {
            self.fail_at_next_poll();
            false
        })
    }

    fn read_line(&self, reader: Reader) -> Result<Option<Value>> {
        let event = match reader {
            Reader::Pull => Event::READ,
            Reader::DebugPause => Event::DEBUG_READ,
        };
        let line = self.receive_from_exit(event, Access::FULL)?;
        Ok(line.map(|line| line.if_set().cloned().unwrap_or_default()))
    }

    fn owns_process(&self) -> bool {
        !self.is_executable.get()
    }

    fn read_standard_input(&self, room: &mut [u8]) -> io::Result<usize> {
        standard_streams::read_input(room)
    }

    fn choose_queue(&self, wanted: Choice) -> Result<Option<Rc<dyn ExternalQueue>>> {
        if !self.has_exit(Exit::Queue) {
            return Ok(wanted.0);
        }
        QueueWithExit::choose(self, wanted).map(Some)
    }

    fn poll(&self) -> Result<bool> {
        self.poll_for_requests()
    }
}

impl Api {
    fn call_subcommand_handler(
        &self,
        handler: SubcommandHandler,
        command: &[u8],
    ) -> Result<Completion> {
        let (mut command, reply) = (Terminated::new(command)?, Reply::new());
        let (mut flags, mut rc) = (0, reply.lend());
        // SAFETY: these are the parameters that the header gives such a handler.
        let call = || unsafe { handler(&mut command.lend(), &raw mut flags, &raw mut rc) };
        let (_, rc) = self.call_out(Access::VARIABLES, call).with_string(reply.take(rc))?;
        Ok(exits::completion(rc, flags & SUBCOMMAND_FAILURE != 0, flags & SUBCOMMAND_ERROR != 0))
    }

    fn call_function_handler(
        &self,
        handler: FunctionHandler,
        call: Call<'_>,
        queue: &[u8],
    ) -> Result<Value> {
        let mut name = Terminated::new(&call.name.to_ascii_uppercase())?;
        let (mut queue, mut arguments) = (Terminated::new(queue)?, Arguments::new(call.arguments)?);
        let (count, first) = (arguments.strings.len() as _, arguments.strings.as_mut_ptr());
        let reply = Reply::new();
        let mut result = reply.lend();
        // SAFETY: these are the parameters that the header gives such a handler.
        let run = || unsafe { handler(name.start(), count, first, queue.start(), &raw mut result) };
        match self.call_out(Access::FULL, run).with_string(reply.take(result))? {
            (0, value) => Ok(value),
            _ => Err(exits::invalid_call(call.name)),
        }
    }
}
